//! A second evolution of a classical chain, for a value that is small beside the estimate of the first.
//!
//! Uniformisation never subtracts, so its error is relative; but it takes a step for each jump of the fastest state.
//! Where that is too many, the states are rescaled so that the value is no longer small.

mod rescaling;
mod uniformisation;

use qctmc_spec::Failure;

use super::equations::Equations;
use super::{Task, assembly};
use crate::checker::evaluate::Real;
use crate::checker::{Options, Route};

/// A value is computed again if its estimate is above this share of it.
const VAGUE: f64 = 1e-6;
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

/// One stage.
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
    pub fn new(task: &Task, time: f64) -> CourseStage {
        let first = (0..).zip(&task.generator.moving).min_by_key(|(_, node)| node.index).map_or(0, |(block, _)| block);
        CourseStage { equations: assembly::classical(task), time, first, onward: Vec::new() }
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
        if course.start.is_empty() || !course.stages.iter().all(|stage| TIMES.contains(&stage.time)) {
            break;
        }
        let methods: &[Method] = match (route, uniformisation::seconds(course)) {
            (Route::Rescaled, _) => &[Method::Rescaling],
            (Route::Uniformised, ..QUICK_SECONDS) => &[Method::Uniformisation],
            (_, ..QUICK_SECONDS) => &[Method::Uniformisation, Method::Rescaling],
            (Route::Automatic, ..BEARABLE_SECONDS) => &[Method::Rescaling, Method::Uniformisation],
            _ => &[Method::Rescaling],
        };
        for method in methods {
            let second = match method {
                _ if !is_vague(values[last], route) => break,
                Method::Rescaling => rescaling::values(course, times, values[last].least(), options),
                Method::Uniformisation => uniformisation::values(course, times, &options.budget),
            };
            match second {
                Ok(second) => keep_better(values, second, route),
                // The first values stand, unless the time has run out.
                Err(_) => options.budget.check_deadline()?,
            }
        }
        // A rescaling suits the times near its own. Those that are much shorter may need another.
        count = times.partition_point(|&time| time < times[last] / 2.0);
    }
    Ok(())
}

fn keep_better(values: &mut [Real], second: Vec<Real>, route: Route) {
    let is_forced = matches!(route, Route::Rescaled | Route::Uniformised);
    for (value, second) in values.iter_mut().zip(second) {
        if second.radius < value.radius || (is_forced && second.radius.is_finite()) {
            *value = second;
        }
    }
}
