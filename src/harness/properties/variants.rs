//! The engines agree on variants of a case that take ways of their own: many times at once, and rare events.

use qctmc_spec::Method;
use qctmc_spec::property::{Measure, Path};

use super::agreement::compare;
use super::engines::{Engine, Request};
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

/// With every jump into a classical chain's target made rare, the checker's estimate is small beside the value.
pub(super) fn rare_events(trial: &Trial, engine: Engine) -> Judged {
    let (mut model, target) = (trial.model(), trial.target());
    if model.dimension > 1 {
        return Ok(0);
    }
    for jump in model.jumps.iter_mut().filter(|jump| target.contains(jump.to) && !target.contains(jump.from)) {
        jump.rate = Some(jump.rate.take().unwrap_or(1.into()) * constant(RARE_EVENT));
    }
    let is_direct = |question: &Question| {
        let is_sum =
            matches!(question.formula.measure(), Some(Measure::Probability(Path::Until { .. }) | Measure::Share(_)));
        is_sum && question.method == Method::Definition
    };
    let share = Question::from(Measure::Share(target));
    let rare = Trial::of(model, trial.single_operators().into_iter().filter(is_direct).chain([share]))?;
    let (found, proven) = (rare.readings(engine, false)?, rare.readings(Engine::Oracle, false)?);
    let questions = rare.questions();
    rare.each_query(|query| {
        compare(&found[query], &proven[query])?;
        // A finite stage before an unbounded one adds an absolute error.
        let spans = questions[query].spans();
        let has_no_time = spans.iter().all(|span| span.upper.is_none() && span.lower.numerator().is_zero());
        if !questions[query].is_bounded() && !has_no_time {
            return Ok(false);
        }
        let is_gentle = rare.rates().is_some_and(|rates| rates.is_gentle(&questions[query]));
        let (Ok(found), Ok(proven), true) = (&found[query], &proven[query], is_gentle) else { return Ok(false) };
        let value = proven.value.middle();
        if value < LEAST_RELATIVE_VALUE {
            return Ok(false);
        }
        require!(
            found.value.width() <= RELATIVE_ERROR * value,
            "{} is wide for {value:e} in\n{}",
            found.value,
            rare.case
        );
        Ok(value < RELATIVE_ERROR.powi(3))
    })
}
