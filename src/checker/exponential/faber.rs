//! The action of the exponential on a vector, as a series of the Faber polynomials of an ellipse.
//!
//! The ellipse has the half axes a (real) and b (imaginary) and touches the origin from the left. The series needs
//! about tb + 8·sqrt(ta) terms. With b = 0 it is Chebyshev's, which makes decay cheap; with a = 0 it takes one term
//! for each radian of oscillation; with a = b it is uniformisation.
//!
//! The ellipse is only a guess, and the estimate does not rest on it. The partial sum solves the master equation up
//! to a residual made of its last two terms and each term's rounding; evolution does not increase the norm, so the
//! error is at most the integral of that residual, for which the norms of the terms are measured. A poor guess shows
//! as terms that grow, and the step is then taken again with a wider ellipse or a shorter time.

use qctmc_spec::{Budget, Failure};

use super::STIFF;
use crate::checker::Options;
use crate::checker::generator::{Direction, Generator};
use crate::checker::kernel::{Kernel, vectorised};
use crate::checker::rounding::{UNDERFLOW, UNIT, useful};

/// How much larger than the vector the terms may be on average. Rounding errors grow by as much.
const GROWTH: f64 = 24.0;
/// The most that ta and tb may be in one step, which limits it to some thousands of terms.
const LONGEST: (f64, f64) = (3e5, 2e3);

pub struct Action<'a> {
    generator: &'a Generator<'a>,
    kernel: Kernel,
    direction: Direction,
    budget: &'a Budget,
    time: f64,
    /// The largest `Site::scale` and `Site::uncertainty`, and `Generator::application_rounding`.
    scale: f64,
    uncertainty: f64,
    rounding: f64,
    /// The half axes.
    a: f64,
    b: f64,
    /// No eigenvalue has a larger imaginary part.
    widest: f64,
    /// Steps last `time / 2^halvings`, so they add up exactly.
    halvings: i32,
    /// The sum, two terms, and the generator applied to a term.
    buffers: [Vec<f64>; 4],
}

struct Step {
    error: f64,
    growth: f64,
}

impl<'a> Action<'a> {
    /// A cautious guess at the number of applications, for an ellipse that has had to widen.
    pub fn terms(generator: &Generator, time: f64) -> f64 {
        let (a, b) = (time * generator.most(|site| site.decay), time * generator.most(|site| site.spread));
        1.3 * b + 0.2 * a + 9.0 * a.sqrt() + 10.0
    }

    pub fn new(generator: &'a Generator, time: f64, direction: Direction, options: &'a Options) -> Self {
        let (a, spread) = (generator.most(|site| site.decay), generator.most(|site| site.spread));
        let halvings = (time * (a / LONGEST.0).max(spread / LONGEST.1)).log2().ceil().max(0.0) as i32;
        Action {
            generator,
            kernel: Kernel::new(generator, direction, options.route),
            direction,
            budget: &options.budget,
            time,
            scale: generator.most(|site| site.scale),
            uncertainty: generator.most(|site| site.uncertainty),
            rounding: generator.application_rounding(),
            a,
            b: spread + a.min(a.sqrt() / (time * 0.5f64.powi(halvings)).max(f64::MIN_POSITIVE).sqrt()),
            widest: 1.1 * spread + a,
            halvings,
            buffers: std::array::from_fn(|_| vec![0.0; generator.len()]),
        }
    }

    pub fn advance(&mut self, vector: &mut Vec<f64>) -> Result<f64, Failure> {
        // `done` is a multiple of the share of one step.
        let (mut done, mut error, mut patience, mut calm) = (0.0, 0.0, 1, 0);
        while done < 1.0 {
            let share = 0.5f64.powi(self.halvings);
            let time = self.time * share;
            let Some(step) = self.attempt(vector, time, (done, share))? else {
                self.retreat(time)?;
                (patience, calm) = (patience + patience.min(calm), 0);
                continue;
            };
            std::mem::swap(vector, &mut self.buffers[0]);
            (done, error) = (done + share, useful(error + step.error, STIFF)?);
            if done < 1.0 && self.direction == Direction::Forward {
                let change = self.generator.possible_change(vector);
                if change <= error {
                    return Ok(error + change);
                }
            }
            calm = if step.growth < GROWTH.sqrt() { calm + 1 } else { 0 };
            let has_room = 2.0 * time * (self.a / LONGEST.0).max(self.b / LONGEST.1) <= 1.0;
            if calm >= patience && has_room && self.halvings > 0 && done % (2.0 * share) == 0.0 {
                self.halvings -= 1;
            }
        }
        Ok(error)
    }

    /// Widens the ellipse while that is cheaper than shortening the step.
    fn retreat(&mut self, time: f64) -> Result<(), Failure> {
        let balanced = 6.0 * (self.a * time).sqrt() + 4.0;
        if self.b * time < balanced && self.b < self.widest {
            self.b = (2.0 * self.b).min(self.widest);
        } else if time * self.scale > 0.1 && self.halvings < 50 {
            (self.b, self.halvings) = ((1.1 * self.b).min(self.widest), self.halvings + 1);
        } else {
            return Err(Failure::GaveUp("the series for the exponential does not converge in f64".into()));
        }
        Ok(())
    }

    /// Leaves the evolved vector in the first buffer, unless the terms grow too much.
    fn attempt(&mut self, vector: &[f64], time: f64, (done, share): (f64, f64)) -> Result<Option<Step>, Failure> {
        let series = Series::new(time * self.a, time * self.b);
        let (generator, direction) = (self.generator, self.direction);
        let [sum, previous, current, applied] = &mut self.buffers;
        sum.fill(0.0);
        previous.fill(0.0);
        current.copy_from_slice(vector);
        let start = generator.norm(vector, direction);
        // So small a vector may underflow in the terms, and is as good as gone.
        if start < UNIT * UNIT {
            return Ok(Some(Step { error: start, growth: 1.0 }));
        }
        let (factor, shift) = (time / series.radius, 1.0 + series.shape);
        let per_term = self.rounding * self.scale * factor + 3.0 * UNIT + UNDERFLOW * factor * sum.len() as f64 / start;
        let even = start * series.weights.iter().sum::<f64>();
        let (mut norm, mut weighted, mut summed) = (start, 0.0, 0.0);
        for k in 0..series.coefficients.len() - 1 {
            if k % 16 == 15 {
                self.budget.advance(done + share * k as f64 / series.coefficients.len() as f64)?;
            }
            self.kernel.apply(current, applied);
            let (coefficient, back) = (series.coefficients[k], if k == 1 { 2.0 * series.shape } else { series.shape });
            let next_norm = vectorised(
                #[inline(always)]
                || {
                    for (((sum, previous), current), applied) in
                        sum.iter_mut().zip(previous.iter_mut()).zip(current.iter()).zip(applied.iter())
                    {
                        *sum += coefficient * current;
                        *previous = factor * applied + shift * current - back * *previous;
                    }
                    generator.norm(previous, direction)
                },
            );
            std::mem::swap(previous, current);
            weighted += series.weights[k] * norm.max(next_norm);
            summed += coefficient.abs() * norm;
            if !(next_norm.is_finite() && weighted <= GROWTH * even) {
                return Ok(None);
            }
            let rounding = per_term * weighted + UNIT * summed * (2.0 + (k as f64).sqrt());
            let truncation = series.weights[k] * next_norm + 2.0 * series.weights[k + 1] * norm;
            if truncation <= 0.25 * rounding {
                let error = rounding + truncation + time * self.uncertainty * start;
                return Ok(Some(Step { error, growth: weighted / even }));
            }
            norm = next_norm;
        }
        Ok(None)
    }
}

/// exp(tG) = Σ c_k F_k(Z) with Z = tG / radius + 1 + shape, F_0 = 1, F_1 = Z, F_2 = Z F_1 - 2·shape and
/// F_(k+1) = Z F_k - shape · F_(k-1).
struct Series {
    radius: f64,
    shape: f64,
    coefficients: Vec<f64>,
    /// radius / t times the integral of |c_k| over the step: what an error in term k costs.
    weights: Vec<f64>,
}

impl Series {
    /// The half axes are multiplied by the time.
    fn new(a: f64, b: f64) -> Series {
        let a = a.max(1e-3);
        // The shape has few digits, so that 1 + shape is exact.
        let (radius, shape) = ((a + b) / 2.0, (1.0 + (a - b) / (a + b)) - 1.0);
        let count = (b + 13.0 * a.sqrt() + 13.0 * b.cbrt() + 24.0) as usize;
        // The c_k are the Laurent coefficients of exp(radius · (w + shape / w - 1 - shape)). Miller's recurrence
        // gives their ratios, and w = 1 their sum.
        let mut coefficients = vec![0.0; count + 2];
        coefficients[count] = 1e-100;
        for k in (1..=count).rev() {
            coefficients[k - 1] = k as f64 / radius * coefficients[k] + shape * coefficients[k + 1];
            if coefficients[k - 1].abs() > 1e100 {
                coefficients[k - 1..].iter_mut().for_each(|c| *c *= 1e-100);
            }
        }
        let mirrored = std::iter::successors(Some(shape), |power| Some(power * shape));
        let terms = coefficients[1..].iter().zip(mirrored).map(|(c, power)| c * (1.0 + power));
        let total = coefficients[0] + crate::checker::rounding::compensated_sum(terms);
        // The last ones still feel the arbitrary start of the recurrence.
        coefficients.truncate(count - 4);
        coefficients.iter_mut().for_each(|c| *c /= total);
        let (mut weights, mut tail, mut weight) = (vec![0.0; coefficients.len()], 0.0, 0.0);
        for k in (0..weights.len()).rev() {
            weight = tail + shape.max(0.0) * weight;
            (weights[k], tail) = (weight, tail + coefficients[k].abs());
        }
        // The very last have no tail to go by.
        coefficients.truncate(count - 7);
        Series { radius, shape, coefficients, weights }
    }
}
