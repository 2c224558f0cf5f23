//! The Taylor series applied to a vector, with an error bound from its defect.
//!
//! A step of length h builds a curve y(s) that starts at the vector x and nearly solves y' = Gy. Its *defect* y' - Gy
//! is known exactly, and the integral of the defect's norm is the local error. The bound uses the sizes of the actual
//! terms, not the norm of G.
//!
//! # The terms and their weights
//!
//! Let A = G + μI, where the shift μ is the largest rate of decay. With u[0] = x, and r[k] for the rounding of each
//! product together with the radii of A,
//!
//! ```text
//! u[k+1] = A·u[k] + r[k]                                                         (1)
//! w[k](s) = e^(-μs)·s^k/k!,    so w[k]' = w[k-1] - μ·w[k], with w[-1] = 0.       (2)
//! ```
//!
//! For a classical chain A has no negative entry, nothing cancels, and this is uniformisation.
//!
//! # The defect
//!
//! Let y = Σ w[k]·u[k], with all sums over k from 0 to m. It starts at x. By (2) and by (1),
//!
//! ```text
//! y' = Σ w[k-1]·u[k]  -  μy
//! Gy = Σ w[k]·u[k+1]  -  μy  -  Σ w[k]·r[k]
//! ```
//!
//! The first sums are the same but for the last part of the lower one. So y' - Gy = Σ w[k]·r[k] - w[m]·u[m+1].
//!
//! # The bound
//!
//! Let J[k] be the integral of w[k] from 0 to h, which [`Weight::integral`] bounds. Then the local error is at most the
//! sum of three parts:
//!
//! ```text
//! (a)  Σ J[k]·|r[k]|     the rounding of the terms, and the radii of G
//! (b)  J[m]·|u[m+1]|     the first term that is left out
//! (c)  the rounding in adding up y(h), with the radii of the weights
//! ```
//!
//! The constants below and [`Stepping`] only choose the steps and the length of the numbers. The bound holds for any.

#[cfg(test)]
mod tests;

use std::f64::consts::{LN_2, LOG2_E};

use qctmc_spec::Failure;
use rug::Rational;

use super::digits::DIGIT_BITS;
use super::fixed::{Matrix, Vector, product_seconds};
use super::weight::Weight;
use crate::proof::ball::{Ball, Mag};
use crate::proof::sparse::{Entry, Sparse};
use crate::steering::meter::{Cost, Meter};

/// Keeps e^(-μh) far inside MPFR's exponent range.
const LARGEST_DECAY: f64 = 1e7;
/// A normalised vector's exponent is at most this far above its largest entry, whose leading digit is at least 2^53.
const UNUSED_BITS: i64 = 5;
/// Exponents are rounded up, which costs one bit, and a sum must stay below half of its range, which costs another.
const MARGIN_BITS: f64 = 2.0;
/// A weight is rounded twice for each term, so it is a word longer than they are.
const WEIGHT_GUARD_BITS: u32 = 64;
/// Steps are lengthened so that their terms would take this share of the spare bits,
const AIMED_SHARE: f64 = 0.8;
/// if that makes them at least so much longer. They grow by at most the second factor at a time.
const STRETCHES: (f64, f64) = (1.25, 8.0);
/// The least room, in bits, for terms that are larger than their sum.
const LEAST_SPARE_BITS: f64 = 6.0;
/// The estimated seconds for the scalar work of one term.
const TERM_SECONDS: f64 = 6e-7;

/// A generator G, with the shift μ and the diagonal of G + μI.
pub(super) struct Shifted<'a> {
    generator: &'a Sparse<'a>,
    shift: Mag,
    diagonal: Vec<Ball>,
    /// At least the norm of G + μI.
    norm: Mag,
}

impl<'a> Shifted<'a> {
    pub fn new(generator: &'a Sparse<'a>, precision: u32) -> Shifted<'a> {
        let mut diagonal = vec![Ball::zero(precision); generator.size];
        generator.entries.iter().filter(|e| e.row() == e.column()).for_each(|e| diagonal[e.row()] += e.value);
        let decays = diagonal.iter().map(Ball::midpoint).filter(|rate| rate.is_sign_negative());
        let shift = decays.map(Mag::from_float).fold(Mag::ZERO, Mag::max);
        let exact_shift = Ball::new(shift.to_float(), Mag::ZERO);
        diagonal.iter_mut().for_each(|entry| *entry += &exact_shift);
        let mut shifted = Shifted { generator, shift, diagonal, norm: Mag::ZERO };
        shifted.norm = shifted.matrix().norm();
        shifted
    }

    fn matrix(&self) -> Sparse<'_> {
        let outside = self.generator.entries.iter().filter(|entry| entry.row() != entry.column()).copied();
        let diagonal = self.diagonal.iter().enumerate().map(|(index, value)| Entry::new(index, index, value));
        Sparse { size: self.size(), entries: outside.chain(diagonal.filter(|e| !e.value.is_zero())).collect() }
    }

    pub fn size(&self) -> usize {
        self.generator.size
    }

    /// The rate that limits the length of a step. The shift counts too, as G + μI may be tiny or zero.
    pub fn pace(&self) -> Mag {
        self.norm.max(self.shift)
    }
}

/// How a series is to be summed.
#[derive(Clone, Copy, Debug)]
pub(super) struct Stepping {
    /// The digits of a fixed-point number.
    pub length: usize,
    /// The error is meant to stay below 2^-bits of the input.
    bits: f64,
    /// How many bits the terms may be larger than the input.
    spare_bits: f64,
    /// So many steps are sure to keep within the spare bits. Fewer are taken where the terms allow it.
    steps: f64,
    pub cost: Cost,
}

impl Stepping {
    /// The cheapest stepping for `columns` vectors at once, with numbers not much longer than `precision`.
    pub fn choose(shifted: &Shifted<'_>, time: Mag, columns: f64, bits: f64, precision: u32) -> Stepping {
        let (norm, decay) = ((shifted.norm * time).to_f64(), (shifted.shift * time).to_f64());
        let (size, entries) = (shifted.size() as f64, shifted.generator.entries.len() as f64);
        // Each term rounds once for each entry and row. There are about norm + bits terms. And a rounding is L/4 + 3
        // ulps at most, where L is a little above the digits that the bits alone take.
        let roundings_per_term = columns * (entries + size);
        let ulps_per_rounding = bits / f64::from(DIGIT_BITS) + 4.0;
        let ulps = roundings_per_term * (norm + bits) * ulps_per_rounding;
        // A series with more than 2^100 of them is never admitted, and its length need only stay finite.
        let needed = bits + ulps.log2().min(100.0) + UNUSED_BITS as f64 + MARGIN_BITS;
        let with_length = |length: usize| {
            let spare_bits = length as f64 * f64::from(DIGIT_BITS) - needed;
            // The weighted terms of a step h add up to at most e^((|A| - μ)h) times the input.
            let growth_bits = (norm - decay) * LOG2_E;
            let steps_for_growth = growth_bits / (spare_bits - MARGIN_BITS);
            let steps = steps_for_growth.max(decay / LARGEST_DECAY).ceil().max(1.0);
            let terms = steps * terms(norm / steps, decay / steps, bits);
            // A term takes a product with A, and an addition to the sum.
            let term_seconds = product_seconds(2.0 * size, entries + size, length) * columns + TERM_SECONDS;
            let conversion_seconds = entries * 5e-8;
            // The lists of entries; and 8 bytes a digit for the matrix, the input, the sum and two terms.
            let bytes = entries * 48.0 + 8.0 * length as f64 * (entries + 4.0 * size * columns);
            let cost = Cost { seconds: terms * term_seconds + conversion_seconds, bytes };
            Stepping { length, bits, spare_bits, steps, cost }
        };
        let shortest = ((needed + LEAST_SPARE_BITS) / f64::from(DIGIT_BITS)).ceil().max(2.0) as usize;
        let longer = (shortest + 1..=(precision / DIGIT_BITS) as usize).take(4).map(with_length);
        longer.fold(with_length(shortest), |best, next| if next.cost.seconds < best.cost.seconds { next } else { best })
    }
}

/// About the least m above `norm` at which e^-decay · norm^m / m! is below 2^-bits.
fn terms(norm: f64, decay: f64, bits: f64) -> f64 {
    if !norm.is_finite() {
        return f64::INFINITY;
    }
    let norm = norm.max(f64::MIN_POSITIVE.sqrt());
    // By Stirling's m! ≈ (m/e)^m, this is the logarithm of that quotient over 2^-bits. It is concave in m.
    let excess = |m: f64| m * (1.0 + (norm / m).ln()) - decay + bits * LN_2;
    let slope = |m: f64| -(m / norm).ln();
    // Newton's method from above. It must not reach m = norm, where the slope is 0.
    let improve = |m: f64, _| (m - excess(m) / slope(m)).max(1.001 * norm);
    let surely_enough = 8.0 * norm + bits;
    (0..6).fold(surely_enough, improve) + 2.0
}

pub(super) struct Series {
    matrix: Matrix,
    shift: Mag,
    time: Rational,
    stepping: Stepping,
}

/// One step's result.
struct Step {
    sum: Vector,
    error: Mag,
    /// How many of the spare bits the terms took.
    used_bits: f64,
}

impl Series {
    pub fn new(shifted: &Shifted<'_>, time: Rational, stepping: Stepping) -> Series {
        Series { matrix: Matrix::from_balls(&shifted.matrix(), stepping.length), shift: shifted.shift, time, stepping }
    }

    /// The exponential times each column of `vector`, and the sum of the local errors.
    pub fn apply(&self, mut vector: Vector, meter: &mut Meter<'_>) -> Result<(Vector, Mag), Failure> {
        let tolerance = vector.norm().shifted(-(self.stepping.bits as i64));
        let (mut remaining, mut steps) = (self.time.clone(), self.stepping.steps);
        let (mut error, mut may_lengthen) = (Mag::ZERO, true);
        while !remaining.is_zero() {
            let norm = vector.norm();
            if norm <= tolerance {
                // Dropping the vector is one more local error, and nothing is left to evolve.
                return Ok((Vector::zero(vector.size(), self.stepping.length, 0), error + norm));
            }
            let time = &remaining / Rational::from_f64(steps).expect("an admitted series has finitely many steps");
            let Some(step) = self.step(&vector, &time, tolerance.divided(self.stepping.steps), meter)? else {
                (steps, may_lengthen) = (2.0 * steps, false);
                continue;
            };
            (vector, remaining, steps) = (step.sum, remaining - time, steps - 1.0);
            error += step.error;
            // The bits that the terms take are about proportional to the length of the step.
            let (least, most) = STRETCHES;
            let stretch = (AIMED_SHARE * self.stepping.spare_bits / step.used_bits.max(1.0)).min(most);
            if may_lengthen && stretch >= least {
                let decay = (self.shift * Mag::from_rational(&remaining)).to_f64();
                steps = (steps / stretch).max(decay / LARGEST_DECAY).ceil();
            }
            steps = steps.max(1.0);
        }
        Ok((vector, error))
    }

    /// One step, or `None` if its terms outgrow the spare bits.
    fn step(
        &self,
        input: &Vector,
        time: &Rational,
        tolerance: Mag,
        meter: &mut Meter<'_>,
    ) -> Result<Option<Step>, Failure> {
        let length = self.stepping.length;
        // The exponent that the sum needs if the terms do not grow.
        let base = input.exponent.max(input.norm().exponent_above() + UNUSED_BITS);
        let mut sum = Vector::zero(input.size(), length, base + self.stepping.spare_bits as i64);
        let (mut total, mut error) = (Mag::ZERO, Mag::ZERO);
        let mut weight = Weight::first(self.shift, time, length as u32 * DIGIT_BITS + WEIGHT_GUARD_BITS);
        let mut term = input.clone();
        loop {
            // The weight takes over the term's exponent, which leaves each product w[k]·u[k] as it is.
            weight.shift(std::mem::take(&mut term.exponent));
            // `add_scaled` needs the weights to add up to less than half of the sum's range.
            total += weight.value.magnitude();
            if total >= Mag::power_of_two(sum.exponent - 1) {
                return Ok(None);
            }
            // Part (c).
            error += sum.add_scaled(&weight.value, &term);

            // Equation (1), and part (a).
            let (next, rounding) = self.matrix.times(&term, meter)?;
            meter.spend(TERM_SECONDS)?;
            let integral = weight.integral();
            error += integral * rounding;

            // Part (b), if the series ends with m = k.
            let remainder = integral * next.norm();
            if remainder <= tolerance {
                error += remainder;
                break;
            }
            term = next;
            weight.advance();
        }
        sum.normalise();
        Ok(Some(Step { sum, error, used_bits: total.log2() - base as f64 }))
    }
}
