//! The dense propagator: the generator's matrix, scaled, approximated and squared.
//!
//! It is kept as F = exp(tG) - I, so a slow node beside fast ones is not rounded away. Each block has its own error
//! estimate, which stops doubling once the block's probability has moved on to blocks that are frozen or slow.

use nalgebra::{DMatrix, DVector};
use qctmc_spec::{Budget, Failure};

use super::product::{column_norms, product};
use super::{STIFF, pade};
use crate::checker::coordinates::{self, add_drift_map, add_jump_map, map_roundings};
use crate::checker::generator::{Direction, Generator, MovingNode};
use crate::checker::rounding::{UNDERFLOW, UNIT, largest, useful};
use crate::checker::summation::{Sum, additions};

/// Past this error in any block, products of errors would matter.
const RUNAWAY: f64 = 1e-2;

pub struct Squared<'a> {
    generator: &'a Generator<'a>,
    direction: Direction,
    /// F, which ends transposed if the direction is backward.
    increment: DMatrix<f64>,
    /// By node, the error that one application adds to a block of trace norm 1.
    errors: Vec<f64>,
}

impl<'a> Squared<'a> {
    /// Bytes and seconds.
    pub fn cost(generator: &Generator, time: f64, uses: f64) -> (f64, f64) {
        let len = generator.len() as f64;
        let squarings = (generator.most(|node| node.scale).log2() + time.log2() - pade::LARGEST_NORM.log2()).max(0.0);
        let product = 1.2e-10 * len.powi(3) + 4e-9 * len * len + 2e-7;
        (128.0 * len * len, (12.0 + squarings) * product + uses * (1e-9 * len * len + 1e-7))
    }

    pub fn new(generator: &'a Generator, time: f64, direction: Direction, budget: &Budget) -> Result<Self, Failure> {
        let matrix = dense_matrix(generator);
        let norm = largest(column_norms(&matrix));
        let (mut step, mut squarings) = (time, 0);
        while step * norm > pade::LARGEST_NORM {
            (step, squarings) = (step / 2.0, squarings + 1);
        }
        let pade::Computed { matrix: increment, errors: of_approximant } = pade::increment(matrix * step);

        // The matrix was rounded as it was made, and once more in the product with the step.
        let roundings = map_roundings(generator.dimension()) + 1.0;
        let uncertainty = |node: &MovingNode| node.uncertainty + roundings * UNIT * node.scale;
        let (most_uncertain, len) = (generator.most(uncertainty), generator.len() as f64);
        let errors =
            generator.moving.iter().zip(of_approximant.chunks(generator.block_len())).map(|(node, columns)| {
                // Within the first step, probability can move on to a block that is less certain.
                let moved = (step * node.scale).min(1.0);
                let inherited = step * (uncertainty(node) + moved * most_uncertain);
                inherited + largest(columns.iter().copied()) + UNDERFLOW * len * len
            });
        let mut squared = Squared { generator, direction, increment, errors: errors.collect() };
        for done in 0..squarings {
            budget.advance(f64::from(done) / f64::from(squarings))?;
            squared.square()?;
        }
        // Each application is one more product, in either direction.
        let (norms, roundings) = (column_norms(&squared.increment), 1.0 + additions(generator.len()));
        for (error, norms) in squared.errors.iter_mut().zip(norms.chunks(generator.block_len())) {
            *error += roundings * UNIT * largest(norms.iter().copied());
        }
        if direction == Direction::Backward {
            squared.increment.transpose_mut();
        }
        Ok(squared)
    }

    /// With P = I + F, the error of P² is that of P, once on the input and once on what P makes of it.
    fn square(&mut self) -> Result<(), Failure> {
        let (generator, increment) = (self.generator, &self.increment);
        let (d, worst) = (generator.dimension(), largest(self.errors.iter().copied()));
        if worst > RUNAWAY {
            return useful(f64::INFINITY, STIFF).map(drop);
        }
        let mut weights = DVector::zeros(generator.len());
        for (block, &error) in weights.as_mut_slice().chunks_mut(d * d).zip(&self.errors) {
            coordinates::add_identity(block, d, error);
        }
        let pulled_back = increment.tr_mul(&weights) + weights;
        // P² - I = F² + 2F.
        let (mut next, of_product) = product(increment, increment);
        coordinates::add(next.as_mut_slice(), 2.0, increment.as_slice());
        let norms = column_norms(&next);
        for (node, error) in self.errors.iter_mut().enumerate() {
            let later = coordinates::spectral_norm(&pulled_back.as_slice()[generator.range(node)], d).min(worst);
            let rounding = largest(generator.range(node).map(|j| of_product[j] + UNIT * norms[j]));
            *error += later * (1.0 + worst) + rounding;
        }
        self.increment = next;
        Ok(())
    }

    pub fn advance(&self, vector: &mut [f64]) -> f64 {
        let generator = self.generator;
        let error = match self.direction {
            Direction::Forward => {
                let norms = vector.chunks(generator.block_len());
                let norms = norms.map(|block| coordinates::trace_norm(block, generator.dimension()));
                norms.zip(&self.errors).map(|(norm, error)| norm * error).sum()
            }
            Direction::Backward => largest(self.errors.iter().copied()) * generator.norm(vector, self.direction),
        };
        let (change, _) = product(&self.increment, &DMatrix::from_column_slice(vector.len(), 1, vector));
        coordinates::add(vector, 1.0, change.as_slice());
        error + UNIT * generator.norm(vector, self.direction)
    }
}

/// The real matrix of the generator, of order n·d² + 1.
fn dense_matrix(generator: &Generator) -> DMatrix<f64> {
    let (len, block_len) = (generator.len(), generator.block_len());
    let (blocks, map_len) = (generator.blocks, block_len * block_len);
    let at = |to: usize, from: usize| (from * blocks + to) * map_len;
    let mut maps = vec![Sum::default(); generator.moving.len() * blocks * map_len];
    for (block, node) in generator.moving.iter().enumerate() {
        add_drift_map(&mut maps[at(block, block)..], &node.drift);
    }
    for link in &generator.links {
        add_jump_map(&mut maps[at(link.to, link.from)..], generator.operator(link), link.rate);
    }
    let mut matrix = DMatrix::zeros(len, len);
    for (index, map) in maps.chunks(map_len).enumerate() {
        let corner = (index % blocks * block_len, index / blocks * block_len);
        let mut target = matrix.view_mut(corner, (block_len, block_len));
        target.iter_mut().zip(map).for_each(|(entry, sum)| *entry = sum.value());
    }
    generator.flux.iter().for_each(|&(at, factor)| matrix[(len - 1, at)] = factor);
    matrix
}
