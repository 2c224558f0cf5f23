//! A query reduced to plans, and what can be proven about their values without enclosing them.

use std::cell::OnceCell;

use qctmc_spec::{Failure, Method, Query};
use rug::Rational;

use crate::ball::Ball;
use crate::computation::{Computation, Goal};
use crate::exact::Solution;
use crate::reduction::Plan;
use crate::{Enclosure, Options, Oracle};

pub(crate) struct Question<'a> {
    pub oracle: &'a Oracle<'a>,
    pub query: &'a Query,
    pub options: &'a Options,
    starts: Vec<usize>,
    /// It keeps no survivors.
    pub plan: Plan,
    /// Whether the probability is 1 minus the value of the plan, as for an unbounded `G`.
    pub is_complement: bool,
    opposite: OnceCell<Option<Plan>>,
    solution: OnceCell<Result<Solution<'a>, Failure>>,
}

impl<'a> Question<'a> {
    pub fn new(
        oracle: &'a Oracle<'a>,
        query: &'a Query,
        options: &'a Options,
        starts: Vec<usize>,
    ) -> Result<Self, Failure> {
        let (mut plan, mut opposite) =
            (Plan::satisfying(&oracle.graph, query, &starts, &options.budget)?, OnceCell::new());
        let is_complement = plan.keeps_survivors;
        if is_complement {
            let violating = Plan::violating(&oracle.graph, query, &starts, &options.budget)?;
            opposite = Some(std::mem::replace(&mut plan, violating.expect("only a G keeps survivors"))).into();
        }
        Ok(Question { oracle, query, options, starts, plan, is_complement, opposite, solution: OnceCell::new() })
    }

    /// The plan for the paths that `plan` leaves out, if there is one within the budget.
    pub fn opposite(&self) -> Option<&Plan> {
        let violating = || Plan::violating(&self.oracle.graph, self.query, &self.starts, &self.options.budget).ok()?;
        self.opposite.get_or_init(violating).as_ref()
    }

    pub fn computation<'p>(&'p self, plan: &'p Plan, goal: Goal) -> Computation<'p> {
        Computation::new(self.oracle, self.options, plan, goal)
    }

    /// The probability that goes with a value of the plan.
    pub fn probability(&self, value: &Ball) -> Ball {
        if self.is_complement { &Ball::one(value.precision()) - value } else { value.clone() }
    }

    pub fn is_probability(&self) -> bool {
        self.query.method == Method::Definition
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

    /// Whether the plan is proven to hold almost all paths, so that its value is exactly 1.
    pub fn is_plan_certain(&self, bits: u32) -> bool {
        self.opposite().is_some_and(|opposite| {
            let only_survivors =
                opposite.keeps_survivors && opposite.last_stage().nodes.iter().all(|node| !node.frozen);
            opposite.is_empty()
                || only_survivors && self.computation(opposite, Goal::Effect).proves_extinction(bits) == Ok(true)
        })
    }

    /// The exact probability, found with the whole exact budget.
    pub fn solution(&self) -> Result<&Solution<'a>, Failure> {
        self.solution.get_or_init(|| self.solve(1.0)).as_ref().map_err(Failure::clone)
    }

    /// The exact probability, if it has been found already.
    pub fn known_solution(&self) -> Option<&Solution<'a>> {
        self.solution.get()?.as_ref().ok()
    }

    /// Whether a small share of the exact budget proves the probability to be 0.
    pub fn is_provably_zero(&self) -> bool {
        const SHARE: f64 = 0.05;
        let is_zero = |solution: &Solution<'_>| solution.rational() == Some(Rational::new());
        if self.options.exact {
            self.solution().is_ok_and(is_zero)
        } else {
            self.solve(SHARE).as_ref().is_ok_and(is_zero)
        }
    }

    fn solve(&self, share: f64) -> Result<Solution<'a>, Failure> {
        let Options { exact_effort, budget, .. } = self.options;
        self.oracle.exact.solve(&self.plan, self.is_complement, share * exact_effort, budget)
    }
}
