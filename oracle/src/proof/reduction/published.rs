//! The paper's multiphase lemma, with its two double counts left in.
//!
//! Its generator M(f) freezes the states outside f. Its integral is the off-diagonal block of one exponential, over
//! two copies of the states: paths that are still in the old phase, and paths that have left it.

use qctmc_spec::{Failure, Phase, StateSet};
use rug::Rational;

use super::builder::{Builder, Place};
use super::{Duration, Plan};
use crate::proof::literal;

const STAYED: u64 = 0;
const LEFT: u64 = 1;

pub(super) fn plan(
    mut builder: Builder<'_>,
    phases: &[Phase],
    target: &StateSet,
    steps: Option<u32>,
) -> Result<Plan, Failure> {
    let mut now = Rational::new();
    for (index, Phase { holds, interval }) in phases.iter().enumerate() {
        let lower = literal::number(&interval.lower);
        let upper = literal::number(interval.upper.as_ref().expect("the published method has bounded intervals"));
        let total = Rational::from(&upper - &lower);
        let restricted =
            |state| if holds.contains(state) { Place::moving(state, STAYED) } else { Place::frozen(state) };
        let project = |from: Place| holds.contains(from.state).then_some(Place::moving(from.state, STAYED));
        builder.stage(Duration::Finite(lower - &now), project, |_, state| [restricted(state)])?;
        if let Some(Phase { holds: next, .. }) = phases.get(index + 1) {
            // A path that leaves is both absorbed in the first term and carried on by the integral.
            let step = |from: Place, state| {
                let has_left = from.memory == LEFT || !holds.contains(state);
                let first_term = (from.memory == STAYED).then(|| restricted(state));
                first_term.into_iter().chain((has_left && next.contains(state)).then_some(Place::moving(state, LEFT)))
            };
            let duration = match steps {
                Some(steps) if !total.is_zero() => Duration::Sampled { total, steps },
                _ => Duration::Finite(total),
            };
            builder.stage(duration, Some, step)?;
        } else {
            let absorbing = |state| if target.contains(state) { Place::frozen(state) } else { restricted(state) };
            // What is in the target already is kept by the exponential, and added once more.
            let enter = |from: Place| {
                let copies = if from.frozen { 0 } else { 1 + usize::from(target.contains(from.state)) };
                std::iter::repeat_n(absorbing(from.state), copies)
            };
            builder.stage(Duration::Finite(total), enter, |_, state| [absorbing(state)])?;
        }
        now = upper;
    }
    builder.finish(|place| target.contains(place.state))
}
