//! The [`Equations`] of a stage, from the numbers of the model with their errors.
//!
//! A number that f64 cannot tell from zero is still a term, so no coordinate is dropped because its link is faint.

use std::collections::BTreeMap;

use super::Task;
use super::equations::{Equations, Layout, Term};
use crate::checker::chain::Jump;
use crate::checker::evaluate::{Ball, Real};
use crate::checker::generator::{Direction, Generator, Slot};
use crate::checker::kernel::Cost;
use crate::checker::lists::Lists;
use crate::checker::matrix::Matrix;
use crate::checker::observable::enclosed_coordinates;
use crate::checker::rounding::UNIT;
use crate::checker::sparse::{Entry, Sparse};
use crate::checker::summation::Sum;

impl Task<'_> {
    /// The jumps from a node, with the slots that they lead to.
    pub(super) fn jumps(&self, node: usize) -> impl Iterator<Item = (&Jump, Slot)> {
        self.generator.jumps(self.stage, node, self.generator.moving[node].index)
    }
}

/// Of assembling the equations and making a kernel of them.
pub fn cost(generator: &Generator) -> Cost {
    let len = generator.len() as f64;
    if generator.dimension() == 1 {
        let terms = len + generator.links.len() as f64;
        return Cost { bytes: 56.0 * terms + 80.0 * len, seconds: 3e-8 * terms };
    }
    // Rows are numbered in 32 bits.
    let terms = if len < 4e9 { Matrix::term_count(generator) } else { f64::INFINITY };
    Cost { bytes: 80.0 * terms + 100.0 * len, seconds: 6e-8 * terms + 2e-5 }
}

/// The equations that this vector needs.
pub fn of(task: &Task, vector: &[f64]) -> Equations {
    if task.generator.dimension() == 1 { classical(task, |slot| slot) } else { quantum(task, vector) }
}

/// For a classical chain. The coordinates are those of the generator. A jump into a slot goes to `collected` of it.
pub fn classical(task: &Task, collected: impl Fn(Slot) -> Slot) -> Equations {
    let (len, nodes) = (task.generator.len(), task.generator.moving.len());
    let (tally, mut gains) = (len as u32 - 1, task.gains.iter().peekable());
    let (mut diagonal, mut column) = (vec![Real::ZERO; len], Vec::new());
    let mut columns = Lists::with_capacity(len, task.generator.links.len() + nodes);
    for (node, diagonal) in diagonal.iter_mut().enumerate().take(nodes) {
        let (mut rates, mut radius) = (Sum::default(), 0.0);
        for (jump, slot) in task.jumps(node) {
            rates += jump.rate.mid;
            radius += jump.rate.radius;
            match collected(slot) {
                Slot::Block(to) => column.push(Term { row: to as u32, factor: jump.rate }),
                Slot::Tally => column.push(Term { row: tally, factor: jump.rate }),
                Slot::Unused => {}
            }
        }
        column.extend(gains.next_if(|gain| gain.0 == node).map(|gain| Term { row: tally, factor: gain.1 }));
        *diagonal = -Real::new(rates.value(), radius + UNIT * rates.value());
        columns.push(column.drain(..));
    }
    (nodes..len).for_each(|_| columns.push([]));
    Equations { diagonal, columns, layout: None }
}

/// For a quantum chain, on the coordinates that can affect the result.
///
/// Forward, those are the ones that the vector reaches and that lead to one which is read. Backward, they are the ones
/// that lead to where the effect is not zero. An error is carried to the result by the true evolution, for which the
/// other coordinates matter just as little. So it still counts by its norm.
fn quantum(task: &Task, vector: &[f64]) -> Equations {
    let is_forward = task.direction == Direction::Forward;
    let reached = Maps::new(task).reached_from((0..vector.len()).filter(|&at| !is_forward || vector[at] != 0.0));
    let places = reached.layout.iter().flat_map(|layout| &layout.places);
    let matters = |place: usize| if is_forward { (task.is_read)(place) } else { vector[place] != 0.0 };
    let goals = places.enumerate().filter(|(_, place)| matters(**place)).map(|(at, _)| at);
    reached.restricted(&reached.upstream_of(goals), false)
}

/// The maps of the master equation. Matrices are stored transposed, so that their columns can be read.
struct Maps<'t> {
    task: &'t Task<'t>,
    /// By node: K, and the block, the rate and the operator of each jump that arrives in a block.
    drifts: Vec<Sparse<Ball>>,
    arrivals: Lists<(usize, Real, usize)>,
    /// L and L†L.
    operators: BTreeMap<usize, (Sparse<Ball>, Sparse<Ball>)>,
    /// By coordinate, what the tally gains from it.
    flux: Vec<Real>,
}

impl<'t> Maps<'t> {
    fn new(task: &'t Task) -> Self {
        let (generator, chain) = (task.generator, task.generator.chain);
        let (mut drifts, mut arrivals, mut operators) = (Vec::new(), Lists::default(), BTreeMap::new());
        let mut flux = vec![Real::ZERO; generator.len()];
        task.gains.iter().for_each(|&(at, gain)| flux[at] = gain);
        for node in 0..generator.moving.len() {
            let state = task.stage.nodes[generator.moving[node].index].state;
            let (mut drift, mut arriving) = (Vec::new(), Vec::new());
            if let Some(index) = chain.hamiltonians[state] {
                let entries = chain.operators[index].balls.entries().iter();
                drift.extend(entries.map(|&(i, j, entry)| (j, i, Ball { re: entry.im, im: -entry.re })));
            }
            for (jump, slot) in task.jumps(node) {
                let (_, gram) = operators.entry(jump.operator).or_insert_with(|| {
                    let operator = &chain.operators[jump.operator].balls;
                    (operator.transpose(), operator.adjoint().times(operator))
                });
                let half = jump.rate * Real::exact(-0.5);
                drift.extend(gram.entries().iter().map(|&(i, j, entry)| (j, i, entry.scaled(half))));
                match slot {
                    Slot::Block(to) => arriving.push((to, jump.rate, jump.operator)),
                    Slot::Tally => {
                        let flux = &mut flux[generator.range(node)];
                        enclosed_coordinates(gram).for_each(|(at, value)| flux[at] = flux[at] + jump.rate * value);
                    }
                    Slot::Unused => {}
                }
            }
            drifts.push(Sparse::new(chain.dimension, chain.dimension, drift));
            arrivals.push(arriving);
        }
        Maps { task, drifts, arrivals, operators, flux }
    }

    /// Tells what each entry of each block gains from the entry (k, l) of a node's block.
    fn gains_from(&self, node: usize, (k, l): (usize, usize), mut gain: impl FnMut(usize, Ball)) {
        let (d, drift) = (self.task.generator.dimension(), &self.drifts[node]);
        let place = |block: usize, i: usize, j: usize| (block * d + i) * d + j;
        // On the diagonal a level's energy cancels exactly, however large and uncertain it is.
        let own = |entry: Ball| if k == l { entry.re.into() } else { entry };
        for &(_, i, entry) in drift.row(k) {
            gain(place(node, i, l), if i == k { own(entry) } else { entry });
        }
        for &(_, j, entry) in drift.row(l) {
            gain(place(node, k, j), if j == l { own(entry) } else { entry }.conjugated());
        }
        for &(to, rate, operator) in &self.arrivals[node] {
            let operator = &self.operators[&operator].0;
            let right_row = operator.row(l);
            for &(_, i, left) in operator.row(k) {
                let left = left.scaled(rate);
                right_row.iter().for_each(|&(_, j, right)| gain(place(to, i, j), left.times(&right.conjugated())));
            }
        }
    }

    /// The column of a real [coordinate](crate::checker::coordinates), with one term for each place.
    fn column(&self, at: usize, terms: &mut Vec<(usize, Real)>) {
        let (generator, d) = (self.task.generator, self.task.generator.dimension());
        if at >= generator.moving_len() {
            return;
        }
        let (node, k, l) = (at / (d * d), at / d % d, at % d);
        self.gains_from(node, (k, l), |place, factor| terms.push((place, factor.re)));
        self.gains_from(node, (l, k), |place, factor| terms.push((place, factor.im)));
        terms.push((generator.len() - 1, self.flux[at]));
        terms.retain(|term| !term.1.is_zero());
        terms.sort_by_key(|term| term.0);
        terms.dedup_by(|later, earlier| {
            let is_same = later.0 == earlier.0;
            if is_same {
                earlier.1 = earlier.1 + later.1;
            }
            is_same
        });
        terms.retain(|term| !term.1.is_zero());
    }

    fn reached_from(&self, seeds: impl Iterator<Item = usize>) -> Equations {
        let generator = self.task.generator;
        let (mut places, mut rows): (Vec<usize>, _) = (seeds.collect(), vec![None; generator.len()]);
        (0..).zip(&places).for_each(|(row, &place)| rows[place] = Some(row));
        let (mut diagonal, mut columns, mut terms) = (Vec::new(), Lists::default(), Vec::new());
        while let Some(&at) = places.get(diagonal.len()) {
            self.column(at, &mut terms);
            diagonal.push(terms.iter().find(|term| term.0 == at).map_or(Real::ZERO, |term| term.1));
            columns.push(terms.drain(..).filter(|term| term.0 != at).map(|(place, factor)| {
                let row = *rows[place].get_or_insert_with(|| {
                    places.push(place);
                    places.len() as u32 - 1
                });
                Term { row, factor }
            }));
        }
        let (decay, spread) = (generator.most(|node| node.decay), generator.most(|node| node.spread));
        let layout = Layout { dimension: generator.dimension(), len: generator.len(), places, decay, spread };
        Equations { diagonal, columns, layout: Some(layout) }
    }
}
