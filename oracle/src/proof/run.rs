//! What one run of a plan has found.

use std::collections::{BTreeMap, BTreeSet};

use qctmc_spec::{Budget, Failure};

use super::ball::{Ball, Mag};
use super::system::is_diagonal;
use crate::steering::meter::Cost;

/// What a run is to find.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Goal {
    /// The diagonal of the final state.
    Trace,
    /// All of the final state.
    Blocks,
    /// The trace of the final state, as a linear form in the start.
    Effect,
}

/// The result of a run: the true vector is within `error`, in the 1-norm, of one in the balls.
pub(crate) struct Run {
    /// Coordinates as `state·d² + c`, with their values. All others are exactly zero, or were not asked for. A tilted
    /// run has only their sum.
    pub(super) entries: Vec<(usize, Ball)>,
    pub error: Mag,
    pub(super) dimension: usize,
    pub precision: u32,
    /// What the run is estimated to have taken, and what it was estimated to take before it began.
    pub seconds: f64,
    pub foreseen: f64,
    pub is_tilted: bool,
    /// Why the run was cut short, if it was.
    pub refusal: Option<Failure>,
}

impl Run {
    pub fn trace(&self) -> Ball {
        let mut sum = Ball::zero(self.precision);
        let diagonal = self.entries.iter().filter(|(coordinate, _)| is_diagonal(*coordinate, self.dimension));
        diagonal.for_each(|(_, value)| sum += value);
        sum.widened(self.error)
    }

    /// The states that have a coordinate, ascending, each with all of its coordinates.
    pub fn blocks(&self, budget: &Budget) -> Result<Vec<(usize, Vec<Ball>)>, Failure> {
        let size = self.dimension * self.dimension;
        let states: BTreeSet<usize> = self.entries.iter().map(|(coordinate, _)| coordinate / size).collect();
        // The blocks are dense even where the run was sparse, and each coordinate becomes the four ends of an entry.
        let coordinates = states.len() as f64 * size as f64;
        Cost::of_balls(5.0 * coordinates, 5.0 * coordinates, self.precision).admit(budget)?;
        let mut blocks = BTreeMap::new();
        for (coordinate, value) in &self.entries {
            let block = blocks.entry(coordinate / size).or_insert_with(|| vec![Ball::zero(self.precision); size]);
            block[coordinate % size] += &value.clone().widened(self.error);
        }
        Ok(blocks.into_iter().collect())
    }
}
