//! A complex number in f64 with running error bounds.

use num_complex::Complex64;
use qctmc_spec::Decimal;

use super::operation::Scalar;
use super::real::Real;
use crate::checker::rounding::UNIT;
use crate::checker::sparse::{Entry, modulus};

/// Each part has its own bound, so a real number stays exactly real and is on a known side of a branch cut.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Ball {
    pub re: Real,
    pub im: Real,
}

impl From<Real> for Ball {
    fn from(re: Real) -> Ball {
        Ball { re, im: Real::ZERO }
    }
}

impl Ball {
    pub const UNKNOWN: Ball = Ball { re: Real::UNKNOWN, im: Real::UNKNOWN };

    pub fn around(mid: Complex64, radius: f64) -> Ball {
        Ball { re: Real::new(mid.re, radius), im: Real::new(mid.im, radius) }
    }

    pub fn mid(&self) -> Complex64 {
        Complex64::new(self.re.mid, self.im.mid)
    }

    pub fn radius(&self) -> f64 {
        self.re.radius + self.im.radius
    }

    pub fn is_real(&self) -> bool {
        self.im.is_zero()
    }

    pub fn may_be_zero(&self) -> bool {
        self.re.may_be_zero() && self.im.may_be_zero()
    }

    /// The most that the modulus can be.
    pub fn most(&self) -> f64 {
        modulus(Complex64::new(self.re.most(), self.im.most()))
    }

    /// The least that the modulus can be.
    pub fn least(&self) -> f64 {
        modulus(Complex64::new(self.re.least(), self.im.least()))
    }

    pub fn scaled(&self, factor: Real) -> Ball {
        Ball { re: self.re * factor, im: self.im * factor }
    }

    /// Whether the number may lie on either side of the negative real axis.
    pub fn straddles_cut(&self) -> bool {
        self.im.may_be_zero() && !self.re.is_positive()
    }

    pub fn ln(&self) -> Ball {
        if self.is_real() {
            let negative = self.re.is_negative();
            return if negative { Ball { re: (-self.re).ln(), im: Real::PI } } else { self.re.ln().into() };
        }
        let size = modulus(self.mid());
        let angle = if self.straddles_cut() {
            Real::new(0.0, 4.0)
        } else {
            Real::new(self.mid().arg(), self.radius() / self.least() + 4.0 * UNIT * self.mid().arg().abs())
        };
        Ball { re: (Real::rounded(size) + Real::new(0.0, self.radius() + 2.0 * UNIT * size)).ln(), im: angle }
    }

    fn sin_cos(&self) -> (Ball, Ball) {
        let (sin, cos) = self.re.sin_cos();
        let (up, down, half) = (self.im.exp(), (-self.im).exp(), Real::exact(0.5));
        let (sinh, cosh) = ((up - down) * half, (up + down) * half);
        (Ball { re: sin * cosh, im: cos * sinh }, Ball { re: cos * cosh, im: -(sin * sinh) })
    }
}

impl Entry for Ball {
    fn integer(value: i32) -> Ball {
        Real::exact(value.into()).into()
    }
    fn is_zero(&self) -> bool {
        self.re.is_zero() && self.im.is_zero()
    }
    fn plus(&self, other: &Ball) -> Ball {
        Ball { re: self.re + other.re, im: self.im + other.im }
    }
    fn times(&self, other: &Ball) -> Ball {
        if other.is_real() {
            return self.scaled(other.re);
        }
        Ball { re: self.re * other.re - self.im * other.im, im: self.re * other.im + self.im * other.re }
    }
    fn negated(&self) -> Ball {
        Ball { re: -self.re, im: -self.im }
    }
    fn conjugated(&self) -> Ball {
        Ball { re: self.re, im: -self.im }
    }
}

impl Scalar for Ball {
    fn unknown() -> Ball {
        Ball::UNKNOWN
    }

    fn literal(decimal: &Decimal) -> Ball {
        Real::literal(decimal).into()
    }

    fn imaginary_unit() -> Ball {
        Ball { re: Real::ZERO, im: Real::exact(1.0) }
    }

    fn pi() -> Ball {
        Real::PI.into()
    }

    fn over(&self, divisor: &Ball) -> Ball {
        let divided = |z: &Ball, by: Real| Ball { re: z.re / by, im: z.im / by };
        if divisor.is_real() {
            return divided(self, divisor.re);
        }
        // Scaling first keeps the squared modulus in range.
        let scale = Real::exact(divisor.re.mid.abs().max(divisor.im.mid.abs()));
        let unit = divided(divisor, scale);
        divided(&divided(self, scale).times(&unit.conjugated()), unit.re * unit.re + unit.im * unit.im)
    }

    fn sqrt(&self) -> Ball {
        if self.is_real() {
            return Ball { re: self.re.sqrt(), im: (-self.re).sqrt() };
        }
        if self.straddles_cut() {
            return Ball::around(Complex64::ZERO, self.most().sqrt());
        }
        self.ln().scaled(Real::exact(0.5)).exp()
    }

    fn exp(&self) -> Ball {
        let (im, re) = self.im.sin_cos();
        Ball { re, im }.scaled(self.re.exp())
    }

    fn log(&self) -> Ball {
        if self.may_be_zero() { Ball::UNKNOWN } else { self.ln() }
    }

    fn cos(&self) -> Ball {
        self.sin_cos().1
    }

    fn sin(&self) -> Ball {
        self.sin_cos().0
    }

    fn power(&self, exponent: &Ball) -> Ball {
        if exponent.is_zero() {
            return Ball::integer(1);
        }
        if !self.may_be_zero() {
            return exponent.times(&self.ln()).exp();
        }
        if self.is_zero() {
            return *self;
        }
        if exponent.is_real() && exponent.re.is_positive() {
            return Ball::around(Complex64::ZERO, (Real::exact(self.most()).ln() * exponent.re).exp().most());
        }
        Ball::UNKNOWN
    }

    fn root(coefficients: &[Ball], near: &Ball) -> Ball {
        super::root::nearest(coefficients, near).unwrap_or(Ball::UNKNOWN)
    }

    fn coherent(&self, dimension: usize) -> Vec<Ball> {
        super::coherent::coherent(dimension, self)
    }
}
