//! The inner loop: a·u + b·v + c·Ĝu in one pass over the rows of Ĝ, the generator divided by a power of two.
//!
//! All sums are sums of integers, so the result does not depend on how the rows are shared among threads.

use std::sync::{LazyLock, Mutex};

use qctmc_spec::Failure;

use super::term::{BLOCK, Term};
use crate::proof::ball::Mag;
use crate::proof::exponential::digits::{self, DIGIT_BITS, MAX_LENGTH, Sum, with_sum};
use crate::proof::exponential::fixed::{Vector, count, ulp};
use crate::proof::lists::{Arrows, Lists};
use crate::proof::sparse::Rows;
use crate::steering::meter::Meter;
use crate::steering::profile::{Profile, pass_seconds};

/// A block whose numbers are all within so many ulps of zero becomes zero, so that noise does not spread.
const NOISE_ULPS: u64 = 16;
/// A pass that is estimated to take longer than this is shared among threads.
const THREADED_SECONDS: f64 = 6e-4;
/// The blocks that a thread takes at a time.
const SHARE: usize = 128;

static THREADS: LazyLock<usize> = LazyLock::new(|| std::thread::available_parallelism().map_or(1, usize::from));

pub(super) struct Kernel<'a> {
    rows: &'a Lists<(u32, u32)>,
    /// The distinct entries. Those at any one place of Ĝ add up to less than 1/2 in size.
    pub table: Vector,
    /// For each block of columns, the blocks of rows in which it has entries.
    targets: Arrows,
    /// At least the norm of the stored matrix.
    norm: Mag,
    /// At least the norm of its difference from the true Ĝ.
    pub error: Mag,
    pub noise_ulps: u64,
    pub threaded_seconds: f64,
}

/// What a pass over some blocks has met.
#[derive(Clone, Copy, Default)]
struct Tally {
    /// The sum of the leading digits of the result, each increased so that it bounds the whole number.
    leading: u128,
    rows: usize,
    entries: usize,
}

impl Tally {
    fn plus(self, other: Tally) -> Tally {
        Tally {
            leading: self.leading + other.leading,
            rows: self.rows + other.rows,
            entries: self.entries + other.entries,
        }
    }
}

impl<'a> Kernel<'a> {
    pub fn new(Rows { table: balls, entries: rows }: &'a Rows<'_>, profile: &Profile, length: usize) -> Kernel<'a> {
        let mut table = Vector::zero(balls.len(), length, profile.exponent);
        for (ball, digits) in balls.iter().zip(table.digits.chunks_exact_mut(length)) {
            digits::write(ball.midpoint(), profile.exponent, digits);
        }
        let (blocks, mut in_column) = (rows.len().div_ceil(BLOCK), vec![0; rows.len()]);
        let (mut arrows, mut latest_target) = (Vec::new(), vec![usize::MAX; blocks]);
        for (row, &(column, _)) in rows.pairs() {
            in_column[column as usize] += 1;
            let (from, to) = (column as usize / BLOCK, row / BLOCK);
            if std::mem::replace(&mut latest_target[from], to) != to {
                arrows.push((from, to as u32));
            }
        }
        // Each entry is off by its cut and its radius.
        let radius = balls.iter().map(|ball| ball.radius()).fold(Mag::ZERO, Mag::max).shifted(-profile.exponent);
        let error = count(in_column.into_iter().max().unwrap_or(0)) * (ulp(length) + radius);
        let (targets, norm) = (Lists::grouped(blocks, arrows.into_iter()), profile.norm.shifted(-profile.exponent));
        Kernel { rows, table, targets, norm, error, noise_ulps: NOISE_ULPS, threaded_seconds: THREADED_SECONDS }
    }

    /// G is Ĝ times 2 to this power.
    pub fn exponent(&self) -> i64 {
        self.table.exponent
    }

    /// Replaces v by a·u + b·v + c·Ĝu, and returns the error. `None`, with nothing done, if a factor has too many bits.
    pub fn combine(
        &self,
        [a, b, c]: [f64; 3],
        u: &Term,
        v: &mut Term,
        meter: &mut Meter<'_>,
    ) -> Result<Option<Mag>, Failure> {
        let size = (Mag::from_f64(a) + Mag::from_f64(c) * self.norm) * u.norm + Mag::from_f64(b) * v.norm;
        let exponent = (size.exponent_above() + 1).max(u.vector.exponent).max(v.vector.exponent);
        let factor = |value: f64, term: &Term| digits::short(value, term.vector.exponent - exponent);
        let (Some(first), Some(second), Some(third)) = (factor(a, u), factor(b, v), factor(c, u)) else {
            return Ok(None);
        };
        v.vector.exponent = exponent;
        self.pass([first, second, third], u, v, meter)?;
        Ok(Some(Mag::from_f64(c) * self.product_error(u) + self.storing_error(exponent)))
    }

    /// Gu, and its error. The norm of the result may be too large for a [`Term`].
    pub fn times(&self, u: &Term, meter: &mut Meter<'_>) -> Result<(Vector, Mag), Failure> {
        let mut product = u.zero_like();
        self.pass([0, 0, 1 << DIGIT_BITS], u, &mut product, meter)?;
        product.vector.exponent += self.exponent();
        let error = self.product_error(u) + self.storing_error(u.vector.exponent);
        Ok((product.vector, error.shifted(self.exponent())))
    }

    /// Of Ĝu: L/4 ulps for each product and less than 1 for each row, and the error of the matrix.
    fn product_error(&self, u: &Term) -> Mag {
        let length = self.table.length;
        let ulps = count(self.rows.items().len() * length).shifted(-2) + count(self.rows.len());
        (ulps * ulp(length)).shifted(u.vector.exponent) + self.error * u.norm
    }

    /// Each number of the result drops its last slot, and may then be taken for noise.
    fn storing_error(&self, exponent: i64) -> Mag {
        (count(self.rows.len()) * Mag::from_f64(self.noise_ulps as f64 + 1.0) * ulp(self.table.length))
            .shifted(exponent)
    }

    fn pass(&self, factors: [i64; 3], u: &Term, v: &mut Term, meter: &mut Meter<'_>) -> Result<(), Failure> {
        let (length, mut sources) = (self.table.length, 0);
        for block in (0..u.is_occupied.len()).filter(|&block| u.is_occupied[block]) {
            v.is_occupied[block] = true;
            self.targets[block].iter().for_each(|&target| v.is_occupied[target as usize] = true);
            sources += 1;
        }
        let whole = pass_seconds(self.rows.len() as f64, self.rows.items().len() as f64, length);
        let is_large = whole * f64::from(sources) >= self.threaded_seconds * u.is_occupied.len() as f64;

        let shares = v.vector.digits.chunks_mut(SHARE * BLOCK * length).zip(v.is_occupied.chunks_mut(SHARE));
        let queue = Mutex::new(shares.enumerate());
        let work = || {
            let take = || queue.lock().expect("no thread panics with the lock").next();
            let run =
                |(share, (output, is_occupied))| self.share(factors, &u.vector.digits, share, output, is_occupied);
            std::iter::from_fn(take).map(run).fold(Tally::default(), Tally::plus)
        };
        let tally = if is_large {
            std::thread::scope(|scope| {
                // The work of a thread that cannot be started is left to the others.
                let start = |_| std::thread::Builder::new().spawn_scoped(scope, work).ok();
                let helpers: Vec<_> = (1..THREADS.min(u.is_occupied.len() / SHARE + 1)).filter_map(start).collect();
                let own = work();
                helpers
                    .into_iter()
                    .map(|helper| helper.join().expect("all numbers are in range"))
                    .fold(own, Tally::plus)
            })
        } else {
            work()
        };
        v.norm = v.vector.bound(tally.leading);
        let skipping = 2e-9 * u.is_occupied.len() as f64;
        meter.spend(pass_seconds(tally.rows as f64, tally.entries as f64, length) + skipping)
    }

    fn share(&self, factors: [i64; 3], input: &[i64], share: usize, output: &mut [i64], marks: &mut [bool]) -> Tally {
        let mut tally = Tally::default();
        with_sum!(self.table.length, |sum| {
            let length = sum.length();
            let blocks = output.chunks_mut(BLOCK * length).zip(marks).enumerate();
            for (block, (output, is_occupied)) in blocks.filter(|(_, (_, is_occupied))| **is_occupied) {
                let (first, mut leading) = ((share * SHARE + block) * BLOCK, 0);
                for (offset, output) in output.chunks_exact_mut(length).enumerate() {
                    tally.entries += self.row(factors, input, first + offset, output, &mut sum);
                    leading += output[0].unsigned_abs() + 1;
                }
                tally.rows += BLOCK;
                *is_occupied = !output.chunks_exact(length).all(|number| is_within(number, self.noise_ulps));
                if *is_occupied { tally.leading += u128::from(leading) } else { output.fill(0) }
            }
        });
        tally
    }

    /// Returns the number of its entries.
    #[inline(always)]
    fn row(&self, [a, b, c]: [i64; 3], input: &[i64], row: usize, output: &mut [i64], sum: &mut Sum<'_>) -> usize {
        let (length, entries) = (sum.length(), &self.rows[row]);
        let span = |index: usize| index * length..(index + 1) * length;
        for entries in entries.chunks(MAX_LENGTH / length) {
            for &(column, value) in entries {
                sum.add_product(&self.table.digits[span(value as usize)], &input[span(column as usize)]);
            }
            sum.carry();
        }
        sum.scale(c);
        sum.add_multiple(a, &input[span(row)]);
        sum.add_multiple(b, output);
        sum.carry();
        sum.take(output);
        entries.len()
    }
}

#[inline(always)]
fn is_within(number: &[i64], ulps: u64) -> bool {
    let (leading, last) = number.split_at(number.len() - 1);
    leading.iter().all(|&digit| digit == 0) && last[0].unsigned_abs() <= ulps
}
