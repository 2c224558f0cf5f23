//! What is read from a run of few bits, against the true evolution.

use qctmc_spec::{Failure, Method, Model};
use rug::Rational;

use crate::proof::ball::Mag;
use crate::proof::exact::Exact;
use crate::proof::exponential::testing::{
    BUDGET, Subject, assert_holds, assert_narrow, float, midpoints, model, random_model, random_query, reference,
    trials,
};
use crate::proof::horizon::Horizon;
use crate::proof::run::Goal;
use crate::proof::system::is_diagonal;
use crate::steering::computation::Computation;
use crate::{Options, Route};

#[test]
fn the_trace_and_each_entry_hold_the_error_of_the_run() {
    trials(30, |random| {
        let dimension = random.pick(&[1, 1, 2]);
        let (model, block) = (random_model(random, dimension), dimension * dimension);
        let subject = Subject::new(&model, random_query(random));
        let system = subject.system(false);
        let (_, start): (Vec<usize>, Vec<_>) = subject.dynamics.start_coordinates().into_iter().unzip();
        let (last, end) = (system.last_stage(), reference::course(&system, &midpoints(&start)).pop().unwrap());
        let (mut blocks, mut trace) = (vec![vec![float(0.0); block]; model.states.len()], float(0.0));
        for (&coordinate, value) in last.coordinates.iter().zip(end) {
            blocks[last.planned.nodes[coordinate / block].state][coordinate % block] += &value;
            trace += value * u32::from(is_diagonal(coordinate, dimension));
        }

        let (options, bits) = (Options::default(), random.within(1..=30));
        let exact = Exact::after(subject.oracle.groundwork, options.exact_effort, &options.budget);
        let mut computation = Computation::new(&subject.oracle, &options, &exact, &subject.plan, Goal::Blocks);
        let run = computation.run(bits, random.pick(&Route::ALL), f64::INFINITY).unwrap().unwrap();
        assert_holds(&[run.trace()], Mag::ZERO, &[trace]);
        assert_narrow(&[run.trace()], Mag::ZERO, Mag::power_of_two(4 - i64::from(bits)));
        for (state, entries) in run.blocks(&BUDGET).unwrap() {
            assert_holds(&entries, Mag::ZERO, &blocks[state]);
        }
    });
}

fn at_horizon<T>(model: &Model, path: &str, bits: u32, read: impl FnOnce(Horizon<'_>) -> Result<T, Failure>) -> T {
    let (subject, options) = (Subject::new(model, (path, Method::Definition)), Options::default());
    let exact = Exact::after(subject.oracle.groundwork, options.exact_effort, &options.budget);
    let computation = Computation::new(&subject.oracle, &options, &exact, &subject.plan, Goal::Trace);
    computation.prove(bits, |attempt| read(attempt.horizon(Route::Series)?)).unwrap()
}

#[test]
fn the_last_stage_holds_the_error_of_the_earlier_ones() {
    let model = model("states: [a, b], jumps: [{from: a, to: b, rate: 1/3}], initial: {a: 1}");
    // It is too short to have much of an error of its own.
    let duration = [Rational::from(1) >> 80u32];
    let truth = [1 - (-(float(2.0) + &duration[0]) / 3u32).exp()];
    for bits in [4, 12, 30] {
        assert_holds(&at_horizon(&model, "F[2,3] b", bits, |horizon| horizon.values(&duration)), Mag::ZERO, &truth);
    }
}

#[test]
fn only_a_stage_with_no_earlier_error_is_tilted() {
    let model = model("states: [a, b], jumps: [{from: a, to: b, rate: 2^-40}], initial: {a: 1}");
    let tilted = |path| at_horizon(&model, path, 12, |horizon| horizon.tilted_values(&[2.into()], f64::INFINITY));
    let (values, _) = tilted("F<=2 b").unwrap();
    assert_holds(&values, Mag::ZERO, &[-(float(-2.0) >> 40u32).exp_m1()]);
    assert_narrow(&values, Mag::ZERO, Mag::power_of_two(-46));
    assert!(tilted("F[1,3] b").is_none());
}
