//! A plan as a chain of real linear maps, on just the coordinates that matter.
//!
//! A coordinate is dropped if no entry leads to it from the input, or none from it to the output. The zeros that
//! this finds are exact.

#[cfg(test)]
mod tests;

use qctmc_spec::{Budget, Failure};

use crate::Route;
use crate::proof::ball::Mag;
use crate::proof::exponential::Accuracy;
use crate::proof::lists::spread;
use crate::proof::model::{Dynamics, Superoperator, Tally};
use crate::proof::reduction::{Duration, Edge, Plan, Stage};
use crate::proof::sparse::{Entry, Selection, Sparse};
use crate::steering::meter::Cost;

/// For each stage, and each of its nodes, a map that is added to the node's own. Lists may end early.
pub(crate) type Dampings = Vec<Vec<Option<Superoperator>>>;

/// What a system is to compute.
pub(crate) enum Purpose<'a> {
    /// The total trace at the end, from a start with these coordinates (`state·d² + c`).
    Trace(&'a [usize]),
    /// All blocks at the end, from such a start.
    Blocks(&'a [usize]),
    /// The total trace at the end as a linear form in the start. The stages are transposed, and run from last to first.
    Effect,
}

/// One stage of the plan as linear maps.
#[derive(Clone)]
pub(crate) struct StageSystem<'a> {
    pub planned: &'a Stage,
    /// The coordinates that are kept, each as `node·d² + c`. All else in a stage refers to positions in this list.
    pub coordinates: Vec<usize>,
    /// Each pair adds a coordinate of the stage before, or of the inputs, to one of this stage.
    pub entry: Vec<(usize, usize)>,
    pub generator: Sparse<'a>,
    /// The generator's part that a Riemann sum samples.
    pub sampled: Sparse<'a>,
}

pub(crate) struct System<'a> {
    pub dimension: usize,
    /// The coordinates of the start that are kept, each as `state·d² + c`.
    pub inputs: Vec<usize>,
    pub stages: Vec<StageSystem<'a>>,
    pub is_transposed: bool,
    /// At least the norm, induced by the 1-norm, of the exact evolution between any two moments.
    growth: Mag,
}

impl<'a> System<'a> {
    pub fn new(
        plan: &'a Plan,
        dynamics: &'a Dynamics<'_>,
        dampings: &'a Dampings,
        purpose: Purpose<'_>,
        budget: &Budget,
    ) -> Result<System<'a>, Failure> {
        admit(&plan.stages, dynamics, budget)?;
        let dimension = dynamics.model.dimension;
        let block = dimension * dimension;
        let mut stages = Vec::with_capacity(plan.stages.len());
        for (index, stage) in plan.stages.iter().enumerate() {
            stages.push(StageSystem::new(stage, dynamics, dampings.get(index).map_or(&[], Vec::as_slice), budget)?);
        }
        let growth = growth(&stages, dimension);

        // Until the stages are restricted, the first refers to the states it enters from by their rank in its entry.
        let sources = &plan.stages[0].entry;
        let all_inputs: Vec<usize> =
            sources.iter().flat_map(|&(state, _)| state * block..(state + 1) * block).collect();
        stages[0].entry.iter_mut().enumerate().for_each(|(position, (source, _))| *source = position);
        let mut marks = vec![vec![true; all_inputs.len()]];
        marks.extend(stages.iter().map(|stage| vec![true; stage.generator.size]));
        if let Purpose::Trace(start) | Purpose::Blocks(start) = purpose {
            marks[0] = all_inputs.iter().map(|coordinate| start.binary_search(coordinate).is_ok()).collect();
            keep_reachable(&stages, &mut marks);
        }
        let wants_blocks = matches!(purpose, Purpose::Blocks(_));
        keep_relevant(&stages, &mut marks, |coordinate| wants_blocks || is_diagonal(coordinate, dimension));

        let selections: Vec<Selection> = marks.into_iter().map(Selection::new).collect();
        let inputs = selections[0].members.iter().map(|&position| all_inputs[position]).collect();
        stages.iter_mut().zip(selections.windows(2)).for_each(|(stage, pair)| stage.restrict(&pair[0], &pair[1]));
        let mut system = System { dimension, inputs, stages, is_transposed: false, growth };
        if matches!(purpose, Purpose::Effect) {
            system.transpose();
        }
        Ok(system)
    }

    /// The system of one stage, which takes and gives vectors on that stage's own coordinates.
    pub fn of_stage(mut stage: StageSystem<'a>, dimension: usize) -> System<'a> {
        let inputs: Vec<usize> = (0..stage.generator.size).collect();
        stage.entry = inputs.iter().map(|&position| (position, position)).collect();
        System { dimension, inputs, stages: vec![stage], is_transposed: false, growth: plain_growth(dimension) }
    }

    pub fn transpose(&mut self) {
        for stage in &mut self.stages {
            stage.generator.transpose();
            stage.sampled.transpose();
        }
        // No entry of an evolution exceeds its norm, so no row sum exceeds that times the length of the row.
        let widest = self.stages.iter().map(|stage| stage.generator.size).fold(self.inputs.len(), usize::max);
        self.growth = self.growth * Mag::from_f64(widest.max(1) as f64);
        self.is_transposed = true;
    }

    /// For an evolution of this system.
    pub fn accuracy(&self, bits: u32, precision: u32, route: Route) -> Accuracy {
        Accuracy { bits, precision, growth: self.growth, route }
    }

    pub fn last_stage(&self) -> &StageSystem<'a> {
        self.stages.last().expect("a plan has a stage")
    }
}

/// Whether `node·d² + c` is a diagonal entry of its block.
pub(crate) fn is_diagonal(coordinate: usize, dimension: usize) -> bool {
    (coordinate % (dimension * dimension)).is_multiple_of(dimension + 1)
}

fn admit(stages: &[Stage], dynamics: &Dynamics<'_>, budget: &Budget) -> Result<(), Failure> {
    let model = dynamics.model;
    let (mut tally, mut coordinates) = (Tally::new(dynamics), 0.0);
    for stage in stages {
        coordinates += (stage.nodes.len() + stage.entry.len()) as f64 * (model.dimension as f64).powi(2);
        for (from, node) in
            stage.nodes.iter().enumerate().filter(|(_, node)| !node.frozen && stage.duration.takes_time())
        {
            stage.all_edges(from).for_each(|edge| tally.add_transfer(edge.jump()));
            tally.add_sojourn(node.state);
        }
    }
    if coordinates > f64::from(u32::MAX) {
        return Err(Failure::Limit(format!("the state would have {coordinates:.1e} coordinates; the limit is 2^32")));
    }
    (tally.cost() + Cost { seconds: 0.0, bytes: 32.0 * coordinates }).admit(budget)
}

/// A positive map that does not raise the trace does not raise the trace norm of a Hermitian operator. That norm is
/// at most twice the 1-norm of the coordinates, which is at most d times the Frobenius norm, and so the trace norm.
pub(crate) fn plain_growth(dimension: usize) -> Mag {
    Mag::from_f64(if dimension == 1 { 1.0 } else { 2.0 * dimension as f64 })
}

fn growth(stages: &[StageSystem<'_>], dimension: usize) -> Mag {
    let conversion = plain_growth(dimension);
    // Only the published method raises the trace: by copying a block, or by sampling.
    stages.iter().fold(conversion, |mut growth, StageSystem { planned: stage, sampled, .. }| {
        if stage.entry.windows(2).any(|pair| pair[0].0 == pair[1].0) {
            growth = growth.shifted(1);
        }
        if stage.edges.iter().any(|edges| edges.windows(2).any(|pair| pair[0].jump() == pair[1].jump())) {
            growth = growth.shifted(1);
        }
        if let Duration::Sampled { total, .. } = &stage.duration {
            // No path is sampled twice, so the sum adds at most its length times the norm of the sampled edges.
            growth = growth * (Mag::ONE + Mag::from_rational(total) * conversion * sampled.norm());
        }
        growth
    })
}

impl<'a> StageSystem<'a> {
    fn new(
        stage: &'a Stage,
        dynamics: &'a Dynamics<'_>,
        dampings: &'a [Option<Superoperator>],
        budget: &Budget,
    ) -> Result<StageSystem<'a>, Failure> {
        let block = dynamics.model.dimension.pow(2);
        let size = stage.nodes.len() * block;
        let (mut generator, mut sampled) = (Sparse { size, entries: Vec::new() }, Sparse { size, entries: Vec::new() });
        generator.entries.reserve(stage.edges.items().len() + stage.nodes.len());
        for (from, node) in
            stage.nodes.iter().enumerate().filter(|(_, node)| !node.frozen && stage.duration.takes_time())
        {
            if block > 1 || from % 1024 == 0 {
                budget.check_deadline()?;
            }
            let place = |map: &'a Superoperator, to: usize| {
                map.0
                    .iter()
                    .map(move |(i, j, value)| Entry::new(to * block + *i as usize, from * block + *j as usize, value))
            };
            let follow = |edge: &Edge| place(dynamics.transfer(edge.jump()), edge.to());
            let own = if stage.counts_self_jumps { dynamics.wait(node.state) } else { dynamics.sojourn(node.state) };
            generator.entries.extend(place(own, from));
            generator.entries.extend(dampings.get(from).into_iter().flatten().flat_map(|map| place(map, from)));
            stage.edges[from].iter().for_each(|edge| generator.entries.extend(follow(edge)));
            sampled.entries.extend(stage.sampled_edges[from].iter().flat_map(follow));
        }
        let pairs =
            stage.entry.iter().flat_map(|&(from, to)| (0..block).map(move |c| (from * block + c, to * block + c)));
        Ok(StageSystem { planned: stage, coordinates: Vec::new(), entry: pairs.collect(), generator, sampled })
    }

    /// A stage by itself, on the coordinates `node·d² + c` that the sources lead to.
    pub fn reachable(
        stage: &'a Stage,
        dynamics: &'a Dynamics<'_>,
        dampings: &'a [Option<Superoperator>],
        sources: impl Iterator<Item = usize>,
        budget: &Budget,
    ) -> Result<StageSystem<'a>, Failure> {
        admit(std::slice::from_ref(stage), dynamics, budget)?;
        let mut system = StageSystem::new(stage, dynamics, dampings, budget)?;
        let mut marks = vec![false; system.generator.size];
        sources.for_each(|coordinate| marks[coordinate] = true);
        system.spread(&mut marks, |entry| (entry.column(), entry.row()));
        (system.entry, system.coordinates) = (Vec::new(), (0..marks.len()).collect());
        system.keep(&Selection::new(marks));
        Ok(system)
    }

    /// Marks all coordinates that lead to marked ones.
    pub fn mark_ancestors(&self, marks: &mut [bool]) {
        self.spread(marks, |entry| (entry.row(), entry.column()));
    }

    /// For a stage by itself: keeps only some of its coordinates.
    pub fn keep(&mut self, selection: &Selection) {
        self.coordinates = selection.members.iter().map(|&position| self.coordinates[position]).collect();
        self.generator.restrict(selection);
    }

    pub fn transposed(&self) -> StageSystem<'a> {
        let mut stage = self.clone();
        stage.generator.transpose();
        stage
    }

    /// Marks all that the marked coordinates lead to, along arrows that `arrow` makes of the entries.
    fn spread(&self, marks: &mut [bool], arrow: impl Fn(&Entry<'a>) -> (usize, usize) + Clone) {
        spread(marks, self.generator.entries.iter().chain(&self.sampled.entries).map(arrow));
    }

    fn restrict(&mut self, before: &Selection, own: &Selection) {
        self.entry = self.entry.iter().filter_map(|&(from, to)| before.position(from).zip(own.position(to))).collect();
        self.generator.restrict(own);
        self.sampled.restrict(own);
        self.coordinates = own.members.clone();
    }

    /// Whether each coordinate belongs to a moving node.
    pub fn moving(&self, dimension: usize) -> impl Iterator<Item = bool> {
        self.coordinates.iter().map(move |coordinate| !self.planned.nodes[coordinate / (dimension * dimension)].frozen)
    }
}

/// `marks[0]` belongs to the inputs and `marks[k + 1]` to stage k, here and below.
fn keep_reachable(stages: &[StageSystem<'_>], marks: &mut [Vec<bool>]) {
    for (index, stage) in stages.iter().enumerate() {
        let mut reached = vec![false; stage.generator.size];
        stage.entry.iter().for_each(|&(from, to)| reached[to] |= marks[index][from]);
        stage.spread(&mut reached, |entry| (entry.column(), entry.row()));
        marks[index + 1] = reached;
    }
}

fn keep_relevant(stages: &[StageSystem<'_>], marks: &mut [Vec<bool>], is_output: impl Fn(usize) -> bool) {
    let last = &marks[stages.len()];
    let mut relevant: Vec<bool> = (0..last.len()).map(|coordinate| last[coordinate] && is_output(coordinate)).collect();
    for (index, stage) in stages.iter().enumerate().rev() {
        stage.spread(&mut relevant, |entry| (entry.row(), entry.column()));
        marks[index + 1].iter_mut().zip(&relevant).for_each(|(mark, relevant)| *mark &= relevant);
        relevant = vec![false; marks[index].len()];
        stage.entry.iter().for_each(|&(from, to)| relevant[from] |= marks[index][from] && marks[index + 1][to]);
    }
    marks[0] = relevant;
}
