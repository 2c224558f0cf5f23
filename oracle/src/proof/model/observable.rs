//! What a reward or a share counts in each state, as terms that balls and exact algebra each evaluate.

use qctmc_spec::{ExprId, Model, Reward};

use crate::proof::lists::Lists;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Term {
    Identity,
    /// The Hermitian part of a matrix.
    Operator(ExprId),
    /// The real part of `weight`, times L†L of the jump with this index.
    Jump {
        jump: usize,
        weight: ExprId,
    },
}

/// A Hermitian operator for each state.
pub(crate) struct Observable(Lists<Term>);

impl Observable {
    /// The identity in some states, and 0 in the others.
    pub fn indicator(model: &Model, holds: impl Fn(usize) -> bool) -> Observable {
        Observable((0..model.states.len()).map(|state| holds(state).then_some(Term::Identity)).collect())
    }

    /// What the states earn.
    pub fn of_states(model: &Model, reward: &Reward) -> Observable {
        Observable(Lists::grouped(model.states.len(), state_terms(reward)))
    }

    /// The rate at which states and jumps earn.
    pub fn of_states_and_jumps(model: &Model, reward: &Reward) -> Observable {
        let jump_terms =
            reward.jumps.iter().map(|&(jump, weight)| (model.jumps[jump].from, Term::Jump { jump, weight: weight.id }));
        Observable(Lists::grouped(model.states.len(), state_terms(reward).chain(jump_terms)))
    }

    pub fn terms(&self, state: usize) -> &[Term] {
        &self.0[state]
    }
}

fn state_terms(reward: &Reward) -> impl Iterator<Item = (usize, Term)> + Clone {
    reward.states.iter().map(|operator| (operator.state, Term::Operator(operator.matrix.id)))
}
