//! The right answer to a question, from its file or from the oracle.

use std::sync::{Arc, OnceLock};
use std::time::{Duration, Instant};

use num_rational::BigRational;
use qctmc_oracle::rug::float::Round;
use qctmc_oracle::rug::ops::Pow;
use qctmc_oracle::rug::{Float, Rational};
use qctmc_oracle::{Answer, Enclosure, Options, Oracle};
use qctmc_spec::draft::QueryDraft;
use qctmc_spec::{Budget, Case, Expectation, Failure, Query};

use super::rounding::nearest;
use crate::check::expected_range;

/// The significant digits of a value from the oracle: a few more than a reply can hold.
const DIGITS: u32 = 20;
/// The significant digits of a value in a case file.
const WRITTEN_DIGITS: u32 = 40;
/// Below this, a value is written as 0 with a tolerance, since its exponent could pass the limit of a literal.
const LEAST_WRITTEN: i32 = -10_000;
/// An enclosure wider than this is not fit to judge by.
const WIDEST: f64 = 1e-12;

/// Floats between which a probability lies.
#[derive(Clone, Debug)]
pub(super) struct Value {
    lower: f64,
    upper: f64,
    /// The value for a report.
    pub text: String,
}

impl Value {
    /// What a file says: within its own tolerance if it has one, else exact or rounded at its last digit.
    pub fn stated(expect: &Expectation) -> Option<Value> {
        let (text, range) = (expect.value.as_ref()?.to_string(), expected_range(expect)?);
        let [lower, upper] = [range.start(), range.end()].map(|end| nearest(end).clamp(f64::MIN, f64::MAX));
        let exact = |float: f64| BigRational::from_float(float).unwrap_or_default();
        Some(Value {
            lower: if exact(lower) > *range.start() { lower.next_down().max(f64::MIN) } else { lower },
            upper: if exact(upper) < *range.end() { upper.next_up().min(f64::MAX) } else { upper },
            text,
        })
    }

    /// The least error that `probability` can have.
    pub fn distance(&self, probability: f64) -> f64 {
        (self.lower - probability).max(probability - self.upper).max(0.0)
    }

    pub fn magnitude(&self) -> f64 {
        self.lower.abs().max(self.upper.abs())
    }

    pub fn overlaps(&self, other: &Value) -> bool {
        self.lower <= other.upper && other.lower <= self.upper
    }

    /// Whether the value is known about as well as an `f64` can say it.
    pub fn is_sharp(&self) -> bool {
        self.upper - self.lower <= 4.0 * f64::EPSILON * self.magnitude() + f64::MIN_POSITIVE
    }
}

/// A question for the oracle, which is asked only when needed, and then once.
#[derive(Debug)]
pub(super) struct Truth {
    case: Arc<Case>,
    query: usize,
    patience: Option<Duration>,
    value: OnceLock<Result<Value, Failure>>,
    verdict: OnceLock<Option<bool>>,
}

impl Truth {
    pub fn new(case: Arc<Case>, query: usize, patience: Option<Duration>) -> Truth {
        Truth { case, query, patience, value: OnceLock::new(), verdict: OnceLock::new() }
    }

    pub fn query(&self) -> &Query {
        &self.case.queries[self.query]
    }

    pub fn patience(&self) -> Option<Duration> {
        self.patience
    }

    pub fn value(&self) -> Result<&Value, &Failure> {
        let compute = || {
            let enclosure = self.ask(false, DIGITS)?.probability;
            let (lower, upper) =
                (enclosure.lower().to_f64_round(Round::Down), enclosure.upper().to_f64_round(Round::Up));
            if upper - lower <= WIDEST {
                Ok(Value { lower, upper, text: format!("{:?}", enclosure.to_f64()) })
            } else {
                Err(Failure::GaveUp("its enclosure is too wide".into()))
            }
        };
        self.value.get_or_init(compute).as_ref()
    }

    /// `None` where the oracle leaves it undecided.
    pub fn verdict(&self) -> Option<bool> {
        *self.verdict.get_or_init(|| self.ask(true, DIGITS).ok()?.verdict?.ok())
    }

    /// Makes the oracle's value and verdict the expectation of `query`, as far as the oracle has them.
    pub fn write_expectation(&self, query: &mut QueryDraft) {
        let written = self.ask(false, WRITTEN_DIGITS + 5).ok().map(|answer| write_value(&answer.probability));
        (query.value, query.tolerance) = written.map_or((None, None), |(value, tolerance)| (Some(value), tolerance));
        query.verdict = self.query().threshold.as_ref().and_then(|_| self.verdict());
    }

    /// A verdict can take far more work than the value, so it is left out unless it is wanted.
    fn ask(&self, with_verdict: bool, digits: u32) -> Result<Answer, Failure> {
        let mut query = self.query().clone();
        query.threshold.take_if(|_| !with_verdict);
        let mut budget = Budget::default();
        if let Some(patience) = self.patience {
            budget.max_hours = patience.as_secs_f64() / 3600.0;
            budget.deadline = Some(Instant::now() + patience);
        }
        let oracle = Oracle::new(&self.case.model, &budget)?;
        let mut options = Options::default();
        (options.digits, options.budget) = (digits, budget);
        oracle.check(&query, &options)
    }
}

/// A value and, if its digits alone would claim too much, a tolerance: together they cover the enclosure.
fn write_value(enclosure: &Enclosure) -> (String, Option<String>) {
    let (lower, upper) = (enclosure.lower(), enclosure.upper());
    let power_of_ten = |exponent: i32| Rational::from(10).pow(exponent);
    let rounded_up = |radius: Float| radius.to_string_radix_round(10, Some(2), Round::Up);
    if lower == upper && (*lower == 0 || *lower == 1) {
        return (u8::from(*lower == 1).to_string(), None);
    }
    let magnitude = lower.clone().abs().max(&upper.as_abs());
    if magnitude < power_of_ten(LEAST_WRITTEN) {
        return ("0".into(), Some(format!("1e{LEAST_WRITTEN}")));
    }
    if *lower <= 0 && *upper >= 0 {
        return ("0".into(), Some(rounded_up(magnitude)));
    }
    // Where both ends round to the same digits, so does everything between them.
    let [value, other] = [lower, upper].map(|end| end.to_string_radix(10, Some(WRITTEN_DIGITS as usize)));
    // Otherwise the tolerance is the width, and a whole unit of the last digit where half would do.
    let tolerance = (value != other).then(|| {
        let width = Float::with_val_round(f64::MANTISSA_DIGITS, upper - lower, Round::Up).0;
        rounded_up(magnitude * power_of_ten(1 - WRITTEN_DIGITS as i32) + width)
    });
    (value, tolerance)
}
