//! Real balls and their field operations.

use std::cmp::Ordering;
use std::ops::{Add, AddAssign, Div, Mul, Neg, Sub, SubAssign};

use rug::float::Round;
use rug::ops::{AddAssignRound, AssignRound, SubAssignRound};
use rug::{Float, Rational};

use super::Mag;

/// The real numbers within `radius` of `midpoint`, which is always finite.
#[derive(Clone, Debug)]
pub(crate) struct Ball {
    midpoint: Float,
    radius: Mag,
}

/// Bounds the error of a result that MPFR has rounded to nearest, and has reported as exact or not.
fn rounding_error(result: &Float, direction: Ordering) -> Mag {
    let least_exponent = rug::float::exp_min();
    match result.get_exp() {
        _ if !result.is_finite() => Mag::INFINITY,
        _ if direction == Ordering::Equal => Mag::ZERO,
        // The result lies below 2^exponent, where numbers are at most 2^(exponent - precision) apart.
        Some(exponent) if exponent > least_exponent => {
            Mag::power_of_two(i64::from(exponent) - i64::from(result.prec()) - 1)
        }
        // It may have underflowed. Then it and the exact value have one sign and lie below 2^least_exponent.
        _ => Mag::power_of_two(least_exponent.into()),
    }
}

impl Ball {
    /// The ball around a number that is taken as exact.
    pub fn new(midpoint: Float, radius: Mag) -> Ball {
        if midpoint.is_finite() && radius.is_finite() {
            Ball { midpoint, radius }
        } else {
            Ball::unknown(midpoint.prec())
        }
    }

    /// Encloses anything that MPFR can round correctly: an integer, a rational, a float, a constant, `&a * &b`.
    pub fn enclosing<T>(value: T, precision: u32) -> Ball
    where
        Float: AssignRound<T, Round = Round, Ordering = Ordering>,
    {
        let (midpoint, direction) = Float::with_val_round(precision, value, Round::Nearest);
        let radius = rounding_error(&midpoint, direction);
        Ball::new(midpoint, radius)
    }

    pub fn zero(precision: u32) -> Ball {
        Ball { midpoint: Float::new(precision), radius: Mag::ZERO }
    }

    pub fn one(precision: u32) -> Ball {
        Ball::enclosing(1, precision)
    }

    /// The whole real line.
    pub fn unknown(precision: u32) -> Ball {
        Ball { midpoint: Float::new(precision), radius: Mag::INFINITY }
    }

    /// Encloses the interval from `lower` to `upper`.
    pub fn between(lower: &Float, upper: &Float, precision: u32) -> Ball {
        // Any midpoint will do, as the radius is measured from it.
        let midpoint = Float::with_val(precision, lower + upper) >> 1u32;
        let reach = |a: &Float, b: &Float| Mag::from_float(&Float::with_val_round(53, a - b, Round::AwayZero).0);
        let radius = reach(&midpoint, lower).max(reach(upper, &midpoint));
        Ball::new(midpoint, radius)
    }

    pub fn midpoint(&self) -> &Float {
        &self.midpoint
    }

    /// The ball that is just the midpoint, for a candidate that need not enclose anything.
    pub fn into_midpoint(self) -> Ball {
        Ball { midpoint: self.midpoint, radius: Mag::ZERO }
    }

    pub fn radius(&self) -> Mag {
        self.radius
    }

    pub fn precision(&self) -> u32 {
        self.midpoint.prec()
    }

    /// At most every point of the ball.
    pub fn lower(&self) -> Float {
        Float::with_val_round(self.precision(), &self.midpoint - &self.radius.to_float(), Round::Down).0
    }

    /// At least every point of the ball.
    pub fn upper(&self) -> Float {
        Float::with_val_round(self.precision(), &self.midpoint + &self.radius.to_float(), Round::Up).0
    }

    /// At least the absolute value of every point.
    pub fn magnitude(&self) -> Mag {
        Mag::from_float(&self.midpoint) + self.radius
    }

    /// Whether the ball is the single point 0.
    pub fn is_zero(&self) -> bool {
        self.radius.is_zero() && self.midpoint.is_zero()
    }

    pub fn is_finite(&self) -> bool {
        self.radius.is_finite()
    }

    /// False only if 0 is certainly outside.
    pub fn contains_zero(&self) -> bool {
        // Mostly the exponents tell: a midpoint with the exponent e is at least 2^(e - 1).
        if self.midpoint.get_exp().is_some_and(|exponent| i64::from(exponent) > self.radius.exponent_above()) {
            return false;
        }
        *self.midpoint.as_abs() <= self.radius.to_float()
    }

    /// Whether every point is above 0.
    pub fn is_positive(&self) -> bool {
        self.midpoint.is_sign_positive() && !self.contains_zero()
    }

    /// Whether every point is below 0.
    pub fn is_negative(&self) -> bool {
        self.midpoint.is_sign_negative() && !self.contains_zero()
    }

    /// False only if `value` is certainly outside.
    pub fn contains(&self, value: &Rational) -> bool {
        self.lower() <= *value && self.upper() >= *value
    }

    /// The same midpoint with `error` added to the radius.
    pub fn widened(self, error: Mag) -> Ball {
        Ball::new(self.midpoint, self.radius + error)
    }

    pub fn with_precision(&self, precision: u32) -> Ball {
        Ball::enclosing(&self.midpoint, precision).widened(self.radius)
    }

    /// The product with `2^shift`.
    pub fn shifted(&self, shift: i32) -> Ball {
        Ball::enclosing(&self.midpoint << shift, self.precision()).widened(self.radius.shifted(shift.into()))
    }

    /// The quotient by an integer from 1 to 2^53.
    pub fn divided(&self, divisor: u64) -> Ball {
        Ball::enclosing(&self.midpoint / divisor, self.precision()).widened(self.radius.divided(divisor as f64))
    }

    /// Adds `a × b` with one rounding, at the precision of `self`.
    pub fn add_product(&mut self, a: &Ball, b: &Ball) {
        if !a.is_zero() && !b.is_zero() {
            let direction = self.midpoint.add_assign_round(&a.midpoint * &b.midpoint, Round::Nearest);
            self.account(direction, a.product_spread(b));
        }
    }

    /// Subtracts `a × b` with one rounding, at the precision of `self`.
    pub fn sub_product(&mut self, a: &Ball, b: &Ball) {
        if !a.is_zero() && !b.is_zero() {
            let direction = self.midpoint.sub_assign_round(&a.midpoint * &b.midpoint, Round::Nearest);
            self.account(direction, a.product_spread(b));
        }
    }

    /// (a + x)(b + y) - ab = ay + (b + y)x, and |x|, |y| are at most the radii.
    fn product_spread(&self, other: &Ball) -> Mag {
        let of_other = if other.radius.is_zero() { Mag::ZERO } else { Mag::from_float(&self.midpoint) * other.radius };
        if self.radius.is_zero() { of_other } else { of_other + other.magnitude() * self.radius }
    }

    /// Completes an operation that has rounded the midpoint in place.
    fn account(&mut self, direction: Ordering, spread: Mag) {
        self.radius += spread + rounding_error(&self.midpoint, direction);
        if !self.radius.is_finite() {
            *self = Ball::unknown(self.precision());
        }
    }

    fn joint_precision(&self, other: &Ball) -> u32 {
        self.precision().max(other.precision())
    }
}

impl Neg for &Ball {
    type Output = Ball;

    fn neg(self) -> Ball {
        Ball { midpoint: -self.midpoint.clone(), radius: self.radius }
    }
}

impl Add for &Ball {
    type Output = Ball;

    fn add(self, other: &Ball) -> Ball {
        Ball::enclosing(&self.midpoint + &other.midpoint, self.joint_precision(other))
            .widened(self.radius + other.radius)
    }
}

impl Sub for &Ball {
    type Output = Ball;

    fn sub(self, other: &Ball) -> Ball {
        Ball::enclosing(&self.midpoint - &other.midpoint, self.joint_precision(other))
            .widened(self.radius + other.radius)
    }
}

/// Keeps the precision of the left side.
impl AddAssign<&Ball> for Ball {
    fn add_assign(&mut self, other: &Ball) {
        let direction = self.midpoint.add_assign_round(&other.midpoint, Round::Nearest);
        self.account(direction, other.radius);
    }
}

/// Keeps the precision of the left side.
impl SubAssign<&Ball> for Ball {
    fn sub_assign(&mut self, other: &Ball) {
        let direction = self.midpoint.sub_assign_round(&other.midpoint, Round::Nearest);
        self.account(direction, other.radius);
    }
}

impl Mul for &Ball {
    type Output = Ball;

    fn mul(self, other: &Ball) -> Ball {
        Ball::enclosing(&self.midpoint * &other.midpoint, self.joint_precision(other))
            .widened(self.product_spread(other))
    }
}

impl Div for &Ball {
    type Output = Ball;

    fn div(self, other: &Ball) -> Ball {
        let precision = self.joint_precision(other);
        if other.contains_zero() {
            return Ball::unknown(precision);
        }
        let quotient = Ball::enclosing(&self.midpoint / &other.midpoint, precision);
        // (a + x)/(b + y) - a/b = (x - (a/b)y)/(b + y), and |b + y| is at least |b| minus its radius.
        let numerator = self.radius + quotient.magnitude() * other.radius;
        if numerator.is_zero() {
            return quotient;
        }
        let least = Float::with_val_round(53, &*other.midpoint.as_abs() - &other.radius.to_float(), Round::Down).0;
        let spread = Float::with_val_round(53, &numerator.to_float() / &least, Round::AwayZero).0;
        quotient.widened(Mag::from_float(&spread))
    }
}
