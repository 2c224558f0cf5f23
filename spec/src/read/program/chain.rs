//! From an explored program to a model, with its states in PRISM's order.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use super::amounts::{ONE, ValueId, Values};
use super::explore::{Explored, Payoff, earn, explore, stopped};
use super::syntax::Operation;
use super::value::{Form, Value};
use super::{Names, Program, Symbols, logarithm};
use crate::read::{Graph, Reader, Result, Scope, Structure, assemble};
use crate::{Budget, Case, Diagnostic, ExprId, Jump, Op, Operand, Reward, Source, Span, StateOperator};

pub fn into_case(
    program: Program,
    symbols: Symbols,
    mut settings_used: BTreeSet<String>,
    source: &Arc<Source>,
    reader: &Reader,
    budget: &Budget,
) -> Result<Case> {
    let Explored { states, initial_count, steps, offsets, deadlocks, payoffs, values } =
        explore(&program, source, budget)?;
    let (words, order) = sorted(states.into_words(), program.layout.words);
    let mut rank = vec![0; order.len()];
    order.iter().enumerate().for_each(|(state, &found)| rank[found as usize] = state as u32);
    let rank = |found: usize| rank[found] as usize;

    let mut nodes = Nodes { scope: Scope::empty(source, 1), values, operands: Vec::new(), warning: None };
    let one = nodes.operand(ONE)?;
    let mut rewards: Vec<_> = program.rewards.iter().map(|name| Reward::named(name)).collect();
    let mut jumps = Vec::with_capacity(steps.len());
    for (from, &found) in order.iter().enumerate() {
        for step in &steps[offsets[found as usize]..offsets[found as usize + 1]] {
            for &(reward, amount) in &payoffs[step.payoff as usize] {
                rewards[reward].jumps.push((jumps.len(), nodes.operand(amount)?));
            }
            jumps.push(Jump { from, to: rank(step.to as usize), operator: one, rate: nodes.operand(step.rate)? });
        }
    }
    drop((steps, offsets, order));

    let (states, mut labels) = describe_states(&program, &words, &mut rewards, &mut nodes, budget)?;
    labels.insert("init".into(), ascending((0..initial_count).map(rank)));
    labels.insert("deadlock".into(), ascending(deadlocks.iter().map(|&found| rank(found))));
    let mut built_in = Vec::from_iter(settings_used.iter().cloned());
    settings_used.extend(symbols.set_constants());
    let mut names = Names::of_variables(symbols, program.layout, words);
    let start = match &reader.start {
        Some(text) => names.start(text, &states, &mut built_in)?,
        None => labels["init"][0],
    };
    names.has_several_starts = initial_count > 1 && reader.start.is_none();

    let initial = vec![StateOperator { state: start, matrix: one }];
    let structure = Structure { states, labels, hamiltonians: Vec::new(), jumps, initial, rewards };
    let mut model = assemble(source, nodes.scope, structure);
    (model.names, model.settings_used) = (Some(Arc::new(names)), settings_used);
    model.settings_built_in = built_in.into_iter().collect();
    let mut case = Case::without_queries(model);
    case.warnings.extend(nodes.warning);
    Ok(case)
}

/// The states in ascending order, and for each its number in the order of finding.
fn sorted(words: Vec<u64>, length: usize) -> (Vec<u64>, Vec<u32>) {
    let state = |found: u32| &words[found as usize * length..][..length];
    // With the first word at hand, most comparisons need no look into the table.
    let mut keyed: Vec<_> = (0..(words.len() / length) as u32).map(|found| (state(found)[0], found)).collect();
    keyed.sort_unstable_by(|a, b| a.0.cmp(&b.0).then_with(|| state(a.1).cmp(state(b.1))));
    let order: Vec<_> = keyed.into_iter().map(|(_, found)| found).collect();
    (order.iter().flat_map(|&found| state(found)).copied().collect(), order)
}

fn ascending(states: impl Iterator<Item = usize>) -> Vec<usize> {
    let mut states: Vec<_> = states.collect();
    states.sort_unstable();
    states
}

type Labels = BTreeMap<String, Vec<usize>>;

/// Gives the names and the labels of the states, and adds what they earn to the rewards.
fn describe_states(
    program: &Program,
    words: &[u64],
    rewards: &mut [Reward],
    nodes: &mut Nodes<'_>,
    budget: &Budget,
) -> Result<(Vec<String>, Labels)> {
    let (layout, source) = (&program.layout, nodes.scope.source);
    let mut names = Vec::with_capacity(words.len() / layout.words);
    let mut members = vec![Vec::new(); program.labels.len()];
    let (mut values, mut name, mut payoff) = (Vec::new(), String::new(), Payoff::new());
    for (state, packed) in words.chunks(layout.words).enumerate() {
        if state % (1 << 12) == 0 {
            budget.check_deadline().map_err(|failure| stopped(source, failure))?;
        }
        layout.unpack(packed, &mut values);
        layout.name(&values, &mut name);
        names.push(name.clone());
        let explain = |fault| layout.explain(fault, &values, source);
        for ((_, condition), members) in program.labels.iter().zip(&mut members) {
            members.extend(condition.holds(&values).map_err(explain)?.then_some(state));
        }
        for earning in &program.state_earnings {
            earn(earning, &values, program, &mut nodes.values, &mut payoff).map_err(explain)?;
        }
        for (reward, amount) in payoff.drain(..) {
            rewards[reward].states.push(StateOperator { state, matrix: nodes.operand(amount)? });
        }
    }
    Ok((names, program.labels.iter().map(|(name, _)| name.clone()).zip(members).collect()))
}

/// Puts values into the model's graph of expressions.
struct Nodes<'a> {
    scope: Scope<'a>,
    values: Values,
    /// By [`ValueId`], where it is made.
    operands: Vec<Option<Operand>>,
    warning: Option<Diagnostic>,
}

impl Nodes<'_> {
    #[inline]
    fn operand(&mut self, id: ValueId) -> Result<Operand> {
        match self.operands.get(id.0 as usize) {
            Some(&Some(operand)) => Ok(operand),
            _ => self.new_operand(id),
        }
    }

    fn new_operand(&mut self, id: ValueId) -> Result<Operand> {
        let (entry, mut is_rounded) = (self.values.entry(id), false);
        let operand =
            Operand { id: node(&entry.value, entry.span, &mut self.scope.graph, &mut is_rounded)?, span: entry.span };
        if is_rounded && self.warning.is_none() {
            let message =
                format!("this has an irrational logarithm, which is rounded after {} digits", logarithm::DIGITS);
            let help = "every answer, and the oracle's proof, is for the model with the rounded value";
            self.warning = Some(self.scope.source.diagnose(entry.span, message).with_help(help));
        }
        self.operands.resize(self.values.entries.len(), None);
        self.operands[id.0 as usize] = Some(operand);
        Ok(operand)
    }
}

fn node(value: &Value, span: Span, graph: &mut Graph<'_>, is_rounded: &mut bool) -> Result<ExprId> {
    let Value::Irrational(irrational) = value else {
        return graph.number(&value.to_number().expect("a fraction within the limit has a literal"), span);
    };
    let op = match &irrational.form {
        Form::Pi => Op::Pi,
        Form::Euler => Op::Exp(graph.whole_number(1, span)?),
        Form::RoundedLogarithm(rounded) => {
            *is_rounded = true;
            return node(rounded, span, graph, is_rounded);
        }
        Form::Of(operation, left, right) => {
            let (left, right) = (node(left, span, graph, is_rounded)?, node(right, span, graph, is_rounded)?);
            match operation {
                Operation::Add => Op::Add(left, right),
                Operation::Subtract => Op::Sub(left, right),
                Operation::Multiply => Op::Scale(left, right),
                Operation::Divide => Op::Div(left, right),
                _ => return graph.power(left, right, span),
            }
        }
    };
    graph.add(op, span)
}
