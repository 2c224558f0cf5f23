//! Steps that lower the dimension.

use std::collections::HashMap;
use std::rc::Rc;

use num_complex::Complex64;
use qctmc_spec::build::{Expression, ModelPlan};
use qctmc_spec::{Budget, Function, Op};

use super::expressions::rewrite;
use super::structure::starts_in;
use super::{Candidate, Edit, NAME, edit, runs};
use crate::harness::expression::{evaluated, number, pure};
use crate::harness::plan::observables;
use crate::simulator::operators::{Matrix, Operator, Operators};

/// Up to this dimension a literal is short enough to be edited as it is written.
const READABLE: usize = 4;
/// An entry this far below the largest is taken for the rounding error of a zero.
const NOISE: f64 = 1e-12;

pub(super) fn lower_dimension(case: &Candidate) -> Vec<Edit> {
    let dimension = case.model.dimension;
    if dimension <= 1 {
        return Vec::new();
    }
    let mut edits = with_plain_starts(case, 1, make_classical);
    if dimension <= READABLE {
        edits.extend(with_plain_starts(case, dimension - 1, cut_literals));
    }
    if dimension > READABLE || case.is_spelled_out {
        edits.extend(restrictions(case));
    }
    edits
}

/// The old start does not fit the new dimension.
fn with_plain_starts(case: &Candidate, dimension: usize, lower: fn(&mut ModelPlan)) -> Vec<Edit> {
    let lower_and_start = |start: Edit| {
        edit(move |case| {
            lower(&mut case.model);
            start(case);
        })
    };
    starts_in(0..case.model.states.len(), dimension).into_iter().map(lower_and_start).collect()
}

fn make_classical(model: &mut ModelPlan) {
    model.dimension = 1;
    model.hamiltonians.clear();
    model.jumps.iter_mut().for_each(|jump| jump.operator = None);
    observables(model).zip(1..).for_each(|(observable, value)| *observable = Expression::from(value));
}

/// Takes the last row and column out of everything that has the model's dimension.
fn cut_literals(model: &mut ModelPlan) {
    let dimension = model.dimension;
    let cut = |size: usize| if size == dimension { size - 1 } else { size };
    rewrite(model, |_, part| match (part.op(), part.function()) {
        (Some(&Op::Identity(size)), _) => Expression::identity(cut(size)),
        (Some(&Op::Ket { dimension: size, index }), _) => Expression::ket(cut(size), index.min(cut(size) - 1)),
        (Some(Op::Matrix(shape, _)), _) => Expression::matrix(cut(shape.rows), cut(shape.columns), |row, column| {
            part.operands()[row * shape.columns + column].clone()
        }),
        (_, Some(Function::Coherent { dimension: size, .. })) => Expression::coherent(cut(size), &part.operands()[0]),
        _ => part,
    });
    model.dimension -= 1;
}

/// The matrices of a model in f64.
struct Values {
    operators: Operators,
    /// By the address of the expression.
    observables: HashMap<usize, Operator>,
}

impl Values {
    fn of(mut model: ModelPlan) -> Option<Values> {
        let operators = Operators::new(&model.build(NAME).ok()?, &Budget::default()).ok()?;
        let distinct: HashMap<_, _> = observables(&mut model).map(|each| (each.address(), each.clone())).collect();
        let (addresses, expressions): (Vec<usize>, Vec<Expression>) = distinct.into_iter().unzip();
        let observables = addresses.into_iter().zip(evaluated(model.dimension, expressions)?).collect();
        Some(Values { operators, observables })
    }
}

/// Spells out the matrices without some of the basis vectors, and at last with all of them.
fn restrictions(case: &Candidate) -> Vec<Edit> {
    let Some(values) = Values::of(case.model.clone()).map(Rc::new) else { return Vec::new() };
    let dimension = case.model.dimension;
    let restriction = |dropped: std::ops::Range<usize>| {
        let kept: Vec<usize> = (0..dimension).filter(|index| !dropped.contains(index)).collect();
        let values = Rc::clone(&values);
        edit(move |case| {
            spell_out(&mut case.model, &values, &kept);
            case.is_spelled_out = true;
        })
    };
    runs(dimension).chain(std::iter::once(0..0)).map(restriction).collect()
}

/// The start becomes its heaviest pure part. It and the Hermitian matrices are written so that no later edit of an
/// entry can make them invalid.
fn spell_out(model: &mut ModelPlan, values: &Values, kept: &[usize]) {
    let operators = &values.operators;
    let restricted = |matrix: &Matrix| matrix.select_rows(kept).select_columns(kept);
    let hermitian = |operator: &Operator| {
        let mut half = restricted(&operator.matrix).upper_triangle();
        half.set_diagonal(&half.diagonal().scale(0.5));
        let half = sum_of_entries(&half);
        &half + half.clone().dag()
    };
    model.dimension = kept.len();
    let hamiltonians = operators.hamiltonians.iter().enumerate();
    model.hamiltonians = hamiltonians.filter_map(|(state, value)| Some((state, hermitian(value.as_ref()?)))).collect();
    observables(model).for_each(|observable| *observable = hermitian(&values.observables[&observable.address()]));
    let channels = operators.channels.iter().flatten().chain(&operators.idle_channels);
    let jumps = channels.map(|channel| {
        let operator = sum_of_entries(&restricted(&channel.operator.matrix));
        model.jumps[channel.jump].clone().operator(operator).rate(two_digits(channel.rate))
    });
    model.jumps = jumps.collect();
    if let Some(start) = operators.starts.iter().max_by(|a, b| a.weight.total_cmp(&b.weight)) {
        let column = Matrix::from_fn(kept.len(), 1, |row, _| start.vector[kept[row]]);
        model.initial = vec![(start.state, pure(&sum_of_entries(&column)))];
    }
}

fn sum_of_entries(matrix: &Matrix) -> Expression {
    let (noise, dimension) = (NOISE * matrix.camax(), matrix.nrows());
    let cleaned = |part: f64| if part.abs() > noise { part } else { 0.0 };
    let mut terms = Vec::new();
    for (row, column) in (0..dimension).flat_map(|row| (0..matrix.ncols()).map(move |column| (row, column))) {
        let Complex64 { re, im } = matrix[(row, column)];
        if (cleaned(re), cleaned(im)) != (0.0, 0.0) {
            let factor = Expression::complex(two_digits(cleaned(re)), two_digits(cleaned(im)));
            let term = factor * Expression::ket(dimension, row);
            terms.push(if matrix.ncols() > 1 { term * Expression::bra(dimension, column) } else { term });
        }
    }
    Expression::sum(terms)
}

fn two_digits(value: f64) -> Expression {
    number(&format!("{value:.1e}")).into()
}
