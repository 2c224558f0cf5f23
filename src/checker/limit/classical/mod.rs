//! Limits of a classical chain, with errors that are relative to the values.
//!
//! Iteration suits graphs that fill in, and elimination those that are narrow or have several slow parts. Iteration
//! comes first, for its [`Turn`].

mod absorption;
mod cycles;
mod downstream;
mod elimination;
mod hubs;
mod iteration;
mod rates;
mod residual;
mod sweeps;
mod turn;
mod wide;

use qctmc_spec::Failure;

use super::{FAIR, GOOD};
use crate::checker::evaluate::Real;
use crate::checker::rounding::largest;
use crate::checker::{Options, Route};
pub use absorption::{Absorption, Exit};
use iteration::Iteration;
pub use rates::{Places, Rates};
use residual::{Proposer, Refiner};
pub use turn::LONGEST_SECONDS;
use turn::Turn;

/// Iteration does not go after the digits of values below this share of the largest.
const NEGLIGIBLE: f64 = 1e-250;
const OVERFLOW: &str = "the expected time or reward is beyond the range of f64; ask the oracle";

#[derive(Clone, Copy)]
enum Goal<'a> {
    /// By node, what is earned until a path leaves. The nodes that are not wanted may be left unknown.
    Earned { wanted: &'a [usize] },
    /// One number, the long-run rate of a closed class.
    Gain,
}

impl Goal<'_> {
    /// Indices into the result.
    fn wanted(&self) -> &[usize] {
        match self {
            Goal::Earned { wanted } => wanted,
            Goal::Gain => &[0],
        }
    }

    fn unknown(self, rates: &Rates) -> Vec<Real> {
        vec![Real::UNKNOWN; if matches!(self, Goal::Gain) { 1 } else { rates.len() }]
    }
}

#[derive(Clone, Copy)]
enum Method {
    Iteration,
    /// Iteration on the excursions of a path, by [`cycles`].
    Cycles,
    Elimination,
    /// Iteration gets more time and patience from here on, unless elimination has been done.
    LastResort,
}

fn methods(route: Route) -> &'static [Method] {
    use Method::*;
    match route {
        Route::Automatic => &[Iteration, Cycles, Elimination, LastResort, Iteration, Cycles],
        Route::Dense => &[Elimination, LastResort, Iteration, Cycles],
        Route::Operators | Route::ThreadedOperators => &[LastResort, Cycles, Iteration],
        _ => &[LastResort, Iteration, Cycles],
    }
}

/// By node, what a path earns at the rates `source` until it leaves. Nodes that are not `wanted` may be unknown.
pub fn earned(rates: &Rates, source: &[Real], wanted: &[usize], options: &Options) -> Result<Vec<Real>, Failure> {
    in_best_order(rates, source, Goal::Earned { wanted }, options)
}

/// The long-run rate of a closed class.
pub fn gain(rates: &Rates, source: &[Real], options: &Options) -> Result<Real, Failure> {
    Ok(in_best_order(rates, source, Goal::Gain, options)?[0])
}

/// By node of a closed class, its share of the long run. `None` if elimination takes too long.
pub fn shares(rates: &Rates, options: &Options) -> Result<Option<Vec<Real>>, Failure> {
    Ok(Turn::new(rates, &options.budget).factors(LONGEST_SECONDS)?.map(|factors| factors.shares()))
}

fn in_best_order(rates: &Rates, source: &[Real], goal: Goal, options: &Options) -> Result<Vec<Real>, Failure> {
    if goal.wanted().is_empty() {
        return Ok(goal.unknown(rates));
    }
    let Some(order) = downstream::order(rates) else { return by_sign(rates, source, goal, options) };
    let places = Places::new(rates.len(), &order);
    let Some(ordered) = rates.rearranged(|place| order[place], |node| places.of(node), &options.budget)? else {
        return by_sign(rates, source, goal, options);
    };
    let source: Vec<Real> = order.iter().map(|&node| source[node]).collect();
    let Goal::Earned { wanted } = goal else { return by_sign(&ordered, &source, goal, options) };
    let wanted: Vec<usize> = wanted.iter().filter_map(|&node| places.of(node)).collect();
    let values = by_sign(&ordered, &source, Goal::Earned { wanted: &wanted }, options)?;
    Ok((0..rates.len()).filter_map(|node| places.of(node)).map(|place| values[place]).collect())
}

/// Gains and losses are found apart, as only a sum of one sign can have a small relative error.
fn by_sign(rates: &Rates, source: &[Real], goal: Goal, options: &Options) -> Result<Vec<Real>, Failure> {
    if source.iter().all(|rate| rate.mid >= 0.0) {
        return solve(rates, source, goal, options);
    }
    let gains: Vec<Real> = source.iter().map(|&rate| if rate.mid >= 0.0 { rate } else { Real::ZERO }).collect();
    let losses: Vec<Real> = source.iter().map(|&rate| if rate.mid >= 0.0 { Real::ZERO } else { -rate }).collect();
    let (gained, lost) = (solve(rates, &gains, goal, options)?, solve(rates, &losses, goal, options)?);
    Ok(gained.into_iter().zip(lost).map(|(gained, lost)| gained - lost).collect())
}

fn solve(rates: &Rates, source: &[Real], goal: Goal, options: &Options) -> Result<Vec<Real>, Failure> {
    let (turn, mut best) = (Turn::new(rates, &options.budget), goal.unknown(rates));
    if source.iter().all(|rate| rate.is_zero()) {
        return Ok(vec![Real::ZERO; best.len()]);
    }
    let refined = |proposer: Proposer| match goal {
        Goal::Earned { wanted } => Refiner { rates, proposer }.earned(source, wanted),
        Goal::Gain => Refiner { rates, proposer }.gain(source).map(|gain| vec![gain]),
    };
    for method in methods(options.route) {
        if relative_error(&best, goal.wanted()) <= FAIR {
            break;
        }
        match method {
            Method::Iteration | Method::Cycles if !turn.take(0.0)? => {}
            Method::Iteration => {
                let iteration = Iteration::new(rates, matches!(goal, Goal::Gain), &turn);
                keep_better(&mut best, refined(Proposer::Iteration(iteration))?);
            }
            Method::Cycles => keep_better(&mut best, cycles::solve(rates, source, goal, &turn)?),
            Method::Elimination => {
                let Some(factors) = turn.factors(LONGEST_SECONDS)? else { continue };
                let found =
                    if matches!(goal, Goal::Gain) { vec![factors.gain(source)] } else { factors.earned(source) };
                keep_better(&mut best, found);
                if best[goal.wanted()[0]].radius.is_infinite() && factors.overflows(source, goal.wanted()) {
                    return Err(Failure::GaveUp(OVERFLOW.into()));
                }
                // The bound of the factors grows with their size, and that of a residual does not.
                if factors.relative_error > GOOD / 10.0 || options.route == Route::Dense {
                    keep_better(&mut best, refined(Proposer::Factors(&factors))?);
                }
                break;
            }
            Method::LastResort => turn.is_alone.set(true),
        }
    }
    Ok(best)
}

fn better(first: Real, second: Real) -> Real {
    if second.radius < first.radius { second } else { first }
}

fn keep_better(best: &mut [Real], found: Vec<Real>) {
    best.iter_mut().zip(found).for_each(|(best, found)| *best = better(*best, found));
}

/// The largest among the wanted values. One that is negligible is measured against a size that is not.
fn relative_error(values: &[Real], wanted: &[usize]) -> f64 {
    let least = (NEGLIGIBLE * largest(values.iter().map(|value| value.least()))).max(f64::MIN_POSITIVE);
    largest(wanted.iter().map(|&at| values[at].radius / values[at].mid.abs().max(least)))
}
