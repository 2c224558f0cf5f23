//! The types that each operator takes and gives. An integer serves as a number, and nothing else converts.

use super::syntax::{Binary, Kind, Operation, Relation, Unary};
use super::typed::{Integer, Real, Truth, Typed};
use super::value::{Computed, Value};
use super::{Fault, Type};
use crate::Span;

type Checked<T> = Result<T, Fault>;
/// With the place at which a wrong type is reported.
type Operand = (Typed, Span);

pub fn type_of(typed: &Typed) -> Type {
    match typed {
        Typed::Truth(_) => Type::Truth,
        Typed::Integer(_) => Type::Integer,
        Typed::Real(_) => Type::Real,
    }
}

fn mismatch(wanted: Type, found: &Typed, span: Span) -> Fault {
    let found = match (wanted, type_of(found)) {
        (Type::Integer, Type::Real) => "a real number; `/` always gives one, and `floor` an integer",
        (_, found) => found.described(),
    };
    Fault::new(span, format!("wrong type: expected {}, found {found}", wanted.described()))
}

pub fn truth(typed: Typed, span: Span) -> Checked<Truth> {
    if let Typed::Truth(truth) = typed { Ok(truth) } else { Err(mismatch(Type::Truth, &typed, span)) }
}

pub fn integer(typed: Typed, span: Span) -> Checked<Integer> {
    if let Typed::Integer(integer) = typed { Ok(integer) } else { Err(mismatch(Type::Integer, &typed, span)) }
}

pub fn real(typed: Typed, span: Span) -> Checked<Real> {
    match typed {
        Typed::Real(real) => Ok(real),
        Typed::Integer(Integer::Literal(integer)) => Ok(Real::Literal(integer.into())),
        Typed::Integer(integer) => Ok(Real::Whole(integer)),
        Typed::Truth(_) => Err(mismatch(Type::Real, &typed, span)),
    }
}

pub fn convert(typed: Typed, wanted: Type, span: Span) -> Checked<Typed> {
    match wanted {
        Type::Truth => truth(typed, span).map(Typed::Truth),
        Type::Integer => integer(typed, span).map(Typed::Integer),
        Type::Real => real(typed, span).map(Typed::Real),
    }
}

/// `kind` is no name and no call, and `operands` are its own, compiled.
pub fn apply(kind: &Kind, operands: Vec<Operand>, span: Span) -> Checked<Typed> {
    let literal =
        |value: Computed| value.map(|value| Typed::Real(Real::Literal(value))).map_err(|cause| Fault::new(span, cause));
    let mut operands = operands.into_iter();
    let mut next = || operands.next().expect("each operand is compiled");
    match kind {
        Kind::Truth(truth) => Ok(Typed::Truth(Truth::Literal(*truth))),
        Kind::Integer(integer) => Ok(Typed::Integer(Integer::Literal(*integer))),
        Kind::Real(number) => literal(Value::of(number)),
        Kind::Pi => literal(Value::pi()),
        Kind::Euler => literal(Value::euler()),
        Kind::Unary(operator, _) => unary(*operator, next(), span),
        Kind::Binary(operator, _) => binary(next(), *operator, next(), span),
        Kind::If(_) => choice(next(), next(), next()),
        Kind::Name(_) | Kind::Call(..) => unreachable!("the compiler resolves names"),
    }
}

fn unary(operator: Unary, (operand, place): Operand, span: Span) -> Checked<Typed> {
    Ok(match operator {
        Unary::Not => Typed::Truth(Truth::Not(Box::new(truth(operand, place)?))),
        Unary::Negate => {
            compute((Typed::Integer(Integer::Literal(0)), span), Operation::Subtract, (operand, place), span)?
        }
        Unary::Round(rounding) => Typed::Integer(Integer::Rounded(rounding, Box::new(real(operand, place)?), span)),
    })
}

fn both<T>(left: Operand, right: Operand, convert: fn(Typed, Span) -> Checked<T>) -> Checked<Box<(T, T)>> {
    Ok(Box::new((convert(left.0, left.1)?, convert(right.0, right.1)?)))
}

fn binary(left: Operand, operator: Binary, right: Operand, span: Span) -> Checked<Typed> {
    Ok(Typed::Truth(match operator {
        Binary::And => Truth::And(both(left, right, truth)?),
        Binary::Or => Truth::Or(both(left, right, truth)?),
        Binary::Iff => Truth::Same(both(left, right, truth)?),
        Binary::Implies => {
            let (premise, conclusion) = *both(left, right, truth)?;
            Truth::Or(Box::new((Truth::Not(Box::new(premise)), conclusion)))
        }
        Binary::Compare(relation) => compare(left, relation, right, span)?,
        Binary::Compute(operation) => return compute(left, operation, right, span),
    }))
}

fn compare(left: Operand, relation: Relation, right: Operand, span: Span) -> Checked<Truth> {
    Ok(match (type_of(&left.0), relation, type_of(&right.0)) {
        (Type::Truth, Relation::Equal, _) => Truth::Same(both(left, right, truth)?),
        (Type::Truth, Relation::NotEqual, _) => Truth::Not(Box::new(Truth::Same(both(left, right, truth)?))),
        (Type::Integer, _, Type::Integer) => compare_integers(relation, both(left, right, integer)?),
        _ => Truth::Reals(relation, both(left, right, real)?, span),
    })
}

fn compare_integers(relation: Relation, pair: Box<(Integer, Integer)>) -> Truth {
    let (Integer::Variable(variable), Integer::Literal(bound)) = *pair else { return Truth::Integers(relation, pair) };
    match relation {
        Relation::Less if bound > i64::MIN => Truth::Within(variable, i64::MIN..=bound - 1),
        Relation::LessOrEqual => Truth::Within(variable, i64::MIN..=bound),
        Relation::Equal => Truth::Within(variable, bound..=bound),
        Relation::GreaterOrEqual => Truth::Within(variable, bound..=i64::MAX),
        Relation::Greater if bound < i64::MAX => Truth::Within(variable, bound + 1..=i64::MAX),
        _ => Truth::Integers(relation, pair),
    }
}

fn compute(left: Operand, operation: Operation, right: Operand, span: Span) -> Checked<Typed> {
    let are_integers = type_of(&left.0) == Type::Integer && type_of(&right.0) == Type::Integer;
    let gives_integer = match operation {
        Operation::Modulo => true,
        Operation::Divide | Operation::Logarithm => false,
        Operation::Power => are_integers && !matches!(right.0, Typed::Integer(Integer::Literal(..0))),
        Operation::Add | Operation::Subtract | Operation::Multiply | Operation::Min | Operation::Max => are_integers,
    };
    Ok(match gives_integer {
        true => Typed::Integer(Integer::Of(operation, both(left, right, integer)?, span)),
        false => Typed::Real(Real::Of(operation, both(left, right, real)?, span)),
    })
}

fn choice(condition: Operand, if_so: Operand, if_not: Operand) -> Checked<Typed> {
    fn parts<T>(condition: Truth, (if_so, if_not): (T, T)) -> Box<(Truth, T, T)> {
        Box::new((condition, if_so, if_not))
    }
    let condition = truth(condition.0, condition.1)?;
    Ok(match (type_of(&if_so.0), type_of(&if_not.0)) {
        (Type::Truth, _) => Typed::Truth(Truth::If(parts(condition, *both(if_so, if_not, truth)?))),
        (Type::Integer, Type::Integer) => Typed::Integer(Integer::If(parts(condition, *both(if_so, if_not, integer)?))),
        _ => Typed::Real(Real::If(parts(condition, *both(if_so, if_not, real)?))),
    })
}
