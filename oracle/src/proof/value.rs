//! The answer to a query: its probability, and with it the final state and the closed form.

use qctmc_spec::Failure;
use qctmc_spec::property::Path;
use rug::float::Round;
use rug::{Float, Rational};

use crate::proof::ball::{Ball, Mag};
use crate::proof::question::Question;
use crate::proof::reduction::Plan;
use crate::proof::run::{Goal, Run};
use crate::proof::verdict::Verdict;
use crate::steering::search::{Search, accuracy, bits_for};
use crate::steering::shortfall::shortfall;
use crate::steering::verdict::pursue;
use crate::{Answer, ClosedForm, Enclosure, Route, State};

/// A run with an error above 2^-WIDE_BITS has not resolved an unbounded stage.
const WIDE_BITS: i64 = 10;
/// Such a stage is cut off after 2^CUT_OFF_BITS times the model's shortest time scale.
const CUT_OFF_BITS: i32 = 64;
/// The estimated seconds that a run up to that cut may take.
const CUT_OFF_SECONDS: f64 = 5.0;

pub(crate) fn answer(question: &Question<'_>) -> Result<Answer, Failure> {
    if let Some(answer) = certain_answer(question) {
        return Ok(answer);
    }
    computed_answer(question).or_else(|failure| evident_answer(question, &failure).ok_or(failure))
}

/// A target that is certain may be reached so slowly that no solve is cheap. The graph tells at once.
fn certain_answer(question: &Question<'_>) -> Option<Answer> {
    if question.options.state || question.options.exact || question.plan.is_bounded() || !question.is_certain_by_graph()
    {
        return None;
    }
    let value = Ball::one(question.oracle.dynamics.precision());
    let verdict = question.threshold.as_ref().map(|threshold| {
        let mut verdict = Verdict::open(threshold);
        verdict.narrow(question, &value, question.is_complement);
        verdict.confirmed(question)
    });
    Some(Answer {
        probability: question.enclosure(&question.probability(&value)),
        shortfall: None,
        verdict: verdict.transpose().ok()?,
        closed_form: None,
        state: None,
        per_state: Vec::new(),
    })
}

/// A verdict that is the same for all probabilities, as that of `P>=0` is, stands although no value was found.
fn evident_answer(question: &Question<'_>, failure: &Failure) -> Option<Answer> {
    if matches!(failure, Failure::Invalid(_)) || failure.is_contradiction() {
        return None;
    }
    let verdict = Verdict::evident(question)?;
    Some(Answer {
        probability: Enclosure::new(Float::new(2), Float::with_val(2, 1)),
        shortfall: Some(failure.to_string()),
        verdict: Some(Ok(verdict)),
        closed_form: question.options.exact.then(|| Err(failure.to_string())),
        state: question.options.state.then(|| Err(failure.to_string())),
        per_state: Vec::new(),
    })
}

fn computed_answer(question: &Question<'_>) -> Result<Answer, Failure> {
    let options = question.options;
    let wanted = bits_for(options.digits);
    let goal = if options.state && !question.is_complement { Goal::Blocks } else { Goal::Trace };
    let mut search = Search::new(question.computation(&question.plan, goal), wanted)?;
    let value = sharpen(question, &mut search, wanted)?;
    let obstacle = search.obstacle.take();
    let mut probability = question.probability(&value);
    let verdict = question.threshold.as_ref().map(|threshold| {
        let mut verdict = Verdict::open(threshold);
        verdict.narrow(question, &value, question.is_complement);
        pursue(&mut verdict, question, &mut search);
        verdict
    });
    search.check_model()?;

    // An exact value that has been found for any reason is held against the balls before it is used.
    let solution = if options.exact { Some(question.solution()) } else { question.known_solution().map(Ok) };
    let exact = solution.map(|solution| {
        let solution = solution?;
        let enclose = || solution.enclose(wanted + 2);
        let is_needed = options.exact || certain_digits(&probability) < options.digits;
        Ok::<_, Failure>((solution, if is_needed { enclose() } else { question.exact.as_a_check(enclose) }?))
    });
    if let Some(Ok((solution, ball))) = &exact {
        let ball =
            solution.rational().map_or(ball.clone(), |rational| Ball::enclosing(rational, probability.precision()));
        check_agreement(&probability, &ball)?;
        check_agreement(&question.probability(&search.run.trace()), &ball)?;
        let is_wanted = solution.rational().is_some() || accuracy(&probability) < f64::from(wanted);
        if is_wanted && ball.radius() < probability.radius() {
            probability = ball;
        }
    }
    let verdict = verdict.map(|verdict| verdict.confirmed(question)).transpose()?;
    let closed_form = exact.filter(|_| options.exact).map(|exact| {
        let form = exact
            .and_then(|(solution, ball)| Ok(ClosedForm { text: solution.text()?, enclosure: Enclosure::of(&ball) }));
        form.map_err(|failure| failure.to_string())
    });

    if probability.radius() >= Mag::power_of_two(-1) && accuracy(&probability) < 1.0 {
        return Err(Failure::GaveUp(shortfall(question, &probability, obstacle)));
    }
    let is_short = certain_digits(&probability) < options.digits;
    Ok(Answer {
        state: options.state.then(|| state(question, &search.run, &probability)),
        shortfall: is_short.then(|| shortfall(question, &probability, obstacle)),
        probability: question.enclosure(&probability),
        verdict,
        closed_form,
        per_state: Vec::new(),
    })
}

/// The value of the question's plan, such that the probability has `wanted` bits if they can be had.
fn sharpen(question: &Question<'_>, search: &mut Search<'_>, wanted: u32) -> Result<Ball, Failure> {
    let precision = search.run.precision;
    let is_near_one = |run: &Run| is_resolved(&run.trace()) && run.trace().contains(&1.into());
    let was_near_one = is_near_one(&search.run);
    if was_near_one && question.is_plan_certain(search.bits) {
        return Ok(Ball::one(precision));
    }
    let mut is_zero = false;
    let settles = || {
        is_zero = question.is_provably_zero();
        is_zero
    };
    search.sharpen(wanted, |run| Ok(question.probability(&run.trace())), settles)?;
    let value = search.run.trace();
    if is_zero {
        check_agreement(&question.probability(&value), &Ball::zero(precision))?;
        Ok(question.probability(&Ball::zero(precision)))
    } else if !was_near_one && is_near_one(&search.run) && question.is_plan_certain(search.bits) {
        Ok(Ball::one(precision))
    } else if is_resolved(&value) || question.plan.is_bounded() {
        Ok(value)
    } else {
        Ok(by_cutting_off(question, wanted).unwrap_or(value))
    }
}

pub(crate) fn is_resolved(value: &Ball) -> bool {
    value.radius() < Mag::power_of_two(-WIDE_BITS)
}

/// Bounds the value of an unbounded plan by the paths that are known, after a long time, to be in it or outside it.
fn by_cutting_off(question: &Question<'_>, wanted: u32) -> Option<Ball> {
    let scale = i32::try_from(question.oracle.scale.exponent_above()).ok().filter(|scale| scale.abs() < 1 << 16)?;
    let time = Rational::from(1) << (CUT_OFF_BITS - scale);
    let at_least = |plan: &Plan| {
        let run = question.computation(&plan.cut_off(&time), Goal::Trace).run(wanted, Route::Cheapest, CUT_OFF_SECONDS);
        run.ok().flatten().map(|run| run.trace())
    };
    let inside = at_least(&question.plan).filter(|_| question.oracle.is_start_positive)?;
    let one = Ball::one(inside.precision());
    let upper = question.opposite().and_then(at_least).map_or(one.upper(), |outside| (&one - &outside).upper());
    Some(Ball::between(&inside.lower(), &upper, inside.precision()))
}

/// The two routes are proofs by different roads. If they contradict each other, neither may be reported.
pub(crate) fn check_agreement(taylor: &Ball, exact: &Ball) -> Result<(), Failure> {
    let [taylor, exact] = [taylor, exact].map(Enclosure::of);
    if taylor.overlaps(&exact) {
        return Ok(());
    }
    let [(a, b), (c, d)] = [taylor, exact].map(|enclosure| enclosure.decimal_bounds(40));
    Err(Failure::contradiction(format_args!("the numerical route gives [{a}, {b}] and exact algebra [{c}, {d}]")))
}

/// The greatest n for which the width of the ball is at most 10^-n of each of its points. Its points then differ by
/// less than one unit of their n-th significant digit.
pub(crate) fn certain_digits(value: &Ball) -> u32 {
    if value.radius().is_zero() {
        return u32::MAX;
    }
    if value.contains_zero() {
        return 0;
    }
    let (lower, upper) = (value.lower(), value.upper());
    let width = Float::with_val_round(64, &upper - &lower, Round::Up).0;
    let least = lower.abs().min(&upper.abs());
    let mut ratio = Float::with_val_round(64, &least / &width, Round::Down).0;
    ratio.log10_round(Round::Down);
    ratio.to_u32_saturating_round(Round::Down).unwrap_or(0)
}

fn state(question: &Question<'_>, run: &Run, probability: &Ball) -> Result<State, String> {
    if matches!(question.paths.formula, Path::WeakUntil { .. } | Path::Release { .. }) {
        return Err("W and R have no final state".into());
    }
    if question.is_complement {
        return Err("an unbounded G has no final state: no path is ever known to satisfy it".into());
    }
    // A positive operator with trace 0 is 0.
    let is_zero = probability.is_zero() && question.oracle.is_start_positive;
    if !is_zero && !is_resolved(&run.trace()) && !question.plan.is_bounded() {
        return Err(shortfall(question, &run.trace(), None));
    }
    let blocks = if is_zero { Ok(Vec::new()) } else { run.blocks(&question.options.budget) };
    let blocks = blocks.map_err(|failure| failure.to_string())?;
    Ok(State::from_coordinates(blocks, question.oracle.dynamics.model.dimension))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn digits_are_significant_ones_whatever_the_size_of_the_value() {
        for (lower, upper, digits) in [
            ("0.5", "0.5", u32::MAX),
            ("0.50001", "0.50002", 4),
            ("0.50001e-40", "0.50002e-40", 4),
            ("0.50001", "0.50007", 3),
            ("-0.50002", "-0.50001", 4),
            ("1e-40", "3e-40", 0),
            ("-1e-40", "1e-33", 0),
        ] {
            let [lower, upper] = [lower, upper].map(|end| Float::with_val(100, Float::parse(end).unwrap()));
            assert_eq!(certain_digits(&Ball::between(&lower, &upper, 200)), digits, "{lower}");
        }
    }
}
