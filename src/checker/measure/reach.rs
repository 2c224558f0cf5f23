//! `T [ F f ]` and `R [ F f ]`: what is earned before the target, and infinite unless the target is certain.

use std::cmp::Ordering;

use qctmc_spec::{Failure, StateSet};

use super::range::{self, End, Ends};
use super::signs::Signs;
use super::{attempt, is_graph_decisive, or_better, probability};
use crate::checker::Options;
use crate::checker::chain::Chain;
use crate::checker::estimate::{Estimate, Outcome};
use crate::checker::evaluate::Real;
use crate::checker::graph::Graph;
use crate::checker::limit::accumulate;
use crate::checker::observable::{Observable, Origin};
use crate::checker::region::Region;
use crate::checker::reward::Earning;
use crate::checker::singular::{History, Singular, Support, Trend};

const INFINITE: Estimate = Estimate::exact(f64::INFINITY);

fn undecided() -> Failure {
    Failure::GaveUp("f64 cannot tell whether the target is certain, on which the value depends; ask the oracle".into())
}

struct Reach<'a> {
    chain: &'a Chain<'a>,
    earning: Earning<'a>,
    options: &'a Options,
    starts: Vec<usize>,
    /// The states that are reached before the target.
    waiting: Vec<usize>,
    /// By state of the model, whether a path leads to a state from which none leads to the target.
    may_miss: Vec<bool>,
    reward: Observable,
    signs: Signs<'a>,
}

impl<'a> Reach<'a> {
    fn new(
        chain: &'a Chain,
        earning: Earning<'a>,
        target: &StateSet,
        starts: &[usize],
        options: &'a Options,
    ) -> Result<Self, Failure> {
        let graph = Graph::until(chain, starts, |state| target.contains(state));
        let waiting = graph.select(|state| !target.contains(state));
        let may_miss = graph.missing(|state| target.contains(state));
        let reward = earning.observable(chain, &waiting, &options.budget)?;
        let signs = Signs::new(chain, &graph, &reward);
        Ok(Reach { chain, earning, options, starts: starts.to_vec(), waiting, may_miss, reward, signs })
    }

    /// The effect in the starts. Its error is infinite in those that may miss the target, and if a dark part stays anywhere.
    fn regular(&self) -> Result<Observable, Failure> {
        let sure: Vec<usize> = self.waiting.iter().copied().filter(|&state| !self.may_miss[state]).collect();
        let unsure: Vec<usize> = self.starts.iter().copied().filter(|&state| self.may_miss[state]).collect();
        let mut effect = accumulate(self.chain, sure, (&self.reward, &|_| Real::ZERO), &self.starts, self.options)?;
        effect.blocks.extend(Observable::unknown(&unsure, self.chain.dimension).blocks);
        Ok(effect)
    }

    fn region(&self) -> Result<Region<'a>, Failure> {
        Region::new(self.chain, self.waiting.clone(), &self.options.budget)
    }

    /// The time before the target, as a reward. Its long-run rate is the probability of never arriving.
    fn time(&self) -> Result<Observable, Failure> {
        Earning::Time.observable(self.chain, &self.waiting, &self.options.budget)
    }

    /// The part of the region that matters to the time or to the reward.
    fn singular<'r>(&'r self, region: &'r Region, origin: Origin) -> Result<Singular<'r>, Failure> {
        Singular::new(region, &Support::of(self.chain, origin), &[Earning::Time, self.earning], &self.options.budget)
    }

    /// The value from one start, for which the graph does not show it to be infinite.
    fn value(&self, origin: Origin, regular: Real) -> Outcome {
        if regular.radius.is_finite() && self.signs.at(origin) == Some(Ordering::Equal) {
            return Ok(Estimate::exact(0.0));
        }
        let mut is_certain = true;
        let value = or_better(regular, 1.0, || {
            let region = self.region()?;
            let singular = self.singular(&region, origin)?;
            let history = History::new(&singular, Earning::Time, origin)?;
            is_certain = history.trend(|_| Some(0))? == Trend::Settles;
            // Dark parts of opposite signs would cancel in the time.
            let is_positive = origin != Origin::Start || self.chain.is_start_positive;
            match is_certain {
                true if is_positive => Ok(singular.integral(&self.reward)?.at(self.chain, origin)),
                false if history.is_decisive => Ok(Real::UNKNOWN),
                _ => Err(undecided()),
            }
        })?;
        match is_certain {
            _ if value.radius.is_finite() => Ok(self.signs.sharpen(origin, value)),
            // Without an error bound, the solution has not confirmed what the exact test says.
            true => Ok(value.into()),
            false => Ok(INFINITE),
        }
    }
}

pub fn from_start(chain: &Chain, earning: Earning, target: &StateSet, options: &Options) -> Outcome {
    let starts = chain.start.states();
    let reach = Reach::new(chain, earning, target, &starts, options)?;
    let may_miss = starts.iter().any(|&state| reach.may_miss[state]);
    if may_miss && is_graph_decisive(chain, Origin::Start) {
        return Ok(INFINITE);
    }
    let regular = if may_miss { Real::UNKNOWN } else { reach.regular()?.in_start(&chain.start_balls) };
    if !regular.radius.is_finite() {
        let arrived = attempt(probability::arrival(chain, |state| target.contains(state), false, options))?;
        if arrived.is_some_and(|arrived| (Real::exact(1.0) - arrived.probability(chain.dimension)).is_positive()) {
            return Ok(INFINITE);
        }
    }
    reach.value(Origin::Start, regular)
}

pub fn from_each(
    chain: &Chain,
    earning: Earning,
    target: &StateSet,
    states: &[usize],
    options: &Options,
) -> Result<Vec<Outcome>, Failure> {
    let reach = Reach::new(chain, earning, target, states, options)?;
    let regular = reach.regular()?;
    let value = |&state: &usize| match reach.may_miss[state] {
        true if chain.is_graph_certain => Ok(INFINITE),
        false if chain.is_graph_certain || regular.number(state).radius.is_finite() => {
            Ok(reach.signs.sharpen(Origin::State(state), regular.number(state)))
        }
        _ => Err(undecided()),
    };
    Ok(states.iter().map(value).collect())
}

pub fn range(
    chain: &Chain,
    earning: Earning,
    target: &StateSet,
    from: usize,
    options: &Options,
) -> Result<Ends, Failure> {
    let (reach, origin) = (Reach::new(chain, earning, target, &[from], options)?, Origin::State(from));
    let (d, budget) = (chain.dimension, &options.budget);
    let regular = reach.regular()?.block(from, d);
    if regular.error.is_finite() {
        return range::of_effect(&regular, budget);
    }
    let region = reach.region()?;
    let singular = reach.singular(&region, origin)?;
    let nullity = History::new(&singular, Earning::Time, origin)?.nullity_of_rate(from)?;
    let effect = || Ok(singular.integral(&reach.reward)?.block(from, d));
    if nullity == d {
        return range::of_effect(&effect()?, budget);
    }
    let never = singular.average(&reach.time()?)?.block(from, d);
    let missing = range::of_effect(&never, budget)?;
    let infinite = |end: End| match end.estimate.sign() {
        Some(Ordering::Greater) => Ok(End { estimate: INFINITE, ..end }),
        _ => Err(undecided()),
    };
    let least = match nullity {
        0 => infinite(missing.least)?,
        _ => range::within_kernel(&effect()?, &never, nullity, budget)?.least,
    };
    Ok(Ends { least, greatest: infinite(missing.greatest)? })
}
