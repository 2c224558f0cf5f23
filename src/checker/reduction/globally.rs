//! The monitor of `G I f` for a bounded I: free until I begins, then confined to f until it ends.

use qctmc_spec::StateSet;

use super::plan::{Duration, Fate, Mode, Monitor};
use super::time::{Time, Window};

pub struct Globally<'q> {
    /// `None` for an empty interval, which asks nothing.
    holds: Option<&'q StateSet>,
    durations: Vec<Duration>,
    /// The boundary at which the interval begins. Whether its ends are closed matters to almost no path.
    begins: usize,
}

impl<'q> Globally<'q> {
    pub fn new(window: &Window, upper: &Time, holds: &'q StateSet) -> Self {
        if window.is_empty() {
            return Globally { holds: None, durations: Vec::new(), begins: 0 };
        }
        let before = (window.lower > Time::zero()).then(|| Duration::Finite(window.lower.to_f64()));
        let during = window.has_length().then(|| Duration::Finite(upper.since(&window.lower)));
        Globally {
            holds: Some(holds),
            durations: before.into_iter().chain(during).collect(),
            begins: before.iter().len(),
        }
    }

    /// `G<=1 true`, whose one stage is the whole chain.
    pub fn unconstrained() -> Self {
        Globally { holds: None, durations: vec![Duration::Finite(1.0)], begins: 0 }
    }

    fn allows(&self, stage: usize, state: usize) -> bool {
        stage < self.begins || self.holds.is_none_or(|holds| holds.contains(state))
    }
}

impl Monitor for Globally<'_> {
    fn durations(&self) -> Vec<Duration> {
        self.durations.clone()
    }

    fn cross(&self, boundary: usize, state: usize, mode: Mode) -> Fate<Mode> {
        match self.allows(boundary, state) {
            false => Fate::Lost,
            true if boundary == self.durations.len() => Fate::Accepted,
            true => Fate::Next(mode),
        }
    }

    fn step(&self, stage: usize, memory: u64, to: usize) -> Option<Mode> {
        self.allows(stage, to).then_some(Mode::Moving(memory))
    }
}
