//! Scalars and matrices that are put together with Rust's operators.

use std::str::FromStr;
use std::sync::Arc;
use std::{fmt, ops};

use crate::function::Functions;
use crate::{Decimal, Diagnostic, ExprId, Function, Node, Number, Op, Shape, read};

/// An exact scalar or matrix, as in a case file. A clone is cheap, and shares its parts with the original.
///
/// `+`, `-`, `*` and `/` mean what they do in a file. Shapes are checked when the model is built.
#[derive(Clone)]
pub struct Expression(Arc<Operation>);

struct Operation {
    kind: Kind,
    operands: Vec<Expression>,
}

/// Its ids are positions in `operands`.
#[derive(Clone, Debug)]
pub(super) enum Kind {
    Op(Op),
    Function(Function),
}

const FIRST: ExprId = ExprId(0);
const SECOND: ExprId = ExprId(1);

impl Expression {
    fn new(mut op: Op, operands: Vec<Expression>) -> Expression {
        op.operands_mut().into_iter().zip(0..).for_each(|(id, position)| *id = ExprId(position));
        Expression(Arc::new(Operation { kind: Kind::Op(op), operands }))
    }

    fn of_function(mut function: Function, argument: Expression) -> Expression {
        *function.argument_mut() = FIRST;
        Expression(Arc::new(Operation { kind: Kind::Function(function), operands: vec![argument] }))
    }

    /// One expression for each node of a graph.
    pub(super) fn of_nodes(nodes: &[Node], functions: &Functions) -> Vec<Expression> {
        let mut expressions: Vec<Expression> = Vec::with_capacity(nodes.len());
        for (index, Node { op, .. }) in nodes.iter().enumerate() {
            let of = |id: ExprId| expressions[id.index()].clone();
            expressions.push(match functions.get(&index) {
                Some(&function) => Expression::of_function(function, of(function.argument())),
                None => Expression::new(op.clone(), op.operands().into_iter().map(of).collect()),
            });
        }
        expressions
    }

    /// `numerator / denominator`.
    pub fn fraction(numerator: impl Into<Expression>, denominator: impl Into<Expression>) -> Expression {
        numerator.into() / denominator
    }

    /// `re + im * i`, without a part that is a literal 0.
    pub fn complex(re: impl Into<Expression>, im: impl Into<Expression>) -> Expression {
        match (re.into(), im.into()) {
            (re, im) if im.is_literal_zero() => re,
            (re, im) if re.is_literal_zero() => im * Expression::i(),
            (re, im) => re + im * Expression::i(),
        }
    }

    /// The imaginary unit.
    pub fn i() -> Expression {
        Expression::new(Op::ImaginaryUnit, Vec::new())
    }

    /// The identity matrix of this size.
    pub fn identity(size: usize) -> Expression {
        Expression::new(Op::Identity(size), Vec::new())
    }

    /// The column of this dimension that has a 1 at `index`, from 0.
    pub fn ket(dimension: usize, index: usize) -> Expression {
        Expression::new(Op::Ket { dimension, index }, Vec::new())
    }

    /// The row of this dimension that has a 1 at `index`, from 0.
    pub fn bra(dimension: usize, index: usize) -> Expression {
        Expression::ket(dimension, index).dag()
    }

    /// The coherent state of this dimension, as `coherent` in a file.
    pub fn coherent(dimension: usize, amplitude: impl Into<Expression>) -> Expression {
        Expression::of_function(Function::Coherent { dimension, amplitude: FIRST }, amplitude.into())
    }

    /// The matrix with these scalars, which are asked for row after row. A column has `columns = 1`.
    pub fn matrix(rows: usize, columns: usize, mut entry: impl FnMut(usize, usize) -> Expression) -> Expression {
        let places = (0..rows).flat_map(|row| (0..columns).map(move |column| (row, column)));
        let entries: Vec<Expression> = places.map(|(row, column)| entry(row, column)).collect();
        Expression::new(Op::Matrix(Shape { rows, columns }, vec![FIRST; entries.len()]), entries)
    }

    /// The square matrix with these scalars, each after its row and column. Those at one place add.
    pub fn sparse(dimension: usize, entries: impl IntoIterator<Item = (usize, usize, Expression)>) -> Expression {
        /// A matrix with more places than this for each entry is the sum of its entries, and no literal.
        const SPARSE: usize = 16;
        let entries: Vec<_> = entries.into_iter().collect();
        let is_within = entries.iter().all(|&(row, column, _)| row.max(column) < dimension);
        if !is_within || dimension.saturating_mul(dimension) > SPARSE * entries.len() {
            let term = |(row, column, value)| value * Self::ket(dimension, row) * Self::bra(dimension, column);
            return Expression::sum(entries.into_iter().map(term));
        }
        let mut cells = vec![Vec::new(); dimension * dimension];
        for (row, column, value) in entries {
            cells[row * dimension + column].push(value);
        }
        Expression::matrix(dimension, dimension, |row, column| {
            Expression::sum(cells[row * dimension + column].drain(..))
        })
    }

    /// The sum of the terms, or 0. It adds in pairs, so that the partial sums of n sparse terms hold n·log(n) entries.
    pub fn sum(terms: impl IntoIterator<Item = Expression>) -> Expression {
        let mut sums: Vec<Expression> = terms.into_iter().collect();
        while sums.len() > 1 {
            sums = sums.chunks(2).filter_map(|pair| pair.iter().cloned().reduce(|a, b| a + b)).collect();
        }
        sums.pop().unwrap_or_else(|| 0.into())
    }

    /// The conjugate transpose.
    pub fn dag(self) -> Expression {
        Expression::new(Op::Dag(FIRST), vec![self])
    }

    /// The transpose.
    pub fn transpose(self) -> Expression {
        Expression::new(Op::Transpose(FIRST), vec![self])
    }

    /// The complex conjugate.
    pub fn conj(self) -> Expression {
        Expression::new(Op::Conj(FIRST), vec![self])
    }

    /// The Kronecker product; `self` has the more significant index.
    pub fn kron(self, other: Expression) -> Expression {
        Expression::new(Op::Kron(FIRST, SECOND), vec![self, other])
    }

    /// `self ^ exponent`.
    pub fn pow(self, exponent: impl Into<Expression>) -> Expression {
        Expression::new(Op::Power(FIRST, SECOND), vec![self, exponent.into()])
    }

    /// The principal square root of a scalar.
    pub fn sqrt(self) -> Expression {
        Expression::new(Op::Sqrt(FIRST), vec![self])
    }

    /// The exponential of a scalar.
    pub fn exp(self) -> Expression {
        Expression::new(Op::Exp(FIRST), vec![self])
    }

    /// The principal natural logarithm of a scalar.
    pub fn log(self) -> Expression {
        Expression::of_function(Function::Log(FIRST), self)
    }

    /// The cosine of a scalar.
    pub fn cos(self) -> Expression {
        Expression::new(Op::Cos(FIRST), vec![self])
    }

    /// The sine of a scalar.
    pub fn sin(self) -> Expression {
        Expression::new(Op::Sin(FIRST), vec![self])
    }

    /// The outermost operation, unless it is a [function](Expression::function). Its ids are positions in
    /// [`Expression::operands`]. `Scale` and `Product` both stand for `*`.
    pub fn op(&self) -> Option<&Op> {
        if let Kind::Op(op) = self.kind() { Some(op) } else { None }
    }

    /// The outermost operation, if it is no [`Op`].
    pub fn function(&self) -> Option<Function> {
        if let Kind::Function(function) = *self.kind() { Some(function) } else { None }
    }

    pub(super) fn kind(&self) -> &Kind {
        &self.0.kind
    }

    /// What the outermost operation reads.
    pub fn operands(&self) -> &[Expression] {
        &self.0.operands
    }

    /// The same operation on other operands. `replace` gets each with its position.
    pub fn map_operands(&self, mut replace: impl FnMut(usize, &Expression) -> Expression) -> Expression {
        let operands = self.operands().iter().enumerate().map(|(position, operand)| replace(position, operand));
        Expression(Arc::new(Operation { kind: self.kind().clone(), operands: operands.collect() }))
    }

    /// A number that this expression shares with its clones and, as long as one of them lives, with no other.
    pub fn address(&self) -> usize {
        Arc::as_ptr(&self.0).addr()
    }

    fn is_literal_zero(&self) -> bool {
        matches!(self.op(), Some(Op::Number(decimal)) if decimal.is_zero())
    }
}

/// A long sum is deeper than the stack, so it is taken apart in a loop.
impl Drop for Operation {
    fn drop(&mut self) {
        let mut pending = std::mem::take(&mut self.operands);
        while let Some(Expression(shared)) = pending.pop() {
            if let Some(mut operation) = Arc::into_inner(shared) {
                pending.append(&mut operation.operands);
            }
        }
    }
}

/// Shows the outermost operation only, since shared parts could make the whole exponentially long.
impl fmt::Debug for Expression {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Expression").field(self.kind()).finish()
    }
}

/// Reads an expression of a case file in dimension 1, such as `exp(i*pi/4) * X` or `root([1, 0, -2], 1.4)`.
impl FromStr for Expression {
    type Err = Diagnostic;

    fn from_str(text: &str) -> Result<Expression, Diagnostic> {
        let (nodes, functions, root) = read::lone_expression(text)?;
        Ok(Expression::of_nodes(&nodes, &functions).swap_remove(root.index()))
    }
}

impl From<&Number> for Expression {
    fn from(number: &Number) -> Expression {
        if !number.is_rational() {
            return number.to_string().parse().expect("the reader has evaluated this text");
        }
        let literal = |decimal: &Decimal| Expression::new(Op::Number(decimal.clone()), Vec::new());
        let numerator = if number.is_negative() { -literal(number.numerator()) } else { literal(number.numerator()) };
        if *number.denominator() == Decimal::integer(1) { numerator } else { numerator / literal(number.denominator()) }
    }
}

impl From<Number> for Expression {
    fn from(number: Number) -> Expression {
        Expression::from(&number)
    }
}

impl From<i32> for Expression {
    fn from(value: i32) -> Expression {
        Number::from(i64::from(value)).into()
    }
}

impl From<usize> for Expression {
    fn from(value: usize) -> Expression {
        Number::integer(value as u64).into()
    }
}

impl From<&Expression> for Expression {
    fn from(expression: &Expression) -> Expression {
        expression.clone()
    }
}

impl ops::Neg for Expression {
    type Output = Expression;

    fn neg(self) -> Expression {
        Expression::new(Op::Neg(FIRST), vec![self])
    }
}

macro_rules! binary_operator {
    ($operator:ident, $method:ident, $op:ident) => {
        impl<T: Into<Expression>> ops::$operator<T> for Expression {
            type Output = Expression;

            fn $method(self, right: T) -> Expression {
                Expression::new(Op::$op(FIRST, SECOND), vec![self, right.into()])
            }
        }

        impl<T: Into<Expression>> ops::$operator<T> for &Expression {
            type Output = Expression;

            fn $method(self, right: T) -> Expression {
                ops::$operator::$method(self.clone(), right)
            }
        }
    };
}

binary_operator!(Add, add, Add);
binary_operator!(Sub, sub, Sub);
binary_operator!(Mul, mul, Product);
binary_operator!(Div, div, Div);
