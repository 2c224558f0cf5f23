//! Expressions whose names are resolved and whose types are checked, and their values in a state.
//!
//! A state is the values of all variables, with 0 and 1 for false and true. `&`, `|` and `?` evaluate only the
//! operands that they need.

use std::cmp::Ordering;
use std::ops::RangeInclusive;

use super::Fault;
use super::syntax::{Operation, Relation, Rounding};
use super::value::{Computed, Value};
use crate::Span;

pub(super) const OVERFLOW: &str = "this integer does not fit in 64 bits";
const NEGATIVE_POWER: &str = "a negative power of an integer is no integer; write `2.0` for `2`";

type Evaluation<T> = Result<T, Fault>;

#[derive(Clone)]
pub enum Truth {
    Literal(bool),
    Variable(usize),
    Not(Box<Truth>),
    And(Box<(Truth, Truth)>),
    Or(Box<(Truth, Truth)>),
    Same(Box<(Truth, Truth)>),
    /// A variable against a literal, which is what most guards are made of.
    Within(usize, RangeInclusive<i64>),
    Integers(Relation, Box<(Integer, Integer)>),
    Reals(Relation, Box<(Real, Real)>, Span),
    If(Box<(Truth, Truth, Truth)>),
}

#[derive(Clone)]
pub enum Integer {
    Literal(i64),
    Variable(usize),
    /// Any operation but a division or a logarithm.
    Of(Operation, Box<(Integer, Integer)>, Span),
    Rounded(Rounding, Box<Real>, Span),
    If(Box<(Truth, Integer, Integer)>),
}

#[derive(Clone)]
pub enum Real {
    Literal(Value),
    Whole(Integer),
    Of(Operation, Box<(Real, Real)>, Span),
    If(Box<(Truth, Real, Real)>),
}

#[derive(Clone)]
pub enum Typed {
    Truth(Truth),
    Integer(Integer),
    Real(Real),
}

fn at<T>(span: Span, computed: Computed<T>) -> Evaluation<T> {
    computed.map_err(|cause| Fault::new(span, cause))
}

/// The search for initial states evaluates in states that have only their first variables.
fn read(state: &[i64], variable: usize) -> Evaluation<i64> {
    state.get(variable).copied().ok_or_else(|| Fault::new(Span::NOWHERE, "a variable has no value"))
}

impl Truth {
    /// The commonest leaf costs no call.
    #[inline]
    pub(super) fn holds(&self, state: &[i64]) -> Evaluation<bool> {
        match self {
            Truth::Within(variable, range) if *variable < state.len() => Ok(range.contains(&state[*variable])),
            _ => self.evaluate(state),
        }
    }

    fn evaluate(&self, state: &[i64]) -> Evaluation<bool> {
        Ok(match self {
            Truth::Literal(truth) => *truth,
            Truth::Variable(variable) => read(state, *variable)? != 0,
            Truth::Not(operand) => !operand.holds(state)?,
            Truth::And(pair) => pair.0.holds(state)? && pair.1.holds(state)?,
            Truth::Or(pair) => pair.0.holds(state)? || pair.1.holds(state)?,
            Truth::Same(pair) => pair.0.holds(state)? == pair.1.holds(state)?,
            Truth::Within(variable, range) => range.contains(&read(state, *variable)?),
            Truth::Integers(relation, pair) => relation.accepts(pair.0.value(state)?.cmp(&pair.1.value(state)?)),
            Truth::Reals(relation, pair, span) => {
                relation.accepts(at(*span, pair.0.value(state)?.compare(&pair.1.value(state)?))?)
            }
            Truth::If(parts) => if parts.0.holds(state)? { &parts.1 } else { &parts.2 }.holds(state)?,
        })
    }
}

impl Integer {
    /// A leaf costs no call.
    #[inline]
    pub(super) fn value(&self, state: &[i64]) -> Evaluation<i64> {
        match *self {
            Integer::Literal(integer) => Ok(integer),
            Integer::Variable(variable) if variable < state.len() => Ok(state[variable]),
            _ => self.evaluate(state),
        }
    }

    /// As a part of a number, such as a rate, an integer may have any size.
    fn as_number(&self, state: &[i64]) -> Evaluation<Value> {
        match (self.value(state), self) {
            (Err(fault), Integer::Of(operation, pair, span))
                if fault.is_overflow() && *operation != Operation::Modulo =>
            {
                let (left, right) = (pair.0.as_number(state)?, pair.1.as_number(state)?);
                if *operation == Operation::Power && right.sign() == Ok(Ordering::Less) {
                    return Err(Fault::new(*span, NEGATIVE_POWER));
                }
                at(*span, left.apply(*operation, &right))
            }
            (Err(fault), Integer::If(parts)) if fault.is_overflow() => {
                if parts.0.holds(state)? { &parts.1 } else { &parts.2 }.as_number(state)
            }
            (value, _) => value.map(Value::from),
        }
    }

    fn evaluate(&self, state: &[i64]) -> Evaluation<i64> {
        match self {
            Integer::Literal(integer) => Ok(*integer),
            Integer::Variable(variable) => read(state, *variable),
            Integer::Of(operation, pair, span) => {
                at(*span, apply(pair.0.value(state)?, *operation, pair.1.value(state)?))
            }
            Integer::Rounded(rounding, operand, span) => at(*span, operand.value(state)?.round(*rounding)),
            Integer::If(parts) => if parts.0.holds(state)? { &parts.1 } else { &parts.2 }.value(state),
        }
    }
}

fn apply(left: i64, operation: Operation, right: i64) -> Computed<i64> {
    let result = match operation {
        Operation::Add => left.checked_add(right),
        Operation::Subtract => left.checked_sub(right),
        Operation::Multiply => left.checked_mul(right),
        Operation::Min => Some(left.min(right)),
        Operation::Max => Some(left.max(right)),
        Operation::Modulo if right <= 0 => return Err("`mod` needs a positive divisor"),
        Operation::Modulo => Some(left.rem_euclid(right)),
        Operation::Power if right < 0 => return Err(NEGATIVE_POWER),
        Operation::Power => u32::try_from(right).ok().and_then(|exponent| left.checked_pow(exponent)),
        Operation::Divide | Operation::Logarithm => return Err("this is no integer"),
    };
    result.ok_or(OVERFLOW)
}

impl Real {
    pub(super) fn value(&self, state: &[i64]) -> Evaluation<Value> {
        match self {
            Real::Literal(value) => Ok(value.clone()),
            Real::Whole(integer) => integer.as_number(state),
            Real::Of(operation, pair, span) => at(*span, pair.0.value(state)?.apply(*operation, &pair.1.value(state)?)),
            Real::If(parts) => if parts.0.holds(state)? { &parts.1 } else { &parts.2 }.value(state),
        }
    }
}

impl Typed {
    /// The literal of an expression without variables.
    pub(super) fn evaluated(&self) -> Evaluation<Typed> {
        Ok(match self {
            Typed::Truth(truth) => Typed::Truth(Truth::Literal(truth.holds(&[])?)),
            Typed::Integer(integer) => Typed::Integer(Integer::Literal(integer.value(&[])?)),
            Typed::Real(real) => Typed::Real(Real::Literal(real.value(&[])?)),
        })
    }

    pub fn is_literal(&self) -> bool {
        use Typed as T;
        matches!(self, T::Truth(Truth::Literal(_)) | T::Integer(Integer::Literal(_)) | T::Real(Real::Literal(_)))
    }
}
