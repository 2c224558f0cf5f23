//! The progress bar of long work.

use std::io::IsTerminal;
use std::sync::{Arc, Mutex, PoisonError};
use std::time::{Duration, Instant};

use indicatif::{HumanCount, ProgressBar, ProgressStyle};
use qctmc::spec::Budget;

use super::forecast::{Announcer, Forecast, Runner, rough_duration};
use super::supervisor::worker;

/// Work shorter than this shows no progress bar.
const QUIET: Duration = Duration::from_millis(700);
/// A bar is moved at most this often.
const FRAME: Duration = Duration::from_millis(50);
const BAR_STEPS: u64 = 1000;

/// A progress bar on standard error, if that is a terminal and the work is long. Dropping it clears it.
pub struct Progress {
    forecast: Arc<Forecast>,
    meter: Option<Arc<Meter>>,
}

struct Meter {
    label: String,
    forecast: Arc<Forecast>,
    last_moved: Mutex<Option<Instant>>,
}

impl Progress {
    pub fn new(label: &str) -> Progress {
        let forecast = Arc::new(Forecast::starting_now());
        let is_shown = worker::reports_progress() || std::io::stderr().is_terminal();
        let meter = || Meter { label: label.into(), forecast: forecast.clone(), last_moved: Mutex::new(None) };
        Progress { meter: is_shown.then(meter).map(Arc::new), forecast }
    }

    /// Gives `work` a budget that shows an engine's progress on a question, and announces a long run.
    pub fn of_engine<T>(engine: Runner, title: String, budget: &Budget, work: impl FnOnce(&Budget) -> T) -> T {
        let progress = Progress::new(engine.name());
        work(&progress.listening(budget, Some(Arc::new(Announcer::new(engine, title)))))
    }

    /// A copy of `budget` that shows the count of states found. Their total is unknown, so there is no bar.
    pub fn count_states(&self, budget: &Budget) -> Budget {
        let mut budget = budget.clone();
        if let Some(meter) = self.meter.clone() {
            let show =
                move |states| meter.show(|| (format!("{}: {} states", meter.label, HumanCount(states as u64)), None));
            budget.states_found = Some(Arc::new(show));
        }
        budget
    }

    /// Shows the finished fraction, from 0 to 1.
    pub fn set(&self, fraction: f64) {
        self.meter.iter().for_each(|meter| meter.set(fraction));
    }

    /// A copy of `budget` that reports to this bar.
    pub fn watch(&self, budget: &Budget) -> Budget {
        self.listening(budget, None)
    }

    fn listening(&self, budget: &Budget, announcer: Option<Arc<Announcer>>) -> Budget {
        let mut budget = budget.clone();
        let (forecast, hearing) = (self.forecast.clone(), announcer.clone());
        budget.forecast = Some(Arc::new(move |seconds| {
            forecast.revise(seconds);
            hearing.iter().for_each(|announcer| announcer.consider(&forecast));
        }));
        let (forecast, meter) = (self.forecast.clone(), self.meter.clone());
        budget.progress = Some(Arc::new(move |fraction| {
            meter.iter().for_each(|meter| meter.set(fraction));
            // An estimate that came too early for a note may not be repeated.
            announcer.iter().for_each(|announcer| announcer.consider(&forecast));
        }));
        budget
    }
}

impl Meter {
    fn set(&self, fraction: f64) {
        self.show(|| {
            let left = time_left(self.forecast.elapsed(), self.forecast.end(), fraction);
            let label = self.label.clone() + &left.map_or(String::new(), |left| format!(", about {left} left"));
            (label, Some((fraction * BAR_STEPS as f64) as u64))
        });
    }

    fn show(&self, frame: impl FnOnce() -> (String, Option<u64>)) {
        if self.forecast.started.elapsed() < QUIET {
            return;
        }
        let mut last_moved = self.last_moved.lock().unwrap_or_else(PoisonError::into_inner);
        if last_moved.is_none_or(|moment| moment.elapsed() >= FRAME) {
            *last_moved = Some(Instant::now());
            show_bar(Some(frame()));
        }
    }
}

/// By the engine's own estimate, which knows of the runs to come. Without one, or past it, by the pace so far.
fn time_left(elapsed: f64, foreseen_end: f64, fraction: f64) -> Option<String> {
    if foreseen_end > elapsed {
        return Some(rough_duration(foreseen_end - elapsed));
    }
    (fraction > 0.0 && fraction < 1.0).then(|| rough_duration(elapsed * (1.0 - fraction) / fraction))
}

impl Drop for Progress {
    fn drop(&mut self) {
        if self.meter.as_ref().is_some_and(|meter| meter.last_moved.lock().is_ok_and(|moved| moved.is_some())) {
            show_bar(None);
        }
    }
}

/// A bar's label and its position, if it has one; or `None` to clear it.
pub type BarState = Option<(String, Option<u64>)>;

static BAR: Mutex<Option<ProgressBar>> = Mutex::new(None);

/// Draws the bar, or has the supervisor draw it.
pub fn show_bar(state: BarState) {
    if worker::is_worker() {
        return worker::show_bar(state);
    }
    let mut bar = BAR.lock().unwrap_or_else(PoisonError::into_inner);
    let Some((label, position)) = state else { return bar.take().iter().for_each(ProgressBar::finish_and_clear) };
    let bar = bar.get_or_insert_with(|| {
        let template =
            if position.is_some() { "{msg} {wide_bar} {percent:>3}% {elapsed}" } else { "{msg} in {elapsed}" };
        let style = ProgressStyle::with_template(template).expect("a valid template");
        ProgressBar::new(BAR_STEPS).with_style(style).with_elapsed(QUIET)
    });
    bar.set_message(label);
    bar.set_position(position.unwrap_or_default());
}

/// Takes the bar off the terminal while `write` writes there.
pub fn without_bar<T>(write: impl FnOnce() -> T) -> T {
    let bar = BAR.lock().unwrap_or_else(PoisonError::into_inner).clone();
    match bar {
        Some(bar) => bar.suspend(write),
        None => write(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_time_left_follows_the_estimate_and_then_the_pace() {
        let left = |fraction| time_left(20.0, 15.0, fraction);
        assert_eq!(time_left(20.0, 50.0, 0.8), Some("30 s".into()));
        assert_eq!([0.8, 0.1].map(left), [Some("5 s".into()), Some("3 min".into())]);
        assert_eq!([0.0, f64::NAN].map(left), [None, None]);
    }
}
