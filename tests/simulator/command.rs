//! `qctmc simulate`.

use std::process::{Command, Output};

use serde_json::Value;

const RETURN: &str = "spec/cases/paper/apollonian-printed-return.yaml";

fn simulate(arguments: &[&str]) -> Output {
    let mut command = Command::new(env!("CARGO_BIN_EXE_qctmc"));
    command.current_dir(env!("CARGO_MANIFEST_DIR")).arg("simulate").args(arguments).output().unwrap()
}

#[test]
fn sampling_sides_with_the_definition_and_declines_the_published_method() {
    let output = simulate(&[RETURN, "--json", "--paths", "20000", "--seed", "3"]);
    assert_eq!(output.status.code(), Some(0));
    let document: Value = serde_json::from_slice(&output.stdout).unwrap();
    let results = document["results"].as_array().unwrap();
    assert_eq!(
        (&results[0]["file"], &results[0]["formula"]),
        (&RETURN.into(), &"P=? [ center U(0,1] !center U(1,2] center ]".into())
    );
    let [value, lower, upper, level, paths, open] =
        ["value", "lower", "upper", "level", "paths", "open"].map(|key| results[0]["simulator"][key].as_f64().unwrap());
    let truth = ((-1.0f64).exp() - (-2.0f64).exp()) / 3.0;
    assert!(lower < truth.min(value) && truth.max(value) < upper && upper < 0.09);
    assert_eq!((level, paths, open), (0.999, 20000.0, 0.0));
    assert!(
        results
            .iter()
            .any(|result| result["simulator"]["gave_up"].as_str().is_some_and(|why| why.contains("published")))
    );
}

#[test]
fn the_exit_status_tells_bad_input_from_no_answer() {
    assert_eq!(simulate(&[RETURN, "-q", "P=? [ F nowhere ]"]).status.code(), Some(2));
    assert_eq!(simulate(&[RETURN, "--paths", "0"]).status.code(), Some(2));
    assert_eq!(simulate(&[RETURN, "--level", "95"]).status.code(), Some(2));
    let stiff = simulate(&["spec/cases/stiff/stiff.yaml"]);
    assert_eq!(stiff.status.code(), Some(3));
    assert!(String::from_utf8_lossy(&stiff.stdout).contains("gave up: the first 100 paths were all left open"));
}
