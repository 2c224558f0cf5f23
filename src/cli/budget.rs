//! The flags that bound a run.

use std::time::{Duration, Instant};

use qctmc::spec::Budget;

use super::memory;

#[derive(clap::Args, Clone)]
#[command(next_help_heading = "Limits")]
pub struct Limits {
    /// Stop after this many seconds, and keep the answers so far
    #[arg(long, value_name = "SECONDS", value_parser = parse_positive)]
    timeout: Option<f64>,

    /// Refuse work that is estimated to need more memory, or more than the system allows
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
    /// The moment at which `--timeout` runs out, counted from now.
    pub fn deadline(&self) -> Option<Instant> {
        Instant::now().checked_add(Duration::try_from_secs_f64(self.timeout?).ok()?)
    }

    /// Starts the clock of `--timeout`. Call it once, before reading any file.
    pub fn start(&self) -> Budget {
        let mut budget = Budget::default();
        (budget.deadline, budget.max_memory_gib, budget.max_hours) = (self.deadline(), self.max_memory, self.max_hours);
        if let Some((gib, cause)) = memory::available().filter(|(gib, _)| *gib < self.max_memory) {
            (budget.max_memory_gib, budget.memory_limited_by) = (gib, Some(cause));
        }
        budget
    }
}
