//! The demo and the worked examples, each against values from outside the engines.

use std::fs;
use std::path::Path;
use std::process::Command;

use crate::{ROOT, Shell, assert_close, number};

fn proven(line: &str) -> Vec<f64> {
    let results =
        Shell::new().run(&format!("qctmc check examples/models/{line} --digits 15 --json")).exits(0).results();
    results.iter().map(|result| number(&result["oracle"]["lower"])).collect()
}

#[test]
fn the_demo_sets_the_papers_values_beside_the_true_ones() {
    let text = Shell::new().run("qctmc demo").exits(0).stdout;
    let row = |title: &str| -> Vec<f64> {
        let cells = text.lines().find_map(|line| line.trim().strip_prefix(title)).unwrap();
        cells.split_whitespace().map(|cell| cell.parse().unwrap()).collect()
    };
    let decay = |time: f64| (-time).exp();
    let cylinder = (decay(1.0) - 2.0 * decay(2.0) + decay(3.0)) / 3.0;
    for (title, truths) in [
        ("Example 2", [0.048999, cylinder, cylinder, cylinder / 3.0]),
        ("Example 3", [0.315798, 0.315798584059125, 0.135495441042025, (decay(1.0) - decay(2.0)) / 3.0]),
    ] {
        assert_eq!(row(title).len(), truths.len());
        row(title).into_iter().zip(truths).for_each(|(shown, truth)| assert_close(shown, truth, 5e-10));
    }
    assert!(text.lines().count() <= 12 && text.lines().all(|line| line.len() <= 100), "{text}");
}

#[test]
fn the_manual_shows_the_models_as_they_are() {
    let read = |path: &str| fs::read_to_string(Path::new(ROOT).join(path)).unwrap();
    for name in ["jaynes-cummings", "bit-flip"] {
        let file = read(&format!("examples/models/{name}.yaml"));
        let model = &file[file.find("model:").unwrap()..file.find("queries:").unwrap()];
        assert!(read("docs/examples.md").contains(model), "{name}");
    }
}

/// The file's own queries expect QuTiP's values, and are checked with every other example.
#[test]
fn the_undriven_atom_is_seen_with_the_probability_of_the_closed_form() {
    let (g, kappa, gamma, eta) = (1.0, 2.0, 0.1, 0.8);
    let truth = eta * kappa / (kappa + gamma) * 4.0 * g * g / (4.0 * g * g + kappa * gamma);
    assert_close(proven("jaynes-cummings.yaml --set drive=0 --set N=2 -q 'P=? [ F one ]'")[0], truth, 1e-14);
}

#[test]
fn the_bit_flip_code_has_the_fidelity_of_the_closed_form() {
    let (gamma, time) = (0.1, 10.0);
    for rate in [0.0, 10.0] {
        let sum: f64 = 8.0 * gamma + rate;
        let fast = (sum + (sum * sum - 48.0 * gamma * gamma).sqrt()) / 2.0;
        let slow = 12.0 * gamma * gamma / fast;
        let fidelity = 0.5 + (fast * (-slow * time).exp() - slow * (-fast * time).exp()) / (2.0 * (fast - slow));
        let values = proven(&format!("bit-flip.yaml --set r={rate}"));
        assert_close(values[0], fidelity, 1e-14);
        assert_close(values[1], 3.0 * gamma * rate / (4.0 * gamma + rate), 1e-14);
    }
}

#[test]
fn the_small_checker_passes_and_fails_with_a_fault() {
    if Command::new("python3").arg("--version").output().is_err() {
        return eprintln!("passed over, since there is no python3");
    }
    let shell = Shell::new();
    let validate = "qctmc validate --shard 1/4 --checker 'python3 examples/small_checker.py'";
    shell.run(validate).exits(0).says(" 0 failed");
    shell.run("sed 's/-1j \\* value/1j * value/' examples/small_checker.py > wrong.py").exits(0);
    shell.run("qctmc validate --checker 'python3 wrong.py' --id 'rotation-sense.*'").exits(1);
}

#[test]
fn the_shorthands_give_the_values_of_the_arb_script() {
    Shell::new().run("qctmc check spec/tests/shorthands").exits(0).says("3 answered, 0 failed");
}

#[test]
fn bless_leaves_the_shorthands_as_they_are() {
    let model = "model:\n  generator: |\n    [[-2.  2.]\n     [ 0.  0.]]\n  initial: 0\n";
    let shell = Shell::with("case.yaml", &format!("{model}queries:\n  - T=? [ F 1 ]\n"));
    shell.run("qctmc bless case.yaml && qctmc check case.yaml").exits(0).says("expectation met");
    assert!(fs::read_to_string(shell.path("case.yaml")).unwrap().starts_with(model));
}
