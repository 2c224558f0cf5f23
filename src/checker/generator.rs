//! The generator of one stage, as a description from which dense matrices and sparse kernels are built.
//!
//! It acts on a vector of d×d blocks in real [`coordinates`]: those of the moving nodes, those of the frozen nodes,
//! and then one number, the tally, that collects accepted probability whose state nobody needs.

use num_complex::Complex64;
use qctmc_spec::{Budget, Failure};

use super::chain::{Chain, Jump};
use super::coordinates;
use super::observable::Block;
use super::reduction::{Fate, Mode, Stage};
use super::rounding::{COMPLEX_PRODUCT, UNDERFLOW, UNIT, largest};
use super::sparse::Sparse;
use super::summation::{ComplexSum, compensated_sum};

/// States evolve forward, and effects backward under the adjoint.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Direction {
    Forward,
    Backward,
}

/// Where a node of the stage is in the vector.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Slot {
    Block(usize),
    Tally,
    Unused,
}

/// A moving node. The bounds are in the norm that the trace norm induces.
#[derive(Clone)]
pub struct MovingNode {
    /// Among the nodes of the stage.
    pub index: usize,
    /// K = -iH - ½ Σ L†L over all jumps from here, so that X changes by K X + X K† between jumps.
    pub drift: Sparse<Complex64>,
    /// A bound on the generator's columns for this block, with moduli in place of all entries.
    pub scale: f64,
    /// The part of `scale` that is due to the terms L X L†, and not to the drift.
    pub jump_scale: f64,
    /// A bound on the error of those columns.
    pub uncertainty: f64,
    /// A bound on the rate at which any state jumps.
    pub decay: f64,
    /// A bound on the frequencies of the Hamiltonian.
    pub spread: f64,
}

/// The block `to` gains `rate` · L X L† from the block `from`, which may be the same.
#[derive(Clone, Copy)]
pub struct Link {
    pub from: usize,
    pub to: usize,
    pub operator: usize,
    pub rate: f64,
}

#[derive(Clone)]
pub struct Generator<'c> {
    pub chain: &'c Chain<'c>,
    /// By node.
    pub slots: Vec<Slot>,
    /// The nodes of the first blocks.
    pub moving: Vec<MovingNode>,
    /// The number of all blocks.
    pub blocks: usize,
    /// By source. No two have the same ends and operator.
    pub links: Vec<Link>,
    /// The tally's row: distinct positions in the vector, and their factors.
    pub flux: Vec<(usize, f64)>,
}

impl<'c> Generator<'c> {
    pub fn new(chain: &'c Chain<'c>, stage: &Stage, keep_states: bool, budget: &Budget) -> Result<Self, Failure> {
        let mut slots = vec![Slot::Unused; stage.nodes.len()];
        let useful = stage.nodes.iter().enumerate().filter(|(_, node)| node.is_useful);
        let frozen = useful.filter(|(_, node)| node.mode == Mode::Frozen);
        let (moving, mut blocks) = (stage.moving_nodes(), 0);
        for (index, node) in moving.iter().map(|&index| (index, &stage.nodes[index])).chain(frozen) {
            let is_tallied = !keep_states && node.mode == Mode::Frozen && node.fate == Fate::Accepted;
            slots[index] = if is_tallied { Slot::Tally } else { Slot::Block(blocks) };
            blocks += usize::from(!is_tallied);
        }
        let mut generator = Generator { chain, slots, moving: Vec::new(), blocks, links: Vec::new(), flux: Vec::new() };
        let mut bytes = 24.0 * generator.len() as f64;
        let mut scratch = (Vec::new(), Vec::new());
        generator.moving.reserve_exact(moving.len());
        for index in moving {
            // Looking at the clock takes longer than a classical node.
            if chain.dimension > 1 || generator.moving.len().is_multiple_of(1024) {
                budget.admit(bytes, 0.0)?;
            }
            bytes += generator.add_node(stage, index, &mut scratch);
        }
        Ok(generator)
    }

    /// Where a path is that comes into the stage with this fate.
    pub fn slot_of(&self, fate: Fate<usize>) -> Slot {
        match fate {
            Fate::Next(node) => self.slots[node],
            Fate::Accepted => Slot::Tally,
            Fate::Lost => Slot::Unused,
        }
    }

    /// All jumps from a moving node, which has this block, each with the place that it enters.
    pub fn jumps<'a>(
        &'a self,
        stage: &'a Stage,
        block: usize,
        node: usize,
    ) -> impl Iterator<Item = (&'c Jump, Slot)> + 'a {
        let state = stage.nodes[node].state;
        let inner = self.chain.self_jumps(state).iter().map(move |jump| (jump, Slot::Block(block)));
        let targets = stage.targets(node).map(|target| target.map_or(Slot::Unused, |node| self.slots[node]));
        inner.chain(self.chain.steps(state).iter().zip(targets))
    }

    /// Returns about the bytes that this took. The two lists are scratch space.
    fn add_node(&mut self, stage: &Stage, index: usize, (linked, tallied): &mut (Vec<Link>, Vec<Jump>)) -> f64 {
        let (chain, state, from) = (self.chain, stage.nodes[index].state, self.moving.len());
        let node = MovingNode::new(chain, state, index);
        self.jumps(stage, from, index).for_each(|(jump, slot)| match slot {
            Slot::Block(to) => linked.push(Link { from, to, operator: jump.operator, rate: jump.rate.mid }),
            Slot::Tally => tallied.push(*jump),
            Slot::Unused => {}
        });
        linked.sort_by_key(|link| (link.to, link.operator));
        for parallel in linked.chunk_by(|a, b| (a.to, a.operator) == (b.to, b.operator)) {
            self.links.push(Link { rate: compensated_sum(parallel.iter().map(|link| link.rate)), ..parallel[0] });
        }
        if !tallied.is_empty() {
            let first = from * self.block_len();
            self.flux.extend(coordinates::of(&intensity(chain, tallied)).map(|(at, factor)| (first + at, factor)));
        }
        linked.clear();
        tallied.clear();
        let entries = node.drift.entries().len() + chain.all_jumps(state).len();
        self.moving.push(node);
        48.0 * entries as f64
    }

    /// Lets the tally gain `factor` · tr(O X) from the block X of a node, where O is the observable.
    pub fn add_flux(&mut self, node: usize, observable: &Block, factor: f64) {
        let entries = self.range(node).zip(&observable.entries).filter(|(_, entry)| **entry != 0.0);
        self.flux.extend(entries.map(|(at, entry)| (at, factor * entry)));
        let (size, underflow) = (factor * observable.norm(), UNDERFLOW * self.block_len() as f64);
        let node = &mut self.moving[node];
        node.scale += size;
        node.jump_scale += size;
        // The series must take the tally for something that moves this fast.
        node.decay += size;
        // The roundings of the factor, of the product with it, and of the stage's duration.
        node.uncertainty += factor * observable.error + 3.0 * UNIT * size + underflow;
    }

    pub fn dimension(&self) -> usize {
        self.chain.dimension
    }

    pub fn block_len(&self) -> usize {
        self.chain.dimension * self.chain.dimension
    }

    /// The length of the vector's part for the moving nodes.
    pub fn moving_len(&self) -> usize {
        self.moving.len() * self.block_len()
    }

    pub fn len(&self) -> usize {
        self.blocks * self.block_len() + 1
    }

    pub fn range(&self, block: usize) -> std::ops::Range<usize> {
        block * self.block_len()..(block + 1) * self.block_len()
    }

    pub fn operator(&self, link: &Link) -> &'c Sparse<Complex64> {
        &self.chain.operators[link.operator].matrix
    }

    pub fn most(&self, bound: impl Fn(&MovingNode) -> f64) -> f64 {
        largest(self.moving.iter().map(bound))
    }

    pub fn require_in_range(&self) -> Result<(), Failure> {
        match self.most(|node| node.scale + node.uncertainty) < 1e305 {
            true => Ok(()),
            false => Err(Failure::GaveUp("the rates of the model are beyond the range of f64".into())),
        }
    }

    /// Whether no block changes, for lack of jumps and Hamiltonians.
    pub fn is_still(&self) -> bool {
        self.moving.iter().all(|node| node.uncertainty == 0.0)
    }

    /// A bound on the norm that evolution in this direction does not increase.
    #[inline(always)]
    pub fn norm(&self, vector: &[f64], direction: Direction) -> f64 {
        let (blocks, tally, d) = (&vector[..vector.len() - 1], vector[vector.len() - 1].abs(), self.dimension());
        match direction {
            Direction::Forward => coordinates::trace_norm(blocks, d) + tally,
            Direction::Backward => {
                largest(blocks.chunks(d * d).map(|block| coordinates::spectral_norm(block, d)).chain([tally]))
            }
        }
    }

    /// A bound on how much a state can still change, in any time.
    pub fn possible_change(&self, state: &[f64]) -> f64 {
        let blocks = self.moving.iter().zip(state.chunks(self.block_len())).filter(|(node, _)| node.uncertainty > 0.0);
        blocks.map(|(_, block)| 2.0 * coordinates::trace_norm(block, self.dimension())).sum()
    }
}

/// Σ rate · L†L over jumps that are sorted by operator.
fn intensity(chain: &Chain, jumps: &[Jump]) -> Sparse<Complex64> {
    if chain.dimension == 1 {
        return Sparse::diagonal(1, compensated_sum(jumps.iter().map(|jump| jump.rate.mid)).into());
    }
    let mut entries = Vec::new();
    for group in jumps.chunk_by(|a, b| a.operator == b.operator) {
        let rate = compensated_sum(group.iter().map(|jump| jump.rate.mid));
        let gram = chain.operators[group[0].operator].gram.entries();
        entries.extend(gram.iter().map(|&(i, j, value)| (i, j, ComplexSum::of(&(value * rate)))));
    }
    Sparse::new(chain.dimension, chain.dimension, entries).map(ComplexSum::value)
}

/// The roundings in an entry of [`intensity`], once it is part of a drift or of the flux.
fn intensity_roundings(d: usize) -> f64 {
    let (sum_of_rates, gram) = (1.0, COMPLEX_PRODUCT + 1.0);
    // The product by the rate, the sum over operators, and the sum with the Hamiltonian or of the two coordinates.
    let combining = 3.0;
    if d == 1 { sum_of_rates } else { sum_of_rates + gram + combining }
}

impl MovingNode {
    fn new(chain: &Chain, state: usize, index: usize) -> MovingNode {
        let d = chain.dimension;
        let (mut jump_scale, mut uncertainty, mut rates) = (0.0, 0.0, 0.0);
        for group in chain.all_jumps(state).chunk_by(|a, b| a.operator == b.operator) {
            let operator = &chain.operators[group[0].operator];
            let rate: f64 = group.iter().map(|jump| jump.rate.mid).sum();
            let rate_radius: f64 = group.iter().map(|jump| jump.rate.radius).sum();
            let (size, most) = (operator.size, operator.size + operator.error);
            jump_scale += rate * size * size;
            uncertainty += 2.0 * (rate_radius * most * most + rate * operator.error * (size + most));
            rates += 1.0 + rate;
        }
        // A jump acts once where it arrives, and as much again in the drift.
        let mut scale = 2.0 * jump_scale;
        uncertainty += intensity_roundings(d) * UNIT * scale;
        let jumping = intensity(chain, chain.all_jumps(state));
        let decay = jumping.eigenvalue_range().1;
        let (mut drift, mut spread) = (jumping.scaled(-0.5), 0.0);
        if let Some(hamiltonian) = chain.hamiltonians[state].map(|index| &chain.operators[index]) {
            let (least, greatest) = hamiltonian.matrix.eigenvalue_range();
            drift = drift.plus(&hamiltonian.matrix.map(|value| Complex64::new(value.im, -value.re)));
            (spread, rates) = (greatest - least, rates + 1.0);
            scale += 2.0 * hamiltonian.size;
            uncertainty += 2.0 * (hamiltonian.error + UNIT * hamiltonian.size);
        }
        // The rounding of the stage's duration, and products that underflowed.
        uncertainty += UNIT * scale + UNDERFLOW * (d * d) as f64 * rates;
        if !drift.entries().iter().all(|entry| entry.2.is_finite()) {
            (scale, uncertainty) = (f64::INFINITY, f64::INFINITY);
        }
        MovingNode { index, drift, scale, jump_scale, uncertainty, decay, spread }
    }
}
