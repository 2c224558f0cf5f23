//! A number with the digits of an f64 and an exponent of its own, so that it neither overflows nor underflows.
//!
//! Each operation is one rounding.

use std::ops::{Add, Div, Mul};

use crate::checker::evaluate::Real;
use crate::checker::rounding::UNDERFLOW;
use crate::checker::summation::compensated_sum;

const fn power_of_two(exponent: i64) -> f64 {
    f64::from_bits(((1023 + exponent) as u64) << 52)
}

const BASE: f64 = power_of_two(400);
/// The sizes of the digits that are left as they are. So ordinary numbers all have the exponent 0.
const USUAL: std::ops::Range<f64> = power_of_two(-200)..power_of_two(200);

/// `digits` · `BASE`^`exponent`.
#[derive(Clone, Copy, Debug)]
#[repr(C, packed(4))]
pub struct Wide {
    digits: f64,
    exponent: i32,
}

impl Wide {
    /// Its exponent is below all others.
    pub const ZERO: Wide = Wide { digits: 0.0, exponent: i32::MIN / 4 };

    #[inline(always)]
    fn new(mut digits: f64, mut exponent: i32) -> Wide {
        while !USUAL.contains(&digits.abs()) && digits.is_finite() {
            if digits == 0.0 {
                return Wide::ZERO;
            }
            (digits, exponent) =
                if digits.abs() < 1.0 { (digits * BASE, exponent - 1) } else { (digits / BASE, exponent + 1) };
        }
        Wide { digits, exponent }
    }

    pub fn is_zero(self) -> bool {
        self.digits == 0.0
    }

    /// The digits that this number has at an exponent that is no lower. What is dropped is far below one rounding.
    fn digits_at(self, exponent: i32) -> f64 {
        match exponent - self.exponent {
            0 => self.digits,
            1 => self.digits / BASE,
            _ => 0.0 * self.digits,
        }
    }

    /// Adds a product if that needs no change of the exponent, and says whether it did. All must be positive. The
    /// digits may grow beyond the usual ones, so the sum must be [`Wide::settled`] before any other use.
    #[inline(always)]
    pub fn try_add_product(&mut self, a: Wide, b: Wide) -> bool {
        let is_aligned = self.exponent == a.exponent + b.exponent;
        if is_aligned {
            self.digits += a.digits * b.digits;
        }
        is_aligned
    }

    pub fn settled(self) -> Wide {
        Wide::new(self.digits, self.exponent)
    }

    /// One rounding, however many terms there are.
    pub fn sum(terms: impl Iterator<Item = Wide> + Clone) -> Wide {
        let exponent = terms.clone().map(|term| term.exponent).max().unwrap_or(0);
        Wide::new(compensated_sum(terms.map(|term| term.digits_at(exponent))), exponent)
    }

    /// Infinite or zero beyond f64's range.
    pub fn to_f64(self) -> f64 {
        let factor = if self.exponent < 0 { 1.0 / BASE } else { BASE };
        (0..self.exponent.abs().min(4)).fold(self.digits, |value, _| value * factor)
    }

    /// With this bound on its error.
    pub fn enclosed(self, error: Wide) -> Real {
        let underflow = if self.is_zero() && error.is_zero() { 0.0 } else { UNDERFLOW };
        Real::new(self.to_f64(), error.to_f64().abs() + underflow)
    }
}

impl From<f64> for Wide {
    fn from(value: f64) -> Wide {
        Wide::new(value, 0)
    }
}

impl Add for Wide {
    type Output = Wide;
    #[inline(always)]
    fn add(self, other: Wide) -> Wide {
        let exponent = self.exponent.max(other.exponent);
        Wide::new(self.digits_at(exponent) + other.digits_at(exponent), exponent)
    }
}

impl Mul for Wide {
    type Output = Wide;
    #[inline(always)]
    fn mul(self, other: Wide) -> Wide {
        Wide::new(self.digits * other.digits, self.exponent + other.exponent)
    }
}

impl Div for Wide {
    type Output = Wide;
    fn div(self, other: Wide) -> Wide {
        if other.is_zero() {
            return f64::NAN.into();
        }
        Wide::new(self.digits / other.digits, self.exponent - other.exponent)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn power(base: f64, exponent: usize) -> Wide {
        (0..exponent).fold(Wide::from(1.0), |product, _| product * base.into())
    }

    #[test]
    fn sums_are_exact_across_every_change_of_the_exponent() {
        for base in [0.5, 2.0] {
            for exponent in 0..2500 {
                let (number, next) = (power(base, exponent), power(base, exponent + 1));
                assert_eq!(((number + next) / number).to_f64(), 1.0 + base);
                assert_eq!((Wide::sum([next, Wide::ZERO, number].into_iter()) / number).to_f64(), 1.0 + base);
            }
        }
    }

    #[test]
    fn a_number_beyond_f64_is_enclosed() {
        assert_eq!(power(0.5, 1074).to_f64(), f64::from_bits(1));
        assert!(!power(0.5, 5000).enclosed(Wide::ZERO).is_zero());
        assert_eq!(power(2.0, 1024).enclosed(Wide::ZERO), Real::UNKNOWN);
    }
}
