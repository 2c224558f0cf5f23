//! A model's rewards in f64, and what an operator counts in each state.

use std::cmp::Ordering;
use std::collections::BTreeMap;

use qctmc_spec::{Budget, ExprId, Failure, Model, StateSet};

use super::chain::Chain;
use super::evaluate::{Ball, Real, Values};
use super::lists::Lists;
use super::observable::{Block, Observable};
use super::rounding::UNIT;
use super::sparse::{Entry, Sparse};
use super::validate::Validator;

/// A validated reward.
pub struct Reward {
    /// Hermitian matrices, each stored once.
    matrices: Vec<Sparse<Ball>>,
    /// By state.
    terms: Lists<Term>,
}

/// A multiple of one of the matrices: part of a state's observable, or for a jump its payment times rate · L†L.
#[derive(Clone, Copy, Default)]
struct Term {
    factor: Real,
    matrix: usize,
    is_of_jump: bool,
}

impl Reward {
    pub fn new(
        model: &Model,
        source: &qctmc_spec::Reward,
        values: &mut Values,
        validator: &mut Validator,
        budget: &Budget,
    ) -> Result<Reward, Failure> {
        let (mut matrices, role) = (Vec::new(), format!("reward `{}`", source.name));
        let mut terms = Vec::with_capacity(source.states.len() + source.jumps.len());
        let mut stored: BTreeMap<(ExprId, bool), usize> = BTreeMap::new();
        for observable in &source.states {
            let matrix = *stored.entry((observable.matrix.id, false)).or_insert(matrices.len());
            if matrix == matrices.len() {
                matrices.push(validator.hermitian(values, observable, &role)?);
            }
            let term = Term { factor: Real::exact(1.0), matrix, is_of_jump: false };
            terms.push((observable.state, term));
        }
        // Millions of jumps share a few rates. So each rate remembers the last jump that had it, and its term.
        let mut last: Vec<Option<((ExprId, ExprId), Term)>> = vec![None; model.nodes.len()];
        for &(index, amount) in &source.jumps {
            let jump = &model.jumps[index];
            let kind = (amount.id, jump.operator.id);
            if let Some((_, term)) = last[jump.rate.id.index()].filter(|last| last.0 == kind) {
                terms.push((jump.from, term));
                continue;
            }
            let factor = validator.payment(values, &source.name, jump, amount)? * validator.rate(values, jump)?;
            let matrix = *stored.entry((jump.operator.id, true)).or_insert(matrices.len());
            if matrix == matrices.len() {
                let (operator, adjoint) = (values.matrix(jump.operator.id), values.matrix(jump.operator.id).adjoint());
                let work = adjoint.product_work(operator);
                budget.admit(150.0 * work.min((model.dimension as f64).powi(2)), 2e-8 * work)?;
                matrices.push(adjoint.times(operator));
            }
            let term = Term { factor, matrix, is_of_jump: true };
            last[jump.rate.id.index()] = Some((kind, term));
            terms.push((jump.from, term));
        }
        Ok(Reward { matrices, terms: Lists::grouped(model.states.len(), terms.iter().copied()) })
    }

    fn terms(&self, state: usize, with_jumps: bool) -> impl Iterator<Item = &Term> {
        self.terms[state].iter().filter(move |term| with_jumps || !term.is_of_jump)
    }

    /// In a classical chain.
    fn number(&self, state: usize, with_jumps: bool) -> Real {
        self.terms(state, with_jumps).map(|term| self.matrices[term.matrix].get(0, 0).re * term.factor).sum()
    }

    fn at(&self, state: usize, with_jumps: bool, d: usize) -> Sparse<Ball> {
        let mut entries = Vec::new();
        for term in self.terms(state, with_jumps) {
            let matrix = self.matrices[term.matrix].entries();
            entries.extend(matrix.iter().map(|&(i, j, entry)| (i, j, entry.scaled(term.factor))));
        }
        Sparse::new(d, d, entries)
    }
}

/// The sign of a Hermitian matrix's eigenvalues, zero allowed, if Gershgorin's discs show it.
fn dominant_sign(matrix: &Sparse<Ball>) -> Option<Ordering> {
    let of_row = |row: &[(usize, usize, Ball)]| {
        let centre = matrix.get(row[0].0, row[0].0).re;
        let radius: Real = row.iter().filter(|entry| entry.0 != entry.1).map(|entry| Real::exact(entry.2.most())).sum();
        (centre.least() > (1.0 + 4.0 * UNIT) * radius.most()).then(|| centre.mid.total_cmp(&0.0))
    };
    matrix.entries().chunk_by(|a, b| a.0 == b.0).map(of_row).reduce(|a, b| a.filter(|_| a == b))?
}

/// What an operator counts. A reward is given by its index.
#[derive(Clone, Copy)]
pub enum Earning<'a> {
    /// The time.
    Time,
    /// The time in these states.
    Share(&'a StateSet),
    /// A reward's observable, at an instant.
    Instant(usize),
    /// The rate at which a reward's states and jumps earn.
    Rate(usize),
}

impl Earning<'_> {
    pub fn at(self, chain: &Chain, state: usize) -> Sparse<Ball> {
        let d = chain.dimension;
        match self {
            Earning::Time => Sparse::diagonal(d, Ball::integer(1)),
            Earning::Share(states) => Sparse::diagonal(d, Ball::integer(states.contains(state).into())),
            Earning::Instant(reward) => chain.rewards[reward].at(state, false, d),
            Earning::Rate(reward) => chain.rewards[reward].at(state, true, d),
        }
    }

    /// The same as a block, unless it is certainly zero. A classical chain needs no matrix on the way.
    fn block(self, chain: &Chain, state: usize) -> Option<Block> {
        if chain.dimension > 1 {
            return Some(self.at(chain, state)).filter(|matrix| !matrix.is_zero()).map(|matrix| Block::of(&matrix));
        }
        let number = match self {
            Earning::Time => Real::exact(1.0),
            Earning::Share(states) => Real::exact(u8::from(states.contains(state)).into()),
            Earning::Instant(reward) => chain.rewards[reward].number(state, false),
            Earning::Rate(reward) => chain.rewards[reward].number(state, true),
        };
        (!number.is_zero()).then(|| Block::scalar(number, 1))
    }

    /// The sign that the observable has in each of these states whatever the quantum state is, zero allowed. This is
    /// seen from its terms: L†L is positive, and so is a matrix whose diagonal outweighs the rest.
    pub fn only_sign(self, chain: &Chain, states: impl Iterator<Item = usize>) -> Option<Ordering> {
        let (Earning::Instant(index) | Earning::Rate(index)) = self else { return Some(Ordering::Greater) };
        let reward = &chain.rewards[index];
        let sign = |term: &Term| match term.is_of_jump {
            true if term.factor.may_be_zero() => None,
            true => term.factor.mid.partial_cmp(&0.0),
            false => dominant_sign(&reward.matrices[term.matrix]),
        };
        let terms = states.flat_map(|state| &reward.terms[state]);
        let terms = terms.filter(|term| !term.factor.is_zero() && !reward.matrices[term.matrix].is_zero());
        terms.map(sign).reduce(|a, b| a.filter(|_| a == b))?
    }

    /// The observable in these states. It has no block where it is certainly zero.
    pub fn observable(self, chain: &Chain, states: &[usize], budget: &Budget) -> Result<Observable, Failure> {
        budget.admit(states.len() as f64 * (64.0 + 24.0 * (chain.dimension as f64).powi(2)), 0.0)?;
        let observable: Observable =
            states.iter().filter_map(|&state| Some((state, self.block(chain, state)?))).collect();
        match observable.size() < 1e305 {
            true => Ok(observable),
            false => Err(Failure::GaveUp("the reward is beyond the range of f64".into())),
        }
    }
}
