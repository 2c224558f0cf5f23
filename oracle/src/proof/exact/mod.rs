//! Exact algebra: the number field of a model's entries, dark subspaces, closed forms and proofs of equality.
//!
//! Each task builds its own field, from just the entries that it needs. All tasks of a question share one budget, and
//! each may take only a share of what is left, so that one which fails does not starve the next.

mod algebra;
mod arithmetic;
mod common;
mod dark;
mod dynamics;
mod evaluate;
mod exercise;
mod field;
mod jordan;
mod solution;
#[cfg(test)]
mod tests;
mod work;

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use qctmc_spec::{Budget, ExprId, Failure, Model};

pub(crate) use common::{CommonField, Exactly};
pub use exercise::exercise_arithmetic;
pub(crate) use field::isolate;
pub(crate) use solution::Solution;

use crate::proof::ball::{Complex as ComplexBall, Mag};
use crate::proof::model::Observable;
use crate::proof::reduction::{Plan, Stage};
use algebra::{Matrix, Scalar};
use dark::{Bright, Network};
use dynamics::Dynamics;
use evaluate::Evaluator;
use field::{Complex, Field};
use work::{Outcome, Work};

/// The share of the budget for all entries together that balls can do without.
const SHARPENING: f64 = 0.02;
/// The share of what is left for a task without which the balls have no answer.
const HALF_OF_THE_REST: f64 = 0.5;
/// The share of what is left for a proof that may spare the balls a search.
const LITTLE_OF_THE_REST: f64 = 0.05;
/// The share of what is left for a verdict or a closed form. The remainder serves later runs of the balls.
const MOST_OF_THE_REST: f64 = 0.95;

/// How much depends on a task.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Need {
    /// Balls can go on without it.
    Helpful,
    Essential,
}

/// What exact algebra has done for a model before any question.
#[derive(Clone, Copy)]
pub(crate) struct Groundwork<'m> {
    pub model: &'m Model,
    spent: u64,
}

/// The way into exact algebra for one question.
pub(crate) struct Exact<'m> {
    model: &'m Model,
    work: Work,
    /// The steps that are left for entries that are only helpful.
    sharpening: Cell<u64>,
    /// Each unbounded stage is searched once, whatever the number of runs.
    stages: RefCell<Vec<(Network, Outcome<Rc<Darkness>>)>>,
    dark_obstacle: RefCell<Option<String>>,
    contradiction: RefCell<Option<Failure>>,
}

struct Darkness {
    field: Rc<Field>,
    /// For each node, the projector on its dark subspace, unless that is zero.
    projectors: Vec<Option<Matrix<Complex>>>,
    doubt: Option<Failure>,
}

impl<'m> Exact<'m> {
    /// `effort` multiplies the budget.
    pub fn new(model: &'m Model, effort: f64, budget: &Budget) -> Exact<'m> {
        let work = Work::new(effort, budget);
        Exact {
            model,
            sharpening: Cell::new(work.share(SHARPENING)),
            work,
            stages: RefCell::default(),
            dark_obstacle: RefCell::default(),
            contradiction: RefCell::default(),
        }
    }

    /// For a question, whose budget also pays for the groundwork.
    pub fn after(groundwork: Groundwork<'m>, effort: f64, budget: &Budget) -> Exact<'m> {
        let exact = Exact::new(groundwork.model, effort, budget);
        exact.work.note(groundwork.spent);
        exact
    }

    pub fn groundwork(&self) -> Groundwork<'m> {
        Groundwork { model: self.model, spent: self.work.spent() }
    }

    /// Keeps a contradiction for [`Self::check_consistency`], as the caller may treat it like any giving up.
    pub fn noted(&self, failure: Failure) -> Failure {
        if failure.is_contradiction() {
            self.contradiction.borrow_mut().get_or_insert_with(|| failure.clone());
        }
        failure
    }

    /// Fails if any two proofs have contradicted each other.
    pub fn check_consistency(&self) -> Result<(), Failure> {
        self.contradiction.borrow().clone().map_or(Ok(()), Err)
    }

    /// Why [`Self::dark`] may have missed a dark state.
    pub fn dark_obstacle(&self) -> Option<String> {
        self.dark_obstacle.borrow().clone()
    }

    /// The entries of an expression, row by row. A real or imaginary part is the exact zero, or else has `precision`
    /// significant bits.
    pub fn enclose(&self, id: ExprId, precision: u32, need: Need) -> Result<Vec<ComplexBall>, Failure> {
        let task = || self.attempts(|evaluator| evaluator.enclose(id, precision), |_| true);
        if need == Need::Essential {
            return self.work.before_balls(self.work.share(HALF_OF_THE_REST), task);
        }
        let before = self.work.spent();
        let entries = self.work.before_balls(self.sharpening.get(), task);
        self.sharpening.set(self.sharpening.get().saturating_sub(self.work.spent() - before));
        entries
    }

    /// The value of a plan that keeps no survivors, or with `complement` 1 minus that value.
    pub fn solve(&self, plan: &Plan, complement: bool, need: Need) -> Result<Solution<'m>, Failure> {
        let task =
            || self.attempts(|evaluator| Solution::new(evaluator, plan, complement), |found| !found.is_symbolic());
        self.as_needed(need, task)
    }

    fn as_needed<T>(&self, need: Need, task: impl FnOnce() -> Outcome<T>) -> Outcome<T> {
        self.of_valid_model(match need {
            Need::Helpful => self.work.before_balls(self.work.share(LITTLE_OF_THE_REST), task),
            Need::Essential => self.work.within(self.work.share(MOST_OF_THE_REST), task),
        })
    }

    /// Runs a task after which the balls get a last turn before the deadline.
    pub fn leaving_some_time<T>(&self, task: impl FnOnce() -> T) -> T {
        self.work.leaving_time(0.1, task)
    }

    /// Runs a task that only holds a solution against the balls.
    pub fn as_a_check<T>(&self, task: impl FnOnce() -> T) -> T {
        self.work.before_balls(self.work.share(LITTLE_OF_THE_REST), task)
    }

    /// Whether the value of a plan is proven to be 0 because all of the start is dark, however long the stages last.
    pub fn is_start_dark(&self, plan: &Plan, need: Need) -> bool {
        if self.model.dimension == 1 {
            return false;
        }
        let network = Network::of_plan(plan);
        let is_dark = |evaluator: Rc<Evaluator<'m>>| {
            let dynamics = Dynamics::new(&evaluator)?;
            let (bright, start) = (Bright::new(&network, &dynamics)?, dynamics.start()?);
            for &(state, node) in &plan.stages[0].entry {
                if let Some(block) = start.get(&state)
                    && !bright.misses(node, block, &evaluator.field)?
                {
                    return bright.doubt.map_or(Ok(false), Err);
                }
            }
            Ok(true)
        };
        let share = self.work.share(if need == Need::Helpful { LITTLE_OF_THE_REST } else { HALF_OF_THE_REST });
        self.of_valid_model(self.work.before_balls(share, || self.attempts(is_dark, |_| true))) == Ok(true)
    }

    /// For each node of an unbounded stage, the orthogonal projector, row by row, on quantum states from which no
    /// frozen node is ever reached; `None` if there are none. It holds all of them unless there is an obstacle.
    pub fn dark(&self, stage: &Stage, precision: u32) -> Result<Vec<Option<Vec<ComplexBall>>>, Failure> {
        self.dark_in(Network::of_stage(stage), precision)
    }

    /// The same for the quantum states from which the observable is 0 for ever, on every path.
    pub fn unobserved(
        &self,
        stage: &Stage,
        observable: &Observable,
        precision: u32,
    ) -> Result<Vec<Option<Vec<ComplexBall>>>, Failure> {
        self.dark_in(Network::of_observable(stage, observable), precision)
    }

    /// The projector on just those quantum states in a node of an unbounded stage from which a frozen node is
    /// certain; `None` if there are none.
    pub fn certain(&self, stage: &Stage, node: usize, precision: u32) -> Result<Option<Vec<ComplexBall>>, Failure> {
        let network = Network::of_stage(stage);
        let task = |evaluator: Rc<Evaluator<'m>>| {
            let (field, bright) = (&evaluator.field, Bright::towards_darkness(&network, &Dynamics::new(&evaluator)?)?);
            bright.complement(node, field)?.map(|projector| enclose_projector(&projector, precision, field)).transpose()
        };
        self.of_valid_model(self.work.before_balls(self.work.share(HALF_OF_THE_REST), || self.attempts(task, |_| true)))
    }

    /// Whether the start is proven to have no negative eigenvalue.
    pub fn is_start_positive(&self) -> bool {
        let task = || self.attempts(|evaluator| Dynamics::new(&evaluator)?.start_is_positive(), |_| true);
        self.work.before_balls(self.work.share(LITTLE_OF_THE_REST), task) == Ok(true)
    }

    /// For each list of coordinates `node·d² + c`, the dimension of the kernel of the generator's block on them.
    pub fn nullities(&self, stage: &Stage, blocks: &[Vec<usize>]) -> Result<Vec<usize>, Failure> {
        let task = |evaluator: Rc<Evaluator<'m>>| jordan::nullities(stage, blocks, &Dynamics::new(&evaluator)?);
        self.of_valid_model(self.work.before_balls(self.work.share(HALF_OF_THE_REST), || self.attempts(task, |_| true)))
    }

    /// At most the number of independent observables that commute with all operators of these states.
    pub fn symmetries(&self, states: &[usize]) -> Result<usize, Failure> {
        let task = |evaluator: Rc<Evaluator<'m>>| jordan::symmetries(states, &Dynamics::new(&evaluator)?);
        self.of_valid_model(self.work.before_balls(self.work.share(HALF_OF_THE_REST), || self.attempts(task, |_| true)))
    }

    fn dark_in(&self, network: Network, precision: u32) -> Result<Vec<Option<Vec<ComplexBall>>>, Failure> {
        let projectors = self.darkness(network).and_then(|darkness| {
            let field = &darkness.field;
            if let Some(doubt) = &darkness.doubt {
                self.dark_obstacle.replace(Some(field.blaming_symbols(doubt.clone()).to_string()));
            }
            let enclose =
                |projector: &Option<_>| projector.as_ref().map(|p| enclose_projector(p, precision, field)).transpose();
            self.work.within(self.work.share(HALF_OF_THE_REST), || darkness.projectors.iter().map(enclose).collect())
        });
        projectors.inspect_err(|failure| drop(self.dark_obstacle.replace(Some(failure.to_string()))))
    }

    fn darkness(&self, network: Network) -> Outcome<Rc<Darkness>> {
        if let Some((_, known)) = self.stages.borrow().iter().find(|(other, _)| *other == network) {
            return known.clone();
        }
        let search = |evaluator: Rc<Evaluator<'m>>| {
            let (field, bright) = (&evaluator.field, Bright::new(&network, &Dynamics::new(&evaluator)?)?);
            let projectors = (0..network.len()).map(|node| bright.complement(node, field)).collect::<Outcome<_>>()?;
            Ok(Rc::new(Darkness { field: field.clone(), projectors, doubt: bright.doubt }))
        };
        let task = || self.attempts(search, |darkness| darkness.doubt.is_none());
        let darkness = self.of_valid_model(self.work.before_balls(self.work.share(HALF_OF_THE_REST), task));
        self.stages.borrow_mut().push((network, darkness.clone()));
        darkness
    }

    fn evaluator(&self, is_thorough: bool) -> Rc<Evaluator<'m>> {
        let field = Field::new(self.work.shared());
        if is_thorough {
            field.be_thorough();
        }
        Rc::new(Evaluator::new(self.model, field))
    }

    /// Runs a task with algebraic numbers of a middling degree as symbols, which is quick. If that does not settle
    /// it, runs it again with them in the tower, which knows all their relations.
    fn attempts<T>(&self, task: impl Fn(Rc<Evaluator<'m>>) -> Outcome<T>, settles: fn(&T) -> bool) -> Outcome<T> {
        let attempt = |evaluator: &Rc<Evaluator<'m>>| {
            let outcome = self.work.within(u64::MAX, || task(evaluator.clone()));
            outcome.map_err(|failure| self.noted(evaluator.field.blaming_symbols(failure)))
        };
        let quick = self.evaluator(false);
        let first = attempt(&quick);
        let is_open =
            first.as_ref().map_or_else(|failure| matches!(failure, Failure::GaveUp(_)), |found| !settles(found));
        if !is_open || !quick.field.has_postponed() {
            return first;
        }
        attempt(&self.evaluator(true)).or_else(|failure| first.map_err(|_| failure))
    }

    /// The balls have given every entry a value, so exact algebra cannot find one undefined.
    fn of_valid_model<T>(&self, outcome: Outcome<T>) -> Outcome<T> {
        outcome.map_err(|failure| match failure {
            Failure::Invalid(fault) => self
                .noted(Failure::contradiction(format_args!("only exact algebra finds a fault: {}", fault.message()))),
            failure => failure,
        })
    }
}

/// The entries are at most 1, so an absolute accuracy serves, and none needs a test for zero.
fn enclose_projector(projector: &Matrix<Complex>, precision: u32, field: &Field) -> Outcome<Vec<ComplexBall>> {
    let enclose = |entry: Complex| {
        field.work.charge_balls(2, 0)?;
        if entry.is_blank() {
            return Ok(ComplexBall::zero(precision));
        }
        field.work.with_rising_precision(precision + 32, |working| {
            let ball = entry.enclose_roughly(working, field)?;
            Ok((ball.radius() <= Mag::power_of_two(-i64::from(precision))).then_some(ball))
        })
    };
    (0..projector.height()).flat_map(|row| projector.dense_row(row)).map(enclose).collect()
}
