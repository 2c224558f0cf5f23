//! A transverse-field Ising chain with dephasing, whose last qubit decays into a detector.

use qctmc::spec::draft::{CaseDraft, JumpDraft, ModelDraft, QueryDraft};

use super::pairs;

pub fn ising(qubits: u32) -> CaseDraft {
    let on = |first: u32, factors: &[&str]| {
        let identity = |qubits: u32| (qubits > 0).then(|| format!("eye({})", 1 << qubits));
        let after = identity(qubits - first - factors.len() as u32);
        let factors: Vec<_> =
            identity(first).into_iter().chain(factors.iter().map(|&name| name.into())).chain(after).collect();
        format!("kron({})", factors.join(", "))
    };
    let couplings = (0..qubits - 1).map(|qubit| on(qubit, &["Z", "Z"]));
    let fields = (0..qubits).map(|qubit| on(qubit, &["X"]) + " / 2");
    let jump = |to: &str, operator, rate: Option<&str>| JumpDraft {
        from: "waiting".into(),
        to: to.into(),
        operator: Some(operator),
        rate: rate.map(Into::into),
    };
    let dephasing = (0..qubits).map(|qubit| jump("waiting", on(qubit, &["Z"]), Some("1/10")));
    CaseDraft {
        description: format!("Ising chain of {qubits} qubits with dephasing; a detector watches the last qubit decay."),
        model: ModelDraft {
            dimension: 1 << qubits,
            states: vec!["waiting".into(), "click".into()],
            labels: Vec::new(),
            definitions: pairs(&[("lower", "[[0, 1], [0, 0]]")]),
            hamiltonians: vec![("waiting".into(), couplings.chain(fields).collect::<Vec<_>>().join(" + "))],
            jumps: dephasing.chain([jump("click", on(qubits - 1, &["lower"]), None)]).collect(),
            initial: pairs(&[("waiting", "ket(0)")]),
        },
        queries: vec![QueryDraft::new("P=? [ F<=10 click ]")],
    }
}
