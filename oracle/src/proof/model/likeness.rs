//! Which jumps, and which states, have the same operators. A large model has few that differ, and each block of its
//! generator is then built and stored once.

use std::collections::HashMap;

use qctmc_spec::{ExprId, Model};

use crate::proof::lists::Lists;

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

/// The *profiles* of states. Two have one profile if they have the same Hamiltonian and the same exits.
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
        let (mut known, mut sorted, mut key) = (HashMap::<Vec<u64>, u32>::new(), Vec::new(), Vec::new());
        for (exits, hamiltonian) in exits.iter().zip(hamiltonians) {
            exits.clone_into(&mut sorted);
            sorted.sort_unstable();
            key.clear();
            key.push(hamiltonian.map_or(u64::MAX, |id| id.index() as u64));
            key.extend(sorted.iter().map(|exit| 2 * u64::from(exit.kind) + u64::from(exit.is_self_jump)));
            let profile = known.get(&key).copied().unwrap_or_else(|| {
                let profile = profiles.hamiltonians.len() as u32;
                known.insert(key.clone(), profile);
                profiles.hamiltonians.push(hamiltonian);
                sorted.iter().for_each(|&exit| profiles.exits.push(exit));
                profiles.exits.close();
                profile
            });
            profiles.of.push(profile);
        }
        profiles
    }
}
