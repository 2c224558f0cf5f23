//! Applies the exponential of a generator to a vector, in the way that is likely to be the cheapest.

mod digits;
mod entrywise;
mod fixed;
mod march;
mod series;
mod squaring;
mod survey;
#[cfg(test)]
pub(crate) mod testing;
#[cfg(test)]
mod tests;
mod way;
mod weight;

use qctmc_spec::Failure;
use rug::Rational;

use crate::Route;
use crate::proof::ball::{Ball, Mag};
use crate::proof::sparse::Sparse;
use crate::steering::meter::{Cost, Meter};
use crate::steering::profile::overhead;
pub(crate) use digits::DIGIT_BITS;
use entrywise::Dense;
pub(crate) use fixed::Vector;
use march::March;
pub(crate) use march::{Ellipse, HEADROOM_BITS, Resolvent};
pub(crate) use survey::Survey;
use way::{Trial, Way};

/// The most bits that any part of the oracle works with. They fit in the longest fixed-point number.
pub(crate) const MAX_BITS: u32 = 200_000;

/// How well, and how, an evolution is to be computed.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Accuracy {
    /// Errors are meant to stay below 2^-bits of the input. The bounds that are returned hold in any case.
    pub bits: u32,
    /// The precision of balls.
    pub precision: u32,
    /// At least the norm, induced by the 1-norm, of the exact evolution between any two moments.
    pub growth: Mag,
    pub route: Route,
}

/// The steps of a Riemann sum: each applies the exponential, and adds the step's length times `edges` of the result.
#[derive(Clone, Copy)]
pub(crate) struct Sampling<'a> {
    pub edges: &'a Sparse<'a>,
    pub steps: u32,
    /// Whether the two halves of a step are swapped, as in the transposed map.
    pub samples_first: bool,
}

/// A way that costs at most so many times the least that a march does is taken without a look at the march.
const QUICK_RATIO: f64 = 8.0;

enum Method<'a> {
    FixedPoint(Way<'a>),
    Entrywise,
}

/// A map e^(tG), or a Riemann sum of such steps, with the way chosen to apply it.
pub(crate) struct Exponential<'a> {
    generator: &'a Sparse<'a>,
    /// The time of one step.
    time: Rational,
    sampling: Option<Sampling<'a>>,
    accuracy: Accuracy,
    /// It comes first. The method is there if it is not, or if it may hand over.
    trial: Option<Trial<'a>>,
    method: Option<Method<'a>>,
    pub cost: Cost,
}

impl<'a> Exponential<'a> {
    pub fn new(
        generator: &'a Sparse<'a>,
        total: &Rational,
        sampling: Option<Sampling<'a>>,
        accuracy: Accuracy,
    ) -> Self {
        let Accuracy { precision, growth, route, .. } = accuracy;
        let steps = sampling.map_or(1, |sampling| sampling.steps);
        let (time, uses) = (Rational::from(total / steps), f64::from(steps));
        let bits = f64::from(accuracy.bits) + growth.log2() + uses.log2();
        let sampled = sampling.map_or(0, |sampling| sampling.edges.entries.len()) as f64;

        let entrywise = || (Method::Entrywise, entrywise::cost(generator, &time, uses.log2(), precision));
        let fixed_point = || {
            let (way, cost) = Way::choose(generator, &time, uses, bits, accuracy);
            (Method::FixedPoint(way), cost + Cost::of_balls(0.0, uses * sampled, precision))
        };
        let march = || March::new(generator, &time, bits, route);
        let alone = |(method, cost)| (None, Some(method), cost);
        let (trial, method, cost) = match route {
            Route::Entrywise => alone(entrywise()),
            // Only this way takes a power of a whole step of the sum, in place of taking the steps one by one.
            Route::Cheapest if steps > 1 => {
                alone(std::cmp::min_by(fixed_point(), entrywise(), |a, b| a.1.seconds.total_cmp(&b.1.seconds)))
            }
            Route::Series | Route::Squaring => alone(fixed_point()),
            _ if sampling.is_some() => alone(fixed_point()),
            Route::Faber | Route::Laguerre => Trial::against(march(), None),
            Route::Cheapest => match Way::is_worth_a_look(generator).then(fixed_point) {
                Some(quick) if quick.1.seconds <= QUICK_RATIO * overhead(bits) => alone(quick),
                rival => Trial::against(march(), rival),
            },
        };
        Exponential { generator, time, sampling, accuracy, trial, method, cost }
    }

    /// Makes it a march that gives up after so many seconds of estimated work. What has not come to rest by then is one
    /// more local error. A Riemann sum stays as it is.
    pub fn shorten(&mut self, seconds: f64) {
        if self.sampling.is_none() {
            let bits = f64::from(self.accuracy.bits) + self.accuracy.growth.log2();
            let anew = || March::new(self.generator, &self.time, bits, Route::Cheapest);
            let march = self.trial.take().map_or_else(anew, |trial| trial.march);
            self.cost = Cost { seconds: seconds.min(march.itinerary.cost.seconds), ..march.itinerary.cost };
            (self.trial, self.method) = (Some(Trial { march, allowed: seconds, rival: None }), None);
        }
    }

    /// Maps the vector, and returns the sum of the local errors that are not in its radii.
    pub fn apply(&self, vector: &mut Vec<Ball>, meter: &mut Meter<'_>) -> Result<Mag, Failure> {
        if let Some(trial) = &self.trial
            && let Some(arrival) = trial.run((vector, &self.time), None, self.accuracy.precision, meter)?
        {
            *vector = arrival.vector;
            return Ok(arrival.error);
        }
        match self.method.as_ref().expect("a march hands over only to a method") {
            Method::FixedPoint(way) => self.step_by_step(vector, way, meter),
            Method::Entrywise => self.by_powers(vector, meter).map(|()| Mag::ZERO),
        }
    }

    fn step_by_step(&self, vector: &mut Vec<Ball>, way: &Way<'_>, meter: &mut Meter<'_>) -> Result<Mag, Failure> {
        let (map, mut error) = (way.prepare(&self.time, self.accuracy.growth, meter)?, Mag::ZERO);
        self.with_samples(vector, |vector| {
            for step in 0..self.sampling.map_or(1, |sampling| sampling.steps) {
                if step > 0 {
                    *vector = self.sampled(vector);
                }
                let (input, conversion) = Vector::from_balls(vector, way.length());
                let (output, local) = map.apply(input, meter)?;
                *vector = output.to_balls(self.accuracy.precision);
                error += conversion + local;
            }
            Ok(())
        })?;
        Ok(error)
    }

    fn by_powers(&self, vector: &mut Vec<Ball>, meter: &mut Meter<'_>) -> Result<(), Failure> {
        let exponential = Dense::exponential(self.generator, &self.time, self.accuracy.precision, meter)?;
        self.with_samples(vector, |vector| {
            let earlier_steps = self.sampling.map_or(0, |sampling| sampling.steps - 1);
            let mut power: Option<Dense> = None;
            for bit in 0..u32::BITS - earlier_steps.leading_zeros() {
                let next = match power {
                    None => exponential.map_columns(|column| self.sampled(column)),
                    Some(power) => power.times(&power, meter)?,
                };
                if earlier_steps >> bit & 1 == 1 {
                    *vector = next.apply(vector);
                }
                power = Some(next);
            }
            *vector = exponential.apply(vector);
            Ok(())
        })
    }

    /// Adds the one sample that does not lie between two exponentials, before or after `inner` applies the rest.
    fn with_samples(
        &self,
        vector: &mut Vec<Ball>,
        inner: impl FnOnce(&mut Vec<Ball>) -> Result<(), Failure>,
    ) -> Result<(), Failure> {
        let Some(Sampling { samples_first, .. }) = self.sampling else { return inner(vector) };
        if samples_first {
            *vector = self.sampled(vector);
        }
        inner(vector)?;
        if !samples_first {
            *vector = self.sampled(vector);
        }
        Ok(())
    }

    fn sampled(&self, vector: &[Ball]) -> Vec<Ball> {
        let step = Ball::enclosing(&self.time, self.accuracy.precision);
        let scaled: Vec<Ball> = vector.iter().map(|entry| entry * &step).collect();
        let mut sum = vector.to_vec();
        self.sampling.iter().for_each(|sampling| sampling.edges.add_product(&scaled, &mut sum));
        sum
    }
}

fn check_length(length: usize) -> Result<(), Failure> {
    if length > digits::MAX_LENGTH { Err(too_many_bits()) } else { Ok(()) }
}

pub(crate) fn too_many_bits() -> Failure {
    Failure::Limit(format!("this needs numbers of more than {MAX_BITS} bits, which is the oracle's limit"))
}
