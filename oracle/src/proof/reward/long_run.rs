//! The long-run average E of exp(tG), applied to the start or to an observable.
//!
//! As EG = 0, the start x may be replaced by x + Gy. With y chosen to cancel x outside the closed groups, what is left
//! there is an error, which E enlarges by at most the growth K. Each group then evolves by itself.

use std::collections::BTreeMap;

use qctmc_spec::Failure;

use super::course::{Course, Origin, pick};
use super::inverse::Inverse;
use super::parts::{self, Block, Parts};
use super::{Earning, gain, projector};
use crate::proof::ball::{Ball, Mag};
use crate::proof::components::Components;
use crate::proof::formula::{Found, Gap};
use crate::proof::limit::{Limit, Solver};
use crate::proof::model::Observable;
use crate::proof::reduction::Stage;
use crate::proof::sparse::{Selection, Sparse, dot, largest};
use crate::proof::system::StageSystem;
use crate::steering::meter::Cost;
use crate::steering::refine::{SOLVERS, seems_complete};
use crate::steering::setting::Setting;

/// `None` if the parts miss something that lasts, or the precision is too low to tell.
type Attempted<T> = Result<Option<T>, Failure>;

impl Earning {
    /// The readings of the long-run average of an observable.
    pub(super) fn average(
        &self,
        setting: &Setting<'_>,
        observable: &Observable,
        origin: Origin<'_>,
    ) -> Found<Vec<Ball>> {
        self.with_parts(setting, Some(observable), origin, |course, parts| match &course.start {
            Some(start) => value(setting, course, parts, start),
            None => Ok(form(setting, course, parts)?.map(|form| course.read(&form))),
        })
    }

    /// The long-run average of the state: the states that have a coordinate, each with all of its coordinates.
    pub fn average_state(&self, setting: &Setting<'_>) -> Found<BTreeMap<usize, Vec<Ball>>> {
        self.with_parts(setting, None, Origin::Initial, |course, parts| {
            let Some(vector) = state(setting, course, parts)? else { return Ok(None) };
            let (block, mut blocks) = (setting.dimension().pow(2), BTreeMap::new());
            let coordinates = (course.stage.planned.nodes.len() * block) as f64;
            setting.meter(Cost::of_balls(5.0 * coordinates, 5.0 * coordinates, setting.precision()))?;
            for (position, value) in vector.into_iter().enumerate() {
                let coordinate = course.by_state(position);
                blocks.entry(coordinate / block).or_insert_with(|| setting.zeros(block))[coordinate % block] = value;
            }
            Ok(Some(blocks))
        })
    }

    /// Makes an attempt with ever better bounds on the nullities: from the pattern of the entries, from the
    /// operators of each class, and from exact elimination. Without an observable, all coordinates matter.
    fn with_parts<T>(
        &self,
        setting: &Setting<'_>,
        observable: Option<&Observable>,
        origin: Origin<'_>,
        attempt: impl Fn(&Course<'_>, &Parts) -> Attempted<T>,
    ) -> Found<T> {
        let stage = self.stage(setting.oracle, &origin.states(setting), setting.budget())?;
        let is_quantum = setting.dimension() > 1;
        // A form is extended to passing coordinates by their expected time, which coherences do not have.
        let groups_all = is_quantum && matches!(origin, Origin::States(_));
        let attempt = |course: &Course<'_>, blocks: &[Block]| attempt(course, &Parts::new(course, blocks, groups_all));

        let course = Course::new(setting, &stage, &[], observable.unwrap_or(&self.observable), origin)?;
        let course = if observable.is_some() { course.relevant() } else { course };
        let mut blocks = parts::blocks(&course);
        if let Some(found) = attempt(&course, &blocks)? {
            return Ok(found);
        }
        if setting.oracle.dynamics.is_plain_chain() {
            return Err(unresolved(None));
        }

        let classes = Components::new(&stage.arrows());
        let nullities = self.class_nullities(setting, &stage, &classes)?;
        if nullities.iter().any(|&nullity| nullity > 0) {
            let whole = Course::whole(setting, &stage, observable.unwrap_or(&self.observable), origin)?;
            let mut nodes = vec![observable.is_none(); stage.nodes.len()];
            (0..whole.size()).for_each(|position| nodes[whole.node(position)] |= !whole.rates[position].is_zero());
            stage.mark_ancestors(&mut nodes);
            let whole = whole.of_nodes(&nodes);
            if let Some(found) = attempt(&whole, &parts::blocks_of_classes(&whole, &classes, &nullities))? {
                return Ok(found);
            }
        }

        let obstacle = tolerating(self.raise_nullities(setting, &course, &mut blocks))?.err();
        let found = if obstacle.is_none() { attempt(&course, &blocks)? } else { None };
        found.ok_or_else(|| unresolved(obstacle))
    }

    /// At most the nullity of each class of the classical graph: by its subspaces without jumps, and if it is closed
    /// by its symmetries.
    pub(super) fn class_nullities(
        &self,
        setting: &Setting<'_>,
        stage: &Stage,
        classes: &Components,
    ) -> Result<Vec<usize>, Failure> {
        let silent = tolerating(parts::silent_dimensions(setting, stage))?.unwrap_or(vec![0; stage.nodes.len()]);
        let (mut known, mut nullities) = (self.symmetries.borrow_mut(), Vec::new());
        for (nodes, is_closed) in classes.members().into_iter().zip(classes.closed(&stage.arrows())) {
            let states: Vec<usize> = nodes.iter().map(|&node| stage.nodes[node].state).collect();
            let steady: usize = nodes.iter().map(|&node| silent[node]).sum();
            // Where no jump ever fires, the symmetries take an elimination as hard as that of the generator.
            if is_closed && steady < setting.dimension() && !known.contains_key(&states) {
                known.insert(states.clone(), tolerating(setting.field.exact.symmetries(&states))?.unwrap_or(1));
            }
            nullities.push(steady.max(known.get(&states).copied().unwrap_or(0)));
        }
        Ok(nullities)
    }

    /// Asks exact algebra about the blocks that seem to have a larger kernel than is known.
    fn raise_nullities(&self, setting: &Setting<'_>, course: &Course<'_>, blocks: &mut [Block]) -> Result<(), Failure> {
        let key = |block: &Block| block.members.iter().map(|&member| course.by_state(member)).collect::<Vec<_>>();
        let (matrices, mut known) = (matrices_of(course, blocks), self.nullities.borrow_mut());
        let mut doubtful = Vec::new();
        for (block, matrix) in blocks.iter_mut().zip(matrices) {
            if !seems_complete(&matrix, block.nullity, setting)? {
                doubtful.push(block);
            }
        }
        let new: Vec<&Block> =
            doubtful.iter().map(|block| &**block).filter(|block| !known.contains_key(&key(block))).collect();
        if !new.is_empty() {
            let coordinates: Vec<_> = new.iter().map(|block| pick(&course.stage.coordinates, &block.members)).collect();
            let nullities = setting.field.exact.nullities(course.stage.planned, &coordinates);
            for (index, block) in new.iter().enumerate() {
                known.insert(key(block), nullities.as_ref().map(|nullities| nullities[index]).map_err(Failure::clone));
            }
        }
        for block in doubtful {
            let nullity = known[&key(block)].clone()?;
            if nullity < block.nullity {
                let details = format_args!("a kernel has {nullity} dimensions, and at least {}", block.nullity);
                return Err(Failure::contradiction(details));
            }
            block.nullity = nullity;
        }
        Ok(())
    }
}

/// The inner failure is one of exact algebra, after which another way may be tried.
fn tolerating<T>(outcome: Result<T, Failure>) -> Result<Result<T, Failure>, Failure> {
    match outcome {
        Err(failure @ Failure::GaveUp(_)) if !failure.is_contradiction() => Ok(Err(failure)),
        outcome => outcome.map(Ok),
    }
}

fn unresolved(obstacle: Option<Failure>) -> Gap {
    Gap::Open(match obstacle {
        Some(obstacle) => {
            format!("the long run is not resolved: there may be more steady states than are proven, and {obstacle}")
        }
        None => "the long run is not resolved at any precision that was tried".into(),
    })
}

fn matrices_of<'a>(course: &Course<'a>, blocks: &[Block]) -> Vec<Sparse<'a>> {
    course.stage.generator.blocks(&blocks.iter().map(|block| &block.members[..]).collect::<Vec<_>>())
}

/// The one reading o·Ex.
pub(super) fn value(setting: &Setting<'_>, course: &Course<'_>, parts: &Parts, start: &[Ball]) -> Attempted<Vec<Ball>> {
    let Some((settled, error)) = settle(setting, course, parts, start)? else { return Ok(None) };
    if parts.groups.is_empty() && is_regular(setting, course)? {
        return Ok(Some(setting.zeros(1)));
    }
    let Some(form) = lasting_form(setting, course, parts)? else { return Ok(None) };
    let value = dot(&form, &settled, setting.precision());
    Ok(Some(vec![value.widened(error * largest(&course.rates))]))
}

/// Ex.
pub(super) fn state(setting: &Setting<'_>, course: &Course<'_>, parts: &Parts) -> Attempted<Vec<Ball>> {
    let start = course.start.as_ref().expect("a state has a start");
    let Some((mut vector, error)) = settle(setting, course, parts, start)? else { return Ok(None) };
    let is_plain_chain = setting.oracle.dynamics.is_plain_chain();
    for (group, matrix) in parts.groups.iter().zip(matrices_of(course, &parts.groups)) {
        let part = pick(&vector, &group.members);
        let steady = match group.nullity {
            nullity if nullity == matrix.size => Some(part),
            _ if is_plain_chain => projector::project_classically(setting, &matrix, &part)?,
            nullity => projector::project(setting, &matrix, nullity, &part)?,
        };
        let Some(steady) = steady else { return Ok(None) };
        group.members.iter().zip(steady).for_each(|(&member, value)| vector[member] = value);
    }
    Ok(Some(vector.into_iter().map(|entry| entry.widened(error)).collect()))
}

/// o·E. It is conserved, so it extends from the groups as the form of an unbounded stage does from the frozen nodes.
fn form(setting: &Setting<'_>, course: &Course<'_>, parts: &Parts) -> Attempted<Vec<Ball>> {
    let Some(lasting) = lasting_form(setting, course, parts)? else { return Ok(None) };
    if !parts.is_passing.contains(&true) {
        return Ok(Some(lasting));
    }
    let stage = course.stage.transposed();
    for solver in SOLVERS {
        let (limit, mut form) = (passing_limit(setting, &stage, parts, solver)?, lasting.clone());
        if let Some(error) =
            limit.apply_transposed(&mut form, &mut setting.meter(limit.cost)?)?.filter(|e| e.is_finite())
        {
            return Ok(Some(form.into_iter().map(|weight| weight.widened(error)).collect()));
        }
    }
    Ok(None)
}

/// A vector on the groups, and at least the norm by which its long-run average differs from that of the start.
fn settle(setting: &Setting<'_>, course: &Course<'_>, parts: &Parts, start: &[Ball]) -> Attempted<(Vec<Ball>, Mag)> {
    for solver in SOLVERS {
        let (limit, mut vector) = (passing_limit(setting, &course.stage, parts, solver)?, start.to_vec());
        let left = limit.apply(&mut vector, &mut setting.meter(limit.cost)?)?;
        if let Some(left) = left.filter(|&left| setting.is_resolved(left, Mag::ONE)) {
            return Ok(Some((vector, setting.accuracy().growth * left)));
        }
    }
    Ok(None)
}

fn passing_limit<'a>(
    setting: &Setting<'_>,
    stage: &'a StageSystem<'a>,
    parts: &Parts,
    solver: Solver,
) -> Result<Limit<'a>, Failure> {
    let passing = Selection::new(parts.is_passing.iter().copied());
    Limit::among(stage, passing, setting.dimension(), solver, setting.accuracy(), setting.budget())
}

/// o·E on the groups, and 0 on the other coordinates.
fn lasting_form(setting: &Setting<'_>, course: &Course<'_>, parts: &Parts) -> Attempted<Vec<Ball>> {
    let mut form = setting.zeros(course.size());
    for (group, mut matrix) in parts.groups.iter().zip(matrices_of(course, &parts.groups)) {
        matrix.transpose();
        let rates = pick(&course.rates, &group.members);
        let trace: Vec<bool> = group.members.iter().map(|&member| course.is_diagonal(member)).collect();
        let mut average = (group.nullity == matrix.size).then(|| rates.clone());
        if average.is_none() && group.keeps_trace(course, &course.leaks) {
            average = gain::uniform_average(setting, &matrix, &rates, &trace)?;
        }
        if average.is_none() && setting.dimension() > 1 {
            average = projector::project(setting, &matrix, group.nullity, &rates)?;
        }
        let Some(average) = average else { return Ok(None) };
        group.members.iter().zip(average).for_each(|(&member, weight)| form[member] = weight);
    }
    Ok(Some(form))
}

/// Whether the generator is proven to have no kernel, so that E is exactly 0.
fn is_regular(setting: &Setting<'_>, course: &Course<'_>) -> Result<bool, Failure> {
    let stage = course.stage.transposed();
    let limit = Limit::new(&stage, setting.dimension(), Solver::Coarse, setting.accuracy(), setting.budget())?;
    Ok(limit.is_transient(&mut setting.meter(limit.cost)?)?
        || Inverse::new(&course.stage.generator, setting)?.is_some())
}
