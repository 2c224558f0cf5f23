//! Probabilities, rewards and long-run averages of quantum continuous-time Markov chains, computed twice: by an
//! oracle whose bounds are proven, and by a fast f64 checker.
//!
//! ```
//! let case = qctmc::spec::Case::parse(
//!     "qubit.yaml",
//!     r#"
//!     model:
//!       dimension: 2
//!       states: [waiting, click]
//!       hamiltonian: {waiting: X}
//!       jumps: [{from: waiting, to: click, op: ket(0) * bra(1), rate: 4}]
//!       initial: {waiting: ket(0)}
//!     queries:
//!       - P>0.3 [ F<=1 click ]
//!     "#,
//! )?;
//! let report = qctmc::check_properties(&case, &qctmc::Options::default())?;
//! let result = &report.results[0];
//! assert_eq!(result.verdict, Some(true));
//! assert!((result.probability().unwrap() - (1.0 - 5.0 * (-2.0f64).exp())).abs() < 1e-12);
//! # Ok::<(), qctmc::spec::Diagnostic>(())
//! ```
//!
//! | to | use |
//! |---|---|
//! | read a model and formulas | [`spec`] |
//! | do what `qctmc check` does | [`check_properties`] |
//! | ask one engine, for a value or for its bounds over all starts | [`checker`], `oracle` |
//! | sample paths | [`simulator`] |
//! | test a checker of your own | [`conformance`], `harness` |
//!
//! The default feature `oracle` builds GMP and MPFR. Without it the crate is pure Rust, and has neither `oracle`
//! nor `harness`.
//!
//! Not supported: LTL, nested operators in quantum models, rates that vary in time, and time bounds that are not
//! rational.

// The commands use the library by its name, as any other program would.
#[cfg(not(fuzzing))]
extern crate self as qctmc;

mod check;
pub mod checker;
// Shared by the binary and the Python package. A fuzzer would only take longer to build.
#[cfg(not(fuzzing))]
#[doc(hidden)]
#[allow(clippy::field_reassign_with_default, reason = "the commands fill in options as other programs must")]
pub mod cli;
pub mod conformance;
#[cfg(feature = "oracle")]
pub mod harness;
mod kind;
pub mod simulator;

pub use check::{Engines, Options, QueryResult, Report, check, check_properties};
#[doc(hidden)]
pub use check::{Judges, rational};
#[cfg(feature = "oracle")]
pub use qctmc_oracle as oracle;
pub use qctmc_spec as spec;
