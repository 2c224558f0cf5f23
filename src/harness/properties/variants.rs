//! The engines agree on variants of a case that take ways of their own: many times at once, and rare events.

use qctmc_spec::Method;
use qctmc_spec::property::{Condition, Measure, Path};

use super::agreement::compare;
use super::engines::{Attempt, Engine, Reading, Request};
use super::tolerances::{LEAST_RELATIVE_VALUE, RARE_EVENT, RELATIVE_ERROR};
use super::trial::Trial;
use super::{Judged, scaled};
use crate::harness::expression::constant;
use crate::harness::question::Question;
use crate::harness::tree::times;
use crate::simulator::timeline::rational;

/// The last time of a formula is multiplied by these quarters: out of order, and with one twice, as a caller may.
const QUARTERS: [usize; 6] = [4, 5, 11, 8, 8, 16];

/// What a sweep finds for all its times at once is what the oracle proves for each alone.
pub(super) fn many_times(trial: &Trial, engine: Engine) -> Judged {
    let mut judged = 0;
    for question in trial.single_operators().iter().filter(|question| question.method == Method::Definition) {
        let Some(measure) = question.formula.measure() else { continue };
        let Some(later) =
            QUARTERS.iter().map(|&quarters| with_later_end(&measure, quarters)).collect::<Option<Vec<_>>>()
        else {
            continue;
        };
        let sweep = trial.asking(later)?;
        let request = Request { is_sweep: true, ..Request::default() };
        let together = engine.read(&sweep.case.model, &sweep.case.properties, request)?;
        let alone = sweep.readings(Engine::Oracle, false)?;
        judged += sweep.each_query(|query| compare(&together[query], &alone[query]))?.min(1);
    }
    Ok(judged)
}

/// `None` if it names no time. The first of the greatest times is an upper end if any is, so no interval is reversed.
fn with_later_end(measure: &Measure, quarters: usize) -> Option<Measure> {
    let mut measure = measure.clone();
    let last = times(&mut measure).into_iter().rev().max_by_key(|time| rational(time))?;
    *last = scaled(last, quarters, 4);
    Some(measure)
}

/// With every jump into a classical chain's target made rare, the checker's estimate is small beside the value: from the
/// start, and from each state.
pub(super) fn rare_events(trial: &Trial, engine: Engine) -> Judged {
    let (mut model, target) = (trial.model(), trial.target());
    if model.dimension > 1 {
        return Ok(0);
    }
    for jump in model.jumps.iter_mut().filter(|jump| target.contains(jump.to) && !target.contains(jump.from)) {
        jump.rate = Some(jump.rate.take().unwrap_or(1.into()) * constant(RARE_EVENT));
    }
    let singles = trial.single_operators().into_iter().filter(|question| question.method == Method::Definition);
    let mut measures: Vec<Measure> = singles.filter_map(|question| question.formula.measure()).collect();
    measures.retain(|measure| matches!(measure, Measure::Probability(_) | Measure::Share(_)));
    measures.extend(measures.first().and_then(as_weak_until));
    measures.push(Measure::Share(target));
    let everywhere = Condition::States(model.states.iter().map(|_| true).collect());
    let listed = |measure: Measure| Question { listed: Some(everywhere.clone()), ..measure.into() };
    let rare = Trial::of(model, measures.into_iter().map(listed))?;
    let (found, proven) = (rare.readings(engine, false)?, rare.readings(Engine::Oracle, false)?);
    let questions = rare.questions();
    rare.each_query(|query| {
        compare(&found[query], &proven[query])?;
        let is_gentle = rare.rates().is_some_and(|rates| rates.is_gentle(&questions[query]));
        if !is_gentle {
            return Ok(false);
        }
        require_digits(&found[query], &proven[query]).map_err(|message| format!("{message} in\n{}", rare.case))
    })
}

/// For an until that ends in `f U[s,t] g`, `f W<=t g`. That is rare where paths soon leave f, and is found as 1 minus a
/// probability.
fn as_weak_until(measure: &Measure) -> Option<Measure> {
    let Measure::Probability(Path::Until { phases, target }) = measure else { return None };
    let (holds, mut interval) = phases.last().map(|phase| (phase.holds.clone(), phase.interval.clone()))?;
    interval.lower = scaled(&interval.lower, 0, 1);
    interval.lower_closed = true;
    Some(Measure::Probability(Path::WeakUntil { holds, interval, target: target.clone() }))
}

/// Whether one of the values is so small that an absolute estimate would not do.
fn require_digits(found: &Attempt<Reading>, proven: &Attempt<Reading>) -> Result<bool, String> {
    let (Ok(found), Ok(proven)) = (found, proven) else { return Ok(false) };
    let (value, mut is_tiny) = (proven.value.middle(), false);
    if value >= LEAST_RELATIVE_VALUE {
        require!(found.value.width() <= RELATIVE_ERROR * value, "{} is wide for {value:e}", found.value);
        is_tiny = value < RELATIVE_ERROR.powi(3);
    }
    for ((state, found), (_, proven)) in found.per_state.iter().zip(&proven.per_state) {
        is_tiny |= require_digits(found, proven).map_err(|message| format!("from state {state}: {message}"))?;
    }
    Ok(is_tiny)
}
