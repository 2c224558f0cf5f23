//! Rounds a formula, and joins it with its model. This is where the typed tree meets the protocol's types.

use num_rational::BigRational;
use qctmc_spec::property::{self as tree, Accrual};
use qctmc_spec::{self as spec, Number, Property, StateSet};

use super::reward::round_reward;
use super::{OUT_OF_RANGE, in_range, nearest};
use crate::check::rational;
use crate::conformance::measure::{self, Measure};
use crate::conformance::request::{Formula, Interval, Model, PROTOCOL, Path, Phase, Threshold};
use crate::conformance::{MeasureRequest, Message, Request};

const NOT_CARRIED: &str = "the protocol carries single operators only";

/// The request for a property of `original`, of which `model` is the rounded form. Its id is 0.
pub fn round_question(
    original: &spec::Model,
    mut model: Model,
    property: &Property,
    is_valid: bool,
) -> Result<Message, String> {
    let (text, threshold) = (property.text.clone(), property.formula.threshold().map(threshold).transpose()?);
    let measure = match property.formula.measure().ok_or(NOT_CARRIED)? {
        tree::Measure::Probability(tree::Path::Next { interval: span, target }) => {
            Measure::Next { interval: interval(&span)?, target: set(&target) }
        }
        tree::Measure::Probability(tree::Path::WeakUntil { holds, interval: span, target }) => {
            Measure::WeakUntil { holds: set(&holds), interval: interval(&span)?, target: set(&target) }
        }
        tree::Measure::Probability(tree::Path::Release { releases, interval: span, holds }) => {
            Measure::Release { releases: set(&releases), interval: interval(&span)?, holds: set(&holds) }
        }
        tree::Measure::Probability(other) => {
            let formula = Formula { text, threshold, path: path(other)? };
            return Ok(Message::Path(Request { protocol: PROTOCOL, id: 0, model, formula }));
        }
        tree::Measure::Share(holds) => Measure::Share { holds: set(&holds) },
        tree::Measure::TimeUntil(target) => Measure::MeanTime { target: set(&target) },
        tree::Measure::Reward(name, accrual) => {
            let written = original.reward(&name).ok_or("the model has no such reward")?;
            counted(round_reward(original, written, &mut model, is_valid)?, accrual)?
        }
        _ => return Err(NOT_CARRIED.into()),
    };
    let formula = measure::Formula { text, threshold, measure };
    Ok(Message::Measure(MeasureRequest { protocol: PROTOCOL, id: 0, model, formula }))
}

fn counted(reward: measure::Reward, accrual: Accrual) -> Result<Measure, String> {
    Ok(match accrual {
        Accrual::At(time) => {
            let (time, time_exact) = moment(&time)?;
            Measure::Instant { reward, time, time_exact }
        }
        Accrual::UpTo(time) => {
            let (time, time_exact) = moment(&time)?;
            Measure::Cumulative { reward, time, time_exact }
        }
        Accrual::Total => Measure::Total { reward },
        Accrual::Until(target) => Measure::ReachReward { reward, target: set(&target) },
        Accrual::LongRun => Measure::LongRun { reward },
        _ => return Err(NOT_CARRIED.into()),
    })
}

fn path(path: tree::Path) -> Result<Path, String> {
    let phase = |phase: &spec::Phase| Ok(Phase { holds: set(&phase.holds), interval: interval(&phase.interval)? });
    Ok(match path {
        tree::Path::Until { phases, target } => {
            Path::Until { phases: phases.iter().map(phase).collect::<Result<_, String>>()?, target: set(&target) }
        }
        tree::Path::Globally { interval: span, holds } => {
            Path::Globally { interval: interval(&span)?, holds: set(&holds) }
        }
        tree::Path::Cylinder { states, sojourns } => {
            Path::Cylinder { states, sojourns: sojourns.iter().map(interval).collect::<Result<_, _>>()? }
        }
        _ => return Err(NOT_CARRIED.into()),
    })
}

fn threshold(threshold: spec::Threshold) -> Result<Threshold, String> {
    let exact: BigRational = rational(&threshold.bound);
    let bound = Some(nearest(&exact)).filter(|bound| bound.is_finite()).ok_or(OUT_OF_RANGE)?;
    Ok(Threshold { comparison: threshold.comparison.to_string(), bound, bound_exact: exact.to_string() })
}

fn interval(interval: &spec::Interval) -> Result<Interval, String> {
    let (lower, lower_exact) = moment(&interval.lower)?;
    let (upper, upper_exact) = interval.upper.as_ref().map(moment).transpose()?.unzip();
    let spec::Interval { lower_closed, upper_closed, .. } = *interval;
    Ok(Interval { lower, lower_exact, lower_closed, upper, upper_exact, upper_closed })
}

/// A time as a float, and as an integer or a fraction.
fn moment(time: &Number) -> Result<(f64, String), String> {
    if !time.is_rational() {
        return Err(format!("the protocol carries rational times only, and `{time}` is none"));
    }
    let exact = rational(time);
    Ok((in_range(&exact)?, exact.to_string()))
}

fn set(states: &StateSet) -> Vec<usize> {
    states.iter().collect()
}
