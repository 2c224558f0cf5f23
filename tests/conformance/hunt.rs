//! `qctmc hunt`, and the same search in process.

use std::fs;

use qctmc::conformance::{Candidate, Hunt, Reference, Reply, Request};
use qctmc::spec::Case;

use crate::mock::{Mock, Run};

fn hunt(mock: &Mock, checker: &str, args: &[&str]) -> Run {
    Run::of(mock.qctmc(&[&["hunt", "--checker", checker, "--json"], args].concat()))
}

/// The requests of a hunt, without their ids.
fn questions(seed: u64, shard: &str, classical: bool) -> Vec<Request> {
    let (mut hunt, mut questions) = (Hunt::default(), Vec::new());
    (hunt.seed, hunt.count, hunt.shard, hunt.classical) = (seed, 12, shard.parse().unwrap(), classical);
    let report = hunt.run(&mut |request: &Request| {
        let mut question = request.clone();
        question.id = 0;
        questions.push(question);
        Reply::Unsupported("only listening".into())
    });
    assert!(!report.passed());
    questions
}

#[test]
fn the_seed_decides_the_models_and_the_shards_share_them_out() {
    let sorted = |requests: Vec<Request>| {
        let mut lines: Vec<String> = requests.iter().map(Request::to_json).collect();
        lines.sort();
        lines
    };
    let whole = questions(5, "1/1", false);
    assert!(whole.len() >= 12 && whole.iter().any(|request| request.model.dimension > 1));
    assert_ne!(whole, questions(6, "1/1", false));
    assert_eq!(sorted(["1/3", "2/3", "3/3"].map(|shard| questions(5, shard, false)).concat()), sorted(whole));
    assert!(questions(5, "1/1", true).iter().all(|request| request.model.dimension == 1));
}

#[test]
fn a_planted_fault_is_found_and_shrunk() {
    let mut halves_self_jumps = |request: &Request| {
        let mut request = request.clone();
        request.model.jumps.iter_mut().filter(|jump| jump.from == jump.to).for_each(|jump| jump.rate /= 2.0);
        Reference::default().answer(&request)
    };
    let mut hunt = Hunt::default();
    (hunt.count, hunt.max_findings) = (300, 1);
    let report = hunt.run(&mut halves_self_jumps);
    let [finding] = &report.findings[..] else { panic!("{report}") };
    let model = &finding.case.model;
    assert!(model.jumps.iter().any(|jump| jump.from == jump.to) && model.jumps.len() <= 4, "{}", finding.case);
    assert!(finding.case.queries[0].value.is_some());
}

#[test]
fn findings_are_saved_as_cases_that_replay() {
    let mock = Mock::always(r#"echo '{"probability": 0.123}'"#);
    let args = ["--count", "3", "--seed", "1", "--out", "found/here"];
    let run = hunt(&mock, "sh checker.sh", &args);
    assert_eq!((run.code, mock.starts()), (Some(1), 1));
    let files: Vec<_> = (0..3).map(|number| format!("found/here/hunt-1-{number}.yaml")).collect();
    for (file, finding) in files.iter().zip(run.json()["findings"].as_array().unwrap()) {
        assert_eq!(finding["file"], **file);
        let case = Case::read(mock.path(file)).unwrap();
        assert!(case.queries.len() == 1 && case.queries[0].expect.value.is_some() && case.model.states.len() <= 2);
    }
    let replay = |checker| Run::of(mock.qctmc(&["validate", "--checker", checker, "found", "--json"])).column("status");
    assert_eq!(replay("sh checker.sh"), ["failed"; 3]);
    assert_eq!(replay(r#""$QCTMC" serve"#), ["passed"; 3]);

    mock.write(&files[0], "my notes");
    hunt(&mock, "sh checker.sh", &args);
    assert_eq!(mock.read(&files[0]), "my notes");
    assert_eq!(fs::read_dir(mock.path("found/here")).unwrap().count(), 4);
}

#[test]
fn a_crash_is_a_finding() {
    let run = hunt(&Mock::always("exit 9"), "sh checker.sh", &["--classical", "--max-findings", "1"]);
    assert_eq!((run.code, &run.json()["models"]), (Some(1), &1.into()));
    assert!(run.json()["findings"][0]["reason"].as_str().unwrap().contains("exit status: 9"));
}

#[test]
fn our_own_checker_gives_no_finding() {
    let mock = Mock::new("");
    let run = hunt(&mock, r#"tee requests | "$QCTMC" serve"#, &["--count", "40"]);
    assert_eq!((run.code, &run.json()["models"]), (Some(0), &40.into()), "{run:?}");
    assert!(run.json()["agreed"].as_u64().unwrap() > 60 && !mock.path("findings").exists());
    assert!(mock.read("requests").lines().all(|line| Request::from_json(line).is_ok()));
}

#[test]
fn a_hunt_by_time_ends_and_does_not_pass_without_answers() {
    let run = hunt(&Mock::always(r#"echo '{"unsupported": "no"}'"#), "sh checker.sh", &["--time", "0.2"]);
    assert_eq!((run.code, &run.json()["agreed"]), (Some(1), &0.into()));
}
