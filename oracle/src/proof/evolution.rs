//! Carries a vector through the stages of a system.
//!
//! Each map is applied to the computed vector, and makes a local error. The exact evolution carries that error to
//! the end and enlarges it by at most the system's growth. So local errors are added, and multiplied only once.

#[cfg(test)]
mod tests;

use qctmc_spec::{Budget, Failure};

use crate::Route;
use crate::proof::ball::{Ball, Mag};
use crate::proof::exponential::{Accuracy, Exponential, Sampling};
use crate::proof::limit::{Limit, Solver};
use crate::proof::reduction::Duration;
use crate::proof::system::{StageSystem, System};
use crate::steering::meter::{Cost, Meter};

/// The true vector is within `error`, in the 1-norm, of a vector in the balls.
pub(crate) struct Outcome {
    pub vector: Vec<Ball>,
    pub error: Mag,
    /// What the evolution is now estimated to have taken.
    pub seconds: f64,
}

enum Flow<'a> {
    Rest,
    Exponential(Box<Exponential<'a>>),
    Limit(Box<Limit<'a>>),
}

impl Flow<'_> {
    fn cost(&self) -> Cost {
        match self {
            Flow::Rest => Cost::default(),
            Flow::Exponential(exponential) => exponential.cost,
            Flow::Limit(limit) => limit.cost,
        }
    }
}

/// A system with a way chosen for each stage.
pub(crate) struct Evolution<'a> {
    system: &'a System<'a>,
    flows: Vec<Flow<'a>>,
    accuracy: Accuracy,
    /// Whether a further run follows if the sinks of the last stage that takes time collect little. For the estimate.
    pub may_be_repeated: bool,
}

impl<'a> Evolution<'a> {
    pub fn new(system: &'a System<'a>, accuracy: Accuracy, solver: Solver, budget: &Budget) -> Result<Self, Failure> {
        let flow = |stage: &'a StageSystem<'a>| {
            let exponential = |time, sampling| Box::new(Exponential::new(&stage.generator, time, sampling, accuracy));
            Ok(match &stage.planned.duration {
                Duration::Unbounded => {
                    Flow::Limit(Box::new(Limit::new(stage, system.dimension, solver, accuracy, budget)?))
                }
                _ if stage.generator.entries.is_empty() && stage.sampled.entries.is_empty() => Flow::Rest,
                Duration::Finite(time) => Flow::Exponential(exponential(time, None)),
                Duration::Sampled { total, steps } => {
                    let sampling =
                        Sampling { edges: &stage.sampled, steps: *steps, samples_first: system.is_transposed };
                    Flow::Exponential(exponential(total, Some(sampling)))
                }
            })
        };
        let flows: Vec<Flow<'a>> = system.stages.iter().map(flow).collect::<Result<_, Failure>>()?;
        Ok(Evolution { system, flows, accuracy, may_be_repeated: false })
    }

    pub fn cost(&self) -> Cost {
        self.flows.iter().map(Flow::cost).fold(Cost::default(), Cost::then)
    }

    /// Shares `seconds` among the stages of finite length, and cuts short those that need more or are past the budget.
    pub fn shorten(&mut self, seconds: f64, budget: &Budget) {
        let share = seconds / self.flows.iter().filter(|flow| matches!(flow, Flow::Exponential(_))).count() as f64;
        for flow in &mut self.flows {
            if let Flow::Exponential(exponential) = flow
                && (exponential.cost.seconds > share || exponential.cost.admit(budget).is_err())
            {
                exponential.shorten(share);
            }
        }
    }

    /// The entries of all generators.
    pub fn entries(&self) -> usize {
        self.system.stages.iter().map(|stage| stage.generator.entries.len()).sum()
    }

    /// From the inputs to the last stage, or the other way if the system is transposed. `None` if the coarse solver
    /// is not enough.
    pub fn run(&self, mut vector: Vec<Ball>, budget: &Budget) -> Result<Option<Outcome>, Failure> {
        let System { stages, inputs, is_transposed, .. } = self.system;
        let mut meter = Meter::admit(self.cost(), budget)?;
        let (mut error, precision) = (Mag::ZERO, self.accuracy.precision);
        let last_timed = self.flows.iter().rposition(|flow| !matches!(flow, Flow::Rest));
        for index in 0..stages.len() {
            let index = if *is_transposed { stages.len() - 1 - index } else { index };
            let stage = &stages[index];
            if !is_transposed {
                vector = gather(&vector, stage.entry.iter().copied(), stage.generator.size, precision);
            }
            meter.watches_sinks = self.may_be_repeated && !is_transposed && last_timed == Some(index);
            let local = match &self.flows[index] {
                Flow::Rest => Some(Mag::ZERO),
                Flow::Exponential(exponential) => Some(exponential.apply(&mut vector, &mut meter)?),
                Flow::Limit(limit) if *is_transposed => limit.apply_transposed(&mut vector, &mut meter)?,
                Flow::Limit(limit) => limit.apply(&mut vector, &mut meter)?,
            };
            let Some(local) = local.map(|local| local * self.accuracy.growth) else { return Ok(None) };
            if self.accuracy.route == Route::Entrywise {
                // As a radius, the error shrinks with the vector in later stages.
                vector = vector.into_iter().map(|entry| entry.widened(local)).collect();
            } else {
                error += local;
            }
            if *is_transposed {
                let size = index.checked_sub(1).map_or(inputs.len(), |before| stages[before].generator.size);
                vector = gather(&vector, stage.entry.iter().map(|&(from, to)| (to, from)), size, precision);
            }
        }
        Ok(Some(Outcome { vector, error, seconds: meter.estimate() }))
    }
}

/// Each pair adds an entry of the vector to one of the result.
pub(crate) fn gather(
    vector: &[Ball],
    pairs: impl Iterator<Item = (usize, usize)>,
    size: usize,
    precision: u32,
) -> Vec<Ball> {
    let mut sums = vec![Ball::zero(precision); size];
    pairs.for_each(|(from, to)| sums[to] += &vector[from]);
    sums
}
