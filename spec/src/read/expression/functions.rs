//! The built-in functions, and the checks of their arguments.

use std::ops::Range;

use super::Scope;
use crate::read::Result;
use crate::read::graph::{Term, describe};
use crate::{ExprId, Function, Op, Span, limits};

/// These are functions whatever a file defines: `let: {exp: 2}` leaves `exp(1)` as it is.
pub(super) const FUNCTIONS: [&str; 12] =
    ["sqrt", "exp", "cos", "sin", "root", "eye", "ket", "bra", "dag", "transpose", "conj", "kron"];
/// A definition or a setting of the same name hides one of these.
pub(super) const HIDEABLE_FUNCTIONS: [&str; 8] =
    ["log", "destroy", "create", "num", "jmat", "coherent", "diag", "unit"];

impl Scope<'_> {
    /// `root` and `jmat` have a syntax of their own, and do not come here.
    pub(super) fn call(&mut self, name: &str, arguments: &[Term], span: Span) -> Result<Term> {
        let dimension = self.graph.dimension;
        match (name, arguments) {
            ("kron", [first, rest @ ..]) => {
                rest.iter().try_fold(*first, |left, &right| self.graph.product(Op::Kron, left, right, span))
            }
            ("diag", [_, ..]) => self.diagonal(arguments, span).map(Term::from),
            ("ket" | "bra", [index]) => self.basis_vector(name, index.id, dimension, span),
            ("ket" | "bra", [index, size]) => self.basis_vector(name, index.id, self.size(name, size.id, span)?, span),
            ("coherent", [size, amplitude]) => {
                let state = Function::Coherent { dimension: self.size(name, size.id, span)?, amplitude: amplitude.id };
                Ok(Term { id: self.graph.add_function(state, span)?, orientation: 1 })
            }
            ("log", [_, _]) => {
                let error = self.source.diagnose(span, "`log` takes one argument, and has 2");
                Err(self.hint_at_decimal_comma(error.with_help("for the base b write `log(x) / log(b)`"), span))
            }
            (_, &[argument]) if name != "coherent" => self.call_with_one(name, argument, span),
            _ => {
                let wanted = match name {
                    "kron" | "diag" => "at least one argument",
                    "ket" | "bra" => "an index and perhaps a size",
                    "coherent" => "a size and an amplitude",
                    _ => "one argument",
                };
                let message = format!("`{name}` takes {wanted}, and has {}", arguments.len());
                Err(self.hint_at_decimal_comma(self.source.diagnose(span, message), span))
            }
        }
    }

    fn call_with_one(&mut self, name: &str, argument: Term, span: Span) -> Result<Term> {
        let Term { id, orientation } = argument;
        let (id, orientation) = match name {
            "eye" => (self.graph.identity(self.size(name, id, span)?, span)?, 0),
            "destroy" => (self.destroy(self.size(name, id, span)?, span)?, 0),
            "create" => (self.create(self.size(name, id, span)?, span)?, 0),
            "num" => (self.number_operator(self.size(name, id, span)?, span)?, 0),
            "log" => (self.graph.add_function(Function::Log(id), span)?, 0),
            "unit" => (self.normalised(id, span)?, orientation),
            "dag" => (self.graph.add(Op::Dag(id), span)?, -orientation),
            "transpose" => (self.graph.add(Op::Transpose(id), span)?, -orientation),
            "conj" => (self.graph.add(Op::Conj(id), span)?, orientation),
            _ => (self.function_of_number(name, id, span)?, 0),
        };
        Ok(Term { id, orientation })
    }

    fn function_of_number(&mut self, name: &str, argument: ExprId, span: Span) -> Result<ExprId> {
        self.graph.require_scalar(argument, &format!("the argument of `{name}`"), span)?;
        let function = match name {
            "sqrt" => Op::Sqrt,
            "exp" => Op::Exp,
            "cos" => Op::Cos,
            _ => Op::Sin,
        };
        self.graph.add(function(argument), span)
    }

    fn basis_vector(&mut self, name: &str, index: ExprId, dimension: usize, span: Span) -> Result<Term> {
        let rule = format!("in dimension {dimension} the index must be a whole number from 0 to {}", dimension - 1);
        let index = self.whole_argument(index, 0..dimension, &rule, span)?;
        let ket = self.graph.ket(dimension, index, span)?;
        Ok(match name {
            "ket" => Term { id: ket, orientation: 1 },
            _ => Term { id: self.graph.add(Op::Dag(ket), span)?, orientation: -1 },
        })
    }

    /// A column or a row over its length.
    fn normalised(&mut self, vector: ExprId, span: Span) -> Result<ExprId> {
        let (shape, adjoint) = (self.graph.shape(vector), self.graph.add(Op::Dag(vector), span)?);
        let (row, column) = match (shape.rows, shape.columns) {
            (_, 1) => (adjoint, vector),
            (1, _) => (vector, adjoint),
            _ => {
                let message = format!("wrong shape: `unit` takes a column or a row, not {}", describe(shape));
                let help = "QuTiP divides an operator by its trace norm, which is not available here; divide a \
                            density matrix by its trace, as in `(ket(0)*bra(0) + ket(1)*bra(1)) / 2`";
                return Err(self.source.diagnose(span, message).with_help(help));
            }
        };
        let square = self.graph.product(Op::Product, row.into(), column.into(), span)?.id;
        let length = self.graph.add(Op::Sqrt(square), span)?;
        self.graph.add(Op::Div(vector, length), span)
    }

    fn size(&self, function: &str, id: ExprId, span: Span) -> Result<usize> {
        let rule = format!("the size of `{function}` must be a whole number from 1");
        self.whole_argument(id, 1..usize::MAX, &rule, span)
    }

    fn whole_argument(&self, id: ExprId, range: Range<usize>, rule: &str, span: Span) -> Result<usize> {
        let value = self.graph.whole(id).and_then(|value| usize::try_from(value).ok());
        value.filter(|value| range.contains(value)).ok_or_else(|| self.source.diagnose(span, rule))
    }

    pub(super) fn polynomial_root(&mut self, coefficients: Vec<ExprId>, near: ExprId, span: Span) -> Result<ExprId> {
        if coefficients.len() < 2 {
            return Err(self.source.diagnose(span, "`root` needs at least two coefficients, the highest power first"));
        }
        if coefficients.len() - 1 > limits::ROOT_DEGREE {
            let message = format!("the degree is above the limit of {}", limits::ROOT_DEGREE);
            return Err(self.source.diagnose(span, message).at_limit());
        }
        self.graph.add(Op::Root { coefficients, near }, span)
    }
}
