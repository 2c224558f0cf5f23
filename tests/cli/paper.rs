//! The paper's numbers and the true ones, from both engines.

use std::fmt::Write;

use num_complex::Complex64;
use serde_json::Value;

use crate::{Shell, assert_close, number, snapshot};

const EXAMPLE_2: &str = "P=? [ 3 -(0,1)-> 1 -(1,2)-> 3 ]";
const EXAMPLE_3: &str = "P=? [ center U(0,1] !center U(1,2] center ]";
const EXACT_INTEGRAL: &str = ", method: {name: published}";
const RIEMANN_SUM: &str = ", method: {name: published, steps: 100}";

fn ask(model: &str, formula: &str, method: &str) -> Value {
    let case = format!("model: spec/cases/paper/apollonian-{model}.yaml\nqueries: [{{formula: '{formula}'{method}}}]");
    let result =
        Shell::with("case.yaml", &case).run("qctmc check case.yaml --json --state").exits(0).results().remove(0);
    assert_eq!((&result["agree"], result["note"].is_string()), (&Value::Bool(true), !method.is_empty()));
    result
}

#[test]
fn the_values_of_both_examples_on_both_models() {
    let mut table = String::new();
    for (name, model, formula, method, expected) in [
        ("Example 2, printed model", "printed-cylinder", EXAMPLE_2, "", 0.016332882562898),
        ("Example 2, notebook model (0.048999 in the paper)", "notebook-cylinder", EXAMPLE_2, "", 0.048998647688694),
        ("Example 3, printed model", "printed-return", EXAMPLE_3, "", 0.077514719311610),
        ("Example 3, notebook model", "notebook-return", EXAMPLE_3, "", 0.135495441042025),
        ("published method, printed model", "printed-return", EXAMPLE_3, EXACT_INTEGRAL, 0.210706852942853),
        ("published method, notebook model", "notebook-return", EXAMPLE_3, EXACT_INTEGRAL, 0.316008957434747),
        ("100 steps, printed model", "printed-return", EXAMPLE_3, RIEMANN_SUM, 0.210706852942853),
        (
            "100 steps, notebook model (0.315798 in the paper)",
            "notebook-return",
            EXAMPLE_3,
            RIEMANN_SUM,
            0.315798584059125,
        ),
    ] {
        let result = ask(model, formula, method);
        let (fast, proven) = (number(&result["checker"]["value"]), result["oracle"]["lower"].as_str().unwrap());
        assert_close(fast, expected, 1e-14);
        assert_close(proven.parse().unwrap(), expected, 2e-15);
        writeln!(table, "{name}\n  oracle  {}\n  checker {fast:.12}", &proven[..30]).unwrap();
    }
    snapshot("paper_values", &table);
}

/// The paper prints six decimals, some of them cut off and not rounded.
#[test]
fn the_matrices_that_the_paper_prints() {
    let entry = Complex64::new;
    let circulant = |diagonal: f64, above: Complex64| {
        let (diagonal, below) = (diagonal.into(), above.conj());
        [[diagonal, above, below], [below, diagonal, above], [above, below, diagonal]]
    };
    let (side, middle, corner) = (entry(-0.092159, -0.037415), entry(0.053744, 0.0), entry(0.038416, -0.037415));
    let first_step =
        [[entry(0.184318, 0.0), side, side.conj()], [side.conj(), middle, corner], [side, corner.conj(), middle]];
    let mut text = String::new();
    for (name, result, state, printed) in [
        ("Example 2, rho_1", ask("notebook-cylinder", "P=? [ 3 -(0,1)-> 1 ]", ""), "1", first_step),
        (
            "Example 2, rho_3",
            ask("notebook-cylinder", EXAMPLE_2, ""),
            "3",
            circulant(0.016333, entry(-0.008166, 0.014145)),
        ),
        (
            "Example 3, rho_3",
            ask("notebook-return", EXAMPLE_3, RIEMANN_SUM),
            "3",
            circulant(0.105266, entry(-0.052633, 0.091163)),
        ),
    ] {
        for engine in ["oracle", "checker"] {
            writeln!(text, "{name}, {engine}").unwrap();
            for (row, entries) in printed.iter().enumerate() {
                for (column, printed) in entries.iter().enumerate() {
                    let parts = &result[engine]["state"][state][row][column];
                    let [re, im] = [0, 1].map(|part| number(parts[part].get("lower").unwrap_or(&parts[part])));
                    assert_close(re, printed.re, 1e-6);
                    assert_close(im, printed.im, 1e-6);
                    let [re, im] = [re, im].map(|part| (part * 1e9).round() / 1e9 + 0.0);
                    write!(text, "  {re:+.9}{im:+.9}i").unwrap();
                }
                text.push('\n');
            }
        }
    }
    snapshot("paper_matrices", &text);
}
