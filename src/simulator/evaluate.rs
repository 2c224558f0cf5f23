//! The simulator's own evaluation of a model's expressions.

use nalgebra::DMatrix;
use qctmc_spec::{Budget, ExprId, Failure, Function, Model, Node, Op};

use super::coherent::coherent;
use super::root;
use super::rounded::Rounded;

pub(super) type Value = DMatrix<Rounded>;

/// Why an operation has no value.
enum Fault {
    Invalid(&'static str),
    Unresolved(&'static str),
}

const ON_THE_CUT: Fault = Fault::Unresolved("f64 cannot tell on which side of zero or of the branch cut this lies");

/// The values of the nodes. Only those that a Hamiltonian, a jump, a reward or the start refers to are kept.
pub(super) fn evaluate(model: &Model, budget: &Budget) -> Result<Vec<Value>, Failure> {
    let mut last_use: Vec<usize> = (0..model.nodes.len()).collect();
    for (index, node) in model.nodes.iter().enumerate() {
        node.op.operands().iter().for_each(|operand| last_use[operand.index()] = index);
    }
    let observables = model.rewards.iter().flat_map(|reward| &reward.states);
    let matrices = model.hamiltonians.iter().chain(&model.initial).chain(observables).map(|operator| operator.matrix);
    let weights = model.rewards.iter().flat_map(|reward| &reward.jumps).map(|(_, weight)| *weight);
    for operand in matrices.chain(weights).chain(model.jumps.iter().flat_map(|jump| [jump.operator, jump.rate])) {
        last_use[operand.id.index()] = usize::MAX;
    }

    let mut values: Vec<Value> = Vec::with_capacity(model.nodes.len());
    let mut entries = 0;
    for (index, node) in model.nodes.iter().enumerate() {
        entries += node.shape.rows * node.shape.columns;
        budget.admit((entries * size_of::<Rounded>()) as f64, 0.0)?;
        let value = match model.function(index) {
            Some(function) => apply_function(function, &values),
            None => apply(node, &values),
        };
        let value = value.and_then(|value| match value.iter().all(|entry| entry.is_finite()) {
            true => Ok(value),
            false => Err(Fault::Unresolved("this value is beyond the range of f64")),
        });
        values.push(value.map_err(|fault| match fault {
            Fault::Invalid(cause) => Failure::Invalid(model.diagnose(node.span, cause)),
            Fault::Unresolved(cause) => match model.diagnose(node.span, cause).line() {
                Some(line) => Failure::GaveUp(format!("line {line}: {cause}")),
                None => Failure::GaveUp(cause.into()),
            },
        })?);
        for operand in node.op.operands().iter().filter(|operand| last_use[operand.index()] == index) {
            entries -= std::mem::replace(&mut values[operand.index()], zeros(0, 0)).len();
        }
    }
    Ok(values)
}

fn apply(node: &Node, values: &[Value]) -> Result<Value, Fault> {
    let of = |id: &ExprId| &values[id.index()];
    let scalar = |id: &ExprId| of(id)[0];
    let number = |value: Rounded| Value::from_element(1, 1, value);
    let (rows, columns) = (node.shape.rows, node.shape.columns);
    Ok(match &node.op {
        Op::Number(decimal) => number(Rounded::literal(decimal)),
        Op::ImaginaryUnit => number(Rounded::I),
        Op::Pi => number(Rounded::PI),
        Op::Identity(size) => identity(*size),
        Op::Ket { index, .. } => Value::from_fn(rows, 1, |row, _| indicator(row == *index)),
        Op::Matrix(_, entries) => Value::from_fn(rows, columns, |row, column| scalar(&entries[row * columns + column])),
        Op::Neg(a) => of(a).map(|entry| -entry),
        Op::Add(a, b) => of(a).zip_map(of(b), |a, b| a + b),
        Op::Sub(a, b) => of(a).zip_map(of(b), |a, b| a - b),
        Op::Scale(a, b) => of(b).map(|entry| scalar(a) * entry),
        Op::Product(a, b) => product(of(a), of(b)),
        Op::Div(a, b) => {
            let factor = reciprocal(scalar(b))?;
            of(a).map(|entry| entry * factor)
        }
        Op::IntegerPower(a, exponent @ ..0) => integer_power(number(reciprocal(scalar(a))?), exponent.unsigned_abs()),
        Op::IntegerPower(a, exponent) => integer_power(of(a).clone(), exponent.unsigned_abs()),
        Op::Power(a, b) => number(power(scalar(a), scalar(b))?),
        Op::Sqrt(a) => number(scalar(a).sqrt().ok_or(ON_THE_CUT)?),
        Op::Exp(a) => number(scalar(a).exp()),
        Op::Cos(a) => number(scalar(a).cos()),
        Op::Sin(a) => number(scalar(a).sin()),
        Op::Root { coefficients, .. } if scalar(&coefficients[0]).is_zero() => {
            return Err(Fault::Invalid("the leading coefficient of this polynomial is zero"));
        }
        Op::Root { coefficients, near } => {
            let root = root::nearest(&coefficients.iter().map(scalar).collect::<Vec<_>>(), scalar(near));
            number(root.ok_or(Fault::Unresolved("f64 cannot tell which root is nearest"))?)
        }
        Op::Dag(a) => of(a).transpose().map(Rounded::conj),
        Op::Transpose(a) => of(a).transpose(),
        Op::Conj(a) => of(a).map(Rounded::conj),
        Op::Kron(a, b) => {
            let (height, width) = of(b).shape();
            Value::from_fn(rows, columns, |r, c| of(a)[(r / height, c / width)] * of(b)[(r % height, c % width)])
        }
    })
}

fn apply_function(function: Function, values: &[Value]) -> Result<Value, Fault> {
    let scalar = |id: ExprId| values[id.index()][0];
    match function {
        Function::Log(a) if scalar(a).is_zero() => Err(Fault::Invalid("the logarithm of zero")),
        Function::Log(a) if scalar(a) == Rounded::ONE => Ok(zeros(1, 1)),
        Function::Log(a) => Ok(Value::from_element(1, 1, scalar(a).ln().ok_or(ON_THE_CUT)?)),
        Function::Coherent { dimension, amplitude } => {
            coherent(dimension, scalar(amplitude)).ok_or(Fault::Unresolved("f64 cannot resolve this coherent state"))
        }
        _ => Err(Fault::Unresolved("the simulator does not know this function")),
    }
}

fn indicator(condition: bool) -> Rounded {
    if condition { Rounded::ONE } else { Rounded::ZERO }
}

fn zeros(rows: usize, columns: usize) -> Value {
    Value::from_element(rows, columns, Rounded::ZERO)
}

fn identity(size: usize) -> Value {
    Value::from_fn(size, size, |row, column| indicator(row == column))
}

fn product(a: &Value, b: &Value) -> Value {
    let mut result = zeros(a.nrows(), b.ncols());
    for column in 0..b.ncols() {
        for inner in (0..b.nrows()).filter(|&inner| !b[(inner, column)].is_zero()) {
            for row in 0..a.nrows() {
                result[(row, column)] = result[(row, column)] + a[(row, inner)] * b[(inner, column)];
            }
        }
    }
    result
}

fn reciprocal(divisor: Rounded) -> Result<Rounded, Fault> {
    if divisor.is_zero() {
        return Err(Fault::Invalid("division by zero"));
    }
    divisor.reciprocal().ok_or(Fault::Unresolved("f64 cannot tell this divisor from zero"))
}

fn integer_power(base: Value, exponent: u64) -> Value {
    (0..u64::BITS - exponent.leading_zeros()).rev().fold(identity(base.nrows()), |power, bit| {
        let square = product(&power, &power);
        if exponent >> bit & 1 == 1 { product(&square, &base) } else { square }
    })
}

fn power(base: Rounded, exponent: Rounded) -> Result<Rounded, Fault> {
    if exponent.is_zero() {
        return Ok(Rounded::ONE);
    }
    if !base.is_zero() {
        return Ok((exponent * base.ln().ok_or(ON_THE_CUT)?).exp());
    }
    if exponent.is_real() && exponent.re.value > exponent.re.error {
        Ok(Rounded::ZERO)
    } else if !exponent.im.may_be_zero() || exponent.re.value < -exponent.re.error {
        Err(Fault::Invalid("division by zero: 0 is raised to a power that is not real and positive"))
    } else {
        Err(Fault::Unresolved("f64 cannot tell whether this power of 0 is real and positive"))
    }
}
