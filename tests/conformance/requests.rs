//! What a request holds.

use qctmc::conformance::Request;
use qctmc::conformance::request::Path;

use crate::mock::{CASES, fork, suite};

fn request(case: &str) -> Request {
    suite(case).requests().next().unwrap()
}

fn qubit(model: &str) -> Request {
    request(&format!("model: {{dimension: 2, states: [a, b], {model}}}\nqueries: ['P=? [ F<=1 b ]']"))
}

#[test]
fn nothing_of_the_expectation_or_the_case_s_name_is_sent() {
    let bare = fork(["1", "3"], "P>0.1 [ F b ]");
    let query = "{formula: 'P>0.1 [ F b ]', id: x, tags: [y], catches: z, expect: {value: 1/4, verdict: true}}";
    assert_eq!(request(&bare), request(&format!("description: w\n{}", fork(["1", "3"], query))));
    assert_eq!(suite(CASES).requests().map(|request| request.id).collect::<Vec<_>>(), [1, 2, 3]);
}

#[test]
fn numbers_are_rounded_from_their_exact_values() {
    // Evaluated in f64, these would be 0 and 1.2e-16.
    let model = request(&fork(["(1 + 1e-30) - 1", "sin(pi)^2"], "P=? [ F b ]")).model;
    assert_eq!((model.jumps[0].rate, model.jumps[1].rate, model.rounded), (1e-30, 0.0, true));
    assert_eq!(request(&fork(["1e400 / 1e399", "1"], "P=? [ F b ]")).model.jumps[0].rate, 10.0);
    assert!(!request(&fork(["0.5", "3"], "P=? [ F b ]")).model.rounded);
}

#[test]
fn ends_and_bounds_come_as_floats_and_as_fractions() {
    let formula = request(&fork(["1", "3"], "P>1e-400 [ a U(0.1,1/3] b | c ]")).formula;
    let Path::Until { phases, target } = formula.path else { panic!("{formula:?}") };
    let interval = &phases[0].interval;
    assert_eq!((interval.lower, &*interval.lower_exact, interval.lower_closed), (0.1, "1/10", false));
    assert_eq!((interval.upper, interval.upper_exact.as_deref()), (Some(1.0 / 3.0), Some("1/3")));
    assert_eq!((&*phases[0].holds, &*target), (&[0][..], &[1, 2][..]));
    let threshold = formula.threshold.unwrap();
    assert_eq!((threshold.bound, threshold.bound_exact), (0.0, format!("1/1{}", "0".repeat(400))));
}

#[test]
fn a_classical_operator_is_folded_into_the_rate() {
    let model = request(&fork(["3", "1"], "P=? [ F b ]").replace("to: b,", "to: b, op: 1 + 2i,")).model;
    assert_eq!((model.jumps[0].rate, model.rounded), (15.0, false));
    assert!(model.jumps.iter().all(|jump| model.operators[jump.operator] == [(0, 0, 1.0, 0.0)]));
}

#[test]
fn a_shared_operator_is_sent_once() {
    let jumps: Vec<String> = (1..=50).map(|rate| format!("{{from: a, to: b, op: X + Z, rate: {rate}}}")).collect();
    let model = qubit(&format!("jumps: [{}], initial: {{a: ket(0)}}", jumps.join(", "))).model;
    assert_eq!((model.jumps.len(), model.operators.len()), (50, 2));
}

#[test]
fn pasted_floats_arrive_hermitian_and_of_trace_one() {
    let model =
        qubit("hamiltonian: {a: '[[1, 2e-8i], [0, 0]]'}, initial: {a: '[[0.5000001, 0], [0, 0.5000001]]'}").model;
    let hamiltonian = &model.operators[model.hamiltonians[0].operator];
    assert_eq!(*hamiltonian, [(0, 0, 1.0, 0.0), (0, 1, 0.0, 1e-8), (1, 0, 0.0, -1e-8)]);
    assert_eq!(model.operators[model.initial[0].operator], [(0, 0, 0.5, 0.0), (1, 1, 0.5, 0.0)]);
    assert_eq!((model.initial[0].trace, model.rounded), (1.0, true));
}

#[test]
fn an_invalid_model_keeps_its_fault() {
    let case = "refused: {id: x}\nmodel: {dimension: 2, states: [a], initial: {a: '[[1, 1], [0, 1]]'}}";
    let model = request(case).model;
    assert_eq!(model.operators, [[(0, 0, 1.0, 0.0), (0, 1, 1.0, 0.0), (1, 1, 1.0, 0.0)]]);
    assert_eq!(model.initial[0].trace, 2.0);
}

#[test]
fn a_request_restated_as_a_case_gives_the_same_request() {
    let sparse = "model:
      dimension: 16
      states: [a, b]
      hamiltonian: {a: 'kron(Y, X, Z, eye(2)) / 3', b: 0}
      jumps: [{from: a, to: b, op: 'ket(3) * bra(5) * (-1 - 2i)', rate: 1e-300}]
      initial: {a: ket(5)}\nqueries: ['P<1/3 [ a U[1,2) false U>3 b ]', 'P=? [ a -(0,1]-> b ]', 'P=? [ G<2 a ]']";
    for sent in suite(sparse).requests() {
        let again = request(sent.to_case().unwrap().source.text());
        assert_eq!((again.formula.path, again.formula.threshold), (sent.formula.path, sent.formula.threshold));
        assert_eq!((again.model.operators, again.model.jumps), (sent.model.operators, sent.model.jumps));
    }
}
