//! One result from those in many states.

use std::cmp::Ordering;

use qctmc_spec::Failure;
use qctmc_spec::property::{Aggregate, Condition, Extreme, Quantifier, Quantity};

use super::{Evaluator, Places, Truth, and, not, or};
use crate::checker::estimate::{Estimate, Outcome, no_value};
use crate::checker::evaluate::Real;
use crate::checker::exponential::rare::is_vague;
use crate::checker::unknown_operator;

const NO_STATE: &str = "no state passes the filter";

/// The first of the states. With `is_only` there must be no other.
fn first(states: &[usize], is_only: bool) -> Result<&[usize], Failure> {
    match states.len() {
        0 => Err(no_value(NO_STATE)),
        count @ 2.. if is_only => Err(no_value(&format!("the filter `state` needs one state, and {count} pass it"))),
        _ => Ok(&states[..1]),
    }
}

fn aggregate_of(aggregate: Aggregate, values: Vec<Estimate>) -> Outcome {
    let (count, mut values) = (values.len(), values.into_iter());
    match aggregate {
        Aggregate::Sum => values.try_fold(Estimate::exact(0.0), Estimate::plus),
        Aggregate::Average if count == 0 => Err(no_value(NO_STATE)),
        Aggregate::Average => {
            values.try_fold(Estimate::exact(0.0), Estimate::plus)?.over(Estimate::exact(count as f64))
        }
        Aggregate::Max => values.reduce(Estimate::max).ok_or_else(|| no_value(NO_STATE)),
        Aggregate::Min => {
            let highest = values.map(Estimate::negated).reduce(Estimate::max);
            highest.map(Estimate::negated).ok_or_else(|| no_value(NO_STATE))
        }
        _ => Err(unknown_operator()),
    }
}

impl Evaluator<'_> {
    pub(super) fn passing(&self, among: &Condition) -> Result<Vec<usize>, Failure> {
        Ok(self.decided(among, "the condition of a filter")?.iter().collect())
    }

    fn values_in(&self, quantity: &Quantity, places: Places) -> Result<Vec<Estimate>, Failure> {
        self.values(quantity, places).into_iter().collect()
    }

    pub(super) fn aggregated(&self, aggregate: Aggregate, quantity: &Quantity, among: &Condition) -> Outcome {
        let states = self.passing(among)?;
        if let Aggregate::First | Aggregate::Only = aggregate {
            return self.values(quantity, Places::Each(first(&states, aggregate == Aggregate::Only)?)).remove(0);
        }
        let first_try = Places::first_try(&states, &[quantity]);
        let result = aggregate_of(aggregate, self.values_in(quantity, first_try)?)?;
        match first_try {
            Places::Roughly(_) if is_vague(Real { mid: result.value, radius: result.error }, self.options.route) => {
                aggregate_of(aggregate, self.values_in(quantity, Places::Each(&states))?)
            }
            _ => Ok(result),
        }
    }

    pub(super) fn quantified(&self, quantifier: Quantifier, condition: &Condition, among: &Condition) -> Truth {
        if let Quantifier::First | Quantifier::Only = quantifier {
            let states = self.passing(among)?;
            return self.truths(condition, Places::Each(first(&states, quantifier == Quantifier::Only)?)).remove(0);
        }
        // A state that may or may not pass does no harm where the result is the same either way.
        let passes: Vec<Option<bool>> =
            self.truths(among, Places::Each(&self.every_state)).into_iter().collect::<Result<_, _>>()?;
        let states: Vec<usize> =
            self.every_state.iter().copied().filter(|&state| passes[state] != Some(false)).collect();
        let mut pairs = states.iter().map(|&state| passes[state]).zip(self.truths(condition, Places::Each(&states)));
        match quantifier {
            Quantifier::ForAll => {
                pairs.try_fold(Some(true), |all, (passes, holds)| Ok(and(all, or(not(passes), holds?))))
            }
            Quantifier::Exists => pairs.try_fold(Some(false), |any, (passes, holds)| Ok(or(any, and(passes, holds?)))),
            _ => Err(unknown_operator()),
        }
    }

    /// By state of the model, whether it attains the extreme.
    pub(super) fn attaining(
        &self,
        extreme: Extreme,
        quantity: &Quantity,
        among: &Condition,
    ) -> Result<Vec<Option<bool>>, Failure> {
        let states = self.passing(among)?;
        let mut values = self.values_in(quantity, Places::Each(&states))?;
        if extreme == Extreme::Least {
            values.iter_mut().for_each(|value| *value = value.negated());
        }
        // A value is compared with the greatest of the others, as its error would keep it from equalling itself.
        let mut greatest_after = vec![Estimate::infinite(Ordering::Less); values.len()];
        for index in (1..values.len()).rev() {
            greatest_after[index - 1] = greatest_after[index].max(values[index]);
        }
        let mut greatest_before = Estimate::infinite(Ordering::Less);
        let mut attains = vec![Some(false); self.every_state.len()];
        for ((state, value), after) in states.iter().copied().zip(values).zip(greatest_after) {
            attains[state] = value.order(greatest_before.max(after)).map(Ordering::is_ge);
            greatest_before = greatest_before.max(value);
        }
        // The extreme is among the values that the estimates have not ruled out.
        let open: Vec<usize> = states.into_iter().filter(|&state| attains[state] != Some(false)).collect();
        if open.iter().any(|&state| attains[state].is_none())
            && let Some(exact) = self.rationals(quantity, &open).into_iter().collect::<Option<Vec<_>>>()
        {
            let best = if extreme == Extreme::Least { exact.iter().min() } else { exact.iter().max() };
            open.into_iter().zip(&exact).for_each(|(state, value)| attains[state] = Some(Some(value) == best));
        }
        Ok(attains)
    }
}
