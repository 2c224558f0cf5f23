//! How much an engine may spend on a question, and the ways in which it may not answer.

use std::fmt;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Instant;

use crate::Diagnostic;

const GIB: f64 = (1u64 << 30) as f64;
/// Marks a contradiction. [`Failure`] is closed, so that kind cannot have a variant of its own.
const CONTRADICTION: &str = "FAULT IN THE ORACLE, please report it: ";

/// Why an engine has no answer.
#[derive(Clone, Debug, PartialEq)]
pub enum Failure {
    /// The model is not a quantum CTMC.
    Invalid(Diagnostic),
    /// The question is valid, but this engine cannot resolve it. See also [`Failure::is_contradiction`].
    GaveUp(String),
    /// The work would pass, or has passed, a limit of the [`Budget`].
    Limit(String),
}

impl Failure {
    /// The failure of an oracle whose proofs contradict each other.
    #[doc(hidden)]
    pub fn contradiction(details: impl fmt::Display) -> Failure {
        Failure::GaveUp(format!("{CONTRADICTION}{details}"))
    }

    /// Whether two proofs of the oracle contradict each other. That is a fault in qctmc and no limit of it, so it
    /// must fail whatever test meets it.
    pub fn is_contradiction(&self) -> bool {
        matches!(self, Failure::GaveUp(reason) if reason.starts_with(CONTRADICTION))
    }
}

impl fmt::Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Failure::Invalid(diagnostic) => diagnostic.fmt(f),
            Failure::GaveUp(reason) | Failure::Limit(reason) => f.write_str(reason),
        }
    }
}

impl std::error::Error for Failure {}

/// Limits on one engine's work, and where it reports progress.
#[derive(Clone)]
#[non_exhaustive]
pub struct Budget {
    /// Work stops soon after this moment.
    pub deadline: Option<Instant>,
    /// Work that is estimated to need more memory than this many GiB is not started.
    pub max_memory_gib: f64,
    /// What has set that limit, if the system has and `--max-memory` cannot raise it.
    #[doc(hidden)]
    pub memory_limited_by: Option<&'static str>,
    /// Work that is estimated to take more than this many hours is not started.
    pub max_hours: f64,
    /// Receives the finished fraction, from 0 to 1, of the current piece of work.
    pub progress: Option<Arc<dyn Fn(f64) + Send + Sync>>,
    /// Receives the seconds that the rest of a question is estimated to take, with all its runs.
    #[doc(hidden)]
    pub forecast: Option<Arc<dyn Fn(f64) + Send + Sync>>,
    /// Receives the number of states that an exploration has found so far.
    #[doc(hidden)]
    pub states_found: Option<Arc<dyn Fn(usize) + Send + Sync>>,
    /// Once another thread sets this, work stops as it does at the deadline.
    #[doc(hidden)]
    pub cancelled: Option<Arc<AtomicBool>>,
}

impl Default for Budget {
    fn default() -> Self {
        let (deadline, memory_limited_by, progress, forecast, states_found, cancelled) = Default::default();
        let (max_memory_gib, max_hours) = (8.0, 6.0);
        Budget { deadline, max_memory_gib, memory_limited_by, max_hours, progress, forecast, states_found, cancelled }
    }
}

impl fmt::Debug for Budget {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Budget")
            .field("deadline", &self.deadline)
            .field("max_memory_gib", &self.max_memory_gib)
            .field("max_hours", &self.max_hours)
            .finish_non_exhaustive()
    }
}

impl Budget {
    /// Decides before any allocation whether work of this estimated size may start.
    pub fn admit(&self, bytes: f64, seconds: f64) -> Result<(), Failure> {
        let (gib, hours) = (bytes / GIB, seconds / 3600.0);
        // Both are named, so that nobody finds a larger machine only to meet the other limit.
        let mut reasons = Vec::new();
        if gib.is_nan() || gib > self.max_memory_gib {
            let limit = match self.memory_limited_by {
                Some(cause) => format!("{}, which is set by {cause}", roughly(self.max_memory_gib)),
                None => format!("{}; --max-memory GIB raises it", self.max_memory_gib),
            };
            reasons.push(format!("this needs about {} GiB of memory and the limit is {limit}", roughly(gib)));
        }
        if hours.is_nan() || hours > self.max_hours {
            reasons.push(format!(
                "this would run for about {} hours and the limit is {}; --max-hours HOURS raises it",
                roughly(hours),
                self.max_hours
            ));
        }
        if reasons.is_empty() { self.check_deadline() } else { Err(Failure::Limit(reasons.join("; and "))) }
    }

    /// Tells how long the rest of the question will take, before work that has been admitted.
    #[doc(hidden)]
    pub fn foresee(&self, seconds: f64) {
        if let Some(forecast) = &self.forecast {
            forecast(seconds);
        }
    }

    /// Reports progress, and fails once the deadline has passed.
    pub fn advance(&self, fraction: f64) -> Result<(), Failure> {
        if let Some(progress) = &self.progress {
            progress(fraction);
        }
        self.check_deadline()
    }

    /// Fails once the deadline has passed.
    pub fn check_deadline(&self) -> Result<(), Failure> {
        if self.cancelled.as_ref().is_some_and(|cancelled| cancelled.load(Ordering::Relaxed)) {
            return Err(Failure::Limit("the work was cancelled".into()));
        }
        match self.deadline {
            Some(deadline) if Instant::now() >= deadline => {
                Err(Failure::Limit("the time set by --timeout ran out".into()))
            }
            _ => Ok(()),
        }
    }
}

fn roughly(estimate: f64) -> String {
    if (0.1..1e4).contains(&estimate) { format!("{estimate:.1}") } else { format!("{estimate:.1e}") }
}
