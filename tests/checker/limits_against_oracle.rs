//! Each method for limits against the oracle, on random models that are made to strain it.
//!
//! `QCTMC_CHECKER_CASES` sets the number of models for a long run.

use qctmc::checker::{Checker, Route};
use qctmc::oracle::{self, Oracle};
use qctmc::spec::Model;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

use crate::limits::chain;
use crate::{model, on};

/// Requires each value to be within its estimate, and that to be at most this share of the value. Where gains and
/// losses may cancel, it is a share of their sum.
fn compare(usual_count: u64, draw: impl Fn(&mut ChaCha8Rng) -> Model, formulas: &[&str], routes: &[(Route, f64)]) {
    let mut exact = oracle::Options::default();
    exact.digits = 22;
    for seed in 0..std::env::var("QCTMC_CHECKER_CASES").map_or(usual_count, |count| count.parse().unwrap()) {
        let model = draw(&mut ChaCha8Rng::seed_from_u64(seed));
        let (oracle, checker) =
            (Oracle::new(&model, &exact.budget).unwrap(), Checker::new(&model, &exact.budget).unwrap());
        for formula in formulas {
            let property = model.property(formula).unwrap();
            let value = |formula: &str| oracle.answer(&model.property(formula).unwrap(), &exact).unwrap().probability;
            let truth = value(formula).lower().to_f64();
            let size =
                if formula.contains("net") { value(&formula.replace("net", "gross")).lower().to_f64() } else { truth };
            for &(route, share) in routes {
                let context = format!("seed {seed}, {formula}, {route:?}: expected {truth:e}");
                let answer =
                    checker.answer(&property, &on(route)).unwrap_or_else(|failure| panic!("{context}, {failure}"));
                let is_reached = (answer.value - truth).abs() <= answer.error_estimate;
                assert!(
                    is_reached && answer.error_estimate <= share * size + f64::MIN_POSITIVE,
                    "{context}, found {answer:?}"
                );
            }
        }
    }
}

/// A ring with chords, some of them parallel, and rates of these orders of magnitude.
fn ring(random: &mut ChaCha8Rng, exponents: &[i32]) -> Model {
    let count = random.random_range(5..20);
    let mut ends: Vec<(usize, usize)> = (0..count).map(|from| (from, (from + 1) % count)).collect();
    ends.extend((0..2 * count).map(|_| (random.random_range(0..count), random.random_range(0..count))));
    let mut rate =
        || format!("{}e{} / 7", random.random_range(1..30), exponents[random.random_range(0..exponents.len())]);
    let jumps = ends.into_iter().map(|(from, to)| (from, to, rate()));
    chain(
        count - 1,
        jumps,
        "rewards: {net: {0: 0.1, 1: 1/3, 4: -1e-3}, gross: {0: 0.1, 1: 1/3, 4: 1e-3}},
         initial: {0: 1/3, 1: 2/3}",
    )
}

const CLASSICAL: [&str; 6] = [
    "P=? [ !2 U 4 ]",
    "P=? [ !3 W 4 ]",
    "T=? [ F 4 ]",
    "R{net}=? [ F 3 ]",
    "S=? [ 3 ]",
    "filter(min, P=? [ !2 U 4 ], !2)",
];

/// `Dense` eliminates, `Blocks` iterates, and `Operators` iterates on the excursions between hubs.
#[test]
fn every_classical_method_has_a_relative_error() {
    let routes = [(Route::Automatic, 1e-9), (Route::Dense, 1e-12), (Route::Blocks, 2e-9), (Route::Operators, 2e-9)];
    compare(30, |random| ring(random, &[0]), &CLASSICAL, &routes);
    compare(30, |random| ring(random, &[0, 0, -4]), &CLASSICAL, &routes);
    compare(30, |random| ring(random, &[0, -12, -25]), &CLASSICAL, &routes);
}

#[test]
fn elimination_keeps_its_digits_where_products_of_rates_leave_the_range() {
    let formulas = ["S=? [ 3 ]", "P=? [ !2 U 4 ]"];
    compare(30, |random| ring(random, &[0, -70, -130, 150]), &formulas, &[(Route::Dense, 1e-12)]);
}

/// The top level is so far off resonance that it stays nearly empty. A bound by norms would be about 1e-7.
#[test]
fn the_residual_with_a_bound_for_each_entry_holds_the_error() {
    let draw = |random: &mut ChaCha8Rng| {
        let mut row = || {
            format!(
                "[{}]",
                [(); 3]
                    .map(|()| format!("0.{} + 0.{}i", random.random_range(1..99), random.random_range(1..99)))
                    .join(", ")
            )
        };
        let [coupling, seen] = [(); 2].map(|()| format!("[{}, {}, {}]", row(), row(), row()));
        model(&format!(
            "dimension: 3, states: [a, b, c], let: {{M: {coupling}}}, initial: {{a: ket(0)}},
             hamiltonian: {{a: M + dag(M) + 1e7 * ket(2) * bra(2)}},
             jumps: [{{from: a, to: a, op: ket(0) * bra(1) * M}}, {{from: a, to: b, op: {seen}}}, {{from: a, to: c}}]"
        ))
    };
    compare(10, draw, &["P=? [ F b ]"], &[(Route::Automatic, 1e-12)]);
}
