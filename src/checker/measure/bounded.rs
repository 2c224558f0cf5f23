//! A plan whose time is bounded: its probability at many ends of the last stage.

use qctmc_spec::Failure;

use crate::checker::chain::Chain;
use crate::checker::evaluate::Real;
use crate::checker::exponential::{self, Readings, Task};
use crate::checker::generator::{Direction, Generator, Slot};
use crate::checker::reduction::{Duration, Fate, Plan, Stage};
use crate::checker::{Options, forward};

/// The stages from which a path can be accepted, with their durations, unless one of them lasts for ever.
pub fn stages(plan: &Plan) -> Option<Vec<(&Stage, f64)>> {
    let useful = plan.stages.iter().take_while(|stage| stage.is_useful());
    useful.map(|stage| if let Duration::Finite(time) = stage.duration { Some((stage, time)) } else { None }).collect()
}

/// The coordinates whose sum is accepted at the end of a stage.
fn accepted(generator: &Generator, stage: &Stage) -> Vec<(usize, Real)> {
    let blocks = stage.nodes.iter().zip(&generator.slots).filter_map(|(node, slot)| match slot {
        Slot::Block(block) if node.fate == Fate::Accepted => Some(generator.range(*block)),
        _ => None,
    });
    let diagonals = blocks.flat_map(|block| block.step_by(generator.dimension() + 1));
    diagonals.chain([generator.len() - 1]).map(|at| (at, Real::exact(1.0))).collect()
}

/// The accepted part of the model's start, if the stage `last` took each of these ascending times instead of its own.
pub fn at_times(
    chain: &Chain,
    plan: &Plan,
    last: &Stage,
    times: &[f64],
    options: &Options,
) -> Result<Vec<Real>, Failure> {
    let mut values = Vec::new();
    let evolve = |generator: &Generator, stage: &Stage, vector: &mut Vec<f64>| {
        if !std::ptr::eq(stage, last) {
            return forward::evolve(generator, stage, vector, (Direction::Forward, false), options);
        }
        let is_read = forward::read_coordinates(generator, stage, false);
        let task = Task { generator, stage, direction: Direction::Forward, gains: &[], is_read: &is_read };
        let mut readings = Readings::new(times, accepted(generator, stage));
        exponential::evolve(&task, times[times.len() - 1], vector, &mut readings, options)?;
        values = readings.values;
        // The readings have taken all of this stage, so the run returns what was accepted before it.
        vector.fill(0.0);
        Ok(0.0)
    };
    let before = forward::run_by(chain, plan, &chain.start, false, &options.budget, evolve)?;
    Ok(values.into_iter().map(|value| value + before.probability(chain.dimension)).collect())
}
