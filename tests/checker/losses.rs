//! A loss in a Hamiltonian is named by all three judges, and the noise of pasted floats is not taken for one.

use qctmc::spec::{Diagnostic, Failure};

use crate::named_operators::findings;
use crate::{ask, model};

/// What each judge says, with whether it refuses.
fn diagnostics(dimension: usize, hamiltonian: &str) -> Vec<(Diagnostic, bool)> {
    let keys = format!("dimension: {dimension}, states: [s], hamiltonian: '{hamiltonian}', initial: {{s: ket(0)}}");
    let each = findings(&model(&keys)).map(|found| match found {
        Ok(warnings) => warnings.into_iter().map(|warning| (warning, false)).collect(),
        Err(Failure::Invalid(error)) => vec![(error, true)],
        Err(failure) => panic!("{hamiltonian}: {failure}"),
    });
    each.concat()
}

#[test]
fn a_loss_is_named_with_its_jump() {
    for (dimension, hamiltonian, is_refused, jump) in [
        (2, "2*pi*5e9*num(2) - 0.5i*1e4*num(2)", false, "`{from: s, to: lost, op: ket(1)*bra(1), rate: 10000}`"),
        (2, "[[0, 0], [0, 31415926535.89793 - 3141.592653589793j]]", false, "rate: 6283.185307}"),
        (5, "2*pi*5.123456e9*num(5) - 0.5i*2*pi*num(5)", false, "op: destroy(5), rate: 6.283185307}"),
        (2, "X - 0.05i", true, "to: lost, rate: 0.1}"),
        (3, "diag(1, 2 - 2i, -0.5i)", true, "op: 'diag(sqrt(0), sqrt(4), sqrt(1))'}"),
        (2, "Z - i * unit([1, 2i]) * dag(unit([1, 2i]))", true, "op: L}`, where dag(L)*L is"),
    ] {
        let found = diagnostics(dimension, hamiltonian);
        assert_eq!(found.len(), 3, "{hamiltonian}");
        for (diagnostic, refuses) in found {
            assert!(diagnostic.message().contains("not Hermitian: it holds a loss"), "{diagnostic}");
            assert!(diagnostic.help().unwrap().contains(jump), "{diagnostic}");
            assert_eq!((refuses, diagnostic.message().contains("DROPPED")), (is_refused, !is_refused), "{diagnostic}");
        }
    }
}

#[test]
fn noise_and_other_mistakes_are_no_loss() {
    for hamiltonian in [
        "[[1 - 2.7755575615628914e-17j, 0.3], [0.3, -1 - 1e-16j]]",
        "[[1. - 1.4901161e-08j, 0.3], [0.3, -1. - 2.9802322e-08j]]",
        "[[1 - 1.4901161193847656e-08j, 0.3], [0.3, -1]]",
        "[[1 - 0.00000001j, 0.70710678j], [-0.70710678j, -1]]",
        "[[0, 0.70710678], [0.70710679, 0]]",
        "[[0, 1], [0, 0]]",
        "Z + 0.5i",
        "i * Z",
        "[[-i, 3], [0, -i]]",
    ] {
        let found = diagnostics(2, hamiltonian);
        assert!(!found.is_empty(), "{hamiltonian}");
        for (diagnostic, _) in found {
            assert!(diagnostic.message().contains("is not Hermitian: entry"), "{diagnostic}");
        }
    }
}

#[test]
fn the_jump_that_is_advised_gives_what_was_meant() {
    let advice = diagnostics(2, "3e10*num(2) - 0.5i*1e4*num(2)")[0].0.help().unwrap().to_owned();
    let jump = advice.split('`').find(|part| part.starts_with('{')).unwrap();
    let mended = model(&format!(
        "dimension: 2, states: [s, click, lost], initial: {{s: ket(1)}}, \
         jumps: [{jump}, {{from: s, to: click, op: destroy(2), rate: 1e4}}]"
    ));
    let answer = ask(&mended, "P=? [ F click ]", &Default::default()).unwrap();
    assert!((answer.value - 0.5).abs() < 1e-12, "{answer:?}");
}
