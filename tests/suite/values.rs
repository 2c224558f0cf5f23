//! Every value and verdict, derived again by both engines.

use qctmc::checker::{self, Checker};
use qctmc::oracle::rug::Rational;
use qctmc::oracle::{self, Enclosure, Oracle};
use qctmc::spec::{Budget, Case, Failure, Property, suite};

use crate::{check_all, expected, has_tag, is_on_measures, is_thorough, power_of_ten, queries, require, unknowns};

/// Enough beyond 40 to tell how the 40th digit rounds.
const DIGITS: u32 = 70;

fn ask_oracle(case: &Case, query: &Property) -> Result<oracle::Answer, String> {
    let mut options = oracle::Options::default();
    options.digits = DIGITS;
    let answer = Oracle::new(&case.model, &options.budget).and_then(|oracle| oracle.answer(query, &options));
    answer.map_err(|failure| failure.to_string())
}

/// A decimal must hold the whole enclosure within its rounding. An exact value must lie in a narrow enclosure.
fn confirms(enclosure: &Enclosure, query: &Property) -> Result<(), String> {
    let (lower, upper) = (enclosure.lower(), enclosure.upper());
    if let Some(infinity) = query.expect.infinity {
        require!(*lower == infinity.to_f64() && lower == upper, "the enclosure is [{lower}, {upper}]");
        return Ok(());
    }
    let (value, slack) = expected(query);
    let is_within = |slack: Rational| *lower >= value.clone() - &slack && *upper <= value.clone() + &slack;
    let is_confirmed = if slack == 0 {
        let scale = if value == 0 { Rational::from(1) } else { value.clone().abs() };
        *lower <= value && *upper >= value && is_within(scale * power_of_ten(-60))
    } else {
        is_within(slack)
    };
    require!(is_confirmed, "the enclosure is {:?}", enclosure.decimal_bounds(45));
    Ok(())
}

/// What the gate asks of the oracle.
fn is_in_the_sample(case: &Case, query: &Property) -> bool {
    if is_on_measures(case) {
        return unknowns(case) <= 64;
    }
    let is_first = query.id == case.properties[0].id;
    !has_tag(&query.tags, &[suite::LARGE]) && (is_first || !has_tag(&query.tags, &["size"]))
}

#[test]
fn the_oracle_confirms_every_digit_and_verdict() {
    check_all(|case, query| {
        if !is_in_the_sample(case, query) && !is_thorough() {
            return Ok(());
        }
        let answer = ask_oracle(case, query)?;
        if query.expect.has_value() {
            confirms(&answer.probability, query)?;
        }
        require!(answer.verdict == query.expect.verdict.map(Ok), "the verdict is {:?}", answer.verdict);
        Ok(())
    });
}

/// The closed form in a comment of the query, which was worked out from the definition without either engine.
pub fn closed_form<'a>(case: &'a Case, query: &Property) -> Option<&'a str> {
    let lines = case.source.text()[query.span.range().end..].lines();
    lines.take_while(|line| !line.contains("- formula:")).find_map(|line| line.trim().strip_prefix("# closed form: "))
}

#[test]
fn values_equal_their_closed_forms() {
    assert!(queries().filter_map(|(case, query)| closed_form(case, query)).count() >= 200);
    check_all(|case, query| {
        let Some(form) = closed_form(case, query) else { return Ok(()) };
        // As the reward of a start, the form is only evaluated: nothing evolves.
        let text = format!("model: {{states: [a], rewards: {{form: '{form}'}}, initial: {{a: 1}}}}");
        let constant = Case::parse("closed form", &text).map_err(|error| error.to_string())?;
        let reward = constant.model.property("R=? [ I=0 ]").unwrap();
        confirms(&ask_oracle(&constant, &reward)?.probability, query)
    });
}

#[test]
fn the_checker_is_within_its_estimate_or_gives_up() {
    check_all(|case, query| {
        let is_hard = has_tag(&query.tags, &["stiff", "beyond-f64"]);
        let is_tie = has_tag(&query.tags, &["exact-verdict"]);
        let checker = Checker::new(&case.model, &Budget::default());
        let answer = match checker.and_then(|checker| checker.answer(query, &checker::Options::default())) {
            Ok(answer) => answer,
            Err(Failure::GaveUp(_)) if is_hard => return Ok(()),
            Err(failure) => return Err(failure.to_string()),
        };
        let (found, estimate) = (answer.value, answer.error_estimate);
        if let Some(infinity) = query.expect.infinity {
            require!(found == infinity.to_f64(), "the value is {found}");
        } else if query.expect.value.is_some() {
            let (value, slack) = expected(query);
            let exact = |number| Rational::from_f64(number).ok_or("the answer is not finite");
            let error = (exact(found)? - value).abs() - slack;
            require!(
                error <= exact(estimate)?,
                "{found} is off by {:e}, with an estimate of {estimate:e}",
                error.to_f64()
            );
            let scale = found.abs().max(1.0);
            require!(is_hard || estimate < 1e-10 * scale, "the estimate is {estimate:e}");
        }
        let is_right = answer.verdict == query.expect.verdict || ((is_hard || is_tie) && answer.verdict.is_none());
        require!(is_right, "the verdict is {:?}", answer.verdict);
        Ok(())
    });
}
