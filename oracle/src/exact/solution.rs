//! The exact value of a plan, and what can be proven about it.

use std::cmp::Ordering;

use qctmc_spec::Failure;
use rug::Rational;

use super::algebra::Scalar;
use super::dynamics::Dynamics;
use super::evaluate::Evaluator;
use super::field::Real;
use super::jordan::{self, Form};
use super::work::Outcome;
use crate::ball::Ball;
use crate::reduction::Plan;

/// All methods draw on the one budget that `solve` began.
pub(crate) struct Solution<'m> {
    evaluator: Evaluator<'m>,
    /// A constant if the value is algebraic, and never zero in disguise.
    form: Form,
    algebraic: Option<Real>,
    rational: Option<Rational>,
}

impl<'m> Solution<'m> {
    pub(super) fn new(evaluator: Evaluator<'m>, plan: &Plan, is_complement: bool) -> Outcome<Solution<'m>> {
        let field = &evaluator.field;
        let mut chains = jordan::chains(plan, &Dynamics::new(&evaluator))?;
        for chain in chains.iter_mut().filter(|chain| chain.has_several_flows()) {
            if let Some(constant) = chain.without_time(field)? {
                *chain = constant;
            }
        }
        let mut form = Form::of_chains(&chains, field)?;
        if is_complement {
            form = form.negated().plus_constant(&Real::integer(1), field)?;
        }
        let (algebraic, mut rational) = (form.algebraic_value(field)?, None);
        if let Some(value) = &algebraic {
            rational = field.as_rational(value)?;
            form = Form::default().plus_constant(&rational.clone().map_or(value.clone(), Real::from), field)?;
        }
        Ok(Solution { evaluator, form, algebraic, rational })
    }

    /// The value if it is rational. `None` proves that it is not, and so equals no threshold.
    pub fn rational(&self) -> Option<Rational> {
        self.rational.clone()
    }

    /// Orders the value against `threshold`. `is_probability` is false for the published method.
    pub fn compare(&self, threshold: &Rational, is_probability: bool) -> Result<Ordering, Failure> {
        let field = &self.evaluator.field;
        let subtrahend = Real::from(threshold.clone()).negated();
        if let Some(value) = &self.algebraic {
            return field.sign(&value.plus(&subtrahend, field));
        }
        // The value is transcendental, so it is not the threshold. From a positive start it lies in [0, 1].
        let is_end = *threshold == 0 || *threshold == 1;
        if is_end && is_probability && Dynamics::new(&self.evaluator).start_is_positive()? {
            return Ok(if *threshold == 0 { Ordering::Greater } else { Ordering::Less });
        }
        self.form.clone().plus_constant(&subtrahend, field)?.sign(field)
    }

    /// The closed form.
    pub fn text(&self) -> Result<String, Failure> {
        self.form.text(&self.evaluator.field)
    }

    /// Encloses the value to `precision` significant bits, unless it underflows.
    pub fn enclose(&self, precision: u32) -> Result<Ball, Failure> {
        match &self.algebraic {
            Some(value) => self.evaluator.field.enclose_tightly(value, precision + 2),
            None => self.form.enclose(precision, &self.evaluator.field),
        }
    }
}
