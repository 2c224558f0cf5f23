//! The model's evolution, an observable and a start, on just the coordinates that matter.

use std::collections::HashMap;

use qctmc_spec::Failure;

use crate::proof::ball::Ball;
use crate::proof::model::{Observable, Superoperator};
use crate::proof::reduction::Stage;
use crate::proof::sparse::{Selection, dot};
use crate::proof::system::{StageSystem, is_diagonal};
use crate::steering::meter::Cost;
use crate::steering::setting::Setting;

/// From where an operator is wanted. Its *readings* are the numbers that come of it.
#[derive(Clone, Copy)]
pub(super) enum Origin<'s> {
    /// From the model's start. There is one reading.
    Initial,
    /// As a linear form in the blocks of these states. Each has d² readings, the weights of its coordinates.
    States(&'s [usize]),
}

impl Origin<'_> {
    pub fn states(self, setting: &Setting<'_>) -> Vec<usize> {
        match self {
            Origin::Initial => setting.oracle.initial_states(),
            Origin::States(states) => states.to_vec(),
        }
    }
}

pub(super) struct Course<'a> {
    pub stage: StageSystem<'a>,
    /// The weights of the coordinates in the observable.
    pub rates: Vec<Ball>,
    /// For [`Origin::Initial`].
    pub start: Option<Vec<Ball>>,
    /// Whether an entry leads from each coordinate to a diagonal one that has been dropped.
    pub leaks: Vec<bool>,
    dimension: usize,
    precision: u32,
}

impl<'a> Course<'a> {
    /// On the coordinates that the origin leads to. The stage must have been made for the origin's states.
    pub fn new(
        setting: &'a Setting<'_>,
        stage: &'a Stage,
        dampings: &'a [Option<Superoperator>],
        observable: &Observable,
        origin: Origin<'_>,
    ) -> Result<Course<'a>, Failure> {
        let (d, start) = (setting.dimension(), start_of(setting, stage, origin));
        let sources: Vec<usize> = match &start {
            // With the two levels of each coherence, which a bound on the expected time needs.
            Some(start) => start.keys().flat_map(|&k| [k].into_iter().chain(levels_of(k, d))).collect(),
            None => stage.entry.iter().flat_map(|&(_, node)| node * d * d..(node + 1) * d * d).collect(),
        };
        let system =
            StageSystem::reachable(stage, setting.dynamics(), dampings, sources.into_iter(), setting.budget())?;
        Course::on(system, setting, observable, start)
    }

    /// On all coordinates of the stage.
    pub fn whole(
        setting: &'a Setting<'_>,
        stage: &'a Stage,
        observable: &Observable,
        origin: Origin<'_>,
    ) -> Result<Course<'a>, Failure> {
        let sources = 0..stage.nodes.len() * setting.dimension().pow(2);
        let system = StageSystem::reachable(stage, setting.dynamics(), &[], sources, setting.budget())?;
        Course::on(system, setting, observable, start_of(setting, stage, origin))
    }

    fn on(
        stage: StageSystem<'a>,
        setting: &Setting<'_>,
        observable: &Observable,
        start: Option<HashMap<usize, Ball>>,
    ) -> Result<Course<'a>, Failure> {
        let (dimension, precision, size) = (setting.dimension(), setting.precision(), stage.coordinates.len());
        setting.meter(Cost::of_balls(4.0 * size as f64, stage.generator.entries.len() as f64, precision))?;
        let place = |coordinate: usize| stage.coordinates.binary_search(&coordinate).ok();
        let mut rates = setting.zeros(size);
        for (index, node) in stage.planned.nodes.iter().enumerate().filter(|(_, node)| !node.frozen) {
            for (c, weight) in setting.dynamics().weights(observable.terms(node.state)) {
                place(index * dimension * dimension + c).into_iter().for_each(|position| rates[position] += &weight);
            }
        }
        let start = start.map(|mut start| {
            stage
                .coordinates
                .iter()
                .map(|coordinate| start.remove(coordinate).unwrap_or(Ball::zero(precision)))
                .collect()
        });
        Ok(Course { stage, rates, start, leaks: vec![false; size], dimension, precision })
    }

    pub fn size(&self) -> usize {
        self.rates.len()
    }

    pub fn is_diagonal(&self, position: usize) -> bool {
        is_diagonal(self.stage.coordinates[position], self.dimension)
    }

    pub fn node(&self, position: usize) -> usize {
        self.stage.coordinates[position] / self.dimension.pow(2)
    }

    /// The coordinate as `state·d² + c`.
    pub fn by_state(&self, position: usize) -> usize {
        let block = self.dimension.pow(2);
        self.stage.planned.nodes[self.node(position)].state * block + self.stage.coordinates[position] % block
    }

    /// On the coordinates that lead to an earning.
    pub fn relevant(self) -> Course<'a> {
        let mut marks: Vec<bool> = self.rates.iter().map(|rate| !rate.is_zero()).collect();
        self.stage.mark_ancestors(&mut marks);
        self.keeping(&marks)
    }

    /// On the coordinates of the marked nodes. No edge may lead to them from the others.
    pub fn of_nodes(self, nodes: &[bool]) -> Course<'a> {
        let marks: Vec<bool> = (0..self.size()).map(|position| nodes[self.node(position)]).collect();
        self.keeping(&marks)
    }

    fn keeping(mut self, marks: &[bool]) -> Course<'a> {
        for entry in self.stage.generator.entries.iter().filter(|entry| !marks[entry.row()]) {
            self.leaks[entry.column()] |= is_diagonal(self.stage.coordinates[entry.row()], self.dimension);
        }
        let selection = Selection::new(marks.iter().copied());
        self.stage.keep(&selection);
        Course {
            rates: pick(&self.rates, &selection.members),
            start: self.start.map(|start| pick(&start, &selection.members)),
            leaks: pick(&self.leaks, &selection.members),
            ..self
        }
    }

    /// The readings of a linear form in the coordinates.
    pub fn read(&self, form: &[Ball]) -> Vec<Ball> {
        if let Some(start) = &self.start {
            return vec![dot(form, start, self.precision)];
        }
        let block = self.dimension.pow(2);
        let weight = |coordinate: usize| match self.stage.coordinates.binary_search(&coordinate) {
            Ok(position) => form[position].clone(),
            Err(_) => Ball::zero(self.precision),
        };
        self.stage.planned.entry.iter().flat_map(|&(_, node)| node * block..(node + 1) * block).map(weight).collect()
    }
}

pub(super) fn pick<T: Clone>(items: &[T], positions: &[usize]) -> Vec<T> {
    positions.iter().map(|&position| items[position].clone()).collect()
}

/// For [`Origin::Initial`], the coordinates `node·d² + c` of the start that are not zero.
fn start_of(setting: &Setting<'_>, stage: &Stage, origin: Origin<'_>) -> Option<HashMap<usize, Ball>> {
    let Origin::Initial = origin else { return None };
    let (block, nodes) = (setting.dimension().pow(2), stage.entry.iter().copied().collect::<HashMap<_, _>>());
    let start = setting.dynamics().start_coordinates().into_iter();
    Some(start.map(|(coordinate, value)| (nodes[&(coordinate / block)] * block + coordinate % block, value)).collect())
}

/// The diagonal coordinates in the row and the column of a coordinate.
fn levels_of(coordinate: usize, d: usize) -> [usize; 2] {
    let within = coordinate % (d * d);
    [within / d, within % d].map(|level| coordinate - within + level * (d + 1))
}
