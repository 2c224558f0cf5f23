//! From a plan into the reader's graph, which checks shapes and limits.

use std::collections::{BTreeMap, HashMap, HashSet};
use std::sync::Arc;

use super::expression::Kind;
use super::{Expression, JumpPlan, ModelPlan};
use crate::read::{Graph, Scope, Structure, assemble, canonical};
use crate::{Diagnostic, ExprId, Jump, Model, Number, Op, Operand, Reward, Shape, Source, Span, StateOperator, limits};

type Result<T> = std::result::Result<T, Diagnostic>;

const SPAN: Span = Span::NOWHERE;
/// The one thing that may be unnamed, as it is in some classical files.
const REWARD: &str = "reward";

pub(super) fn model(plan: &ModelPlan, name: &str) -> Result<Model> {
    let source = Arc::new(Source { name: name.into(), text: String::new() });
    let mut lowering = Lowering { plan, scope: Scope::empty(&source, plan.dimension), known: HashMap::new() };
    let structure = lowering.structure()?;
    Ok(assemble(&source, lowering.scope, structure))
}

struct Lowering<'a> {
    plan: &'a ModelPlan,
    scope: Scope<'a>,
    /// The expressions that are in the graph, by their addresses.
    known: HashMap<usize, ExprId>,
}

impl Lowering<'_> {
    fn structure(&mut self) -> Result<Structure> {
        let plan = self.plan;
        self.check_count(plan.dimension, "the dimension", limits::DIMENSION)?;
        self.check_count(plan.states.len(), "the number of states", limits::STATES)?;
        if plan.initial.is_empty() {
            return Err(self.error("the start names no state, so its trace is 0 and not 1"));
        }
        let states = self.distinct(plan.states.iter(), "state")?;
        let labels = self.labels()?;
        let hamiltonians = self.per_state(&plan.hamiltonians, "a Hamiltonian", Self::expression)?;
        let rewards = self.rewards()?;
        let jumps = plan.jumps.iter().map(|jump| self.jump(jump)).collect::<Result<_>>()?;
        let initial = self.per_state(&plan.initial, "an initial state that is no column", Self::start)?;
        for (parts, what) in [(&hamiltonians, "Hamiltonians"), (&initial, "parts of the start")] {
            let mut seen = HashSet::new();
            if let Some(part) = parts.iter().find(|part| !seen.insert(part.state)) {
                return Err(self.error(format!("the state `{}` has two {what}", states[part.state])));
            }
        }
        Ok(Structure { states, labels, hamiltonians, jumps, initial, rewards })
    }

    fn error(&self, message: impl Into<String>) -> Diagnostic {
        self.scope.source.diagnose(SPAN, message)
    }

    fn check_count(&self, count: usize, what: &str, limit: usize) -> Result<()> {
        match count {
            0 => Err(self.error(format!("{what} must be at least 1"))),
            _ if count > limit => Err(self.error(format!("{what} passes the limit of {limit}")).at_limit()),
            _ => Ok(()),
        }
    }

    fn distinct<'n>(&self, names: impl Iterator<Item = &'n String>, what: &str) -> Result<Vec<String>> {
        let names: Vec<String> = names.map(|name| canonical(name).into_owned()).collect();
        let mut seen = HashSet::new();
        if what != REWARD && names.iter().any(String::is_empty) {
            return Err(self.error(format!("a {what} needs a name")));
        }
        match names.iter().find(|name| !seen.insert(*name)) {
            Some(name) => Err(self.error(format!("duplicate {what} `{name}`"))),
            None => Ok(names),
        }
    }

    fn state(&self, index: usize) -> Result<usize> {
        match self.plan.states.len() {
            count if index < count => Ok(index),
            count => Err(self.error(format!("unknown state {index}: the states are 0 to {}", count - 1))),
        }
    }

    fn labels(&self) -> Result<BTreeMap<String, Vec<usize>>> {
        let mut labels = BTreeMap::new();
        for (name, members) in
            self.distinct(self.plan.labels.keys(), "label")?.into_iter().zip(self.plan.labels.values())
        {
            let mut members = members.iter().map(|&state| self.state(state)).collect::<Result<Vec<_>>>()?;
            members.sort_unstable();
            members.dedup();
            labels.insert(name, members);
        }
        Ok(labels)
    }

    fn rewards(&mut self) -> Result<Vec<Reward>> {
        let (plan, mut rewards) = (self.plan, Vec::new());
        let names = self.distinct(plan.rewards.iter().map(|reward| &reward.name), REWARD)?;
        for (name, reward) in names.iter().zip(&plan.rewards) {
            let states = self.per_state(&reward.states, "a reward", Self::expression)?;
            rewards.push(Reward { states, ..Reward::named(name) });
        }
        let mut positions: HashMap<String, usize> = names.into_iter().zip(0..).collect();
        for (index, jump) in plan.jumps.iter().enumerate().filter(|(_, jump)| !jump.rewards.is_empty()) {
            let names = self.distinct(jump.rewards.iter().map(|(name, _)| name), REWARD)?;
            for (name, (_, amount)) in names.into_iter().zip(&jump.rewards) {
                let position = *positions.entry(name).or_insert_with_key(|name| {
                    rewards.push(Reward::named(name));
                    rewards.len() - 1
                });
                rewards[position].jumps.push((index, self.scalar(amount, "the reward of a jump")?));
            }
        }
        Ok(rewards)
    }

    fn jump(&mut self, jump: &JumpPlan) -> Result<Jump> {
        let operator = match &jump.operator {
            Some(operator) => self.expression(operator)?,
            None => self.scope.graph.identity(self.plan.dimension, SPAN)?,
        };
        let operator = self.scope.graph.operator(operator, "the operator of a jump", SPAN)?;
        let rate = match &jump.rate {
            Some(rate) => self.scalar(rate, "a rate")?,
            None => Operand { id: self.scope.graph.whole_number(1, SPAN)?, span: SPAN },
        };
        Ok(Jump { from: self.state(jump.from)?, to: self.state(jump.to)?, operator, rate })
    }

    fn per_state(
        &mut self,
        parts: &[(usize, Expression)],
        what: &str,
        lower: fn(&mut Self, &Expression) -> Result<ExprId>,
    ) -> Result<Vec<StateOperator>> {
        let part = |(state, expression): &(usize, Expression)| {
            let id = lower(self, expression)?;
            Ok(StateOperator { state: self.state(*state)?, matrix: self.scope.graph.operator(id, what, SPAN)? })
        };
        parts.iter().map(part).collect()
    }

    fn start(&mut self, expression: &Expression) -> Result<ExprId> {
        let (id, dimension) = (self.expression(expression)?, self.plan.dimension);
        let is_column = dimension > 1 && self.scope.graph.shape(id) == Shape { rows: dimension, columns: 1 };
        if is_column { self.scope.graph.outer_square(id, SPAN) } else { Ok(id) }
    }

    fn scalar(&mut self, expression: &Expression, what: &str) -> Result<Operand> {
        let id = self.expression(expression)?;
        Ok(Operand { id: self.scope.graph.require_scalar(id, what, SPAN)?, span: SPAN })
    }

    /// A long sum is deeper than the stack, so this does not recurse.
    fn expression(&mut self, root: &Expression) -> Result<ExprId> {
        let mut pending = vec![(root, false)];
        while let Some((expression, has_operands)) = pending.pop() {
            if has_operands {
                let id = self.outermost(expression)?;
                self.known.insert(expression.address(), id);
            } else if !self.known.contains_key(&expression.address()) {
                pending.push((expression, true));
                pending.extend(expression.operands().iter().rev().map(|operand| (operand, false)));
            }
        }
        Ok(self.known[&root.address()])
    }

    /// Adds an expression whose operands are in the graph.
    fn outermost(&mut self, expression: &Expression) -> Result<ExprId> {
        let link = |ids: Vec<&mut ExprId>| {
            ids.into_iter().zip(expression.operands()).for_each(|(id, operand)| *id = self.known[&operand.address()]);
        };
        match expression.kind().clone() {
            Kind::Op(mut op) => {
                link(op.operands_mut());
                self.operation(op)
            }
            Kind::Function(mut function) => {
                link(vec![function.argument_mut()]);
                self.check_count(function.shape().rows, "the dimension of a coherent state", limits::DIMENSION)?;
                self.scope.graph.add_function(function, SPAN)
            }
        }
    }

    fn operation(&mut self, op: Op) -> Result<ExprId> {
        match op {
            Op::Identity(size) => self.check_count(size, "the size of an identity", limits::DIMENSION)?,
            Op::Matrix(Shape { rows, columns }, _) => {
                self.check_count(rows.min(columns), "the number of rows or columns", limits::DIMENSION)?;
            }
            Op::Ket { dimension, index } if index >= dimension => {
                return Err(self.error(format!("there is no index {index} in dimension {dimension}")));
            }
            Op::Ket { dimension, .. } => self.check_count(dimension, "the dimension of a ket", limits::DIMENSION)?,
            _ => {}
        }
        add(&mut self.scope.graph, op)
    }
}

fn add(graph: &mut Graph<'_>, op: Op) -> Result<ExprId> {
    let require_scalars =
        |what: &str| op.operands().into_iter().try_for_each(|id| graph.require_scalar(id, what, SPAN).map(drop));
    match op {
        Op::Matrix(..) => require_scalars("an entry")?,
        Op::Sqrt(_) | Op::Exp(_) | Op::Cos(_) | Op::Sin(_) | Op::Root { .. } => {
            require_scalars("the argument of a function")?;
        }
        _ => {}
    }
    match op {
        Op::Identity(size) => graph.identity(size, SPAN),
        Op::Ket { dimension, index } => graph.ket(dimension, index, SPAN),
        Op::Matrix(shape, entries) => graph.matrix(shape, entries, SPAN),
        Op::Add(a, b) => Ok(graph.sum(Op::Add, a.into(), b.into(), SPAN)?.id),
        Op::Sub(a, b) => Ok(graph.sum(Op::Sub, a.into(), b.into(), SPAN)?.id),
        Op::Scale(a, b) | Op::Product(a, b) => Ok(graph.product(Op::Product, a.into(), b.into(), SPAN)?.id),
        Op::Kron(a, b) => Ok(graph.product(Op::Kron, a.into(), b.into(), SPAN)?.id),
        Op::Div(a, b) => Ok(graph.quotient(a.into(), b.into(), SPAN)?.id),
        Op::Power(base, exponent) => graph.power(base, exponent, SPAN),
        Op::IntegerPower(base, power) => {
            let exponent = graph.number(&Number::from(power), SPAN)?;
            graph.power(base, exponent, SPAN)
        }
        op => graph.add(op, SPAN),
    }
}
