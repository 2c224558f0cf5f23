//! The simulator on its own: against known values, on hard input, and as a command.

mod command;
mod expressions;
mod known_values;
mod limits;

use qctmc::simulator::{Estimate, Options, Simulator};
use qctmc::spec::{Budget, Case, Failure};

fn options(paths: u64) -> Options {
    let mut options = Options::default();
    (options.paths, options.level, options.max_jumps) = (paths, 1.0 - 1e-6, 300);
    options
}

/// `model` is the inside of a YAML flow mapping.
fn case(model: &str) -> Case {
    Case::parse("test.yaml", &format!("model: {{{model}}}")).unwrap_or_else(|error| panic!("{error}"))
}

fn estimate(model: &str, path: &str) -> Result<Estimate, Failure> {
    let case = case(model);
    let query = case.model.query(&format!("P=? [ {path} ]")).unwrap();
    Simulator::new(&case.model, &Budget::default())?.estimate(&query, &options(20_000))
}

#[track_caller]
fn assert_estimates(model: &str, path: &str, probability: f64) {
    let estimate = estimate(model, path).unwrap();
    assert!(estimate.lower <= probability && probability <= estimate.upper, "{path} on {model}: {estimate:?}");
    assert!(estimate.open == 0 && estimate.upper - estimate.lower < 0.04, "{path} on {model}: {estimate:?}");
}

/// Two states, with one jump of this rate.
fn decay(rate: &str) -> String {
    format!("states: [a, b], jumps: [{{from: a, to: b, rate: '{rate}'}}], initial: {{a: 1}}")
}
