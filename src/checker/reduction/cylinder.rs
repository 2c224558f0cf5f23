//! The monitor of a cylinder set. Each sojourn has its own clock: a path that has made its step is frozen until the
//! stage ends, and then begins the next sojourn together with all others.

use super::plan::{Duration, Fate, Mode, Monitor};
use super::time::{Time, Window};

pub struct Cylinder {
    /// `None` if a sojourn has an interval of no length, which almost no path meets.
    first: Option<usize>,
    /// Each stage, with the state to step to during it; none while the interval has not begun.
    stages: Vec<(Duration, Option<usize>)>,
}

impl Cylinder {
    pub fn new(states: &[usize], windows: &[Window]) -> Self {
        let mut stages = Vec::new();
        for (window, &next) in windows.iter().zip(&states[1..]) {
            if window.lower > Time::zero() {
                stages.push((Duration::Finite(window.lower.to_f64()), None));
            }
            let length = window.upper.as_ref().map(|upper| upper.since(&window.lower));
            stages.push((length.map_or(Duration::Forever, Duration::Finite), Some(next)));
        }
        Cylinder { first: windows.iter().all(Window::has_length).then_some(states[0]), stages }
    }
}

impl Monitor for Cylinder {
    fn durations(&self) -> Vec<Duration> {
        self.stages.iter().map(|stage| stage.0).collect()
    }

    fn cross(&self, boundary: usize, state: usize, mode: Mode) -> Fate<Mode> {
        let goes_on = match boundary.checked_sub(1) {
            None => self.first == Some(state),
            Some(stage) => self.stages[stage].1.is_none() || mode == Mode::Frozen,
        };
        match goes_on {
            false => Fate::Lost,
            true if boundary == self.stages.len() => Fate::Accepted,
            true => Fate::Next(Mode::START),
        }
    }

    fn step(&self, stage: usize, _: u64, to: usize) -> Option<Mode> {
        (self.stages[stage].1 == Some(to)).then_some(Mode::Frozen)
    }
}
