//! What is earned in unbounded time, in the Heisenberg picture. Both results rest on a residual, whatever found the
//! solution, and on the fact that evolution keeps the order of Hermitian operators.

use qctmc_spec::Failure;

use super::classical::{self, Places, Rates};
use super::factors::methods;
use super::refinement::{Kind, Refiner};
use super::{FAIR, GOOD};
use crate::checker::Options;
use crate::checker::chain::Chain;
use crate::checker::evaluate::Real;
use crate::checker::observable::{Block, Observable};
use crate::checker::region::Region;
use crate::checker::rounding::largest;

/// What a path earns until it leaves some states, from those of the starts that are among them. It earns the reward,
/// and `beyond` of the state that it then enters. The errors are infinite unless every path is seen to leave.
pub fn accumulate(
    chain: &Chain,
    states: Vec<usize>,
    (reward, beyond): (&Observable, &dyn Fn(usize) -> Real),
    starts: &[usize],
    options: &Options,
) -> Result<Observable, Failure> {
    let Some(rates) = Rates::among(chain, &states, &options.budget)? else {
        let region = Region::new(chain, states, &options.budget)?;
        return Ok(region.observable(in_region(&region, &region.blocks_of(reward), beyond, options)?));
    };
    let places = Places::new(chain.model.states.len(), &states);
    let source = |(&state, &leak): (&usize, &f64)| {
        let steps = if leak > 0.0 { chain.steps(state) } else { &[] };
        let exits = steps.iter().filter(|jump| places.of(jump.to).is_none());
        reward.number(state) + exits.map(|jump| jump.rate * beyond(jump.to)).sum()
    };
    let source: Vec<Real> = states.iter().zip(&rates.leaks).map(source).collect();
    let wanted: Vec<usize> = starts.iter().filter_map(|&state| places.of(state)).collect();
    let values = classical::earned(&rates, &source, &wanted, options)?;
    Ok(wanted.into_iter().map(|node| (states[node], Block::scalar(values[node], 1))).collect())
}

/// The same in any chain, by node.
fn in_region(
    region: &Region,
    source: &[Block],
    beyond: &dyn Fn(usize) -> Real,
    options: &Options,
) -> Result<Vec<Block>, Failure> {
    let mut best = vec![Block::scalar(Real::UNKNOWN, region.generator.dimension()); source.len()];
    if source.is_empty() {
        return Ok(best);
    }
    for method in methods(&region.generator, options) {
        let Some(mut refiner) = Refiner::new(region, Kind::Open, method, options)? else { continue };
        for (best, found) in best.iter_mut().zip(by_residual(region, &mut refiner, source, beyond)?) {
            if found.error < best.error && found.norm().is_finite() {
                *best = found;
            }
        }
        if refiner.is_conclusive || is_within(&best, FAIR) {
            break;
        }
    }
    Ok(best)
}

/// Whether no error is above this share of the largest value.
fn is_within(blocks: &[Block], share: f64) -> bool {
    largest(blocks.iter().map(|block| block.error)) <= share * largest(blocks.iter().map(Block::norm))
}

/// The error of a solution is what its residual earns. So an h with G†h + w·I <= 0 bounds it, where w are the defects.
fn by_residual(
    region: &Region,
    refiner: &mut Refiner,
    source: &[Block],
    beyond: &dyn Fn(usize) -> Real,
) -> Result<Vec<Block>, Failure> {
    let (d, nodes) = (region.generator.dimension(), 0..source.len());
    let scalars = |rates: &[f64]| rates.iter().map(|&rate| Block::scalar(Real::exact(rate), d)).collect::<Vec<_>>();
    let scales: Vec<f64> = region.generator.moving.iter().map(|node| node.scale).collect();
    let in_scales = |defects: &[f64]| largest(defects.iter().zip(&scales).map(|(defect, scale)| defect / scale));
    let size = |block: Block| block.norm() + block.error;

    // The time that a path stays, counted in each node's own scale. A bound on it shows that every path leaves.
    let stay = refiner.solve(&scalars(&scales), &|_| Real::ZERO)?;
    let shortfall = in_scales(&stay.defects);
    if shortfall > 0.5 {
        return Ok(Vec::new());
    }
    let stays: Vec<f64> = nodes.clone().map(|node| size(stay.block(node, d)) / (1.0 - shortfall)).collect();

    let solution = refiner.solve(source, beyond)?;
    let with_errors = |error: &dyn Fn(usize) -> f64| -> Vec<Block> {
        let blocks = nodes.clone().map(|node| (solution.block(node, d), error(node)));
        blocks.map(|(block, error)| Block { error: block.error + error, ..block }).collect()
    };
    let defect = in_scales(&solution.defects);
    let coarse = with_errors(&|node| defect * stays[node]);
    if coarse.iter().all(|block| block.error <= GOOD / 100.0 * block.norm()) {
        return Ok(coarse);
    }
    // Nodes differ in their defects, so a third solution follows those. Only its own defect is charged to all alike.
    let earned = refiner.solve(&scalars(&solution.defects), &|_| Real::ZERO)?;
    let second = in_scales(&earned.defects);
    Ok(with_errors(&|node| (size(earned.block(node, d)) + second * stays[node]).min(defect * stays[node])))
}

/// The long-run rate of a closed class, if it is the same from every start. Otherwise its error is large.
///
/// G†h adds nothing to a long-run rate, whatever h is. So if O + G†h is within w of g·I, every such rate of O is within
/// w of g. That needs no unique steady state, and no convergence to one.
pub fn uniform_gain(chain: &Chain, class: &[usize], reward: &Observable, options: &Options) -> Result<Real, Failure> {
    // In the order of the model a large class is read straight through, and its sweeps are regular.
    let mut sorted = class.to_vec();
    sorted.sort_unstable();
    if let Some(rates) = Rates::among(chain, &sorted, &options.budget)? {
        return classical::gain(&rates, &Vec::from_iter(sorted.iter().map(|&state| reward.number(state))), options);
    }
    let region = &Region::new(chain, class.to_vec(), &options.budget)?;
    let source = &region.blocks_of(reward);
    let (mut best, size) = (Real::UNKNOWN, largest(source.iter().map(Block::norm)));
    for method in methods(&region.generator, options) {
        let Some(mut refiner) = Refiner::new(region, Kind::Closed, method, options)? else { continue };
        let solution = refiner.solve(source, &|_| Real::ZERO)?;
        let gain = Real::new(solution.gain, largest(solution.defects));
        if gain.radius < best.radius {
            best = gain;
        }
        if refiner.is_conclusive || best.radius <= FAIR * size {
            break;
        }
    }
    Ok(best)
}

/// The share of each state of a closed class in the long run, if the chain is classical and can be eliminated.
pub fn shares(chain: &Chain, class: &[usize], options: &Options) -> Result<Option<Vec<Real>>, Failure> {
    Rates::among(chain, class, &options.budget)?.map_or(Ok(None), |rates| classical::shares(&rates, options))
}
