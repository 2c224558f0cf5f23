//! Each term of the bounds on rewards, on an input that comes near it.

use qctmc_spec::Model;
use rug::{Float, Rational};

use super::course::{Course, Origin};
use super::inverse::{Inverse, bound_by_columns, bound_by_signs};
use super::parts::{self, Parts};
use super::timed::Account;
use super::{Earning, gain, long_run, total};
use crate::proof::ball::{Ball, Mag};
use crate::proof::components::Components;
use crate::proof::exact::{CommonField, Exact};
use crate::proof::exponential::Accuracy;
use crate::proof::exponential::testing::{
    BITS, BUDGET, Generator, assert_holds, assert_narrow, exact, float, model, reaching, reference, spreading, trials,
};
use crate::proof::reduction::Stage;
use crate::proof::sparse::Sparse;
use crate::proof::system::System;
use crate::steering::effort::Effort;
use crate::steering::setting::{Clock, Setting};
use crate::{Options, Oracle, Route};

/// Gives the test an operator of the model, with its stage from the model's start and a setting of so many bits.
fn with_operator(model: &Model, formula: &str, bits: u32, test: impl FnOnce(&Setting<'_>, &Earning, &Stage)) {
    let (options, clock) = (Options::default(), Clock::new(f64::INFINITY));
    let (oracle, field) = (Oracle::new(model, &BUDGET).unwrap(), CommonField::new(Exact::new(model, 1.0, &BUDGET)));
    let earning = Earning::new(model, model.property(formula).unwrap().formula.measure().unwrap()).unwrap();
    let effort = Effort { bits, ..Effort::first(&options) };
    let setting = Setting::new(&oracle, &options, &field, effort, &Rational::new(), &clock).unwrap();
    test(&setting, &earning, &earning.stage(&oracle, &oracle.initial_states(), &BUDGET).unwrap());
}

fn with_setting(test: impl FnOnce(&Setting<'_>)) {
    with_operator(&model("states: [a], initial: {a: 1}"), "S=? [ a ]", 60, |setting, _, _| test(setting));
}

fn balls(values: &[f64]) -> Vec<Ball> {
    values.iter().map(|&value| exact(&float(value))).collect()
}

fn ratio(numerator: i32, denominator: u32) -> Float {
    Float::with_val(BITS, numerator) / denominator
}

/// A qubit that turns for ever about the axis (12, 0, 5)/13. Its average is longer than its start, in coordinates.
fn turning(reward: &str) -> Model {
    model(&format!(
        "dimension: 2, states: [a], hamiltonian: {{a: 12*X + 5*Z}}, rewards: {{r: '{reward}'}}, initial: {{a: ket(0)}}"
    ))
}

#[test]
fn few_bits_hold_the_true_reward() {
    let model = model(
        "states: [a, b, c], rewards: {r: {b: 7}}, initial: {a: 1}, \
         jumps: [{from: a, to: b, rate: 1/3}, {from: a, to: c, rate: 2/3}]",
    );
    let decayed = 1 - float(-2.0).exp();
    let truths = [("I=2", ratio(7, 3) * &decayed), ("C<=2", ratio(7, 3) * (2 - decayed)), ("S", ratio(7, 3))];
    trials(30, |random| {
        let ((accrual, truth), bits) = (&truths[random.within(0..=2) as usize], random.within(1..=40));
        let origin = if random.one_in(2) { Origin::Initial } else { Origin::States(&[0]) };
        with_operator(&model, &format!("R=? [ {accrual} ]"), bits, |setting, earning, _| {
            let readings = earning.finite(setting, origin).unwrap();
            assert_holds(&readings, Mag::ZERO, std::slice::from_ref(truth));
            assert_narrow(&readings, Mag::ZERO, Mag::power_of_two(8 - i64::from(bits)));
        });
    });
}

#[test]
fn an_account_does_not_add_to_the_growth() {
    // A state that never moves earns most.
    let still = Sparse { size: 1, entries: Vec::new() };
    for time in [Rational::from((1, 7)), Rational::from(7)] {
        let account = Account::new(&balls(&[100.0]), &time, BITS);
        for quarters in 1..=8 {
            let elapsed = &time * Rational::from((quarters, 4));
            let end = reference::exponential(&account.added_to(&still), &elapsed, &reference::unit(2, 0));
            assert!(reference::norm(&end) <= 1);
        }
    }
}

#[test]
fn a_stage_by_itself_has_the_growth_of_the_model() {
    with_operator(&spreading(3), "S=? [ b ]", 20, |setting, earning, stage| {
        let course = Course::whole(setting, stage, &earning.observable, Origin::Initial).unwrap();
        let end = reference::exponential(&course.stage.generator, &8.into(), &reference::unit(course.size(), 1));
        let growth = System::of_stage(course.stage, 3).accuracy(20, BITS, Route::Cheapest).growth;
        assert!(reference::norm(&end) > 4 && reference::norm(&end) <= growth.to_float());
    });
}

#[test]
fn a_time_of_decay_bounds_the_integral_of_the_norm() {
    let doubtful = vec![reaching(float(-1.0), &float(-0.2))];
    for (size, entries, growth, integral) in [
        (1, balls(&[-0.001]), 1.0, 1000.0),
        (2, balls(&[-1.0, 0.0, 0.0, -0.001]), 1.0, 1000.0),
        (2, balls(&[-1.0, 0.0, 1000.0, -1.0]), 400.0, 1001.0),
        (1, doubtful, 1.0, 5.0),
    ] {
        with_setting(|setting| {
            let accuracy = Accuracy { bits: 16, growth: Mag::from_f64(growth), ..setting.accuracy() };
            match total::decay_time(&Generator::by_rows(size, &entries), accuracy, setting).unwrap() {
                Some(time) => assert!((1.0..=30.0).contains(&(2.0 * time.to_f64() / integral)), "{integral}"),
                None => assert!(!entries[0].radius().is_zero()),
            }
        });
    }
    let rotation = balls(&[0.0, -1.0, 1.0, 0.0]);
    with_setting(|setting| {
        let accuracy = Accuracy { bits: 16, growth: Mag::from_f64(2.0), ..setting.accuracy() };
        assert!(total::decay_time(&Generator::by_rows(2, &rotation), accuracy, setting).unwrap().is_none());
    });
}

#[test]
fn any_potential_gives_an_enclosure_of_the_average() {
    with_operator(&turning("X/2 - ket(1)*bra(1)"), "R=? [ S ]", 20, |setting, earning, stage| {
        let course = Course::whole(setting, stage, &earning.observable, Origin::Initial).unwrap();
        let (transposed, trace) = (course.stage.transposed().generator, [true, false, false, true]);
        let form = gain::certify(&transposed, &course.rates, &trace, &setting.zeros(4), setting.accuracy().growth);
        assert_holds(&form, Mag::ZERO, &[ratio(-42, 169), ratio(204, 169), ratio(0, 1), ratio(-127, 169)]);
        assert_narrow(&form, Mag::ZERO, Mag::from_f64(16.1));
    });
}

#[test]
fn what_is_not_settled_is_an_error_of_the_long_run() {
    // All coordinates are taken to die out, and none does.
    with_operator(&turning("100 + 50*X"), "R=? [ S ]", 1, |setting, earning, stage| {
        let mut course = Course::whole(setting, stage, &earning.observable, Origin::Initial).unwrap();
        course.start.iter_mut().flatten().for_each(|entry| *entry = entry.shifted(-1));
        let parts = Parts { groups: Vec::new(), is_passing: vec![true; 4] };
        let value = long_run::value(setting, &course, &parts, course.start.as_ref().unwrap()).unwrap().unwrap();
        assert_holds(&value, Mag::ZERO, &[ratio(19900, 338)]);
        assert_narrow(&value, Mag::ZERO, Mag::from_f64(201.0));
        let state = long_run::state(setting, &course, &parts).unwrap().unwrap();
        assert_holds(&state, Mag::ZERO, &[ratio(97, 338), ratio(30, 338), ratio(0, 1), ratio(72, 338)]);
    });
}

#[test]
fn a_bound_by_signs_holds_for_any_candidate() {
    for (matrix, candidate, largest_entry, is_good) in [
        (&[-1.0][..], &[0.55][..], 1.0, true),
        (&[-1.0], &[0.1], 1.0, false),
        (&[-0.5, -0.5, -0.5, -0.501], &[1.0, 1.0], 1000.0, false),
        (&[1.0, 1.0, 1.0, 1.001], &[-0.5, -0.5], 1000.0, false),
    ] {
        let bound = bound_by_signs(&Generator::by_rows(candidate.len(), &balls(matrix)), &balls(candidate));
        assert!(bound.map_or(!is_good, |bound| bound.to_f64() >= largest_entry), "{matrix:?}");
    }
}

#[test]
fn a_bound_by_columns_holds_for_any_candidates() {
    let entries = balls(&[0.125, 0.0, 0.0, -1.0]);
    for share in [0.1, 0.55, 1.0] {
        let propose = |unit: &[Ball]| Ok(unit.iter().zip(balls(&[8.0 * share, -share])).map(|(a, b)| a * &b).collect());
        let bound = bound_by_columns(&Generator::by_rows(2, &entries), BITS, propose).unwrap();
        assert!(bound.map_or(share < 0.5, |bound| (8.0..=16.1).contains(&bound.to_f64())), "{share}");
    }
}

#[test]
fn a_solution_is_within_the_inverse_of_its_residual() {
    let (entries, singular) = (balls(&[0.0, 0.125, -1.0, 0.0]), balls(&[1.0, 2.0, 3.0, 6.0]));
    with_setting(|setting| {
        let matrix = Generator::by_rows(2, &entries);
        let inverse = Inverse::new(&matrix, setting).unwrap().unwrap();
        let solution = inverse.enclose(&balls(&[1.0, 0.0]), setting.zeros(2));
        assert_holds(&solution, Mag::ZERO, &[float(0.0), float(8.0)]);
        assert_narrow(&solution, Mag::ZERO, Mag::from_f64(32.1));
        assert!(Inverse::new(&Generator::by_rows(2, &singular), setting).unwrap().is_none());
    });
}

#[test]
fn no_nullity_is_counted_that_is_not_there() {
    // All of `a` decays, and `b` rests.
    let decaying = model("dimension: 2, states: [a, b], jumps: [{from: a, to: b}], initial: {a: '[3, 4]/5'}");
    for (formula, nullity) in [("S=? [ a ]", 0), ("S=? [ b ]", 2)] {
        with_operator(&decaying, formula, 20, |setting, earning, stage| {
            let course = Course::new(setting, stage, &[], &earning.observable, Origin::Initial).unwrap();
            let count = |course: &Course<'_>| parts::blocks(course).iter().map(|block| block.nullity).sum::<usize>();
            assert_eq!(count(&course), 3);
            assert_eq!(count(&course.relevant()), nullity);
        });
    }
    let dephasing = model("dimension: 2, states: [a], jumps: [{from: a, to: a, op: Z}], initial: {a: '[3, 4]/5'}");
    with_operator(&dephasing, "S=? [ a ]", 20, |setting, earning, stage| {
        let course = Course::new(setting, stage, &[], &earning.observable, Origin::Initial).unwrap();
        assert_eq!(parts::blocks(&course).iter().map(|block| block.nullity).sum::<usize>(), 2);
    });
    let watched = model(
        "dimension: 3, states: [a, b], jumps: [{from: a, to: b, op: 'ket(0) * dag([1, 1, 1])'}], initial: {a: ket(0)}",
    );
    with_operator(&watched, "S=? [ a ]", 20, |setting, _, stage| {
        assert_eq!(parts::silent_dimensions(setting, stage).unwrap(), [2, 3]);
    });
}

#[test]
fn only_a_closed_class_has_the_nullity_of_its_symmetries() {
    for (hamiltonian, jump, symmetries) in [("pi * X", "X", 2), ("Z", "X", 1), ("I", "i * Y", 2), ("I", "X + i * Y", 1)]
    {
        let model = model(&format!(
            "dimension: 2, states: [a, b], hamiltonian: {{b: {hamiltonian}}}, initial: {{a: ket(0)}}, \
             jumps: [{{from: a, to: b}}, {{from: b, to: b, op: {jump}}}]"
        ));
        with_operator(&model, "S=? [ b ]", 20, |setting, earning, stage| {
            let classes = Components::new(&stage.arrows());
            assert_eq!(earning.class_nullities(setting, stage, &classes).unwrap(), [symmetries, 0], "{jump}");
        });
    }
}
