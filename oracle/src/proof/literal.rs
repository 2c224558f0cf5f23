//! The exact values of literals.

use qctmc_spec::{Decimal, Number};
use rug::{Integer, Rational};

pub(crate) fn decimal(literal: &Decimal) -> Rational {
    let digits: Integer = literal.digits().parse().expect("a Decimal holds digits only");
    let power = Integer::from(Integer::u_pow_u(10, literal.exponent().unsigned_abs()));
    if literal.exponent() < 0 { Rational::from((digits, power)) } else { Rational::from(digits * power) }
}

pub(crate) fn number(literal: &Number) -> Rational {
    assert!(literal.is_rational(), "an irrational time has a stand-in");
    let size = decimal(literal.numerator()) / decimal(literal.denominator());
    if literal.is_negative() { -size } else { size }
}
