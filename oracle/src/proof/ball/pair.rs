//! Numbers of about 106 bits, as the sum of two f64.

use rug::Float;

/// The number `high + low`. It is *normal* if `high` is that sum rounded, so that |low| <= 2^-53·|high|.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Pair {
    pub high: f64,
    pub low: f64,
}

impl Pair {
    pub const ZERO: Pair = Pair { high: 0.0, low: 0.0 };

    /// A normal pair near `value × 2^shift`.
    pub fn near(value: &Float, shift: i32) -> Pair {
        if value.is_zero() {
            return Pair::ZERO;
        }
        let mut rest = value.clone() << shift;
        let high = rest.to_f64();
        rest -= high;
        exact_sum(high, rest.to_f64())
    }

    pub fn negated(self) -> Pair {
        Pair { high: -self.high, low: -self.low }
    }

    /// A normal pair near the sum.
    pub fn plus(self, term: f64) -> Pair {
        let sum = exact_sum(self.high, term);
        exact_sum(sum.high, sum.low + self.low)
    }

    /// Adds about the product of two normal pairs. The sum need not be normal, before or after.
    pub fn add_product(&mut self, a: Pair, b: Pair) {
        let product = a.high * b.high;
        let product_error = a.high.mul_add(b.high, -product);
        let cross = a.high * b.low + a.low * b.high;
        let sum = exact_sum(self.high, product);
        self.high = sum.high;
        self.low += (product_error + cross) + sum.low;
    }
}

/// The rounded sum and its exact error, by Knuth's six operations.
fn exact_sum(a: f64, b: f64) -> Pair {
    let high = a + b;
    let part_of_b = high - a;
    Pair { high, low: (a - (high - part_of_b)) + (b - part_of_b) }
}
