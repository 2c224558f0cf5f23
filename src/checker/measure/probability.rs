//! `P`: the plan of a path formula, run forward or backward.

use qctmc_spec::property::Path;
use qctmc_spec::{Failure, Phase, StateSet};

use super::{Digits, FEW_STATES, Measured, attempt, bounded, few_vague, is_graph_decisive, small, unbounded};
use crate::checker::chain::{Chain, SelfJumps};
use crate::checker::estimate::{Estimate, Outcome};
use crate::checker::evaluate::Real;
use crate::checker::mixture::Mixture;
use crate::checker::observable::{Block, Origin};
use crate::checker::reduction::{self, Duration, Plan, Prospect, counted, is_complemented};
use crate::checker::rounding::{IMPRECISE, UNIT};
use crate::checker::{Options, backward, coordinates, forward};

/// Runs `work` on the chain whose steps are those that the formula counts.
pub fn on_chain_of<T>(
    chain: &Chain,
    path: &Path,
    options: &Options,
    work: impl FnOnce(&Chain) -> Result<T, Failure>,
) -> Result<T, Failure> {
    if matches!(path, Path::Next { .. }) && chain.model.jumps.iter().any(|jump| jump.from == jump.to) {
        return work(&Chain::with(chain.model, SelfJumps::Steps, &options.budget)?);
    }
    work(chain)
}

pub fn from_start(chain: &Chain, path: &Path, options: &Options) -> Result<Measured, Failure> {
    on_chain_of(chain, path, options, |chain| {
        let (d, keeps_state) = (chain.dimension, options.state && !is_complemented(path));
        let plan = reduction::reduce(chain, path, &chain.start.states(), &options.budget)?;
        let run = || forward::run(chain, &plan, &chain.start, keeps_state, options);
        if let Some(estimate) = unbounded::from_start(chain, path, &plan, options)? {
            let state = || run().map(|accepted| accepted.to_state(d)).map_err(|failure| failure.to_string());
            let state = options.state.then(|| if keeps_state { state() } else { Err(why_no_state(path)) });
            return Ok(Measured { estimate, state });
        }
        let accepted = run()?;
        let estimate = estimates(chain, path, &plan, (vec![accepted.probability(d)], None), options)?[0];
        let state = options.state.then(|| if keeps_state { Ok(accepted.to_state(d)) } else { Err(why_no_state(path)) });
        Ok(Measured { estimate, state })
    })
}

fn why_no_state(path: &Path) -> String {
    match path {
        Path::Globally { .. } => "an unbounded G has no final state: no path is ever known to satisfy it".into(),
        _ => "W and R have no final state: they are defined by the paths that fail them".into(),
    }
}

/// The values from the start if the last stage took each of these ascending times, of which the last is its own.
/// There are none if no path can be accepted in that stage.
pub fn at_times(chain: &Chain, path: &Path, times: &[f64], options: &Options) -> Result<Vec<Estimate>, Failure> {
    on_chain_of(chain, path, options, |chain| {
        let plan = reduction::reduce(chain, path, &chain.start.states(), &options.budget)?;
        let stages = bounded::stages(&plan).unwrap_or_default();
        let is_last = plan.stages[stages.len()..].iter().all(|stage| stage.duration == Duration::Forever);
        let Some(&(last, _)) = stages.last().filter(|last| is_last && times.last() == Some(&last.1)) else {
            return Ok(Vec::new());
        };
        let accepted = bounded::at_times(chain, &plan, last, times, options)?;
        estimates(chain, path, &plan, (accepted, Some(times)), options)
    })
}

/// The values of the formula, from the accepted parts of the start at some durations of the last stage, or at its own.
fn estimates(
    chain: &Chain,
    path: &Path,
    plan: &Plan,
    (accepted, times): (Vec<Real>, Option<&[f64]>),
    options: &Options,
) -> Result<Vec<Estimate>, Failure> {
    let prospect = || plan.prospects().into_iter().fold(Prospect::default(), Prospect::or).of(counted(path));
    let prospect = is_graph_decisive(chain, Origin::Start).then(prospect);
    let mut values: Vec<Real> = accepted.into_iter().map(|accepted| of_formula(path, accepted)).collect();
    if prospect.is_none_or(|prospect| prospect.may_succeed) {
        small::sharpen(chain, (plan, counted(path)), Origin::Start, (&mut values, times), options)?;
    }
    let estimate = |value: Real| {
        let estimate = prospect.map_or(value.into(), |prospect| sharpened(value.into(), prospect));
        if chain.is_start_positive { estimate.within_unit_interval() } else { estimate }
    };
    Ok(values.into_iter().map(estimate).collect())
}

pub fn from_each(
    chain: &Chain,
    path: &Path,
    states: &[usize],
    digits: Digits,
    options: &Options,
) -> Result<Vec<Outcome>, Failure> {
    on_chain_of(chain, path, options, |chain| {
        let plan = reduction::reduce(chain, path, states, &options.budget)?;
        if let Some(values) = unbounded::from_each(chain, path, &plan, options)? {
            return Ok(values);
        }
        // Where a jump may be zero, the graph only shows that no path is accepted.
        let shown = |prospect: Prospect| {
            (chain.is_graph_certain || !prospect.may_succeed).then_some(prospect.of(counted(path)))
        };
        let prospects: Vec<Option<Prospect>> = plan.prospects().into_iter().map(shown).collect();
        // For one state the forward estimate is the tighter one.
        let effects = match states.len() {
            1 => None,
            2..=FEW_STATES => attempt(backward::effects(chain, &plan, options))?,
            _ => Some(backward::effects(chain, &plan, options)?),
        };
        let values: Vec<Result<Real, Failure>> = match effects {
            None => states.iter().map(|&state| from_state(chain, path, state, None, options)).collect(),
            Some((accepted, error)) => {
                let value = |(accepted, prospect): (f64, &Option<Prospect>)| match prospect {
                    Some(Prospect { may_succeed: false, .. }) => Real::ZERO,
                    _ => of_formula(path, Real::new(accepted, error)),
                };
                let mut values: Vec<Real> = accepted.into_iter().zip(&prospects).map(value).collect();
                if digits == Digits::Relative {
                    small::sharpen_each(chain, (&plan, counted(path)), &mut values, options)?;
                    for at in few_vague(&values) {
                        values[at] = from_state(chain, path, states[at], Some(values[at]), options)?;
                    }
                }
                values.into_iter().map(Ok).collect()
            }
        };
        let estimate = |(value, prospect): (Result<Real, Failure>, Option<Prospect>)| {
            let value = Estimate::from(value?);
            Ok(prospect.map_or(value, |prospect| sharpened(value, prospect)).within_unit_interval())
        };
        Ok(values.into_iter().zip(prospects).map(estimate).collect())
    })
}

/// The value from one state of a classical chain, by going forward. It may have been `found` already, but vaguely.
fn from_state(
    chain: &Chain,
    path: &Path,
    state: usize,
    found: Option<Real>,
    options: &Options,
) -> Result<Real, Failure> {
    let plan = reduction::reduce(chain, path, &[state], &options.budget)?;
    let mut values = [match found {
        Some(found) => found,
        None => of_formula(path, forward::run(chain, &plan, &Mixture::certain(state), false, options)?.probability(1)),
    }];
    small::sharpen(chain, (&plan, counted(path)), Origin::State(state), (&mut values, None), options)?;
    Ok(values[0])
}

/// A probability of a classical chain, with the zeros and ones that the graph shows.
pub fn sharpened(value: Estimate, prospect: Prospect) -> Estimate {
    match prospect {
        Prospect { may_succeed: false, .. } => Estimate::exact(0.0),
        Prospect { may_fail: false, .. } => Estimate::exact(1.0),
        _ => value.known_above(0.0).known_below(1.0),
    }
}

fn of_formula(path: &Path, accepted: Real) -> Real {
    if is_complemented(path) { Real::exact(1.0) - accepted } else { accepted }
}

pub fn effect(chain: &Chain, path: &Path, from: usize, options: &Options) -> Result<Block, Failure> {
    on_chain_of(chain, path, options, |chain| {
        let plan = reduction::reduce(chain, path, &[from], &options.budget)?;
        let (mut entries, mut error) = backward::effects(chain, &plan, options)?;
        if is_complemented(path) {
            entries.iter_mut().for_each(|entry| *entry = -*entry);
            coordinates::add_identity(&mut entries, chain.dimension, 1.0);
            error += UNIT;
        }
        Ok(Block { entries, error })
    })
}

/// The part of the start that reaches the target, as it arrives there.
pub fn arrival(
    chain: &Chain,
    is_target: impl Fn(usize) -> bool,
    keeps_states: bool,
    options: &Options,
) -> Result<Mixture, Failure> {
    let plan = reduction::eventually(chain, is_target, &chain.start.states(), &options.budget)?;
    forward::run(chain, &plan, &chain.start, keeps_states, options)
}

pub fn published(
    chain: &Chain,
    phases: &[Phase],
    target: &StateSet,
    steps: Option<u32>,
    options: &Options,
) -> Result<Measured, Failure> {
    let last = crate::checker::published::final_state(chain, phases, target, steps, options)?;
    let estimate = Estimate::from(last.probability(chain.dimension)).useful(IMPRECISE)?;
    Ok(Measured { estimate, state: options.state.then(|| Ok(last.to_state(chain.dimension))) })
}
