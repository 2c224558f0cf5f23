//! The shrinker, on predicates that stand for faults.

use qctmc::harness::{Generator, shrink};
use qctmc::simulator::Simulator;
use qctmc::spec::draft::CaseDraft;
use qctmc::spec::{Budget, Case, PathFormula};

/// The first generated cases that are `faulty`, shrunk.
fn shrunk(faulty: fn(&Case) -> bool) -> impl Iterator<Item = CaseDraft> {
    let fails = move |draft: &CaseDraft| {
        let case = draft.parse("shrunk.yaml").unwrap();
        assert!(Simulator::new(&case.model, &Budget::default()).is_ok(), "an invalid model:\n{draft}");
        faulty(&case)
    };
    (0..).map(|seed| Generator::default().case(seed)).filter(fails).take(10).map(move |draft| {
        let small = shrink(&draft, fails);
        assert!(fails(&small));
        small
    })
}

#[test]
fn only_what_the_fault_needs_is_left() {
    let has_three_phases = |case: &Case| {
        case.queries.iter().any(|query| matches!(&query.path, PathFormula::Until { phases, .. } if phases.len() >= 3))
    };
    for small in shrunk(has_three_phases) {
        assert_eq!((small.model.dimension, small.model.states.len(), small.model.jumps.len()), (1, 1, 0), "{small}");
        assert!(small.queries.len() == 1 && small.queries[0].formula.matches('U').count() == 3, "{small}");
    }
}

#[test]
fn quantum_cases_become_short() {
    for small in shrunk(|case| case.model.dimension > 1 && !case.model.hamiltonians.is_empty()) {
        assert_eq!(small.model.dimension, 2, "{small}");
        assert!(small.to_string().len() < 150, "{small}");
    }
}

#[test]
fn a_case_that_does_not_fail_comes_back_as_it_is() {
    let draft = Generator::default().case(1);
    assert_eq!(shrink(&draft, |_| false), draft);
}
