//! An order of the nodes in which the likely steps lead to earlier ones.
//!
//! One sweep carries values along any number of steps that all go the same way. In the order of exploration, a repair
//! that takes a step forward and one back needs a sweep for each component.

use super::rates::{Places, Rates};

/// A step is likely if it has this share of the rate of its node's fastest.
const LIKELY: f64 = 0.25;
/// How far a node may pull others ahead. A short way keeps neighbours near each other in memory.
const REACH: usize = 6;

/// The nodes in that order; `None` unless it is much better than theirs.
pub fn order(rates: &Rates) -> Option<Vec<usize>> {
    let (mut is_seen, mut order) = (vec![false; rates.len()], Vec::with_capacity(rates.len()));
    (0..rates.len()).for_each(|node| place(rates, node, REACH, &mut is_seen, &mut order));
    let places = Places::new(rates.len(), &order);
    // The probabilities of all steps that go each way, added up.
    let (mut earlier, mut later, mut against) = (0.0, 0.0, 0.0);
    for (node, total) in rates.totals.iter().enumerate() {
        earlier += rates.earlier[node].iter().map(|step| step.rate).sum::<f64>() / total;
        later += rates.later[node].iter().map(|step| step.rate).sum::<f64>() / total;
        let forward = rates.steps(node).filter(|step| places.of(step.to as usize) > places.of(node));
        against += forward.map(|step| step.rate).sum::<f64>() / total;
    }
    (2.0 * against < f64::min(earlier, later)).then_some(order)
}

fn place(rates: &Rates, node: usize, reach: usize, is_seen: &mut [bool], order: &mut Vec<usize>) {
    if std::mem::replace(&mut is_seen[node], true) {
        return;
    }
    if reach > 0 {
        let fastest = rates.steps(node).map(|step| step.rate).fold(0.0, f64::max);
        for step in rates.steps(node).filter(|step| step.rate >= LIKELY * fastest) {
            place(rates, step.to as usize, reach - 1, is_seen, order);
        }
    }
    order.push(node);
}
