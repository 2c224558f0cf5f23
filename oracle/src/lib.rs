//! The proven engine of qctmc.

mod answer;
mod ball;
mod enclosure;
mod exact;
mod literal;
mod reduction;

pub use answer::{Answer, Bounds, ClosedForm, Extreme, Options, Route, State};
pub use enclosure::{ComplexEnclosure, Enclosure};
pub use exact::exercise_arithmetic;
pub use rug;
