//! The stages of a plan as real matrices.
//!
//! A Hermitian d by d block has d² real coordinates: number i·d + j is the real part of entry (i, j) for i <= j,
//! and the imaginary part of entry (j, i) otherwise. Coordinate 0 of every stage is the trace collected for good.

use std::collections::hash_map::{Entry, HashMap};
use std::rc::Rc;

use rug::{Integer, Rational};

use super::chain::{Chain, Step};
use super::limit;
use crate::proof::exact::algebra::{Matrix, Scalar, all_zero};
use crate::proof::exact::dark::{Bright, Network};
use crate::proof::exact::dynamics::Dynamics;
use crate::proof::exact::field::{Complex, Field, Real};
use crate::proof::exact::work::Outcome;
use crate::proof::reduction::{Duration, Edge, Plan, Stage};

/// Chains whose values add up to that of the plan. There is one, unless the plan has a Riemann sum.
pub(in crate::proof::exact) fn chains(plan: &Plan, dynamics: &Dynamics<'_>) -> Outcome<Vec<Chain>> {
    assert!(!plan.keeps_survivors, "survivors are counted through the complement");
    let (dimension, field) = (dynamics.evaluator.model.dimension, &dynamics.evaluator.field);
    if plan.is_empty() {
        return Ok(Vec::new());
    }
    let layouts = Layout::of_plan(plan, dimension);
    admit(plan, &layouts, field)?;
    let mut routes = vec![vec![Step::Map(Rc::new(start(&plan.stages[0], &layouts[0], dynamics)?))]];
    let mut drifts = HashMap::new();
    for (index, (stage, layout)) in plan.stages.iter().zip(&layouts).enumerate() {
        let mut steps = Vec::new();
        if index > 0 {
            steps.push(Step::Map(Rc::new(entry(stage, &layouts[index - 1], layout, field)?)));
        }
        let mut builder = Builder { dynamics, stage, layout, drifts: &mut drifts, bright: None };
        let mut alternatives = Vec::new();
        match &stage.duration {
            Duration::Finite(time) if time.is_zero() => {}
            Duration::Finite(time) => steps.push(Step::Flow(Rc::new(builder.generator()?), time.clone())),
            Duration::Unbounded => steps.push(Step::Map(Rc::new(builder.limit()?))),
            Duration::Sampled { total, steps: count } => {
                let length = Rational::from(total / count);
                let generator = Rc::new(builder.generator()?);
                let sample = Rc::new(builder.sampled_edges()?.scaled(&length.clone().into(), field)?);
                let flow = |count: u32| Step::Flow(generator.clone(), Rational::from(&length * count));
                // No path takes two sampled edges, so the product of the steps expands into one term for each.
                let sampled_at =
                    |k| [steps.clone(), vec![flow(k), Step::Map(sample.clone()), flow(count - k)]].concat();
                alternatives = (1..=*count).map(sampled_at).collect();
                steps.push(flow(*count));
            }
        }
        alternatives.push(steps);
        routes =
            routes.iter().flat_map(|route| alternatives.iter().map(|steps| [&route[..], steps].concat())).collect();
    }
    routes.iter().map(|steps| Chain::new(steps, field)).collect()
}

/// The generator of a stage by itself, on the coordinates `node·d² + c`.
pub(super) fn plain_generator(stage: &Stage, dynamics: &Dynamics<'_>) -> Outcome<Matrix<Real>> {
    let layout = Layout::plain(stage, dynamics.evaluator.model.dimension);
    admit_stage(stage, layout.size, &dynamics.evaluator.field)?;
    Builder { dynamics, stage, layout: &layout, drifts: &mut HashMap::new(), bright: None }.generator()
}

/// The start as a column on those coordinates.
pub(super) fn plain_start(stage: &Stage, dynamics: &Dynamics<'_>) -> Outcome<Matrix<Real>> {
    start(stage, &Layout::plain(stage, dynamics.evaluator.model.dimension), dynamics)
}

/// The weights of the coordinates in rho -> tr(operator·rho), for a Hermitian operator.
pub(super) fn weights(operator: &Matrix<Complex>, field: &Field) -> Outcome<Vec<(usize, Real)>> {
    let weight = |(i, j, value): (usize, usize, &Complex)| {
        // A coordinate off the diagonal stands in two entries.
        let weight = coordinate(i, j, value).times(&Real::integer(if i == j { 1 } else { 2 }), field)?;
        Ok((i * operator.width() + j, weight))
    };
    operator.entries().map(weight).collect()
}

/// Turns down at once what has no chance.
fn admit(plan: &Plan, layouts: &[Layout], field: &Field) -> Outcome<()> {
    let mut routes = 1.0;
    for (stage, Layout { size, .. }) in plan.stages.iter().zip(layouts) {
        admit_stage(stage, *size, field)?;
        if let Duration::Sampled { steps, .. } = stage.duration {
            routes *= f64::from(steps) + 1.0;
        }
    }
    field.work.admit(1e6 * (routes - 1.0), || format!("a Riemann sum with {routes} terms"))
}

fn admit_stage(stage: &Stage, size: usize, field: &Field) -> Outcome<()> {
    let steps = match &stage.duration {
        Duration::Finite(time) if time.is_zero() => 1e3 * size as f64,
        Duration::Unbounded => 1e5 * size as f64,
        Duration::Finite(_) | Duration::Sampled { .. } => 600.0 * (size as f64).powi(2),
    };
    field.work.admit(steps, || format!("a stage with {size} real unknowns"))
}

/// Where a node's block goes among the coordinates of its stage.
#[derive(Clone)]
enum Slot {
    /// Its coordinates begin here.
    Block(usize),
    /// It stays frozen to the end, where it counts this many times. Only its trace is kept.
    Collected(Integer),
}

struct Layout {
    slots: Vec<Slot>,
    size: usize,
    dimension: usize,
}

impl Layout {
    /// Every node has a block, and no coordinate collects.
    fn plain(stage: &Stage, dimension: usize) -> Layout {
        let (nodes, block) = (stage.nodes.len(), dimension * dimension);
        Layout { slots: (0..nodes).map(|node| Slot::Block(node * block)).collect(), size: nodes * block, dimension }
    }

    fn of_plan(plan: &Plan, dimension: usize) -> Vec<Layout> {
        let mut layouts: Vec<Layout> = Vec::new();
        for (index, stage) in plan.stages.iter().enumerate().rev() {
            let later = plan.stages.get(index + 1).zip(layouts.last());
            let mut counts: Vec<_> =
                stage.nodes.iter().map(|node| node.frozen.then(|| later.is_none().into())).collect();
            if let Some((next, layout)) = later {
                for &(source, to) in &next.entry {
                    match (&mut counts[source], &layout.slots[to]) {
                        (Some(count), Slot::Collected(more)) => *count += more,
                        (count, _) => *count = None::<Integer>,
                    }
                }
            }
            let mut size = 1;
            let mut next_block = || {
                size += dimension * dimension;
                Slot::Block(size - dimension * dimension)
            };
            let slots = counts.into_iter().map(|count| count.map_or_else(&mut next_block, Slot::Collected)).collect();
            layouts.push(Layout { slots, size, dimension });
        }
        layouts.reverse();
        layouts
    }

    /// The entries by which a map into one block acts into a node, with its columns moved by `offset`.
    fn place<'a>(
        &'a self,
        map: &'a Matrix<Real>,
        node: usize,
        offset: usize,
        field: &'a Field,
    ) -> impl Iterator<Item = Outcome<(usize, usize, Real)>> {
        map.entries().filter_map(move |(row, column, value)| match &self.slots[node] {
            Slot::Block(first) => Some(Ok((first + row, offset + column, value.clone()))),
            Slot::Collected(count) if row % (self.dimension + 1) == 0 => {
                Some(value.times(&Real::integer(count), field).map(|value| (0, offset + column, value)))
            }
            Slot::Collected(_) => None,
        })
    }
}

/// Coordinate i·d + j of a Hermitian block, from its entry (i, j).
fn coordinate(i: usize, j: usize, entry: &Complex) -> Real {
    if i <= j { entry.re.clone() } else { entry.im.negated() }
}

/// The start as a column.
fn start(stage: &Stage, layout: &Layout, dynamics: &Dynamics<'_>) -> Outcome<Matrix<Real>> {
    let (field, dimension) = (&dynamics.evaluator.field, layout.dimension);
    let mut columns = HashMap::new();
    for (state, block) in dynamics.start()? {
        let coordinates = block.entries().map(|(i, j, value)| Ok((i * dimension + j, 0, coordinate(i, j, value))));
        columns.insert(state, Matrix::collect((dimension * dimension, 1), coordinates, field)?);
    }
    let placed =
        stage.entry.iter().filter_map(|(state, node)| Some(layout.place(columns.get(state)?, *node, 0, field)));
    Matrix::collect((layout.size, 1), placed.flatten(), field)
}

fn entry(stage: &Stage, before: &Layout, layout: &Layout, field: &Field) -> Outcome<Matrix<Real>> {
    let identity = Matrix::identity(layout.dimension.pow(2));
    let carried = stage.entry.iter().filter_map(|&(source, node)| match before.slots[source] {
        Slot::Block(offset) => Some(layout.place(&identity, node, offset, field)),
        Slot::Collected(_) => None,
    });
    Matrix::collect((layout.size, before.size), carried.flatten().chain([Ok((0, 0, Real::integer(1)))]), field)
}

struct Builder<'a> {
    dynamics: &'a Dynamics<'a>,
    stage: &'a Stage,
    layout: &'a Layout,
    drifts: &'a mut HashMap<usize, Matrix<Complex>>,
    /// In an unbounded stage, each node's projector on its bright subspace, unless that is everything.
    bright: Option<Vec<Option<Matrix<Complex>>>>,
}

impl Builder<'_> {
    /// The map from the start of an unbounded stage to its end.
    fn limit(&mut self) -> Outcome<Matrix<Real>> {
        let (field, dimension) = (&self.dynamics.evaluator.field, self.layout.dimension);
        let bright = Bright::new(&Network::of_stage(self.stage), self.dynamics)?;
        // With a dark part left over, the generator would have no inverse.
        if let Some(doubt) = bright.doubt {
            return Err(doubt);
        }
        let projectors = (0..self.stage.nodes.len()).map(|node| bright.projector(node, field));
        self.bright = Some(projectors.collect::<Outcome<_>>()?);
        let mut is_moving = vec![false; self.layout.size];
        self.moving_nodes().for_each(|(_, first)| is_moving[first..first + dimension * dimension].fill(true));
        let generator = self.generator()?;
        if is_moving[1..].iter().all(|&moving| moving)
            && let Some(limit) = self.share_of_trace(&generator)?
        {
            return Ok(limit);
        }
        limit::absorption(&generator, &is_moving, field)
    }

    /// The limit, if the same share of every bright state is collected. That is cheap to check at any size: coordinate
    /// 0 plus that share of the bright trace must stay constant.
    fn share_of_trace(&self, generator: &Matrix<Real>) -> Outcome<Option<Matrix<Real>>> {
        let field = &self.dynamics.evaluator.field;
        let collected = Matrix::collect(generator.shape(), [Ok((0, 0, Real::integer(1)))], field)?;
        let trace = self.bright_trace()?;
        let mut share = Real::Zero;
        for (column, loss) in trace.times(generator, field)?.row(0) {
            if !loss.is_zero(field)? {
                share = generator.get(0, *column).over(&loss.negated(), field)?;
                break;
            }
        }
        let limit = collected.plus_multiple(&share, &trace, field)?;
        Ok(all_zero(limit.times(generator, field)?.values(), field)?.then_some(limit))
    }

    /// The map that puts the trace of the bright parts of the moving nodes into coordinate 0.
    fn bright_trace(&self) -> Outcome<Matrix<Real>> {
        let (field, dimension) = (&self.dynamics.evaluator.field, self.layout.dimension);
        let (identity, mut entries) = (Matrix::identity(dimension), Vec::new());
        for (node, first) in self.moving_nodes() {
            let weights = weights(self.projector(node).unwrap_or(&identity), field)?;
            entries.extend(weights.into_iter().map(|(c, weight)| Ok((0, first + c, weight))));
        }
        Matrix::collect((self.layout.size, self.layout.size), entries, field)
    }

    /// The moving nodes, each with its first coordinate.
    fn moving_nodes(&self) -> impl Iterator<Item = (usize, usize)> + use<'_> {
        self.layout.slots.iter().enumerate().filter_map(|(node, slot)| match slot {
            Slot::Block(first) if !self.stage.nodes[node].frozen => Some((node, *first)),
            _ => None,
        })
    }

    fn projector(&self, node: usize) -> Option<&Matrix<Complex>> {
        self.bright.as_ref()?[node].as_ref()
    }

    fn generator(&mut self) -> Outcome<Matrix<Real>> {
        let (dynamics, dimension) = (self.dynamics, self.layout.dimension);
        let (field, identity) = (&dynamics.evaluator.field, Matrix::identity(dimension));
        let mut blocks = Vec::new();
        for (node, first) in self.moving_nodes().collect::<Vec<_>>() {
            let state = self.stage.nodes[node].state;
            let mut drift = match self.drifts.entry(state) {
                Entry::Occupied(known) => known.get().clone(),
                Entry::Vacant(slot) => slot.insert(dynamics.drift(state, self.stage.counts_self_jumps)?).clone(),
            };
            // Nothing dark turns bright, so the bright part evolves on its own. The rest is made to decay, which
            // changes no limit and leaves a generator that can be inverted.
            if let Some(projector) = self.projector(node) {
                let shifted = drift.plus_multiple(&Complex::integer(1), &identity, field)?;
                drift = projector.times(&shifted, field)?.plus_multiple(&Complex::integer(-1), &identity, field)?;
            }
            blocks.push((sandwich(&Real::integer(2), &drift, &identity, field)?, node, first));
            let self_jumps = dynamics.self_jumps(state, self.stage.counts_self_jumps).map(|jump| Edge::new(jump, node));
            for edge in self_jumps.chain(self.stage.edges[node].iter().copied()) {
                blocks.push((self.jump(edge)?, edge.to(), first));
            }
        }
        self.assemble(&blocks)
    }

    fn sampled_edges(&self) -> Outcome<Matrix<Real>> {
        let blocks = self.moving_nodes().flat_map(|(node, first)| {
            self.stage.sampled_edges[node].iter().map(move |&edge| Ok((self.jump(edge)?, edge.to(), first)))
        });
        self.assemble(&blocks.collect::<Outcome<Vec<_>>>()?)
    }

    fn jump(&self, edge: Edge) -> Outcome<Matrix<Real>> {
        let field = &self.dynamics.evaluator.field;
        let (rate, mut operator) = self.dynamics.jump(edge.jump())?;
        if let Some(projector) = self.projector(edge.to()) {
            operator = projector.times(&operator, field)?;
        }
        sandwich(&rate, &operator, &operator, field)
    }

    /// Each block comes with the node that it leads to, and the first coordinate that it reads.
    fn assemble(&self, blocks: &[(Matrix<Real>, usize, usize)]) -> Outcome<Matrix<Real>> {
        let (field, size) = (&self.dynamics.evaluator.field, self.layout.size);
        let entries = blocks.iter().flat_map(|(block, node, first)| self.layout.place(block, *node, *first, field));
        Matrix::collect((size, size), entries, field)
    }
}

/// The map from rho to the Hermitian part of weight·left·rho·dag(right), in coordinates.
pub(super) fn sandwich(
    weight: &Real,
    left: &Matrix<Complex>,
    right: &Matrix<Complex>,
    field: &Field,
) -> Outcome<Matrix<Real>> {
    let dimension = left.height();
    // Entry (i, j) is the sum of these coordinates times 1, i or -i.
    let parts = |i: usize, j: usize| {
        let (upper, lower) = (i.min(j) * dimension + i.max(j), i.max(j) * dimension + i.min(j));
        [(upper, 0)].into_iter().chain((i != j).then_some((lower, if i < j { 1 } else { 3 })))
    };
    let half = weight.times(&Real::fraction(1, 2), field)?;
    let (on_diagonal, off_diagonal) = (left.scaled(&weight.clone().into(), field)?, left.scaled(&half.into(), field)?);
    let pairs = on_diagonal.entries().zip(off_diagonal.values()).flat_map(|x| right.entries().map(move |y| (x, y)));
    let entries = pairs.flat_map(|(((a, i, whole), halved), (b, j, other))| {
        // The product times entry (i, j) adds to entry (a, b), and so in half to each of (a, b) and (b, a).
        let product = match if a == b { whole } else { halved }.times(&other.conj(), field) {
            Ok(product) => product,
            Err(failure) => return vec![Err(failure)],
        };
        // The real part of product·i^k.
        let turned = |k: usize| match k % 4 {
            0 => product.re.clone(),
            1 => product.im.negated(),
            2 => product.re.negated(),
            _ => product.im.clone(),
        };
        let places = parts(a, b).flat_map(|row| parts(i, j).map(move |column| (row, column)));
        places.map(|((row, to), (column, from))| Ok((row, column, turned(4 + from - to)))).collect()
    });
    Matrix::collect((dimension * dimension, dimension * dimension), entries, field)
}
