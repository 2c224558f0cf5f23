//! Exact literals.

use std::cmp::Ordering;
use std::fmt;
use std::str::FromStr;

use num_bigint::{BigInt, BigUint};

use crate::{Diagnostic, Source, Span, limits};

/// The number `digits × 10^exponent`, never negative.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Decimal {
    digits: Box<str>,
    exponent: i32,
}

/// Why a text is no literal.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum LiteralError {
    Malformed,
    ZeroDenominator,
    TooLarge,
}

impl LiteralError {
    pub(crate) fn diagnose(self, source: &Source, span: Span) -> Diagnostic {
        let diagnostic = source.diagnose(span, self.to_string());
        if self == LiteralError::TooLarge { diagnostic.at_limit() } else { diagnostic }
    }
}

impl fmt::Display for LiteralError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            LiteralError::Malformed => f.write_str("expected a number such as 2, 0.25, 1e-3 or 1/3"),
            LiteralError::ZeroDenominator => f.write_str("division by zero"),
            LiteralError::TooLarge => write!(
                f,
                "this number passes the limit of {0} digits and of exponents up to {0}",
                limits::LITERAL_DIGITS
            ),
        }
    }
}

impl Decimal {
    /// ASCII digits with no leading zero, or `"0"`.
    pub fn digits(&self) -> &str {
        &self.digits
    }

    /// The power of ten that multiplies the digits.
    pub fn exponent(&self) -> i32 {
        self.exponent
    }

    /// Whether the number is zero.
    pub fn is_zero(&self) -> bool {
        &*self.digits == "0"
    }

    pub(crate) fn integer(value: u64) -> Decimal {
        Decimal { digits: value.to_string().into(), exponent: 0 }
    }

    /// Reads `12`, `1.5`, `.5`, `1.` and `1.e-03`.
    pub(crate) fn parse(text: &str) -> Result<Decimal, LiteralError> {
        let is_digits = |text: &str| text.bytes().all(|byte| byte.is_ascii_digit());
        let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
        let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
        let unsigned_exponent = exponent.strip_prefix(['+', '-']).unwrap_or(exponent);
        let written = whole.len() + fraction.len();
        if written == 0
            || unsigned_exponent.is_empty()
            || ![whole, fraction, unsigned_exponent].map(is_digits).iter().all(|&ok| ok)
        {
            return Err(LiteralError::Malformed);
        }
        let exponent: i32 = exponent.parse().map_err(|_| LiteralError::TooLarge)?;
        if written > limits::LITERAL_DIGITS || exponent.unsigned_abs() as usize > limits::LITERAL_DIGITS {
            return Err(LiteralError::TooLarge);
        }
        let digits = [whole, fraction].concat();
        let digits = match digits.trim_start_matches('0') {
            "" => "0",
            significant => significant,
        };
        Ok(Decimal { digits: digits.into(), exponent: exponent - fraction.len() as i32 })
    }

    /// Whether the text has the form of a decimal, whatever its size.
    pub(crate) fn is_well_formed(text: &str) -> bool {
        Decimal::parse(text) != Err(LiteralError::Malformed)
    }

    /// The value, if it is an integer.
    pub(crate) fn to_integer(&self) -> Option<BigInt> {
        let (mantissa, scale) = (self.mantissa(), BigUint::from(10u8).pow(self.exponent.unsigned_abs()));
        match self.exponent {
            0.. => Some((mantissa * scale).into()),
            _ => (&mantissa % &scale == BigUint::ZERO).then(|| (mantissa / scale).into()),
        }
    }

    pub(crate) fn mantissa(&self) -> BigUint {
        self.digits.parse().expect("a Decimal holds digits only")
    }
}

/// Prints a literal that reads back with the same digits and exponent.
impl fmt::Display for Decimal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (digits, places) = (&*self.digits, self.exponent.unsigned_abs() as usize);
        match self.exponent {
            0 => f.write_str(digits),
            ..0 if places < digits.len() => {
                let (whole, fraction) = digits.split_at(digits.len() - places);
                write!(f, "{whole}.{fraction}")
            }
            ..0 if places < digits.len() + 5 => write!(f, "0.{digits:0>places$}"),
            exponent => write!(f, "{digits}e{exponent}"),
        }
    }
}

/// A rational literal: a decimal, or a fraction of two. Equality compares the spelling, not the value.
///
/// The exception is a time of a [`Property`](crate::Property), which [may be irrational](Number::is_rational).
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Number {
    negative: bool,
    numerator: Decimal,
    denominator: Decimal,
    is_rounded: bool,
    /// The expression of an irrational time. It uses no definition.
    irrational: Option<Box<str>>,
}

impl Number {
    /// The significant digits to which the fraction of an irrational time is right.
    pub const APPROXIMATE_DIGITS: i32 = 60;
    /// Two times differ by more than 10^-TELLING_DIGITS of their size, if one is irrational and their order is to count.
    const TELLING_DIGITS: u32 = 30;

    /// False for a time such as `pi/2`. Its fraction is then right to [`Number::APPROXIMATE_DIGITS`], and
    /// [`Expression::from`](crate::build::Expression) gives its value. No [`Query`](crate::Query) that is read has one.
    pub fn is_rational(&self) -> bool {
        self.irrational.is_none()
    }

    /// The irrational time with this expression and about this value.
    pub(crate) fn standing_for(self, expression: &str) -> Number {
        Number { irrational: Some(expression.into()), ..self }
    }

    /// Whether the number is below zero, which a time never is.
    pub fn is_negative(&self) -> bool {
        self.negative
    }

    /// The numerator, without the sign.
    pub fn numerator(&self) -> &Decimal {
        &self.numerator
    }

    /// The denominator: never zero, and 1 if none is written.
    pub fn denominator(&self) -> &Decimal {
        &self.denominator
    }

    /// For a decimal, the power of ten of its last written digit, at which an expected value is rounded.
    /// `None` for an integer or a fraction.
    pub fn last_digit(&self) -> Option<i32> {
        self.is_rounded.then_some(self.numerator.exponent)
    }

    pub(crate) fn integer(value: u64) -> Number {
        let (numerator, denominator) = (Decimal::integer(value), Decimal::integer(1));
        Number { negative: false, numerator, denominator, is_rounded: false, irrational: None }
    }

    pub(crate) fn parse(text: &str) -> Result<Number, LiteralError> {
        let text = text.trim().replace('−', "-");
        let magnitude = text.strip_prefix(['+', '-']).unwrap_or(&text);
        let (numerator, denominator) = magnitude.split_once('/').unwrap_or((magnitude, "1"));
        let (numerator, denominator) = (Decimal::parse(numerator.trim())?, Decimal::parse(denominator.trim())?);
        if denominator.is_zero() {
            return Err(LiteralError::ZeroDenominator);
        }
        let is_rounded = !text.contains('/') && text.contains(['.', 'e', 'E']);
        let negative = text.starts_with('-') && !numerator.is_zero();
        Ok(Number { negative, numerator, denominator, is_rounded, irrational: None })
    }

    pub(crate) fn negated(self) -> Number {
        Number { negative: !self.negative && !self.numerator.is_zero(), ..self }
    }

    /// The fraction of two decimals. Of other numbers there is none, since the reader does no arithmetic.
    pub(crate) fn over(&self, divisor: &Number) -> Option<Number> {
        let are_decimals = [self, divisor].iter().all(|number| number.denominator == Decimal::integer(1));
        (are_decimals && !divisor.negative && !divisor.numerator.is_zero()).then(|| Number {
            denominator: divisor.numerator.clone(),
            is_rounded: false,
            ..self.clone()
        })
    }

    pub(crate) fn is_probability(&self) -> bool {
        !self.negative && self.compare_magnitude(&Number::integer(1)).is_le()
    }

    /// Orders absolute values, for the reader's own checks: a reversed interval, a threshold above 1.
    pub(crate) fn compare_magnitude(&self, other: &Number) -> Ordering {
        let (left, right) = self.on_one_scale(other);
        left.cmp(&right)
    }

    /// Whether the fractions of two times have the order of their values.
    pub(crate) fn is_told_from(&self, other: &Number) -> bool {
        if self == other || self.is_rational() && other.is_rational() {
            return true;
        }
        let (left, right) = self.on_one_scale(other);
        let (less, greater) = if left < right { (left, right) } else { (right, left) };
        (&greater - less) * BigUint::from(10u8).pow(Number::TELLING_DIGITS) > greater
    }

    /// Two integers in the ratio of the absolute values.
    fn on_one_scale(&self, other: &Number) -> (BigUint, BigUint) {
        let cross = |a: &Number, b: &Number| {
            (a.numerator.mantissa() * b.denominator.mantissa(), a.numerator.exponent + b.denominator.exponent)
        };
        let ((left, left_exponent), (right, right_exponent)) = (cross(self, other), cross(other, self));
        let least = left_exponent.min(right_exponent);
        let scale = |exponent: i32| BigUint::from(10u8).pow(exponent.abs_diff(least));
        (left * scale(left_exponent), right * scale(right_exponent))
    }
}

impl FromStr for Number {
    type Err = String;

    fn from_str(text: &str) -> Result<Number, String> {
        Number::parse(text).map_err(|error| format!("`{text}`: {error}"))
    }
}

/// Prints a literal that reads back equal, or the expression of an irrational time.
impl fmt::Display for Number {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(expression) = &self.irrational {
            return f.write_str(expression);
        }
        write!(f, "{}{}", if self.negative { "-" } else { "" }, self.numerator)?;
        match (self.is_rounded, self.numerator.exponent) {
            (true, 0) => f.write_str("e0"),
            (true, _) => Ok(()),
            (false, 0) if self.denominator == Decimal::integer(1) => Ok(()),
            (false, _) => write!(f, "/{}", self.denominator),
        }
    }
}
