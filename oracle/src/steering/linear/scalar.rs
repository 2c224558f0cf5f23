//! The numbers in which solutions are proposed: f64, or MPFR at the working precision.

use std::ops::{AddAssign, DivAssign, MulAssign, SubAssign};

use rug::Float;

use super::dense;
use crate::steering::meter::Cost;

/// The exponent of 0. Differences with it do not overflow.
const NO_EXPONENT: i64 = i64::MIN / 4;

pub(crate) trait Scalar:
    Clone
    + for<'a> AddAssign<&'a Self>
    + for<'a> SubAssign<&'a Self>
    + for<'a> MulAssign<&'a Self>
    + for<'a> DivAssign<&'a Self>
{
    /// With the precision of `self`.
    fn like(&self, value: f64) -> Self;
    fn to_f64(&self) -> f64;
    /// The bits of the mantissa.
    fn bits(&self) -> u32;
    /// About the binary logarithm of the absolute value.
    fn exponent(&self) -> i64;
    fn is_zero(&self) -> bool;
    fn is_finite(&self) -> bool;
    fn shift(&mut self, bits: i64);
    fn add_product(&mut self, a: &Self, b: &Self);
    fn subtract_product(&mut self, a: &Self, b: &Self);
    fn prices(&self) -> Prices;

    /// Of vectors that are not empty.
    fn dot(a: &[Self], b: &[Self]) -> Self {
        let mut sum = a[0].like(0.0);
        a.iter().zip(b).for_each(|(a, b)| sum.add_product(a, b));
        sum
    }

    /// See [`dense::update_by_columns`].
    fn update(panel: &[Self], rest: &mut [Self], height: usize, first: usize) {
        dense::update_by_columns(panel, rest, height, first);
    }

    fn times(&self, other: &Self) -> Self {
        let mut product = self.clone();
        product *= other;
        product
    }

    fn over(&self, other: &Self) -> Self {
        let mut quotient = self.clone();
        quotient /= other;
        quotient
    }
}

/// Estimates for one number.
#[derive(Clone, Copy)]
pub(crate) struct Prices {
    /// The seconds of a product and a sum, in a sparse matrix and in a dense one.
    pub sparse: f64,
    pub dense: f64,
    pub bytes: f64,
}

impl Scalar for f64 {
    fn like(&self, value: f64) -> f64 {
        value
    }

    fn to_f64(&self) -> f64 {
        *self
    }

    fn bits(&self) -> u32 {
        f64::MANTISSA_DIGITS
    }

    fn exponent(&self) -> i64 {
        if *self == 0.0 { NO_EXPONENT } else { (self.abs().to_bits() >> 52) as i64 - 1022 }
    }

    fn is_zero(&self) -> bool {
        *self == 0.0
    }

    fn is_finite(&self) -> bool {
        f64::is_finite(*self)
    }

    fn shift(&mut self, bits: i64) {
        *self *= f64::from_bits(((bits.clamp(-1022, 1023) + 1023) as u64) << 52);
    }

    fn add_product(&mut self, a: &f64, b: &f64) {
        *self += a * b;
    }

    fn subtract_product(&mut self, a: &f64, b: &f64) {
        *self -= a * b;
    }

    fn prices(&self) -> Prices {
        Prices { sparse: 1.2e-9, dense: 2e-10, bytes: 8.0 }
    }

    fn dot(a: &[f64], b: &[f64]) -> f64 {
        // Sums in several lanes do not wait for each other.
        let ((a, a_rest), (b, b_rest)) = (a.as_chunks::<8>(), b.as_chunks::<8>());
        let mut lanes = [0.0; 8];
        for (a, b) in a.iter().zip(b) {
            lanes = std::array::from_fn(|lane| lanes[lane] + a[lane] * b[lane]);
        }
        lanes.iter().sum::<f64>() + a_rest.iter().zip(b_rest).map(|(a, b)| a * b).sum::<f64>()
    }

    fn update(panel: &[f64], rest: &mut [f64], height: usize, first: usize) {
        dense::update_by_tiles(panel, rest, height, first);
    }
}

impl Scalar for Float {
    fn like(&self, value: f64) -> Float {
        Float::with_val(self.prec(), value)
    }

    fn to_f64(&self) -> f64 {
        Float::to_f64(self)
    }

    fn bits(&self) -> u32 {
        self.prec()
    }

    fn exponent(&self) -> i64 {
        self.get_exp().map_or(NO_EXPONENT, i64::from)
    }

    fn is_zero(&self) -> bool {
        Float::is_zero(self)
    }

    fn is_finite(&self) -> bool {
        Float::is_finite(self)
    }

    fn shift(&mut self, bits: i64) {
        *self <<= bits.clamp(i32::MIN.into(), i32::MAX.into()) as i32;
    }

    fn add_product(&mut self, a: &Float, b: &Float) {
        *self += a * b;
    }

    fn subtract_product(&mut self, a: &Float, b: &Float) {
        *self -= a * b;
    }

    fn prices(&self) -> Prices {
        let Cost { seconds, bytes } = Cost::of_balls(1.0, 0.7, self.prec());
        Prices { sparse: seconds, dense: seconds, bytes }
    }
}

/// Subtracts a multiple of one vector from another.
pub(super) fn subtract_multiple<T: Scalar>(vector: &mut [T], factor: &T, other: &[T]) {
    if !factor.is_zero() {
        vector.iter_mut().zip(other).for_each(|(entry, other)| entry.subtract_product(factor, other));
    }
}
