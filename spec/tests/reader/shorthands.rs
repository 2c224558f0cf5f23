//! Each shorthand of a model reads as the model that it stands for.

use qctmc_spec::{Case, Op};

use crate::{earnings, jumps, parse, reader, refusal};

/// A qubit in three states, with the label `b` on other states than the state `b`.
fn qubit(rest: &str) -> String {
    let labels = "{ab: [a, b], bc: [b, c], none: [], b: [a, c]}";
    format!("model: {{dimension: 2, states: [a, b, c], labels: {labels}, initial: {{a: ket(0)}}, {rest}}}")
}

#[track_caller]
fn assert_same(short: &str, long: &str) {
    let case = parse(short);
    assert_eq!(case.to_string(), parse(long).to_string());
    assert_eq!(parse(&case.to_string()).to_string(), case.to_string());
    assert!(case.warnings.is_empty());
}

#[track_caller]
fn assert_refused(text: &str, words: &str) {
    let error = refusal(text);
    assert!(error.to_string().contains(words) && error.line().is_some(), "{error}");
}

#[test]
fn a_hamiltonian_holds_in_every_state_or_in_those_of_its_labels() {
    for (short, long) in [
        ("X", "{a: X, b: X, c: X}"),
        ("[[1, 2], [2, 0]]", "{a: &h [[1, 2], [2, 0]], b: *h, c: *h}"),
        ("{bc: X, none: Y}", "{b: X, c: X}"),
        ("{ab: X, bc: Z, c: 2 * Y}", "{a: X, b: X + Z, c: Z + 2 * Y}"),
        ("null", "{}"),
    ] {
        assert_same(&qubit(&format!("hamiltonian: {short}")), &qubit(&format!("hamiltonian: {long}")));
    }
    assert_refused(&qubit("hamiltonian: {abc: X}"), "unknown state or label `abc`");
}

#[test]
fn a_jump_leaves_each_of_its_states_once() {
    for (short, long) in [
        ("{op: X}", "a a, b b, c c"),
        ("{to: b, op: X}", "a b, b b, c b"),
        ("{from: c, op: X}", "c c"),
        ("{from: bc, op: X}", "b b, c c"),
        ("{from: [c, a], to: b, op: X}", "a b, c b"),
        ("{from: [bc, ab, c, bc], to: a, op: X}", "a a, b a, c a"),
        ("{from: none, op: X}, {from: a, op: X}", "a a"),
    ] {
        let jump = |pair: &str| format!("{{from: {}, op: X}}", pair.replace(' ', ", to: "));
        let long: Vec<_> = long.split(", ").map(jump).collect();
        assert_same(&qubit(&format!("jumps: [{short}]")), &qubit(&format!("jumps: [{}]", long.join(", "))));
    }
}

#[test]
fn a_state_wins_over_a_label_of_its_name() {
    let model = parse(&qubit("hamiltonian: {b: X}, jumps: [{from: b, to: a}, {from: [b], to: c}]")).model;
    assert_eq!(jumps(&model), ["b a 1", "b c 1"]);
    assert_eq!(model.hamiltonians.iter().map(|part| part.state).collect::<Vec<_>>(), [1]);
}

#[test]
fn rewards_follow_their_jumps() {
    let model = parse(&qubit(
        "jumps: [{from: ab, to: c}, {from: none, rewards: {never: 1}}, {from: bc, rewards: {n: 2, m: 3}},
                 {to: a, rewards: {n: 5}}]",
    ))
    .model;
    assert_eq!(earnings(&model, "n"), ["b b 2", "c c 2", "a a 5", "b a 5", "c a 5"]);
    assert_eq!(earnings(&model, "m"), ["b b 3", "c c 3"]);
    assert!(earnings(&model, "never").is_empty());
}

#[test]
fn a_slip_in_a_jump_does_not_pass_for_a_shorthand() {
    assert_refused(&qubit("jumps: [{}]"), "this jump is empty");
    assert_refused("model:\n  states: [a]\n  initial: a\n  jumps:\n    -\n", "this jump is empty");
    assert_refused(&qubit("jumps: [{from: [], op: X}]"), "names no state");
    assert_refused(&qubit("jumps: [{from: , op: X}]"), "found nothing");
    assert_refused(&qubit("jumps: [{to: , op: X}]"), "found nothing");
    assert_refused(&qubit("jumps: [{to: ab}]"), "it is a label");
    let case = parse(&qubit("jumps: [{from: a, rate: 2}, {from: b}]"));
    assert_eq!(jumps(&case.model), ["a a 2", "b b 1"]);
    assert!(matches!(&case.warnings[..], [warning] if warning.message().contains("has no `to`")));
}

#[test]
fn the_expansion_has_a_limit() {
    let list = |count: usize, end: &str| (0..count).map(|index| format!("n{index}{end}, ")).collect::<String>();
    let (states, rewards) = (list(5001, ""), list(2000, ": 1"));
    let error = refusal(&format!("model: {{states: [{states}], jumps: [{{rewards: {{{rewards}}}}}], initial: n0}}"));
    assert!(error.is_limit() && error.message().contains("10000000"), "{error}");
}

#[test]
fn only_a_classical_model_starts_in_a_bare_state() {
    assert_same("model: {states: [a, b], initial: b}", "model: {states: [a, b], initial: {b: 1}}");
    assert_same("model: {states: [1, 0], initial: 0}", "model: {states: [1, 0], initial: {0: 1}}");
    assert_refused("model: {states: [a, b], labels: {l: [a]}, initial: l}", "it is a label");
    assert_refused("model: {dimension: 2, states: [a, b], initial: b}", "`initial: {b: ket(0)}`");
    assert_refused("model: {dimension: 2, states: [a, b], initial: ket(1)}", "a classical and a quantum state");
}

fn sized(dimension: &str, definitions: &str) -> String {
    format!("model: {{dimension: {dimension}, states: [s], let: {{{definitions}}}, initial: {{s: ket(0)}}}}")
}

#[test]
fn the_dimension_is_integer_arithmetic_on_names() {
    for (dimension, definitions, size) in [
        ("2^3 - 1", "", 7),
        ("2*N", "N: 3", 6),
        ("d", "N: 4, top: ket(N), d: N * (N + 1) / 2, after: I + d", 10),
        ("I + 1", "I: 2", 3),
        ("1e1", "e1: I", 10),
    ] {
        assert_eq!(parse(&sized(dimension, definitions)).model.dimension, size, "{dimension}");
    }
    let top = parse("model: {dimension: 2*N, states: [s], let: {N: 3, v: ket(2*N - 1)}, initial: {s: v}}").model;
    assert!(top.nodes.iter().any(|node| node.op == Op::Ket { dimension: 6, index: 5 }));
    assert_eq!(parse(&format!("constants: {{N: 5}}\nqueries: []\n{}", sized("N", ""))).model.dimension, 5);
}

#[test]
fn a_setting_in_the_dimension_is_a_part_of_the_model() {
    for (dimension, definitions) in [("2*N", ""), ("2*N", "N: 1"), ("d", "N: 1, d: 2*N")] {
        let mut case: Case = reader("N=4").decode("m.yaml", sized(dimension, definitions).as_bytes()).unwrap();
        assert_eq!(case.model.dimension, 8);
        assert!(case.uses_setting("N") && case.properties_with("N", "5").is_none());
    }
    assert!(reader("N=I").decode("m.yaml", sized("N", "").as_bytes()).is_err());
}

#[test]
fn a_dimension_that_is_none_is_refused() {
    assert_refused(&sized("2*N", "M: I, N: M + 1"), "depends on itself");
    assert_refused(&sized("N", "N: bra(3) * ket(3)"), "depends on itself");
    assert_refused(&sized("N/2", "N: 5"), "`N/2` is not one");
    assert_refused(&sized("N - 3", "N: 3"), "`N - 3` is 0");
    assert_refused(&sized("N", "N: N + 1"), "`N`");
    assert_refused(&sized("2*N", ""), "unknown name `N`");
    assert!(refusal(&sized("2^N", "N: 70")).is_limit());
}
