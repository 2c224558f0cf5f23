//! The operations that [`Op`](crate::Op) has no variant for.

use std::collections::BTreeMap;

use crate::{ExprId, Model, Shape};

/// An operation of a node that no [`Op`](crate::Op) gives exactly: see [`Model::function`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Function {
    /// The principal natural logarithm of a scalar, with its imaginary part in (-pi, pi]. That of 0 makes the model
    /// invalid.
    Log(ExprId),
    /// The first column of exp(α a† - conj(α) a), where `a` is `destroy(dimension)`. Its length is exactly 1.
    Coherent {
        /// The number of entries, at least 2.
        dimension: usize,
        /// The scalar α.
        amplitude: ExprId,
    },
}

/// By the index of the node.
pub(crate) type Functions = BTreeMap<usize, Function>;

impl Function {
    pub(crate) fn argument(mut self) -> ExprId {
        *self.argument_mut()
    }

    pub(crate) fn argument_mut(&mut self) -> &mut ExprId {
        let (Function::Log(argument) | Function::Coherent { amplitude: argument, .. }) = self;
        argument
    }

    pub(crate) fn shape(self) -> Shape {
        match self {
            Function::Log(_) => Shape::SCALAR,
            Function::Coherent { dimension, .. } => Shape { rows: dimension, columns: 1 },
        }
    }
}

impl Model {
    /// What the node at this index of [`Model::nodes`] computes, if it is not what its `op` says. An evaluator asks this
    /// first, and gives up on a function that it does not know.
    ///
    /// The `op` of such a node is a stand-in: the root of 0·x + n for an n > 0, near the function's argument. So
    /// [`Op::operands`](crate::Op::operands) holds the argument. There is no such root, and a leading coefficient 0 is
    /// invalid, so a program that knows only `Op` refuses the model and cannot take another value for the node.
    pub fn function(&self, index: usize) -> Option<Function> {
        self.functions.get(&index).copied()
    }
}
