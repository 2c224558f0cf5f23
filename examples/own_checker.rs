//! Tests a checker written in Rust against the suite, the oracle and the generator: `cargo run --example own_checker`.
//!
//! In your own project, add `qctmc` as a dev-dependency and put the body of `main` in a `#[test]`.

use qctmc::conformance::request::Path;
use qctmc::conformance::{Hunt, Reply, Request, Suite, Tolerance};

/// A toy: `holds U[0,t] target` on classical chains, by uniformisation.
fn toy_checker(request: &Request) -> Reply {
    let model = &request.model;
    let Path::Until { phases, target } = &request.formula.path else { return Reply::Unsupported("no until".into()) };
    let (holds, interval) = (&phases[0].holds, &phases[0].interval);
    let starts_at_zero = interval.lower == 0.0 && interval.lower_closed;
    let (1, 1, true, Some(time @ f64::MIN_POSITIVE..)) =
        (model.dimension, phases.len(), starts_at_zero, interval.upper)
    else {
        return Reply::Unsupported("only U[0,t] on classical chains".into());
    };
    let total: f64 = model.initial.iter().map(|start| start.trace).sum();
    let has_negative = model.jumps.iter().any(|jump| jump.rate < 0.0) || model.initial.iter().any(|s| s.trace < -1e-6);
    let has_complex = model.operators.iter().flatten().any(|&(_, _, _, imaginary)| imaginary != 0.0);
    if has_negative || has_complex || (total - 1.0).abs() > 1e-6 {
        return Reply::Error("this is no CTMC".into());
    }
    let mean_steps = time * model.jumps.iter().map(|jump| jump.rate).sum::<f64>();
    if mean_steps > 500.0 {
        return Reply::Unsupported("too many steps".into());
    }

    let mut mass = vec![0.0; model.states.len()];
    model.initial.iter().for_each(|start| mass[start.state] = start.trace);
    let (mut weight, mut probability) = ((-mean_steps).exp(), 0.0);
    for step in 1..1000 {
        probability += weight * target.iter().map(|&state| mass[state]).sum::<f64>();
        weight *= mean_steps / f64::from(step);
        let before = mass.clone();
        for jump in model.jumps.iter().filter(|jump| holds.contains(&jump.from) && !target.contains(&jump.from)) {
            let moved = before[jump.from] * jump.rate * time / mean_steps.max(f64::MIN_POSITIVE);
            mass[jump.from] -= moved;
            mass[jump.to] += moved;
        }
    }
    Reply::probability(probability)
}

fn main() -> Result<(), qctmc::spec::Failure> {
    // The built-in suite, and a case of our own, which has no expected value and so is judged by the oracle.
    let mut suite = Suite::built_in()?;
    let model = "model: {states: [a, b], jumps: [{from: a, to: b, rate: pi}], initial: {a: 1}}";
    suite.add_text("mine.yaml", &format!("{model}\nqueries: ['P=? [ F<=1/3 b ]']"))?;
    let report = suite.run(&mut toy_checker, Tolerance::default());
    println!("{report}");
    assert!(report.passed());

    // Generated models. A finding is shrunk, and prints as a case file.
    let mut hunt = Hunt::default();
    hunt.classical = true;
    let report = hunt.run(&mut toy_checker);
    report.findings.iter().for_each(|finding| println!("{}{}", finding.outcome, finding.case));
    println!("{report}");
    assert!(report.passed());
    Ok(())
}
