//! One attempt at a plan, with all choices made.

#[cfg(test)]
mod tests;

use qctmc_spec::{Budget, Failure};

use super::ball::{Ball, Mag};
use super::evolution::{Evolution, Outcome};
use super::exact::Exact;
use super::horizon::{Horizon, last_duration};
use super::limit::{Limit, Solver};
use super::model::Dynamics;
use super::reduction::{Duration, Plan};
use super::run::{Goal, Run};
use super::system::{Dampings, Purpose, System};
use crate::Route;
use crate::steering::computation::{Choices, fit_to_budget};
use crate::steering::importance::advance_seconds;
use crate::steering::meter::Meter;
use crate::steering::outlook::counts_only_frozen_nodes;

pub(crate) struct Attempt<'a> {
    pub plan: &'a Plan,
    pub goal: Goal,
    pub dynamics: &'a Dynamics<'a>,
    pub exact: &'a Exact<'a>,
    pub budget: &'a Budget,
    pub choices: Choices,
}

/// How an attempt ends.
pub(crate) enum Trial {
    Done(Run),
    /// It is estimated to take longer than the chosen patience.
    TooSlow,
    /// A generator is singular, or too nearly so for the chosen solver.
    Singular,
}

impl<'a> Attempt<'a> {
    pub fn run(&self) -> Result<Trial, Failure> {
        let Attempt { dynamics, budget, choices, .. } = *self;
        let (precision, dimension) = (dynamics.precision(), dynamics.model.dimension);
        let block = dimension * dimension;
        let start = if self.goal == Goal::Effect { Vec::new() } else { dynamics.start_coordinates() };
        let support: Vec<usize> = start.iter().map(|&(coordinate, _)| coordinate).collect();
        let dampings = self.dampings()?;
        let purpose = match self.goal {
            Goal::Trace => Purpose::Trace(&support),
            Goal::Blocks => Purpose::Blocks(&support),
            Goal::Effect => Purpose::Effect,
        };
        let system = System::new(self.plan, dynamics, &dampings, purpose, budget)?;
        let accuracy = system.accuracy(choices.bits, precision, choices.route);
        let mut evolution = Evolution::new(&system, accuracy, choices.solver, budget)?;
        evolution.may_be_repeated = choices.is_first && counts_only_frozen_nodes(self.plan);
        let foreseen = evolution.cost().seconds;
        if foreseen > choices.patience {
            return Ok(Trial::TooSlow);
        }
        if let Some(patience) = advance_seconds(foreseen, evolution.entries())
            && choices.is_first
            && choices.route == Route::Cheapest
            && evolution.cost().admit(budget).is_ok()
            && let Some(run) = self.tilted_run(patience)?
        {
            return Ok(Trial::Done(run));
        }
        let refusal = fit_to_budget(&mut evolution, choices.route, budget)?;
        let last = system.last_stage();
        let (input, coordinates): (Vec<Ball>, Vec<usize>) = if self.goal == Goal::Effect {
            (vec![Ball::one(precision); last.coordinates.len()], system.inputs.clone())
        } else {
            let value = |input: &usize| start[support.partition_point(|coordinate| coordinate < input)].1.clone();
            let by_state =
                |coordinate: &usize| last.planned.nodes[coordinate / block].state * block + coordinate % block;
            (system.inputs.iter().map(value).collect(), last.coordinates.iter().map(by_state).collect())
        };
        let Some(Outcome { vector, error, seconds }) = evolution.run(input, budget)? else {
            return Ok(Trial::Singular);
        };
        let entries = coordinates.into_iter().zip(vector).collect();
        Ok(Trial::Done(Run { entries, error, dimension, precision, seconds, foreseen, is_tilted: false, refusal }))
    }

    /// For a plan that has a [`last_duration`].
    pub fn horizon(&self, route: Route) -> Result<Horizon<'a>, Failure> {
        Horizon::new(self.plan, self.dynamics, Choices { route, ..self.choices }, self.budget)
    }

    /// A run whose error is relative to its value, if there is one. Its weights may take `patience` seconds.
    pub fn tilted_run(&self, patience: f64) -> Result<Option<Run>, Failure> {
        let (precision, dimension) = (self.dynamics.precision(), self.dynamics.model.dimension);
        let is_whole = |time: &&rug::Rational| **time == self.plan.horizon() && self.goal == Goal::Trace;
        let Some(time) = last_duration(self.plan).filter(is_whole).filter(|_| dimension == 1) else { return Ok(None) };
        let values = self.horizon(Route::Cheapest)?.tilted_values(std::slice::from_ref(time), patience)?;
        Ok(values.map(|(values, seconds)| {
            let entries = values.into_iter().map(|value| (0, value)).collect();
            Run {
                entries,
                error: Mag::ZERO,
                dimension,
                precision,
                seconds,
                foreseen: seconds,
                is_tilted: true,
                refusal: None,
            }
        }))
    }

    /// For a plan that keeps survivors: whether it is proven that no path survives its last stage.
    pub fn proves_extinction(&self) -> Result<bool, Failure> {
        let Attempt { dynamics, budget, choices, .. } = *self;
        let dampings = Dampings::new();
        let system = System::new(self.plan, dynamics, &dampings, Purpose::Effect, budget)?;
        let accuracy = system.accuracy(choices.bits, dynamics.precision(), choices.route);
        for solver in [Solver::Coarse, Solver::Fine] {
            let limit = Limit::new(system.last_stage(), system.dimension, solver, accuracy, budget)?;
            if limit.is_transient(&mut Meter::admit(limit.cost, budget)?)? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Lets the dark part of each node of an unbounded stage decay, which makes the generator regular.
    ///
    /// The dark subspaces are invariant, so the block on their complements evolves by itself, and it alone feeds the
    /// frozen nodes. A drift that is a multiple of the dark projector does not touch that block.
    fn dampings(&self) -> Result<Dampings, Failure> {
        let rate = self.choices.damping.unwrap_or(Mag::ZERO);
        let stages = self.plan.stages.iter().filter(|_| self.choices.damping.is_some()).map(|stage| {
            if stage.duration != Duration::Unbounded {
                return Ok(Vec::new());
            }
            match self.exact.dark(stage, self.dynamics.precision()) {
                Ok(projectors) => Ok(self.dynamics.dampings(projectors, rate)),
                Err(Failure::GaveUp(_)) => Ok(Vec::new()),
                Err(failure) => Err(failure),
            }
        });
        stages.collect()
    }
}
