//! With stand-ins so coarse that the truth is far outside the enclosure of a run.

use std::f64::consts::PI;

use qctmc_spec::{Budget, Case, Method};

use super::*;
use crate::{Options, Oracle};

const COARSE: u32 = 20;
const DECAY: &str = "states: [a, b], jumps: [{from: a, to: b}], initial: {a: 1}";
/// At the time t its reward is sin²t.
const RABI: &str = "dimension: 2, states: [a], hamiltonian: {a: X}, rewards: {n: ket(1)*bra(1)}, initial: {a: ket(0)}";

fn ask<T>(keys: &str, formula: &str, find: impl FnOnce(&Inquiry<'_>, &Measure) -> Found<T>) -> T {
    let model = Case::parse("test.yaml", &format!("model: {{{keys}}}")).unwrap().model;
    let (oracle, options) = (Oracle::new(&model, &Budget::default()).unwrap(), Options::default());
    let measure = model.property(formula).unwrap().formula.measure().unwrap();
    find(&Inquiry::new(&oracle, &options, Method::Definition), &measure).unwrap()
}

fn assert_holds(enclosure: &Enclosure, truth: f64) {
    let (lower, upper) = (enclosure.lower().to_f64(), enclosure.upper().to_f64());
    assert!(lower < truth && truth < upper && upper - lower < 1e-3, "{truth} in [{lower}, {upper}]");
}

#[test]
fn a_value_holds_the_truth() {
    let mixed = "dimension: 2, states: [a, b], jumps: [{from: a, to: b}], initial: {a: I/2}";
    for (keys, formula, start, truth) in [
        (DECAY, "P=? [ G<=pi a ]", Start::Initial, (-PI).exp()),
        (DECAY, "P=? [ G<=pi a ]", Start::State(0), (-PI).exp()),
        (mixed, "P=? [ G<=pi a ]", Start::Initial, (-PI).exp()),
        (RABI, "R=? [ I=pi/4 ]", Start::Initial, 0.5),
        (RABI, "R=? [ C<=pi/2 ]", Start::Initial, PI / 4.0),
    ] {
        let value = ask(keys, formula, |inquiry, measure| {
            let (effort, clock) = (Effort::first(inquiry.options), Clock::new(f64::INFINITY));
            inquiry.values_by_stand_in(measure, COARSE, start, effort, &clock)?.swap_remove(0)
        });
        assert_holds(&value.enclosure(), truth);
    }
}

#[test]
fn a_state_holds_the_truth() {
    let state = ask(RABI, "R=? [ I=pi/3 ]", |inquiry, measure| inquiry.state_by_stand_in(measure, COARSE));
    assert_holds(&state.blocks[0].1[0].re, 0.25);
    assert_holds(&state.blocks[0].1[1].im, 3f64.sqrt() / 4.0);
}

/// The integral of sin² and cos² over this time has the eigenvalues (t ± sin t)/2.
#[test]
fn bounds_hold_the_truth() {
    let bounds = ask(RABI, "R=? [ C<=pi/2 ]", |inquiry, measure| inquiry.bounds_by_stand_in(measure, COARSE, 0));
    assert_holds(&bounds.least.value, PI / 4.0 - 0.5);
    assert_holds(&bounds.greatest.value, PI / 4.0 + 0.5);
}
