//! The generator of a region as a scalar matrix, in any kind of number.
//!
//! The entry (i, j) of the block of node s has the coordinate (s·d + i)·d + j.

use std::collections::BTreeMap;
use std::rc::Rc;

use super::chain::Jump;
use super::evaluate::{Ball, Real, Scalar};
use super::region::Region;
use super::sparse::{Entry, Sparse};

/// The parts of a chain in one kind of number. Operators are given by their index.
pub trait Parts {
    type Number: Entry;
    fn operator(&mut self, index: usize, is_hamiltonian: bool) -> Sparse<Self::Number>;
    fn rate(&mut self, jump: &Jump) -> Self::Number;
    /// The factors of the drift's terms: -i for H, and -1/2 for L†L.
    fn drift_factors() -> [Self::Number; 2];
}

/// The parts in f64, with their errors.
impl Parts for &super::chain::Chain<'_> {
    type Number = Ball;

    fn operator(&mut self, index: usize, _: bool) -> Sparse<Ball> {
        self.operators[index].balls.clone()
    }

    fn rate(&mut self, jump: &Jump) -> Ball {
        jump.rate.into()
    }

    fn drift_factors() -> [Ball; 2] {
        [Ball::imaginary_unit().negated(), Real::exact(-0.5).into()]
    }
}

/// Matrices are stored transposed, so that their columns can be read.
pub struct Liouvillian<T> {
    d: usize,
    /// By node.
    drifts: Vec<Sparse<T>>,
    arrivals: Vec<Vec<Arrival<T>>>,
}

struct Arrival<T> {
    node: usize,
    rate: T,
    operator: Rc<Sparse<T>>,
}

impl<T: Entry> Liouvillian<T> {
    pub fn new<P: Parts<Number = T>>(region: &Region, parts: &mut P) -> Self {
        let (chain, d) = (region.generator.chain, region.generator.dimension());
        let [of_hamiltonian, of_gram] = P::drift_factors();
        let mut stored: BTreeMap<usize, (Rc<Sparse<T>>, Sparse<T>)> = BTreeMap::new();
        let mut liouvillian = Liouvillian { d, drifts: Vec::new(), arrivals: Vec::new() };
        for (node, &state) in region.states.iter().enumerate() {
            let (mut drift, mut arrivals) = (Vec::new(), Vec::new());
            let mut add = |matrix: &Sparse<T>, factor: &T| {
                drift.extend(matrix.entries().iter().map(|(i, j, entry)| (*j, *i, entry.times(factor))));
            };
            if let Some(index) = chain.hamiltonians[state] {
                add(&parts.operator(index, true), &of_hamiltonian);
            }
            for (jump, target) in region.jumps(node) {
                let rate = parts.rate(jump);
                let (operator, gram) = stored.entry(jump.operator).or_insert_with(|| {
                    let operator = parts.operator(jump.operator, false);
                    (Rc::new(operator.transpose()), operator.adjoint().times(&operator))
                });
                add(gram, &rate.times(&of_gram));
                arrivals.extend(target.map(|node| Arrival { node, rate, operator: operator.clone() }));
            }
            liouvillian.drifts.push(Sparse::new(d, d, drift));
            liouvillian.arrivals.push(arrivals);
        }
        liouvillian
    }

    /// The number of coordinates.
    pub fn len(&self) -> usize {
        self.drifts.len() * self.d * self.d
    }

    /// The coordinate of the entry across the diagonal.
    pub fn mirror(&self, at: usize) -> usize {
        let (node, i, j) = self.split(at);
        self.join(node, j, i)
    }

    fn split(&self, at: usize) -> (usize, usize, usize) {
        (at / (self.d * self.d), at / self.d % self.d, at % self.d)
    }

    pub fn join(&self, node: usize, i: usize, j: usize) -> usize {
        (node * self.d + i) * self.d + j
    }

    /// The terms of a column, each with its row. Those of one row add.
    pub fn column(&self, at: usize) -> Vec<(usize, T)> {
        let (node, k, l) = self.split(at);
        let drift = &self.drifts[node];
        let of_left = drift.row(k).iter().map(|(_, i, entry)| (self.join(node, *i, l), entry.clone()));
        let of_right = drift.row(l).iter().map(|(_, j, entry)| (self.join(node, k, *j), entry.conjugated()));
        let mut terms: Vec<(usize, T)> = of_left.chain(of_right).collect();
        for Arrival { node, rate, operator } in &self.arrivals[node] {
            for (_, i, left) in operator.row(k) {
                let left = left.times(rate);
                let right = operator.row(l).iter();
                terms.extend(right.map(|(_, j, right)| (self.join(*node, *i, *j), left.times(&right.conjugated()))));
            }
        }
        terms
    }
}

impl Liouvillian<Ball> {
    /// The columns for these coordinates, as (row, column, entry) in the real [`coordinates`](super::coordinates).
    pub fn real_terms(&self, columns: impl IntoIterator<Item = usize>) -> Vec<(usize, usize, Real)> {
        let mut terms = Vec::new();
        for column in columns {
            for (row, entry) in self.column(column) {
                let both = [(row, column, entry.re), (row, self.mirror(column), entry.im)];
                terms.extend(both.into_iter().filter(|term| !term.2.is_zero()));
            }
        }
        terms
    }
}

/// A bound on the number of terms in all columns.
pub fn term_count(region: &Region) -> f64 {
    let (generator, d) = (&region.generator, region.generator.dimension() as f64);
    let of_drifts: f64 = generator.moving.iter().map(|node| 2.0 * d * node.drift.entries().len() as f64).sum();
    let of_jumps: f64 =
        generator.links.iter().map(|link| (generator.operator(link).entries().len() as f64).powi(2)).sum();
    of_drifts + of_jumps
}
