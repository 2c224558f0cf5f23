//! A path starts afresh whenever it is at one of a few sites, the [`hubs`]. So all values follow from those of its legs
//! from one hub to the next, and from the small chain on the hubs.
//!
//! A reliable system returns 1e20 times before it fails, which no iteration in f64 can follow. One leg is short, and
//! its values are tiny instead. They are found with a relative error, and combined without any subtraction.

use qctmc_spec::Failure;

use super::iteration::Iteration;
use super::rates::{Rates, Sites};
use super::residual::{Proposer, Refiner};
use super::turn::Turn;
use super::{Goal, hubs};
use crate::checker::evaluate::Real;
use crate::checker::graph::flood;
use crate::checker::lists::Lists;

/// The chain in which a path ends when it steps into a hub.
struct Legs<'a> {
    refiner: Refiner<'a>,
    /// By site, where its steps come from.
    sources: Lists<u32>,
    /// The hubs, and then the sites that are wanted.
    watched: Vec<usize>,
}

impl Legs<'_> {
    /// What is earned at these rates in one leg from each watched site. It is exactly zero where the graph says so.
    fn earned(&self, rate: impl Fn(usize) -> Real) -> Result<Vec<Real>, Failure> {
        let source: Vec<Real> = (0..self.sources.len()).map(rate).collect();
        let mut earns = vec![false; source.len()];
        flood((0..source.len()).filter(|&site| !source[site].is_zero()), &mut earns, |site| self.sources.indices(site));
        let wanted: Vec<usize> = self.watched.iter().copied().filter(|&site| earns[site]).collect();
        let values = if wanted.is_empty() { Vec::new() } else { self.refiner.earned(&source, &wanted)? };
        Ok(self.watched.iter().map(|&site| if earns[site] { values[site] } else { Real::ZERO }).collect())
    }
}

pub fn solve(rates: &Rates, source: &[Real], goal: Goal, turn: &Turn) -> Result<Vec<Real>, Failure> {
    let (hubs, budget, mut result) = (hubs::choose(rates, goal.wanted()[0]), turn.budget(), goal.unknown(rates));
    budget.admit((16 * (hubs.len() + 2) * (hubs.len() + goal.wanted().len())) as f64, 0.0)?;
    let of_hubs = Sites::new(rates.len(), &hubs);
    let Some(cut) = rates.rearranged(|site| site, |to| of_hubs.of(to).is_none().then_some(to), budget)? else {
        return Ok(result);
    };
    let legs = Legs {
        refiner: Refiner { rates: &cut, proposer: Proposer::Iteration(Iteration::new(&cut, false, turn)) },
        sources: cut.pattern().reversed(),
        watched: [&hubs, goal.wanted()].concat(),
    };
    let is_known = |values: &[Real]| values.iter().all(|value| value.radius.is_finite());

    // The probabilities that a leg ends by leaving, and in each hub.
    let mut ends = vec![(legs.earned(|site| rates.enclosed(site, rates.leaks[site]))?, None)];
    let needs_returns = hubs.len() > 1 || matches!(goal, Goal::Earned { .. });
    for (index, &hub) in hubs.iter().enumerate().filter(|_| needs_returns) {
        if !is_known(&ends[index].0) {
            return Ok(result);
        }
        ends.push((legs.earned(|site| rates.enclosed(site, rates.between(site, hub)))?, Some(index)));
    }
    // As rates, those make a chain on the hubs that has the same values.
    let onward =
        |hub: usize| ends.iter().map(move |(chances, end)| (chances[hub], *end)).filter(|end| !end.0.is_zero());
    let Some(among_hubs) = Rates::new(hubs.len(), onward, budget)? else { return Ok(result) };
    let Some(factors) = Turn::new(&among_hubs, budget).factors(f64::INFINITY)? else { return Ok(result) };

    let earned = legs.earned(|site| source[site])?;
    let Goal::Earned { wanted } = goal else {
        let time = legs.earned(|_| Real::exact(1.0))?;
        return Ok(vec![factors.gain(&earned[..hubs.len()]) / factors.gain(&time[..hubs.len()])]);
    };
    let from_hubs = factors.earned(&earned[..hubs.len()]);
    for (&site, at) in wanted.iter().zip(hubs.len()..) {
        let later = ends[1..].iter().zip(&from_hubs).map(|((chances, _), value)| chances[at] * *value);
        result[site] = earned[at] + later.sum();
    }
    Ok(result)
}
