//! `P`: the plan of a path formula, run forward or backward.

use qctmc_spec::property::Path;
use qctmc_spec::{Failure, Phase, StateSet};

use super::{Measured, attempt, bounded, is_graph_decisive, unbounded};
use crate::checker::chain::{Chain, SelfJumps};
use crate::checker::estimate::{Estimate, Outcome};
use crate::checker::evaluate::Real;
use crate::checker::exponential::rare::is_vague;
use crate::checker::mixture::Mixture;
use crate::checker::observable::{Block, Origin};
use crate::checker::reduction::{self, Duration, Plan, Prospect, is_complemented};
use crate::checker::rounding::{IMPRECISE, UNIT};
use crate::checker::{Options, backward, coordinates, forward};

/// This many states are evolved forward one by one, where the backward evolution fails or leaves a value vague.
pub const FEW_STATES: usize = 32;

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
        let value = bounded::sharpened(chain, &plan, Origin::Start, accepted.probability(d), options)?;
        let estimate = estimates(chain, path, &plan, vec![value])[0];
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
        let mut values = bounded::at_times(chain, &plan, last, times, options)?;
        bounded::sharpen(chain, &plan, Origin::Start, (&mut values, times), options)?;
        Ok(estimates(chain, path, &plan, values))
    })
}

/// The values of the formula, from accepted parts of the start.
fn estimates(chain: &Chain, path: &Path, plan: &Plan, accepted: Vec<Real>) -> Vec<Estimate> {
    let prospect = || plan.prospects().into_iter().fold(Prospect::default(), Prospect::or);
    let prospect = is_graph_decisive(chain, Origin::Start).then(prospect);
    let estimate = |value: Real| {
        let estimate = of_formula(path, prospect.map_or(value.into(), |prospect| sharpened(value.into(), prospect)));
        if chain.is_start_positive { estimate.within_unit_interval() } else { estimate }
    };
    accepted.into_iter().map(estimate).collect()
}

pub fn from_each(chain: &Chain, path: &Path, states: &[usize], options: &Options) -> Result<Vec<Outcome>, Failure> {
    on_chain_of(chain, path, options, |chain| {
        let plan = reduction::reduce(chain, path, states, &options.budget)?;
        if let Some(values) = unbounded::from_each(chain, path, &plan, options)? {
            return Ok(values);
        }
        // For one state the forward estimate is the tighter one.
        let effects = match states.len() {
            1 => None,
            2..=FEW_STATES => attempt(backward::effects(chain, &plan, options))?,
            _ => Some(backward::effects(chain, &plan, options)?),
        };
        let accepted = |index: usize| {
            let (state, found) = (states[index], effects.as_ref().map(|(all, error)| Real::new(all[index], *error)));
            if let Some(found) = found.filter(|&found| states.len() > FEW_STATES || !is_vague(found, options.route)) {
                return Ok(found);
            }
            let plan = reduction::reduce(chain, path, &[state], &options.budget)?;
            let forward = || Ok(forward::run(chain, &plan, &Mixture::certain(state), false, options)?.probability(1));
            bounded::sharpened(chain, &plan, Origin::State(state), found.map_or_else(forward, Ok)?, options)
        };
        let value = |(index, prospect): (usize, Prospect)| {
            let mut estimate = accepted(index).map(Estimate::from)?;
            if chain.is_graph_certain || !prospect.may_succeed {
                estimate = sharpened(estimate, prospect);
            }
            Ok(of_formula(path, estimate).within_unit_interval())
        };
        Ok(plan.prospects().into_iter().enumerate().map(value).collect())
    })
}

/// The accepted probability of a classical chain, with the zeros and ones that the graph shows.
pub fn sharpened(accepted: Estimate, prospect: Prospect) -> Estimate {
    match prospect {
        Prospect { may_succeed: false, .. } => Estimate::exact(0.0),
        Prospect { may_fail: false, .. } => Estimate::exact(1.0),
        _ => accepted.known_above(0.0).known_below(1.0),
    }
}

fn of_formula(path: &Path, accepted: Estimate) -> Estimate {
    if is_complemented(path) { accepted.complement() } else { accepted }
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
