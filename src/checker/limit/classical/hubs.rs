//! Nodes to which paths return often. Any choice would be right, and this one makes the time between two hubs short.

use super::iteration::scattered;
use super::rates::Rates;
use crate::checker::graph::closed_classes;
use crate::checker::lists::Lists;

/// Each hub costs one more solution.
const MOST_HUBS: usize = 48;
/// The shares of its node's rates below which a step counts as rare. The first that leaves few enough wells is taken.
const RARE: [f64; 3] = [1e-3, 1e-6, 1e-9];

/// One node in each well, and one where paths from `start` mostly are. They are distinct.
pub fn choose(rates: &Rates, start: usize) -> Vec<usize> {
    let wells = RARE.iter().map(|&rare| wells(rates, rare)).find(|wells| wells.len() <= MOST_HUBS).unwrap_or_default();
    let mut hubs: Vec<usize> = wells.iter().map(|well| most_visited(rates, well[0], well)).collect();
    // A well may also be walled by a long way against the drift, where no single step is rare.
    let usual = most_visited(rates, start, &Vec::from_iter(0..rates.len()));
    if !wells.iter().any(|well| well.contains(&usual)) {
        hubs.push(usual);
    }
    hubs
}

/// The sets that a path leaves by rare steps only.
fn wells(rates: &Rates, rare: f64) -> Vec<Vec<usize>> {
    let outside = rates.len();
    let mut onward = Lists::with_capacity(outside + 1, rates.step_count());
    for node in 0..outside {
        let all = rates.steps(node).map(|step| (step.to, step.rate)).chain([(outside as u32, rates.leaks[node])]);
        onward.push(all.filter(|(_, rate)| *rate > rare * rates.totals[node]).map(|(to, _)| to));
    }
    onward.push([]);
    let back = onward.reversed();
    let mut classes = closed_classes(
        &Vec::from_iter(0..=outside),
        outside + 1,
        |node| onward.indices(node),
        |node| back.indices(node),
    );
    classes.retain(|class| class[0] != outside);
    classes
}

/// The one among some nodes that a walk from `start` visits most often. The walk takes a few steps for each of them.
fn most_visited(rates: &Rates, start: usize, among: &[usize]) -> usize {
    let (mut visits, mut node) = (vec![0u32; rates.len()], start);
    // A node with many steps takes long to leave, so the walk counts the steps that it looks at.
    let (mut work, most_work) = (0, 1000 + among.iter().map(|&node| rates.steps(node).count() as u64).sum::<u64>());
    while work < most_work {
        visits[node] += 1;
        let mut rest = scattered(work) * rates.totals[node];
        let taken = rates.steps(node).find(|step| {
            (rest, work) = (rest - step.rate, work + 1);
            rest < 0.0
        });
        (node, work) = (taken.map_or(start, |step| step.to as usize), work + 1);
    }
    among.iter().copied().max_by_key(|&node| visits[node]).unwrap_or(start)
}
