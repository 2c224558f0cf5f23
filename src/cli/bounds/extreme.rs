//! An engine's two extremes, ready for either output.
//!
//! A vector is a witness and no enclosure: where the extreme is degenerate, or nearly so, quite different vectors do
//! as well. So beside it stands how near its value, as printed, is to the extreme.
//!
//! Let A ≥ 0 be the distance of the effect operator from the extreme, so that |A| ≤ spread. The engine's unit vector v
//! has v†Av ≤ width. Printed as v + r, it has at most (√width + √spread·|r|)² ≤ 2·(width + spread·|r|²).

use qctmc::checker;
use serde_json::{Value, json};

use crate::cli::numbers;

/// Of a vector's parts in the text.
const DECIMALS: u32 = 9;
/// The 2 of the bound, with room for the printed vector's length and for the bound's own rounding.
const SLACK: f64 = 2.5;

pub struct Shown {
    pub value: String,
    pub vector: Vec<String>,
    /// Bounds the distance of the printed vector's value from the extreme. Beside an infinite extreme nothing does.
    pub miss: Option<String>,
    pub fields: Value,
}

pub fn estimated(bounds: &checker::Bounds) -> [Shown; 2] {
    let (least, greatest) = (&bounds.least, &bounds.greatest);
    let spread = (greatest.value - least.value).abs() + greatest.error_estimate + least.error_estimate;
    [least, greatest].map(|extreme| {
        let mut fields = numbers::estimate_json(extreme.value, extreme.error_estimate);
        fields["state"] = extreme.vector.iter().map(|entry| json!([entry.re, entry.im])).collect();
        let rounding = extreme.vector.len() as f64 / 2.0 * 0.01f64.powi(DECIMALS as i32);
        let miss = SLACK * (2.0 * extreme.error_estimate + spread * rounding);
        Shown {
            value: numbers::estimate(extreme.value, extreme.error_estimate),
            vector: extreme.vector.iter().map(|&entry| numbers::complex(entry, 1.0).concat() + "i").collect(),
            miss: spread.is_finite().then(|| format!("{} (estimate)", numbers::error(miss))),
            fields,
        }
    })
}

#[cfg(feature = "oracle")]
pub use proven::enclosed;

#[cfg(feature = "oracle")]
mod proven {
    use qctmc::oracle::rug::ops::Pow;
    use qctmc::oracle::rug::{Float, Integer};
    use qctmc::oracle::{Bounds, Extreme};
    use serde_json::json;

    use super::{DECIMALS, SLACK, Shown};
    use crate::cli::numbers::{self, GUARD_DIGITS};

    /// Of the bound on the miss.
    const PRECISION: u32 = 64;

    pub fn enclosed(bounds: &Bounds, digits: u32) -> [Shown; 2] {
        let spread = Float::with_val(PRECISION, bounds.greatest.value.upper() - bounds.least.value.lower());
        [&bounds.least, &bounds.greatest].map(|extreme| shown(extreme, &spread, digits))
    }

    fn shown(extreme: &Extreme, spread: &Float, digits: u32) -> Shown {
        let width = Float::with_val(PRECISION, extreme.value.upper() - extreme.value.lower());
        let miss = |decimals: u32| {
            // Each of the 2d parts moves by at most half a unit of the last place.
            let rounding = Float::with_val(PRECISION, 100).pow(-i64::from(decimals)) * extreme.vector.len() / 2u32;
            numbers::upper_bound(&((rounding * spread + &width) * SLACK))
        };
        let parts = |decimals| extreme.vector.iter().map(move |(re, im)| [re, im].map(|part| fixed(part, decimals)));

        // An extreme far below the spread needs more decimals, or their rounding would drown it.
        let resolved = Float::with_val(PRECISION, spread / &width).log10().to_f64() / 2.0;
        let held = f64::from(extreme.vector[0].0.prec()) * std::f64::consts::LOG10_2;
        let has_miss = numbers::is_bounded(&extreme.value) && spread.is_finite();
        let in_json =
            digits.max(if width.is_zero() || !has_miss { 0 } else { resolved.min(held) as u32 }) + GUARD_DIGITS;
        let mut fields = numbers::enclosure_json(&extreme.value, digits);
        fields["state"] = parts(in_json).map(|[re, im]| json!([re, im])).collect();
        if has_miss {
            fields["state_misses_by"] = json!(miss(in_json));
        }

        let in_text = DECIMALS.min(digits + GUARD_DIGITS);
        let signed = |part: String| if part.starts_with('-') { part } else { format!("+{part}") };
        Shown {
            value: numbers::enclosure(&extreme.value, digits),
            vector: parts(in_text).map(|entry| format!("{}i", entry.map(signed).concat())).collect(),
            miss: has_miss.then(|| format!("{} (proven)", miss(in_text))),
            fields,
        }
    }

    /// The nearest number with so many decimals.
    fn fixed(value: &Float, decimals: u32) -> String {
        let scale = Integer::from(10).pow(decimals);
        let exact = Float::with_val(value.prec() + scale.significant_bits(), value * &scale);
        let units = exact.to_integer().expect("a unit vector is finite");
        let sign = if units < 0 { "-" } else { "" };
        let (whole, fraction) = units.abs().div_rem(scale);
        format!("{sign}{whole}.{:0>length$}", fraction.to_string(), length = decimals as usize)
    }
}
