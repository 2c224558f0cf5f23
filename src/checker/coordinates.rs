//! Real coordinates for Hermitian matrices, and the maps of the master equation in them.
//!
//! A Hermitian X is stored as the real matrix Re X + Im X, row after row. Its symmetric part is Re X and the rest is
//! Im X. This keeps the Frobenius inner product, so the adjoint of a map is its transpose.

use std::f64::consts::SQRT_2;
use std::ops::AddAssign;

use nalgebra::DMatrix;
use num_complex::Complex64;

use super::rounding::{COMPLEX_PRODUCT, largest, sum_error};
use super::sparse::Sparse;
use super::summation::compensated_sum;

/// The coordinates of a Hermitian matrix that are not zero.
pub fn of(matrix: &Sparse<Complex64>) -> impl Iterator<Item = (usize, f64)> + '_ {
    matrix.entries().iter().map(|(i, j, value)| (i * matrix.columns + j, value.re + value.im))
}

fn entry(block: &[f64], d: usize, i: usize, j: usize) -> Complex64 {
    let (here, mirrored) = (block[i * d + j], block[j * d + i]);
    Complex64::new((here + mirrored) / 2.0, (here - mirrored) / 2.0)
}

pub fn to_matrix(block: &[f64], d: usize) -> DMatrix<Complex64> {
    DMatrix::from_fn(d, d, |i, j| entry(block, d, i, j))
}

pub fn trace(block: &[f64], d: usize) -> f64 {
    compensated_sum(block.iter().step_by(d + 1).copied())
}

pub fn add_identity(block: &mut [f64], d: usize, factor: f64) {
    block.iter_mut().step_by(d + 1).for_each(|entry| *entry += factor);
}

#[inline(always)]
pub fn add(sum: &mut [f64], factor: f64, term: &[f64]) {
    sum.iter_mut().zip(term).for_each(|(sum, term)| *sum += factor * term);
}

/// Adds a block, and returns a bound on the trace norm of what the additions rounded away.
pub fn merge(sum: &mut [f64], term: &[f64]) -> f64 {
    let mut lost = 0.0;
    for (sum, &term) in sum.iter_mut().zip(term) {
        let rounded = *sum + term;
        lost += sum_error(*sum, term, rounded).abs();
        *sum = rounded;
    }
    SQRT_2 * lost
}

/// A bound on the sum of the trace norms of consecutive blocks.
#[inline(always)]
pub fn trace_norm(blocks: &[f64], d: usize) -> f64 {
    // A bound for each block is tighter where their weights differ, but too slow for small ones.
    if d <= 4 {
        return joint_trace_norm(blocks, d);
    }
    let mut sum = 0.0;
    for block in blocks.chunks(d * d) {
        sum += joint_trace_norm(block, d);
    }
    sum
}

/// The lesser of the bounds from the sum of the coordinates and from the sum of their squares.
#[inline(always)]
fn joint_trace_norm(blocks: &[f64], d: usize) -> f64 {
    // Separate partial sums let the compiler use vector instructions.
    let (mut sizes, mut squares) = ([0.0; 8], [0.0; 8]);
    let (groups, rest) = blocks.as_chunks::<8>();
    for group in groups {
        for lane in 0..8 {
            sizes[lane] += group[lane].abs();
            squares[lane] += group[lane] * group[lane];
        }
    }
    let size: f64 = sizes.into_iter().chain(rest.iter().map(|x| x.abs())).sum();
    let square: f64 = squares.into_iter().chain(rest.iter().map(|x| x * x)).sum();
    match d {
        1 => size,
        _ if !square.is_normal() => SQRT_2 * size,
        _ => (SQRT_2 * size).min((square * blocks.len().div_ceil(d) as f64).sqrt()),
    }
}

/// A bound on the spectral norm of one block.
pub fn spectral_norm(block: &[f64], d: usize) -> f64 {
    if d > 8 {
        // As |X_ij| is at most the larger of two coordinates, sums of rows and of columns bound Gershgorin's discs.
        let mut sums = vec![0.0; d];
        for (i, row) in block.chunks(d).enumerate() {
            sums.iter_mut().zip(row).for_each(|(sum, x)| *sum += x.abs());
            sums[i] += row.iter().map(|x| x.abs()).sum::<f64>() - row[i].abs();
        }
        return largest(sums);
    }
    largest((0..d).map(|i| (0..d).map(|j| entry(block, d, i, j).l1_norm()).sum()))
}

/// A row, a column and a number of a map on the coordinates of a block. Those of one place add.
pub type MapTerm = (usize, usize, f64);

/// The terms of "X_ij gains `factor` times X_kl".
fn gain_terms(d: usize, (i, j): (usize, usize), (k, l): (usize, usize), factor: Complex64) -> [MapTerm; 2] {
    [(i * d + j, k * d + l, factor.re), (i * d + j, l * d + k, factor.im)]
}

/// The roundings in an entry of a map that is made in compensated sums: one product by the rate, one of two entries
/// of the operator, and the sum. A classical chain has only its rates, which are copied.
pub fn map_roundings(d: usize) -> f64 {
    if d == 1 { 0.0 } else { 1.0 + COMPLEX_PRODUCT + 1.0 }
}

/// Visits the terms of the map X -> rate · L X L†.
pub fn jump_terms(operator: &Sparse<Complex64>, rate: f64, mut visit: impl FnMut(MapTerm)) {
    for &(i, k, left) in operator.entries() {
        for &(j, l, right) in operator.entries() {
            gain_terms(operator.rows, (i, j), (k, l), left * rate * right.conj()).into_iter().for_each(&mut visit);
        }
    }
}

/// Visits the terms of the map X -> K X + X K†.
pub fn drift_terms(drift: &Sparse<Complex64>, mut visit: impl FnMut(MapTerm)) {
    let d = drift.rows;
    for &(i, k, value) in drift.entries() {
        for j in 0..d {
            gain_terms(d, (i, j), (k, j), value).into_iter().for_each(&mut visit);
            gain_terms(d, (j, i), (j, k), value.conj()).into_iter().for_each(&mut visit);
        }
    }
}

/// Adds the [`jump_terms`] to a map that is stored column after column.
pub fn add_jump_map(map: &mut [impl AddAssign<f64>], operator: &Sparse<Complex64>, rate: f64) {
    jump_terms(operator, rate, |(row, column, value)| map[column * operator.rows.pow(2) + row] += value);
}

/// Adds the [`drift_terms`] to such a map.
pub fn add_drift_map(map: &mut [impl AddAssign<f64>], drift: &Sparse<Complex64>) {
    drift_terms(drift, |(row, column, value)| map[column * drift.rows.pow(2) + row] += value);
}
