//! From the expressions of a model to enclosures of its generator.

mod coherent;
mod dynamics;
mod evaluate;
mod likeness;
mod matrix;
mod observable;
mod superoperator;
mod validate;

pub(crate) use dynamics::{Dynamics, Tally};
pub(crate) use evaluate::Values;
pub(crate) use matrix::Matrix;
pub(crate) use observable::{Observable, Term};
pub(crate) use superoperator::{Superoperator, block_of};
pub(crate) use validate::{Findings, check_rates, validate};
