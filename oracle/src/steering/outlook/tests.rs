//! The estimate of the work that is left, against the work that then follows. Both are counted in reports of progress,
//! which come after equal amounts of work, so no clock is involved.

use std::sync::{Arc, Mutex};

use qctmc_spec::{Budget, Case};

use crate::proof::formula::Inquiry;
use crate::{Options, Oracle};

/// The fractions that each run reports while a question is answered to 12 digits.
fn runs(keys: &str, formula: &str) -> Vec<Vec<f64>> {
    let model = Case::parse("test.yaml", &format!("model: {{{keys}}}")).unwrap().model;
    let (oracle, property) = (Oracle::new(&model, &Budget::default()).unwrap(), model.property(formula).unwrap());
    let (seen, mut options) = (Arc::new(Mutex::new(Vec::new())), Options { digits: 12, ..Options::default() });
    let record = Arc::clone(&seen);
    options.budget.progress = Some(Arc::new(move |fraction| record.lock().unwrap().push(fraction)));
    assert_eq!(Inquiry::new(&oracle, &options, property.method).answer(&property).unwrap().shortfall, None);
    let seen = seen.lock().unwrap();
    seen.chunk_by(|earlier, later| earlier <= later).map(<[f64]>::to_vec).collect()
}

/// At each report from the share `settled` of the first run on, the whole work is foreseen within a factor of 3.
#[track_caller]
fn assert_foreseen(runs: &[Vec<f64>], settled: f64) {
    let (first, truth) = (&runs[0], runs.iter().map(Vec::len).sum::<usize>() as f64);
    assert!(first.len() >= 10, "only {} reports", first.len());
    for done in ((settled * first.len() as f64) as usize).max(1)..first.len() {
        // A report takes its share of what is left, so its size tells how many more are expected.
        let left = (1.0 - first[done]) / (first[done] - first[done - 1]);
        let foreseen = done as f64 + 1.0 + left;
        assert!(truth / 3.0 < foreseen && foreseen < 3.0 * truth, "{foreseen:.0} for {truth} at report {done}");
    }
}

/// A chain on the states `0..size` that starts in 0, with the label `end` for the last.
fn chain(size: usize, jumps: impl Iterator<Item = (usize, usize, f64)>) -> String {
    let states: Vec<String> = (0..size).map(|state| state.to_string()).collect();
    let jumps: Vec<String> =
        jumps.map(|(from, to, rate)| format!("{{from: {from}, to: {to}, rate: {rate}}}")).collect();
    let (states, jumps, last) = (states.join(", "), jumps.join(", "), size - 1);
    format!("states: [{states}], labels: {{end: [{last}]}}, jumps: [{jumps}], initial: {{0: 1}}")
}

/// A fast queue that feeds a slow one, each with so many places. The first steps need a round ellipse.
fn queues(places: usize) -> String {
    let side = places + 1;
    let jumps = (0..side * side).flat_map(|state| {
        let (first, second) = (state / side, state % side);
        let arrival = (first < places).then(|| (state, state + side, 500.0));
        let transfer = (first > 0 && second < places).then(|| (state, state - side + 1, 2.0));
        let service = (second > 0).then(|| (state, state - 1, 4.0));
        [arrival, transfer, service].into_iter().flatten()
    });
    chain(side * side, jumps)
}

#[test]
fn the_first_steps_of_a_stiff_chain_are_not_taken_for_all() {
    let runs = runs(&queues(60), "P=? [ F<=1000 end ]");
    assert_eq!(runs.len(), 1, "the weights of the tilt must not pass for a run");
    assert_foreseen(&runs, 0.0);
}

#[test]
fn a_cycle_is_foreseen_to_need_uniformisation() {
    // A fast ring, and a slow count of its laps.
    let (ring, laps) = (12, 150);
    let jumps = (0..ring * laps).flat_map(|state| {
        let onward = (state, state / ring * ring + (state + 1) % ring, 200.0);
        [onward, (state, (state + ring) % (ring * laps), 20.0)]
    });
    assert_foreseen(&runs(&chain(ring * laps, jumps), "P=? [ F[16,16] end ]"), 0.15);
}

/// A driven spin with 24 levels, which jumps to `b` at about this rate.
fn spin(rate: &str) -> String {
    let ladder: Vec<String> = (1..24).map(|level| format!("ket({})*bra({level})", level - 1)).collect();
    format!(
        "dimension: 24, states: [a, b], let: {{down: '{}'}}, hamiltonian: {{a: down + dag(down)}}, \
         jumps: [{{from: a, to: a, op: down, rate: 0.001}}, {{from: a, to: b, op: down, rate: {rate}}}], \
         initial: {{a: ket(0)}}",
        ladder.join(" + ")
    )
}

#[test]
fn a_further_run_is_foreseen_if_the_value_needs_one() {
    for (rate, count) in [("1e-3", 1), ("1e-16", 2), ("1e-28", 2)] {
        let runs = runs(&spin(rate), "P=? [ F<=300 b ]");
        assert_eq!(runs.len(), count, "at the rate {rate}");
        assert_foreseen(&runs, 0.3);
    }
}
