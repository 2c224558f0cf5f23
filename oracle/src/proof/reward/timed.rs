//! An observable at a time, and its integral up to a time.

use qctmc_spec::Failure;
use rug::Rational;

use super::course::{Course, Origin};
use super::{Earning, Horizon};
use crate::proof::ball::{Ball, Mag};
use crate::proof::evolution::{Evolution, Outcome};
use crate::proof::exponential::Survey;
use crate::proof::limit::Solver;
use crate::proof::sparse::{Entry, Sparse, dot, largest, norm};
use crate::proof::system::{StageSystem, System};
use crate::steering::computation::fit_to_budget;
use crate::steering::effort::Effort;
use crate::steering::setting::Setting;

/// The readings at the end of the course's stage.
pub(super) fn at(setting: &Setting<'_>, course: &Course<'_>) -> Result<Vec<Ball>, Failure> {
    readings(setting, course, course.stage.clone(), &course.rates, false)
}

/// The readings of the integral over the course's stage, which lasts for the time T.
///
/// One more coordinate a has a' = o·x/(mT), where m is at least every weight of o, and all coordinates decay at the
/// rate 1/T. Then a(T) is the integral divided by e·m·T. After the time s, the norm of a vector has grown by at most
/// K·exp(-s/T)·(1 + s/T) <= K. So this evolution has the same growth K as the model's own.
pub(super) fn up_to(setting: &Setting<'_>, course: &Course<'_>, time: &Rational) -> Result<Vec<Ball>, Failure> {
    let (size, precision) = (course.size(), setting.precision());
    if time.is_zero() || size == 0 {
        return Ok(course.read(&setting.zeros(size)));
    }
    let account = Account::new(&course.rates, time, precision);
    let stage = StageSystem { generator: account.added_to(&course.stage.generator), ..course.stage.clone() };
    let mut form = setting.zeros(size);
    form.push(&account.unit * &Ball::one(precision).exp());
    readings(setting, course, stage, &form, true)
}

impl Earning {
    /// The values from the model's start, with each of these times in place of that of a bounded horizon. They ascend,
    /// are above 0, and end with that time T. At an earlier time t, the integral is e^(t/T)·m·T·a(t).
    pub fn at_times(&self, setting: &Setting<'_>, times: &[Rational]) -> Result<Vec<Ball>, Failure> {
        let stage = self.stage(setting.oracle, &Origin::Initial.states(setting), setting.budget())?;
        let course = Course::new(setting, &stage, &[], &self.observable, Origin::Initial)?.relevant();
        let Some(start) = course.start.as_ref().filter(|start| !start.is_empty()) else {
            return Ok(setting.zeros(times.len()));
        };
        let read = |generator: &Sparse<'_>, form: &[Ball], start: &[Ball]| {
            let survey = Survey::new(generator, form, times, setting.accuracy());
            survey.read(start, Mag::ZERO, &mut setting.meter(survey.cost)?)
        };
        let Horizon::UpTo(whole) = &self.horizon else { return read(&course.stage.generator, &course.rates, start) };
        let account = Account::new(&course.rates, whole, setting.precision());
        let form = [setting.zeros(start.len()), vec![account.unit.clone()]].concat();
        let readings =
            read(&account.added_to(&course.stage.generator), &form, &[start.clone(), setting.zeros(1)].concat())?;
        let undecayed = |time: &Rational| Ball::enclosing(&Rational::from(time / whole), setting.precision()).exp();
        Ok(readings.iter().zip(times).map(|(reading, time)| reading * &undecayed(time)).collect())
    }
}

/// The entries for the coordinate that collects an integral.
pub(super) struct Account {
    /// mT.
    unit: Ball,
    inflows: Vec<Ball>,
    decay: Ball,
}

impl Account {
    pub fn new(rates: &[Ball], time: &Rational, precision: u32) -> Account {
        let unit = &Ball::new(largest(rates).to_float(), Mag::ZERO) * &Ball::enclosing(time, precision);
        let decay = Ball::enclosing(&-time.clone().recip(), precision);
        Account { inflows: rates.iter().map(|rate| rate / &unit).collect(), unit, decay }
    }

    pub fn added_to<'a>(&'a self, generator: &Sparse<'a>) -> Sparse<'a> {
        let (size, mut entries) = (generator.size, generator.entries.clone());
        let earning = self.inflows.iter().enumerate().filter(|(_, inflow)| !inflow.is_zero());
        entries.extend(earning.map(|(column, inflow)| Entry::new(size, column, inflow)));
        Sparse { size: size + 1, entries }.plus_diagonal(&self.decay)
    }
}

/// Of a form at the end of a stage, whose first coordinates are those of the course. `is_collected` tells whether
/// the form reads just a sink.
fn readings(
    setting: &Setting<'_>,
    course: &Course<'_>,
    stage: StageSystem<'_>,
    form: &[Ball],
    is_collected: bool,
) -> Result<Vec<Ball>, Failure> {
    let mut system = System::of_stage(stage, setting.dimension());
    let Some(start) = &course.start else {
        system.transpose();
        let Outcome { vector, error, .. } = evolve(setting, &system, form.to_vec(), false)?;
        return Ok(course.read(&vector.into_iter().map(|entry| entry.widened(error)).collect::<Vec<_>>()));
    };
    let start = [start.clone(), setting.zeros(form.len() - start.len())].concat();
    let end = evolve(setting, &system, start, is_collected)?;
    Ok(vec![dot(form, &end.vector, setting.precision()).widened(largest(form) * end.error)])
}

fn evolve(
    setting: &Setting<'_>,
    system: &System<'_>,
    vector: Vec<Ball>,
    is_collected: bool,
) -> Result<Outcome, Failure> {
    let (route, budget, size) = (setting.effort.route, setting.budget(), norm(&vector));
    let accuracy = system.accuracy(setting.effort.bits, setting.precision(), route);
    let mut evolution = Evolution::new(system, accuracy, Solver::Coarse, budget)?;
    evolution.may_be_repeated = is_collected && setting.effort == Effort::first(setting.options);
    setting.clock.check(evolution.cost().seconds)?;
    let refusal = fit_to_budget(&mut evolution, route, budget)?;
    setting.clock.spend(evolution.cost().seconds)?;
    let outcome = evolution.run(vector, budget)?.expect("only an unbounded stage needs a solver");
    match refusal {
        Some(refusal) if outcome.error >= size.shifted(-1) => return Err(refusal),
        refusal => drop(setting.clock.shortened.replace(refusal)),
    }
    Ok(outcome)
}
