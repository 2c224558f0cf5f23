//! The third judge: samples quantum-jump paths, and finds what the definition of a formula makes of each.
//!
//! It builds no superoperator and shares no code with either engine, so it sees a misreading that both have.
//!
//! ```
//! use qctmc::simulator::{Options, Simulator};
//! use qctmc::spec::{Budget, Case};
//!
//! let case = Case::parse("decay.yaml", "model: {states: [a, b], jumps: [{from: a, to: b}], initial: {a: 1}}")?;
//! let simulator = Simulator::new(&case.model, &Budget::default())?;
//! let estimate = simulator.sample(&case.model.property("P=? [ F<=1 b ]")?, &Options::default())?;
//! assert!((estimate.lower..=estimate.upper).contains(&(1.0 - (-1.0f64).exp())));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod bernstein;
mod binomial;
mod bounds;
mod coherent;
mod dynamics;
mod earnings;
mod evaluate;
mod formula;
mod judge;
pub(crate) mod operators;
mod probability;
mod reward;
mod root;
mod rounded;
mod run;
mod sojourn;
mod timed;
pub(crate) mod timeline;
mod untimed;
mod validator;
mod walker;
mod witness;

use qctmc_spec::{Budget, Diagnostic, Failure, Method, Model, Number, Property, Query};

use bounds::Bounds;
use operators::Operators;

/// How far rounding may shift a probability. A path is left open before it gathers more, and intervals allow for it.
const ROUNDING_ALLOWANCE: f64 = 1e-6;

/// How to sample.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Options {
    /// The number of paths for each operator; 10,000 by default.
    pub paths: u64,
    /// Equal seeds give equal estimates, on any number of threads.
    pub seed: u64,
    /// The confidence level of the interval, between 0 and 1; 0.999 by default.
    pub level: f64,
    /// A path that is undecided after this many jumps, self-jumps included, is left open; 10,000 by default.
    pub max_jumps: u64,
    /// Limits on time and memory.
    pub budget: Budget,
}

impl Default for Options {
    fn default() -> Self {
        Options { paths: 10_000, seed: 0, level: 0.999, max_jumps: 10_000, budget: Budget::default() }
    }
}

/// What the sampled paths say about a quantity.
///
/// `lower` and `upper` hold the quantity at the level of the [`Options`], whatever the open paths would have done,
/// except where an end is marked as approximate. Either end may be infinite.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Estimate {
    /// The mean over the paths. An open path counts as satisfying under `G`, `W` and `R` and otherwise as not, and
    /// with the reward that it has earned so far. Infinite if paths show that a target is not certain.
    pub value: f64,
    /// The lower end of the interval.
    pub lower: f64,
    /// The upper end of the interval.
    pub upper: f64,
    /// Whether paths too rare to be sampled could put the quantity below `lower`. See [`Estimate::is_approximate`].
    pub is_lower_approximate: bool,
    /// Whether paths too rare to be sampled could put the quantity above `upper`, or make it infinite.
    pub is_upper_approximate: bool,
    /// For a single `P`, the number of paths that satisfy the formula; otherwise 0.
    pub satisfied: u64,
    /// The number of paths that were still undecided when their simulation stopped; of several operators, the most.
    pub open: u64,
}

impl Estimate {
    /// Whether the level is not guaranteed. That happens only with `T`, `R [ F f ]` and `R [ C ]`, where nothing
    /// bounds what one path earns.
    pub fn is_approximate(&self) -> bool {
        self.is_lower_approximate || self.is_upper_approximate
    }

    fn of_quantity(value: f64, Bounds { lower, upper }: Bounds, open: u64) -> Estimate {
        Estimate { value, lower, upper, is_lower_approximate: false, is_upper_approximate: false, satisfied: 0, open }
    }
}

/// A model that is evaluated, validated and ready to be sampled.
pub struct Simulator {
    model: Model,
    operators: Operators,
}

impl Simulator {
    /// Evaluates the model, and refuses it if it is no quantum CTMC.
    pub fn new(model: &Model, budget: &Budget) -> Result<Simulator, Failure> {
        Ok(Simulator { operators: Operators::new(model, budget)?, model: model.clone() })
    }

    /// The small deviations of the model that were accepted.
    pub fn warnings(&self) -> &[Diagnostic] {
        &self.operators.warnings
    }

    /// Estimates the probability of the query's path formula. A threshold plays no part.
    pub fn estimate(&self, query: &Query, options: &Options) -> Result<Estimate, Failure> {
        self.sample(&Property::from(query), options)
    }

    /// Estimates the property's quantity. A threshold plays no part.
    ///
    /// It gives up on what paths from the start cannot show: the long run, nested operators, filters and verdicts.
    pub fn sample(&self, property: &Property, options: &Options) -> Result<Estimate, Failure> {
        property.check_model(&self.model).map_err(Failure::Invalid)?;
        if property.method != Method::Definition {
            return Err(Failure::GaveUp(
                "the published method measures no set of paths, so none can be sampled".into(),
            ));
        }
        if options.paths == 0 || !(options.level > 0.0 && options.level < 1.0) {
            return Err(Failure::GaveUp("sampling needs at least one path and a level between 0 and 1".into()));
        }
        formula::estimate(property, &self.operators, options)
    }
}

/// Each reason for declining a kind of question starts with the same words.
fn cannot_show(what: &str) -> Failure {
    Failure::GaveUp(format!("sampled paths cannot show {what}"))
}

fn unknown_operator() -> Failure {
    cannot_show("an operator that the simulator does not know")
}

fn literal(number: &Number) -> Result<Bounds, Failure> {
    Bounds::literal(number).ok_or_else(|| Failure::GaveUp("a number in the formula is beyond the range of f64".into()))
}
