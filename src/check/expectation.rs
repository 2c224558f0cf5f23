//! What an `expect` allows, in exact arithmetic.

use std::ops::RangeInclusive;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::Zero;

use crate::spec::{Decimal, Expectation, Number};

/// The values that meet an expectation: those within its tolerance, or without one, those that round to it.
pub(crate) fn expected_range(expectation: &Expectation) -> Option<RangeInclusive<BigRational>> {
    let value = expectation.value.as_ref()?;
    let slack = match (&expectation.tolerance, value.last_digit()) {
        (Some(tolerance), _) => rational(tolerance),
        (None, Some(exponent)) => power_of_ten(exponent) / BigInt::from(2),
        (None, None) => BigRational::zero(),
    };
    let value = rational(value);
    Some(&value - &slack..=value + slack)
}

/// The numbers within `error_estimate` of `value`, if both are finite.
pub(super) fn estimated_range(value: f64, error_estimate: f64) -> Option<RangeInclusive<BigRational>> {
    let (value, error) = (BigRational::from_float(value)?, BigRational::from_float(error_estimate)?);
    Some(&value - &error..=value + error)
}

/// The value of a literal. For a time that is not [rational](Number::is_rational), it is an approximation.
pub fn rational(number: &Number) -> BigRational {
    let decimal = |decimal: &Decimal| {
        power_of_ten(decimal.exponent()) * decimal.digits().parse::<BigInt>().expect("a Decimal holds digits only")
    };
    let magnitude = decimal(number.numerator()) / decimal(number.denominator());
    if number.is_negative() { -magnitude } else { magnitude }
}

fn power_of_ten(exponent: i32) -> BigRational {
    BigRational::from_integer(10.into()).pow(exponent)
}
