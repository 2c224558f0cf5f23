//! Follows a path until it is certain whether it satisfies a formula.

use qctmc_spec::{Interval, PathFormula};

use super::timeline::{Moment, Timeline, Window};
use super::walker::{Dynamics, Halt, Stay, Walker};
use super::witness::{Place, Until, Visit};

pub(super) struct Judge<'f> {
    timeline: Timeline,
    question: Question<'f>,
}

enum Question<'f> {
    Until { until: Until, may_reach_target: Vec<bool>, is_negated: bool },
    Cylinder { states: &'f [usize], sojourns: Vec<Window> },
}

impl<'f> Judge<'f> {
    pub fn new(formula: &'f PathFormula, dynamics: &Dynamics) -> Judge<'f> {
        let until = |phases: Vec<(Vec<bool>, &Interval)>, target: Vec<bool>, is_negated| {
            let timeline = Timeline::new(phases.iter().map(|(_, interval)| *interval));
            let phases = phases.into_iter().map(|(holds, interval)| (holds, timeline.window(interval))).collect();
            let may_reach_target = dynamics.may_reach(|state| target[state]);
            Judge {
                timeline,
                question: Question::Until { until: Until { phases, target }, may_reach_target, is_negated },
            }
        };
        match formula {
            PathFormula::Until { phases, target } => {
                let phases = phases.iter().map(|phase| (dynamics.flags(&phase.holds, true), &phase.interval));
                until(phases.collect(), dynamics.flags(target, true), false)
            }
            PathFormula::Globally { interval, holds } => {
                let violated = dynamics.flags(holds, false);
                until(vec![(vec![true; violated.len()], interval)], violated, true)
            }
            PathFormula::Cylinder { states, sojourns } => {
                let timeline = Timeline::new(sojourns);
                let sojourns = sojourns.iter().map(|interval| timeline.window(interval)).collect();
                Judge { timeline, question: Question::Cylinder { states, sojourns } }
            }
        }
    }

    /// The verdict on the walker's path, or why it is left open.
    pub fn follow(&self, walker: &mut Walker) -> Result<bool, Halt> {
        match &self.question {
            Question::Until { until, may_reach_target, is_negated } => {
                self.follow_until(walker, until, may_reach_target).map(|is_witnessed| is_witnessed != *is_negated)
            }
            Question::Cylinder { states, sojourns } => self.follow_cylinder(walker, states, sojourns),
        }
    }

    fn follow_until(&self, walker: &mut Walker, until: &Until, may_reach_target: &[bool]) -> Result<bool, Halt> {
        let horizon = self.timeline.end(until.phases[until.phases.len() - 1].1);
        let mut path = vec![Visit { entered: Moment::ZERO, state: Place::Known(walker.state()) }];
        let (mut now, mut next_search) = (0.0, 1);
        loop {
            if !may_reach_target[walker.state()] {
                // Nothing that the path does from here on can add a witness.
                return Ok(until.has_witnesses(&path));
            }
            // Searching at lengths that grow by a factor keeps the work in step with the length of the path.
            if path.len() == next_search {
                next_search += 1 + next_search / 2;
                if let Some(verdict) = self.verdict_on_prefix(until, &mut path, now) {
                    return Ok(verdict);
                }
            }
            match walker.stay(horizon - now) {
                Stay::Ends(sojourn) => now += sojourn,
                Stay::Lasts => return Ok(until.has_witnesses(&path)),
                Stay::Halts(sojourn, halt) => {
                    return self.verdict_on_prefix(until, &mut path, now + sojourn).ok_or(halt);
                }
            }
            path.push(Visit { entered: self.timeline.moment(now, path.len()), state: Place::Known(walker.state()) });
        }
    }

    /// The verdict, if it is the same however the path goes on from a moment after `now`.
    fn verdict_on_prefix(&self, until: &Until, path: &mut Vec<Visit>, now: f64) -> Option<bool> {
        let entered = self.timeline.moment(now, path.len());
        let [at_worst, at_best] = [false, true].map(|presumption| {
            path.push(Visit { entered, state: Place::Presumed(presumption) });
            let is_witnessed = until.has_witnesses(path);
            path.pop();
            is_witnessed
        });
        (at_worst == at_best).then_some(at_worst)
    }

    fn follow_cylinder(&self, walker: &mut Walker, states: &[usize], sojourns: &[Window]) -> Result<bool, Halt> {
        for (&state, &window) in states.iter().zip(sojourns) {
            if walker.state() != state {
                return Ok(false);
            }
            let left = match walker.stay(self.timeline.end(window)) {
                Stay::Ends(sojourn) => self.timeline.moment(sojourn, 1),
                Stay::Lasts => return Ok(false),
                Stay::Halts(_, halt) => return Err(halt),
            };
            if window.meet(Window { from: left.before(), to: left.after() }).is_none() {
                return Ok(false);
            }
        }
        Ok(states.last() == Some(&walker.state()))
    }
}
