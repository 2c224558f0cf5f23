//! The value of a bounded plan as a linear form of the evolution in its last stage that takes time.
//!
//! An until ends with instants that only select and merge nodes. The stage before them can be read at any earlier
//! time, which gives the value for an interval that ends so much earlier.

use qctmc_spec::{Budget, Failure};
use rug::Rational;

use super::ball::{Ball, Mag};
use super::evolution::{Evolution, Outcome, gather};
use super::exponential::{Accuracy, Survey};
use super::limit::Solver;
use super::model::Dynamics;
use super::reduction::{Duration, Plan, Stage};
use super::system::{Dampings, Purpose, StageSystem, System, is_diagonal};
use crate::steering::computation::Choices;
use crate::steering::importance;
use crate::steering::meter::Meter;

/// The length of the last stage that takes time, if the plan is bounded and that stage is no Riemann sum.
pub(crate) fn last_duration(plan: &Plan) -> Option<&Rational> {
    match &plan.stages.iter().rfind(|stage| !is_instant(stage))?.duration {
        Duration::Finite(time) if plan.is_bounded() => Some(time),
        _ => None,
    }
}

fn is_instant(stage: &Stage) -> bool {
    matches!(&stage.duration, Duration::Finite(time) if time.is_zero())
}

/// For a plan that has a [`last_duration`].
pub(crate) struct Horizon<'a> {
    stage: StageSystem<'a>,
    form: Vec<Ball>,
    /// The vector with which that stage begins.
    start: Outcome,
    accuracy: Accuracy,
    budget: &'a Budget,
}

impl<'a> Horizon<'a> {
    /// Evolves the model's start up to the last stage that takes time.
    pub fn new(
        plan: &'a Plan,
        dynamics: &'a Dynamics<'_>,
        choices: Choices,
        budget: &'a Budget,
    ) -> Result<Self, Failure> {
        static UNDAMPED: std::sync::LazyLock<Dampings> = std::sync::LazyLock::new(Dampings::new);
        let (precision, start) = (dynamics.precision(), dynamics.start_coordinates());
        let support: Vec<usize> = start.iter().map(|&(coordinate, _)| coordinate).collect();
        let mut system = System::new(plan, dynamics, &UNDAMPED, Purpose::Trace(&support), budget)?;
        let accuracy = system.accuracy(choices.bits, precision, choices.route);

        // The trace at the end, carried back through the instants.
        let mut stage = system.stages.pop().expect("a plan has a stage");
        let counts = |&coordinate: &usize| Ball::enclosing(u8::from(is_diagonal(coordinate, system.dimension)), 2);
        let mut form: Vec<Ball> = stage.coordinates.iter().map(counts).collect();
        while is_instant(stage.planned) {
            let before = system.stages.pop().expect("the plan has a stage that takes time");
            form = gather(&form, stage.entry.iter().map(|&(from, to)| (to, from)), before.generator.size, precision);
            stage = before;
        }

        let value = |input: &usize| start[support.partition_point(|coordinate| coordinate < input)].1.clone();
        let before = Evolution::new(&system, accuracy, Solver::Coarse, budget)?;
        let mut start = before.run(system.inputs.iter().map(value).collect(), budget)?.expect("the plan is bounded");
        start.vector = gather(&start.vector, stage.entry.iter().copied(), stage.generator.size, precision);
        Ok(Horizon { stage, form, start, accuracy, budget })
    }

    /// The values if that stage lasts for each of these times. They ascend, and are above 0.
    pub fn values(&self, times: &[Rational]) -> Result<Vec<Ball>, Failure> {
        let survey = Survey::new(&self.stage.generator, &self.form, times, self.accuracy);
        survey.read(&self.start.vector, self.start.error, &mut Meter::admit(survey.cost, self.budget)?)
    }

    /// The same for a classical model by the definition, with errors that are relative to the last value. Also returns
    /// the estimated seconds that it took. `None` if no weights for that are found within the patience.
    pub fn tilted_values(&self, times: &[Rational], patience: f64) -> Result<Option<(Vec<Ball>, f64)>, Failure> {
        let Horizon { stage, accuracy, budget, .. } = self;
        // An error of the earlier stages is an absolute one.
        if !self.start.error.is_zero() || accuracy.growth > Mag::ONE {
            return Ok(None);
        }
        let (last, limits) = (&times[times.len() - 1], (accuracy.precision, patience));
        let Some(tilt) = importance::tilt(&stage.generator, (&self.start.vector, &self.form), last, limits, budget)?
        else {
            return Ok(None);
        };
        let (generator, form) = (tilt.generator(&stage.generator), tilt.form(&self.form));
        let survey = Survey::new(&generator, &form, times, *accuracy);
        let mut meter = Meter::admit(survey.cost, budget)?;
        let readings = survey.read(&tilt.vector(&self.start.vector), Mag::ZERO, &mut meter)?;
        let restore = |(reading, time): (&Ball, &Rational)| reading * &tilt.factor(time, accuracy.precision);
        Ok(Some((readings.iter().zip(times).map(restore).collect(), meter.estimate())))
    }
}
