//! The order in which the states of a classical chain are best eliminated incompletely: against its drift.
//!
//! A path that strays among the eliminated states then soon comes back, near where it left. So the few entries that
//! incomplete factors keep hold nearly all of the flow, however long the way downstream is.

use std::collections::VecDeque;

use super::matrix::Matrix;
use super::scalar::Scalar;
use crate::proof::lists::Lists;
use crate::steering::refine::arbitrary_fractions;

/// Probabilities are sorted into so many ranks. There is one more for 0, and one for 1.
const RANKS: usize = 16;
/// A probability this near to 0 or 1 counts as that.
const NEGLIGIBLE: f32 = 1e-4;

pub(super) struct Flow {
    /// Whether a column, and not a row, holds the jumps from a state.
    pub is_forward: bool,
    /// For each state, where its next jump leads, and how likely that is.
    jumps: Lists<(u32, f32)>,
}

impl Flow {
    pub fn new<T: Scalar>(matrix: &Matrix<T>) -> Flow {
        let (size, values) = (matrix.size(), matrix.values.iter().map(T::to_f64).collect::<Vec<_>>());
        let entries =
            matrix.entries.pairs().map(|(row, &(column, index))| (row, column as usize, values[index as usize]));
        let (mut exits, mut row_sums, mut column_sums) = (vec![0.0; size], vec![0.0; size], vec![0.0; size]);
        for (row, column, value) in entries.clone() {
            exits[row] -= if row == column { value } else { 0.0 };
            row_sums[row] += value;
            column_sums[column] += value;
        }
        // No state sends out more than it loses.
        let surplus = |sums: &[f64]| sums.iter().zip(&exits).map(|(sum, exit)| (sum / exit).max(0.0)).sum::<f64>();
        let is_forward = surplus(&column_sums) < surplus(&row_sums);
        let jumps = entries.filter(|(row, column, _)| row != column).map(|(row, column, rate)| {
            let (from, to) = if is_forward { (column, row) } else { (row, column) };
            (from, (to as u32, (rate / exits[from]) as f32))
        });
        Flow { is_forward, jumps: Lists::grouped(size, jumps) }
    }

    /// All states. The list grows from its end, each time by a state that is most likely to jump into it or to leave.
    pub fn upstream_first(&self) -> Vec<usize> {
        let size = self.jumps.len();
        let sources = self.jumps.pairs().map(|(from, &(to, chance))| (to as usize, (from as u32, chance)));
        let sources = Lists::grouped(size, sources);
        let leak = |jumps: &[(u32, f32)]| 1.0 - jumps.iter().map(|&(_, chance)| chance).sum::<f32>();
        let mut chances: Vec<f32> =
            self.jumps.iter().map(leak).map(|leak| if leak > NEGLIGIBLE { leak } else { 0.0 }).collect();
        chances[self.likely_state()] = 1.0;
        let mut queues = vec![VecDeque::new(); RANKS + 2];
        (0..size).for_each(|state| queues[rank(chances[state])].push_back(state as u32));
        let (mut order, mut is_listed) = (Vec::with_capacity(size), vec![false; size]);
        while let Some(state) = queues.iter_mut().rev().find_map(VecDeque::pop_front) {
            if std::mem::replace(&mut is_listed[state as usize], true) {
                continue;
            }
            order.push(state as usize);
            for &(source, chance) in sources[state as usize].iter().filter(|(source, _)| !is_listed[*source as usize]) {
                let before = rank(chances[source as usize]);
                chances[source as usize] += chance;
                let after = rank(chances[source as usize]);
                if after > before {
                    queues[after].push_back(source);
                }
            }
        }
        order.reverse();
        order
    }

    /// Where a random path is after as many jumps as there are states.
    fn likely_state(&self) -> usize {
        arbitrary_fractions(5).take(self.jumps.len()).fold(0, |state, fraction| {
            let mut left = fraction.abs() as f32;
            let taken = self.jumps[state].iter().find(|&&(_, chance)| {
                left -= chance;
                left < 0.0
            });
            taken.map_or(state, |&(to, _)| to as usize)
        })
    }
}

fn rank(chance: f32) -> usize {
    if chance >= 1.0 - NEGLIGIBLE { RANKS + 1 } else { (chance * RANKS as f32).ceil() as usize }
}
