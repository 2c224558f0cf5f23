//! One node of the expression graph, computed in any kind of number.

use qctmc_spec::{Decimal, ExprId, Function, Node, Op};

use crate::checker::rounding::largest;
use crate::checker::sparse::{Entry, Sparse};

/// A kind of number that has every function of the expression language. A value that it cannot hold, or that is
/// not defined, is its "unknown".
pub trait Scalar: Entry {
    fn unknown() -> Self;
    fn literal(decimal: &Decimal) -> Self;
    fn imaginary_unit() -> Self;
    fn pi() -> Self;
    fn over(&self, divisor: &Self) -> Self;
    fn sqrt(&self) -> Self;
    fn exp(&self) -> Self;
    fn log(&self) -> Self;
    fn cos(&self) -> Self;
    fn sin(&self) -> Self;
    fn power(&self, exponent: &Self) -> Self;
    fn root(coefficients: &[Self], near: &Self) -> Self;
    /// The entries of the coherent state with this amplitude, which is not zero.
    fn coherent(&self, dimension: usize) -> Vec<Self> {
        vec![Self::unknown(); dimension]
    }
    /// How many times dearer a product is for having this factor.
    fn product_cost(&self) -> f64 {
        1.0
    }
}

/// Computes a node, or the function that the model has in its place, from the operands. `spend` is told the entries and the operations of each piece of work before
/// it starts, and may forbid it.
pub fn compute<'v, T: Scalar + 'v, E>(
    node: &Node,
    function: Option<Function>,
    value: impl Fn(ExprId) -> &'v Sparse<T>,
    mut spend: impl FnMut(f64, f64) -> Result<(), E>,
) -> Result<Sparse<T>, E> {
    let (rows, columns) = (node.shape.rows, node.shape.columns);
    let scalar = |id: &ExprId| value(*id).get(0, 0);
    let number = |value: T| Sparse::diagonal(1, value);
    if let Some(function) = function {
        spend(rows as f64, rows as f64)?;
        let column = match function {
            Function::Log(a) => vec![scalar(&a).log()],
            Function::Coherent { amplitude, .. } if scalar(&amplitude).is_zero() => vec![T::integer(1)],
            Function::Coherent { dimension, amplitude } => scalar(&amplitude).coherent(dimension),
            _ => vec![T::unknown(); rows * columns],
        };
        let placed = column.into_iter().enumerate().map(|(at, entry)| (at / columns, at % columns, entry));
        return Ok(Sparse::new(rows, columns, placed.filter(|entry| !entry.2.is_zero()).collect()));
    }
    let count = |id: &ExprId| value(*id).entries().len() as f64;
    let entries = match &node.op {
        Op::Identity(size) => *size as f64,
        Op::Matrix(_, entries) => entries.len() as f64,
        Op::Add(a, b) | Op::Sub(a, b) => count(a) + count(b),
        Op::Kron(a, b) => count(a) * count(b),
        Op::Neg(a) | Op::Scale(_, a) | Op::Div(a, _) | Op::Dag(a) | Op::Transpose(a) | Op::Conj(a) => count(a),
        _ => 1.0,
    };
    spend(entries, entries)?;
    let mut multiply = |a: &Sparse<T>, b: &Sparse<T>| {
        let work = a.product_work(b);
        let cost = |matrix: &Sparse<T>| largest(matrix.entries().iter().map(|entry| entry.2.product_cost()));
        spend(work.min((rows * columns) as f64), work * cost(a) * cost(b)).map(|()| a.times(b))
    };
    Ok(match &node.op {
        Op::Number(decimal) => number(T::literal(decimal)),
        Op::ImaginaryUnit => number(T::imaginary_unit()),
        Op::Pi => number(T::pi()),
        Op::Identity(size) => Sparse::diagonal(*size, T::integer(1)),
        Op::Ket { dimension, index } => Sparse::new(*dimension, 1, vec![(*index, 0, T::integer(1))]),
        Op::Matrix(_, entries) => {
            let placed = entries.iter().enumerate().map(|(at, id)| (at / columns, at % columns, scalar(id)));
            Sparse::new(rows, columns, placed.filter(|entry| !entry.2.is_zero()).collect())
        }
        Op::Neg(a) => value(*a).map(T::negated),
        Op::Add(a, b) => value(*a).plus(value(*b)),
        Op::Sub(a, b) => value(*a).minus(value(*b)),
        Op::Scale(factor, a) => {
            let factor = scalar(factor);
            value(*a).map(|entry| entry.times(&factor))
        }
        Op::Product(a, b) => multiply(value(*a), value(*b))?,
        Op::Div(a, divisor) => {
            let divisor = scalar(divisor);
            value(*a).map(|entry| entry.over(&divisor))
        }
        Op::IntegerPower(base, exponent) => {
            let base = if *exponent < 0 { &number(T::integer(1).over(&scalar(base))) } else { value(*base) };
            let (mut power, exponent) = (Sparse::diagonal(rows, T::integer(1)), exponent.unsigned_abs());
            for bit in (0..u64::BITS - exponent.leading_zeros()).rev() {
                power = multiply(&power, &power)?;
                if exponent >> bit & 1 == 1 {
                    power = multiply(&power, base)?;
                }
            }
            power
        }
        Op::Power(base, exponent) => number(scalar(base).power(&scalar(exponent))),
        Op::Sqrt(a) => number(scalar(a).sqrt()),
        Op::Exp(a) => number(scalar(a).exp()),
        Op::Cos(a) => number(scalar(a).cos()),
        Op::Sin(a) => number(scalar(a).sin()),
        Op::Root { coefficients, near } => {
            number(T::root(&coefficients.iter().map(scalar).collect::<Vec<_>>(), &scalar(near)))
        }
        Op::Dag(a) => value(*a).adjoint(),
        Op::Transpose(a) => value(*a).transpose(),
        Op::Conj(a) => value(*a).map(T::conjugated),
        Op::Kron(a, b) => value(*a).kron(value(*b)),
    })
}

/// (M + M†) / 2.
pub fn hermitian_part<T: Scalar>(matrix: &Sparse<T>) -> Sparse<T> {
    let half = T::integer(1).over(&T::integer(2));
    let halved = matrix.map(|entry| entry.times(&half));
    halved.plus(&halved.adjoint())
}

/// The matrix less the multiple of the identity that clears its first entry.
pub fn without_identity<T: Scalar>(matrix: &Sparse<T>) -> Sparse<T> {
    let shifted = matrix.minus(&Sparse::diagonal(matrix.rows, matrix.get(0, 0)));
    let rest = shifted.entries().iter().filter(|entry| (entry.0, entry.1) != (0, 0));
    Sparse::new(matrix.rows, matrix.columns, rest.cloned().collect())
}
