//! The f64 checker through its public interface.

#[cfg(feature = "oracle")]
mod against_oracle;
mod bounds;
mod dark_symbols;
mod early_stops;
mod equal_terms;
mod extremes;
mod large;
mod limits;
#[cfg(feature = "oracle")]
mod limits_against_oracle;
#[cfg(feature = "oracle")]
mod losses;
mod many_times;
mod measures;
#[cfg(feature = "oracle")]
mod named_operators;
mod nesting;
mod rare;
mod singular;
mod stiff;
mod unbounded;
mod validation;

use qctmc::checker::{Answer, Checker, Options, Route};
use qctmc::spec::{Case, Failure, Model};

/// The routes that take the series and GMRES, one for each kernel.
const KERNELS: [Route; 2] = [Route::Blocks, Route::Operators];

/// The probability that a step at this rate has come by this time.
fn arrived(rate: f64, time: f64) -> f64 {
    -(-rate * time).exp_m1()
}

/// Reads the inside of a `model` mapping in YAML's flow style.
fn model(fields: &str) -> Model {
    Case::parse("test.yaml", &format!("model: {{{fields}}}")).unwrap_or_else(|fault| panic!("{fault}")).model
}

/// States 0 to `last`. `fields` adds to each jump.
fn graph(last: usize, edges: impl Iterator<Item = (usize, usize)>, fields: &str, rest: &str) -> Model {
    let jumps: Vec<String> = edges.map(|(from, to)| format!("{{from: {from}, to: {to}, {fields}}}")).collect();
    model(&format!("states: {:?}, jumps: [{}], {rest}", (0..=last).collect::<Vec<_>>(), jumps.join(", ")))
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

/// The same for the least and the greatest probability from the first state, which evolve backward.
#[track_caller]
fn assert_bounds(model: &Model, path: &str, route: Route, expected: [f64; 2], tolerance: f64) {
    let (query, options) = (model.query(&format!("P=? [ {path} ]")).unwrap(), on(route));
    let bounds = Checker::new(model, &options.budget).and_then(|checker| checker.bounds(&query, 0, &options));
    let bounds = bounds.unwrap_or_else(|failure| panic!("{path}, {route:?}: {failure}"));
    for (found, expected) in [bounds.least, bounds.greatest].into_iter().zip(expected) {
        let (value, estimate) = (found.value, found.error_estimate);
        let is_right = (value - expected).abs() <= estimate && estimate <= tolerance;
        assert!(is_right, "{path}, {route:?}: expected {expected}, found {value} ± {estimate:e}");
    }
}

#[track_caller]
fn assert_gives_up(model: &Model, path: &str, route: Route) {
    let result = check(model, path, &on(route));
    assert!(matches!(result, Err(Failure::GaveUp(_))), "{path}, {route:?}: {result:?}");
}

fn ask(model: &Model, formula: &str, options: &Options) -> Result<Answer, Failure> {
    let property = model.property(formula).unwrap_or_else(|fault| panic!("{fault}"));
    Checker::new(model, &options.budget)?.answer(&property, options)
}

/// Whether the estimate reaches `expected`, and is at most `tolerance`, or that share of a value above 1.
fn is_within(value: f64, estimate: f64, expected: f64, tolerance: f64) -> bool {
    let is_reached = value == expected || (value - expected).abs() <= estimate;
    is_reached && (estimate == 0.0 || estimate <= tolerance * expected.abs().max(1.0))
}

/// Requires that of the answer to each formula.
#[track_caller]
fn assert_answers(model: &Model, route: Route, tolerance: f64, expected: &[(&str, f64)]) {
    for &(formula, expected) in expected {
        let answer =
            ask(model, formula, &on(route)).unwrap_or_else(|failure| panic!("{formula}, {route:?}: {failure}"));
        let is_right = is_within(answer.value, answer.error_estimate, expected, tolerance);
        assert!(is_right, "{formula}, {route:?}: expected {expected}, found {answer:?}");
    }
}

#[track_caller]
fn assert_reason(model: &Model, formula: &str, words: &str) {
    let result = ask(model, formula, &Options::default());
    assert!(matches!(&result, Err(Failure::GaveUp(reason)) if reason.contains(words)), "{formula}: {result:?}");
}
