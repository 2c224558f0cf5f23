//! Builds the graph of a model's expressions: shapes are checked, and equal operations stored once.

use std::collections::HashMap;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{CheckedDiv, Zero};

use super::Result;
use crate::function::Functions;
use crate::{Decimal, Diagnostic, ExprId, Function, Node, Number, Op, Operand, Shape, Source, Span, limits};

/// An expression that is in the graph.
#[derive(Clone, Copy)]
pub(crate) struct Term {
    pub id: ExprId,
    /// 1 for a column, -1 for a row, else 0. In dimension 1 the shape cannot tell `ket(0)` from a number.
    pub orientation: i8,
}

impl From<ExprId> for Term {
    fn from(id: ExprId) -> Term {
        Term { id, orientation: 0 }
    }
}

/// The reader follows the arithmetic of values with fewer digits than this.
const FOLLOWED_DIGITS: f64 = 400.0;

struct Facts {
    /// Sizes, indices and matrix powers must be known here, so small integer arithmetic is followed.
    integer: Option<BigInt>,
    /// Roughly how many digits the exact value takes.
    digits: f64,
}

pub(crate) struct Graph<'a> {
    source: &'a Source,
    pub dimension: usize,
    nodes: Vec<Node>,
    facts: Vec<Facts>,
    ids: HashMap<Op, ExprId>,
    functions: Functions,
    /// Apart from `ids`, so that a `root` that is spelled like a stand-in stays the invalid root that it is.
    function_ids: HashMap<Function, ExprId>,
}

impl<'a> Graph<'a> {
    pub fn new(source: &'a Source, dimension: usize) -> Graph<'a> {
        let (nodes, facts, ids, functions, function_ids) = Default::default();
        Graph { source, dimension, nodes, facts, ids, functions, function_ids }
    }

    pub fn nodes(&self) -> &[Node] {
        &self.nodes
    }

    pub fn shape(&self, id: ExprId) -> Shape {
        self.nodes[id.index()].shape
    }

    pub fn op(&self, id: ExprId) -> &Op {
        &self.nodes[id.index()].op
    }

    pub fn function(&self, index: usize) -> Option<Function> {
        self.functions.get(&index).copied()
    }

    pub fn integer(&self, id: ExprId) -> Option<&BigInt> {
        self.facts[id.index()].integer.as_ref()
    }

    /// The same as [`Graph::integer`], but with fractions on the way, as in the size `2*j + 1` of a spin.
    pub fn whole(&self, id: ExprId) -> Option<BigInt> {
        self.fraction(id).filter(BigRational::is_integer).map(|value| value.to_integer())
    }

    /// The value of short arithmetic on literals, such as a spin `(N - 1)/2`.
    pub fn fraction(&self, id: ExprId) -> Option<BigRational> {
        const MOST_STEPS: usize = 200;
        self.fraction_within(id, &mut { MOST_STEPS })
    }

    fn fraction_within(&self, id: ExprId, steps_left: &mut usize) -> Option<BigRational> {
        if let Some(integer) = self.integer(id) {
            return Some(integer.clone().into());
        }
        *steps_left = steps_left.checked_sub(1).filter(|_| self.facts[id.index()].digits < FOLLOWED_DIGITS)?;
        let mut of = |id| self.fraction_within(id, steps_left);
        match *self.op(id) {
            Op::Number(ref decimal) => {
                let scale = BigRational::from(BigInt::from(10)).pow(decimal.exponent());
                Some(scale * BigInt::from(decimal.mantissa()))
            }
            Op::Neg(a) => Some(-of(a)?),
            Op::Add(a, b) => Some(of(a)? + of(b)?),
            Op::Sub(a, b) => Some(of(a)? - of(b)?),
            Op::Scale(a, b) => Some(of(a)? * of(b)?),
            Op::Div(a, b) => of(a)?.checked_div(&of(b)?),
            Op::IntegerPower(a, power) => {
                Some(of(a).filter(|base| power >= 0 || !base.is_zero())?.pow(power.try_into().ok()?))
            }
            _ => None,
        }
    }

    /// Adds an operation whose operands fit.
    pub fn add(&mut self, op: Op, span: Span) -> Result<ExprId> {
        if let Some(&id) = self.ids.get(&op) {
            return Ok(id);
        }
        let id = self.push(op.clone(), self.shape_of(&op), span)?;
        self.ids.insert(op, id);
        Ok(id)
    }

    /// Adds a node with the stand-in that [`crate::Model::function`] describes.
    pub fn add_function(&mut self, function: Function, span: Span) -> Result<ExprId> {
        let (argument, shape) = (function.argument(), function.shape());
        let what = match function {
            Function::Log(_) => "the argument of `log`",
            Function::Coherent { .. } => "the amplitude of `coherent`",
        };
        self.require_scalar(argument, what, span)?;
        if let Function::Coherent { dimension: 1, .. } = function {
            return self.whole_number(1, span);
        }
        if let Some(&id) = self.function_ids.get(&function) {
            return Ok(id);
        }
        // The number of rows tells the functions of one argument apart, so nodes with equal `op`s have equal values.
        let coefficients = vec![self.whole_number(0, span)?, self.whole_number(shape.rows as u64, span)?];
        let id = self.push(Op::Root { coefficients, near: argument }, shape, span)?;
        self.functions.insert(id.index(), function);
        self.function_ids.insert(function, id);
        Ok(id)
    }

    fn push(&mut self, op: Op, shape: Shape, span: Span) -> Result<ExprId> {
        let digits = self.digits_of(&op);
        self.check_size(shape, span)?;
        if digits > limits::VALUE_DIGITS {
            let message = format!("this value passes the limit of {} digits", limits::VALUE_DIGITS);
            return Err(self.source.diagnose(span, message).at_limit());
        }
        let id = ExprId(self.nodes.len() as u32);
        let is_small = digits < FOLLOWED_DIGITS;
        self.facts.push(Facts { integer: is_small.then(|| self.integer_of(&op)).flatten(), digits });
        self.nodes.push(Node { op, shape, span });
        Ok(id)
    }

    pub fn check_size(&self, shape: Shape, span: Span) -> Result<()> {
        if shape.rows.max(shape.columns) > limits::DIMENSION {
            let message = format!("{} passes the limit of {} rows or columns", describe(shape), limits::DIMENSION);
            return Err(self.source.diagnose(span, message).at_limit());
        }
        Ok(())
    }

    fn shape_of(&self, op: &Op) -> Shape {
        use Op::*;
        match *op {
            Number(_) | ImaginaryUnit | Pi | Power(..) | Sqrt(_) | Exp(_) | Cos(_) | Sin(_) | Root { .. } => {
                Shape::SCALAR
            }
            Identity(size) => square(size),
            Ket { dimension, .. } => Shape { rows: dimension, columns: 1 },
            Matrix(shape, _) => shape,
            Neg(a) | Add(a, _) | Sub(a, _) | Scale(_, a) | Div(a, _) | IntegerPower(a, _) | Conj(a) => self.shape(a),
            Product(a, b) => Shape { rows: self.shape(a).rows, columns: self.shape(b).columns },
            Dag(a) | Transpose(a) => Shape { rows: self.shape(a).columns, columns: self.shape(a).rows },
            Kron(a, b) => {
                let (a, b) = (self.shape(a), self.shape(b));
                Shape { rows: a.rows * b.rows, columns: a.columns * b.columns }
            }
        }
    }

    fn digits_of(&self, op: &Op) -> f64 {
        let operands = op.operands().into_iter().map(|id| self.facts[id.index()].digits);
        match op {
            Op::Number(decimal) => decimal.digits().len() as f64 + f64::from(decimal.exponent().unsigned_abs()),
            Op::Scale(..) | Op::Product(..) | Op::Div(..) | Op::Kron(..) => operands.sum(),
            Op::IntegerPower(_, power) => operands.sum::<f64>() * power.unsigned_abs() as f64,
            _ => operands.fold(0.0, f64::max),
        }
    }

    fn integer_of(&self, op: &Op) -> Option<BigInt> {
        let exact_quotient = |a: &BigInt, b: &BigInt| a.checked_div(b).filter(|quotient| quotient * b == *a);
        match *op {
            Op::Number(ref decimal) => decimal.to_integer(),
            Op::Neg(a) => self.integer(a).map(|value| -value),
            Op::Add(a, b) => Some(self.integer(a)? + self.integer(b)?),
            Op::Sub(a, b) => Some(self.integer(a)? - self.integer(b)?),
            Op::Scale(a, b) => Some(self.integer(a)? * self.integer(b)?),
            Op::Div(a, b) => exact_quotient(self.integer(a)?, self.integer(b)?),
            Op::IntegerPower(a, power) => Some(self.integer(a)?.pow(power.try_into().ok()?)),
            _ => None,
        }
    }

    pub fn whole_number(&mut self, value: u64, span: Span) -> Result<ExprId> {
        self.add(Op::Number(Decimal::integer(value)), span)
    }

    pub fn number(&mut self, number: &Number, span: Span) -> Result<ExprId> {
        let mut id = self.add(Op::Number(number.numerator().clone()), span)?;
        if *number.denominator() != Decimal::integer(1) {
            let denominator = self.add(Op::Number(number.denominator().clone()), span)?;
            id = self.add(Op::Div(id, denominator), span)?;
        }
        if number.is_negative() { self.add(Op::Neg(id), span) } else { Ok(id) }
    }

    pub fn identity(&mut self, size: usize, span: Span) -> Result<ExprId> {
        if size == 1 { self.whole_number(1, span) } else { self.add(Op::Identity(size), span) }
    }

    pub fn ket(&mut self, dimension: usize, index: usize, span: Span) -> Result<ExprId> {
        if dimension == 1 { self.whole_number(1, span) } else { self.add(Op::Ket { dimension, index }, span) }
    }

    pub fn matrix(&mut self, shape: Shape, entries: Vec<ExprId>, span: Span) -> Result<ExprId> {
        if shape.is_scalar() { Ok(entries[0]) } else { self.add(Op::Matrix(shape, entries), span) }
    }

    /// A scalar beside a square matrix is that multiple of the identity.
    pub fn promote(&mut self, id: ExprId, wanted: Shape, span: Span) -> Result<ExprId> {
        if !self.shape(id).is_scalar() || wanted.is_scalar() || wanted.rows != wanted.columns {
            return Ok(id);
        }
        let identity = self.identity(wanted.rows, span)?;
        self.add(Op::Scale(id, identity), span)
    }

    /// A square matrix of the model's dimension, or a scalar that stands for one.
    pub fn operator(&mut self, id: ExprId, what: &str, span: Span) -> Result<Operand> {
        let (dimension, wanted) = (self.dimension, square(self.dimension));
        let id = self.promote(id, wanted, span)?;
        if self.shape(id) == wanted {
            return Ok(Operand { id, span });
        }
        let (wanted, found) = (describe(wanted), describe(self.shape(id)));
        let message = format!("wrong shape: in dimension {dimension} {what} must be {wanted}, not {found}");
        Err(self.source.diagnose(span, message))
    }

    /// `column * dag(column)`.
    pub fn outer_square(&mut self, column: ExprId, span: Span) -> Result<ExprId> {
        let row = self.add(Op::Dag(column), span)?;
        Ok(self.product(Op::Product, column.into(), row.into(), span)?.id)
    }

    pub fn sum(&mut self, op: fn(ExprId, ExprId) -> Op, left: Term, right: Term, span: Span) -> Result<Term> {
        let a = self.promote(left.id, self.shape(right.id), span)?;
        let b = self.promote(right.id, self.shape(left.id), span)?;
        if self.shape(a) != self.shape(b) {
            return Err(self.mismatch("added to or subtracted from", b, a, span));
        }
        Ok(Term { id: self.add(op(a, b), span)?, orientation: (left.orientation + right.orientation).signum() })
    }

    /// The matrix or Kronecker product; with a scalar both are scaling.
    pub fn product(&mut self, op: fn(ExprId, ExprId) -> Op, left: Term, right: Term, span: Span) -> Result<Term> {
        let (a, b) = (left.id, right.id);
        let op = match op(a, b) {
            _ if self.shape(a).is_scalar() => Op::Scale(a, b),
            _ if self.shape(b).is_scalar() => Op::Scale(b, a),
            Op::Product(..) if self.shape(a).columns != self.shape(b).rows => {
                return Err(self.mismatch("multiplied by", a, b, span));
            }
            op => op,
        };
        Ok(Term { id: self.add(op, span)?, orientation: (left.orientation + right.orientation).signum() })
    }

    pub fn quotient(&mut self, left: Term, right: Term, span: Span) -> Result<Term> {
        if !self.shape(right.id).is_scalar() {
            return Err(self.mismatch("divided by", left.id, right.id, span));
        }
        Ok(Term { id: self.add(Op::Div(left.id, right.id), span)?, ..left })
    }

    pub fn power(&mut self, base: ExprId, exponent: ExprId, span: Span) -> Result<ExprId> {
        let shape = self.shape(base);
        self.require_scalar(exponent, "an exponent", span)?;
        let power = match self.integer(exponent).map(i64::try_from) {
            None => None,
            Some(Ok(power)) if (-limits::POWER..=limits::POWER).contains(&power) => Some(power),
            Some(_) => {
                let message = format!("the exponent passes the limit of {}", limits::POWER);
                return Err(self.source.diagnose(span, message).at_limit());
            }
        };
        match power {
            None if shape.is_scalar() => self.add(Op::Power(base, exponent), span),
            Some(power) if shape.is_scalar() || (shape.rows == shape.columns && power >= 0) => {
                self.add(Op::IntegerPower(base, power), span)
            }
            _ => Err(self.source.diagnose(
                span,
                format!("wrong shape: {} has no such power; a square one has the powers 0, 1, 2, ...", describe(shape)),
            )),
        }
    }

    pub fn require_scalar(&self, id: ExprId, what: &str, span: Span) -> Result<ExprId> {
        match self.shape(id) {
            Shape::SCALAR => Ok(id),
            shape => Err(self
                .source
                .diagnose(span, format!("wrong shape: {what} must be a number, not {}", describe(shape)))),
        }
    }

    fn mismatch(&self, verb: &str, a: ExprId, b: ExprId, span: Span) -> Diagnostic {
        let (a, b) = (describe(self.shape(a)), describe(self.shape(b)));
        self.source.diagnose(span, format!("wrong shape: {a} cannot be {verb} {b}"))
    }

    /// Keeps only what the roots need, so that an unused definition costs nothing, and renumbers them. They are visited
    /// in place, since a list of them would take as much memory as a third of a large chain.
    pub fn finish(self, mut visit_roots: impl FnMut(&mut dyn FnMut(&mut ExprId))) -> (Vec<Node>, Functions) {
        let mut is_needed = vec![false; self.nodes.len()];
        visit_roots(&mut |root| is_needed[root.index()] = true);
        for (index, node) in self.nodes.iter().enumerate().rev() {
            if is_needed[index] {
                node.op.operands().iter().for_each(|operand| is_needed[operand.index()] = true);
            }
        }
        let (mut kept, mut new_ids) = (Vec::new(), Vec::with_capacity(self.nodes.len()));
        for (mut node, &is_needed) in self.nodes.into_iter().zip(&is_needed) {
            new_ids.push(ExprId(kept.len() as u32));
            if is_needed {
                node.op.operands_mut().into_iter().for_each(|operand| *operand = new_ids[operand.index()]);
                kept.push(node);
            }
        }
        visit_roots(&mut |root| *root = new_ids[root.index()]);
        let mut functions = Functions::new();
        for (index, mut function) in self.functions.into_iter().filter(|(index, _)| is_needed[*index]) {
            *function.argument_mut() = new_ids[function.argument().index()];
            functions.insert(new_ids[index].index(), function);
        }
        (kept, functions)
    }
}

fn square(size: usize) -> Shape {
    Shape { rows: size, columns: size }
}

pub(super) fn describe(shape: Shape) -> String {
    match shape {
        Shape::SCALAR => "a number".into(),
        Shape { rows, columns: 1 } => format!("a column of {rows}"),
        Shape { rows: 1, columns } => format!("a row of {columns}"),
        Shape { rows, columns } => format!("a {rows}x{columns} matrix"),
    }
}
