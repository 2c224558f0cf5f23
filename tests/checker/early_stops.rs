//! Models on which it shows if a method stops, truncates or drops anything without counting it. Each family has a
//! small part of every size from 1e-4 to 1e-13, and a value in closed form.

use qctmc::checker::Route;
use qctmc::spec::{Failure, Model};
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

use crate::{arrived, assert_bounds, assert_value, check, model, on};

/// One random number of each order of magnitude.
fn small_parts(random: &mut ChaCha8Rng) -> Vec<f64> {
    (4..=13).map(|order| random.random_range(1.0..4.0) * 10f64.powi(-order)).collect()
}

/// A chain that starts in state 0, beside a quantum state that does nothing.
fn chain(dimension: usize, jumps: &[(usize, usize, f64)]) -> Model {
    let last = jumps.iter().map(|jump| jump.0.max(jump.1)).max().unwrap();
    let states: Vec<usize> = (0..=last).collect();
    let jumps: Vec<String> =
        jumps.iter().map(|(a, b, rate)| format!("{{from: {a}, to: {b}, rate: {rate:e}}}")).collect();
    let start = format!("initial: {{0: I / {dimension}}}");
    model(&format!("dimension: {dimension}, states: {states:?}, jumps: [{}], {start}", jumps.join(", ")))
}

/// Forward and backward: dense, on each kernel, in many steps, and entry by entry.
#[track_caller]
fn assert_every_way(jumps: &[(usize, usize, f64)], path: &str, expected: f64, tolerance: f64) {
    let (classical, quantum) = (chain(1, jumps), chain(2, jumps));
    for route in [Route::Dense, Route::Blocks, Route::Operators, Route::ShortSteps, Route::Rational, Route::Windows] {
        assert_value(&classical, path, route, expected, tolerance);
        assert_value(&quantum, path, route, expected, tolerance);
        assert_bounds(&quantum, path, route, [expected; 2], tolerance);
    }
}

#[test]
fn the_tail_of_a_decay() {
    for tail in small_parts(&mut ChaCha8Rng::seed_from_u64(1)) {
        for time in [-tail.ln(), -3.0 * tail.ln()] {
            assert_every_way(&[(0, 1, 1.0)], &format!("F<={time} 1"), arrived(1.0, time), 1e-11);
        }
    }
}

#[test]
fn a_slow_leak_under_fast_mixing() {
    for leak in small_parts(&mut ChaCha8Rng::seed_from_u64(2)) {
        let jumps = [(0, 1, 1.0), (1, 0, 0.7), (0, 2, leak), (1, 2, leak)];
        assert_every_way(&jumps, "F<=200 2", arrived(leak, 200.0), 1e-11);
    }
}

#[test]
fn a_small_share_that_comes_late() {
    let (slow, time) = (0.02, 150.0);
    for share in small_parts(&mut ChaCha8Rng::seed_from_u64(3)) {
        let jumps = [(0, 2, 1.0), (0, 1, share), (1, 2, slow)];
        // What is left in state 0 is below 1e-65.
        let waiting = share / (1.0 + share - slow) * f64::exp(-slow * time);
        assert_every_way(&jumps, &format!("F<={time} 2"), 1.0 - waiting, 1e-11);
        assert_every_way(&jumps, &format!("G[{time},{time}] 1"), waiting, 1e-11);
    }
}

/// Half arrives at once. The other half goes down a long chain, whose front is far off, near, or past the end.
#[test]
fn a_plateau_before_a_late_rise() {
    const LENGTH: usize = 40;
    let along = (1..LENGTH).map(|state| (state, state + 1, 1.0));
    let jumps: Vec<_> = [(0, LENGTH, 0.5), (0, 1, 0.5)].into_iter().chain(along).collect();
    let mut random = ChaCha8Rng::seed_from_u64(4);
    for earliest in [9.0, 11.0, 13.0, 16.0, 25.0, 40.0, 80.0, 100.0] {
        let time: f64 = earliest + random.random_range(0.0..2.0);
        let poisson = (1..400).scan((-time).exp(), |term, k| {
            *term *= time / f64::from(k);
            Some(*term)
        });
        let through: f64 = poisson.skip(LENGTH - 1).sum();
        assert_every_way(&jumps, &format!("F<={time} {LENGTH}"), (arrived(1.0, time) + through) / 2.0, 1e-10);
    }
}

/// The times cross the limits of every Padé degree, and of the shortest series.
#[test]
fn short_times() {
    let mut random = ChaCha8Rng::seed_from_u64(5);
    for step in -30..6 {
        let time = 1.5f64.powf(f64::from(step) + random.random_range(0.0..1.0));
        let jumps = [(0, 1, 1.0), (1, 0, 1.0)];
        assert_every_way(&jumps, &format!("F[{time},{time}] 1"), arrived(2.0, time) / 2.0, 1e-12);
    }
}

/// The small share goes on a walk that takes GMRES many cycles, and ends well one time in four.
#[test]
fn a_small_share_that_an_iteration_finds_late() {
    let walk = (2..81).flat_map(|state| [(state, state - 1, 1.0), (state, state + 1, 1.0)]);
    for share in small_parts(&mut ChaCha8Rng::seed_from_u64(6)) {
        let jumps: Vec<_> = [(0, 81, 1.0), (0, 21, share)].into_iter().chain(walk.clone()).collect();
        let expected = (1.0 + share / 4.0) / (1.0 + share);
        for route in [Route::Dense, Route::Blocks] {
            assert_value(&chain(1, &jumps), "F 81", route, expected, 1e-13);
            assert_bounds(&chain(2, &jumps), "F 81", route, [expected; 2], 1e-9);
        }
    }
}

/// A residual acts for as long as the walk lasts, which is thousands of steps.
#[test]
fn a_small_residual_on_a_long_walk() {
    let walk = (2..201).flat_map(|state| [(state, state - 1, 1.0), (state, state + 1, 1.0)]);
    let jumps: Vec<_> = [(0, 51, 1.0)].into_iter().chain(walk).collect();
    assert_value(&chain(1, &jumps), "F 201", Route::Blocks, 0.25, 1e-10);
    assert_bounds(&chain(2, &jumps), "F 201", Route::Blocks, [0.25; 2], 1e-9);
}

#[track_caller]
fn assert_right_or_given_up(model: &Model, path: &str, route: Route, expected: f64) {
    match check(model, path, &on(route)) {
        Ok(answer) => assert!((answer.value - expected).abs() <= answer.error_estimate, "{route:?}: {answer:?}"),
        Err(failure) => assert!(matches!(failure, Failure::GaveUp(_)), "{route:?}: {failure}"),
    }
}

#[test]
fn a_slow_leak_decides_the_limit() {
    for leak in small_parts(&mut ChaCha8Rng::seed_from_u64(7)) {
        let jumps = [(0, 1, 1.0), (1, 0, 0.7), (1, 2, leak), (1, 3, 2.0 * leak)];
        assert_value(&chain(1, &jumps), "F 2", Route::Dense, 1.0 / 3.0, 1e-13);
        for route in Route::ALL {
            assert_right_or_given_up(&chain(2, &jumps), "F 2", route, 1.0 / 3.0);
        }
    }
}

/// The evolution ends at the largest time that f64 holds, when the small share has hardly begun to move.
#[test]
fn a_small_share_that_comes_after_the_last_time_of_f64() {
    for share in small_parts(&mut ChaCha8Rng::seed_from_u64(8)) {
        let model = chain(1, &[(0, 2, 1.0), (0, 1, share), (1, 2, 1e-312)]);
        assert_right_or_given_up(&model, "F<=1e400 2", Route::Automatic, 1.0);
    }
}
