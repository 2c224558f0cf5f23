//! Mistakes that an engine could make.

use qctmc_spec::Phase;
use qctmc_spec::property::{Accrual, Arithmetic, Measure, Path, Quantity};

use super::Fault;
use crate::harness::expression::number;
use crate::harness::plan::observables;
use crate::harness::properties::bracket::Bracket;
use crate::harness::properties::density::{Density, Entry};
use crate::harness::properties::engines::Reading;
use crate::harness::tree::{Part, times};
use crate::simulator::timeline::rational;

pub const FAST_FIRST_JUMP: Fault = Fault::Model(|model| {
    if let Some(jump) = model.jumps.first_mut() {
        jump.rate = Some(jump.rate.take().unwrap_or(1.into()) * 2);
    }
});
pub const NO_SELF_JUMPS: Fault = Fault::Model(|model| model.jumps.retain(|jump| jump.from != jump.to));
pub const NO_JUMP_REWARDS: Fault = Fault::Model(|model| model.jumps.iter_mut().for_each(|jump| jump.rewards.clear()));
pub const TRANSPOSED_OBSERVABLES: Fault =
    Fault::Model(|model| observables(model).for_each(|observable| *observable = observable.clone().transpose()));
pub const SQUARED_HAMILTONIANS: Fault =
    Fault::Model(|model| model.hamiltonians.iter_mut().for_each(|(_, matrix)| *matrix = &*matrix * &*matrix));

/// A reward goes on being earned in its target.
pub const NO_TARGET: Fault = Fault::Operator(|operator| {
    if let Measure::Reward(_, accrual @ Accrual::Until(_)) = operator {
        *accrual = Accrual::Total;
    }
});
/// `W` is taken for `U`.
pub const STRONG_UNTIL: Fault = Fault::Operator(|operator| {
    if let Measure::Probability(Path::WeakUntil { holds, interval, target }) = operator.clone() {
        *operator = Measure::Probability(Path::Until { phases: vec![Phase { holds, interval }], target });
    }
});
/// In an operator that has one positive time.
pub const INVERTED_TIMES: Fault = Fault::Operator(|operator| {
    let mut times = times(operator);
    times.retain(|time| !time.numerator().is_zero());
    if let [time] = &mut times[..] {
        **time = number(&rational(time).recip().to_string());
    }
});

pub const SWAPPED_OPERANDS: Fault = Fault::Question(|question| {
    question.edit_parts(|part| {
        if let Part::Quantity(Quantity::Arithmetic(left, _, right)) = part {
            std::mem::swap(left, right);
        }
    });
});
pub const ALWAYS_ADDS: Fault = Fault::Question(|question| {
    question.edit_parts(|part| {
        if let Part::Quantity(Quantity::Arithmetic(_, operation, _)) = part {
            *operation = Arithmetic::Add;
        }
    });
});

pub const NEGATED: Fault = Fault::Reading(|_, reading| reading.value = &reading.value * -1.0);
pub const SQUARED: Fault = Fault::Reading(|_, reading| reading.value = &reading.value * &reading.value);
pub const WIDE: Fault = Fault::Reading(|_, reading| reading.value = &reading.value + &Bracket::around(0.0, 1e-7));
pub const ABSOLUTE_ESTIMATE: Fault =
    Fault::Reading(|_, reading| reading.value = &reading.value + &Bracket::around(0.0, 1e-20));
pub const NEVER_NEGATIVE: Fault =
    Fault::Reading(|_, reading| reading.value = reading.value.clone().max(Bracket::exactly(0.0)));
pub const HUGE_FOR_INFINITE: Fault =
    Fault::Reading(|_, reading| reading.value = reading.value.clone().min(Bracket::exactly(1e300)));
pub const SWAYED_BY_FILE_NAME: Fault =
    Fault::Reading(|model, reading| reading.value = &reading.value * model.source.name().len() as f64);
pub const REVERSED_LIST: Fault = Fault::Reading(|_, reading| {
    let (states, answers): (Vec<_>, Vec<_>) = reading.per_state.drain(..).unzip();
    reading.per_state = states.into_iter().zip(answers.into_iter().rev()).collect();
});

pub const TRANSPOSED_STATE: Fault = Fault::Reading(|model, reading| {
    edit_state(model, reading, |old, state, row, column| old.entry(state, column, row).clone());
});
/// The transpose of one of two qubits: a map that is positive, and not completely so.
pub const TRANSPOSED_QUBIT: Fault = Fault::Reading(|model, reading| {
    edit_state(model, reading, |old, state, row, column| {
        old.entry(state, column / 2 * 2 + row % 2, row / 2 * 2 + column % 2).clone()
    });
});
pub const DOUBLED_COHERENCES: Fault = Fault::Reading(|model, reading| {
    edit_state(model, reading, |old, state, row, column| {
        old.entry(state, row, column).each_ref().map(|part| part * if row == column { 1.0 } else { 2.0 })
    });
});
pub const SQUARED_STATE: Fault = Fault::Reading(|model, reading| {
    edit_state(model, reading, |old, state, row, column| {
        old.entry(state, row, column).each_ref().map(|part| part * part)
    });
});

fn edit_state(model: &qctmc_spec::Model, reading: &mut Reading, entry: fn(&Density, usize, usize, usize) -> Entry) {
    if let Some(old) = reading.state.take() {
        reading.state = Some(Density::from_fn(model, |state, row, column| entry(&old, state, row, column)));
    }
}
