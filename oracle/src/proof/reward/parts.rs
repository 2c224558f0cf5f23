//! Sorts the coordinates of a course into those that are thought to die out, and closed groups that may last.
//!
//! The generator is block triangular, and its evolution is bounded. So the eigenvalue 0 has no Jordan block, and the
//! dimension of the kernel, the *nullity*, is the sum of those of the diagonal blocks. Here each nullity is bounded
//! from below. Whoever needs it to be exact proves that by inverting a matrix.

use qctmc_spec::Failure;

use super::course::Course;
use crate::proof::ball::{Ball, Complex};
use crate::proof::components::Components;
use crate::proof::lists::Arrows;
use crate::proof::reduction::Stage;
use crate::steering::setting::Setting;

/// Some positions in a course, ascending, with at most the nullity of the generator's block on them.
#[derive(Clone, Default)]
pub(super) struct Block {
    pub members: Vec<usize>,
    pub nullity: usize,
}

impl Block {
    /// Whether the block has a trace, and no entry leads from it to a diagonal coordinate outside. `leaks` marks the
    /// positions from which one does.
    pub fn keeps_trace(&self, course: &Course<'_>, leaks: &[bool]) -> bool {
        self.members.iter().any(|&member| course.is_diagonal(member))
            && !self.members.iter().any(|&member| leaks[member])
    }
}

/// The entries, each as its column and its row.
fn arrows(course: &Course<'_>) -> impl Iterator<Item = (usize, usize)> + Clone {
    course.stage.generator.entries.iter().map(|entry| (entry.column(), entry.row()))
}

fn components(vertices: usize, arrows: impl Iterator<Item = (usize, usize)> + Clone) -> Components {
    Components::new(&Arrows::grouped(vertices, arrows.map(|(from, to)| (from, to as u32))))
}

/// The strongly connected blocks. One that keeps its trace is singular, and so is one that has no entry.
pub(super) fn blocks(course: &Course<'_>) -> Vec<Block> {
    let components = components(course.size(), arrows(course));
    let (mut leaks, mut has_entry) = (course.leaks.clone(), vec![false; components.count]);
    for (from, to) in arrows(course) {
        let is_inside = components.of[from] == components.of[to];
        leaks[from] |= !is_inside && course.is_diagonal(to);
        has_entry[components.of[from]] |= is_inside;
    }
    let block = |(members, has_entry): (Vec<usize>, bool)| {
        let block = Block { members, nullity: 0 };
        Block { nullity: usize::from(!has_entry || block.keeps_trace(course, &leaks)), ..block }
    };
    components.members().into_iter().zip(has_entry).map(block).collect()
}

/// For each node, the dimension of a subspace that the Hamiltonian keeps and in which no jump ever fires. Each of the
/// Hamiltonian's eigenvectors there is a steady state.
pub(super) fn silent_dimensions(setting: &Setting<'_>, stage: &Stage) -> Result<Vec<usize>, Failure> {
    let states: Vec<usize> = stage.nodes.iter().map(|node| node.state).collect();
    let waiting = Stage::until_first_jump(&setting.oracle.graph, &states, setting.budget())?;
    let (d, projectors) = (setting.dimension(), setting.field.exact.dark(&waiting, 64)?);
    let rank = |projector: &Option<Vec<_>>| {
        let mut trace = Ball::zero(64);
        let entries = projector.iter().flatten();
        entries.step_by(d + 1).for_each(|entry: &Complex| trace += &entry.re);
        trace.lower().ceil().to_f64().max(0.0) as usize
    };
    Ok(projectors[..states.len()].iter().map(rank).collect())
}

/// For a course of whole nodes: a block for each class of the classical graph, given at most the nullity of each.
pub(super) fn blocks_of_classes(course: &Course<'_>, classes: &Components, nullities: &[usize]) -> Vec<Block> {
    let mut merged = vec![Block::default(); classes.count];
    for block in blocks(course) {
        let class = &mut merged[classes.of[course.node(block.members[0])]];
        class.members.extend(block.members);
        class.nullity += block.nullity;
    }
    for (class, &nullity) in merged.iter_mut().zip(nullities) {
        class.members.sort_unstable();
        class.nullity = class.nullity.max(nullity);
    }
    merged.retain(|class| !class.members.is_empty());
    merged
}

pub(super) struct Parts {
    /// No entry leads out of a group.
    pub groups: Vec<Block>,
    /// Whether each position is in none of them.
    pub is_passing: Vec<bool>,
}

impl Parts {
    /// The groups hold the singular blocks and all that those lead to, or with `groups_all` everything.
    pub fn new(course: &Course<'_>, blocks: &[Block], groups_all: bool) -> Parts {
        let mut block_of = vec![0; course.size()];
        for (index, block) in blocks.iter().enumerate() {
            block.members.iter().for_each(|&member| block_of[member] = index);
        }
        let mut targets = vec![Vec::new(); blocks.len()];
        for (from, to) in arrows(course).filter(|&(from, to)| block_of[from] != block_of[to]) {
            targets[block_of[from]].push(block_of[to]);
        }
        let mut lasts: Vec<bool> = blocks.iter().map(|block| groups_all || block.nullity > 0).collect();
        let (mut pending, mut links): (Vec<usize>, _) =
            ((0..blocks.len()).filter(|&block| lasts[block]).collect(), Vec::new());
        while let Some(from) = pending.pop() {
            links.extend(targets[from].iter().flat_map(|&to| [(from, to), (to, from)]));
            pending.extend(targets[from].iter().filter(|&&to| !std::mem::replace(&mut lasts[to], true)));
        }
        let group = |linked: Vec<usize>| {
            let mut members: Vec<usize> = linked.iter().flat_map(|&block| &blocks[block].members).copied().collect();
            members.sort_unstable();
            Block { members, nullity: linked.iter().map(|&block| blocks[block].nullity).sum() }
        };
        let linked =
            components(blocks.len(), links.into_iter()).members().into_iter().filter(|linked| lasts[linked[0]]);
        Parts { groups: linked.map(group).collect(), is_passing: block_of.iter().map(|&block| !lasts[block]).collect() }
    }
}
