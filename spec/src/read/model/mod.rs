//! The mapping that describes a model.

mod dimension;
mod generator;
mod jumps;
mod states;

use std::borrow::Cow;
use std::collections::{BTreeMap, HashMap};
use std::sync::Arc;

use self::generator::Generator;
use self::jumps::Jumps;
use self::states::States;
use super::expression::Scope;
use super::graph::Term;
use super::rewards::Rewards;
use super::tree::{Item, abbreviated};
use super::{Reader, Result};
use crate::{Case, Jump, Model, Op, Operand, Reward, Shape, Source, Span, StateOperator};

pub(super) const KEYS: [&str; 9] =
    ["dimension", "states", "labels", "let", "hamiltonian", "jumps", "generator", "initial", "rewards"];
pub(super) const WHAT: &str = "a model";
const DEFINITIONS: &str = "a mapping from names to expressions";

/// `fields` are the values of [`KEYS`] in the mapping `item`. The case has no queries.
pub(super) fn read<'a>(
    source: &'a Arc<Source>,
    item: Item<'a>,
    fields: [Option<Item<'a>>; KEYS.len()],
    reader: &'a Reader,
) -> Result<Case> {
    let [dimension, states, labels, definitions, hamiltonians, jumps, generator, initial, rewards] = fields;
    if reader.start.is_some() {
        return Err(item.error("--start is for the files of PRISM, JANI and Storm; this model has `initial`"));
    }
    let scope = read_scope(source, dimension, definitions, reader)?;
    let mut parts = Parts { scope, states: States::default(), known: HashMap::new() };
    let generator = generator.map(|item| Generator::read(item, &mut parts)).transpose()?;
    parts.states = match (states, &generator) {
        // In a quantum model a matrix without states is more likely a Liouvillian.
        (None, Some(generator)) if parts.scope.graph.dimension == 1 => States::numbered(generator.size()),
        _ => States::read(item.require(states, WHAT, "states")?)?,
    };
    if let Some(labels) = labels {
        parts.states.read_labels(labels)?;
    }
    let hamiltonians = hamiltonians.map_or(Ok(Vec::new()), |item| parts.hamiltonians(item))?;
    let mut rewards = Rewards::of_states(rewards, &mut parts)?;
    let Jumps { list: mut jumps, warning, .. } = Jumps::read(jumps, &mut parts, &mut rewards)?;
    let mut warnings = Vec::from_iter(warning);
    if let Some(generator) = generator {
        warnings.extend(generator.add_jumps(&mut parts, &mut jumps)?);
    }
    let initial = parts.initial(item.require(initial, WHAT, "initial")?)?;

    let States { names, labels, .. } = parts.states;
    let (states, rewards) = (names.into_iter().map(Cow::into_owned).collect(), rewards.list);
    let model = assemble(source, parts.scope, Structure { states, labels, hamiltonians, jumps, initial, rewards });
    Ok(Case { warnings, ..Case::without_queries(model) })
}

/// The names of `let`, in the model's dimension.
fn read_scope<'a>(
    source: &'a Source,
    dimension: Option<Item<'a>>,
    definitions: Option<Item<'a>>,
    reader: &'a Reader,
) -> Result<Scope<'a>> {
    let size = dimension.map_or(Ok(1), |item| dimension::read(item, definitions, reader))?;
    let mut scope = Scope::new(source, size, reader)?;
    if let Some(definitions) = definitions {
        scope.define_all(definitions.entries(DEFINITIONS)?)?;
    }
    if let Some(dimension) = dimension {
        // So that the scope knows which settings the model depends on.
        scope.expression(dimension)?;
    }
    Ok(scope)
}

/// A model without its expressions.
pub(crate) struct Structure {
    pub states: Vec<String>,
    pub labels: BTreeMap<String, Vec<usize>>,
    pub hamiltonians: Vec<StateOperator>,
    pub jumps: Vec<Jump>,
    pub initial: Vec<StateOperator>,
    pub rewards: Vec<Reward>,
}

pub(crate) fn assemble(source: &Arc<Source>, scope: Scope<'_>, structure: Structure) -> Model {
    let Structure { states, labels, mut hamiltonians, mut jumps, mut initial, mut rewards } = structure;
    let Scope { graph, constants, settings_used, settings_built_in, .. } = scope;
    let dimension = graph.dimension;
    let (nodes, functions) = graph.finish(|visit| {
        hamiltonians.iter_mut().chain(&mut initial).for_each(|part| visit(&mut part.matrix.id));
        for jump in &mut jumps {
            visit(&mut jump.operator.id);
            visit(&mut jump.rate.id);
        }
        for reward in &mut rewards {
            reward.states.iter_mut().for_each(|part| visit(&mut part.matrix.id));
            reward.jumps.iter_mut().for_each(|(_, weight)| visit(&mut weight.id));
        }
    });
    Model {
        dimension,
        states,
        labels,
        nodes,
        functions,
        hamiltonians,
        jumps,
        initial,
        rewards,
        source: source.clone(),
        constants,
        settings_used,
        settings_built_in,
        are_rewards_ordered: true,
        names: None,
    }
}

pub(super) struct Parts<'a> {
    scope: Scope<'a>,
    pub states: States<'a>,
    /// Large models repeat a few operators and rates, which are parsed once.
    known: HashMap<&'a str, Term>,
}

impl<'a> Parts<'a> {
    fn term(&mut self, item: Item<'a>) -> Result<Term> {
        let Some(text) = item.as_text() else { return self.scope.expression(item) };
        if let Some(&term) = self.known.get(text) {
            return Ok(term);
        }
        let term = self.scope.expression(item)?;
        self.known.insert(text, term);
        Ok(term)
    }

    /// One for all states, or a mapping from states and labels whose overlapping keys add.
    fn hamiltonians(&mut self, item: Item<'a>) -> Result<Vec<StateOperator>> {
        const WHAT: &str = "a Hamiltonian";
        if !item.is_map() && !item.is_null() {
            let matrix = self.matrix(item, WHAT)?;
            return Ok(self.states.all().into_iter().map(|state| StateOperator { state, matrix }).collect());
        }
        let mut hamiltonians: Vec<StateOperator> = Vec::new();
        let mut positions = HashMap::new();
        for entry in item.entries("a mapping from states or labels to expressions")? {
            let members = self.states.members(entry.key)?.to_vec();
            let matrix = self.matrix(entry.value, WHAT)?;
            for state in members {
                let position = *positions.entry(state).or_insert(hamiltonians.len());
                match hamiltonians.get_mut(position) {
                    None => hamiltonians.push(StateOperator { state, matrix }),
                    Some(StateOperator { matrix: sum, .. }) => {
                        sum.span = sum.span.to(matrix.span);
                        sum.id = self.scope.graph.add(Op::Add(sum.id, matrix.id), sum.span)?;
                    }
                }
            }
        }
        Ok(hamiltonians)
    }

    fn initial(&mut self, item: Item<'a>) -> Result<Vec<StateOperator>> {
        if item.as_text().is_some() {
            return self.start_in_state(item).map(|start| vec![start]);
        }
        let mut initial = Vec::new();
        for entry in item.entries("a state, or a mapping from states to expressions")? {
            initial.push(StateOperator { state: self.states.index(entry.key)?, matrix: self.start(entry.value)? });
        }
        if initial.is_empty() {
            return Err(item.error("`initial` names no state, so its trace is 0 and not 1"));
        }
        Ok(initial)
    }

    /// `initial: a`. No quantum state is the obvious one, so only a classical model can start like this.
    fn start_in_state(&mut self, item: Item<'a>) -> Result<StateOperator> {
        let (dimension, state) = (self.scope.graph.dimension, self.states.index(item));
        if dimension > 1 {
            let name = abbreviated(&self.states.names[state.unwrap_or(0)]);
            let message = format!("in dimension {dimension} the start needs both a classical and a quantum state");
            return Err(item.error(message).with_help(format!("write it as in `initial: {{{name}: ket(0)}}`")));
        }
        Ok(StateOperator { state: state?, matrix: self.identity(item.span())? })
    }

    fn identity(&mut self, span: Span) -> Result<Operand> {
        Ok(Operand { id: self.scope.graph.identity(self.scope.graph.dimension, span)?, span })
    }

    pub fn matrix(&mut self, item: Item<'a>, what: &str) -> Result<Operand> {
        let term = self.term(item)?;
        self.operator(term, item, what)
    }

    pub fn scalar(&mut self, item: Item<'a>, what: &str) -> Result<Operand> {
        let (term, span) = (self.term(item)?, item.span());
        Ok(Operand { id: self.scope.graph.require_scalar(term.id, what, span)?, span })
    }

    fn start(&mut self, item: Item<'a>) -> Result<Operand> {
        let mut term = self.term(item)?;
        let graph = &mut self.scope.graph;
        let is_column = graph.shape(term.id) == Shape { rows: graph.dimension, columns: 1 };
        if is_column && (graph.dimension > 1 || term.orientation == 1) {
            term = graph.outer_square(term.id, item.span())?.into();
        }
        self.operator(term, item, "an initial state that is no column")
    }

    fn operator(&mut self, term: Term, item: Item<'a>, what: &str) -> Result<Operand> {
        let (dimension, span) = (self.scope.graph.dimension, item.span());
        self.scope.graph.operator(term.id, what, span).map_err(|error| match item.as_text() {
            _ if dimension == 1 => error.with_help("a quantum model needs the key `dimension`"),
            Some(text) if text.contains("kron") && text.contains('I') => {
                error.with_help("`I` has the model's dimension; the identity on one qubit is `eye(2)`")
            }
            _ => self.scope.hint_at_decimal_comma(error, span),
        })
    }
}
