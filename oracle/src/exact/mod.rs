//! Exact algebra: the number field of a model's entries, dark subspaces, closed forms and proofs of equality.
//!
//! Each call builds its own field, from just the entries that it needs, and has its own budget of work. So an answer
//! does not depend on earlier questions, and an entry outside the field spoils only what depends on it.

mod algebra;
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

use qctmc_spec::{Budget, ExprId, Failure, Model};

pub use exercise::exercise_arithmetic;
pub(crate) use field::isolate;
pub(crate) use solution::Solution;

use crate::ball::Complex as ComplexBall;
use crate::reduction::{Plan, Stage};
use algebra::{Matrix, Scalar};
use dynamics::Dynamics;
use evaluate::Evaluator;
use field::{Complex, Field};

/// The way into exact algebra. `effort` multiplies the budget of a call; past it the call gives up.
pub(crate) struct Exact<'m> {
    model: &'m Model,
}

impl<'m> Exact<'m> {
    pub fn new(model: &'m Model) -> Exact<'m> {
        Exact { model }
    }

    fn evaluator(&self, effort: f64, budget: &Budget) -> Evaluator<'m> {
        Evaluator::new(self.model, Field::new(effort, budget))
    }

    /// The entries of an expression, row by row. A real or imaginary part is the exact zero, or else has `precision`
    /// significant bits.
    pub fn enclose(&self, id: ExprId, precision: u32, budget: &Budget) -> Result<Vec<ComplexBall>, Failure> {
        self.evaluator(1.0, budget).enclose(id, precision)
    }

    /// The value of a plan that keeps no survivors, or with `complement` 1 minus that value.
    pub fn solve(&self, plan: &Plan, complement: bool, effort: f64, budget: &Budget) -> Result<Solution<'m>, Failure> {
        Solution::new(self.evaluator(effort, budget), plan, complement)
    }

    /// For each node of an unbounded stage, the orthogonal projector, row by row, on the quantum states from which no
    /// frozen node is ever reached; `None` if there are none. Entries outside the field may hide some of them.
    pub fn dark(
        &self,
        stage: &Stage,
        precision: u32,
        effort: f64,
        budget: &Budget,
    ) -> Result<Vec<Option<Vec<ComplexBall>>>, Failure> {
        let evaluator = self.evaluator(effort, budget);
        let (field, dimension) = (&evaluator.field, self.model.dimension);
        let complement = |bright| {
            let bright = dark::projector(bright, dimension, field)?;
            let dark = Matrix::identity(dimension).plus_multiple(&Complex::integer(-1), &bright, field)?;
            (0..dimension).flat_map(|row| dark.dense_row(row)).map(|entry| entry.enclose(precision, field)).collect()
        };
        let subspaces = dark::bright_subspaces(stage, &Dynamics::new(&evaluator))?;
        subspaces.iter().map(|bright| (!bright.is_full()).then(|| complement(bright)).transpose()).collect()
    }
}
