//! The fast engine: f64 arithmetic, with an estimate of its own error.
//!
//! ```
//! use qctmc::checker::{Checker, Options};
//! use qctmc::spec::Case;
//!
//! let case = Case::parse("decay.yaml", "model: {states: [a, b], jumps: [{from: a, to: b}], initial: {a: 1}}")?;
//! let options = Options::default();
//! let checker = Checker::new(&case.model, &options.budget)?;
//! let answer = checker.check(&case.model.query("P>0.5 [ F<=1 b ]")?, &options)?;
//! assert!((answer.value - (1.0 - (-1.0f64).exp())).abs() <= answer.error_estimate);
//! assert_eq!(answer.verdict, Some(true));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! The estimate is no proof; the oracle gives those. Where it would be above 1e-6, or above that share of a value
//! larger than 1, the checker gives up and says why.

mod backward;
mod chain;
mod coordinates;
mod estimate;
mod evaluate;
mod exponential;
mod formula;
mod forward;
mod generator;
mod graph;
mod kernel;
mod limit;
mod liouvillian;
mod lists;
mod lu;
mod matrix;
mod measure;
mod mixture;
mod observable;
mod published;
mod reduction;
mod region;
mod reward;
mod rounding;
mod singular;
mod sparse;
mod spectrum;
mod summation;
mod validate;

use nalgebra::DMatrix;
use num_complex::Complex64;
use qctmc_spec::{Budget, Diagnostic, Failure, Method, Model, Property, Query};

use chain::Chain;
use generator::{Direction, Generator};
use kernel::Kernel;
use reduction::{Plan, Stage};

/// A model, evaluated and validated, that answers any number of queries.
pub struct Checker<'m> {
    chain: Chain<'m>,
}

/// What to compute, and at what cost.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// Whether to compute the final partial density operator too.
    pub state: bool,
    /// Limits on time and memory.
    pub budget: Budget,
    #[doc(hidden)]
    pub route: Route,
}

/// The methods that tests can force on small models. Those with a kernel use the series and GMRES.
#[doc(hidden)]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Route {
    /// By estimated cost.
    #[default]
    Automatic,
    /// Padé and elimination.
    Dense,
    /// The kernel for small dimensions.
    Blocks,
    /// The kernel for large dimensions.
    Operators,
    /// `Blocks`, on several threads.
    ThreadedBlocks,
    /// `Operators`, on several threads.
    ThreadedOperators,
    /// `Blocks`, with a series of many short steps.
    ShortSteps,
    /// The rational series, on the coordinates that can affect the result.
    Rational,
    /// The generator entry by entry, and for a classical chain on the fewest states that will do.
    Windows,
    /// `Automatic`, and then each value of a classical chain again with rescaled states.
    Rescaled,
    /// `Automatic`, and then each value of a classical chain again by uniformisation.
    Uniformised,
}

impl Route {
    /// Every method and kernel.
    pub const ALL: [Route; 8] = [
        Route::Automatic,
        Route::Dense,
        Route::Blocks,
        Route::Operators,
        Route::ThreadedBlocks,
        Route::ThreadedOperators,
        Route::Rational,
        Route::Windows,
    ];

    fn forces_kernel(self) -> bool {
        use Route::{Blocks, Operators, ShortSteps, ThreadedBlocks, ThreadedOperators};
        matches!(self, Blocks | Operators | ThreadedBlocks | ThreadedOperators | ShortSteps)
    }
}

/// The answer to a query.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Answer {
    /// The [quantity](qctmc_spec::property::Formula::quantity), which may be infinite. A condition without one has 1
    /// if it is true, 0 if it is false, and 1/2 with that error if it is undecided.
    pub value: f64,
    /// The estimated absolute error of the value; 0 if the value is infinite.
    pub error_estimate: f64,
    /// `None` for `P=?`, and when the threshold is within the estimate of the value.
    pub verdict: Option<bool>,
    /// If it was asked for: the final partial density operator, or why there is none.
    pub state: Option<Result<State, String>>,
    /// The answer from each of the property's [listed](Property::listed) states, by ascending index.
    pub per_state: Vec<(usize, Result<Answer, Failure>)>,
}

/// A Hermitian operator with one block for each classical state.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct State {
    /// The blocks by ascending state. Those that are zero may be missing.
    pub blocks: Vec<(usize, DMatrix<Complex64>)>,
    /// The estimated absolute error of each entry.
    pub error_estimate: f64,
}

/// The range of an operator's value over all quantum states in one classical state.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Bounds {
    /// The least value.
    pub least: Extreme,
    /// The greatest value.
    pub greatest: Extreme,
}

/// One end of [`Bounds`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Extreme {
    /// The probability or other quantity, which may be infinite.
    pub value: f64,
    /// The estimated absolute error of the value, as the extreme and as the value of `vector`.
    pub error_estimate: f64,
    /// A pure state that attains it: a unit vector whose largest entry is real and positive.
    pub vector: Vec<Complex64>,
}

impl<'m> Checker<'m> {
    /// Evaluates and validates the model.
    pub fn new(model: &'m Model, budget: &Budget) -> Result<Self, Failure> {
        Chain::new(model, budget).map(|chain| Checker { chain })
    }

    /// Deviations from Hermitian, positive and trace 1 that are small enough to come from pasted floats.
    pub fn warnings(&self) -> &[Diagnostic] {
        &self.chain.warnings
    }

    /// Answers a property of this model.
    pub fn answer(&self, property: &Property, options: &Options) -> Result<Answer, Failure> {
        property.check_model(self.chain.model).map_err(Failure::Invalid)?;
        formula::answer(&self.chain, property, options)
    }

    /// Answers each property. Those that are one operator, and differ only in their last time, share one evolution.
    #[doc(hidden)]
    pub fn answer_all(&self, properties: &[Property], options: &Options) -> Vec<Result<Answer, Failure>> {
        let plain_measure = |property: &Property| {
            let is_plain = property.method == Method::Definition && property.listed.is_none() && !options.state;
            property.formula.measure().filter(|_| is_plain && property.check_model(self.chain.model).is_ok())
        };
        let shared = measure::sweep::shared(&self.chain, properties.iter().map(plain_measure).collect(), options);
        let answer = |(property, estimate): (&Property, _)| match estimate {
            Some(estimate) => formula::of_value(&property.formula, estimate),
            None => self.answer(property, options),
        };
        properties.iter().zip(shared).map(answer).collect()
    }

    /// The least and the greatest value of a property that is one operator, over all starts in the classical state
    /// `from`: the extreme eigenvalues of its effect operator.
    pub fn bounds_of(&self, property: &Property, from: usize, options: &Options) -> Result<Bounds, Failure> {
        property.check_model(self.chain.model).map_err(Failure::Invalid)?;
        if property.method != Method::Definition {
            return Err(Failure::GaveUp(
                "bounds are for probabilities, which the published method does not give".into(),
            ));
        }
        if from >= self.chain.model.states.len() {
            return Err(Failure::GaveUp(format!("the model has no state with the index {from}")));
        }
        let measure = property.formula.measure().filter(|_| property.listed.is_none());
        let measure =
            measure.ok_or_else(|| Failure::GaveUp("bounds are for one operator with nothing nested in it".into()))?;
        measure::bounds(&self.chain, &measure, from, options)
    }

    /// Answers a query about this model.
    pub fn check(&self, query: &Query, options: &Options) -> Result<Answer, Failure> {
        self.answer(&query.into(), options)
    }

    /// Like [`Checker::bounds_of`], for a query.
    pub fn bounds(&self, query: &Query, from: usize, options: &Options) -> Result<Bounds, Failure> {
        self.bounds_of(&query.into(), from, options)
    }

    /// The block generator applied to the start.
    #[doc(hidden)]
    pub fn derivative_at_start(&self) -> Result<State, Failure> {
        let (chain, budget) = (&self.chain, Budget::default());
        let plan = Plan::new(chain, &reduction::Globally::unconstrained(), &chain.start.states(), &budget)?;
        let differentiate = |generator: &Generator, _: &Stage, vector: &mut Vec<f64>| {
            generator.require_in_range()?;
            let (start, scale) = (vector.clone(), generator.most(|node| node.scale));
            let mut kernel = Kernel::new(generator, Direction::Forward, Route::Automatic);
            kernel.apply(&start, vector);
            let noise = generator.most(|node| node.uncertainty + kernel.rounding(node));
            Ok(noise * generator.norm(&start, Direction::Forward) + scale * chain.start.error)
        };
        let derivative = forward::run_by(chain, &plan, &chain.start, true, &budget, differentiate)?;
        Ok(derivative.to_state(chain.dimension))
    }
}

/// For a variant that the tree of properties has gained since this was written.
fn unknown_operator() -> Failure {
    Failure::GaveUp("the checker does not have this operator".into())
}
