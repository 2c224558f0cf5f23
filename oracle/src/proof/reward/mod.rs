//! Rewards, mean times and long-run shares: what an observable earns along the model's own evolution.
//!
//! `course` writes the evolution and the observable in coordinates. `timed`, `total` and `long_run` enclose the
//! operators there, and `outlook` has what the graph of a classical chain proves about them.

mod bounds;
mod course;
mod gain;
mod inverse;
mod long_run;
mod outlook;
mod parts;
mod projector;
#[cfg(test)]
mod tests;
mod timed;
mod total;
mod until;

use std::cell::{Cell, OnceCell, RefCell};
use std::cmp::Ordering;
use std::collections::HashMap;

use qctmc_spec::property::{Accrual, Measure};
use qctmc_spec::{Budget, Failure, Model, StateSet};
use rug::Rational;

use crate::Oracle;
use crate::proof::ball::{Ball, Mag};
use crate::proof::formula::{Found, Gap, Range, Value};
use crate::proof::literal;
use crate::proof::model::Observable;
use crate::proof::reduction::{Duration, Stage, unknown_operator};
use crate::steering::setting::Setting;
use course::{Course, Origin};
use outlook::{Fate, Outlook};
pub(crate) use until::{instant, reaching};

/// Over which time an observable is counted.
pub(crate) enum Horizon {
    At(Rational),
    UpTo(Rational),
    Total,
    Until(StateSet),
    LongRun,
}

/// One of the operators `R`, `T` and `S`.
pub(crate) struct Earning {
    pub observable: Observable,
    pub horizon: Horizon,
    /// How far the value may be from the one that is asked for, if the time only stands in for another.
    pub drift: Mag,
    /// For `S`: the indicator of the other states.
    rest: Option<Observable>,
    /// Whether the target of an until is certain from the model's start, once that has been asked.
    certainty: OnceCell<Found<bool>>,
    /// For a total, without damping and with it.
    decay_searches_in_vain: [Cell<bool>; 2],
    /// The symmetries of closed classes, by their states.
    symmetries: RefCell<HashMap<Vec<usize>, usize>>,
    /// What exact algebra has said about the kernels of blocks, by their coordinates `state·d² + c`.
    nullities: RefCell<HashMap<Vec<usize>, Result<usize, Failure>>>,
}

impl Earning {
    pub fn new(model: &Model, measure: Measure) -> Result<Earning, Failure> {
        let (observable, horizon, rest) = match measure {
            Measure::Share(states) => {
                let rest = Observable::indicator(model, |state| !states.contains(state));
                (Observable::indicator(model, |state| states.contains(state)), Horizon::LongRun, Some(rest))
            }
            Measure::TimeUntil(target) => (Observable::indicator(model, |_| true), Horizon::Until(target), None),
            Measure::Reward(name, accrual) => {
                let reward = model.reward(&name).expect("a property fits its model");
                let horizon = match accrual {
                    Accrual::At(time) => Horizon::At(literal::number(&time)),
                    Accrual::UpTo(time) => Horizon::UpTo(literal::number(&time)),
                    Accrual::Total => Horizon::Total,
                    Accrual::Until(target) => Horizon::Until(target),
                    Accrual::LongRun => Horizon::LongRun,
                    _ => return Err(unknown_operator()),
                };
                let observable = match horizon {
                    Horizon::At(_) => Observable::of_states(model, reward),
                    _ => Observable::of_states_and_jumps(model, reward),
                };
                (observable, horizon, None)
            }
            _ => return Err(unknown_operator()),
        };
        Ok(Earning {
            observable,
            horizon,
            drift: Mag::ZERO,
            rest,
            certainty: OnceCell::new(),
            symmetries: RefCell::default(),
            decay_searches_in_vain: Default::default(),
            nullities: RefCell::default(),
        })
    }

    /// The length of a bounded horizon.
    pub fn time(&self) -> Option<&Rational> {
        match &self.horizon {
            Horizon::At(time) | Horizon::UpTo(time) => Some(time),
            _ => None,
        }
    }

    pub fn stage(&self, oracle: &Oracle<'_>, starts: &[usize], budget: &Budget) -> Result<Stage, Failure> {
        let stop = if let Horizon::Until(target) = &self.horizon { Some(target) } else { None };
        let duration = self.time().map_or(Duration::Unbounded, |time| Duration::Finite(time.clone()));
        Stage::of_model(&oracle.graph, starts, stop, duration, budget)
    }

    /// The value from the model's start.
    pub fn value(&self, setting: &Setting<'_>) -> Found<Value> {
        let start = setting.dynamics().start_coordinates();
        if !setting.oracle.dynamics.is_plain_chain() || !start.iter().all(|(_, weight)| weight.is_positive()) {
            return self.without_graph(setting);
        }
        let states: Vec<usize> = start.into_iter().map(|(state, _)| state).collect();
        let stage = self.stage(setting.oracle, &states, setting.budget())?;
        let fate = Outlook::new(self, setting, &stage).joint_fate();
        drop(stage);
        match fate {
            Fate::Known(value) => Ok(value),
            Fate::Finite(range) => Ok(Value::within(self.finite(setting, Origin::Initial)?.swap_remove(0), range)),
            Fate::Mixed => by_gain(&self.average(setting, &self.observable, Origin::Initial)?[0]),
        }
    }

    /// The value from each state of a [plain chain](crate::proof::model::Dynamics::is_plain_chain).
    pub fn values(&self, setting: &Setting<'_>) -> Found<Vec<Found<Value>>> {
        let states: Vec<usize> = (0..setting.dynamics().model.states.len()).collect();
        let fates = Outlook::new(self, setting, &self.stage(setting.oracle, &states, setting.budget())?).fates();
        let those = |test: fn(&Fate) -> bool| states.iter().copied().filter(|&state| test(&fates[state])).collect();
        let (finite, mixed): (Vec<usize>, Vec<usize>) =
            (those(|fate| matches!(fate, Fate::Finite(_))), those(|fate| matches!(fate, Fate::Mixed)));
        let mut finite = self.finite(setting, Origin::States(&finite))?.into_iter();
        let mut gains = self.average(setting, &self.observable, Origin::States(&mixed))?.into_iter();
        let value = |fate: Fate| match fate {
            Fate::Known(value) => Ok(value),
            Fate::Finite(range) => Ok(Value::within(finite.next().expect("each state has a reading"), range)),
            Fate::Mixed => by_gain(&gains.next().expect("each state has a reading")),
        };
        Ok(fates.into_iter().map(value).collect())
    }

    /// The readings, where they are known to be finite.
    fn finite(&self, setting: &Setting<'_>, origin: Origin<'_>) -> Found<Vec<Ball>> {
        if let Horizon::LongRun = self.horizon {
            return self.average(setting, &self.observable, origin);
        }
        let stage = self.stage(setting.oracle, &origin.states(setting), setting.budget())?;
        let course = Course::new(setting, &stage, &[], &self.observable, origin)?.relevant();
        let readings = match &self.horizon {
            Horizon::At(_) => timed::at(setting, &course)?,
            Horizon::UpTo(time) => timed::up_to(setting, &course, time)?,
            _ => return total::by_any_solver(setting, &course, None)?.ok_or_else(total::unresolved),
        };
        // Without a coordinate, nothing is earned at any time.
        let drift = if course.size() == 0 { Mag::ZERO } else { self.drift };
        Ok(readings.into_iter().map(|reading| reading.widened(drift)).collect())
    }

    /// The value from the model's start, where the classical graph does not tell what is possible.
    fn without_graph(&self, setting: &Setting<'_>) -> Found<Value> {
        let only = |mut readings: Vec<Ball>| Value::within(readings.swap_remove(0), Range::ANY);
        match (&self.horizon, &self.rest) {
            (Horizon::Until(target), _) => self.until(setting, target),
            (Horizon::Total, _) => {
                if let Some(total) = self.quick_total(setting, Origin::Initial)? {
                    return Ok(only(total));
                }
                match self.average(setting, &self.observable, Origin::Initial).and_then(|gain| by_gain(&gain[0])) {
                    Err(open @ Gap::Open(_)) => self.thorough_total(setting, Origin::Initial)?.map(only).ok_or(open),
                    found => found,
                }
            }
            (_, Some(rest)) => self.share(setting, rest),
            _ => self.finite(setting, Origin::Initial).map(only),
        }
    }

    fn share(&self, setting: &Setting<'_>, rest: &Observable) -> Found<Value> {
        let share = self.finite(setting, Origin::Initial)?.swap_remove(0);
        // A share of 1 shows in the share of the rest, which can be exactly 0.
        if share.contains(&1.into()) && self.average(setting, rest, Origin::Initial).is_ok_and(|rest| rest[0].is_zero())
        {
            return Ok(Value::rational(1.into(), setting.precision()));
        }
        Ok(Value::within(share, if setting.oracle.is_start_positive { Range::UNIT } else { Range::ANY }))
    }
}

/// A total is infinite if its long-run rate is not 0.
fn by_gain(gain: &Ball) -> Found<Value> {
    if gain.contains_zero() {
        return Err(Gap::Open(
            "the long-run rate of the reward is not told from 0, and its total is not proven finite".into(),
        ));
    }
    Ok(Value::Infinite(if gain.is_positive() { Ordering::Greater } else { Ordering::Less }))
}
