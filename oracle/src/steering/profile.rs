//! What is planned for a march before it starts: the length of its numbers, and an estimate of its cost.

use std::f64::consts::LN_2;

use super::meter::Cost;
use super::pace::{Stride, chance_seconds};
use super::resolvents::Resolvents;
use crate::Route;
use crate::proof::ball::Mag;
use crate::proof::exponential::DIGIT_BITS;
use crate::proof::sparse::{Rows, Sparse};

/// The least room, in bits, for terms that grow.
const LEAST_SPARE_BITS: f64 = 5.0;
/// A march that is estimated at more seconds than this forgoes some of the asked bits, if that saves a digit.
const LONG_SECONDS: f64 = 1.0;
/// That many at most. They come out of the bits that a run aims at beyond those that are needed.
const FORGONE_BITS: f64 = 12.0;
/// Beyond so many terms, the estimate looks at what resolvents would cost.
const MANY_TERMS: f64 = 1e6;

/// The estimated seconds for a pass of the kernel, with the addition of its result to a sum.
pub(crate) fn pass_seconds(rows: f64, entries: f64, length: usize) -> f64 {
    let length = length as f64;
    let product = 0.25 * length * (length + 1.0);
    1e-9 * (entries * (0.3 + product) + rows * (8.0 * length + product)) + 1e-6
}

/// The seconds that even the shortest march takes, whatever the size of the generator.
pub(crate) fn overhead(bits: f64) -> f64 {
    2.0 * bits.max(50.0) * chance_seconds(2 + (bits / f64::from(DIGIT_BITS)) as usize)
}

/// The sizes of a generator.
#[derive(Clone, Copy)]
pub(crate) struct Profile {
    pub rows: f64,
    pub entries: f64,
    /// The entries at any one place add up to less than half of 2 to this power.
    pub exponent: i64,
    /// The norm of the midpoints.
    pub norm: Mag,
    /// μ. No eigenvalue is larger than twice this, and those of a classical chain lie within μ of -μ.
    pub rate: Mag,
    /// Whether decay, and not oscillation, makes up that rate.
    pub is_damped: bool,
}

impl Profile {
    /// The rate is at least `least`.
    pub fn new(Rows { table, entries }: &Rows<'_>, least: Mag) -> Profile {
        let sizes: Vec<Mag> = table.iter().map(|ball| Mag::from_float(ball.midpoint())).collect();
        let unit = sizes.iter().copied().fold(least, Mag::max).exponent_above();
        let sizes: Vec<f64> = sizes.iter().map(|size| size.shifted(-unit).to_f64()).collect();
        let (mut columns, mut widest_row, mut decay) = (vec![0.0; entries.len()], 0.0f64, 0.0f64);
        for (row, entries) in entries.iter().enumerate() {
            let (mut sum, mut diagonal) = (0.0, 0.0);
            for &(column, value) in entries {
                let size = sizes[value as usize];
                columns[column as usize] += size;
                sum += size;
                diagonal += if column as usize == row { size } else { 0.0 };
            }
            (widest_row, decay) = (widest_row.max(sum), decay.max(diagonal));
        }
        let widest_column = columns.into_iter().fold(0.0, f64::max);
        // The margin covers the rounding of the sums.
        let scaled = |sum: f64| Mag::from_f64(sum * 1.001).shifted(unit);
        let narrower = widest_column.min(widest_row);
        let rate = scaled(narrower).shifted(-1).max(least);
        Profile {
            rows: entries.len() as f64,
            entries: entries.items().len() as f64,
            exponent: rate.exponent_above() + 2,
            norm: scaled(widest_column),
            rate,
            is_damped: decay >= 0.45 * narrower,
        }
    }

    pub fn pass_seconds(&self, length: usize) -> f64 {
        pass_seconds(self.rows, self.entries, length)
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Itinerary {
    pub profile: Profile,
    pub route: Route,
    /// μ times the whole time.
    pub span: Mag,
    /// The digits of a fixed-point number.
    pub length: usize,
    /// The error is meant to stay below 2^-bits of the input.
    pub bits: f64,
    /// How many bits the terms may grow.
    pub spare_bits: f64,
    /// Of a march that does not end early.
    pub cost: Cost,
    /// See [`overhead`].
    pub overhead: f64,
}

impl Itinerary {
    pub fn new(generator: &Sparse<'_>, rows: &Rows<'_>, time: Mag, bits: f64, route: Route) -> Itinerary {
        // A step that is far shorter than 1/μ would need weights of extreme sizes.
        let least = Mag::power_of_two(if time.is_zero() { 0 } else { -8 - time.exponent_above() });
        let profile = Profile::new(rows, least);
        let span = profile.rate * time;
        // A term is rounded in each entry and each row, and there are about μ of them in a unit of time.
        let ulps = (profile.entries + 5.0 * profile.rows + 1.0) * (bits + 100.0) / 2.0;
        let needed = bits + ulps.log2() + (span + Mag::from_f64(4.0 * bits)).log2();
        let with_length = |length: usize| {
            let room = length as f64 * f64::from(DIGIT_BITS) - needed;
            let spare_bits = room.max(LEAST_SPARE_BITS);
            let bytes = 8.0 * profile.entries + profile.rows * (32.0 + 80.0 * length as f64);
            let (bits, cost) = (bits + room - spare_bits, Cost { seconds: 0.0, bytes });
            let overhead = overhead(bits);
            let mut itinerary = Itinerary { profile, route, span, length, bits, spare_bits, cost, overhead };
            let terms = Stride::usual(&itinerary).terms_ahead(span.to_f64(), profile.is_damped);
            let setup = 1e-8 * profile.entries + 30.0 * profile.pass_seconds(length);
            itinerary.cost.seconds = setup + terms * (profile.pass_seconds(length) + 1.5 * chance_seconds(length));
            itinerary
        };
        let digits = |bits: f64| (bits / f64::from(DIGIT_BITS)).ceil().clamp(2.0, 1e9) as usize;
        let mut best = with_length(digits(needed + LEAST_SPARE_BITS));
        let is_long = best.cost.seconds > LONG_SECONDS;
        let shorter = is_long.then(|| digits(needed + LEAST_SPARE_BITS - FORGONE_BITS));
        for other in shorter.into_iter().chain([best.length + 1]).map(with_length) {
            if other.cost.seconds < best.cost.seconds {
                best = other;
            }
        }
        if route == Route::Cheapest && best.cost.seconds > MANY_TERMS * profile.pass_seconds(best.length) {
            best.cost.seconds = best.cost.seconds.min(Resolvents::whole_seconds(generator, &best));
        }
        best
    }

    /// Each time at which a form is read needs weights of its own.
    pub fn add_samples(&mut self, count: f64) {
        let last_step = (2.0 * self.nats() * self.span.to_f64()).sqrt().min(20.0 * self.nats());
        self.cost.seconds += count * (self.overhead / 2.0 + last_step * chance_seconds(self.length));
    }

    /// How far below the input, in natural logarithms, the series of a step is cut if another step may follow. What is
    /// cut off is rough, and must not hide that the vector has become stationary.
    pub fn nats(&self) -> f64 {
        (self.bits + self.span.log2().max(0.0) + 4.0).max(8.0) * LN_2
    }
}
