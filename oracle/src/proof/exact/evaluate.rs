//! The exact values of a model's expressions, each found only when it is needed.

use std::cell::{OnceCell, RefCell};
use std::collections::HashMap;
use std::rc::Rc;

use qctmc_spec::{ExprId, Failure, Function, Model, Node, Op};

use super::algebra::{Matrix, Scalar, all_zero, polynomial};
use super::dynamics::Index;
use super::field::{Complex, Field, Point, Real};
use super::work::Outcome;
use crate::proof::ball::Complex as ComplexBall;
use crate::proof::literal;

/// It has no entries if it is proven to be zero.
pub(super) type Value = Rc<Matrix<Complex>>;

pub(super) struct Evaluator<'m> {
    pub model: &'m Model,
    pub field: Rc<Field>,
    pub index: OnceCell<Index>,
    values: RefCell<HashMap<ExprId, Value>>,
}

impl<'m> Evaluator<'m> {
    pub fn new(model: &'m Model, field: Field) -> Evaluator<'m> {
        Evaluator { model, field: Rc::new(field), index: OnceCell::new(), values: RefCell::default() }
    }

    /// Encloses the entries of a node row by row, each part to `precision` bits and a zero part exactly.
    pub fn enclose(&self, id: ExprId, precision: u32) -> Outcome<Vec<ComplexBall>> {
        let value = self.value(id)?;
        let (height, width) = value.shape();
        self.field.work.keep((height * width) as u64 * u64::from(100 + precision / 4))?;
        self.field.work.charge_balls(height * width, 0)?;
        (0..height).flat_map(|row| value.dense_row(row)).map(|entry| entry.enclose(precision, &self.field)).collect()
    }

    pub fn number(&self, id: ExprId) -> Outcome<Complex> {
        Ok(self.value(id)?.get(0, 0))
    }

    pub fn value(&self, id: ExprId) -> Outcome<Value> {
        // Chains of definitions can be far deeper than the call stack.
        let mut pending = vec![id];
        while let Some(&next) = pending.last() {
            self.field.work.charge(100)?;
            if self.values.borrow().contains_key(&next) {
                pending.pop();
                continue;
            }
            let mut missing = self.node(next).op.operands();
            missing.retain(|operand| !self.values.borrow().contains_key(operand));
            if missing.is_empty() {
                let value = self.evaluate_node(next)?;
                self.values.borrow_mut().insert(next, Rc::new(value));
            }
            pending.extend(missing.into_iter().rev());
        }
        Ok(self.values.borrow()[&id].clone())
    }

    fn node(&self, id: ExprId) -> &'m Node {
        &self.model.nodes[id.index()]
    }

    /// Evaluates a node whose operands have been evaluated.
    fn evaluate_node(&self, id: ExprId) -> Outcome<Matrix<Complex>> {
        let (field, node) = (&self.field, self.node(id));
        let operands: Vec<Value> = node.op.operands().iter().map(|id| self.values.borrow()[id].clone()).collect();
        field.set_origin(&self.model.source, node.span);
        let matrix = match self.model.function(id.index()) {
            Some(function) => self.function(id, function)?,
            None => self.apply(id, &operands)?,
        };
        let is_zero = field.work.tolerate(all_zero(matrix.values(), field))? == Ok(true);
        Ok(if is_zero { Matrix::zero(matrix.height(), matrix.width()) } else { matrix })
    }

    fn invalid(&self, id: ExprId, message: &str) -> Failure {
        Failure::Invalid(self.model.diagnose(self.node(id).span, message))
    }

    fn apply(&self, id: ExprId, operands: &[Value]) -> Outcome<Matrix<Complex>> {
        let (field, Node { op, shape, .. }) = (&self.field, self.node(id));
        let number = |k: usize| operands[k].get(0, 0);
        let scalar = |number| Matrix::collect((1, 1), [Ok((0, 0, self.or_unknown(number)?))], field);
        match op {
            Op::Number(decimal) => {
                let digits = decimal.digits().len() as u64 + u64::from(decimal.exponent().unsigned_abs());
                field.work.charge(300 * digits)?;
                scalar(Ok(Real::from(literal::decimal(decimal)).into()))
            }
            Op::ImaginaryUnit => scalar(Ok(Complex::imaginary(Real::integer(1)))),
            Op::Pi => scalar(field.pi().map(Complex::from)),
            Op::Identity(size) => {
                Matrix::collect((*size, *size), (0..*size).map(|k| Ok((k, k, Complex::integer(1)))), field)
            }
            Op::Ket { dimension, index } => {
                Matrix::collect((*dimension, 1), [Ok((*index, 0, Complex::integer(1)))], field)
            }
            Op::Matrix(..) => {
                let entries = (0..operands.len()).map(|k| Ok((k / shape.columns, k % shape.columns, number(k))));
                Matrix::collect((shape.rows, shape.columns), entries, field)
            }
            Op::Neg(_) => operands[0].map(|entry| Ok(entry.negated()), field),
            Op::Add(..) => operands[0].plus_multiple(&Complex::integer(1), &operands[1], field),
            Op::Sub(..) => operands[0].plus_multiple(&Complex::integer(-1), &operands[1], field),
            Op::Scale(..) => operands[1].scaled(&number(0), field),
            Op::Product(..) => operands[0].times(&operands[1], field),
            Op::Kron(..) => operands[0].kron(&operands[1], field),
            Op::Div(..) if operands[1].is_blank() => Err(self.invalid(id, "division by zero")),
            Op::Div(..) => operands[0].scaled(&self.or_unknown(number(1).inverse(field))?, field),
            Op::IntegerPower(_, exponent) if shape.is_scalar() => {
                scalar(self.power(id, &number(0), &Complex::integer(*exponent)))
            }
            Op::IntegerPower(_, exponent) => operands[0].power(exponent.unsigned_abs(), field),
            Op::Sqrt(_) => scalar(self.power(id, &number(0), &Complex::fraction(1, 2))),
            Op::Power(..) => scalar(self.power(id, &number(0), &number(1))),
            Op::Exp(_) => scalar(field.exp(&number(0))),
            Op::Cos(_) => scalar(field.cos_sin(&number(0)).map(|(cosine, _)| cosine)),
            Op::Sin(_) => scalar(field.cos_sin(&number(0)).map(|(_, sine)| sine)),
            Op::Root { .. } => scalar(self.root(id, &(0..operands.len()).map(number).collect::<Vec<_>>())),
            Op::Dag(_) => operands[0].dag(field),
            Op::Transpose(_) => operands[0].transposed(field),
            Op::Conj(_) => operands[0].conj(field),
        }
    }

    fn function(&self, id: ExprId, function: Function) -> Outcome<Matrix<Complex>> {
        let field = &self.field;
        match function {
            Function::Log(argument) => {
                let logarithm = self.or_unknown(self.logarithm(id, &self.number(argument)?))?;
                Matrix::collect((1, 1), [Ok((0, 0, logarithm))], field)
            }
            Function::Coherent { dimension, amplitude } if self.value(amplitude)?.is_blank() => {
                Matrix::collect((dimension, 1), [Ok((0, 0, Complex::integer(1)))], field)
            }
            Function::Coherent { dimension, .. } => {
                let why = Failure::GaveUp("its entries are outside the exact number field".into());
                let entries = (0..dimension).map(|row| Ok((row, 0, self.or_unknown(Err(why.clone()))?)));
                Matrix::collect((dimension, 1), entries, field)
            }
            _ => Err(Failure::GaveUp("exact algebra does not know a function of the model".into())),
        }
    }

    fn logarithm(&self, id: ExprId, number: &Complex) -> Outcome<Complex> {
        if number.is_zero(&self.field)? {
            return Err(self.invalid(id, "the logarithm of zero"));
        }
        self.field.logarithm(number)
    }

    /// A number that cannot be worked out becomes a symbol, so that it spoils only what depends on its value.
    fn or_unknown(&self, number: Outcome<Complex>) -> Outcome<Complex> {
        let unknown = |why| Complex { re: self.field.unknown(&why), im: self.field.unknown(&why) };
        Ok(self.field.work.tolerate(number)?.unwrap_or_else(unknown))
    }

    fn power(&self, id: ExprId, base: &Complex, exponent: &Complex) -> Outcome<Complex> {
        let field = &self.field;
        if let Some(whole) = exponent.as_real().and_then(Real::as_integer).filter(|whole| !whole.is_negative()) {
            base.power(whole, field)
        } else if !base.is_zero(field)? {
            field.power(base, exponent)
        } else if exponent.im.is_zero(field)? && field.sign(&exponent.re)?.is_gt() {
            Ok(Complex::ZERO)
        } else {
            Err(self.invalid(id, "division by zero: 0 to a power that is not real and positive"))
        }
    }

    fn root(&self, id: ExprId, operands: &[Complex]) -> Outcome<Complex> {
        let field = &self.field;
        let (near, coefficients) = operands.split_last().expect("a root has a point");
        if coefficients[0].is_zero(field)? {
            return Err(self.invalid(id, "the leading coefficient of `root` is zero"));
        }
        let ascending: Vec<Complex> = coefficients.iter().rev().cloned().collect();
        let monic = polynomial::monic(&ascending, field)?.expect("the leading coefficient is not zero").0;
        field.require_algebraic(monic.iter().flat_map(|coefficient| [&coefficient.re, &coefficient.im]))?;
        let locate = |precision| near.enclose(precision, field);
        let root = field.nearest_root(&monic, &Point { locate: &locate, exact: near })?;
        root.ok_or_else(|| self.invalid(id, "two different roots are equally near the point given to `root`"))
    }
}
