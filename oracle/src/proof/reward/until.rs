//! What is earned until a target, where the classical graph does not tell whether that target is certain.

use std::cmp::Ordering;

use qctmc_spec::property::Path;
use qctmc_spec::{Comparison, Failure, Interval, Method, Number, Phase, StateSet, Threshold};

use super::course::{Course, Origin};
use super::{Earning, total};
use crate::Options;
use crate::proof::ball::Ball;
use crate::proof::formula::{Found, Gap, Range, Value};
use crate::proof::limit::Solver;
use crate::proof::model::Superoperator;
use crate::proof::reduction::{Paths, Stage};
use crate::steering::setting::Setting;

impl Earning {
    pub(super) fn until(&self, setting: &Setting<'_>, target: &StateSet) -> Found<Value> {
        let mut readings = match self.until_all_arrive(setting, Origin::Initial)? {
            Some(readings) => readings,
            None if self.certainty.get_or_init(|| is_certain(setting, target)).clone()? => {
                self.until_certain(setting, Origin::Initial)?
            }
            None => return Ok(Value::Infinite(Ordering::Greater)),
        };
        Ok(Value::within(readings.swap_remove(0), Range::ANY))
    }

    /// The readings, if one solve in f64 proves that all arrives which the origin leads to.
    pub(super) fn until_all_arrive(
        &self,
        setting: &Setting<'_>,
        origin: Origin<'_>,
    ) -> Result<Option<Vec<Ball>>, Failure> {
        let stage = self.stage(setting.oracle, &origin.states(setting), setting.budget())?;
        total::by_solver(setting, &self.moving_course(setting, &stage, &[], origin)?, Solver::Coarse, None)
    }

    /// The readings, for positive starts from which the target is certain.
    ///
    /// What is in a dark subspace never arrives, so such a start never has a part there. Letting those subspaces
    /// decay therefore changes nothing, and then everything dies out.
    pub(super) fn until_certain(&self, setting: &Setting<'_>, origin: Origin<'_>) -> Found<Vec<Ball>> {
        let stage = self.stage(setting.oracle, &origin.states(setting), setting.budget())?;
        let dampings = total::dampings(setting, setting.field.exact.dark(&stage, setting.precision()))?;
        let course = self.moving_course(setting, &stage, &dampings, origin)?;
        total::by_any_solver(setting, &course, None)?.ok_or_else(total::unresolved)
    }

    fn moving_course<'a>(
        &self,
        setting: &'a Setting<'_>,
        stage: &'a Stage,
        dampings: &'a [Option<Superoperator>],
        origin: Origin<'_>,
    ) -> Result<Course<'a>, Failure> {
        let moving: Vec<bool> = stage.nodes.iter().map(|node| !node.frozen).collect();
        Ok(Course::new(setting, stage, dampings, &self.observable, origin)?.of_nodes(&moving))
    }
}

/// The verdict of `P>=1 [ F target ]`. It is true only for a start that is proven positive.
fn is_certain(setting: &Setting<'_>, target: &StateSet) -> Found<bool> {
    let options = Options { state: false, exact: false, digits: 10, ..setting.options.clone() };
    let threshold = Threshold { comparison: Comparison::GreaterOrEqual, bound: whole(1) };
    let paths = reaching(target, setting.dynamics().model.states.len());
    match setting.oracle.answer_paths(&paths, Some(threshold), &options)?.verdict.expect("a threshold has a verdict") {
        Ok(true) if !setting.oracle.is_start_positive && !setting.field.exact.is_start_positive() => {
            Err(Gap::Open("a part of the state may never arrive, and the start is not proven positive".into()))
        }
        Ok(is_certain) => Ok(is_certain),
        Err(reason) => Err(Gap::Open(format!("it is undecided whether the target has the probability 1: {reason}"))),
    }
}

/// `F target`, in a model of so many states.
pub(crate) fn reaching(target: &StateSet, states: usize) -> Paths {
    eventually(
        Interval { lower: whole(0), lower_closed: true, upper: None, upper_closed: false },
        target.clone(),
        states,
    )
}

/// `F=time true`, whose final state is the state at that time.
pub(crate) fn instant(time: &Number, states: usize) -> Paths {
    let interval = Interval { lower: time.clone(), lower_closed: true, upper: Some(time.clone()), upper_closed: true };
    eventually(interval, (0..states).map(|_| true).collect(), states)
}

fn eventually(interval: Interval, target: StateSet, states: usize) -> Paths {
    let phases = vec![Phase { holds: (0..states).map(|_| true).collect(), interval }];
    Paths { formula: Path::Until { phases, target }, method: Method::Definition }
}

fn whole(number: u8) -> Number {
    number.to_string().parse().expect("digits are a number")
}
