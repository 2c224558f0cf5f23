//! Checks that the values of a model describe a quantum CTMC.

use std::collections::HashSet;

use qctmc_spec::{Budget, Diagnostic, ExprId, Failure, Jump, Model, Op, Span, StateOperator};
use rug::Rational;
use rug::float::Round;

use super::evaluate::is_new;
use super::{Matrix, Values};
use crate::proof::ball::{Ball, Complex, Mag};
use crate::proof::enclosure::decimal;
use crate::steering::meter::Cost;

const HAMILTONIAN: &str = "Hamiltonian";

/// What validation learns about a valid model.
pub(crate) struct Findings {
    pub warnings: Vec<Diagnostic>,
    /// Whether the start is proven positive, so that probabilities lie in [0, 1].
    pub is_start_positive: bool,
}

pub(crate) fn validate(model: &Model, values: &Values, budget: &Budget) -> Result<Findings, Failure> {
    let tolerance = Ball::enclosing(&Rational::from((1, 1_000_000)), values.precision);
    let mut validator = Validator { model, values, budget, tolerance, warnings: Vec::new() };
    check_rates(model, values)?;
    validator.note_doubtful_rates();
    let mut is_new = is_new(model);
    for hamiltonian in model.hamiltonians.iter().filter(|operator| is_new(operator.matrix.id)) {
        validator.check_hermitian(hamiltonian, HAMILTONIAN)?;
    }
    for reward in &model.rewards {
        let kind = format!("reward `{}`", reward.name);
        for operator in reward.states.iter().filter(|operator| is_new(operator.matrix.id)) {
            validator.check_hermitian(operator, &kind)?;
        }
    }
    let mut trace = Ball::zero(values.precision);
    for block in &model.initial {
        validator.check_hermitian(block, "initial matrix")?;
        trace += &values.matrix(block.matrix.id).trace(values.precision);
    }
    validator.check_trace(&trace)?;
    let mut is_start_positive = true;
    for block in &model.initial {
        is_start_positive &= validator.check_positive(block, &trace)?;
    }
    Ok(Findings { warnings: validator.warnings, is_start_positive })
}

/// Fails if a rate is certainly negative, or if it or the reward of a jump is certainly not real.
pub(crate) fn check_rates(model: &Model, values: &Values) -> Result<(), Failure> {
    let (mut is_new_rate, mut is_new_weight) = (is_new(model), is_new(model));
    for jump in model.jumps.iter().filter(|jump| is_new_rate(jump.rate.id)) {
        let fault = match values.matrix(jump.rate.id).get(0, 0) {
            Some(rate) if !rate.im.contains_zero() => format!("is not real: its imaginary part is {}", short(&rate.im)),
            Some(rate) if rate.re.is_negative() => format!("is negative: {}", short(&rate.re)),
            _ => continue,
        };
        return Err(Failure::Invalid(about_rate(model, jump, &fault)));
    }
    for reward in &model.rewards {
        for (_, weight) in reward.jumps.iter().filter(|(_, weight)| is_new_weight(weight.id)) {
            let imaginary = values.scalar(weight.id).im;
            if !imaginary.contains_zero() {
                let (name, part) = (&reward.name, short(&imaginary));
                let message = format!("the reward `{name}` of a jump is not real: its imaginary part is {part}");
                return Err(Failure::Invalid(model.diagnose(weight.span, message)));
            }
        }
    }
    Ok(())
}

fn about_rate(model: &Model, jump: &Jump, finding: &str) -> Diagnostic {
    let (from, to) = (&model.states[jump.from], &model.states[jump.to]);
    model.diagnose(jump.rate.span, format!("the rate of the jump from `{from}` to `{to}` {finding}"))
}

struct Validator<'a> {
    model: &'a Model,
    values: &'a Values,
    budget: &'a Budget,
    /// A relative deviation above this is an error, and a smaller one a warning.
    tolerance: Ball,
    warnings: Vec<Diagnostic>,
}

impl Validator<'_> {
    fn report(&mut self, is_error: bool, span: Span, message: String, remedy: &str) -> Result<(), Failure> {
        if is_error {
            return Err(Failure::Invalid(self.model.diagnose(span, message)));
        }
        self.warnings.push(self.model.diagnose(span, format!("{message}; {remedy}")));
        Ok(())
    }

    /// Every bound assumes that no rate is negative, so where that is not proven the user must know.
    fn note_doubtful_rates(&mut self) {
        let mut is_new = is_new(self.model);
        for jump in self.model.jumps.iter().filter(|jump| is_new(jump.rate.id)) {
            let rate = self.values.matrix(jump.rate.id).get(0, 0);
            if rate.is_some_and(|rate| rate.re.contains_zero() && !rate.re.is_zero()) {
                let finding = "cannot be told from 0; the oracle's proofs assume that it is at least 0";
                self.warnings.push(about_rate(self.model, jump, finding));
            }
        }
    }

    fn check_hermitian(&mut self, operator: &StateOperator, kind: &str) -> Result<(), Failure> {
        let matrix = self.values.matrix(operator.matrix.id);
        let difference = matrix.minus(&matrix.adjoint());
        let Some((row, column, deviation)) = largest_certain_entry(&difference) else { return Ok(()) };
        let size = largest_certain_entry(matrix).map_or_else(|| deviation.clone(), |(_, _, size)| size);
        // An entry that may be zero may also be the largest, up to twice its radius.
        let size = size.widened(row_radius(matrix).shifted(1));
        let (state, row, column) = (&self.model.states[operator.state], row.min(column), row.max(column));
        let message = format!(
            "the {kind} of state `{state}` is not Hermitian: entry ({row}, {column}) differs from the conjugate of \
             entry ({column}, {row}) by {}",
            short(&deviation)
        );
        let is_error = (&deviation - &(&size * &self.tolerance)).is_positive();
        let near = |part: &Ball| part.midpoint().to_f64();
        let certain = difference.entries().filter(|(_, _, value)| !value.contains_zero());
        let differences = certain.map(|(row, column, value)| (row, column, near(&value.re), near(&value.im)));
        match (kind == HAMILTONIAN).then(|| self.model.loss_in(operator, differences, near(&size))).flatten() {
            Some(loss) if is_error => return Err(Failure::Invalid(loss.error())),
            Some(loss) => self.warnings.push(loss.warning()),
            None => self.report(is_error, operator.matrix.span, message, "its Hermitian part is used")?,
        }
        Ok(())
    }

    fn check_trace(&mut self, trace: &Ball) -> Result<(), Failure> {
        let excess = trace - &Ball::one(self.values.precision);
        if excess.radius() > self.tolerance.magnitude() {
            return Err(Failure::GaveUp("the trace of the initial state is lost in cancellation".into()));
        }
        if excess.contains_zero() {
            return Ok(());
        }
        let deviation = if excess.is_negative() { -&excess } else { excess };
        let is_error = (&deviation - &self.tolerance).is_positive();
        let found =
            if is_error { format!("is {}, not 1", short(trace)) } else { format!("misses 1 by {}", short(&deviation)) };
        let message = format!("the total trace of the initial state {found}");
        self.report(is_error, self.model.initial[0].matrix.span, message, "the state is divided by it")
    }

    /// Tells whether the block is proven positive.
    fn check_positive(&mut self, block: &StateOperator, trace: &Ball) -> Result<bool, Failure> {
        if self.is_positive_by_form(block.matrix.id) {
            return Ok(true);
        }
        let precision = self.values.precision;
        let matrix = self.values.matrix(block.matrix.id).hermitian_part();
        if self.failing_pivot(&matrix, None)?.is_none() {
            return Ok(true);
        }
        // A shift by s makes the matrix positive definite just if its least eigenvalue is above -s.
        // The radii can move the eigenvalues of the midpoints, and that must not count against the matrix.
        let rounding = Mag::power_of_two(-i64::from(precision / 2)) + row_radius(&matrix);
        let rounding = Ball::enclosing(&rounding.to_float(), precision);
        let Some(first_row) = self.failing_pivot(&matrix, Some(&rounding))? else { return Ok(false) };
        let beyond = self.failing_pivot(&matrix, Some(&(&(trace * &self.tolerance) + &rounding)))?;
        let (state, row) = (&self.model.states[block.state], beyond.unwrap_or(first_row));
        let message = format!(
            "the initial matrix of state `{state}` is not positive: its part up to entry ({row}, {row}) has an \
             eigenvalue {} of the total trace",
            if beyond.is_some() { "below -1e-6" } else { "between 0 and -1e-6" }
        );
        self.report(beyond.is_some(), block.matrix.span, message, "it is used as it is")?;
        Ok(false)
    }

    /// Recognises mixtures of `v * dag(v)`, whose zero eigenvalues no ball can show not to be negative.
    fn is_positive_by_form(&self, id: ExprId) -> bool {
        let op = |id: ExprId| &self.model.nodes[id.index()].op;
        let is_weight =
            |id| Some(self.values.scalar(id)).is_some_and(|value| value.im.is_zero() && value.re.is_positive());
        let (mut pending, mut seen) = (vec![id], HashSet::new());
        while let Some(id) = pending.pop() {
            match *op(id) {
                _ if !seen.insert(id) => {}
                Op::Product(a, b) if *op(b) == Op::Dag(a) || *op(a) == Op::Dag(b) => {}
                Op::Identity(_) => {}
                Op::Add(a, b) | Op::Kron(a, b) => pending.extend([a, b]),
                Op::Scale(weight, a) | Op::Div(a, weight) if is_weight(weight) => pending.push(a),
                _ => return false,
            }
        }
        true
    }

    /// The first row at which elimination meets a pivot that is not positive; rows of zeros are passed over.
    ///
    /// Without a shift this works on balls, and `None` proves positivity. With one, added to the diagonal, it works
    /// on midpoints, because radii would swamp the small pivots of a matrix of low rank.
    fn failing_pivot(&self, matrix: &Matrix, shift: Option<&Ball>) -> Result<Option<usize>, Failure> {
        let precision = self.values.precision;
        let is_coupled = |row: &usize| matrix.row(*row).iter().any(|(column, _)| column != row);
        let (coupled, alone): (Vec<usize>, Vec<usize>) =
            (0..matrix.shape().rows).filter(|&row| !matrix.row(row).is_empty()).partition(is_coupled);
        let settle = |value: Complex| if shift.is_some() { midpoint(&value) } else { value };
        let entry = |row: usize, column: usize| {
            let mut value = matrix.get(row, column).cloned().unwrap_or_else(|| Complex::zero(precision));
            shift.filter(|_| row == column).into_iter().for_each(|shift| value.re += shift);
            settle(value)
        };
        if let Some(&row) = alone.iter().find(|&&row| !entry(row, row).re.is_positive()) {
            return Ok(Some(row));
        }
        let size = coupled.len() as f64;
        Cost::of_balls(size * size, size.powi(3), precision).admit(self.budget)?;
        let mut lower: Vec<Vec<Complex>> = (0..coupled.len())
            .map(|i| coupled[..=i].iter().map(|&column| entry(coupled[i], column)).collect())
            .collect();
        for (step, &row) in coupled.iter().enumerate() {
            self.budget.check_deadline()?;
            let column: Vec<Complex> = lower[step..].iter().map(|entries| settle(entries[step].clone())).collect();
            if !column[0].re.is_positive() {
                return Ok(Some(row));
            }
            let pivot = Complex::from(-&column[0].re);
            let factors: Vec<Complex> = column.iter().map(|value| &value.conj() / &pivot).collect();
            for (entries, value) in lower[step..].iter_mut().zip(&column).skip(1) {
                entries[step..]
                    .iter_mut()
                    .zip(&factors)
                    .skip(1)
                    .for_each(|(sum, factor)| sum.add_product(value, factor));
            }
        }
        Ok(None)
    }
}

fn midpoint(value: &Complex) -> Complex {
    let part = |ball: &Ball| Ball::new(ball.midpoint().clone(), Mag::ZERO);
    Complex { re: part(&value.re), im: part(&value.im) }
}

/// The largest sum of the radii in a row.
fn row_radius(matrix: &Matrix) -> Mag {
    let sum = |row| matrix.row(row).iter().map(|(_, value)| value.radius()).sum();
    (0..matrix.shape().rows).map(sum).fold(Mag::ZERO, Mag::max)
}

/// The place and modulus of the largest entry among those that are certainly not zero.
fn largest_certain_entry(matrix: &Matrix) -> Option<(usize, usize, Ball)> {
    let certain = matrix.entries().filter(|(_, _, value)| !value.contains_zero());
    let (row, column, value) =
        certain.reduce(|best, next| if next.2.magnitude() > best.2.magnitude() { next } else { best })?;
    Some((row, column, value.norm_squared().sqrt()))
}

/// A value for a message, to as many of seven digits as are certain, or else as a range.
fn short(value: &Ball) -> String {
    let (lower, upper) = (value.lower(), value.upper());
    let mut rounded = (1..=7).rev().map(|digits| [&lower, &upper].map(|end| decimal(end, digits, Round::Nearest)));
    match rounded.find(|[lower, upper]| lower == upper) {
        Some([both, _]) => both,
        None => format!("between {} and {}", decimal(&lower, 1, Round::Down), decimal(&upper, 1, Round::Up)),
    }
}
