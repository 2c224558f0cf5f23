//! An order of the sites in which the likely steps lead to earlier ones.
//!
//! One sweep carries values along any number of steps that all go the same way. In the order of exploration, a repair
//! that takes a step forward and one back needs a sweep for each component.

use super::rates::{Rates, Sites};

/// A step is likely if it has this share of the rate of its site's fastest.
const LIKELY: f64 = 0.25;
/// How far a site may pull others ahead. A short way keeps neighbours near each other in memory.
const REACH: usize = 6;

/// The sites in that order; `None` unless it is much better than theirs.
pub fn order(rates: &Rates) -> Option<Vec<usize>> {
    let (mut is_seen, mut order) = (vec![false; rates.len()], Vec::with_capacity(rates.len()));
    (0..rates.len()).for_each(|site| place(rates, site, REACH, &mut is_seen, &mut order));
    let places = Sites::new(rates.len(), &order);
    // The probabilities of all steps that go each way, added up.
    let (mut earlier, mut later, mut against) = (0.0, 0.0, 0.0);
    for (site, total) in rates.totals.iter().enumerate() {
        earlier += rates.earlier[site].iter().map(|step| step.rate).sum::<f64>() / total;
        later += rates.later[site].iter().map(|step| step.rate).sum::<f64>() / total;
        let forward = rates.steps(site).filter(|step| places.of(step.to as usize) > places.of(site));
        against += forward.map(|step| step.rate).sum::<f64>() / total;
    }
    (2.0 * against < f64::min(earlier, later)).then_some(order)
}

fn place(rates: &Rates, site: usize, reach: usize, is_seen: &mut [bool], order: &mut Vec<usize>) {
    if std::mem::replace(&mut is_seen[site], true) {
        return;
    }
    if reach > 0 {
        let fastest = rates.steps(site).map(|step| step.rate).fold(0.0, f64::max);
        for step in rates.steps(site).filter(|step| step.rate >= LIKELY * fastest) {
            place(rates, step.to as usize, reach - 1, is_seen, order);
        }
    }
    order.push(site);
}
