//! `qctmc serve`.

use std::fs::File;

use qctmc::conformance::{Reply, ReplyLine};

use crate::mock::{CASES, Mock, Run, suite};

#[test]
fn passes_the_built_in_suite_and_answers_most_of_it() {
    let run = Run::of(Mock::new("").qctmc(&["validate", "--checker", r#""$QCTMC" serve"#, "--json"]));
    let (ids, reasons, statuses) = (run.column("id"), run.column("reason"), run.column("status"));
    let failures: Vec<_> = ids.iter().zip(&reasons).zip(&statuses).filter(|(_, status)| *status == "failed").collect();
    assert_eq!((failures, run.code), (vec![], Some(0)));
    let count = |wanted: &str| statuses.iter().filter(|status| *status == wanted).count();
    assert!(count("passed") > 8 * count("unsupported"), "{}", run.json()["summary"]);
}

#[test]
fn replies_once_to_each_line_whatever_it_holds() {
    let good = suite(CASES).requests().nth(1).unwrap().to_json();
    let negative = good.replace("3.0", "-3.0");
    let mock = Mock::new("");
    std::fs::write(
        mock.path("input"),
        [b"nonsense\n\n\xff\n{}\n", format!("{negative}\r\n{good}").as_bytes()].concat(),
    )
    .unwrap();
    let mut command = mock.qctmc(&["serve"]);
    command.stdin(File::open(mock.path("input")).unwrap());
    let run = Run::of(command);
    let replies: Vec<ReplyLine> = run.stdout.lines().map(|line| ReplyLine::from_json(line).unwrap()).collect();
    assert_eq!((run.code, replies.len()), (Some(0), 5));
    assert!(replies[..3].iter().all(|line| matches!(line.reply, Reply::Error(_)) && line.id.is_none()));
    assert!(matches!(&replies[3].reply, Reply::Error(why) if why.contains("negative")), "{replies:?}");
    let Reply::Answer { probability, error_bound: Some(bound), .. } = replies[4].reply else { panic!("{replies:?}") };
    assert!((probability - 0.75).abs() <= bound && bound < 1e-12);
    assert_eq!(replies[4].id, Some(2));
}
