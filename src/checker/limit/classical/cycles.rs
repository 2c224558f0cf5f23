//! A path starts afresh whenever it is at one of a few nodes, the [`hubs`]. So all values follow from those of its
//! excursions from one hub to the next, and from the small chain on the hubs.
//!
//! A reliable system returns 1e20 times before it fails, which no iteration in f64 can follow. One excursion is short,
//! and its values are tiny instead. They are found with a relative error, and combined without any subtraction.

use qctmc_spec::Failure;

use super::iteration::Iteration;
use super::rates::{Places, Rates};
use super::residual::{Proposer, Refiner};
use super::turn::Turn;
use super::{Goal, hubs};
use crate::checker::evaluate::Real;
use crate::checker::graph::flood;
use crate::checker::lists::Lists;

/// The chain in which a path ends when it steps into a hub.
struct Excursions<'a> {
    refiner: Refiner<'a>,
    /// By node, where its steps come from.
    sources: Lists<u32>,
    /// The hubs, and then the nodes that are wanted.
    watched: Vec<usize>,
}

impl Excursions<'_> {
    /// What is earned at these rates in one excursion from each watched node: exactly zero if the graph says so.
    fn earned(&self, rate: impl Fn(usize) -> Real) -> Result<Vec<Real>, Failure> {
        let source: Vec<Real> = (0..self.sources.len()).map(rate).collect();
        let mut earns = vec![false; source.len()];
        flood((0..source.len()).filter(|&node| !source[node].is_zero()), &mut earns, |node| self.sources.indices(node));
        let wanted: Vec<usize> = self.watched.iter().copied().filter(|&node| earns[node]).collect();
        let values = if wanted.is_empty() { Vec::new() } else { self.refiner.earned(&source, &wanted)? };
        Ok(self.watched.iter().map(|&node| if earns[node] { values[node] } else { Real::ZERO }).collect())
    }
}

pub fn solve(rates: &Rates, source: &[Real], goal: Goal, turn: &Turn) -> Result<Vec<Real>, Failure> {
    let (hubs, budget, mut result) = (hubs::choose(rates, goal.wanted()[0]), turn.budget(), goal.unknown(rates));
    budget.admit((16 * (hubs.len() + 2) * (hubs.len() + goal.wanted().len())) as f64, 0.0)?;
    let of_hubs = Places::new(rates.len(), &hubs);
    let Some(cut) = rates.rearranged(|node| node, |to| of_hubs.of(to).is_none().then_some(to), budget)? else {
        return Ok(result);
    };
    let excursions = Excursions {
        refiner: Refiner { rates: &cut, proposer: Proposer::Iteration(Iteration::new(&cut, false, turn)) },
        sources: cut.pattern().reversed(),
        watched: [&hubs, goal.wanted()].concat(),
    };
    let is_known = |values: &[Real]| values.iter().all(|value| value.radius.is_finite());

    // The probabilities that an excursion ends by leaving, and in each hub.
    let mut ends = vec![(excursions.earned(|node| rates.enclosed(node, rates.leaks[node]))?, None)];
    let needs_returns = hubs.len() > 1 || matches!(goal, Goal::Earned { .. });
    for (index, &hub) in hubs.iter().enumerate().filter(|_| needs_returns) {
        if !is_known(&ends[index].0) {
            return Ok(result);
        }
        ends.push((excursions.earned(|node| rates.enclosed(node, rates.between(node, hub)))?, Some(index)));
    }
    // As rates, those make a chain on the hubs that has the same values.
    let onward =
        |hub: usize| ends.iter().map(move |(chances, end)| (chances[hub], *end)).filter(|end| !end.0.is_zero());
    let Some(among_hubs) = Rates::new(hubs.len(), onward, budget)? else { return Ok(result) };
    let Some(factors) = Turn::new(&among_hubs, budget).factors(f64::INFINITY)? else { return Ok(result) };

    let earned = excursions.earned(|node| source[node])?;
    let Goal::Earned { wanted } = goal else {
        let time = excursions.earned(|_| Real::exact(1.0))?;
        return Ok(vec![factors.gain(&earned[..hubs.len()]) / factors.gain(&time[..hubs.len()])]);
    };
    let from_hubs = factors.earned(&earned[..hubs.len()]);
    for (&node, at) in wanted.iter().zip(hubs.len()..) {
        let later = ends[1..].iter().zip(&from_hubs).map(|((chances, _), value)| chances[at] * *value);
        result[node] = earned[at] + later.sum();
    }
    Ok(result)
}
