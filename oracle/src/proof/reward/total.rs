//! The integral of an observable over all time, wherever all that leads to an earning is proven to die out.

use qctmc_spec::Failure;
use rug::Rational;

use super::Earning;
use super::course::{Course, Origin};
use crate::proof::ball::{Ball, Complex, Mag};
use crate::proof::exponential::{Accuracy, Exponential};
use crate::proof::formula::Gap;
use crate::proof::limit::{Limit, Solver};
use crate::proof::model::Superoperator;
use crate::proof::sparse::{Sparse, norm};
use crate::steering::refine::{SOLVERS, seems_regular};
use crate::steering::setting::Setting;

/// The search for a time after which every vector has shrunk ends after so many doublings, or estimated seconds.
const DOUBLINGS: usize = 64;
const DECAY_SECONDS: f64 = 2.0;
/// The bits of that search.
const DECAY_BITS: u32 = 16;

impl Earning {
    /// The readings, if one solve in f64 bounds the expected time.
    pub(super) fn quick_total(&self, setting: &Setting<'_>, origin: Origin<'_>) -> Result<Option<Vec<Ball>>, Failure> {
        let stage = self.stage(setting.oracle, &origin.states(setting), setting.budget())?;
        let course = Course::new(setting, &stage, &[], &self.observable, origin)?.relevant();
        by_solver(setting, &course, Solver::Coarse, None)
    }

    /// The readings, by any of the proofs.
    pub(super) fn thorough_total(
        &self,
        setting: &Setting<'_>,
        origin: Origin<'_>,
    ) -> Result<Option<Vec<Ball>>, Failure> {
        let stage = self.stage(setting.oracle, &origin.states(setting), setting.budget())?;
        let course = Course::new(setting, &stage, &[], &self.observable, origin)?.relevant();
        if let Some(total) = by_solver(setting, &course, Solver::Fine, None)? {
            return Ok(Some(total));
        }
        if let Some(total) = self.by_decay(setting, &course, 0)? {
            return Ok(Some(total));
        }
        // The observable sees only the block outside these subspaces, which evolves by itself. So they may decay.
        let unobserved = setting.field.exact.unobserved(&stage, &self.observable, setting.precision());
        let dampings = dampings(setting, unobserved)?;
        if dampings.iter().all(Option::is_none) {
            return Ok(None);
        }
        let course = Course::new(setting, &stage, &dampings, &self.observable, origin)?.relevant();
        match by_any_solver(setting, &course, None)? {
            Some(total) => Ok(Some(total)),
            None => self.by_decay(setting, &course, 1),
        }
    }

    /// The search for a time is dear. It is not made for a singular generator, nor again where it was in vain.
    fn by_decay(
        &self,
        setting: &Setting<'_>,
        course: &Course<'_>,
        search: usize,
    ) -> Result<Option<Vec<Ball>>, Failure> {
        let (generator, was_in_vain) = (&course.stage.generator, &self.decay_searches_in_vain[search]);
        if was_in_vain.get() || !seems_regular(generator, setting)? {
            return Ok(None);
        }
        let time = decay_time(generator, Accuracy { bits: DECAY_BITS, ..setting.accuracy() }, setting)?;
        was_in_vain.set(time.is_none());
        if time.is_some() { by_any_solver(setting, course, time) } else { Ok(None) }
    }
}

/// For the subspaces that exact algebra has found, if it has.
pub(super) fn dampings(
    setting: &Setting<'_>,
    projectors: Result<Vec<Option<Vec<Complex>>>, Failure>,
) -> Result<Vec<Option<Superoperator>>, Failure> {
    let rate = if setting.oracle.scale.is_zero() { Mag::ONE } else { setting.oracle.scale };
    match projectors {
        Ok(projectors) => Ok(setting.dynamics().dampings(projectors, rate)),
        Err(Failure::GaveUp(_)) => Ok(Vec::new()),
        Err(failure) => Err(failure),
    }
}

pub(super) fn unresolved() -> Gap {
    Gap::Open("the expected time is not bounded at any precision that was tried".into())
}

/// The readings of the integral. Without a `time`, a result also proves that all of the course dies out.
pub(super) fn by_solver(
    setting: &Setting<'_>,
    course: &Course<'_>,
    solver: Solver,
    time: Option<Mag>,
) -> Result<Option<Vec<Ball>>, Failure> {
    let stage = course.stage.transposed();
    let limit = Limit::new(&stage, setting.dimension(), solver, setting.accuracy(), setting.budget())?;
    Ok(limit.integrate(&course.rates, time, &mut setting.meter(limit.cost)?)?.map(|form| course.read(&form)))
}

pub(super) fn by_any_solver(
    setting: &Setting<'_>,
    course: &Course<'_>,
    time: Option<Mag>,
) -> Result<Option<Vec<Ball>>, Failure> {
    SOLVERS.into_iter().find_map(|solver| by_solver(setting, course, solver, time).transpose()).transpose()
}

/// At least half of the integral of the norm of exp(tG) over all time. This serves for coherences, which have no
/// expected time. If exp(TG) has a norm of at most 1/2, that integral is at most KT·(1 + 1/2 + 1/4 + ...).
pub(super) fn decay_time(
    generator: &Sparse<'_>,
    accuracy: Accuracy,
    setting: &Setting<'_>,
) -> Result<Option<Mag>, Failure> {
    let size = generator.size;
    let Some(first) = generator.norm().to_float().to_rational().filter(|norm| !norm.is_zero()) else { return Ok(None) };
    let unit =
        |column: usize| (0..size).map(|row| Ball::enclosing(u8::from(row == column), accuracy.precision)).collect();
    let mut columns: Vec<(Vec<Ball>, Mag)> = Vec::new();
    let (mut elapsed, mut step, mut seconds) = (Rational::new(), first.recip(), 0.0);
    for _ in 0..DOUBLINGS {
        let piece = Exponential::new(generator, &step, None, accuracy);
        seconds += size as f64 * piece.cost.seconds;
        if seconds > DECAY_SECONDS {
            break;
        }
        if columns.is_empty() {
            columns = (0..size).map(|column| (unit(column), Mag::ZERO)).collect();
        }
        for (column, error) in &mut columns {
            *error += accuracy.growth * piece.apply(column, &mut setting.meter(piece.cost)?)?;
        }
        elapsed += &step;
        if columns.iter().all(|(column, error)| norm(column) + *error <= Mag::power_of_two(-1)) {
            return Ok(Some(accuracy.growth * Mag::from_rational(&elapsed)));
        }
        step = elapsed.clone();
    }
    Ok(None)
}
