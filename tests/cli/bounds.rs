use crate::{Shell, assert_close, number};

/// `|+>` decays at rate 1 and `|->` at rate 1/4.
const CASE: &str = "model:
  dimension: 2
  states: [a, b]
  jumps: [{from: a, to: b, op: '[[1, 1], [0.5, -0.5]] / sqrt(2)'}]
  initial: {b: ket(0)}
";

#[test]
fn both_engines_find_the_extremes_and_their_states() {
    let ran = Shell::with("case.yaml", CASE).run("qctmc bounds case.yaml -q 'P=? [ F<=2 b ]' --from a --json").exits(0);
    let result = &ran.results()[0];
    assert_eq!(result["agree"], true);
    for (end, rate, overlap) in [("least", 0.25f64, -0.5), ("greatest", 1.0, 0.5)] {
        for (engine, key) in [("checker", "value"), ("oracle", "lower"), ("oracle", "upper")] {
            let extreme = &result[engine][end];
            assert_close(number(&extreme[key]), 1.0 - (-2.0 * rate).exp(), 1e-12);
            assert_close(number(&extreme["state"][0][0]) * number(&extreme["state"][1][0]), overlap, 1e-12);
        }
    }
}

#[test]
fn the_start_must_be_a_state() {
    Shell::with("case.yaml", CASE)
        .run("qctmc bounds case.yaml -q 'P=? [ F b ]' --from c")
        .exits(2)
        .says("unknown state `c`");
}
