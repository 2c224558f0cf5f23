//! A plan whose time is bounded: its probability at many ends of the last stage, and a small one to relative accuracy.

use qctmc_spec::Failure;

use crate::checker::chain::Chain;
use crate::checker::evaluate::Real;
use crate::checker::exponential::rare::{self, Course, CourseStage};
use crate::checker::exponential::{self, Readings, Task};
use crate::checker::generator::{Direction, Generator, Slot};
use crate::checker::observable::Origin;
use crate::checker::reduction::{Duration, Fate, Plan, Stage};
use crate::checker::{Options, forward};

/// The stages from which a path can be accepted, with their durations, unless one of them lasts for ever.
pub fn stages(plan: &Plan) -> Option<Vec<(&Stage, f64)>> {
    let useful = plan.stages.iter().take_while(|stage| stage.nodes.iter().any(|node| node.is_useful));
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

/// The accepted probability of a classical chain, computed again if it is small beside its estimate.
pub fn sharpened(chain: &Chain, plan: &Plan, origin: Origin, value: Real, options: &Options) -> Result<Real, Failure> {
    let mut values = [value];
    if let Some(&(_, time)) = stages(plan).unwrap_or_default().last() {
        sharpen(chain, plan, origin, (&mut values, &[time]), options)?;
    }
    Ok(values[0])
}

/// The same for the values at many durations of the last stage.
pub fn sharpen(
    chain: &Chain,
    plan: &Plan,
    origin: Origin,
    (values, times): (&mut [Real], &[f64]),
    options: &Options,
) -> Result<(), Failure> {
    if chain.dimension > 1 || !values.iter().any(|&value| rare::is_vague(value, options.route)) {
        return Ok(());
    }
    let mut course = Course::default();
    // The fates of the coordinates before each stage. Those of the start are numbered by their states.
    let mut fates: Vec<(usize, Fate<usize>)> = plan.entries.iter().copied().enumerate().collect();
    for (stage, time) in stages(plan).unwrap_or_default() {
        let generator = Generator::new(chain, stage, false, &options.budget)?;
        let tally = generator.len() - 1;
        let place = |fate: Fate<usize>| match fate {
            Fate::Next(node) => match generator.slots[node] {
                Slot::Block(block) => Some(block),
                Slot::Tally => Some(tally),
                Slot::Unused => None,
            },
            Fate::Accepted => Some(tally),
            Fate::Lost => None,
        };
        let onward = fates.iter().filter_map(|&(from, fate)| Some((from, place(fate)?)));
        match course.stages.last_mut() {
            Some(before) => before.onward = onward.collect(),
            None => {
                let weights = weights(chain, origin);
                course.start = onward.map(|(from, to)| (to, weights[from].1)).collect();
            }
        }
        let blocks = stage.nodes.iter().zip(&generator.slots).filter_map(|(node, slot)| match slot {
            Slot::Block(block) => Some((*block, node.fate)),
            _ => None,
        });
        fates = blocks.chain([(tally, Fate::Accepted)]).collect();
        course.worth = accepted(&generator, stage);
        let task = Task { generator: &generator, stage, direction: Direction::Forward, gains: &[], is_read: &|_| true };
        course.stages.push(CourseStage::new(&task, time));
    }
    rare::sharpen(values, times, &mut course, options)
}

/// The states in which a classical chain starts, in the order of `Origin::states`, with their probabilities.
pub fn weights(chain: &Chain, origin: Origin) -> Vec<(usize, Real)> {
    let mut weights: Vec<(usize, Real)> = match origin {
        Origin::Start => chain.start_balls.iter().map(|(state, weight)| (*state, weight.get(0, 0).re)).collect(),
        Origin::State(state) => vec![(state, Real::exact(1.0))],
    };
    weights.sort_by_key(|weight| weight.0);
    weights
}
