//! Shares the fuzzer's time between fresh inputs and mutations.
//!
//! One case in a hundred costs as much as all the others, and covers the most code. Left alone, libFuzzer would keep
//! those and mutate little else. The clock only chooses inputs here: what an input is tested for never depends on it.

use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::Duration;

/// The share of the time that goes to fresh inputs, which are of every size.
const FRESH_SHARE: f64 = 0.4;
/// An input is not mutated if it has taken this many times as long as a typical fresh one.
const SLOWEST_PARENT: f64 = 2.0;

pub struct Pace {
    is_running_fresh: bool,
    fresh_seconds: f64,
    mutated_seconds: f64,
    fresh_inputs: u32,
    /// The sum of the logarithms of their times, whose mean a few slow cases hardly move.
    fresh_logarithms: f64,
}

static PACE: Mutex<Pace> = Mutex::new(Pace {
    is_running_fresh: false,
    fresh_seconds: 0.0,
    mutated_seconds: 0.0,
    fresh_inputs: 0,
    fresh_logarithms: 0.0,
});

pub fn pace() -> MutexGuard<'static, Pace> {
    PACE.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Pace {
    /// Decides whether the next input is a fresh one.
    pub fn takes_fresh(&mut self, has_parent: bool) -> bool {
        let is_due = self.fresh_seconds <= FRESH_SHARE * (self.fresh_seconds + self.mutated_seconds);
        self.is_running_fresh = is_due || !has_parent;
        self.is_running_fresh
    }

    /// Notes the time of an input, and tells whether it is quick enough to be mutated.
    pub fn record(&mut self, time: Duration) -> bool {
        let seconds = time.as_secs_f64().max(1e-6);
        if std::mem::take(&mut self.is_running_fresh) {
            self.fresh_seconds += seconds;
            self.fresh_inputs += 1;
            self.fresh_logarithms += seconds.ln();
        } else {
            self.mutated_seconds += seconds;
        }
        self.fresh_inputs == 0
            || seconds <= SLOWEST_PARENT * (self.fresh_logarithms / f64::from(self.fresh_inputs)).exp()
    }
}
