//! One quantum-jump path, sampled step by step.

use std::sync::OnceLock;

use num_complex::Complex64;
use qctmc_spec::{Budget, Failure, StateSet};
use rand::Rng;
use rand::distr::Open01;
use rand_chacha::ChaCha8Rng;

use super::ROUNDING_ALLOWANCE;
use super::operators::{Operators, Vector};
use super::sojourn::{LEVELS, Sojourn};

/// What all paths of a model share.
pub(super) struct Dynamics {
    operators: Operators,
    /// By state, made when the first path gets there.
    sojourns: Vec<OnceLock<Box<Sojourn>>>,
    /// The running sums of the weights of the starts.
    start_weights: Vec<f64>,
}

impl Dynamics {
    pub fn new(operators: Operators, budget: &Budget) -> Result<Dynamics, Failure> {
        let states = operators.channels.len();
        if operators.dimension > 1 {
            let dimension = operators.dimension as f64;
            let leavable = (0..states).filter(|&state| !is_absorbing(&operators, state)).count();
            let entries = (leavable * LEVELS) as f64 * dimension * dimension;
            budget.admit(entries * size_of::<Complex64>() as f64, entries * dimension * 2e-9)?;
        }
        let start_weights = running_sums(operators.starts.iter().map(|start| start.weight)).collect();
        Ok(Dynamics { operators, sojourns: (0..states).map(|_| OnceLock::new()).collect(), start_weights })
    }

    pub fn negative_weight(&self) -> f64 {
        self.operators.negative_weight
    }

    /// For each state, whether it is a goal or some chain of jumps leads from it to one.
    pub fn may_reach(&self, is_goal: impl Fn(usize) -> bool) -> Vec<bool> {
        let mut sources = vec![Vec::new(); self.sojourns.len()];
        for (from, channels) in self.operators.channels.iter().enumerate() {
            channels.iter().for_each(|channel| sources[channel.to].push(from));
        }
        let mut reaches = vec![false; sources.len()];
        let mut pending: Vec<usize> = (0..sources.len()).filter(|&state| is_goal(state)).collect();
        while let Some(state) = pending.pop() {
            if !std::mem::replace(&mut reaches[state], true) {
                pending.extend(&sources[state]);
            }
        }
        reaches
    }

    /// The members of a set, or of its complement, as a flag for each state.
    pub fn flags(&self, set: &StateSet, is_member: bool) -> Vec<bool> {
        (0..self.sojourns.len()).map(|state| set.contains(state) == is_member).collect()
    }

    fn sojourn(&self, state: usize) -> &Sojourn {
        let Operators { dimension, hamiltonians, channels, .. } = &self.operators;
        self.sojourns[state]
            .get_or_init(|| Box::new(Sojourn::new(*dimension, hamiltonians[state].as_ref(), &channels[state])))
    }
}

fn is_absorbing(operators: &Operators, state: usize) -> bool {
    operators.channels[state].iter().all(|channel| channel.to == state)
}

fn running_sums(weights: impl Iterator<Item = f64>) -> impl Iterator<Item = f64> {
    weights.scan(0.0, |sum, weight| {
        *sum += weight;
        Some(*sum)
    })
}

/// An index drawn by weight, unless no weight is positive.
fn draw(running_sums: &[f64], random: &mut ChaCha8Rng) -> Option<usize> {
    let point = random.random::<f64>() * running_sums.last()?;
    running_sums.last().filter(|&&total| point < total).map(|_| running_sums.partition_point(|&sum| sum <= point))
}

/// Why a path is not followed further.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Halt {
    /// It has used up its jumps, or the run its time.
    Work,
    /// Rounding could shift its probabilities by more than the interval allows for.
    Precision,
}

/// How a stay in a classical state ends.
pub(super) enum Stay {
    /// With a step to another state, after this time.
    Ends(f64),
    /// Not within the time of interest.
    Lasts,
    /// Nobody knows, but it lasts at least this time.
    Halts(f64, Halt),
}

pub(super) struct Walker<'a> {
    dynamics: &'a Dynamics,
    budget: &'a Budget,
    max_jumps: u64,
    random: ChaCha8Rng,
    state: usize,
    vector: Vector,
    jumps: u64,
    allowance: f64,
    weights: Vec<f64>,
    image: Vector,
}

impl<'a> Walker<'a> {
    pub fn new(dynamics: &'a Dynamics, mut random: ChaCha8Rng, max_jumps: u64, budget: &'a Budget) -> Walker<'a> {
        let start = draw(&dynamics.start_weights, &mut random).expect("a valid start has a positive weight");
        let start = &dynamics.operators.starts[start];
        let (state, vector, image) = (start.state, start.vector.clone(), start.vector.clone());
        // The other half is for the rounding of the start.
        let allowance = ROUNDING_ALLOWANCE / 2.0;
        Walker { dynamics, budget, max_jumps, random, state, vector, jumps: 0, allowance, weights: Vec::new(), image }
    }

    pub fn state(&self) -> usize {
        self.state
    }

    pub fn jumps(&self) -> u64 {
        self.jumps
    }

    /// Follows the path, through any self-jumps, until it steps to another state or `horizon` has passed.
    pub fn stay(&mut self, horizon: f64) -> Stay {
        let from = self.state;
        if is_absorbing(&self.dynamics.operators, from) {
            return Stay::Lasts;
        }
        let sojourn = self.dynamics.sojourn(from);
        let mut elapsed = 0.0;
        while self.state == from {
            self.jumps += 1;
            let is_late = self.jumps.is_multiple_of(64) && self.budget.check_deadline().is_err();
            if self.jumps > self.max_jumps || is_late {
                return Stay::Halts(elapsed, Halt::Work);
            }
            let patience = (self.allowance / sojourn.drift).min(f64::MAX / 4.0);
            if patience <= 0.0 {
                return Stay::Halts(elapsed, Halt::Precision);
            }
            let remaining = horizon - elapsed;
            match sojourn.wait(&mut self.vector, self.random.sample(Open01), remaining.min(patience)) {
                None if remaining <= patience => return Stay::Lasts,
                None => return Stay::Halts(elapsed + patience, Halt::Precision),
                Some(wait) => {
                    elapsed += wait;
                    self.allowance -= wait * sojourn.drift;
                }
            }
            if self.jump().is_none() {
                return Stay::Halts(elapsed, Halt::Precision);
            }
        }
        Stay::Ends(elapsed)
    }

    /// Takes the jump `L` with a chance in proportion to `|L v|²`.
    fn jump(&mut self) -> Option<()> {
        let channels = &self.dynamics.operators.channels[self.state];
        self.vector.normalize_mut();
        let weights = channels.iter().map(|channel| {
            self.image.gemv(channel.rate.sqrt().into(), &channel.operator.matrix, &self.vector, Complex64::ZERO);
            self.image.norm_squared()
        });
        self.weights.clear();
        self.weights.extend(running_sums(weights));
        let channel = &channels[draw(&self.weights, &mut self.random)?];
        self.image.gemv(channel.rate.sqrt().into(), &channel.operator.matrix, &self.vector, Complex64::ZERO);
        std::mem::swap(&mut self.vector, &mut self.image);
        self.vector.normalize_mut();
        self.state = channel.to;
        Some(())
    }
}
