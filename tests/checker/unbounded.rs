//! Limits in time, with dark states and slow leaks.

use qctmc::checker::Route;
use qctmc::spec::Model;

use crate::{assert_gives_up, assert_value, model};

/// Of the start, 1/4 is along the vector (1, 1, 0) that the detector sees. The rest oscillates for ever.
fn watched(hamiltonian: &str, detector: &str, rate: &str) -> Model {
    model(&format!(
        "dimension: 3, states: [a, b], let: {{M: [[1, 1, 1], [1, 1, -1], [1, -1, 0]], seen: bra(0) + bra(1)}},
         hamiltonian: {{a: '{hamiltonian}'}}, initial: {{a: '[1, 0, 1] / sqrt(2)'}},
         jumps: [{{from: a, to: b, op: 'ket(0) * ({detector})', rate: '{rate}'}}]"
    ))
}

#[test]
fn exactly_dark_states_are_answered() {
    for model in [
        watched("M", "seen", "1"),
        watched("cos(0.3) * M", "seen", "exp(1)"),
        watched("2 * pi * M / 7", "seen * exp(2 * pi * i / 3) / sqrt(5)", "0.1"),
    ] {
        for route in Route::ALL {
            assert_value(&model, "F b", route, 0.25, 1e-12);
            assert_value(&model, "G a", route, 0.75, 1e-12);
            assert_value(&model, "a -[0,inf)-> b", route, 0.25, 1e-12);
        }
    }
}

#[test]
fn a_slow_leak_is_never_taken_for_dark() {
    for model in [
        watched("M + 1e-24 * ket(0) * bra(0)", "seen", "1"),
        watched("M", "seen + 1e-24 * bra(2)", "1"),
        watched("M", "seen + 1e-400 * bra(2)", "1"),
        watched("M", "seen + exp(-100) * bra(0)", "1"),
        watched("M", "bra(0) + sqrt(1 + 1e-24) * bra(1)", "1"),
    ] {
        Route::ALL.into_iter().for_each(|route| assert_gives_up(&model, "F b", route));
    }
}

#[test]
fn a_state_may_be_dark_by_structure_whatever_the_entries() {
    let model = model(
        "dimension: 3, states: [a, b], hamiltonian: {a: '[[0, cos(1), 0], [cos(1), exp(1), 0], [0, 0, 1]]'},
         jumps: [{from: a, to: b, op: '[[sin(1), 0, 0], [0, 0, 0], [0, 0, 0]]'}], initial: {a: I / 3}",
    );
    Route::ALL.into_iter().for_each(|route| assert_value(&model, "F b", route, 2.0 / 3.0, 1e-11));
}

#[test]
fn a_detector_of_rank_one_leaves_the_rest_dark_whatever_its_entries() {
    for direction in ["[cos(0.3), sin(0.3), 0]", "[1, w, w^2]", "[root([1, 0, 0, -2], 1), i * w, 1 + pi]"] {
        let detector = |leak: &str| {
            model(&format!(
                "dimension: 3, states: [a, b], let: {{w: exp(2 * pi * i / 5), v: '{direction}'}}, initial: {{a: I / 3}},
                 jumps: [{{from: a, to: b, op: 'v * dag(v) + {leak} * I'}}]"
            ))
        };
        assert_value(&detector("0"), "F b", Route::Automatic, 1.0 / 3.0, 1e-11);
        assert_gives_up(&detector("exp(-50)"), "F b", Route::Automatic);
    }
}

/// The drift's two terms each take ket(0) to ket(1), and together they do not.
#[test]
fn a_state_may_be_dark_because_hamiltonian_and_dissipation_cancel() {
    let model = model(
        "dimension: 2, states: [a, b], hamiltonian: {a: Y / 2}, initial: {a: ket(0) / sqrt(2), b: ket(0) / sqrt(2)},
         jumps: [{from: a, to: a, op: [[1, 1], [0, 0]]}, {from: a, to: b, op: ket(0) * bra(1)}]",
    );
    Route::ALL.into_iter().for_each(|route| assert_value(&model, "F b", route, 0.5, 1e-12));
}

#[test]
fn classical_leaks_far_below_rounding_decide_the_limit() {
    let model = model(
        "states: [a, b, c, d], initial: {a: 1},
         jumps: [{from: a, to: b}, {from: b, to: a}, {from: a, to: c, rate: 1e-200}, {from: b, to: d, rate: 3e-200}]",
    );
    assert_value(&model, "F c", Route::Automatic, 0.25, 1e-13);
    assert_value(&model, "F c", Route::Blocks, 0.25, 1e-13);
}
