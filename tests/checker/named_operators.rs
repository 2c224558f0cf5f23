//! QuTiP's names in all three judges, against identities and known values.

use qctmc::checker::Checker;
use qctmc::simulator::{self, Simulator};
use qctmc::spec::{Budget, Failure, Model};
use qctmc_oracle::Oracle;

use crate::{ask, model};

/// The judges' warnings or refusals, one list for each.
pub fn findings(model: &Model) -> [Result<Vec<qctmc::spec::Diagnostic>, Failure>; 3] {
    let budget = Budget::default();
    [
        Oracle::new(model, &budget).map(|judge| judge.warnings().to_vec()),
        Checker::new(model, &budget).map(|judge| judge.warnings().to_vec()),
        Simulator::new(model, &budget).map(|judge| judge.warnings().to_vec()),
    ]
}

/// A start of trace 1 draws no warning, and one that is off by 1e-10 does: a sharp test of a value in each judge.
#[test]
fn identities_hold_in_every_judge() {
    let warnings = |start: String| {
        let definitions = "a: destroy(19), v: 'coherent(120, 0.3 - 0.4i)', x: 'jmat(9, x)', y: 'jmat(9, y)', z: 'jmat(9, z)', \
                           u: 'unit(ket(3, 19) + 2i * ket(4, 19))'";
        let model = model(&format!("states: [s], let: {{{definitions}}}, initial: {{s: '{start}'}}"));
        findings(&model).map(|found| found.unwrap_or_else(|failure| panic!("{start}: {failure}")).len())
    };
    for one in [
        "dag(u) * (a * create(19) - create(19) * a) * u",
        "dag(u) * num(19) * u / 3.8",
        "dag(u) * (x*x + y*y + z*z) * u / 90",
        "dag(u) * (x*y - y*x) * u / (i * dag(u) * z * u)",
        "bra(1, 2) * sigmam * ket(0, 2) + bra(0, 2) * sigmam * ket(1, 2)",
        "dag(v) * v",
        "dag(v) * destroy(120) * v / (0.3 - 0.4i)",
        "bra(0, 120) * v * exp(1/8)",
        // The series that is cut off and normalised would give 3/√10 for these.
        "bra(1, 2) * coherent(2, 3) / sin(3)",
        "bra(1, 2) * coherent(2, -3i) / (-i * sin(3))",
        "bra(1, 2) * coherent(2, 3 * exp(i*pi)) / -sin(3)",
        "bra(0, 3) * coherent(3, 7) * 3 / (2 + cos(7 * sqrt(3)))",
        "bra(0, 4) * coherent(4, 0) * coherent(1, 5)",
        "bra(0, 4) * coherent(4, 1e-200) * bra(0, 4) * coherent(4, sqrt(2)^2 - 2)",
        "log(2) / 0.693147180559945309417232121458176568075500134360255254120680009493393621969694715605863327",
        "log(exp(3)) / 3 + log(1)",
        "log(-1) / (i*pi)",
        "log(-1 / 3) - log(1 / 3) - i*pi + 1",
        "log(-i) / (-i*pi/2)",
        "(log(-1 - 1e-30i) - log(1 + 1e-30i)) / (-i*pi)",
        "exp(log(-3 + 4i)) / (-3 + 4i)",
        "log(8) / log(2) / 3",
    ] {
        assert_eq!(warnings(one.into()), [0; 3], "{one}");
        assert_eq!(warnings(format!("({one}) * (1 + 1e-10)")), [1; 3], "{one}");
    }
}

#[test]
fn what_has_no_value_is_refused_by_every_judge() {
    for (rate, words) in [
        ("log(0)", "the logarithm of zero"),
        ("0 * log(2 - 2)", "the logarithm of zero"),
        ("bra(0, 2) * unit([0, 0])", "division by zero"),
        // This is how the stand-in of `log(2)` is spelled.
        ("log(2) + root([0, 1], 2)", "leading coefficient"),
    ] {
        let model = model(&format!("states: [a], jumps: [{{rate: '{rate}'}}], initial: {{a: 1}}"));
        for found in findings(&model) {
            assert!(matches!(&found, Err(Failure::Invalid(fault)) if fault.message().contains(words)), "{found:?}");
        }
    }
}

#[test]
fn a_huge_amplitude_is_given_up_on_at_once() {
    let model = model("dimension: 3, states: [a, b], jumps: [{to: b}], initial: {a: 'coherent(3, 1e30)'}");
    let [oracle, _, simulator] = findings(&model);
    let checker = ask(&model, "P=? [ F<=1 b ]", &Default::default());
    for failure in [oracle.err(), checker.err(), simulator.err()] {
        assert!(matches!(failure, Some(Failure::GaveUp(_))), "{failure:?}");
    }
}

/// The first click of a coherent state has the law 1 - exp(-|α|² (1 - exp(-κt))), and the cutoff changes it by 1e-18.
#[test]
fn photons_of_a_coherent_state_are_counted() {
    let model = model(
        "dimension: 20, states: [dark, click], hamiltonian: num(20), initial: {dark: 'coherent(20, 0.6 + 0.8i)'}, \
         jumps: [{from: dark, to: click, op: destroy(20), rate: log(2)}]",
    );
    for (formula, mean) in [("P=? [ F<=1 click ]", 0.5f64), ("P=? [ F click ]", 1.0)] {
        let (property, budget, expected) = (model.property(formula).unwrap(), Budget::default(), -(-mean).exp_m1());
        let proven = Oracle::new(&model, &budget).unwrap().answer(&property, &Default::default()).unwrap();
        assert!(proven.shortfall.is_none() && (proven.probability.to_f64() - expected).abs() < 1e-15, "{formula}");
        let fast = ask(&model, formula, &Default::default()).unwrap();
        assert!((fast.value - expected).abs() <= fast.error_estimate && fast.error_estimate < 1e-10, "{fast:?}");
    }
    let property = model.property("P=? [ F<=1 click ]").unwrap();
    let mut options = simulator::Options::default();
    options.paths = 2000;
    let sampled = Simulator::new(&model, &Budget::default()).unwrap().sample(&property, &options).unwrap();
    assert!((sampled.lower..=sampled.upper).contains(&-(-0.5f64).exp_m1()), "{sampled:?}");
}
