//! What the oracle proves about a query, as the text of an expectation.

use qctmc::Judges;
use qctmc::oracle::rug::ops::Pow;
use qctmc::oracle::rug::{Float, Integer, Rational};
use qctmc::oracle::{Enclosure, Options, Oracle};
use qctmc::spec::{Budget, Comparison, Failure, Query, Threshold, limits};

use crate::cli::status::Status;

/// Asked of the oracle beyond the digits that are written, so that its enclosure rounds one way.
pub const GUARD_DIGITS: u32 = 10;

/// The parts that a query's expectation lacked and now gets.
#[derive(Default)]
pub struct Additions {
    pub value: Option<String>,
    pub verdict: Option<bool>,
}

impl Additions {
    pub fn is_empty(&self) -> bool {
        self.value.is_none() && self.verdict.is_none()
    }
}

/// The additions, and why the query is not fully blessed with them, if so.
pub struct Finding {
    pub additions: Additions,
    pub problem: Option<(Status, String)>,
}

pub fn derive(oracle: &Oracle, query: &Query, digits: u32, budget: Budget) -> Result<Finding, Failure> {
    let mut options = Options::default();
    (options.digits, options.budget) = (digits + GUARD_DIGITS, budget);
    let answer = oracle.check(query, &options)?;
    let (enclosure, expect) = (&answer.probability, &query.expect);
    let verdict = answer.verdict.clone().and_then(Result::ok);

    let conflict = match (&expect.value, expect.verdict.zip(verdict)) {
        (Some(value), _) if !Judges::fits(expect, enclosure) => {
            let (lower, upper) = enclosure.decimal_bounds(digits);
            Some(format!("the file expects {value}, and the probability is between {lower} and {upper}"))
        }
        (_, Some((expected, found))) if expected != found => {
            Some(format!("the file expects the verdict {expected}, and it is {found}"))
        }
        _ => None,
    };
    if let Some(conflict) = conflict {
        return Ok(Finding { additions: Additions::default(), problem: Some((Status::Failed, conflict)) });
    }

    let value = expect.value.is_none().then(|| {
        proven_fraction(oracle, query, enclosure, &options)
            .map_or_else(|| decimal(enclosure, digits), Ok)
            .map_err(|reason| format!("no value: {}", answer.shortfall.as_deref().unwrap_or(reason)))
    });
    let undecided = answer.verdict.and_then(Result::err).map(|reason| format!("no verdict: {reason}"));
    let problem = value.clone().and_then(Result::err).or(undecided).map(|reason| (Status::NoAnswer, reason));
    let verdict = verdict.filter(|_| expect.verdict.is_none());
    Ok(Finding { additions: Additions { value: value.and_then(Result::ok), verdict }, problem })
}

/// A short fraction in the enclosure is only a guess, until the oracle proves `P=` that fraction.
fn proven_fraction(oracle: &Oracle, query: &Query, enclosure: &Enclosure, options: &Options) -> Option<String> {
    let guess = short_fraction(enclosure, (options.digits - GUARD_DIGITS / 2) / 2)?;
    if enclosure.lower() == enclosure.upper() {
        return Some(guess.to_string());
    }
    let bound = guess.to_string().parse().ok().filter(|_| (0..=1).contains(&guess))?;
    let mut equality = query.clone();
    equality.threshold = Some(Threshold { comparison: Comparison::Equal, bound });
    (oracle.check(&equality, options).ok()?.verdict == Some(Ok(true))).then(|| guess.to_string())
}

/// The first convergent of the lower end's continued fraction that lies in the enclosure, if its denominator is short.
fn short_fraction(enclosure: &Enclosure, denominator_digits: u32) -> Option<Rational> {
    let (lower, upper) = (enclosure.lower(), enclosure.upper());
    if *lower <= 0 && *upper >= 0 {
        return Some(Rational::new());
    }
    let longest = Integer::from(10).pow(denominator_digits);
    let mut rest = Some(lower).filter(|lower| **lower > Rational::from((1, &longest)))?.to_rational()?;
    let (mut previous, mut current) = ([0, 1].map(Integer::from), [1, 0].map(Integer::from));
    loop {
        let (fraction, whole) = rest.fract_floor(Integer::new());
        let next = [0, 1].map(|part| whole.clone() * &current[part] + &previous[part]);
        if next[1] > longest {
            return None;
        }
        let convergent = Rational::from((&next[0], &next[1]));
        // The last convergent is the lower end itself, so a fraction of 0 is never inverted.
        if *lower <= convergent && *upper >= convergent {
            return Some(convergent);
        }
        (previous, current, rest) = (current, next, fraction.recip());
    }
}

/// The decimal to which every number in the enclosure rounds. Beside a tie that takes one more digit.
fn decimal(enclosure: &Enclosure, digits: u32) -> Result<String, &'static str> {
    let (is_negative, mantissa, exponent) = (digits as usize..=digits as usize + 1)
        .map(|digits| {
            [enclosure.lower(), enclosure.upper()].map(|end: &Float| end.to_sign_string_exp(10, Some(digits)))
        })
        .find_map(|[lower, upper]| (lower == upper).then_some(lower))
        .ok_or("the oracle's enclosure is too wide for these digits")?;
    // The number is 0.mantissa × 10^exponent.
    let exponent = exponent.filter(|exponent| (exponent.unsigned_abs() as usize) < limits::LITERAL_DIGITS);
    let exponent = exponent.ok_or("the probability is too small to be written as a literal")?;
    let (sign, (first, rest)) = (if is_negative { "-" } else { "" }, mantissa.split_at(1));
    Ok(match exponent {
        -4..=0 => format!("{sign}0.{}{mantissa}", "0".repeat(exponent.unsigned_abs() as usize)),
        _ if rest.is_empty() => format!("{sign}{first}e{}", exponent - 1),
        1 => format!("{sign}{first}.{rest}"),
        _ => format!("{sign}{first}.{rest}e{}", exponent - 1),
    })
}
