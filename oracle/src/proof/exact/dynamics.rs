//! The exact operators of a model's states and jumps.

use std::collections::BTreeMap;

use qctmc_spec::{ExprId, Model};

use super::algebra::{Matrix, Scalar};
use super::evaluate::Evaluator;
use super::field::{Complex, Real};
use super::work::Outcome;
use crate::proof::formula::Start;
use crate::proof::lists::Lists;
use crate::proof::model::Term;

pub(super) struct Dynamics<'e> {
    pub evaluator: &'e Evaluator<'e>,
    index: &'e Index,
    start: Start,
}

/// The parts of a model by state.
pub(super) struct Index {
    hamiltonians: Vec<Option<ExprId>>,
    /// For each state, the indices of the jumps that leave it, self-jumps included.
    jumps: Lists<usize>,
}

impl Index {
    fn new(model: &Model) -> Index {
        let mut hamiltonians = vec![None; model.states.len()];
        model.hamiltonians.iter().for_each(|entry| hamiltonians[entry.state] = Some(entry.matrix.id));
        let jumps = model.jumps.iter().enumerate().map(|(index, jump)| (jump.from, index));
        Index { hamiltonians, jumps: Lists::grouped(model.states.len(), jumps) }
    }
}

impl<'e> Dynamics<'e> {
    pub fn new(evaluator: &'e Evaluator<'e>) -> Outcome<Dynamics<'e>> {
        Dynamics::starting(evaluator, Start::Initial)
    }

    pub fn starting(evaluator: &'e Evaluator<'e>, start: Start) -> Outcome<Dynamics<'e>> {
        let model = evaluator.model;
        if evaluator.index.get().is_none() {
            evaluator.field.work.charge(30 * (model.states.len() + model.jumps.len()) as u64)?;
        }
        Ok(Dynamics { evaluator, index: evaluator.index.get_or_init(|| Index::new(model)), start })
    }

    /// The jumps of a state that can matter. A classical self-jump changes nothing, unless it is counted.
    fn jumps(&self, state: usize, counts_self_jumps: bool) -> impl Iterator<Item = usize> {
        let model = self.evaluator.model;
        let matters = move |&jump: &usize| counts_self_jumps || model.dimension > 1 || model.jumps[jump].to != state;
        self.index.jumps[state].iter().copied().filter(matters)
    }

    /// The self-jumps that act within a node. Those that are counted leave it.
    pub fn self_jumps(&self, state: usize, counts_self_jumps: bool) -> impl Iterator<Item = usize> {
        self.jumps(state, false).filter(move |&jump| !counts_self_jumps && self.evaluator.model.jumps[jump].to == state)
    }

    pub fn hamiltonian(&self, state: usize) -> Option<ExprId> {
        self.index.hamiltonians[state]
    }

    pub fn jump_operators(&self, state: usize) -> impl Iterator<Item = ExprId> {
        self.jumps(state, true).map(|jump| self.evaluator.model.jumps[jump].operator.id)
    }

    /// The rate and the operator. The root of the rate is never needed, so it does not enlarge the field.
    pub fn jump(&self, index: usize) -> Outcome<(Real, Matrix<Complex>)> {
        let jump = &self.evaluator.model.jumps[index];
        Ok((self.evaluator.number(jump.rate.id)?.re, Matrix::clone(&*self.evaluator.value(jump.operator.id)?)))
    }

    /// The G = -iH - sum(dag(L)·L)/2 of a state, which acts between jumps: rho' = G·rho + rho·dag(G).
    pub fn drift(&self, state: usize, counts_self_jumps: bool) -> Outcome<Matrix<Complex>> {
        let (field, dimension) = (&self.evaluator.field, self.evaluator.model.dimension);
        let mut drift = Matrix::zero(dimension, dimension);
        // In dimension 1 a Hamiltonian only turns a phase.
        if let Some(id) = self.index.hamiltonians[state].filter(|_| dimension > 1) {
            let hermitian = self.evaluator.value(id)?.hermitian_part(field)?;
            drift = hermitian.scaled(&Complex::imaginary(Real::integer(-1)), field)?;
        }
        for jump in self.jumps(state, counts_self_jumps) {
            let (rate, operator) = self.jump(jump)?;
            let weight = rate.times(&Real::fraction(-1, 2), field)?.into();
            drift = drift.plus_multiple(&weight, &operator.dag(field)?.times(&operator, field)?, field)?;
        }
        Ok(drift)
    }

    /// The sum of the terms.
    pub fn observable(&self, terms: &[Term]) -> Outcome<Matrix<Complex>> {
        let (field, dimension) = (&self.evaluator.field, self.evaluator.model.dimension);
        let mut sum = Matrix::zero(dimension, dimension);
        for term in terms {
            let (weight, matrix) = match *term {
                Term::Identity => (Real::integer(1), Matrix::identity(dimension)),
                Term::Operator(id) => (Real::integer(1), self.evaluator.value(id)?.hermitian_part(field)?),
                Term::Jump { jump, weight } => {
                    let (rate, operator) = self.jump(jump)?;
                    (
                        self.evaluator.number(weight)?.re.times(&rate, field)?,
                        operator.dag(field)?.times(&operator, field)?,
                    )
                }
            };
            sum = sum.plus_multiple(&weight.into(), &matrix, field)?;
        }
        Ok(sum)
    }

    /// The start: states with the Hermitian parts of their matrices, divided by the total trace. A start in a state
    /// is maximally mixed.
    pub fn start(&self) -> Outcome<BTreeMap<usize, Matrix<Complex>>> {
        let field = &self.evaluator.field;
        if let Start::State(state) = self.start {
            let dimension = self.evaluator.model.dimension;
            let mixed = Matrix::identity(dimension).scaled(&Complex::fraction(1, dimension as u64), field)?;
            return Ok([(state, mixed)].into());
        }
        let (mut blocks, mut trace) = (Vec::new(), Complex::ZERO);
        for entry in &self.evaluator.model.initial {
            let block = self.evaluator.value(entry.matrix.id)?.hermitian_part(field)?;
            trace = (0..block.height()).fold(trace, |sum, k| sum.plus(&block.get(k, k), field));
            blocks.push((entry.state, block));
        }
        let factor = trace.inverse(field)?;
        blocks.into_iter().map(|(state, block)| Ok((state, block.scaled(&factor, field)?))).collect()
    }

    /// Whether the start has no negative eigenvalue, by symmetric elimination.
    pub fn start_is_positive(&self) -> Outcome<bool> {
        let field = &self.evaluator.field;
        for (_, mut block) in self.start()? {
            for k in 0..block.height() {
                let pivot = block.get(k, k);
                if field.sign(&pivot.re)?.is_gt() {
                    let entries = block.row(k).iter().map(|(column, value)| Ok((0, *column, value.clone())));
                    let row = Matrix::collect((1, block.width()), entries, field)?;
                    let weight = pivot.inverse(field)?.negated();
                    block = block.plus_multiple(&weight, &row.dag(field)?.times(&row, field)?, field)?;
                } else if !super::algebra::all_zero(&block.dense_row(k), field)? {
                    return Ok(false);
                }
            }
        }
        Ok(true)
    }
}
