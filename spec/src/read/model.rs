//! The mapping that describes a model.

use std::borrow::Cow;
use std::collections::{BTreeMap, HashMap};
use std::sync::Arc;

use super::expression::Scope;
use super::graph::Term;
use super::rewards::Rewards;
use super::tree::{Item, abbreviated};
use super::{Reader, Result};
use crate::{Jump, Model, Operand, Reward, Shape, Source, StateOperator, limits};

pub(super) const KEYS: [&str; 8] =
    ["dimension", "states", "labels", "let", "hamiltonian", "jumps", "initial", "rewards"];
pub(super) const WHAT: &str = "a model";

/// `fields` are the values of [`KEYS`] in the mapping `item`.
pub(super) fn read<'a>(
    source: &'a Arc<Source>,
    item: Item<'a>,
    fields: [Option<Item<'a>>; 8],
    reader: &'a Reader,
) -> Result<Model> {
    let [dimension, states, labels, definitions, hamiltonians, jumps, initial, rewards] = fields;
    if reader.start.is_some() {
        return Err(item.error("--start is for the files of PRISM, JANI and Storm; this model has `initial`"));
    }
    let dimension = dimension.map_or(Ok(1), |dimension| dimension.count("the dimension", limits::DIMENSION))?;
    let states = States::read(item.require(states, WHAT, "states")?)?;
    let labels = labels.map_or(Ok(BTreeMap::new()), |labels| states.labels(labels))?;
    let mut parts = Parts { scope: Scope::new(source, dimension, reader)?, states, known: HashMap::new() };
    if let Some(definitions) = definitions {
        definitions
            .entries("a mapping from names to expressions")?
            .into_iter()
            .try_for_each(|entry| parts.scope.define(entry))?;
    }
    let hamiltonians = hamiltonians.map_or(Ok(Vec::new()), |item| parts.per_state(item, Parts::hamiltonian))?;
    let mut rewards = Rewards::of_states(rewards, &mut parts, &labels)?;
    let jumps = jumps.map_or(Ok(Vec::new()), |item| parts.jumps(item, &mut rewards))?;
    let initial_item = item.require(initial, WHAT, "initial")?;
    let initial = parts.per_state(initial_item, Parts::start)?;
    if initial.is_empty() {
        return Err(initial_item.error("`initial` names no state, so its trace is 0 and not 1"));
    }
    let states = parts.states.names.into_iter().map(Cow::into_owned).collect();
    let rewards = rewards.list;
    Ok(assemble(source, parts.scope, Structure { states, labels, hamiltonians, jumps, initial, rewards }))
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
    let nodes = graph.finish(|visit| {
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

pub(super) struct States<'a> {
    pub names: Vec<Cow<'a, str>>,
    pub indices: HashMap<Cow<'a, str>, usize>,
}

impl<'a> States<'a> {
    const NAME: &'static str = "the name of a state";

    fn read(item: Item<'a>) -> Result<States<'a>> {
        let list = item.list("a list of states")?;
        match list.len() {
            0 => return Err(item.error("a model needs at least one state")),
            1..=limits::STATES => {}
            _ => {
                return Err(item
                    .error(format!("there are more states than the limit of {}", limits::STATES))
                    .at_limit());
            }
        }
        let mut states = States { names: Vec::new(), indices: HashMap::with_capacity(list.len()) };
        for item in list {
            let name = item.name(Self::NAME)?;
            if states.indices.insert(name.clone(), states.names.len()).is_some() {
                return Err(item.error(format!("duplicate state `{}`", abbreviated(&name))));
            }
            states.names.push(name);
        }
        Ok(states)
    }

    fn index(&self, item: Item<'a>) -> Result<usize> {
        let name = item.name(Self::NAME)?;
        self.indices.get(&name).copied().ok_or_else(|| {
            item.error(format!("unknown state `{}`", abbreviated(&name)))
                .suggesting(&name, self.names.iter().map(|name| &**name))
        })
    }

    fn labels(&self, item: Item<'a>) -> Result<BTreeMap<String, Vec<usize>>> {
        const MEMBERS: &str = "a list of states in brackets";
        let mut labels = BTreeMap::new();
        for label in item.entries("a mapping from labels to lists of states")? {
            // `{done: null}` could mean the state of that name as well as no state.
            if label.value.as_text().is_some() {
                return Err(label.value.expected(MEMBERS));
            }
            let mut members = label.value.list(MEMBERS)?.map(|state| self.index(state)).collect::<Result<Vec<_>>>()?;
            members.sort_unstable();
            members.dedup();
            labels.insert(label.name.into_owned(), members);
        }
        Ok(labels)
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

    fn per_state(
        &mut self,
        item: Item<'a>,
        read: fn(&mut Self, Item<'a>) -> Result<Operand>,
    ) -> Result<Vec<StateOperator>> {
        let entries = item.entries("a mapping from states to expressions")?.into_iter();
        entries
            .map(|entry| Ok(StateOperator { state: self.states.index(entry.key)?, matrix: read(self, entry.value)? }))
            .collect()
    }

    fn hamiltonian(&mut self, item: Item<'a>) -> Result<Operand> {
        self.matrix(item, "a Hamiltonian")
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

    fn jumps(&mut self, item: Item<'a>, rewards: &mut Rewards) -> Result<Vec<Jump>> {
        item.list("a list of jumps")?.enumerate().map(|(index, jump)| self.jump(index, jump, rewards)).collect()
    }

    fn jump(&mut self, index: usize, item: Item<'a>, rewards: &mut Rewards) -> Result<Jump> {
        const WHAT: &str = "a jump";
        let [from, to, operator, rate, earned] = item.fields(WHAT, ["from", "to", "op", "rate", "rewards"])?;
        let from = self.states.index(item.require(from, WHAT, "from")?)?;
        let to = self.states.index(item.require(to, WHAT, "to")?)?;
        let span = item.span();
        let operator = match operator {
            Some(operator) => self.matrix(operator, "the operator of a jump")?,
            None => Operand { id: self.scope.graph.identity(self.scope.graph.dimension, span)?, span },
        };
        let rate = match rate {
            Some(rate) => self.scalar(rate, "a rate")?,
            None => Operand { id: self.scope.graph.whole_number(1, span)?, span },
        };
        if let Some(earned) = earned {
            rewards.add_jump(index, earned, self)?;
        }
        Ok(Jump { from, to, operator, rate })
    }
}
