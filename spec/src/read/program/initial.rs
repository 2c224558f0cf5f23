//! The search for the initial states. Variables get their values one by one, and a part that already fails the
//! condition is not gone on with.

use std::ops::RangeInclusive;

use super::Program;
use super::typed::Truth;
use crate::read::Result;
use crate::{Source, limits};

/// Calls `found` with each initial state. `is_worth_going_on` is called now and then.
pub(super) fn search(
    program: &Program,
    source: &Source,
    mut found: impl FnMut(&[i64]) -> Result<()>,
    is_worth_going_on: impl Fn() -> Result<()>,
) -> Result<()> {
    let (condition, candidates) = (&program.initial_condition, candidates(program));
    // The values still to try for each variable of `state`, and for the one after them.
    let mut untried: Vec<RangeInclusive<i64>> = Vec::new();
    let mut state = Vec::new();
    for step in 0..limits::INITIAL_CANDIDATES {
        if step % (1 << 12) == 0 {
            is_worth_going_on()?;
        }
        if state.len() == candidates.len() {
            if condition.holds(&state).map_err(|fault| program.layout.explain(fault, &state, source))? {
                found(&state)?;
            }
        } else if settled(condition, &state) != Some(false) {
            untried.push(candidates[state.len()].clone());
        }
        let value = loop {
            let Some(values) = untried.last_mut() else { return Ok(()) };
            match values.next() {
                Some(value) => break value,
                None => drop(untried.pop()),
            }
        };
        state.truncate(untried.len() - 1);
        state.push(value);
    }
    let message = format!("the search for the initial states passes the limit of {} steps", limits::INITIAL_CANDIDATES);
    Err(source.diagnose(program.initial_span, message).with_help("give each variable a range or a value").at_limit())
}

/// For each variable, the values that its declaration and the condition's plain comparisons leave.
fn candidates(program: &Program) -> Vec<RangeInclusive<i64>> {
    let declared = program.layout.variables.iter().zip(&program.initial_values);
    let mut ranges: Vec<_> =
        declared.map(|(variable, value)| value.map_or(variable.range.clone(), |value| value..=value)).collect();
    narrow(&program.initial_condition, &mut ranges);
    ranges
}

fn narrow(condition: &Truth, ranges: &mut [RangeInclusive<i64>]) {
    match condition {
        Truth::And(pair) => [&pair.0, &pair.1].into_iter().for_each(|part| narrow(part, ranges)),
        Truth::Within(variable, allowed) => {
            let range = &mut ranges[*variable];
            *range = *allowed.start().max(range.start())..=*allowed.end().min(range.end());
        }
        _ => {}
    }
}

/// The truth of the condition, if the first variables alone settle it.
fn settled(condition: &Truth, first: &[i64]) -> Option<bool> {
    let junction = |(left, right): &(Truth, Truth), decisive: bool| match (settled(left, first), settled(right, first))
    {
        (Some(truth), _) | (_, Some(truth)) if truth == decisive => Some(decisive),
        (left, right) => left.and(right),
    };
    match condition {
        Truth::Not(operand) => settled(operand, first).map(|truth| !truth),
        Truth::And(pair) => junction(pair, false),
        Truth::Or(pair) => junction(pair, true),
        _ => condition.holds(first).ok(),
    }
}
