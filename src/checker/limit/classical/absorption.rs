//! An unbounded stage as a classical chain.
//!
//! A quantum chain is one too if each of its steps has L†L = c·I, since no rate then depends on the quantum state.
//! Where that holds within rounding, the state can only move each rate within its error, which all bounds here allow.

use qctmc_spec::Failure;

use super::rates::{Places, Rates};
use super::turn::Turn;
use super::wide::Wide;
use crate::checker::chain::{Chain, Jump};
use crate::checker::coordinates::{add_identity, trace, trace_norm};
use crate::checker::evaluate::Real;
use crate::checker::generator::{Direction, Generator, Slot};
use crate::checker::reduction::Stage;
use crate::checker::rounding::{UNDERFLOW, UNIT, largest};
use crate::checker::summation::{Sum, compensated_sum};
use crate::checker::{Options, Route};

/// Where a path goes that leaves the moving nodes.
#[derive(Clone, Copy, PartialEq)]
pub enum Exit {
    Frozen(usize),
    Lost,
}

pub struct Absorption<'a> {
    chain: &'a Chain<'a>,
    stage: &'a Stage,
    options: &'a Options,
    /// The stage's nodes that move and can be accepted, in the order of a [`Generator`].
    /// All else is by place in this list.
    moving: Vec<usize>,
    pub places: Places,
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
        let moving = stage.moving_nodes();
        let places = Places::new(stage.nodes.len(), &moving);
        let jumps = |place: usize| {
            let steps = chain.steps(stage.nodes[moving[place]].state).iter().zip(stage.targets(moving[place]));
            steps.map(|(jump, target)| (rate_of(chain, jump), target.and_then(|node| places.of(node))))
        };
        let rates = Rates::new(moving.len(), jumps, &options.budget)?;
        Ok(rates.map(|rates| Absorption { chain, stage, options, moving, places, rates }))
    }

    fn exits(&self, place: usize) -> impl Iterator<Item = (Real, Exit)> + '_ {
        let (node, stage) = (self.moving[place], self.stage);
        let steps = if self.rates.leaks[place] > 0.0 { self.chain.steps(stage.nodes[node].state) } else { &[] };
        steps.iter().zip(stage.targets(node)).filter_map(move |(jump, target)| {
            let exit = match target.filter(|&node| stage.nodes[node].is_useful) {
                Some(node) if self.places.of(node).is_some() => return None,
                Some(node) => Exit::Frozen(node),
                None => Exit::Lost,
            };
            Some((rate_of(self.chain, jump), exit))
        })
    }

    /// By place, the mean worth of the exit that a path takes.
    pub fn values(&self, worth: impl Fn(Exit) -> Real, wanted: &[usize]) -> Result<Vec<Real>, Failure> {
        let rate = |place: usize| self.exits(place).map(|(rate, exit)| rate * worth(exit)).sum();
        super::earned(&self.rates, &Vec::from_iter((0..self.moving.len()).map(rate)), wanted, self.options)
    }

    /// The limit of a vector, and its error. The blocks of frozen nodes need a classical chain, and going forward an
    /// elimination, which may take this long.
    pub fn limit(
        &self,
        generator: &Generator,
        vector: &[f64],
        direction: Direction,
        seconds: f64,
    ) -> Result<Option<(Vec<f64>, f64)>, Failure> {
        let (d, tally, places) = (generator.dimension(), vector.len() - 1, 0..self.moving.len());
        if generator.blocks > generator.moving.len() && (d > 1 || direction == Direction::Forward) {
            return self.distribution(generator, vector, seconds);
        }
        let mut limit = vector.to_vec();
        limit[..generator.moving_len()].fill(0.0);
        if direction == Direction::Backward {
            let worth = |exit: Exit| Real::exact(coordinate(generator, exit).map_or(0.0, |at| vector[at]));
            let values = self.values(worth, &Vec::from_iter(places))?;
            limit.chunks_mut(d * d).zip(&values).for_each(|(block, value)| add_identity(block, d, value.mid));
            return Ok(Some((limit, largest(values.iter().map(|value| value.radius)))));
        }
        let block = |place: usize| &vector[generator.range(place)];
        let wanted: Vec<usize> = places.filter(|&place| block(place).iter().any(|&entry| entry != 0.0)).collect();
        let values = self.values(|exit| Real::exact(u8::from(exit != Exit::Lost).into()), &wanted)?;
        let accepted = wanted.iter().map(|&place| values[place].mid * trace(block(place), d));
        limit[tally] = compensated_sum(accepted.chain([vector[tally]]));
        // The roundings of the trace, of the product and of the sum.
        let error = |&place: &usize| {
            (values[place].radius + 3.0 * UNIT * values[place].most()) * trace_norm(block(place), d) + UNDERFLOW
        };
        Ok(Some((limit, wanted.iter().map(error).sum::<f64>() + UNIT * vector[tally].abs())))
    }

    /// The limit of a classical state with all its frozen blocks, and its error.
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
        sums[..self.moving.len()].fill(0.0.into());
        let mut terms = 0.0;
        for (place, time) in factors.times(start).into_iter().enumerate() {
            for (rate, at) in self.exits(place).filter_map(|(rate, exit)| Some((rate, coordinate(generator, exit)?))) {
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
fn coordinate(generator: &Generator, exit: Exit) -> Option<usize> {
    let Exit::Frozen(node) = exit else { return None };
    match generator.slots[node] {
        Slot::Block(block) => Some(block),
        Slot::Tally => Some(generator.len() - 1),
        Slot::Unused => None,
    }
}
