//! One fraction for all the runs of a question.

use std::sync::{Arc, Mutex};

use crate::Options;

/// Whether a run is the last shows only once it is over. So each takes this share of what is left.
const SHARE: f64 = 0.9;

#[derive(Default)]
struct Progress {
    /// Where the current run began.
    base: f64,
    /// How far that run has come.
    within: f64,
}

impl Progress {
    /// A fraction that falls belongs to a new run.
    fn advance(&mut self, fraction: f64) -> f64 {
        if fraction < self.within {
            self.base = self.overall();
        }
        self.within = fraction;
        self.overall()
    }

    fn overall(&self) -> f64 {
        self.base + SHARE * (1.0 - self.base) * self.within
    }
}

/// The same options, with reports of progress that never fall.
pub(crate) fn monotone(options: &Options) -> Options {
    let mut options = options.clone();
    if let Some(report) = options.budget.progress.take() {
        let progress = Mutex::new(Progress::default());
        options.budget.progress = Some(Arc::new(move |fraction| {
            report(progress.lock().map_or(fraction, |mut progress| progress.advance(fraction)));
        }));
    }
    options
}
