//! Carries a vector through the legs of a system.
//!
//! Each map is applied to the computed vector, and makes a local error. The exact evolution carries that error to
//! the end and enlarges it by at most the system's growth. So local errors are added, and multiplied only once.

use qctmc_spec::{Budget, Failure};

use crate::Route;
use crate::ball::{Ball, Mag};
use crate::exponential::{Accuracy, Exponential, Sampling};
use crate::limit::{Limit, Solver};
use crate::meter::{Cost, Meter};
use crate::reduction::Duration;
use crate::system::{Leg, System};

/// The true vector is within `error`, in the 1-norm, of a vector in the balls.
pub(crate) struct Outcome {
    pub vector: Vec<Ball>,
    pub error: Mag,
}

enum Flow<'a> {
    Rest,
    Exponential(Box<Exponential<'a>>),
    Limit(Box<Limit<'a>>),
}

/// A system with a way chosen for each leg.
pub(crate) struct Evolution<'a> {
    system: &'a System<'a>,
    flows: Vec<Flow<'a>>,
    accuracy: Accuracy,
    pub cost: Cost,
}

impl<'a> Evolution<'a> {
    pub fn new(system: &'a System<'a>, accuracy: Accuracy, solver: Solver, budget: &Budget) -> Result<Self, Failure> {
        let flow = |leg: &'a Leg<'a>| {
            let exponential = |time, sampling| Box::new(Exponential::new(&leg.generator, time, sampling, accuracy));
            Ok(match &leg.stage.duration {
                Duration::Unbounded => {
                    Flow::Limit(Box::new(Limit::new(leg, system.dimension, solver, accuracy, budget)?))
                }
                _ if leg.generator.entries.is_empty() && leg.sampled.entries.is_empty() => Flow::Rest,
                Duration::Finite(time) => Flow::Exponential(exponential(time, None)),
                Duration::Sampled { total, steps } => {
                    let sampling = Sampling { edges: &leg.sampled, steps: *steps, samples_first: system.is_transposed };
                    Flow::Exponential(exponential(total, Some(sampling)))
                }
            })
        };
        let flows: Vec<Flow<'a>> = system.legs.iter().map(flow).collect::<Result<_, Failure>>()?;
        let cost = flows.iter().fold(Cost::default(), |cost, flow| match flow {
            Flow::Rest => cost,
            Flow::Exponential(exponential) => cost.then(exponential.cost),
            Flow::Limit(limit) => cost.then(limit.cost),
        });
        Ok(Evolution { system, flows, accuracy, cost })
    }

    /// From the inputs to the last leg, or the other way if the system is transposed. `None` if the coarse solver
    /// is not enough.
    pub fn run(&self, mut vector: Vec<Ball>, budget: &Budget) -> Result<Option<Outcome>, Failure> {
        let System { legs, inputs, is_transposed, .. } = self.system;
        let mut meter = Meter::admit(self.cost, budget)?;
        let mut error = Mag::ZERO;
        for index in 0..legs.len() {
            let index = if *is_transposed { legs.len() - 1 - index } else { index };
            let leg = &legs[index];
            if !is_transposed {
                vector = self.gather(&vector, leg.entry.iter().copied(), leg.generator.size);
            }
            let local = match &self.flows[index] {
                Flow::Rest => Some(Mag::ZERO),
                Flow::Exponential(exponential) => Some(exponential.apply(&mut vector, &mut meter)?),
                Flow::Limit(limit) if *is_transposed => limit.apply_transposed(&mut vector, &mut meter)?,
                Flow::Limit(limit) => limit.apply(&mut vector, &mut meter)?,
            };
            let Some(local) = local.map(|local| local * self.accuracy.growth) else { return Ok(None) };
            if self.accuracy.route == Route::Entrywise {
                // As a radius, the error shrinks with the vector in later legs.
                vector = vector.into_iter().map(|entry| entry.widened(local)).collect();
            } else {
                error += local;
            }
            if *is_transposed {
                let size = index.checked_sub(1).map_or(inputs.len(), |before| legs[before].generator.size);
                vector = self.gather(&vector, leg.entry.iter().map(|&(from, to)| (to, from)), size);
            }
        }
        Ok(Some(Outcome { vector, error }))
    }

    fn gather(&self, vector: &[Ball], pairs: impl Iterator<Item = (usize, usize)>, size: usize) -> Vec<Ball> {
        let mut sums = vec![Ball::zero(self.accuracy.precision); size];
        pairs.for_each(|(from, to)| sums[to] += &vector[from]);
        sums
    }
}
