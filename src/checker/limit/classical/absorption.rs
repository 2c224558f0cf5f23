//! An unbounded stage as a classical chain.
//!
//! A quantum chain is one too if each of its steps has L†L = c·I, since no rate then depends on the quantum state.
//! Where that holds within rounding, the state can only move each rate within its error, which all bounds here allow.

use qctmc_spec::Failure;

use super::rates::{Rates, Sites};
use super::turn::Turn;
use super::wide::Wide;
use crate::checker::chain::{Chain, Jump};
use crate::checker::coordinates::{add_identity, trace, trace_norm};
use crate::checker::evaluate::Real;
use crate::checker::generator::{Direction, Generator, Slot};
use crate::checker::reduction::{Mode, Stage};
use crate::checker::rounding::{UNDERFLOW, UNIT, largest};
use crate::checker::summation::{Sum, compensated_sum};
use crate::checker::{Options, Route};

/// Where a path goes that leaves the moving nodes.
#[derive(Clone, Copy, PartialEq)]
pub enum Exit {
    Parked(usize),
    Lost,
}

pub struct Absorption<'a> {
    chain: &'a Chain<'a>,
    stage: &'a Stage,
    options: &'a Options,
    /// By site: the nodes that move and can be accepted, as in a [`Generator`].
    nodes: Vec<usize>,
    pub sites: Sites,
    rates: Rates,
}

/// The rate of a jump in any quantum state.
fn rate_of(chain: &Chain, jump: &Jump) -> Real {
    if chain.dimension == 1 { jump.rate } else { jump.rate * chain.operators[jump.operator].intensity }
}

impl<'a> Absorption<'a> {
    /// `None` if some rate is vague, or depends on the quantum state.
    pub fn new(chain: &'a Chain, stage: &'a Stage, options: &'a Options) -> Result<Option<Self>, Failure> {
        if chain.dimension > 1 && options.route != Route::Automatic {
            return Ok(None);
        }
        let moves = |&node: &usize| stage.nodes[node].is_useful && stage.nodes[node].mode != Mode::Parked;
        let nodes: Vec<usize> = (0..stage.nodes.len()).filter(moves).collect();
        let sites = Sites::new(stage.nodes.len(), &nodes);
        let jumps = |site: usize| {
            let steps = chain.steps(stage.nodes[nodes[site]].state).iter().zip(stage.targets(nodes[site]));
            steps.map(|(jump, target)| (rate_of(chain, jump), target.and_then(|node| sites.of(node))))
        };
        let rates = Rates::new(nodes.len(), jumps, &options.budget)?;
        Ok(rates.map(|rates| Absorption { chain, stage, options, nodes, sites, rates }))
    }

    fn exits(&self, site: usize) -> impl Iterator<Item = (Real, Exit)> + '_ {
        let (node, stage) = (self.nodes[site], self.stage);
        let steps = if self.rates.leaks[site] > 0.0 { self.chain.steps(stage.nodes[node].state) } else { &[] };
        steps.iter().zip(stage.targets(node)).filter_map(move |(jump, target)| {
            let exit = match target.filter(|&node| stage.nodes[node].is_useful) {
                Some(node) if self.sites.of(node).is_some() => return None,
                Some(node) => Exit::Parked(node),
                None => Exit::Lost,
            };
            Some((rate_of(self.chain, jump), exit))
        })
    }

    /// By site, the mean worth of the exit that a path takes.
    pub fn values(&self, worth: impl Fn(Exit) -> f64, wanted: &[usize]) -> Result<Vec<Real>, Failure> {
        let rate = |site: usize| self.exits(site).map(|(rate, exit)| rate * Real::exact(worth(exit))).sum();
        super::earned(&self.rates, &Vec::from_iter((0..self.nodes.len()).map(rate)), wanted, self.options)
    }

    /// The limit of a vector, and its error. The blocks of parked nodes need a classical chain, and going forward an
    /// elimination, which may take this long.
    pub fn limit(
        &self,
        generator: &Generator,
        vector: &[f64],
        direction: Direction,
        seconds: f64,
    ) -> Result<Option<(Vec<f64>, f64)>, Failure> {
        let (d, tally, sites) = (generator.dimension(), vector.len() - 1, 0..self.nodes.len());
        if generator.blocks > generator.sites.len() && (d > 1 || direction == Direction::Forward) {
            return self.distribution(generator, vector, seconds);
        }
        let mut limit = vector.to_vec();
        limit[..generator.moving_len()].fill(0.0);
        if direction == Direction::Backward {
            let worth = |exit: Exit| place(generator, exit).map_or(0.0, |at| vector[at]);
            let values = self.values(worth, &Vec::from_iter(sites))?;
            limit.chunks_mut(d * d).zip(&values).for_each(|(block, value)| add_identity(block, d, value.mid));
            return Ok(Some((limit, largest(values.iter().map(|value| value.radius)))));
        }
        let block = |site: usize| &vector[generator.range(site)];
        let wanted: Vec<usize> = sites.filter(|&site| block(site).iter().any(|&entry| entry != 0.0)).collect();
        let values = self.values(|exit| f64::from(u8::from(exit != Exit::Lost)), &wanted)?;
        let accepted = wanted.iter().map(|&site| values[site].mid * trace(block(site), d));
        limit[tally] = compensated_sum(accepted.chain([vector[tally]]));
        // The roundings of the trace, of the product and of the sum.
        let error = |&site: &usize| {
            (values[site].radius + 3.0 * UNIT * values[site].most()) * trace_norm(block(site), d) + UNDERFLOW
        };
        Ok(Some((limit, wanted.iter().map(error).sum::<f64>() + UNIT * vector[tally].abs())))
    }

    /// The limit of a classical state with all its parked blocks, and its error.
    fn distribution(
        &self,
        generator: &Generator,
        start: &[f64],
        seconds: f64,
    ) -> Result<Option<(Vec<f64>, f64)>, Failure> {
        if generator.dimension() > 1 || !matches!(self.options.route, Route::Automatic | Route::Dense) {
            return Ok(None);
        }
        let Some(factors) = Turn::new(&self.rates, &self.options.budget).factors(seconds)? else { return Ok(None) };
        let mut sums: Vec<Sum> = start.iter().map(|&entry| entry.into()).collect();
        sums[..self.nodes.len()].fill(0.0.into());
        let mut terms = 0.0;
        for (site, time) in factors.times(start).into_iter().enumerate() {
            for (rate, at) in self.exits(site).filter_map(|(rate, exit)| Some((rate, place(generator, exit)?))) {
                sums[at] += (time * Wide::from(rate.mid)).to_f64();
                terms += 1.0;
            }
        }
        // What is absorbed is a sum of products of a time and a rate.
        let relative = factors.relative_error + largest(self.rates.errors.iter().copied()) + 2.0 * UNIT;
        let limit: Vec<f64> = sums.into_iter().map(Sum::value).collect();
        let size = largest([start, &limit].map(|vector| generator.norm(vector, Direction::Forward)));
        Ok(Some((limit, relative * size + terms * UNDERFLOW)))
    }
}

/// Where an exit is in the vector, if that is one number.
fn place(generator: &Generator, exit: Exit) -> Option<usize> {
    let Exit::Parked(node) = exit else { return None };
    match generator.slots[node] {
        Slot::Block(block) => Some(block),
        Slot::Tally => Some(generator.len() - 1),
        Slot::Unused => None,
    }
}
