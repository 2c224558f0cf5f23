//! Whole systems of random classical and Lindblad models, at random low precisions.

use qctmc_spec::Method;
use rug::Float;

use super::{Evolution, Outcome};
use crate::Route;
use crate::proof::ball::{Ball, Mag};
use crate::proof::exponential::Accuracy;
use crate::proof::exponential::testing::{
    BITS, BUDGET, Subject, assert_holds, assert_narrow, float, random_model, random_query, reaching, reference,
    spreading, trials,
};
use crate::proof::limit::Solver;
use crate::proof::system::System;

fn run(system: &System<'_>, accuracy: Accuracy, solver: Solver, input: Vec<Ball>) -> Option<Outcome> {
    Evolution::new(system, accuracy, solver, &BUDGET).unwrap().run(input, &BUDGET).unwrap()
}

#[test]
fn random_systems_hold_their_true_evolution() {
    trials(120, |random| {
        let dimension = random.pick(&[1, 1, 1, 1, 2, 2, 2, 3]);
        let model = random_model(random, dimension);
        let subject = Subject::new(&model, random_query(random));
        let mut system = subject.system(random.one_in(3));
        let start = random.vector(reference::input_size(&system));
        let truth = reference::course(&system, &start).pop().unwrap();

        let bits = random.within(1..=70);
        let (precision, known) = random.pick(&[(bits + 112, BITS), (bits + 112, bits + 45), (bits + 45, BITS)]);
        let matrices = system.stages.iter_mut().flat_map(|stage| [&mut stage.generator, &mut stage.sampled]);
        let entries: Vec<_> = matrices.flat_map(|matrix| &mut matrix.entries).collect();
        let balls: Vec<Ball> =
            entries.iter().map(|entry| random.blurred(entry.value.midpoint(), known, precision)).collect();
        entries.into_iter().zip(&balls).for_each(|(entry, ball)| entry.value = ball);

        let accuracy = system.accuracy(bits, precision, random.pick(&Route::ALL));
        let (solver, input) =
            (random.pick(&[Solver::Coarse, Solver::Fine]), random.all_blurred(&start, known, precision));
        let Outcome { vector, error, .. } = run(&system, accuracy, solver, input).unwrap();
        assert_holds(&vector, error, &truth);
        assert_narrow(&vector, error, Mag::from_float(&reference::norm(&start)).shifted(10 - i64::from(bits)));
    });
}

#[test]
fn a_local_error_grows_with_the_evolution() {
    let model = spreading(2);
    for path in ["F<=9 !a", "F !a", "F[1/100,9] !a"] {
        let subject = Subject::new(&model, (path, Method::Definition));
        let system = subject.system(false);
        // All that is known of the coherence is its size.
        let start: Vec<Float> = system.inputs.iter().map(|&coordinate| float(f64::from(coordinate == 1))).collect();
        let truth = reference::course(&system, &start).pop().unwrap();
        assert!(reference::norm(&truth) > 3.4);
        for route in Route::ALL {
            let input = start.iter().map(|value| reaching(float(0.0), value)).collect();
            let Outcome { vector, error, .. } =
                run(&system, system.accuracy(20, 100, route), Solver::Fine, input).unwrap();
            assert_holds(&vector, error, &truth);
            assert_narrow(&vector, error, Mag::from_f64(if route == Route::Entrywise { 33.0 } else { 4.1 }));
        }
    }
}

#[test]
fn entry_by_entry_each_radius_takes_the_growth() {
    // Here every entry gets the whole error, and that slack hides the growth from any comparison with the truth.
    let model = spreading(2);
    let subject = Subject::new(&model, ("F !a", Method::Definition));
    let system = subject.system(false);
    let mut input = vec![Ball::zero(100); system.inputs.len()];
    input[1] = Ball::zero(100).widened(Mag::ONE);
    let outcome = run(&system, system.accuracy(20, 100, Route::Entrywise), Solver::Fine, input).unwrap();
    assert!(outcome.vector.iter().all(|entry| entry.radius() >= Mag::from_f64(4.0)));
}
