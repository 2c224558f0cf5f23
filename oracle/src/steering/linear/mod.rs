//! Proposes solutions of sparse linear systems. `proof` computes their residuals, and rests on those alone.
//!
//! `race` chooses between `krylov`, an iteration on a system that is `preconditioned` by `incomplete` factors, and the
//! full `factors`, whose order and cost come from an `analysis`.
//! All work in either `scalar`, and `coarse` refines what they find in f64.

mod analysis;
mod coarse;
mod dense;
mod factors;
mod flow;
mod incomplete;
mod krylov;
mod matrix;
mod preconditioned;
mod race;
mod scalar;
#[cfg(test)]
mod tests;

use std::cell::RefCell;

use qctmc_spec::Failure;
use rug::Float;

pub(crate) use analysis::Analysis;

use super::meter::{Cost, Meter};
use crate::proof::ball::Pair;
use crate::proof::limit::Solver;
use crate::proof::sparse::{Rows, Sparse};
use coarse::{Coarse, ROUND_BITS};
use matrix::Matrix;
use race::{Race, Thresholds};
use scalar::Scalar;

/// A singular matrix is shifted by 2 to this power of its largest entry before it is factored in f64.
const COARSE_SHIFT: i64 = -44;
/// The seconds for one entry of a residual in pairs of f64.
const PAIR_SECONDS: f64 = 5e-9;

pub(crate) struct Proposal {
    pub solution: Vec<Float>,
    /// Whether its residual has been seen to be as small as was asked.
    pub has_converged: bool,
}

/// About the inverse of a matrix. It keeps its factors from one solve to the next.
pub(crate) struct Proposer {
    method: RefCell<Method>,
    precision: u32,
}

enum Method {
    Coarse(Coarse),
    Fine(Race<Float>),
}

impl Proposer {
    pub fn new(matrix: &Sparse<'_>, solver: Solver, precision: u32) -> Proposer {
        Proposer::with(matrix, None, solver, precision, None)
    }

    /// For a transposed generator that keeps the trace, whose coordinates are marked. It is singular, and a right side
    /// is solved up to a multiple of the trace.
    pub fn modulo_trace(matrix: &Sparse<'_>, trace: &[bool], solver: Solver, precision: u32) -> Proposer {
        Proposer::with(matrix, Some(trace.to_vec()), solver, precision, None)
    }

    fn with(
        matrix: &Sparse<'_>,
        trace: Option<Vec<bool>>,
        solver: Solver,
        precision: u32,
        thresholds: Option<Thresholds>,
    ) -> Proposer {
        let Rows { table, entries } = matrix.by_rows();
        let midpoints = table.iter().map(|value| value.midpoint());
        let exponent = midpoints.clone().filter_map(Float::get_exp).max().unwrap_or(0);
        let is_negative: Vec<bool> = midpoints.clone().map(Float::is_sign_negative).collect();
        let is_classical =
            entries.pairs().all(|(row, &(column, index))| row == column as usize || !is_negative[index as usize]);
        let is_hopeful = is_classical && solver == Solver::Coarse;
        let thresholds = thresholds.unwrap_or(if is_hopeful { Thresholds::CLASSICAL } else { Thresholds::CAUTIOUS });
        let sign = if trace.is_some() { -1.0 } else { 0.0 };
        let method = match solver {
            Solver::Coarse => {
                let values: Vec<Pair> = midpoints.map(|value| Pair::near(value, -exponent)).collect();
                let mut matrix =
                    Matrix { entries, values: values.iter().map(|value| value.high).collect(), shift: sign };
                matrix.shift.shift(COARSE_SHIFT);
                Method::Coarse(Coarse { race: Race::new(matrix, trace, is_classical, thresholds), exponent, values })
            }
            Solver::Fine => {
                let values = midpoints.map(|value| Float::with_val(precision, value)).collect();
                let mut matrix = Matrix { entries, values, shift: Float::with_val(precision, sign) };
                matrix.shift.shift(i64::from(exponent) - i64::from(precision / 2));
                Method::Fine(Race::new(matrix, trace, is_classical, thresholds))
            }
        };
        Proposer { method: RefCell::new(method), precision }
    }

    /// Of what precedes the first solve. If factoring turns out to be needed, that is admitted when it does.
    pub fn cost(&self) -> Cost {
        match &*self.method.borrow() {
            Method::Coarse(coarse) => coarse.race.cost(),
            Method::Fine(race) => race.cost(),
        }
    }

    /// Of gaining so many bits.
    pub fn solve_seconds(&self, bits: u32) -> f64 {
        match &*self.method.borrow() {
            Method::Coarse(Coarse { race, .. }) => {
                let rounds = (f64::from(bits) / ROUND_BITS).ceil();
                race.solve_seconds(bits, rounds) + rounds * PAIR_SECONDS * race.matrix.entries.items().len() as f64
            }
            Method::Fine(race) => race.solve_seconds(bits, 2.0),
        }
    }

    /// Aims at a residual that is 2^-bits of the right side. It may gain less, and be asked again with the residual.
    /// `None` if the matrix seems singular. The entries of a solution may be infinite.
    pub fn solve(&self, right: &[&Float], bits: u32, meter: &mut Meter<'_>) -> Result<Option<Proposal>, Failure> {
        match &mut *self.method.borrow_mut() {
            _ if right.is_empty() => Ok(Some(Proposal { solution: Vec::new(), has_converged: true })),
            Method::Coarse(coarse) => coarse.solve(right, bits, self.precision, meter),
            Method::Fine(race) => {
                let right = right.iter().map(|&value| Float::with_val(self.precision, value)).collect();
                let solution = race.solve(right, f64::from(bits) + 8.0, meter)?;
                Ok(solution.map(|solution| Proposal { solution, has_converged: false }))
            }
        }
    }
}
