//! Properties: everything that can be asked of a model, as one typed tree.
//!
//! ```
//! use qctmc_spec::property::{Accrual, Formula, Measure};
//! use qctmc_spec::{Case, Property};
//!
//! let case = Case::parse("one.yaml", "model: {states: [a], rewards: {cost: 3}, initial: {a: 1}}")?;
//! let read = case.model.property(r#"R{"cost"}=? [ S ]"#)?;
//! let built = Property::new(&case.model, Formula::of(Measure::Reward("cost".into(), Accrual::LongRun), None))?;
//! assert_eq!((built.text, built.formula), (read.text, read.formula));
//! # Ok::<(), qctmc_spec::Diagnostic>(())
//! ```

mod fit;
mod operands;
mod text;
mod times;
mod tree;

pub(crate) use fit::{PUBLISHED_TIMES, Vocabulary};
pub use tree::{
    Accrual, Aggregate, Arithmetic, Condition, Connective, Extreme, Formula, Measure, Path, Quantifier, Quantity,
};

use crate::{Diagnostic, Expectation, Method, Model, Span, StateSet};

/// One question about a model.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Property {
    /// The formula as written.
    pub text: String,
    /// What is asked of the model's start.
    pub formula: Formula,
    /// The states from which the formula is answered as well, one by one: `filter(print, formula, states)`.
    pub listed: Option<Condition>,
    /// How to compute it. The published method takes a single `P` of an until.
    pub method: Method,
    /// The answer that the file expects.
    pub expect: Expectation,
    /// A permanent name.
    pub id: Option<String>,
    /// The capabilities that a checker needs for this property.
    pub tags: Vec<String>,
    /// The mistake that this property exposes.
    pub catches: Option<String>,
    /// What gave the expected value, and after that what has recomputed it.
    pub sources: Vec<String>,
    /// Where the formula stands in [`Case::source`](crate::Case::source), if it came from there.
    pub span: Span,
    pub(crate) vocabulary: Vocabulary,
}

impl Property {
    /// The property of a formula that a program has built. It is an error if the formula does not fit the model.
    pub fn new(model: &Model, formula: Formula) -> Result<Property, Diagnostic> {
        let mut property = Property::plain(String::new(), formula, Vocabulary::new(model, Vec::new(), Vec::new()));
        property.check_model(model)?;
        property.text = property.spelled_out(&model.states);
        Ok(property)
    }

    pub(crate) fn plain(text: String, formula: Formula, vocabulary: Vocabulary) -> Property {
        Property {
            text,
            formula,
            listed: None,
            method: Method::Definition,
            expect: Expectation::default(),
            id: None,
            tags: Vec::new(),
            catches: None,
            sources: Vec::new(),
            span: Span::default(),
            vocabulary,
        }
    }

    /// Has the formula answered from every state of a classical model too.
    pub fn list_every_state(&mut self, model: &Model) -> Result<(), Diagnostic> {
        self.listed = Some(Condition::States(StateSet::constant(model.states.len(), true)));
        self.check_model(model)
    }

    /// Fails unless the property can be asked of this model. Every judge calls it first.
    ///
    /// The model must have the states that the property was made for, and its labels and rewards. Rates, operators
    /// and the start may differ.
    pub fn check_model(&self, model: &Model) -> Result<(), Diagnostic> {
        self.misfit(model).map_err(|misfit| misfit.explain(|cause| Diagnostic::about_file(model.source.name(), cause)))
    }

    /// The formula for a model with these states, using no label and no constant. A label with the name of a state
    /// would change its meaning.
    pub fn spelled_out(&self, states: &[String]) -> String {
        text::Writer { states, labels: &Default::default() }.property(self)
    }

    /// Like [`Property::spelled_out`], but with the model's labels for the sets that they name.
    #[doc(hidden)]
    pub fn written_for(&self, model: &Model) -> String {
        text::Writer { states: &model.states, labels: &model.labels }.property(self)
    }
}
