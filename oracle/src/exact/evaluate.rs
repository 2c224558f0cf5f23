//! The exact values of a model's expressions, each found only when it is needed.

use std::cell::RefCell;
use std::cmp::Ordering;
use std::collections::HashMap;
use std::rc::Rc;

use qctmc_spec::{ExprId, Failure, Model, Node, Op};
use rug::Rational;

use super::algebra::{Matrix, Scalar, all_zero, polynomial};
use super::field::{Complex, Field, Point, Real};
use super::work::Outcome;
use crate::ball::{Ball, Complex as ComplexBall};
use crate::literal;

/// An algebraic matrix times a power of pi. Pi is carried along because `exp(i*t)` with `t: 2*pi/3` is algebraic.
pub(super) struct Value {
    pub matrix: Matrix<Complex>,
    /// 0 if the matrix is zero.
    pub pi_power: i64,
}

/// A value, or why there is none in the field.
type Evaluation = Result<Rc<Value>, Rc<str>>;

pub(super) struct Evaluator<'m> {
    pub model: &'m Model,
    pub field: Field,
    values: RefCell<HashMap<ExprId, Evaluation>>,
}

impl<'m> Evaluator<'m> {
    pub fn new(model: &'m Model, field: Field) -> Evaluator<'m> {
        Evaluator { model, field, values: RefCell::default() }
    }

    /// The value of a node that must be algebraic.
    pub fn algebraic(&self, id: ExprId) -> Outcome<Rc<Value>> {
        let value = self.value(id)?;
        if value.pi_power != 0 {
            return Err(Failure::GaveUp(self.explain(id, "it is not algebraic")));
        }
        Ok(value)
    }

    pub fn value(&self, id: ExprId) -> Outcome<Rc<Value>> {
        self.evaluate(id)?.map_err(|reason| Failure::GaveUp(reason.to_string()))
    }

    /// Encloses the entries of a node row by row, each part to `precision` bits and a zero part exactly.
    pub fn enclose(&self, id: ExprId, precision: u32) -> Outcome<Vec<ComplexBall>> {
        let value = self.value(id)?;
        let pi = ComplexBall::from(Ball::pi(precision + 80)).pow(value.pi_power.unsigned_abs()).re;
        let scale = if value.pi_power < 0 { &Ball::one(precision) / &pi } else { pi };
        let (height, width) = value.matrix.shape();
        self.field.work.keep((height * width) as u64 * u64::from(100 + precision / 4))?;
        let enclose =
            |entry: Complex| Ok(entry.enclose(precision, &self.field)?.scaled(&scale).with_precision(precision));
        (0..height).flat_map(|row| value.matrix.dense_row(row)).map(enclose).collect()
    }

    /// The outer failure ends all work. The inner one concerns this node only.
    pub fn evaluate(&self, id: ExprId) -> Outcome<Evaluation> {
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
                let evaluation = self.evaluate_node(next)?;
                self.values.borrow_mut().insert(next, evaluation);
            }
            pending.extend(missing.into_iter().rev());
        }
        Ok(self.values.borrow()[&id].clone())
    }

    fn node(&self, id: ExprId) -> &'m Node {
        &self.model.nodes[id.index()]
    }

    /// Evaluates a node whose operands have been evaluated.
    fn evaluate_node(&self, id: ExprId) -> Outcome<Evaluation> {
        let operands = self.node(id).op.operands().into_iter().map(|operand| self.values.borrow()[&operand].clone());
        let value = match operands.collect::<Result<Vec<_>, _>>() {
            Ok(operands) => self.apply(id, &operands),
            Err(reason) => match self.despite_unknown_operand(id) {
                Some(matrix) => Ok(Value { matrix, pi_power: 0 }),
                None => return Ok(Err(reason)),
            },
        };
        match value {
            Ok(Value { matrix, .. }) if all_zero(matrix.values(), &self.field)? => {
                Ok(Ok(Rc::new(Value { matrix: Matrix::zero(matrix.height(), matrix.width()), pi_power: 0 })))
            }
            Ok(value) => Ok(Ok(Rc::new(value))),
            Err(Failure::GaveUp(why)) if !self.field.work.is_exhausted() => Ok(Err(self.explain(id, &why).into())),
            Err(failure) => Err(failure),
        }
    }

    /// x - x, 0·x, 0/x and x/x are known for any x, given that the model is valid.
    fn despite_unknown_operand(&self, id: ExprId) -> Option<Matrix<Complex>> {
        let Node { op, shape, .. } = self.node(id);
        let is_zero = |operand| self.values.borrow()[operand].as_ref().is_ok_and(|value| value.is_zero());
        let vanishes = match op {
            Op::Div(a, b) if a == b => return Some(Matrix::identity(1)),
            Op::Sub(a, b) => a == b,
            Op::Scale(a, b) | Op::Product(a, b) | Op::Kron(a, b) => is_zero(a) || is_zero(b),
            Op::Div(a, _) => is_zero(a),
            _ => false,
        };
        vanishes.then(|| Matrix::zero(shape.rows, shape.columns))
    }

    fn explain(&self, id: ExprId, why: &str) -> String {
        const LONGEST_QUOTE: usize = 60;
        let span = self.node(id).span;
        let line = self.model.diagnose(span, why).line().map_or(String::new(), |line| format!(" on line {line}"));
        let text = self.model.source.text().get(span.range()).unwrap_or_default();
        let is_quotable = (1..=LONGEST_QUOTE).contains(&text.len()) && !text.contains('\n');
        let subject = if is_quotable { format!("`{text}`") } else { "an entry".into() };
        format!("{subject}{line} is outside the exact number field: {why}")
    }

    fn invalid(&self, id: ExprId, message: &str) -> Failure {
        Failure::Invalid(self.model.diagnose(self.node(id).span, message))
    }

    fn apply(&self, id: ExprId, operands: &[Rc<Value>]) -> Outcome<Value> {
        let (field, Node { op, shape, .. }) = (&self.field, self.node(id));
        let matrix = |k: usize| &operands[k].matrix;
        let pi = |k: usize| operands[k].pi_power;
        let number = |k: usize| operands[k].number();
        let (matrix, pi_power) = match op {
            Op::Number(decimal) => {
                field
                    .work
                    .charge(300 * (decimal.digits().len() as u64 + u64::from(decimal.exponent().unsigned_abs())))?;
                return self.scalar(Real::from(literal::decimal(decimal)).into(), 0);
            }
            Op::ImaginaryUnit => return self.scalar(Complex::imaginary(Real::integer(1)), 0),
            Op::Pi => (Matrix::identity(1), 1),
            Op::Identity(size) => (Matrix::identity(*size), 0),
            Op::Ket { dimension, index } => {
                (Matrix::collect((*dimension, 1), [Ok((*index, 0, Complex::integer(1)))], field)?, 0)
            }
            Op::Matrix(..) => {
                let entries = (0..operands.len()).map(|k| Ok((k / shape.columns, k % shape.columns, number(k))));
                (Matrix::collect((shape.rows, shape.columns), entries, field)?, common_pi_power(operands)?)
            }
            Op::Neg(_) => (matrix(0).map(|entry| Ok(entry.negated()), field)?, pi(0)),
            Op::Add(..) => {
                (matrix(0).plus_multiple(&Complex::integer(1), matrix(1), field)?, common_pi_power(operands)?)
            }
            Op::Sub(..) => {
                (matrix(0).plus_multiple(&Complex::integer(-1), matrix(1), field)?, common_pi_power(operands)?)
            }
            Op::Scale(..) => (matrix(1).scaled(&number(0), field)?, pi(0) + pi(1)),
            Op::Product(..) => (matrix(0).times(matrix(1), field)?, pi(0) + pi(1)),
            Op::Kron(..) => (matrix(0).kron(matrix(1), field)?, pi(0) + pi(1)),
            Op::Div(..) if operands[1].is_zero() => return Err(self.invalid(id, "division by zero")),
            Op::Div(..) => (matrix(0).scaled(&number(1).inverse(field)?, field)?, pi(0) - pi(1)),
            Op::IntegerPower(_, exponent) if shape.is_scalar() => {
                return self.power(id, &operands[0], &(*exponent).into());
            }
            Op::IntegerPower(_, exponent) => {
                (matrix(0).power(exponent.unsigned_abs(), field)?, pi(0).saturating_mul(*exponent))
            }
            Op::Sqrt(_) => return self.power(id, &operands[0], &Rational::from((1, 2))),
            Op::Power(..) => return self.general_power(id, &operands[0], &operands[1]),
            Op::Exp(_) => {
                let angle = Complex { re: number(0).im, im: number(0).re.negated() };
                return self.scalar(self.point_at_angle(&angle, pi(0))?, 0);
            }
            Op::Cos(_) => return self.scalar(self.point_at_angle(&number(0), pi(0))?.re.into(), 0),
            Op::Sin(_) => return self.scalar(self.point_at_angle(&number(0), pi(0))?.im.into(), 0),
            Op::Root { near, .. } => return self.scalar(self.root(id, operands, *near)?, 0),
            Op::Dag(_) => (matrix(0).dag(field)?, pi(0)),
            Op::Transpose(_) => (matrix(0).transposed(field)?, pi(0)),
            Op::Conj(_) => (matrix(0).conj(field)?, pi(0)),
        };
        // The bound keeps sums of two powers from overflowing.
        if i32::try_from(pi_power).is_err() {
            return Err(outside("it holds too high a power of pi"));
        }
        Ok(Value { matrix, pi_power })
    }

    fn scalar(&self, number: Complex, pi_power: i64) -> Outcome<Value> {
        Ok(Value { matrix: Matrix::collect((1, 1), [Ok((0, 0, number))], &self.field)?, pi_power })
    }

    fn as_rational(&self, number: &Complex) -> Outcome<Option<Rational>> {
        if number.im.is_zero(&self.field)? { self.field.as_rational(&number.re) } else { Ok(None) }
    }

    /// exp(i·angle·pi^pi_power).
    fn point_at_angle(&self, angle: &Complex, pi_power: i64) -> Outcome<Complex> {
        match self.as_rational(angle)? {
            Some(half_turns) if pi_power == 1 || half_turns.is_zero() => self.field.unity(&(half_turns / 2)),
            _ => Err(outside("it is no root of unity, nor the cosine or sine of a rational multiple of pi")),
        }
    }

    fn power(&self, id: ExprId, base: &Value, exponent: &Rational) -> Outcome<Value> {
        if base.is_zero() {
            return match exponent.cmp0() {
                Ordering::Less => Err(self.invalid(id, "division by zero: 0 to a negative power")),
                order => self.scalar(Complex::integer(order == Ordering::Equal), 0),
            };
        }
        let pi_power = Rational::from(exponent * base.pi_power);
        match pi_power.numer().to_i32().filter(|_| pi_power.is_integer()) {
            Some(pi_power) => self.scalar(self.field.rational_power(&base.number(), exponent)?, pi_power.into()),
            None => Err(outside("it is not algebraic")),
        }
    }

    fn general_power(&self, id: ExprId, base: &Value, exponent: &Value) -> Outcome<Value> {
        let (field, number) = (&self.field, exponent.number());
        match self.as_rational(&number)? {
            Some(rational) if exponent.pi_power == 0 => self.power(id, base, &rational),
            _ if base.is_zero() && number.im.is_zero(field)? && field.sign(&number.re)?.is_gt() => {
                self.scalar(Complex::ZERO, 0)
            }
            _ if base.is_zero() => {
                Err(self.invalid(id, "division by zero: 0 to a power that is not real and positive"))
            }
            _ if base.pi_power == 0 && base.number().minus(&Complex::integer(1), field).is_zero(field)? => {
                self.scalar(Complex::integer(1), 0)
            }
            _ => Err(outside("its exponent is not rational")),
        }
    }

    fn root(&self, id: ExprId, operands: &[Rc<Value>], near: ExprId) -> Outcome<Complex> {
        let (point, coefficients) = operands.split_last().expect("a root has a point");
        if coefficients[0].is_zero() {
            return Err(self.invalid(id, "the leading coefficient of `root` is zero"));
        }
        common_pi_power(coefficients)?;
        let ascending: Vec<Complex> = coefficients.iter().rev().map(|coefficient| coefficient.number()).collect();
        let monic = polynomial::monic(&ascending, &self.field)?.expect("the leading coefficient is not zero").0;
        let locate = |precision| Ok(self.enclose(near, precision)?.swap_remove(0));
        let point = Point { locate: &locate, exact: (point.pi_power == 0).then(|| point.number()) };
        let root = self.field.nearest_root(&monic, &point)?;
        root.ok_or_else(|| self.invalid(id, "two different roots are equally near the point given to `root`"))
    }
}

impl Value {
    pub fn is_zero(&self) -> bool {
        self.matrix.values().next().is_none()
    }

    /// The algebraic factor of a scalar.
    pub fn number(&self) -> Complex {
        self.matrix.get(0, 0)
    }
}

fn outside(why: &str) -> Failure {
    Failure::GaveUp(why.into())
}

fn common_pi_power(values: &[Rc<Value>]) -> Outcome<i64> {
    let mut powers = values.iter().filter(|value| !value.is_zero()).map(|value| value.pi_power);
    let first = powers.next().unwrap_or(0);
    if powers.all(|power| power == first) { Ok(first) } else { Err(outside("it mixes pi with other numbers")) }
}
