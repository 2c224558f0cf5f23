//! Exact real numbers: fractions, and expressions for what is no fraction.

use std::cmp::Ordering;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::rc::Rc;

use num_bigint::{BigInt, Sign};
use num_rational::BigRational;
use num_traits::{One, Pow, Signed, ToPrimitive, Zero};

use super::logarithm;
use super::syntax::{Operation, Rounding};
use crate::{Decimal, Number, limits};

/// A value, or the cause of its absence.
pub type Computed<T = Value> = Result<T, &'static str>;

const TOO_LARGE: &str = "this value has too many digits or operations to be kept exactly";
const TOO_CLOSE: &str = "this depends on an irrational number that is too close to call";
const DIVISION_BY_ZERO: &str = "division by zero";
/// The operations in one irrational value.
const MOST_OPERATIONS: usize = 1000;

/// Equality compares the form, so equal irrational values may differ.
#[derive(Clone, PartialEq)]
pub enum Value {
    Fraction(BigRational),
    Irrational(Rc<Irrational>),
}

#[derive(PartialEq)]
pub struct Irrational {
    pub form: Form,
    /// Finite numbers below and above the value, which decide comparisons.
    bounds: [f64; 2],
    operations: usize,
}

#[derive(PartialEq, Hash)]
pub enum Form {
    Pi,
    Euler,
    /// A model's expressions have no logarithm, so this fraction stands in for one.
    RoundedLogarithm(Value),
    /// A sum, difference, product, quotient or power.
    Of(Operation, Value, Value),
}

impl Eq for Value {}

/// `BigRational` hashes its continued fraction, which is slow.
impl Hash for Value {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        match self {
            Value::Fraction(fraction) => (fraction.numer(), fraction.denom()).hash(hasher),
            Value::Irrational(irrational) => irrational.form.hash(hasher),
        }
    }
}

/// For messages: a short fraction as it is, and anything else roughly.
impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.as_fraction() {
            Some(fraction) if bits(fraction) <= 32 => fraction.fmt(f),
            _ => write!(f, "about {:.6e}", self.bounds()[0]),
        }
    }
}

impl From<i64> for Value {
    fn from(integer: i64) -> Value {
        Value::Fraction(BigRational::from_integer(integer.into()))
    }
}

impl Value {
    pub fn of(number: &Number) -> Computed {
        let fraction = |decimal: &Decimal| {
            let digits = decimal.digits().len() as u64 + u64::from(decimal.exponent().unsigned_abs());
            let mantissa = (digits * 10 / 3 <= limits::PROGRAM_BITS).then(|| decimal.mantissa()).ok_or(TOO_LARGE)?;
            Ok(BigRational::from_integer(mantissa.into())
                * BigRational::from_integer(10.into()).pow(decimal.exponent()))
        };
        let magnitude = fraction(number.numerator())? / fraction(number.denominator())?;
        Value::fraction(if number.is_negative() { -magnitude } else { magnitude })
    }

    pub fn pi() -> Computed {
        Value::irrational(Form::Pi, &[std::f64::consts::PI], 1)
    }

    pub fn euler() -> Computed {
        Value::irrational(Form::Euler, &[std::f64::consts::E], 1)
    }

    fn fraction(fraction: BigRational) -> Computed {
        if bits(&fraction) > limits::PROGRAM_BITS { Err(TOO_LARGE) } else { Ok(Value::Fraction(fraction)) }
    }

    /// The value lies between the least and the greatest of `rough`, but for their rounding.
    fn irrational(form: Form, rough: &[f64], operations: usize) -> Computed {
        let bounds = widened(rough);
        if operations > MOST_OPERATIONS || !rough.iter().chain(&bounds).all(|bound| bound.is_finite()) {
            return Err(TOO_LARGE);
        }
        Ok(Value::Irrational(Rc::new(Irrational { form, bounds, operations })))
    }

    /// The literal of a fraction.
    pub fn to_number(&self) -> Option<Number> {
        Number::parse(&self.as_fraction()?.to_string()).ok()
    }

    pub fn to_integer(&self) -> Option<i64> {
        self.as_fraction().filter(|fraction| fraction.is_integer())?.numer().to_i64()
    }

    fn as_fraction(&self) -> Option<&BigRational> {
        if let Value::Fraction(fraction) = self { Some(fraction) } else { None }
    }

    pub fn bounds(&self) -> [f64; 2] {
        match (self, self.to_integer().and_then(|integer| i32::try_from(integer).ok())) {
            (_, Some(small)) => [small.into(); 2],
            (Value::Fraction(fraction), _) => widened(&[fraction.to_f64().unwrap_or(f64::NAN)]),
            (Value::Irrational(irrational), _) => irrational.bounds,
        }
    }

    fn operations(&self) -> usize {
        if let Value::Irrational(irrational) = self { irrational.operations } else { 0 }
    }

    /// A rough count of the bytes that the value takes, with its copies in tables and its nodes in a model.
    pub fn footprint(&self) -> usize {
        const PER_OPERATION: usize = 1000;
        PER_OPERATION * (1 + self.operations()) + self.as_fraction().map_or(0, |fraction| 2 * bits(fraction) as usize)
    }

    pub fn compare(&self, other: &Value) -> Computed<Ordering> {
        if let (Value::Fraction(a), Value::Fraction(b)) = (self, other) {
            return Ok((a.numer() * b.denom()).cmp(&(b.numer() * a.denom())));
        }
        let ([low, high], [other_low, other_high]) = (self.bounds(), other.bounds());
        match () {
            () if high < other_low => Ok(Ordering::Less),
            () if low > other_high => Ok(Ordering::Greater),
            () if self == other => Ok(Ordering::Equal),
            () => Err(TOO_CLOSE),
        }
    }

    pub fn sign(&self) -> Computed<Ordering> {
        self.compare(&0.into())
    }

    pub fn round(&self, rounding: Rounding) -> Computed<i64> {
        let round = |fraction: &BigRational| match rounding {
            Rounding::Down => fraction.floor(),
            Rounding::Up => fraction.ceil(),
            Rounding::Nearest => (fraction + BigRational::new(1.into(), 2.into())).floor(),
        };
        let rounded = match self {
            Value::Fraction(fraction) => round(fraction),
            Value::Irrational(irrational) => {
                let [low, high] = irrational.bounds.map(|bound| BigRational::from_float(bound).as_ref().map(round));
                low.filter(|low| Some(low) == high.as_ref()).ok_or(TOO_CLOSE)?
            }
        };
        rounded.numer().to_i64().ok_or(super::typed::OVERFLOW)
    }

    pub fn apply(&self, operation: Operation, other: &Value) -> Computed {
        use Operation::*;
        let (left, right) = (self.to_integer(), other.to_integer());
        match (operation, self.as_fraction().zip(other.as_fraction())) {
            (Min, _) => Ok(if self.compare(other)?.is_le() { self } else { other }.clone()),
            (Max, _) => Ok(if self.compare(other)?.is_ge() { self } else { other }.clone()),
            (Modulo, _) => Err("`mod` takes integers"),
            (Power, _) => self.power(other),
            (Logarithm, _) => self.logarithm(other),
            (Divide, _) if other.sign()?.is_eq() => Err(DIVISION_BY_ZERO),
            (Add, Some((a, b))) => Value::fraction(a + b),
            (Subtract, Some((a, b))) => Value::fraction(a - b),
            (Multiply, Some((a, b))) => Value::fraction(a * b),
            (Divide, Some((a, b))) => Value::fraction(a / b),
            // A rate of 0 is no jump, so the plain ways to 0 must end in a fraction.
            (Multiply | Divide, None) if left == Some(0) || right == Some(0) => Ok(0.into()),
            (Subtract, None) if self == other => Ok(0.into()),
            (Divide, None) if self == other => Ok(1.into()),
            (Add, None) => self.combine(Add, other, |a, b| a + b),
            (Subtract, None) => self.combine(Subtract, other, |a, b| a - b),
            (Multiply, None) => self.combine(Multiply, other, |a, b| a * b),
            (Divide, None) => self.combine(Divide, other, |a, b| a / b),
        }
    }

    /// `rough` is monotone in each operand between its bounds, so its extremes are at the corners.
    fn combine(&self, operation: Operation, other: &Value, rough: fn(f64, f64) -> f64) -> Computed {
        let corners = self.bounds().map(|a| other.bounds().map(|b| rough(a, b)));
        let operations = 1 + self.operations() + other.operations();
        Value::irrational(Form::Of(operation, self.clone(), other.clone()), corners.as_flattened(), operations)
    }

    fn power(&self, exponent: &Value) -> Computed {
        let is_whole = exponent.as_fraction().is_some_and(BigRational::is_integer);
        match (self.sign()?, exponent.sign()?) {
            (_, Ordering::Equal) => return Ok(1.into()),
            (Ordering::Equal, Ordering::Greater) => return Ok(0.into()),
            (Ordering::Equal, Ordering::Less) => return Err(DIVISION_BY_ZERO),
            (Ordering::Less, _) if !is_whole => return Err("a negative number has only whole powers"),
            _ if self.to_integer() == Some(1) => return Ok(1.into()),
            _ => {}
        }
        if let Some((base, exponent)) = self.as_fraction().zip(exponent.as_fraction())
            && let Some(root) = exact_root(base, exponent.denom())
        {
            return whole_power(&root, exponent.numer()).map(Value::Fraction).ok_or(TOO_LARGE);
        }
        self.combine(Operation::Power, exponent, f64::powf)
    }

    fn logarithm(&self, base: &Value) -> Computed {
        if self.sign()?.is_le() || base.sign()?.is_le() || base.to_integer() == Some(1) {
            return Err("a logarithm needs a positive number, and a positive base other than 1");
        }
        let is_natural = matches!(base, Value::Irrational(base) if base.form == Form::Euler);
        let (Some(argument), true) = (self.as_fraction(), is_natural || base.as_fraction().is_some()) else {
            return Err("a logarithm of an irrational number, or to such a base, is not supported");
        };
        let rounded = logarithm::rounded(argument, base.as_fraction()).ok_or(TOO_LARGE)?;
        if let Some(exact) = logarithm::exact(argument, base.as_fraction(), &rounded) {
            return Value::fraction(exact);
        }
        let rounded = Value::Fraction(rounded);
        let bounds = rounded.bounds();
        Value::irrational(Form::RoundedLogarithm(rounded), &bounds, 1)
    }
}

/// Bounds of these numbers with room for a rounding of some tens of units in the last place, and for underflow.
fn widened(rough: &[f64]) -> [f64; 2] {
    let margin = |number: f64| number.abs() * 1e-14 + f64::MIN_POSITIVE;
    let low = rough.iter().copied().fold(f64::NAN, f64::min);
    let high = rough.iter().copied().fold(f64::NAN, f64::max);
    [low - margin(low), high + margin(high)]
}

pub fn bits(fraction: &BigRational) -> u64 {
    fraction.numer().bits().max(fraction.denom().bits())
}

/// `None` if the root is irrational. The base is positive unless the degree is 1.
pub fn exact_root(base: &BigRational, degree: &BigInt) -> Option<BigRational> {
    let degree = degree.to_u32().filter(|&degree| u64::from(degree) <= bits(base))?;
    let root = |whole: &BigInt| Some(whole.nth_root(degree)).filter(|root| Pow::pow(root, degree) == *whole);
    Some(BigRational::new_raw(root(base.numer())?, root(base.denom())?))
}

/// `None` if the result is too large. The base is not 0.
pub fn whole_power(base: &BigRational, exponent: &BigInt) -> Option<BigRational> {
    if base.abs().is_one() {
        let is_even = (exponent % 2u8).is_zero();
        return Some(if is_even { BigRational::one() } else { base.clone() });
    }
    let times = exponent.magnitude().to_u32().filter(|&times| u64::from(times) * bits(base) <= limits::PROGRAM_BITS)?;
    let power = Pow::pow(base, times);
    Some(if exponent.sign() == Sign::Minus { power.recip() } else { power })
}
