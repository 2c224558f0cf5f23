//! Ball arithmetic: every operation returns a set that holds the exact result for all points of its operands.
//!
//! A result has the larger precision of its operands. Exact zeros stay exact. An operation that is undefined
//! somewhere on its operands, or that overflows, returns the ball of infinite radius.

mod complex;
mod elementary;
mod magnitude;
mod pair;
mod real;
#[cfg(test)]
mod tests;

pub(crate) use complex::Complex;
pub(crate) use magnitude::Mag;
pub(crate) use pair::Pair;
pub(crate) use real::Ball;
