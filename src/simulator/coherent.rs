//! `coherent(n, α)` as the vacuum after unit time under the Hamiltonian H = i (α a† - conj(α) a), by H's eigenvectors.

use nalgebra::SymmetricEigen;
use num_complex::Complex64;

use super::evaluate::Value;
use super::operators::{Matrix, Vector};
use super::rounded::Rounded;

/// `None` if the eigenvectors are not found.
pub(super) fn coherent(dimension: usize, amplitude: Rounded) -> Option<Value> {
    let mut hamiltonian = Matrix::zeros(dimension, dimension);
    for level in 1..dimension {
        let raising = Complex64::I * amplitude.value() * (level as f64).sqrt();
        (hamiltonian[(level, level - 1)], hamiltonian[(level - 1, level)]) = (raising, raising.conj());
    }
    let eigen = SymmetricEigen::try_new(hamiltonian.clone(), f64::EPSILON, 100 * dimension)?;

    // The sum of the modes solves Schrödinger's equation but for their residuals, and starts near the vacuum. The
    // evolution is unitary, so both defects add to the error as they are.
    let (mut start, mut end, mut error) = (Vector::zeros(dimension), Vector::zeros(dimension), 0.0);
    let ladder_norm = 2.0 * (dimension as f64).sqrt();
    let rounding = 4.0 * f64::EPSILON * (ladder_norm * amplitude.value().norm() + 1.0);
    for (&energy, vector) in eigen.eigenvalues.iter().zip(eigen.eigenvectors.column_iter()) {
        let mode = vector * vector[0].conj();
        error += (&hamiltonian * &mode - mode.scale(energy)).norm() + rounding * mode.norm();
        end += &mode * Complex64::cis(-energy);
        start += mode;
    }
    start[0] -= 1.0;
    error += start.norm() + ladder_norm * amplitude.error();
    Some(Value::from_fn(dimension, 1, |row, _| Rounded::approximately(end[row], error, amplitude.is_real())))
}
