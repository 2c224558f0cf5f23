//! Explores the reachable nodes stage by stage, and then drops those that cannot contribute.

use std::collections::HashMap;

use qctmc_spec::{Budget, Failure};

use super::{Duration, Edge, Graph, Node, Plan, Stage};
use crate::proof::lists::Lists;

/// About the memory for one node and for one edge.
const NODE_BYTES: f64 = 240.0;
const EDGE_BYTES: f64 = 40.0;
/// So many nodes are explored between two looks at the budget.
const NODES_PER_LOOK: usize = 256;
/// An edge names its node in 32 bits.
const MOST_NODES: usize = 1 << 31;

/// The identity of a node.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Place {
    pub state: usize,
    /// What the formula remembers of the path.
    pub memory: u64,
    pub frozen: bool,
}

impl Place {
    pub fn moving(state: usize, memory: u64) -> Place {
        Place { state, memory, frozen: false }
    }

    pub fn frozen(state: usize) -> Place {
        Place { state, memory: 0, frozen: true }
    }
}

pub(super) struct Builder<'g> {
    graph: &'g Graph,
    budget: &'g Budget,
    bytes: f64,
    counts_self_jumps: bool,
    stages: Vec<Stage>,
    places: Places,
    /// What the next stage starts from, each with the index by which its entry refers to it.
    carried: Vec<(usize, Place)>,
}

impl<'g> Builder<'g> {
    /// The first stage enters from moving places with memory 0.
    pub fn new(graph: &'g Graph, starts: &[usize], budget: &'g Budget) -> Builder<'g> {
        Builder {
            graph,
            budget,
            bytes: 0.0,
            counts_self_jumps: false,
            stages: Vec::new(),
            places: Places::new(graph.steps.len()),
            carried: starts.iter().map(|&state| (state, Place::moving(state, 0))).collect(),
        }
    }

    /// Makes a self-jump a step like any other.
    pub fn counting_self_jumps(self) -> Builder<'g> {
        Builder { counts_self_jumps: true, ..self }
    }

    /// Adds a stage. `enter` says where a carried block goes, and `step` where a jump into a state leads from a
    /// moving place. In a sampled stage, the edges that change the memory of a moving place are the sampled ones.
    pub fn stage<E, S>(
        &mut self,
        duration: Duration,
        enter: impl Fn(Place) -> E,
        step: impl Fn(Place, usize) -> S,
    ) -> Result<(), Failure>
    where
        E: IntoIterator<Item = Place>,
        S: IntoIterator<Item = Place>,
    {
        let places = &mut self.places;
        let mut entry = Vec::new();
        for &(source, place) in &self.carried {
            entry.extend(enter(place).into_iter().map(|to| (source, places.index(to))));
        }
        let takes_time = duration.takes_time();
        let is_sampled = matches!(duration, Duration::Sampled { .. });
        let (mut nodes, mut edges, mut sampled_edges) = (Vec::new(), Lists::empty(0), Lists::empty(0));
        while let Some(&place) = places.list.get(nodes.len()) {
            if takes_time && !place.frozen {
                for (jump, state) in self.graph.steps(place.state, self.counts_self_jumps) {
                    for to in step(place, state) {
                        let sampled = is_sampled && !to.frozen && to.memory != place.memory;
                        if sampled { &mut sampled_edges } else { &mut edges }.push(Edge::new(jump, places.index(to)));
                    }
                }
            }
            edges.close();
            sampled_edges.close();
            self.bytes += NODE_BYTES + EDGE_BYTES * edges[nodes.len()].len() as f64;
            nodes.push(Node { state: place.state, frozen: place.frozen });
            // The sets of phases can be exponentially many, and only exploring them tells.
            if nodes.len() % NODES_PER_LOOK == 0 || nodes.len() == places.list.len() {
                self.budget.admit(self.bytes, 0.0)?;
                if places.list.len() > MOST_NODES {
                    return Err(Failure::Limit("a stage would have more than 2^31 nodes".into()));
                }
            }
        }
        let has_limit = |place: &Place| place.frozen || duration != Duration::Unbounded;
        self.carried = places.take().into_iter().enumerate().filter(|(_, place)| has_limit(place)).collect();
        let counts_self_jumps = self.counts_self_jumps;
        self.stages.push(Stage { entry, nodes, edges, sampled_edges, duration, counts_self_jumps });
        Ok(())
    }

    /// Ends the plan by freezing the places that count.
    pub fn finish(mut self, counts: impl Fn(Place) -> bool) -> Result<Plan, Failure> {
        let freeze = |place: Place| counts(place).then_some(Place::frozen(place.state));
        self.stage(Duration::Finite(0.into()), freeze, |_, _| None)?;
        Ok(Plan { stages: prune(self.stages), keeps_survivors: false })
    }

    /// The stage that was added last, with all of its nodes.
    pub fn into_stage(mut self) -> Stage {
        self.stages.pop().expect("a stage has been added")
    }

    /// Ends the plan with its unbounded stage, in which all nodes count.
    pub fn finish_with_survivors(self) -> Plan {
        Plan { stages: prune(self.stages), keeps_survivors: true }
    }
}

/// The places of one stage, numbered in the order in which they are met.
struct Places {
    list: Vec<Place>,
    /// For each state, its first place. Most states have no other.
    first: Vec<Option<u32>>,
    others: HashMap<Place, usize>,
}

impl Places {
    fn new(states: usize) -> Places {
        Places { list: Vec::new(), first: vec![None; states], others: HashMap::new() }
    }

    fn index(&mut self, place: Place) -> usize {
        let next = self.list.len();
        let first = *self.first[place.state].get_or_insert(next as u32) as usize;
        let is_first = first == next || self.list[first] == place;
        let index = if is_first { first } else { *self.others.entry(place).or_insert(next) };
        if index == next {
            self.list.push(place);
        }
        index
    }

    /// Leaves none.
    fn take(&mut self) -> Vec<Place> {
        self.list.iter().for_each(|place| self.first[place.state] = None);
        self.others.clear();
        std::mem::take(&mut self.list)
    }
}

/// Removes the nodes from which the last stage cannot be reached.
fn prune(mut stages: Vec<Stage>) -> Vec<Stage> {
    for later in (1..stages.len()).rev() {
        let mut useful = vec![false; stages[later - 1].nodes.len()];
        stages[later].entry.iter().for_each(|&(source, _)| useful[source] = true);
        stages[later - 1].mark_ancestors(&mut useful);
        let new_index = retain(&mut stages[later - 1], &useful);
        stages[later].entry.iter_mut().for_each(|(source, _)| *source = new_index[*source]);
    }
    stages
}

/// Keeps the marked nodes, and returns their new indices.
fn retain(stage: &mut Stage, keep: &[bool]) -> Vec<usize> {
    let new_index: Vec<usize> =
        keep.iter().scan(0, |next, &kept| Some(std::mem::replace(next, *next + usize::from(kept)))).collect();
    if !keep.contains(&false) {
        return new_index;
    }
    let mut kept = keep.iter();
    stage.nodes.retain(|_| kept.next() == Some(&true));
    stage.entry.retain_mut(|(_, to)| keep[std::mem::replace(to, new_index[*to])]);
    let renumber = |edge: &Edge| keep[edge.to()].then(|| Edge::new(edge.jump(), new_index[edge.to()]));
    for edges in [&mut stage.edges, &mut stage.sampled_edges] {
        let of_kept_nodes = edges.iter().zip(keep).filter(|&(_, &is_kept)| is_kept);
        *edges = of_kept_nodes.map(|(edges, _)| edges.iter().filter_map(renumber)).collect();
    }
    new_index
}
