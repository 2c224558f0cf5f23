//! exp(tG) = Σ Poisson(k; Λt) Pᵏ with P = 1 + G / Λ, in which no number is negative.
//!
//! A sum of products of such numbers has the greatest relative error of any product. So each application of P adds
//! the relative error of its entries and of their roundings, and the value has the sum of those, however small it is.

use qctmc_spec::{Budget, Failure};

use super::{Course, CourseStage};
use crate::checker::evaluate::Real;
use crate::checker::exponential::meter::Meter;
use crate::checker::exponential::readings::Readings;
use crate::checker::generator::Direction;
use crate::checker::kernel::Rows;
use crate::checker::rounding::{UNIT, largest};
use crate::checker::summation::compensated_sum;
use crate::checker::{Route, coordinates};

/// Λ is this much above the fastest rate, so that the diagonal of P loses few digits.
const MARGIN: f64 = 1.125;
/// Probabilities below this are set to zero, as arithmetic is slow near underflow.
const FLUSHED: f64 = 1e-290;
/// A bound on all that is lost by that, and in the Poisson tails, in any run that is short enough to be started.
const NEGLECTED: f64 = 1e-270;
/// Up to this relative error...
const LARGEST_ERROR: f64 = 0.01;
/// ...products of errors make it larger by this factor at most.
const SECOND_ORDER: f64 = 1.02;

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

/// The values from the start, at these durations of the last stage.
pub fn values(course: &Course, times: &[f64], budget: &Budget) -> Result<Vec<Real>, Failure> {
    let mut run = Run::new(course, Direction::Forward, &course.start, budget)?;
    let Some((last, earlier)) = course.stages.split_last() else { return Ok(Vec::new()) };
    for stage in earlier {
        let evolved = run.through(stage)?;
        run.arrivals.extend(stage.onward.iter().map(|&(from, to)| (to, evolved[from])));
    }
    let gains = Readings::new(&[], course.worth.clone());
    let sizes = Readings::new(&[], course.worth.iter().map(|&(at, worth)| (at, Real::exact(worth.most()))).collect());
    let mut read = Vec::new();
    run.visit_powers(last, |_, power| read.push((gains.of(power), sizes.of(power).mid)))?;
    Ok(times.iter().map(|time| weighted(&read, last.rate() * time, run.relative)).collect())
}

/// By coordinate of the first stage, the value from there.
pub fn effect(course: &Course, budget: &Budget) -> Result<Vec<Real>, Failure> {
    let (mut run, mut evolved) = (Run::new(course, Direction::Backward, &course.worth, budget)?, None::<Vec<f64>>);
    for stage in course.stages.iter().rev() {
        if let Some(later) = evolved {
            run.arrivals.extend(stage.onward.iter().map(|&(from, to)| (from, later[to])));
        }
        evolved = Some(run.through(stage)?);
    }
    let enclosed = |value: f64| Real::new(value, SECOND_ORDER * run.relative * value + NEGLECTED);
    Ok(evolved.into_iter().flatten().map(enclosed).collect())
}

/// A vector on its way through the stages.
struct Run<'a> {
    direction: Direction,
    /// What comes into the next stage, by coordinate. A coordinate may get several parts.
    arrivals: Vec<(usize, f64)>,
    /// The relative error of each number so far.
    relative: f64,
    meter: Meter<'a>,
}

impl<'a> Run<'a> {
    fn new(
        course: &Course,
        direction: Direction,
        first: &[(usize, Real)],
        budget: &'a Budget,
    ) -> Result<Self, Failure> {
        let mut meter = Meter::new(budget, f64::INFINITY);
        meter.expect(seconds(course))?;
        let relative = largest(first.iter().map(|&(_, value)| relative_error(value)));
        Ok(Run { direction, arrivals: first.iter().map(|&(at, value)| (at, value.mid)).collect(), relative, meter })
    }

    /// The arrivals after the whole time of a stage.
    fn through(&mut self, stage: &CourseStage) -> Result<Vec<f64>, Failure> {
        let (weights, mut sum) = (poisson(stage.rate() * stage.time), vec![0.0; stage.equations.len()]);
        self.visit_powers(stage, |step, power| coordinates::add(&mut sum, weights[step], power))?;
        Ok(sum)
    }

    /// Shows each Pᵏ times the arrivals, and counts the error of those and of their Poisson mean.
    fn visit_powers(&mut self, stage: &CourseStage, mut visit: impl FnMut(usize, &[f64])) -> Result<(), Failure> {
        let [mut vector, mut next, mut of_merging] = [(); 3].map(|()| vec![0.0; stage.equations.len()]);
        for (at, value) in self.arrivals.drain(..) {
            vector[at] += value;
            of_merging[at] += UNIT;
        }
        let (rows, of_step) = matrix(stage, self.direction);
        let steps = last_step(stage.rate() * stage.time) as usize;
        // A Poisson weight has five roundings for each step at most, and the sum of the terms has one.
        let of_weights = 6.0 * UNIT * steps as f64 + 4.0 * UNIT;
        self.relative += largest(of_merging) + steps as f64 * of_step + of_weights;
        if self.relative > LARGEST_ERROR {
            return Err(Failure::GaveUp("uniformisation needs numbers that are certainly positive".into()));
        }
        for step in 0..=steps {
            self.meter.spend(stage.step_seconds())?;
            visit(step, &vector);
            rows.apply(&vector, &mut next);
            vector.iter_mut().zip(&next).for_each(|(old, &new)| *old = if new < FLUSHED { 0.0 } else { new });
        }
        Ok(())
    }
}

/// The mean of readings, each with the size that its relative error applies to.
fn weighted(read: &[(Real, f64)], mean: f64, relative: f64) -> Real {
    let (mut value, mut error) = (0.0, NEGLECTED);
    for (weight, &(reading, size)) in poisson(mean).into_iter().zip(read) {
        value += weight * reading.mid;
        error += SECOND_ORDER * weight * (reading.radius + relative * size);
    }
    Real::new(value, error)
}

/// Infinite for a number that may be zero or negative.
fn relative_error(number: Real) -> f64 {
    if number.is_positive() { number.radius / number.least() } else { f64::INFINITY }
}

/// P or its transpose, and the relative error that one application adds.
fn matrix(stage: &CourseStage, direction: Direction) -> (Rows, f64) {
    let (equations, rate) = (&stage.equations, Real::exact(stage.rate()));
    let staying: Vec<Real> = equations.diagonal.iter().map(|&entry| Real::exact(1.0) + entry / rate).collect();
    let of_diagonal = largest(staying.iter().copied().map(relative_error));
    let of_others = largest(equations.columns.items().iter().map(|term| relative_error(term.factor) + UNIT));
    let diagonal = staying.iter().map(|entry| entry.mid).collect();
    let rows = Rows::new(diagonal, &equations.rows(direction, |factor| factor / rate.mid), Route::Automatic);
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
