//! Intervals whose ends are multiples of 2^-PLACES. Each operation rounds outward.

use std::sync::OnceLock;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

use crate::read::program::logarithm;

const PLACES: u64 = 640;
/// The argument of `exp`, `cos` and `sin` is below 2^LARGEST_ARGUMENT_BITS in size.
const LARGEST_ARGUMENT_BITS: u64 = 12;

#[derive(Clone, Debug)]
pub(super) struct Bounds {
    lower: BigInt,
    upper: BigInt,
}

impl Bounds {
    pub fn of(value: &BigRational) -> Bounds {
        Bounds::of_ratio(&(value.numer() << PLACES), value.denom())
    }

    pub fn one() -> Bounds {
        Bounds::of(&BigRational::one())
    }

    /// For a value in units of the last place.
    fn of_ratio(numerator: &BigInt, denominator: &BigInt) -> Bounds {
        // A quotient is rounded towards 0, by less than a unit.
        let (quotient, is_exact) = (numerator / denominator, (numerator % denominator).is_zero());
        Bounds { lower: quotient.clone(), upper: quotient }.widened(&BigInt::from(u8::from(!is_exact)))
    }

    pub fn ends(&self) -> [BigRational; 2] {
        [&self.lower, &self.upper].map(|end| BigRational::new(end.clone(), BigInt::one() << PLACES))
    }

    pub fn bits(&self) -> u64 {
        self.size().bits()
    }

    fn size(&self) -> BigInt {
        self.lower.abs().max(self.upper.abs())
    }

    fn widened(self, units: &BigInt) -> Bounds {
        Bounds { lower: self.lower - units, upper: self.upper + units }
    }

    pub fn plus(&self, other: &Bounds) -> Bounds {
        Bounds { lower: &self.lower + &other.lower, upper: &self.upper + &other.upper }
    }

    fn negated(&self) -> Bounds {
        Bounds { lower: -&self.upper, upper: -&self.lower }
    }

    pub fn times(&self, other: &Bounds) -> Bounds {
        let corners = [&self.lower, &self.upper].map(|a| [a * &other.lower, a * &other.upper]);
        let (least, greatest) = (corners.as_flattened().iter().min(), corners.as_flattened().iter().max());
        // A shift rounds down.
        let floor = |product: &BigInt| product >> PLACES;
        Bounds { lower: floor(least.expect("four corners")), upper: -floor(&-greatest.expect("four corners")) }
    }

    fn divided(&self, divisor: u64) -> Bounds {
        let [lower, upper] = [&self.lower, &self.upper].map(|end| Bounds::of_ratio(end, &divisor.into()));
        Bounds { lower: lower.lower, upper: upper.upper }
    }

    /// `None` if the value may be 0.
    pub fn inverse(&self) -> Option<Bounds> {
        let of = |end: &BigInt| Bounds::of_ratio(&(BigInt::one() << (2 * PLACES)), end);
        let has_one_sign = self.lower.is_positive() || self.upper.is_negative();
        has_one_sign.then(|| Bounds { lower: of(&self.upper).lower, upper: of(&self.lower).upper })
    }

    /// `None` if the value may be negative.
    pub fn sqrt(&self) -> Option<Bounds> {
        let floor = |end: &BigInt| (end << PLACES).sqrt();
        (!self.lower.is_negative()).then(|| Bounds { lower: floor(&self.lower), upper: floor(&self.upper) + 1 })
    }

    /// `None` if the value may not be positive, or is too large.
    pub fn log(&self) -> Option<Bounds> {
        let of = |end: &BigRational| {
            let rounded = Bounds::of(&logarithm::rounded(end, None)?);
            let error = rounded.size() / BigInt::from(10).pow(logarithm::DIGITS as u32 - 1) + 1;
            Some(rounded.widened(&error))
        };
        let [lower, upper] = self.lower.is_positive().then(|| self.ends())?;
        Some(Bounds { lower: of(&lower)?.lower, upper: of(&upper)?.upper })
    }

    /// π = 2 (1 + 1/3 + 1·2/(3·5) + ...). Each term is less than half of the one before.
    pub fn pi() -> &'static Bounds {
        static PI: OnceLock<Bounds> = OnceLock::new();
        let next = |term: &Bounds, n: u64| term.times(&Bounds::of(&BigInt::from(n).into())).divided(2 * n + 1);
        PI.get_or_init(|| Series::new(Bounds::one().plus(&Bounds::one()), next).sum(|_| 1))
    }

    /// `None` if the value is too large.
    pub fn exp(&self) -> Option<Bounds> {
        let (series, halvings) = self.exponential_series()?;
        Some((0..halvings).fold(series.sum(|_| 1), |value, _| value.times(&value)))
    }

    /// `None` if the value is too large.
    pub fn cos_and_sin(&self) -> Option<(Bounds, Bounds)> {
        let (series, halvings) = self.exponential_series()?;
        let (mut cos, mut sin) = (series.sum(|n| [1, 0, -1, 0][n % 4]), series.sum(|n| [0, 1, 0, -1][n % 4]));
        for _ in 0..halvings {
            let product = cos.times(&sin);
            (cos, sin) = (cos.times(&cos).plus(&sin.times(&sin).negated()), product.plus(&product));
        }
        Some((cos, sin))
    }

    /// The terms y^n/n!, where y is the value after so many halvings that |y| <= 1/4.
    fn exponential_series(&self) -> Option<(Series, u64)> {
        let halvings = self.bits().saturating_sub(PLACES) + 2;
        let small = (halvings <= LARGEST_ARGUMENT_BITS + 2).then(|| self.divided(1 << halvings))?;
        Some((Series::new(Bounds::one(), |term, n| term.times(&small).divided(n)), halvings))
    }
}

/// The first terms of a series in which each term is at most half of the one before.
struct Series {
    terms: Vec<Bounds>,
    /// The sum of the sizes of all other terms is at most this many units.
    rest: BigInt,
}

impl Series {
    /// Above what rounding adds to a term, so that the terms do get there.
    const NEGLIGIBLE_UNITS: u32 = 16;

    fn new(first: Bounds, next: impl Fn(&Bounds, u64) -> Bounds) -> Series {
        let (mut terms, mut term) = (Vec::new(), first);
        while term.size() > Series::NEGLIGIBLE_UNITS.into() {
            let following = next(&term, terms.len() as u64 + 1);
            terms.push(std::mem::replace(&mut term, following));
        }
        Series { terms, rest: 2 * term.size() }
    }

    /// With the sign -1, 0 or 1 for each term.
    fn sum(&self, sign: impl Fn(usize) -> i8) -> Bounds {
        let mut sum = Bounds::of(&BigRational::zero());
        for (n, term) in self.terms.iter().enumerate().filter(|&(n, _)| sign(n) != 0) {
            sum = sum.plus(&if sign(n) > 0 { term.clone() } else { term.negated() });
        }
        sum.widened(&self.rest)
    }
}
