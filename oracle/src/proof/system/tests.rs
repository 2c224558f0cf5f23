//! The growth against the norm of the true evolution, on models that come near each of its factors.

use qctmc_spec::{Method, Model};

use super::{System, is_diagonal};
use crate::proof::exponential::testing::{
    Subject, float, model, random_model, random_query, reference, spreading, trials,
};

/// The largest 1-norm that a unit input has after any stage, as a share of the growth. It must be at most 1.
fn share(system: &System<'_>) -> f64 {
    let size = reference::input_size(system);
    let images = (0..size).flat_map(|at| reference::course(system, &reference::unit(size, at)));
    let share = images.map(|image| reference::norm(&image).to_f64()).fold(0.0, f64::max) / system.growth.to_f64();
    assert!(share <= 1.0, "the evolution has {share} times the growth");
    share
}

#[track_caller]
fn assert_near(model: &Model, query: (&str, Method), least_share: f64) {
    let share = share(&Subject::new(model, query).system(false));
    assert!(share > least_share, "{query:?} reaches only {share} of the growth");
}

fn chain(rate: &str) -> Model {
    model(&format!(
        "states: [a, b, c, d], initial: {{a: 1}}, \
         jumps: [{{from: a, to: b, rate: {rate}}}, {{from: b, to: c, rate: {rate}/1000}}, {{from: c, to: d, rate: 1e-9}}]"
    ))
}

#[test]
fn no_random_evolution_exceeds_the_growth() {
    trials(20, |random| {
        let dimension = random.pick(&[1, 1, 2]);
        let model = random_model(random, dimension);
        share(&Subject::new(&model, random_query(random)).system(random.one_in(2)));
    });
}

#[test]
fn a_coherence_spreads_over_twice_the_dimension() {
    for dimension in 2..=5 {
        assert_near(&spreading(dimension), ("F<=5 !a", Method::Definition), 0.65);
    }
}

#[test]
fn each_published_copy_doubles_the_norm() {
    let published = Method::Published { steps: None };
    assert_near(&chain("1"), ("true U(1,2] true", published), 0.99);
    assert_near(&chain("1"), ("a U(0,9] b U(9,10] c", published), 0.99);
    assert_near(&chain("1"), ("a U(0,9] b U(9,10] b", published), 0.99);
    let fast =
        model("states: [a, b, c], initial: {a: 1}, jumps: [{from: a, to: b, rate: 50}, {from: b, to: c, rate: 1/10}]");
    // The second copy is of paths that are copies already.
    assert_near(&fast, ("a U(0,0.1] b U(0.1,50] c U(50,51] c", published), 0.95);
}

#[test]
fn a_riemann_sum_adds_its_length_times_its_rate() {
    for (rate, time) in [("4", "1/40"), ("1/100", "10")] {
        let path = format!("a U(0,{time}] a | b U({time},20] c");
        assert_near(&chain(rate), (&path, Method::Published { steps: Some(3) }), 0.99);
    }
}

#[test]
fn a_riemann_sum_of_small_entries_may_add_much_trace() {
    // Every entry of the jump's block is 1/8 or 2/8, and yet the start leaves at rate 1.
    let model = model(
        "dimension: 8, states: [a, b, c], let: {v: '[1, 1, 1, 1, 1, 1, 1, 1] / sqrt(8)'}, initial: {a: v}, \
         jumps: [{from: a, to: b, op: ket(0) * dag(v)}, {from: b, to: c, rate: 1/1000}]",
    );
    let subject = Subject::new(&model, ("a U(0,1/10] a | b U(1/10,1] c", Method::Published { steps: Some(2) }));
    let system = subject.system(false);
    let start: Vec<_> = system.inputs.iter().map(|c| float(if c / 8 <= c % 8 { 0.125 } else { 0.0 })).collect();
    let (stage, state) = (&system.stages[1], &reference::course(&system, &start)[1]);
    let diagonal = stage.coordinates.iter().zip(state).filter(|(c, _)| is_diagonal(**c, 8));
    let trace: f64 = diagonal.map(|(_, value)| value.to_f64()).sum();
    // Of the growth, 2d is for the change of norms, and the rest bounds the trace.
    assert!(1.09 < trace && trace <= system.growth.to_f64() / 16.0, "{trace}");
}

#[test]
fn a_transposed_evolution_spreads_over_all_coordinates() {
    let model = model(
        "states: [a, b, c, d, e, f], initial: {a: 1}, \
         jumps: [{from: a, to: b}, {from: b, to: c}, {from: c, to: d}, {from: d, to: e}, {from: e, to: f}]",
    );
    let subject = Subject::new(&model, ("F<=30 f", Method::Definition));
    let system = subject.system(true);
    // The norm is largest within the stage, before all but the start is dropped.
    let stage = &system.stages[0];
    let target = stage.moving(1).position(|is_moving| !is_moving).unwrap();
    let form = reference::exponential(&stage.generator, &30.into(), &reference::unit(stage.generator.size, target));
    let share = reference::norm(&form).to_f64() / system.growth.to_f64();
    assert!(0.99 < share && share <= 1.0, "{share}");
}
