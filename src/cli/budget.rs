//! The flags that bound a run, and its progress bar.

use std::io::IsTerminal;
use std::sync::{Arc, Mutex, PoisonError};
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressStyle};
use qctmc::spec::Budget;

use super::interrupt;
use super::status::{Error, Status};

/// How long past the deadline the engines have to stop by themselves, which keeps the answers found so far.
const GRACE: Duration = Duration::from_secs(1);
/// Work shorter than this shows no progress bar.
const QUIET: Duration = Duration::from_millis(700);
const BAR_STEPS: u64 = 1000;

#[derive(clap::Args, Clone)]
#[command(next_help_heading = "Limits")]
pub struct Limits {
    /// Stop after this many seconds
    #[arg(long, value_name = "SECONDS", value_parser = parse_positive)]
    timeout: Option<f64>,

    /// Refuse work that is estimated to need more memory
    #[arg(long, value_name = "GIB", value_parser = parse_positive, default_value_t = Budget::default().max_memory_gib)]
    max_memory: f64,

    /// Refuse work that is estimated to take longer
    #[arg(long, value_name = "HOURS", value_parser = parse_positive, default_value_t = Budget::default().max_hours)]
    max_hours: f64,
}

pub fn parse_positive(text: &str) -> Result<f64, String> {
    text.parse().ok().filter(|value: &f64| *value > 0.0).ok_or_else(|| "expected a number above 0".into())
}

impl Limits {
    /// Starts the clock of `--timeout`. Call it once, before reading any file.
    pub fn start(&self) -> Budget {
        let timeout = self.timeout.and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
        let mut budget = Budget::default();
        budget.deadline = timeout.and_then(|timeout| Instant::now().checked_add(timeout));
        (budget.max_memory_gib, budget.max_hours) = (self.max_memory, self.max_hours);
        if let Some(timeout) = timeout {
            // Reading a file, or one operation on huge numbers, cannot look at the clock.
            std::thread::spawn(move || {
                std::thread::sleep(timeout.saturating_add(GRACE));
                let status = Error::new(Status::NoAnswer, "the time set by --timeout ran out").report();
                interrupt::exit_now(status as i32);
            });
        }
        budget
    }
}

/// A progress bar on standard error, if that is a terminal and the work is long. Dropping it clears it.
pub struct Progress(Option<Arc<Meter>>);

struct Meter {
    label: String,
    started: Instant,
    bar: Mutex<Option<ProgressBar>>,
}

impl Progress {
    pub fn new(label: &str) -> Progress {
        let meter = || Arc::new(Meter { label: label.into(), started: Instant::now(), bar: Mutex::new(None) });
        Progress(std::io::stderr().is_terminal().then(meter))
    }

    /// Shows the finished fraction, from 0 to 1.
    pub fn set(&self, fraction: f64) {
        self.0.iter().for_each(|meter| meter.set(fraction));
    }

    /// A copy of `budget` that reports to this bar.
    pub fn watch(&self, budget: &Budget) -> Budget {
        let mut budget = budget.clone();
        if let Some(meter) = self.0.clone() {
            budget.progress = Some(Arc::new(move |fraction| meter.set(fraction)));
        }
        budget
    }
}

impl Meter {
    fn set(&self, fraction: f64) {
        if self.started.elapsed() < QUIET {
            return;
        }
        let mut bar = self.bar.lock().unwrap_or_else(PoisonError::into_inner);
        let bar = bar.get_or_insert_with(|| {
            let style =
                ProgressStyle::with_template("{msg} {wide_bar} {percent:>3}% {elapsed}").expect("a valid template");
            ProgressBar::new(BAR_STEPS).with_style(style).with_message(self.label.clone()).with_elapsed(QUIET)
        });
        bar.set_position((fraction * BAR_STEPS as f64) as u64);
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        let bar = self.0.as_ref().and_then(|meter| meter.bar.lock().ok()?.take());
        bar.iter().for_each(ProgressBar::finish_and_clear);
    }
}
