//! The action of the exponential on a vector, as a series of the Faber polynomials of an ellipse.
//!
//! The ellipse has the half axes a (real) and b (imaginary) and touches the origin from the left. The series needs
//! about tb + 8·sqrt(ta) terms. With b = 0 it is Chebyshev's, which makes decay cheap; with a = 0 it takes one term
//! for each radian of oscillation; with a = b it is uniformisation.
//!
//! The ellipse is only a guess. A poor one shows as terms that grow, and the step is then taken again with a wider
//! ellipse or a shorter time. So the constants of this file decide the cost alone. The error of a step is derived term
//! by term in [`super::account`], from the measured sizes of the terms.

use qctmc_spec::Failure;

use super::account::Account;
use super::march::{Step, Stretch};
use super::meter::Meter;
use super::readings::{Expansion, Readings};
use super::series::Series;
use super::system::{System, Traits};
use crate::checker::Route;
use crate::checker::kernel::vectorised;
use crate::checker::rounding::UNIT;

/// How much larger than the vector the terms may be on average. Rounding errors grow by as much.
const GROWTH: f64 = 24.0;
/// The most that ta and tb may be in one step, which limits it to some thousands of terms.
const LONGEST: (f64, f64) = (3e5, 2e3);
/// The same where a test asks for many steps.
const SHORT: (f64, f64) = (4.0, 4.0);
/// In an oscillation the error for each radian grows like the root of the step. So an evolution that is short enough
/// for one step, but whose rounding would be above this...
const ROUGH: f64 = 3e-11;
/// ...goes in steps of this many radians, which take about a third more terms.
const SMOOTH_RADIANS: f64 = 100.0;
/// Uniformisation is taken once shorter steps would need this share of its terms, for a ta of at most that.
const CIRCLE: (f64, f64) = (0.7, 2e4);
/// A series ends when its truncation error is this share of its rounding error.
const TRUNCATED_SHARE: f64 = 0.1;

pub struct Faber {
    traits: Traits,
    whole_time: f64,
    /// What b is made of. Both grow with setbacks.
    spread: f64,
    widening: f64,
    /// The length of the next step, if it is to be uniformisation.
    circle: Option<f64>,
    may_circle: bool,
    /// The most that ta and tb may be in one step.
    longest: (f64, f64),
    /// The longest step that is tried after setbacks. It doubles after `patience` steps whose terms stayed small.
    trusted: f64,
    patience: u32,
    calm: u32,
    /// The sum, two terms, and the generator applied to a term.
    buffers: [Vec<f64>; 4],
}

/// Why a step has to be taken again.
enum Setback {
    Growth,
    Rounding,
}

impl Faber {
    /// A cautious guess at the number of applications, for an ellipse that has had to widen.
    pub fn terms(traits: Traits, time: f64) -> f64 {
        let (a, b) = (time * traits.decay, time * traits.spread);
        1.3 * b + 0.2 * a + 9.0 * a.sqrt() + 10.0
    }

    pub fn new(system: &dyn System, whole_time: f64, route: Route) -> Self {
        Faber {
            traits: system.traits(),
            whole_time,
            spread: system.traits().spread,
            widening: 1.0,
            circle: None,
            may_circle: system.traits().spread == 0.0,
            longest: if route == Route::ShortSteps { SHORT } else { LONGEST },
            trusted: f64::INFINITY,
            patience: 1,
            calm: 0,
            buffers: std::array::from_fn(|_| vec![0.0; system.len()]),
        }
    }

    /// No eigenvalue has a larger imaginary part.
    fn widest(&self) -> f64 {
        1.1 * self.traits.spread + self.traits.decay
    }

    /// ta and tb for a step. Beyond the frequencies, tb has twice the root of ta, which costs few more terms.
    fn half_axes(&self, time: f64) -> (f64, f64) {
        let a = time * self.traits.decay;
        (a, (self.widening * (time * self.spread + a.min(2.0 * a.sqrt()))).min(time * self.widest()))
    }

    /// The length of the equal steps that would cover this time.
    fn step_within(&self, time: f64) -> f64 {
        let longest = self.trusted.min(self.longest.0 / self.traits.decay).min(self.longest.1 / self.spread);
        let steps = (time / longest).ceil();
        if steps < 1e6 { time / steps.max(1.0) } else { longest }
    }

    /// For covering this time, by what the steps so far have shown.
    pub fn seconds(&self, time: f64) -> f64 {
        let step = self.step_within(time);
        (time / step).max(1.0) * self.terms_of_step(step) * self.traits.seconds
    }

    fn terms_of_step(&self, time: f64) -> f64 {
        let (a, b) = self.half_axes(time);
        // The coefficients fall from k = b on, over widths of sqrt(a) and cbrt(b): see `Series::new`.
        b + 7.5 * a.sqrt() + 6.0 * b.cbrt() + 8.0
    }

    /// Evolves the vector through the stretch, or a first part of it.
    pub fn step(
        &mut self,
        system: &mut dyn System,
        vector: &mut Vec<f64>,
        stretch: Stretch,
        readings: &Readings,
        meter: &mut Meter,
    ) -> Result<Step, Failure> {
        loop {
            let part = stretch.first(self.circle.unwrap_or_else(|| self.step_within(stretch.duration())));
            match self.attempt(system, vector, part, readings, meter)? {
                Ok(step) => {
                    std::mem::swap(vector, &mut self.buffers[0]);
                    if self.circle.take().is_none() && self.calm >= self.patience {
                        self.trusted *= 2.0;
                    }
                    return Ok(step);
                }
                Err(Setback::Growth) => self.retreat(part)?,
                Err(Setback::Rounding) => {
                    let frequency = self.half_axes(part.duration()).1 / part.duration();
                    self.longest.1 = SMOOTH_RADIANS * self.spread / frequency;
                }
            }
        }
    }

    /// Widens the ellipse while that is cheaper than shortening the step.
    fn retreat(&mut self, failed: Stretch) -> Result<(), Failure> {
        if self.circle.take().is_some() {
            self.may_circle = false;
            return Ok(());
        }
        let time = failed.duration();
        let (a, b) = self.half_axes(time);
        let is_dear = self.terms_of_step(time / 2.0) > CIRCLE.0 * a / 2.0;
        if b < 6.0 * a.sqrt() + 4.0 && b < time * self.widest() {
            self.widening *= ((8.0 * a.sqrt() + 8.0) / b).min(4.0);
        } else if is_dear && self.may_circle && b < a {
            // The circle holds all eigenvalues of a classical chain. Once the time has doubled, less may do again.
            self.circle = Some((16.0 * time).max(failed.start).min(CIRCLE.1 / self.traits.decay));
            self.trusted = time;
        } else if time * self.traits.scale > 0.1 {
            (self.spread, self.trusted) = ((1.1 * self.spread).min(self.widest()), time / 2.0);
        } else {
            return Err(Failure::GaveUp("the series for the exponential does not converge in f64".into()));
        }
        (self.patience, self.calm) = (self.patience + self.patience.min(self.calm), 0);
        Ok(())
    }

    /// The rounding above which shorter steps would round less, at little cost.
    fn tolerated_rounding(&self, time: f64) -> f64 {
        let ((a, radians), share) = (self.half_axes(time), time / self.whole_time);
        let oscillates = time * self.spread > SMOOTH_RADIANS && radians > 8.0 * a.sqrt();
        if oscillates && radians <= LONGEST.1 * share && self.longest.1 > SMOOTH_RADIANS {
            ROUGH * share
        } else {
            f64::INFINITY
        }
    }

    /// Leaves the evolved vector in the first buffer.
    fn attempt(
        &mut self,
        system: &mut dyn System,
        vector: &[f64],
        part: Stretch,
        readings: &Readings,
        meter: &mut Meter,
    ) -> Result<Result<Step, Setback>, Failure> {
        let time = part.duration();
        let ((a, b), tolerated) = (self.half_axes(time), self.tolerated_rounding(time));
        let series = Series::new(a, if self.circle.is_some() { a } else { b });
        let [sum, previous, current, applied] = &mut self.buffers;
        sum.fill(0.0);
        previous.fill(0.0);
        current.copy_from_slice(vector);
        let (start, mut read) = (system.sizes(vector), Vec::new());
        let finished = |error: f64, readings: Vec<_>| {
            let expansion = Expansion { readings, coefficients: Box::new(series.within(time)) };
            Ok(Ok(Step { end: part.end, error, expansion }))
        };
        // So small a vector may underflow in the terms. It is taken for zero, and its norm, which cannot grow, for the
        // error.
        if start.norm < UNIT * UNIT {
            return finished(start.norm, read);
        }
        let (factor, shift) = (time / series.radius, 1.0 + series.shape);
        let mut account = Account::new(&series, time, self.traits.uncertainty, sum.len(), start);
        for k in 0..series.coefficients.len() - 1 {
            meter.spend(self.traits.seconds)?;
            if readings.is_due_before(part.end) {
                read.push(readings.of(current));
            }
            system.apply(current, applied);
            // The sum gains c_k T_k, and T_(k+1) takes the place of T_(k-1).
            let (coefficient, back) = (series.coefficients[k], series.back(k));
            vectorised(
                #[inline(always)]
                || {
                    for (((sum, previous), current), applied) in
                        sum.iter_mut().zip(previous.iter_mut()).zip(current.iter()).zip(applied.iter())
                    {
                        *sum += coefficient * current;
                        *previous = factor * applied + shift * current - back * *previous;
                    }
                },
            );
            std::mem::swap(previous, current);
            let next = system.sizes(current);
            account.record(k, next);
            if !(next.norm.is_finite() && account.growth() <= GROWTH) {
                return Ok(Err(Setback::Growth));
            }
            let (rounding, truncation) = (account.rounding(), account.truncation(k));
            if rounding > tolerated {
                return Ok(Err(Setback::Rounding));
            }
            if truncation <= TRUNCATED_SHARE * rounding {
                self.calm = if account.growth() < GROWTH.sqrt() { self.calm + 1 } else { 0 };
                return finished(account.total(k), read);
            }
        }
        Ok(Err(Setback::Growth))
    }
}
