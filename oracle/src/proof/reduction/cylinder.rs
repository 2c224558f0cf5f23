//! Cylinder sets: wait without a step, then collect the steps into the next state.
//!
//! A collected block is frozen, so it starts the next sojourn with that sojourn's clock at 0.

use qctmc_spec::{Failure, Interval};

use super::builder::{Builder, Place};
use super::{Duration, Plan};
use crate::proof::literal;

pub(super) fn plan(mut builder: Builder<'_>, states: &[usize], sojourns: &[Interval]) -> Result<Plan, Failure> {
    for (index, (pair, sojourn)) in states.windows(2).zip(sojourns).enumerate() {
        let (here, next) = (pair[0], pair[1]);
        let arrive =
            |from: Place| (from.state == here && (from.frozen || index == 0)).then_some(Place::moving(here, 0));
        // A sojourn time has a density, so it does not matter whether the ends are open.
        let lower = literal::number(&sojourn.lower);
        let window = match &sojourn.upper {
            Some(upper) => Duration::Finite(literal::number(upper) - &lower),
            None => Duration::Unbounded,
        };
        builder.stage(Duration::Finite(lower), arrive, |_, _| None)?;
        builder.stage(window, Some, |_, state| (state == next).then_some(Place::frozen(next)))?;
    }
    builder.finish(|place| place.frozen)
}
