//! The dense propagator, for one time or for many.

use qctmc_spec::{Budget, Failure};

use super::readings::Readings;
use super::squaring::Squared;
use super::{STIFF, Task};
use crate::checker::generator::{Direction, Generator};
use crate::checker::kernel::Cost;
use crate::checker::rounding::{UNIT, useful};

/// How far a time may be from its place among evenly spaced ones, in roundings.
const UNEVEN: f64 = 4.0;

/// The time from one reading to the next, if one propagator can serve for all after the first.
fn even_gap(times: &[f64]) -> Option<f64> {
    let [first, .., last] = *times else { return None };
    let gap = (last - first) / (times.len() - 1) as f64;
    let is_even = |(k, time): (usize, &f64)| (first + k as f64 * gap - time).abs() <= UNEVEN * UNIT * time;
    (gap > 0.0 && times.iter().enumerate().all(is_even)).then_some(gap)
}

pub fn cost(generator: &Generator, time: f64, times: &[f64]) -> Cost {
    let count = times.len().max(1) as f64;
    let (propagators, uses) = if even_gap(times).is_some() { (2.0, count / 2.0) } else { (count, 1.0) };
    let (bytes, seconds) = Squared::cost(generator, time.min(f64::MAX), uses);
    Cost { bytes, seconds: propagators * seconds }
}

/// Evolves the vector, and returns the error that this adds.
pub fn evolve(
    task: &Task,
    time: f64,
    vector: &mut [f64],
    readings: &mut Readings,
    budget: &Budget,
) -> Result<f64, Failure> {
    let (generator, times) = (task.generator, readings.times);
    let from_start = |time: f64, vector: &mut [f64]| {
        let error = Squared::new(generator, time.min(f64::MAX), task.direction, budget)?.advance(vector);
        let unfinished = match task.direction {
            _ if time.is_finite() => 0.0,
            Direction::Forward => generator.possible_change(vector),
            Direction::Backward => f64::INFINITY,
        };
        useful(error + unfinished, STIFF)
    };
    if let Some(gap) = even_gap(times) {
        let (onward, mut evolved) =
            (Squared::new(generator, gap, task.direction, budget)?, from_start(times[0], vector)?);
        let (mut error, speed) = (evolved, generator.most(|node| node.scale) * generator.norm(vector, task.direction));
        readings.take_until(times[0], vector, error);
        for &time in &times[1..] {
            evolved += onward.advance(vector);
            // The test of evenness has two roundings, and the time has one.
            error = useful(evolved + (UNEVEN + 3.0) * UNIT * time * speed, STIFF)?;
            readings.take_until(time, vector, error);
        }
        return Ok(error);
    }
    while let Some(earlier) = readings.next_time().filter(|&earlier| earlier < time) {
        let mut copy = vector.to_vec();
        let error = from_start(earlier, &mut copy)?;
        readings.take_until(earlier, &copy, error);
    }
    let error = from_start(time, vector)?;
    readings.take_until(time, vector, error);
    Ok(error)
}
