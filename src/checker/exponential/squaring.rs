//! The dense propagator: the generator's matrix, scaled, approximated and squared.
//!
//! It is kept as F = exp(tG) - I, so a slow node beside fast ones is not rounded away. Each block has its own error
//! estimate, which stops doubling once the block's probability has moved on to blocks that are parked or slow.

use nalgebra::{DMatrix, DVector, DVectorView};
use qctmc_spec::{Budget, Failure};

use super::{STIFF, pade};
use crate::checker::coordinates::{self, add_drift_map, add_jump_map};
use crate::checker::generator::{Direction, Generator};
use crate::checker::rounding::{UNDERFLOW, UNIT, largest, useful};

/// Halvings up to this norm are plainly needed, and come before any power is formed.
const PRESCALED_NORM: f64 = 256.0;
/// Past this error in any block, products of errors would matter.
const RUNAWAY: f64 = 1e-2;

pub struct Squared<'a> {
    generator: &'a Generator<'a>,
    direction: Direction,
    increment: DMatrix<f64>,
    /// By site, the error that one application adds to a block of trace norm 1.
    errors: Vec<f64>,
}

impl<'a> Squared<'a> {
    /// Bytes and seconds.
    pub fn cost(generator: &Generator, time: f64, uses: f64) -> (f64, f64) {
        let len = generator.len() as f64;
        let squarings = (generator.most(|site| site.scale).log2() + (time / pade::TOP_SIZE).log2()).max(0.0);
        let product = 8e-11 * len.powi(3) + 2e-9 * len * len + 2e-7;
        (80.0 * len * len, (16.0 + squarings) * product + uses * (3e-10 * len * len + 1e-7))
    }

    pub fn new(generator: &'a Generator, time: f64, direction: Direction, budget: &Budget) -> Result<Self, Failure> {
        let matrix = dense_matrix(generator);
        let norms = pade::column_norms(&matrix);
        let excess = largest(norms.iter().copied()).log2() + time.log2() - PRESCALED_NORM.log2();
        let prescaled = excess.ceil().max(0.0) as i32;
        let step = (0..prescaled).fold(time, |step, _| step / 2.0);
        let singular = || Failure::GaveUp("the Padé denominator is singular in f64".into());
        let pade::Approximant { increment, halvings } = pade::approximate(matrix * step).ok_or_else(singular)?;
        let (step, squarings) = (step * 0.5f64.powi(halvings), prescaled + halvings);

        // Within the first step, probability can move on to a block that is less certain.
        let (most_uncertain, len) = (generator.most(|site| site.uncertainty), generator.len() as f64);
        let errors = generator.sites.iter().zip(norms.chunks(generator.block_len())).map(|(site, norms)| {
            let inherited = step * (site.uncertainty + (step * site.scale).min(1.0) * most_uncertain);
            inherited + UNIT * (8.0 + len.sqrt()) * step * largest(norms.iter().copied()) + UNDERFLOW * len * len
        });
        let mut squared = Squared { generator, direction, increment, errors: errors.collect() };
        for done in 0..squarings {
            budget.advance(f64::from(done) / f64::from(squarings))?;
            squared.square()?;
        }
        let (norms, rounding) = (pade::column_norms(&squared.increment), squared.product_rounding());
        for (error, norms) in squared.errors.iter_mut().zip(norms.chunks(generator.block_len())) {
            *error += rounding * largest(norms.iter().copied());
        }
        Ok(squared)
    }

    fn product_rounding(&self) -> f64 {
        UNIT * (1.0 + 0.25 * (self.generator.len() as f64).sqrt())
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
        let (norms, rounding) = (pade::column_norms(increment), self.product_rounding());
        for (site, error) in self.errors.iter_mut().enumerate() {
            let later = coordinates::spectral_norm(&pulled_back.as_slice()[generator.range(site)], d).min(worst);
            let terms = |j: usize| increment.column(j).iter().zip(&norms).map(|(x, norm)| x.abs() * norm).sum::<f64>();
            *error +=
                later * (1.0 + worst) + rounding * largest(generator.range(site).map(|j| 2.0 * norms[j] + terms(j)));
        }
        let mut next = increment.clone();
        next.gemm(1.0, increment, increment, 2.0);
        self.increment = next;
        Ok(())
    }

    pub fn advance(&self, vector: &mut [f64]) -> f64 {
        let (generator, view) = (self.generator, DVectorView::from(&*vector));
        let (change, error) = match self.direction {
            Direction::Forward => {
                let norms = vector.chunks(generator.block_len());
                let norms = norms.map(|block| coordinates::trace_norm(block, generator.dimension()));
                (&self.increment * view, norms.zip(&self.errors).map(|(norm, error)| norm * error).sum())
            }
            Direction::Backward => {
                let error = largest(self.errors.iter().copied()) * generator.norm(vector, self.direction);
                (self.increment.tr_mul(&view), error)
            }
        };
        coordinates::add(vector, 1.0, change.as_slice());
        error + UNIT * generator.norm(vector, self.direction)
    }
}

/// The real matrix of the generator, of order n·d² + 1.
fn dense_matrix(generator: &Generator) -> DMatrix<f64> {
    let (len, block_len) = (generator.len(), generator.block_len());
    let (mut matrix, mut map) = (DMatrix::zeros(len, len), DMatrix::zeros(block_len, block_len));
    let mut place = |to: usize, from: usize, add: &dyn Fn(&mut [f64])| {
        map.fill(0.0);
        add(map.as_mut_slice());
        let mut target = matrix.view_mut((to * block_len, from * block_len), (block_len, block_len));
        target += &map;
    };
    for (block, site) in generator.sites.iter().enumerate() {
        place(block, block, &|map| add_drift_map(map, &site.drift));
    }
    for link in &generator.links {
        place(link.to, link.from, &|map| add_jump_map(map, generator.operator(link), link.rate));
    }
    generator.flux.iter().for_each(|&(at, factor)| matrix[(len - 1, at)] += factor);
    matrix
}
