//! A block of the oracle's final state as text: all its parts to one decimal place, at which every one is certain.

use qctmc::oracle::ComplexEnclosure;
use qctmc::oracle::rug::{Float, float::Round};

use super::layout::lay_out;
use super::proven::upper_bound;

/// As many as a reader takes in, without and with a power of ten. `--json` has them all.
const PLAIN_DECIMALS: u32 = 9;
const SCALED_DECIMALS: u32 = 6;

/// The lines of the block, or one that says why no digit is shown. A block that is exactly zero has none.
pub fn block(entries: &[ComplexEnclosure], dimension: usize) -> Vec<String> {
    let parts = entries.iter().flat_map(|entry| [&entry.re, &entry.im]);
    let ends: Vec<[&Float; 2]> = parts.map(|part| [part.lower(), part.upper()]).collect();
    let largest = ends.iter().flatten().map(|&end| end.clone().abs()).max_by(Float::total_cmp);
    let Some(largest) = largest.filter(|largest| !largest.is_zero()) else { return Vec::new() };
    let Some(parts) = certain_parts(&ends, &largest) else {
        let size = upper_bound(&largest);
        return vec![format!("no digit is certain: each part is 0 ± {size} (proven); more --digits may resolve it")];
    };
    let entries: Vec<_> = parts.chunks(2).map(|entry| [entry[0].clone(), entry[1].clone()]).collect();
    lay_out(&entries, dimension)
}

/// Gives up decimals until both ends of each part round alike. `None` if that leaves only zeros.
fn certain_parts(ends: &[[&Float; 2]], largest: &Float) -> Option<Vec<String>> {
    let (power, most_decimals, suffix) = match leading_place(largest)? {
        -3..=0 => (0, PLAIN_DECIMALS, String::new()),
        power => (power, SCALED_DECIMALS, format!("e{power}")),
    };
    let guard_place = power - i64::from(most_decimals) - 1;
    let ends: Vec<[i64; 2]> = ends.iter().map(|ends| ends.map(|end| truncated(end, guard_place))).collect();
    let (decimals, parts) = (0..=most_decimals).rev().find_map(|decimals| {
        let unit = 10i64.pow(most_decimals + 1 - decimals);
        let round = |end: i64| end.signum() * ((end.abs() + unit / 2) / unit);
        let parts = ends.iter().map(|&[lower, upper]| (round(lower) == round(upper)).then(|| round(lower)));
        Some((decimals, parts.collect::<Option<Vec<i64>>>()?))
    })?;
    // Ten digits come back from an f64 unchanged.
    let show = |&part: &i64| format!("{:+.*}{suffix}", decimals as usize, part as f64 / 10i64.pow(decimals) as f64);
    parts.iter().any(|&part| part != 0).then(|| parts.iter().map(show).collect())
}

/// The power of ten of the first digit. Zero and infinity have none.
fn leading_place(value: &Float) -> Option<i64> {
    let (_, _, exponent) = value.to_sign_string_exp_round(10, Some(1), Round::Zero);
    exponent.map(|exponent| i64::from(exponent) - 1)
}

/// The value in units of 10^place, rounded toward zero.
fn truncated(value: &Float, place: i64) -> i64 {
    let length = leading_place(value).map_or(0, |leading| leading - place + 1);
    if length <= 0 {
        return 0;
    }
    let (is_negative, digits, _) = value.to_sign_string_exp_round(10, Some(length as usize), Round::Zero);
    let size: i64 = digits.parse().expect("no part is above the largest, which has at most 11 digits");
    if is_negative { -size } else { size }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn shown(parts: &[[&str; 2]]) -> Option<String> {
        let read = |end: &str| Float::with_val(200, Float::parse(end).unwrap());
        let parts: Vec<_> = parts.iter().map(|ends| ends.map(read)).collect();
        let largest = parts.iter().flatten().map(|end| end.clone().abs()).max_by(Float::total_cmp).unwrap();
        let ends: Vec<_> = parts.iter().map(<[Float; 2]>::each_ref).collect();
        certain_parts(&ends, &largest).map(|parts| parts.join(" "))
    }

    #[test]
    fn the_widest_part_decides_the_last_place() {
        let sharp = ["0.63212055882", "0.63212055883"];
        assert_eq!(shown(&[sharp, ["-1e-30", "1e-30"]]).unwrap(), "+0.632120559 +0.000000000");
        assert_eq!(shown(&[sharp, ["-0.01234", "-0.01231"]]).unwrap(), "+0.6321 -0.0123");
        assert_eq!(shown(&[["6.3211e-500", "6.3213e-500"], ["0", "0"]]).unwrap(), "+6.321e-500 +0.000e-500");
        assert_eq!(shown(&[["9.99999999e-9", "9.999999999e-9"]]).unwrap(), "+10.000000e-9");
        assert_eq!(shown(&[["0.0009765624999", "0.0009765625001"], sharp]).unwrap(), "+0.00097656 +0.63212056");
        assert_eq!(shown(&[["-1e-43", "2e-42"]]), None);
        assert_eq!(shown(&[["0.01", "0.3"]]), None);
        assert_eq!(shown(&[["0", "inf"]]), None);
    }
}
