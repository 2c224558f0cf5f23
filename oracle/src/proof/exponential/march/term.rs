//! Fixed-point vectors that know their 1-norm and where they are zero, and weighted sums and readings of them.

use std::ops::Range;

use crate::proof::ball::{Ball, Mag};
use crate::proof::exponential::digits::{self, DIGIT_BITS, MAX_LENGTH, Sum, with_sum};
use crate::proof::exponential::fixed::{Vector, count, times_power_of_two, ulp};

/// So many neighbouring coordinates are skipped together while all of them are zero.
pub(super) const BLOCK: usize = 16;

/// An exact vector whose 1-norm is at most half of 2^exponent.
#[derive(Clone)]
pub(super) struct Term {
    pub vector: Vector,
    /// A block that is not marked is zero.
    pub is_occupied: Vec<bool>,
    /// At least the 1-norm. It may be too large by one unit of the leading digit for each coordinate.
    pub norm: Mag,
}

impl Term {
    /// With as many of its digits in use as its norm allows. Also returns the error of that change.
    pub fn new(mut vector: Vector) -> (Term, Mag) {
        vector.normalise();
        let exponent = vector.norm().exponent_above() + 2;
        if exponent <= vector.exponent || vector.is_zero() {
            return (Term::as_it_is(vector), Mag::ZERO);
        }
        let (vector, rounding) = vector.rescaled(exponent.max(vector.exponent + 2));
        (Term::as_it_is(vector), rounding)
    }

    /// For a vector whose norm is small enough already.
    pub fn as_it_is(vector: Vector) -> Term {
        let is_used = |block: &[i64]| block.iter().any(|&digit| digit != 0);
        let is_occupied = vector.digits.chunks(BLOCK * vector.length).map(is_used).collect();
        Term { norm: vector.norm(), vector, is_occupied }
    }

    pub fn zero_like(&self) -> Term {
        let vector = Vector::zero(self.vector.size(), self.vector.length, self.vector.exponent);
        Term { vector, is_occupied: vec![false; self.is_occupied.len()], norm: Mag::ZERO }
    }

    /// The coordinates of each occupied block.
    pub fn blocks(&self) -> impl Iterator<Item = Range<usize>> {
        let size = self.vector.size();
        let occupied = (0..self.is_occupied.len()).filter(|&block| self.is_occupied[block]);
        occupied.map(move |block| block * BLOCK..size.min((block + 1) * BLOCK))
    }
}

/// A weighted sum of terms, whose exponent rises as it must.
pub(super) struct Total {
    pub vector: Vector,
    /// At least Σ |weight|·2^exponent over the terms so far.
    reach: Mag,
}

impl Total {
    pub fn like(term: &Term) -> Total {
        Total { vector: Vector::zero(term.vector.size(), term.vector.length, term.vector.exponent), reach: Mag::ZERO }
    }

    /// Returns the error of this addition.
    pub fn add(&mut self, weight: &Ball, term: &Term) -> Mag {
        self.reach += weight.magnitude().shifted(term.vector.exponent);
        let mut rescaling = Mag::ZERO;
        if self.reach.exponent_above() >= self.vector.exponent {
            (self.vector, rescaling) = self.vector.rescaled(self.reach.exponent_above() + 2);
        }
        rescaling + self.vector.add_scaled_within(weight, &term.vector, term.blocks())
    }
}

/// A linear form.
pub(super) struct Probe {
    weights: Vector,
    /// The blocks in which a weight is not zero.
    is_occupied: Vec<bool>,
    /// At least the distance of each weight from the true one.
    error: Mag,
}

impl Probe {
    pub fn new(form: &[Ball], length: usize) -> Probe {
        let (weights, error) = Vector::from_balls(form, length);
        Probe { error, ..Probe::exactly(weights) }
    }

    /// For weights below 1/2 in size, before their exponent.
    pub fn exactly(weights: Vector) -> Probe {
        let Term { vector: weights, is_occupied, .. } = Term::as_it_is(weights);
        Probe { weights, is_occupied, error: Mag::ZERO }
    }

    pub fn read(&self, term: &Term) -> Ball {
        let (length, size) = (self.weights.length, self.weights.size());
        let mut product = vec![0; length];
        with_sum!(length, |sum| {
            let length = sum.length();
            for block in term.blocks().filter(|block| self.is_occupied[block.start / BLOCK]) {
                for at in block {
                    let [weight, number] = [&self.weights, &term.vector].map(|v| &v.digits[at * length..][..length]);
                    sum.add_product(weight, number);
                    if length * BLOCK > MAX_LENGTH {
                        sum.carry();
                    }
                }
                sum.carry();
            }
            sum.take(&mut product);
        });
        // L/4 ulps for each product, and less than 1 for their sum.
        let exponent = self.weights.exponent + term.vector.exponent;
        let rounding = ((count(size * length).shifted(-2) + Mag::ONE) * ulp(length)).shifted(exponent);
        let bits = length as u32 * DIGIT_BITS;
        let reading = times_power_of_two(&Ball::enclosing(&digits::read(&product), bits), exponent - i64::from(bits));
        reading.widened(rounding + self.error * term.norm)
    }
}
