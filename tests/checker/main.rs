//! The f64 checker through its public interface.

#[cfg(feature = "oracle")]
mod against_oracle;
mod bounds;
mod extremes;
mod large;
mod unbounded;
mod validation;

use qctmc::checker::{Answer, Checker, Options, Route};
use qctmc::spec::{Case, Failure, Model};

/// Reads the inside of a `model` mapping in YAML's flow style.
fn model(fields: &str) -> Model {
    Case::parse("test.yaml", &format!("model: {{{fields}}}")).unwrap_or_else(|fault| panic!("{fault}")).model
}

fn on(route: Route) -> Options {
    let mut options = Options::default();
    options.route = route;
    options
}

fn check(model: &Model, path: &str, options: &Options) -> Result<Answer, Failure> {
    Checker::new(model, &options.budget)?.check(&model.query(&format!("P=? [ {path} ]")).unwrap(), options)
}

/// Requires an answer that is within its estimate of `expected`, and an estimate of at most `tolerance`.
#[track_caller]
fn assert_value(model: &Model, path: &str, route: Route, expected: f64, tolerance: f64) {
    let answer = check(model, path, &on(route)).unwrap_or_else(|failure| panic!("{path}, {route:?}: {failure}"));
    let is_right = (answer.value - expected).abs() <= answer.error_estimate && answer.error_estimate <= tolerance;
    assert!(is_right, "{path}, {route:?}: expected {expected}, found {answer:?}");
}

#[track_caller]
fn assert_gives_up(model: &Model, path: &str, route: Route) {
    let result = check(model, path, &on(route));
    assert!(matches!(result, Err(Failure::GaveUp(_))), "{path}, {route:?}: {result:?}");
}
