//! What the graph alone says of the sign of a value.

use std::cmp::Ordering;

use super::is_graph_decisive;
use crate::checker::chain::Chain;
use crate::checker::estimate::Estimate;
use crate::checker::graph::Graph;
use crate::checker::observable::{Observable, Origin};

/// By state, whether a path leads to a reward that may be positive, and to one that may be negative.
pub struct Signs<'c> {
    chain: &'c Chain<'c>,
    may_gain: Vec<bool>,
    may_lose: Vec<bool>,
}

impl<'c> Signs<'c> {
    /// For a value in which each state that is reached counts with a positive weight.
    pub fn new(chain: &'c Chain, graph: &Graph, reward: &Observable) -> Self {
        let (mut may_gain, mut may_lose) =
            (vec![false; chain.model.states.len()], vec![false; chain.model.states.len()]);
        for (&state, block) in &reward.blocks {
            may_gain[state] = chain.dimension > 1 || !block.number().is_negative();
            may_lose[state] = chain.dimension > 1 || !block.number().is_positive();
        }
        let upstream = |marks: Vec<bool>| graph.leading_to(|state| marks[state]);
        Signs { chain, may_gain: upstream(may_gain), may_lose: upstream(may_lose) }
    }

    /// For the time in some states.
    pub fn of_time_in(chain: &'c Chain, graph: &Graph, counts: impl Fn(usize) -> bool) -> Self {
        Signs { chain, may_gain: graph.leading_to(counts), may_lose: vec![false; chain.model.states.len()] }
    }

    pub fn at(&self, origin: Origin) -> Option<Ordering> {
        let states = origin.states(self.chain);
        let any = |may: &[bool]| states.iter().any(|&state| may[state]);
        match (any(&self.may_gain), any(&self.may_lose)) {
            (false, false) => Some(Ordering::Equal),
            _ if !is_graph_decisive(self.chain, origin) => None,
            (true, false) => Some(Ordering::Greater),
            (false, true) => Some(Ordering::Less),
            (true, true) => None,
        }
    }

    /// A computed value, with what is known of its sign.
    pub fn sharpen(&self, origin: Origin, value: impl Into<Estimate>) -> Estimate {
        value.into().with_sign(self.at(origin))
    }
}
