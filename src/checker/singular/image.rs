//! A generator, its start and its rewards in a finite [field](Field), where zero can be told from small.

use std::hash::{DefaultHasher, Hash, Hasher};

use qctmc_spec::{Budget, ExprId, Failure};

use super::Subset;
use crate::checker::chain::{Chain, Jump};
use crate::checker::evaluate::{ExactValues, Field, Images, Residue, Scalar, Symbolic, hermitian_part};
use crate::checker::liouvillian::{Liouvillian, Parts};
use crate::checker::observable::Origin;
use crate::checker::region::Region;
use crate::checker::reward::Earning;
use crate::checker::sparse::{Entry, Sparse};

fn too_long() -> Failure {
    Failure::GaveUp(
        "the answer depends on what is exactly zero, and the model's numbers are too long for exact arithmetic; use \
         fewer distinct irrational numbers, or bound the time"
            .into(),
    )
}

/// The parts of a chain as symbolic numbers.
struct Exactly<'c> {
    chain: &'c Chain<'c>,
    values: ExactValues<'c, Symbolic>,
    /// False once an expression was too much work. Zero has then taken its place.
    is_complete: bool,
}

impl Exactly<'_> {
    fn matrix(&mut self, id: ExprId) -> Sparse<Symbolic> {
        let matrix = self.values.matrix(id.index()).cloned();
        self.is_complete &= matrix.is_some();
        matrix.unwrap_or_else(|| Sparse::zero(self.chain.dimension))
    }

    fn scalar(&mut self, id: ExprId) -> Symbolic {
        self.matrix(id).get(0, 0)
    }

    /// rate · L†L for the jump with this index in the model.
    fn intensity(&mut self, index: usize) -> Sparse<Symbolic> {
        let jump = &self.chain.model.jumps[index];
        let (operator, rate) = (self.matrix(jump.operator.id), self.scalar(jump.rate.id));
        operator.adjoint().times(&operator).map(|entry| entry.times(&rate))
    }
}

impl Parts for Exactly<'_> {
    type Number = Symbolic;

    fn operator(&mut self, index: usize, is_hamiltonian: bool) -> Sparse<Symbolic> {
        match self.chain.operators[index].source {
            _ if self.chain.dimension == 1 => Sparse::diagonal(1, Symbolic::integer(1)),
            source if is_hamiltonian => hermitian_part(&self.matrix(source)),
            source => self.matrix(source),
        }
    }

    fn rate(&mut self, jump: &Jump) -> Symbolic {
        match self.chain.dimension {
            1 => self.intensity(jump.source).get(0, 0),
            _ => self.scalar(self.chain.model.jumps[jump.source].rate.id),
        }
    }

    fn drift_factors() -> [Symbolic; 2] {
        [Symbolic::imaginary_unit().negated(), Symbolic::integer(-1).over(&Symbolic::integer(2))]
    }
}

/// A square matrix over a field, as the rows and the entries of each column.
pub struct Matrix {
    pub field: Field,
    pub columns: Vec<Vec<(usize, Residue)>>,
}

impl Matrix {
    pub fn times(&self, vector: &[Residue]) -> Vec<Residue> {
        let (field, mut product) = (self.field, vec![Residue::ZERO; vector.len()]);
        for (column, &factor) in self.columns.iter().zip(vector).filter(|(_, factor)| **factor != Residue::ZERO) {
            column.iter().for_each(|&(row, entry)| product[row] = field.plus(product[row], field.times(entry, factor)));
        }
        product
    }

    pub fn transpose(&self) -> Matrix {
        let mut columns = vec![Vec::new(); self.columns.len()];
        for (j, column) in self.columns.iter().enumerate() {
            column.iter().for_each(|&(i, entry)| columns[i].push((j, entry)));
        }
        Matrix { field: self.field, columns }
    }

    pub fn rank(&self, budget: &Budget) -> Result<usize, Failure> {
        let (field, size) = (self.field, self.columns.len());
        // By row, the reduced column that begins there, scaled to begin with -1.
        let mut leading: Vec<Option<Vec<(usize, Residue)>>> = vec![None; size];
        for column in &self.columns {
            budget.check_deadline()?;
            let mut rest = vec![Residue::ZERO; size];
            column.iter().for_each(|&(row, entry)| rest[row] = entry);
            for row in 0..size {
                let lead = rest[row];
                if lead == Residue::ZERO {
                    continue;
                }
                let Some(earlier) = &leading[row] else {
                    let scale = field.negated(field.inverse(lead).expect("the lead is not zero"));
                    let filled = (row..size).filter(|&at| rest[at] != Residue::ZERO);
                    leading[row] = Some(filled.map(|at| (at, field.times(rest[at], scale))).collect());
                    break;
                };
                earlier.iter().for_each(|&(at, entry)| rest[at] = field.plus(rest[at], field.times(entry, lead)));
            }
        }
        Ok(leading.iter().flatten().count())
    }
}

/// In the complex coordinates of [`Liouvillian`], which the real ones are a change of basis from.
pub struct Image<'a> {
    region: &'a Region<'a>,
    exactly: Exactly<'a>,
    images: Images,
}

impl<'a> Image<'a> {
    pub fn new(region: &'a Region) -> Self {
        let chain = region.generator.chain;
        // The prime follows from the model: answers can be reproduced, but no model can be written for its prime.
        let mut hasher = DefaultHasher::new();
        chain.model.nodes.iter().for_each(|node| node.op.hash(&mut hasher));
        let exactly = Exactly { chain, values: ExactValues::new(chain.model), is_complete: true };
        Image { region, exactly, images: Images::new(hasher.finish()) }
    }

    pub fn generator(&mut self, subset: &Subset, budget: &Budget) -> Result<Matrix, Failure> {
        let Image { region, exactly, images } = self;
        let (liouvillian, mut columns) = (Liouvillian::new(region, exactly), Vec::new());
        for &at in &subset.coordinates {
            budget.check_deadline()?;
            let terms =
                liouvillian.column(at).into_iter().filter_map(|(row, term)| Some((subset.indices[row]?, 0, term)));
            let summed = Sparse::new(subset.coordinates.len(), 1, terms.collect());
            let column = summed.entries().iter().map(|(row, _, entry)| Some((*row, images.of(&entry.simplified())?)));
            columns.push(column.collect::<Option<_>>().filter(|_| exactly.is_complete).ok_or_else(too_long)?);
        }
        Ok(Matrix { field: images.field, columns })
    }

    pub fn is_faithful(&self) -> bool {
        self.images.is_faithful
    }

    pub fn generic(&mut self) -> Residue {
        self.images.generic()
    }

    /// The start, up to a factor.
    pub fn start(&mut self, subset: &Subset, origin: Origin) -> Result<Vec<Residue>, Failure> {
        let (region, len) = (self.region, self.region.generator.block_len());
        if let Origin::State(state) = origin {
            let entry = |&at: &usize| if region.states[at / len] == state { self.generic() } else { Residue::ZERO };
            return Ok(subset.coordinates.iter().map(entry).collect());
        }
        let initial = region.generator.chain.model.initial.iter();
        let blocks =
            initial.map(|block| (block.state, hermitian_part(&self.exactly.matrix(block.matrix.id)))).collect();
        self.vector(subset, blocks)
    }

    /// The transposed observable, whose plain product with a state is the expectation.
    pub fn reward(&mut self, subset: &Subset, earning: Earning) -> Result<Vec<Residue>, Failure> {
        let (region, exactly) = (self.region, &mut self.exactly);
        let (model, identity) = (exactly.chain.model, Sparse::diagonal(exactly.chain.dimension, Symbolic::integer(1)));
        let mut blocks = Vec::new();
        if let Earning::Instant(index) | Earning::Rate(index) = earning {
            let reward = &model.rewards[index];
            blocks.extend(reward.states.iter().map(|of| (of.state, hermitian_part(&exactly.matrix(of.matrix.id)))));
            for &(jump, amount) in reward.jumps.iter().filter(|_| matches!(earning, Earning::Rate(_))) {
                let amount = exactly.scalar(amount.id);
                blocks.push((model.jumps[jump].from, exactly.intensity(jump).map(|entry| entry.times(&amount))));
            }
        } else {
            let counted = region.states.iter().filter(|&&state| !earning.at(exactly.chain, state).is_zero());
            blocks.extend(counted.map(|&state| (state, identity.clone())));
        }
        self.vector(subset, blocks.into_iter().map(|(state, block)| (state, block.transpose())).collect())
    }

    /// The sum of blocks, each of which belongs to a state.
    fn vector(&mut self, subset: &Subset, blocks: Vec<(usize, Sparse<Symbolic>)>) -> Result<Vec<Residue>, Failure> {
        let (d, field, nodes) = (self.region.generator.dimension(), self.images.field, self.region.nodes());
        let mut vector = vec![Residue::ZERO; subset.coordinates.len()];
        for (node, block) in blocks.iter().filter_map(|(state, block)| Some((nodes.get(state)?, block))) {
            for (i, j, entry) in block.entries() {
                if let Some(index) = subset.indices[(node * d + i) * d + j] {
                    vector[index] =
                        field.plus(vector[index], self.images.of(&entry.simplified()).ok_or_else(too_long)?);
                }
            }
        }
        if self.exactly.is_complete { Ok(vector) } else { Err(too_long()) }
    }
}
