//! Dark states, found in exact arithmetic.
//!
//! A vector is dark if no sequence of drifts and jumps takes it to a frozen node. The rows that show a vector to be
//! bright are those of the jumps to frozen nodes, closed under multiplication by each drift and operator. Nothing
//! that is absorbed ever comes from a dark vector, so adding decay to those changes no result, and it makes the
//! generator regular. Wherever exact arithmetic fails more is counted as bright, which can only lead to giving up.

use std::collections::{BTreeMap, VecDeque};
use std::rc::Rc;

use qctmc_spec::{Budget, ExprId, Failure, Op};

use super::span::{Doubt, Effort, Span, unit_row};
use crate::checker::chain::{Chain, Jump};
use crate::checker::evaluate::{Ball, Exact, ExactValues, Real, Scalar, Symbolic, hermitian_part};
use crate::checker::generator::{Generator, Slot};
use crate::checker::reduction::Stage;
use crate::checker::rounding::UNIT;
use crate::checker::sparse::{Entry, Sparse};

/// What the rows are closed under. Each way finds the dark states of those before it, at a higher cost.
#[derive(Clone, Copy, PartialEq)]
enum Closure {
    /// The matrix that each product of symbols multiplies, in each term. This finds the dark states that depend on
    /// no symbol and no rate, and computes with surds only.
    Parts,
    /// Each term of the drift, and each operator. The dark states may depend on symbols, but on no rate.
    Terms,
    /// The drift itself, and each operator. This finds them all.
    Whole,
}

type Matrix = Rc<Sparse<Symbolic>>;

/// Ever more thorough searches for the dark states of one stage.
pub struct DarkStates<'a, 'c> {
    generator: &'a Generator<'c>,
    stage: &'a Stage,
    values: ExactValues<'c, Symbolic>,
    closures: std::slice::Iter<'static, Closure>,
    /// Whether any matrix has had several parts.
    has_parts: bool,
    /// The dimensions of the dark spaces that have been found, added up.
    found: usize,
    /// By node, what the last damped generator has added to the drift. It is empty before there is one.
    pub damping: Vec<Sparse<Ball>>,
    /// Why the last search may have missed some.
    pub doubt: Option<Doubt>,
}

impl<'a, 'c> DarkStates<'a, 'c> {
    pub fn new(generator: &'a Generator<'c>, stage: &'a Stage) -> Self {
        let closures: &[Closure] =
            if generator.dimension() > 1 { &[Closure::Parts, Closure::Terms, Closure::Whole] } else { &[] };
        let values = ExactValues::new(generator.chain.model);
        DarkStates {
            generator,
            stage,
            values,
            closures: closures.iter(),
            has_parts: false,
            found: 0,
            damping: Vec::new(),
            doubt: None,
        }
    }

    /// The generator with decay added to more dark states than before; `None` if no more are found.
    pub fn damp_more(&mut self, budget: &Budget) -> Result<Option<Generator<'c>>, Failure> {
        let (chain, d) = (self.generator.chain, self.generator.dimension());
        for &closure in self.closures.by_ref() {
            if closure == Closure::Terms && !self.has_parts {
                continue;
            }
            let (values, has_parts) = (&mut self.values, &mut self.has_parts);
            let mut search =
                Search { chain, closure, values, has_parts, operators: BTreeMap::new(), effort: Effort::default() };
            let spans = search.bright_rows(self.generator, self.stage, budget);
            budget.check_deadline()?;
            self.doubt = search.effort.doubt.or(spans.is_none().then_some(Doubt::Length));
            let Some(spans) = spans else { continue };
            let found = spans.iter().map(|span| d - span.rank()).sum();
            if found > self.found {
                self.found = found;
                let generator;
                (generator, self.damping) = damped(self.generator, &spans);
                return Ok(Some(generator));
            }
        }
        Ok(None)
    }
}

/// The generator with decay in all that is not bright, and by node what that adds to the drift.
fn damped<'c>(generator: &Generator<'c>, bright: &[Span]) -> (Generator<'c>, Vec<Sparse<Ball>>) {
    let (mut damped, d) = (generator.clone(), generator.dimension());
    let mut added = vec![Sparse::zero(d); bright.len()];
    for ((node, added), span) in
        damped.moving.iter_mut().zip(&mut added).zip(bright).filter(|(_, span)| span.rank() < d)
    {
        let dark = span.null_vectors(d);
        let decay = dark.times(&dark.adjoint());
        let (rate, size) = (node.scale / 2.0, decay.norm_bound(Ball::most));
        node.drift = node.drift.plus(&decay.map(|entry| entry.mid() * (-rate / 2.0)));
        *added = decay.map(|entry| entry.scaled(Real::exact(-rate / 2.0)));
        node.scale += rate * size;
        node.uncertainty += rate * decay.norm_bound(Ball::radius) + 2.0 * UNIT * node.scale;
    }
    (damped, added)
}

/// One search. Its methods return `None` if the work is too much.
struct Search<'s, 'c> {
    chain: &'c Chain<'c>,
    closure: Closure,
    values: &'s mut ExactValues<'c, Symbolic>,
    has_parts: &'s mut bool,
    /// By index into `Chain::operators`.
    operators: BTreeMap<usize, Rc<Operator>>,
    effort: Effort,
}

/// Matrices whose span holds an operator, and those whose span holds its term of the drift: L†L for a jump's, and the
/// Hermitian part for a Hamiltonian.
struct Operator {
    itself: Vec<Matrix>,
    in_drift: Vec<Matrix>,
}

impl Search<'_, '_> {
    /// The exact matrix, up to a scalar factor unless the closure is under the whole drift.
    fn matrix(&mut self, mut id: ExprId) -> Option<Sparse<Symbolic>> {
        while self.closure != Closure::Whole
            && let Op::Scale(_, inner) | Op::Div(inner, _) | Op::Neg(inner) = &self.chain.model.nodes[id.index()].op
        {
            id = *inner;
        }
        self.values.matrix(id.index()).cloned()
    }

    fn parts(&mut self, matrix: Sparse<Symbolic>) -> Vec<Matrix> {
        let parts = if self.closure == Closure::Parts { Symbolic::split(&matrix) } else { vec![matrix] };
        *self.has_parts |= parts.len() > 1;
        parts.into_iter().map(Rc::new).collect()
    }

    fn operator(&mut self, index: usize, is_jump: bool) -> Option<Rc<Operator>> {
        if !self.operators.contains_key(&index) {
            let matrix = self.matrix(self.chain.operators[index].source)?;
            let (adjoint, is_known) = (matrix.adjoint(), matrix.entries().iter().all(|entry| entry.2.is_known()));
            let in_drift = match self.closure {
                _ if is_jump => vec![self.effort.product(&adjoint, &matrix)?],
                Closure::Whole => vec![hermitian_part(&matrix)],
                _ if is_known && adjoint.entries() == matrix.entries() => vec![adjoint],
                // The factor that was left out may be complex.
                _ => vec![adjoint, matrix.clone()],
            };
            let in_drift = in_drift.into_iter().flat_map(|term| self.parts(term)).collect();
            let operator = Operator { itself: self.parts(matrix), in_drift };
            self.operators.insert(index, Rc::new(operator));
        }
        self.operators.get(&index).cloned()
    }

    /// Matrices whose span holds the state's drift.
    fn drift_terms(&mut self, state: usize) -> Option<Vec<Matrix>> {
        let (chain, is_whole) = (self.chain, self.closure == Closure::Whole);
        // The drift is -1/2 times the sum of these terms, each times its factor.
        let mut terms: Vec<(Rc<Operator>, Symbolic)> = Vec::new();
        if let Some(index) = chain.hamiltonians[state] {
            terms.push((self.operator(index, false)?, Symbolic::imaginary_unit().times(&Symbolic::integer(2))));
        }
        for group in chain.all_jumps(state).chunk_by(|a, b| a.operator == b.operator) {
            let rate = if is_whole { self.total_rate(group)? } else { Symbolic::integer(1) };
            terms.push((self.operator(group[0].operator, true)?, rate));
        }
        if !is_whole {
            return Some(terms.iter().flat_map(|(operator, _)| operator.in_drift.clone()).collect());
        }
        let mut sum = Sparse::zero(chain.dimension);
        for (operator, factor) in terms {
            let term = self.effort.scaled(&operator.in_drift[0], &factor)?;
            sum = self.effort.sum(&sum, &term)?;
        }
        Some(vec![Rc::new(sum)])
    }

    fn total_rate(&mut self, jumps: &[Jump]) -> Option<Symbolic> {
        jumps.iter().try_fold(Symbolic::integer(0), |sum, jump| {
            let rate = self.values.matrix(self.chain.model.jumps[jump.source].rate.id.index())?;
            Some(sum.plus(&rate.get(0, 0)))
        })
    }

    /// By node.
    fn bright_rows(&mut self, generator: &Generator, stage: &Stage, budget: &Budget) -> Option<Vec<Span>> {
        let (count, d) = (generator.moving.len(), generator.dimension());
        // A bright row of a node, times each of these matrices, is a bright row of the node beside it.
        let mut pullbacks: Vec<Vec<(usize, Matrix)>> = vec![Vec::new(); count];
        let unit_rows: Vec<Matrix> = (0..d).map(|i| Rc::new(unit_row(d, i))).collect();
        let mut pending = VecDeque::new();
        for (from, node) in generator.moving.iter().enumerate() {
            let state = stage.nodes[node.index].state;
            pullbacks[from].extend(self.drift_terms(state)?.into_iter().map(|term| (from, term)));
            for (jump, slot) in generator.jumps(stage, from, node.index) {
                for part in &self.operator(jump.operator, true)?.itself {
                    match slot {
                        Slot::Unused => {}
                        Slot::Block(to) if to < count => pullbacks[to].push((from, part.clone())),
                        _ => pending.extend(unit_rows.iter().map(|row| (from, row.clone(), part.clone()))),
                    }
                }
            }
        }
        let mut spans = vec![Span::default(); count];
        while let Some((node, row, matrix)) = pending.pop_front() {
            if spans[node].rank() == d {
                continue;
            }
            budget.check_deadline().ok()?;
            let bright = self.effort.product(&row, &matrix)?;
            for added in spans[node].extend(&bright, &mut self.effort)?.into_iter().map(Rc::new) {
                pending.extend(pullbacks[node].iter().map(|(from, matrix)| (*from, added.clone(), matrix.clone())));
            }
        }
        Some(spans)
    }
}
