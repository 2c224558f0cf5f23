//! The readable output of `qctmc check`.

use std::io::{Result, Write};

use num_complex::Complex64;
use qctmc::spec::{Case, Expectation, Method, Model, Query};
use qctmc::{Options, QueryResult};

use super::Tally;
use crate::cli::numbers::{self, NOT_A_PROBABILITY, title};
use crate::cli::status::Status;

fn line(out: &mut impl Write, label: &str, text: &str) -> Result<()> {
    writeln!(out, "    {label:<8} {text}")
}

pub fn heading(out: &mut impl Write, case: &Case) -> Result<()> {
    match case.description.as_deref().map(str::trim) {
        None | Some("") => writeln!(out, "{}", case.source.name()),
        Some(description) => writeln!(out, "{}: {description}", case.source.name()),
    }
}

fn checker_value(result: &QueryResult) -> Option<String> {
    Some(match result.checker.as_ref()? {
        Ok(answer) => numbers::estimate(answer.value, answer.error_estimate),
        Err(failure) => format!("gave up: {failure}"),
    })
}

/// The question, and all that the checker says.
pub fn fast_part(out: &mut impl Write, model: &Model, query: &Query, result: &QueryResult) -> Result<()> {
    writeln!(out, "  {}", title(query))?;
    if query.method != Method::Definition {
        line(out, "note", NOT_A_PROBABILITY)?;
    }
    checker_value(result).map_or(Ok(()), |value| line(out, "checker", &value))?;
    let state = result.checker.iter().flatten().find_map(|answer| answer.state.as_ref());
    final_state(out, model, state, |state| {
        state.blocks.iter().map(|(state, block)| (*state, block.transpose().iter().copied().collect())).collect()
    })
}

/// The checker's answers to queries that the oracle has not come to.
pub fn preview<'a>(out: &mut impl Write, ahead: impl Iterator<Item = (&'a Query, &'a QueryResult)>) -> Result<()> {
    for (query, result) in ahead {
        if let Some(value) = checker_value(result) {
            line(out, "ahead", &format!("{}: checker {value}", title(query)))?;
        }
    }
    Ok(())
}

/// All that the oracle says, and the conclusions.
pub fn proven_part(
    out: &mut impl Write,
    model: &Model,
    query: &Query,
    result: &QueryResult,
    options: &Options,
) -> Result<()> {
    let verdict = match result.verdict {
        Some(verdict) => format!("{verdict} (by the checker's estimate)"),
        None if matches!(result.checker, Some(Ok(_))) => {
            "undecided: the threshold is within the checker's estimate".into()
        }
        None => "undecided: no engine answered".into(),
    };
    #[cfg(feature = "oracle")]
    let verdict = oracle_part(out, model, result, options.digits)?.unwrap_or(verdict);
    #[cfg(not(feature = "oracle"))]
    let _ = (model, options);
    if query.threshold.is_some() {
        line(out, "verdict", &verdict)?;
    }
    let conclusions = [
        result.agree.map(|agree| numbers::agreement(agree).into()),
        result.expectation_met.map(|met| match met {
            true => "expectation met".into(),
            false => format!("EXPECTATION FAILED: expected {}", expected(&query.expect)),
        }),
    ];
    let conclusions: Vec<String> = conclusions.into_iter().flatten().collect();
    if conclusions.is_empty() { Ok(()) } else { writeln!(out, "    {}", conclusions.join("; ")) }
}

/// Gives the oracle's verdict in words, if it has answered a threshold.
#[cfg(feature = "oracle")]
fn oracle_part(out: &mut impl Write, model: &Model, result: &QueryResult, digits: u32) -> Result<Option<String>> {
    let answer = match &result.oracle {
        Some(Ok(answer)) => answer,
        Some(Err(failure)) => return line(out, "oracle", &format!("gave up: {failure}")).map(|()| None),
        None => return Ok(None),
    };
    line(out, "oracle", &numbers::enclosure(&answer.probability, digits))?;
    if let Some(reason) = &answer.shortfall {
        line(out, "", &format!("fewer than {digits} digits: {reason}"))?;
    }
    final_state(out, model, answer.state.as_ref(), |state| {
        let midpoint = |entry: &qctmc::oracle::ComplexEnclosure| Complex64::new(entry.re.to_f64(), entry.im.to_f64());
        state.blocks.iter().map(|(state, block)| (*state, block.iter().map(midpoint).collect())).collect()
    })?;
    match &answer.closed_form {
        Some(Ok(form)) => line(out, "exact", &form.text)?,
        Some(Err(reason)) => line(out, "exact", &format!("undecided: {reason}"))?,
        None => {}
    }
    Ok(answer.verdict.as_ref().map(|verdict| match verdict {
        Ok(verdict) => format!("{verdict} (proven)"),
        Err(reason) => format!("undecided: {reason}"),
    }))
}

/// `blocks` gives the entries of each classical state's block, row by row.
fn final_state<S>(
    out: &mut impl Write,
    model: &Model,
    state: Option<&std::result::Result<S, String>>,
    blocks: impl Fn(&S) -> Vec<(usize, Vec<Complex64>)>,
) -> Result<()> {
    let mut blocks = match state {
        Some(Ok(state)) => blocks(state),
        Some(Err(reason)) => return line(out, "", &format!("no final state: {reason}")),
        None => return Ok(()),
    };
    blocks.retain(|(_, block)| block.iter().any(|entry| *entry != Complex64::ZERO));
    if blocks.is_empty() {
        return line(out, "", "the final state rounds to zero");
    }
    for (state, block) in blocks {
        line(out, "", &format!("final state in {}:", model.states[state]))?;
        let largest = block.iter().map(|entry| entry.norm()).fold(0.0, f64::max);
        for row in block.chunks(model.dimension) {
            let entries: Vec<_> = row.iter().map(|&entry| numbers::complex(entry, largest)).collect();
            line(out, "", &format!("  {}", entries.join("  ")))?;
        }
    }
    Ok(())
}

fn expected(expectation: &Expectation) -> String {
    let value = expectation.value.as_ref().map(|value| match &expectation.tolerance {
        Some(tolerance) => format!("{value} ± {tolerance}"),
        None => value.to_string(),
    });
    value.into_iter().chain(expectation.verdict.map(|verdict| verdict.to_string())).collect::<Vec<_>>().join(" and ")
}

pub fn summary(out: &mut impl Write, tally: &Tally) -> Result<()> {
    if tally.statuses.len() > 1 {
        let count = |wanted| tally.statuses.iter().filter(|&&status| status == wanted).count();
        let (answered, failed, open) = (count(Status::Answered), count(Status::Failed), count(Status::NoAnswer));
        writeln!(
            out,
            "{} queries: {answered} answered, {failed} failed, {open} undecided or at a limit",
            tally.statuses.len()
        )?;
    }
    if tally.refusals > 0 {
        writeln!(
            out,
            "invalid on purpose: {} of {} refused as expected",
            tally.refusals - tally.missed_refusals,
            tally.refusals
        )?;
    }
    Ok(())
}
