//! What may be asked of the oracle, and what it answers.

use qctmc_spec::{Budget, Failure};
use rug::Float;

use crate::proof::ball::Ball;
use crate::proof::model::block_of;
use crate::{ComplexEnclosure, Enclosure};

/// What to compute, and within which limits.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Options {
    /// The significant digits that the enclosure must fix; 30 by default.
    pub digits: u32,
    /// Whether to compute the final partial density operator.
    pub state: bool,
    /// Whether to compute a closed form.
    pub exact: bool,
    /// Multiplies the work that exact algebra may do before it gives up; 1 by default.
    pub exact_effort: f64,
    /// Limits on time and memory.
    pub budget: Budget,
    #[doc(hidden)]
    pub route: Route,
}

impl Default for Options {
    fn default() -> Self {
        let budget = Budget::default();
        Options { digits: 30, state: false, exact: false, exact_effort: 1.0, budget, route: Route::Cheapest }
    }
}

/// How an exponential is applied. Tests force each way.
#[doc(hidden)]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Route {
    /// By estimated cost.
    #[default]
    Cheapest,
    /// Scaling and squaring of a dense matrix.
    Squaring,
    /// The Taylor series applied to a vector, step by step.
    Series,
    /// Scaling and squaring with a floating ball for every entry: slow, and chosen only for values near 0.
    Entrywise,
    /// A march by Faber's series alone.
    Faber,
    /// A march that takes Laguerre's series wherever that converges.
    Laguerre,
}

impl Route {
    /// Every route.
    pub const ALL: [Route; 6] =
        [Route::Cheapest, Route::Squaring, Route::Series, Route::Entrywise, Route::Faber, Route::Laguerre];
}

/// The oracle's answer to a query.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Answer {
    /// Certain to hold the [quantity](qctmc_spec::property::Formula::quantity), which need not be a probability. For
    /// an infinite one, both ends are that infinity. A condition without a quantity has 1 if it is true, 0 if it is
    /// false, and [0, 1] if it is undecided.
    pub probability: Enclosure,
    /// Why the enclosure fixes fewer digits than asked, if it does.
    pub shortfall: Option<String>,
    /// The proven verdict, or why it is undecided; `None` for `P=?`.
    pub verdict: Option<Result<bool, String>>,
    /// With [`Options::exact`]: the closed form, or why there is none.
    pub closed_form: Option<Result<ClosedForm, String>>,
    /// With [`Options::state`]: the final partial density operator, or why there is none.
    pub state: Option<Result<State, String>>,
    /// The answer from each of the property's [listed](qctmc_spec::Property::listed) states, by ascending index.
    pub per_state: Vec<(usize, Result<Answer, Failure>)>,
}

impl Answer {
    /// For a question that asks for nothing but a value, which has its digits.
    pub(crate) fn of_value(probability: Enclosure) -> Answer {
        Answer { probability, shortfall: None, verdict: None, closed_form: None, state: None, per_state: Vec::new() }
    }
}

/// A probability as a sum of algebraic multiples of exponentials of algebraic numbers.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct ClosedForm {
    /// The form, in the syntax of expressions plus a sum over the roots of a polynomial.
    pub text: String,
    /// Its value, found without the Taylor series.
    pub enclosure: Enclosure,
}

/// A block-diagonal operator.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct State {
    /// Classical states, ascending, with their blocks row by row. A missing block is zero.
    pub blocks: Vec<(usize, Vec<ComplexEnclosure>)>,
}

impl State {
    pub(crate) fn from_coordinates(blocks: impl IntoIterator<Item = (usize, Vec<Ball>)>, dimension: usize) -> State {
        let enclose =
            |coordinates: &[Ball]| block_of(coordinates, dimension).iter().map(ComplexEnclosure::of).collect();
        State { blocks: blocks.into_iter().map(|(state, coordinates)| (state, enclose(&coordinates))).collect() }
    }
}

/// The range of a probability over all quantum states in one classical state.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Bounds {
    /// The least probability.
    pub least: Extreme,
    /// The greatest probability.
    pub greatest: Extreme,
}

/// An extreme probability.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Extreme {
    /// Holds the extreme, and also the value of `vector`. The exception is a finite least value beside an infinite
    /// greatest one: it is attained only in a subspace, and `vector` lies there only up to rounding.
    pub value: Enclosure,
    /// A pure state as real and imaginary parts, of length 1 up to rounding, its largest entry real and positive.
    pub vector: Vec<(Float, Float)>,
}
