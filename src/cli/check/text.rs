//! The readable output of `qctmc check`.

use nalgebra::DMatrix;
use num_complex::Complex64;
use qctmc::spec::property::{Accrual, Measure};
use qctmc::spec::{Case, Expectation, Failure, Method, Model, Property};
use qctmc::{Options, QueryResult, checker};

use crate::cli::engines::{agreement, is_expectation_open};
use crate::cli::numbers::{self, NOT_A_PROBABILITY, title};

fn line(out: &mut String, label: &str, text: &str) {
    *out += &format!("    {label:<8} {text}\n");
}

pub fn heading(out: &mut String, case: &Case) {
    *out += &match case.description.as_deref().map(str::trim) {
        None | Some("") => format!("{}\n", case.source.name()),
        Some(description) => format!("{}: {description}\n", case.source.name()),
    };
}

fn checker_value(property: &Property, result: &QueryResult) -> Option<String> {
    Some(match result.checker.as_ref()? {
        Ok(answer) => estimated(property, answer),
        Err(failure) => numbers::no_answer(failure),
    })
}

/// The value, or the verdict of a formula that has none.
fn estimated(property: &Property, answer: &checker::Answer) -> String {
    match property.formula.quantity() {
        Some(_) => numbers::estimate(answer.value, answer.error_estimate),
        None => answer.verdict.map_or("undecided".into(), |verdict| format!("{verdict} (estimate)")),
    }
}

#[cfg(feature = "oracle")]
fn enclosed(property: &Property, answer: &qctmc::oracle::Answer, digits: u32) -> String {
    match (property.formula.quantity(), &answer.verdict) {
        (None, Some(Ok(verdict))) => format!("{verdict} (proven)"),
        (None, _) => "undecided".into(),
        (Some(_), _) => numbers::enclosure(&answer.probability, digits),
    }
}

/// One line for each listed state. `show` gives an answer's text and its verdict.
fn listing<T>(
    out: &mut String,
    model: &Model,
    property: &Property,
    replies: &[(usize, Result<T, Failure>)],
    show: impl Fn(&T) -> (String, Option<bool>),
) {
    for (state, reply) in replies {
        let text = match reply.as_ref().map(&show) {
            Ok((value, _)) if property.formula.threshold().is_none() => value,
            Ok((value, Some(verdict))) => format!("{value}, {verdict}"),
            Ok((value, None)) => format!("{value}, undecided"),
            Err(failure) => numbers::no_answer(failure),
        };
        line(out, "", &format!("from {}: {text}", model.states[*state]));
    }
}

/// What the state that goes with an answer is called.
fn state_title(property: &Property) -> String {
    match property.formula.measure() {
        Some(Measure::Reward(_, Accrual::At(time) | Accrual::UpTo(time))) => format!("state at time {time}"),
        Some(Measure::Share(_) | Measure::Reward(_, Accrual::LongRun)) => "long-run state".into(),
        _ => "final state".into(),
    }
}

/// The question, and all that the checker says.
pub fn fast_part(out: &mut String, model: &Model, property: &Property, result: &QueryResult) {
    *out += &format!("  {}\n", title(property));
    if property.method != Method::Definition {
        line(out, "note", NOT_A_PROBABILITY);
    }
    if let Some(value) = checker_value(property, result) {
        line(out, "checker", &value);
    }
    let Some(Ok(answer)) = &result.checker else { return };
    listing(out, model, property, &answer.per_state, |answer| (estimated(property, answer), answer.verdict));
    match &answer.state {
        Some(Ok(state)) => {
            let blocks = state.blocks.iter().map(|(index, block)| (*index, estimated_block(block, state)));
            density(out, model, property, blocks, &numbers::estimate(0.0, state.error_estimate));
        }
        Some(Err(reason)) => line(out, "", &format!("no {}: {reason}", state_title(property))),
        None => {}
    }
}

/// The entries, and under them their uncertainty. A block of zeros has no lines.
fn estimated_block(block: &DMatrix<Complex64>, state: &checker::State) -> Vec<String> {
    let largest = block.iter().map(|entry| entry.norm()).fold(0.0, f64::max);
    if largest == 0.0 {
        return Vec::new();
    }
    let entries: Vec<_> = block.transpose().iter().map(|&entry| numbers::complex(entry, largest)).collect();
    let error = numbers::error(state.error_estimate + numbers::complex_rounding(largest));
    let mut lines = numbers::lay_out(&entries, block.nrows());
    lines.push(format!("each part ± {error} (estimate)"));
    lines
}

/// The checker's answer to a query that the oracle has not come to.
pub fn preview(property: &Property, result: &QueryResult) -> Option<String> {
    checker_value(property, result).map(|value| format!("    ahead    {}: checker {value}", title(property)))
}

/// All that the oracle says, and the conclusions.
pub fn proven_part(out: &mut String, model: &Model, property: &Property, result: &QueryResult, options: &Options) {
    let verdict = match result.verdict {
        Some(verdict) => format!("{verdict} (by the checker's estimate)"),
        None if matches!(result.checker, Some(Ok(_))) => match property.formula.threshold() {
            Some(_) => "undecided: the threshold is within the checker's estimate".into(),
            None => "undecided: the checker's estimates leave a comparison open".into(),
        },
        None => "undecided: no engine answered".into(),
    };
    #[cfg(feature = "oracle")]
    let verdict = oracle_part(out, model, property, result, options.digits).unwrap_or(verdict);
    #[cfg(not(feature = "oracle"))]
    let _ = (model, options);
    if property.formula.is_condition() {
        line(out, "verdict", &verdict);
    }
    let conclusions = [
        agreement(result).map(String::from),
        result.expectation_met.map(|met| match met {
            true => "expectation met".into(),
            false => format!("EXPECTATION FAILED: expected {}", expected(&property.expect)),
        }),
        is_expectation_open(property, result)
            .then(|| format!("EXPECTATION NOT CHECKED: no answer can confirm {}", expected(&property.expect))),
    ];
    let conclusions: Vec<String> = conclusions.into_iter().flatten().collect();
    if !conclusions.is_empty() {
        *out += &format!("    {}\n", conclusions.join("; "));
    }
}

/// Gives the oracle's verdict in words, if it has answered a threshold.
#[cfg(feature = "oracle")]
fn oracle_part(
    out: &mut String,
    model: &Model,
    property: &Property,
    result: &QueryResult,
    digits: u32,
) -> Option<String> {
    let answer = match result.oracle.as_ref()? {
        Ok(answer) => answer,
        Err(failure) => {
            line(out, "oracle", &numbers::no_answer(failure));
            return None;
        }
    };
    line(out, "oracle", &enclosed(property, answer, digits));
    if let (Some(reason), Some(_)) = (&answer.shortfall, property.formula.quantity()) {
        line(out, "", &format!("fewer than {digits} digits: {reason}"));
    }
    listing(out, model, property, &answer.per_state, |answer| {
        (enclosed(property, answer, digits), answer.verdict.clone().and_then(Result::ok))
    });
    match &answer.state {
        Some(Ok(state)) => {
            let blocks = state.blocks.iter().map(|(index, block)| (*index, numbers::block(block, model.dimension)));
            density(out, model, property, blocks, "0 (proven, exact)");
        }
        Some(Err(reason)) => line(out, "", &format!("no {}: {reason}", state_title(property))),
        None => {}
    }
    match &answer.closed_form {
        Some(Ok(form)) => line(out, "exact", &form.text),
        Some(Err(reason)) => line(out, "exact", &format!("undecided: {reason}")),
        None => {}
    }
    answer.verdict.as_ref().map(|verdict| match verdict {
        Ok(verdict) => format!("{verdict} (proven)"),
        Err(reason) => format!("undecided: {reason}"),
    })
}

/// Writes the lines of each classical state's block, or `zero` if there are none.
fn density(
    out: &mut String,
    model: &Model,
    property: &Property,
    blocks: impl Iterator<Item = (usize, Vec<String>)>,
    zero: &str,
) {
    let title = state_title(property);
    let mut blocks = blocks.filter(|(_, rows)| !rows.is_empty()).peekable();
    if blocks.peek().is_none() {
        return line(out, "", &format!("the {title} is {zero}"));
    }
    for (state, rows) in blocks {
        line(out, "", &format!("{title} in {}:", model.states[state]));
        rows.iter().for_each(|row| line(out, "", &format!("  {row}")));
    }
}

fn expected(expectation: &Expectation) -> String {
    let value = expectation.value.as_ref().map(|value| match &expectation.tolerance {
        Some(tolerance) => format!("{value} ± {tolerance}"),
        None => value.to_string(),
    });
    let value = value.or(expectation.infinity.map(|infinity| infinity.to_f64().to_string()));
    value.into_iter().chain(expectation.verdict.map(|verdict| verdict.to_string())).collect::<Vec<_>>().join(" and ")
}
