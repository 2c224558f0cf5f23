//! What the question is: models and formulas with exact literals, their readers and their shape checks.
//!
//! ```
//! let case = qctmc_spec::Case::parse(
//!     "decay.yaml",
//!     "model: {states: [a, b], jumps: [{from: a, to: b, rate: 0.1}], initial: {a: 1}}",
//! )?;
//! let query = case.model.query("P=? [ F<=2 b ]")?;
//! assert!(query.threshold.is_none());
//! # Ok::<(), qctmc_spec::Diagnostic>(())
//! ```
//!
//! This crate evaluates no entry of a model. Each engine does that itself, so each engine also checks that
//! a Hamiltonian is Hermitian, a start is a density operator and a rate is not negative.

mod budget;
mod diagnostic;
pub mod draft;
mod expression;
mod formula;
pub mod limits;
mod model;
mod number;
mod print;
mod read;
pub mod suite;

pub use budget::{Budget, Failure};
pub use diagnostic::{Diagnostic, Source, Span};
pub use expression::{ExprId, Node, Op, Shape};
pub use formula::{Comparison, Interval, PathFormula, Phase, StateSet, Threshold};
pub use model::{Case, Expectation, Jump, Method, Model, Operand, Query, Refusal, StateOperator};
pub use number::{Decimal, Number};
pub use read::Reader;
