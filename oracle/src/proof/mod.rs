//! All code that an enclosure, a verdict or a closed form rests on, but for the two files of `steering` that
//! docs/oracle.md names.

pub(crate) mod attempt;
pub(crate) mod ball;
pub(crate) mod bounds;
pub(crate) mod components;
pub(crate) mod eigenvalues;
pub(crate) mod enclosure;
pub(crate) mod evolution;
pub(crate) mod exact;
pub(crate) mod exponential;
pub(crate) mod formula;
pub(crate) mod horizon;
pub(crate) mod limit;
pub(crate) mod lists;
pub(crate) mod literal;
pub(crate) mod model;
pub(crate) mod question;
pub(crate) mod reduction;
pub(crate) mod reward;
pub(crate) mod run;
pub(crate) mod sparse;
pub(crate) mod sweep;
pub(crate) mod system;
pub(crate) mod tilt;
pub(crate) mod value;
pub(crate) mod verdict;
