//! The dark subspaces of an unbounded stage: the quantum states in a node from which no frozen node is ever reached.
//!
//! They are the largest subspaces that the drift and the self-jumps keep, that edges map into each other, and that
//! are zero at frozen nodes. Their complements, the bright subspaces, are therefore the least that are full at
//! frozen nodes and closed under the adjoint operators. That closure takes one small subspace for each node.

use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::rc::Rc;

use qctmc_spec::{ExprId, Op};

use super::algebra::{Matrix, Scalar, Subspace, add_multiple};
use super::dynamics::Dynamics;
use super::field::{Complex, Field};
use super::work::Outcome;
use crate::reduction::Stage;

type Operators = Rc<[Matrix<Complex>]>;

/// The bright subspace of each node. Entries outside the field can leave one too large, but never too small.
pub(super) fn bright_subspaces(stage: &Stage, dynamics: &Dynamics<'_>) -> Outcome<Vec<Subspace<Complex>>> {
    let (model, field) = (dynamics.evaluator.model, &dynamics.evaluator.field);
    let mut sources = vec![Vec::new(); stage.nodes.len()];
    for (from, node) in stage.nodes.iter().enumerate() {
        node.edges.iter().for_each(|edge| sources[edge.to].push((from, edge.jump)));
    }
    let mut bright = vec![Subspace::zero(model.dimension); stage.nodes.len()];
    let mut grown: BTreeSet<usize> = (0..stage.nodes.len()).filter(|&node| stage.nodes[node].frozen).collect();
    field.work.keep((grown.len() * model.dimension.pow(2) * size_of::<Complex>()) as u64)?;
    grown.iter().for_each(|&node| bright[node] = Subspace::full(model.dimension));
    let mut adjoints = Adjoints { dynamics, of_expression: HashMap::new(), of_state: HashMap::new() };
    while let Some(node) = grown.pop_first() {
        if !bright[node].is_full() {
            let operators = adjoints.inside(stage.nodes[node].state)?;
            bright[node].close_under(&operators.iter().collect::<Vec<_>>(), |_| Ok(true), field)?;
        }
        let reached = bright[node].clone();
        for &(from, jump) in &sources[node] {
            if bright[from].is_full() || dynamics.never_fires(jump)? {
                continue;
            }
            for operator in adjoints.spanning(model.jumps[jump].operator.id)?.iter() {
                for vector in reached.basis() {
                    if bright[from].insert(operator.apply(vector, field)?, field)?.is_some() {
                        grown.insert(from);
                    }
                }
            }
        }
    }
    Ok(bright)
}

/// The orthogonal projector, by Gram and Schmidt without square roots.
pub(super) fn projector(subspace: &Subspace<Complex>, dimension: usize, field: &Field) -> Outcome<Matrix<Complex>> {
    if subspace.is_full() {
        return Ok(Matrix::identity(dimension));
    }
    let mut projector = Matrix::zero(dimension, dimension);
    for vector in subspace.basis() {
        let mut new_part = vector.clone();
        add_multiple(&mut new_part, &Complex::integer(-1), &projector.apply(vector, field)?, field)?;
        let entries = new_part.into_iter().enumerate().map(|(row, value)| Ok((row, 0, value)));
        let column = Matrix::collect((dimension, 1), entries, field)?;
        let row = column.dag(field)?;
        let weight = row.times(&column, field)?.get(0, 0).inverse(field)?;
        projector = projector.plus_multiple(&weight, &column.times(&row, field)?, field)?;
    }
    Ok(projector)
}

/// Algebraic matrices that stand in for adjoint operators: a subspace that they keep is kept by any combination.
struct Adjoints<'d> {
    dynamics: &'d Dynamics<'d>,
    of_expression: HashMap<ExprId, Operators>,
    of_state: HashMap<usize, Operators>,
}

impl Adjoints<'_> {
    /// For the drift and the self-jumps of a state.
    fn inside(&mut self, state: usize) -> Outcome<Operators> {
        if let Some(known) = self.of_state.get(&state) {
            return Ok(known.clone());
        }
        let dynamics = self.dynamics;
        let (model, field) = (dynamics.evaluator.model, &dynamics.evaluator.field);
        let is_algebraic = |id| dynamics.evaluator.evaluate(id).map(|value| value.is_ok_and(|v| v.pi_power == 0));
        let (mut operators, mut algebraic_jumps) = (Vec::new(), Vec::new());
        let mut hamiltonian = dynamics.hamiltonian(state);
        if let Some(id) = hamiltonian
            && !is_algebraic(id)?
        {
            hamiltonian = None;
            for piece in self.spanning(id)?.iter() {
                operators.extend([piece.clone(), piece.dag(field)?]);
            }
        }
        for index in dynamics.jumps(state) {
            if dynamics.never_fires(index)? {
                continue;
            }
            let jump = &model.jumps[index];
            let pieces = self.spanning(jump.operator.id)?;
            if jump.to == state {
                operators.extend(pieces.iter().cloned());
            }
            if is_algebraic(jump.rate.id)? && is_algebraic(jump.operator.id)? {
                algebraic_jumps.push(index);
                continue;
            }
            for piece in pieces.iter() {
                for other in pieces.iter() {
                    operators.push(piece.times(&other.dag(field)?, field)?);
                }
            }
        }
        operators.push(dynamics.drift(hamiltonian, algebraic_jumps.into_iter())?.dag(field)?);
        Ok(self.of_state.entry(state).or_insert(operators.into()).clone())
    }

    /// Matrices of which the adjoint of an expression is a linear combination; for an algebraic one, just itself.
    fn spanning(&mut self, id: ExprId) -> Outcome<Operators> {
        let evaluator = self.dynamics.evaluator;
        let field = &evaluator.field;
        let mut pending = vec![id];
        while let Some(&next) = pending.last() {
            if self.of_expression.contains_key(&next) {
                pending.pop();
                continue;
            }
            let pieces = match evaluator.evaluate(next)? {
                Ok(value) => vec![value.matrix.dag(field)?],
                Err(_) => {
                    let node = &evaluator.model.nodes[next.index()];
                    let mut missing = node.op.operands();
                    missing.retain(|operand| !self.of_expression.contains_key(operand));
                    if !missing.is_empty() {
                        pending.extend(missing);
                        continue;
                    }
                    self.combine(next)?
                }
            };
            self.of_expression.insert(next, independent(pieces, field)?.into());
        }
        Ok(self.of_expression[&id].clone())
    }

    /// The spanning matrices of an expression outside the field, from those of its operands.
    fn combine(&self, id: ExprId) -> Outcome<Vec<Matrix<Complex>>> {
        let evaluator = self.dynamics.evaluator;
        let (field, node) = (&evaluator.field, &evaluator.model.nodes[id.index()]);
        let of = |operand: &ExprId| self.of_expression[operand].iter();
        let shape = (node.shape.columns, node.shape.rows);
        match &node.op {
            _ if node.shape.is_scalar() => Ok(vec![Matrix::identity(1)]),
            Op::Neg(a) | Op::Scale(_, a) | Op::Div(a, _) => Ok(of(a).cloned().collect()),
            Op::Add(a, b) | Op::Sub(a, b) => Ok(of(a).chain(of(b)).cloned().collect()),
            Op::Dag(a) => of(a).map(|piece| piece.dag(field)).collect(),
            Op::Transpose(a) => of(a).map(|piece| piece.transposed(field)).collect(),
            Op::Conj(a) => of(a).map(|piece| piece.conj(field)).collect(),
            Op::Product(a, b) => of(a).flat_map(|x| of(b).map(move |y| y.times(x, field))).collect(),
            Op::Kron(a, b) => of(a).flat_map(|x| of(b).map(move |y| x.kron(y, field))).collect(),
            Op::Matrix(_, entries) => {
                // One matrix for the algebraic entries, and one for each other number, wherever it stands.
                let mut groups = BTreeMap::<Option<(ExprId, bool)>, Vec<_>>::new();
                for (k, &entry) in entries.iter().enumerate() {
                    let (group, value) = match evaluator.evaluate(entry)? {
                        Ok(value) if value.pi_power == 0 => (None, value.number().conj()),
                        Ok(value) if value.pi_power == 1 => (Some((id, true)), value.number().conj()),
                        _ => match evaluator.model.nodes[entry.index()].op {
                            Op::Neg(size) => (Some((size, false)), Complex::integer(-1)),
                            _ => (Some((entry, false)), Complex::integer(1)),
                        },
                    };
                    groups.entry(group).or_default().push(Ok((k % shape.0, k / shape.0, value)));
                }
                groups.into_values().map(|entries| Matrix::collect(shape, entries, field)).collect()
            }
            _ => (0..shape.0 * shape.1)
                .map(|k| Matrix::collect(shape, [Ok((k % shape.0, k / shape.0, Complex::integer(1)))], field))
                .collect(),
        }
    }
}

/// Drops the matrices that are combinations of earlier ones, so that nested products do not multiply their number.
fn independent(matrices: Vec<Matrix<Complex>>, field: &Field) -> Outcome<Vec<Matrix<Complex>>> {
    let [first, _, ..] = &matrices[..] else { return Ok(matrices) };
    let mut places: Vec<_> = matrices.iter().flat_map(Matrix::entries).map(|(row, column, _)| (row, column)).collect();
    field.work.charge(50 * (places.len() + first.height()) as u64)?;
    places.sort_unstable();
    places.dedup();
    let (mut span, mut kept) = (Subspace::zero(places.len()), Vec::new());
    for matrix in matrices {
        field.work.charge(30 * places.len() as u64)?;
        if span.insert(places.iter().map(|&(row, column)| matrix.get(row, column)).collect(), field)?.is_some() {
            kept.push(matrix);
        }
    }
    Ok(kept)
}
