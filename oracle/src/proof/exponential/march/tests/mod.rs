//! The parts of a march, each against its definition and on inputs that no estimate would choose.

mod arithmetic;
mod roundings;
mod steps;
mod weights;
mod whole;

use rug::Float;

use super::term::Term;
use crate::proof::exponential::fixed::Vector;
use crate::proof::exponential::testing::{BITS, exact, midpoints};

fn values(vector: &Vector) -> Vec<Float> {
    midpoints(&vector.to_balls(BITS))
}

/// A term near these numbers.
fn term(numbers: &[Float], length: usize) -> Term {
    Term::new(Vector::from_balls(&numbers.iter().map(exact).collect::<Vec<_>>(), length).0).0
}
