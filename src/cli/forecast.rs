//! The note before a long run: how long it will take, and how to get an answer sooner.

use std::sync::{Arc, Mutex, PoisonError};
use std::time::{Duration, Instant};

use qctmc::spec::Budget;

use super::status::note;

/// A run that is estimated to take this many seconds is announced.
const LONG_SECONDS: f64 = 10.0;
/// It is announced again if its estimate grows by this factor.
const NEWSWORTHY_GROWTH: f64 = 3.0;
/// An engine's first estimate assumes no early end, which most stiff models have. So the note waits this long.
const TRIAL: Duration = Duration::from_secs(1);

#[derive(Clone, Copy)]
pub enum Runner {
    Checker,
    Oracle,
}

impl Runner {
    pub fn name(self) -> &'static str {
        match self {
            Runner::Checker => "checker",
            Runner::Oracle => "oracle",
        }
    }

    fn advice(self) -> &'static str {
        match self {
            Runner::Checker => "a shorter time bound or a smaller model takes less; --timeout keeps the answers so far",
            Runner::Oracle => "--engine checker gives an estimate sooner, and fewer --digits a proof",
        }
    }

    /// Has a long run of this engine on the question with this title announced.
    pub fn announcing(self, title: String, mut budget: Budget) -> Budget {
        let (started, latest, least) = (Instant::now(), 0.0, LONG_SECONDS);
        let announcer = Arc::new(Mutex::new(Announcer { runner: self, title, started, latest, least }));
        let (hearing, listener) = (announcer.clone(), budget.forecast.take());
        budget.forecast = Some(Arc::new(move |seconds| {
            listener.iter().for_each(|listener| listener(seconds));
            hearing.lock().unwrap_or_else(PoisonError::into_inner).update(Some(seconds));
        }));
        let listener = budget.progress.take();
        budget.progress = Some(Arc::new(move |fraction| {
            listener.iter().for_each(|listener| listener(fraction));
            announcer.lock().unwrap_or_else(PoisonError::into_inner).update(None);
        }));
        budget
    }
}

struct Announcer {
    runner: Runner,
    title: String,
    started: Instant,
    /// The engine's latest estimate, and the least that is worth a note, in seconds.
    latest: f64,
    least: f64,
}

impl Announcer {
    fn update(&mut self, estimate: Option<f64>) {
        self.latest = estimate.unwrap_or(self.latest);
        if self.latest >= self.least && self.started.elapsed() >= TRIAL {
            self.least = self.latest * NEWSWORTHY_GROWTH;
            let (engine, duration, title) = (self.runner.name(), rough_duration(self.latest), &self.title);
            note(format_args!("note: the {engine} needs about {duration} for {title}\n  {}", self.runner.advice()));
        }
    }
}

pub fn rough_duration(seconds: f64) -> String {
    match seconds {
        ..100.0 => format!("{} s", seconds.ceil()),
        100.0..6000.0 => format!("{:.0} min", seconds / 60.0),
        6000.0..1e8 => format!("{:.1} h", seconds / 3600.0),
        _ => format!("{:.0e} h", seconds / 3600.0),
    }
}
