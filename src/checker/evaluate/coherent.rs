//! `coherent(n, α)` by a Chebyshev series.
//!
//! For α = r·exp(iθ), entry k is exp(ikθ) times that of the real vector exp(rK) e₀, where K = a† - a. The series has
//! about 3r√n terms, whose rounding in f64 could not be bounded near 1e-16. So it is summed in fixed point.

use num_bigint::BigInt;
use num_traits::{FromPrimitive, One, ToPrimitive, Zero};

use super::{Ball, Real, Scalar};
use crate::checker::sparse::Entry;

/// The bits after the point.
const BITS: usize = 256;
/// With e·|z|/2 orders and this many more, J_m(z) ≤ (e·|z|/2m)^m is below exp(-128), which is 3e-56.
const SPARE_ORDERS: usize = 128;
/// The largest argument z of the Bessel functions. Work and memory grow with its square.
const LARGEST_ARGUMENT: f64 = 2e4;
/// A smaller r is raised to this, since the recurrence divides by it.
const LEAST_SIZE: f64 = 1e-45;
/// Well above what these three leave: m³ units of the fixed point, m times the last J_m, and `LEAST_SIZE`.
const SERIES_ERROR: f64 = 1e-40;

pub fn coherent(dimension: usize, amplitude: &Ball) -> Vec<Ball> {
    let (size, angle) = polar(amplitude);
    let Some(real) = displaced_vacuum(dimension, size.mid) else { return vec![Ball::UNKNOWN; dimension] };
    let coupled = |level: usize, other: usize| (level as f64).sqrt() * real.get(other).map_or(0.0, |entry| entry.abs());
    let entry = |level: usize| {
        // The derivative by r is K times the vector. The second has the norm of K² e₀, which is at most √3.
        let slope = coupled(level, level.saturating_sub(1)) + coupled(level + 1, level + 1);
        let error = (slope + size.radius) * size.radius + SERIES_ERROR;
        let phase = Ball { re: Real::ZERO, im: angle * Real::exact(level as f64) }.exp();
        phase.scaled(Real::rounded(real[level]) + Real::new(0.0, error))
    };
    (0..dimension).map(entry).collect()
}

/// r and θ, where r has the sign of the real part. That keeps θ off the branch cut, and at 0 for a real number.
fn polar(number: &Ball) -> (Real, Real) {
    if number.is_real() {
        return (number.re, Real::ZERO);
    }
    let size = (number.re * number.re + number.im * number.im).sqrt();
    if number.re.mid < 0.0 { (-size, number.negated().ln().im) } else { (size, number.ln().im) }
}

/// exp(rK) e₀, unless r is too large.
///
/// With A = K/s of norm at most 1, exp(zA) = J₀(z) + 2 Σ J_k(z) P_k, where P₀ = 1, P₁ = A and P_(k+1) = 2A P_k + P_(k-1).
fn displaced_vacuum(dimension: usize, size: f64) -> Option<Vec<f64>> {
    let scale = 2 * (dimension.isqrt() + 1);
    let argument = Some(size.abs() * scale as f64).filter(|&argument| argument <= LARGEST_ARGUMENT)?;
    let orders = (argument * std::f64::consts::E / 2.0).ceil() as usize + SPARE_ORDERS;
    let unit = 2f64.powi(BITS as i32);
    let size = BigInt::from_f64(size.abs().max(LEAST_SIZE).copysign(size) * unit)?;
    let bessel = bessel(&(size * scale), orders);
    // The entries of 2A.
    let weights: Vec<BigInt> =
        (0..dimension).map(|level| (BigInt::from(4 * level) << (2 * BITS)).sqrt() / scale).collect();

    // P_k e₀ has entries only at the levels up to k that have the parity of k, so one vector holds two neighbours.
    let (mut vector, mut sum) = (vec![BigInt::zero(); dimension], vec![BigInt::zero(); dimension]);
    (vector[0], sum[0]) = (BigInt::one() << BITS, bessel[0].clone());
    for (order, coefficient) in bessel.iter().enumerate().skip(1) {
        for level in (order % 2..dimension.min(order + 1)).step_by(2) {
            let from_below = if level > 0 { &weights[level] * &vector[level - 1] } else { BigInt::zero() };
            let from_above =
                if level + 1 < dimension { &weights[level + 1] * &vector[level + 1] } else { BigInt::zero() };
            // P₁ is half of what the recurrence gives.
            vector[level] += (from_below - from_above) >> (BITS + usize::from(order == 1));
            sum[level] += (coefficient * &vector[level]) >> (BITS - 1);
        }
    }
    sum.iter().map(|entry| Some(entry.to_f64()? / unit)).collect()
}

/// J₀(z) to J_last(z), by Miller's recurrence downwards and the identity J₀ + 2 J₂ + 2 J₄ + … = 1.
fn bessel(argument: &BigInt, last: usize) -> Vec<BigInt> {
    let mut values = vec![BigInt::zero(); last + 2];
    values[last] = BigInt::one() << BITS;
    for order in (1..=last).rev() {
        values[order - 1] = ((&values[order] * (2 * order)) << BITS) / argument - &values[order + 1];
    }
    let total = values.iter().step_by(2).sum::<BigInt>() * 2u8 - &values[0];
    values[..=last].iter().map(|value| (value << BITS) / &total).collect()
}

#[cfg(all(test, feature = "oracle"))]
mod tests {
    use qctmc_spec::{Budget, Case};

    use super::super::Values;

    #[test]
    fn every_entry_is_sharp_and_holds_the_proven_one() {
        let amplitudes =
            ["1e-60", "0.1", "-pi", "2i", "-1/3 + 0.7i", "3 * exp(i*pi)", "5 * exp(2i)", "(1e3 + pi) - 1e3"];
        for (dimension, amplitude) in [2, 3, 16, 61].into_iter().flat_map(|size| amplitudes.map(|each| (size, each))) {
            let state = format!("coherent({dimension}, {amplitude})");
            let text = format!("model: {{dimension: {dimension}, states: [a], initial: {{a: '{state}'}}}}");
            let (model, budget) = (Case::parse("test", &text).unwrap().model, Budget::default());
            let id = model.nodes[model.initial[0].matrix.id.index()].op.operands()[0];
            let values = Values::new(&model, &budget).unwrap();
            for (row, _, proven) in &qctmc_oracle::evaluate(&model, &[id], 300, &budget).unwrap()[0] {
                let ball = values.matrix(id).get(*row, 0);
                for (part, proven) in [(ball.re, &proven.re), (ball.im, &proven.im)] {
                    let (below, above) = (proven.lower().clone() - part.mid, proven.upper().clone() - part.mid);
                    let do_meet = below <= part.radius && above >= -part.radius;
                    assert!(do_meet && part.radius < 1e-12, "{state}, row {row}: {ball:?}");
                }
            }
        }
    }
}
