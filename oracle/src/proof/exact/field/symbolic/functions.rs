//! Exponentials, logarithms and powers of any number, in the tower where that is cheap and in symbols otherwise.
//!
//! Cosines and sines are written with exp(i·x), and an exponential of a sum is a product. So the addition theorems,
//! and with them cos² + sin² = 1, hold by spelling.

use rug::{Integer, Rational};

use super::monomial::{Monomial, UNIT, in_units};
use super::terms::Terms;
use super::{Fraction, Meaning};
use crate::proof::exact::algebra::Scalar;
use crate::proof::exact::field::{Complex, Field, Real, prime_factors};
use crate::proof::exact::work::Outcome;

/// A root or a root of unity up to this degree always goes into the tower.
const LOW_DEGREE: u64 = 16;
/// Above this degree it is always a symbol: the tower would only use up the budget.
const MIDDLING_DEGREE: u64 = 1024;

impl Field {
    pub fn pi(&self) -> Outcome<Real> {
        self.monomial(self.symbol(Meaning::Pi, UNIT)?)
    }

    pub(super) fn is_pi(&self, number: &Real) -> bool {
        let Some(&symbol) = self.symbols.indices.borrow().get(&Meaning::Pi) else { return false };
        *Fraction::of(number) == Terms::single(Monomial::of(symbol, UNIT), Complex::integer(1)).into()
    }

    pub fn exp(&self, exponent: &Complex) -> Outcome<Complex> {
        let mut size = Monomial::ONE;
        for (weight, unit) in self.rational_parts(&exponent.re)? {
            size = size.times(&self.exponential(Meaning::Exponential, &weight, &unit)?)?;
        }
        self.point_at_angle(&exponent.im)?.scaled(&self.monomial(size)?, self)
    }

    /// The cosine and the sine.
    pub fn cos_sin(&self, angle: &Complex) -> Outcome<(Complex, Complex)> {
        if let Some(angle) = angle.as_real() {
            let Complex { re, im } = self.point_at_angle(angle)?;
            return Ok((re.into(), im.into()));
        }
        let turned = Complex { re: angle.im.negated(), im: angle.re.clone() };
        let (forward, backward) = (self.exp(&turned)?, self.exp(&turned.negated())?);
        let cosine = forward.plus(&backward, self).times(&Complex::fraction(1, 2), self)?;
        Ok((cosine, forward.minus(&backward, self).times(&Complex::imaginary(Real::fraction(-1, 2)), self)?))
    }

    /// exp(i·angle).
    fn point_at_angle(&self, angle: &Real) -> Outcome<Complex> {
        let (mut factor, mut phase) = (Complex::integer(1), Monomial::ONE);
        for (weight, unit) in self.rational_parts(angle)? {
            let turns = Rational::from(&weight / 2);
            if self.is_pi(&unit) && self.admits_degree(totient(turns.denom())) {
                factor = factor.times(&self.unity(&turns)?, self)?;
            } else {
                phase = phase.times(&self.exponential(Meaning::Phase, &weight, &unit)?)?;
            }
        }
        // The real part of w·z is (w·z + conj(w)/z)/2, where z has the modulus 1.
        let real_part = |weight: Complex| {
            let half = weight.times(&Complex::fraction(1, 2), self)?;
            let mut sum = Terms::single(phase.reciprocal(), half.conj());
            sum.add(phase.clone(), half, self);
            Ok(Fraction::from(sum).into_real())
        };
        let over_i = Complex { re: factor.im.clone(), im: factor.re.negated() };
        Ok(Complex { re: real_part(factor)?, im: real_part(over_i)? })
    }

    /// The exponential of weight·unit, as a power of a symbol that other weights share if the exponents allow it.
    fn exponential(&self, meaning: fn(Real) -> Meaning, weight: &Rational, unit: &Real) -> Outcome<Monomial> {
        let scales = [Rational::from(1), Rational::from((1, weight.denom())), weight.clone().abs()];
        let fitting = |scale: Rational| Some((in_units(&Rational::from(weight / &scale))?, scale));
        let (units, scale) = scales.into_iter().find_map(fitting).expect("the exponents 1 and -1 fit");
        self.symbol(meaning(unit.times(&scale.into(), self)?), units)
    }

    /// Writes a number as a sum of rationals that are not zero times numbers that are as plain as can be.
    fn rational_parts(&self, number: &Real) -> Outcome<Vec<(Rational, Real)>> {
        let fraction = Fraction::of(number);
        if !fraction.denominator.is_empty() || !self.has_real_symbols(&fraction.numerator) {
            let content = Real::content(fraction.numerator.parts(), self)?;
            let unit = number.over(&content.clone().into(), self)?;
            // Of a number and its negative, the one with the greater spelling is the unit.
            let opposite = unit.negated();
            return Ok(vec![if unit > opposite { (content, unit) } else { (-content, opposite) }]);
        }
        let mut parts = Vec::new();
        for (monomial, coefficient) in &fraction.numerator.0 {
            let coefficient = self.as_rational(&coefficient.re)?.map_or(coefficient.re.clone(), Real::from);
            for (weight, powers) in self.reduced(&coefficient)?.monomials() {
                let mut unit = self.monomial(monomial.clone())?;
                for (level, exponent) in powers {
                    unit = unit.times(&Real::generator(level).power(&exponent.into(), self)?, self)?;
                }
                parts.push((weight.clone(), unit));
            }
        }
        Ok(parts)
    }

    fn has_real_symbols(&self, terms: &Terms) -> bool {
        let mut powers = terms.0.keys().flat_map(Monomial::powers);
        powers.all(|power| !matches!(*self.symbols.meaning(power.0), Meaning::Phase(_)))
    }

    /// Whether a number of this degree goes into the tower. `None` is a degree that the tower cannot have.
    fn admits_degree(&self, degree: Option<u64>) -> bool {
        let Some(degree) = degree.filter(|&degree| degree <= MIDDLING_DEGREE) else { return false };
        if degree <= LOW_DEGREE || self.symbols.is_thorough.get() {
            return true;
        }
        // Half of what is left stays for the thorough attempt.
        if !self.symbols.has_postponed.replace(true) {
            self.work.halve();
        }
        false
    }

    fn admits_root(&self, exponent: &Rational) -> bool {
        self.admits_degree(exponent.denom().to_u64().filter(|_| prime_factors(exponent.denom()).is_ok()))
    }

    /// The principal value of a power whose base is proven not to be zero.
    pub fn power(&self, base: &Complex, exponent: &Complex) -> Outcome<Complex> {
        let is_rational = exponent.is_algebraic() && exponent.im.is_zero(self)?;
        let rational = if is_rational { self.as_rational(&exponent.re)? } else { None };
        if let Some(exponent) = &rational
            && (exponent.is_integer() || base.is_algebraic() && self.admits_root(exponent))
        {
            return self.rational_power(base, exponent);
        }
        if let Some(exponent) = rational.as_ref().filter(|exponent| *exponent.denom() == 2)
            && !base.im.is_zero(self)?
        {
            return self.square_root_off_axis(base, &self.absolute_value(base)?)?.power(exponent.numer(), self);
        }
        if let Some(exponent) = rational.filter(|exponent| in_units(exponent).is_some()) {
            let (modulus, argument) = self.polar(base)?;
            let direction = self.point_at_angle(&argument.times(&exponent.clone().into(), self)?)?;
            return direction.scaled(&self.positive_power(&modulus, &exponent)?, self);
        }
        self.exp(&exponent.times(&self.logarithm(base)?, self)?)
    }

    /// The principal logarithm of a number that is proven not to be zero.
    pub fn logarithm(&self, number: &Complex) -> Outcome<Complex> {
        let (modulus, argument) = self.polar(number)?;
        let is_one = modulus.minus(&Real::integer(1), self).is_zero(self)?;
        let logarithm =
            if is_one { Real::Zero } else { self.monomial(self.symbol(Meaning::Logarithm(modulus), UNIT)?)? };
        Ok(Complex { re: logarithm, im: argument })
    }

    /// The modulus and the principal argument of a number that is proven not to be zero.
    fn polar(&self, number: &Complex) -> Outcome<(Real, Real)> {
        Ok(if !number.im.is_zero(self)? {
            (self.absolute_value(number)?, self.monomial(self.symbol(Meaning::Argument(number.clone()), UNIT)?)?)
        } else if self.sign(&number.re)?.is_lt() {
            (number.re.negated(), self.pi()?)
        } else {
            (number.re.clone(), Real::Zero)
        })
    }

    fn absolute_value(&self, number: &Complex) -> Outcome<Real> {
        self.positive_power(&number.norm_squared(self)?, &Rational::from((1, 2)))
    }

    /// (u + iv)² = z gives u² = (|z| + re z)/2 and 2uv = im z.
    fn square_root_off_axis(&self, number: &Complex, modulus: &Real) -> Outcome<Complex> {
        let square = modulus.plus(&number.re, self).times(&Real::fraction(1, 2), self)?;
        let re = self.positive_power(&square, &Rational::from((1, 2)))?;
        Ok(Complex { im: number.im.over(&re.plus(&re, self), self)?, re })
    }

    /// A power of a positive number, with an exponent that is a whole number of units.
    fn positive_power(&self, base: &Real, exponent: &Rational) -> Outcome<Real> {
        let Some(Fraction { numerator, denominator }) = base.as_symbolic().filter(|base| !base.denominator.is_empty())
        else {
            return self.power_by_factors(base, exponent);
        };
        let below = self.times_divisors(Terms::single(Monomial::ONE, Complex::integer(1)), denominator)?;
        if !self.has_real_symbols(&below) || below.0.values().any(|coefficient| coefficient.as_real().is_none()) {
            return self.power_by_factors(base, exponent);
        }
        let power_of_size = |terms: Terms| {
            self.power_by_factors(&self.size(Fraction::from(terms).simplified(self)?.into_real())?, exponent)
        };
        power_of_size(numerator.clone())?.over(&power_of_size(below)?, self)
    }

    /// Takes the evident positive factors out first, so that sqrt(2·g) and sqrt(g) share their symbols.
    fn power_by_factors(&self, base: &Real, exponent: &Rational) -> Outcome<Real> {
        let Some(Fraction { numerator, denominator }) = base.as_symbolic() else {
            return self.power_of_whole(base, exponent);
        };
        let content = Real::from(Real::content(numerator.parts(), self)?);
        let common = numerator.lowest().restricted(|symbol| self.symbols.meaning(symbol).is_positive());
        let numerator = numerator.shifted(&common.reciprocal(), &content.inverse(self)?.into(), self)?;
        let rest = Fraction { numerator, denominator: denominator.clone() }.into_real();
        let factors = self.power_of_whole(&content, exponent)?.times(&self.monomial(common.power(exponent)?)?, self)?;
        factors.times(&self.power_of_whole(&rest, exponent)?, self)
    }

    fn power_of_whole(&self, base: &Real, exponent: &Rational) -> Outcome<Real> {
        if *base == Real::integer(1) {
            return Ok(base.clone());
        }
        if base.as_symbolic().is_none() && self.admits_root(exponent) {
            return Ok(self.rational_power(&base.clone().into(), exponent)?.re);
        }
        if *exponent.denom() == 2
            && let Some(root) = self.root_of_square(base)?
        {
            return root.power(exponent.numer(), self);
        }
        self.monomial(self.symbol(Meaning::Radicand(base.clone()), UNIT)?.power(exponent)?)
    }

    /// The positive root of a positive number that is spelled as a square, as 1 - cos(1)² is.
    fn root_of_square(&self, number: &Real) -> Outcome<Option<Real>> {
        let Some(square) = number.as_symbolic().filter(|square| square.denominator.is_empty()) else { return Ok(None) };
        let (last, coefficient) = square.numerator.0.last_key_value().expect("a fraction has a term");
        let has_root = |&(symbol, units): &(usize, i128)| {
            let meaning = self.symbols.meaning(symbol);
            units % 2 == 0 && (meaning.is_positive() || matches!(*meaning, Meaning::Phase(_)))
        };
        if !last.powers().iter().all(has_root) || coefficient.is_zero(self)? {
            return Ok(None);
        }
        let scaled = square.numerator.shifted(&last.reciprocal(), &coefficient.inverse(self)?, self)?;
        let Some(root) = scaled.square_root(self)? else { return Ok(None) };
        let root = root.shifted(&last.power(&Rational::from((1, 2)))?, &self.sqrt(coefficient)?, self)?;
        // Both square roots of a positive number are real.
        self.size(Fraction::from(root).simplified(self)?.into_real()).map(Some)
    }

    fn size(&self, number: Real) -> Outcome<Real> {
        Ok(if self.sign(&number)?.is_lt() { number.negated() } else { number })
    }
}

/// The degree of a root of unity of this order, if the tower can hold it.
fn totient(order: &Integer) -> Option<u64> {
    let primes = prime_factors(order).ok()?;
    let of_prime_power = |run: &[u32]| u64::from(run[0] - 1) * u64::from(run[0]).pow(run.len() as u32 - 1);
    Some(primes.chunk_by(|a, b| a == b).map(of_prime_power).product())
}
