//! A classical evolution in coordinates in which a rare outcome is not rare.
//!
//! For weights w > 0 and W = diag(w), o·e^(tG)x = e^(αt) · (o/w)·e^(tH)(Wx), where H = WGW⁻¹ - α. H has no negative
//! entry off its diagonal, as G has none. If none of its columns has a positive sum either, it is the generator of a
//! chain, and its growth is 1. So α is chosen as a bound on the column sums of WGW⁻¹. With w as the chance of the
//! outcome from each state, α is about 1/t, and an absolute error in the new coordinates is a relative one in the old.

#[cfg(test)]
mod tests;

use rug::{Float, Rational};

use super::ball::{Ball, Mag};
use super::sparse::{Entry, Sparse};

pub(crate) struct Tilt {
    weights: Vec<Ball>,
    /// The entries of WGW⁻¹, in the order of those of G.
    entries: Vec<Ball>,
    /// -α.
    diagonal: Ball,
}

impl Tilt {
    /// `None` unless all weights are positive.
    pub fn new(generator: &Sparse<'_>, weights: &[f64], precision: u32) -> Option<Tilt> {
        let weights: Vec<Ball> = weights.iter().map(|&weight| Ball::enclosing(weight, 53)).collect();
        if !weights.iter().all(Ball::is_positive) {
            return None;
        }
        let tilted = |entry: &Entry<'_>| &(entry.value * &weights[entry.row()]) / &weights[entry.column()];
        let entries: Vec<Ball> = generator.entries.iter().map(tilted).collect();
        let mut sums = vec![Ball::zero(precision); generator.size];
        generator.entries.iter().zip(&entries).for_each(|(entry, value)| sums[entry.column()] += value);
        let uppers: Vec<Float> = sums.iter().map(Ball::upper).collect();
        let decay = uppers.iter().filter(|upper| **upper > 0).map(Mag::from_float).fold(Mag::ZERO, Mag::max);
        Some(Tilt { weights, entries, diagonal: -&Ball::new(decay.to_float(), Mag::ZERO) })
    }

    /// H, from G.
    pub fn generator(&self, generator: &Sparse<'_>) -> Sparse<'_> {
        let places = generator.entries.iter().zip(&self.entries);
        let entries = places.map(|(entry, value)| Entry::new(entry.row(), entry.column(), value)).collect();
        Sparse { size: generator.size, entries }.plus_diagonal(&self.diagonal)
    }

    pub fn vector(&self, vector: &[Ball]) -> Vec<Ball> {
        vector.iter().zip(&self.weights).map(|(entry, weight)| entry * weight).collect()
    }

    pub fn form(&self, form: &[Ball]) -> Vec<Ball> {
        form.iter().zip(&self.weights).map(|(entry, weight)| entry / weight).collect()
    }

    /// e^(αt).
    pub fn factor(&self, time: &Rational, precision: u32) -> Ball {
        (-&(&self.diagonal * &Ball::enclosing(time, precision))).exp()
    }
}
