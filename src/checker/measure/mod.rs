//! The value of one operator: from the model's start, from each state of a classical chain, or over all starts in
//! one classical state.

mod bounded;
mod long_run;
mod outlook;
mod probability;
mod range;
pub mod rational;
mod reach;
mod signs;
mod small;
mod steady;
pub mod sweep;
mod timed;
mod total;
mod unbounded;

use qctmc_spec::property::{Accrual, Measure, Path};
use qctmc_spec::{Failure, Number, StateSet};

pub use probability::published;

use super::chain::Chain;
use super::estimate::{Estimate, Outcome};
use super::evaluate::Real;
use super::exponential::rare::is_vague;
use super::limit::FAIR;
use super::observable::Origin;
use super::reward::Earning;
use super::rounding::IMPRECISE;
use super::spectrum::Spectrum;
use super::{Bounds, Options, Route, State, unknown_operator};
use timed::Span;

/// Why the estimate of a limit is of no use.
const SLOW: &str = "part of the state moves on too slowly beside the rest, or the reward's terms cancel";

/// This many states are evolved forward one by one, where the backward evolution fails or leaves a value vague.
pub const FEW_STATES: usize = 32;

/// What error is wanted of the values from many states. A relative one may take a second evolution.
#[derive(Clone, Copy, PartialEq)]
pub enum Digits {
    Absolute,
    Relative,
}

/// An operator's value from the model's start.
pub struct Measured {
    pub estimate: Estimate,
    /// If it was asked for.
    pub state: Option<Result<State, String>>,
}

/// The operators, grouped by how they are computed.
enum Question<'a> {
    Probability(&'a Path),
    Timed(Earning<'a>, Span, &'a Number),
    LongRun(Earning<'a>),
    Total(Earning<'a>),
    Reach(Earning<'a>, &'a StateSet),
}

impl<'a> Question<'a> {
    fn of(chain: &Chain, measure: &'a Measure) -> Result<Self, Failure> {
        Ok(match measure {
            Measure::Probability(path) => Question::Probability(path),
            Measure::Share(states) => Question::LongRun(Earning::Share(states)),
            Measure::TimeUntil(target) => Question::Reach(Earning::Time, target),
            Measure::Reward(name, accrual) => {
                let index = chain.model.rewards.iter().position(|reward| reward.name == *name);
                let index = index.ok_or_else(|| Failure::GaveUp(format!("the model has no reward `{name}`")))?;
                match accrual {
                    Accrual::At(time) => Question::Timed(Earning::Instant(index), Span::At, time),
                    Accrual::UpTo(time) => Question::Timed(Earning::Rate(index), Span::UpTo, time),
                    Accrual::Total => Question::Total(Earning::Rate(index)),
                    Accrual::Until(target) => Question::Reach(Earning::Rate(index), target),
                    Accrual::LongRun => Question::LongRun(Earning::Rate(index)),
                    _ => return Err(unknown_operator()),
                }
            }
            _ => return Err(unknown_operator()),
        })
    }

    /// What is to blame for an estimate that is of no use.
    fn weakness(&self) -> &'static str {
        match self {
            Question::Probability(_) => IMPRECISE,
            Question::Timed(..) => "the value is small beside the reward and the time, or the model is too stiff",
            Question::LongRun(_) | Question::Total(_) | Question::Reach(..) => SLOW,
        }
    }
}

pub fn from_start(chain: &Chain, measure: &Measure, options: &Options) -> Result<Measured, Failure> {
    let question = Question::of(chain, measure)?;
    let with_state = |estimate, state: &dyn Fn() -> Result<State, Failure>| Measured {
        estimate,
        state: options.state.then(|| state().map_err(|failure| failure.to_string())),
    };
    let measured = match question {
        Question::Probability(path) => probability::from_start(chain, path, options)?,
        Question::Timed(earning, span, time) => {
            with_state(timed::from_start(chain, earning, span, time, options)?, &|| timed::state(chain, time, options))
        }
        Question::LongRun(earning) => {
            with_state(long_run::from_start(chain, earning, options)?, &|| steady::state(chain, options))
        }
        Question::Total(earning) => Measured {
            estimate: total::from_start(chain, earning, options)?,
            state: options.state.then(|| Err("a total over all time has no state".into())),
        },
        Question::Reach(earning, target) => with_state(reach::from_start(chain, earning, target, options)?, &|| {
            Ok(probability::arrival(chain, |state| target.contains(state), true, options)?.to_state(chain.dimension))
        }),
    };
    measured.estimate.useful(question.weakness())?;
    Ok(measured)
}

/// The value from each of these states of a classical chain.
pub fn from_each(
    chain: &Chain,
    measure: &Measure,
    states: &[usize],
    digits: Digits,
    options: &Options,
) -> Result<Vec<Outcome>, Failure> {
    let question = Question::of(chain, measure)?;
    let values = match question {
        _ if states.is_empty() => Vec::new(),
        Question::Probability(path) => probability::from_each(chain, path, states, digits, options)?,
        Question::Timed(earning, span, time) => {
            timed::from_each(chain, earning, (span, time), states, digits, options)?
        }
        Question::LongRun(earning) => long_run::from_each(chain, earning, states, options)?,
        Question::Total(earning) => total::from_each(chain, earning, states, options)?,
        Question::Reach(earning, target) => reach::from_each(chain, earning, target, states, options)?,
    };
    Ok(values.into_iter().map(|value| value?.useful(question.weakness())).collect())
}

/// The least and the greatest value over all starts in the state `from`.
pub fn bounds(chain: &Chain, measure: &Measure, from: usize, options: &Options) -> Result<Bounds, Failure> {
    let (question, budget) = (Question::of(chain, measure)?, &options.budget);
    Spectrum::admit(chain.dimension, budget)?;
    let ends = match question {
        _ if chain.dimension == 1 => {
            range::single(from_each(chain, measure, &[from], Digits::Relative, options)?.remove(0)?)
        }
        Question::Probability(path) => {
            range::of_effect(&probability::effect(chain, path, from, options)?, budget)?.within_unit_interval()
        }
        Question::Timed(earning, span, time) => {
            range::of_effect(&timed::effect(chain, earning, span, time, from, options)?, budget)?
        }
        Question::LongRun(earning) => {
            let ends = range::of_effect(&long_run::effect(chain, earning, from, options)?, budget)?;
            if matches!(earning, Earning::Share(_)) { ends.within_unit_interval() } else { ends }
        }
        Question::Total(earning) => total::range(chain, earning, from, options)?,
        Question::Reach(earning, target) => reach::range(chain, earning, target, from, options)?,
    };
    ends.into_bounds(question.weakness())
}

/// A result, or `None` if the method has given up. A limit on time or memory still ends the query.
fn attempt<T>(result: Result<T, Failure>) -> Result<Option<T>, Failure> {
    match result {
        Ok(found) => Ok(Some(found)),
        Err(Failure::GaveUp(_)) => Ok(None),
        Err(failure) => Err(failure),
    }
}

/// The indices of the values that are small beside their estimates, if they are few.
fn few_vague(values: &[Real]) -> Vec<usize> {
    let vague: Vec<usize> = (0..values.len()).filter(|&at| is_vague(values[at], Route::Automatic)).collect();
    if vague.len() <= FEW_STATES { vague } else { Vec::new() }
}

/// Whether no other method is worth a try, for a value that is measured against this size.
fn is_fair(value: Real, size: f64) -> bool {
    value.radius <= FAIR * size.max(value.mid.abs())
}

/// The first value if it is fair, and otherwise the better of the two. If the first is of no use, a failure of the
/// second method is passed on.
fn or_better(first: Real, size: f64, second: impl FnOnce() -> Result<Real, Failure>) -> Result<Real, Failure> {
    if is_fair(first, size) {
        return Ok(first);
    }
    match second() {
        Ok(second) if second.radius < first.radius => Ok(second),
        Err(failure) if Estimate::from(first).useful(SLOW).is_err() => Err(failure),
        _ => Ok(first),
    }
}

/// Whether the start of a classical chain certainly gives each of its states a positive weight.
fn is_start_certain(chain: &Chain) -> bool {
    chain.dimension == 1 && chain.start_balls.iter().all(|(_, weight)| weight.get(0, 0).re.is_positive())
}

/// Whether each path of the graph from this origin has a positive probability.
fn is_graph_decisive(chain: &Chain, origin: Origin) -> bool {
    chain.dimension == 1 && chain.is_graph_certain && (origin != Origin::Start || is_start_certain(chain))
}
