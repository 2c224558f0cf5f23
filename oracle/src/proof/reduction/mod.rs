//! From a formula to a sequence of time-homogeneous stages. Nothing here knows the entries of the model.
//!
//! A node is a classical state together with what the formula must remember of the path. It carries one block
//! of the partial density operator: that of the paths which are now in the node.

mod builder;
mod cylinder;
mod next;
mod published;
#[cfg(test)]
mod tests;
mod until;

use std::collections::BTreeSet;
use std::sync::OnceLock;

use qctmc_spec::property::Path;
use qctmc_spec::{Budget, Failure, Method, Model, StateSet};
#[cfg(test)]
use qctmc_spec::{Property, Query, property::Measure};
use rug::Rational;

use crate::proof::lists::{Arrows, Lists, spread};
use builder::{Builder, Place};
use until::Until;

/// A set of paths, and how it is measured.
pub(crate) struct Paths {
    pub formula: Path,
    pub method: Method,
}

#[cfg(test)]
impl Paths {
    pub fn of(query: &Query) -> Paths {
        let Some(Measure::Probability(formula)) = Property::from(query).formula.measure() else {
            unreachable!("a query is a single probability")
        };
        Paths { formula, method: query.method }
    }
}

/// For a part of a formula that a later version of the specification adds.
pub(crate) fn unknown_operator() -> Failure {
    Failure::GaveUp("the oracle does not have this operator".into())
}

/// The classical transition graph.
pub(crate) struct Graph {
    /// For each state, the jumps that may fire: the index in the model, and the state entered.
    steps: Lists<(u32, u32)>,
    /// The states of the model's start, and the stage of all that they lead to. Most rewards and shares work on it.
    starts: Vec<usize>,
    reachable: OnceLock<Stage>,
}

impl Graph {
    /// `may_fire` takes the index of a jump, and must be true unless its Lindblad operator is zero.
    pub fn new(model: &Model, may_fire: impl Fn(usize) -> bool) -> Graph {
        let firing = model.jumps.iter().enumerate().filter(|&(index, _)| may_fire(index));
        let steps = firing.map(|(index, jump)| (jump.from, (index as u32, jump.to as u32)));
        let starts = model.initial.iter().map(|block| block.state).collect();
        Graph { steps: Lists::grouped(model.states.len(), steps), starts, reachable: OnceLock::new() }
    }

    fn steps(&self, from: usize, counts_self_jumps: bool) -> impl Iterator<Item = (usize, usize)> {
        let steps = self.steps[from].iter().map(|&(jump, to)| (jump as usize, to as usize));
        steps.filter(move |&(_, to)| counts_self_jumps || to != from)
    }
}

/// A jump of the model that carries its state's block into a node.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Edge {
    jump: u32,
    to: u32,
}

impl Edge {
    pub fn new(jump: usize, to: usize) -> Edge {
        Edge { jump: jump as u32, to: to as u32 }
    }

    /// The index in `Model::jumps`. It is a self-jump only under `Stage::counts_self_jumps`.
    pub fn jump(&self) -> usize {
        self.jump as usize
    }

    /// A node of the same stage.
    pub fn to(&self) -> usize {
        self.to as usize
    }
}

/// A moving node follows its state's Hamiltonian and self-jumps, and is damped by all of its state's jumps. What
/// leaves by a jump that has no edge is lost. A frozen node has no edges and only collects what arrives.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Node {
    pub state: usize,
    pub frozen: bool,
}

/// How long a stage lasts.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Duration {
    /// A time that may be zero.
    Finite(Rational),
    /// For ever. Only frozen nodes have a limit, and only they are carried on, except under `Plan::keeps_survivors`.
    Unbounded,
    /// A positive time, cut into the equal steps of a Riemann sum.
    Sampled { total: Rational, steps: u32 },
}

impl Duration {
    pub fn takes_time(&self) -> bool {
        !matches!(self, Duration::Finite(time) if time.is_zero())
    }
}

/// An instantaneous map, then a time-homogeneous evolution.
#[derive(Clone, Debug)]
pub(crate) struct Stage {
    /// Each pair adds the block of a node of the stage before to a node of this one. Before the first stage stand
    /// the classical states. Only the published method lists a source twice.
    pub entry: Vec<(usize, usize)>,
    pub nodes: Vec<Node>,
    /// For each node.
    pub edges: Lists<Edge>,
    /// Edges that act only at the end of each step of [`Duration::Sampled`], weighted by the step's length.
    pub sampled_edges: Lists<Edge>,
    pub duration: Duration,
    /// Whether a self-jump leaves a node as any other jump does, in place of acting within it.
    pub counts_self_jumps: bool,
}

/// Stages whose nodes can all be reached from the start, and can all contribute to the result.
#[derive(Clone, Debug)]
pub(crate) struct Plan {
    /// At least one. The result is the sum over all nodes of the last: of their blocks by state, or of their traces.
    pub stages: Vec<Stage>,
    /// Whether the last stage is unbounded and its moving nodes count, with the limit of their total trace.
    /// In every other plan the nodes of the last stage are frozen.
    pub keeps_survivors: bool,
}

impl Plan {
    /// The plan for the paths that start in one of `starts` and satisfy the formula.
    pub fn satisfying(graph: &Graph, paths: &Paths, starts: &[usize], budget: &Budget) -> Result<Plan, Failure> {
        let builder = Builder::new(graph, starts, budget);
        match (&paths.formula, paths.method) {
            (Path::Until { phases, target }, Method::Published { steps }) => {
                published::plan(builder, phases, target, steps)
            }
            (Path::Cylinder { states, sojourns }, _) => cylinder::plan(builder, states, sojourns),
            (formula, _) => Plan::by_truth(builder, formula, true),
        }
    }

    /// The plan for the other paths. A cylinder and the published method have none.
    pub fn violating(graph: &Graph, paths: &Paths, starts: &[usize], budget: &Budget) -> Result<Option<Plan>, Failure> {
        match (&paths.formula, paths.method) {
            (Path::Cylinder { .. }, _) | (_, Method::Published { .. }) => Ok(None),
            (formula, _) => Plan::by_truth(Builder::new(graph, starts, budget), formula, false).map(Some),
        }
    }

    /// `G`, `W` and `R` each hold on the paths that fail an until.
    fn by_truth(builder: Builder<'_>, formula: &Path, wanted: bool) -> Result<Plan, Failure> {
        let violation = match formula {
            Path::Until { phases, target } => return Until::new(phases, target).plan(builder, wanted),
            Path::Next { interval, target } => return next::plan(builder, interval, target, wanted),
            Path::Globally { interval, holds } => Until::single(interval, |state| [true, !holds.contains(state)]),
            Path::WeakUntil { holds, interval, target } => Until::single(interval, |state| {
                let (holds, is_pending) = (holds.contains(state), !target.contains(state));
                [holds && is_pending, !holds && is_pending]
            }),
            Path::Release { releases, interval, holds } => {
                Until::single(interval, |state| [!releases.contains(state), !holds.contains(state)])
            }
            _ => return Err(unknown_operator()),
        };
        violation.plan(builder, !wanted)
    }

    #[cfg(test)]
    pub fn new(graph: &Graph, query: &Query, starts: &[usize]) -> Plan {
        Plan::satisfying(graph, &Paths::of(query), starts, &Budget::default()).unwrap()
    }

    /// For a classical chain whose jumps all fire: the starts from which the plan has a value above 0.
    pub fn possible_starts(&self, graph: &Graph) -> BTreeSet<usize> {
        // What cannot reach a jump that is lost counts in full. Frozen nodes are among that.
        let last = self.last_stage();
        let loses = |(node, edges): (&Node, &[Edge])| {
            !node.frozen && edges.len() < graph.steps(node.state, last.counts_self_jumps).count()
        };
        let mut may_lose: Vec<bool> = last.nodes.iter().zip(last.edges.iter()).map(loses).collect();
        last.mark_ancestors(&mut may_lose);
        let mut useful: Vec<usize> = (0..may_lose.len()).filter(|&node| !may_lose[node]).collect();
        for stage in self.stages.iter().rev() {
            let mut marks = vec![false; stage.nodes.len()];
            useful.iter().for_each(|&node| marks[node] = true);
            stage.mark_ancestors(&mut marks);
            useful = stage.entry.iter().filter(|&&(_, to)| marks[to]).map(|&(from, _)| from).collect();
        }
        useful.into_iter().collect()
    }

    /// The plan in which every unbounded stage ends after `time`, and paths that are moving by then do not count.
    pub fn cut_off(&self, time: &Rational) -> Plan {
        let mut stages = self.stages.clone();
        for stage in stages.iter_mut().filter(|stage| stage.duration == Duration::Unbounded) {
            stage.duration = Duration::Finite(time.clone());
        }
        if self.keeps_survivors {
            let frozen = self.last_stage().nodes.iter().enumerate().filter(|(_, node)| node.frozen);
            let (entry, nodes) = frozen.enumerate().map(|(to, (from, node))| ((from, to), *node)).unzip();
            stages.push(Stage::without_edges(entry, nodes, Duration::Finite(Rational::new())));
        }
        Plan { stages, keeps_survivors: false }
    }

    pub fn last_stage(&self) -> &Stage {
        self.stages.last().expect("a plan has a stage")
    }

    pub fn is_bounded(&self) -> bool {
        self.stages.iter().all(|stage| stage.duration != Duration::Unbounded)
    }

    /// The length of all bounded stages together.
    pub fn horizon(&self) -> Rational {
        let times = self.stages.iter().filter_map(|stage| match &stage.duration {
            Duration::Finite(total) | Duration::Sampled { total, .. } => Some(total),
            Duration::Unbounded => None,
        });
        times.sum()
    }

    /// Whether no path contributes, so that the result is exactly 0.
    pub fn is_empty(&self) -> bool {
        self.stages[0].nodes.is_empty()
    }
}

impl Stage {
    pub fn without_edges(entry: Vec<(usize, usize)>, nodes: Vec<Node>, duration: Duration) -> Stage {
        let (edges, sampled_edges) = (Lists::empty(nodes.len()), Lists::empty(nodes.len()));
        Stage { entry, nodes, edges, sampled_edges, duration, counts_self_jumps: false }
    }

    /// The model's own evolution, with one node for each state that can be reached. Those in `stop` are frozen.
    /// The entry lists the starts in their order.
    pub fn of_model(
        graph: &Graph,
        starts: &[usize],
        stop: Option<&StateSet>,
        duration: Duration,
        budget: &Budget,
    ) -> Result<Stage, Failure> {
        let place = |state: usize| {
            Some(if stop.is_some_and(|stop| stop.contains(state)) {
                Place::frozen(state)
            } else {
                Place::moving(state, 0)
            })
        };
        let is_shared = stop.is_none() && starts == graph.starts && duration.takes_time();
        if let Some(reachable) = graph.reachable.get().filter(|_| is_shared) {
            return Ok(Stage { duration, ..reachable.clone() });
        }
        let mut builder = Builder::new(graph, starts, budget);
        builder.stage(duration, |from| place(from.state), |_, state| place(state))?;
        let stage = builder.into_stage();
        if is_shared {
            graph.reachable.get_or_init(|| stage.clone());
        }
        Ok(stage)
    }

    /// An unbounded stage that every jump ends. Its first nodes are those of `states`, in order.
    pub fn until_first_jump(graph: &Graph, states: &[usize], budget: &Budget) -> Result<Stage, Failure> {
        let mut builder = Builder::new(graph, states, budget).counting_self_jumps();
        builder.stage(Duration::Unbounded, Some, |_, state| Some(Place::frozen(state)))?;
        Ok(builder.into_stage())
    }

    /// The edges of a node, sampled or not.
    pub fn all_edges(&self, node: usize) -> impl Iterator<Item = &Edge> {
        self.edges[node].iter().chain(&self.sampled_edges[node])
    }

    /// Where the edges lead.
    pub fn arrows(&self) -> Arrows {
        self.edges.map(|edge| edge.to)
    }

    /// Marks, in addition to the marked nodes, those from which edges lead to one.
    pub fn mark_ancestors(&self, marked: &mut [bool]) {
        spread(marked, self.edges.pairs().chain(self.sampled_edges.pairs()).map(|(from, edge)| (edge.to(), from)));
    }
}
