//! Exact values of a model's expressions, computed only on demand and only while they are cheap.

use std::collections::HashMap;

use qctmc_spec::{ExprId, Node, Op};

use super::ball::Ball;
use super::operation::compute;
use super::surd::{REAL_SYMBOLS, SYMBOLS, Surd};
use crate::checker::sparse::{Entry, Sparse};

/// The operations on machine-word rationals that one model may take: about a second.
const ALLOWANCE: f64 = 1e6;

pub struct ExactValues<'m> {
    nodes: &'m [Node],
    /// By node; `None` where the work was too much.
    values: HashMap<usize, Option<Sparse<Surd>>>,
    allowance: f64,
    /// If symbols are allowed, the rounded value of each node.
    balls: Option<Vec<Sparse<Ball>>>,
    /// The values of the symbols in use.
    symbols: [Option<Ball>; SYMBOLS],
}

impl<'m> ExactValues<'m> {
    pub fn new(nodes: &'m [Node]) -> Self {
        ExactValues { nodes, values: HashMap::new(), allowance: ALLOWANCE, balls: None, symbols: [None; SYMBOLS] }
    }

    /// Values in which each scalar that has no exact form is a symbol, as long as there are symbols left.
    pub fn symbolic(nodes: &'m [Node], balls: Vec<Sparse<Ball>>) -> Self {
        ExactValues { balls: Some(balls), ..ExactValues::new(nodes) }
    }

    pub fn has_symbols(&self) -> bool {
        self.symbols.iter().any(Option::is_some)
    }

    /// Rounds a number that was computed from these values.
    pub fn round(&self, value: &Surd) -> Ball {
        value.to_ball_at(&self.symbols.map(|symbol| symbol.unwrap_or(Ball::UNKNOWN)))
    }

    fn new_symbol(&mut self, index: usize) -> Option<Surd> {
        let value = self.balls.as_ref()?[index].get(0, 0);
        let mut slots = if value.is_real() { 0..REAL_SYMBOLS } else { REAL_SYMBOLS..SYMBOLS };
        let slot = slots.find(|&slot| self.symbols[slot].is_none())?;
        self.symbols[slot] = Some(value);
        if !value.is_real() {
            self.symbols[slot + 1] = Some(value.conjugated());
        }
        Some(Surd::symbol(slot))
    }

    /// The value of the node with this index. Single entries may still be unknown.
    pub fn matrix(&mut self, index: usize) -> Option<&Sparse<Surd>> {
        // A long sum is a deep graph, so this keeps its own stack.
        let mut pending = vec![index];
        while let Some(&next) = pending.last() {
            if self.values.contains_key(&next) {
                pending.pop();
                continue;
            }
            let (operands, waiting) = (self.nodes[next].op.operands(), pending.len());
            pending.extend(operands.iter().map(|id| id.index()).filter(|index| !self.values.contains_key(index)));
            if pending.len() == waiting {
                let mut value = self.compute(next, &operands);
                if self.nodes[next].shape.is_scalar()
                    && value.as_ref().is_none_or(|value| !value.get(0, 0).is_known())
                    && let Some(symbol) = self.new_symbol(next)
                {
                    value = Some(Sparse::diagonal(1, symbol));
                }
                self.values.insert(next, value);
            }
        }
        self.values[&index].as_ref()
    }

    pub fn scalar(&mut self, id: ExprId) -> Option<Surd> {
        self.matrix(id.index()).map(|value| value.get(0, 0)).filter(Surd::is_known)
    }

    fn compute(&mut self, index: usize, operands: &[ExprId]) -> Option<Sparse<Surd>> {
        let (node, mut weight) = (&self.nodes[index], 1);
        for id in operands {
            let entries = self.values[&id.index()].as_ref()?.entries();
            weight = entries.iter().map(|entry| entry.2.weight()).fold(weight, u64::max);
        }
        let price = match &node.op {
            Op::Matrix(..) => 0.1,
            Op::Sqrt(_) | Op::Power(..) => 100.0 * weight as f64,
            Op::Root { coefficients, .. } => (coefficients.len() as f64).powi(3) * weight as f64,
            _ => (weight as f64).powf(1.5),
        };
        let value = |id: ExprId| self.values[&id.index()].as_ref().expect("the operands were found above");
        let spend = |_, work: f64| {
            let affordable = work * price <= self.allowance;
            affordable.then(|| self.allowance -= work * price).ok_or(())
        };
        compute(node, value, spend).ok()
    }
}
