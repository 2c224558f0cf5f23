//! The rest of an evolution in closed form, which is good once the vector only decays, at a single rate.
//!
//! *Sinks* are coordinates that feed no other and all decay at one rate κ. Split the vector into its part f on them and
//! its moving part m, and let g be the part of Gm on the sinks. For any λ >= 0, the curve
//!
//! ```text
//! y(s) = e^(-λs)·m + e^(-κs)·f + ψ(s)·g,    where ψ(s) is the integral of e^(-λu - κ(s - u)) over u from 0 to s,
//! ```
//!
//! starts at m + f and has the defect -e^(-λs)·(Gm + λm - g). So its local error up to the time h is at most
//! min(h, 1/λ)·|Gm + λm - g|. Alternatively m is dropped, at a local error of |m|.

use qctmc_spec::Failure;
use rug::Rational;

use super::Samples;
use super::kernel::Kernel;
use super::term::{Probe, Term};
use crate::proof::ball::{Ball, Mag};
use crate::proof::exponential::digits::DIGIT_BITS;
use crate::proof::exponential::fixed::Vector;
use crate::proof::sparse::{Rows, dot};
use crate::steering::meter::Meter;

pub(super) struct Sinks {
    marks: Vec<bool>,
    /// -κ.
    diagonal: Ball,
}

impl Sinks {
    /// The empty columns. If there is none, those whose only entry is on the diagonal and is the same as the last's.
    pub fn new(Rows { table, entries }: &Rows<'_>) -> Sinks {
        let (mut counts, mut diagonals) = (vec![0u32; entries.len()], vec![None; entries.len()]);
        for (row, &(column, value)) in entries.pairs() {
            counts[column as usize] += 1;
            if row == column as usize {
                diagonals[row] = Some(value);
            }
        }
        let sole = |column: usize| diagonals[column].filter(|_| counts[column] == 1);
        match (0..counts.len()).rev().find_map(sole).filter(|_| !counts.contains(&0)) {
            Some(value) => Sinks {
                marks: (0..counts.len()).map(|column| sole(column) == Some(value)).collect(),
                diagonal: table[value as usize].clone(),
            },
            None => Sinks { marks: counts.iter().map(|&count| count == 0).collect(), diagonal: Ball::zero(2) },
        }
    }
}

pub(super) struct Rest<'a> {
    sinks: &'a Sinks,
    /// m, f and g.
    parts: [Term; 3],
    /// λ, unless m is dropped.
    rate: Option<Ball>,
    /// The local error.
    pub error: Mag,
    /// The part of it that is due to rounding, and that no more time would remove.
    pub noise: Mag,
}

impl<'a> Rest<'a> {
    pub fn new(
        kernel: &Kernel<'_>,
        sinks: &'a Sinks,
        vector: &Term,
        time: &Rational,
        meter: &mut Meter<'_>,
    ) -> Result<Rest<'a>, Failure> {
        let mut moving = vector.vector.clone();
        let resting = Term::as_it_is(moving.split_off(&sinks.marks));
        let moving = Term::as_it_is(moving);
        let (mut defect, mut rounding) = kernel.times(&moving, meter)?;
        let (inflow, rescaling) = Term::new(defect.split_off(&sinks.marks));
        let rate = decay_rate(&moving, &defect);
        rounding += rescaling + defect.add_scaled_within(&rate, &moving.vector, moving.blocks());

        let (whole, lifetime) = (Mag::from_rational(time), (&Ball::one(53) / &rate).magnitude());
        let span = if lifetime < whole { lifetime } else { whole };
        let (following, dropping) = (span * (defect.fine_norm() + rounding), moving.vector.fine_norm());
        let parts = [moving, resting, inflow];
        Ok(if dropping <= following {
            Rest { sinks, parts, rate: None, error: dropping, noise: Mag::ZERO }
        } else {
            Rest { sinks, parts, rate: Some(rate), error: following, noise: span * rounding }
        })
    }

    /// About what the sinks hold.
    pub fn collected(&self) -> Mag {
        let [_, resting, _] = &self.parts;
        resting.vector.fine_norm()
    }

    pub fn at(&self, time: &Rational, precision: u32) -> Vec<Ball> {
        let [of_moving, of_resting, of_inflow] = self.weights(time, precision);
        let [moving, resting, inflow] = &self.parts;
        let entry = |(at, &is_sink): (usize, &bool)| {
            let mut sum = Ball::zero(precision);
            let parts =
                if is_sink { &[(resting, &of_resting), (inflow, &of_inflow)][..] } else { &[(moving, &of_moving)] };
            parts.iter().for_each(|(part, weight)| sum.add_product(&part.vector.ball(at, precision), weight));
            sum
        };
        self.sinks.marks.iter().enumerate().map(entry).collect()
    }

    pub fn values(&self, Samples { probe, times }: Samples<'_>, precision: u32) -> Vec<Ball> {
        let readings = self.parts.each_ref().map(|part| probe.read(part));
        times.iter().map(|time| dot(&self.weights(time, precision), &readings, precision)).collect()
    }

    /// Those of m, f and g.
    fn weights(&self, time: &Rational, precision: u32) -> [Ball; 3] {
        let (time, zero) = (Ball::enclosing(time, precision), Ball::zero(precision));
        let kept = &self.sinks.diagonal * &time;
        let Some(rate) = &self.rate else { return [zero.clone(), kept.exp(), zero] };
        let lost = -&(rate * &time);
        [lost.exp(), kept.exp(), &time * &mean_exponential(&lost, &kept, precision)]
    }
}

/// A rate at which the vector may be decaying, given its derivative. It is exact, at least 0, and small enough for
/// `add_scaled`.
fn decay_rate(vector: &Term, derivative: &Vector) -> Ball {
    let (size, length) = (vector.vector.size(), vector.vector.length);
    let mut signs = Vector::zero(size, length, 0);
    for (sign, number) in signs.digits.chunks_exact_mut(length).zip(vector.vector.digits.chunks_exact(length)) {
        sign[0] = number.iter().find(|&&digit| digit != 0).map_or(0, |digit| digit.signum() << (DIGIT_BITS - 2));
    }
    let signs = Probe::exactly(signs);
    let rate = -&(&signs.read(&Term::new(derivative.clone()).0) / &signs.read(vector));
    let most = Mag::power_of_two(derivative.exponent - vector.vector.exponent - 2);
    let is_of_use = rate.midpoint().is_sign_positive() && Mag::from_float(rate.midpoint()) <= most;
    if is_of_use { Ball::new(rate.midpoint().clone(), Mag::ZERO) } else { Ball::zero(2) }
}

/// The mean of the exponential function between a and b, with a series that is followed to so many bits.
pub(super) fn mean_exponential(a: &Ball, b: &Ball, bits: u32) -> Ball {
    let (gap, precision) = (a - b, a.precision());
    if gap.magnitude() > Mag::power_of_two(-1) {
        return &(&a.exp() - &b.exp()) / &gap;
    }
    // The series of (e^gap - 1)/gap. Each term is at most a quarter of the one before, so the last bounds all later ones.
    let (mut sum, mut term, mut k) = (Ball::one(precision), Ball::one(precision), 1);
    while term.magnitude() > Mag::power_of_two(-i64::from(bits)) {
        k += 1;
        term = (&term * &gap).divided(k);
        sum += &term;
    }
    &b.exp() * &sum.widened(term.magnitude())
}
