use std::fs;

use qctmc_spec::{Case, Diagnostic, Reader};

use crate::{parse, printed};

const YAML: &str = "model:
  states: [0, 1, 2]
  labels: {init: [1], full queue: [0, 2]}
  jumps: [{from: 0, to: 1, rate: 0.1}, {from: 1, to: 0, rate: 1/3}, {from: 1, to: 2, rate: 2e-400}]
  initial: {1: 1}";

const DRN: &str = "// A comment
@type: CTMC
@value_type: rational
@parameters

@reward_models
time cost
@nr_states
3
@nr_choices
3
@model
state 0 !0.1 [1, 0.5] \"full queue\"
//[x=0]
\taction serve [0, 2]
\t\t1 : 0.1
state 1 !1/3 [0, 0] init
\taction 0 [0, 0]
\t\t0 : 1/3
\t\t2 : 2e-400
state 2 !0 [0, 0] \"full queue\"
\taction __NOLABEL__ [0, 0]
";

const TRA: &str = "# Transitions (CTMC)\n3 3\n0 1 0.1 serve\n1 0 1/3\n1 2 2e-400\n";
const LAB: &str = "# Labels\n0=\"init\" 1=\"full queue\"\n0: 1\n1: 0\n2: 1\n";

fn read_prism(transitions: &str, labels: &str) -> Result<Case, Diagnostic> {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("m.tra"), transitions).unwrap();
    fs::write(folder.path().join("m.lab"), labels).unwrap();
    Case::read(folder.path().join("m.tra"))
}

#[test]
fn both_formats_mean_the_same_exact_chain() {
    let meant = printed(&parse(YAML));
    assert_eq!(printed(&Case::parse("m.drn", DRN).unwrap()), meant);
    assert_eq!(printed(&Case::parse("M.DRN", &format!("\u{feff}{}", DRN.replace('\n', " \r\n"))).unwrap()), meant);
    assert_eq!(printed(&read_prism(TRA, LAB).unwrap()), meant);
    assert_eq!(printed(&read_prism(&TRA.replace(' ', "\t"), &format!("\u{feff}{LAB}")).unwrap()), meant);
}

#[test]
fn a_damaged_drn_file_is_refused_at_its_line() {
    for (from, to, cause, line) in [
        ("CTMC", "MDP", "MDP", 2),
        ("CTMC", "Markov Automaton", "Markov Automaton", 2),
        ("rational", "parametric", "parametric", 3),
        ("@parameters\n", "@parameters\np q", "parametric", 5),
        ("@nr_states\n3", "@nr_states\n4", "ends after 3", 9),
        ("\t\t0 : 1/3\n", "", "not the sum", 17),
        ("1 : 0.1", "1 : 0,1", "decimal comma", 16),
        ("1 : 0.1", "1 : -0.1", "negative", 16),
        ("1 : 0.1", "3 : 0.1", "unknown state 3", 16),
        ("1 : 0.1", "1 : 0.1\naction 1", "one action", 17),
        ("state 1", "state 2", "`state 1`", 17),
        (" init", "", "`init`", 9),
        ("state 2 !0 [0, 0]", "state 2 !0 init", "2 initial states", 21),
    ] {
        let error = Case::parse("m.drn", &DRN.replacen(from, to, 1)).unwrap_err();
        assert!(error.message().contains(cause) && error.line() == Some(line), "{error}");
    }
}

#[test]
fn a_damaged_prism_file_is_refused() {
    for (transitions, labels, cause) in [
        (&*TRA.replace("CTMC", "DTMC"), LAB, "DTMC"),
        ("3 3 3\n0 0 1 1\n", LAB, "MDP"),
        (&TRA.replace("1 0 1/3\n", ""), LAB, "declares 3 transitions and has 2"),
        (&TRA.replace("0.1 serve", "1 000"), LAB, "name of an action"),
        (TRA, &LAB.replace("0: 1", "0: 0"), "2 initial states"),
        (TRA, &LAB.replace("2: 1", "2: 5"), "unknown label 5"),
        (TRA, &LAB.replace("2: 1", "3: 1"), "unknown state 3"),
    ] {
        let error = read_prism(transitions, labels).unwrap_err();
        assert!(error.message().contains(cause) && error.line().is_some(), "{error}");
    }
}

#[test]
fn a_file_that_may_be_a_dtmc_gets_a_warning() {
    let stochastic = "3 3\n0 1 1\n1 2 1\n2 2 1\n";
    assert_eq!(read_prism(stochastic, LAB).unwrap().warnings.len(), 1);
    assert!(read_prism(&format!("# Transitions (CTMC)\n{stochastic}"), LAB).unwrap().warnings.is_empty());
}

#[test]
fn one_of_several_initial_states_can_be_chosen() {
    let mut reader = Reader::default();
    reader.start = Some("2".into());
    let case = reader.decode("m.drn", DRN.replace("state 2 !0 [0, 0]", "state 2 !0 init").as_bytes()).unwrap();
    assert_eq!(case.model.initial[0].state, 2);
}
