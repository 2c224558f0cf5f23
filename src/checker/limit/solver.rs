//! One attempt at a limit, with the estimate that its residual gives.

use qctmc_spec::Failure;

use super::factors::{Factors, Method};
use super::{GOOD, entrywise, gmres};
use crate::checker::Options;
use crate::checker::coordinates::{self, add_identity, spectral_norm, trace_norm};
use crate::checker::evaluate::Ball;
use crate::checker::generator::{Direction, Generator, MovingNode};
use crate::checker::kernel::Kernel;
use crate::checker::reduction::Stage;
use crate::checker::rounding::{UNIT, largest};
use crate::checker::sparse::Sparse;

/// A decay of the size of rounding, as a share of each node's rates.
const DECAY: f64 = 4.0 * UNIT;

pub struct Solver<'a> {
    generator: &'a Generator<'a>,
    direction: Direction,
    options: &'a Options,
    kernel: Kernel,
    /// `None` for iteration.
    factors: Option<Factors>,
    /// The most corrections of a solution.
    cycles: f64,
    /// Whether no other method would do better.
    pub is_conclusive: bool,
}

impl<'a> Solver<'a> {
    /// `None` if elimination would fill in too much.
    pub fn new(
        generator: &'a Generator,
        method: Method,
        direction: Direction,
        options: &'a Options,
    ) -> Result<Option<Self>, Failure> {
        let (cost, len) = (Kernel::cost(generator, options.route), generator.len() as f64);
        options.budget.admit(cost.bytes + 48.0 * len, 4.0 * cost.seconds)?;
        let (factors, cycles) = match method {
            Method::Elimination { seconds } => {
                let Some(factors) = Factors::new(generator, DECAY, seconds, &options.budget)? else { return Ok(None) };
                (Some(factors), 4.0)
            }
            Method::Iteration { seconds } => (None, gmres::cycles(generator, seconds, options)?),
        };
        let kernel = Kernel::new(generator, direction, options.route);
        let is_conclusive = factors.is_some();
        Ok(Some(Solver { generator, direction, options, kernel, factors, cycles, is_conclusive }))
    }

    /// The limit of a vector, and its error, which may be NaN. The generator is that of the stage, with this damping.
    pub fn limit(
        &mut self,
        stage: &Stage,
        damping: &[Sparse<Ball>],
        vector: &[f64],
    ) -> Result<(Vec<f64>, f64), Failure> {
        if self.direction == Direction::Forward { self.state(stage, damping, vector) } else { self.effect(vector) }
    }

    /// The error of a computed residual, for each unit of the solution's block at this node.
    fn noise(&self, node: &MovingNode) -> f64 {
        node.uncertainty + self.kernel.rounding(node)
    }

    /// Changes the moving blocks of `x` until those of source + G x vanish, and returns that sum.
    fn solve(&mut self, x: &mut [f64], source: &[f64]) -> Result<Vec<f64>, Failure> {
        let (generator, moving) = (self.generator, self.generator.moving_len());
        let (mut sum, mut last, mut first) = (vec![0.0; x.len()], f64::INFINITY, None);
        for cycle in 0u32.. {
            self.kernel.apply(x, &mut sum);
            coordinates::add(&mut sum, 1.0, source);
            let size = gmres::length(&sum[..moving]);
            let blocks = generator.moving.iter().zip(x.chunks(generator.block_len()));
            let floor = blocks.fold(0.0, |floor: f64, (node, x)| floor.hypot(UNIT * node.scale * gmres::length(x)));
            let first = *first.get_or_insert(size);
            let (gained, missing) = ((last / size).ln(), (size / floor.max(UNIT * first)).ln());
            let is_on_course = match self.factors {
                None if missing > 4.0 => gained * (self.cycles - f64::from(cycle)) >= missing - 4.0,
                None => gained > 0.5 && missing > 0.0,
                // Factors can go below the floor, which counts the fastest terms for all entries.
                Some(_) => gained > 0.5 && size > 0.0,
            };
            if !(is_on_course && f64::from(cycle) < self.cycles) {
                self.is_conclusive |= missing <= 4.0;
                break;
            }
            self.options.budget.advance(((size / first).ln() / UNIT.ln()).clamp(0.0, 1.0))?;
            last = size;
            let correction = match &self.factors {
                Some(factors) => factors.solve(&sum[..moving], self.direction),
                None => {
                    gmres::cycle(generator, |x, out| self.kernel.apply(x, out), &sum[..moving], &self.options.budget)?
                }
            };
            coordinates::add(x, 1.0, &correction);
        }
        Ok(sum)
    }

    fn state(&mut self, stage: &Stage, damping: &[Sparse<Ball>], start: &[f64]) -> Result<(Vec<f64>, f64), Failure> {
        let generator = self.generator;
        let mut integral = vec![0.0; start.len()];
        let mut limit = self.solve(&mut integral, start)?;
        let residual = trace_norm(&limit[..generator.moving_len()], generator.dimension());
        let noise = self.weighted(&integral, |node| self.noise(node));
        limit[..generator.moving_len()].fill(0.0);
        // Adding the start was one more rounding.
        let error = largest([residual + noise]) + 2.0 * UNIT * generator.norm(start, Direction::Forward);
        let mut sharper = None;
        if error > GOOD && residual < noise / 16.0 {
            sharper = entrywise::limit(generator, stage, damping, start, &integral, &self.options.budget)?;
        }
        Ok(sharper.filter(|sharper| sharper.1 < error).unwrap_or((limit, error)))
    }

    /// The sum of the trace norms of the moving blocks, each times its node's weight.
    fn weighted(&self, vector: &[f64], weight: impl Fn(&MovingNode) -> f64) -> f64 {
        let (nodes, d) = (&self.generator.moving, self.generator.dimension());
        nodes.iter().zip(vector.chunks(d * d)).map(|(node, block)| weight(node) * trace_norm(block, d)).sum()
    }

    /// A residual acts for as long as a path stays among the moving nodes. A second solution bounds that time, counted
    /// in each node's own scale: if G†τ <= -(1 - ε) · scale, it is at most |τ| / (1 - ε).
    fn effect(&mut self, end: &[f64]) -> Result<(Vec<f64>, f64), Failure> {
        let (generator, d) = (self.generator, self.generator.dimension());
        let (mut effect, mut stay, mut source) = (end.to_vec(), vec![0.0; end.len()], vec![0.0; end.len()]);
        let residual = self.solve(&mut effect, &source)?;
        let defect = self.defect(&effect, &residual);
        generator.moving.iter().zip(source.chunks_mut(d * d)).for_each(|(node, x)| add_identity(x, d, node.scale));
        let residual = self.solve(&mut stay, &source)?;
        let shortfall = self.defect(&stay, &residual) + UNIT;
        let longest =
            if shortfall < 0.5 { generator.norm(&stay, self.direction) / (1.0 - shortfall) } else { f64::NAN };
        Ok((effect, largest([defect * longest])))
    }

    /// The largest residual of a backward solution, relative to its node's scale.
    fn defect(&self, x: &[f64], residual: &[f64]) -> f64 {
        let (d, norm) = (self.generator.dimension(), self.generator.norm(x, Direction::Backward));
        let blocks = self.generator.moving.iter().zip(residual.chunks(d * d));
        largest(blocks.map(|(node, block)| (spectral_norm(block, d) + self.noise(node) * norm) / node.scale))
    }
}
