//! How numbers and queries are shown. A printed error is never less than the true one.

#[cfg(feature = "oracle")]
mod block;
mod layout;
#[cfg(feature = "oracle")]
mod proven;

#[cfg(feature = "oracle")]
pub use block::block;
pub use layout::{ENTRIES_PER_LINE, lay_out};
use num_complex::Complex64;
#[cfg(feature = "oracle")]
pub use proven::{GUARD_DIGITS, enclosure, enclosure_json, is_bounded, rounded, upper_bound};
use qctmc::spec::{Failure, Method, Property};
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
    match value.is_infinite() {
        true => format!("{value} (estimate)"),
        false => format!("{} ± {} (estimate)", float(value), error(error_estimate)),
    }
}

/// JSON has no infinite number, so that is the text `inf` or `-inf`.
pub fn estimate_json(value: f64, error_estimate: f64) -> Value {
    match value.is_infinite() {
        true => json!({"value": value.to_string(), "error_estimate": error_estimate, "infinite": true}),
        false => json!({"value": value, "error_estimate": error_estimate}),
    }
}

/// The parts of an entry of the checker's state, to the decimals that a reader takes in; `--json` has them all.
pub fn complex(value: Complex64, largest: f64) -> [String; 2] {
    let part = |part: f64| match largest {
        1e-3.. => format!("{:+.9}", (part * 1e9).round() / 1e9 + 0.0),
        _ => format!("{:+.6e}", part + 0.0),
    };
    [value.re, value.im].map(part)
}

/// The most by which [`complex`] moves a part.
pub fn complex_rounding(largest: f64) -> f64 {
    if largest >= 1e-3 { 5.001e-10 } else { 5e-7 * largest }
}

/// What the comparison of the answers has shown, given the oracle's failure if it has one.
pub fn agreement(agree: bool, oracle: Option<&Failure>) -> &'static str {
    match agree {
        true => "the answers agree",
        false if oracle.is_some_and(Failure::is_contradiction) => {
            "THE ORACLE CONTRADICTS ITSELF, which is a fault in qctmc"
        }
        false => "THE ANSWERS DISAGREE, which is a fault in qctmc",
    }
}

/// Why an engine has no answer. A contradiction is not passed off as giving up.
pub fn no_answer(failure: &Failure) -> String {
    format!("{}: {failure}", if failure.is_contradiction() { "failed" } else { "gave up" })
}

/// The formula on one line, and its method unless that is the definition.
pub fn title(property: &Property) -> String {
    let formula = property.text.split_whitespace().collect::<Vec<_>>().join(" ");
    // The id of a conformance case, which has `catches`, is for lists of failures. Any other is a name that people use.
    let formula = match (&property.id, &property.catches) {
        (Some(name), None) => format!("{name:?}: {formula}"),
        _ => formula,
    };
    match property.method {
        Method::Definition => formula,
        Method::Published { steps: None } => format!("{formula} (published method)"),
        Method::Published { steps: Some(steps) } => format!("{formula} (published method, {steps} steps)"),
    }
}

/// The fields of a JSON result that say what was asked.
pub fn question_json(file: &str, property: &Property) -> Value {
    let mut fields = json!({"file": file, "formula": property.text});
    if let Some(id) = &property.id {
        fields["id"] = json!(id);
    }
    if let Method::Published { steps } = property.method {
        fields["method"] = json!({"name": "published", "steps": steps});
        fields["note"] = json!(NOT_A_PROBABILITY);
    }
    fields
}

/// An engine's part of a JSON result.
pub fn reply_json<T>(reply: &Result<T, Failure>, answer: impl FnOnce(&T) -> Value) -> Value {
    match reply {
        Ok(reply) => answer(reply),
        Err(failure) if failure.is_contradiction() => json!({"gave_up": failure.to_string(), "contradiction": true}),
        Err(failure) => json!({"gave_up": failure.to_string()}),
    }
}
