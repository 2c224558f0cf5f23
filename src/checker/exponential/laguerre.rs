//! The action of the exponential as a series of Laguerre polynomials, whose terms come from one sparse factorisation.
//!
//! Take a time γ, and measure time as x = t / γ. From w_0, the vector, let u_k = (1 - γG)⁻¹ w_k and w_(k+1) = w_k - u_k.
//! Then exp(xγG) w_0 = Σ L_k(x) u_k. A mode with the eigenvalue λ is multiplied by γλ / (γλ - 1) in each term, so slow
//! modes go quickly. Fast modes go slowly, but those have died out once the evolution has lasted for some γ. So γ grows
//! with the time that has passed, and each doubling of the time costs the same, however stiff G is.
//!
//! The estimate trusts neither the factors nor that picture.
//!
//! 1. The computed vectors satisfy w_(k+1) = w_k - u_k + f_k, where f_k is one rounding, and γG u_k = e_k - w_(k+1),
//!    where the residual e_k is measured.
//! 2. Let y(x) = Σ_(k<m) L_k(x) u_k. As each L_k(0) is 1, y(0) = w_0 - w_m + Σ f_k.
//! 3. By L_(k+1)' = L_k' - L_k and step 1, the residual is y' - γG y = Σ L_k' f_k - Σ L_k e_k - L_m' w_m.
//! 4. Evolution increases no norm. So up to x = X the error is at most that of y(0) plus the integral of the residual's
//!    norm from 0 to X.
//! 5. The L_k are orthonormal for the weight e^-x. By Cauchy and Schwarz the integral of |L_k| is thus at most
//!    A = sqrt(e^X - 1). As L_k' = -(L_0 + ... + L_(k-1)), that of |L_k'| is at most A·sqrt(k). That of L_0 is X.
//! 6. The computed sum differs from y(X) by its roundings, in which |L_k(X)| <= e^(X/2) <= 1 + A.
//!
//! X is chosen last, as large as this bound allows.

use qctmc_spec::Failure;

use super::explicit::Explicit;
use super::march::{Step, Stretch};
use super::meter::Meter;
use super::readings::{Expansion, Readings};
use super::resolvent::Resolvent;
use super::series::COEFFICIENT_ROUNDINGS;
use super::system::System;
use crate::checker::coordinates;
use crate::checker::generator::Direction;
use crate::checker::rounding::{UNDERFLOW, UNIT, power_of_two_above};
use crate::checker::summation::Sum;

/// The X for which terms are made. With γ at an eighth of the time that has passed, a step doubles that time, and the
/// modes that have decayed least for their speed need about [`USUAL_TERMS`].
const AIM: f64 = 8.0;
const USUAL_TERMS: f64 = 40.0;
const MOST_TERMS: usize = 64;
/// The values of X that are tried. The shortest steps only remove noise in fast modes, which no term would reduce.
const LENGTHS: [f64; 9] = [16.0, 12.0, 10.0, AIM, 6.0, 4.0, 2.0, 0.5, 0.125];
/// Each solution leaves a few roundings in the fast modes, so w_m may not get below this many.
const FLOOR: f64 = 4.0;
/// A term that leaves more than this share of w has met such noise, or modes that need a smaller γ.
const STALLED: f64 = 0.7;

pub struct Laguerre {
    resolvent: Resolvent,
    /// The next γ, as a share of the time that has passed.
    share: f64,
}

/// The bound of steps 4 to 6, by what it grows with.
#[derive(Clone, Copy, Default)]
struct Bound {
    constant: f64,
    /// The factors of X and of A.
    linear: f64,
    amplified: f64,
}

impl Bound {
    fn at(self, x: f64) -> f64 {
        self.constant + x * self.linear + x.exp_m1().sqrt() * self.amplified
    }

    /// Adds what a vector costs that is missing from y(0), and is in the residual with the factor L_k'.
    fn with_lost(self, norm: f64, k: usize) -> Bound {
        Bound { constant: self.constant + norm, amplified: self.amplified + (k as f64).sqrt() * norm, ..self }
    }
}

impl Laguerre {
    pub fn new(system: &Explicit) -> Self {
        Laguerre { resolvent: Resolvent::new(system), share: 1.0 / AIM }
    }

    /// Finds out what a factorisation costs. Until then `step_seconds` is a low guess.
    pub fn analyse(&mut self, system: &Explicit, meter: &mut Meter) -> Result<(), Failure> {
        self.resolvent.analyse(system, 8.0 * (MOST_TERMS * system.len()) as f64, meter)
    }

    pub fn step_seconds(&self, system: &Explicit) -> f64 {
        self.resolvent.factor_seconds + USUAL_TERMS * self.term_seconds(system)
    }

    fn term_seconds(&self, system: &Explicit) -> f64 {
        self.resolvent.solve_seconds + 2.0 * system.traits().seconds
    }

    /// The time that a step is expected to cover, once this much has passed.
    pub fn reach(&self, system: &Explicit, now: f64) -> f64 {
        AIM * (self.share * now).max(0.25 / system.traits().scale)
    }

    /// Evolves the vector through the stretch, or a first part of it. If no step is accurate enough, the next try
    /// will be a shorter one. `so_far` is the error that the vector has.
    pub fn step(
        &mut self,
        system: &mut Explicit,
        vector: &mut [f64],
        (stretch, so_far): (Stretch, f64),
        readings: &Readings,
        meter: &mut Meter,
    ) -> Result<Option<Step>, Failure> {
        // A power of two, so that nothing is rounded in a product with it.
        let mut gamma = power_of_two_above(0.7 * self.reach(system, stretch.start) / AIM);
        if AIM * gamma > 4.0 * stretch.duration() {
            let enough = power_of_two_above(stretch.duration() / AIM);
            gamma = self.resolvent.gamma().filter(|held| (enough..=gamma).contains(held)).unwrap_or(enough);
        }
        let aim = AIM.min(stretch.duration() / gamma);
        // This stays if the step fails.
        self.share = (gamma / stretch.start / 4.0).min(1.0);
        if !self.resolvent.factor(gamma, meter)? {
            return Ok(None);
        }
        let (terms, rounding, rest) = self.terms(system, vector, (gamma, aim, so_far), meter)?;
        let bound = rounding.with_lost(rest, terms.len());
        let tolerated = 4.0 * (rounding.at(aim) + slack(system, vector, so_far));
        let mut parts = LENGTHS.into_iter().map(|x| stretch.first(x * gamma));
        // A step goes beyond the aim only if that hardly raises the error for each unit of time.
        let is_accurate =
            |x: f64| bound.at(x) <= tolerated && (x <= AIM || bound.at(x) / x <= 1.5 * bound.at(AIM) / AIM);
        let Some(part) = parts.find(|part| is_accurate(part.duration() / gamma)) else { return Ok(None) };

        let (x, count) = (part.duration() / gamma, terms.len());
        vector.fill(0.0);
        // From the smallest term up, so that the term k goes through k + 1 additions.
        for (term, coefficient) in terms.iter().zip(polynomials(x, count)).rev() {
            coordinates::add(vector, coefficient, term);
        }
        let growth = match count {
            0..=4 => 64.0,
            5..=12 => 8.0,
            13..=24 => 4.0,
            25..=36 => 2.0,
            _ if x >= aim / 2.0 => 1.0,
            _ => 0.5,
        };
        self.share = growth * gamma / part.end;
        let due = terms.iter().filter(|_| readings.is_due_before(part.end));
        let coefficients = Box::new(move |time: f64| polynomials(time / gamma, count));
        let expansion = Expansion { readings: due.map(|term| readings.of(term)).collect(), coefficients };
        Ok(Some(Step { end: part.end, error: bound.at(x), expansion }))
    }

    /// The u_k, the bound for all but w_m, and the norm of w_m.
    fn terms(
        &self,
        system: &mut Explicit,
        vector: &[f64],
        (gamma, aim, so_far): (f64, f64, f64),
        meter: &mut Meter,
    ) -> Result<(Vec<Vec<f64>>, Bound, f64), Failure> {
        let (slack, underflow) = (slack(system, vector, so_far), UNDERFLOW * vector.len() as f64);
        let (mut rest, mut residual) = (vector.to_vec(), vec![0.0; vector.len()]);
        let (mut terms, mut bound, mut rest_norm) = (Vec::new(), Bound::default(), f64::INFINITY);
        loop {
            meter.spend(self.term_seconds(system))?;
            let (k, term) = (terms.len(), self.resolvent.applied_to(&rest));
            coordinates::add(&mut rest, -1.0, &term);
            system.apply(&term, &mut residual);
            residual.iter_mut().zip(&rest).for_each(|(residual, rest)| *residual = gamma * *residual + rest);
            let norm_before = std::mem::replace(&mut rest_norm, system.sizes(&rest).norm);

            let e = system.sizes(&residual).norm + gamma * system.sizes(&term).noise + underflow;
            let f = UNIT * rest_norm;
            bound = bound.with_lost(f, k);
            if k == 0 {
                // L_0 is 1, and this term is added last.
                bound.linear += e;
                bound.constant += UNIT * rounded_norm(system, &term);
            } else {
                let roundings = COEFFICIENT_ROUNDINGS + 1.0 + (k + 1) as f64;
                let of_sum = roundings * UNIT * system.sizes(&term).norm + underflow;
                bound.amplified += e + of_sum;
                bound.constant += of_sum;
            }
            terms.push(term);
            let truncation = Bound::default().with_lost(rest_norm, terms.len()).at(aim);
            let allowed = if rest_norm > STALLED * norm_before { bound.at(aim) + slack } else { bound.at(aim) / 4.0 };
            if truncation <= allowed || terms.len() == MOST_TERMS || !rest_norm.is_finite() {
                return Ok((terms, bound, rest_norm));
            }
        }
    }
}

/// The norm of the part of a vector that a step rounds. The passive coordinates of an effect are only copied.
fn rounded_norm(system: &Explicit, vector: &[f64]) -> f64 {
    match system.direction {
        Direction::Forward => system.sizes(vector).norm,
        Direction::Backward => system.moving_norm(vector),
    }
}

/// The truncation that is put up with however little is rounded: that of noise, or a small part of the error so far.
fn slack(system: &Explicit, vector: &[f64], so_far: f64) -> f64 {
    let noise = FLOOR * UNIT * system.moving_norm(vector);
    Bound::default().with_lost(noise, USUAL_TERMS as usize).at(AIM) + so_far / 32.0
}

/// L_0(x) to L_(count-1)(x), by (k + 1) L_(k+1) = (2k + 1 - x) L_k - k L_(k-1) in twice the precision.
fn polynomials(x: f64, count: usize) -> Vec<f64> {
    let (mut previous, mut current) = (Sum::default(), Sum::from(1.0));
    let mut values = Vec::with_capacity(count);
    for k in (0..count).map(|k| k as f64) {
        values.push(current.value());
        let next = current.times(2.0 * k + 1.0).plus(current.times(-x)).plus(previous.times(-k)).over(k + 1.0);
        (previous, current) = (current, next);
    }
    values
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_bound_holds_the_integrals_of_the_polynomials_and_of_their_derivatives() {
        const POINTS: usize = 2000;
        for x in LENGTHS {
            let values: Vec<_> =
                (0..=POINTS).map(|n| polynomials(x * n as f64 / POINTS as f64, MOST_TERMS + 1)).collect();
            for k in 1..=MOST_TERMS {
                let integral: f64 = values[1..].iter().map(|value| value[k].abs() * x / POINTS as f64).sum();
                let variation: f64 = values.windows(2).map(|pair| (pair[1][k] - pair[0][k]).abs()).sum();
                assert!(integral <= Bound { amplified: 1.0, ..Bound::default() }.at(x), "L_{k} up to {x}");
                assert!(1.0 + variation <= Bound::default().with_lost(1.0, k).at(x), "L_{k}' up to {x}");
            }
        }
    }
}
