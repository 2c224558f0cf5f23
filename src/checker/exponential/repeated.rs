//! One short time, through which many states are evolved in turn.

use qctmc_spec::Failure;

use super::faber::Faber;
use super::march::{Form, March};
use super::meter::Meter;
use super::readings::Readings;
use super::squaring::Squared;
use super::system::Whole;
use super::{SERIES_ERROR, STIFF, UNNOTICED_SECONDS, require_short};
use crate::checker::generator::{Direction, Generator};
use crate::checker::kernel::Kernel;
use crate::checker::rounding::{UNDERFLOW, useful};
use crate::checker::{Options, Route};

pub struct Repeated<'a> {
    method: Method<'a>,
    /// The error of a time that has underflowed.
    underflow: f64,
}

enum Method<'a> {
    Dense(Squared<'a>),
    Series(Box<March<'a>>, Meter<'a>),
}

impl<'a> Repeated<'a> {
    /// `uses` is the number of times that it will be applied.
    pub fn new(generator: &'a Generator<'a>, time: f64, uses: u32, options: &'a Options) -> Result<Self, Failure> {
        generator.require_in_range()?;
        useful(if time.is_finite() { 0.0 } else { time }, STIFF)?;
        let (budget, route, uses) = (&options.budget, options.route, f64::from(uses));
        let traits = Whole::traits_of(generator, route);
        let series_seconds = uses * Faber::terms(traits, time) * traits.seconds;
        let (dense_bytes, dense_seconds) = Squared::cost(generator, time, uses);
        let is_tighter = uses * time * traits.uncertainty > SERIES_ERROR && dense_seconds < UNNOTICED_SECONDS;
        let is_cheaper = dense_seconds < series_seconds && budget.admit(dense_bytes, 0.0).is_ok();
        let method = if route == Route::Dense || (!route.forces_kernel() && (is_tighter || is_cheaper)) {
            budget.admit(dense_bytes, dense_seconds)?;
            Method::Dense(Squared::new(generator, time, Direction::Forward, budget)?)
        } else {
            if route.forces_kernel() {
                require_short(traits, time, uses)?;
            }
            useful(uses * time * traits.uncertainty, STIFF)?;
            budget.admit(Kernel::cost(generator, route).bytes + 48.0 * generator.len() as f64, series_seconds)?;
            let march = March::new(Form::Whole(Whole::new(generator, Direction::Forward, route)), time, route);
            Method::Series(Box::new(march), Meter::silent(budget))
        };
        Ok(Repeated { method, underflow: UNDERFLOW * traits.scale })
    }

    /// Evolves the vector, and returns the error that this adds.
    pub fn advance(&mut self, vector: &mut Vec<f64>) -> Result<f64, Failure> {
        let error = match &mut self.method {
            Method::Dense(dense) => dense.advance(vector),
            Method::Series(march, meter) => march.run(vector, &mut Readings::default(), meter)?,
        };
        useful(error + self.underflow, STIFF)
    }
}
