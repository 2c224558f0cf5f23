//! Real numbers in a form that shows `pi/2` and `0.5*pi` to be equal, and `2*pi/(4*pi)` to be a fraction.

use std::collections::BTreeMap;
use std::fmt;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Pow, Signed, ToPrimitive, Zero};

use super::Computed;
use super::bounds::Bounds;
use crate::read::program::{bits, exact_root, whole_power};
use crate::{Decimal, Number, limits};

const TOO_LARGE: &str = "a part of it is too large";
const NEAR_ZERO: &str = "a part of it is not told from 0";

/// A fraction times powers of atoms. An atom is what has no simpler form: π, a sum, or the value of a function.
///
/// Equality compares this form, so equal values may differ.
#[derive(Clone, Debug)]
pub(in crate::read) struct Real {
    factor: BigRational,
    /// Each atom by its text, with its exponent, which is not 0.
    atoms: BTreeMap<String, i64>,
    /// Hold the product of the atoms.
    bounds: Bounds,
}

impl PartialEq for Real {
    fn eq(&self, other: &Real) -> bool {
        self.factor == other.factor && self.atoms == other.atoms
    }
}

impl fmt::Display for Real {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.factor.fmt(f)?;
        self.atoms.iter().try_for_each(|(atom, exponent)| write!(f, "*{atom}^{exponent}"))
    }
}

impl Real {
    fn new(factor: BigRational, mut atoms: BTreeMap<String, i64>, bounds: Bounds) -> Computed<Real> {
        atoms.retain(|_, exponent| *exponent != 0 && !factor.is_zero());
        let is_high = |exponent: &i64| exponent.abs() > limits::POWER;
        if bits(&factor).max(bounds.bits()) > limits::PROGRAM_BITS || atoms.values().any(is_high) {
            return Err(TOO_LARGE.into());
        }
        Ok(Real { factor, bounds: if atoms.is_empty() { Bounds::one() } else { bounds }, atoms })
    }

    fn of_fraction(factor: BigRational) -> Computed<Real> {
        Real::new(factor, BTreeMap::new(), Bounds::one())
    }

    fn atom(text: String, bounds: Bounds) -> Computed<Real> {
        Real::new(BigRational::one(), [(text, 1)].into(), bounds)
    }

    pub fn of_decimal(decimal: &Decimal) -> Computed<Real> {
        let scale = whole_power(&BigInt::from(10).into(), &decimal.exponent().into()).ok_or(TOO_LARGE)?;
        Real::of_fraction(scale * BigInt::from(decimal.mantissa()))
    }

    pub fn pi() -> Real {
        Real::atom("pi".into(), Bounds::pi().clone()).expect("π is small")
    }

    fn as_fraction(&self) -> Option<&BigRational> {
        self.atoms.is_empty().then_some(&self.factor)
    }

    pub fn to_fraction(&self) -> Option<Number> {
        Number::parse(&self.as_fraction()?.to_string()).ok()
    }

    /// The number that stands for this value, which `text` spells out.
    pub fn to_number(&self, text: &str) -> Computed<Number> {
        if let Some(fraction) = self.to_fraction() {
            return Ok(fraction);
        }
        let [one_end, other_end] = self.bounds.ends().map(|end| end * &self.factor);
        let ten = BigRational::from(BigInt::from(10));
        let width = (&one_end - other_end).abs();
        if width * Pow::pow(&ten, Number::APPROXIMATE_DIGITS + 1) >= one_end.abs() {
            return Err("it is not told from 0, or too small".into());
        }
        // The magnitude in decimal digits is right to within 2.
        let magnitude = (one_end.numer().bits() as f64 - one_end.denom().bits() as f64) * std::f64::consts::LOG10_2;
        let places = Number::APPROXIMATE_DIGITS + 3 - magnitude as i32;
        let digits = (one_end * Pow::pow(&ten, places)).round();
        let approximation = Number::parse(&format!("{digits}e{}", -places)).map_err(|_| TOO_LARGE)?;
        Ok(approximation.standing_for(text))
    }

    fn whole_bounds(&self) -> Bounds {
        Bounds::of(&self.factor).times(&self.bounds)
    }

    pub fn negated(&self) -> Real {
        Real { factor: -&self.factor, ..self.clone() }
    }

    pub fn plus(&self, other: &Real) -> Computed<Real> {
        if self.factor.is_zero() || other.factor.is_zero() {
            return Ok(if self.factor.is_zero() { other } else { self }.clone());
        }
        if self.atoms == other.atoms {
            return Real::new(&self.factor + &other.factor, self.atoms.clone(), self.bounds.clone());
        }
        let mut terms = [self.to_string(), other.to_string()];
        terms.sort();
        Real::atom(format!("({})", terms.join("+")), self.whole_bounds().plus(&other.whole_bounds()))
    }

    pub fn times(&self, other: &Real) -> Computed<Real> {
        let mut atoms = self.atoms.clone();
        other.atoms.iter().for_each(|(atom, exponent)| *atoms.entry(atom.clone()).or_default() += exponent);
        Real::new(&self.factor * &other.factor, atoms, self.bounds.times(&other.bounds))
    }

    pub fn whole_power(&self, exponent: i64) -> Computed<Real> {
        if exponent < 0 {
            return self.inverse()?.whole_power(-exponent);
        }
        if exponent == 0 {
            return Real::of_fraction(BigRational::one());
        }
        let half = self.whole_power(exponent / 2)?;
        let square = half.times(&half)?;
        if exponent % 2 == 0 { Ok(square) } else { square.times(self) }
    }

    fn inverse(&self) -> Computed<Real> {
        if self.factor.is_zero() {
            return Err("division by zero".into());
        }
        let atoms = self.atoms.iter().map(|(atom, exponent)| (atom.clone(), -exponent)).collect();
        Real::new(self.factor.recip(), atoms, self.bounds.inverse().ok_or(NEAR_ZERO)?)
    }

    pub fn power(&self, exponent: &Real) -> Computed<Real> {
        let is_small = |whole: &i64| whole.unsigned_abs() <= limits::POWER.unsigned_abs();
        if let Some(fraction) = exponent.as_fraction()
            && let Some(times) = fraction.numer().to_i64().filter(is_small)
            && let Some(root) = self.exact_root(fraction.denom())
        {
            return root.whole_power(times);
        }
        exponent.times(&self.log()?)?.exp()
    }

    fn exact_root(&self, degree: &BigInt) -> Option<Real> {
        if degree.is_one() {
            return Some(self.clone());
        }
        let base = self.as_fraction().filter(|base| !base.is_negative())?;
        let root = if base.is_zero() || base.is_one() { base.clone() } else { exact_root(base, degree)? };
        Real::of_fraction(root).ok()
    }

    pub fn sqrt(&self) -> Computed<Real> {
        if let Some(root) = self.exact_root(&2.into()) {
            return Ok(root);
        }
        let bounds = self.whole_bounds().sqrt().ok_or("a square root in it may not be real")?;
        Real::atom(format!("sqrt({self})"), bounds)
    }

    pub fn log(&self) -> Computed<Real> {
        if self.as_fraction().is_some_and(BigRational::is_one) {
            return Real::of_fraction(BigRational::zero());
        }
        let bounds =
            self.whole_bounds().log().ok_or("a logarithm or a power in it needs a positive, moderate number")?;
        Real::atom(format!("log({self})"), bounds)
    }

    pub fn exp(&self) -> Computed<Real> {
        self.function("exp", BigRational::one(), Bounds::exp)
    }

    pub fn cos(&self) -> Computed<Real> {
        self.function("cos", BigRational::one(), |angle| Some(angle.cos_and_sin()?.0))
    }

    pub fn sin(&self) -> Computed<Real> {
        self.function("sin", BigRational::zero(), |angle| Some(angle.cos_and_sin()?.1))
    }

    fn function(&self, name: &str, at_zero: BigRational, enclose: fn(&Bounds) -> Option<Bounds>) -> Computed<Real> {
        if self.factor.is_zero() {
            return Real::of_fraction(at_zero);
        }
        Real::atom(format!("{name}({self})"), enclose(&self.whole_bounds()).ok_or(TOO_LARGE)?)
    }
}
