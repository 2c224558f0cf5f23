//! Dark states, conserved quantities and rates that are exactly zero, beside their near misses.

use qctmc::checker::Route;
use qctmc::spec::Model;

use crate::measures::{assert_range, cavity};
use crate::{assert_answers, assert_reason, model};

const INFINITY: f64 = f64::INFINITY;

/// A detector for the vector p, which fires at the rate 3.
fn detector(p: &str, start: &str) -> Model {
    model(&format!(
        "dimension: 2, states: [a, b], let: {{p: '{p}'}}, initial: {{a: '{start}'}},
         jumps: [{{from: a, to: b, op: p * dag(p), rate: 3, rewards: {{clicks: 1}}}}]"
    ))
}

#[test]
fn a_dark_state_that_the_start_avoids_does_no_harm() {
    let vectors = [
        "[3, 4i] / 5",
        "[1, sqrt(2)] / sqrt(3)",
        "[cos(0.3), exp(0.7i) * sin(0.3)]",
        "[1, pi] / sqrt(1 + pi^2)",
        "[1, sqrt(7 * 999983)] / sqrt(1 + 7 * 999983)",
    ];
    for p in vectors {
        let model = detector(p, "p");
        assert_answers(&model, Route::Automatic, 1e-11, &[("T=? [ F b ]", 1.0 / 3.0), ("R=? [ C ]", 1.0)]);
        assert_range(&model, "T=? [ F b ]", [1.0 / 3.0, INFINITY]);
        assert_range(&model, "R=? [ C ]", [0.0, 1.0]);
    }
}

#[test]
fn a_dark_part_of_any_size_makes_the_mean_time_infinite() {
    for size in ["1e-8", "1e-30", "1e-400"] {
        let model = detector("[3, 4] / 5", &format!("[3 - 4 * {size}, 4 + 3 * {size}] / 5"));
        assert_answers(&model, Route::Automatic, 0.0, &[("T=? [ F b ]", INFINITY), ("R=? [ F b ]", INFINITY)]);
    }
}

#[test]
fn a_slow_drift_is_never_taken_for_a_conserved_quantity() {
    let turning = |field: &str| {
        model(&format!(
            "dimension: 2, states: [s], hamiltonian: {{s: {field} * X}}, jumps: [{{from: s, to: s, op: Z}}],
             rewards: {{z: Z}}, initial: {{s: ket(0)}}"
        ))
    };
    assert_answers(&turning("0"), Route::Automatic, 1e-12, &[("R=? [ S ]", 1.0), ("R=? [ C ]", INFINITY)]);
    assert_answers(&turning("1/2"), Route::Automatic, 1e-12, &[("R=? [ S ]", 0.0), ("R=? [ C ]", 2.0)]);
    for field in ["1e-10", "1e-30", "1e-400"] {
        if let Ok(answer) = crate::ask(&turning(field), "R=? [ S ]", &crate::on(Route::Automatic)) {
            assert!(answer.value.abs() <= answer.error_estimate, "{field}: {answer:?}");
        }
    }
    assert_reason(&turning("1e-400"), "R=? [ S ]", "too slowly");
}

#[test]
fn a_total_with_no_long_run_rate_is_finite_or_has_no_value() {
    let qubit = |jumps: &str| {
        model(&format!(
            "dimension: 2, states: [s], hamiltonian: {{s: Z / 2}}, jumps: [{jumps}], rewards: {{x: X}},
             initial: {{s: '[1, 1] / sqrt(2)'}}"
        ))
    };
    // The rate is exp(-t) cos(t), and then cos(t).
    let damped = qubit("{from: s, to: s, op: ket(0) * bra(1), rate: 2}");
    assert_answers(&damped, Route::Automatic, 1e-12, &[("R=? [ C ]", 0.5)]);
    assert_range(&damped, "R=? [ C ]", [-f64::sqrt(0.5), f64::sqrt(0.5)]);
    assert_reason(&qubit(""), "R=? [ C ]", "the formula has no value: the total oscillates");

    let shuttle = |rewards: &str| {
        model(&format!(
            "states: [a, b], rewards: {{r: {rewards}}}, initial: {{a: 1}},
             jumps: [{{from: a, to: b, rate: 0.1}}, {{from: b, to: a, rate: 0.3}}]"
        ))
    };
    let balanced = [("R=? [ C ]", 2.5), ("filter(min, R=? [ C ])", -7.5)];
    assert_answers(&shuttle("{a: 1, b: -3}"), Route::Automatic, 1e-12, &balanced);
    assert_reason(&shuttle("{a: 1, b: -3 + 1e-30}"), "R=? [ C ]", "the sign of a tiny long-run rate");

    let fork = model(
        "states: [s, won, lost], rewards: {r: {won: 1, lost: -1}}, initial: {s: 1},
         jumps: [{from: s, to: won, rate: 0.1}, {from: s, to: lost, rate: 0.1}]",
    );
    assert_reason(&fork, "R=? [ C ]", "the formula has no value: closed classes");
}

#[test]
fn a_cavity_that_loses_pairs_remembers_its_parity() {
    let model = cavity(
        24,
        "jumps: [{from: s, to: s, op: a^2, rewards: {pairs: 1}}], rewards: {n: dag(a) * a},
         initial: {s: (3 * ket(20) + 4 * ket(23)) / 5}",
    );
    assert_answers(&model, Route::Automatic, 1e-10, &[("R=? [ S ]", 0.64), ("R{pairs}=? [ C ]", 10.64)]);
    assert_range(&model, "R=? [ S ]", [0.0, 1.0]);
    // From the vacuum nothing is ever earned, and from one photon it is for ever.
    assert_range(&model, "R=? [ C ]", [0.0, INFINITY]);
}

#[test]
fn a_closed_system_conserves_its_energy() {
    let model = cavity(
        12,
        "hamiltonian: {s: dag(a) * a + (a + dag(a)) / 3}, rewards: {energy: dag(a) * a + (a + dag(a)) / 3},
         initial: {s: ket(2)}",
    );
    assert_answers(&model, Route::Automatic, 1e-9, &[("R=? [ S ]", 2.0)]);
}

/// The long-run rate is near 1. It is the faint way out of the dark state that keeps f64 from finding it.
#[test]
fn a_rate_that_is_not_found_is_not_called_tiny() {
    let model = model(
        "dimension: 2, states: [a, b], hamiltonian: {a: 1e-12 * X}, rewards: {toll: {a: 1, b: -ket(0) * bra(0)}},
         jumps: [{from: a, to: b, op: ket(0) * bra(0)}, {from: b, to: a}], initial: {a: ket(0)}",
    );
    assert_reason(&model, "R=? [ C ]", "moves on too slowly");
}
