//! How long an engine expects to take, and the note before a long run, which tells how to get an answer sooner.

use std::sync::{Mutex, PoisonError};
use std::time::{Duration, Instant};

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
}

/// An engine's latest estimate for one piece of work. The note and the progress bar both read it.
pub struct Forecast {
    pub started: Instant,
    /// When the engine expects to be done, in seconds from the start.
    end: Mutex<f64>,
}

impl Forecast {
    pub fn starting_now() -> Forecast {
        Forecast { started: Instant::now(), end: Mutex::new(0.0) }
    }

    /// Told the seconds that the rest will take.
    pub fn revise(&self, seconds: f64) {
        *self.end.lock().unwrap_or_else(PoisonError::into_inner) = self.elapsed() + seconds;
    }

    pub fn elapsed(&self) -> f64 {
        self.started.elapsed().as_secs_f64()
    }

    pub fn end(&self) -> f64 {
        *self.end.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

/// Writes the note for one engine's work on one question.
pub struct Announcer {
    runner: Runner,
    title: String,
    /// The least estimate that is worth a note, in seconds.
    least: Mutex<f64>,
}

impl Announcer {
    pub fn new(runner: Runner, title: String) -> Announcer {
        Announcer { runner, title, least: Mutex::new(LONG_SECONDS) }
    }

    pub fn consider(&self, forecast: &Forecast) {
        let mut least = self.least.lock().unwrap_or_else(PoisonError::into_inner);
        let left = forecast.end() - forecast.elapsed();
        if left >= *least && forecast.started.elapsed() >= TRIAL {
            *least = left * NEWSWORTHY_GROWTH;
            let (engine, duration, title) = (self.runner.name(), rough_duration(left), &self.title);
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
