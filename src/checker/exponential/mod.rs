//! Evolution for a finite time, by whichever of two methods is estimated to be cheaper.

mod faber;
mod pade;
mod squaring;

use qctmc_spec::Failure;

use super::generator::{Direction, Generator};
use super::kernel::Kernel;
use super::rounding::{UNDERFLOW, useful};
use super::{Options, Route};
use faber::Action;
use squaring::Squared;

const STIFF: &str =
    "the model is too stiff (its fastest rate times the time is too large) or its numbers too uncertain";
/// The dense estimate follows each node's own rates, so it is the tighter one on stiff models. It is preferred where
/// the series would be worse than this...
const SERIES_ERROR: f64 = 3e-12;
/// ...and where it takes no longer than this.
const UNNOTICED_SECONDS: f64 = 0.02;
/// A series that a test has forced on a stiff model is not run for longer than this many terms.
const FORCED_TERMS: f64 = 2e5;

/// exp(time · generator), or its adjoint, ready to be applied.
pub enum Propagator<'a> {
    Dense(Squared<'a>),
    Series(Box<Action<'a>>),
}

impl<'a> Propagator<'a> {
    /// `uses` is the number of times that it will be applied.
    pub fn new(
        generator: &'a Generator<'a>,
        time: f64,
        uses: u32,
        direction: Direction,
        options: &'a Options,
    ) -> Result<Self, Failure> {
        if time.is_infinite() {
            return Err(Failure::GaveUp("a time bound is beyond the range of f64".into()));
        }
        if generator.most(|site| site.scale + site.uncertainty) > 1e305 {
            return Err(Failure::GaveUp("the rates of the model are beyond the range of f64".into()));
        }
        let (budget, route, uses) = (&options.budget, options.route, f64::from(uses));
        let (len, kernel) = (generator.len() as f64, Kernel::cost(generator, route));
        let terms = uses * Action::terms(generator, time);
        let series = (kernel.bytes + 48.0 * len, terms * (kernel.seconds + 1e-9 * len + 5e-8));
        let dense = Squared::cost(generator, time, uses);
        let least_error = uses * time * generator.most(|site| site.uncertainty);
        let is_dense = match route {
            Route::Automatic if budget.admit(dense.0, 0.0).is_err() => false,
            Route::Automatic if least_error > SERIES_ERROR && dense.1 < UNNOTICED_SECONDS => true,
            Route::Automatic => dense.1 < series.1,
            route => route == Route::Dense,
        };
        if is_dense {
            budget.admit(dense.0, dense.1)?;
            return Ok(Propagator::Dense(Squared::new(generator, time, direction, budget)?));
        }
        useful(least_error, STIFF)?;
        if route != Route::Automatic && terms > FORCED_TERMS {
            return Err(Failure::GaveUp("the model is too stiff for the series that was asked for".into()));
        }
        budget.admit(series.0, series.1)?;
        Ok(Propagator::Series(Box::new(Action::new(generator, time, direction, options))))
    }

    /// Evolves the vector, and returns the error that this adds.
    pub fn advance(&mut self, vector: &mut Vec<f64>) -> Result<f64, Failure> {
        let (generator, error) = match self {
            Propagator::Dense(dense) => (dense.generator, dense.advance(vector)),
            Propagator::Series(series) => (series.generator, series.advance(vector)?),
        };
        // The time may have underflowed.
        useful(error + UNDERFLOW * generator.most(|site| site.scale), STIFF)
    }
}
