//! Views of the properties that ask for one path probability. Their types are closed, so they know no other operator.

use crate::property::{Formula, Measure, Path, Vocabulary};
use crate::{Diagnostic, Expectation, Interval, Method, Model, Phase, Property, Span, StateSet, Threshold};

/// A view of a [`Property`] that is a single `P` of an until, a `G` or a cylinder, with rational times and
/// nothing nested in it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Query {
    /// The formula as written.
    pub text: String,
    /// `None` for `P=?`.
    pub threshold: Option<Threshold>,
    /// The paths to measure.
    pub path: PathFormula,
    /// How to measure them.
    pub method: Method,
    /// The answer that the file expects.
    pub expect: Expectation,
    /// A permanent name.
    pub id: Option<String>,
    /// The capabilities that a checker needs for this query.
    pub tags: Vec<String>,
    /// The mistake that this query exposes.
    pub catches: Option<String>,
    /// What gave the expected value, and after that what has recomputed it.
    pub sources: Vec<String>,
    /// Where the formula stands in [`Case::source`](crate::Case::source), if it came from there.
    pub span: Span,
    pub(crate) vocabulary: Vocabulary,
}

/// A set of paths.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum PathFormula {
    /// `f0 U I0 f1 U I1 ... target`. `F I f` arrives as `true U I f`.
    Until {
        /// At least one phase.
        phases: Vec<Phase>,
        /// Where the path is when the last phase ends.
        target: StateSet,
    },
    /// `G interval holds`.
    Globally {
        /// When the path must be in `holds`.
        interval: Interval,
        /// Where the path must be.
        holds: StateSet,
    },
    /// `s0 -I0-> s1 -I1-> ...`.
    Cylinder {
        /// The states that the path visits first, in order: one more than there are sojourns.
        states: Vec<usize>,
        /// How long it stays in each but the last.
        sojourns: Vec<Interval>,
    },
}

impl Model {
    /// Parses a formula about this model that is a [`Query`]. [`Model::property`] takes any formula.
    pub fn query(&self, formula: &str) -> Result<Query, Diagnostic> {
        self.property(formula)?.to_query().ok_or_else(|| {
            let rule = "a `Query` is a single `P` of an until, a `G` or a cylinder, not nested, with rational times";
            Diagnostic::about_file("formula", rule).with_help("`Model::property` reads this formula")
        })
    }
}

impl Property {
    /// The property as a query, if it is one.
    pub fn to_query(&self) -> Option<Query> {
        let threshold = self.formula.threshold();
        if self.listed.is_some() || threshold.iter().any(|threshold| !threshold.bound.is_probability()) {
            return None;
        }
        let path = match self.formula.measure().filter(|measure| !measure.has_irrational_time())? {
            Measure::Probability(Path::Until { phases, target }) => PathFormula::Until { phases, target },
            Measure::Probability(Path::Globally { interval, holds }) => PathFormula::Globally { interval, holds },
            Measure::Probability(Path::Cylinder { states, sojourns }) => PathFormula::Cylinder { states, sojourns },
            _ => return None,
        };
        let Property { text, method, expect, id, tags, catches, sources, span, vocabulary, .. } = self.clone();
        Some(Query { text, threshold, path, method, expect, id, tags, catches, sources, span, vocabulary })
    }
}

impl From<&Query> for Property {
    fn from(query: &Query) -> Property {
        let Query { text, threshold, path, method, expect, id, tags, catches, sources, span, vocabulary } =
            query.clone();
        let path = match path {
            PathFormula::Until { phases, target } => Path::Until { phases, target },
            PathFormula::Globally { interval, holds } => Path::Globally { interval, holds },
            PathFormula::Cylinder { states, sojourns } => Path::Cylinder { states, sojourns },
        };
        let formula = Formula::of(Measure::Probability(path), threshold);
        Property { text, formula, listed: None, method, expect, id, tags, catches, sources, span, vocabulary }
    }
}
