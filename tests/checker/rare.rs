//! Tiny values of classical chains in a finite time, whose estimate must be small beside them.

use qctmc::checker::{Answer, Route};

use crate::stiff::chain;
use crate::{arrived, ask, assert_reason, on};

#[track_caller]
fn assert_relative(answer: &Answer, expected: f64, context: &str) {
    let is_reached = (answer.value - expected).abs() <= answer.error_estimate + 1e-14 * expected.abs();
    assert!(is_reached && answer.error_estimate <= 1e-6 * expected.abs(), "{context}: {expected:e}, {answer:?}");
}

#[test]
fn a_rare_survival_and_a_rare_haste() {
    let model = chain((0..30).map(|k| (k, k + 1, "1".into())), "");
    let haste: f64 = (30..60).map(|k| (-0.5f64).exp() * (1..=k).map(|j| 0.5 / f64::from(j)).product::<f64>()).sum();
    for (formula, expected) in [("P=? [ G<=200 0 ]", (-200f64).exp()), ("P=? [ F<=0.5 30 ]", haste)] {
        assert_relative(&ask(&model, formula, &on(Route::Automatic)).unwrap(), expected, formula);
    }
}

#[test]
fn a_complement_and_a_wait_before_an_unbounded_time() {
    let model = chain([(0, 1, "1".into()), (0, 2, "1e-30".into()), (1, 3, "1".into())].into_iter(), "");
    for (formula, expected) in [
        ("P=? [ 0 W<=100 2 ]", 1e-30 + (-100f64).exp()),
        ("P=? [ false R<=100 0 ]", (-100f64).exp()),
        ("P=? [ F>=100 1 ]", 101.0 * (-100f64).exp()),
        ("P=? [ G>=1 !3 ]", 1e-30),
        ("P=? [ 0 -[0,inf)-> 1 -[70,71]-> 3 ]", (-70f64).exp() - (-71f64).exp()),
    ] {
        assert_relative(&ask(&model, formula, &on(Route::Automatic)).unwrap(), expected, formula);
    }
}

/// State k is 100 - k steps from the end, so its value is a tail of Poisson's distribution.
#[test]
fn a_hundred_nested_states_have_their_digits() {
    let model = chain((0..100).map(|k| (k, k + 1, "1".into())), "rewards: {end: {100: 1}}");
    let tail = |steps: i32| -> f64 {
        (steps..steps + 30).map(|k| (-1f64).exp() / (1..=k).map(f64::from).product::<f64>()).sum()
    };
    let above = (0..=100).filter(|&steps| tail(steps) > 1e-100).count() as f64;
    for (formula, expected) in [
        ("filter(min, P=? [ F<=1 100 ])", tail(100)),
        ("filter(min, R=? [ I=1 ])", tail(100)),
        ("filter(count, P>1e-100 [ F<=1 100 ])", above),
    ] {
        let answer = ask(&model, formula, &on(Route::Automatic)).unwrap();
        assert_relative(&answer, expected, formula);
    }
}

/// The queue is full after a time of about 1e320.
#[test]
fn a_mean_time_that_overflows_is_named_as_such() {
    let model = chain((0..320).flat_map(|k| [(k, k + 1, "0.1".into()), (k + 1, k, "1".into())]), "");
    assert_reason(&model, "T=? [ F 320 ]", "beyond the range of f64");
    assert!(ask(&model, "T=? [ F 300 ]", &on(Route::Automatic)).unwrap().value > 1e300);
}

/// A ring that is too large and too fast for uniformisation leaks at the same rate everywhere.
#[test]
fn a_faint_leak_from_a_large_stiff_chain() {
    const SIZE: usize = 600;
    let along = (0..SIZE).flat_map(|k| [(k, (k + 1) % SIZE, "100".into()), ((k + 1) % SIZE, k, "100".into())]);
    let leaks = (0..SIZE).map(|k| (k, SIZE, "1e-40".into()));
    let model = chain(along.chain(leaks), "rewards: {down: {600: -3}}");
    let failed = arrived(1e-40, 1e4);
    for (formula, expected) in [
        ("P=? [ F<=1e4 600 ]", failed),
        ("R=? [ C<=1e4 ]", -1.5e4 * failed),
        ("filter(max, P=? [ F<=1e4 600 ], !600)", failed),
    ] {
        assert_relative(&ask(&model, formula, &on(Route::Automatic)).unwrap(), expected, formula);
    }
    assert_eq!(ask(&model, "P>9e-37 [ F<=1e4 600 ]", &on(Route::Automatic)).unwrap().verdict, Some(true));
}

/// Random chains in which each step towards the last state is up to 1e8 times slower than those back.
#[cfg(feature = "oracle")]
#[test]
fn every_way_is_within_a_relative_estimate_of_the_oracle() {
    use qctmc::oracle::{self, Oracle};
    use rand::{Rng, SeedableRng};

    let mut exact = oracle::Options::default();
    exact.digits = 70;
    for seed in 0..std::env::var("QCTMC_CHECKER_CASES").map_or(12, |count| count.parse().unwrap()) {
        let mut random = rand_chacha::ChaCha8Rng::seed_from_u64(seed);
        let mut jumps = Vec::new();
        for from in 0..6 {
            let up = format!("{}e-{}", random.random_range(1..10), random.random_range(0..9));
            jumps.push((from, from + 1, up));
            jumps.push((from + 1, random.random_range(0..=from), format!("0.{}", random.random_range(1..10))));
        }
        let model = chain(jumps.into_iter(), "rewards: {cost: {5: 0.3, 6: 7}}");
        let oracle = Oracle::new(&model, &exact.budget).unwrap();
        let t = random.random_range(3..30);
        for formula in [
            format!("P=? [ F<={t} 6 ]"),
            format!("P=? [ F[{t},{t}] 5 ]"),
            format!("P=? [ !6 U[2,{t}] 4 ]"),
            format!("P=? [ !3 U<=2 !6 U[1,{t}] 6 ]"),
            format!("P=? [ !6 U>={t} 6 ]"),
            format!("P=? [ X>={t} 1 ]"),
            format!("filter(min, P=? [ !0 W<={t} 6 ], 1 | 2)"),
            format!("filter(sum, P=? [ !3 U<=2 !6 U[1,{t}] 6 ], 0 | 1)"),
            format!("filter(sum, P=? [ !6 U>={t} 6 ], 0 | 1)"),
            format!("R=? [ I={t} ]"),
            format!("R=? [ C<={t} ]"),
            format!("filter(sum, P=? [ F<={t} 6 ], 0 | 1)"),
            format!("filter(sum, R=? [ C<={t} ], 0 | 1)"),
        ] {
            let truth = oracle.answer(&model.property(&formula).unwrap(), &exact).unwrap().probability;
            for route in [Route::Automatic, Route::Rescaled, Route::Uniformised] {
                let answer = ask(&model, &formula, &on(route)).unwrap();
                assert_relative(&answer, truth.lower().to_f64(), &format!("seed {seed}, {formula}, {route:?}"));
            }
        }
    }
}
