//! Single operators of every kind.

use qctmc_spec::property::{Accrual, Measure, Path};
use qctmc_spec::{Interval, Number, StateSet};

use super::Kind;
use super::choices::Choices;
use super::paths::Writer;
use super::rewards::{LASTING, PASSING};
use crate::harness::tree::{set, until};

/// What an operator is made of. Each kind takes what it needs.
#[derive(Clone)]
pub(super) struct Ingredients {
    pub reward: &'static str,
    pub time: Number,
    pub interval: Interval,
    pub holds: StateSet,
    pub target: StateSet,
}

impl Ingredients {
    /// In a model of so many states.
    pub fn measure(self, choices: &mut Choices, kind: Kind, states: usize) -> Measure {
        let Ingredients { reward, time, interval, holds, target } = self;
        let earned = |accrual| Measure::Reward(reward.into(), accrual);
        match kind {
            Kind::Instant => earned(Accrual::At(time)),
            Kind::Cumulative => earned(Accrual::UpTo(time)),
            Kind::Total => earned(Accrual::Total),
            Kind::ReachReward => earned(Accrual::Until(target)),
            Kind::MeanTime => Measure::TimeUntil(target),
            Kind::LongRun if states > 1 && choices.one_in(2) => Measure::Share(target),
            Kind::LongRun => earned(Accrual::LongRun),
            Kind::Next => Measure::Probability(Path::Next { interval, target }),
            Kind::WeakUntil if choices.one_in(2) => {
                Measure::Probability(Path::Release { releases: target, interval, holds })
            }
            Kind::WeakUntil => Measure::Probability(Path::WeakUntil { holds, interval, target }),
            Kind::Path | Kind::Combined | Kind::Nested => until(holds, interval, target),
        }
    }
}

impl Writer<'_, '_> {
    pub fn measure(&mut self, kind: Kind) -> Measure {
        if kind == Kind::Path {
            return self.path();
        }
        let walk = self.walk(if kind == Kind::Next { 1 } else { 3 });
        let (start, last) = (walk[0], walk[walk.len() - 1]);
        let target = match kind {
            Kind::MeanTime | Kind::ReachReward if !self.choices.one_in(4) => self.certain_target(start),
            // A self-jump lands in the start.
            Kind::Next | Kind::LongRun => self.set(last, None, 4),
            _ => self.set(last, Some(start), 5),
        };
        let is_passing = if kind == Kind::Total { !self.choices.one_in(4) } else { self.choices.one_in(6) };
        let ingredients = Ingredients {
            reward: if is_passing { PASSING } else { LASTING },
            time: self.any_time(),
            interval: self.any_interval(),
            holds: self.set(start, walk.get(1).copied(), 2),
            target,
        };
        ingredients.measure(self.choices, kind, self.sketch.states())
    }

    /// A state of each closed class, so that only a dark part can miss it.
    fn certain_target(&mut self, start: usize) -> StateSet {
        let mut members = Vec::new();
        for mut class in self.sketch.closed_classes() {
            if class.len() > 1 {
                class.retain(|&state| state != start);
            }
            members.push(self.choices.pick(&class));
        }
        set(self.sketch.states(), |state| members.contains(&state))
    }
}
