//! Which queries are so harmless that an engine has no excuse.

use num_traits::ToPrimitive;
use qctmc_spec::{Budget, Model};

use super::tolerances::{FORCED_RATE_TIMES_TIME, TAME_RATE_TIMES_TIME, TAME_SLOWEST_STEP};
use crate::harness::formula::{Formula, Kind};
use crate::simulator::operators::{Channel, Matrix, Operators};
use crate::simulator::timeline::rational;

/// The extreme rates of a model.
pub(super) struct Rates {
    /// At least the norm of any state's Hamiltonian plus the total rate of its jumps.
    pub fastest: f64,
    /// The least rate at which any step takes any quantum state.
    pub slowest_step: f64,
}

impl Rates {
    pub fn of(operators: &Operators) -> Rates {
        let sum_of_sizes =
            |matrix: &Matrix| matrix.iter().map(|entry| entry.norm()).sum::<f64>() / matrix.nrows() as f64;
        let intensity = |channel: &Channel| channel.operator.matrix.ad_mul(&channel.operator.matrix);
        let mut rates = Rates { fastest: 0.0, slowest_step: f64::INFINITY };
        for (state, channels) in operators.channels.iter().enumerate() {
            let energy = operators.hamiltonians[state].as_ref().map_or(0.0, |h| sum_of_sizes(&h.matrix));
            let jumps: f64 = channels.iter().map(|channel| channel.rate * sum_of_sizes(&intensity(channel))).sum();
            rates.fastest = rates.fastest.max((energy + jumps) * operators.dimension as f64);
            for step in channels.iter().filter(|channel| channel.to != state) {
                rates.slowest_step = rates.slowest_step.min(step.rate * intensity(step).symmetric_eigenvalues().min());
            }
        }
        rates
    }

    pub fn of_model(model: &Model) -> Option<Rates> {
        Operators::new(model, &Budget::default()).ok().map(|operators| Rates::of(&operators))
    }

    /// The fastest rate times the time that the formula's finite interval ends span.
    fn stiffness(&self, formula: &Formula) -> f64 {
        let ends = formula.intervals.iter().map(|interval| interval.upper.as_ref().unwrap_or(&interval.lower));
        let times = ends.map(|end| rational(end).to_f64().unwrap_or(f64::INFINITY));
        self.fastest * if formula.kind == Kind::Cylinder { times.sum() } else { times.fold(0.0, f64::max) }
    }

    pub fn suits_every_route(&self, formula: &Formula) -> bool {
        self.stiffness(formula) <= FORCED_RATE_TIMES_TIME
    }

    pub fn is_well_conditioned(&self, formula: &Formula) -> bool {
        let has_clear_limit = self.slowest_step >= TAME_SLOWEST_STEP * self.fastest;
        self.stiffness(formula) <= TAME_RATE_TIMES_TIME && (formula.is_bounded() || has_clear_limit)
    }
}
