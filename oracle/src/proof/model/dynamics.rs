//! The blocks of a model's generator at one precision, each built when it is first needed.

#[cfg(test)]
mod tests;

use std::collections::HashMap;
use std::sync::OnceLock;

use qctmc_spec::{ExprId, Model, Shape};

use super::likeness::{Exit, Kinds, Profiles};
use super::{Matrix, Superoperator, Term, Values};
use crate::proof::ball::{Ball, Complex, Mag};
use crate::steering::meter::Cost;

pub(crate) struct Dynamics<'m> {
    pub model: &'m Model,
    values: Values,
    kinds: Kinds,
    profiles: Profiles,
    /// L†L for each jump operator L.
    effects: HashMap<ExprId, OnceLock<Matrix>>,
    /// For each kind of jump.
    may_fire: Vec<bool>,
    transfers: Vec<OnceLock<Superoperator>>,
    /// For each profile of a state.
    sojourns: Vec<OnceLock<Superoperator>>,
    waits: Vec<OnceLock<Superoperator>>,
    is_plain_chain: bool,
}

impl<'m> Dynamics<'m> {
    pub fn new(model: &'m Model, values: Values) -> Dynamics<'m> {
        let kinds = Kinds::new(model);
        let has_entry = |id: ExprId| values.matrix(id).entries().next().is_some();
        let may_fire: Vec<bool> =
            kinds.factors.iter().map(|&(operator, rate)| has_entry(operator) && has_entry(rate)).collect();
        let fires = |&(operator, rate): &(ExprId, ExprId)| {
            values.scalar(rate).re.is_positive() && !values.scalar(operator).contains_zero()
        };
        let is_plain_chain = model.dimension == 1
            && kinds.factors.iter().zip(&may_fire).all(|(factors, &may_fire)| !may_fire || fires(factors));
        let profiles = Profiles::new(model, &kinds, &may_fire);
        let unbuilt = |count: usize| (0..count).map(|_| OnceLock::new()).collect();
        Dynamics {
            effects: kinds.factors.iter().map(|&(operator, _)| (operator, OnceLock::new())).collect(),
            transfers: unbuilt(kinds.factors.len()),
            sojourns: unbuilt(profiles.exits.len()),
            waits: unbuilt(profiles.exits.len()),
            model,
            values,
            kinds,
            profiles,
            may_fire,
            is_plain_chain,
        }
    }

    pub fn precision(&self) -> u32 {
        self.values.precision
    }

    pub fn values(&self) -> &Values {
        &self.values
    }

    /// False only if the Lindblad operator of the jump with this index is exactly zero.
    pub fn may_fire(&self, jump: usize) -> bool {
        self.may_fire[self.kinds.of[jump] as usize]
    }

    /// Whether the model is classical, and each jump that may fire is proven to. Then the graph tells which events
    /// are possible and which are certain.
    pub fn is_plain_chain(&self) -> bool {
        self.is_plain_chain
    }

    /// About the largest term that enters the generator.
    pub fn scale(&self) -> Mag {
        let mut sizes = vec![None; self.model.nodes.len()];
        let mut size = |id: ExprId| *sizes[id.index()].get_or_insert_with(|| self.values.matrix(id).largest());
        let energy = self.profiles.hamiltonians.iter().flatten().map(|&id| size(id)).fold(Mag::ZERO, Mag::max);
        let mut has_effect = vec![false; self.kinds.factors.len()];
        self.profiles.exits.items().iter().for_each(|exit| has_effect[exit.kind as usize] |= self.has_effect(exit));
        let factors = self.kinds.factors.iter().zip(has_effect).filter(|&(_, has_effect)| has_effect);
        factors.map(|(&(operator, rate), _)| size(rate) * size(operator) * size(operator)).fold(energy, Mag::max)
    }

    /// In dimension 1, a self-jump returns all that it takes.
    fn has_effect(&self, exit: &Exit) -> bool {
        self.model.dimension > 1 || !exit.is_self_jump
    }

    /// The start, divided by its total trace: its coordinates `state·d² + c` that are not zero, ascending.
    pub fn start_coordinates(&self) -> Vec<(usize, Ball)> {
        let blocks = self.model.initial.iter().map(|block| (block.state, self.values.matrix(block.matrix.id)));
        let mut trace = Ball::zero(self.precision());
        blocks.clone().for_each(|(_, block)| trace += &block.trace(self.precision()));
        let mut start = Vec::new();
        for (state, block) in blocks {
            let (offset, block) = (state * self.model.dimension.pow(2), block.hermitian_part());
            start.extend(Superoperator::coordinates(&block).map(|(c, value)| (offset + c, value / &trace)));
        }
        start.sort_by_key(|&(coordinate, _)| coordinate);
        start
    }

    /// What happens to the block of a state until the path leaves: the drift, and self-jumps.
    pub fn sojourn(&self, state: usize) -> &Superoperator {
        let profile = self.profiles.of[state] as usize;
        self.sojourns[profile].get_or_init(|| {
            let exits = self.profiles.exits[profile].iter().filter(|exit| self.has_effect(exit));
            let inside = exits.clone().filter(|exit| exit.is_self_jump);
            self.own_block(profile, exits, &inside.map(|exit| self.lindblad(exit.kind)).collect::<Vec<_>>())
        })
    }

    /// What happens to it until the first jump, which may be a self-jump.
    pub fn wait(&self, state: usize) -> &Superoperator {
        let profile = self.profiles.of[state] as usize;
        self.waits[profile].get_or_init(|| self.own_block(profile, self.profiles.exits[profile].iter(), &[]))
    }

    /// The drift -iH - ½ Σ rate·L†L over the exits, with some jumps that stay inside.
    fn own_block<'e>(
        &self,
        profile: usize,
        exits: impl Iterator<Item = &'e Exit>,
        inside: &[(Ball, &Matrix)],
    ) -> Superoperator {
        if self.model.dimension == 1 {
            // A classical state loses just what its jumps carry away.
            let mut loss = Ball::zero(self.precision());
            exits.flat_map(|exit| &self.transfer_of_kind(exit.kind).0).for_each(|(_, _, rate)| loss -= rate);
            return Superoperator(if loss.is_zero() { Vec::new() } else { vec![(0, 0, loss)] });
        }
        let mut drift = Vec::new();
        if let Some(id) = self.profiles.hamiltonians[profile] {
            let hamiltonian = self.values.matrix(id).hermitian_part();
            drift.extend(hamiltonian.entries().map(|(i, j, h)| (i, j, Complex { re: h.im.clone(), im: -&h.re })));
        }
        for exit in exits {
            let factor = -&self.lindblad(exit.kind).0.shifted(-1);
            drift.extend(self.effect(exit.kind).entries().map(|(i, j, value)| (i, j, value.scaled(&factor))));
        }
        Superoperator::new(self.model.dimension, Some(&Matrix::new(self.shape(), drift)), inside)
    }

    /// L†L, without the rate.
    fn effect(&self, kind: u32) -> &Matrix {
        let (id, _) = self.kinds.factors[kind as usize];
        let operator = self.values.matrix(id);
        self.effects[&id].get_or_init(|| operator.adjoint().times(operator).hermitian_part())
    }

    fn shape(&self) -> Shape {
        Shape { rows: self.model.dimension, columns: self.model.dimension }
    }

    /// The weights of the coordinates in ρ ↦ tr(Oρ), where O is the sum of the terms. Exact zeros are left out.
    pub fn weights(&self, terms: &[Term]) -> Vec<(usize, Ball)> {
        if terms.is_empty() {
            return Vec::new();
        }
        if self.model.dimension == 1 {
            let weight = self.classical_weight(terms);
            return if weight.is_zero() { Vec::new() } else { vec![(0, weight)] };
        }
        let mut entries = Vec::new();
        for term in terms {
            let matrix = match *term {
                Term::Identity => Matrix::identity(self.model.dimension, self.precision()),
                Term::Operator(id) => self.values.matrix(id).hermitian_part(),
                Term::Jump { jump, weight } => {
                    let kind = self.kinds.of[jump];
                    let factor = &self.values.scalar(weight).re * &self.lindblad(kind).0;
                    self.effect(kind).map(|value| value.scaled(&factor))
                }
            };
            entries.extend(matrix.entries().map(|(i, j, value)| (i, j, value.clone())));
        }
        // A coordinate off the diagonal stands in two entries.
        let doublings = |c: usize| if c.is_multiple_of(self.model.dimension + 1) { 0 } else { 1 };
        let sum = Matrix::new(self.shape(), entries);
        Superoperator::coordinates(&sum).map(|(c, value)| (c, value.shifted(doublings(c)))).collect()
    }

    /// The one weight in dimension 1, found without a matrix.
    fn classical_weight(&self, terms: &[Term]) -> Ball {
        let real_part = |id: ExprId| self.values.matrix(id).get(0, 0).map(|value| &value.re);
        let mut sum = Ball::zero(self.precision());
        for term in terms {
            match *term {
                Term::Identity => sum += &Ball::one(self.precision()),
                Term::Operator(id) => real_part(id).into_iter().for_each(|value| sum += value),
                Term::Jump { jump, weight } => {
                    if let (Some(weight), [(_, _, rate)]) = (real_part(weight), &self.transfer(jump).0[..]) {
                        sum.add_product(weight, rate);
                    }
                }
            }
        }
        sum
    }

    /// What the jump with this index carries into its target: ρ ↦ rate·LρL†.
    pub fn transfer(&self, jump: usize) -> &Superoperator {
        self.transfer_of_kind(self.kinds.of[jump])
    }

    fn transfer_of_kind(&self, kind: u32) -> &Superoperator {
        self.transfers[kind as usize]
            .get_or_init(|| Superoperator::new(self.model.dimension, None, &[self.lindblad(kind)]))
    }

    /// For each projector, given row by row, the drift that lets its subspace decay at this rate.
    pub fn dampings(&self, projectors: Vec<Option<Vec<Complex>>>, rate: Mag) -> Vec<Option<Superoperator>> {
        let rate = -&Ball::new(rate.to_float(), Mag::ZERO);
        let damping = |projector: Vec<Complex>| {
            let entries = projector.iter().map(|entry| entry.with_precision(self.precision()).scaled(&rate));
            Superoperator::new(self.model.dimension, Some(&Matrix::from_rows(self.shape(), entries)), &[])
        };
        projectors.into_iter().map(|projector| projector.map(damping)).collect()
    }

    fn lindblad(&self, kind: u32) -> (Ball, &Matrix) {
        let (operator, rate) = self.kinds.factors[kind as usize];
        (self.values.scalar(rate).re, self.values.matrix(operator))
    }

    /// About the number of entries of a sojourn, found without building it.
    fn sojourn_size(&self, profile: usize) -> f64 {
        let (dimension, exits) = (self.model.dimension as f64, &self.profiles.exits[profile]);
        let energy = self.profiles.hamiltonians[profile].map_or(0, |id| self.values.matrix(id).count());
        let effect = |exit: &Exit| {
            let operator = self.values.matrix(self.kinds.factors[exit.kind as usize].0);
            (0..self.model.dimension).map(|row| operator.row(row).len().pow(2)).sum::<usize>()
        };
        let drift = (energy + exits.iter().map(effect).sum::<usize>()) as f64;
        let inside: f64 = exits.iter().filter(|exit| exit.is_self_jump).map(|exit| self.transfer_size(exit.kind)).sum();
        (3.0 * dimension * drift.min(dimension * dimension) + inside).min(dimension.powi(4))
    }

    /// About the number of entries of a transfer, found without building it.
    fn transfer_size(&self, kind: u32) -> f64 {
        (self.values.matrix(self.kinds.factors[kind as usize].0).count() as f64).powi(2)
    }
}

/// Estimates what it takes to place blocks in a generator, before any is built.
pub(crate) struct Tally<'d> {
    dynamics: &'d Dynamics<'d>,
    /// The sizes of the blocks that have been counted, by kind and by profile.
    transfers: Vec<Option<f64>>,
    sojourns: Vec<Option<f64>>,
    /// The entries of all blocks, as often as they are placed.
    entries: f64,
}

impl<'d> Tally<'d> {
    pub fn new(dynamics: &'d Dynamics<'d>) -> Tally<'d> {
        let (transfers, sojourns) = (vec![None; dynamics.transfers.len()], vec![None; dynamics.sojourns.len()]);
        Tally { dynamics, transfers, sojourns, entries: 0.0 }
    }

    pub fn add_transfer(&mut self, jump: usize) {
        let kind = self.dynamics.kinds.of[jump];
        self.entries += *self.transfers[kind as usize].get_or_insert_with(|| self.dynamics.transfer_size(kind));
    }

    pub fn add_sojourn(&mut self, state: usize) {
        let profile = self.dynamics.profiles.of[state] as usize;
        self.entries += *self.sojourns[profile].get_or_insert_with(|| self.dynamics.sojourn_size(profile));
    }

    /// Each block is built once. An entry that is placed only points to its ball.
    pub fn cost(&self) -> Cost {
        let built: f64 = self.transfers.iter().chain(&self.sojourns).flatten().sum();
        let placed = Cost { seconds: 2e-8 * self.entries, bytes: 40.0 * self.entries };
        Cost::of_balls(1.5 * built, 6.0 * built, self.dynamics.precision()) + placed
    }
}
