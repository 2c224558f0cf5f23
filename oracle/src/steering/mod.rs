//! Code that only chooses: precisions, routes, the order of attempts, and candidates that `proof` then verifies.
//!
//! A fault here can make an enclosure wide, an answer slow or a reason misleading. It cannot make a result wrong,
//! but for the few conditions on `pace` and `sweep` that docs/oracle.md lists.

pub(crate) mod bounds;
pub(crate) mod computation;
pub(crate) mod effort;
pub(crate) mod importance;
pub(crate) mod jacobi;
pub(crate) mod linear;
pub(crate) mod meter;
pub(crate) mod outlook;
pub(crate) mod pace;
pub(crate) mod profile;
pub(crate) mod progress;
pub(crate) mod refine;
pub(crate) mod repeat;
pub(crate) mod resolvents;
pub(crate) mod search;
pub(crate) mod setting;
pub(crate) mod shortfall;
pub(crate) mod sweep;
pub(crate) mod verdict;
