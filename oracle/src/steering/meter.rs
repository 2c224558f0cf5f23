//! Estimates of work, and progress against them.

use std::ops::Add;
use std::time::Instant;

use qctmc_spec::{Budget, Failure};

/// The estimated seconds of work between two looks at the clock.
const REPORT_INTERVAL: f64 = 0.01;
/// Work that has outrun its estimate is expected to need this share more.
const LEAST_SHARE_LEFT: f64 = 0.02;
/// The pace of the machine is taken to be that of the estimates, with the weight of so many seconds of measurement.
const TRUST_SECONDS: f64 = 0.5;

/// An estimate. It steers choices and refusals, and no bound rests on it.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Cost {
    pub seconds: f64,
    pub bytes: f64,
}

impl Cost {
    /// Of storing `entries` balls and doing `products` multiply-adds on them.
    pub fn of_balls(entries: f64, products: f64, precision: u32) -> Cost {
        let limbs = f64::from(precision) / 64.0;
        Cost { seconds: products * 1e-9 * (80.0 + 3.0 * limbs.powf(1.6)), bytes: entries * (88.0 + 8.0 * limbs) }
    }

    pub fn admit(self, budget: &Budget) -> Result<(), Failure> {
        budget.admit(self.bytes, self.seconds)
    }

    /// Of two pieces of work of which the first frees its memory before the second starts.
    pub fn then(self, next: Cost) -> Cost {
        Cost { seconds: self.seconds + next.seconds, bytes: self.bytes.max(next.bytes) }
    }
}

impl Add for Cost {
    type Output = Cost;

    fn add(self, other: Cost) -> Cost {
        Cost { seconds: self.seconds + other.seconds, bytes: self.bytes + other.bytes }
    }
}

/// Reports progress and watches the deadline during admitted work.
pub(crate) struct Meter<'b> {
    pub budget: &'b Budget,
    /// Whether a further run follows if the sinks of the current march collect little.
    pub watches_sinks: bool,
    /// The estimated seconds of that run. They count only in the reports.
    pub further_run: f64,
    total: f64,
    done: f64,
    reported: f64,
    /// The fraction that was reported last.
    fraction: f64,
    /// The moment of the first report, and the work that was done by then.
    first_report: Option<(Instant, f64)>,
}

impl<'b> Meter<'b> {
    pub fn admit(cost: Cost, budget: &'b Budget) -> Result<Meter<'b>, Failure> {
        cost.admit(budget)?;
        if cost.seconds > REPORT_INTERVAL {
            budget.foresee(cost.seconds);
        }
        let (total, done, reported, fraction) = (cost.seconds, 0.0, 0.0, 0.0);
        Ok(Meter {
            budget,
            watches_sinks: false,
            further_run: 0.0,
            total,
            done,
            reported,
            fraction,
            first_report: None,
        })
    }

    /// The estimated seconds of the work so far.
    pub fn spent(&self) -> f64 {
        self.done
    }

    /// Those of all the work.
    pub fn estimate(&self) -> f64 {
        self.total
    }

    /// Adds to the estimate of all the work, or takes from it.
    pub fn revise(&mut self, seconds: f64) {
        self.total = (self.total + seconds).max(self.done);
    }

    /// Records work that was estimated at this many seconds.
    pub fn spend(&mut self, seconds: f64) -> Result<(), Failure> {
        self.done += seconds;
        if self.done < self.reported + REPORT_INTERVAL {
            return Ok(());
        }
        let left = (self.total - self.done).max(LEAST_SHARE_LEFT * self.done) + self.further_run;
        // The new work takes its share of what was left, so that no revision moves the fraction back.
        let new = self.done - self.reported;
        self.fraction += (1.0 - self.fraction) * new / (new + left);
        self.reported = self.done;
        self.budget.foresee(left * self.slowness());
        self.budget.advance(self.fraction.min(1.0))
    }

    /// How long an estimated second has taken by the clock, with this machine's cores and load. Only the reported time
    /// depends on it: choices and refusals do not, so a question always takes the same way.
    fn slowness(&mut self) -> f64 {
        let (moment, done_then) = *self.first_report.get_or_insert_with(|| (Instant::now(), self.done));
        (moment.elapsed().as_secs_f64() + TRUST_SECONDS) / (self.done - done_then + TRUST_SECONDS)
    }
}
