//! CSL model checking of quantum continuous-time Markov chains.

pub mod checker;
pub mod conformance;
#[cfg(feature = "oracle")]
pub mod harness;
pub mod simulator;

#[cfg(feature = "oracle")]
pub use qctmc_oracle as oracle;
pub use qctmc_spec as spec;
