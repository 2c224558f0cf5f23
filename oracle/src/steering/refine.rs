//! Candidates for the solutions of linear systems. `proof` computes their residuals again, and rests on those alone.

use qctmc_spec::Failure;
use rug::Float;

use super::linear::{Proposal, Proposer};
use super::meter::Cost;
use super::setting::Setting;
use crate::proof::ball::{Ball, Mag};
use crate::proof::limit::Solver;
use crate::proof::sparse::{Entry, Sparse, norm};

pub(crate) const SOLVERS: [Solver; 2] = [Solver::Coarse, Solver::Fine];
/// A round of refinement that gains fewer bits than this has stalled.
const LEAST_GAIN: i64 = 3;
/// The bits that refinement must gain on an arbitrary right side, for a matrix to pass as regular.
const PROBE_BITS: u32 = 40;
/// A state is likely if it is so during a time of 2 to this power, in units of the generator's norm.
const LIKELY_TIME: i64 = 33;
/// The bits of the times from which that is read.
const LIKELY_BITS: u32 = 10;
/// About the most bits that one solve in f64 gains.
pub(crate) const PAIR_BITS: u32 = 90;
/// The rows of a border are this much smaller than the matrix, in bits. They are dense, and so are poor pivots.
const BORDER_SHIFT: i64 = -8;

/// About the inverse of a matrix.
pub(crate) struct Approximate<'s> {
    setting: &'s Setting<'s>,
    proposer: Proposer,
    /// Of one residual.
    residual: Cost,
}

impl<'s> Approximate<'s> {
    fn new(matrix: &Sparse<'_>, proposer: Proposer, setting: &'s Setting<'s>) -> Result<Self, Failure> {
        setting.meter(proposer.cost())?;
        Ok(Approximate { setting, proposer, residual: matrix.product_cost(setting.precision()) })
    }

    /// If the matrix looks regular to this solver.
    pub fn of_regular(matrix: &Sparse<'_>, solver: Solver, setting: &'s Setting<'s>) -> Result<Option<Self>, Failure> {
        let probe = arbitrary(1, matrix.size, Mag::ONE, setting.precision());
        let approximate = Approximate::new(matrix, Proposer::new(matrix, solver, setting.precision()), setting)?;
        let solution = approximate.refined(matrix, &probe, PROBE_BITS, |_| {})?;
        let is_solved = norm(&matrix.residual(&probe, &solution)) <= norm(&probe).shifted(1 - i64::from(PROBE_BITS));
        Ok(is_solved.then_some(approximate))
    }

    /// See [`Proposer::modulo_trace`].
    pub fn modulo_trace(
        matrix: &Sparse<'_>,
        trace: &[bool],
        solver: Solver,
        setting: &'s Setting<'s>,
    ) -> Result<Self, Failure> {
        Approximate::new(matrix, Proposer::modulo_trace(matrix, trace, solver, setting.precision()), setting)
    }

    /// Of one solve for so many bits, and its residual.
    pub fn round(&self, bits: u32) -> Cost {
        self.residual + Cost { seconds: self.proposer.solve_seconds(bits), bytes: 0.0 }
    }

    /// One solve that aims at so many bits. It gives zeros if the matrix seems singular.
    pub fn rough(&self, right: &[Ball], bits: u32) -> Result<Vec<Ball>, Failure> {
        Ok(self.propose(right, bits)?.map_or_else(|| self.setting.zeros(right.len()), |(solution, _)| solution))
    }

    /// With whether the solution has been seen to have the bits.
    fn propose(&self, right: &[Ball], bits: u32) -> Result<Option<(Vec<Ball>, bool)>, Failure> {
        let right: Vec<&Float> = right.iter().map(Ball::midpoint).collect();
        let proposal = self.proposer.solve(&right, bits, &mut self.setting.meter(self.round(bits.min(PAIR_BITS)))?)?;
        Ok(proposal.map(|Proposal { solution, has_converged }| {
            (solution.into_iter().map(|value| Ball::new(value, Mag::ZERO)).collect(), has_converged)
        }))
    }

    /// Iterative refinement, until the residual is 2^-bits of the right side or stops falling. `reduce` takes from a
    /// residual or a correction the part that is not to be solved for.
    pub fn refined(
        &self,
        matrix: &Sparse<'_>,
        right: &[Ball],
        bits: u32,
        reduce: impl Fn(&mut [Ball]),
    ) -> Result<Vec<Ball>, Failure> {
        let size = |vector: &[Ball]| vector.iter().map(|entry| Mag::from_float(entry.midpoint())).sum::<Mag>();
        let (mut solution, mut residual) = (None::<Vec<Ball>>, right.to_vec());
        reduce(&mut residual);
        let (tolerance, mut left) = (size(right).shifted(-i64::from(bits)), size(&residual));
        while left > tolerance {
            let missing = missing_bits(left, tolerance).min(if solution.is_none() { bits } else { u32::MAX });
            let Some((mut correction, has_converged)) = self.propose(&residual, missing)? else { break };
            if has_converged {
                left = Mag::ZERO;
            } else {
                reduce(&mut correction);
                let mut next = matrix.residual(&residual, &correction);
                reduce(&mut next);
                // The first round may only find the part that `reduce` takes.
                if !norm(&next).is_finite() || solution.is_some() && size(&next) > left.shifted(-LEAST_GAIN) {
                    break;
                }
                (left, residual) = (size(&next), next);
            }
            solution.iter().flatten().zip(&mut correction).for_each(|(entry, correction)| *correction += entry);
            solution = Some(correction);
        }
        let solution = solution.unwrap_or_else(|| self.setting.zeros(right.len()));
        Ok(solution.into_iter().map(Ball::into_midpoint).collect())
    }
}

/// By how many bits a residual is above its tolerance.
pub(crate) fn missing_bits(residual: Mag, tolerance: Mag) -> u32 {
    (residual.log2() - tolerance.log2()).ceil() as u32
}

/// Arbitrary rows and columns, which make a matrix regular if they are as many as its kernel has dimensions.
pub(crate) struct Border {
    width: usize,
    columns: Vec<Ball>,
    rows: Vec<Ball>,
}

impl Border {
    pub fn new(matrix: &Sparse<'_>, width: usize, setting: &Setting<'_>) -> Result<Border, Failure> {
        let (count, precision) = (matrix.size * width, setting.precision());
        setting.meter(Cost::of_balls(2.0 * count as f64, 2.0 * count as f64, precision))?;
        let size = if matrix.norm().is_zero() { Mag::ONE } else { matrix.norm() };
        let rows = arbitrary(2, count, size.shifted(BORDER_SHIFT), precision);
        Ok(Border { width, columns: arbitrary(3, count, size, precision), rows })
    }

    /// The matrix with the border to its right and below it, and zeros in the corner.
    pub fn around<'a>(&'a self, matrix: &Sparse<'a>) -> Sparse<'a> {
        let (size, mut entries) = (matrix.size, matrix.entries.clone());
        for (index, (column, row)) in self.columns.iter().zip(&self.rows).enumerate() {
            let (inner, outer) = (index % size, size + index / size);
            entries.extend([Entry::new(inner, outer, column), Entry::new(outer, inner, row)]);
        }
        Sparse { size: size + self.width, entries }
    }
}

/// Whether the kernel of a matrix seems to have no more dimensions than these.
pub(crate) fn seems_complete(matrix: &Sparse<'_>, nullity: usize, setting: &Setting<'_>) -> Result<bool, Failure> {
    if nullity == matrix.size {
        return Ok(true);
    }
    let border = Border::new(matrix, nullity, setting)?;
    seems_regular(&border.around(matrix), setting)
}

pub(crate) fn seems_regular(matrix: &Sparse<'_>, setting: &Setting<'_>) -> Result<bool, Failure> {
    let attempt = |solver| Approximate::of_regular(matrix, solver, setting).transpose();
    Ok(SOLVERS.into_iter().find_map(attempt).transpose()?.is_some())
}

/// A state in which a closed classical chain spends much of its time.
pub(crate) fn likely_state(generator: &Sparse<'_>, setting: &Setting<'_>) -> Result<usize, Failure> {
    let decay = -&Ball::new(generator.norm().shifted(-LIKELY_TIME).to_float(), Mag::ZERO);
    let decaying = generator.plus_diagonal(&decay);
    let proposer = Proposer::new(&decaying, Solver::Coarse, setting.precision());
    let starts = vec![Ball::one(setting.precision()); generator.size];
    let times = Approximate::new(&decaying, proposer, setting)?.rough(&starts, LIKELY_BITS)?;
    Ok((0..times.len())
        .max_by(|&a, &b| times[a].midpoint().as_abs().total_cmp(&times[b].midpoint().as_abs()))
        .unwrap_or(0))
}

/// Numbers between ±size that follow no pattern, and are the same in every run. A probe must not have the seed of a
/// border, or it would lie in the range of a singular matrix.
fn arbitrary(seed: u64, count: usize, size: Mag, precision: u32) -> Vec<Ball> {
    let size = size.to_float();
    let scaled = |fraction: f64| Ball::new(Float::with_val(precision, &size * fraction), Mag::ZERO);
    arbitrary_fractions(seed).take(count).map(scaled).collect()
}

/// The same between ±1.
pub(super) fn arbitrary_fractions(seed: u64) -> impl Iterator<Item = f64> {
    let mut state = seed.wrapping_mul(0x9e37_79b9_7f4a_7c15);
    std::iter::repeat_with(move || {
        state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (state >> 33) as f64 / f64::from(1 << 30) - 1.0
    })
}
