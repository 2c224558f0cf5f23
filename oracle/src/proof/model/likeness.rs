//! Which jumps, and which states, have the same operators. A large model has few that differ, and each block of its
//! generator is then built and stored once.

use std::collections::HashMap;

use qctmc_spec::{ExprId, Model};

use crate::proof::lists::Lists;

/// The table of profiles has at most 2 to this power of slots.
const MOST_SLOT_BITS: u32 = 22;

/// The *kinds* of jumps. Two are of one kind if they have the same operator and the same rate.
pub(super) struct Kinds {
    /// For each jump.
    pub of: Vec<u32>,
    /// The operator and the rate of each kind.
    pub factors: Vec<(ExprId, ExprId)>,
}

impl Kinds {
    pub fn new(model: &Model) -> Kinds {
        let (mut factors, mut known) = (Vec::new(), HashMap::new());
        // A rate mostly comes with the operator that it had the last time, and that spares the hash.
        let mut latest: Vec<Option<(ExprId, u32)>> = vec![None; model.nodes.len()];
        let of = model.jumps.iter().map(|jump| match latest[jump.rate.id.index()] {
            Some((operator, kind)) if operator == jump.operator.id => kind,
            _ => {
                let kind = *known.entry((jump.operator.id, jump.rate.id)).or_insert_with(|| {
                    factors.push((jump.operator.id, jump.rate.id));
                    factors.len() as u32 - 1
                });
                latest[jump.rate.id.index()] = Some((jump.operator.id, kind));
                kind
            }
        });
        Kinds { of: of.collect(), factors }
    }
}

/// A jump as its own state sees it.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Exit {
    pub kind: u32,
    pub is_self_jump: bool,
}

/// The *profiles* of states. Two share one only if they have the same Hamiltonian and the same exits.
pub(super) struct Profiles {
    /// For each state.
    pub of: Vec<u32>,
    /// For each profile. In dimension 1 a Hamiltonian has no effect, and is left out.
    pub hamiltonians: Vec<Option<ExprId>>,
    pub exits: Lists<Exit>,
}

impl Profiles {
    /// Only the jumps whose kind may fire count.
    pub fn new(model: &Model, kinds: &Kinds, may_fire: &[bool]) -> Profiles {
        let mut hamiltonians = vec![None; model.states.len()];
        for operator in model.hamiltonians.iter().filter(|_| model.dimension > 1) {
            hamiltonians[operator.state] = Some(operator.matrix.id);
        }
        let firing = model.jumps.iter().zip(&kinds.of).filter(|&(_, &kind)| may_fire[kind as usize]);
        let exits = firing.map(|(jump, &kind)| (jump.from, Exit { kind, is_self_jump: jump.from == jump.to }));
        let exits = Lists::grouped(model.states.len(), exits);

        let mut profiles = Profiles { of: Vec::new(), hamiltonians: Vec::new(), exits: Lists::empty(0) };
        // The table only suggests a profile, by a hash. One that another has displaced is merely built again.
        let slot_bits = (model.states.len().max(1).ilog2() + 4).min(MOST_SLOT_BITS);
        let (mut slots, mut sorted) = (vec![u32::MAX; 1 << slot_bits], Vec::new());
        for (exits, hamiltonian) in exits.iter().zip(hamiltonians) {
            exits.clone_into(&mut sorted);
            sorted.sort_unstable();
            let slot = &mut slots[(hash(hamiltonian, &sorted) >> (64 - slot_bits)) as usize];
            if !profiles.has(*slot as usize, hamiltonian, &sorted) {
                *slot = profiles.hamiltonians.len() as u32;
                profiles.hamiltonians.push(hamiltonian);
                sorted.iter().for_each(|&exit| profiles.exits.push(exit));
                profiles.exits.close();
            }
            profiles.of.push(*slot);
        }
        profiles
    }

    fn has(&self, profile: usize, hamiltonian: Option<ExprId>, exits: &[Exit]) -> bool {
        self.hamiltonians.get(profile).is_some_and(|&own| own == hamiltonian && self.exits[profile] == *exits)
    }
}

/// Its high bits are the good ones.
fn hash(hamiltonian: Option<ExprId>, exits: &[Exit]) -> u64 {
    let words = exits.iter().map(|exit| 2 * u64::from(exit.kind) + u64::from(exit.is_self_jump));
    let words = words.chain(hamiltonian.map(|id| id.index() as u64));
    words.fold(0, |hash: u64, word| (hash.rotate_left(23) ^ (word + 1)).wrapping_mul(0x9e37_79b9_7f4a_7c15))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::proof::exponential::testing::model;

    #[test]
    fn a_profile_is_taken_only_by_a_state_with_its_operators() {
        let model =
            model("dimension: 2, states: [a], hamiltonian: {a: Z}, jumps: [{from: a, to: a}], initial: {a: I/2}");
        let profiles = Profiles::new(&model, &Kinds::new(&model), &[true]);
        let (hamiltonian, exit) = (Some(model.hamiltonians[0].matrix.id), Exit { kind: 0, is_self_jump: true });
        assert!(profiles.has(0, hamiltonian, &[exit]));
        assert!(!profiles.has(0, None, &[exit]));
        assert!(!profiles.has(0, hamiltonian, &[Exit { is_self_jump: false, ..exit }]));
    }
}
