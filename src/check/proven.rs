//! Holds the checker's answer and the file's expectation against the oracle's enclosures.

use std::collections::BTreeMap;

use num_rational::BigRational;

use super::QueryResult;
use super::expectation::expected_range;
use super::result::{Evidence, evidence, meets};
use crate::checker;
use crate::oracle::rug::{Float, Rational, float::Round};
use crate::oracle::{self, Enclosure};
use crate::spec::{Expectation, Failure, Query};

impl QueryResult {
    pub(super) fn with_oracle(self, query: &Query, reply: Option<Result<oracle::Answer, Failure>>) -> QueryResult {
        let Some(Ok(proven)) = &reply else { return QueryResult { oracle: reply, ..self } };
        let fast = self.checker.iter().flatten().next();
        let verdict = proven.verdict.clone().and_then(Result::ok);
        let value_fits = fits(&query.expect, &proven.probability);
        let answers: Vec<_> =
            fast.map(|fast| evidence(query, fast)).into_iter().chain([Evidence { value_fits, verdict }]).collect();
        let comparisons = [
            fast.map(|fast| consistent(fast, proven)),
            proven.closed_form.iter().flatten().next().map(|form| form.enclosure.overlaps(&proven.probability)),
        ];
        let agree = comparisons.into_iter().flatten().reduce(|a, b| a && b);
        QueryResult { verdict, agree, expectation_met: meets(query, &answers), oracle: reply, checker: self.checker }
    }
}

fn consistent(fast: &checker::Answer, proven: &oracle::Answer) -> bool {
    let verdicts_differ = matches!((fast.verdict, &proven.verdict), (Some(fast), Some(Ok(proven))) if fast != *proven);
    let states_differ =
        matches!((&fast.state, &proven.state), (Some(Ok(fast)), Some(Ok(proven))) if !states_agree(fast, proven));
    reaches(fast.value, fast.error_estimate, &proven.probability) && !verdicts_differ && !states_differ
}

/// A block that one engine leaves out is zero.
fn states_agree(fast: &checker::State, proven: &oracle::State) -> bool {
    let error = fast.error_estimate;
    let mut unmatched: BTreeMap<_, _> = fast.blocks.iter().map(|(state, block)| (state, block)).collect();
    let matched_agree = proven.blocks.iter().all(|(state, enclosures)| {
        let block = unmatched.remove(state);
        enclosures.iter().enumerate().all(|(index, enclosure)| {
            let entry = block.map(|block| block[(index / block.ncols(), index % block.ncols())]).unwrap_or_default();
            reaches(entry.re, error, &enclosure.re) && reaches(entry.im, error, &enclosure.im)
        })
    });
    matched_agree && unmatched.into_values().flatten().all(|entry| entry.re.abs() <= error && entry.im.abs() <= error)
}

pub(super) fn reaches(value: f64, error_estimate: f64, enclosure: &Enclosure) -> bool {
    // Rounding an end inward can only turn an agreement into an alarm.
    let precision = enclosure.lower().prec().max(128);
    let (value, error) = (Float::with_val(53, value), Float::with_val(53, error_estimate));
    let (lower, _) = Float::with_val_round(precision, &value - &error, Round::Up);
    let (upper, _) = Float::with_val_round(precision, &value + &error, Round::Down);
    lower <= *enclosure.upper() && *enclosure.lower() <= upper
}

pub(super) fn fits(expectation: &Expectation, enclosure: &Enclosure) -> bool {
    let convert = |end: &BigRational| end.to_string().parse::<Rational>().expect("both crates write a fraction alike");
    expected_range(expectation)
        .is_none_or(|range| convert(range.start()) <= *enclosure.upper() && *enclosure.lower() <= convert(range.end()))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::spec::Case;
    use crate::{Options, check};

    const CASE: &str = "
        model:
          dimension: 2
          states: [a, b]
          hamiltonian: {a: X + Z}
          jumps: [{from: a, to: b}]
          initial: {a: ket(0)}
        queries: ['P>0.5 [ F<=1 b ]']";

    #[test]
    fn any_part_of_a_wrong_answer_is_a_disagreement() {
        let case = Case::parse("case.yaml", CASE).unwrap();
        let result = check(&case, &Options { state: true, ..Options::default() }).unwrap().results.remove(0);
        assert_eq!(result.agree, Some(true));
        let faults: [fn(&mut checker::Answer); 6] = [
            |answer| answer.value += 3.0 * answer.error_estimate,
            |answer| answer.value = f64::NAN,
            |answer| answer.verdict = Some(false),
            |answer| blocks(answer).iter_mut().for_each(|(_, block)| block.transpose_mut()),
            |answer| blocks(answer).clear(),
            |answer| blocks(answer).insert(0, (0, nalgebra::DMatrix::identity(2, 2))),
        ];
        for (index, fault) in faults.into_iter().enumerate() {
            let mut wrong = result.clone();
            fault(wrong.checker.as_mut().unwrap().as_mut().unwrap());
            assert_eq!(wrong.with_oracle(&case.queries[0], result.oracle.clone()).agree, Some(false), "fault {index}");
        }
    }

    fn blocks(answer: &mut checker::Answer) -> &mut Vec<(usize, nalgebra::DMatrix<num_complex::Complex64>)> {
        &mut answer.state.as_mut().unwrap().as_mut().unwrap().blocks
    }
}
