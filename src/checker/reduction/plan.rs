//! The product of a chain with a monitor of its paths, as stages in each of which nothing depends on time.

use std::collections::HashMap;

use qctmc_spec::{Budget, Failure};

use crate::checker::chain::Chain;
use crate::checker::evaluate::Real;
use crate::checker::graph::flood;
use crate::checker::lists::Lists;

/// How long a stage lasts.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Duration {
    /// A positive time, rounded to the nearest f64.
    Finite(f64),
    Forever,
}

/// What a monitor remembers of a path.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Mode {
    /// The path goes on. The number is the monitor's own.
    Moving(u64),
    /// The path is frozen until the stage ends.
    Frozen,
}

impl Mode {
    /// The mode in which every path arrives at the first boundary.
    pub const START: Mode = Mode::Moving(1);
}

/// What becomes of a path at a boundary: `T` is its mode, or its node, in the next stage.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Fate<T> {
    Next(T),
    Accepted,
    Lost,
}

/// Which paths of a plan a probability is that of.
#[derive(Clone, Copy, PartialEq)]
pub enum Counted {
    Accepted,
    Lost,
}

impl Counted {
    pub fn fate(self) -> Fate<usize> {
        if self == Counted::Accepted { Fate::Accepted } else { Fate::Lost }
    }

    /// 1 if a path with this fate is counted, and otherwise 0. One that goes on is taken to be lost later.
    pub fn worth(self, fate: Fate<usize>) -> Real {
        Real::exact(u8::from((fate == Fate::Accepted) == (self == Counted::Accepted)).into())
    }
}

/// A deterministic automaton that reads a path. Boundary k comes just before stage k, and one follows the last stage.
pub trait Monitor {
    fn durations(&self) -> Vec<Duration>;
    fn cross(&self, boundary: usize, state: usize, mode: Mode) -> Fate<Mode>;
    /// The mode after a step to the state `to`; `None` if the path is lost.
    fn step(&self, stage: usize, memory: u64, to: usize) -> Option<Mode>;
}

pub struct Node {
    pub state: usize,
    pub mode: Mode,
    /// What happens at the end of the stage.
    pub fate: Fate<usize>,
    /// Whether any sequence of steps leads from here to acceptance.
    pub is_useful: bool,
    /// This node's part of `Stage::targets`.
    steps: std::ops::Range<usize>,
}

pub struct Stage {
    pub duration: Duration,
    pub nodes: Vec<Node>,
    targets: Vec<u32>,
}

/// In place of a node.
const NONE: u32 = u32::MAX;

/// The reachable part of the product.
pub struct Plan {
    /// The fate of each start state at time 0.
    pub entries: Vec<Fate<usize>>,
    pub stages: Vec<Stage>,
}

/// Whether some path is accepted, and whether some path is lost. In a classical chain each of these then has a
/// positive probability.
#[derive(Clone, Copy, Default)]
pub struct Prospect {
    pub may_succeed: bool,
    pub may_fail: bool,
}

impl Prospect {
    /// The same, where it is a success to be counted.
    pub fn of(self, counted: Counted) -> Prospect {
        match counted {
            Counted::Accepted => self,
            Counted::Lost => Prospect { may_succeed: self.may_fail, may_fail: self.may_succeed },
        }
    }

    pub fn or(self, other: Prospect) -> Prospect {
        Prospect { may_succeed: self.may_succeed || other.may_succeed, may_fail: self.may_fail || other.may_fail }
    }
}

/// With the index that finds it, and its share of a generator.
const BYTES_PER_NODE: f64 = 300.0;
const BYTES_PER_STEP: f64 = 24.0;

impl Plan {
    pub fn new(chain: &Chain, monitor: &impl Monitor, starts: &[usize], budget: &Budget) -> Result<Plan, Failure> {
        let mut found = Found::new(chain);
        let entries = starts.iter().map(|&state| found.admit(state, monitor.cross(0, state, Mode::START))).collect();
        let (mut stages, mut bytes) = (Vec::new(), 0.0);
        for (index, duration) in monitor.durations().into_iter().enumerate() {
            let mut next = Found::new(chain);
            let mut stage = Stage { duration, nodes: Vec::new(), targets: Vec::new() };
            while let Some(&(state, mode)) = found.keys.get(stage.nodes.len()) {
                let first = stage.targets.len();
                if let Mode::Moving(memory) = mode {
                    stage.targets.extend(
                        chain.successors(state).map(|to| {
                            monitor.step(index, memory, to).map_or(NONE, |mode| found.index(to, mode) as u32)
                        }),
                    );
                }
                let fate = next.admit(state, monitor.cross(index + 1, state, mode));
                stage.nodes.push(Node { state, mode, fate, is_useful: false, steps: first..stage.targets.len() });
                // The sets of phases can be exponentially many, and only exploring tells.
                bytes += BYTES_PER_NODE + BYTES_PER_STEP * (stage.targets.len() - first) as f64;
                if stage.nodes.len().is_multiple_of(4096) {
                    budget.admit(bytes, 0.0)?;
                }
            }
            stages.push(stage);
            found = next;
        }
        let mut later: &[Node] = &[];
        for stage in stages.iter_mut().rev() {
            stage.mark_useful(later);
            later = &stage.nodes;
        }
        Ok(Plan { entries, stages })
    }

    /// By start state.
    pub fn prospects(&self) -> Vec<Prospect> {
        prospects(&self.stages, &self.entries)
    }
}

/// Of paths that have these fates, and then go through these last stages of a plan.
pub fn prospects(stages: &[Stage], entries: &[Fate<usize>]) -> Vec<Prospect> {
    let may_fail = stages.iter().rev().fold(Vec::new(), |later, stage| stage.may_fail(&later));
    let prospect = |entry: &Fate<usize>| match *entry {
        Fate::Next(node) => Prospect { may_succeed: stages[0].nodes[node].is_useful, may_fail: may_fail[node] },
        fate => Prospect { may_succeed: fate == Fate::Accepted, may_fail: fate == Fate::Lost },
    };
    entries.iter().map(prospect).collect()
}

impl Stage {
    /// Whether any path in it can still be accepted.
    pub fn is_useful(&self) -> bool {
        self.nodes.iter().any(|node| node.is_useful)
    }

    /// The node that each of `Chain::steps` leads to; nothing for a frozen node.
    pub fn targets(&self, node: usize) -> impl Iterator<Item = Option<usize>> + Clone + '_ {
        self.targets[self.nodes[node].steps.clone()].iter().map(|&target| (target != NONE).then_some(target as usize))
    }

    /// The nodes that move and can be accepted, in the order of their blocks.
    ///
    /// For a finite time that is the order of the states, in which the moves of a chain's components are regular. The
    /// sweeps of an unbounded stage do better in the order of discovery.
    pub fn moving_nodes(&self) -> Vec<usize> {
        let moves = |&node: &usize| self.nodes[node].is_useful && self.nodes[node].mode != Mode::Frozen;
        let mut nodes: Vec<usize> = (0..self.nodes.len()).filter(moves).collect();
        if self.duration != Duration::Forever {
            nodes.sort_by_cached_key(|&node| (self.nodes[node].mode, self.nodes[node].state));
        }
        nodes
    }

    fn mark_useful(&mut self, later: &[Node]) {
        let useful = self.leading_to(|node| match self.nodes[node].fate {
            Fate::Next(next) => later[next].is_useful,
            fate => fate == Fate::Accepted,
        });
        self.nodes.iter_mut().zip(useful).for_each(|(node, is_useful)| node.is_useful = is_useful);
    }

    /// By node, whether some path from it is lost. `later` says that of the next stage.
    fn may_fail(&self, later: &[bool]) -> Vec<bool> {
        self.leading_to(|index| {
            let node = &self.nodes[index];
            // Given all time, almost no path stays among nodes that could still accept it.
            let can_end_here = self.duration != Duration::Forever || node.mode == Mode::Frozen;
            let ends_badly = match node.fate {
                Fate::Next(next) => later[next],
                fate => fate == Fate::Lost,
            };
            !node.is_useful || (can_end_here && ends_badly) || self.targets(index).any(|target| target.is_none())
        })
    }

    /// By node, whether any sequence of steps leads from it to a goal.
    fn leading_to(&self, is_goal: impl Fn(usize) -> bool) -> Vec<bool> {
        let mut leads: Vec<bool> = (0..self.nodes.len()).map(is_goal).collect();
        if !leads.contains(&true) {
            return leads;
        }
        let steps_into = |node: usize, marks: &[bool]| self.targets(node).flatten().any(|target| marks[target]);
        // One pass against the order of discovery finds most, so that few steps need to be turned round.
        for node in (0..leads.len()).rev() {
            leads[node] = leads[node] || steps_into(node, &leads);
        }
        let rest: Vec<usize> = (0..leads.len()).filter(|&node| !leads[node]).collect();
        let turned = |&node: &usize| self.targets(node).flatten().map(move |target| (target, node as u32));
        let sources = Lists::grouped(leads.len(), rest.iter().flat_map(turned));
        let missed: Vec<usize> = rest.into_iter().filter(|&node| steps_into(node, &leads)).collect();
        flood(missed, &mut leads, |node| sources.indices(node));
        leads
    }
}

/// The nodes of a stage, numbered as they are found.
struct Found {
    keys: Vec<(usize, Mode)>,
    /// By state, its first node. Most states have no other.
    firsts: Vec<u32>,
    others: HashMap<(usize, Mode), usize>,
}

impl Found {
    fn new(chain: &Chain) -> Found {
        Found { keys: Vec::new(), firsts: vec![NONE; chain.model.states.len()], others: HashMap::new() }
    }

    fn index(&mut self, state: usize, mode: Mode) -> usize {
        let next = self.keys.len();
        let index = match self.firsts[state] {
            NONE => {
                self.firsts[state] = next as u32;
                next
            }
            first if self.keys[first as usize].1 == mode => first as usize,
            _ => *self.others.entry((state, mode)).or_insert(next),
        };
        if index == next {
            self.keys.push((state, mode));
        }
        index
    }

    fn admit(&mut self, state: usize, fate: Fate<Mode>) -> Fate<usize> {
        match fate {
            Fate::Next(mode) => Fate::Next(self.index(state, mode)),
            Fate::Accepted => Fate::Accepted,
            Fate::Lost => Fate::Lost,
        }
    }
}
