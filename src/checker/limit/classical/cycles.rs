//! A path starts afresh whenever it returns to one site, the hub. So all values follow from those of one such cycle.
//!
//! A reliable system returns 1e20 times before it fails, which no iteration in f64 can follow. One cycle is short,
//! and its values are tiny instead. They are found with a relative error, and combined without any subtraction.

use qctmc_spec::Failure;

use super::Goal;
use super::iteration::{Iteration, scattered};
use super::rates::Rates;
use super::residual::{Proposer, Refiner};
use super::turn::Turn;
use crate::checker::evaluate::Real;

pub fn solve(rates: &Rates, source: &[Real], goal: Goal, turn: &Turn) -> Result<Vec<Real>, Failure> {
    let hub = most_visited(rates, goal.wanted()[0]);
    let Some(cut) = rates.cut(hub, turn.budget())? else { return Ok(goal.unknown(rates)) };
    let refiner = Refiner { rates: &cut, proposer: Proposer::Iteration(Iteration::new(&cut, false, turn)) };
    let Goal::Earned { wanted } = goal else {
        let earned = refiner.earned(source, &[hub])?[hub];
        let time = refiner.earned(&vec![Real::exact(1.0); rates.len()], &[hub])?[hub];
        return Ok(vec![earned / time]);
    };
    let probability = |rate: &dyn Fn(usize) -> f64, wanted: &[usize]| {
        refiner.earned(&Vec::from_iter((0..rates.len()).map(|site| rates.enclosed(site, rate(site)))), wanted)
    };
    let leaving = probability(&|site| rates.leaks[site], &[hub])?[hub];
    if leaving.may_be_zero() {
        return Ok(goal.unknown(rates));
    }
    let earned = refiner.earned(source, &[wanted, &[hub]].concat())?;
    let returning = probability(&|site| rates.between(site, hub), wanted)?;
    let from_hub = earned[hub] / leaving;
    Ok(earned.into_iter().zip(returning).map(|(earned, returning)| earned + returning * from_hub).collect())
}

/// The site that a walk from `start` visits most often. Any site would be right, and this one makes cycles short.
fn most_visited(rates: &Rates, start: usize) -> usize {
    let (mut visits, mut site) = (vec![0u32; rates.len()], start);
    // A site with many steps takes long to leave, so the walk counts the steps that it looks at.
    let (mut work, most_work) = (0, 1000 + 2 * rates.step_count() as u64);
    while work < most_work {
        visits[site] += 1;
        let mut rest = scattered(work) * rates.totals[site];
        let taken = rates.steps(site).find(|step| {
            (rest, work) = (rest - step.rate, work + 1);
            rest < 0.0
        });
        (site, work) = (taken.map_or(start, |step| step.to as usize), work + 1);
    }
    (0..rates.len()).max_by_key(|&site| visits[site]).unwrap_or(start)
}
