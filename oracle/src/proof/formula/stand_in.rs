//! An operator with irrational times, answered by a [`StandIn`] and widened.

#[cfg(test)]
mod tests;

use qctmc_spec::Failure;
use qctmc_spec::property::Measure;
use rug::Float;
use rug::float::Round;

use super::operator::Kind;
use super::probability::probabilities;
use super::{Found, Inquiry, Start, Value};
use crate::proof::ball::{Ball, Mag};
use crate::proof::irrational::{StandIn, of_reward, of_state};
use crate::steering::effort::Effort;
use crate::steering::setting::Clock;
use crate::{Bounds, Enclosure, State};

pub(super) fn has_no_exact_value() -> Failure {
    Failure::GaveUp("exact algebra takes only rational times".into())
}

/// That of the stand-ins. It is so far above the bits of a run that the widening is lost in its error, unless rates times times are huge.
pub(super) fn precision_for(effort: Effort) -> u32 {
    2 * effort.precision() + 256
}

impl Inquiry<'_> {
    pub(super) fn values_by_stand_in(
        &self,
        measure: &Measure,
        precision: u32,
        start: Start,
        effort: Effort,
        clock: &Clock,
    ) -> Found<Vec<Found<Value>>> {
        // What the graph proves about a value depends only on the order of the times, so that stays exact.
        match self.stand_in(measure, precision)? {
            (Kind::Paths(paths), drift) => {
                Ok(probabilities(self, &paths, start, effort, clock, drift)?.into_iter().map(Ok).collect())
            }
            (Kind::Earning(mut earning), drift) => {
                earning.drift = drift;
                Kind::Earning(earning).run(self, start, effort, clock)
            }
            (Kind::Irrational(_), _) => unreachable!("a stand-in has rational times"),
        }
    }

    pub(super) fn state_by_stand_in(&self, measure: &Measure, precision: u32) -> Found<State> {
        let StandIn { measure, shift } = StandIn::new(measure, precision, self.options)?;
        let (model, drift) = (self.model(), of_state(&self.oracle.dynamics, shift));
        let mut state = self.state_of(&measure, &Kind::new(self, measure.clone())?)?;
        // Other blocks are missing by structure. But all are dropped where the probability is 0 at just these times.
        if state.blocks.is_empty() {
            let zeros = |state| (state, vec![Ball::zero(2); model.dimension.pow(2)]);
            state = State::from_coordinates((0..model.states.len()).map(zeros), model.dimension);
        }
        for entry in state.blocks.iter_mut().flat_map(|(_, entries)| entries) {
            widen(&mut entry.re, drift);
            widen(&mut entry.im, drift);
        }
        Ok(state)
    }

    /// The value of every start moves by at most the drift, and so do the extremes.
    pub(super) fn bounds_by_stand_in(&self, measure: &Measure, precision: u32, from: usize) -> Found<Bounds> {
        let (kind, drift) = self.stand_in(measure, precision)?;
        let mut bounds = self.bounds_of(&kind, from)?;
        widen(&mut bounds.least.value, drift);
        widen(&mut bounds.greatest.value, drift);
        Ok(bounds)
    }

    /// With how far its value may be from that of the operator.
    fn stand_in(&self, measure: &Measure, precision: u32) -> Found<(Kind, Mag)> {
        let StandIn { measure, shift } = StandIn::new(measure, precision, self.options)?;
        let kind = Kind::new(self, measure)?;
        let drift = match &kind {
            Kind::Earning(earning) => of_reward(&self.oracle.dynamics, earning, shift),
            _ => of_state(&self.oracle.dynamics, shift),
        };
        Ok((kind, drift))
    }
}

fn widen(enclosure: &mut Enclosure, error: Mag) {
    let (lower, upper, error) = (enclosure.lower(), enclosure.upper(), error.to_float());
    let lower = Float::with_val_round(lower.prec().max(64), lower - &error, Round::Down).0;
    let upper = Float::with_val_round(upper.prec().max(64), upper + &error, Round::Up).0;
    *enclosure = Enclosure::new(lower, upper);
}
