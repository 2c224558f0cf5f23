//! The action of a generator on a vector, without its matrix.

mod blocks;
mod lanes;
mod operators;
mod rows;

use rayon::prelude::*;

use super::Route;
use super::generator::{Direction, Generator, Link, MovingNode};
use super::rounding::UNIT;
use super::summation::{additions, sum_in_runs};
use blocks::Blocks;
pub use lanes::sums_of_moduli;
use operators::Operators;
pub use rows::Rows;

/// Up to this dimension the d²×d² map of an operator is faster than two products with the operator itself.
const LARGEST_BLOCK_DIMENSION: usize = 4;
/// An application that is quicker than this loses more to waking threads than it gains.
const THREADED_SECONDS: f64 = 2e-3;

pub struct Kernel {
    blocks: Method,
    flux: Vec<(usize, f64)>,
    direction: Direction,
    roundings: Roundings,
}

/// The most roundings that a term goes through in one application.
#[derive(Clone, Copy, Default)]
struct Roundings {
    /// A term of K X + X K†.
    drift: f64,
    /// A term of L X L†.
    jump: f64,
}

enum Method {
    Blocks(Blocks),
    Operators(Operators),
}

/// Estimates for a kernel.
pub struct Cost {
    pub bytes: f64,
    /// For one application.
    pub seconds: f64,
}

fn uses_blocks(generator: &Generator, route: Route) -> bool {
    generator.dimension() <= LARGEST_BLOCK_DIMENSION && !matches!(route, Route::Operators | Route::ThreadedOperators)
}

impl Kernel {
    pub fn cost(generator: &Generator, route: Route) -> Cost {
        if uses_blocks(generator, route) { Blocks::cost(generator) } else { Operators::cost(generator) }
    }

    pub fn new(generator: &Generator, direction: Direction, route: Route) -> Kernel {
        let threads = Threads::for_work(Kernel::cost(generator, route).seconds, route);
        let mut links = generator.links.clone();
        if direction == Direction::Backward {
            links.iter_mut().for_each(|link: &mut Link| std::mem::swap(&mut link.from, &mut link.to));
        }
        links.sort_unstable_by_key(|link| (link.to, link.operator, link.from));
        let blocks = match uses_blocks(generator, route) {
            true => Method::Blocks(Blocks::new(generator, &links, direction, threads)),
            false => Method::Operators(Operators::new(generator, &links, direction, threads)),
        };
        let Roundings { drift, jump } = match &blocks {
            Method::Blocks(kernel) => kernel.roundings(generator.dimension()),
            Method::Operators(kernel) => kernel.roundings(),
        };
        let roundings = match direction {
            // The flux is a sum of products, which takes the place of some jumps.
            Direction::Forward => Roundings { drift, jump: jump.max(1.0 + additions(generator.flux.len())) },
            // It is added to all the rest.
            Direction::Backward => Roundings { drift: drift + 1.0, jump: jump + 1.0 },
        };
        Kernel { blocks, flux: generator.flux.clone(), direction, roundings }
    }

    /// A bound on the rounding error of one application, for each unit of a node's block.
    pub fn rounding(&self, node: &MovingNode) -> f64 {
        let drift_scale = node.scale - node.jump_scale;
        UNIT * (self.roundings.drift * drift_scale + self.roundings.jump * node.jump_scale)
    }

    /// Overwrites `out` with the generator, or its adjoint, applied to `vector`.
    pub fn apply(&mut self, vector: &[f64], out: &mut [f64]) {
        let tally = vector.len() - 1;
        match &mut self.blocks {
            Method::Blocks(kernel) => kernel.apply(&vector[..tally], &mut out[..tally]),
            Method::Operators(kernel) => kernel.apply(&vector[..tally], &mut out[..tally]),
        }
        out[tally] = 0.0;
        match self.direction {
            Direction::Forward => {
                [out[tally]] = sum_in_runs(&self.flux, |[sum], &(at, factor)| *sum += factor * vector[at]);
            }
            Direction::Backward => self.flux.iter().for_each(|&(at, factor)| out[at] += factor * vector[tally]),
        }
    }
}

/// Runs a closure compiled for the best vector instructions of this processor. The closure, and all that it calls,
/// must be `#[inline(always)]`.
#[inline(always)]
pub fn vectorised<R>(work: impl FnOnce() -> R) -> R {
    pulp::Arch::new().dispatch(work)
}

/// The number of pieces into which work is cut. No result depends on it.
#[derive(Clone, Copy)]
struct Threads(usize);

impl Threads {
    fn for_work(seconds: f64, route: Route) -> Threads {
        Threads(match route {
            Route::ThreadedBlocks | Route::ThreadedOperators => 3,
            _ if seconds > THREADED_SECONDS => 4 * rayon::current_num_threads(),
            _ => 1,
        })
    }

    /// Calls `work` on pieces of `out` that are whole rows, each with the index of its first row.
    fn for_rows(self, out: &mut [f64], row_len: usize, work: impl Fn(usize, &mut [f64]) + Sync) {
        if self.0 == 1 || out.is_empty() {
            return work(0, out);
        }
        let rows = out.len().div_ceil(row_len).div_ceil(self.0);
        out.par_chunks_mut(rows * row_len).enumerate().for_each(|(piece, out)| work(piece * rows, out));
    }
}
