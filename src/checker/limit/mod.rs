//! Evolution for ever: where the probability ends up.
//!
//! Going forward, the time integral x of the moving blocks solves G x = -ρ, and G x is also what the parked blocks
//! gain. If a computed x leaves the residual r, it is the exact answer for the start ρ - r, so the error is at most
//! the norm of r, even if G is singular. A part that leaves very slowly makes x huge, and with it the rounding in r:
//! a slow leak is therefore never taken for a dark state. Parts that are exactly dark are found apart, and damped.

mod dark;
mod elimination;
mod gmres;
mod solver;

use std::borrow::Cow;

use qctmc_spec::Failure;

use super::generator::{Direction, Generator};
use super::reduction::Stage;
use super::rounding::{largest, useful};
use super::{Options, Route};
use dark::Closure;
use solver::{Method, Solver};

const SLOW: &str = "part of the state leaves too slowly to be told from one that never does";
/// An error below this is not worth a search for dark states.
const GOOD: f64 = 1e-10;
/// An error below this is not worth a slower method.
const FAIR: f64 = 1e-9;

/// Elimination suits narrow graphs, on which iteration is slow, and iteration those that fill in. Each gets a short
/// turn before either gets a long one.
const METHODS: [Method; 4] = [
    Method::Elimination { seconds: 0.2 },
    Method::Iteration { seconds: 4.0 },
    Method::Elimination { seconds: 60.0 },
    Method::Iteration { seconds: 3600.0 },
];

/// Replaces the vector by its limit, and returns the error that this adds.
pub fn settle(
    generator: &Generator,
    stage: &Stage,
    vector: &mut Vec<f64>,
    direction: Direction,
    options: &Options,
) -> Result<f64, Failure> {
    generator.require_in_range()?;
    let methods = if matches!(options.route, Route::Automatic | Route::Dense) { &METHODS[..] } else { &METHODS[3..] };
    let mut closures =
        [Closure::Separate, Closure::Joint, Closure::Symbolic].into_iter().filter(|_| generator.dimension() > 1);
    let (mut damped, mut best, mut cause) = (Cow::Borrowed(generator), (Vec::new(), f64::INFINITY), SLOW);
    'methods: for &method in methods {
        while let Some(mut solver) = Solver::new(&damped, method, direction, options)? {
            let (limit, error) = solver.limit(vector)?;
            if largest([error]) < best.1 {
                best = (limit, error);
            }
            let is_conclusive = solver.is_conclusive;
            cause = if is_conclusive { SLOW } else { "the iteration for unbounded time does not converge" };
            if best.1 <= GOOD {
                break 'methods;
            }
            let damp = |closure| dark::damp(generator, stage, closure, &options.budget).transpose();
            match closures.find_map(damp).transpose()? {
                Some(next) => damped = Cow::Owned(next),
                None if best.1 <= FAIR || is_conclusive => break 'methods,
                None => break,
            }
        }
    }
    *vector = best.0;
    useful(best.1, cause)
}
