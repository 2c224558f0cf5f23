//! Models that are too large for the dense method and too stiff for the polynomial series.

use std::sync::{Arc, Mutex};

use qctmc::checker::Route;
use qctmc::spec::Model;

use crate::{arrived, ask, assert_answers, assert_bounds, assert_value, check, model, on};

/// A chain that starts in state 0.
pub fn chain(jumps: impl Iterator<Item = (usize, usize, String)>, rest: &str) -> Model {
    let jumps: Vec<_> = jumps.collect();
    let states: Vec<usize> = (0..=jumps.iter().map(|jump| jump.0.max(jump.1)).max().unwrap()).collect();
    let jumps: Vec<String> = jumps.iter().map(|(a, b, rate)| format!("{{from: {a}, to: {b}, rate: {rate}}}")).collect();
    model(&format!("states: {states:?}, jumps: [{}], initial: {{0: 1}}, {rest}", jumps.join(", ")))
}

fn lowering(d: usize) -> String {
    (1..d).map(|k| format!("sqrt({k})*ket({})*bra({k})", k - 1)).collect::<Vec<_>>().join(" + ")
}

/// Each of the parts fails and is repaired on its own. The state is the number that are broken.
#[test]
fn fast_states_that_are_hardly_visited_cost_no_accuracy() {
    const PARTS: usize = 1500;
    let fails = (0..PARTS).map(|k| (k, k + 1, format!("{}e-6", PARTS - k)));
    let model = chain(fails.chain((1..=PARTS).map(|k| (k, k - 1, format!("{}", 10 * k)))), "");
    let all_work = (PARTS as f64 * (-1e-6f64 / (10.0 + 1e-6)).ln_1p()).exp();
    assert_value(&model, "F[1e5,1e5] 0", Route::Automatic, all_work, 1e-10);
}

/// A driven cavity, which is lost at the rate 1 and noticed at the rate 1e-3, whatever its state is.
#[test]
fn a_cavity_at_every_time() {
    let model = model(&format!(
        "dimension: 24, states: [on, noticed, lost], let: {{a: '{}'}}, hamiltonian: {{on: 200 * (a + dag(a))}},
         jumps: [{{from: on, to: on, op: a, rate: 300}}, {{from: on, to: noticed, rate: 1e-3}}, {{from: on, to: lost}}],
         initial: {{on: ket(0)}}",
        lowering(24)
    ));
    for time in [3.0, 1e3, 1e15] {
        let expected = arrived(1.001, time) / 1001.0;
        // The estimate is the worst rounding of a rate of 1e4 over the lifetime. The value itself is far better.
        let answer = ask(&model, &format!("P=? [ F<={time} noticed ]"), &on(Route::Automatic)).unwrap();
        let error = (answer.value - expected).abs();
        assert!(error <= answer.error_estimate.min(1e-13) && answer.error_estimate <= 1e-8, "{time}: {answer:?}");
    }
    assert_bounds(&model, "F<=1e15 noticed", Route::Automatic, [1.0 / 1001.0; 2], 1e-7);
}

fn transmon(d: usize, coupling: &str) -> Model {
    model(&format!(
        "dimension: {d}, states: [on, click], let: {{a: '{}'}}, initial: {{on: (ket(0) + ket(1))/sqrt(2)}},
         hamiltonian: {{on: 2*pi*5e12*dag(a)*a - 2*pi*1e8*dag(a)*dag(a)*a*a + {coupling} * (a + dag(a))}},
         jumps: [{{from: on, to: on, op: dag(a)*a, rate: 1e4}}, {{from: on, to: click, op: a, rate: 1e4}}],
         rewards: {{photons: {{on: dag(a)*a}}}}",
        lowering(d)
    ))
}

#[test]
fn fast_coherences_that_feed_nothing_are_dropped() {
    for d in [2, 20] {
        let (model, decayed) = (transmon(d, "0"), arrived(1e4, 1e-4));
        let expected = [
            ("P=? [ F<=1e-4 click ]", decayed / 2.0),
            ("P=? [ F<=1e9 click ]", 0.5),
            ("P=? [ G<=1e-4 on ]", 1.0 - decayed / 2.0),
            ("R=? [ I=1e-4 ]", (1.0 - decayed) / 2.0),
            ("R=? [ C<=1e-4 ]", decayed / 2e4),
        ];
        assert_answers(&model, Route::Automatic, 1e-11, &expected);
        assert_bounds(&model, "F<=1e-4 click", Route::Automatic, [0.0, arrived(1e4 * (d - 1) as f64, 1e-4)], 1e-10);
    }
}

/// In so long a time even this coupling excites the ground state, so the probability is 1 and not 1/2.
#[test]
fn a_coupling_that_f64_takes_for_zero_is_not_dropped() {
    for route in [Route::Automatic, Route::Rational, Route::Windows] {
        assert!(check(&transmon(2, "1e-400"), "F<=1e2000 click", &on(route)).is_err(), "{route:?}");
    }
}

/// The window must hold a share that is small, far away, or both.
#[test]
fn a_window_counts_what_leaves_it() {
    for share in (4..=15).map(|order| 3.0 * 10f64.powi(-order)) {
        let jumps = [(0, 1, 1.0), (0, 2, share), (2, 3, 1e6), (3, 4, 1e6), (4, 5, 1e6)];
        let model = chain(jumps.into_iter().map(|(a, b, rate)| (a, b, format!("{rate:e}"))), "");
        assert_value(&model, "F<=60 1 | 5", Route::Windows, 1.0, 1e-8);
        assert_value(&model, "F<=60 1 | 5", Route::Rational, 1.0, 1e-11);
    }
}

#[test]
fn gains_and_losses_that_cancel_keep_their_digits() {
    let jumps = [(0, 1, "1".into()), (1, 0, "2".into())];
    let model = chain(jumps.into_iter(), "rewards: {fair: {0: 1, 1: -2}}");
    assert_answers(&model, Route::Automatic, 3e-11, &[("R=? [ C<=1000 ]", 1.0 / 3.0)]);
    assert_answers(&model, Route::Automatic, 3e-8, &[("R=? [ C<=1e6 ]", 1.0 / 3.0)]);
}

#[test]
fn progress_rises_evenly_to_the_end() {
    let ring = (0..400).flat_map(|k| [(k, (k + 1) % 400, "1".into()), ((k + 1) % 400, k, "1".into())]);
    let (model, fractions) = (chain(ring, ""), Arc::new(Mutex::new(vec![0.0])));
    let (mut options, heard) = (on(Route::Operators), fractions.clone());
    options.budget.progress = Some(Arc::new(move |fraction| heard.lock().unwrap().push(fraction)));
    ask(&model, "P=? [ F[1000,1000] 0 ]", &options).unwrap();
    let fractions = fractions.lock().unwrap();
    assert!(fractions.windows(2).all(|pair| (0.0..0.1).contains(&(pair[1] - pair[0]))), "{fractions:?}");
    assert!((0.7..=1.0).contains(&fractions[fractions.len() - 1]), "{fractions:?}");
}
