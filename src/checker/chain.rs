//! A validated model in f64: each operator once, and the jumps that can happen, by state.

use std::collections::BTreeMap;
use std::sync::OnceLock;

use num_complex::Complex64;
use qctmc_spec::{Budget, Diagnostic, ExprId, Failure, Model, Operand, Span};

use super::coordinates;
use super::evaluate::{Ball, Real, Values, hermitian_part, is_poor, sharpened, without_identity};
use super::lists::Lists;
use super::mixture::Mixture;
use super::reward::Reward;
use super::rounding::{COMPLEX_PRODUCT, UNDERFLOW, UNIT};
use super::sparse::{Entry, Sparse, modulus};
use super::summation::ComplexSum;
use super::validate::{Validator, place};

/// A Hamiltonian, or the operator of any number of jumps.
pub struct Operator {
    /// The expression that it came from.
    pub source: ExprId,
    pub matrix: Sparse<Complex64>,
    /// The same, with the error of each entry.
    pub balls: Sparse<Ball>,
    /// L†L for a jump's operator; zero for a Hamiltonian.
    pub gram: Sparse<Complex64>,
    /// A bound on the spectral norm of the entries' moduli, which is what rounding errors scale with.
    pub size: f64,
    /// A bound on the spectral norm of the error.
    pub error: f64,
    /// The c with L†L = c·I, if that holds within rounding. Otherwise it is unknown.
    pub intensity: Real,
}

#[derive(Clone, Copy)]
pub struct Jump {
    pub to: usize,
    /// An index into `Chain::operators`.
    pub operator: usize,
    /// In a classical chain this includes the operator, which is then 1.
    pub rate: Real,
    /// The index into `Model::jumps`.
    pub source: usize,
}

/// A start as it was evaluated: blocks that are not zero, each with its state.
pub type Start = Vec<(usize, Sparse<Ball>)>;

/// What a jump from a state to itself is.
#[derive(Clone, Copy, PartialEq)]
pub enum SelfJumps {
    /// Part of the evolution within the state.
    Inner,
    /// A step of the path like any other, as `X` counts them.
    Steps,
}

pub struct Chain<'m> {
    pub model: &'m Model,
    pub dimension: usize,
    pub operators: Vec<Operator>,
    /// By state, an index into `operators`.
    pub hamiltonians: Vec<Option<usize>>,
    /// Sorted by the state that they leave; within it the self-jumps come first, and then by operator.
    jumps: Vec<Jump>,
    /// Where the self-jumps of state s begin (at 2s), and where its other jumps do (at 2s + 1).
    starts: Vec<usize>,
    /// By state, where its steps lead. A search reads this many times faster than the jumps themselves.
    successors: Lists<u32>,
    /// By state, where its steps come from. It is made when a property first needs it.
    predecessors: OnceLock<Lists<u32>>,
    /// False if some jump has a rate or an operator that cannot be told from zero.
    pub is_graph_certain: bool,
    /// In the order of `Model::rewards`.
    pub rewards: Vec<Reward>,
    pub start: Mixture,
    /// The same, with the error of each entry.
    pub start_balls: Start,
    pub is_start_positive: bool,
    pub warnings: Vec<Diagnostic>,
}

impl<'m> Chain<'m> {
    pub fn new(model: &'m Model, budget: &Budget) -> Result<Self, Failure> {
        Chain::with(model, SelfJumps::Inner, budget)
    }

    pub fn with(model: &'m Model, self_jumps: SelfJumps, budget: &Budget) -> Result<Self, Failure> {
        let mut values = Values::new(model, budget)?;
        let mut validator = Validator::new(model);
        let mut store =
            Store { model, budget, operators: Vec::new(), bytes: 0.0, unknown: None, is_graph_certain: true };
        let hamiltonians = store.hamiltonians(&mut values, &mut validator)?;
        let (jumps, starts) = store.jumps(&mut values, &validator, self_jumps)?;
        let mut successors = Lists::with_capacity(model.states.len(), jumps.len());
        for ends in starts[1..].chunks(2) {
            successors.push(jumps[ends[0]..ends[1]].iter().map(|jump| jump.to as u32));
        }
        let blocks = validator.start(&values, budget)?;
        let start = store.start(&blocks)?;
        let states = model.initial.iter().map(|block| block.state);
        let start_balls = states.zip(blocks).filter(|(_, block)| !block.is_zero()).collect();
        let rewards =
            model.rewards.iter().map(|reward| Reward::new(model, reward, &mut values, &mut validator, budget));
        let rewards = rewards.collect::<Result<_, _>>()?;
        if let Some(span) = store.unknown {
            return Err(Failure::GaveUp(format!("the model has a number that f64 cannot hold{}", place(model, span))));
        }
        let Store { operators, is_graph_certain, .. } = store;
        let Validator { is_start_positive, warnings, .. } = validator;
        Ok(Chain {
            model,
            dimension: model.dimension,
            operators,
            hamiltonians,
            jumps,
            starts,
            successors,
            predecessors: OnceLock::new(),
            is_graph_certain,
            rewards,
            start,
            start_balls,
            is_start_positive,
            warnings,
        })
    }

    pub fn self_jumps(&self, state: usize) -> &[Jump] {
        &self.jumps[self.starts[2 * state]..self.starts[2 * state + 1]]
    }

    /// The jumps that are steps of a path.
    #[inline]
    pub fn steps(&self, state: usize) -> &[Jump] {
        &self.jumps[self.starts[2 * state + 1]..self.starts[2 * state + 2]]
    }

    pub fn all_jumps(&self, state: usize) -> &[Jump] {
        &self.jumps[self.starts[2 * state]..self.starts[2 * state + 2]]
    }

    /// The state that each of the steps enters.
    #[inline]
    pub fn successors(&self, state: usize) -> impl Iterator<Item = usize> + '_ {
        self.successors.indices(state)
    }

    pub fn predecessors(&self) -> &Lists<u32> {
        self.predecessors.get_or_init(|| self.successors.reversed())
    }
}

/// Rounds the parts of a model to f64.
struct Store<'a> {
    model: &'a Model,
    budget: &'a Budget,
    operators: Vec<Operator>,
    bytes: f64,
    /// The first value out of range. Giving up on it waits until the rest has been validated.
    unknown: Option<Span>,
    is_graph_certain: bool,
}

/// What has been found out about the operators of jumps, by expression.
struct Known {
    /// An index into `Chain::operators`.
    operators: Vec<Option<usize>>,
    are_scalar: BTreeMap<ExprId, bool>,
}

impl Store<'_> {
    fn note_error(&mut self, error: f64, span: Span) {
        if !error.is_finite() {
            self.unknown.get_or_insert(span);
        }
    }

    fn add(&mut self, value: &Sparse<Ball>, operand: Operand, is_jump: bool) -> Result<usize, Failure> {
        let (matrix, error) = (value.map(Ball::mid), value.norm_bound(Ball::radius));
        self.note_error(error, operand.span);
        let mut gram = Sparse::zero(matrix.rows);
        if is_jump {
            let adjoint = matrix.adjoint();
            let work = adjoint.product_work(&matrix);
            self.bytes += 32.0 * (matrix.entries().len() as f64 + work.min((matrix.rows as f64).powi(2)));
            self.budget.admit(2.0 * self.bytes, 4e-9 * work)?;
            gram = adjoint.map(ComplexSum::of).times(&matrix.map(ComplexSum::of)).map(ComplexSum::value);
        }
        let size = matrix.norm_bound(|entry| modulus(*entry));
        let intensity = scalar_intensity(&gram, size, error);
        self.operators.push(Operator {
            source: operand.id,
            matrix,
            balls: value.clone(),
            gram,
            size,
            error,
            intensity,
        });
        Ok(self.operators.len() - 1)
    }

    fn hamiltonians(&mut self, values: &mut Values, validator: &mut Validator) -> Result<Vec<Option<usize>>, Failure> {
        let mut by_state = vec![None; self.model.states.len()];
        let mut known = BTreeMap::new();
        for hamiltonian in &self.model.hamiltonians {
            let id = hamiltonian.matrix.id;
            if let Some(&index) = known.get(&id) {
                by_state[hamiltonian.state] = index;
                continue;
            }
            let mut value = validator.hermitian(values, hamiltonian, "Hamiltonian")?;
            // A multiple of the identity does nothing, and a large one would drown the rest.
            if has_offset(&value) {
                value = without_identity(&value);
                if is_poor(&value) {
                    let exact = values.exact.matrix(id.index()).map(|exact| without_identity(&hermitian_part(exact)));
                    value = sharpened(value, exact.as_ref());
                }
            }
            let index = (!value.is_zero()).then(|| self.add(&value, hamiltonian.matrix, false)).transpose()?;
            by_state[hamiltonian.state] = index;
            known.insert(id, index);
        }
        Ok(by_state)
    }

    fn jumps(
        &mut self,
        values: &mut Values,
        validator: &Validator,
        self_jumps: SelfJumps,
    ) -> Result<(Vec<Jump>, Vec<usize>), Failure> {
        let model = self.model;
        let is_inner = |jump: &qctmc_spec::Jump| jump.from == jump.to && self_jumps == SelfJumps::Inner;
        let group = |jump: &qctmc_spec::Jump| 2 * jump.from + usize::from(!is_inner(jump));
        let mut known = Known { operators: vec![None; model.nodes.len()], are_scalar: BTreeMap::new() };
        // Millions of jumps share a few rates. So each rate remembers the last jump that had it, and what that came to.
        let mut last: Vec<Option<(ExprId, bool, Option<Jump>)>> = vec![None; model.nodes.len()];
        let (mut jumps, mut starts) = (Vec::with_capacity(model.jumps.len()), vec![0; 2 * model.states.len() + 1]);
        let (mut is_sorted, mut last_key) = (true, (0, 0));
        for (source, jump) in model.jumps.iter().enumerate() {
            let alike = match last[jump.rate.id.index()] {
                Some((operator, was_inner, alike)) if (operator, was_inner) == (jump.operator.id, is_inner(jump)) => {
                    alike
                }
                _ => {
                    let rounded = self.jump(source, is_inner(jump), values, validator, &mut known)?;
                    last[jump.rate.id.index()] = Some((jump.operator.id, is_inner(jump), rounded));
                    rounded
                }
            };
            let Some(alike) = alike else { continue };
            let key = (group(jump), alike.operator);
            (is_sorted, last_key) = (is_sorted && last_key <= key, key);
            starts[key.0 + 1] += 1;
            jumps.push(Jump { to: jump.to, source, ..alike });
        }
        if !is_sorted {
            jumps.sort_by_cached_key(|jump| (group(&model.jumps[jump.source]), jump.operator));
        }
        (1..starts.len()).for_each(|group| starts[group] += starts[group - 1]);
        Ok((jumps, starts))
    }

    /// The model's jump with this index; `None` if it does nothing.
    fn jump(
        &mut self,
        source: usize,
        is_inner: bool,
        values: &mut Values,
        validator: &Validator,
        known: &mut Known,
    ) -> Result<Option<Jump>, Failure> {
        let jump = &self.model.jumps[source];
        let (mut rate, id) = (validator.rate(values, jump)?, jump.operator.id);
        let is_idle = is_inner && *known.are_scalar.entry(id).or_insert_with(|| is_scalar_matrix(values, id));
        if is_idle || rate.is_zero() || values.matrix(id).is_zero() {
            return Ok(None);
        }
        self.is_graph_certain &= is_inner || (values.is_nonzero(jump.rate.id) && values.is_nonzero(id));
        let operator = if self.model.dimension == 1 {
            let Ball { re, im } = values.scalar(id);
            rate = rate * re * re + rate * im * im;
            if self.operators.is_empty() {
                self.add(&Sparse::diagonal(1, Ball::integer(1)), jump.operator, true)?;
            }
            0
        } else if let Some(index) = known.operators[id.index()] {
            index
        } else {
            *known.operators[id.index()].insert(self.add(values.matrix(id), jump.operator, true)?)
        };
        self.note_error(rate.radius, jump.rate.span);
        Ok(Some(Jump { to: jump.to, operator, rate, source }))
    }

    fn start(&mut self, blocks: &[Sparse<Ball>]) -> Result<Mixture, Failure> {
        let d = self.model.dimension;
        self.budget.admit(self.bytes + 8.0 * (blocks.len() * d * d) as f64, 0.0)?;
        let mut start = Mixture::default();
        for (block, of) in blocks.iter().zip(&self.model.initial).filter(|(block, _)| !block.is_zero()) {
            let mut dense = vec![0.0; d * d];
            coordinates::of(&block.map(Ball::mid)).for_each(|(at, value)| dense[at] = value);
            // The trace norm is at most the sum of the columns' lengths, and rows will do as well.
            let length = |row: &[(usize, usize, Ball)]| {
                row.iter().map(|entry| entry.2.radius() + UNIT * entry.2.most()).fold(UNDERFLOW, f64::hypot)
            };
            start.error += block.entries().chunk_by(|a, b| a.0 == b.0).map(length).sum::<f64>();
            self.note_error(start.error, of.matrix.span);
            start.blocks.insert(of.state, dense);
        }
        Ok(start)
    }
}

/// An enclosure of all eigenvalues of L†L, if it is as narrow as rounding. L has this size and this error.
fn scalar_intensity(gram: &Sparse<Complex64>, size: f64, error: f64) -> Real {
    let (least, greatest) = gram.eigenvalue_range();
    // The products and the sum of an entry, an end of the range, and its middle.
    let rounding = (COMPLEX_PRODUCT + 3.0) * UNIT * size * size + UNDERFLOW * (gram.rows as f64).powi(2);
    let intensity =
        Real::new((least + greatest) / 2.0, (greatest - least) / 2.0 + error * (2.0 * size + error) + rounding);
    if intensity.radius < 1e-13 * intensity.mid { intensity } else { Real::UNKNOWN }
}

/// Whether the diagonal entries are closer to the first of them than to zero.
fn has_offset(matrix: &Sparse<Ball>) -> bool {
    let first = matrix.get(0, 0).re;
    (0..matrix.rows).all(|i| (matrix.get(i, i).re - first).least() < first.most() / 2.0)
}

/// Whether the operator is certainly a multiple of the identity, which makes a self-jump do nothing.
fn is_scalar_matrix(values: &mut Values, id: ExprId) -> bool {
    let rest = without_identity(values.matrix(id));
    rest.is_zero()
        || (rest.entries().iter().all(|entry| entry.2.may_be_zero())
            && values.exact.matrix(id.index()).is_some_and(|exact| without_identity(exact).is_zero()))
}
