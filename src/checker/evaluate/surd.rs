//! Exact sums of rational multiples of square roots, i and powers of pi.
//!
//! They answer the one question that rounding cannot: is this zero? The terms are linearly independent over the
//! rationals, so a sum is zero only when it has no terms.

use std::collections::BTreeMap;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed, ToPrimitive, Zero};
use qctmc_spec::Decimal;

use super::ball::Ball;
use super::exact::Exact;
use super::field::{Field, Residue};
use super::operation::Scalar;
use super::real::Real;
use crate::checker::sparse::Entry;

/// A sum that needs more machine words than this is unknown.
const MAX_WEIGHT: u64 = 160;
/// Square factors are sought by trial division up to here.
const TRIAL_DIVISORS: u32 = 1000;

/// pi^`pi` · sqrt(`radicand`) · i^`imaginary` with a square-free radicand.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Unit {
    pi: i16,
    radicand: u64,
    imaginary: bool,
}

const ONE: Unit = Unit { pi: 0, radicand: 1, imaginary: false };

/// An exact number, or `None` for one that is not of this form or is too long.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Surd(Option<BTreeMap<Unit, BigRational>>);

fn gcd(a: u64, b: u64) -> u64 {
    if b == 0 { a } else { gcd(b, a % b) }
}

impl Surd {
    const UNKNOWN: Surd = Surd(None);

    fn sum(terms: impl IntoIterator<Item = (Unit, BigRational)>) -> Surd {
        let mut sum = BTreeMap::new();
        for (unit, factor) in terms {
            sum.entry(unit).and_modify(|earlier| *earlier += &factor).or_insert(factor);
        }
        sum.retain(|_, factor| !factor.is_zero());
        let sum = Surd(Some(sum));
        if sum.weight() > MAX_WEIGHT { Surd::UNKNOWN } else { sum }
    }

    fn terms(&self) -> impl Iterator<Item = (&Unit, &BigRational)> {
        self.0.iter().flatten()
    }

    /// Each term, as a number whose rational factor is 1, and that factor.
    pub fn parts(&self) -> impl Iterator<Item = (Surd, &BigRational)> {
        self.terms().map(|(unit, factor)| (Surd::sum([(*unit, BigRational::one())]), factor))
    }

    /// The image in a finite field; `None` if the number is unknown, or has none.
    pub fn image(&self, field: &Field) -> Option<Residue> {
        self.0.as_ref()?.iter().try_fold(Residue::ZERO, |sum, (unit, factor)| {
            // Only a symbolic number may have pi, and there it is a symbol.
            let root = field.root(unit.radicand).filter(|_| unit.pi == 0)?;
            let term = field.times(field.rational(factor)?, root);
            Some(field.plus(sum, if unit.imaginary { field.times(term, field.imaginary_unit()) } else { term }))
        })
    }

    pub fn rational(&self) -> Option<BigRational> {
        self.multiple_of(ONE)
    }

    /// Whether the imaginary part is certainly not zero.
    pub fn is_complex(&self) -> bool {
        self.terms().any(|(unit, _)| unit.imaginary)
    }

    /// The sign of a real number that is not zero and whose terms agree on it.
    pub fn sign(&self) -> Option<i8> {
        let negative = self.terms().next()?.1.is_negative();
        let agree = self.terms().all(|(unit, factor)| !unit.imaginary && factor.is_negative() == negative);
        agree.then_some(if negative { -1 } else { 1 })
    }

    pub fn to_ball(&self) -> Ball {
        if !self.is_known() {
            return Ball::UNKNOWN;
        }
        self.terms().fold(Ball::integer(0), |sum, (unit, factor)| {
            let mut size = match factor.to_f64() {
                Some(value) if BigRational::from_float(value).as_ref() == Some(factor) => Real::exact(value),
                value => value.map_or(Real::UNKNOWN, Real::rounded),
            };
            if unit.radicand > 1 {
                size = size * Real::rounded(unit.radicand as f64).sqrt();
            }
            for _ in 0..unit.pi.unsigned_abs() {
                size = if unit.pi > 0 { size * Real::PI } else { size / Real::PI };
            }
            sum.plus(&if unit.imaginary { Ball { re: Real::ZERO, im: size } } else { size.into() })
        })
    }

    /// The factor, if the number is a rational multiple of this unit.
    fn multiple_of(&self, unit: Unit) -> Option<BigRational> {
        let terms = self.0.as_ref()?;
        terms.keys().all(|other| *other == unit).then(|| terms.get(&unit).cloned().unwrap_or_default())
    }

    /// k, if the number is k / `parts` of this unit.
    fn parts_of(&self, unit: Unit, parts: i32) -> Option<BigInt> {
        let count = self.multiple_of(unit)? * BigInt::from(parts);
        count.is_integer().then(|| count.to_integer())
    }

    fn flipped(&self, flips: impl Fn(&Unit) -> bool) -> Surd {
        let flip = |(unit, factor): (&Unit, &BigRational)| (*unit, if flips(unit) { -factor } else { factor.clone() });
        Surd(self.0.as_ref().map(|terms| terms.iter().map(flip).collect()))
    }

    fn product(&self, other: &Surd) -> Option<Surd> {
        let mut terms = Vec::new();
        for (a, left) in self.0.as_ref()? {
            for (b, right) in other.0.as_ref()? {
                let common = gcd(a.radicand, b.radicand);
                let radicand = (a.radicand / common).checked_mul(b.radicand / common)?;
                let unit = Unit { pi: a.pi.checked_add(b.pi)?, radicand, imaginary: a.imaginary != b.imaginary };
                let factor = if common == 1 { left * right } else { left * right * BigInt::from(common) };
                terms.push((unit, if a.imaginary && b.imaginary { -factor } else { factor }));
            }
        }
        Some(Surd::sum(terms))
    }

    /// Multiplies by conjugates, each of which clears one generator, until a single rational term is left.
    fn inverse(&self) -> Option<Surd> {
        let (first, factor) = self.terms().next()?;
        if self.terms().any(|(unit, _)| unit.pi != first.pi) {
            return None;
        }
        // This ends as a number that divides each radicand or is coprime to it.
        let radicands = self.terms().map(|(unit, _)| unit.radicand);
        let base = radicands.fold(0, |base, next| Some(gcd(base, next)).filter(|&common| common > 1).unwrap_or(base));
        let conjugate = if self.is_complex() {
            self.flipped(|unit| unit.imaginary)
        } else if base > 1 {
            self.flipped(|unit| unit.radicand.is_multiple_of(base))
        } else {
            let unit = Unit { pi: first.pi.checked_neg()?, ..ONE };
            return Some(Surd::sum([(unit, factor.recip())]));
        };
        conjugate.product(&self.product(&conjugate)?.inverse()?)
    }

    fn rational_sqrt(&self) -> Option<Surd> {
        let value = self.multiple_of(ONE)?;
        if value.is_zero() {
            return Some(self.clone());
        }
        let (mut rest, mut outside, mut radicand) = (value.numer().abs() * value.denom(), BigInt::one(), 1u64);
        for divisor in 2..TRIAL_DIVISORS {
            if rest.is_one() {
                break;
            }
            while (&rest % (divisor * divisor)).is_zero() {
                (rest, outside) = (rest / (divisor * divisor), outside * divisor);
            }
            if (&rest % divisor).is_zero() {
                (rest, radicand) = (rest / divisor, radicand.checked_mul(divisor.into())?);
            }
        }
        let root = rest.sqrt();
        if &root * &root == rest {
            outside *= root;
        } else {
            // Below the cube of the last divisor it has two prime factors at most, and they differ.
            radicand = radicand.checked_mul(rest.to_u64().filter(|&rest| rest < u64::from(TRIAL_DIVISORS).pow(3))?)?;
        }
        let unit = Unit { radicand, imaginary: value.is_negative(), ..ONE };
        Some(Surd::sum([(unit, BigRational::new(outside, value.denom().clone()))]))
    }

    /// cos(k·pi/12).
    fn cos_twelfths(k: BigInt) -> Surd {
        // Quarters of 1, sqrt(2), sqrt(3) and sqrt(6), from 0 to 90 degrees.
        const QUARTERS: [[i32; 4]; 7] =
            [[4, 0, 0, 0], [0, 1, 0, 1], [0, 0, 2, 0], [0, 2, 0, 0], [2, 0, 0, 0], [0, -1, 0, 1], [0, 0, 0, 0]];
        let k = (k.abs() % 24u8).to_usize().expect("a remainder is below 24");
        let k = k.min(24 - k);
        let (row, sign) = if k <= 6 { (QUARTERS[k], 1) } else { (QUARTERS[12 - k], -1) };
        Surd::sum([1, 2, 3, 6].into_iter().zip(row).map(|(radicand, quarters)| {
            (Unit { radicand, ..ONE }, BigRational::new((sign * quarters).into(), 4.into()))
        }))
    }
}

impl From<BigRational> for Surd {
    fn from(value: BigRational) -> Surd {
        Surd::sum([(ONE, value)])
    }
}

impl Exact for Surd {
    fn is_known(&self) -> bool {
        self.0.is_some()
    }

    fn weight(&self) -> u64 {
        self.terms().map(|(_, factor)| 1 + (factor.numer().bits() + factor.denom().bits()) / 64).sum()
    }
}

impl Entry for Surd {
    fn integer(value: i32) -> Surd {
        Surd::sum([(ONE, BigRational::from_integer(value.into()))])
    }
    fn is_zero(&self) -> bool {
        self.0.as_ref().is_some_and(BTreeMap::is_empty)
    }
    fn plus(&self, other: &Surd) -> Surd {
        if !self.is_known() || !other.is_known() {
            return Surd::UNKNOWN;
        }
        Surd::sum(self.terms().chain(other.terms()).map(|(unit, factor)| (*unit, factor.clone())))
    }
    fn times(&self, other: &Surd) -> Surd {
        if self.is_zero() || other.is_zero() { Surd::sum([]) } else { self.product(other).unwrap_or(Surd::UNKNOWN) }
    }
    fn negated(&self) -> Surd {
        self.flipped(|_| true)
    }
    fn conjugated(&self) -> Surd {
        self.flipped(|unit| unit.imaginary)
    }
}

impl Scalar for Surd {
    fn unknown() -> Surd {
        Surd::UNKNOWN
    }

    fn literal(decimal: &Decimal) -> Surd {
        let places = decimal.exponent().unsigned_abs();
        if decimal.is_zero() {
            return Surd::sum([]);
        }
        if decimal.digits().len() as u64 + u64::from(places) > 20 * MAX_WEIGHT {
            return Surd::UNKNOWN;
        }
        let digits = BigRational::from_integer(decimal.digits().parse().expect("a Decimal holds digits only"));
        let scale = BigInt::from(10).pow(places);
        Surd::sum([(ONE, if decimal.exponent() < 0 { digits / scale } else { digits * scale })])
    }

    fn imaginary_unit() -> Surd {
        Surd::sum([(Unit { imaginary: true, ..ONE }, BigRational::one())])
    }

    fn pi() -> Surd {
        Surd::sum([(Unit { pi: 1, ..ONE }, BigRational::one())])
    }

    fn over(&self, divisor: &Surd) -> Surd {
        self.times(&divisor.inverse().unwrap_or(Surd::UNKNOWN))
    }

    fn sqrt(&self) -> Surd {
        self.rational_sqrt().unwrap_or(Surd::UNKNOWN)
    }

    fn exp(&self) -> Surd {
        let angle = self.times(&Surd::imaginary_unit()).negated();
        angle.cos().plus(&angle.sin().times(&Surd::imaginary_unit()))
    }

    fn log(&self) -> Surd {
        if *self == Surd::integer(1) { Surd::integer(0) } else { Surd::UNKNOWN }
    }

    fn cos(&self) -> Surd {
        self.parts_of(Unit { pi: 1, ..ONE }, 12).map_or(Surd::UNKNOWN, Surd::cos_twelfths)
    }

    fn sin(&self) -> Surd {
        self.parts_of(Unit { pi: 1, ..ONE }, 12).map_or(Surd::UNKNOWN, |k| Surd::cos_twelfths(k - 6))
    }

    fn power(&self, exponent: &Surd) -> Surd {
        let Some(halves) = exponent.parts_of(ONE, 2).and_then(|halves| halves.to_i8()) else { return Surd::UNKNOWN };
        let (base, count) = if halves % 2 == 0 { (self.clone(), halves / 2) } else { (self.sqrt(), halves) };
        let power = (0..count.unsigned_abs()).fold(Surd::integer(1), |power, _| power.times(&base));
        if count < 0 { Surd::integer(1).over(&power) } else { power }
    }

    fn product_cost(&self) -> f64 {
        (self.weight().max(1) as f64).powf(0.75)
    }

    fn root(coefficients: &[Surd], near: &Surd) -> Surd {
        let simple = super::root::square_free(coefficients).unwrap_or_else(|| coefficients.to_vec());
        let at_near = simple.iter().fold(Surd::integer(0), |sum, next| sum.times(near).plus(next));
        match &simple[..] {
            _ if at_near.is_zero() => near.clone(),
            [slope, constant] => constant.negated().over(slope),
            [a, b, c] => {
                let twice = a.plus(a);
                let centre = b.negated().over(&twice);
                let offset = centre.times(&centre).plus(&c.negated().over(a)).sqrt();
                // The root centre + offset is the nearer one if near - centre has a part along offset.
                let along = near.plus(&centre.negated()).times(&offset.conjugated());
                let along = along.plus(&along.conjugated()).to_ball().re;
                match along.may_be_zero() {
                    true => Surd::UNKNOWN,
                    false => centre.plus(&if along.is_positive() { offset } else { offset.negated() }),
                }
            }
            _ => Surd::UNKNOWN,
        }
    }
}
