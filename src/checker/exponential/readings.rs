//! One linear function of the evolving vector, at many times.
//!
//! A step writes the vector at each time within it as a sum of the same terms. So each term is read once, and another
//! time costs only its coefficients.

use super::series::COEFFICIENT_ROUNDINGS;
use crate::checker::evaluate::Real;
use crate::checker::rounding::{UNDERFLOW, UNIT};
use crate::checker::summation::{additions, sum_in_runs};

#[derive(Default)]
pub struct Readings<'t> {
    /// Ascending, up to the whole time of the evolution.
    pub times: &'t [f64],
    /// Coordinates with their factors. No vector's reading is larger than its norm.
    pub probe: Vec<(usize, Real)>,
    /// For the first times, with the error of this evolution.
    pub values: Vec<Real>,
}

/// The vector within a step, as a sum of terms.
pub struct Expansion {
    /// Of each term; none if no time is due.
    pub readings: Vec<Real>,
    /// Those of the terms, at a time since the start of the step.
    pub coefficients: Box<dyn Fn(f64) -> Vec<f64>>,
}

impl<'t> Readings<'t> {
    pub fn new(times: &'t [f64], probe: Vec<(usize, Real)>) -> Self {
        Readings { times, probe, values: Vec::new() }
    }

    /// The same with no values yet, for the vector that has only these of `len` coordinates.
    pub fn restricted(&self, kept: &[usize], len: usize) -> Self {
        let mut places = vec![None; if self.probe.is_empty() { 0 } else { len }];
        kept.iter().enumerate().filter(|_| !self.probe.is_empty()).for_each(|(new, &old)| places[old] = Some(new));
        Readings::new(self.times, self.probe.iter().filter_map(|&(at, factor)| Some((places[at]?, factor))).collect())
    }

    pub fn next_time(&self) -> Option<f64> {
        self.times.get(self.values.len()).copied()
    }

    pub fn is_due_before(&self, end: f64) -> bool {
        self.next_time().is_some_and(|time| time < end)
    }

    pub fn of(&self, vector: &[f64]) -> Real {
        let rounding = (1.0 + additions(self.probe.len())) * UNIT;
        let [sum, error] = sum_in_runs(&self.probe, |[sum, error], &(at, factor)| {
            *sum += factor.mid * vector[at];
            *error += (factor.radius + rounding * factor.mid.abs()) * vector[at].abs();
        });
        Real::new(sum, error + UNDERFLOW * self.probe.len() as f64)
    }

    /// Takes the values at the times before the end of a step, in which the vector has at most this error.
    pub fn take_within(&mut self, (start, end): (f64, f64), expansion: &Expansion, error: f64) {
        while let Some(time) = self.next_time().filter(|&time| time < end) {
            let coefficients = (expansion.coefficients)(time - start);
            let enclosed = coefficients.into_iter().map(|c| Real::new(c, COEFFICIENT_ROUNDINGS * UNIT * c.abs()));
            let sum: Real = enclosed.zip(&expansion.readings).map(|(coefficient, &term)| coefficient * term).sum();
            self.values.push(sum + Real::new(0.0, error));
        }
    }

    /// Takes the vector for that of all times up to this one.
    pub fn take_until(&mut self, end: f64, vector: &[f64], error: f64) {
        let due = self.times.partition_point(|&time| time <= end);
        if due > self.values.len() {
            self.values.resize(due, self.of(vector) + Real::new(0.0, error));
        }
    }

    pub fn widen(&mut self, error: f64) {
        self.values.iter_mut().for_each(|value| *value = *value + Real::new(0.0, error));
    }
}
