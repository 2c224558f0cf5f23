//! The probability of a formula in a classical chain, computed again where it is small beside its estimate.
//!
//! Nothing may be subtracted for that. So where the plan is that of the formula's complement, its lost paths are counted.
//! Finite stages in a row are one [`Course`], an unbounded stage has its own methods, and each ends in the values of
//! the stages that follow it.

use qctmc_spec::Failure;

use super::unbounded;
use crate::checker::Options;
use crate::checker::chain::Chain;
use crate::checker::evaluate::Real;
use crate::checker::exponential::Task;
use crate::checker::exponential::rare::{self, Course, CourseStage};
use crate::checker::generator::{Direction, Generator, Slot};
use crate::checker::observable::Origin;
use crate::checker::reduction::{Counted, Duration, Fate, Mode, Plan, Stage};

/// Improves the values from an origin. They belong to these durations of the last finite stage, or else to its own.
pub fn sharpen(
    chain: &Chain,
    (plan, counted): (&Plan, Counted),
    origin: Origin,
    (values, times): (&mut [Real], Option<&[f64]>),
    options: &Options,
) -> Result<(), Failure> {
    if !may_improve(chain, values, options) {
        return Ok(());
    }
    let (paths, weights) = (Paths { chain, counted, options }, weights(chain, origin));
    if let Some((mut course, entries)) = paths.course(&plan.stages, &plan.entries)? {
        course.start = entries.into_iter().zip(weights).filter_map(|(at, (_, weight))| Some((at?, weight))).collect();
        let own_time = [course.last_time()];
        return rare::sharpen(values, times.unwrap_or(&own_time), &mut course, options);
    }
    if let ([value], Some(each)) = (values, paths.in_unbounded(&plan.stages, &plan.entries)?) {
        let second: Real = each.into_iter().zip(weights).map(|(value, (_, weight))| value * weight).sum();
        rare::keep_better(value, second, options.route);
    }
    Ok(())
}

/// Improves the values from all starts of the plan at once.
pub fn sharpen_each(
    chain: &Chain,
    (plan, counted): (&Plan, Counted),
    values: &mut [Real],
    options: &Options,
) -> Result<(), Failure> {
    if !may_improve(chain, values, options) {
        return Ok(());
    }
    Paths { chain, counted, options }.improve(&plan.stages, &plan.entries, values)
}

fn may_improve(chain: &Chain, values: &[Real], options: &Options) -> bool {
    chain.dimension == 1 && values.iter().any(|&value| rare::is_vague(value, options.route))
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

/// For each of some fates, the coordinate in the first stage of a course that it leads to.
type Entries = Vec<Option<usize>>;

/// The paths that count. Each method takes the last stages of a plan, and the fates of paths just before those.
struct Paths<'a> {
    chain: &'a Chain<'a>,
    counted: Counted,
    options: &'a Options,
}

impl Paths<'_> {
    /// By fate, the probability of being counted. `None` unless all are known.
    fn values(&self, stages: &[Stage], fates: &[Fate<usize>]) -> Result<Option<Vec<Real>>, Failure> {
        let is_open = |fate: Fate<usize>| matches!(fate, Fate::Next(node) if stages[0].nodes[node].is_useful);
        let so_far = |&fate: &Fate<usize>| if is_open(fate) { Real::UNKNOWN } else { self.counted.worth(fate) };
        let mut values: Vec<Real> = fates.iter().map(so_far).collect();
        self.improve(stages, fates, &mut values)?;
        Ok(values.iter().all(|value| value.radius.is_finite()).then_some(values))
    }

    fn improve(&self, stages: &[Stage], fates: &[Fate<usize>], values: &mut [Real]) -> Result<(), Failure> {
        if let Some((course, entries)) = self.course(stages, fates)? {
            return rare::sharpen_each(values, &entries, &course, self.options);
        }
        let found = self.in_unbounded(stages, fates)?.into_iter().flatten();
        values.iter_mut().zip(found).for_each(|(value, found)| rare::keep_better(value, found, self.options.route));
        Ok(())
    }

    /// The values if the first stage is unbounded, and they can be found.
    fn in_unbounded(&self, stages: &[Stage], fates: &[Fate<usize>]) -> Result<Option<Vec<Real>>, Failure> {
        let Some(stage) = stages.first().filter(|stage| stage.duration == Duration::Forever && stage.is_useful())
        else {
            return Ok(None);
        };
        let ends = stage.nodes.iter().map(|node| if node.mode == Mode::Frozen { node.fate } else { Fate::Lost });
        let Some(by_node) = self.values(&stages[1..], &Vec::from_iter(ends))? else { return Ok(None) };
        let found =
            unbounded::by_entry(self.chain, (stages, fates), self.counted, &|node| by_node[node], self.options)?;
        Ok(found.map(|found| found.into_iter().map(|(value, _)| value).collect()))
    }

    /// The first stages as a course without a start, as far as they are finite. `None` if there is no such stage, or
    /// the values after them are not known.
    fn course(&self, stages: &[Stage], fates: &[Fate<usize>]) -> Result<Option<(Course, Entries)>, Failure> {
        // The tally of a course has the paths that count.
        let collected = |slot: Slot| match (slot, self.counted) {
            (Slot::Tally, Counted::Lost) => Slot::Unused,
            (Slot::Unused, Counted::Lost) => Slot::Tally,
            _ => slot,
        };
        // The fates are those of the coordinates of the stage before.
        let (mut course, mut entries, mut fates) = (Course::default(), Vec::new(), fates.to_vec());
        for stage in stages.iter().take_while(|stage| stage.is_useful()) {
            let Duration::Finite(time) = stage.duration else { break };
            let generator = &Generator::new(self.chain, stage, false, &self.options.budget)?;
            let onward = fates.iter().map(|&fate| match collected(generator.slot_of(fate)) {
                Slot::Block(block) => Some(block),
                Slot::Tally => Some(generator.len() - 1),
                Slot::Unused => None,
            });
            match course.stages.last_mut() {
                Some(before) => before.onward.extend((0..).zip(onward).filter_map(|(from, to)| Some((from, to?)))),
                None => entries.extend(onward),
            }
            fates = vec![self.counted.fate(); generator.len()];
            for (node, slot) in stage.nodes.iter().zip(&generator.slots) {
                if let Slot::Block(block) = *slot {
                    fates[block] = node.fate;
                }
            }
            let task = Task { generator, stage, direction: Direction::Forward, gains: &[], is_read: &|_| true };
            course.stages.push(CourseStage::new(&task, time, collected));
        }
        if course.stages.is_empty() {
            return Ok(None);
        }
        let Some(worths) = self.values(&stages[course.stages.len()..], &fates)? else { return Ok(None) };
        course.worth = (0..).zip(worths).filter(|(_, worth)| !worth.is_zero()).collect();
        Ok(Some((course, entries)))
    }
}
