//! Numbers in f64 that carry their rounding error, so that cancellation and underflow cannot pass unseen.

use std::ops::{Add, Mul, Neg, Sub};

use num_complex::Complex64;
use qctmc_spec::Decimal;

/// Covers what is lost below the range of f64.
const UNDERFLOW: f64 = f64::MIN_POSITIVE;
/// The relative error allowed to a library function.
const LIBRARY_ERROR: f64 = 4.0 * f64::EPSILON;

/// A real number within `error` of `value`. Operations that are exact add no error.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Real {
    pub value: f64,
    pub error: f64,
}

impl Real {
    const ZERO: Real = Real { value: 0.0, error: 0.0 };

    pub fn is_zero(self) -> bool {
        self == Real::ZERO
    }

    pub fn may_be_zero(self) -> bool {
        self.value.abs() <= self.error
    }
}

impl Add for Real {
    type Output = Real;

    fn add(self, other: Real) -> Real {
        let value = self.value + other.value;
        let share = value - self.value;
        let lost = (self.value - (value - share)) + (other.value - share);
        Real { value, error: self.error + other.error + lost.abs() }
    }
}

impl Neg for Real {
    type Output = Real;

    fn neg(self) -> Real {
        // Subtraction, because a zero with a minus sign would select the wrong side of a branch cut.
        Real { value: 0.0 - self.value, ..self }
    }
}

impl Mul for Real {
    type Output = Real;

    fn mul(self, other: Real) -> Real {
        if self.is_zero() || other.is_zero() {
            return Real::ZERO;
        }
        let value = self.value * other.value;
        let lost = if value.abs() < 1e-280 { UNDERFLOW } else { 0.0 } + self.value.mul_add(other.value, -value).abs();
        Real { value, error: self.error * other.value.abs() + (self.value.abs() + self.error) * other.error + lost }
    }
}

/// A complex number with an error on each part, so that a real number is known to be real.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Rounded {
    pub re: Real,
    pub im: Real,
}

impl Rounded {
    pub const ZERO: Rounded = Rounded::exact(0.0, 0.0);
    pub const ONE: Rounded = Rounded::exact(1.0, 0.0);
    pub const I: Rounded = Rounded::exact(0.0, 1.0);
    pub const PI: Rounded = Rounded { re: Real { value: std::f64::consts::PI, error: f64::EPSILON }, im: Real::ZERO };

    pub const fn exact(re: f64, im: f64) -> Rounded {
        Rounded { re: Real { value: re, error: 0.0 }, im: Real { value: im, error: 0.0 } }
    }

    pub fn literal(decimal: &Decimal) -> Rounded {
        let value: f64 = format!("{}e{}", decimal.digits(), decimal.exponent()).parse().expect("a valid literal");
        let zeros = decimal.digits().len() - decimal.digits().trim_end_matches('0').len();
        let is_exact = decimal.is_zero() || (zeros as i64 + i64::from(decimal.exponent()) >= 0 && value < 9e15);
        let error = if is_exact { 0.0 } else { value * f64::EPSILON + UNDERFLOW };
        Rounded { re: Real { value, error }, im: Real::ZERO }
    }

    /// The result of a library function whose argument's error has grown to `error`.
    pub fn approximately(value: Complex64, error: f64, is_real: bool) -> Rounded {
        let error = error + value.norm() * LIBRARY_ERROR + UNDERFLOW;
        let im = if is_real { Real::ZERO } else { Real { value: value.im, error } };
        Rounded { re: Real { value: value.re, error }, im }
    }

    pub fn value(self) -> Complex64 {
        Complex64::new(self.re.value, self.im.value)
    }

    pub fn error(self) -> f64 {
        self.re.error + self.im.error
    }

    pub fn is_zero(self) -> bool {
        self == Rounded::ZERO
    }

    pub fn is_real(self) -> bool {
        self.im.is_zero()
    }

    pub fn is_finite(self) -> bool {
        self.value().is_finite() && self.error().is_finite()
    }

    pub fn conj(self) -> Rounded {
        Rounded { im: -self.im, ..self }
    }

    /// The least absolute value that the number may have, unless that is too near zero to divide by.
    pub fn clearance(self) -> Option<f64> {
        let size = self.value().norm();
        (size > 2.0 * self.error()).then(|| size - self.error())
    }

    pub fn reciprocal(self) -> Option<Rounded> {
        let (least, size) = (self.clearance()?, self.value().norm());
        let value = self.value().conj().unscale(size).unscale(size);
        if self.is_real() && self.error() == 0.0 && value.re.mul_add(self.re.value, -1.0) == 0.0 {
            return Some(Rounded::exact(value.re, 0.0));
        }
        Some(Rounded::approximately(value, self.error() / size / least, self.is_real()))
    }

    pub fn exp(self) -> Rounded {
        let value = self.value().exp();
        let error = if self.error() < 1.0 {
            value.norm() * self.error().exp_m1()
        } else {
            (self.re.value + self.error()).exp() * 2.0
        };
        Rounded::approximately(value, error, self.is_real())
    }

    pub fn cos(self) -> Rounded {
        self.wave(self.value().cos())
    }

    pub fn sin(self) -> Rounded {
        self.wave(self.value().sin())
    }

    /// The slopes of sine and cosine are at most cosh of the imaginary part.
    fn wave(self, value: Complex64) -> Rounded {
        Rounded::approximately(value, self.error() * (self.im.value.abs() + self.im.error).cosh(), self.is_real())
    }

    /// The principal logarithm, unless the number may be zero or on either side of the cut.
    pub fn ln(self) -> Option<Rounded> {
        let least = self.clearance()?;
        if self.re.value < 0.0 && self.im.may_be_zero() && !self.is_real() {
            return None;
        }
        let value = (self + Rounded::ZERO).value().ln();
        Some(Rounded::approximately(value, self.error() / least + LIBRARY_ERROR, self.is_real() && self.re.value > 0.0))
    }

    /// The principal square root, unless the number may be on either side of the cut.
    pub fn sqrt(self) -> Option<Rounded> {
        if self.is_zero() {
            return Some(self);
        }
        let Some(least) = self.clearance() else {
            return Some(Rounded::approximately(Complex64::ZERO, (3.0 * self.error()).sqrt(), false));
        };
        if !self.is_real() {
            return Some((self.ln()? * Rounded::exact(0.5, 0.0)).exp());
        }
        let root = self.re.value.abs().sqrt();
        let error = (self.error() + root.mul_add(root, -self.re.value.abs()).abs()) / least.sqrt();
        let magnitude = Rounded { re: Real { value: root, error }, im: Real::ZERO };
        Some(if self.re.value > 0.0 { magnitude } else { magnitude * Rounded::I })
    }
}

impl Add for Rounded {
    type Output = Rounded;

    fn add(self, other: Rounded) -> Rounded {
        Rounded { re: self.re + other.re, im: self.im + other.im }
    }
}

impl Neg for Rounded {
    type Output = Rounded;

    fn neg(self) -> Rounded {
        Rounded { re: -self.re, im: -self.im }
    }
}

impl Sub for Rounded {
    type Output = Rounded;

    fn sub(self, other: Rounded) -> Rounded {
        self + -other
    }
}

impl Mul for Rounded {
    type Output = Rounded;

    fn mul(self, other: Rounded) -> Rounded {
        Rounded { re: self.re * other.re + -(self.im * other.im), im: self.re * other.im + self.im * other.re }
    }
}
