//! `I=t` and `C<=t`. For the integral, the generator's tally gains the reward, scaled so that it gains
//! 1 at most in the whole time. An error in the state then moves the final tally by no more than its own size.

use std::cmp::Ordering;

use qctmc_spec::{Failure, Number};

use super::signs::Signs;
use super::{Digits, few_vague, small};
use crate::checker::chain::Chain;
use crate::checker::estimate::{Estimate, Outcome};
use crate::checker::evaluate::Real;
use crate::checker::exponential::rare::{self, Course, CourseStage};
use crate::checker::exponential::{self, Readings, Task};
use crate::checker::generator::Direction;
use crate::checker::graph::Graph;
use crate::checker::mixture::Mixture;
use crate::checker::observable::{Block, Observable, Origin, enclosed_coordinates};
use crate::checker::reduction::Time;
use crate::checker::region::Region;
use crate::checker::reward::Earning;
use crate::checker::rounding::largest;
use crate::checker::{Options, State};

/// The tally's rate is 1 over the time, which must stay in range.
const SHORTEST: f64 = 1e-290;
/// An integral is computed backward too if its estimate is above this, or above this share of a value larger than 1,
/// and the value is at most this share of the reward times the time.
const COARSE: f64 = 1e-11;
const CANCELLED: f64 = 0.125;

#[derive(Clone, Copy, PartialEq)]
pub enum Span {
    At,
    UpTo,
}

/// A reward on the states from which it can be reached, ready for evolution in either direction.
struct Evolution<'c> {
    chain: &'c Chain<'c>,
    /// Its states are ascending.
    region: Region<'c>,
    /// Scaled to a norm of 1 at most.
    reward: Observable,
    /// Its coordinates that may be other than zero. For an integral they are what the tally gains.
    coordinates: Vec<(usize, Real)>,
    span: Span,
    time: f64,
    /// What a result is multiplied by: the reward's scale, and for an integral the time.
    unit: Real,
    signs: Signs<'c>,
}

/// A time as f64, or `None` if it is exactly zero.
fn rounded(time: &Number) -> Option<f64> {
    Some(Time::of(time)).filter(|time| *time != Time::zero()).map(|time| time.to_f64())
}

impl<'c> Evolution<'c> {
    fn new(
        chain: &'c Chain,
        earning: Earning,
        (span, time): (Span, Option<f64>),
        starts: &[usize],
        options: &Options,
    ) -> Result<Self, Failure> {
        let graph = if time.is_none() { Graph::until(chain, starts, |_| true) } else { Graph::new(chain, starts) };
        let is_empty = span == Span::UpTo && time.is_none();
        let reward = earning.observable(chain, if is_empty { &[] } else { &graph.states }, &options.budget)?;
        let signs = Signs::new(chain, &graph, &reward);
        let mut states = graph.upstream_of(|state| reward.has(state));
        // The kernel is quickest in the order of the model.
        states.sort_unstable();
        let mut region = Region::new(chain, states, &options.budget)?;
        let ((reward, scale), time) = (reward.normalised(), time.unwrap_or(0.0));
        let most = if span == Span::UpTo { time * reward.size().max(0.5) } else { 1.0 };
        let unit = Real::exact(scale) * if span == Span::UpTo { Real::rounded(most) } else { Real::exact(1.0) };
        if !unit.radius.is_finite() {
            return Err(Failure::GaveUp("the reward times the time is beyond the range of f64".into()));
        }
        let mut coordinates = Vec::new();
        for (node, &state) in region.states.iter().enumerate().filter(|_| span == Span::At || time >= SHORTEST) {
            let Some(block) = reward.blocks.get(&state) else { continue };
            if chain.dimension == 1 {
                coordinates.push((node, block.number() / Real::exact(most)));
            } else {
                let first = region.generator.range(node).start;
                let scaled = |(at, value)| (first + at, value / Real::exact(scale) / Real::exact(most));
                coordinates.extend(enclosed_coordinates(&earning.at(chain, state)).map(scaled));
            }
            if span == Span::UpTo {
                region.generator.add_flux(node, block, 1.0 / most);
            }
        }
        Ok(Evolution { chain, region, reward, coordinates, span, time, unit, signs })
    }

    fn task<'a>(&'a self, direction: Direction, is_read: &'a dyn Fn(usize) -> bool) -> Task<'a> {
        let gains = if self.span == Span::UpTo { &self.coordinates[..] } else { &[] };
        Task { generator: &self.region.generator, stage: &self.region.stage, direction, gains, is_read }
    }

    /// What gives the value, in `unit`, by ascending coordinate.
    fn probe(&self) -> Vec<(usize, Real)> {
        match self.span {
            Span::At => self.coordinates.clone(),
            Span::UpTo => vec![(self.region.generator.len() - 1, Real::exact(1.0))],
        }
    }

    /// The tally has not moved, and all that it could have gained is the error.
    fn is_too_short(&self) -> bool {
        self.span == Span::UpTo && self.time < SHORTEST
    }

    /// The values at ascending times, of which the last is the evolution's own.
    fn forward(&self, origin: Origin, times: &[f64], options: &Options) -> Result<Vec<Estimate>, Failure> {
        let start = match origin {
            Origin::Start => &self.chain.start,
            Origin::State(state) => &Mixture::certain(state),
        };
        let (probe, mut vector) = (self.probe(), self.region.vector_of(start));
        let is_read = |at: usize| probe.binary_search_by_key(&at, |read| read.0).is_ok();
        let mut readings = Readings::new(times, probe.clone());
        exponential::evolve(&self.task(Direction::Forward, &is_read), self.time, &mut vector, &mut readings, options)?;
        readings.widen(if self.is_too_short() { 2.0 } else { start.error });
        self.sharpen(origin, &mut readings.values, times, options)?;
        let mut values: Vec<Real> = readings.values.into_iter().map(|value| value * self.unit).collect();
        if let [value] = &mut values[..]
            && self.signs.at(origin).is_none()
            && self.may_have_cancelled(*value)
            && let Some(effect) = self.exact_tally(options)?
        {
            let second = effect.at(self.chain, origin);
            *value = if second.radius < value.radius { second } else { *value };
        }
        Ok(values.into_iter().map(|value| self.signs.sharpen(origin, value)).collect())
    }

    /// Computes those values of a classical chain again that are small beside their estimates, and not by cancelling.
    fn sharpen(&self, origin: Origin, values: &mut [Real], times: &[f64], options: &Options) -> Result<(), Failure> {
        let is_vague = values.iter().any(|&value| rare::is_vague(value, options.route));
        if !is_vague || !self.is_sum_of_one_sign(origin) {
            return Ok(());
        }
        let weights = small::weights(self.chain, origin);
        let weight = |state: &usize| Some(weights[weights.binary_search_by_key(state, |weight| weight.0).ok()?].1);
        let start = self.region.states.iter().enumerate().filter_map(|(node, state)| Some((node, weight(state)?)));
        rare::sharpen(values, times, &mut Course { start: start.collect(), ..self.course() }, options)
    }

    /// The same for the values from these states, which are not in `unit` but final.
    fn sharpen_each(&self, states: &[usize], values: &mut [Real], options: &Options) -> Result<(), Failure> {
        let is_open = |&at: &usize| {
            rare::is_vague(values[at], options.route) && self.is_sum_of_one_sign(Origin::State(states[at]))
        };
        let open: Vec<usize> = (0..states.len()).filter(is_open).collect();
        if open.is_empty() {
            return Ok(());
        }
        let mut in_unit: Vec<Real> = open.iter().map(|&at| values[at] / self.unit).collect();
        let nodes: Vec<_> = open.iter().map(|&at| self.region.states.binary_search(&states[at]).ok()).collect();
        rare::sharpen_each(&mut in_unit, &nodes, &self.course(), options)?;
        for at in few_vague(&in_unit) {
            self.sharpen(Origin::State(states[open[at]]), &mut in_unit[at..=at], &[self.time], options)?;
        }
        open.into_iter().zip(in_unit).for_each(|(at, value)| values[at] = value * self.unit);
        Ok(())
    }

    fn is_sum_of_one_sign(&self, origin: Origin) -> bool {
        !self.is_too_short() && self.signs.at(origin).is_some_and(Ordering::is_ne)
    }

    /// It has no start yet.
    fn course(&self) -> Course {
        let stage = CourseStage::new(&self.task(Direction::Forward, &|_| true), self.time, |slot| slot);
        Course { start: Vec::new(), stages: vec![stage], worth: self.probe() }
    }

    /// Forward, an error in the state is taken to earn the whole reward for the rest of the time. That is far too
    /// much where gains and losses cancel.
    fn may_have_cancelled(&self, value: Real) -> bool {
        let is_coarse = value.radius > COARSE * value.mid.abs().max(1.0);
        self.span == Span::UpTo && !self.is_too_short() && is_coarse && value.mid.abs() < CANCELLED * self.unit.mid
    }

    /// The effect of an integral with an error that is relative to its own size, if that takes little time.
    fn exact_tally(&self, options: &Options) -> Result<Option<Observable>, Failure> {
        let (mut vector, _) = self.final_effect();
        let task = self.task(Direction::Backward, &|_| true);
        let error = exponential::evolve_briefly(&task, self.time, &mut vector, options)?;
        Ok(error.map(|error| self.effect(&vector, error)))
    }

    /// Where a backward evolution starts, and its error.
    fn final_effect(&self) -> (Vec<f64>, f64) {
        let generator = &self.region.generator;
        let (mut vector, mut error) = (vec![0.0; generator.len()], 0.0);
        match self.span {
            Span::At => {
                for (node, block) in self.region.blocks_of(&self.reward).into_iter().enumerate() {
                    vector[generator.range(node)].copy_from_slice(&block.entries);
                    error = block.error.max(error);
                }
            }
            Span::UpTo => vector[generator.len() - 1] = 1.0,
        }
        (vector, error)
    }

    fn effect(&self, vector: &[f64], error: f64) -> Observable {
        let error = match self.span {
            _ if self.is_too_short() => 2.0,
            // An error in the norm of an effect may be in the blocks, and at once in the tally that feeds them.
            Span::UpTo => 2.0 * error,
            Span::At => error,
        };
        let blocks = vector.chunks_exact(self.region.generator.block_len());
        self.region.observable(blocks.map(|entries| Block { entries: entries.to_vec(), error }.times(self.unit)))
    }

    fn backward(&self, options: &Options) -> Result<Observable, Failure> {
        let ((mut vector, error), task) = (self.final_effect(), self.task(Direction::Backward, &|_| true));
        let added = exponential::evolve(&task, self.time, &mut vector, &mut Readings::default(), options)?;
        let effect = self.effect(&vector, error + added);
        let widest = |effect: &Observable| largest(effect.blocks.values().map(|block| block.error));
        if !self.may_have_cancelled(Real::new(effect.size(), widest(&effect))) {
            return Ok(effect);
        }
        Ok(self.exact_tally(options)?.filter(|second| widest(second) < widest(&effect)).unwrap_or(effect))
    }
}

pub fn from_start(chain: &Chain, earning: Earning, span: Span, time: &Number, options: &Options) -> Outcome {
    let evolution = Evolution::new(chain, earning, (span, rounded(time)), &chain.start.states(), options)?;
    Ok(evolution.forward(Origin::Start, &[evolution.time], options)?[0])
}

/// The values from the start at ascending times, which are not zero.
pub fn at_times(
    chain: &Chain,
    earning: Earning,
    span: Span,
    times: &[f64],
    options: &Options,
) -> Result<Vec<Estimate>, Failure> {
    let evolution = Evolution::new(chain, earning, (span, times.last().copied()), &chain.start.states(), options)?;
    evolution.forward(Origin::Start, times, options)
}

pub fn from_each(
    chain: &Chain,
    earning: Earning,
    (span, time): (Span, &Number),
    states: &[usize],
    digits: Digits,
    options: &Options,
) -> Result<Vec<Outcome>, Failure> {
    let evolution = Evolution::new(chain, earning, (span, rounded(time)), states, options)?;
    let times = [evolution.time];
    if let [only] = *states {
        return Ok(vec![evolution.forward(Origin::State(only), &times, options).map(|values| values[0])]);
    }
    let effect = evolution.backward(options)?;
    let mut values: Vec<Real> = states.iter().map(|&state| effect.number(state)).collect();
    if digits == Digits::Relative {
        evolution.sharpen_each(states, &mut values, options)?;
    }
    Ok(states
        .iter()
        .zip(values)
        .map(|(&state, value)| Ok(evolution.signs.sharpen(Origin::State(state), value)))
        .collect())
}

pub fn effect(
    chain: &Chain,
    earning: Earning,
    span: Span,
    time: &Number,
    from: usize,
    options: &Options,
) -> Result<Block, Failure> {
    let evolution = Evolution::new(chain, earning, (span, rounded(time)), &[from], options)?;
    Ok(evolution.backward(options)?.block(from, chain.dimension))
}

/// ρ(t).
pub fn state(chain: &Chain, time: &Number, options: &Options) -> Result<State, Failure> {
    let region = Region::new(chain, Graph::new(chain, &chain.start.states()).states, &options.budget)?;
    let (mut vector, generator, stage) = (region.vector_of(&chain.start), &region.generator, &region.stage);
    let task = Task { generator, stage, direction: Direction::Forward, gains: &[], is_read: &|_| true };
    let error = exponential::evolve(&task, Time::of(time).to_f64(), &mut vector, &mut Readings::default(), options)?;
    Ok(region.mixture_of(&vector, chain.start.error + error).to_state(chain.dimension))
}
