//! The value of a quantity, with all that is known of it: its error, and what the graph says of its range.

use std::cmp::Ordering;

use qctmc_spec::property::Arithmetic;
use qctmc_spec::{Comparison, Failure, Number};

use super::evaluate::Real;
use super::reduction::Time;
use super::rounding::{UNDERFLOW, UNIT, useful_for};

/// A value, or why there is none.
pub type Outcome = Result<Estimate, Failure>;

#[derive(Clone, Copy, Debug)]
pub struct Estimate {
    /// Infinite only if the true value is.
    pub value: f64,
    /// Zero only if the value is exact.
    pub error: f64,
    /// A finite value is strictly between these two, however near to one of them it is.
    above: f64,
    below: f64,
}

impl From<Real> for Estimate {
    fn from(real: Real) -> Estimate {
        // Adding zero clears the sign of -0.
        Estimate { error: real.radius, ..Estimate::exact(real.mid + 0.0) }
    }
}

/// The failure of a formula that the definitions give no value.
pub fn no_value(cause: &str) -> Failure {
    Failure::GaveUp(format!("the formula has no value: {cause}"))
}

pub fn satisfies(order: Ordering, comparison: Comparison) -> bool {
    match comparison {
        Comparison::Less => order.is_lt(),
        Comparison::LessOrEqual => order.is_le(),
        Comparison::Equal => order.is_eq(),
        Comparison::GreaterOrEqual => order.is_ge(),
        Comparison::Greater => order.is_gt(),
    }
}

impl Estimate {
    pub const fn exact(value: f64) -> Estimate {
        Estimate { value, error: 0.0, above: f64::NEG_INFINITY, below: f64::INFINITY }
    }

    pub fn literal(number: &Number) -> Estimate {
        let exact = Time::of(number);
        let rounded = exact.to_f64();
        let magnitude = match rounded {
            _ if exact.is(rounded) => Estimate::exact(rounded),
            f64::INFINITY => Estimate::from(Real::UNKNOWN).known_above(f64::MAX),
            _ => Estimate::from(Real::rounded(rounded)).known_above(0.0),
        };
        if number.is_negative() { magnitude.negated() } else { magnitude }
    }

    /// The same, for a true value that is known to be above this.
    pub fn known_above(self, bound: f64) -> Estimate {
        Estimate { above: self.above.max(bound), ..self }
    }

    pub fn known_below(self, bound: f64) -> Estimate {
        Estimate { below: self.below.min(bound), ..self }
    }

    /// Rounding does not take a probability or a share out of [0, 1].
    pub fn within_unit_interval(self) -> Estimate {
        let value = self.value.clamp(0.0, 1.0);
        Estimate { value, error: self.error + (value - self.value).abs(), ..self }
    }

    /// Passes on a value whose error is of use, and otherwise gives up for the stated cause.
    pub fn useful(self, cause: &str) -> Outcome {
        if self.value.is_infinite() { Ok(self) } else { useful_for(self.value, self.error, cause).map(|()| self) }
    }

    pub fn negated(self) -> Estimate {
        Estimate { value: 0.0 - self.value, error: self.error, above: -self.below, below: -self.above }
    }

    fn real(self) -> Real {
        Real { mid: self.value, radius: self.error }
    }

    /// A number that a finite value is strictly above, unless it is exact.
    fn floor(self) -> f64 {
        match self.error {
            0.0 => self.value,
            // The margin is for the rounding of the difference.
            error => {
                self.above.max(self.value - (error * (1.0 + 4.0 * UNIT) + 4.0 * UNIT * self.value.abs() + UNDERFLOW))
            }
        }
    }

    fn ceiling(self) -> f64 {
        -self.negated().floor()
    }

    /// The order of the true values, if it is known.
    pub fn order(self, other: Estimate) -> Option<Ordering> {
        let is_infinite = self.value.is_infinite() || other.value.is_infinite();
        if is_infinite || (self.error == 0.0 && other.error == 0.0) {
            self.value.partial_cmp(&other.value)
        } else if self.floor() >= other.ceiling() {
            Some(Ordering::Greater)
        } else {
            (self.ceiling() <= other.floor()).then_some(Ordering::Less)
        }
    }

    pub fn sign(self) -> Option<Ordering> {
        self.order(Estimate::exact(0.0))
    }

    pub fn compare(self, comparison: Comparison, other: Estimate) -> Option<bool> {
        self.order(other).map(|order| satisfies(order, comparison))
    }

    /// The greater of the two true values, whichever it is.
    pub fn max(self, other: Estimate) -> Estimate {
        match self.order(other) {
            Some(Ordering::Less) => other,
            Some(_) => self,
            None => {
                let (value, error) = (self.value.max(other.value), self.error.max(other.error));
                Estimate { value, error, above: self.above.max(other.above), below: self.below.max(other.below) }
            }
        }
    }

    pub fn combine(self, operation: Arithmetic, other: Estimate) -> Outcome {
        match operation {
            Arithmetic::Add => self.plus(other),
            Arithmetic::Subtract => self.plus(other.negated()),
            Arithmetic::Multiply => self.times(other),
            Arithmetic::Divide => self.over(other),
            _ => Err(super::unknown_operator()),
        }
    }

    pub fn plus(self, other: Estimate) -> Outcome {
        if self.value.is_infinite() || other.value.is_infinite() {
            let sum = self.value + other.value;
            return if sum.is_nan() { Err(no_value("it has ∞ − ∞")) } else { Ok(Estimate::exact(sum)) };
        }
        let sum = Estimate::from(self.real() + other.real());
        Ok(match (self.sign(), other.sign()) {
            (Some(Ordering::Equal), _) => other,
            (_, Some(Ordering::Equal)) => self,
            (sign, other_sign) => sum.with_sign(sign.filter(|_| sign == other_sign)),
        })
    }

    pub fn times(self, other: Estimate) -> Outcome {
        let sign = self.sign_of_product(other);
        if self.value.is_finite() && other.value.is_finite() {
            return Ok(Estimate::from(self.real() * other.real()).with_sign(sign));
        }
        match sign {
            Some(Ordering::Equal) => Err(no_value("it has 0 · ∞")),
            Some(sign) => Ok(Estimate::infinite(sign)),
            None => Err(Failure::GaveUp("f64 cannot tell a factor of an infinite value from zero".into())),
        }
    }

    pub fn over(self, divisor: Estimate) -> Outcome {
        match divisor.sign() {
            Some(Ordering::Equal) => Err(no_value("it has a division by 0")),
            None => Err(Failure::GaveUp("f64 cannot tell a divisor of the formula from zero".into())),
            _ if self.value.is_infinite() && divisor.value.is_infinite() => Err(no_value("it has ∞ / ∞")),
            _ if self.value.is_infinite() => self.times(divisor),
            _ if divisor.value.is_infinite() => Ok(Estimate::exact(0.0)),
            _ => Ok(Estimate::from(self.real() / divisor.real()).with_sign(self.sign_of_product(divisor))),
        }
    }

    pub fn infinite(sign: Ordering) -> Estimate {
        Estimate::exact(if sign.is_lt() { f64::NEG_INFINITY } else { f64::INFINITY })
    }

    fn sign_of_product(self, other: Estimate) -> Option<Ordering> {
        let product = self.sign()? as i8 * other.sign()? as i8;
        Some(product.cmp(&0))
    }

    /// The same, for a finite value whose sign may be known.
    pub fn with_sign(self, sign: Option<Ordering>) -> Estimate {
        match sign {
            Some(Ordering::Greater) => self.known_above(0.0),
            Some(Ordering::Less) => self.known_below(0.0),
            Some(Ordering::Equal) => Estimate::exact(0.0),
            None => self,
        }
    }
}
