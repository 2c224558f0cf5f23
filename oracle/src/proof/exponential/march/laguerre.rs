//! One step by Laguerre's series in the resolvent, with a bound from its defect. Its length does not depend on the
//! fastest rate, only on how smooth the evolution so far has made the vector.
//!
//! For a shift σ > 0, let v[0] = x. Any d[k] will do, with v[k+1] = v[k] - d[k] exactly and the residual
//! r[k] = (3/2)·v[k] - (1 - G/σ)·d[k]. Then (G + σ/2)·d[k] = σ·(r[k] - (3/2)·v[k+1]). With the Laguerre polynomials, let
//! f[k](s) = e^(-σs/2)·L[k](3σs/2). The curve y(s) = Σ f[k](s)·d[k] over k <= m starts at x - v[m+1]. As L[k]' is minus
//! the sum of all earlier ones, its defect is
//!
//! ```text
//! y' - Gy = σ·Σ f[k]·((3/2)·v[m+1] - r[k])
//! ```
//!
//! By Szegő's bound |L[k](z)| <= e^(z/2), the integral of σ·|f[k]| up to h is at most W = 4·(e^(σh/4) - 1). So the local
//! error is at most |v[m+1]|·(1 + (3/2)·(m + 1)·W) + W·Σ |r[k]|.
//!
//! The series is centred at the rate σ/2 to keep W small. What a step cuts off, the next enlarges by about W, and only
//! a small W lets that die out.

use qctmc_spec::Failure;
use rug::Rational;

use super::kernel::Kernel;
use super::term::{Term, Total};
use super::{Samples, Step};
use crate::proof::ball::{Ball, Mag};
use crate::proof::exponential::digits::DIGIT_BITS;
use crate::proof::exponential::fixed::{Vector, count, times_power_of_two};
use crate::proof::sparse::dot;
use crate::steering::meter::Meter;
use crate::steering::resolvents::{Solve, correction};

/// The terms may be larger than the start by about so many bits.
pub(crate) const HEADROOM_BITS: i64 = 8;
/// A round of refinement that gains fewer bits than this has stalled.
const LEAST_GAIN: i64 = 3;

/// How a step is taken. Its bound holds for any of these.
pub(crate) struct Resolvent<'a> {
    /// σ is 2 to this power.
    pub shift: i64,
    pub solve: Solve<'a>,
    pub most_terms: usize,
    /// What the remainder, and the residuals together, are meant to add to the bound.
    pub tolerance: Mag,
}

/// W, from σh.
pub(super) fn swing(reach: &Ball) -> Mag {
    (&reach.shifted(-2).exp() - &Ball::one(2)).magnitude().shifted(2)
}

/// The factor of |v[m+1]| in the bound.
pub(super) fn amplification(m: usize, swing: Mag) -> Mag {
    Mag::ONE + Mag::from_f64(1.5) * count(m + 1) * swing
}

impl Resolvent<'_> {
    /// `None` if the terms do not die out, or the solver is not enough.
    pub(super) fn step(
        &self,
        kernel: &Kernel<'_>,
        start: &Term,
        time: &Rational,
        samples: Option<Samples<'_>>,
        meter: &mut Meter<'_>,
    ) -> Result<Option<Step>, Failure> {
        if self.shift + 4 > kernel.exponent() {
            return Ok(None);
        }
        let bits = start.vector.length as u32 * DIGIT_BITS;
        let weights = self.weights(time, self.most_terms, bits);
        let swing = swing(&times_power_of_two(&Ball::enclosing(time, bits), self.shift));
        let aim = self.tolerance.divided(swing.to_f64().clamp(1.0, 1e300) * self.most_terms as f64);

        let (mut rest, mut error) = start.vector.rescaled(start.vector.exponent + HEADROOM_BITS);
        let (mut total, mut readings) = (Total::like(start), Vec::new());
        for (k, weight) in weights.iter().enumerate() {
            let Some((term, residual)) = self.resolve(kernel, &mut rest, aim, meter)? else { break };
            error += swing * residual + total.add(weight, &term);
            readings.extend(samples.map(|samples| samples.probe.read(&term)));
            let remainder = rest.fine_norm() * amplification(k, swing);
            if remainder <= self.tolerance {
                let sample = |time| dot(&self.weights(time, k + 1, bits), &readings, bits);
                let values = samples.iter().flat_map(|samples| samples.times).map(sample).collect();
                return Ok(Some(Step { end: total.vector, error: error + remainder, values }));
            }
        }
        Ok(None)
    }

    /// Takes d[k] out of v[k], which leaves v[k+1]. Returns d[k] and at least |r[k]|, if that comes near the aim.
    fn resolve(
        &self,
        kernel: &Kernel<'_>,
        rest: &mut Vector,
        aim: Mag,
        meter: &mut Meter<'_>,
    ) -> Result<Option<(Term, Mag)>, Failure> {
        let (whole, room) = (rest.clone(), Mag::power_of_two(rest.exponent - 4));
        let mut term = Term::as_it_is(Vector::zero(rest.size(), rest.length, rest.exponent));
        let (three_halves, minus_one) = (Ball::enclosing(1.5, 2), -&Ball::one(2));
        let (mut residual, mut left) = (Vector::zero(rest.size(), rest.length, rest.exponent + 2), Mag::INFINITY);
        residual.add_scaled(&three_halves, &whole);
        residual.normalise();
        loop {
            let Some(correction) = correction(&residual, self.shift, self.solve, meter)? else { return Ok(None) };
            if whole.norm() + term.norm + correction.norm() > room {
                return Ok(None);
            }
            // Its rounding only changes which term is proposed.
            term.vector.add_scaled(&Ball::one(2), &correction);
            term = Term::as_it_is(term.vector);

            let (product, product_error) = kernel.times(&term, meter)?;
            residual = product;
            residual.exponent -= self.shift;
            let adding = residual.add_scaled(&three_halves, &whole) + residual.add_scaled(&minus_one, &term.vector);
            let rounding = product_error.shifted(-self.shift) + adding;
            residual.normalise();
            let norm = residual.norm();
            if norm <= aim + rounding {
                *rest = whole.minus(&term.vector);
                return Ok(Some((term, norm + rounding)));
            }
            if norm > left.shifted(-LEAST_GAIN) {
                return Ok(None);
            }
            left = norm;
        }
    }

    /// The first f[k](s), by (k + 1)·L[k+1](z) = (2k + 1 - z)·L[k](z) - k·L[k-1](z).
    fn weights(&self, time: &Rational, count: usize, bits: u32) -> Vec<Ball> {
        // The recurrence enlarges radii by less than 3^k·e^z.
        let precision = bits + 2 * count as u32 + 128;
        let decay = times_power_of_two(&Ball::enclosing(time, precision), self.shift - 1);
        let z = &decay * &Ball::enclosing(3, 2);
        let (mut before, mut values) = (Ball::zero(precision), vec![(-&decay).exp()]);
        for k in 0..count - 1 {
            let mut next = &(&Ball::enclosing(2 * k + 1, 64) - &z) * &values[k];
            next.sub_product(&Ball::enclosing(k, 64), &before);
            before = values[k].clone();
            values.push(next.divided(k as u64 + 1));
        }
        values
    }
}
