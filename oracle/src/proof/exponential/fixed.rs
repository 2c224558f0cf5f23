//! Vectors and matrices of fixed-point numbers with one shared exponent. Every operation that rounds returns a
//! bound on the 1-norm of its error.

#[cfg(test)]
mod tests;

use std::ops::Range;

use qctmc_spec::Failure;

use super::digits::{self, DIGIT_BITS, MAX_LENGTH, Sum, with_sum};
use crate::proof::ball::{Ball, Mag};
use crate::proof::lists::Lists;
use crate::proof::sparse::{Entry, Sparse};
use crate::steering::meter::Meter;

/// A vector is shifted up once this many leading bits are unused.
const IDLE_BITS: u32 = 3;

pub(super) fn ulp(length: usize) -> Mag {
    Mag::power_of_two(-i64::from(DIGIT_BITS) * length as i64)
}

pub(super) fn count(count: usize) -> Mag {
    Mag::from_f64(count as f64)
}

/// The estimated seconds for a product of a matrix with a vector.
pub(super) fn product_seconds(rows: f64, entries: f64, length: usize) -> f64 {
    let length = length as f64;
    1e-9 * (entries * (0.8 + 0.25 * length * (length + 1.0)) + rows * (3.0 + 3.0 * length))
}

/// Exact numbers, each `2^exponent` times a fixed-point number. It may hold the columns of a matrix, end to end.
#[derive(Clone, Debug)]
pub(crate) struct Vector {
    pub length: usize,
    pub digits: Vec<i64>,
    pub exponent: i64,
}

impl Vector {
    pub fn zero(size: usize, length: usize, exponent: i64) -> Vector {
        Vector { length, digits: vec![0; size * length], exponent }
    }

    pub fn identity(size: usize, length: usize) -> Vector {
        let mut identity = Vector::zero(size * size, length, 2);
        identity.digits.iter_mut().step_by((size + 1) * length).for_each(|digit| *digit = 1 << (DIGIT_BITS - 2));
        identity
    }

    /// The midpoints, and the distance from them to any vector in the balls.
    pub fn from_balls(balls: &[Ball], length: usize) -> (Vector, Mag) {
        let radii: Mag = balls.iter().map(Ball::radius).sum();
        let Some(top) = balls.iter().filter_map(|ball| ball.midpoint().get_exp()).max() else {
            return (Vector::zero(balls.len(), length, 0), radii);
        };
        let mut vector = Vector::zero(balls.len(), length, i64::from(top) + 1);
        for (ball, digits) in balls.iter().zip(vector.digits.chunks_exact_mut(length)) {
            digits::write(ball.midpoint(), vector.exponent, digits);
        }
        let cut = (count(balls.len()) * ulp(length)).shifted(vector.exponent);
        (vector, radii + cut)
    }

    pub fn to_balls(&self, precision: u32) -> Vec<Ball> {
        (0..self.size()).map(|at| self.ball(at, precision)).collect()
    }

    pub fn ball(&self, at: usize, precision: u32) -> Ball {
        let digits = &self.digits[at * self.length..][..self.length];
        if digits.iter().all(|&digit| digit == 0) {
            return Ball::zero(precision);
        }
        let unit = self.exponent - i64::from(DIGIT_BITS) * self.length as i64;
        times_power_of_two(&Ball::enclosing(&digits::read(digits), precision), unit)
    }

    /// The same numbers with more digits.
    pub fn lengthened(&self, length: usize) -> Vector {
        let mut longer = Vector::zero(self.size(), length, self.exponent);
        let numbers = longer.digits.chunks_exact_mut(length).zip(self.digits.chunks_exact(self.length));
        numbers.for_each(|(long, short)| long[..short.len()].copy_from_slice(short));
        longer
    }

    pub fn size(&self) -> usize {
        self.digits.len() / self.length
    }

    pub fn clear(&mut self) {
        *self = Vector::zero(self.size(), self.length, 0);
    }

    pub fn is_zero(&self) -> bool {
        self.digits.iter().all(|&digit| digit == 0)
    }

    /// The leading digits, each increased so that it bounds the whole number.
    fn leading(&self) -> impl Iterator<Item = u64> {
        self.digits.iter().step_by(self.length).map(|digit| digit.unsigned_abs() + 1)
    }

    /// At least so many units of the leading digit.
    pub fn bound(&self, leading: u128) -> Mag {
        Mag::from_f64((leading as f64).next_up()).shifted(self.exponent - i64::from(DIGIT_BITS))
    }

    /// At least the 1-norm.
    pub fn norm(&self) -> Mag {
        if self.is_zero() { Mag::ZERO } else { self.bound(self.leading().map(u128::from).sum()) }
    }

    /// Lowers the exponent until the largest number fills its digits, which changes no value.
    pub fn normalise(&mut self) {
        loop {
            // After the shift all numbers are below 1/4.
            let largest = self.leading().max().unwrap_or(1);
            let idle = (DIGIT_BITS - 3).saturating_sub(largest.ilog2());
            if idle < IDLE_BITS || self.is_zero() {
                return;
            }
            self.digits.chunks_exact_mut(self.length).for_each(|digits| digits::shift_left(digits, idle));
            self.exponent -= i64::from(idle);
            if largest > 1 << IDLE_BITS {
                return;
            }
        }
    }

    /// With an exponent that is greater by at least 2, and the error of that.
    pub fn rescaled(&self, exponent: i64) -> (Vector, Mag) {
        let mut rescaled = Vector::zero(self.size(), self.length, exponent);
        let rounding = rescaled.add_scaled(&Ball::one(2), self);
        (rescaled, rounding)
    }

    /// The exact difference from a vector of the same exponent. It must be in range.
    pub fn minus(&self, other: &Vector) -> Vector {
        assert_eq!(self.exponent, other.exponent);
        let mut difference = self.clone();
        with_sum!(self.length, |sum| {
            let length = sum.length();
            for (own, other) in difference.digits.chunks_exact_mut(length).zip(other.digits.chunks_exact(length)) {
                sum.add(own);
                sum.add_multiple(-1 << DIGIT_BITS, other);
                sum.carry();
                sum.take(own);
            }
        });
        difference
    }

    /// Moves the marked numbers to a vector of their own.
    pub fn split_off(&mut self, marks: &[bool]) -> Vector {
        let mut marked = Vector::zero(self.size(), self.length, self.exponent);
        let numbers = self.digits.chunks_exact_mut(self.length).zip(marked.digits.chunks_exact_mut(self.length));
        numbers
            .zip(marks)
            .filter(|(_, is_marked)| **is_marked)
            .for_each(|((own, other), _)| own.swap_with_slice(other));
        marked
    }

    /// Like [`Self::norm`], and close to the true norm however few of the digits are in use.
    pub fn fine_norm(&self) -> Mag {
        let mut copy = self.clone();
        copy.normalise();
        copy.norm()
    }

    /// Adds `weight × other`. Over all calls, Σ |weight|·2^other.exponent must stay below 2^(self.exponent - 1).
    pub fn add_scaled(&mut self, weight: &Ball, other: &Vector) -> Mag {
        self.add_scaled_within(weight, other, std::iter::once(0..other.size()))
    }

    /// The same, where `other` is zero outside some ranges of coordinates.
    pub fn add_scaled_within(
        &mut self,
        weight: &Ball,
        other: &Vector,
        ranges: impl Iterator<Item = Range<usize>>,
    ) -> Mag {
        let (length, scale) = (self.length, self.exponent - other.exponent);
        let mut factor = vec![0; length];
        digits::write(weight.midpoint(), scale, &mut factor);
        if factor.iter().any(|&digit| digit != 0) {
            with_sum!(length, |sum| {
                let length = sum.length();
                for range in ranges.map(|range| range.start * length..range.end * length) {
                    let others = other.digits[range.clone()].chunks_exact(length);
                    for (own, other) in self.digits[range].chunks_exact_mut(length).zip(others) {
                        sum.add(own);
                        sum.add_product(&factor, other);
                        sum.carry();
                        sum.take(own);
                    }
                }
            });
        }
        // In ulps: 1 for the cut weight times a number below 1, L/4 for the product, and 1/2 for the result. The
        // constant also covers the remainder of L/4.
        let rounding = count(length / 4 + 3) * ulp(length);
        let each = weight.radius().shifted(-scale) + rounding;
        (count(self.size()) * each).shifted(self.exponent)
    }
}

/// `ball × 2^exponent`, for exponents beyond those that MPFR takes too.
pub(super) fn times_power_of_two(ball: &Ball, exponent: i64) -> Ball {
    match i32::try_from(exponent) {
        Ok(exponent) => ball.shifted(exponent),
        Err(_) => Ball::zero(ball.precision()).widened(ball.magnitude().shifted(exponent)),
    }
}

/// A square matrix by rows, scaled so that the absolute values in a row add up to less than 1/2.
pub(super) struct Matrix {
    starts: Vec<usize>,
    columns: Vec<u32>,
    values: Vector,
    /// The summed distance of the values from the matrix that they stand for.
    error: Mag,
}

impl Matrix {
    /// Stands for every matrix in the balls.
    pub fn from_balls(matrix: &Sparse<'_>, length: usize) -> Matrix {
        let rows = Lists::grouped(matrix.size, matrix.entries.iter().map(|entry| (entry.row(), *entry)));
        let row_sum = |row: &[Entry<'_>]| row.iter().map(|entry| Mag::from_float(entry.value.midpoint())).sum();
        let (widest, entries) = (rows.iter().map(row_sum).fold(Mag::ZERO, Mag::max), rows.items());
        let mut starts = vec![0];
        rows.iter().for_each(|row| starts.push(starts[starts.len() - 1] + row.len()));
        let mut values = Vector::zero(entries.len(), length, widest.exponent_above() + 1);
        let mut error = (count(entries.len()) * ulp(length)).shifted(values.exponent);
        for (entry, digits) in entries.iter().zip(values.digits.chunks_exact_mut(length)) {
            digits::write(entry.value.midpoint(), values.exponent, digits);
            error += entry.value.radius();
        }
        Matrix { starts, columns: entries.iter().map(|entry| entry.column() as u32).collect(), values, error }
    }

    /// Stands for the matrix with these columns.
    pub fn from_columns(columns: &Vector, size: usize) -> Matrix {
        let length = columns.length;
        let mut sums = vec![0; size];
        columns.leading().enumerate().for_each(|(index, leading)| sums[index % size] += u128::from(leading));
        let widest = columns.bound(sums.into_iter().max().unwrap_or(0));
        let mut scaled = Vector::zero(columns.size(), length, widest.exponent_above().max(columns.exponent) + 2);
        let error = scaled.add_scaled(&Ball::one(2), columns);
        let mut matrix =
            Matrix { starts: vec![0], columns: vec![], values: Vector::zero(0, length, scaled.exponent), error };
        for row in 0..size {
            for column in 0..size {
                let digits = &scaled.digits[(column * size + row) * length..][..length];
                if digits.iter().any(|&digit| digit != 0) {
                    matrix.columns.push(column as u32);
                    matrix.values.digits.extend_from_slice(digits);
                }
            }
            matrix.starts.push(matrix.columns.len());
        }
        matrix
    }

    /// Multiplies each column of `input`. The product is normalised.
    pub fn times(&self, input: &Vector, meter: &mut Meter<'_>) -> Result<(Vector, Mag), Failure> {
        let (size, entries, length) = (self.starts.len() - 1, self.columns.len(), input.length);
        let mut output = Vector::zero(input.size(), length, self.values.exponent + input.exponent);
        for (input, output) in
            input.digits.chunks_exact(size * length).zip(output.digits.chunks_exact_mut(size * length))
        {
            with_sum!(length, |sum| self.multiply(input, output, &mut sum));
            meter.spend(product_seconds(size as f64, entries as f64, length))?;
        }
        // In each column: L/4 ulps a product and 1/2 a row; and the error of the values, times numbers below 1.
        let ulps = count(entries * length).shifted(-2) + count(size);
        let rounding = (ulps * ulp(length)).shifted(output.exponent);
        let inherited = self.error.shifted(input.exponent);
        let error = count(input.size() / size) * (rounding + inherited);
        output.normalise();
        Ok((output, error))
    }

    #[inline(always)]
    fn multiply(&self, input: &[i64], output: &mut [i64], sum: &mut Sum<'_>) {
        let length = sum.length();
        for (ends, output) in self.starts.windows(2).zip(output.chunks_exact_mut(length)) {
            let mut start = ends[0];
            while start < ends[1] {
                let end = ends[1].min(start + MAX_LENGTH / length);
                let values = self.values.digits[start * length..end * length].chunks_exact(length);
                for (value, &column) in values.zip(&self.columns[start..end]) {
                    sum.add_product(value, &input[column as usize * length..][..length]);
                }
                sum.carry();
                start = end;
            }
            sum.take(output);
        }
    }
}
