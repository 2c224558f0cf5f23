//! Carries an effect back through the stages of a plan: the operator E with probability tr(E ρ) for every start ρ.

use qctmc_spec::Failure;

use super::chain::Chain;
use super::generator::{Direction, Generator, Slot};
use super::reduction::{Fate, Plan};
use super::{Options, coordinates, forward};

/// The effects of the plan's start states, one block after another, and their error in the spectral norm.
pub fn effects(chain: &Chain, plan: &Plan, options: &Options) -> Result<(Vec<f64>, f64), Failure> {
    let d = chain.dimension;
    let (mut slots, mut later, mut error) = (Vec::new(), Vec::new(), 0.0);
    let write = |block: &mut [f64], fate: Fate<usize>, slots: &[Slot], later: &[f64]| match fate {
        Fate::Accepted => coordinates::add_identity(block, d, 1.0),
        Fate::Next(node) => match slots[node] {
            Slot::Block(slot) => block.copy_from_slice(&later[slot * d * d..][..d * d]),
            Slot::Tally => coordinates::add_identity(block, d, 1.0),
            Slot::Unused => {}
        },
        Fate::Lost => {}
    };
    for stage in plan.stages.iter().rev() {
        let generator = Generator::new(chain, stage, false, &options.budget)?;
        let mut vector = vec![0.0; generator.len()];
        vector[generator.len() - 1] = 1.0;
        for (node, slot) in stage.nodes.iter().zip(&generator.slots) {
            if let Slot::Block(slot) = slot {
                write(&mut vector[generator.range(*slot)], node.fate, &slots, &later);
            }
        }
        error += forward::evolve(&generator, stage, &mut vector, (Direction::Backward, false), options)?;
        (slots, later) = (generator.slots, vector);
    }
    let mut blocks = vec![0.0; plan.entries.len() * d * d];
    for (block, &entry) in blocks.chunks_mut(d * d).zip(&plan.entries) {
        write(block, entry, &slots, &later);
    }
    Ok((blocks, error))
}
