//! Iterative refinement of G†h + b = 0 on a region, with a bound on the residual at each node.
//!
//! Where a path switches slowly between clusters, h is huge but nearly level within each. The generator takes a level
//! to zero exactly, and its rounded entries would not. So h is kept as its diagonal plus a rest, and the diagonal
//! enters the residual by its differences only. The rounding is then that of the differences, and not that of h.

use qctmc_spec::Failure;

use super::factors::{Factors, Method};
use super::gmres::{self, length};
use crate::checker::Options;
use crate::checker::coordinates::{add, add_identity, spectral_norm, trace};
use crate::checker::evaluate::{Ball, Real};
use crate::checker::generator::Direction;
use crate::checker::kernel::Kernel;
use crate::checker::observable::Block;
use crate::checker::region::Region;
use crate::checker::rounding::{UNIT, largest, sum_error};
use crate::checker::sparse::Entry;

/// The decay, as a share of each node's rates, that makes a closed class regular. It is just above their rounding.
const SHIFT: f64 = 64.0 * UNIT;
/// A direct method gains at least a digit in each cycle, or nothing.
const DIRECT_CYCLES: f64 = 16.0;

/// Whether paths leave the region. If they do not, the equation is G†h + b = g·I, and g is unknown too.
#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    Open,
    Closed,
}

pub struct Refiner<'a> {
    region: &'a Region<'a>,
    kind: Kind,
    options: &'a Options,
    kernel: Kernel,
    /// `None` for iteration.
    factors: Option<Factors>,
    cycles: f64,
    /// Whether no other method would do better.
    pub is_conclusive: bool,
}

/// h and g, as they were computed.
pub struct Solution {
    /// The diagonal part, node after node.
    levels: Vec<f64>,
    /// A vector of the generator.
    rest: Vec<f64>,
    pub gain: f64,
    /// By node, a bound on the spectral norm of the true residual.
    pub defects: Vec<f64>,
}

impl Solution {
    /// The block of h at a node, with the rounding of adding up its two parts.
    pub fn block(&self, node: usize, d: usize) -> Block {
        let mut entries = self.rest[node * d * d..][..d * d].to_vec();
        entries.iter_mut().step_by(d + 1).zip(&self.levels[node * d..]).for_each(|(entry, level)| *entry += level);
        Block { error: UNIT * spectral_norm(&entries, d), entries }
    }

    /// Adds a correction, and moves the diagonal of the rest into the levels without any rounding.
    fn correct(&mut self, correction: &[f64], d: usize) {
        add(&mut self.rest, 1.0, correction);
        for (block, levels) in self.rest.chunks_mut(d * d).zip(self.levels.chunks_mut(d)) {
            for (entry, level) in block.iter_mut().step_by(d + 1).zip(levels) {
                let sum = *level + *entry;
                (*level, *entry) = (sum, sum_error(*level, *entry, sum));
            }
        }
    }
}

impl<'a> Refiner<'a> {
    /// `None` if elimination would take too long.
    pub fn new(region: &'a Region, kind: Kind, method: Method, options: &'a Options) -> Result<Option<Self>, Failure> {
        let generator = &region.generator;
        let cost = Kernel::cost(generator, options.route);
        options.budget.admit(cost.bytes + 128.0 * generator.len() as f64, 16.0 * cost.seconds)?;
        let (factors, cycles) = match method {
            Method::Elimination { seconds } => {
                let decay = if kind == Kind::Closed { SHIFT } else { 4.0 * UNIT };
                let Some(factors) = Factors::new(generator, decay, seconds, &options.budget)? else { return Ok(None) };
                (Some(factors), DIRECT_CYCLES)
            }
            Method::Iteration { seconds } => (None, gmres::cycles(generator, seconds, options)?),
        };
        let (kernel, is_conclusive) = (Kernel::new(generator, Direction::Backward, options.route), factors.is_some());
        Ok(Some(Refiner { region, kind, options, kernel, factors, cycles, is_conclusive }))
    }

    /// `source` is b, by node. Outside the region h is `beyond` times the identity, by state.
    pub fn solve(&mut self, source: &[Block], beyond: &dyn Fn(usize) -> Real) -> Result<Solution, Failure> {
        let (generator, d) = (&self.region.generator, self.region.generator.dimension());
        let (levels, rest) = (vec![0.0; source.len() * d], vec![0.0; generator.len()]);
        let mut solution = Solution { levels, rest, gain: 0.0, defects: Vec::new() };
        let (mut last, mut first) = (f64::INFINITY, None);
        for cycle in 0u32.. {
            let (residual, noise) = self.residual(&solution, source, beyond);
            let blocks = residual.chunks(d * d).zip(&noise);
            solution.defects = blocks.map(|(block, noise)| largest([spectral_norm(block, d) + noise])).collect();
            let size = length(&residual);
            let first = *first.get_or_insert(size);
            // In nepers: what the last cycle has gained, and what is missing to a residual that is all rounding.
            let (gained, missing) = ((last / size).ln(), (size / (length(&noise) / 16.0).max(UNIT * first)).ln());
            let is_on_course = match self.factors {
                None if missing > 4.0 => gained * (self.cycles - f64::from(cycle)) >= missing - 4.0,
                None => gained > 0.5 && missing > 0.0,
                // The nodes with the slowest rates hardly show in the length, and the first solution may be far off.
                _ => gained > 0.5 || cycle < 3,
            };
            if !(is_on_course && size > 0.0 && size.is_finite() && f64::from(cycle) < self.cycles) {
                self.is_conclusive |= missing <= 4.0;
                break;
            }
            self.options.budget.advance(((size / first).ln() / UNIT.ln()).clamp(0.0, 1.0))?;
            last = size;
            let (correction, gain) = self.correction(residual)?;
            solution.correct(&correction, d);
            solution.gain += gain;
        }
        Ok(solution)
    }

    /// G†h + b - g·I, and by node a bound on its error.
    fn residual(&mut self, h: &Solution, source: &[Block], beyond: &dyn Fn(usize) -> Real) -> (Vec<f64>, Vec<f64>) {
        let (generator, d) = (&self.region.generator, self.region.generator.dimension());
        let mut residual = vec![0.0; generator.len()];
        self.kernel.apply(&h.rest, &mut residual);
        residual.pop();
        let norms: Vec<f64> = h.rest.chunks_exact(d * d).map(|block| spectral_norm(block, d)).collect();
        let mut noise = Vec::with_capacity(source.len());
        for (index, (node, block)) in generator.moving.iter().zip(residual.chunks_mut(d * d)).enumerate() {
            let mut sum = flow_of_levels(self.region, index, &h.levels, beyond);
            sum.iter_mut().step_by(d + 1).for_each(|entry| *entry = *entry - Real::exact(h.gain));
            for ((sum, of_source), of_rest) in sum.iter_mut().zip(&source[index].entries).zip(&*block) {
                *sum = *sum + Real::exact(*of_source) + Real::exact(*of_rest);
            }
            let sum = Block::enclosing(&sum);
            block.copy_from_slice(&sum.entries);
            let near = self.region.jumps(index).filter_map(|(_, target)| target).chain([index]);
            let of_rest = (node.uncertainty + self.kernel.rounding(node)) * largest(near.map(|node| norms[node]));
            noise.push(sum.error + source[index].error + of_rest);
        }
        (residual, noise)
    }

    /// What to add to h and to g.
    fn correction(&mut self, mut residual: Vec<f64>) -> Result<(Vec<f64>, f64), Failure> {
        let (generator, d) = (&self.region.generator, self.region.generator.dimension());
        let count = generator.moving.len();
        let mean = |x: &[f64]| {
            x.chunks_exact(d * d).take(count).map(|block| trace(block, d)).sum::<f64>() / (count * d) as f64
        };
        let add_level =
            |x: &mut [f64], level: f64| x.chunks_exact_mut(d * d).take(count).for_each(|x| add_identity(x, d, level));
        let Some(factors) = &self.factors else {
            // No equation fixes the mean level of h, so that unknown stands for g.
            let harmonic_scale = count as f64 / generator.moving.iter().map(|node| 1.0 / node.scale).sum::<f64>();
            let gain_of = |x: &[f64]| if self.kind == Kind::Closed { harmonic_scale * mean(x) } else { 0.0 };
            let apply = |x: &[f64], out: &mut [f64]| {
                self.kernel.apply(x, out);
                add_level(out, -gain_of(x));
            };
            let correction = gmres::cycle(generator, apply, &residual, &self.options.budget)?;
            let gain = gain_of(&correction);
            return Ok((correction, gain));
        };
        let solve = |source: &[f64]| factors.solve(source, Direction::Backward);
        let mut gain = 0.0;
        if self.kind == Kind::Closed {
            // Until the slight decay acts, a path earns at its long-run rate for nearly all the time.
            let mut identity = vec![0.0; residual.len()];
            add_level(&mut identity, 1.0);
            gain = mean(&solve(&residual)) / mean(&solve(&identity));
            add_level(&mut residual, -gain);
        }
        Ok((solve(&residual), gain))
    }
}

/// The coordinates of G†C at a node, for the diagonal C that has these levels, and `beyond` outside the region.
///
/// The entry (k, l) is i H_kl (c_l - c_k), plus for each jump rate · Σ_m conj(L_mk) L_ml (c'_m - (c_k + c_l) / 2),
/// where c' are the levels at which the jump arrives.
fn flow_of_levels(region: &Region, node: usize, levels: &[f64], beyond: &dyn Fn(usize) -> Real) -> Vec<Real> {
    let (chain, d) = (region.generator.chain, region.generator.dimension());
    let level = |node: usize, k: usize| Real::exact(levels[node * d + k]);
    let mut flow = vec![Real::ZERO; d * d];
    let mut gain = |k: usize, l: usize, entry: Ball, factor: Real| {
        flow[k * d + l] = flow[k * d + l] + (entry.re + entry.im) * factor;
    };
    if let Some(index) = chain.hamiltonians[region.states[node]] {
        for &(k, l, entry) in chain.operators[index].balls.entries() {
            gain(k, l, Ball { re: -entry.im, im: entry.re }, level(node, l) - level(node, k));
        }
    }
    for (jump, target) in region.jumps(node) {
        for row in chain.operators[jump.operator].balls.entries().chunk_by(|a, b| a.0 == b.0) {
            let arriving = target.map_or_else(|| beyond(jump.to), |target| level(target, row[0].0));
            for &(_, k, left) in row {
                for &(_, l, right) in row {
                    let rise = ((arriving - level(node, k)) + (arriving - level(node, l))) * Real::exact(0.5);
                    gain(k, l, left.conjugated().times(&right), jump.rate * rise);
                }
            }
        }
    }
    flow
}
