//! The values of the expressions that stand for times.
//!
//! A [`Constant`] keeps its definition as text without names. A [`Real`] is the value of such a text: a fraction times
//! irrational factors, which [`bounds`] encloses. Only the order of times rests on those bounds, and the oracle proves
//! that order again.

mod bounds;
mod constant;
mod frozen;
mod real;

pub(crate) use constant::Constant;
pub(super) use constant::{is_function, is_pi, names_in, spelled_out};
pub(super) use frozen::frozen_times;
pub(super) use real::Real;

use super::lone_expression;
use crate::{Function, Number, Op};

/// A value, or the cause of its absence.
pub(super) type Computed<T> = Result<T, String>;

const NOT_REAL: &str = "it is not made of real numbers, `pi`, `sqrt`, `exp`, `log`, `cos` and `sin` alone";

/// The value of an expression that uses no definition.
pub(super) fn evaluate(text: &str) -> Computed<Real> {
    let (nodes, functions, root) = lone_expression(text).map_err(|error| error.message().to_owned())?;
    let mut values: Vec<Real> = Vec::with_capacity(nodes.len());
    for (index, node) in nodes.iter().enumerate() {
        if let Some(Function::Log(argument)) = functions.get(&index) {
            values.push(values[argument.index()].log()?);
            continue;
        }
        let operands: Vec<&Real> = node.op.operands().iter().map(|id| &values[id.index()]).collect();
        values.push(match (&node.op, &operands[..]) {
            (Op::Number(decimal), _) => Real::of_decimal(decimal)?,
            (Op::Pi, _) => Real::pi(),
            (Op::Neg(_), [a]) => a.negated(),
            (Op::Add(..), [a, b]) => a.plus(b)?,
            (Op::Sub(..), [a, b]) => a.plus(&b.negated())?,
            (Op::Scale(..), [a, b]) => a.times(b)?,
            (Op::Div(..), [a, b]) => a.times(&b.whole_power(-1)?)?,
            (Op::IntegerPower(_, power), [a]) => a.whole_power(*power)?,
            (Op::Power(..), [a, b]) => a.power(b)?,
            (Op::Sqrt(_), [a]) => a.sqrt()?,
            (Op::Exp(_), [a]) => a.exp()?,
            (Op::Cos(_), [a]) => a.cos()?,
            (Op::Sin(_), [a]) => a.sin()?,
            _ => return Err(NOT_REAL.into()),
        });
    }
    Ok(values.swap_remove(root.index()))
}

impl Number {
    /// The value of an expression that uses no definition, as a time would have it.
    #[doc(hidden)]
    pub fn of_expression(text: &str) -> Result<Number, String> {
        let text = spelled_out(text, |_| None)?;
        Number::parse(&text).or_else(|_| evaluate(&text)?.to_number(&text))
    }
}
