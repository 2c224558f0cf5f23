//! Limits whose values are known in closed form: tiny ones, and those of chains that defeat one method or another.

use qctmc::checker::{Options, Route};
use qctmc::spec::Model;

use crate::{ask, assert_reason, assert_value, model, on};

/// States 0 to `last`, and jumps with their rates.
pub fn chain(last: usize, jumps: impl IntoIterator<Item = (usize, usize, String)>, rest: &str) -> Model {
    let jump = |(from, to, rate)| format!("{{from: {from}, to: {to}, rate: {rate}}}");
    let jumps: Vec<String> = jumps.into_iter().map(jump).collect();
    model(&format!("states: {:?}, jumps: [{}], {rest}", Vec::from_iter(0..=last), jumps.join(", ")))
}

/// Requires an estimate of at most this share of the value. `expected` may be off by a few roundings.
#[track_caller]
fn assert_digits(model: &Model, formula: &str, route: Route, expected: f64, share: f64) {
    let answer = ask(model, formula, &on(route)).unwrap_or_else(|failure| panic!("{formula}, {route:?}: {failure}"));
    let is_reached = (answer.value - expected).abs() <= answer.error_estimate + 16.0 * f64::EPSILON * expected;
    assert!(is_reached && answer.error_estimate <= share * expected, "{formula}, {route:?}: {expected:e}, {answer:?}");
}

/// Ten components fail at the rate 1e-3 and are repaired at 10, each on its own.
#[test]
fn a_reliable_system_keeps_the_digits_of_its_unavailability_and_its_lifetime() {
    let rate = |is_down: bool| if is_down { "10" } else { "1e-3" }.to_string();
    let jumps = (0..1024).flat_map(|state| (0..10).map(move |k| (state, state ^ 1 << k, rate(state >> k & 1 == 1))));
    let down = Vec::from_iter((0..1024usize).filter(|state| state.count_ones() >= 7));
    let system = chain(1023, jumps, &format!("labels: {{down: {down:?}}}, initial: {{0: 1}}"));
    // The weight of having k components down, and the mean time from k to k + 1.
    let weight = |k: usize| (0..k).map(|j| (10 - j) as f64 / (j + 1) as f64 * 1e-4).product::<f64>();
    let climb = |k: usize| (0..=k).map(weight).sum::<f64>() / (weight(k) * (10 - k) as f64 * 1e-3);
    let unavailability = (7..=10).map(weight).sum::<f64>() / (0..=10).map(weight).sum::<f64>();
    for route in [Route::Automatic, Route::Blocks] {
        assert_digits(&system, "S=? [ down ]", route, unavailability, 1e-10);
        assert_digits(&system, "T=? [ F down ]", route, (0..7).map(climb).sum(), 1e-10);
    }
}

/// From the middle, either end is 400 steps against a drift of 10 to 1. The last step down is three times as fast.
#[test]
fn exits_beyond_the_range_of_f64_share_the_probability() {
    let outward = |state: usize| match state {
        1 => vec![(1, 0, "0.3"), (1, 2, "1")],
        400 => vec![(400, 399, "0.1"), (400, 401, "0.1")],
        2..400 => vec![(state, state - 1, "0.1"), (state, state + 1, "1")],
        _ => vec![(state, state + 1, "0.1"), (state, state - 1, "1")],
    };
    let jumps = (1..800).flat_map(outward).map(|(from, to, rate)| (from, to, rate.to_string()));
    let well = chain(800, jumps, "initial: {400: 1}");
    // The resistances of the two ways are as 1/3 + 1/9 to 1 + 1/9.
    assert_digits(&well, "P=? [ F 0 ]", Route::Automatic, 5.0 / 7.0, 1e-10);
    assert_eq!(ask(&well, "P=? [ F 0 | 800 ]", &Options::default()).unwrap().value, 1.0);
}

#[test]
fn a_tiny_probability_and_a_tiny_complement_keep_their_digits() {
    let jumps = (1..60).flat_map(|state| [(state, state + 1, "1".into()), (state, state - 1, "8".into())]);
    let ruin = chain(60, jumps, "initial: {1: 1}");
    for route in Route::ALL {
        assert_digits(&ruin, "P=? [ F 60 ]", route, 7.0 / 8f64.powi(60), 1e-10);
        assert_digits(&ruin, "P=? [ G !0 ]", route, 7.0 / 8f64.powi(60), 1e-10);
    }
}

/// Each of five cubes has one corner from which a path goes on to the next cube, far below rounding.
#[test]
fn wells_that_fill_in_are_joined_without_their_elimination() {
    let within = (0..320).flat_map(|state| (0..6).map(move |bit| (state, state ^ 1 << bit, format!("1.{bit}"))));
    let between = (0..5).map(|cube| (64 * cube + 63, 64 * ((cube + 1) % 5), format!("1e-30 / {}", cube + 1)));
    let wells = chain(319, within.chain(between), "initial: {0: 1}");
    for route in [Route::Automatic, Route::Blocks] {
        assert_digits(&wells, "S=? [ 70 ]", route, 2.0 / 15.0 / 64.0, 1e-9);
        assert_digits(&wells, "T=? [ F 256 ]", route, 10.0 * 64e30, 1e-9);
    }
}

#[test]
fn jumps_whose_rates_no_quantum_state_changes_may_be_as_slow_as_they_like() {
    let qubit = |operator: &str| {
        model(&format!(
            "dimension: 2, states: [a, b], hamiltonian: {{a: X + Z}}, initial: {{a: ket(0)}},
             jumps: [{{from: a, to: a, rate: 1e-24}}, {{from: a, to: b, op: '{operator}', rate: 1e-24}}]"
        ))
    };
    assert_digits(&qubit("X + Y + Z"), "P=? [ X a ]", Route::Automatic, 0.25, 1e-13);
    assert_reason(&qubit("X + 1e-9 * ket(0) * bra(1)"), "P=? [ X a ]", "leaves too slowly");
}

/// Each photon is seen with the probability 1/2, whatever the Hamiltonian does, as that keeps their number. The
/// vacuum is dark.
#[test]
fn an_oscillator_is_factored_within_its_block_and_its_empty_levels_cost_no_digits() {
    let terms: Vec<String> = (1..48).map(|n| format!("sqrt({n}) * ket({}) * bra({n})", n - 1)).collect();
    let oscillator = model(&format!(
        "dimension: 48, states: [on, click], let: {{a: {}}}, hamiltonian: {{on: 100 * dag(a) * dag(a) * a * a}},
         jumps: [{{from: on, to: on, op: a}}, {{from: on, to: click, op: a}}], initial: {{on: (ket(2) + ket(3)) / sqrt(2)}}",
        terms.join(" + ")
    ));
    assert_value(&oscillator, "F click", Route::Automatic, 13.0 / 16.0, 1e-11);
}
