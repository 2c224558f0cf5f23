//! Foresees, during a first run, the further run that a small value will need.
//!
//! A run aims at an absolute error, so the size of the value decides whether it is the last. Where the value is what
//! the sinks of a march collect, that size shows long before the end. Only the reported estimate depends on this.

#[cfg(test)]
mod tests;

use super::profile::Itinerary;
use super::search::{HEADROOM_BITS, LEAP_BITS, SPARE_BITS};
use crate::proof::exponential::DIGIT_BITS;
use crate::proof::reduction::Plan;

/// Whether the plan's value is what the frozen nodes hold at the end of its last stage that takes time.
pub(crate) fn counts_only_frozen_nodes(plan: &Plan) -> bool {
    let Some(last) = plan.stages.iter().rposition(|stage| stage.duration.takes_time()) else { return false };
    let is_frozen = |&(from, _): &(usize, usize)| plan.stages[last].nodes[from].frozen;
    plan.stages.get(last + 1).is_some_and(|next| next.entry.iter().all(is_frozen))
}

/// What the sinks held at one time.
#[derive(Clone, Copy)]
struct Look {
    time: f64,
    /// By how many bits that was less than the start. It is infinite while nothing has arrived.
    depth: f64,
}

#[derive(Default)]
pub(super) struct Outlook {
    latest: Option<Look>,
    /// The depth that is expected at the end, or 0 while nothing is known.
    final_depth: f64,
}

impl Outlook {
    /// Told the depth after the time `past`, with the time `ahead` still to come.
    pub fn observe(&mut self, past: f64, ahead: f64, depth: f64) {
        // Looks that lie close together would mistake an oscillation for a trend.
        if past == 0.0 || self.latest.is_some_and(|latest| past < 2.0 * latest.time) {
            return;
        }
        match self.latest.replace(Look { time: past, depth }) {
            // The paths may yet be on their way.
            _ if depth.is_infinite() => self.final_depth = if past >= ahead { depth } else { 0.0 },
            // The sinks are taken to go on filling like a power of the time. That power mostly falls, so this errs
            // toward a large value, and toward no further run.
            Some(earlier) if earlier.depth.is_finite() => {
                let power = ((earlier.depth - depth) / (past / earlier.time).log2()).max(0.0);
                self.final_depth = depth - power * (1.0 + ahead / past).log2();
            }
            _ => self.final_depth = 0.0,
        }
    }

    /// The cost of the run that will follow, as a multiple of this one's. It follows the raises of a
    /// [`Search`](super::search::Search).
    pub fn further_run(&self, itinerary: &Itinerary) -> f64 {
        let Itinerary { profile, bits, spare_bits, length, .. } = *itinerary;
        let added_bits = if self.final_depth >= bits {
            f64::from(LEAP_BITS)
        } else if self.final_depth > f64::from(HEADROOM_BITS) + SPARE_BITS {
            self.final_depth
        } else {
            return 0.0;
        };
        let added_digits = ((added_bits - spare_bits / 2.0) / f64::from(DIGIT_BITS)).ceil().max(0.0) as usize;
        let dearer_terms = profile.pass_seconds(length + added_digits) / profile.pass_seconds(length);
        let more_terms = (1.0 + added_bits / bits).sqrt();
        dearer_terms * more_terms
    }
}
