//! A real number in f64 with a running bound on its error.

use std::ops::{Add, Div, Mul, Neg, Sub};

use qctmc_spec::Decimal;

use crate::checker::rounding::{UNDERFLOW, UNIT, sum_error};

/// The true value is within `radius` of `mid`. Operations that are exact keep a radius of zero.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Real {
    pub mid: f64,
    pub radius: f64,
}

/// The relative error allowed to the platform's `exp`, `ln`, `sin` and `cos`.
const LIBRARY: f64 = 4.0 * UNIT;
/// Above this size, neither a value nor its rounding error underflows.
const WELL_IN_RANGE: f64 = 1e-290;

impl Real {
    pub const ZERO: Real = Real::exact(0.0);
    pub const UNKNOWN: Real = Real { mid: 0.0, radius: f64::INFINITY };
    pub const PI: Real = Real { mid: std::f64::consts::PI, radius: 1.3e-16 };

    pub const fn exact(mid: f64) -> Real {
        Real { mid, radius: 0.0 }
    }

    /// Widens the radius for the rounding in its own computation.
    pub fn new(mid: f64, radius: f64) -> Real {
        if mid.is_finite() && radius.is_finite() {
            Real { mid, radius: radius * (1.0 + 8.0 * UNIT) }
        } else {
            Real::UNKNOWN
        }
    }

    /// A result that may have underflowed.
    fn inexact(mid: f64, radius: f64) -> Real {
        Real::new(mid, if radius < WELL_IN_RANGE { radius + UNDERFLOW } else { radius })
    }

    /// The number that was rounded to `mid`.
    pub fn rounded(mid: f64) -> Real {
        Real::inexact(mid, UNIT * mid.abs())
    }

    pub fn literal(decimal: &Decimal) -> Real {
        if decimal.is_zero() {
            return Real::ZERO;
        }
        let places = decimal.exponent().unsigned_abs();
        match decimal.digits().parse::<u64>() {
            // Both operands are exact, so there is one rounding at most.
            Ok(digits) if digits < 1 << 53 && places <= 22 => {
                let (digits, scale) = (Real::exact(digits as f64), Real::exact(10u128.pow(places) as f64));
                if decimal.exponent() < 0 { digits / scale } else { digits * scale }
            }
            _ => format!("{}e{}", decimal.digits(), decimal.exponent()).parse().map_or(Real::UNKNOWN, Real::rounded),
        }
    }

    pub fn is_zero(self) -> bool {
        self.mid == 0.0 && self.radius == 0.0
    }

    pub fn may_be_zero(self) -> bool {
        self.mid.abs() <= self.radius
    }

    pub fn is_positive(self) -> bool {
        self.mid > self.radius
    }

    pub fn is_negative(self) -> bool {
        -self.mid > self.radius
    }

    /// The most that the absolute value can be.
    pub fn most(self) -> f64 {
        self.mid.abs() + self.radius
    }

    /// The least that the absolute value can be.
    pub fn least(self) -> f64 {
        (self.mid.abs() - self.radius).max(0.0)
    }

    /// The root of the part that is not negative.
    pub fn sqrt(self) -> Real {
        if !self.is_positive() {
            return Real::new(0.0, (self.mid + self.radius).max(0.0).sqrt());
        }
        let root = self.mid.sqrt();
        let rounding = if is_exact_product(root, root) && root * root == self.mid { 0.0 } else { UNIT * root };
        Real::new(root, self.radius / (root + self.least().sqrt()) + rounding)
    }

    pub fn exp(self) -> Real {
        if self.is_zero() {
            return Real::exact(1.0);
        }
        if self.radius > 1.0 {
            return Real::inexact(0.0, (self.mid + self.radius).next_up().exp());
        }
        let value = self.mid.exp();
        Real::inexact(value, value * (self.radius.exp_m1() + LIBRARY))
    }

    pub fn ln(self) -> Real {
        if !self.is_positive() {
            return Real::UNKNOWN;
        }
        let value = self.mid.ln();
        Real::new(value, self.radius / self.least() + LIBRARY * value.abs())
    }

    pub fn sin_cos(self) -> (Real, Real) {
        if self.is_zero() {
            return (Real::ZERO, Real::exact(1.0));
        }
        let (sin, cos) = self.mid.sin_cos();
        let enclose = |value: f64, slope: f64| {
            let moved = self.radius * (slope.abs() + self.radius).min(1.0);
            Real::inexact(value, moved.min(2.0) + LIBRARY * value.abs())
        };
        (enclose(sin, cos), enclose(cos, sin))
    }
}

/// Whether the significant bits of both factors fit into one f64.
fn is_exact_product(a: f64, b: f64) -> bool {
    let bits = |x: f64| 53 - (x.to_bits() | 1 << 52).trailing_zeros();
    (bits(a) + bits(b) <= 53 || bits(a) == 1 || bits(b) == 1) && (a * b).abs() > WELL_IN_RANGE
}

impl std::iter::Sum for Real {
    fn sum<I: Iterator<Item = Real>>(terms: I) -> Real {
        terms.fold(Real::ZERO, Add::add)
    }
}

impl Neg for Real {
    type Output = Real;
    fn neg(self) -> Real {
        Real { mid: -self.mid, radius: self.radius }
    }
}

impl Add for Real {
    type Output = Real;
    fn add(self, other: Real) -> Real {
        let sum = self.mid + other.mid;
        Real::new(sum, self.radius + other.radius + sum_error(self.mid, other.mid, sum).abs())
    }
}

impl Sub for Real {
    type Output = Real;
    fn sub(self, other: Real) -> Real {
        self + -other
    }
}

impl Mul for Real {
    type Output = Real;
    fn mul(self, other: Real) -> Real {
        if self.is_zero() || other.is_zero() {
            return Real::ZERO;
        }
        let product = self.mid * other.mid;
        let inherited = self.radius * other.most() + self.mid.abs() * other.radius;
        if is_exact_product(self.mid, other.mid) {
            Real::new(product, inherited)
        } else {
            Real::inexact(product, inherited + UNIT * product.abs())
        }
    }
}

impl Div for Real {
    type Output = Real;
    fn div(self, other: Real) -> Real {
        if self.is_zero() {
            return Real::ZERO;
        }
        if other.may_be_zero() {
            return Real::UNKNOWN;
        }
        let quotient = self.mid / other.mid;
        let inherited = self.radius / other.least() + quotient.abs() * (other.radius / other.least());
        if is_exact_product(quotient, other.mid) && quotient * other.mid == self.mid {
            Real::new(quotient, inherited)
        } else {
            Real::inexact(quotient, inherited + UNIT * quotient.abs())
        }
    }
}
