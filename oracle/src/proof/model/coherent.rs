//! Encloses `coherent(n, α)`: exp(G) e₀ for G = α a† - conj(α) a, where `a` is the lowering operator cut off at n levels.
//!
//! G is skew-Hermitian, so exp(tG) has the 2-norm 1 for every real t. Both error terms rest on that.

use std::f64::consts::{E, LOG2_E, SQRT_2};

use qctmc_spec::{Budget, Failure, Shape};

use super::Matrix;
use crate::proof::ball::{Ball, Complex, Mag};
use crate::steering::meter::Cost;

/// The series is not summed if it would lose more bits than this.
const MOST_LOST_BITS: f64 = 1e6;
const SPARE_BITS: u32 = 32;

/// The column, with errors near 2^-precision beside those that the amplitude brings.
pub(super) fn coherent(
    dimension: usize,
    amplitude: &Complex,
    precision: u32,
    budget: &Budget,
) -> Result<Matrix, Failure> {
    // These are estimates, and no bound rests on them. With r = |α|, term k has a norm of at most (2r√n)^k / k!, and
    // whatever n is of about (√2 r)^k / √k!. Complex products widen a radius by up to √2 each. So the radii grow by
    // about exp(growth), and the terms die away after e·growth steps.
    let size = amplitude.magnitude().to_f64();
    let growth = (2.0 * SQRT_2 * size * (dimension as f64).sqrt()).min(2.0 * size * size);
    if growth * LOG2_E > MOST_LOST_BITS {
        return Err(Failure::GaveUp(format!("the amplitude {size:.1e} of `coherent` is too large for its series")));
    }
    let working = precision + SPARE_BITS + (growth * LOG2_E) as u32;
    let (rows, terms) = (dimension as f64, E * growth + f64::from(precision));
    Cost::of_balls(12.0 * rows, 4.0 * terms * rows.min(terms), working).admit(budget)?;

    let column = enclose(dimension, amplitude, working, Mag::power_of_two(-i64::from(precision)), budget)?;
    Ok(column.map(|entry| entry.with_precision(precision)))
}

/// Sums Taylor's series at the midpoint of the amplitude, until a term is below `tolerance`.
fn enclose(
    dimension: usize,
    amplitude: &Complex,
    precision: u32,
    tolerance: Mag,
    budget: &Budget,
) -> Result<Matrix, Failure> {
    let centre = Complex { re: amplitude.re.clone().into_midpoint(), im: amplitude.im.clone().into_midpoint() };
    let generator = generator(dimension, &centre.with_precision(precision));
    let shape = Shape { rows: dimension, columns: 1 };
    let mut sum = vec![Complex::zero(precision); dimension];
    let mut term = Matrix::new(shape, [(0, 0, Complex::one(precision))]);
    let mut order = 0;
    while norm(&term) > tolerance {
        term.entries().for_each(|(row, _, entry)| sum[row] += entry);
        order += 1;
        let product = generator.times_within(&term, budget)?;
        term = product.map(|entry| Complex { re: entry.re.divided(order), im: entry.im.divided(order) });
    }

    // The remainder before term k is ∫₀¹ k (1-t)^(k-1) exp(tG) dt times that term, and the weight integrates to 1.
    let truncation = norm(&term);
    // exp(G') - exp(G) = ∫₀¹ exp((1-t)G') (G' - G) exp(tG) dt, and ‖G' - G‖ ≤ 2 |α' - α| ‖a‖ with ‖a‖ = √(n - 1).
    let drift = amplitude.radius() * Mag::from_f64((dimension - 1) as f64).sqrt().shifted(1);
    // No entry of a vector exceeds its 2-norm. For a real amplitude G is real, and so are both errors.
    let error = truncation + drift;
    let imaginary_error = if amplitude.im.is_zero() { Mag::ZERO } else { error };
    let widened = |entry: Complex| Complex { re: entry.re.widened(error), im: entry.im.widened(imaginary_error) };
    Ok(Matrix::from_rows(shape, sum.into_iter().map(widened)))
}

fn generator(dimension: usize, amplitude: &Complex) -> Matrix {
    let entries = (1..dimension).flat_map(|level| {
        let raising = amplitude.scaled(&Ball::enclosing(level as u64, amplitude.precision().max(64)).sqrt());
        [(level - 1, level, -&raising.conj()), (level, level - 1, raising)]
    });
    Matrix::new(Shape { rows: dimension, columns: dimension }, entries)
}

/// At least the 1-norm, and so the 2-norm.
fn norm(column: &Matrix) -> Mag {
    column.entries().map(|(_, _, entry)| entry.magnitude()).sum()
}

#[cfg(test)]
mod tests {
    use super::*;

    const BITS: u32 = 400;

    fn point(re: f64, im: f64) -> Complex {
        Complex { re: Ball::enclosing(re, BITS), im: Ball::enclosing(im, BITS) }
    }

    /// With w = √3 |α| and u = α/|α| the state is ((2 + cos w)/3, u sin(w)/√3, u² √2 (1 - cos w)/3).
    fn of_three_levels(amplitude: &Complex) -> [Complex; 3] {
        let (whole, size) = (|value: u32| Ball::enclosing(value, BITS), amplitude.norm_squared().sqrt());
        let ((sin, cos), phase) = ((&whole(3).sqrt() * &size).sin_cos(), amplitude / &size.into());
        let last = (&whole(2).sqrt() * &(&whole(1) - &cos)).divided(3);
        [(&whole(2) + &cos).divided(3).into(), phase.scaled(&(&sin / &whole(3).sqrt())), phase.pow(2).scaled(&last)]
    }

    #[track_caller]
    fn assert_holds(column: &Matrix, truth: &[Complex], width: f64) {
        for (row, truth) in truth.iter().enumerate() {
            let entry = column.get(row, 0).cloned().unwrap_or_else(|| Complex::zero(BITS));
            assert!((&entry - truth).contains_zero() && entry.radius().to_f64() <= width, "{row}: {entry:?}");
        }
    }

    #[test]
    fn a_series_that_is_cut_short_holds_the_state() {
        for amplitude in [point(0.3, 0.0), point(-2.5, 0.0), point(0.0, 0.1), point(1.5, -4.0)] {
            for exponent in [-3, -10, -40] {
                let tolerance = Mag::power_of_two(exponent);
                let column = enclose(3, &amplitude, 200, tolerance, &Budget::default()).unwrap();
                assert_holds(&column, &of_three_levels(&amplitude), 2.1 * tolerance.to_f64());
            }
        }
    }

    #[test]
    fn a_wide_amplitude_holds_the_states_of_its_corners() {
        let radius = 1.0 / 1024.0;
        let column = coherent(3, &point(0.5, 2.0).widened(Mag::from_f64(radius)), 100, &Budget::default()).unwrap();
        for (re, im) in [(1.0, 1.0), (1.0, -1.0), (-1.0, 1.0), (-1.0, -1.0)] {
            assert_holds(&column, &of_three_levels(&point(0.5 + re * radius, 2.0 + im * radius)), 12.0 * radius);
        }
    }

    #[test]
    fn every_precision_is_reached_despite_cancellation() {
        for amplitude in [point(1e-9, 0.0), point(40.0, 0.0), point(-30.0, 30.0)] {
            for precision in [2, 7, 53, 300] {
                let column = coherent(3, &amplitude, precision, &Budget::default()).unwrap();
                assert_holds(&column, &of_three_levels(&amplitude), 8.0 * 0.5f64.powi(precision as i32));
            }
        }
    }

    #[test]
    fn a_generous_cutoff_gives_the_analytic_series() {
        let amplitude = point(1.0, -2.0);
        let mut series = vec![Complex::from((-&amplitude.norm_squared()).shifted(-1).exp())];
        for level in 1..40u32 {
            series.push(&(&series[series.len() - 1] * &amplitude) / &Ball::enclosing(level, BITS).sqrt().into());
        }
        assert_holds(&coherent(150, &amplitude, 100, &Budget::default()).unwrap(), &series, 1e-29);
    }

    #[test]
    fn zeros_stay_exact() {
        let column = |re| coherent(5, &point(re, 0.0), 64, &Budget::default()).unwrap();
        assert!(column(0.7).entries().all(|(_, _, entry)| entry.im.is_zero()));
        assert!(column(0.0).count() == 1 && column(0.0).get(0, 0).unwrap().radius().is_zero());
    }
}
