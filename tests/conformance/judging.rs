//! The rules by which a reply passes or fails.

use qctmc::conformance::{Outcome, Reply, Request, Status, Suite, Tolerance};

use crate::mock::{CASES, fork, suite};

fn outcome(case: &str, reply: Reply) -> Outcome {
    suite(case).run(&mut |_: &Request| reply.clone(), Tolerance::default()).outcomes.remove(0)
}

fn status(case: &str, probability: f64) -> Status {
    outcome(case, Reply::probability(probability)).status
}

fn bounded(probability: f64, bound: f64) -> Reply {
    Reply::Answer { probability, verdict: None, error_bound: Some(bound) }
}

fn decided(probability: f64, verdict: bool) -> Reply {
    Reply::Answer { probability, verdict: Some(verdict), error_bound: None }
}

fn quarter(expect: &str) -> String {
    fork(["1", "3"], &format!("{{formula: 'P=? [ F b ]', expect: {{{expect}}}}}"))
}

#[test]
fn the_tolerance_has_an_absolute_and_a_relative_part() {
    let suite = suite(&quarter("value: 1/4"));
    let passes = |probability: f64, absolute, relative| {
        suite.run(&mut |_: &Request| Reply::probability(probability), Tolerance { absolute, relative }).passed()
    };
    assert!(passes(0.25, 0.0, 0.0) && !passes(0.25f64.next_up(), 0.0, 0.0));
    assert!(passes(0.259, 0.01, 0.0) && !passes(0.261, 0.01, 0.0) && !passes(0.239, 0.01, 0.0));
    assert!(passes(0.2524, 0.0, 0.01) && !passes(0.2526, 0.0, 0.01));
    assert!(passes(0.262, 0.01, 0.01));
    assert!([f64::NAN, f64::INFINITY].iter().all(|&probability| !passes(probability, f64::MAX, 1.0)));
}

#[test]
fn the_oracle_judges_a_query_without_a_value() {
    let case = fork(["1", "0"], "P=? [ F<=1 b ]");
    assert_eq!(status(&case, 1.0 - (-1f64).exp()), Status::Passed);
    let wrong = outcome(&case, Reply::probability(0.6321));
    assert_eq!((wrong.status, wrong.expected.as_deref()), (Status::Failed, Some("0.6321205588285577")));
}

#[test]
fn a_short_decimal_is_no_licence_but_a_tolerance_is() {
    assert_eq!(status(&quarter("value: 0.25"), 0.25), Status::Passed);
    assert_eq!(status(&quarter("value: 0.25"), 0.254), Status::Failed);
    assert_eq!(status(&quarter("value: 0.25, tolerance: 0.1"), 0.34), Status::Passed);
    assert_eq!(status(&quarter("value: 0.25, tolerance: 0.1"), 0.36), Status::Failed);
}

#[test]
fn a_wrong_value_in_a_file_fails_and_is_named() {
    let outcome = outcome(&quarter("value: 1/3"), Reply::probability(0.25));
    assert_eq!(outcome.status, Status::Failed);
    assert!(outcome.reason.unwrap().contains("the file's value is wrong"));
}

#[test]
fn an_error_bound_is_checked_and_excuses_nothing() {
    let case = quarter("value: 1/4");
    assert_eq!(outcome(&case, bounded(0.25 + 1e-11, 2e-11)).status, Status::Passed);
    assert_eq!(outcome(&case, bounded(0.25, 0.0)).status, Status::Passed);
    for reply in [bounded(0.25 + 1e-11, 1e-12), bounded(0.3, 1.0), bounded(0.25, f64::NAN), bounded(0.25, -1.0)] {
        assert_eq!(outcome(&case, reply.clone()).status, Status::Failed, "{reply:?}");
    }
}

#[test]
fn a_verdict_is_optional_and_about_the_original_model() {
    // In f64 the first rate is a little more than a quarter of the sum.
    for query in ["P=1/4 [ F b ]", "{formula: 'P=1/4 [ F b ]', expect: {verdict: true}}"] {
        let case = fork(["0.1", "0.3"], query);
        assert_eq!(status(&case, 0.25), Status::Passed);
        assert_eq!(outcome(&case, decided(0.25, true)).status, Status::Passed);
        assert_eq!(outcome(&case, decided(0.25, false)).status, Status::Failed);
        assert_eq!(outcome(&case, decided(0.5, true)).status, Status::Failed);
    }
}

/// The start is dark if the Hamiltonian's two energies are equal, and leaves for certain if not.
fn nearly_dark([first, second]: [&str; 2], formula: &str) -> String {
    format!(
        "model:
          dimension: 2
          states: [a, b]
          hamiltonian: {{a: '[[{first}, 1], [1, {second}]]'}}
          jumps: [{{from: a, to: b, op: 'ket(0) * (bra(0) - bra(1))'}}]
          initial: {{a: '[[1/2, 1/2], [1/2, 1/2]]'}}\nqueries: ['{formula}']"
    )
}

#[test]
fn either_right_answer_passes_where_rounding_changes_the_question() {
    // Rounding makes this leaking state dark.
    let case = nearly_dark(["1", "1 + 1e-30"], "P>1/2 [ F b ]");
    let original = outcome(&case, decided(1.0, true));
    assert_eq!((original.status, original.reason), (Status::Passed, None));
    let as_sent = outcome(&case, decided(0.0, false));
    assert_eq!(as_sent.status, Status::Passed);
    assert!(as_sent.reason.unwrap().contains("rounding"));
    for reply in [Reply::probability(0.5), decided(0.0, true), decided(1.0, false)] {
        assert_eq!(outcome(&case, reply.clone()).status, Status::Failed, "{reply:?}");
    }
}

#[test]
fn rounding_excuses_nothing_where_it_changes_nothing() {
    assert_eq!(status(&nearly_dark(["0", "0"], "P=? [ F b ]"), 1.0), Status::Failed);
    assert_eq!(status(&nearly_dark(["0", "1e-30"], "P=? [ F b ]"), 0.0), Status::Failed);
}

#[test]
fn ends_that_round_to_one_float_may_be_read_either_way() {
    let case = fork(["1", "0"], "P=? [ F(1,1.000000000000000000000001) a ]");
    assert_eq!([(-1f64).exp(), 0.0, 1.0].map(|p| status(&case, p)), [Status::Passed, Status::Passed, Status::Failed]);
}

#[test]
fn what_no_request_can_hold_is_skipped() {
    let refused = |model: String| format!("refused: {{id: x}}\n{model}");
    for (case, why) in [
        (fork(["1e-400", "0"], "P=? [ F b ]"), "range of f64"),
        (fork(["1e-310", "0"], "P=? [ F b ]"), "range of f64"),
        (fork(["1e400", "0"], "P=? [ F b ]"), "range of f64"),
        (fork(["1", "0"], "P=? [ F<=1e-400 b ]"), "range of f64"),
        (fork(["1", "0"], "{formula: 'P=? [ a U(1,2] b ]', method: {name: published}}"), "published"),
        (refused(fork(["-1e-400", "0"], "P=? [ F b ]")), "range of f64"),
        (refused(fork(["i", "0"], "P=? [ F b ]")), "not real"),
        (refused(fork(["1", "0"], "P=? [ F nowhere ]")), "text of the file"),
        (refused(fork(["1/(sqrt(4) - 2)", "0"], "P=? [ F b ]")), "no value"),
        (refused(fork(["-1", "0"], "P=? [ F b ]").replace("to: b,", "to: b, op: 0,")), "no fault"),
    ] {
        let report = suite(&case).run(&mut |_: &Request| -> Reply { panic!("asked") }, Tolerance::default());
        assert_eq!(report.outcomes[0].status, Status::Skipped, "{case}");
        assert!(report.outcomes[0].reason.as_ref().unwrap().contains(why), "{report}");
        assert!(!report.passed());
    }
}

#[test]
fn an_invalid_model_must_be_refused_and_a_valid_one_must_not() {
    let invalid = format!("refused: {{id: x}}\n{}", fork(["-1", "3"], "P=? [ F b ]"));
    assert_eq!(outcome(&invalid, Reply::Error("negative".into())).status, Status::Passed);
    assert_eq!(outcome(&invalid, Reply::Unsupported("no".into())).status, Status::Unsupported);
    assert_eq!(status(&invalid, 0.0), Status::Failed);
    assert_eq!(outcome(&quarter("value: 1/4"), Reply::Error("no".into())).status, Status::Failed);
    assert!(Suite::default().add_text("unmarked.yaml", &fork(["-1", "3"], "P=? [ F b ]")).is_err());
}

#[test]
fn refusals_alone_pass_only_where_nothing_else_was_asked() {
    let mut refuser = |request: &Request| match request.model.jumps[0].rate {
        ..0.0 => Reply::Error("negative".into()),
        _ => Reply::Unsupported("valid".into()),
    };
    let mut suite = suite(&format!("refused: {{id: x}}\n{}", fork(["-1", "3"], "P=? [ F b ]")));
    assert!(suite.run(&mut refuser, Tolerance::default()).passed());
    suite.add_text("valid.yaml", CASES).unwrap();
    assert!(!suite.run(&mut refuser, Tolerance::default()).passed());
}

#[test]
fn a_panic_fails_its_case_only() {
    let mut checker = |request: &Request| Reply::probability([0.25, 0.75][request.id as usize - 1]);
    let report = suite(CASES).run(&mut checker, Tolerance::default());
    assert_eq!((report.count(Status::Passed), report.count(Status::Failed)), (2, 1));
    assert!(report.outcomes[2].reason.as_ref().unwrap().contains("panicked: index out of bounds"));
}
