//! The values of a model's expressions, as sparse matrices with an error bound on every entry.
//!
//! Everything is computed in f64. Where that loses its digits, to cancellation, a branch cut or the range of f64,
//! exact arithmetic is tried, and where that fails too the bound stays wide.

mod ball;
mod coherent;
mod exact;
mod field;
mod operation;
mod real;
mod root;
mod surd;
mod symbolic;
#[cfg(test)]
mod tests;

use qctmc_spec::{Budget, ExprId, Failure, Function, Model, Node, Op};

pub use ball::Ball;
pub use exact::{Exact, ExactValues};
pub use field::{Field, Residue};
pub use operation::{Scalar, hermitian_part, without_identity};
pub use real::Real;
pub use surd::Surd;
pub use symbolic::{Images, Symbolic};

use super::rounding::largest;
use super::sparse::{Entry, Sparse};
use root::NoRoot;

/// A value whose relative error is above this is worth a second try in exact arithmetic.
const POOR: f64 = 3e-14;
const SECONDS_PER_OPERATION: f64 = 2e-8;

pub struct Values<'m> {
    model: &'m Model,
    balls: Vec<Sparse<Ball>>,
    /// The sign of each real scalar that is certainly not zero. It survives underflow and overflow.
    signs: Vec<Option<i8>>,
    pub exact: ExactValues<'m, Surd>,
}

impl<'m> Values<'m> {
    pub fn new(model: &'m Model, budget: &Budget) -> Result<Self, Failure> {
        let (count, exact) = (model.nodes.len(), ExactValues::new(model));
        let mut values = Values { model, balls: Vec::with_capacity(count), signs: Vec::with_capacity(count), exact };
        let (mut kept, mut seconds) = (0.0, 0.0);
        for (index, node) in model.nodes.iter().enumerate() {
            let function = model.function(index);
            values.require_defined(node, function)?;
            let spend = |entries: f64, work: f64| {
                seconds += work * SECONDS_PER_OPERATION;
                // Sorting and growing need room for the new entries more than once.
                budget.admit((kept + 3.0 * entries) * size_of::<(usize, usize, Ball)>() as f64, seconds)
            };
            let mut value = operation::compute(node, function, |id| &values.balls[id.index()], spend)?;
            if is_poor(&value) {
                value = values.second_try(index, value)?;
            }
            kept += value.entries().len() as f64;
            values.signs.push(values.sign_of(node, &value));
            values.balls.push(value);
        }
        Ok(values)
    }

    pub fn matrix(&self, id: ExprId) -> &Sparse<Ball> {
        &self.balls[id.index()]
    }

    pub fn scalar(&self, id: ExprId) -> Ball {
        self.matrix(id).get(0, 0)
    }

    /// The sign, if the scalar is certainly real and not zero.
    pub fn sign(&mut self, id: ExprId) -> Option<i8> {
        self.signs[id.index()].or_else(|| self.exact.scalar(id)?.sign())
    }

    /// Whether the imaginary part of the scalar is certainly not zero.
    pub fn is_complex(&mut self, id: ExprId) -> bool {
        let value = self.scalar(id);
        !value.is_real() && (!value.im.may_be_zero() || self.exact.scalar(id).is_some_and(|exact| exact.is_complex()))
    }

    /// Whether the matrix is certainly not zero.
    pub fn is_nonzero(&mut self, id: ExprId) -> bool {
        self.matrix(id).entries().iter().any(|entry| !entry.2.may_be_zero()) || self.is_zero(id) == Some(false)
    }

    /// Whether the scalar is zero, if that can be told.
    fn is_zero(&mut self, id: ExprId) -> Option<bool> {
        let value = self.scalar(id);
        if value.is_zero() || !value.may_be_zero() || self.signs[id.index()].is_some() {
            return Some(value.is_zero());
        }
        self.exact.scalar(id).map(|exact| exact.is_zero())
    }

    fn require_defined(&mut self, node: &Node, function: Option<Function>) -> Result<(), Failure> {
        let (operand, fault) = match (function, &node.op) {
            (Some(Function::Log(argument)), _) => (argument, "the logarithm of zero"),
            (Some(_), _) => return Ok(()),
            (_, Op::Div(_, divisor) | Op::IntegerPower(divisor, ..0)) => (*divisor, "division by zero"),
            (_, Op::Root { coefficients, .. }) => (coefficients[0], "the leading coefficient of `root` is zero"),
            (_, Op::Power(base, exponent)) if self.is_zero(*base) != Some(false) => {
                let (sign, power) = (self.sign(*exponent), self.scalar(*exponent));
                if sign == Some(1) || power.is_zero() {
                    return Ok(());
                }
                if sign.is_none() && !power.re.is_negative() && !self.is_complex(*exponent) {
                    return Err(self.undecided(node, "whether this power of zero is defined"));
                }
                (*base, "division by zero: a power of 0 needs an exponent that is real and not negative")
            }
            _ => return Ok(()),
        };
        match self.is_zero(operand) {
            Some(false) => Ok(()),
            Some(true) => Err(Failure::Invalid(self.model.diagnose(node.span, fault))),
            None => Err(self.undecided(node, "a number that must not be zero from zero")),
        }
    }

    fn second_try(&mut self, index: usize, value: Sparse<Ball>) -> Result<Sparse<Ball>, Failure> {
        let (node, value) = (&self.model.nodes[index], sharpened(value, self.exact.matrix(index)));
        if let Some(Function::Log(argument)) = self.model.function(index)
            && let Some(sharp) = self.exact.scalar(argument).map(|exact| exact.to_ball().log())
            && sharp.radius() < value.get(0, 0).radius()
        {
            // The exact argument is on a known side of the branch cut.
            return Ok(Sparse::diagonal(1, sharp));
        }
        let (None, Op::Root { coefficients, near }) = (self.model.function(index), &node.op) else { return Ok(value) };
        if !is_poor(&value) {
            return Ok(value);
        }
        let exact: Option<Vec<Surd>> = coefficients.iter().map(|id| self.exact.scalar(*id)).collect();
        let simple = exact.and_then(|exact| root::square_free(&exact));
        let balls: Vec<Ball> = match &simple {
            Some(simple) => simple.iter().map(Surd::to_ball).collect(),
            None => coefficients.iter().map(|id| self.scalar(*id)).collect(),
        };
        let is_tie = simple.zip(self.exact.scalar(*near)).is_some_and(|(p, near)| root::is_quadratic_tie(&p, &near));
        match if is_tie { Err(NoRoot::Tie) } else { root::nearest(&balls, &self.scalar(*near)) } {
            Ok(root) => Ok(Sparse::diagonal(1, root)),
            Err(NoRoot::Tie) => Err(Failure::Invalid(
                self.model.diagnose(node.span, "two different roots are equally near to the point given to `root`"),
            )),
            Err(NoRoot::Unresolved) if value.get(0, 0).radius().is_finite() => Ok(value),
            Err(NoRoot::Unresolved) => Err(self.undecided(node, "which root is the nearest")),
        }
    }

    fn sign_of(&self, node: &Node, value: &Sparse<Ball>) -> Option<i8> {
        let (value, sign) = (node.shape.is_scalar().then(|| value.get(0, 0))?, |id: &ExprId| self.signs[id.index()]);
        match &node.op {
            _ if value.is_real() && !value.re.may_be_zero() => Some(value.re.mid.signum() as i8),
            Op::Number(decimal) => (!decimal.is_zero()).then_some(1),
            Op::Neg(a) => Some(-sign(a)?),
            Op::Add(a, b) => sign(a).filter(|_| sign(a) == sign(b)),
            Op::Scale(a, b) | Op::Div(a, b) => Some(sign(a)? * sign(b)?),
            Op::IntegerPower(a, exponent) => sign(a).map(|sign| if exponent % 2 == 0 { 1 } else { sign }),
            Op::Sqrt(a) => sign(a).filter(|&sign| sign == 1),
            Op::Exp(a) => self.scalar(*a).is_real().then_some(1),
            _ => None,
        }
    }

    fn undecided(&self, node: &Node, question: &str) -> Failure {
        Failure::GaveUp(format!("f64 cannot tell {question}{}", super::validate::place(self.model, node.span)))
    }
}

/// Whether the errors of a matrix are large against its largest entry.
pub fn is_poor(value: &Sparse<Ball>) -> bool {
    let entries = || value.entries().iter().map(|entry| &entry.2);
    largest(entries().map(Ball::radius)) > POOR * largest(entries().map(|entry| entry.mid().l1_norm()))
}

/// The matrix with each entry replaced by the rounding of its exact value, where that is the better of the two.
pub fn sharpened(value: Sparse<Ball>, exact: Option<&Sparse<Surd>>) -> Sparse<Ball> {
    let Some(exact) = exact else { return value };
    let better = |&(i, j, ball): &(usize, usize, Ball)| {
        let rounded = exact.get(i, j).to_ball();
        (i, j, if rounded.radius() < ball.radius() { rounded } else { ball })
    };
    Sparse::new(value.rows, value.columns, value.entries().iter().map(better).collect())
}
