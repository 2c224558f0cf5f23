//! Work is bounded, whatever the model.

use qctmc::simulator::Simulator;
use qctmc::spec::{Budget, Failure};

use crate::{assert_estimates, case, decay, estimate, options};

const STIFF: &str =
    "states: [a, b, c], jumps: [{from: a, to: b, rate: 1e12}, {from: b, to: a, rate: 1e12}, {from: b, to: c}]";

#[test]
fn a_stiff_model_ends_in_a_reason() {
    let outcome = estimate(&format!("{STIFF}, initial: {{a: 1}}"), "F<=1 c");
    assert!(matches!(&outcome, Err(Failure::GaveUp(reason)) if reason.contains("--max-jumps")), "{outcome:?}");
}

#[test]
fn paths_that_run_out_of_jumps_are_open() {
    let estimate = estimate(&format!("{STIFF}, initial: {{a: 0.1, c: 0.9}}"), "F<=1 c").unwrap();
    assert!((1800..2200).contains(&estimate.open) && estimate.lower < 0.9 && estimate.upper == 1.0, "{estimate:?}");
}

#[test]
fn a_long_rotation_costs_little_until_f64_loses_its_phase() {
    let spinning = |speed: &str| {
        format!(
            "dimension: 2, states: [a, b], hamiltonian: {{a: {speed} * X}}, initial: {{a: ket(0)}}, \
             jumps: [{{from: a, to: b, op: ket(0) * bra(1)}}]"
        )
    };
    assert_estimates(&spinning("1e7"), "F<=2 b", 1.0 - (-1.0f64).exp());
    assert!(matches!(estimate(&spinning("1e20"), "F<=2 b"), Err(Failure::GaveUp(_))));
}

#[test]
fn a_deadline_stops_the_run() {
    let case = case(&decay("1"));
    let mut options = options(u64::MAX);
    options.budget.deadline = Some(std::time::Instant::now());
    let simulator = Simulator::new(&case.model, &Budget::default()).unwrap();
    assert!(matches!(simulator.estimate(&case.model.query("P=? [ F b ]").unwrap(), &options), Err(Failure::Limit(_))));
}
