//! Invalid models are refused, pasted ones get a warning, and rounding causes neither.

use qctmc::checker::{Checker, Options};
use qctmc::spec::{Budget, Failure};

use crate::{check, model};

fn warnings(fields: &str) -> Result<Vec<String>, Failure> {
    let model = model(&format!("dimension: 2, states: [a, b], {fields}"));
    let checker = Checker::new(&model, &Budget::default())?;
    Ok(checker.warnings().iter().map(|warning| warning.message().to_string()).collect())
}

fn with_rate(rate: &str) -> String {
    format!("jumps: [{{from: a, to: b, rate: '{rate}'}}], initial: {{a: ket(0)}}")
}

#[test]
fn faults_are_refused_by_name() {
    for (fields, words) in [
        (
            "hamiltonian: {b: 'X + 1e-5 * ket(0) * bra(1)'}, initial: {a: ket(0)}".into(),
            "`b` is not Hermitian: entry (0, 1)",
        ),
        ("hamiltonian: {a: 1e-200i * Z}, initial: {a: ket(0)}".into(), "not Hermitian"),
        ("initial: {a: [[0.5, 0.6], [0.6, 0.5]]}".into(), "`a` is not positive"),
        ("initial: {a: I, b: [[-1, 0], [0, 0]]}".into(), "`b` is not positive"),
        ("initial: {a: ket(0), b: 1e-5 * I}".into(), "trace"),
        ("initial: {a: 0}".into(), "trace"),
        (with_rate("-1e-5000"), "from `a` to `b` is negative"),
        (with_rate("1 - (1 + 1e-30)"), "negative"),
        (with_rate("-exp(-1000)"), "negative"),
        (with_rate("-1e400"), "negative"),
        (with_rate("1 + 1e-400i"), "not real"),
    ] {
        let result = warnings(&fields);
        assert!(
            matches!(&result, Err(Failure::Invalid(fault)) if fault.message().contains(words)),
            "{fields}: {result:?}"
        );
    }
}

#[test]
fn pasted_floats_get_one_warning() {
    for (fields, words) in [
        ("hamiltonian: {a: [[0, 1], [1.0000001, 0]]}, initial: {a: ket(0)}", "not Hermitian"),
        ("initial: {a: [0.70710678, 0.70710678]}", "trace"),
        ("initial: {a: [[0.5, 0.5000001], [0.5000001, 0.5]]}", "not positive"),
    ] {
        let warnings = warnings(fields).unwrap();
        assert!(warnings.len() == 1 && warnings[0].contains(words), "{fields}: {warnings:?}");
    }
}

#[test]
fn rounding_is_no_fault() {
    for fields in [
        "initial: {a: [[0.02, 0.14], [0.14, 0.98]]}".into(),
        "hamiltonian: {a: '[[0, exp(0.3i)], [cos(0.3) - i * sin(0.3), 0]]'}, initial: {a: 0.1 * I, b: 0.4 * I}".into(),
        with_rate("0.3 - 0.1 - 0.2"),
        with_rate("exp(2 * pi * i)"),
        with_rate("exp(0.3i) * exp(-0.3i)"),
        with_rate("1e-400"),
    ] {
        assert_eq!(warnings(&fields), Ok(Vec::new()), "{fields}");
    }
}

#[test]
fn a_start_that_is_not_quite_positive_is_used_as_it_is() {
    let model = model(
        "dimension: 2, states: [a, b], jumps: [{from: a, to: b, op: ket(0) * bra(1)}],
         initial: {a: [[1.0000001, 0], [0, -0.0000001]]}",
    );
    let answer = check(&model, "F b", &Options::default()).unwrap();
    assert!((answer.value + 1e-7).abs() <= answer.error_estimate && answer.error_estimate < 1e-13, "{answer:?}");
}
