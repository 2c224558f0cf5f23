//! The coefficients of the exponential in the Faber polynomials of an ellipse.
//!
//! With the radius r and the shape q, let Z = tG / r + 1 + q, F_0 = 1 and F_(k+1) = Z F_k - q_k F_(k-1), where
//! q_0 = 0, q_1 = 2q and otherwise q_k = q. Then exp(stG) = Σ c_k(s) F_k, and the c_k(s) are the Laurent coefficients
//! of exp(sr (w + q / w - 1 - q)). So c_k' = r (c_(k-1) + q c_(k+1) - (1 + q) c_k), and c_(-k) = q^k c_k.

use crate::checker::summation::Sum;

/// The roundings in a coefficient: of its numerator, its denominator and their quotient.
pub const COEFFICIENT_ROUNDINGS: f64 = 3.0;

pub struct Series {
    pub radius: f64,
    pub shape: f64,
    /// c_k(1).
    pub coefficients: Vec<f64>,
    /// Bounds on r times the integral of |c_k(s)| over [0, 1]: what an error in term k costs.
    pub weights: Vec<f64>,
}

impl Series {
    /// The half axes, a real and b imaginary, are multiplied by the time.
    pub fn new(a: f64, b: f64) -> Series {
        let a = a.max(1e-3);
        // The shape has few digits, so that 1 + shape is exact.
        let (radius, shape) = ((a + b) / 2.0, (1.0 + (a - b) / (a + b)) - 1.0);
        // Past k = b the coefficients fall like a Gaussian of variance a, or like an Airy function of width b^(1/3).
        // Thirteen widths on, they are far below any rounding.
        let count = (b + 13.0 * a.sqrt() + 13.0 * b.cbrt() + 24.0) as usize;
        let mut coefficients = laurent_coefficients(radius, shape, count);
        // The last ones still feel the arbitrary start of the recurrence.
        coefficients.truncate(count - 4);
        let weights = weights(&coefficients, shape);
        // The very last have no tail to give them a weight.
        coefficients.truncate(count - 7);
        Series { radius, shape, coefficients, weights }
    }

    /// The c_k(s) as a function of the time since the start of a step with this duration.
    pub fn within(&self, duration: f64) -> impl Fn(f64) -> Vec<f64> + use<> {
        let (radius, shape, count) = (self.radius, self.shape, self.coefficients.len() + 7);
        // The recurrence would overflow at a smaller radius, and no rounding can tell this one from zero.
        move |time| laurent_coefficients((radius * (time / duration)).max(1e-40), shape, count)
    }

    /// q_k.
    pub fn back(&self, k: usize) -> f64 {
        match k {
            0 => 0.0,
            1 => 2.0 * self.shape,
            _ => self.shape,
        }
    }
}

/// Miller's recurrence c_(k-1) = (k / r) c_k + q c_(k+1) gives the ratios, and w = 1 the sum. It has thousands of
/// steps, so it runs in twice the precision.
fn laurent_coefficients(radius: f64, shape: f64, count: usize) -> Vec<f64> {
    let mut unscaled = vec![Sum::default(); count + 2];
    unscaled[count] = Sum::from(1e-100);
    for k in (1..=count).rev() {
        unscaled[k - 1] = unscaled[k].times(k as f64).over(radius).plus(unscaled[k + 1].times(shape));
        if unscaled[k - 1].value().abs() > 1e100 {
            unscaled[k - 1..].iter_mut().for_each(|c| *c = c.times(1e-100));
        }
    }
    let from_zero_up = unscaled.iter().fold(Sum::default(), |sum, &c| sum.plus(c));
    let below_zero = unscaled[1..].iter().rev().fold(Sum::default(), |sum, &c| sum.plus(c).times(shape));
    let total = from_zero_up.plus(below_zero).value();
    unscaled.iter().map(|c| c.value() / total).collect()
}

/// The tail Σ_(j>k) c_j starts at 0 and has the derivative r (c_k - q c_(k+1)). So where no coefficient is negative,
/// w_k = tail + q w_(k+1) exactly. With q < 0 the early ones oscillate. The tail of the absolute values then bounds
/// w_k, as a test shows by quadrature.
fn weights(coefficients: &[f64], shape: f64) -> Vec<f64> {
    let mut weights = vec![0.0; coefficients.len()];
    let (mut tail, mut weight) = (0.0, 0.0);
    for k in (0..coefficients.len()).rev() {
        weight = tail + shape.max(0.0) * weight;
        weights[k] = weight;
        tail += coefficients[k].abs();
    }
    weights
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::checker::rounding::UNIT;

    #[test]
    fn the_coefficients_of_a_circle_are_poisson_probabilities() {
        for mean in [0.1, 7.3, 600.1] {
            let mut probability = Sum::from(f64::exp(-mean));
            for (k, coefficient) in Series::new(mean, mean).coefficients.into_iter().enumerate() {
                // The library's `exp` may be off by four roundings, and `value` by one.
                let allowed = (COEFFICIENT_ROUNDINGS + 5.0) * UNIT * coefficient;
                assert!((coefficient - probability.value()).abs() <= allowed, "mean {mean}, term {k}");
                probability = probability.times(mean).over(k as f64 + 1.0);
            }
        }
    }

    #[test]
    fn the_weights_bound_the_integrals_of_the_coefficients() {
        const POINTS: usize = 1500;
        for (a, b) in [(0.001, 0.5), (0.001, 3.0), (0.001, 150.0), (0.3, 20.0), (3.0, 60.0), (20.0, 30.0), (90.0, 9.0)]
        {
            let series = Series::new(a, b);
            let mut integrals = vec![0.0; series.coefficients.len()];
            for point in 0..POINTS {
                let radius = series.radius * (point as f64 + 0.5) / POINTS as f64;
                let earlier = laurent_coefficients(radius, series.shape, integrals.len() + 30);
                for (integral, coefficient) in integrals.iter_mut().zip(earlier) {
                    *integral += series.radius * coefficient.abs() / POINTS as f64;
                }
            }
            for (k, (integral, weight)) in integrals.into_iter().zip(series.weights).enumerate() {
                // The midpoint rule has an error of its own, and the last tails are cut short.
                assert!(integral <= 1.001 * weight + 1e-25, "axes {a} and {b}, term {k}: {integral} and {weight}");
            }
        }
    }
}
