//! The times of a formula's operators.

use super::{Accrual, Measure, Path};
use crate::{Interval, Number};

impl<S> Measure<S> {
    /// The operator's own finite times, in the order of writing.
    #[doc(hidden)]
    pub fn times_mut(&mut self) -> Vec<&mut Number> {
        let intervals: Vec<&mut Interval> = match self {
            Measure::Reward(_, Accrual::At(time) | Accrual::UpTo(time)) => return vec![time],
            Measure::Reward(..) | Measure::Share(_) | Measure::TimeUntil(_) => Vec::new(),
            Measure::Probability(Path::Until { phases, .. }) => {
                phases.iter_mut().map(|phase| &mut phase.interval).collect()
            }
            Measure::Probability(Path::Cylinder { sojourns, .. }) => sojourns.iter_mut().collect(),
            Measure::Probability(
                Path::Globally { interval, .. }
                | Path::Next { interval, .. }
                | Path::WeakUntil { interval, .. }
                | Path::Release { interval, .. },
            ) => vec![interval],
        };
        intervals.into_iter().flat_map(|Interval { lower, upper, .. }| std::iter::once(lower).chain(upper)).collect()
    }

    pub(super) fn times(&self) -> Vec<Number> {
        self.map(|_| ()).times_mut().into_iter().map(|time| time.clone()).collect()
    }

    /// Whether one of the operator's own times is not [rational](Number::is_rational).
    pub fn has_irrational_time(&self) -> bool {
        !self.times().iter().all(Number::is_rational)
    }
}
