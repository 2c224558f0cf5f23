//! Properties that differ only in their last time share one evolution, and get the answers that they get alone.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use qctmc::checker::{Checker, Route};
use qctmc::spec::{Model, Property};

use crate::stiff::chain;
use crate::{model, on};

const FORMULAS: [&str; 9] = [
    "P=? [ F<=# 2 ]",
    "P>0.3 [ F[#,#] 1 ]",
    "P=? [ F[1,#] 2 ]",
    "P=? [ G<=# !2 ]",
    "P=? [ 0 W<=# 1 ]",
    "P=? [ X<=# 1 ]",
    "P=? [ 0 U<=1.5 1 U<=# 2 ]",
    "R=? [ I=# ]",
    "R=? [ C<=# ]",
];

fn properties(model: &Model, formulas: &[&str], times: &[f64]) -> Vec<Property> {
    let texts = times.iter().flat_map(|time| formulas.iter().map(move |text| text.replace('#', &time.to_string())));
    texts.filter_map(|text| model.property(&text).ok()).collect()
}

#[track_caller]
fn assert_as_alone(model: &Model, properties: &[Property], route: Route, tolerance: impl Fn(f64) -> f64) {
    let (options, checker) = (on(route), Checker::new(model, &Default::default()).unwrap());
    for (property, shared) in properties.iter().zip(checker.answer_all(properties, &options)) {
        let (shared, alone) = (shared.unwrap(), checker.answer(property, &on(Route::Automatic)).unwrap());
        let agree = (shared.value - alone.value).abs() <= shared.error_estimate + alone.error_estimate;
        let is_right = agree && shared.verdict == alone.verdict && shared.error_estimate <= tolerance(alone.value);
        assert!(is_right, "{}, {route:?}: {shared:?} and {alone:?}", property.text);
    }
}

#[test]
fn every_route_at_even_and_uneven_times() {
    let jumps = [(0, 1, "1"), (1, 0, "0.3"), (1, 2, "0.7"), (2, 0, "0.1")].map(|(a, b, rate)| (a, b, rate.into()));
    let classical = chain(jumps.into_iter(), "rewards: {cost: {1: 2, 2: -0.5}}");
    let quantum = model(
        "dimension: 2, states: [0, 1, 2], hamiltonian: {0: X, 1: Y + Z}, initial: {0: ket(0)}, rewards: {spin: {1: Y}},
         jumps: [{from: 0, to: 1, op: ket(0) * bra(1)}, {from: 1, to: 2, op: (I + X) / 2}, {from: 2, to: 0, rate: 0.2}]",
    );
    for model in [classical, quantum] {
        for times in [[2.0, 4.5, 7.0, 9.5, 12.0, 14.5], [17.0, 0.0, 1e-5, 1.0, 3.3, 3.3]] {
            let properties = properties(&model, &FORMULAS, &times);
            assert!(properties.len() >= 52);
            for route in [Route::Dense, Route::Blocks, Route::ShortSteps, Route::Rational, Route::Windows] {
                assert_as_alone(&model, &properties, route, |_| 1e-9);
            }
        }
    }
}

#[test]
fn rare_values_are_relative_at_every_time() {
    let steps = (0..4).flat_map(|k| [(k, k + 1, "1e-9".into()), (k + 1, k, "2".into())]);
    let model = chain(steps, "rewards: {down: {4: 1}}");
    let properties = properties(&model, &["P=? [ F<=# 4 ]", "R=? [ C<=# ]"], &[0.01, 1.0, 30.0, 50.0, 1e6, 2e6]);
    assert_as_alone(&model, &properties, Route::Automatic, |value| 1e-6 * value);
}

/// Progress is reported for each so much of the work.
#[test]
fn a_hundred_times_take_the_steps_of_one() {
    let ring = (0..500).flat_map(|k| [(k, (k + 1) % 500, "1".into()), ((k + 1) % 500, k, "1".into())]);
    let model = chain(ring, "");
    let properties = properties(&model, &["P=? [ F<=# 5 ]"], &Vec::from_iter((1..=100).map(|k| f64::from(10 * k))));
    let work = |properties: &[Property]| {
        let (mut options, reports) = (on(Route::Automatic), Arc::new(AtomicUsize::new(0)));
        let heard = reports.clone();
        options.budget.progress = Some(Arc::new(move |_| _ = heard.fetch_add(1, Ordering::Relaxed)));
        let answers = Checker::new(&model, &options.budget).unwrap().answer_all(properties, &options);
        assert!(answers.iter().all(Result::is_ok));
        reports.load(Ordering::Relaxed)
    };
    let (all, longest) = (work(&properties), work(&properties[99..]));
    assert!(longest > 1 && all <= longest + 1, "{all} and {longest}");
}
