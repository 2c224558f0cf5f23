//! `P` without a time bound, where no rate depends on a quantum state. The error is then relative to the value.

use qctmc_spec::Failure;
use qctmc_spec::property::Path;

use super::is_graph_decisive;
use super::probability::sharpened;
use crate::checker::Options;
use crate::checker::chain::Chain;
use crate::checker::estimate::{Estimate, Outcome};
use crate::checker::evaluate::Real;
use crate::checker::limit::{Absorption, Exit, require_converged};
use crate::checker::observable::{Block, Observable, Origin};
use crate::checker::reduction::{Counted, Duration, Fate, Plan, Prospect, Stage, counted, prospects};
use crate::checker::rounding::largest;

/// The probability of the formula from the model's start. `None` unless its plan is one such stage.
pub fn from_start(chain: &Chain, path: &Path, plan: &Plan, options: &Options) -> Result<Option<Estimate>, Failure> {
    let Some(values) = by_start(chain, path, plan, options)? else { return Ok(None) };
    let blocks = values.iter().map(|(value, _)| Block::scalar(*value, chain.dimension));
    let effect: Observable = chain.start.states().into_iter().zip(blocks).collect();
    let value = effect.in_start(&chain.start_balls);
    require_converged(largest(values.iter().map(|(value, _)| value.radius)))?;
    let estimate = match is_graph_decisive(chain, Origin::Start) {
        true => sharpened(value.into(), values.iter().fold(Prospect::default(), |all, (_, one)| all.or(*one))),
        false => value.into(),
    };
    Ok(Some(if chain.is_start_positive { estimate.within_unit_interval() } else { estimate }))
}

/// The same from each start of the plan.
pub fn from_each(chain: &Chain, path: &Path, plan: &Plan, options: &Options) -> Result<Option<Vec<Outcome>>, Failure> {
    let outcome = |(value, prospect): (Real, Prospect)| {
        require_converged(value.radius).map(|_| sharpened(value.into(), prospect).within_unit_interval())
    };
    Ok(by_start(chain, path, plan, options)?.map(|values| values.into_iter().map(outcome).collect()))
}

/// The probabilities and the prospects of the formula itself, if its plan is one unbounded stage.
fn by_start(
    chain: &Chain,
    path: &Path,
    plan: &Plan,
    options: &Options,
) -> Result<Option<Vec<(Real, Prospect)>>, Failure> {
    if !matches!(&plan.stages[..], [stage] if stage.duration == Duration::Forever) {
        return Ok(None);
    }
    let of_frozen = |_| counted(path).worth(Fate::Accepted);
    by_entry(chain, (&plan.stages, &plan.entries), counted(path), &of_frozen, options)
}

/// The probabilities and the prospects of being counted, for paths that have these fates before the last stages of a
/// plan. The first of those is unbounded, and `of_frozen` gives the probability from each of its frozen nodes.
pub fn by_entry(
    chain: &Chain,
    (stages, entries): (&[Stage], &[Fate<usize>]),
    counted: Counted,
    of_frozen: &dyn Fn(usize) -> Real,
    options: &Options,
) -> Result<Option<Vec<(Real, Prospect)>>, Failure> {
    let Some(absorption) = Absorption::new(chain, &stages[0], options)? else { return Ok(None) };
    let mut prospects = prospects(stages, entries);
    prospects.iter_mut().for_each(|prospect| *prospect = prospect.of(counted));
    // No path is frozen as it enters a stage, so each open entry has a place.
    let open_place = |(entry, prospect): (&Fate<usize>, &Prospect)| match *entry {
        Fate::Next(node) if prospect.may_succeed && prospect.may_fail => absorption.places.of(node),
        _ => None,
    };
    let places: Vec<Option<usize>> = entries.iter().zip(&prospects).map(open_place).collect();
    // Almost every path takes an exit. So a complement needs no subtraction, and keeps its digits.
    let worth = |exit: Exit| match exit {
        Exit::Frozen(node) => of_frozen(node),
        Exit::Lost => counted.worth(Fate::Lost),
    };
    let values = absorption.values(worth, &Vec::from_iter(places.iter().flatten().copied()))?;
    let value = |(place, prospect): (Option<usize>, Prospect)| {
        (place.map_or(Real::exact(u8::from(prospect.may_succeed).into()), |place| values[place]), prospect)
    };
    Ok(Some(places.into_iter().zip(prospects).map(value).collect()))
}
