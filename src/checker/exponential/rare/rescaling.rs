//! Each probability is multiplied by a weight z, which is about the most that its state can contribute to the value.
//!
//! Let z be at least what each state is worth in the end, and let Σ_i z_i |G_ij| - z_j |G_jj| <= θ z_j for each j, with
//! the sum over the terms off the diagonal. Then the norm Σ z_j |x_j| grows by e^(θt) at most, and bounds the value.
//! The products z_j x_j follow equations of their own, which the usual series solve with the usual estimate. Times
//! e^(θt), that is an estimate relative to the weights of the start. θ is measured, so poor weights only make it wide.
//! Backward the same equations evolve each value divided by its state's weight, and the greatest of those grows as little.
//!
//! The least weights for θ = 1/t are the worths at the best moment to stop, discounted at that rate. Gauss and Seidel's
//! sweeps rise towards them: quickly near the target, and slowly where the chain usually is. There the weights are
//! all about the same, so one constant makes up for what the sweeps have not reached.

use qctmc_spec::Failure;

use super::{Course, CourseStage, SMALLEST};
use crate::checker::evaluate::Real;
use crate::checker::exponential::equations::Equations;
use crate::checker::exponential::explicit::Explicit;
use crate::checker::exponential::march::{Form, March};
use crate::checker::exponential::meter::Meter;
use crate::checker::exponential::readings::Readings;
use crate::checker::exponential::{FORCED_SECONDS, window};
use crate::checker::generator::Direction;
use crate::checker::lists::Lists;
use crate::checker::rounding::{UNDERFLOW, UNIT, largest};
use crate::checker::summation::Sum;
use crate::checker::{Options, Route};

/// The least weight. Ratios of weights then stay in range.
const LIGHTEST: f64 = 1e-280;
/// The sweeps end once the constant is at most this many times a lower bound on the value...
const CLOSE: f64 = 100.0;
/// ...or, after this many, once it has stopped falling and is at most so many times that bound...
const PATIENT: (usize, f64) = (200, 1e6);
/// ...and at the latest after this many, or this many seconds.
const MOST_SWEEPS: usize = 20_000;
const MOST_SECONDS: f64 = 20.0;

/// The values at these durations of the last stage. The last of them is at least `known`.
pub fn values(course: &Course, times: &[f64], known: f64, options: &Options) -> Result<Vec<Real>, Failure> {
    let mut meter = meter(options);
    let least = |index: usize, weights: &[f64]| match index {
        0 => known.max(course.start.iter().map(|&(at, value)| weights[at] * value.most()).sum()),
        _ => known.max(weights[course.stages[index].first]),
    };
    let weights = all_weights(course, &least, &mut meter)?;
    // The start is scaled to the norm 1, and the result is scaled back.
    let unit = Real::exact(course.start.iter().map(|&(at, value)| weights[0][at] * value.most()).sum());
    let scaled = |&(at, value): &(usize, Real)| (at, value * (Real::exact(weights[0][at]) / unit));
    let mut arrivals: Vec<(usize, Real)> = course.start.iter().map(scaled).collect();
    // Each error is multiplied by the growth of all stages, wherever it was made.
    let (mut error, mut growth, mut readings) = (0.0, 0.0, Readings::default());
    for (index, (stage, own)) in course.stages.iter().zip(&weights).enumerate() {
        let mut sums = vec![Real::ZERO; own.len()];
        arrivals.drain(..).for_each(|(at, value)| sums[at] = sums[at] + value);
        error += sums.iter().map(|sum| sum.radius).sum::<f64>();
        let mut vector: Vec<f64> = sums.iter().map(|sum| sum.mid).collect();

        let equations = rescaled(stage, own, &mut growth)?;
        let later = weights.get(index + 1);
        if later.is_none() {
            let probe = course.worth.iter().map(|&(at, worth)| (at, worth / Real::exact(own[at])));
            readings = Readings::new(times, probe.collect());
        }
        let added = window::evolve(&equations, stage.time, &mut vector, &mut readings, (options.route, &mut meter))?;
        if let Some(later) = later {
            error += added;
            let ratio = |from: usize, to: usize| Real::exact(later[to]) / Real::exact(own[from]);
            arrivals.extend(stage.onward.iter().map(|&(from, to)| (to, Real::exact(vector[from]) * ratio(from, to))));
        }
    }
    let value = |read: Real| Real::new(read.mid, (read.radius + error) * growth.exp()) * unit;
    Ok(readings.values.into_iter().map(value).collect())
}

/// By coordinate of the first stage, the value from there. The weights are made for the coordinates that are `wanted`.
pub fn effect(course: &Course, wanted: &[usize], options: &Options) -> Result<Vec<Real>, Failure> {
    let mut meter = meter(options);
    let least = |index: usize, weights: &[f64]| match index {
        0 => wanted.iter().map(|&at| weights[at]).fold(1.0, f64::min).max(SMALLEST),
        _ => weights.iter().copied().filter(|&weight| weight > SMALLEST).fold(1.0, f64::min),
    };
    let weights = all_weights(course, &least, &mut meter)?;
    // The values after the stage, each divided by its weight in the stage that follows.
    let (mut vector, mut error, mut growth) = (Vec::new(), 0.0, 0.0);
    for (index, (stage, own)) in course.stages.iter().zip(&weights).enumerate().rev() {
        let worths: Vec<(usize, Real)> = match weights.get(index + 1) {
            None => course.worth.iter().map(|&(at, worth)| (at, worth / Real::exact(own[at]))).collect(),
            Some(later) => {
                let ratio = |from: usize, to: usize| Real::exact(later[to]) / Real::exact(own[from]);
                stage.onward.iter().map(|&(from, to)| (from, Real::exact(vector[to]) * ratio(from, to))).collect()
            }
        };
        vector = vec![0.0; own.len()];
        worths.iter().for_each(|&(at, worth)| vector[at] = worth.mid);
        error += largest(worths.iter().map(|(_, worth)| worth.radius));

        let equations = rescaled(stage, own, &mut growth)?;
        let form = Form::explicit(Explicit::new(&equations, Direction::Backward, options.route));
        error += March::new(form, stage.time, options.route).run(&mut vector, &mut Readings::default(), &mut meter)?;
    }
    let value = |(value, &weight): (f64, &f64)| Real::new(value, error * growth.exp()) * Real::exact(weight);
    Ok(vector.into_iter().zip(&weights[0]).map(value).collect())
}

fn meter(options: &Options) -> Meter<'_> {
    Meter::new(&options.budget, if options.route == Route::Rescaled { FORCED_SECONDS } else { f64::INFINITY })
}

/// The equations of a stage with these weights. Their θt is added to `growth`.
fn rescaled(stage: &CourseStage, weights: &[f64], growth: &mut f64) -> Result<Equations, Failure> {
    let equations = stage.equations.rescaled(weights);
    *growth += stage.time * growth_rate(&equations);
    match *growth <= 10.0 {
        true => Ok(equations),
        false => Err(Failure::GaveUp("f64 cannot show that the weights of the states hold".into())),
    }
}

/// From the index of a stage and its weights so far, about the least value that the weights are to serve.
type Least<'a> = &'a dyn Fn(usize, &[f64]) -> f64;

/// By stage. Those of one stage are the worths of the one before.
fn all_weights(course: &Course, least: Least, meter: &mut Meter) -> Result<Vec<Vec<f64>>, Failure> {
    let mut all: Vec<Vec<f64>> = Vec::new();
    for (index, stage) in course.stages.iter().enumerate().rev() {
        let mut worths = vec![0.0; stage.equations.len()];
        match all.last() {
            None => course.worth.iter().for_each(|&(at, worth)| worths[at] = worth.most()),
            Some(later) => stage.onward.iter().for_each(|&(from, to)| worths[from] = later[to]),
        }
        all.push(weights(&stage.equations, stage.time, &worths, |weights| least(index, weights), meter)?);
    }
    all.reverse();
    Ok(all)
}

fn weights(
    equations: &Equations,
    time: f64,
    worths: &[f64],
    least: impl Fn(&[f64]) -> f64,
    meter: &mut Meter,
) -> Result<Vec<f64>, Failure> {
    // By state, where it jumps to before the discount ends the path, with the probabilities.
    let (mut jumps, mut expected_jumps) = (Lists::default(), Vec::new());
    for (own, column) in equations.diagonal.iter().zip(equations.columns.iter()) {
        let leaving = own.mid.abs() + 1.0 / time;
        jumps.push(column.iter().map(|term| (term.row, term.factor.most() / leaving)));
        expected_jumps.push(leaving * time);
    }
    let after_jump = |at: usize, weights: &[f64]| -> f64 {
        jumps[at].iter().map(|&(to, probability)| probability * weights[to as usize]).sum()
    };
    let (len, seconds) = (worths.len(), 2e-9 * (worths.len() + jumps.items().len()) as f64);
    let mut weights: Vec<f64> = worths.iter().map(|worth| worth.max(LIGHTEST)).collect();
    let (mut sweeps, mut constant) = (0, f64::INFINITY);
    loop {
        let pairs = 1 + sweeps / 6;
        meter.expect((4 * pairs) as f64 * seconds)?;
        for _ in 0..pairs {
            meter.spend(2.0 * seconds)?;
            for at in (0..len).rev().chain(0..len) {
                weights[at] = weights[at].max(after_jump(at, &weights));
            }
        }
        sweeps += 2 * pairs;
        // Adding a constant c to all weights lowers Σ z_i G_ij - z_j / t by c / t at least.
        let shortfall = |at: usize| (after_jump(at, &weights) - weights[at]) * expected_jumps[at];
        let before = std::mem::replace(&mut constant, largest((0..len).map(shortfall)));
        let least = least(&weights);
        let has_settled = sweeps >= PATIENT.0 && constant > 0.8 * before && constant <= PATIENT.1 * least;
        if constant <= CLOSE * least || has_settled || sweeps >= MOST_SWEEPS || sweeps as f64 * seconds > MOST_SECONDS {
            return Ok(weights.into_iter().map(|weight| weight + constant).collect());
        }
    }
}

/// θ: a bound on the rate at which the sum of the moduli can grow.
fn growth_rate(equations: &Equations) -> f64 {
    largest(equations.diagonal.iter().zip(equations.columns.iter()).map(|(own, column)| {
        let mut sum = Sum::from(own.mid + own.radius);
        column.iter().for_each(|term| sum += term.factor.most());
        // Each bound was rounded once, and so is their sum.
        sum.value() + 4.0 * UNIT * (own.most() + sum.value().abs()) + UNDERFLOW
    }))
}
