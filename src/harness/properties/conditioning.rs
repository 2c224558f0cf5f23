//! Which queries are so harmless that an engine has no excuse.

use std::collections::HashMap;
use std::sync::Arc;

use num_traits::ToPrimitive;
use qctmc_spec::property::{Accrual, Measure, Path};
use qctmc_spec::{Budget, Model, Property};

use super::earnings::sizes;
use super::kronecker::derivative;
use super::tolerances::{
    FORCED_RATE_TIMES_TIME, MOST_UNKNOWNS_FOR_A_GAP, STIFF_RATE_TIMES_TIME, TAME_GAP, TAME_RATE_TIMES_TIME,
    TAME_SLOWEST_STEP, TAME_UNBOUNDED_STATES,
};
use crate::harness::graph::closed_classes;
use crate::harness::question::Question;
use crate::harness::tree::{Operator, spans};
use crate::simulator::operators::{Matrix, Operators, Vector};
use crate::simulator::timeline::rational;

/// The real numbers in the state of a model.
pub(super) fn unknowns(model: &Model) -> usize {
    model.states.len() * model.dimension.pow(2)
}

/// Whether rounding the model's numbers to f64 is sure to move the value by little more than f64's precision.
pub(crate) fn is_robust(model: &Model, property: &Property) -> bool {
    let question = Question::from(property);
    let is_fragile = match question.formula.measure() {
        // A ratio, or a threshold within a formula, can magnify any change.
        None => true,
        // Gains and losses that cancel in the long run no longer do, and a conserved quantity leaks.
        Some(Measure::Reward(_, Accrual::Total)) => true,
        Some(Measure::Share(_) | Measure::Reward(_, Accrual::LongRun)) => model.dimension > 1,
        Some(_) => false,
    };
    let is_tame =
        |rates: Rates| !rates.is_stiff(&question) && (question.is_bounded() || rates.has_clear_limit(&question));
    !is_fragile && Rates::of_model(model).is_some_and(is_tame)
}

/// Whether a quantum model has one stationary state for each closed class of its graph, and reaches them soon. With
/// more, f64 cannot tell whether they are stationary or only slow.
pub(super) fn has_clear_long_run(model: &Model) -> bool {
    let Some((generator, classes)) = generator_and_classes(model) else { return false };
    let decomposition = generator.try_svd(false, false, f64::EPSILON, 10_000);
    decomposition.is_some_and(|svd| svd.singular_values.iter().filter(|&&value| value < TAME_GAP).count() == classes)
}

/// The generator in units of the fastest rate, and the number of closed classes, of a model that is small enough.
fn generator_and_classes(model: &Model) -> Option<(Matrix, usize)> {
    let (d, states, size) = (model.dimension, model.states.len(), unknowns(model));
    if size > MOST_UNKNOWNS_FOR_A_GAP {
        return None;
    }
    let operators = Operators::new(model, &Budget::default()).ok()?;
    let (mut generator, fastest) = (Matrix::zeros(size, size), Rates::of(&operators).fastest);
    for column in 0..size {
        let mut blocks = vec![Matrix::zeros(d, d); states];
        blocks[column / d / d][column % (d * d)] = 1.0.into();
        let entries: Vec<_> = derivative(&operators, &blocks).iter().flatten().map(|entry| entry / fastest).collect();
        generator.set_column(column, &Vector::from(entries));
    }
    let channels = operators.channels.iter().enumerate();
    let edges = channels.flat_map(|(from, channels)| channels.iter().map(move |channel| (from, channel.to)));
    generator.norm().is_finite().then(|| (generator, closed_classes(states, edges).len()))
}

/// The extreme rates of a model.
pub(super) struct Rates {
    /// At least the norm of any state's Hamiltonian plus the total rate of its jumps.
    pub fastest: f64,
    /// The least rate at which any step takes any quantum state.
    slowest_step: f64,
    /// The same for self-jumps, which end the wait of an `X`.
    slowest_self_jump: f64,
    /// The total rate of the self-jumps that change nothing.
    idle: f64,
    states: usize,
}

/// At least the norm of a Hermitian matrix.
pub(super) fn greatest_row_sum(matrix: &Matrix) -> f64 {
    matrix.row_iter().map(|row| row.iter().map(|entry| entry.norm()).sum()).fold(0.0, f64::max)
}

impl Rates {
    pub fn of(operators: &Operators) -> Rates {
        // The least eigenvalue and the size of L†L, once for an operator that many jumps share.
        let mut intensities = HashMap::new();
        let idle_rates = operators.idle_channels.iter().map(|each| each.rate * each.operator.matrix[0].norm_sqr());
        let mut rates = Rates {
            idle: idle_rates.clone().sum(),
            fastest: 0.0,
            slowest_step: f64::INFINITY,
            slowest_self_jump: idle_rates.fold(f64::INFINITY, f64::min),
            states: operators.channels.len(),
        };
        for (state, channels) in operators.channels.iter().enumerate() {
            let mut speed = operators.hamiltonians[state].as_ref().map_or(0.0, |h| greatest_row_sum(&h.matrix));
            for channel in channels {
                let (least, greatest) = *intensities.entry(Arc::as_ptr(&channel.operator)).or_insert_with(|| {
                    let intensity = channel.operator.matrix.ad_mul(&channel.operator.matrix);
                    (intensity.symmetric_eigenvalues().min(), greatest_row_sum(&intensity))
                });
                speed += channel.rate * greatest;
                let slowest = if channel.to == state { &mut rates.slowest_self_jump } else { &mut rates.slowest_step };
                *slowest = slowest.min(channel.rate * least);
            }
            rates.fastest = rates.fastest.max(speed);
        }
        rates
    }

    pub fn of_model(model: &Model) -> Option<Rates> {
        Operators::new(model, &Budget::default()).ok().map(|operators| Rates::of(&operators))
    }

    /// The fastest rate times the time that the formula's finite interval ends span.
    pub fn stiffness(&self, question: &Question) -> f64 {
        let duration = |operator: &Operator| {
            let ends = spans(operator).into_iter().map(|span| span.upper.unwrap_or(span.lower));
            let times = ends.map(|end| rational(&end).to_f64().unwrap_or(f64::INFINITY));
            let is_cylinder = matches!(operator, Measure::Probability(Path::Cylinder { .. }));
            if is_cylinder { times.sum() } else { times.fold(0.0, f64::max) }
        };
        let fastest = if question.has_next() { self.fastest + self.idle } else { self.fastest };
        fastest * question.operators().iter().map(duration).fold(0.0, f64::max)
    }

    pub fn suits_every_route(&self, question: &Question) -> bool {
        self.stiffness(question) <= FORCED_RATE_TIMES_TIME
    }

    pub fn is_gentle(&self, question: &Question) -> bool {
        self.stiffness(question) <= TAME_RATE_TIMES_TIME
    }

    pub fn is_stiff(&self, question: &Question) -> bool {
        self.stiffness(question) > STIFF_RATE_TIMES_TIME
    }

    /// The size of what an operator adds up, which its error is relative to. For a probability it is 1.
    pub fn scale<S>(&self, model: &Model, measure: &Measure<S>) -> f64 {
        let slowest_stay = 1.0 / self.slowest_step.min(self.fastest).max(TAME_GAP * self.fastest);
        match measure {
            Measure::TimeUntil(_) => slowest_stay,
            Measure::Reward(name, accrual) => {
                let Some((of_states, of_jumps)) = sizes(&model.into(), name) else { return f64::INFINITY };
                // Self-jumps that change nothing count here, though they do not for the fastest rate.
                let rate = of_states + of_jumps * (self.fastest + self.idle);
                match accrual {
                    Accrual::At(_) => of_states,
                    Accrual::UpTo(time) => rate * rational(time).to_f64().unwrap_or(f64::INFINITY),
                    Accrual::LongRun => rate,
                    _ => rate * slowest_stay,
                }
            }
            _ => 1.0,
        }
    }

    /// Whether every path soon ends or goes on for ever. In a long chain it may linger, however even the rates are.
    pub fn has_clear_limit(&self, question: &Question) -> bool {
        let slowest =
            if question.has_next() { self.slowest_step.min(self.slowest_self_jump) } else { self.slowest_step };
        self.states <= TAME_UNBOUNDED_STATES && slowest >= TAME_SLOWEST_STEP * self.fastest
    }
}
