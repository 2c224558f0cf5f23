//! The functions of the expression language on symbolic numbers.

use num_rational::BigRational;
use num_traits::{One, Signed, ToPrimitive, Zero};
use qctmc_spec::Decimal;

use super::{Meaning, Monomial, Symbol, Symbolic};
use crate::checker::evaluate::{Exact, Scalar, Surd};
use crate::checker::sparse::Entry;

/// A higher power of a sum is not multiplied out.
const MAX_EXPANDED_POWER: u8 = 64;

/// The conjugate of a symbol's power. Off the branch cut, conjugation commutes with powers and logarithms.
pub fn conjugate_power(symbol: &Symbol, exponent: &BigRational) -> Symbolic {
    if symbol.is_positive() {
        return Monomial::of(symbol, exponent.clone()).into();
    }
    match symbol.meaning() {
        Meaning::Pi => unreachable!("pi is positive"),
        Meaning::Exp(unit) => unit.conjugated().times(&exponent.clone().into()).exp(),
        Meaning::Base(number) => number.conjugated().rational_power(exponent),
        Meaning::Log(number) => number.conjugated().ln().rational_power(exponent),
        Meaning::Root(coefficients, near) => {
            let coefficients: Vec<Symbolic> = coefficients.iter().map(Symbolic::conjugated).collect();
            Symbolic::root(&coefficients, &near.conjugated()).rational_power(exponent)
        }
    }
}

/// i·pi.
pub fn half_turn() -> Symbolic {
    Symbolic::imaginary_unit().times(&Symbolic::pi())
}

/// exp(i·pi·q), which is known if q is a multiple of 1/12.
pub fn root_of_unity(half_turns: &BigRational) -> Surd {
    Surd::imaginary_unit().times(&Surd::pi()).times(&half_turns.clone().into()).exp()
}

impl Symbolic {
    pub(super) fn rational_power(&self, exponent: &BigRational) -> Symbolic {
        if !self.is_known() {
            return Symbolic::UNKNOWN;
        }
        if exponent.is_zero() {
            return Symbolic::integer(1);
        }
        // A positive factor comes out of any power, and any factor out of a whole one.
        let comes_out = |symbol: &Symbol| exponent.is_integer() || symbol.is_positive();
        if let Some((monomial, coefficient)) = self.only_term().filter(|_| self.symbols().all(comes_out)) {
            let of_coefficient = match coefficient.power(&exponent.clone().into()) {
                surd if surd.is_known() => surd.into(),
                _ => Symbolic::from(coefficient.clone()).power_as_symbol(exponent),
            };
            return of_coefficient.times(&monomial.raised(exponent).into());
        }
        match exponent.to_integer().to_u8().filter(|&count| exponent.is_integer() && count <= MAX_EXPANDED_POWER) {
            Some(count) => (0..count).fold(Symbolic::integer(1), |power, _| power.times(self)),
            None if exponent.is_positive() && self.simplified().is_zero() => Symbolic::integer(0),
            None => {
                let factor = self.common_factor(exponent.is_integer());
                let rest = self.times(&Symbolic::integer(1).over(&factor));
                factor.rational_power(exponent).times(&rest.power_as_symbol(exponent))
            }
        }
    }

    /// One term that comes out of a power, so that multiples of a sum share its symbol: a positive rational, and
    /// for a whole power the common denominator.
    fn common_factor(&self, is_whole: bool) -> Symbolic {
        let first = self.terms().flat_map(|(_, coefficient)| coefficient.parts()).next();
        let rational = Symbolic::from(first.map_or_else(BigRational::one, |(_, factor)| factor.abs()));
        let least_power = |base: Symbol| Monomial::of(&base, self.least_exponent(&base));
        let bases = self.bases().into_iter().filter(|_| is_whole);
        bases.fold(rational, |factor, base| factor.times(&least_power(base).into()))
    }

    fn power_as_symbol(&self, exponent: &BigRational) -> Symbolic {
        let ball = self.to_sharp_ball();
        if exponent.is_integer() || !ball.straddles_cut() {
            Symbolic::power_of(Meaning::Base(self.clone()), exponent)
        } else if ball.is_real() && ball.re.is_negative() {
            let turn = half_turn().times(&exponent.clone().into()).exp();
            Symbolic::power_of(Meaning::Base(self.negated()), exponent).times(&turn)
        } else {
            Symbolic::UNKNOWN
        }
    }

    fn ln(&self) -> Symbolic {
        let ball = self.to_sharp_ball();
        if !ball.straddles_cut() {
            Symbolic::symbol(Meaning::Log(self.clone()))
        } else if ball.is_real() && ball.re.is_negative() {
            Symbolic::symbol(Meaning::Log(self.negated())).plus(&half_turn())
        } else {
            Symbolic::UNKNOWN
        }
    }

    /// exp(ix) and exp(-ix).
    fn phases(&self) -> (Symbolic, Symbolic) {
        let angle = self.times(&Symbolic::imaginary_unit());
        (angle.exp(), angle.negated().exp())
    }
}

impl Scalar for Symbolic {
    fn unknown() -> Symbolic {
        Symbolic::UNKNOWN
    }

    fn literal(decimal: &Decimal) -> Symbolic {
        Surd::literal(decimal).into()
    }

    fn imaginary_unit() -> Symbolic {
        Surd::imaginary_unit().into()
    }

    fn pi() -> Symbolic {
        Symbolic::symbol(Meaning::Pi)
    }

    fn over(&self, divisor: &Symbolic) -> Symbolic {
        self.times(&divisor.rational_power(&-BigRational::one()))
    }

    fn sqrt(&self) -> Symbolic {
        self.rational_power(&BigRational::new(1.into(), 2.into()))
    }

    /// One factor for each term of the exponent.
    fn exp(&self) -> Symbolic {
        let mut product = if self.is_known() { Symbolic::integer(1) } else { Symbolic::UNKNOWN };
        for (monomial, coefficient) in self.terms() {
            for (surd, factor) in coefficient.parts() {
                let unit = Symbolic::sum([(monomial.clone(), surd)]);
                let exact = (unit == half_turn()).then(|| root_of_unity(factor)).filter(Surd::is_known);
                let power = exact.map_or_else(|| Symbolic::power_of(Meaning::Exp(unit), factor), Symbolic::from);
                product = product.times(&power);
            }
        }
        product
    }

    fn log(&self) -> Symbolic {
        if *self == Symbolic::integer(1) { Symbolic::integer(0) } else { self.ln() }
    }

    fn cos(&self) -> Symbolic {
        let (forth, back) = self.phases();
        forth.plus(&back).over(&Symbolic::integer(2))
    }

    fn sin(&self) -> Symbolic {
        let (forth, back) = self.phases();
        forth.plus(&back.negated()).over(&Symbolic::integer(2).times(&Symbolic::imaginary_unit()))
    }

    fn power(&self, exponent: &Symbolic) -> Symbolic {
        match exponent.constant().and_then(|constant| constant.rational()) {
            Some(exponent) => self.rational_power(&exponent),
            None => exponent.times(&self.ln()).exp(),
        }
    }

    fn product_cost(&self) -> f64 {
        self.weight().max(1) as f64
    }

    fn root(coefficients: &[Symbolic], near: &Symbolic) -> Symbolic {
        let constants: Option<Vec<Surd>> = coefficients.iter().map(Symbolic::constant).collect();
        let exact = constants.zip(near.constant()).map(|(coefficients, near)| Surd::root(&coefficients, &near));
        match exact.filter(Surd::is_known) {
            Some(root) => root.into(),
            None => Symbolic::symbol(Meaning::Root(coefficients.to_vec(), near.clone())),
        }
    }
}
