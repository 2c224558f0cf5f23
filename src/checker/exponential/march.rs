//! An evolution in steps, each by the series that covers more time for its cost.
//!
//! The polynomial series costs more the longer the time, and the rational one the same for each doubling of it. So the
//! polynomial goes first, in steps that grow, until one would cost as much as a rational step. A rational step that
//! covers less than was hoped hands back to it. Either way a wrong guess costs a few steps of the better method.

use qctmc_spec::Failure;

use super::STIFF;
use super::explicit::Explicit;
use super::faber::Faber;
use super::laguerre::Laguerre;
use super::meter::Meter;
use super::readings::{Expansion, Readings};
use super::system::{System, Whole};
use crate::checker::Route;
use crate::checker::rounding::{UNIT, USELESS, useful};

/// For how long the polynomial series looks whether a hopelessly long evolution comes to rest.
pub const PROBING_SECONDS: f64 = 3.0;
/// The roundings of a term of the polynomial series, about.
const USUAL_ROUNDINGS: f64 = 16.0;
/// The rational series takes at least this many steps to pay off.
const FEWEST_STEPS: f64 = 4.0;

/// From one time to another.
#[derive(Clone, Copy)]
pub struct Stretch {
    pub start: f64,
    pub end: f64,
}

impl Stretch {
    pub fn duration(self) -> f64 {
        self.end - self.start
    }

    /// Its first part, which lasts about this long at most.
    pub fn first(self, duration: f64) -> Stretch {
        if duration >= self.duration() { self } else { Stretch { end: self.end.min(self.start + duration), ..self } }
    }
}

pub struct Step {
    pub end: f64,
    /// What the step adds, at any time within it.
    pub error: f64,
    pub expansion: Expansion,
}

pub enum Form<'a> {
    Whole(Whole<'a>),
    Explicit(Explicit<'a>, Box<Laguerre>),
}

impl<'a> Form<'a> {
    pub fn explicit(system: Explicit<'a>) -> Self {
        let rational = Box::new(Laguerre::new(&system));
        Form::Explicit(system, rational)
    }

    pub fn system(&mut self) -> &mut dyn System {
        match self {
            Form::Whole(system) => system,
            Form::Explicit(system, _) => system,
        }
    }
}

pub struct March<'a> {
    pub form: Form<'a>,
    polynomial: Faber,
    route: Route,
    whole_time: f64,
    /// The time that is left, and the error up to its start.
    pub ahead: Stretch,
    pub error: f64,
    /// The seconds of polynomial steps that were taken in the hope of an early end.
    probed: f64,
    /// The march gives up as soon as it expects to take more seconds than this.
    pub rival: f64,
}

impl<'a> March<'a> {
    /// The time may be infinite.
    pub fn new(mut form: Form<'a>, whole_time: f64, route: Route) -> Self {
        let ahead = Stretch { start: 0.0, end: whole_time.min(f64::MAX) };
        let polynomial = Faber::new(form.system(), ahead.end, route);
        March { form, polynomial, route, whole_time, ahead, error: 0.0, probed: 0.0, rival: f64::INFINITY }
    }

    pub fn is_over(&self) -> bool {
        self.ahead.start == self.ahead.end
    }

    /// Evolves a vector for the whole time, and returns the error that this adds. It may be called again.
    pub fn run(&mut self, vector: &mut Vec<f64>, readings: &mut Readings, meter: &mut Meter) -> Result<f64, Failure> {
        (self.ahead.start, self.error) = (0.0, 0.0);
        readings.take_until(0.0, vector, 0.0);
        while !self.is_over() {
            self.step(vector, f64::INFINITY, readings, meter)?;
        }
        Ok(self.error)
    }

    /// Takes one step of at most this duration, or ends the march early.
    pub fn step(
        &mut self,
        vector: &mut Vec<f64>,
        longest: f64,
        readings: &mut Readings,
        meter: &mut Meter,
    ) -> Result<(), Failure> {
        let traits = self.form.system().traits();
        if traits.scale + traits.uncertainty == 0.0 {
            // Nothing that moves can affect the result.
            self.ahead.start = self.ahead.end;
            readings.take_until(f64::INFINITY, vector, self.error);
            return Ok(());
        }
        let step = match self.rational_step(vector, longest, readings, meter)? {
            Some(step) => step,
            None => self.polynomial_step(vector, longest, readings, meter)?,
        };
        let is_stuck = step.end == self.ahead.start;
        self.error = useful(if is_stuck { f64::INFINITY } else { self.error + step.error }, STIFF)?;
        readings.take_within((self.ahead.start, step.end), &step.expansion, self.error);
        readings.take_until(step.end, vector, self.error);
        self.ahead.start = step.end;
        if step.end < self.whole_time {
            // This bounds all that is left to move. How fast it moves says nothing: a plateau may end later.
            let change = self.form.system().possible_change(vector);
            if change <= self.error || self.is_over() {
                (self.ahead.start, self.error) = (self.ahead.end, useful(self.error + change, STIFF)?);
                readings.take_until(f64::INFINITY, vector, self.error);
            }
        }
        Ok(())
    }

    /// The seconds of one rational step and of all that are left, if they may pay off.
    fn rational_seconds(&self) -> Option<(f64, f64)> {
        let Form::Explicit(system, rational) = &self.form else { return None };
        let step = rational.step_seconds(system);
        let doublings = self.ahead.duration().log2() - rational.reach(system, self.ahead.start).log2();
        let may_pay_off = self.polynomial.seconds(self.ahead.duration()) > FEWEST_STEPS * step;
        may_pay_off.then_some((step, step * (1.0 + doublings.clamp(0.0, 30.0))))
    }

    /// `None` if a polynomial step is cheaper, or the only one that succeeds.
    fn rational_step(
        &mut self,
        vector: &mut [f64],
        longest: f64,
        readings: &Readings,
        meter: &mut Meter,
    ) -> Result<Option<Step>, Failure> {
        let (stretch, is_forced) = (self.ahead.first(longest), self.route == Route::Rational);
        loop {
            let left = self.rational_seconds().map_or(self.polynomial.seconds(self.ahead.duration()), |both| both.1);
            let Form::Explicit(system, rational) = &mut self.form else { return Ok(None) };
            let is_cheaper = |rational: &Laguerre, system: &Explicit| {
                let reach = rational.reach(system, stretch.start).min(stretch.duration());
                is_forced || rational.step_seconds(system) < self.polynomial.seconds(reach)
            };
            if !is_cheaper(rational, system) {
                return Ok(None);
            }
            rational.analyse(system, meter)?;
            if !is_cheaper(rational, system) {
                return Ok(None);
            }
            meter.expect(left)?;
            let reach = rational.reach(system, stretch.start);
            let step = rational.step(system, vector, (stretch, self.error), readings, meter)?;
            if step.is_some() || rational.reach(system, stretch.start) >= reach {
                return Ok(step);
            }
        }
    }

    fn polynomial_step(
        &mut self,
        vector: &mut Vec<f64>,
        longest: f64,
        readings: &Readings,
        meter: &mut Meter,
    ) -> Result<Step, Failure> {
        let (traits, rest) = (self.form.system().traits(), self.ahead.duration());
        let is_hopeless = rest * traits.uncertainty.max(USUAL_ROUNDINGS * UNIT * traits.scale) > USELESS;
        if is_hopeless && self.probed > PROBING_SECONDS {
            useful(f64::INFINITY, STIFF)?;
        }
        let (mut left, mut affordable) = match is_hopeless {
            true => (PROBING_SECONDS - self.probed, PROBING_SECONDS / 256.0),
            false => (self.polynomial.seconds(rest), f64::INFINITY),
        };
        if let Some((step, all)) = self.rational_seconds() {
            (left, affordable) = (left.min(all), affordable.min(step / 2.0));
        }
        if meter.spent + left > self.rival {
            return Err(meter.give_way());
        }
        meter.expect(left)?;
        // Where another series or an early end may take over, the steps start cheap and grow.
        let mut duration = rest;
        while duration * traits.scale > 4.0 && self.polynomial.seconds(duration) > affordable {
            duration /= 2.0;
        }
        let (stretch, before) = (self.ahead.first(duration.max(3.0 * self.ahead.start).min(longest)), meter.spent);
        let step = self.polynomial.step(self.form.system(), vector, stretch, readings, meter)?;
        self.probed += if is_hopeless { meter.spent - before } else { 0.0 };
        Ok(step)
    }
}
