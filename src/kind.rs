//! The kinds of question, by the tags that the suite, the protocol and the generator give them.

use qctmc_spec::property::{Accrual, Measure, Path};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Kind {
    /// `P` of an until, a `G` or a cylinder.
    Path,
    Instant,
    Cumulative,
    Total,
    ReachReward,
    MeanTime,
    LongRun,
    Next,
    WeakUntil,
    #[cfg(feature = "oracle")]
    Combined,
    #[cfg(feature = "oracle")]
    Nested,
}

impl Kind {
    /// The kinds that are one operator, which are those that the protocol carries.
    pub const OPERATORS: [Kind; 9] = {
        use Kind::*;
        [Path, Instant, Cumulative, Total, ReachReward, MeanTime, LongRun, Next, WeakUntil]
    };

    pub fn of_operator<S>(operator: &Measure<S>) -> Kind {
        match operator {
            Measure::Reward(_, Accrual::At(_)) => Kind::Instant,
            Measure::Reward(_, Accrual::UpTo(_)) => Kind::Cumulative,
            Measure::Reward(_, Accrual::Total) => Kind::Total,
            Measure::Reward(_, Accrual::Until(_)) => Kind::ReachReward,
            Measure::Reward(..) | Measure::Share(_) => Kind::LongRun,
            Measure::TimeUntil(_) => Kind::MeanTime,
            Measure::Probability(Path::Next { .. }) => Kind::Next,
            Measure::Probability(Path::WeakUntil { .. } | Path::Release { .. }) => Kind::WeakUntil,
            _ => Kind::Path,
        }
    }

    pub fn tag(self) -> &'static str {
        match self {
            Kind::Path => "paths",
            Kind::Instant => "instant",
            Kind::Cumulative => "cumulative",
            Kind::Total => "total",
            Kind::ReachReward => "reach-reward",
            Kind::MeanTime => "mean-time",
            Kind::LongRun => "long-run",
            Kind::Next => "next",
            Kind::WeakUntil => "weak-until",
            #[cfg(feature = "oracle")]
            Kind::Combined => "combined",
            #[cfg(feature = "oracle")]
            Kind::Nested => "nested",
        }
    }
}
