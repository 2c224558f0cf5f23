//! Multiphase until, by the set of phases that a path may be in.
//!
//! Phase k is *open before t* if there are witnesses t0 < ... < t(k-1) < t and its formula holds on [t(k-1), t).
//! Before time 0 only phase 0 is open, because it alone may be empty. At the instant t, a phase that is open before
//! t may end, and the next begins; that one cannot end at t too, as witnesses increase strictly. Just after t the
//! path rests in its state for a while, and there any number of phases can begin and end.

use qctmc_spec::{Failure, Interval, Phase, StateSet};
use rug::Rational;

use super::builder::{Builder, Place};
use super::{Duration, Plan};
use crate::proof::literal;

/// A set of phases: bit k is phase k, and the bit after the last phase is the target.
type Phases = u64;

struct Window {
    lower: Rational,
    lower_closed: bool,
    upper: Option<Rational>,
    upper_closed: bool,
}

impl Window {
    fn new(interval: &Interval) -> Window {
        Window {
            lower: literal::number(&interval.lower),
            lower_closed: interval.lower_closed,
            upper: interval.upper.as_ref().map(literal::number),
            upper_closed: interval.upper_closed,
        }
    }

    fn contains(&self, time: &Rational) -> bool {
        (self.lower < *time || self.lower_closed && self.lower == *time)
            && self.upper.as_ref().is_none_or(|upper| time < upper || self.upper_closed && time == upper)
    }

    fn contains_just_after(&self, time: &Rational) -> bool {
        self.lower <= *time && self.upper.as_ref().is_none_or(|upper| time < upper)
    }

    fn has_point_after(&self, time: &Rational) -> bool {
        self.upper.as_ref().is_none_or(|upper| time < upper && (self.lower < *upper || self.contains(upper)))
    }
}

pub(super) struct Until<'f> {
    windows: Vec<Window>,
    /// The phases, and the target, whose formulas hold in a state.
    holding: Box<dyn Fn(usize) -> Phases + 'f>,
}

impl<'f> Until<'f> {
    pub fn new(phases: &'f [Phase], target: &'f StateSet) -> Until<'f> {
        let sets = move || phases.iter().map(|phase| &phase.holds).chain([target]);
        Until {
            windows: phases.iter().map(|phase| Window::new(&phase.interval)).collect(),
            holding: Box::new(move |state| members(sets().map(|set| set.contains(state)))),
        }
    }

    /// With one phase. `operands` tells whether the left and the right one hold in a state.
    pub fn single(interval: &Interval, operands: impl Fn(usize) -> [bool; 2] + 'f) -> Until<'f> {
        Until { windows: vec![Window::new(interval)], holding: Box::new(move |state| members(operands(state))) }
    }

    /// The plan for the paths on which the until has the truth value `wanted`, each frozen once that is known.
    pub fn plan(&self, mut builder: Builder<'_>, wanted: bool) -> Result<Plan, Failure> {
        let mut times: Vec<Rational> = vec![Rational::new()];
        times.extend(self.windows.iter().flat_map(|window| window.upper.iter().chain([&window.lower])).cloned());
        times.sort();
        times.dedup();
        let target: Phases = 1 << self.windows.len();
        for (index, time) in times.iter().enumerate() {
            let select = |test: fn(&Window, &Rational) -> bool| members(self.windows.iter().map(|w| test(w, time)));
            let (ending_now, ending_soon) = (select(Window::contains), select(Window::contains_just_after));
            let unexpired = select(Window::has_point_after);
            let place = |open: Phases, ending: Phases, state: usize| {
                let open = advance(open, ending, ending_soon, (self.holding)(state));
                match (open & target != 0, open & unexpired) {
                    (true, _) => wanted.then_some(Place::frozen(state)),
                    (false, 0) => (!wanted).then_some(Place::frozen(state)),
                    (false, open) => Some(Place::moving(state, open)),
                }
            };
            // Almost surely no jump falls on an endpoint, so the path has one state on both sides of it.
            let enter = |from: Place| match from {
                Place { frozen: true, .. } => Some(from),
                Place { state, memory, .. } => place(if index == 0 { 1 } else { memory }, ending_now, state),
            };
            let duration = match times.get(index + 1) {
                Some(next) => Duration::Finite((next - time).into()),
                None if unexpired == 0 => Duration::Finite(Rational::new()),
                None => Duration::Unbounded,
            };
            let counts_survivors = duration == Duration::Unbounded && !wanted;
            builder.stage(duration, enter, |from, state| place(from.memory, ending_soon, state))?;
            if counts_survivors {
                return Ok(builder.finish_with_survivors());
            }
        }
        builder.finish(|place| place.frozen)
    }
}

fn members(flags: impl IntoIterator<Item = bool>) -> Phases {
    flags.into_iter().enumerate().map(|(phase, flag)| Phases::from(flag) << phase).sum()
}

/// The phases open just after an instant, from those open before it. A set target bit means satisfaction.
fn advance(open: Phases, ending_now: Phases, ending_soon: Phases, holding: Phases) -> Phases {
    let mut open = (open | (open & ending_now) << 1) & holding;
    loop {
        let begun = (open & ending_soon) << 1 & holding & !open;
        if begun == 0 {
            return open;
        }
        open |= begun;
    }
}
