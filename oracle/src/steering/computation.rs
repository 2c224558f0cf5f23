//! Chooses the precision of a run, and a stronger way whenever an attempt meets a singular generator.

use qctmc_spec::{Budget, Failure};
use rug::Rational;

use crate::proof::attempt::{Attempt, Trial};
use crate::proof::ball::Mag;
use crate::proof::evolution::Evolution;
use crate::proof::exact::Exact;
use crate::proof::exponential::{MAX_BITS, too_many_bits};
use crate::proof::limit::Solver;
use crate::proof::reduction::Plan;
use crate::proof::run::{Goal, Run};
use crate::{Options, Oracle, Route};

/// Balls are this much longer than the result is to be: room for a series to cancel, and for many roundings.
const GUARD_BITS: u32 = 112;
/// The estimated seconds for which an evolution is followed when the whole of it is past the budget.
const SETTLING_SECONDS: f64 = 2.0;
/// A large generator gets so many seconds for each entry, which is some thousands of terms.
const SETTLING_SECONDS_PER_ENTRY: f64 = 2e-5;

/// How an attempt is made. Its result holds for any of these.
#[derive(Clone, Copy)]
pub(crate) struct Choices {
    /// The attempt aims at an absolute error of 2^-bits.
    pub bits: u32,
    pub route: Route,
    /// The estimated seconds that it may take.
    pub patience: f64,
    /// Whether no run has shown the size of the value yet. Then a long run is tilted, if its outcome proves to be rare.
    pub is_first: bool,
    pub solver: Solver,
    /// The rate at which dark parts are made to decay, if they are.
    pub damping: Option<Mag>,
}

/// A plan, with what earlier runs have learnt about its cost and its unbounded stages.
pub(crate) struct Computation<'a> {
    pub oracle: &'a Oracle<'a>,
    pub options: &'a Options,
    exact: &'a Exact<'a>,
    plan: &'a Plan,
    goal: Goal,
    choices: Choices,
    /// The share of its estimate that the latest run took. One that came to rest early will do so again.
    share: f64,
}

impl<'a> Computation<'a> {
    pub fn new(
        oracle: &'a Oracle<'a>,
        options: &'a Options,
        exact: &'a Exact<'a>,
        plan: &'a Plan,
        goal: Goal,
    ) -> Computation<'a> {
        let (route, patience) = (Route::Cheapest, f64::INFINITY);
        let choices = Choices { bits: 0, route, patience, is_first: true, solver: Solver::Coarse, damping: None };
        Computation { oracle, options, exact, plan, goal, choices, share: 1.0 }
    }

    /// Aims at an absolute error of 2^-bits. `None` if that is estimated to take more than `patience` seconds.
    ///
    /// A run that is past the budget is cut short, and refused only if that tells nothing.
    pub fn run(&mut self, bits: u32, route: Route, patience: f64) -> Result<Option<Run>, Failure> {
        let Computation { oracle, exact, plan, goal, options: Options { budget, .. }, .. } = *self;
        let refined = oracle.dynamics_with(self.precision(bits)?, exact, budget)?;
        let dynamics = refined.as_ref().unwrap_or(&oracle.dynamics);
        let patience = if route == Route::Entrywise { patience } else { patience / self.share };
        let is_first = std::mem::take(&mut self.choices.is_first);
        loop {
            let choices = Choices { bits, route, patience, is_first, ..self.choices };
            match (Attempt { plan, goal, dynamics, exact, budget, choices }).run()? {
                Trial::Done(Run { refusal: Some(refusal), error, .. }) if error >= Mag::power_of_two(-1) => {
                    return Err(refusal);
                }
                Trial::Done(run) => {
                    if run.seconds < run.foreseen && run.error < Mag::power_of_two(-i64::from(bits / 2)) {
                        self.share = (run.seconds / run.foreseen).max(f64::MIN_POSITIVE);
                    }
                    return Ok(Some(run));
                }
                Trial::TooSlow => return Ok(None),
                Trial::Singular => self.escalate(),
            }
        }
    }

    /// A classical generator cannot be singular once the plan is pruned.
    fn escalate(&mut self) {
        if self.oracle.dynamics.model.dimension > 1 && self.choices.damping.is_none() {
            self.choices.damping = Some(self.oracle.scale);
        } else {
            self.choices.solver = Solver::Fine;
        }
    }

    /// Tries a proof with entries that are precise enough for `bits`.
    pub fn prove<T>(&self, bits: u32, proof: impl FnOnce(&Attempt<'_>) -> Result<T, Failure>) -> Result<T, Failure> {
        let Computation { oracle, exact, plan, goal, options: Options { budget, .. }, .. } = *self;
        let refined = oracle.dynamics_with(self.precision(bits)?, exact, budget)?;
        let dynamics = refined.as_ref().unwrap_or(&oracle.dynamics);
        proof(&Attempt { plan, goal, dynamics, exact, budget, choices: Choices { bits, ..self.choices } })
    }

    fn precision(&self, bits: u32) -> Result<u32, Failure> {
        precision_for(self.oracle, bits, &self.plan.horizon())
    }
}

/// A relative error in the generator is enlarged by its norm times the time.
pub(crate) fn precision_for(oracle: &Oracle<'_>, bits: u32, time: &Rational) -> Result<u32, Failure> {
    let stiffness = (oracle.scale * Mag::from_rational(time)).exponent_above().max(0);
    let precision = u32::try_from(stiffness + i64::from(bits) + i64::from(GUARD_BITS));
    precision.ok().filter(|&precision| precision <= MAX_BITS).ok_or_else(too_many_bits)
}

/// Cuts short an evolution that is past the budget, and then returns the refusal of the whole.
pub(crate) fn fit_to_budget(
    evolution: &mut Evolution<'_>,
    route: Route,
    budget: &Budget,
) -> Result<Option<Failure>, Failure> {
    let Err(refusal) = evolution.cost().admit(budget) else { return Ok(None) };
    // Half of the allowed time is left to the stages that cannot be cut short.
    let seconds = SETTLING_SECONDS.max(SETTLING_SECONDS_PER_ENTRY * evolution.entries() as f64);
    evolution.shorten(seconds.min(budget.max_hours * 3600.0 / 2.0), budget);
    if route != Route::Cheapest || evolution.cost().admit(budget).is_err() { Err(refusal) } else { Ok(Some(refusal)) }
}
