//! Chains that are too large to be squared, over times that are too long for a series in rate times time.

use std::sync::{Arc, Mutex};

use qctmc_oracle::Route;
use qctmc_oracle::rug::ops::Pow;

use crate::*;

fn chain(states: usize, jumps: impl Iterator<Item = (usize, usize, String)>) -> Model {
    let jumps: Vec<String> =
        jumps.map(|(from, to, rate)| format!("{{from: {from}, to: {to}, rate: {rate}}}")).collect();
    model(&format!("states: {:?}, jumps: [{}], initial: {{0: 1}}", (0..states).collect::<Vec<_>>(), jumps.join(", ")))
}

/// It starts empty, in the state 0.
pub fn queue(places: usize, arrival: &str, service: &str) -> Model {
    chain(places + 1, (0..places).flat_map(|k| [(k, k + 1, arrival.into()), (k + 1, k, service.into())]))
}

#[test]
fn a_chain_at_rest_is_not_followed_further() {
    // Each of n parts fails and is repaired on its own.
    let n = 3100;
    let parts =
        chain(n + 1, (0..n).flat_map(|k| [(k, k + 1, format!("{}e-5", n - k)), (k + 1, k, (k + 1).to_string())]));
    let all_work = number("1.00001").recip().pow(n as u32);
    for time in ["1e3", "1e13"] {
        let answer = check_with(&parts, &format!("P=? [ F[{time},{time}] 0 ]"), &options(|o| o.digits = 15));
        assert_digits(&answer.probability, &all_work, 15);
    }
}

#[test]
fn a_rare_overflow_has_its_digits_and_a_progress_that_never_falls() {
    let (model, formula) = (queue(150, "1", "4"), "P=? [ F<=2000 150 ]");
    let seen = Arc::new(Mutex::new(Vec::new()));
    let record = Arc::clone(&seen);
    let watched =
        options(|o| o.budget.progress = Some(Arc::new(move |fraction| record.lock().unwrap().push(fraction))));
    let answer = check_with(&model, formula, &watched);
    let plain = check_with(&model, formula, &options(|o| (o.route, o.digits) = (Route::Faber, 45)));
    assert!(*plain.probability.upper() < 1e-85);
    assert_digits(&answer.probability, plain.probability.lower(), 30);
    // A longer run is tilted from the first. The overflow is then about as likely in each unit of time.
    let later = check_with(&model, "P=? [ F<=2e5 150 ]", &Options::default());
    assert_eq!(later.shortfall, None);
    assert!((100.0..110.0).contains(&(later.probability.to_f64() / plain.probability.to_f64())));
    // A sweep tilts even a small chain.
    let both = [formula, "P=? [ F<=1900 150 ]"].map(|formula| model.property(formula).unwrap());
    let answers = Oracle::new(&model, &Budget::default()).unwrap().answer_all(&both, &Options::default());
    assert_digits(&answers[0].as_ref().unwrap().probability, plain.probability.lower(), 30);
    assert!(seen.lock().unwrap().len() > 2 && seen.lock().unwrap().is_sorted());
}
