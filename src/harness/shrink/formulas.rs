//! Steps that simplify the queries.

use qctmc_spec::Interval;

use super::Candidate;
use crate::harness::formula::{Formula, Kind, number};

pub(super) fn single_queries(case: &Candidate) -> Vec<Candidate> {
    case.formulas.iter().map(|formula| case.edited(|case| case.formulas = vec![formula.clone()])).collect()
}

pub(super) fn plainer_formulas(case: &Candidate) -> Vec<Candidate> {
    let mut candidates = Vec::new();
    for (index, formula) in case.formulas.iter().enumerate() {
        let variants = plainer(formula, &case.model.states).into_iter();
        candidates.extend(variants.map(|variant| case.edited(|case| case.formulas[index] = variant)));
    }
    candidates
}

fn plainer(formula: &Formula, states: &[String]) -> Vec<Formula> {
    let mut variants = vec![Formula { threshold: None, ..formula.clone() }];
    let mut add = |edit: &dyn Fn(&mut Formula)| {
        variants.push(formula.clone());
        edit(variants.last_mut().expect("it was just added"));
    };
    for (phase, interval) in formula.intervals.iter().enumerate() {
        for set in [phase, phase + 1].into_iter().filter(|_| formula.intervals.len() > 1) {
            add(&|formula| {
                formula.intervals.remove(phase);
                formula.sets.remove(set);
            });
        }
        for plain in plainer_intervals(interval) {
            add(&|formula| formula.intervals[phase] = plain.clone());
        }
    }
    for (index, set) in formula.sets.iter().enumerate().filter(|_| formula.kind != Kind::Cylinder) {
        add(&|formula| formula.sets[index] = states.to_vec());
        for member in 0..set.len() {
            add(&|formula| drop(formula.sets[index].remove(member)));
        }
    }
    variants
}

fn plainer_intervals(interval: &Interval) -> Vec<Interval> {
    let lowers = ["0", "1"].map(|lower| Interval { lower: number(lower), ..interval.clone() });
    let uppers = ["1", "2"].map(|upper| Interval { upper: Some(number(upper)), ..interval.clone() });
    let unit = Interval { lower: number("0"), lower_closed: true, upper: Some(number("1")), upper_closed: true };
    let unbounded = Interval { upper: None, upper_closed: false, ..interval.clone() };
    [unit, unbounded].into_iter().chain(lowers).chain(uppers).collect()
}
