//! How far a result can move when the lengths of its stages change. All norms of states are trace norms.
//!
//! No stage enlarges a state, and within a stage a state x moves at a speed of at most Λ‖x‖. So changing the length of
//! one stage by δ moves the final state by at most δ·Λ·‖start‖, and such changes add up.

use qctmc_spec::{ExprId, Model};

use crate::proof::ball::{Ball, Mag};
use crate::proof::model::Dynamics;
use crate::proof::reward::{Earning, Horizon};
use crate::proof::system::is_diagonal;

/// For a final state, and so for its trace and for each of its entries. `shift` is the sum of the changes.
pub(crate) fn of_state(dynamics: &Dynamics<'_>, shift: Mag) -> Mag {
    speed(dynamics) * start_size(dynamics) * shift
}

/// For a reward at a time, or up to a time.
pub(crate) fn of_reward(dynamics: &Dynamics<'_>, earning: &Earning, shift: Mag) -> Mag {
    let observable = observable_size(dynamics, earning);
    match earning.horizon {
        // The integral gains or loses a piece of that length.
        Horizon::UpTo(_) => observable * start_size(dynamics) * shift,
        _ => observable * of_state(dynamics, shift),
    }
}

/// Λ. The commutator with H is at most 2‖H‖‖x‖. A jump takes away at most ‖L‖²‖x‖, and brings at most as much.
fn speed(dynamics: &Dynamics<'_>) -> Mag {
    let Model { hamiltonians, jumps, .. } = dynamics.model;
    // The Frobenius norm is at least the operator norm of a matrix, and of its Hermitian part.
    let squared_norm = |id: ExprId| {
        let squares = dynamics.values().matrix(id).entries().map(|(_, _, entry)| entry.magnitude() * entry.magnitude());
        squares.fold(Mag::ZERO, |sum, square| sum + square)
    };
    let mut half = Mag::ZERO;
    for hamiltonian in hamiltonians {
        half += squared_norm(hamiltonian.matrix.id).sqrt();
    }
    for jump in jumps {
        half += squared_norm(jump.rate.id).sqrt() * squared_norm(jump.operator.id);
    }
    half.shifted(1)
}

/// At least the norm of the model's start, which need not be positive, and at least 1, that of any other start.
///
/// The matrix of a coordinate has the norm 1 on the diagonal, and 2 off it.
fn start_size(dynamics: &Dynamics<'_>) -> Mag {
    let size = |(coordinate, value): (usize, Ball)| {
        let is_diagonal = is_diagonal(coordinate, dynamics.model.dimension);
        value.magnitude().shifted(if is_diagonal { 0 } else { 1 })
    };
    dynamics.start_coordinates().into_iter().map(size).fold(Mag::ZERO, |sum, size| sum + size)
}

/// At least the reading of any state of norm 1, none of whose coordinates is above 1.
fn observable_size(dynamics: &Dynamics<'_>, earning: &Earning) -> Mag {
    let in_state = |state: usize| {
        let weights = dynamics.weights(earning.observable.terms(state));
        weights.iter().fold(Mag::ZERO, |sum, (_, weight)| sum + weight.magnitude())
    };
    (0..dynamics.model.states.len()).map(in_state).fold(Mag::ZERO, Mag::max)
}
