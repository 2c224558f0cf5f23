//! Each bound against a model in which it is nearly attained.

use qctmc_spec::{Budget, Case, Model};
use rug::Float;
use rug::float::Constant;

use super::*;
use crate::Oracle;
use crate::proof::reward::Earning;

fn model(keys: &str) -> Model {
    Case::parse("test.yaml", &format!("model: {{states: [a, b], {keys}}}")).unwrap().model
}

fn measure(model: &Model, formula: &str) -> Measure {
    model.property(formula).unwrap().formula.measure().unwrap()
}

fn assert_tight(bound: Mag, truth: f64) {
    assert!((truth..2.0 * truth).contains(&bound.to_f64()), "{} for {truth}", bound.to_f64());
}

#[test]
fn the_shift_covers_both_stages_of_each_time() {
    let model = model("initial: {a: 1}");
    let measure = measure(&model, "P=? [ a -[2*pi,100]-> b -[pi,100]-> a ]");
    let pi = Float::with_val(200, Constant::Pi);
    for precision in 4..60 {
        let StandIn { measure: mut replaced, shift } = StandIn::new(&measure, precision, &Options::default()).unwrap();
        let times: Vec<Rational> = replaced.times_mut().into_iter().map(|time| literal::number(time)).collect();
        let errors = (pi.clone() * 2u8 - &times[0]).abs() + (pi.clone() - &times[2]).abs();
        assert!(times[1] == 100 && errors * 2u8 <= shift.to_float(), "{precision}");
    }
}

#[test]
fn stand_ins_that_may_change_the_order_are_refused() {
    let model = model("initial: {a: 1}");
    for path in ["F[3.14159, pi] b", "F[pi, 3.1416] b"] {
        let measure = measure(&model, &format!("P=? [ {path} ]"));
        let is_refused = |precision| StandIn::new(&measure, precision, &Options::default()).is_err();
        assert_eq!([12, 16, 40].map(is_refused), [true, true, false], "{path}");
    }
}

/// The truth is the trace norm of the derivative at the start, times the shift.
#[test]
fn the_drift_of_a_state_is_nearly_attained() {
    for (keys, speed) in [
        ("jumps: [{from: a, to: b, op: 3, rate: 5}], initial: {a: 1}", 90.0),
        ("jumps: [{from: a, to: b, rate: 5}, {from: a, to: b, rate: 2}], initial: {a: 1}", 14.0),
        ("dimension: 2, hamiltonian: {a: 3*X}, initial: {a: ket(0)}", 6.0),
    ] {
        let model = model(keys);
        let oracle = Oracle::new(&model, &Budget::default()).unwrap();
        assert_tight(of_state(&oracle.dynamics, Mag::from_f64(8.0)), 8.0 * speed);
    }
}

/// The speed and the observable have the size 1, and each start has the trace norm 1 + 2e-7.
#[test]
fn a_start_that_is_not_positive_drifts_faster() {
    for start in ["[[1.0000001, 0], [0, -0.0000001]]", "[[0.5, 0.5000001], [0.5000001, 0.5]]"] {
        let keys = "dimension: 2, jumps: [{from: a, to: b, op: ket(0)*bra(0), rate: 1/2}], rewards: {n: ket(0)*bra(0)}";
        let model = model(&format!("{keys}, initial: {{a: {start}}}"));
        let oracle = Oracle::new(&model, &Budget::default()).unwrap();
        let earning = Earning::new(&model, measure(&model, "R=? [ C<=1 ]")).unwrap();
        assert!(of_reward(&oracle.dynamics, &earning, Mag::ONE).to_f64() >= 1.00000019, "{start}");
        assert!(of_state(&oracle.dynamics, Mag::ONE).to_f64() >= 1.00000019, "{start}");
    }
}

#[test]
fn the_drift_of_a_reward_is_nearly_attained() {
    let model = model("jumps: [{from: a, to: b, rate: 5}], rewards: {n: {a: 3, b: -7}}, initial: {a: 1}");
    let oracle = Oracle::new(&model, &Budget::default()).unwrap();
    // At first the reward falls by 5·10 a unit of time. In the end it is -7.
    for (formula, slope) in [("R=? [ I=1 ]", 50.0), ("R=? [ C<=1 ]", 7.0)] {
        let earning = Earning::new(&model, measure(&model, formula)).unwrap();
        assert_tight(of_reward(&oracle.dynamics, &earning, Mag::from_f64(8.0)), 8.0 * slope);
    }
}
