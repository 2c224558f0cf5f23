//! Evolution for a finite time, by whichever method is estimated to be cheaper.

mod account;
mod assembly;
mod dense;
mod equations;
mod explicit;
mod faber;
mod horizon;
mod laguerre;
mod march;
mod meter;
mod pade;
mod product;
pub mod rare;
mod readings;
mod repeated;
mod resolvent;
mod series;
mod squaring;
mod system;
mod window;

use qctmc_spec::Failure;

use super::evaluate::Real;
use super::generator::{Direction, Generator};
use super::kernel::{Cost, Kernel};
use super::reduction::Stage;
use super::rounding::{UNDERFLOW, USELESS, useful};
use super::{Options, Route};
use equations::Equations;
use explicit::Explicit;
use faber::Faber;
use march::{Form, March, PROBING_SECONDS};
use meter::Meter;
pub use product::product;
pub use readings::Readings;
pub use repeated::Repeated;
use system::{System, Traits, Whole};

const STIFF: &str =
    "the model is too stiff (its fastest rate times the time is too large) or its numbers too uncertain";
/// The dense estimate follows each node's own rates, so it is the tighter one on stiff models. It is preferred where
/// the series would be worse than this...
const SERIES_ERROR: f64 = 3e-12;
/// ...and where it takes no longer than this.
const UNNOTICED_SECONDS: f64 = 0.02;
/// With an error above this it is worth a look whether the fast coordinates matter at all.
const POOR: f64 = 1e-10;
/// A series that a test has forced on a stiff model is not run for longer than this many terms.
const FORCED_TERMS: f64 = 3e3;
/// A route that goes entry by entry is forced for this many estimated seconds. Then a kernel takes over.
const FORCED_SECONDS: f64 = 0.02;

/// A stage to evolve through, and what is wanted of it.
#[derive(Clone, Copy)]
pub struct Task<'a> {
    pub generator: &'a Generator<'a>,
    pub stage: &'a Stage,
    pub direction: Direction,
    /// What the tally gains beside the jumps into it, by ascending coordinate. The generator's flux has it rounded.
    pub gains: &'a [(usize, Real)],
    /// Whether a coordinate of a state is wanted in the end. The others may come out wrong.
    pub is_read: &'a dyn Fn(usize) -> bool,
}

/// Applies exp(time · generator) or its adjoint, takes the readings on the way, and returns the error that this adds.
pub fn evolve(
    task: &Task,
    mut time: f64,
    vector: &mut Vec<f64>,
    readings: &mut Readings,
    options: &Options,
) -> Result<f64, Failure> {
    let generator = task.generator;
    generator.require_in_range()?;
    // The time may have underflowed.
    let mut error = UNDERFLOW * generator.most(|node| node.scale);
    if generator.is_still() || time == 0.0 {
        readings.take_until(f64::INFINITY, vector, error);
        return Ok(error);
    }
    let is_quick = dense::cost(generator, time, &[]).seconds < UNNOTICED_SECONDS && time.is_finite();
    if task.direction == Direction::Backward
        && !(is_quick && matches!(options.route, Route::Automatic | Route::Dense))
        && let Some(horizon) = horizon::find(task, time, options)?
    {
        // The effects at the two times differ only for a start that still moves: by twice the norm, and what it earns.
        error += 3.0 * horizon.survival * generator.norm(vector, task.direction);
        time = horizon.time;
    }
    let of_method = Evolution { task, time, vector, readings, options }.by_route()?;
    readings.widen(error);
    useful(error + of_method, STIFF)
}

/// The rational series alone, for a short while. It adds no error for the tally of an effect, which stays exact, so
/// its estimate is relative to the blocks however small they are.
pub fn evolve_briefly(
    task: &Task,
    time: f64,
    vector: &mut Vec<f64>,
    options: &Options,
) -> Result<Option<f64>, Failure> {
    if assembly::cost(task.generator).seconds > UNNOTICED_SECONDS {
        return Ok(None);
    }
    let (equations, mut meter) = (assembly::of(task, vector), Meter::new(&options.budget, 5.0 * UNNOTICED_SECONDS));
    let mut evolution = Evolution { task, time, vector, readings: &mut Readings::default(), options };
    match evolution.by_entries(&equations, Route::Rational, &mut meter, None) {
        Err(Failure::GaveUp(_)) => Ok(None),
        result => result.map(Some),
    }
}

/// A vector that is to be evolved. Each method does that, and returns the error that it adds.
struct Evolution<'a, 't> {
    task: &'a Task<'a>,
    time: f64,
    vector: &'a mut Vec<f64>,
    readings: &'a mut Readings<'t>,
    options: &'a Options,
}

impl Evolution<'_, '_> {
    fn by_route(&mut self) -> Result<f64, Failure> {
        let (generator, route) = (self.task.generator, self.options.route);
        let forces_entries = matches!(route, Route::Rational | Route::Windows);
        if forces_entries && assembly::cost(generator).seconds < FORCED_SECONDS {
            let mut meter = Meter::new(&self.options.budget, FORCED_SECONDS);
            match self.by_entries(&assembly::of(self.task, self.vector), route, &mut meter, None) {
                Err(Failure::GaveUp(_)) if meter.is_exhausted() => {}
                result => return result,
            }
        }
        if route == Route::Dense {
            self.by_dense()
        } else if forces_entries || route.forces_kernel() {
            require_short(Whole::traits_of(generator, route), self.time, 1.0)?;
            self.by_kernel()
        } else {
            self.by_cheapest()
        }
    }

    fn by_cheapest(&mut self) -> Result<f64, Failure> {
        let Evolution { task, time, options, .. } = *self;
        let (generator, budget) = (task.generator, &options.budget);
        let traits = Whole::traits_of(generator, options.route);
        let (series_seconds, least_error) = (Faber::terms(traits, time) * traits.seconds, time * traits.uncertainty);
        let Cost { bytes, seconds } = dense::cost(generator, time, self.readings.times);
        let is_beyond_hope = least_error > USELESS && seconds > PROBING_SECONDS;
        let dense_seconds = if is_beyond_hope || budget.admit(bytes, 0.0).is_err() { f64::INFINITY } else { seconds };

        if dense_seconds < UNNOTICED_SECONDS && (least_error > SERIES_ERROR || dense_seconds < series_seconds) {
            return self.by_dense_or_fewer_coordinates();
        }
        if generator.dimension() == 1 || is_worth_assembling(generator, traits, time, dense_seconds, options) {
            budget.admit(assembly::cost(generator).bytes, 0.0)?;
            let (equations, mut meter) = (assembly::of(task, self.vector), Meter::new(budget, dense_seconds));
            let rival = (generator.dimension() > 1 && least_error <= POOR).then_some(series_seconds);
            match self.by_entries(&equations, options.route, &mut meter, rival) {
                // Another method is left if this one took too long, or if it is the dense one and quick enough.
                Err(Failure::GaveUp(_)) if meter.is_exhausted() || dense_seconds < PROBING_SECONDS => {}
                result => return result,
            }
        }
        if dense_seconds < series_seconds { self.by_dense() } else { self.by_kernel() }
    }

    fn by_dense(&mut self) -> Result<f64, Failure> {
        let budget = &self.options.budget;
        let Cost { bytes, seconds } = dense::cost(self.task.generator, self.time, self.readings.times);
        budget.admit(bytes, seconds)?;
        budget.foresee(seconds);
        dense::evolve(self.task, self.time, self.vector, self.readings, budget)
    }

    /// The dense method on a small model, unless its error comes from coordinates that cannot affect the result.
    fn by_dense_or_fewer_coordinates(&mut self) -> Result<f64, Failure> {
        let Evolution { task, time, options, .. } = *self;
        let mut vector = self.vector.clone();
        let dense = self.by_dense();
        let error = *dense.as_ref().unwrap_or(&f64::INFINITY);
        if error <= POOR || task.generator.dimension() == 1 || matches!(dense, Err(Failure::Limit(_))) {
            return dense;
        }
        let equations = assembly::of(task, &vector);
        let scale = Explicit::new(&equations, task.direction, options.route).traits().scale;
        if scale < task.generator.most(|node| node.scale) / 100.0 {
            let mut readings = Readings::new(self.readings.times, self.readings.probe.clone());
            let mut meter = Meter::new(&options.budget, UNNOTICED_SECONDS);
            let mut again = Evolution { task, time, vector: &mut vector, readings: &mut readings, options };
            let fewer = again.by_entries(&equations, options.route, &mut meter, None);
            if fewer.as_ref().is_ok_and(|&fewer| fewer < error) {
                (*self.vector, *self.readings) = (vector, readings);
                return fewer;
            }
        }
        dense
    }

    fn by_kernel(&mut self) -> Result<f64, Failure> {
        let (generator, route, budget) = (self.task.generator, self.options.route, &self.options.budget);
        budget.admit(Kernel::cost(generator, route).bytes + 48.0 * generator.len() as f64, 0.0)?;
        let mut march = March::new(Form::Whole(Whole::new(generator, self.task.direction, route)), self.time, route);
        march.run(self.vector, self.readings, &mut Meter::new(budget, f64::INFINITY))
    }

    /// A failure leaves the vector and the readings as they were. `rival` has the seconds of the series on a kernel.
    fn by_entries(
        &mut self,
        equations: &Equations,
        route: Route,
        meter: &mut Meter,
        rival: Option<f64>,
    ) -> Result<f64, Failure> {
        let (direction, mut part) = (self.task.direction, equations.gathered(self.vector));
        let mut part_readings = match &equations.layout {
            Some(layout) => self.readings.restricted(&layout.places, layout.len),
            None => Readings::new(self.readings.times, self.readings.probe.clone()),
        };
        let error = if equations.layout.is_none() && direction == Direction::Forward {
            window::evolve(equations, self.time, &mut part, &mut part_readings, (route, meter))?
        } else {
            let mut march = March::new(Form::explicit(Explicit::new(equations, direction, route)), self.time, route);
            march.rival = rival.unwrap_or(f64::INFINITY);
            march.run(&mut part, &mut part_readings, meter)?
        };
        equations.scatter(&part, self.vector);
        self.readings.values = part_readings.values;
        Ok(error)
    }
}

fn require_short(traits: Traits, time: f64, uses: f64) -> Result<(), Failure> {
    match uses * Faber::terms(traits, time) <= FORCED_TERMS {
        true => Ok(()),
        false => Err(Failure::GaveUp("the model is too stiff for the series that was asked for".into())),
    }
}

/// Whether writing out the entries of a quantum generator costs little beside the series or the dense method, or
/// may save its digits.
fn is_worth_assembling(generator: &Generator, traits: Traits, time: f64, dense: f64, options: &Options) -> bool {
    let (Cost { bytes, seconds }, error) = (assembly::cost(generator), time * traits.uncertainty);
    let series = Faber::terms(traits, time) * traits.seconds;
    let otherwise = dense.min(if error > USELESS { series.min(8.0 * PROBING_SECONDS) } else { series });
    let share = if error > POOR { 0.5 } else { 0.125 };
    seconds < share * otherwise && options.budget.admit(bytes, 0.0).is_ok()
}
