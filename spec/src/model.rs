//! A model, and the queries asked of it.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use crate::function::Functions;
use crate::read::{Constant, Names, canonical};
use crate::{Decimal, Diagnostic, ExprId, Node, Number, Op, Property, Query, Source, Span};

/// A model with its queries: the content of a case file.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Case {
    /// What the case is about.
    pub description: Option<String>,
    /// The quantum CTMC.
    pub model: Model,
    /// The questions, in the order of the file.
    pub properties: Vec<Property>,
    /// Those of the properties that a [`Query`] can hold, as they were read.
    pub queries: Vec<Query>,
    /// Those entries of a property file or a JANI file that cannot be asked. They do not stop the others.
    pub left_out: Vec<LeftOut>,
    /// The text of the case file, which the spans of the queries refer to.
    pub source: Arc<Source>,
    /// What the reader found doubtful. The engines have warnings of their own.
    pub warnings: Vec<Diagnostic>,
}

impl Case {
    /// The case of a model with these properties. It is an error if one of them does not fit the model.
    pub fn new(model: Model, properties: Vec<Property>) -> Result<Case, Diagnostic> {
        properties.iter().try_for_each(|property| property.check_model(&model))?;
        let mut case = Case::without_queries(model);
        case.set_properties(properties);
        Ok(case)
    }

    /// Replaces the properties, and the queries with them. None is left out.
    pub fn set_properties(&mut self, properties: Vec<Property>) {
        self.queries = properties.iter().filter_map(Property::to_query).collect();
        self.properties = properties;
        self.left_out.clear();
    }

    /// Keeps the properties, asked or left out, whose id or position from 1 is one of `ids`.
    pub fn select(&mut self, ids: &[String]) -> Result<(), Diagnostic> {
        let mut entries: Vec<_> =
            self.properties.iter().map(|property| (property.id.clone(), Ok(property.clone()))).collect();
        for entry in &self.left_out {
            entries.insert(entry.position.min(entries.len()), (entry.id.clone(), Err(entry.error.clone())));
        }
        let mut is_chosen = vec![false; entries.len()];
        for wanted in ids {
            let by_id = entries.iter().position(|(id, _)| id.as_deref() == Some(&canonical(wanted)));
            let by_position = || wanted.parse::<usize>().ok()?.checked_sub(1).filter(|&index| index < entries.len());
            let index = by_id.or_else(by_position).ok_or_else(|| {
                Diagnostic::about_file(self.source.name(), format!("no property has the name or the number `{wanted}`"))
                    .suggesting(wanted, entries.iter().filter_map(|(id, _)| id.as_deref()))
            })?;
            is_chosen[index] = true;
        }
        self.set_entries(
            entries.into_iter().zip(is_chosen).filter_map(|(entry, is_chosen)| is_chosen.then_some(entry)),
        );
        Ok(())
    }

    /// Replaces the properties by those that could be read, each after its id.
    pub(crate) fn set_entries(
        &mut self,
        entries: impl IntoIterator<Item = (Option<String>, Result<Property, Diagnostic>)>,
    ) {
        let (mut properties, mut left_out) = (Vec::new(), Vec::new());
        for (position, (id, entry)) in entries.into_iter().enumerate() {
            match entry {
                Ok(property) => properties.push(Property { id, ..property }),
                Err(error) => left_out.push(LeftOut { position, id, error }),
            }
        }
        self.set_properties(properties);
        self.left_out = left_out;
    }
}

/// A property of a file that cannot be asked.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct LeftOut {
    /// How many properties, asked or not, stand before it.
    pub position: usize,
    /// Its name.
    pub id: Option<String>,
    /// Why it cannot be asked.
    pub error: Diagnostic,
}

/// A quantum CTMC whose shapes fit. Its entries are not evaluated.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Model {
    /// The dimension of the quantum state; 1 for a classical chain.
    pub dimension: usize,
    /// The names of the classical states. Everything else refers to a state by its index here.
    pub states: Vec<String>,
    /// The declared labels, each with its states in ascending order. A state's own name is not listed.
    pub labels: BTreeMap<String, Vec<usize>>,
    /// Every operation that the model needs, each once and after its operands, so one pass evaluates them all.
    /// See also [`Model::function`].
    pub nodes: Vec<Node>,
    /// At most one for a state. Each means its Hermitian part.
    pub hamiltonians: Vec<StateOperator>,
    /// The jumps, in the order of the file.
    pub jumps: Vec<Jump>,
    /// At least one, and at most one for a state. Each means its Hermitian part, divided by the total trace.
    /// A column `v` in the file arrives as `v * dag(v)`.
    pub initial: Vec<StateOperator>,
    /// The rewards, with distinct names, in the order in which the file first names them.
    pub rewards: Vec<Reward>,
    /// The text that the spans of the model refer to.
    pub source: Arc<Source>,
    pub(crate) functions: Functions,
    /// The names that a formula may use as numbers.
    pub(crate) constants: BTreeMap<String, Constant>,
    pub(crate) settings_used: BTreeSet<String>,
    /// Those of the settings on which the states, the operators or the start may depend.
    pub(crate) settings_built_in: BTreeSet<String>,
    /// Whether a formula may name a reward by its position. Exporters write them in an order of their own.
    pub(crate) are_rewards_ordered: bool,
    /// What a formula may name in PRISM's language, if the model or its properties are written in that or in JANI.
    pub(crate) names: Option<Arc<Names>>,
}

impl Model {
    /// An error or warning about a part of this model.
    pub fn diagnose(&self, span: Span, message: impl Into<String>) -> Diagnostic {
        self.source.diagnose(span, message)
    }

    /// The reward with this name.
    pub fn reward(&self, name: &str) -> Option<&Reward> {
        self.rewards.iter().find(|reward| reward.name == name)
    }

    /// Whether a node is 1 or an identity, which a jump need not write.
    pub(crate) fn is_unit(&self, id: ExprId) -> bool {
        match &self.nodes[id.index()].op {
            Op::Number(decimal) => *decimal == Decimal::integer(1),
            op => matches!(op, Op::Identity(_)),
        }
    }
}

/// An observable in each state, and a number for each jump. What is not listed is 0.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Reward {
    /// The name. It is empty for a reward that a classical file leaves unnamed.
    pub name: String,
    /// Each means its Hermitian part. Those of one state add.
    pub states: Vec<StateOperator>,
    /// Indices into [`Model::jumps`], ascending, each with the scalar that is earned at such a jump. The engines require
    /// it to be real.
    pub jumps: Vec<(usize, Operand)>,
}

impl Reward {
    pub(crate) fn named(name: &str) -> Reward {
        Reward { name: name.into(), states: Vec::new(), jumps: Vec::new() }
    }
}

/// One use of an expression.
#[derive(Clone, Copy, Debug)]
pub struct Operand {
    /// The value. Equal expressions have equal ids.
    pub id: ExprId,
    /// Where this use is written.
    pub span: Span,
}

/// A square matrix of the model's dimension that belongs to one classical state.
#[derive(Clone, Copy, Debug)]
pub struct StateOperator {
    /// The classical state.
    pub state: usize,
    /// The matrix.
    pub matrix: Operand,
}

/// A jump with the Lindblad operator `sqrt(rate) * operator`.
#[derive(Clone, Copy, Debug)]
pub struct Jump {
    /// The state that it leaves.
    pub from: usize,
    /// The state that it enters. If this is `from`, the jump is no step of the path.
    pub to: usize,
    /// A square matrix of the model's dimension.
    pub operator: Operand,
    /// A scalar, which the engines require to be real and not negative.
    pub rate: Operand,
}

/// How a query is computed.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Method {
    /// The probability of the formula.
    #[default]
    Definition,
    /// The lemma of the paper, which is not that probability. The path is then an until whose intervals are
    /// bounded, not empty, disjoint and in order.
    Published {
        /// The steps of the right-endpoint Riemann sum; `None` for the exact integral.
        steps: Option<u32>,
    },
}

/// What a case file expects of a query. Every part is optional.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Expectation {
    /// A finite value: see [`Number::last_digit`].
    pub value: Option<Number>,
    /// In its place, an infinite one.
    pub infinity: Option<Infinity>,
    /// An absolute tolerance on the value.
    pub tolerance: Option<Number>,
    /// The verdict.
    pub verdict: Option<bool>,
}

impl Expectation {
    /// Whether a value is expected, finite or not.
    pub fn has_value(&self) -> bool {
        self.value.is_some() || self.infinity.is_some()
    }
}

/// An infinite value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Infinity {
    /// `inf`
    Positive,
    /// `-inf`
    Negative,
}

impl Infinity {
    /// The infinite float of this sign.
    pub fn to_f64(self) -> f64 {
        if self == Infinity::Positive { f64::INFINITY } else { f64::NEG_INFINITY }
    }
}

/// The `refused` key of a case file, which says that the file holds a fault on purpose.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Refusal {
    /// A permanent name.
    pub id: Option<String>,
    /// The capabilities that a checker needs for this case.
    pub tags: Vec<String>,
    /// The mistake that this case exposes.
    pub catches: Option<String>,
    /// Words that qctmc's own refusal contains.
    pub message: Option<String>,
}
