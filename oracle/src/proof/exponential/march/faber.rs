//! One step by the Faber polynomials of an ellipse that touches the imaginary axis at 0, with a bound from its defect.
//!
//! For a rate p and 0 <= γ <= 1, the computed terms are u[0] = x and
//!
//! ```text
//! u[k+1] = (1 + γ + G/p)·u[k] - γ[k]·u[k-1] + r[k],    γ[0] = 0, γ[1] = 2γ, and γ[k] = γ after that.
//! ```
//!
//! With the chances c[k](s) of the [`Walk`], y(s) = Σ c[k](s)·u[k] over k <= m starts at x. As
//! c[k]' = p·(c[k-1] + γ·c[k+1] - (1 + γ)·c[k]) and c[-1] = γ·c[1], its defect is
//!
//! ```text
//! y' - Gy = p·( Σ c[k]·r[k]  -  c[m]·u[m+1]  +  γ[m+1]·c[m+1]·u[m] )
//! ```
//!
//! The integrals of p·c[k] are the walk's crossings. Nothing is assumed about the spectrum: where it leaves the
//! ellipse the terms grow, and the bound with them. γ = 0 is uniformisation, and γ = 1 is Chebyshev's series.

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

/// How a step is taken. Its bound holds for any of these.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Ellipse {
    /// γ, a short binary fraction from 0 to 1.
    pub ratio: f64,
    /// 2^e/p, where e is the kernel's exponent. It is a short binary fraction too.
    pub spacing: f64,
    /// The chances are followed down to about e^-depth.
    pub depth: f64,
    /// The series ends once the last two parts of the bound are below this.
    pub tolerance: Mag,
    /// How many bits the growth of the terms may add to the bound.
    pub spare_bits: f64,
}

impl Ellipse {
    fn walk(&self, kernel: &Kernel<'_>, time: &Rational, length: usize) -> Option<Walk> {
        let precision = length as u32 * DIGIT_BITS + 32;
        let scaled = times_power_of_two(&Ball::enclosing(time, precision), kernel.exponent());
        let ups = &scaled / &Ball::enclosing(self.spacing, 53);
        Walk::new(&ups, self.ratio, terms(ups.magnitude().to_f64(), self.ratio, self.depth) as usize)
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
        let (mut term, mut other) = (start.clone(), start.zero_like());
        for k in 0..crossings.len() - 1 {
            error += total.add(&walk.chances[k], &term);
            readings.extend(samples.map(|samples| samples.probe.read(&term)));
            let factors = [1.0 + self.ratio, -self.memory(k), self.spacing];
            let Some(rounding) = kernel.combine(factors, &term, &mut other, meter)? else { break };
            error += crossings[k] * rounding;
            if watchdog.objects(other.norm, rounding, error) {
                break;
            }
            let remainder =
                crossings[k] * other.norm + Mag::from_f64(self.memory(k + 1)) * crossings[k + 1] * term.norm;
            if remainder <= self.tolerance {
                let sample = |time| self.sample(kernel, time, &readings, length, meter);
                let values = samples.iter().flat_map(|samples| samples.times).map(sample).collect::<Result<_, _>>()?;
                return Ok(Ok((
                    Step { end: total.vector, error: error + remainder, values },
                    watchdog.used_bits(error),
                )));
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
