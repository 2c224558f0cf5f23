//! A set of classical states as a stage of its own. A path that leaves it is lost.

use std::collections::HashMap;

use qctmc_spec::{Budget, Failure};

use super::chain::{Chain, Jump};
use super::generator::Generator;
use super::mixture::Mixture;
use super::observable::{Block, Observable};
use super::reduction::{Duration, Fate, Mode, Monitor, Plan, Stage};

pub struct Region<'c> {
    /// By node.
    pub states: Vec<usize>,
    pub generator: Generator<'c>,
    pub stage: Stage,
}

impl<'c> Region<'c> {
    pub fn new(chain: &'c Chain, states: Vec<usize>, budget: &Budget) -> Result<Self, Failure> {
        let mut open = Within(vec![false; chain.model.states.len()]);
        states.iter().for_each(|&state| open.0[state] = true);
        let stage = Plan::new(chain, &open, &states, budget)?.stages.remove(0);
        let generator = Generator::new(chain, &stage, true, budget)?;
        generator.require_in_range()?;
        Ok(Region { states, generator, stage })
    }

    /// All jumps from a node, each with the node that it enters if it stays in the region.
    pub fn jumps(&self, node: usize) -> impl Iterator<Item = (&'c Jump, Option<usize>)> + '_ {
        let (chain, state) = (self.generator.chain, self.states[node]);
        let inner = chain.self_jumps(state).iter().map(move |jump| (jump, Some(node)));
        inner.chain(chain.steps(state).iter().zip(self.stage.targets(node)))
    }

    /// By state.
    pub fn nodes(&self) -> HashMap<usize, usize> {
        self.states.iter().copied().zip(0..).collect()
    }

    /// An observable's blocks, by node.
    pub fn blocks_of(&self, observable: &Observable) -> Vec<Block> {
        self.states.iter().map(|&state| observable.block(state, self.generator.dimension())).collect()
    }

    /// The generator's vector for the part of a mixture that is in the region.
    pub fn vector_of(&self, mixture: &Mixture) -> Vec<f64> {
        let mut vector = vec![0.0; self.generator.len()];
        for (node, state) in self.states.iter().enumerate() {
            if let Some(block) = mixture.blocks.get(state) {
                vector[self.generator.range(node)].copy_from_slice(block);
            }
        }
        vector
    }

    pub fn mixture_of(&self, vector: &[f64], error: f64) -> Mixture {
        let blocks = vector.chunks_exact(self.generator.block_len()).map(<[f64]>::to_vec);
        Mixture { blocks: self.states.iter().copied().zip(blocks).collect(), error, ..Mixture::default() }
    }

    /// The observable that has these blocks, by node.
    pub fn observable(&self, blocks: impl IntoIterator<Item = Block>) -> Observable {
        self.states.iter().copied().zip(blocks).collect()
    }
}

/// Keeps the paths that step into these states only. How long its one stage lasts is left to those who use it.
struct Within(Vec<bool>);

impl Monitor for Within {
    fn durations(&self) -> Vec<Duration> {
        vec![Duration::Forever]
    }

    fn cross(&self, boundary: usize, _: usize, mode: Mode) -> Fate<Mode> {
        if boundary == 0 { Fate::Next(mode) } else { Fate::Accepted }
    }

    fn step(&self, _: usize, _: u64, to: usize) -> Option<Mode> {
        self.0[to].then_some(Mode::START)
    }
}
