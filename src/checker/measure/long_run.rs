//! `S` and `R [ S ]`: the rate of each closed class of the graph, weighted by the probability of ending there.
//!
//! That is not all in a quantum model. A class may keep a memory of its start, and a dark part may never leave a state
//! that has an exit. Both show as a large estimate, and are left to [`Singular`].

use std::cmp::Ordering;

use qctmc_spec::Failure;

use super::outlook::{Counted, Outlook};
use super::signs::Signs;
use super::{attempt, is_fair, or_better, probability};
use crate::checker::Options;
use crate::checker::chain::Chain;
use crate::checker::estimate::{Estimate, Outcome};
use crate::checker::evaluate::Real;
use crate::checker::graph::Classes;
use crate::checker::limit::{FAIR, accumulate, uniform_gain};
use crate::checker::mixture::Mixture;
use crate::checker::observable::{Block, Observable, Origin};
use crate::checker::region::Region;
use crate::checker::reward::Earning;
use crate::checker::rounding::largest;
use crate::checker::singular::{Singular, Support};

impl Classes<'_> {
    /// The start as it enters each class, and the error of all those parts together.
    pub fn entries(&self, chain: &Chain, options: &Options) -> Result<Entries, Failure> {
        let arrived = probability::arrival(chain, |state| self.holds(state), true, options)?;
        let staying = match self.graph.states.iter().all(|&state| self.holds(state)) {
            true => 0.0,
            // A trace bounds the norm of a positive operator only.
            false if !chain.is_start_positive => f64::INFINITY,
            false => (Real::exact(1.0) - arrived.probability(chain.dimension)).most(),
        };
        let mut by_class = vec![Mixture::default(); self.members.len()];
        for (state, block) in arrived.blocks {
            by_class[self.of_state[state].expect("paths arrive in classes")].blocks.insert(state, block);
        }
        Ok(Entries { by_class, error: arrived.error, staying })
    }
}

pub struct Entries {
    pub by_class: Vec<Mixture>,
    /// Of all classes together, in the trace norm.
    pub error: f64,
    /// A bound on the trace norm of the part that enters none.
    pub staying: f64,
}

impl Outlook<'_> {
    /// The value, if the graph gives it.
    fn evident(&self, origin: Origin) -> Option<Estimate> {
        let is_zero = |signs: &Signs| signs.at(origin) == Some(Ordering::Equal);
        let is_one = self.rest_signs.as_ref().is_some_and(is_zero);
        (is_zero(&self.signs) || is_one).then(|| Estimate::exact(f64::from(u8::from(is_one))))
    }

    fn sharpen(&self, origin: Origin, value: Real) -> Estimate {
        let mut estimate = self.signs.sharpen(origin, value);
        let Some(rest_signs) = &self.rest_signs else { return estimate };
        if rest_signs.at(origin) == Some(Ordering::Greater) {
            estimate = estimate.known_below(1.0);
        }
        if origin != Origin::Start || self.chain.is_start_positive { estimate.within_unit_interval() } else { estimate }
    }

    /// The long-run rate in a class. Its error is large if that depends on the start.
    fn gain(&self, class: &[usize]) -> Result<Real, Failure> {
        let (first, is_zero) = (self.reward.block(class[0], self.chain.dimension), !self.reward.has(class[0]));
        let is_alike =
            |state: &usize| self.reward.blocks.get(state).map_or(is_zero, |block| block.entries == first.entries);
        if let Some(level) = first.as_scalar().filter(|_| class.iter().all(is_alike)) {
            let errors = class.iter().filter_map(|state| self.reward.blocks.get(state)).map(|block| block.error);
            return Ok(Real::new(level.mid, largest(errors)));
        }
        uniform_gain(self.chain, class, &self.reward, self.options)
    }

    /// The effect in the starts, from the gains of the classes. Its error is large where those do not settle it.
    fn by_gains(&self) -> Result<Observable, Failure> {
        let (Classes { graph, members, of_state }, d) = (&self.classes, self.chain.dimension);
        let gains: Vec<Real> = members.iter().map(|class| self.gain(class)).collect::<Result<_, _>>()?;
        let gain_at = |state: usize| of_state[state].map_or(Real::ZERO, |class| gains[class]);
        if gains.len() == 1 && d == 1 && self.chain.is_graph_certain {
            return Ok(self.starts.iter().map(|&state| (state, Block::scalar(gains[0], d))).collect());
        }
        let mut passing = graph.upstream_of(|state| self.reward.has(state));
        passing.retain(|&state| of_state[state].is_none());
        let mut effect =
            accumulate(self.chain, passing, (&Observable::default(), &gain_at), &self.starts, self.options)?;
        let settled = self.starts.iter().filter(|&&state| of_state[state].is_some());
        effect.blocks.extend(settled.map(|&state| (state, Block::scalar(gain_at(state), d))));
        Ok(effect)
    }

    /// The value from the start, which is followed into the classes. A dark part that earns nothing does no harm here.
    fn by_entries(&self) -> Result<Real, Failure> {
        let (chain, options, size) = (self.chain, self.options, self.reward.size());
        let entries = self.classes.entries(chain, options)?;
        let mut value = Real::new(0.0, entries.error * size);
        if self.reward.blocks.keys().any(|&state| !self.classes.holds(state)) {
            value = value + Real::new(0.0, entries.staying * size);
        }
        if value.radius > 1e3 * FAIR * size {
            return Ok(Real::UNKNOWN);
        }
        for (class, entry) in self.classes.members.iter().zip(&entries.by_class) {
            let uniform = self.gain(class)? * entry.probability(chain.dimension);
            let by_kernel = || Ok(self.by_kernel(class.clone(), Support::of_mixture(entry))?.in_mixture(entry));
            value = value + or_better(uniform, size, by_kernel)?;
        }
        Ok(value)
    }

    /// The effect for starts with this support, whatever is conserved or dark among the states.
    fn by_kernel(&self, states: Vec<usize>, support: Support) -> Result<Observable, Failure> {
        let region = Region::new(self.chain, states, &self.options.budget)?;
        Singular::new(&region, &support, &[self.earning], &self.options.budget)?.average(&self.reward)
    }

    fn whole_by_kernel(&self, origin: Origin) -> Result<Observable, Failure> {
        self.by_kernel(self.classes.graph.states.clone(), Support::of(self.chain, origin))
    }
}

/// The estimate may be of no use.
pub fn from_start(chain: &Chain, earning: Earning, options: &Options) -> Outcome {
    let long_run = Outlook::new(chain, earning, Counted::Lasting, &chain.start.states(), options)?;
    if let Some(evident) = long_run.evident(Origin::Start) {
        return Ok(evident);
    }
    let by_gains = || Ok(long_run.by_gains()?.in_start(&chain.start_balls));
    let value = if chain.dimension == 1 && chain.is_graph_certain {
        by_gains()?
    } else {
        // Going forward copes with dark parts, and going backward with slow exits.
        let (size, forward) = (long_run.reward.size(), attempt(long_run.by_entries())?.unwrap_or(Real::UNKNOWN));
        let by_graph = attempt(or_better(forward, size, by_gains))?.unwrap_or(forward);
        or_better(by_graph, size, || Ok(long_run.whole_by_kernel(Origin::Start)?.in_start(&chain.start_balls)))?
    };
    Ok(long_run.sharpen(Origin::Start, value))
}

/// The estimates may be of no use.
pub fn from_each(
    chain: &Chain,
    earning: Earning,
    states: &[usize],
    options: &Options,
) -> Result<Vec<Outcome>, Failure> {
    let long_run = Outlook::new(chain, earning, Counted::Lasting, states, options)?;
    let effect = long_run.by_gains()?;
    let value = |state: usize| {
        let origin = Origin::State(state);
        long_run.evident(origin).unwrap_or_else(|| long_run.sharpen(origin, effect.number(state)))
    };
    Ok(states.iter().map(|&state| Ok(value(state))).collect())
}

pub fn effect(chain: &Chain, earning: Earning, from: usize, options: &Options) -> Result<Block, Failure> {
    let (long_run, d) = (Outlook::new(chain, earning, Counted::Lasting, &[from], options)?, chain.dimension);
    if let Some(evident) = long_run.evident(Origin::State(from)) {
        return Ok(Block::scalar(Real::exact(evident.value), d));
    }
    let first = long_run.by_gains()?.block(from, d);
    if is_fair(Real::new(0.0, first.error), long_run.reward.size()) {
        return Ok(first);
    }
    first.or_better(long_run.whole_by_kernel(Origin::State(from)).map(|effect| effect.block(from, d)))
}
