//! The expressions of a model, as one graph with names resolved and shapes checked.

use crate::{Decimal, Span};

/// A position in [`crate::Model::nodes`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ExprId(pub(crate) u32);

impl ExprId {
    /// The index into [`crate::Model::nodes`].
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// The size of a value. A scalar is 1 by 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Shape {
    /// The number of rows.
    pub rows: usize,
    /// The number of columns.
    pub columns: usize,
}

impl Shape {
    /// The shape of a number.
    pub const SCALAR: Shape = Shape { rows: 1, columns: 1 };

    /// Whether a value of this shape is a number.
    pub fn is_scalar(self) -> bool {
        self == Shape::SCALAR
    }
}

/// One operation, whose operands are earlier nodes.
#[derive(Clone, Debug, PartialEq)]
pub struct Node {
    /// What is computed, unless [`crate::Model::function`] says otherwise.
    pub op: Op,
    /// The size of the result.
    pub shape: Shape,
    /// Where the operation is first written.
    pub span: Span,
}

/// The operations. Shapes always fit, and no scalar needs promoting: the reader has put in the `Identity`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Op {
    /// A literal, never negative.
    Number(Decimal),
    /// `i`.
    ImaginaryUnit,
    /// `pi`.
    Pi,
    /// The identity matrix of this size.
    Identity(usize),
    /// A column of the basis.
    Ket {
        /// The length of the column.
        dimension: usize,
        /// The row, from 0, that holds the 1.
        index: usize,
    },
    /// Scalars, row after row, that fill the node's shape. `X`, `Y` and `Z` arrive in this form.
    Matrix(Shape, Vec<ExprId>),
    /// The negative.
    Neg(ExprId),
    /// The sum of two values of one shape.
    Add(ExprId, ExprId),
    /// The difference of two values of one shape.
    Sub(ExprId, ExprId),
    /// A scalar (the first operand) times a value of any shape.
    Scale(ExprId, ExprId),
    /// The matrix product. Neither operand is a scalar; the result may be one.
    Product(ExprId, ExprId),
    /// A value of any shape divided by a scalar. Division by zero makes the model invalid.
    Div(ExprId, ExprId),
    /// A scalar to any integer power, or a square matrix to one that is not negative. `0^0` is 1.
    IntegerPower(ExprId, i64),
    /// The principal value exp(b·log a) for scalars a and b, with arg a in (-pi, pi]. `0^b` is 0 where b is real
    /// and positive, 1 where b is 0, and invalid otherwise.
    Power(ExprId, ExprId),
    /// The principal square root of a scalar: `sqrt(-1)` is `i`.
    Sqrt(ExprId),
    /// The exponential of a scalar.
    Exp(ExprId),
    /// The cosine of a scalar.
    Cos(ExprId),
    /// The sine of a scalar.
    Sin(ExprId),
    /// The root of a polynomial that is nearest to a point. The model is invalid if the leading coefficient is
    /// zero, or if two different roots are equally near.
    Root {
        /// At least two scalars, the highest power first.
        coefficients: Vec<ExprId>,
        /// A scalar.
        near: ExprId,
    },
    /// The conjugate transpose.
    Dag(ExprId),
    /// The transpose.
    Transpose(ExprId),
    /// The complex conjugate.
    Conj(ExprId),
    /// The Kronecker product; the first operand has the more significant index.
    Kron(ExprId, ExprId),
}

impl Op {
    /// The nodes that this operation reads.
    pub fn operands(&self) -> Vec<ExprId> {
        self.clone().operands_mut().into_iter().map(|operand| *operand).collect()
    }

    pub(crate) fn operands_mut(&mut self) -> Vec<&mut ExprId> {
        use Op::*;
        match self {
            Number(_) | ImaginaryUnit | Pi | Identity(_) | Ket { .. } => Vec::new(),
            Matrix(_, entries) => entries.iter_mut().collect(),
            Root { coefficients, near } => coefficients.iter_mut().chain([near]).collect(),
            Neg(a) | IntegerPower(a, _) | Sqrt(a) | Exp(a) | Cos(a) | Sin(a) | Dag(a) | Transpose(a) | Conj(a) => {
                vec![a]
            }
            Add(a, b) | Sub(a, b) | Scale(a, b) | Product(a, b) | Div(a, b) | Power(a, b) | Kron(a, b) => vec![a, b],
        }
    }
}
