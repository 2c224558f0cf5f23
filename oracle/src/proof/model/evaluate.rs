//! Evaluates the expression graph in ball arithmetic.
//!
//! A ball cannot tell 0 from a small number, nor the negative real axis from its neighbourhood. Where that matters
//! the exact field is asked, and if it has no answer the graph is evaluated again with more bits.

use std::collections::BTreeSet;

use qctmc_spec::{Budget, ExprId, Failure, Function, Model, Node, Op, Shape, Span};

use super::Matrix;
use super::coherent::coherent;
use crate::proof::ball::{Ball, Complex, Mag};
use crate::proof::exact::{self, Exact, Need};
use crate::proof::literal;
use crate::steering::meter::Cost;

/// The bits that are added, one amount after the other, while something is unresolved.
const EXTRA_BITS: [u32; 4] = [0, 256, 2048, 8192];

/// The bits that an operand of the model may lose to rounding and cancellation before more are tried.
const TOLERATED_LOSS: u32 = 24;

/// About this many empty rows take the memory of one entry.
const ROWS_PER_ENTRY: f64 = 10.0;

/// The values of all nodes of a model.
pub(crate) struct Values {
    pub precision: u32,
    /// Whether each operand of the model has nearly that many significant bits.
    pub is_sharp: bool,
    matrices: Vec<Matrix>,
}

enum Trouble {
    /// More bits may settle this question.
    Unresolved(Span, &'static str),
    Final(Failure),
}

impl From<Failure> for Trouble {
    fn from(failure: Failure) -> Trouble {
        Trouble::Final(failure)
    }
}

impl Values {
    pub fn new(model: &Model, exact: &Exact<'_>, precision: u32, budget: &Budget) -> Result<Values, Failure> {
        let mut extras = EXTRA_BITS.iter().peekable();
        loop {
            let extra = extras.next().expect("the last round returns");
            let is_last = extras.peek().is_none();
            let matrices = Vec::with_capacity(model.nodes.len());
            let values = Values { precision: precision + extra, is_sharp: false, matrices };
            let mut evaluator = Evaluator { model, exact, budget, values, stored: 0.0, is_last, obstacle: None };
            match evaluator.run(precision) {
                Ok(is_sharp) if is_sharp || is_last => {
                    return Ok(Values { is_sharp, ..evaluator.values }.rounded(precision));
                }
                Err(Trouble::Final(failure)) => return Err(failure),
                Err(Trouble::Unresolved(span, question)) if is_last => {
                    let line = evaluator.line(span);
                    let reason = evaluator.obstacle.map(|reason| format!(": {reason}")).unwrap_or_default();
                    let message = format!("neither balls nor exact algebra tell {question}{line}{reason}");
                    return Err(Failure::GaveUp(message));
                }
                _ => {}
            }
        }
    }

    pub fn matrix(&self, id: ExprId) -> &Matrix {
        &self.matrices[id.index()]
    }

    pub fn scalar(&self, id: ExprId) -> Complex {
        self.matrix(id).get(0, 0).cloned().unwrap_or_else(|| Complex::zero(self.precision))
    }

    fn rounded(self, precision: u32) -> Values {
        if self.precision == precision {
            return self;
        }
        let round = |matrix: &Matrix| matrix.map(|value| value.with_precision(precision));
        Values { precision, matrices: self.matrices.iter().map(round).collect(), ..self }
    }
}

struct Evaluator<'a> {
    model: &'a Model,
    exact: &'a Exact<'a>,
    budget: &'a Budget,
    values: Values,
    /// The memory held so far, in complex entries.
    stored: f64,
    /// Whether no round with more bits follows.
    is_last: bool,
    /// Why exact algebra had no answer about the node under evaluation.
    obstacle: Option<String>,
}

impl Evaluator<'_> {
    /// Evaluates every node, and tells whether each operand of the model has kept nearly the `wanted` bits.
    fn run(&mut self, wanted: u32) -> Result<bool, Trouble> {
        let model = self.model;
        for (index, node) in model.nodes.iter().enumerate() {
            self.obstacle = None;
            let matrix = match model.function(index) {
                Some(function) => self.function(function, node.span)?,
                None => self.evaluate(node)?,
            };
            if !matrix.largest().is_finite() {
                return Err(Trouble::Unresolved(node.span, "a bound within MPFR's range for the value"));
            }
            self.stored += matrix.count() as f64 + matrix.shape().rows as f64 / ROWS_PER_ENTRY;
            self.admit(0.0, 0.0)?;
            self.values.matrices.push(matrix);
        }
        for rate in distinct(model, model.jumps.iter().map(|jump| jump.rate.id)) {
            let imaginary = self.values.scalar(rate).im;
            if imaginary.contains_zero() && !imaginary.is_zero() {
                self.ask_exact(rate, Need::Helpful)?;
            }
        }
        let mut is_sharp = true;
        for id in distinct(model, operands(model)) {
            let is_blurred = |matrix: &Matrix| {
                let allowed = matrix.largest().shifted(i64::from(TOLERATED_LOSS) - i64::from(wanted));
                matrix.entries().any(|(_, _, value)| value.radius() > allowed)
            };
            if is_blurred(self.values.matrix(id)) {
                self.ask_exact(id, Need::Helpful)?;
                is_sharp &= !is_blurred(self.values.matrix(id));
            }
        }
        Ok(is_sharp)
    }

    fn evaluate(&mut self, node: &Node) -> Result<Matrix, Trouble> {
        let (precision, values) = (self.values.precision, &self.values);
        let scalar = |value: Complex| Matrix::from_rows(Shape::SCALAR, [value]);
        Ok(match node.op {
            Op::Number(ref number) => scalar(Ball::enclosing(&literal::decimal(number), precision).into()),
            Op::ImaginaryUnit => scalar(Complex::i(precision)),
            Op::Pi => scalar(Ball::pi(precision).into()),
            Op::Identity(size) => Matrix::identity(size, precision),
            Op::Ket { index, .. } => Matrix::new(node.shape, [(index, 0, Complex::one(precision))]),
            Op::Matrix(shape, ref entries) => Matrix::from_rows(shape, entries.iter().map(|&id| values.scalar(id))),
            Op::Neg(a) => values.matrix(a).map(|value| -value),
            Op::Add(a, b) => values.matrix(a).plus(values.matrix(b)),
            Op::Sub(a, b) if a == b => Matrix::new(node.shape, []),
            Op::Sub(a, b) => values.matrix(a).minus(values.matrix(b)),
            Op::Scale(factor, a) => {
                let factor = values.scalar(factor);
                values.matrix(a).map(|value| &factor * value)
            }
            Op::Product(a, b) => self.product(values.matrix(a), values.matrix(b))?,
            Op::Div(a, divisor) => {
                let divisor = self.divisor(divisor, node.span)?;
                self.values.matrix(a).map(|value| value / &divisor)
            }
            Op::IntegerPower(a, exponent @ ..0) => {
                let inverse = &Complex::one(precision) / &self.divisor(a, node.span)?;
                self.power(&scalar(inverse), exponent.unsigned_abs())?
            }
            Op::IntegerPower(a, exponent) => self.power(values.matrix(a), exponent.unsigned_abs())?,
            Op::Power(base, exponent) => scalar(self.principal_power(base, exponent, node.span)?),
            Op::Sqrt(a) => scalar(self.off_the_cut(a, node.span)?.sqrt()),
            Op::Exp(a) => scalar(values.scalar(a).exp()),
            Op::Cos(a) => scalar(values.scalar(a).cos()),
            Op::Sin(a) => scalar(values.scalar(a).sin()),
            Op::Root { ref coefficients, near } => scalar(self.root(coefficients, near, node.span)?),
            Op::Dag(a) => values.matrix(a).adjoint(),
            Op::Transpose(a) => values.matrix(a).transpose(),
            Op::Conj(a) => values.matrix(a).map(Complex::conj),
            Op::Kron(a, b) => {
                let count = values.matrix(a).count() as f64 * values.matrix(b).count() as f64;
                self.admit(count, count)?;
                values.matrix(a).kron(values.matrix(b))
            }
        })
    }

    fn function(&mut self, function: Function, span: Span) -> Result<Matrix, Trouble> {
        match function {
            Function::Log(a) => match self.off_the_cut(a, span)? {
                value if value.is_zero() => Err(self.invalid(span, "the logarithm of zero")),
                value if value.contains_zero() => {
                    Err(Trouble::Unresolved(span, "whether the argument of `log` is zero"))
                }
                value => Ok(Matrix::from_rows(Shape::SCALAR, [value.ln()])),
            },
            Function::Coherent { dimension, amplitude } => {
                let is_vague = |value: &Complex| value.radius() > Mag::ONE;
                match self.settled(amplitude, is_vague)? {
                    value if is_vague(&value) => Err(Trouble::Unresolved(span, "the amplitude of `coherent`")),
                    value => Ok(coherent(dimension, &value, self.values.precision, self.budget)?),
                }
            }
            _ => Err(Failure::GaveUp(format!("the oracle does not know the function{}", self.line(span))).into()),
        }
    }

    /// The id of the node under evaluation, by which a later node or the model refers to it.
    fn current_id(&self) -> ExprId {
        let index = self.values.matrices.len();
        let mut uses = self.model.nodes[index..].iter().flat_map(|node| node.op.operands()).chain(operands(self.model));
        uses.find(|id| id.index() == index).expect("a model holds only nodes that it needs")
    }

    fn admit(&self, entries: f64, products: f64) -> Result<(), Failure> {
        Cost::of_balls(2.0 * self.stored + 4.0 * entries, 4.0 * products, self.values.precision).admit(self.budget)
    }

    fn product(&self, a: &Matrix, b: &Matrix) -> Result<Matrix, Failure> {
        let products = a.products_with(b);
        self.admit(products.min(a.shape().rows * b.shape().columns) as f64, products as f64)?;
        a.times_within(b, self.budget)
    }

    fn power(&self, base: &Matrix, exponent: u64) -> Result<Matrix, Failure> {
        let identity = Matrix::identity(base.shape().rows, self.values.precision);
        (0..u64::BITS - exponent.leading_zeros()).rev().try_fold(identity, |power, bit| {
            let square = self.product(&power, &power)?;
            if exponent >> bit & 1 == 1 { self.product(&square, base) } else { Ok(square) }
        })
    }

    /// The exact field's enclosure of a node, in which zero parts are exactly zero, if it has one.
    fn exact_value(&mut self, id: ExprId, need: Need) -> Result<Option<Vec<Complex>>, Failure> {
        match self.exact.enclose(id, self.values.precision, need) {
            Err(failure @ Failure::GaveUp(_)) if !failure.is_contradiction() => {
                self.obstacle = Some(failure.to_string());
                Ok(None)
            }
            result => result.map(Some),
        }
    }

    fn ask_exact(&mut self, id: ExprId, need: Need) -> Result<(), Failure> {
        let Some(entries) = self.exact_value(id, need)? else { return Ok(()) };
        let node = &self.model.nodes[id.index()];
        let exact =
            Matrix::from_rows(node.shape, entries.iter().map(|value| value.with_precision(self.values.precision)));
        if !exact.minus(self.values.matrix(id)).entries().all(|(_, _, difference)| difference.contains_zero()) {
            let line = self.line(node.span);
            let details = format_args!("balls and exact algebra give different values for an entry{line}");
            return Err(self.exact.noted(Failure::contradiction(details)));
        }
        self.values.matrices[id.index()] = exact;
        Ok(())
    }

    /// For a question on which the evaluation hangs. More bits may still settle it, and they are cheaper.
    fn need(&self) -> Need {
        if self.is_last { Need::Essential } else { Need::Helpful }
    }

    fn line(&self, span: Span) -> String {
        self.model.diagnose(span, "").line().map(|line| format!(" on line {line}")).unwrap_or_default()
    }

    /// A scalar, from the exact field if the ball is in doubt.
    fn settled(&mut self, id: ExprId, is_in_doubt: fn(&Complex) -> bool) -> Result<Complex, Failure> {
        let value = self.values.scalar(id);
        if !value.is_zero() && is_in_doubt(&value) {
            self.ask_exact(id, self.need())?;
        }
        Ok(self.values.scalar(id))
    }

    fn invalid(&self, span: Span, message: &str) -> Trouble {
        Trouble::Final(Failure::Invalid(self.model.diagnose(span, message)))
    }

    fn divisor(&mut self, id: ExprId, span: Span) -> Result<Complex, Trouble> {
        match self.settled(id, Complex::contains_zero)? {
            value if value.is_zero() => Err(self.invalid(span, "division by zero")),
            value if value.contains_zero() => Err(Trouble::Unresolved(span, "whether the divisor is zero")),
            value => Ok(value),
        }
    }

    /// A scalar that may be near 0, but is otherwise on a known side of the branch cut.
    fn off_the_cut(&mut self, id: ExprId, span: Span) -> Result<Complex, Trouble> {
        let value = self.settled(id, |value| value.contains_zero() || value.straddles_cut())?;
        if value.straddles_cut() && !value.contains_zero() {
            return Err(Trouble::Unresolved(span, "on which side of the negative real axis the operand lies"));
        }
        Ok(value)
    }

    fn principal_power(&mut self, base: ExprId, exponent: ExprId, span: Span) -> Result<Complex, Trouble> {
        let base = self.off_the_cut(base, span)?;
        if !base.contains_zero() {
            return Ok((&self.values.scalar(exponent) * &base.ln()).exp());
        }
        if !base.is_zero() {
            return Err(Trouble::Unresolved(span, "whether the base of the power is zero"));
        }
        let exponent = self.settled(exponent, |value| value.re.contains_zero() || !value.im.is_zero())?;
        if exponent.is_zero() {
            Ok(Complex::one(self.values.precision))
        } else if exponent.im.is_zero() && exponent.re.is_positive() {
            Ok(base)
        } else if exponent.re.is_negative() || !exponent.im.contains_zero() {
            Err(self.invalid(span, "division by zero: a power of 0 needs an exponent that is real and not negative"))
        } else {
            Err(Trouble::Unresolved(span, "whether the exponent of 0 is positive"))
        }
    }

    fn root(&mut self, coefficients: &[ExprId], near: ExprId, span: Span) -> Result<Complex, Trouble> {
        if self.settled(coefficients[0], Complex::contains_zero)?.is_zero() {
            return Err(self.invalid(span, "the leading coefficient of `root` is zero"));
        }
        let coefficients: Vec<Complex> = coefficients.iter().map(|&id| self.values.scalar(id)).collect();
        let isolated = if coefficients[0].contains_zero() { None } else { exact::isolate(&coefficients, self.budget) };
        self.budget.check_deadline()?;
        let is_real = coefficients.iter().all(|coefficient| coefficient.im.is_zero());
        let root = match isolated.and_then(|roots| nearest(&roots, &self.values.scalar(near), is_real)) {
            Some(root) => Some(root),
            None => self.exact_value(self.current_id(), self.need())?.and_then(|mut entries| entries.pop()),
        };
        let root = root.ok_or(Trouble::Unresolved(span, "which root is the nearest"))?;
        Ok(root.with_precision(self.values.precision))
    }
}

/// The expressions that the model uses directly.
fn operands(model: &Model) -> impl Iterator<Item = ExprId> {
    let states = model.hamiltonians.iter().chain(&model.initial).map(|operator| operator.matrix.id);
    let rewards = model.rewards.iter().flat_map(|reward| {
        let weights = reward.jumps.iter().map(|(_, weight)| weight.id);
        reward.states.iter().map(|operator| operator.matrix.id).chain(weights)
    });
    states.chain(model.jumps.iter().flat_map(|jump| [jump.operator.id, jump.rate.id])).chain(rewards)
}

/// A test that an expression passes only the first time.
pub(super) fn is_new(model: &Model) -> impl FnMut(ExprId) -> bool + use<> {
    let mut is_seen = vec![false; model.nodes.len()];
    move |id| !std::mem::replace(&mut is_seen[id.index()], true)
}

fn distinct(model: &Model, ids: impl Iterator<Item = ExprId>) -> BTreeSet<ExprId> {
    let mut is_new = is_new(model);
    ids.filter(|&id| is_new(id)).collect()
}

/// The root that is certainly nearer to `point` than all others, from enclosures of all roots of a polynomial.
fn nearest(roots: &[Complex], point: &Complex, is_polynomial_real: bool) -> Option<Complex> {
    let distances: Vec<Ball> = roots.iter().map(|root| (root - point).norm_squared()).collect();
    let others = |index: usize| (0..roots.len()).filter(move |&other| other != index);
    let index = (0..roots.len()).find(|&i| others(i).all(|j| (&distances[j] - &distances[i]).is_positive()))?;
    // The conjugate of a root of a real polynomial is a root. If it is none of the others, it is the same one.
    let conjugate = roots[index].conj();
    let is_real = is_polynomial_real && others(index).all(|other| !(&roots[other] - &conjugate).contains_zero());
    Some(if is_real { conjugate.re.into() } else { roots[index].clone() })
}
