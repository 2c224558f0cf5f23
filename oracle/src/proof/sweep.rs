//! Properties that differ only in their last time, answered from one evolution.
//!
//! A plan depends on the ends of its intervals only through their order and the lengths of its stages. So the plans of
//! such properties are equal but for the length of their last stage that takes time.

use qctmc_spec::property::{Accrual, Formula, Measure, Path};
use qctmc_spec::{Failure, Interval, Method, Number, Property};
use rug::Rational;

use super::ball::Ball;
use super::exact::{CommonField, Exact};
use super::horizon::last_duration;
use super::literal;
use super::question::Question;
use super::reduction::Paths;
use super::reward::Earning;
use super::run::Goal;
use crate::steering::effort::Effort;
use crate::steering::setting::{Clock, Setting};
use crate::{Enclosure, Options, Oracle};

/// A single operator whose times are all finite and rational.
pub(crate) struct Timed {
    measure: Measure,
    /// The greatest of them, which is above 0.
    pub last: Rational,
}

impl Timed {
    /// For a property that asks for just the value of such an operator, from the model's start.
    pub fn of(property: &Property) -> Option<Timed> {
        let is_plain = matches!(property.formula, Formula::Quantity(_)) && property.listed.is_none();
        let mut measure = property.formula.measure().filter(|_| is_plain && property.method == Method::Definition)?;
        if measure.has_irrational_time() {
            return None;
        }
        let last = times(&mut measure)?.into_iter().map(|time| literal::number(time)).max()?;
        (last > 0).then_some(Timed { measure, last })
    }

    /// Whether the two have their last times in the same places, and are equal elsewhere.
    pub fn is_like(&self, other: &Timed) -> bool {
        let (mut own, mut others) = (self.measure.clone(), other.measure.clone());
        let (Some(a), Some(b)) = (times(&mut own), times(&mut others)) else { return false };
        for (a, b) in a.into_iter().zip(b) {
            match (literal::number(a) == self.last, literal::number(b) == other.last) {
                (true, true) => *a = b.clone(),
                (false, false) => {}
                _ => return false,
            }
        }
        own == others
    }

    /// The values of the operators that are like this one and have these last times. They ascend, and end with its own.
    /// A tilted run, for a classical probability, has errors relative to the last value. `None` if there is none.
    pub fn values(
        &self,
        oracle: &Oracle<'_>,
        options: &Options,
        times: &[Rational],
        (bits, is_tilted): (u32, bool),
    ) -> Result<Option<Vec<(Ball, Enclosure)>>, Failure> {
        let Measure::Probability(formula) = &self.measure else {
            return if is_tilted { Ok(None) } else { self.rewards(oracle, options, times, bits).map(Some) };
        };
        let paths = Paths { formula: formula.clone(), method: Method::Definition };
        let question = Question::new(oracle, &paths, None, options, oracle.initial_states())?;
        let Some(duration) = last_duration(&question.plan) else { return Ok(None) };
        let before = Rational::from(&self.last - duration);
        let lengths: Vec<Rational> = times.iter().map(|time| Rational::from(time - &before)).collect();
        if lengths[0] <= 0 {
            return Ok(None);
        }
        let values = question.computation(&question.plan, Goal::Trace).prove(bits, |attempt| {
            let horizon = attempt.horizon(options.route)?;
            Ok(match is_tilted {
                true => horizon.tilted_values(&lengths, TILT_SECONDS)?.map(|(values, _)| values),
                false => Some(horizon.values(&lengths)?),
            })
        });
        question.exact.check_consistency()?;
        let enclose = |value: &Ball| (question.probability(value), question.enclosure(&question.probability(value)));
        Ok(values?.map(|values| values.iter().map(enclose).collect()))
    }

    fn rewards(
        &self,
        oracle: &Oracle<'_>,
        options: &Options,
        times: &[Rational],
        bits: u32,
    ) -> Result<Vec<(Ball, Enclosure)>, Failure> {
        let earning = Earning::new(oracle.dynamics.model, self.measure.clone())?;
        let field = CommonField::new(Exact::after(oracle.groundwork, options.exact_effort, &options.budget));
        let (effort, clock) = (Effort { bits, ..Effort::first(options) }, Clock::new(f64::INFINITY));
        let values = earning.at_times(&Setting::new(oracle, options, &field, effort, &self.last, &clock)?, times);
        field.exact.check_consistency()?;
        let enclosed = |value: Ball| (value.clone(), Enclosure::of(&value));
        Ok(values?.into_iter().map(enclosed).collect())
    }
}

/// The estimated seconds that the weights of a tilt may take.
const TILT_SECONDS: f64 = 5.0;

/// All times of an operator, unless one is infinite or is not counted from the start.
fn times(measure: &mut Measure) -> Option<Vec<&mut Number>> {
    let intervals: Vec<&mut Interval> = match measure {
        Measure::Reward(_, Accrual::At(time) | Accrual::UpTo(time)) => return Some(vec![time]),
        Measure::Probability(Path::Until { phases, .. }) => {
            phases.iter_mut().map(|phase| &mut phase.interval).collect()
        }
        Measure::Probability(
            Path::Globally { interval, .. } | Path::WeakUntil { interval, .. } | Path::Release { interval, .. },
        ) => vec![interval],
        _ => return None,
    };
    let mut times = Vec::new();
    for Interval { lower, upper, .. } in intervals {
        times.extend([lower, upper.as_mut()?]);
    }
    Some(times)
}
