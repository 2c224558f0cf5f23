//! Exact values of a model's expressions, computed only on demand and only while they are cheap.

use std::collections::HashMap;

use qctmc_spec::{ExprId, Model, Op};

use super::operation::{Scalar, compute};
use crate::checker::sparse::Sparse;

/// The operations on machine-word rationals that one model may take: about a second.
const ALLOWANCE: f64 = 1e6;

/// A kind of number that is never rounded.
pub trait Exact: Scalar {
    /// False for a value that this kind cannot hold.
    fn is_known(&self) -> bool;
    /// About the machine words that the number takes.
    fn weight(&self) -> u64;
}

pub struct ExactValues<'m, T> {
    model: &'m Model,
    /// By node; `None` where the work was too much.
    values: HashMap<usize, Option<Sparse<T>>>,
    allowance: f64,
}

impl<'m, T: Exact> ExactValues<'m, T> {
    pub fn new(model: &'m Model) -> Self {
        ExactValues { model, values: HashMap::new(), allowance: ALLOWANCE }
    }

    /// The value of the node with this index. Single entries may still be unknown.
    pub fn matrix(&mut self, index: usize) -> Option<&Sparse<T>> {
        // A long sum is a deep graph, so this keeps its own stack.
        let mut pending = vec![index];
        while let Some(&next) = pending.last() {
            if self.values.contains_key(&next) {
                pending.pop();
                continue;
            }
            let (operands, waiting) = (self.model.nodes[next].op.operands(), pending.len());
            pending.extend(operands.iter().map(|id| id.index()).filter(|index| !self.values.contains_key(index)));
            if pending.len() == waiting {
                let value = self.compute(next, &operands);
                self.values.insert(next, value);
            }
        }
        self.values[&index].as_ref()
    }

    pub fn scalar(&mut self, id: ExprId) -> Option<T> {
        self.matrix(id.index()).map(|value| value.get(0, 0)).filter(T::is_known)
    }

    fn compute(&mut self, index: usize, operands: &[ExprId]) -> Option<Sparse<T>> {
        let (node, mut weight) = (&self.model.nodes[index], 1);
        for id in operands {
            let entries = self.values[&id.index()].as_ref()?.entries();
            weight = entries.iter().map(|entry| entry.2.weight()).fold(weight, u64::max);
        }
        let price = match &node.op {
            Op::Matrix(..) => 0.1,
            // These count their factors as they go.
            Op::Product(..) | Op::IntegerPower(..) => 1.0,
            Op::Sqrt(_) | Op::Power(..) => 100.0 * weight as f64,
            Op::Root { coefficients, .. } => (coefficients.len() as f64).powi(3) * weight as f64,
            _ => (weight as f64).powf(1.5),
        };
        let value = |id: ExprId| self.values[&id.index()].as_ref().expect("the operands were found above");
        let spend = |_, work: f64| {
            let affordable = work * price <= self.allowance;
            affordable.then(|| self.allowance -= work * price).ok_or(())
        };
        compute(node, self.model.function(index), value, spend).ok()
    }
}
