//! Dark states, found in exact arithmetic.
//!
//! A vector is dark if no sequence of drifts and jumps takes it to a parked node. The rows that show a vector to be
//! bright are those of the jumps to parked nodes, closed under multiplication by each drift and operator. Nothing
//! that is absorbed ever comes from a dark vector, so adding decay to those changes no result, and it makes the
//! generator regular. Wherever exact arithmetic fails more is counted as bright, which can only lead to giving up.

use std::collections::{BTreeMap, VecDeque};
use std::rc::Rc;

use qctmc_spec::{Budget, ExprId, Failure, Op};

use crate::checker::chain::{Chain, Jump};
use crate::checker::evaluate::{Ball, ExactValues, Real, Scalar, Surd, Values, hermitian_part};
use crate::checker::generator::{Generator, Slot};
use crate::checker::reduction::Stage;
use crate::checker::rounding::{UNIT, largest};
use crate::checker::sparse::{Entry, Sparse};

/// The operations on machine-word rationals that one search may take: some seconds.
const ALLOWANCE: f64 = 4e6;

/// How the rows are closed under the drift.
#[derive(Clone, Copy, PartialEq)]
pub enum Closure {
    /// Under each of its terms. No rate or scalar factor needs to be exact, but this can miss dark states.
    Separate,
    /// Under the drift itself, which finds them all.
    Joint,
    /// Under each term, with symbols for the numbers that have no exact form. This finds what is dark whatever they are.
    Symbolic,
}

type Matrix = Rc<Sparse<Surd>>;

/// The generator with decay added to its dark states; `None` if none are found.
pub fn damp<'c>(
    generator: &Generator<'c>,
    stage: &Stage,
    closure: Closure,
    budget: &Budget,
) -> Result<Option<Generator<'c>>, Failure> {
    let mut search = Search::new(generator.chain, closure, budget)?;
    let Some(spans) = search.bright_rows(generator, stage, budget) else {
        return budget.check_deadline().map(|()| None);
    };
    let d = generator.dimension();
    if spans.iter().all(|span| span.rows.len() == d) {
        return Ok(None);
    }
    let mut damped = generator.clone();
    for (site, span) in damped.sites.iter_mut().zip(&spans).filter(|(_, span)| span.rows.len() < d) {
        let dark = span.null_vectors(d, &search.values);
        let decay = dark.times(&dark.adjoint());
        let (rate, size) = (site.scale / 2.0, decay.norm_bound(Ball::most));
        site.drift = site.drift.plus(&decay.map(|entry| entry.mid() * (-rate / 2.0)));
        site.scale += rate * size;
        site.uncertainty += rate * decay.norm_bound(Ball::radius) + 2.0 * UNIT * site.scale;
    }
    Ok(Some(damped))
}

struct Search<'c> {
    chain: &'c Chain<'c>,
    closure: Closure,
    values: ExactValues<'c>,
    /// By index into `Chain::operators`: the exact operator, and its L†L.
    operators: BTreeMap<usize, (Matrix, Matrix)>,
    allowance: f64,
}

impl<'c> Search<'c> {
    fn new(chain: &'c Chain, closure: Closure, budget: &Budget) -> Result<Self, Failure> {
        let values = match closure {
            Closure::Symbolic => Values::new(chain.model, budget)?.into_symbolic(),
            _ => ExactValues::new(&chain.model.nodes),
        };
        Ok(Search { chain, closure, values, operators: BTreeMap::new(), allowance: ALLOWANCE })
    }

    fn spend(&mut self, work: f64) -> Option<()> {
        self.allowance -= work;
        (self.allowance >= 0.0).then_some(())
    }

    /// The exact matrix, up to a scalar factor unless the closure is joint.
    fn matrix(&mut self, mut id: ExprId) -> Option<Sparse<Surd>> {
        while let (Closure::Separate | Closure::Symbolic, Op::Scale(_, inner) | Op::Div(inner, _) | Op::Neg(inner)) =
            (self.closure, &self.chain.model.nodes[id.index()].op)
        {
            id = *inner;
        }
        self.values.matrix(id.index()).cloned()
    }

    fn operator(&mut self, jump: &Jump) -> Option<(Matrix, Matrix)> {
        if !self.operators.contains_key(&jump.operator) {
            let matrix = self.matrix(self.chain.operators[jump.operator].source)?;
            let adjoint = matrix.adjoint();
            self.spend(adjoint.product_work(&matrix))?;
            let gram = Rc::new(adjoint.times(&matrix));
            self.operators.insert(jump.operator, (Rc::new(matrix), gram));
        }
        self.operators.get(&jump.operator).cloned()
    }

    /// Matrices whose span holds a multiple of the state's drift.
    fn drift_terms(&mut self, state: usize) -> Option<Vec<Matrix>> {
        let chain = self.chain;
        let hamiltonian = match chain.hamiltonians[state] {
            Some(index) => self.matrix(chain.operators[index].source)?,
            None => Sparse::zero(chain.dimension),
        };
        self.spend(hamiltonian.entries().len() as f64)?;
        let jumps = chain.all_jumps(state);
        if self.closure != Closure::Joint {
            let grams = jumps.chunk_by(|a, b| a.operator == b.operator).map(|group| Some(self.operator(&group[0])?.1));
            return grams.chain([Some(Rc::new(hamiltonian.adjoint())), Some(Rc::new(hamiltonian))]).collect();
        }
        let twice_i = Surd::imaginary_unit().times(&Surd::integer(2));
        let mut sum = hermitian_part(&hamiltonian).map(|entry| entry.times(&twice_i));
        for jump in jumps {
            let rate = self.values.matrix(chain.model.jumps[jump.source].rate.id.index())?.get(0, 0);
            let gram = self.operator(jump)?.1;
            self.spend(2.0 * gram.entries().len() as f64)?;
            sum = sum.plus(&gram.map(|entry| entry.times(&rate)));
        }
        Some(vec![Rc::new(sum)])
    }

    /// By site. `None` if the work is too much, or would repeat that of another closure.
    fn bright_rows(&mut self, generator: &Generator, stage: &Stage, budget: &Budget) -> Option<Vec<Span>> {
        let (chain, count, d) = (self.chain, generator.sites.len(), generator.dimension());
        // A bright row of a site, times each of these matrices, is a bright row of the site beside it.
        let mut pullbacks: Vec<Vec<(usize, Matrix)>> = vec![Vec::new(); count];
        let mut pending = VecDeque::new();
        for (from, site) in generator.sites.iter().enumerate() {
            let state = stage.nodes[site.node].state;
            pullbacks[from].extend(self.drift_terms(state)?.into_iter().map(|term| (from, term)));
            let slots =
                stage.targets(site.node).map(|target| target.map_or(Slot::Unused, |node| generator.slots[node]));
            let inner = chain.self_jumps(state).iter().map(|jump| (jump, Slot::Block(from)));
            for (jump, slot) in inner.chain(chain.steps(state).iter().zip(slots)) {
                match slot {
                    Slot::Unused => {}
                    Slot::Block(to) if to < count => pullbacks[to].push((from, self.operator(jump)?.0)),
                    _ => {
                        let operator = self.operator(jump)?.0;
                        pending.extend((0..d).map(|i| (from, Rc::new(unit_row(d, i)), operator.clone())));
                    }
                }
            }
        }
        if self.closure == Closure::Symbolic && !self.values.has_symbols() {
            return None;
        }
        let mut spans = vec![Span::default(); count];
        while let Some((site, row, matrix)) = pending.pop_front() {
            if spans[site].rows.len() == d {
                continue;
            }
            budget.check_deadline().ok()?;
            let weight = row.entries().iter().map(|entry| entry.2.weight()).max().unwrap_or(1) as f64;
            self.spend(weight * (row.product_work(&matrix) + spans[site].entries() as f64))?;
            for added in spans[site].extend(&row.times(&matrix), &self.values).into_iter().map(Rc::new) {
                pending.extend(pullbacks[site].iter().map(|(from, matrix)| (*from, added.clone(), matrix.clone())));
            }
        }
        Some(spans)
    }
}

fn unit_row(d: usize, column: usize) -> Sparse<Surd> {
    Sparse::new(1, d, vec![(0, column, Surd::integer(1))])
}

fn is_known(row: &Sparse<Surd>) -> bool {
    row.entries().iter().all(|entry| entry.2.is_known())
}

/// A space of rows in reduced echelon form, by the column of each row's leading 1.
#[derive(Clone, Default)]
struct Span {
    rows: BTreeMap<usize, Sparse<Surd>>,
}

impl Span {
    fn entries(&self) -> usize {
        self.rows.values().map(|row| row.entries().len()).sum()
    }

    /// Grows until it certainly holds `row`, and returns rows that span what it has gained.
    fn extend(&mut self, row: &Sparse<Surd>, values: &ExactValues) -> Vec<Sparse<Surd>> {
        let d = row.columns;
        let (known, unknown): (Vec<_>, Vec<_>) = row.entries().iter().cloned().partition(|entry| entry.2.is_known());
        let mut parts = unknown.iter().map(|entry| unit_row(d, entry.1)).chain([Sparse::new(1, d, known)]);
        let mut gained = Vec::new();
        if parts.try_for_each(|part| self.insert(part, values).map(|row| gained.extend(row))).is_none() {
            self.rows = (0..d).map(|column| (column, unit_row(d, column))).collect();
            return self.rows.values().cloned().collect();
        }
        gained
    }

    /// The new row of the basis, if there is one. The outer `None` means that exact arithmetic failed.
    fn insert(&mut self, mut row: Sparse<Surd>, values: &ExactValues) -> Option<Option<Sparse<Surd>>> {
        let clear = |row: &mut Sparse<Surd>, column: usize, by: &Sparse<Surd>| {
            let factor = row.get(0, column).negated();
            if !factor.is_zero() {
                *row = row.plus(&by.map(|entry| entry.times(&factor)));
            }
        };
        self.rows.iter().for_each(|(column, by)| clear(&mut row, *column, by));
        // The largest entry with an inverse leads, which keeps the null vectors far from parallel.
        let size = |entry: &&(usize, usize, Surd)| (entry.2.is_homogeneous(), values.round(&entry.2).most().to_bits());
        let Some((_, column, lead)) = row.entries().iter().max_by_key(size).cloned() else { return Some(None) };
        let inverse = Surd::integer(1).over(&lead);
        let row = if row.entries().len() == 1 && lead.is_known() {
            unit_row(row.columns, column)
        } else {
            row.map(|entry| entry.times(&inverse))
        };
        self.rows.values_mut().for_each(|other| clear(other, column, &row));
        self.rows.insert(column, row.clone());
        self.rows.values().all(is_known).then_some(Some(row))
    }

    /// Columns of about unit length that span the vectors which every row takes to zero.
    fn null_vectors(&self, d: usize, values: &ExactValues) -> Sparse<Ball> {
        let mut entries = Vec::new();
        for free in (0..d).filter(|column| !self.rows.contains_key(column)) {
            let bound = self.rows.iter().map(|(&column, row)| (column, values.round(&row.get(0, free)).negated()));
            let vector: Vec<(usize, Ball)> = bound.chain([(free, Ball::integer(1))]).collect();
            let scale = Real::exact(1.0 / largest(vector.iter().map(|entry| entry.1.mid().norm())));
            entries.extend(vector.into_iter().map(|(row, value)| (row, free, value.scaled(scale))));
        }
        Sparse::new(d, d, entries)
    }
}
