//! What the question is: models and formulas with exact literals, their readers and their shape checks.
//!
//! ```
//! let case = qctmc_spec::Case::parse(
//!     "decay.yaml",
//!     "model: {states: [a, b], jumps: [{from: a, to: b, rate: 0.1}], initial: {a: 1}}",
//! )?;
//! let property = case.model.property("T<20 [ F b ]")?;
//! assert!(property.formula.is_condition());
//! # Ok::<(), qctmc_spec::Diagnostic>(())
//! ```
//!
//! This crate evaluates no entry of a model. Each engine does that itself, so each engine also checks that
//! a Hamiltonian is Hermitian, a start is a density operator and a rate is not negative.

mod budget;
pub mod build;
mod diagnostic;
pub mod draft;
mod expression;
mod formula;
mod function;
pub mod limits;
mod loss;
mod model;
mod number;
mod print;
pub mod property;
mod query;
mod read;
pub mod suite;

pub use budget::{Budget, Failure};
pub use diagnostic::{Diagnostic, Source, Span};
pub use expression::{ExprId, Node, Op, Shape};
pub use formula::{Comparison, Interval, Phase, StateSet, Threshold};
pub use function::Function;
#[doc(hidden)]
pub use loss::Loss;
pub use model::{Case, Expectation, Infinity, Jump, LeftOut, Method, Model, Operand, Refusal, Reward, StateOperator};
pub use number::{Decimal, Number};
pub use property::Property;
pub use query::{PathFormula, Query};
pub use read::Reader;
