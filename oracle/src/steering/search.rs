//! Raises the precision of a computation until its result is sharp enough.

use qctmc_spec::{Diagnostic, Failure};

use super::computation::Computation;
use crate::Route;
use crate::proof::ball::{Ball, Mag};
use crate::proof::exponential::MAX_BITS;
use crate::proof::run::Run;

/// The first run aims this far below the wanted error, so that it serves for values down to about 1e-4.
pub(super) const HEADROOM_BITS: u32 = 16;
/// The first raise for a value that is lost in its error. It finds values down to about 1e-150.
pub(super) const LEAP_BITS: u32 = 384;
/// How many bits are added in all to tell apart two numbers that may be equal.
pub(super) const SEARCH_BITS: u32 = 8192;
/// How often the precision is raised by just the bits that are seen to be missing.
pub(super) const AIMED_RAISES: u32 = 3;

/// A run that took more estimated seconds than this is dear. It is not repeated for the spare digits of [`bits_for`],
/// and if it shows a classical value to be small, the next run is tilted.
const DEAR_SECONDS: f64 = 0.05;
/// The bits of [`bits_for`] that the asked digits can do without.
pub(super) const SPARE_BITS: f64 = 8.0;
/// A tilt is worth its set-up if more bits than this are missing.
const TILT_BITS: f64 = 24.0;

pub(crate) const UNDERFLOW: &str = "the value lies below the range of MPFR's exponents";
pub(super) const TOO_SLOW: &str = "more precision would take too long";

/// How long a run may be estimated to take: so many seconds, or so many times the first run, whichever is more.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub(crate) struct Patience(f64, f64);

impl Patience {
    /// For a search that may be in vain.
    pub const SHORT: Patience = Patience(0.25, 20.0);
    /// For one that is sure to end, or a single run that is likely to help.
    pub const LONG: Patience = Patience(5.0, 200.0);
    /// The budget alone decides.
    pub const ENDLESS: Patience = Patience(f64::INFINITY, 1.0);

    pub fn seconds(self, first_seconds: f64) -> f64 {
        self.0.max(self.1 * first_seconds)
    }
}

/// What comes next for a value that is lost in its error.
#[derive(Clone, Copy)]
enum Blind {
    /// Add many bits at once.
    Leap,
    /// Ask whether the value is settled otherwise, and if not go entry by entry.
    ChangeRoute,
    /// Double the bits, again and again.
    Double,
}

impl Blind {
    fn next(self) -> Blind {
        match self {
            Blind::Leap => Blind::ChangeRoute,
            Blind::ChangeRoute | Blind::Double => Blind::Double,
        }
    }
}

/// The relative accuracy that fixes `digits` digits, with three more so that both ends mostly round alike.
pub(crate) fn bits_for(digits: u32) -> u32 {
    (f64::from(digits) * std::f64::consts::LOG2_10) as u32 + 11
}

/// About how many of the ball's leading bits are right.
pub(crate) fn accuracy(value: &Ball) -> f64 {
    if value.radius().is_zero() {
        f64::INFINITY
    } else {
        Mag::from_float(value.midpoint()).log2() - value.radius().log2()
    }
}

/// For a value that lacks digits: whether it is so small that no precision will help.
pub(crate) fn underflows(value: &Ball) -> bool {
    value.magnitude().exponent_above() < i64::from(rug::float::exp_min() / 2)
}

pub(crate) struct Search<'a> {
    computation: Computation<'a>,
    /// The latest run.
    pub run: Run,
    pub bits: u32,
    route: Route,
    first_bits: u32,
    first_seconds: f64,
    /// Why the latest raise did not take place.
    pub obstacle: Option<String>,
    /// A fault of the model that only a raise has shown.
    fault: Option<Diagnostic>,
}

impl<'a> Search<'a> {
    /// Makes the first run, for a result that is to have `wanted` significant bits.
    pub fn new(mut computation: Computation<'a>, wanted: u32) -> Result<Search<'a>, Failure> {
        let (bits, route) = (wanted + HEADROOM_BITS, computation.options.route);
        let run = computation.run(bits, route, f64::INFINITY)?.expect("no estimate is above infinity");
        Ok(Search {
            computation,
            first_seconds: run.seconds,
            run,
            bits,
            route,
            first_bits: bits,
            obstacle: None,
            fault: None,
        })
    }

    /// Fails if a raise has shown the model to be invalid. Then no earlier run may be reported either.
    pub fn check_model(&self) -> Result<(), Failure> {
        self.fault.clone().map_or(Ok(()), |fault| Err(Failure::Invalid(fault)))
    }

    /// Runs again with more bits, and tells whether that took place.
    pub fn raise(&mut self, bits: u32, patience: Patience) -> bool {
        if self.run.is_tilted {
            // More bits do not help a tilt whose weights have missed the value.
            let is_found = !self.run.trace().contains_zero();
            let known = std::mem::replace(&mut self.bits, bits);
            if is_found && self.tilt() {
                return true;
            }
            // A plain run must also find the bits by which the value is below 1.
            let depth = -self.run.trace().magnitude().exponent_above();
            self.bits = known;
            return self.rerun(bits + depth.clamp(0, i64::from(MAX_BITS)) as u32, self.route, patience);
        }
        self.rerun(bits, self.route, patience)
    }

    /// Doubles the bits in a search that may be in vain, and tells whether that took place.
    pub fn double(&mut self) -> bool {
        self.bits < self.first_bits + SEARCH_BITS && self.raise(2 * self.bits, Patience::SHORT)
    }

    fn rerun(&mut self, bits: u32, route: Route, patience: Patience) -> bool {
        match self.computation.run(bits, route, patience.seconds(self.first_seconds)) {
            Ok(Some(Run { refusal: Some(refusal), error, .. })) if error >= self.run.error => {
                self.obstacle = Some(refusal.to_string());
            }
            Ok(Some(run)) => (self.run, self.bits, self.route, self.obstacle) = (run, bits, route, None),
            Ok(None) => {
                let refusal = self.run.refusal.as_ref().map(Failure::to_string);
                self.obstacle = refusal.or_else(|| Some(TOO_SLOW.into()));
            }
            Err(failure) => {
                self.obstacle = Some(failure.to_string());
                if let Failure::Invalid(fault) = failure {
                    self.fault = Some(fault);
                }
            }
        }
        self.obstacle.is_none()
    }

    /// Makes a run with a relative error, and keeps it if that is better. Tells whether it was.
    fn tilt(&mut self) -> bool {
        // A plain run for a value that has been found costs a few times the first.
        let patience = if self.run.trace().contains_zero() { Patience::SHORT } else { Patience(0.25, 2.0) };
        let patience = patience.seconds(self.first_seconds);
        let Ok(Some(run)) = self.computation.prove(self.bits, |attempt| attempt.tilted_run(patience)) else {
            return false;
        };
        let is_better = run.trace().radius() < self.run.trace().radius();
        if is_better {
            self.run = run;
        }
        is_better
    }

    /// Tries to get `wanted` significant bits of a value that `read` takes from a run.
    ///
    /// No precision gives a significant bit of 0. So when the value stays lost in its error, `settles` is asked once,
    /// and if it answers true the search ends.
    pub fn sharpen(
        &mut self,
        wanted: u32,
        mut read: impl FnMut(&Run) -> Result<Ball, Failure>,
        mut settles: impl FnMut() -> bool,
    ) -> Result<(), Failure> {
        // A classical plan that is not empty has paths of positive probability.
        let is_classical = self.computation.oracle.dynamics.model.dimension == 1;
        let patience = if is_classical { Patience::LONG } else { Patience::SHORT };
        let (mut aimed, mut step) = (0, Blind::Leap);
        let mut may_tilt = is_classical && self.route == Route::Cheapest && !self.run.is_tilted;
        loop {
            let value = read(&self.run)?;
            let missing = f64::from(wanted) - accuracy(&value);
            let is_dear = self.run.seconds > DEAR_SECONDS;
            if missing <= if is_dear { SPARE_BITS } else { 0.0 } {
                return Ok(());
            }
            if is_dear
                && missing > TILT_BITS
                && self.run.refusal.is_none()
                && std::mem::take(&mut may_tilt)
                && self.tilt()
            {
                continue;
            }
            if underflows(&value) {
                self.obstacle = Some(UNDERFLOW.into());
                settles();
                return Ok(());
            }
            let goes_on = if !value.contains_zero() && aimed < AIMED_RAISES {
                aimed += 1;
                self.raise(self.bits + missing as u32 + HEADROOM_BITS, Patience::ENDLESS)
            } else {
                let is_wide = value.radius() > Mag::power_of_two(-i64::from(wanted));
                let may_go_entrywise = self.route == Route::Cheapest && !is_wide;
                let current = step;
                step = step.next();
                match current {
                    Blind::Leap => self.raise(self.bits + LEAP_BITS, patience) || !settles(),
                    // After a leap that did not take place, `settles` has been asked already.
                    Blind::ChangeRoute if self.obstacle.is_none() && settles() => false,
                    Blind::ChangeRoute
                        if may_go_entrywise && self.rerun(self.bits, Route::Entrywise, Patience::LONG) =>
                    {
                        true
                    }
                    _ if is_wide || is_classical => self.raise(2 * self.bits, patience),
                    _ => self.double(),
                }
            };
            if !goes_on {
                return Ok(());
            }
        }
    }
}
