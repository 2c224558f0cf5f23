//! Counts work in estimated seconds, so that no choice depends on the clock, and reports progress.

use qctmc_spec::{Budget, Failure};

/// Progress is reported after this much work.
const REPORTED_SECONDS: f64 = 1e-4;

pub struct Meter<'a> {
    pub budget: &'a Budget,
    pub spent: f64,
    /// Beyond this another method would have been quicker.
    allowance: f64,
    /// The work that is expected to be left, now and as the budget was last told.
    left: f64,
    foreseen: f64,
    unreported: f64,
    /// `None` if the caller reports the progress.
    fraction: Option<f64>,
}

impl<'a> Meter<'a> {
    pub fn new(budget: &'a Budget, allowance: f64) -> Self {
        Meter { budget, spent: 0.0, allowance, left: 0.0, foreseen: 0.0, unreported: 0.0, fraction: Some(0.0) }
    }

    /// For a small part of some work.
    pub fn silent(budget: &'a Budget) -> Self {
        Meter { fraction: None, foreseen: f64::INFINITY, ..Meter::new(budget, f64::INFINITY) }
    }

    /// Another piece of work begins.
    pub fn restart_progress(&mut self) {
        self.fraction = self.fraction.map(|_| 0.0);
    }

    pub fn is_exhausted(&self) -> bool {
        self.spent > self.allowance
    }

    /// Gives up for the sake of a quicker method.
    pub fn give_way(&mut self) -> Failure {
        self.allowance = -1.0;
        Failure::GaveUp("the model is too stiff for the method that was tried".into())
    }

    /// Takes this for the work that is left. What is left of the progress is spread evenly over it.
    pub fn expect(&mut self, seconds: f64) -> Result<(), Failure> {
        self.budget.admit(0.0, seconds)?;
        if seconds > 2.0 * self.foreseen {
            self.budget.foresee(seconds);
            self.foreseen = seconds;
        }
        self.left = seconds;
        Ok(())
    }

    pub fn spend(&mut self, seconds: f64) -> Result<(), Failure> {
        self.spent += seconds;
        self.unreported += seconds;
        if self.is_exhausted() || seconds.is_infinite() {
            return Err(self.give_way());
        }
        if self.unreported > REPORTED_SECONDS {
            let done = std::mem::take(&mut self.unreported);
            // Work that runs over its estimate only nears the end.
            self.left = (self.left - done).max(0.02 * self.spent);
            self.fraction = self.fraction.map(|fraction| fraction + (1.0 - fraction) * done / (done + self.left));
            self.fraction.map_or_else(|| self.budget.check_deadline(), |fraction| self.budget.advance(fraction))?;
        }
        Ok(())
    }
}
