//! One step by the Faber polynomials of an ellipse that touches the imaginary axis at 0, with a bound from its defect.
//!
//! The step builds a curve y(s) that starts at the vector x and nearly solves y' = Gy. Its *defect* y' - Gy is known
//! exactly, and the integral of the defect's norm is the local error. Nothing is assumed about the spectrum: where it
//! leaves the ellipse the terms grow, and the bound with them.
//!
//! # The terms
//!
//! Take a rate p and 0 <= γ <= 1. (γ = 0 is uniformisation, and γ = 1 is Chebyshev's series.) With u[0] = x, and r[k]
//! for the error with which the kernel computes each term,
//!
//! ```text
//! u[k+1] = (1 + γ + G/p)·u[k] - γ[k]·u[k-1] + r[k],    γ[0] = 0, γ[1] = 2γ, and γ[k] = γ after that.      (1)
//! ```
//!
//! # The weights
//!
//! c[k](s) is the chance that the [`Walk`] is at k after the time s. It steps up at the rate p and down at the rate γp:
//!
//! ```text
//! c[k]'/p = c[k-1] + γ·c[k+1] - (1 + γ)·c[k].
//! ```
//!
//! At k = 0, the walk's symmetry c[-1] = γ·c[1] turns the first two parts into 2γ·c[1], which is why γ[1] = 2γ. So
//!
//! ```text
//! c[k]'/p = c[k-1] + γ[k+1]·c[k+1] - (1 + γ)·c[k],    with c[k-1] left out at k = 0.                      (2)
//! ```
//!
//! # The defect
//!
//! Let y = Σ c[k]·u[k], with all sums over k from 0 to m. It starts at x, as the walk starts at 0. By (2) and by (1),
//!
//! ```text
//! y'/p = Σ c[k-1]·u[k]  +  Σ γ[k+1]·c[k+1]·u[k]  -  (1 + γ)·y
//! Gy/p = Σ c[k]·u[k+1]  +  Σ γ[k]·c[k]·u[k-1]    -  (1 + γ)·y  -  Σ c[k]·r[k]
//! ```
//!
//! The sums that stand above each other are the same but for one last part each. So
//!
//! ```text
//! y' - Gy = p·( Σ c[k]·r[k]  -  c[m]·u[m+1]  +  γ[m+1]·c[m+1]·u[m] )
//! ```
//!
//! # The bound
//!
//! No c[k] is negative. Let P[k] be the integral of p·c[k] over the step, which the walk bounds as its *crossings*.
//! Then the local error is at most the sum of four parts:
//!
//! ```text
//! (a)  Σ P[k]·|r[k]|            the rounding of the terms, and the radii of G
//! (b)  P[m]·|u[m+1]|            the first term that is left out
//! (c)  γ[m+1]·P[m+1]·|u[m]|     what that term's weight would have given back to the last one
//! (d)  the rounding in adding up y at the end of the step, with the radii of the weights
//! ```
//!
//! P[k] only grows with the time, so the bound also holds at each time within the step.

use qctmc_spec::Failure;
use rug::Rational;

use super::kernel::Kernel;
use super::term::{Term, Total};
use super::walk::Walk;
use super::{Samples, Step};
use crate::proof::ball::{Ball, Mag};
use crate::proof::exponential::digits::DIGIT_BITS;
use crate::proof::exponential::fixed::times_power_of_two;
use crate::steering::meter::Meter;
use crate::steering::pace::{Growth, Watchdog, chance_seconds, terms};

/// The weights are this much longer than the terms, since their recurrence rounds once for each of up to millions of
/// them. Too few bits would only widen part (d).
const WEIGHT_GUARD_BITS: u32 = 32;

/// How a step is taken. Its bound holds for any of these.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Ellipse {
    /// γ, a short binary fraction from 0 to 1.
    pub ratio: f64,
    /// 2^e/p, where e is the kernel's exponent. It is a short binary fraction too.
    pub spacing: f64,
    /// The chances are followed down to about e^-depth.
    pub depth: f64,
    /// The series ends once parts (b) and (c) of the bound are below this together.
    pub tolerance: Mag,
    /// How many bits the growth of the terms may add to the bound.
    pub spare_bits: f64,
}

impl Ellipse {
    /// The weights for a step of this time, with terms of `length` digits.
    fn walk(&self, kernel: &Kernel<'_>, time: &Rational, length: usize) -> Option<Walk> {
        let precision = length as u32 * DIGIT_BITS + WEIGHT_GUARD_BITS;
        let time = Ball::enclosing(time, precision);
        let spacing = Ball::enclosing(self.spacing, f64::MANTISSA_DIGITS);
        // The expected steps up are p·time, and p = 2^e/spacing.
        let scaled_time = times_power_of_two(&time, kernel.exponent());
        let ups = &scaled_time / &spacing;
        // An estimate. The walk bounds what lies beyond, wherever it is cut.
        let last = terms(ups.magnitude().to_f64(), self.ratio, self.depth) as usize;
        Walk::new(&ups, self.ratio, last)
    }

    /// γ[k].
    fn memory(&self, k: usize) -> f64 {
        match k {
            0 => 0.0,
            1 => 2.0 * self.ratio,
            _ => self.ratio,
        }
    }

    /// The step, with the bits that the growth of its terms has taken; or how they grew, if that was too much.
    pub(super) fn step(
        &self,
        kernel: &Kernel<'_>,
        start: &Term,
        time: &Rational,
        samples: Option<Samples<'_>>,
        meter: &mut Meter<'_>,
    ) -> Result<Result<(Step, f64), Growth>, Failure> {
        let length = start.vector.length;
        let Some(walk) = self.walk(kernel, time, length) else { return Ok(Err(Growth::default())) };
        meter.spend(walk.chances.len() as f64 * chance_seconds(length))?;
        let crossings = walk.crossings();
        let mut watchdog = Watchdog::new(&crossings, self.spare_bits);
        let (mut total, mut readings, mut error) = (Total::like(start), Vec::new(), Mag::ZERO);
        // `term` is u[k]. `other` is u[k-1] until the kernel overwrites it with u[k+1].
        let (mut term, mut other) = (start.clone(), start.zero_like());
        for k in 0..crossings.len() - 1 {
            // Part (d).
            error += total.add(&walk.chances[k], &term);
            readings.extend(samples.map(|samples| samples.probe.read(&term)));

            // Equation (1). The kernel holds G/2^e, so the spacing makes it G/p. As γ is short, 1 + γ is exact.
            let factors = [1.0 + self.ratio, -self.memory(k), self.spacing];
            let Some(rounding) = kernel.combine(factors, &term, &mut other, meter)? else { break };
            // Part (a).
            error += crossings[k] * rounding;
            if watchdog.objects(other.norm, rounding, error) {
                break;
            }

            // Parts (b) and (c), if the series ends with m = k.
            let left_out = crossings[k] * other.norm;
            let memory = Mag::from_f64(self.memory(k + 1));
            let given_back = memory * crossings[k + 1] * term.norm;
            let remainder = left_out + given_back;
            if remainder <= self.tolerance {
                let sample = |time| self.sample(kernel, time, &readings, length, meter);
                let values = samples.iter().flat_map(|samples| samples.times).map(sample).collect::<Result<_, _>>()?;
                let step = Step { end: total.vector, error: error + remainder, values };
                return Ok(Ok((step, watchdog.used_bits(error))));
            }
            std::mem::swap(&mut term, &mut other);
        }
        Ok(Err(watchdog.growth()))
    }

    /// The reading of y at a time within the step, from those of its terms.
    fn sample(
        &self,
        kernel: &Kernel<'_>,
        time: &Rational,
        readings: &[Ball],
        length: usize,
        meter: &mut Meter<'_>,
    ) -> Result<Ball, Failure> {
        let Some(walk) = self.walk(kernel, time, length) else { return Ok(Ball::unknown(53)) };
        meter.spend(walk.chances.len() as f64 * chance_seconds(length))?;
        Ok(walk.mean(readings))
    }
}
