//! The nodes of a stage or of a whole plan, and the ways between them. Time plays no part.

use crate::proof::exact::algebra::Matrix;
use crate::proof::exact::field::Complex;
use crate::proof::model::{Observable, Term};
use crate::proof::reduction::{Plan, Stage};

/// The operator on the way from one node to another.
#[derive(Clone, PartialEq)]
pub(super) enum Link {
    /// The block is carried over from the stage before.
    Identity,
    Jump(usize),
    /// The sum of these terms.
    Observable(Vec<Term>),
    Projector(Matrix<Complex>),
}

#[derive(Clone, Default, PartialEq)]
pub(in crate::proof::exact) struct Network {
    /// For each node, the state by which it evolves, if it does.
    pub(super) states: Vec<Option<usize>>,
    pub(super) counts_self_jumps: bool,
    /// For each node, those that lead to it.
    pub(super) sources: Vec<Vec<(usize, Link)>>,
    pub(super) targets: Vec<usize>,
}

impl Network {
    /// The targets are the frozen nodes.
    pub fn of_stage(stage: &Stage) -> Network {
        let mut network = Network::default();
        network.append(stage);
        network.targets = (0..stage.nodes.len()).filter(|&node| stage.nodes[node].frozen).collect();
        network
    }

    /// The observable leads to the target, so what is dark never earns anything.
    pub fn of_observable(stage: &Stage, observable: &Observable) -> Network {
        let mut network = Network::default();
        network.append(stage);
        let link = |node: usize| Link::Observable(observable.terms(stage.nodes[node].state).to_vec());
        network.with_only_target((0..stage.nodes.len()).map(|node| (node, link(node))).collect())
    }

    /// Adds a node with these sources, which takes the place of all targets.
    pub(super) fn with_only_target(mut self, sources: Vec<(usize, Link)>) -> Network {
        self.targets = vec![self.len()];
        self.sources.push(sources);
        self.states.push(None);
        self
    }

    /// The nodes of the first stage come first, and the targets are those of the last.
    pub fn of_plan(plan: &Plan) -> Network {
        let (mut network, mut before) = (Network::default(), None);
        for stage in &plan.stages {
            let first = network.append(stage);
            if let Some(before) = before.replace(first) {
                stage
                    .entry
                    .iter()
                    .for_each(|&(from, to)| network.sources[first + to].push((before + from, Link::Identity)));
            }
        }
        network.targets = (before.unwrap_or(0)..network.states.len()).collect();
        network
    }

    pub fn len(&self) -> usize {
        self.states.len()
    }

    /// Returns the index of the stage's first node.
    fn append(&mut self, stage: &Stage) -> usize {
        let first = self.states.len();
        // The stages of a plan all count self-jumps, or none does.
        self.counts_self_jumps |= stage.counts_self_jumps;
        let takes_time = stage.duration.takes_time();
        self.states.extend(stage.nodes.iter().map(|node| (takes_time && !node.frozen).then_some(node.state)));
        self.sources.resize(self.states.len(), Vec::new());
        for from in (0..stage.nodes.len()).filter(|_| takes_time) {
            for edge in stage.all_edges(from) {
                self.sources[first + edge.to()].push((first + from, Link::Jump(edge.jump())));
            }
        }
        first
    }
}
