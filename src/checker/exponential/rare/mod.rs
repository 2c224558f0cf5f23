//! A second evolution of a classical chain, for a value that is small beside the estimate of the first.
//!
//! Uniformisation never subtracts, so its error is relative; but it takes a step for each jump of the fastest state.
//! Where that is too many, the states are rescaled so that the value is no longer small. Each method goes forward for
//! one start, and backward for all starts at once.

mod rescaling;
mod uniformisation;

use qctmc_spec::Failure;

use super::equations::Equations;
use super::{Task, assembly};
use crate::checker::evaluate::Real;
use crate::checker::generator::Slot;
use crate::checker::{Options, Route};

/// A value is computed again if its estimate is above this share of it, so that it spans less than a millionth.
const VAGUE: f64 = 4e-7;
/// No method gets an estimate much below this.
const SMALLEST: f64 = 1e-260;
/// Uniformisation comes first if it takes no longer than this, and last if it takes no longer than that.
const QUICK_SECONDS: f64 = 0.05;
const BEARABLE_SECONDS: f64 = 3.0;

/// Rates are compared with one over the time, which must stay in range.
const TIMES: std::ops::Range<f64> = 1e-290..1e290;

enum Method {
    Rescaling,
    Uniformisation,
}

/// A value that is linear in the probabilities after some stages.
#[derive(Default)]
pub struct Course {
    /// The coordinates of the first stage that are not zero.
    pub start: Vec<(usize, Real)>,
    pub stages: Vec<CourseStage>,
    /// What each coordinate of the last stage is worth in the end: 1 at most, of either sign.
    pub worth: Vec<(usize, Real)>,
}

impl Course {
    pub fn last_time(&self) -> f64 {
        self.stages.last().map_or(0.0, |stage| stage.time)
    }

    /// In the order in which they are tried.
    fn methods(&self, route: Route) -> &'static [Method] {
        match (route, uniformisation::seconds(self)) {
            _ if !self.stages.iter().all(|stage| TIMES.contains(&stage.time)) => &[],
            (Route::Rescaled, _) => &[Method::Rescaling],
            (Route::Uniformised, ..QUICK_SECONDS) => &[Method::Uniformisation],
            (_, ..QUICK_SECONDS) => &[Method::Uniformisation, Method::Rescaling],
            (Route::Automatic, ..BEARABLE_SECONDS) => &[Method::Rescaling, Method::Uniformisation],
            _ => &[Method::Rescaling],
        }
    }
}

pub struct CourseStage {
    equations: Equations,
    /// For the last stage, the times that are asked for take its place.
    time: f64,
    /// The coordinate of the node that was reached first, in which the stage usually begins.
    first: usize,
    /// The coordinates that go on, each with its place in the next stage.
    pub onward: Vec<(usize, usize)>,
}

impl CourseStage {
    /// A jump into a slot goes to `collected` of it.
    pub fn new(task: &Task, time: f64, collected: impl Fn(Slot) -> Slot) -> CourseStage {
        let first = (0..).zip(&task.generator.moving).min_by_key(|(_, node)| node.index).map_or(0, |(block, _)| block);
        CourseStage { equations: assembly::classical(task, collected), time, first, onward: Vec::new() }
    }
}

pub fn is_vague(value: Real, route: Route) -> bool {
    value.radius > (VAGUE * value.mid.abs()).max(SMALLEST) || matches!(route, Route::Rescaled | Route::Uniformised)
}

/// Improves the values that are vague. They belong to these ascending durations of the last stage.
pub fn sharpen(values: &mut [Real], times: &[f64], course: &mut Course, options: &Options) -> Result<(), Failure> {
    let (route, mut count) = (options.route, values.len());
    while let Some(last) = values[..count].iter().rposition(|&value| is_vague(value, route)) {
        let (values, times) = (&mut values[..=last], &times[..=last]);
        let Some(last_stage) = course.stages.last_mut() else { break };
        last_stage.time = times[last];
        if course.start.is_empty() {
            break;
        }
        for method in course.methods(route) {
            let second = match method {
                _ if !is_vague(values[last], route) => break,
                Method::Rescaling => rescaling::values(course, times, values[last].least(), options),
                Method::Uniformisation => uniformisation::values(course, times, &options.budget),
            };
            match second {
                Ok(second) => values.iter_mut().zip(second).for_each(|(value, new)| keep_better(value, new, route)),
                // The first values stand, unless the time has run out.
                Err(_) => options.budget.check_deadline()?,
            }
        }
        // A rescaling suits the times near its own. Those that are much shorter may need another.
        count = times.partition_point(|&time| time < times[last] / 2.0);
    }
    Ok(())
}

/// Improves the values that are vague. Each is that from one coordinate of the first stage, if it has one.
pub fn sharpen_each(
    values: &mut [Real],
    starts: &[Option<usize>],
    course: &Course,
    options: &Options,
) -> Result<(), Failure> {
    for method in course.methods(options.route) {
        let vague =
            values.iter_mut().zip(starts).filter(|(value, _)| !value.is_zero() && is_vague(**value, options.route));
        let vague: Vec<(&mut Real, usize)> = vague.filter_map(|(value, start)| Some((value, (*start)?))).collect();
        let by_coordinate = match method {
            _ if vague.is_empty() => break,
            Method::Rescaling => rescaling::effect(course, &Vec::from_iter(vague.iter().map(|one| one.1)), options),
            Method::Uniformisation => uniformisation::effect(course, &options.budget),
        };
        match by_coordinate {
            Ok(all) => vague.into_iter().for_each(|(value, start)| keep_better(value, all[start], options.route)),
            Err(_) => options.budget.check_deadline()?,
        }
    }
    Ok(())
}

pub fn keep_better(value: &mut Real, second: Real, route: Route) {
    let is_forced = matches!(route, Route::Rescaled | Route::Uniformised);
    if second.radius < value.radius || (is_forced && second.radius.is_finite()) {
        *value = second;
    }
}
