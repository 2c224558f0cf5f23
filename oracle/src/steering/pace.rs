//! Chooses the steps of a march by what the earlier ones have shown.
//!
//! Times are counted in units of 1/μ. The *drift* δ = (1 - γ)/(1 + γ) is the height of the ellipse over its width. A
//! step of length z takes about δz + sqrt(2z·nats) terms, and where the ellipse is too flat by g the terms grow by about
//! e^g each. So a failure shows which drift is needed, and it comes the sooner the more was missing.

use std::f64::consts::LN_2;

use qctmc_spec::Failure;
use rug::Rational;

use super::meter::{Cost, Meter};
use super::outlook::Outlook;
use super::profile::Itinerary;
use super::resolvents::{Request, Resolvents};
use crate::Route;
use crate::proof::ball::Mag;
use crate::proof::exponential::{DIGIT_BITS, Ellipse, Resolvent};
use crate::proof::sparse::Sparse;

/// A step is at most this much longer than the one before, which triples its terms. So little work is done after the
/// vector has become stationary.
const STRETCH: f64 = 9.0;
/// The longest step. It bounds the memory for the weights.
const LONGEST: f64 = 3e7;
/// The first steps are short, and so may together take this share of the room for rounding.
const EARLY_SHARE: f64 = 1.0 / 4.0;
const EARLY_STEPS: u32 = 4;
/// The first estimate assumes this drift for a damped generator. Most need less.
const USUAL_DRIFT: f64 = 0.03;
/// A failure that calls for a larger drift gets the drift 1. That takes few more terms, and cannot fail on a classical
/// chain, whereas a drift that is nearly enough fails only late in its step.
const NEARLY_ROUND: f64 = 0.75;

/// The estimated seconds for one chance of a walk.
pub(crate) fn chance_seconds(length: usize) -> f64 {
    Cost::of_balls(0.0, 14.0, length as u32 * DIGIT_BITS).seconds
}

/// About the least number of steps up that a walk exceeds with a probability of e^-nats, by Chernoff's bound.
pub(crate) fn terms(ups: f64, ratio: f64, nats: f64) -> f64 {
    let ups = ups.max(1e-100);
    let (downs, variance) = (ups * ratio, ups * (1.0 + ratio));
    let bernstein = ups - downs + nats / 3.0 + (nats * nats / 9.0 + 2.0 * nats * variance).sqrt();
    // Newton's method from above, on a convex function.
    let improve = |n: f64, _| {
        let w = (n + (n * n + 4.0 * ups * downs).sqrt()) / (2.0 * ups);
        n - (n * w.ln() - (ups * w + downs / w - variance) - nats) / w.ln()
    };
    if variance > 1e9 { bernstein } else { (0..4).fold(bernstein, improve).max(ups - downs) + 3.0 }
}

/// The shape and the length of a step.
#[derive(Clone, Copy)]
pub(super) struct Stride {
    pub drift: f64,
    pub length: f64,
    pub nats: f64,
    /// Whether a smaller drift may well do, as none has failed of late.
    pub is_tentative: bool,
}

impl Stride {
    pub fn first(itinerary: &Itinerary) -> Stride {
        let nats = itinerary.nats();
        if itinerary.profile.is_damped {
            Stride { drift: 0.0, length: 8.0 * nats, nats, is_tentative: true }
        } else {
            // For an eigenvalue iμ, the weighted terms add up to e^(0.41z).
            Stride { drift: 1.0, length: 1.4 * itinerary.spare_bits, nats, is_tentative: true }
        }
    }

    /// What the estimate assumes until steps have shown more.
    pub fn usual(itinerary: &Itinerary) -> Stride {
        let drift = if itinerary.profile.is_damped { USUAL_DRIFT } else { 1.0 };
        Stride { drift, is_tentative: false, ..Stride::first(itinerary) }
    }

    fn ratio(self) -> f64 {
        ((1.0 - self.drift) / (1.0 + self.drift) * 65536.0).floor() / 65536.0
    }

    fn terms(self, length: f64) -> f64 {
        terms(length / (1.0 + self.ratio()), self.ratio(), self.nats)
    }

    /// A longer step would save few terms, and lose more if it fails or if its drift is needlessly large.
    fn longest(self) -> f64 {
        (if self.is_tentative { 2.0 } else { 24.0 } * self.nats / self.drift.powi(2)).min(LONGEST)
    }

    /// For all steps up to the end.
    pub fn terms_ahead(self, mut span: f64, is_stretching: bool) -> f64 {
        let (mut length, mut sum) = (self.length, 0.0);
        while is_stretching && 2.0 * length < span && length < self.longest() {
            (span, sum) = (span - length, sum + self.terms(length));
            length = (STRETCH * length).min(self.longest());
        }
        let steps = (span / length).round().max(1.0);
        if steps.is_finite() { sum + steps * self.terms(span / steps) } else { f64::INFINITY }
    }
}

/// How the terms of a step grew until it failed.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Growth {
    terms: usize,
    /// The natural logarithm of the last ratios.
    rate: f64,
}

/// Ends a step as soon as its rounding is sure to outgrow the spare bits.
pub(crate) struct Watchdog {
    /// The sums of the crossings from each term on.
    ahead: Vec<Mag>,
    spare_bits: f64,
    /// The error of a step whose terms do not grow.
    usual: Mag,
    norms: Vec<f64>,
}

impl Watchdog {
    pub fn new(crossings: &[Mag], spare_bits: f64) -> Watchdog {
        let mut ahead = crossings.to_vec();
        (1..ahead.len()).rev().for_each(|k| ahead[k - 1] = ahead[k - 1] + ahead[k]);
        Watchdog { ahead, spare_bits, usual: Mag::ZERO, norms: Vec::new() }
    }

    /// Told of each term in turn, with the error so far.
    pub fn objects(&mut self, norm: Mag, rounding: Mag, error: Mag) -> bool {
        self.norms.push(norm.log2());
        if self.norms.len() <= 2 {
            self.usual = rounding * (self.ahead[0] + Mag::from_f64(self.ahead.len() as f64 / 4.0));
        }
        self.used_bits(error + rounding * self.ahead[self.norms.len()]) > self.spare_bits
    }

    pub fn used_bits(&self, error: Mag) -> f64 {
        if self.usual.is_finite() { error.log2() - self.usual.log2() } else { 0.0 }
    }

    pub fn growth(&self) -> Growth {
        let recent = &self.norms[self.norms.len().saturating_sub(9)..];
        let rate = match recent {
            [first, .., last] => (last - first) * LN_2 / (recent.len() - 1) as f64,
            _ => 0.0,
        };
        Growth { terms: self.norms.len(), rate: rate.max(0.0) }
    }
}

pub(crate) enum Move {
    /// Take the rest in closed form.
    Finish {
        is_cut_short: bool,
    },
    /// Go on with numbers of so many digits.
    Lengthen(usize),
    Faber(Rational, Ellipse),
    Laguerre(Rational, Request),
}

pub(crate) struct Pace<'a> {
    itinerary: Itinerary,
    resolvents: Resolvents<'a>,
    stride: Stride,
    /// The norm of the start.
    scale: Mag,
    /// Where the meter stood at the start, how far it may go from there, and how far it was last expected to.
    origin: f64,
    allowed: f64,
    expected: f64,
    /// Where it stood before the latest step.
    before_step: f64,
    /// As the latest step has shown.
    term_seconds: f64,
    steps: u32,
    /// The steps that must succeed before the drift is lowered, and those that have.
    wait: u32,
    calm: u32,
    /// The latest time at which the vector was looked at, and by how many bits it was not stationary.
    unrest: Option<(f64, f64)>,
    /// Whether the last step has shown that steps can go on growing.
    is_stretching: bool,
    /// The time by which the vector is on course to be stationary, or infinity.
    rest_time: f64,
    outlook: Outlook,
}

impl<'a> Pace<'a> {
    pub fn new(generator: &'a Sparse<'a>, itinerary: &Itinerary, scale: Mag, allowed: f64, meter: &Meter<'_>) -> Self {
        let mut stride = Stride::first(itinerary);
        if itinerary.route == Route::Laguerre {
            stride.length = stride.length.min((itinerary.span.to_f64() / 5.0).max(20.0));
        }
        Pace {
            itinerary: *itinerary,
            resolvents: Resolvents::new(generator, itinerary),
            stride,
            scale,
            origin: meter.spent(),
            allowed,
            expected: itinerary.cost.seconds.min(allowed),
            before_step: 0.0,
            term_seconds: itinerary.profile.pass_seconds(itinerary.length),
            steps: 0,
            wait: 0,
            calm: 0,
            unrest: None,
            is_stretching: itinerary.profile.is_damped,
            rest_time: f64::INFINITY,
            outlook: Outlook::default(),
        }
    }

    fn below(&self, nats: f64) -> Mag {
        self.scale.shifted(-(nats / LN_2).ceil() as i64)
    }

    /// In units of 1/μ.
    fn scaled(&self, time: &Rational) -> f64 {
        (self.itinerary.profile.rate * Mag::from_rational(time)).to_f64()
    }

    /// Told what the sinks hold, for a meter that watches them.
    pub fn observe_sinks(&mut self, elapsed: &Rational, remaining: &Rational, collected: Mag) {
        let depth = if collected.is_zero() { f64::INFINITY } else { self.scale.log2() - collected.log2() };
        self.outlook.observe(self.scaled(elapsed), self.scaled(remaining), depth);
    }

    /// `unrest` is the error of taking the rest in closed form now, and `noise` the part of it that will stay.
    pub fn next(
        &mut self,
        elapsed: &Rational,
        remaining: &Rational,
        unrest: Mag,
        noise: Mag,
        meter: &mut Meter<'_>,
    ) -> Result<Move, Failure> {
        let bits = self.itinerary.bits;
        let tolerance = self.below(bits * LN_2) + noise.shifted(1);
        if unrest <= tolerance {
            return Ok(self.finish(false, meter));
        }
        let (past, ahead) = (self.scaled(elapsed), self.scaled(remaining));
        self.aim_at_rest(past, unrest.log2() - tolerance.log2());
        // What is left may join this step, unless the growth of the terms is what limits it.
        let is_last = ahead <= self.stride.length * if self.is_stretching { 2.0 } else { 1.0 };
        if is_last {
            self.stride.length = ahead;
        }

        let horizon = ahead.min(self.stride.length.max(past));
        let by_faber = self.stride.terms_ahead(horizon, false) * self.term_seconds;
        let request = self.resolvents.consider(past, horizon, by_faber, meter)?;
        let (spent, step_seconds) =
            (meter.spent() - self.origin, self.stride.terms(self.stride.length) * self.term_seconds);
        if spent + request.map_or(step_seconds, |request| request.seconds) > self.allowed {
            return Ok(self.finish(true, meter));
        }
        let to_the_end = self.seconds_ahead(past, ahead, meter)?;
        self.expect(meter.spent() - self.origin + to_the_end, meter)?;
        self.before_step = meter.spent();
        Ok(match request {
            Some(request) if request.length > self.itinerary.length => self.lengthen(request.length),
            Some(request) => Move::Laguerre(request.time().min(remaining.clone()), request),
            None if is_last => Move::Faber(remaining.clone(), self.ellipse((bits + 1.0) * LN_2)),
            None => Move::Faber(self.time().min(remaining.clone()), self.ellipse(self.stride.nats)),
        })
    }

    fn finish(&mut self, is_cut_short: bool, meter: &mut Meter<'_>) -> Move {
        meter.revise(meter.spent() - self.origin - self.expected);
        Move::Finish { is_cut_short }
    }

    /// The estimate for the rest of the march: by Faber's series, and by Laguerre's from the time that is best for it.
    fn seconds_ahead(&mut self, past: f64, ahead: f64, meter: &mut Meter<'_>) -> Result<f64, Failure> {
        let spent = meter.spent() - self.origin;
        // The start is rough, so the first steps say little about the later ones.
        if self.steps == 0 || spent < self.resolvents.analysis_seconds() {
            return Ok((self.itinerary.cost.seconds - spent).max(spent));
        }
        let ahead = ahead.min((self.rest_time - past).max(self.stride.length));
        // A drift that is still being lowered will end lower. And a vector that skips blocks will skip fewer.
        let drift = if self.stride.is_tentative { self.stride.drift / 2.0 } else { self.stride.drift };
        let full_pass = self.itinerary.profile.pass_seconds(self.itinerary.length);
        let term_seconds = self.term_seconds.max((self.term_seconds * full_pass).sqrt());
        let (stride, is_stretching) = (Stride { drift, is_tentative: false, ..self.stride }, self.is_stretching);
        let by_faber = |span: f64| stride.terms_ahead(span, is_stretching) * term_seconds;

        if self.itinerary.profile.is_damped {
            self.resolvents.analyse_for_estimate(by_faber(ahead), meter)?;
        }
        let with_switch = |time: f64| by_faber(time - past) + self.resolvents.seconds_ahead(time, past + ahead - time);
        Ok(self.resolvents.switching_times(past, ahead).map(with_switch).fold(by_faber(ahead), f64::min))
    }

    /// Revises the estimate. One that has been far too low must pass the budget again.
    fn expect(&mut self, seconds: f64, meter: &mut Meter<'_>) -> Result<(), Failure> {
        let seconds = seconds.min(self.allowed);
        if meter.spent() - self.origin > 2.0 * self.itinerary.cost.seconds + 1.0 {
            meter.budget.admit(0.0, seconds)?;
        }
        meter.revise(seconds - std::mem::replace(&mut self.expected, seconds));
        meter.further_run = self.outlook.further_run(&self.itinerary) * meter.estimate();
        Ok(())
    }

    /// Shortens the step if the vector is on course to become stationary within it.
    fn aim_at_rest(&mut self, now: f64, bits: f64) {
        // After a step that failed, the time is the same, and nothing new is known.
        if self.unrest.is_some_and(|(then, _)| then < now) {
            self.rest_time = f64::INFINITY;
        }
        if let Some((then, earlier_bits)) =
            self.unrest.filter(|&(then, earlier)| 0.0 < then && then < now && earlier > bits)
        {
            let needed = 1.3 * (now - then) * bits / (earlier_bits - bits);
            self.stride.length = self.stride.length.min(needed.max((now - then) / 2.0));
            self.rest_time = now + needed;
        }
        self.unrest = Some((now, bits));
    }

    /// Laguerre's series needs more digits.
    fn lengthen(&mut self, length: usize) -> Move {
        let profile = self.itinerary.profile;
        self.term_seconds *= profile.pass_seconds(length) / profile.pass_seconds(self.itinerary.length);
        self.itinerary.length = length;
        self.stride.nats = self.stride.nats.max(self.resolvents.nats());
        Move::Lengthen(length)
    }

    /// The length of the stride, with few digits.
    fn time(&self) -> Rational {
        let (rate, unit) = (self.itinerary.profile.rate, self.itinerary.profile.exponent);
        let time = rug::Float::with_val(16, self.stride.length / rate.shifted(-unit).to_f64());
        time.to_rational().expect("a stride is finite") >> unit as i32
    }

    fn ellipse(&self, nats: f64) -> Ellipse {
        let Itinerary { profile, span, length, spare_bits, .. } = self.itinerary;
        let ratio = self.stride.ratio();
        let spacing = ((1.0 + ratio) / profile.rate.shifted(-profile.exponent).to_f64() * 256.0).floor() / 256.0;
        let share = span.log2() + (EARLY_SHARE / (self.stride.length + 4.0 * nats)).log2();
        let early_bits = if self.steps < EARLY_STEPS && profile.is_damped { share.clamp(0.0, 30.0) } else { 0.0 };
        // Where the terms grow as they may, the last of them are far larger than the start.
        let depth = (1.2 + self.stride.drift) * nats.max(length as f64 * f64::from(DIGIT_BITS) * LN_2);
        Ellipse { ratio, spacing, depth, tolerance: self.below(nats), spare_bits: spare_bits + early_bits }
    }

    /// Told the spare bits that a step has used, or why it failed.
    pub fn after_faber(&mut self, result: Result<f64, &Growth>, meter: &Meter<'_>) -> Result<(), Failure> {
        let (spare_bits, stride) = (self.itinerary.spare_bits, &mut self.stride);
        match result {
            Ok(used_bits) => {
                self.term_seconds = (meter.spent() - self.before_step) / stride.terms(stride.length);
                (self.steps, self.calm) = (self.steps + 1, self.calm + 1);
                let room = 0.8 * spare_bits / used_bits.max(0.1);
                // Terms that grow only for a while, as in a front that passes, do not limit the step.
                let stretch = if stride.drift < 1.0 { room.max(2.0) } else { room.max(0.9) };
                stride.length *= stretch.min(STRETCH);
                self.is_stretching = stretch >= 2.0;
                if self.calm > self.wait && room >= 2.0 {
                    stride.drift /= if self.wait == 0 { 3.0 } else { 1.6 };
                    (self.calm, self.wait) = (0, self.wait / 2);
                }
                stride.is_tentative = self.wait == 0 && stride.drift < 1.0;
                stride.length = stride.length.min(stride.longest());
            }
            Err(&Growth { terms, rate }) if stride.drift < 1.0 => {
                let missing = (1.2 * rate).max(stride.drift / 4.0).max(0.5 / (terms as f64 + 1.0));
                stride.drift = if stride.drift + missing < NEARLY_ROUND { stride.drift + missing } else { 1.0 };
                // The start is rough, and says little about later steps.
                (self.calm, self.wait) = (0, if self.steps == 0 { 0 } else { (4 * self.wait + 1).min(16) });
                stride.is_tentative = self.wait == 0;
                stride.length = stride.length.min(stride.longest());
            }
            Err(&Growth { rate, .. }) => {
                stride.length = (stride.length / 2.0).min(spare_bits * LN_2 / rate);
                (self.calm, self.wait, self.is_stretching) = (0, (4 * self.wait + 1).min(16), false);
            }
        }
        if result.is_err() && stride.length < 1e-12 {
            Err(Failure::GaveUp("no step of the series converges".into()))
        } else {
            Ok(())
        }
    }

    /// Factors the shifted generator, and lets `take` try a step with it.
    pub fn with_resolvent<T>(
        &mut self,
        request: Request,
        take: impl FnOnce(Resolvent<'_>, &mut Meter<'_>) -> Result<Option<T>, Failure>,
        meter: &mut Meter<'_>,
    ) -> Result<Option<T>, Failure> {
        let tolerance = self.below((self.itinerary.bits + 3.0) * LN_2);
        let step = self.resolvents.attempt(request, tolerance, take, meter)?;
        if step.is_some() {
            self.stride.length = (2.0 * self.stride.length).min(self.stride.longest());
        }
        Ok(step)
    }
}
