//! Linear systems whose matrix is proven regular, solved with a bound on the error.

use qctmc_spec::Failure;

use crate::proof::ball::{Ball, Mag};
use crate::proof::limit::Solver;
use crate::proof::sparse::{Sparse, largest, norm};
use crate::steering::meter::Cost;
use crate::steering::refine::{Approximate, SOLVERS};
use crate::steering::setting::Setting;

/// The bits of a candidate whose residual must be below 1/2.
const ROUGH_BITS: u32 = 4;

pub(super) struct Inverse<'a> {
    matrix: &'a Sparse<'a>,
    approximate: Approximate<'a>,
    /// At least the absolute value of every entry of the inverse.
    bound: Mag,
    setting: &'a Setting<'a>,
}

impl<'a> Inverse<'a> {
    /// `None` unless every matrix in the balls is proven regular.
    pub fn new(matrix: &'a Sparse<'a>, setting: &'a Setting<'a>) -> Result<Option<Inverse<'a>>, Failure> {
        // A solver may pass the probe and still be too coarse for the bound.
        SOLVERS.into_iter().find_map(|solver| Inverse::by_solver(matrix, solver, setting).transpose()).transpose()
    }

    fn by_solver(matrix: &'a Sparse<'a>, solver: Solver, setting: &'a Setting<'a>) -> Result<Option<Self>, Failure> {
        let Some(approximate) = Approximate::of_regular(matrix, solver, setting)? else { return Ok(None) };
        let ones = vec![-&Ball::one(setting.precision()); matrix.size];
        let mut bound = bound_by_signs(matrix, &approximate.rough(&ones, ROUGH_BITS + matrix.size.max(1).ilog2())?);
        if bound.is_none() {
            Cost { seconds: matrix.size as f64 * approximate.round(ROUGH_BITS).seconds, bytes: 0.0 }
                .admit(setting.budget())?;
            bound = bound_by_columns(matrix, setting.precision(), |unit| approximate.rough(unit, ROUGH_BITS))?;
        }
        Ok(bound.map(|bound| Inverse { matrix, approximate, bound, setting }))
    }

    pub fn solve(&self, right: &[Ball]) -> Result<Vec<Ball>, Failure> {
        let candidate = self.approximate.refined(self.matrix, right, self.setting.effort.bits, |_| {})?;
        Ok(self.enclose(right, candidate))
    }

    /// The solution differs from any candidate by the inverse of that candidate's residual.
    pub fn enclose(&self, right: &[Ball], candidate: Vec<Ball>) -> Vec<Ball> {
        let error = self.bound * norm(&self.matrix.residual(right, &candidate));
        candidate.into_iter().map(|entry| entry.widened(error)).collect()
    }
}

/// For a matrix A with no negative entry off its diagonal, as a classical generator is.
///
/// If v is positive and Av is at most -1/2 in each entry, then -A is an M-matrix. Its inverse has no negative entry,
/// and so its row sums are at most 2v.
pub(super) fn bound_by_signs(matrix: &Sparse<'_>, v: &[Ball]) -> Option<Mag> {
    let has_signs = matrix.entries.iter().all(|entry| entry.row() == entry.column() || entry.value.is_positive());
    let minus_ones: Vec<Ball> = v.iter().map(|entry| -&Ball::one(entry.precision())).collect();
    let is_near = largest(&matrix.residual(&minus_ones, v)) <= Mag::power_of_two(-1);
    (has_signs && v.iter().all(Ball::is_positive) && is_near).then(|| largest(v).shifted(1))
}

/// For any matrix A, with a candidate for each column of the inverse.
///
/// If those are the columns of Y, and 1 - AY has a norm of at most 1/2, then the inverse has one of at most 2|Y|.
pub(super) fn bound_by_columns(
    matrix: &Sparse<'_>,
    precision: u32,
    propose: impl Fn(&[Ball]) -> Result<Vec<Ball>, Failure>,
) -> Result<Option<Mag>, Failure> {
    let (mut unit, mut longest) = (vec![Ball::zero(precision); matrix.size], Mag::ZERO);
    for index in 0..matrix.size {
        unit[index] = Ball::one(precision);
        let column = propose(&unit)?;
        if norm(&matrix.residual(&unit, &column)) > Mag::power_of_two(-1) {
            return Ok(None);
        }
        longest = longest.max(norm(&column));
        unit[index] = Ball::zero(precision);
    }
    Ok(Some(longest.shifted(1)))
}
