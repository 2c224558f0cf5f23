//! How numbers and queries are shown. A printed error is never less than the true one.

use num_complex::Complex64;
#[cfg(feature = "oracle")]
pub use proven::{enclosure, enclosure_json, rounded};
use qctmc::spec::{Failure, Method, Query};
use serde_json::{Value, json};

pub const NOT_A_PROBABILITY: &str =
    "the paper's published formula counts paths twice; this is not the probability of the formula";

/// The shortest text that reads back as the same f64.
pub fn float(value: f64) -> String {
    if value == 0.0 || (1e-4..1e15).contains(&value.abs()) { format!("{}", value + 0.0) } else { format!("{value:e}") }
}

/// An error to two digits, rounded up.
pub fn error(error: f64) -> String {
    if error == 0.0 { "0".into() } else { format!("{:.1e}", error * 1.051) }
}

pub fn estimate(value: f64, error_estimate: f64) -> String {
    format!("{} ± {} (estimate)", float(value), error(error_estimate))
}

/// An entry of a state, to the decimals that a reader takes in; `--json` has them all.
pub fn complex(value: Complex64, largest: f64) -> String {
    let part = |part: f64| match largest {
        1e-3.. => format!("{:+.9}", (part * 1e9).round() / 1e9 + 0.0),
        _ => format!("{:+.6e}", part + 0.0),
    };
    format!("{}{}i", part(value.re), part(value.im))
}

pub fn agreement(agree: bool) -> &'static str {
    if agree { "the answers agree" } else { "THE ANSWERS DISAGREE, which is a fault in qctmc" }
}

/// The formula on one line, and its method unless that is the definition.
pub fn title(query: &Query) -> String {
    let formula = query.text.split_whitespace().collect::<Vec<_>>().join(" ");
    match query.method {
        Method::Definition => formula,
        Method::Published { steps: None } => format!("{formula} (published method)"),
        Method::Published { steps: Some(steps) } => format!("{formula} (published method, {steps} steps)"),
    }
}

/// The fields of a JSON result that say what was asked.
pub fn question_json(file: &str, query: &Query) -> Value {
    let mut fields = json!({"file": file, "formula": query.text});
    if let Some(id) = &query.id {
        fields["id"] = json!(id);
    }
    if let Method::Published { steps } = query.method {
        fields["method"] = json!({"name": "published", "steps": steps});
        fields["note"] = json!(NOT_A_PROBABILITY);
    }
    fields
}

/// An engine's part of a JSON result.
pub fn reply_json<T>(reply: &Result<T, Failure>, answer: impl FnOnce(&T) -> Value) -> Value {
    reply.as_ref().map_or_else(|failure| json!({"gave_up": failure.to_string()}), answer)
}

#[cfg(feature = "oracle")]
mod proven {
    use qctmc::oracle::Enclosure;
    use qctmc::oracle::rug::{Float, float::Round};
    use serde_json::{Value, json};

    /// Ends are printed with more digits than are asked for, so that rounding them outward costs none.
    const GUARD_DIGITS: u32 = 3;

    pub fn enclosure_json(enclosure: &Enclosure, digits: u32) -> Value {
        let (lower, upper) = enclosure.decimal_bounds(digits + GUARD_DIGITS);
        json!({"lower": lower, "upper": upper})
    }

    pub fn enclosure(enclosure: &Enclosure, digits: u32) -> String {
        match rounded(enclosure, digits) {
            (value, error) if error == "0" => format!("{value} (proven, exact)"),
            (value, error) => format!("{value} ± {error} (proven)"),
        }
    }

    /// The midpoint to `digits` digits, or to as many as mean something, and a bound on its distance from every
    /// point of the enclosure.
    pub fn rounded(enclosure: &Enclosure, digits: u32) -> (String, String) {
        let precision = enclosure.lower().prec().max(4 * digits) + 64;
        let midpoint = Float::with_val(precision, enclosure.lower() + enclosure.upper()) >> 1u32;
        let width = Float::with_val(32, enclosure.upper() - enclosure.lower());
        let certain = (Float::with_val(32, midpoint.abs_ref()).log10() - width.log10()).to_f64();
        let digits = if certain < f64::from(digits) { digits.min(certain.max(0.0) as u32 + 2) } else { digits };
        let mut text = decimal(&midpoint, digits, Round::Nearest);
        let read = |round| Float::with_val_round(precision, Float::parse(&text).expect("a decimal"), round).0;
        let below = Float::with_val_round(32, &read(Round::Up) - enclosure.lower(), Round::Up).0;
        let above = Float::with_val_round(32, enclosure.upper() - &read(Round::Down), Round::Up).0;
        let error = below.max(&above);
        if error.is_zero() && text.contains('.') && !text.contains('e') {
            text = text.trim_end_matches('0').trim_end_matches('.').into();
        }
        (text, decimal(&error, 2, Round::Up))
    }

    fn decimal(value: &Float, digits: u32, round: Round) -> String {
        let (is_negative, text, exponent) = value.to_sign_string_exp_round(10, Some(digits as usize), round);
        let sign = if is_negative { "-" } else { "" };
        // The value is 0.text × 10^exponent.
        let (first, rest) = text.split_at(1);
        let point = if rest.is_empty() { "" } else { "." };
        match exponent {
            None => text,
            Some(1) => format!("{sign}{first}{point}{rest}"),
            Some(zeros @ -3..=0) => format!("{sign}0.{}{text}", "0".repeat(zeros.unsigned_abs() as usize)),
            Some(exponent) => format!("{sign}{first}{point}{rest}e{}", exponent - 1),
        }
    }
}
