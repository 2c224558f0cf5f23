//! Fixed-point numbers of a few machine words, and their sums of products.
//!
//! A number of length L is Σ d[i]·β^-(i+1) over i < L, with β = 2^58 and signed digits |d[i]| <= β/2. Its absolute
//! value is below 1, and its unit, β^-L, is called an ulp. Signed digits need no branch on signs, and products
//! of digits add up in 128-bit slots with no carry until a whole sum is done.

use gmp_mpfr_sys::gmp::limb_t;
use rug::{Float, Integer};

pub(crate) const DIGIT_BITS: u32 = 58;
/// A product of digits is at most 2^114, so a slot holds this many, and a carry, below 2^127.
pub(super) const MAX_LENGTH: usize = 1 << 12;
const HALF_BASE: i64 = 1 << (DIGIT_BITS - 1);

/// Writes `value / 2^exponent`, which must be below 1/2 in size, cut off toward zero: an error below 1 ulp.
pub(super) fn write(value: &Float, exponent: i64, digits: &mut [i64]) {
    let (Some(significand), Some(top)) = (value.get_significand(), value.get_exp()) else { return digits.fill(0) };
    assert!(i64::from(top) < exponent, "a fixed-point number is out of range");
    let limbs = significand.as_limbs();
    let width = i64::from(limb_t::BITS);
    // The value is the significand times 2^(top - its bits); this is the bit of it that has the weight 2^exponent.
    let point = exponent - i64::from(top) + limbs.len() as i64 * width;
    let mut carry = 0;
    for (index, digit) in digits.iter_mut().enumerate().rev() {
        let start = point - (index as i64 + 1) * i64::from(DIGIT_BITS);
        let limb = |offset: i64| usize::try_from(start.div_euclid(width) + offset).ok().and_then(|at| limbs.get(at));
        let window: u128 =
            (0..=64 / width).map(|at| limb(at).map_or(0, |&limb| u128::from(limb) << (at * width))).sum();
        let field = ((window >> start.rem_euclid(width)) as i64 & (2 * HALF_BASE - 1)) + carry;
        carry = i64::from(field > HALF_BASE);
        *digit = field - (carry << DIGIT_BITS);
    }
    if value.is_sign_negative() {
        digits.iter_mut().for_each(|digit| *digit = -*digit);
    }
}

/// A short factor: `value × 2^exponent` in units of 1/β, if that is a whole number and the factor is below 32 in size.
pub(super) fn short(value: f64, exponent: i64) -> Option<i64> {
    let units = Float::with_val(53, value) << i32::try_from(exponent + i64::from(DIGIT_BITS)).ok()?;
    let is_exact = units.is_integer() && units.is_zero() == (value == 0.0);
    units.to_integer().filter(|_| is_exact)?.to_i64()
}

/// The number in ulps.
pub(super) fn read(digits: &[i64]) -> Integer {
    digits.iter().fold(Integer::new(), |high, &digit| (high << DIGIT_BITS) + digit)
}

/// Multiplies by `2^bits` exactly, for at most 57 bits. The product must be below 1/2 in size.
#[inline(always)]
pub(super) fn shift_left(digits: &mut [i64], bits: u32) {
    let mut carry = 0;
    for digit in digits.iter_mut().rev() {
        (carry, *digit) = split((i128::from(*digit) << bits) + carry);
    }
    assert!(carry == 0, "a fixed-point number is out of range");
}

/// The quotient by β to nearest, and the remainder.
#[inline(always)]
fn split(value: i128) -> (i128, i64) {
    let high = (value + i128::from(HALF_BASE)) >> DIGIT_BITS;
    (high, (value - (high << DIGIT_BITS)) as i64)
}

/// A sum of products of numbers of length L, in L + 1 slots; slot s has the weight β^-(s+1).
pub(super) struct Sum<'a>(pub &'a mut [i128]);

impl Sum<'_> {
    #[inline(always)]
    pub fn length(&self) -> usize {
        self.0.len() - 1
    }

    /// Adds a number exactly.
    #[inline(always)]
    pub fn add(&mut self, digits: &[i64]) {
        self.0.iter_mut().zip(digits).for_each(|(slot, &digit)| *slot += i128::from(digit));
    }

    /// Adds a product with an error of at most L/4 ulps. Carry at least once in `MAX_LENGTH / L` products.
    ///
    /// The digit pairs with i + j = c >= L are left out: fewer than L of them, each at most β^-c / 4. Summed over c,
    /// that is below (L - 1)/4 · β/(β - 1) ulps.
    #[inline(always)]
    pub fn add_product(&mut self, a: &[i64], b: &[i64]) {
        let length = self.length();
        let (a, b) = (&a[..length], &b[..length]);
        for (i, &a) in a.iter().enumerate() {
            // Long numbers are often short ones padded with zeros. For short ones the test costs more than it saves.
            if length <= 8 || a != 0 {
                self.0[i + 1..].iter_mut().zip(b).for_each(|(slot, &b)| *slot += i128::from(a) * i128::from(b));
            }
        }
    }

    /// Multiplies a sum that has just been carried by a [`short`] factor, after dropping its last slot as `take` does.
    #[inline(always)]
    pub fn scale(&mut self, factor: i64) {
        assert!(self.0[0].unsigned_abs() <= HALF_BASE as u128, "a fixed-point number is out of range");
        for slot in (0..self.length()).rev() {
            self.0[slot + 1] = i128::from(self.0[slot] as i64) * i128::from(factor);
        }
        self.0[0] = 0;
    }

    /// Adds a number times a [`short`] factor exactly. Each slot grows by at most 2^120.
    #[inline(always)]
    pub fn add_multiple(&mut self, factor: i64, digits: &[i64]) {
        let digits = &digits[..self.length()];
        self.0[1..].iter_mut().zip(digits).for_each(|(slot, &digit)| *slot += i128::from(digit) * i128::from(factor));
    }

    /// Moves carries upward, which does not change the value.
    #[inline(always)]
    pub fn carry(&mut self) {
        for slot in (1..self.0.len()).rev() {
            let (high, low) = split(self.0[slot]);
            self.0[slot] = low.into();
            self.0[slot - 1] += high;
        }
    }

    /// Writes a sum that has just been carried, with an error of at most 1/2 ulp, and resets it to zero.
    #[inline(always)]
    pub fn take(&mut self, digits: &mut [i64]) {
        assert!(self.0[0].unsigned_abs() <= HALF_BASE as u128, "a fixed-point number is out of range");
        digits.iter_mut().zip(self.0.iter()).for_each(|(digit, &slot)| *digit = slot as i64);
        self.0.fill(0);
    }
}

/// Runs `$body` with an empty [`Sum`] for numbers of `$length` digits. Short lengths get code of their own, in which
/// the loops over digits are unrolled and the slots are registers.
macro_rules! with_sum {
    ($length:expr, |$sum:ident| $body:expr) => {
        with_sum!($length, |$sum| $body, 2 3 4 5 6 7 8)
    };
    ($length:expr, |$sum:ident| $body:expr, $($short:literal)*) => {
        match $length {
            $($short => {
                let mut $sum = Sum(&mut [0; $short + 1]);
                $body
            })*
            length => {
                let mut $sum = Sum(&mut vec![0; length + 1]);
                $body
            }
        }
    };
}
pub(super) use with_sum;
