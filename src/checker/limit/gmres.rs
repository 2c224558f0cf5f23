//! One cycle of restarted GMRES, for generators that are too large to eliminate.

use qctmc_spec::{Budget, Failure};

use crate::checker::Options;
use crate::checker::coordinates::add;
use crate::checker::generator::Generator;
use crate::checker::kernel::{Kernel, vectorised};
use crate::checker::rounding::{UNIT, largest};

const RESTART: usize = 48;
/// An iteration that would need more cycles than this has stalled.
const MAX_CYCLES: f64 = 1e4;

/// The cycles that fit into this estimated time.
pub fn cycles(generator: &Generator, seconds: f64, options: &Options) -> Result<f64, Failure> {
    let (cost, len, steps) = (Kernel::cost(generator, options.route), generator.len() as f64, RESTART as f64);
    let cycle = steps * (cost.seconds + 5e-10 * steps * len);
    options.budget.admit(cost.bytes + 8.0 * len * (6.0 + steps), 4.0 * cycle)?;
    Ok((seconds / cycle).clamp(2.0, MAX_CYCLES))
}

pub fn dot(a: &[f64], b: &[f64]) -> f64 {
    vectorised(
        #[inline(always)]
        || {
            let ((a, a_rest), (b, b_rest), mut sums) = (a.as_chunks::<8>(), b.as_chunks::<8>(), [0.0; 8]);
            for (a, b) in a.iter().zip(b) {
                (0..8).for_each(|lane| sums[lane] += a[lane] * b[lane]);
            }
            sums.into_iter().chain(a_rest.iter().zip(b_rest).map(|(a, b)| a * b)).sum()
        },
    )
}

/// The Euclidean length, also where the squares leave the range of f64.
pub fn length(vector: &[f64]) -> f64 {
    let square = dot(vector, vector);
    if square.is_normal() {
        return square.sqrt();
    }
    let most = largest(vector.iter().map(|x| x.abs())).max(f64::MIN_POSITIVE);
    most * vector.iter().map(|x| (x / most).powi(2)).sum::<f64>().sqrt()
}

/// An x for the moving blocks that makes residual + G x small, where `apply` writes G x. Each block is scaled by its
/// node's rates.
pub fn cycle(
    generator: &Generator,
    mut apply: impl FnMut(&[f64], &mut [f64]),
    residual: &[f64],
    budget: &Budget,
) -> Result<Vec<f64>, Failure> {
    let scaled = |vector: &[f64], out: &mut [f64]| {
        let blocks = vector.chunks(generator.block_len()).zip(out.chunks_mut(generator.block_len()));
        for ((block, out), node) in blocks.zip(&generator.moving) {
            out.iter_mut().zip(block).for_each(|(out, x)| *out = -x / node.scale);
        }
    };
    let (size, mut input) = (length(residual), vec![0.0; generator.len()]);
    let mut basis = vec![residual.iter().map(|x| x / size).collect::<Vec<f64>>()];
    // The QR factors of the Hessenberg matrix: columns of R, Givens rotations, and the rotated residual.
    let (mut columns, mut rotations, mut rotated) = (Vec::<Vec<f64>>::new(), Vec::<(f64, f64)>::new(), vec![1.0]);
    for k in 0..RESTART.min(residual.len()) {
        budget.check_deadline()?;
        let mut next = vec![0.0; generator.len()];
        scaled(&basis[k], &mut input);
        apply(&input, &mut next);
        next.truncate(residual.len());
        let mut column = Vec::with_capacity(k + 1);
        for earlier in &basis {
            let overlap = dot(earlier, &next);
            add(&mut next, -overlap, earlier);
            column.push(overlap);
        }
        for (j, &(cos, sin)) in rotations.iter().enumerate() {
            (column[j], column[j + 1]) = (cos * column[j] + sin * column[j + 1], cos * column[j + 1] - sin * column[j]);
        }
        let rest = length(&next);
        let diagonal = column[k].hypot(rest);
        // A dark state: the generator is singular on this subspace.
        if diagonal.is_nan() || diagonal < 16.0 * UNIT {
            break;
        }
        let (cos, sin) = (column[k] / diagonal, rest / diagonal);
        column[k] = diagonal;
        columns.push(column);
        rotations.push((cos, sin));
        rotated.push(-sin * rotated[k]);
        rotated[k] *= cos;
        if rotated[k + 1].abs() < 1e-13 {
            break;
        }
        next.iter_mut().for_each(|x| *x /= rest);
        basis.push(next);
    }
    let mut combination = vec![0.0; residual.len()];
    for (k, column) in columns.iter().enumerate().rev() {
        let weight = rotated[k] / column[k];
        add(&mut rotated, -weight, &column[..k]);
        add(&mut combination, -weight * size, &basis[k]);
    }
    scaled(&combination, &mut input);
    input.truncate(residual.len());
    Ok(input)
}
