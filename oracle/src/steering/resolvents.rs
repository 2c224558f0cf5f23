//! Decides when a march takes steps by Laguerre's series, and proposes their terms by sparse factorisations in f64.
//!
//! After the time s, a part of the vector that decays at the rate a has shrunk by e^(-as), and each term shrinks it by
//! |a - σ/2|/(a + σ). So m terms leave about 2^-m of a slow part and exp(-sqrt(6mσs)) of a fast one, and a step can
//! double the time that has passed.

use std::f64::consts::LN_2;

use qctmc_spec::Failure;
use rug::Rational;

use super::linear::Analysis;
use super::meter::Meter;
use super::profile::Itinerary;
use crate::Route;
use crate::proof::ball::{Ball, Mag};
use crate::proof::exponential::{DIGIT_BITS, HEADROOM_BITS, Resolvent, Vector};
use crate::proof::sparse::Sparse;

/// σ times the length of a step. With more, what is cut off would grow from step to step.
const REACH: f64 = 8.0;
/// The bits by which a step's bound is larger than its last term.
const SWING_BITS: f64 = 12.0;
/// f64 resolves no shift that is smaller than μ by more bits than this.
const STIFFEST_BITS: f64 = 46.0;
/// The estimated seconds to analyse one entry of a generator.
const ANALYSIS_SECONDS: f64 = 3e-7;
/// A generator is analysed just for the estimate if polynomials are expected to take so many times as long as that,
const ESTIMATE_RATIO: f64 = 30.0;
/// and at least so many seconds.
const ESTIMATE_SECONDS: f64 = 0.2;
/// A step is given up after so many times its estimated terms.
const TERM_ALLOWANCE: usize = 3;
/// The terms grow with the square of the bits. Beyond so many, even the forced route goes by cost.
const MOST_FORCED_TERMS: f64 = 1000.0;

/// Replaces a vector by about (G - σ)⁻¹ times it.
pub(crate) type Solve<'a> = &'a dyn Fn(&mut [f64], &mut Meter<'_>) -> Result<(), Failure>;

/// A step that is worth trying.
#[derive(Clone, Copy)]
pub(crate) struct Request {
    /// σ is 2 to this power.
    shift: i64,
    /// The digits that it needs.
    pub length: usize,
    pub seconds: f64,
}

impl Request {
    pub fn time(self) -> Rational {
        Rational::from(REACH as u32) >> self.shift as i32
    }
}

pub(super) struct Resolvents<'a> {
    generator: &'a Sparse<'a>,
    itinerary: Itinerary,
    analysis: Option<Analysis>,
    /// What a step has cost over its estimate. It is raised by each failure, so that failures cost little in all.
    markup: f64,
    /// No step is taken before this time.
    earliest: f64,
    /// The time of the latest request.
    latest: f64,
    /// Whether the latest step that was tried has succeeded.
    has_served: bool,
    /// Up to the first time, no step is longer than the second.
    brake: Option<(f64, f64)>,
}

impl<'a> Resolvents<'a> {
    pub fn new(generator: &'a Sparse<'a>, itinerary: &Itinerary) -> Resolvents<'a> {
        let is_in_range = itinerary.profile.exponent.abs() < 400;
        let earliest = if is_in_range && itinerary.route != Route::Faber { 16.0 * REACH } else { f64::INFINITY };
        let earliest = if is_in_range && itinerary.route == Route::Laguerre { 2.0 * REACH } else { earliest };
        let (itinerary, analysis, brake) = (*itinerary, None, None);
        Resolvents { generator, itinerary, analysis, markup: 1.0, earliest, latest: 0.0, has_served: false, brake }
    }

    /// Of a whole march. It is infinite where resolvents are not likely to serve.
    pub fn whole_seconds(generator: &'a Sparse<'a>, itinerary: &Itinerary) -> f64 {
        let mut resolvents = Resolvents::new(generator, itinerary);
        if !itinerary.profile.is_damped || itinerary.span.log2() > STIFFEST_BITS || resolvents.earliest.is_infinite() {
            return f64::INFINITY;
        }
        resolvents.analysis = Some(Analysis::new(generator));
        resolvents.seconds_ahead(resolvents.earliest, itinerary.span.to_f64())
    }

    /// How far below the input the vector must be smooth.
    pub fn nats(&self) -> f64 {
        (self.itinerary.bits + SWING_BITS + 6.0) * LN_2
    }

    fn terms(&self) -> f64 {
        (self.nats() / LN_2).max(self.nats().powi(2) / (6.0 * REACH))
    }

    fn most_terms(&self) -> usize {
        TERM_ALLOWANCE * self.terms() as usize
    }

    /// Each weight of a step has two more bits for each of the others.
    fn weight_bytes(&self) -> f64 {
        (self.most_terms() as f64).powi(2) / 4.0
    }

    /// The residuals of all terms count in full.
    fn length(&self) -> usize {
        let missing = SWING_BITS + HEADROOM_BITS as f64 - REACH.log2() - self.itinerary.spare_bits;
        self.itinerary.length + (missing / f64::from(DIGIT_BITS)).ceil().max(0.0) as usize
    }

    /// Of one step. It is too low until the generator has been analysed.
    fn step_seconds(&self) -> f64 {
        let (factoring, solving) =
            self.analysis.as_ref().map_or((0.0, 0.0), |analysis| (analysis.cost().seconds, analysis.solve_seconds()));
        let (profile, rounds) = (self.itinerary.profile, 1.0 + self.nats() / 60.0);
        let round = solving + profile.pass_seconds(self.length()) + round_seconds(profile.rows, self.length());
        self.markup * (factoring + self.terms() * rounds * round)
    }

    /// Of going on to the end, or infinity if nothing is known of that.
    pub fn seconds_ahead(&self, past: f64, ahead: f64) -> f64 {
        if self.analysis.is_none() || self.earliest.is_infinite() {
            return f64::INFINITY;
        }
        self.steps(past, ahead) * self.step_seconds()
    }

    /// The length of a step that starts at this time.
    fn step_length(&self, past: f64) -> f64 {
        self.brake.filter(|&(until, _)| past < until).map_or(past, |(_, longest)| longest.min(past))
    }

    /// About how many steps it takes to go on for the time `ahead`.
    fn steps(&self, past: f64, ahead: f64) -> f64 {
        let doublings = (1.0 + ahead / past).log2().ceil();
        // A brake lasts for one doubling.
        let braked = (ahead.min(past) / self.step_length(past)).round().max(1.0);
        doublings + braked - 1.0
    }

    /// The times at which the series might take over, each twice the one before. None while its cost is unknown.
    pub fn switching_times(&self, past: f64, ahead: f64) -> impl Iterator<Item = f64> {
        let first = self.analysis.as_ref().map(|_| past.max(self.earliest));
        std::iter::successors(first, |time| Some(2.0 * time))
            .take(STIFFEST_BITS as usize)
            .take_while(move |&time| time < past + ahead)
    }

    pub fn analysis_seconds(&self) -> f64 {
        ANALYSIS_SECONDS * self.itinerary.profile.entries
    }

    fn analyse(&mut self, meter: &mut Meter<'_>) -> Result<(), Failure> {
        meter.spend(self.analysis_seconds())?;
        self.analysis = Some(Analysis::new(self.generator));
        Ok(())
    }

    /// Finds out what a step costs before one is due, if that is cheap beside the seconds that polynomials would take.
    pub fn analyse_for_estimate(&mut self, rival: f64, meter: &mut Meter<'_>) -> Result<(), Failure> {
        let is_worthwhile = rival > ESTIMATE_SECONDS.max(ESTIMATE_RATIO * self.analysis_seconds());
        if self.analysis.is_none() && self.earliest.is_finite() && is_worthwhile { self.analyse(meter) } else { Ok(()) }
    }

    /// A step, if that is cheaper up to the horizon than the seconds that polynomials would take.
    pub fn consider(
        &mut self,
        past: f64,
        horizon: f64,
        rival: f64,
        meter: &mut Meter<'_>,
    ) -> Result<Option<Request>, Failure> {
        let profile = self.itinerary.profile;
        let is_forced = self.itinerary.route == Route::Laguerre && self.terms() <= MOST_FORCED_TERMS;
        let steps = self.steps(past, horizon);
        if past < self.earliest || past.log2() > STIFFEST_BITS + REACH.log2() {
            return Ok(None);
        }
        if self.analysis.is_none() && (is_forced || self.analysis_seconds() + steps * self.step_seconds() < rival) {
            self.analyse(meter)?;
        }
        let Some(analysis) = &self.analysis else { return Ok(None) };
        let fits =
            meter.budget.admit(analysis.cost().bytes + self.itinerary.cost.bytes + self.weight_bytes(), 0.0).is_ok();
        if !fits || !is_forced && steps * self.step_seconds() >= rival {
            return Ok(None);
        }
        self.latest = past;
        let shift = (profile.rate.log2() + (REACH / self.step_length(past)).log2()).round() as i64;
        Ok(Some(Request { shift, length: self.length(), seconds: self.step_seconds() }))
    }

    pub fn attempt<T>(
        &mut self,
        Request { shift, seconds, .. }: Request,
        tolerance: Mag,
        take: impl FnOnce(Resolvent<'_>, &mut Meter<'_>) -> Result<Option<T>, Failure>,
        meter: &mut Meter<'_>,
    ) -> Result<Option<T>, Failure> {
        let (analysis, before) = (self.analysis.as_ref().expect("a request follows the analysis"), meter.spent());
        let diagonal = -&Ball::new(Mag::power_of_two(shift).to_float(), Mag::ZERO);
        let mut step = None;
        if let Some(factors) = analysis.factor(&self.generator.plus_diagonal(&diagonal), meter)? {
            let solve = |vector: &mut [f64], meter: &mut Meter<'_>| {
                factors.solve(vector);
                meter.spend(analysis.solve_seconds())
            };
            step = take(Resolvent { shift, solve: &solve, most_terms: self.most_terms(), tolerance }, meter)?;
        }
        if step.is_some() {
            self.markup *= (meter.spent() - before) / seconds;
        } else if self.has_served {
            // The series suits this model, so the step was too long for a front that is still passing.
            self.brake = Some((2.0 * self.latest, self.step_length(self.latest) / 2.0));
        } else {
            (self.markup, self.earliest) = (4.0 * self.markup.max(1.0), 1.5 * self.latest);
        }
        self.has_served = step.is_some();
        Ok(step)
    }
}

/// Of the passes over vectors in one round of refinement.
fn round_seconds(rows: f64, length: usize) -> f64 {
    rows * 1e-9 * (10.0 + 12.0 * length as f64 + 0.5 * (length * length) as f64)
}

/// About (1 - G/σ)⁻¹ times a vector whose leading digits are in use. `None` if that is not finite.
pub(crate) fn correction(
    residual: &Vector,
    shift: i64,
    solve: Solve<'_>,
    meter: &mut Meter<'_>,
) -> Result<Option<Vector>, Failure> {
    let (length, base) = (residual.length, f64::from(DIGIT_BITS).exp2());
    let number = |digits: &[i64]| -(digits[0] as f64 + digits[1] as f64 / base) / base;
    let mut values: Vec<f64> = residual.digits.chunks_exact(length).map(number).collect();
    solve(&mut values, meter)?;
    meter.spend(round_seconds(values.len() as f64, length))?;
    if !values.iter().all(|value| value.is_finite()) {
        return Ok(None);
    }
    let largest = values.iter().fold(1e-250, |largest: f64, value| largest.max(value.abs()));
    let exponent = Mag::from_f64(largest).exponent_above() + 1;
    let mut correction = Vector::zero(values.len(), length, residual.exponent + shift + exponent);
    let scale = base / (exponent as f64).exp2();
    for (digits, value) in correction.digits.chunks_exact_mut(length).zip(values) {
        digits[0] = (value * scale + 0.5f64.copysign(value)) as i64;
        digits[1] = ((value * scale - digits[0] as f64).clamp(-0.5, 0.5) * base) as i64;
    }
    Ok(Some(correction))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::proof::exponential::testing::{Generator, exact, float, meter};

    #[test]
    fn a_failure_after_a_success_halves_the_steps_for_one_doubling() {
        let entries = [exact(&float(-2.0))];
        let generator = Generator::by_rows(1, &entries);
        let itinerary = Itinerary::new(&generator, &generator.by_rows(), Mag::from_f64(1e6), 60.0, Route::Cheapest);
        let mut resolvents = Resolvents::new(&generator, &itinerary);
        // The length of the step that is tried at this time, if one is.
        let mut step = |past: f64, succeeds: bool| {
            let request = resolvents.consider(past, past, f64::INFINITY, &mut meter()).unwrap()?;
            resolvents.attempt(request, Mag::ONE, |_, _| Ok(succeeds.then_some(())), &mut meter()).unwrap();
            Some(request.time().to_f64())
        };
        assert_eq!(step(1024.0, true), Some(1024.0));
        assert_eq!(step(2048.0, false), Some(2048.0));
        assert_eq!([2048.0, 3072.0].map(|past| step(past, true)), [Some(1024.0); 2]);
        assert_eq!(step(4096.0, false), Some(4096.0));
        // After two failures in a row the series has to wait.
        assert_eq!(step(4096.0, false), Some(2048.0));
        assert_eq!(step(4096.0, true), None);
    }
}
