//! exp(tG) = Σ Poisson(k; Λt) Pᵏ with P = 1 + G / Λ, in which no number is negative.
//!
//! A sum of products of such numbers has the greatest relative error of any product. So each application of P adds
//! the relative error of its entries and of their roundings, and the value has the sum of those, however small it is.

use qctmc_spec::{Budget, Failure};

use super::{Course, CourseStage};
use crate::checker::evaluate::Real;
use crate::checker::exponential::meter::Meter;
use crate::checker::exponential::readings::Readings;
use crate::checker::kernel::Rows;
use crate::checker::lists::Lists;
use crate::checker::rounding::{UNIT, largest};
use crate::checker::summation::compensated_sum;
use crate::checker::{Route, coordinates};

/// Λ is this much above the fastest rate, so that the diagonal of P loses few digits.
const MARGIN: f64 = 1.125;
/// Probabilities below this are set to zero, as arithmetic is slow near underflow.
const FLUSHED: f64 = 1e-290;
/// A bound on all that is lost by that, and in the Poisson tails, in any run that is short enough to be started.
const NEGLECTED: f64 = 1e-270;

impl CourseStage {
    /// Λ. With at least one step expected, the tally of a reward stays below the number of steps.
    fn rate(&self) -> f64 {
        (MARGIN * largest(self.equations.diagonal.iter().map(|entry| entry.most()))).max(1.0 / self.time)
    }

    fn step_seconds(&self) -> f64 {
        Rows::most_seconds(2 * self.equations.len(), self.equations.columns.items().len()) + 5e-8
    }
}

/// By Bernstein's inequality, the tail of a Poisson distribution beyond this is below e^-660, or 1e-286.
fn last_step(mean: f64) -> f64 {
    mean + (1320.0 * mean).sqrt() + 440.0
}

pub fn seconds(course: &Course) -> f64 {
    course.stages.iter().map(|stage| last_step(stage.rate() * stage.time) * stage.step_seconds()).sum()
}

pub fn values(course: &Course, times: &[f64], budget: &Budget) -> Result<Vec<Real>, Failure> {
    let mut meter = Meter::new(budget, f64::INFINITY);
    meter.expect(seconds(course))?;
    let mut relative = largest(course.start.iter().map(|start| relative_error(start.1)));
    let mut arrivals: Vec<(usize, f64)> = course.start.iter().map(|&(at, value)| (at, value.mid)).collect();
    let mut values = Vec::new();
    for (index, stage) in course.stages.iter().enumerate() {
        let (mut vector, mut merged) = (vec![0.0; stage.equations.len()], vec![0.0; stage.equations.len()]);
        for (at, value) in arrivals.drain(..) {
            vector[at] += value;
            merged[at] += UNIT;
        }
        let (rows, of_step) = matrix(stage);
        let steps = last_step(stage.rate() * stage.time) as usize;
        // A Poisson weight has five roundings for each step at most, and the sum of the terms has one.
        relative += largest(merged) + steps as f64 * (of_step + 6.0 * UNIT) + 4.0 * UNIT;
        if relative > 0.01 {
            return Err(Failure::GaveUp("uniformisation needs numbers that are certainly positive".into()));
        }
        let mut powers = |visit: &mut dyn FnMut(usize, &[f64])| {
            let mut next = vec![0.0; vector.len()];
            for step in 0..=steps {
                meter.spend(stage.step_seconds())?;
                visit(step, &vector);
                rows.apply(&vector, &mut next);
                vector.iter_mut().zip(&next).for_each(|(old, &new)| *old = if new < FLUSHED { 0.0 } else { new });
            }
            Ok::<(), Failure>(())
        };
        if index + 1 < course.stages.len() {
            let (weights, mut sum) = (poisson(stage.rate() * stage.time), vec![0.0; stage.equations.len()]);
            powers(&mut |step, power| coordinates::add(&mut sum, weights[step], power))?;
            arrivals.extend(stage.onward.iter().map(|&(from, to)| (to, sum[from])));
        } else {
            let gains = Readings::new(&[], course.worth.clone());
            let sizes =
                Readings::new(&[], course.worth.iter().map(|&(at, worth)| (at, Real::exact(worth.most()))).collect());
            let mut read = Vec::new();
            powers(&mut |_, power| read.push((gains.of(power), sizes.of(power).mid)))?;
            values.extend(times.iter().map(|time| weighted(&read, stage.rate() * time, relative)));
        }
    }
    Ok(values)
}

/// The mean of readings, each with the size that its relative error applies to.
fn weighted(read: &[(Real, f64)], mean: f64, relative: f64) -> Real {
    let (mut value, mut error) = (0.0, NEGLECTED);
    for (weight, &(reading, size)) in poisson(mean).into_iter().zip(read) {
        value += weight * reading.mid;
        // Products of errors add less than 2%, as the relative error is below 1%.
        error += 1.02 * weight * (reading.radius + relative * size);
    }
    Real::new(value, error)
}

/// Infinite for a number that may be zero or negative.
fn relative_error(number: Real) -> f64 {
    if number.is_positive() { number.radius / number.least() } else { f64::INFINITY }
}

/// P, and the relative error that one application adds.
fn matrix(stage: &CourseStage) -> (Rows, f64) {
    let (equations, rate) = (&stage.equations, Real::exact(stage.rate()));
    let staying: Vec<Real> = equations.diagonal.iter().map(|&entry| Real::exact(1.0) + entry / rate).collect();
    let of_diagonal = largest(staying.iter().copied().map(relative_error));
    let of_others = largest(equations.columns.items().iter().map(|term| relative_error(term.factor) + UNIT));
    let terms =
        equations.terms().map(|(column, term)| (term.row as usize, (column as u32, term.factor.mid / rate.mid)));
    let diagonal = staying.iter().map(|entry| entry.mid).collect();
    let rows = Rows::new(diagonal, &Lists::grouped(equations.len(), terms), Route::Automatic);
    let of_step = of_diagonal.max(of_others) + rows.roundings() * UNIT;
    (rows, of_step)
}

/// The probabilities up to `last_step`, from the mode outward. Each ratio of neighbours has two roundings, and the
/// mean has two from the time. Near the mode, where their sum comes from, they have made few steps.
fn poisson(mean: f64) -> Vec<f64> {
    let (mode, mut weights) = (mean as usize, vec![0.0; last_step(mean) as usize + 1]);
    weights[mode] = 1.0;
    for k in (mode + 1..weights.len()).chain((0..mode).rev()) {
        let weight =
            if k > mode { weights[k - 1] * (mean / k as f64) } else { weights[k + 1] * ((k + 1) as f64 / mean) };
        weights[k] = if weight < FLUSHED { 0.0 } else { weight };
    }
    let total = compensated_sum(weights.iter().copied());
    weights.into_iter().map(|weight| weight / total).collect()
}
