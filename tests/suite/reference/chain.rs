//! The generator, in blocks that act on density matrices stacked by columns.

use nalgebra::{DMatrix, DVector};
use num_complex::Complex64;
use qctmc::conformance::request::Model;

use super::{Fault, Plain};

pub type Matrix = DMatrix<Complex64>;
pub type Vector = DVector<Complex64>;

pub struct Chain {
    pub states: usize,
    /// The length of a stacked density matrix.
    pub size: usize,
    pub start: Vec<Vector>,
    /// The part of each diagonal block that self-jumps bring in.
    pub self_jumps: Vec<Matrix>,
    /// The row that takes the trace of a stacked matrix.
    pub trace: Matrix,
    blocks: Vec<Vec<Matrix>>,
}

impl Chain {
    pub fn new(model: &Model, plain: Plain) -> Chain {
        let (states, size) = (model.states.len(), model.dimension.pow(2));
        let identity = Matrix::identity(model.dimension, model.dimension);
        let sandwich = |left: &Matrix, right: &Matrix| right.transpose().kronecker(left);
        let mut blocks = vec![vec![Matrix::zeros(size, size); states]; states];
        let mut self_jumps = blocks[0].clone();

        for hamiltonian in &model.hamiltonians {
            let h = matrix(model, hamiltonian.operator).hermitian_part();
            let factor = if plain.has(Fault::HamiltonianSign) { Complex64::I } else { -Complex64::I };
            blocks[hamiltonian.state][hamiltonian.state] +=
                (sandwich(&h, &identity) - sandwich(&identity, &h)) * factor;
        }
        for (index, jump) in model.jumps.iter().enumerate() {
            let has_later = model.jumps[index + 1..].iter().any(|later| (later.from, later.to) == (jump.from, jump.to));
            if (plain.has(Fault::SelfJumpsDropped) && jump.from == jump.to)
                || (plain.has(Fault::ParallelJumpsOverwritten) && has_later)
            {
                continue;
            }
            let factor = if plain.has(Fault::RateNotUnderRoot) { jump.rate } else { jump.rate.abs().sqrt() };
            let l = matrix(model, jump.operator).scale(factor);
            let adjoint = if plain.has(Fault::TransposeForAdjoint) { l.transpose() } else { l.adjoint() };
            let effect = if plain.has(Fault::AdjointOnTheRight) { &l * &adjoint } else { &adjoint * &l };
            let loss = effect.scale(if plain.has(Fault::LostHalf) { 1.0 } else { 0.5 });
            blocks[jump.from][jump.from] -= sandwich(&loss, &identity) + sandwich(&identity, &loss);
            blocks[jump.from][jump.to] += sandwich(&l, &adjoint);
            if jump.from == jump.to {
                self_jumps[jump.from] += sandwich(&l, &adjoint);
            }
        }
        if plain.has(Fault::TinyEntriesDropped) {
            let entries = blocks.iter_mut().flatten().flatten();
            entries.filter(|entry| entry.norm() < 1e-12).for_each(|entry| *entry = Complex64::ZERO);
        }

        let mut start = vec![Vector::zeros(size); states];
        for part in &model.initial {
            let block = matrix(model, part.operator).hermitian_part().unscale(total_trace(model));
            let block = if plain.has(Fault::TransposedState) { block.transpose() } else { block };
            start[part.state] = Vector::from_column_slice(block.as_slice());
        }
        Chain { states, size, start, self_jumps, trace: Matrix::from_row_slice(1, size, identity.as_slice()), blocks }
    }

    /// What the block of `from` adds to the derivative of the block of `to`.
    pub fn block(&self, from: usize, to: usize) -> &Matrix {
        &self.blocks[from][to]
    }
}

/// Why the model is no quantum CTMC, if it is none.
pub fn defect(model: &Model) -> Option<&'static str> {
    const PASTED: f64 = 1e-6;
    let starts = || model.initial.iter().map(|start| matrix(model, start.operator));
    let hamiltonians = model.hamiltonians.iter().map(|hamiltonian| matrix(model, hamiltonian.operator));
    let checks = [
        ("a rate is negative", model.jumps.iter().any(|jump| jump.rate < 0.0)),
        ("not Hermitian", starts().chain(hamiltonians).any(|m| (&m - m.adjoint()).camax() > PASTED * m.camax())),
        ("the trace is not 1", (total_trace(model) - 1.0).abs() > PASTED),
        ("not positive", starts().any(|start| start.hermitian_part().symmetric_eigenvalues().min() < -PASTED)),
    ];
    checks.into_iter().find_map(|(cause, holds)| holds.then_some(cause))
}

fn total_trace(model: &Model) -> f64 {
    model.initial.iter().map(|start| start.trace).sum()
}

fn matrix(model: &Model, operator: usize) -> Matrix {
    let mut matrix = Matrix::zeros(model.dimension, model.dimension);
    for &(row, column, re, im) in &model.operators[operator] {
        matrix[(row, column)] = Complex64::new(re, im);
    }
    matrix
}
