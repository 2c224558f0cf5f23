//! From a case back to text that reads as the same questions.

mod expressions;
mod rewards;
mod yaml;

use std::collections::BTreeSet;
use std::fmt;

use expressions::Printer;
pub(crate) use yaml::{Additions, write_case};

use crate::draft::{CaseDraft, JumpDraft, ModelDraft, QueryDraft};
use crate::{Case, ExprId, Infinity, Model, Number, Op, Property, Query, Reward, StateOperator};

/// Writes the case file, with the rewards and all properties. Definitions get new names, and comments are lost.
impl fmt::Display for Case {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let properties: Vec<Property> = self.properties.iter().map(|each| with_true_text(each, &self.model)).collect();
        let (draft, additions) = self.to_text(&self.model.rewards, &properties);
        write_case(f, &draft, &additions)
    }
}

/// A program may have changed the formula since it was read, or built the model anew without its constants.
fn with_true_text(property: &Property, model: &Model) -> Property {
    match model.property(&property.text) {
        Ok(read) if read.formula == property.formula && read.listed == property.listed => {
            in_plain_syntax(Property { vocabulary: read.vocabulary, ..property.clone() }, model)
        }
        _ => Property { text: property.spelled_out(&model.states), ..property.clone() },
    }
}

/// A case file has no variables, and no expressions in PRISM's language.
fn in_plain_syntax(property: Property, model: &Model) -> Property {
    if model.names.is_none() {
        return property;
    }
    let text = property.spelled_out(&model.states);
    // There a text without any bracket is taken for a slip, and not for a query.
    Property { text: if text.contains(['[', '(']) { text } else { format!("({text})") }, ..property }
}

impl Case {
    /// The model without its rewards, and the [`Case::queries`], as text. `to_string` gives the whole case.
    pub fn to_draft(&self) -> CaseDraft {
        let spelled = |query| in_plain_syntax(Property::from(query), &self.model);
        self.to_text(&[], &self.queries.iter().map(spelled).collect::<Vec<_>>()).0
    }

    fn to_text(&self, rewards: &[Reward], properties: &[Property]) -> (CaseDraft, Additions) {
        let model = &self.model;
        let used: BTreeSet<&String> = properties.iter().flat_map(|property| &property.vocabulary.constants).collect();
        let constant = |name: &String| Some((name.clone(), model.constants.get(name)?.text.clone().ok()?));
        let constants: Vec<_> = used.into_iter().filter_map(constant).collect();

        let as_operator = |part: &StateOperator| (part.state, unpromoted(model, part.matrix.id));
        let hamiltonians: Vec<_> = model.hamiltonians.iter().map(as_operator).collect();
        let initial: Vec<_> = model.initial.iter().map(|part| (part.state, as_start(model, part.matrix.id))).collect();
        let roots = hamiltonians.iter().chain(&initial).map(|&(_, id)| id);
        let roots = roots.chain(model.jumps.iter().flat_map(|jump| [jump.operator.id, jump.rate.id]));
        let roots = roots.chain(rewards.iter().flat_map(|reward| rewards::roots(model, reward)));
        let mut printer = Printer::new(model, roots, &constants);

        let state = |index: usize| model.states[index].clone();
        let mut draft = ModelDraft { dimension: model.dimension, states: model.states.clone(), ..Default::default() };
        for (label, members) in &model.labels {
            draft.labels.push((label.clone(), members.iter().copied().map(state).collect()));
        }
        draft.hamiltonians = hamiltonians.into_iter().map(|(index, id)| (state(index), printer.root(id))).collect();
        draft.initial = initial.into_iter().map(|(index, id)| (state(index), printer.root(id))).collect();
        for jump in &model.jumps {
            let [operator, rate] =
                [jump.operator.id, jump.rate.id].map(|id| (!model.is_unit(id)).then(|| printer.root(id)));
            draft.jumps.push(JumpDraft { from: state(jump.from), to: state(jump.to), operator, rate });
        }
        let mut additions = rewards::print(model, rewards, &mut printer, &mut draft.labels);
        additions.sources = properties.iter().map(|property| property.sources.clone()).collect();
        draft.definitions = [printer.definitions, constants].concat();

        let (description, queries) = (self.description.clone().unwrap_or_default(), properties.iter().map(query_text));
        (CaseDraft { description, model: draft, queries: queries.collect() }, additions)
    }
}

/// The scalar of which an operator is a multiple of the identity, or else the operator.
fn unpromoted(model: &Model, id: ExprId) -> ExprId {
    match model.nodes[id.index()].op {
        Op::Scale(scalar, matrix) if matches!(model.nodes[matrix.index()].op, Op::Identity(_)) => scalar,
        _ => id,
    }
}

/// The column `v` of a start `v * dag(v)`, or else the start.
fn as_start(model: &Model, id: ExprId) -> ExprId {
    let node = |id: ExprId| &model.nodes[id.index()];
    match node(id).op {
        Op::Product(column, row) if node(column).shape.columns == 1 && node(row).op == Op::Dag(column) => column,
        _ => id,
    }
}

impl Query {
    /// The query as text.
    pub fn to_draft(&self) -> QueryDraft {
        query_text(&self.into())
    }
}

fn query_text(property: &Property) -> QueryDraft {
    let infinity = property.expect.infinity.map(|sign| if sign == Infinity::Positive { "inf" } else { "-inf" });
    QueryDraft {
        formula: property.text.clone(),
        method: property.method,
        id: property.id.clone(),
        tags: property.tags.clone(),
        catches: property.catches.clone(),
        value: property.expect.value.as_ref().map(Number::to_string).or(infinity.map(String::from)),
        tolerance: property.expect.tolerance.as_ref().map(Number::to_string),
        verdict: property.expect.verdict,
    }
}
