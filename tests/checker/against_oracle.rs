//! Every route against the oracle, on generated models: probability, final state and bounds.
//!
//! `QCTMC_CHECKER_CASES` sets the number of models for a long run.

use nalgebra::DMatrix;
use num_complex::Complex64;
use qctmc::checker::{Checker, Route, State};
use qctmc::harness::Generator;
use qctmc::oracle::{self, Oracle};
use qctmc::spec::{Case, Failure};

use crate::on;

/// Counts answers and refusals by route, and keeps the largest share of an estimate that an error has used.
#[derive(Debug, Default)]
struct Record {
    answered: [usize; Route::ALL.len()],
    gave_up: [usize; Route::ALL.len()],
    largest_share: f64,
}

impl Record {
    fn answer<T>(&mut self, route: usize, result: Result<T, Failure>) -> Option<T> {
        match result {
            Ok(_) => self.answered[route] += 1,
            Err(Failure::GaveUp(_)) => self.gave_up[route] += 1,
            Err(failure) => panic!("{failure}"),
        }
        result.ok()
    }

    fn compare(&mut self, error: f64, estimate: f64, context: impl Fn() -> String) {
        // The oracle's enclosure is 1e-20 wide at most, and the rounding of its midpoint is part of any estimate.
        assert!(error <= estimate + 1e-20, "error {error:e}, estimate {estimate:e}: {}", context());
        self.largest_share = self.largest_share.max(error / (estimate + 1e-20));
    }
}

fn largest_difference(ours: &State, theirs: &oracle::State, d: usize) -> f64 {
    let mut blocks = std::collections::BTreeMap::from_iter(ours.blocks.iter().cloned());
    for (state, entries) in &theirs.blocks {
        let entries = entries.iter().map(|entry| Complex64::new(entry.re.to_f64(), entry.im.to_f64()));
        *blocks.entry(*state).or_insert_with(|| DMatrix::zeros(d, d)) -= DMatrix::from_row_iterator(d, d, entries);
    }
    blocks.values().flatten().map(|entry| entry.norm()).fold(0.0, f64::max)
}

fn compare_case(case: &Case, record: &mut Record) {
    let mut exact = oracle::Options::default();
    (exact.digits, exact.state) = (22, true);
    let (model, text) = (&case.model, case.source.text());
    let oracle = Oracle::new(model, &exact.budget).unwrap();
    let Some(checker) = record.answer(0, Checker::new(model, &exact.budget)) else { return };
    for (number, query) in case.queries.iter().enumerate() {
        let mut query = query.clone();
        query.threshold = None;
        let Some(truth) = oracle.check(&query, &exact).ok().filter(|truth| truth.shortfall.is_none()) else { continue };
        let from = model.initial[0].state;
        let range = (number == 0).then(|| oracle.bounds(&query, from, &exact).ok()).flatten();
        for (index, route) in Route::ALL.into_iter().enumerate() {
            let context = || format!("{route:?}, {}\n{text}", query.text);
            let mut options = on(route);
            for state in [false, true] {
                options.state = state;
                let Some(answer) = record.answer(index, checker.check(&query, &options)) else { continue };
                record.compare((answer.value - truth.probability.to_f64()).abs(), answer.error_estimate, context);
                if let (Some(Ok(ours)), Some(Ok(theirs))) = (&answer.state, &truth.state) {
                    record.compare(largest_difference(ours, theirs, model.dimension), ours.error_estimate, context);
                }
            }
            let Some(range) = &range else { continue };
            let Some(bounds) = record.answer(index, checker.bounds(&query, from, &options)) else { continue };
            for (ours, theirs) in [(bounds.least, &range.least.value), (bounds.greatest, &range.greatest.value)] {
                let outside = (theirs.lower().to_f64() - ours.value).max(ours.value - theirs.upper().to_f64());
                record.compare(outside, ours.error_estimate, || format!("bounds, {}", context()));
            }
        }
    }
}

#[test]
fn every_route_is_within_its_estimate() {
    let count = std::env::var("QCTMC_CHECKER_CASES").map_or(100, |count| count.parse().unwrap());
    let mut record = Record::default();
    for seed in 0..count {
        compare_case(&Generator::default().case(seed).parse("generated.yaml").unwrap(), &mut record);
    }
    println!("{record:?}");
    assert!(
        record.answered.iter().zip(record.gave_up).all(|(&answered, gave_up)| answered > 4 * gave_up),
        "{record:?}"
    );
}
