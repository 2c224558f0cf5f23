//! Steps that edit expressions. An edit may break a shape or the model; such a candidate is dropped.

use std::collections::{HashMap, HashSet};

use qctmc_spec::build::{Expression, ModelPlan};
use qctmc_spec::{Function, Op};

use super::{Candidate, Edit, edit};
use crate::harness::expression::{constant, unit};
use crate::harness::plan::expressions;

/// A model with more distinct parts has too many variants to try. Its terms go first.
const MOST_PARTS_EDITED: usize = 600;
/// The same for the entries of a literal.
const MOST_ENTRIES_EDITED: usize = 16;

/// Every distinct part of the model's expressions, each after its operands.
fn parts(model: &mut ModelPlan) -> Vec<Expression> {
    let mut pending: Vec<_> = expressions(model).into_iter().map(|root| (root.clone(), false)).collect();
    let (mut parts, mut seen) = (Vec::new(), HashSet::new());
    while let Some((part, has_operands)) = pending.pop() {
        if has_operands {
            parts.push(part);
        } else if seen.insert(part.address()) {
            pending.push((part.clone(), true));
            pending.extend(part.operands().iter().map(|operand| (operand.clone(), false)));
        }
    }
    parts
}

/// Replaces parts wherever they are used. `replacement` sees each as it was, and with its operands replaced.
pub(super) fn rewrite(model: &mut ModelPlan, replacement: impl Fn(&Expression, Expression) -> Expression) {
    let (parts, mut rewritten) = (parts(model), HashMap::<usize, Expression>::new());
    for part in &parts {
        let updated = part.map_operands(|_, operand| rewritten[&operand.address()].clone());
        rewritten.insert(part.address(), replacement(part, updated));
    }
    expressions(model).into_iter().for_each(|root| *root = rewritten[&root.address()].clone());
}

/// A part that is shared changes everywhere at once, so that `v v†` or `V M V†` keeps its form.
fn replacing(old: &Expression, new: Expression) -> Edit {
    let old = old.clone();
    edit(move |case| {
        rewrite(&mut case.model, |part, updated| if part.address() == old.address() { new.clone() } else { updated });
    })
}

/// Puts an operand in the place of its operation, the outermost first. That halves a long sum.
pub(super) fn fewer_terms(case: &Candidate) -> Vec<Edit> {
    let mut edits = Vec::new();
    for part in parts(&mut case.model.clone()).iter().rev().filter(|part| !matches!(part.op(), Some(Op::Matrix(..)))) {
        edits.extend(part.operands().iter().map(|operand| replacing(part, operand.clone())));
    }
    edits
}

pub(super) fn plainer_expressions(case: &Candidate) -> Vec<Edit> {
    let mut model = case.model.clone();
    let (parts, dimension) = (parts(&mut model), model.dimension);
    if parts.len() > MOST_PARTS_EDITED {
        return Vec::new();
    }
    let mut plain: Vec<Expression> = vec![1.into(), 2.into()];
    if dimension > 1 {
        plain.extend([unit(dimension, 0, 0), unit(dimension, 0, 1)]);
    }
    if dimension == 2 {
        plain.extend(["X", "Y", "Z"].map(constant));
    }
    let mut edits = Vec::new();
    for index in 0..expressions(&mut model).len() {
        let at_this_root = |new: Expression| edit(move |case| *expressions(&mut case.model)[index] = new.clone());
        edits.extend(plain.iter().cloned().map(at_this_root));
    }
    for part in parts.iter().rev() {
        edits.extend(plainer(part).into_iter().map(|new| replacing(part, new)));
    }
    edits
}

fn plainer(part: &Expression) -> Vec<Expression> {
    let with_entries = |places: &[usize], plain: &Expression| {
        part.map_operands(|place, entry| if places.contains(&place) { plain } else { entry }.clone())
    };
    let mut variants = vec![Expression::from(1)];
    if let Some(Op::Matrix(shape, entries)) = part.op()
        && entries.len() <= MOST_ENTRIES_EDITED
    {
        let [zero, one] = [0, 1].map(Expression::from);
        for plain in [&zero, &one, &Expression::i()] {
            variants.extend((0..entries.len()).map(|place| with_entries(&[place], plain)));
        }
        // An entry of a Hermitian matrix can only change along with its mirror image.
        let size = if shape.rows == shape.columns { shape.rows } else { 0 };
        for (row, column) in (0..size).flat_map(|column| (0..column).map(move |row| (row, column))) {
            variants
                .extend([&zero, &one].map(|plain| with_entries(&[row * size + column, column * size + row], plain)));
        }
    }
    if let Some(Function::Coherent { dimension, .. }) = part.function() {
        variants.extend([0, 1].map(|index| Expression::ket(dimension, index)));
    }
    variants
}
