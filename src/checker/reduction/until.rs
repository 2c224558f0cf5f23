//! The monitor of a multiphase until: it remembers the set of phases that the path may be in.
//!
//! Phase k is in the set at time t if there are witnesses t0 < ... < t(k-1) <= t, and fk has held from t(k-1) up to
//! and including t. It can end at t if it was in the set just before t, and t is in Ik. So one instant moves each
//! phase on by one at most, and any stretch of time, however short, by any number. Before time 0 the set is {0},
//! which lets t0 be 0. Sets are bit masks, and the bit after the last phase stands for the target.

use super::plan::{Duration, Fate, Mode, Monitor};
use super::time::{Time, Window};

pub struct Until<F> {
    /// The mask of the phases that hold in a state.
    holding: F,
    target: u64,
    /// Time 0 and every end of an interval, ascending.
    cuts: Vec<Cut>,
}

struct Cut {
    /// The phases that may end at this instant.
    ending_at: u64,
    /// The phases that may end at any time between this cut and the next.
    ending_after: u64,
    /// The phases from which no interval is over once this instant is.
    viable: u64,
    until_next: Duration,
}

impl<F: Fn(usize) -> u64> Until<F> {
    pub fn new(windows: &[Window], holding: F) -> Self {
        let zero = Time::zero();
        let mut times: Vec<&Time> = windows.iter().flat_map(|w| w.upper.iter().chain([&w.lower])).collect();
        times.push(&zero);
        times.sort();
        times.dedup();
        let mask =
            |test: &dyn Fn(&Window) -> bool| windows.iter().rev().fold(0, |mask, w| 2 * mask + u64::from(test(w)));
        let cut = |(index, &time): (usize, &&Time)| Cut {
            ending_at: mask(&|window| window.contains(time)),
            ending_after: mask(&|window| window.lower <= *time && window.outlasts(time)),
            viable: u64::MAX << windows.iter().rposition(|window| !window.outlasts(time)).map_or(0, |over| over + 1),
            until_next: times.get(index + 1).map_or(Duration::Forever, |next| Duration::Finite(next.since(time))),
        };
        Until { holding, target: 1 << windows.len(), cuts: times.iter().enumerate().map(cut).collect() }
    }

    /// The set a moment after `phases` was the set, for a path that is in a state with the mask `holding`.
    fn settle(&self, cut: &Cut, mut phases: u64, holding: u64) -> Fate<Mode> {
        loop {
            let next = instant(phases, cut.ending_after, holding);
            if next & self.target != 0 {
                return Fate::Accepted;
            }
            if next == phases {
                let viable = phases & cut.viable;
                return if viable == 0 { Fate::Lost } else { Fate::Next(Mode::Moving(viable)) };
            }
            phases = next;
        }
    }
}

/// The set at an instant, from the set just before it.
fn instant(before: u64, ending: u64, holding: u64) -> u64 {
    (before | (before & ending) << 1) & holding
}

impl<F: Fn(usize) -> u64> Monitor for Until<F> {
    fn durations(&self) -> Vec<Duration> {
        self.cuts.iter().map(|cut| cut.until_next).collect()
    }

    fn cross(&self, boundary: usize, state: usize, mode: Mode) -> Fate<Mode> {
        match (mode, self.cuts.get(boundary)) {
            (Mode::Frozen, _) => Fate::Accepted,
            (Mode::Moving(_), None) => Fate::Lost,
            // Almost no path jumps at this very instant.
            (Mode::Moving(phases), Some(cut)) => {
                let holding = (self.holding)(state);
                self.settle(cut, instant(phases, cut.ending_at, holding), holding)
            }
        }
    }

    fn step(&self, stage: usize, phases: u64, to: usize) -> Option<Mode> {
        match self.settle(&self.cuts[stage], phases, (self.holding)(to)) {
            Fate::Next(mode) => Some(mode),
            Fate::Accepted => Some(Mode::Frozen),
            Fate::Lost => None,
        }
    }
}
