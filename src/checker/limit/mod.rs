//! Evolution for ever: where the probability ends up.
//!
//! Going forward, the time integral x of the moving blocks solves G x = -ρ, and G x is also what the frozen blocks
//! gain. If a computed x leaves the residual r, it is the exact answer for the start ρ - r, so the error is at most
//! the norm of r, even if G is singular. A part that leaves very slowly makes x huge, and with it the rounding in r:
//! a slow leak is therefore never taken for a dark state. Parts that are exactly dark are found apart, and damped.

mod classical;
mod dark;
mod entrywise;
mod factors;
mod gmres;
mod potential;
mod refinement;
mod solver;
mod span;

use std::borrow::Cow;

use qctmc_spec::Failure;

use super::Options;
use super::generator::{Direction, Generator};
use super::reduction::Stage;
use super::rounding::{USELESS, largest, unresolved};
pub use classical::{Absorption, Exit};
use dark::DarkStates;
pub use potential::{accumulate, shares, uniform_gain};
use solver::Solver;
use span::Doubt;

/// Each cause of giving up, with its remedy.
const SLOW: (&str, &str) = (
    "part of the state leaves too slowly to be told from one that never does",
    "bound the time, or ask the oracle; if a state is meant to be dark, do not round its numbers",
);
const UNKNOWN_IDENTITY: (&str, &str) = (
    "a state is dark only if a number is zero that is too small for f64 and that no known identity cancels",
    "write equal numbers in the same way, for example by one name in `let`, or bound the time",
);
const LONG_SEARCH: (&str, &str) = (
    "part of the state leaves slowly or never, and the exact search for dark states grew too long",
    "use fewer distinct irrational numbers or a basis in which the dark states are basis vectors, or bound the time",
);
const STALLED: (&str, &str) = ("the iteration for unbounded time does not converge", "bound the time");

/// An error below this is not worth a search for dark states.
const GOOD: f64 = 1e-10;
/// An error below this is not worth a slower method.
pub const FAIR: f64 = 1e-9;

/// An elimination that is quicker than this is not worth a try of GMRES.
const QUICK_SECONDS: f64 = 1.0;

/// The failure of a limit in a classical chain, if its error is of no use.
pub fn require_converged(error: f64) -> Result<f64, Failure> {
    if error <= USELESS { Ok(error) } else { Err(given_up(error, STALLED)) }
}

fn given_up(error: f64, (cause, remedy): (&str, &str)) -> Failure {
    Failure::GaveUp(format!("{}; {remedy}", unresolved(error, cause)))
}

/// Replaces the vector by its limit, and returns the error that this adds.
pub fn settle(
    generator: &Generator,
    stage: &Stage,
    vector: &mut Vec<f64>,
    direction: Direction,
    options: &Options,
) -> Result<f64, Failure> {
    generator.require_in_range()?;
    let absorption = Absorption::new(generator.chain, stage, options)?;
    let classically = |seconds: f64| match &absorption {
        Some(absorption) => absorption.limit(generator, vector, direction, seconds),
        None => Ok(None),
    };
    let (limit, error) = match classically(QUICK_SECONDS)? {
        Some(found) => found,
        None => match by_residual(generator, stage, vector, direction, options) {
            Err(failure @ Failure::GaveUp(_)) => classically(classical::LONGEST_SECONDS)?.ok_or(failure)?,
            found => found?,
        },
    };
    *vector = limit;
    require_converged(error)
}

/// The limit of a vector in any chain, and its error.
fn by_residual(
    generator: &Generator,
    stage: &Stage,
    vector: &[f64],
    direction: Direction,
    options: &Options,
) -> Result<(Vec<f64>, f64), Failure> {
    let mut dark = DarkStates::new(generator, stage);
    let (mut damped, mut best, mut is_conclusive) = (Cow::Borrowed(generator), (Vec::new(), f64::INFINITY), true);
    'methods: for method in factors::methods(generator, options) {
        while let Some(mut solver) = Solver::new(&damped, method, direction, options)? {
            let (limit, error) = solver.limit(stage, &dark.damping, vector)?;
            if largest([error]) < best.1 {
                best = (limit, error);
            }
            is_conclusive = solver.is_conclusive;
            if best.1 <= GOOD {
                break 'methods;
            }
            match dark.damp_more(&options.budget)? {
                Some(next) => damped = Cow::Owned(next),
                None if best.1 <= FAIR || is_conclusive => break 'methods,
                None => break,
            }
        }
    }
    match dark.doubt {
        _ if best.1 <= USELESS => Ok(best),
        Some(Doubt::Identity) => Err(given_up(best.1, UNKNOWN_IDENTITY)),
        Some(Doubt::Length) => Err(given_up(best.1, LONG_SEARCH)),
        None => Err(given_up(best.1, if is_conclusive { SLOW } else { STALLED })),
    }
}
