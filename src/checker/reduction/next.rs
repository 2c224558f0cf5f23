//! The monitor of `X I f`: no step until I begins, and then one into f before it ends.

use qctmc_spec::StateSet;

use super::plan::{Duration, Fate, Mode, Monitor};
use super::time::{Time, Window};

pub struct Next<'q> {
    target: &'q StateSet,
    /// The last is the interval. There is none if it has no length, since almost no path meets it then.
    durations: Vec<Duration>,
}

impl<'q> Next<'q> {
    pub fn new(window: &Window, target: &'q StateSet) -> Self {
        if !window.has_length() {
            return Next { target, durations: Vec::new() };
        }
        let before = (window.lower > Time::zero()).then(|| Duration::Finite(window.lower.to_f64()));
        let during =
            window.upper.as_ref().map_or(Duration::Forever, |upper| Duration::Finite(upper.since(&window.lower)));
        Next { target, durations: before.into_iter().chain([during]).collect() }
    }
}

impl Monitor for Next<'_> {
    fn durations(&self) -> Vec<Duration> {
        self.durations.clone()
    }

    fn cross(&self, boundary: usize, _: usize, mode: Mode) -> Fate<Mode> {
        match mode {
            Mode::Frozen => Fate::Accepted,
            _ if boundary == self.durations.len() => Fate::Lost,
            _ => Fate::Next(mode),
        }
    }

    fn step(&self, stage: usize, _: u64, to: usize) -> Option<Mode> {
        (stage + 1 == self.durations.len() && self.target.contains(to)).then_some(Mode::Frozen)
    }
}
