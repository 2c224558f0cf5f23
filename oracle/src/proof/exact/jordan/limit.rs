//! Sparse elimination: the limit of an evolution whose moving part decays, kernels, and solutions.

use std::collections::{BTreeMap, BTreeSet};

use qctmc_spec::Failure;

use crate::proof::exact::algebra::{Matrix, Scalar};
use crate::proof::exact::field::{Field, Real};
use crate::proof::exact::work::Outcome;

/// A linear form in the coordinates.
type Combination = BTreeMap<usize, Real>;

/// The limit of exp(t·generator), where only moving coordinates have columns and their block has an inverse.
///
/// Row f of the limit is the z with z·generator = 0 that is 1 at f and 0 at the other coordinates that are not moving.
pub(super) fn absorption(generator: &Matrix<Real>, is_moving: &[bool], field: &Field) -> Outcome<Matrix<Real>> {
    let expressions = eliminate(&generator.transposed(field)?, is_moving, field)?;
    if expressions.len() < is_moving.iter().filter(|&&is_moving| is_moving).count() {
        return Err(Failure::contradiction("a bright part does not decay"));
    }
    substitute(expressions, is_moving.len(), field)
}

/// A square matrix whose rows that are not zero are a basis of the z with matrix·z = 0.
pub(super) fn kernel(matrix: &Matrix<Real>, field: &Field) -> Outcome<Matrix<Real>> {
    substitute(eliminate(matrix, &vec![true; matrix.width()], field)?, matrix.width(), field)
}

pub(super) fn rank(matrix: &Matrix<Real>, field: &Field) -> Outcome<usize> {
    Ok(eliminate(matrix, &vec![true; matrix.width()], field)?.len())
}

/// Some z with matrix·z = right, for a square system that has a solution.
pub(super) fn solve(matrix: &Matrix<Real>, right: &[Real], field: &Field) -> Outcome<Vec<Real>> {
    let size = right.len();
    let entries = matrix.entries().map(|(row, column, value)| Ok((row, column, value.clone())));
    let last_column = right.iter().enumerate().map(|(row, value)| Ok((row, size, value.negated())));
    let extended = Matrix::collect((size + 1, size + 1), entries.chain(last_column), field)?;
    let is_unknown: Vec<bool> = (0..=size).map(|index| index < size).collect();
    let mut solution = substitute(eliminate(&extended, &is_unknown, field)?, size + 1, field)?.dense_row(size);
    solution.pop();
    Ok(solution)
}

/// Row f is the solution that is 1 at the unknown f and 0 at the others that have no expression.
fn substitute(expressions: Vec<(usize, Combination)>, size: usize, field: &Field) -> Outcome<Matrix<Real>> {
    let mut solved: BTreeMap<usize, Combination> = (0..size).map(|k| (k, [(k, Real::integer(1))].into())).collect();
    for (unknown, expression) in expressions.into_iter().rev() {
        let mut value = Combination::new();
        for (other, factor) in &expression {
            add_multiple(&mut value, factor, &solved[other], field)?;
        }
        solved.insert(unknown, value);
    }
    let entries =
        solved.into_iter().flat_map(|(from, shares)| shares.into_iter().map(move |(to, z)| Ok((to, from, z))));
    Matrix::collect((size, size), entries, field)
}

/// Expresses as many moving unknowns as the moving equations allow by later ones and by the others. Short equations go
/// first, and within them rare unknowns, to keep the rest sparse.
fn eliminate(columns: &Matrix<Real>, is_moving: &[bool], field: &Field) -> Outcome<Vec<(usize, Combination)>> {
    let mut equations: Vec<Combination> =
        (0..is_moving.len()).map(|k| columns.row(k).iter().cloned().collect()).collect();
    let mut uses = vec![BTreeSet::new(); is_moving.len()];
    for (equation, unknown, _) in columns.entries() {
        uses[unknown].insert(equation);
    }
    let mut queue: BTreeSet<_> =
        (0..is_moving.len()).filter(|&k| is_moving[k]).map(|k| (equations[k].len(), k)).collect();
    let mut expressions = Vec::new();
    while let Some((_, index)) = queue.pop_first() {
        let mut equation = Combination::new();
        for (unknown, coefficient) in std::mem::take(&mut equations[index]) {
            uses[unknown].remove(&index);
            if !coefficient.is_zero(field)? {
                field.work.keep(100 + 8 * coefficient.words())?;
                equation.insert(unknown, coefficient);
            }
        }
        let candidates = equation.keys().copied().filter(|&unknown| is_moving[unknown]);
        let pivot = candidates.min_by_key(|&unknown| (uses[unknown].len(), unknown != index));
        let pivot = pivot.and_then(|pivot| equation.remove_entry(&pivot));
        let (pivot, coefficient) = match pivot {
            Some(pivot) => pivot,
            None if equation.is_empty() => continue,
            None => return Err(Failure::contradiction("a linear system that must have a solution has none")),
        };
        let mut expression = Combination::new();
        add_multiple(&mut expression, &coefficient.inverse(field)?.negated(), &equation, field)?;
        for other in std::mem::take(&mut uses[pivot]) {
            queue.remove(&(equations[other].len(), other));
            let factor = equations[other].remove(&pivot).expect("the equation uses the pivot");
            add_multiple(&mut equations[other], &factor, &expression, field)?;
            for &unknown in expression.keys() {
                uses[unknown].insert(other);
            }
            queue.insert((equations[other].len(), other));
        }
        expressions.push((pivot, expression));
    }
    Ok(expressions)
}

fn add_multiple(target: &mut Combination, factor: &Real, source: &Combination, field: &Field) -> Outcome<()> {
    field.work.charge(60 * source.len() as u64)?;
    for (&unknown, coefficient) in source {
        let sum = target.entry(unknown).or_insert(Real::Zero);
        *sum = sum.plus(&factor.times(coefficient, field)?, field);
    }
    Ok(())
}
