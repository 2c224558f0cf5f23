//! Carries a state through the stages of a plan.

use qctmc_spec::{Budget, Failure};

use super::chain::Chain;
use super::exponential::{self, Readings, Task};
use super::generator::{Direction, Generator, Slot};
use super::mixture::Mixture;
use super::reduction::{Duration, Fate, Plan, Stage};
use super::rounding::UNIT;
use super::{Options, coordinates, limit};

/// Evolves a vector through one stage, and returns the error that this adds. Unless states are kept, only the trace of
/// an accepted block is sure to be right.
pub fn evolve(
    generator: &Generator,
    stage: &Stage,
    vector: &mut Vec<f64>,
    (direction, keep_states): (Direction, bool),
    options: &Options,
) -> Result<f64, Failure> {
    match stage.duration {
        _ if generator.is_still() => Ok(0.0),
        Duration::Finite(time) => {
            let is_read = read_coordinates(generator, stage, keep_states);
            let task = Task { generator, stage, direction, gains: &[], is_read: &is_read };
            exponential::evolve(&task, time, vector, &mut Readings::default(), options)
        }
        Duration::Forever => limit::settle(generator, stage, vector, direction, options),
    }
}

/// Whether a coordinate of the vector is used after the stage.
pub fn read_coordinates(generator: &Generator, stage: &Stage, keep_states: bool) -> impl Fn(usize) -> bool + use<> {
    let (d, mut fates) = (generator.dimension(), vec![Fate::Accepted; generator.blocks + 1]);
    for (node, slot) in stage.nodes.iter().zip(&generator.slots) {
        if let Slot::Block(block) = slot {
            fates[*block] = node.fate;
        }
    }
    move |at| match fates[at / (d * d)] {
        Fate::Next(_) => true,
        Fate::Accepted => keep_states || (at % (d * d)).is_multiple_of(d + 1),
        Fate::Lost => false,
    }
}

/// The accepted part of `start`, whose states the plan was made for.
pub fn run(
    chain: &Chain,
    plan: &Plan,
    start: &Mixture,
    keep_states: bool,
    options: &Options,
) -> Result<Mixture, Failure> {
    let evolve = |generator: &Generator, stage: &Stage, vector: &mut Vec<f64>| {
        evolve(generator, stage, vector, (Direction::Forward, keep_states), options)
    };
    run_by(chain, plan, start, keep_states, &options.budget, evolve)
}

/// The same, with another way to get through a stage.
pub fn run_by(
    chain: &Chain,
    plan: &Plan,
    start: &Mixture,
    keep_states: bool,
    budget: &Budget,
    mut evolve: impl FnMut(&Generator, &Stage, &mut Vec<f64>) -> Result<f64, Failure>,
) -> Result<Mixture, Failure> {
    let d = chain.dimension;
    let mut accepted = Mixture { error: start.error, ..Mixture::default() };
    // The blocks at a boundary: one vector, and for each block its state, its fate and its place in the vector.
    let mut vector: Vec<f64> = start.blocks.values().flatten().copied().collect();
    let mut arrivals: Vec<_> = start.blocks.keys().copied().zip(plan.entries.iter().copied()).zip(0..).collect();
    for stage in plan.stages.iter().map(Some).chain([None]) {
        let stage = stage.filter(|stage| stage.is_useful());
        let generator = stage.map(|stage| Generator::new(chain, stage, keep_states, budget)).transpose()?;
        let mut next = vec![0.0; generator.as_ref().map_or(0, Generator::len)];
        for &((state, fate), place) in &arrivals {
            let block = &vector[place * d * d..][..d * d];
            match (fate, &generator) {
                (Fate::Accepted, _) if keep_states => accepted.add_block(state, block),
                (Fate::Accepted, _) => accepted.tally += coordinates::trace(block, d),
                (Fate::Next(node), Some(generator)) => match generator.slots[node] {
                    Slot::Block(slot) => accepted.error += coordinates::merge(&mut next[generator.range(slot)], block),
                    Slot::Tally => accepted.tally += coordinates::trace(block, d),
                    Slot::Unused => {}
                },
                _ => {}
            }
        }
        // The trace of each tallied block was rounded.
        accepted.error += UNIT * coordinates::trace_norm(&vector, d);
        let (Some(stage), Some(generator)) = (stage, generator) else { break };
        accepted.error += evolve(&generator, stage, &mut next)?;
        accepted.tally += next.pop().unwrap_or(0.0);
        vector = next;
        arrivals.clear();
        for (node, slot) in stage.nodes.iter().zip(&generator.slots) {
            if let Slot::Block(place) = slot {
                arrivals.push(((node.state, node.fate), *place));
            }
        }
    }
    // The roundings of reading off the trace.
    accepted.error += 2.0 * UNIT * accepted.norm(d);
    Ok(accepted)
}
