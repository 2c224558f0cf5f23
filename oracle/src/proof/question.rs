//! A query reduced to plans, and what can be proven about their values without enclosing them.

use std::cell::OnceCell;

use qctmc_spec::{Failure, Method, Threshold};
use rug::Rational;

use crate::proof::ball::Ball;
use crate::proof::exact::{Exact, Need, Solution};
use crate::proof::reduction::{Paths, Plan};
use crate::proof::run::Goal;
use crate::steering::computation::Computation;
use crate::{Enclosure, Options, Oracle};

pub(crate) struct Question<'a> {
    pub oracle: &'a Oracle<'a>,
    pub paths: &'a Paths,
    pub threshold: Option<Threshold>,
    pub options: &'a Options,
    pub exact: Exact<'a>,
    starts: Vec<usize>,
    /// It keeps no survivors.
    pub plan: Plan,
    /// Whether the probability is 1 minus the value of the plan, as for an unbounded `G`, `W` or `R`.
    pub is_complement: bool,
    opposite: OnceCell<Option<Plan>>,
    solution: OnceCell<Result<Solution<'a>, Failure>>,
    quick_obstacle: OnceCell<String>,
}

impl<'a> Question<'a> {
    pub fn new(
        oracle: &'a Oracle<'a>,
        paths: &'a Paths,
        threshold: Option<Threshold>,
        options: &'a Options,
        starts: Vec<usize>,
    ) -> Result<Self, Failure> {
        let (mut plan, mut opposite) =
            (Plan::satisfying(&oracle.graph, paths, &starts, &options.budget)?, OnceCell::new());
        let is_complement = plan.keeps_survivors;
        if is_complement {
            let violating = Plan::violating(&oracle.graph, paths, &starts, &options.budget)?;
            opposite =
                Some(std::mem::replace(&mut plan, violating.expect("a plan that keeps survivors has an opposite")))
                    .into();
        }
        let exact = Exact::after(oracle.groundwork, options.exact_effort, &options.budget);
        Ok(Question {
            oracle,
            paths,
            threshold,
            options,
            exact,
            starts,
            plan,
            is_complement,
            opposite,
            solution: OnceCell::new(),
            quick_obstacle: OnceCell::new(),
        })
    }

    /// Finds an answer. A contradiction on the way takes its place, even if a search has passed over it.
    pub fn settle<T>(&self, find: fn(&Question<'_>) -> Result<T, Failure>) -> Result<T, Failure> {
        let answer = find(self);
        self.exact.check_consistency()?;
        answer
    }

    /// The plan for the paths that `plan` leaves out, if there is one within the budget.
    pub fn opposite(&self) -> Option<&Plan> {
        let violating = || Plan::violating(&self.oracle.graph, self.paths, &self.starts, &self.options.budget).ok()?;
        self.opposite.get_or_init(violating).as_ref()
    }

    pub fn computation<'p>(&'p self, plan: &'p Plan, goal: Goal) -> Computation<'p> {
        Computation::new(self.oracle, self.options, &self.exact, plan, goal)
    }

    /// The probability that goes with a value of the plan.
    pub fn probability(&self, value: &Ball) -> Ball {
        if self.is_complement { &Ball::one(value.precision()) - value } else { value.clone() }
    }

    pub fn is_probability(&self) -> bool {
        self.paths.method == Method::Definition
    }

    /// An enclosure of a probability, cut to [0, 1] where the value is proven to lie there.
    pub fn enclosure(&self, probability: &Ball) -> Enclosure {
        let enclosure = Enclosure::of(probability);
        if self.is_probability() && self.oracle.is_start_positive {
            enclosure.within_unit_interval()
        } else {
            enclosure
        }
    }

    /// Whether the graph of a classical chain shows that the plan holds almost all paths from each start.
    pub fn is_certain_by_graph(&self) -> bool {
        self.oracle.dynamics.is_plain_chain()
            && self.opposite().is_some_and(|opposite| opposite.possible_starts(&self.oracle.graph).is_empty())
    }

    /// Whether the plan is proven to hold almost all paths, so that its value is exactly 1.
    pub fn is_plan_certain(&self, bits: u32) -> bool {
        if self.oracle.dynamics.is_plain_chain() {
            return self.is_certain_by_graph();
        }
        self.opposite().is_some_and(|opposite| {
            let only_survivors =
                opposite.keeps_survivors && opposite.last_stage().nodes.iter().all(|node| !node.frozen);
            opposite.is_empty()
                || only_survivors
                    && self.computation(opposite, Goal::Effect).prove(bits, |attempt| attempt.proves_extinction())
                        == Ok(true)
        })
    }

    /// The exact probability, found with most of the exact budget.
    pub fn solution(&self) -> Result<&Solution<'a>, Failure> {
        self.solution
            .get_or_init(|| self.exact.solve(&self.plan, self.is_complement, Need::Essential))
            .as_ref()
            .map_err(Failure::clone)
    }

    /// The exact probability, if it has been found already.
    pub fn known_solution(&self) -> Option<&Solution<'a>> {
        self.solution.get()?.as_ref().ok()
    }

    /// The exact probability, if a small share of the exact budget finds it. That is tried once.
    pub fn quick_solution(&self) -> Option<&Solution<'a>> {
        if self.solution.get().is_none() && self.quick_obstacle.get().is_none() {
            match self.exact.solve(&self.plan, self.is_complement, Need::Helpful) {
                Ok(solution) => drop(self.solution.set(Ok(solution))),
                Err(failure) => drop(self.quick_obstacle.set(failure.to_string())),
            }
        }
        self.known_solution()
    }

    /// Whether a small share of the exact budget proves the probability to be 0.
    pub fn is_provably_zero(&self) -> bool {
        !self.is_complement && self.exact.is_start_dark(&self.plan, Need::Helpful)
            || self.quick_solution().and_then(Solution::rational).is_some_and(Rational::is_zero)
    }

    /// Why exact algebra could not tell whether the probability is 0, if it was asked.
    pub fn obstacle_to_zero(&self) -> Option<String> {
        self.quick_obstacle.get().cloned()
    }

    /// Why an unbounded stage may not be resolved at any precision, if exact algebra has left that open.
    pub fn hidden_darkness(&self) -> Option<String> {
        self.exact.dark_obstacle().map(|reason| format!("part of the state may never leave, and {reason}"))
    }
}
