//! The editable description of a model.

use std::collections::BTreeMap;

use super::{Expression, lower};
use crate::{Diagnostic, Model, Operand, StateOperator};

/// A model under construction. States are referred to by their index in `states`.
///
/// As in a file, a scalar where an operator is wanted is that multiple of the identity.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct ModelPlan {
    /// The dimension of the quantum state; 1 for a classical chain.
    pub dimension: usize,
    /// The distinct names of the classical states.
    pub states: Vec<String>,
    /// Each label with its states.
    pub labels: BTreeMap<String, Vec<usize>>,
    /// States with their Hamiltonians, at most one each.
    pub hamiltonians: Vec<(usize, Expression)>,
    /// The jumps.
    pub jumps: Vec<JumpPlan>,
    /// States with their parts of the start, at most one each. Above dimension 1, a column `v` is `v * dag(v)`.
    pub initial: Vec<(usize, Expression)>,
    /// The rewards, with distinct names. One that only jumps earn need not be listed.
    pub rewards: Vec<RewardPlan>,
}

/// A jump under construction.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct JumpPlan {
    /// The state that it leaves.
    pub from: usize,
    /// The state that it enters.
    pub to: usize,
    /// The operator, unless it is the identity.
    pub operator: Option<Expression>,
    /// The rate, unless it is 1.
    pub rate: Option<Expression>,
    /// Distinct names of rewards, each with the scalar that is earned at such a jump.
    pub rewards: Vec<(String, Expression)>,
}

/// What a reward earns in states.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct RewardPlan {
    /// The name.
    pub name: String,
    /// States with their observables. Those of one state add.
    pub states: Vec<(usize, Expression)>,
}

impl ModelPlan {
    /// A model with these states and nothing else. It needs a start before it can be built.
    pub fn new(dimension: usize, states: impl IntoIterator<Item = impl Into<String>>) -> ModelPlan {
        let (labels, hamiltonians, jumps, initial, rewards) = Default::default();
        let states = states.into_iter().map(Into::into).collect();
        ModelPlan { dimension, states, labels, hamiltonians, jumps, initial, rewards }
    }

    /// The model, after the checks of shapes and [limits](crate::limits) that a file gets. `name` stands for the file
    /// in messages.
    pub fn build(&self, name: &str) -> Result<Model, Diagnostic> {
        lower::model(self, name)
    }
}

impl JumpPlan {
    /// A jump at rate 1 that leaves the quantum state as it is.
    pub fn new(from: usize, to: usize) -> JumpPlan {
        JumpPlan { from, to, operator: None, rate: None, rewards: Vec::new() }
    }

    /// The same with this operator.
    pub fn operator(self, operator: impl Into<Expression>) -> JumpPlan {
        JumpPlan { operator: Some(operator.into()), ..self }
    }

    /// The same at this rate.
    pub fn rate(self, rate: impl Into<Expression>) -> JumpPlan {
        JumpPlan { rate: Some(rate.into()), ..self }
    }

    /// The same, earning this much of a reward too.
    pub fn earning(mut self, reward: impl Into<String>, amount: impl Into<Expression>) -> JumpPlan {
        self.rewards.push((reward.into(), amount.into()));
        self
    }
}

impl RewardPlan {
    /// A reward with these observables in these states.
    pub fn new(name: impl Into<String>, states: impl IntoIterator<Item = (usize, Expression)>) -> RewardPlan {
        RewardPlan { name: name.into(), states: states.into_iter().collect() }
    }
}

/// The plan that builds this model again. Every Hamiltonian, operator, observable and start in it is a square matrix.
impl From<&Model> for ModelPlan {
    fn from(model: &Model) -> ModelPlan {
        let expressions = Expression::of_nodes(&model.nodes, &model.functions);
        let expression = |operand: Operand| expressions[operand.id.index()].clone();
        let unless_default = |operand: Operand| (!model.is_unit(operand.id)).then(|| expression(operand));
        let per_state = |parts: &[StateOperator]| -> Vec<(usize, Expression)> {
            parts.iter().map(|part| (part.state, expression(part.matrix))).collect()
        };
        let jumps = model.jumps.iter().map(|jump| JumpPlan {
            operator: unless_default(jump.operator),
            rate: unless_default(jump.rate),
            ..JumpPlan::new(jump.from, jump.to)
        });
        let mut jumps: Vec<JumpPlan> = jumps.collect();
        for reward in &model.rewards {
            for &(jump, amount) in &reward.jumps {
                jumps[jump].rewards.push((reward.name.clone(), expression(amount)));
            }
        }
        let rewards = model.rewards.iter().map(|reward| RewardPlan::new(&reward.name, per_state(&reward.states)));
        ModelPlan {
            dimension: model.dimension,
            states: model.states.clone(),
            labels: model.labels.clone(),
            hamiltonians: per_state(&model.hamiltonians),
            jumps,
            initial: per_state(&model.initial),
            rewards: rewards.collect(),
        }
    }
}
