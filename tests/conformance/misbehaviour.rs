//! Whatever a checker does wrong fails the case at hand, and no other.

use crate::mock::{Mock, Run};

#[track_caller]
fn assert_only_second_fails(action: &str, args: &[&str], reason: &str) {
    let mock = Mock::at_second(action);
    let run = mock.validate_json(args);
    assert_eq!(run.column("status"), ["passed", "failed", "passed"], "{action}: {run:?}");
    assert!(run.column("reason")[1].contains(reason), "{action}: {run:?}");
    assert_eq!((run.code, mock.starts()), (Some(1), 2), "{action}");
}

#[test]
fn a_right_checker_passes_and_is_started_once() {
    let mock = Mock::new("while read -r line; do right; done; echo ended > farewell");
    let run = mock.validate_json(&[]);
    assert_eq!(run.column("status"), ["passed"; 3]);
    assert_eq!((run.code, mock.starts(), &*run.stderr), (Some(0), 1, ""));
    assert_eq!(mock.read("farewell"), "ended\n");
}

#[test]
fn a_wrong_value_or_an_error_needs_no_restart() {
    for reply in [r#"{"probability": 0.25}"#, r#"{"error": "no"}"#] {
        let mock = Mock::at_second(&format!("echo '{reply}'"));
        assert_eq!(mock.validate_json(&[]).column("status"), ["passed", "failed", "passed"]);
        assert_eq!(mock.starts(), 1);
    }
}

#[test]
fn a_crash() {
    assert_only_second_fails("exit 7", &[], "exit status: 7");
    assert_only_second_fails("exit 127", &[], "exit status: 127");
    assert_only_second_fails("exit 0", &[], "ended without a reply");
    assert_only_second_fails("kill -s KILL $$", &[], "ended without a reply");
    assert_only_second_fails("sleep 600 & exit 1", &[], "ended without a reply");
    assert_only_second_fails(r#"printf '{"probability": 0.75}'; exit 1"#, &[], "ended without a reply");
}

#[test]
fn a_hang() {
    assert_only_second_fails(r#"printf '{"probability": 0.75}'; sleep 600"#, &["--timeout", "3"], "timeout");
}

#[test]
fn a_missing_reply() {
    assert_only_second_fails(":", &["--timeout", "3"], "timeout");
}

#[test]
fn garbage() {
    for line in ["hello", "0.75", "[0.75]", "{}", r#"{"probability": NaN}"#, r#"{"probability": null}"#] {
        assert_only_second_fails(&format!("echo '{line}'; right"), &[], "is no reply");
    }
    assert_only_second_fails(r"printf '\377\000\n'", &[], "not UTF-8");
    assert_only_second_fails(r#"echo '{"probability": 0.75, "id": 1}'"#, &[], "has the id 1");
}

#[test]
fn a_flood_on_standard_output() {
    assert_only_second_fails("yes", &[], "is no reply");
    assert_only_second_fails("yes ''", &[], "more than 1048576 bytes");
    assert_only_second_fails("cat /dev/zero", &[], "more than 1048576 bytes");
    assert_only_second_fails(r#"yes '{"probability": 0.75}'"#, &[], "after its reply");
}

#[test]
fn a_doubled_reply_however_late() {
    assert_only_second_fails("right; right", &[], "after its reply");
    // The late line is the right reply to the third case.
    assert_only_second_fails(r#"right; sleep 1; echo '{"probability": 1}'"#, &[], "after its reply");
    let last = Mock::always("right; right").validate_json(&["--id", "third"]);
    assert_eq!(last.column("status"), ["failed"]);
}

#[test]
fn standard_error_is_no_failure_and_its_end_is_shown() {
    let flood = "head -c 5000000 /dev/zero >&2; echo 'last words' >&2";
    assert_eq!(Mock::always(&format!("{flood}; right")).validate(&[]).code, Some(0));
    let stderr = &Mock::at_second(&format!("{flood}; exit 1")).validate_json(&[]).column("stderr")[1];
    assert!(stderr.ends_with("last words\n") && stderr.len() <= 2048);
}

#[test]
fn a_checker_that_never_reads_passes_nothing() {
    let run = Mock::new(r#"yes '{"probability": 0.25}'"#).validate_json(&[]);
    assert_eq!(run.column("status"), ["failed"; 3]);
    assert!(run.column("reason")[0].contains("before it had read the request"));
    let run = Mock::new("sleep 600").validate_json(&["--timeout", "0.2"]);
    assert!(run.column("reason").iter().all(|reason| reason.contains("did not read its input")), "{run:?}");
}

#[test]
fn a_request_larger_than_a_pipe_arrives_whole_or_times_out() {
    let states: Vec<String> = (0..20_000).map(|state| format!("s{state}")).collect();
    let case = format!(
        "model: {{states: [{}], initial: {{s0: 1}}}}\nqueries: [{{formula: 'P=? [ F s0 ]', expect: {{value: 1}}}}]",
        states.join(", ")
    );
    let reads_all = Mock::new("head -n 1 > request; right");
    reads_all.write("cases.yaml", &case);
    assert_eq!(reads_all.validate(&[]).code, Some(0));
    assert!(reads_all.read("request").len() > 200_000 && reads_all.read("request").ends_with("}\n"));
    let stops_reading = Mock::new("head -c 1 > request; sleep 600");
    stops_reading.write("cases.yaml", &case);
    assert!(stops_reading.validate_json(&["--timeout", "0.5"]).column("reason")[0].contains("timeout"));
}

#[test]
fn harmless_habits_pass() {
    for script in [
        "read -r line; right",
        "read -r line; right; exit 3",
        r"read -r line; right | tr -d '\n'",
        r#"while read -r line; do echo; printf ' %s\r\n\n' "$(right)"; done"#,
        "cat | while read -r line; do right; done",
    ] {
        let run = Mock::new(script).validate(&[]);
        assert_eq!(run.code, Some(0), "{script}: {run:?}");
    }
}

#[test]
fn a_misspelt_key_is_pointed_out() {
    let run = Mock::at_second(r#"echo '{"probability": 0.75, "errorbound": 0}'"#).validate(&[]);
    assert_eq!(run.code, Some(0));
    assert!(run.stderr.contains("`errorbound`"), "{run:?}");
}

#[test]
fn a_command_that_cannot_run_is_bad_input() {
    let run = Run::of(Mock::new("").qctmc(&["validate", "--checker", "./no-such-checker", "cases.yaml"]));
    assert_eq!(run.code, Some(2));
    assert!(run.stderr.contains("cannot run the checker `./no-such-checker`"), "{run:?}");
}
