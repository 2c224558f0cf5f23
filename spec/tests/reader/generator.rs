//! A classical chain from its generator matrix.

use crate::{jumps, parse, refusal};

fn chain(generator: &str) -> String {
    format!(
        "model:\n  let: {{r: 2, Q: [[-r, r], [0, 0]]}}\n  initial: 0\n  generator: {}\n",
        generator.replace('\n', "\n    ")
    )
}

#[test]
fn every_printed_form_gives_the_same_jumps() {
    for form in [
        "[[-3, 1, 2], [0, 0, 0], [0.5, 0, -0.5]]",
        "\n- [-3, 1, 2]\n- [0.0, -0.0, 0e0]\n- [0.5, 0, -1/2]",
        "'[[-(1 + r), 1, r], [0, 0, r - 2], [0.5, 0, -sqrt(1/4)]]'",
        "|\n[[-3.   1.   2. ]\n [ 0.  -0.   0. ]\n [ 0.5  0.  -0.5]]",
        "|\n[[-3.   1.\n   2. ]\n [ 0.   0.\n   0. ]\n [ 0.5  0.\n  -0.5]]",
        "array([[-3. ,  1. ,  2. ],\n       [ 0. ,  0. ,  0. ],\n       [ 0.5,  0. , -0.5]])",
        "|\narray([[-3, 1, 2], [0, 0, 0], [0.5, 0, -0.5]],\n      dtype=float32)",
        "np.array([[-3, 1, 2], [0, 0, 0], [0.5, 0, -0.5]])",
        "'[-3 1 2; 0 0 0; 0.5 0 -0.5]'",
        "|\n-3.0e+00\t1\t2\n0\t0\t0\n\n0.5\t0\t−0.5",
        "|\n-3;1;2\n0;0;0\n0.5;0;-0.5",
    ] {
        let case = parse(&chain(form));
        assert_eq!(jumps(&case.model), ["0 1 1", "0 2 2", "2 0 0.5"], "{form}");
        assert!(case.warnings.is_empty(), "{form}");
        assert_eq!(parse(&case.to_string()).to_string(), case.to_string());
    }
    assert_eq!(jumps(&parse(&chain("Q")).model), ["0 1 2"]);
}

#[test]
fn it_adds_to_the_jumps_in_the_order_of_the_states() {
    let model = "model: {dimension: 2, states: [b, a], generator: [[-1, 1], [2, -2]], initial: {a: ket(0)},
        jumps: [{from: a, op: X, rate: 3, rewards: {n: 1}}]}";
    let long = "model: {dimension: 2, states: [b, a], initial: {a: ket(0)},
        jumps: [{from: a, op: X, rate: 3, rewards: {n: 1}}, {from: b, to: a}, {from: a, to: b, rate: 2}]}";
    assert_eq!(parse(model).to_string(), parse(long).to_string());
    assert!(refusal(&model.replace("states: [b, a], ", "")).message().contains("needs the key `states`"));
    assert!(refusal(&model.replace("[b, a]", "[b, a, c]")).message().contains("the number of states is 3"));
}

#[test]
fn rounded_floats_pass_and_a_short_print_draws_a_warning() {
    let warnings = |form: &str| parse(&chain(form)).warnings;
    assert!(warnings("[[-0.30000000000000004, 0.1, 0.2], [0, 0, 0], [0, 0, 0]]").is_empty());
    let short = warnings("[[0, 0, 0], [0.00033333, -0.00066667, 0.00033333], [0, 0, 0]]");
    assert!(
        matches!(&short[..], [warning] if warning.message().contains("row 2 of the generator adds up to -1.00e-8"))
    );
}

#[test]
fn a_matrix_that_is_no_generator_is_named_for_what_it_is() {
    for (form, words) in [
        ("[[-1, 2], [1, -2]]", "transposed"),
        ("[[-1000, 1000.01], [1000, -1000.01]]", "transposed"),
        ("[[0.9, 0.1], [0.5, 0.5]]", "transition probabilities"),
        ("[[0.9, 0.5], [0.1, 0.5]]", "transition probabilities"),
        ("[[0, 2], [3, 0]]", "row 1 of the generator adds up to 2.00e0"),
        ("[[-1, 1], [1e-9, -1.001e-9]]", "row 2"),
        ("[[-1, 1], [0, -1]]", "row 2"),
        ("[[-1e-400, 2e-400], [0, 0]]", "cannot be checked"),
        ("[[-i, i], [0, 0]]", "cannot be checked"),
        ("[[-1, 1], [0]]", "row 2 has the length 1"),
        ("[]", "no rows"),
        ("2 * Q", "entry by entry"),
        ("np.array([[-1, 1], [0, 0]]) * (2)", "`np`"),
        ("|\n[[-1. ... 0.]\n ...\n [0. ... 0.]]", "tolist"),
        ("|\n-0,5 0,5\n0 0", "decimal points"),
        ("\n-1 1\n0 0", "generator: |"),
        ("[-1 1; 0 0]", "generator: |"),
        ("\n- [-1. 1.]\n- [0. 0.]", "generator: |"),
    ] {
        let error = refusal(&chain(form));
        assert!(error.to_string().contains(words) && error.line().is_some(), "{form}\n{error}");
    }
}

#[test]
fn an_error_points_at_its_entry() {
    let error = refusal(&chain("|\n[[-1.  1.]\n [ 2. -3.]]"));
    assert_eq!((error.line(), error.column()), (Some(6), Some(11)), "{error}");
}
