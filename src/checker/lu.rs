//! Sparse LU factors with row exchanges, by faer: the cost first, then the factors, then any number of solutions.
//!
//! Nothing here has an error bound. faer is used with one type of index and one of number, as each is slow to compile.

use faer::dyn_stack::{MemBuffer, MemStack, StackReq};
use faer::sparse::linalg::lu::{LuRef, NumericLu, SymbolicLu, factorize_symbolic_lu};
use faer::sparse::linalg::{amd, qr};
use faer::sparse::{SparseColMatRef, SymbolicSparseColMatRef};
use faer::{Conj, MatMut, Par};
use qctmc_spec::{Budget, Failure};

use super::generator::Direction;
use super::kernel::Cost;
use super::lists::Lists;
use super::matrix::Matrix;

/// faer's indices have 31 bits, and its ordering needs a few for each entry.
const MOST_ENTRIES: f64 = 4e8;

/// An order of the columns that keeps the factors of one pattern sparse.
pub struct Analysis {
    symbolic: SymbolicLu<u32>,
    /// Of one factorisation. The fill is that of the worst row exchanges.
    pub cost: Cost,
    /// Of one solution.
    pub solve_seconds: f64,
}

pub struct Lu {
    symbolic: SymbolicLu<u32>,
    numeric: NumericLu<u32, f64>,
}

impl Analysis {
    /// Of adding up a matrix from this many terms, and analysing it.
    pub fn cost(terms: f64) -> Cost {
        Cost { bytes: if terms < MOST_ENTRIES { 64.0 * terms } else { f64::INFINITY }, seconds: 1e-7 * terms }
    }

    pub fn new(matrix: &Matrix, budget: &Budget) -> Result<Analysis, Failure> {
        let (size, entries) = (matrix.size() as f64, matrix.rows.len() as f64);
        let own = Analysis::cost(entries);
        budget.admit(own.bytes, own.seconds)?;
        let symbolic = factorize_symbolic_lu(pattern(matrix), Default::default()).map_err(|_| too_large())?;
        let counts = column_counts(matrix, &symbolic);
        let fill: f64 = counts.iter().map(|&count| 2.0 * f64::from(count)).sum();
        let products: f64 = counts.iter().map(|&count| f64::from(count).powi(2)).sum();
        let cost = Cost {
            bytes: if fill < 4.0 * MOST_ENTRIES { 16.0 * fill + 32.0 * entries + 200.0 * size } else { f64::INFINITY },
            seconds: 2e-7 * size + 1e-8 * fill + 5e-11 * products,
        };
        Ok(Analysis { symbolic, cost, solve_seconds: 2e-8 * size + 1e-9 * fill })
    }

    /// The factors of a matrix with the pattern that was analysed. A singular one has none, or gives solutions that
    /// are not finite.
    pub fn factor(&self, matrix: &Matrix, budget: &Budget) -> Result<Option<Lu>, Failure> {
        budget.admit(self.cost.bytes, self.cost.seconds)?;
        let (symbolic, mut numeric) = (self.symbolic.clone(), NumericLu::new());
        let mut scratch = MemBuffer::new(symbolic.factorize_numeric_lu_scratch::<f64>(Par::Seq, Default::default()));
        let (entries, stack) = (SparseColMatRef::new(pattern(matrix), &matrix.values), MemStack::new(&mut scratch));
        let is_done = symbolic.factorize_numeric_lu(&mut numeric, entries, Par::Seq, stack, Default::default()).is_ok();
        budget.check_deadline()?;
        Ok(is_done.then_some(Lu { symbolic, numeric }))
    }
}

impl Lu {
    /// Replaces the vector by the matrix's inverse times it. Going backward, the matrix is transposed.
    pub fn solve(&self, vector: &mut [f64], direction: Direction) {
        let mut scratch = MemBuffer::new(self.symbolic.solve_in_place_scratch::<f64>(1, Par::Seq));
        let (factors, stack) = (LuRef::new_unchecked(&self.symbolic, &self.numeric), MemStack::new(&mut scratch));
        let size = vector.len();
        let column = MatMut::from_column_major_slice_mut(vector, size, 1);
        match direction {
            Direction::Forward => factors.solve_in_place_with_conj(Conj::No, column, Par::Seq, stack),
            Direction::Backward => factors.solve_transpose_in_place_with_conj(Conj::No, column, Par::Seq, stack),
        }
    }
}

/// An order for elimination without exchanges, and what that costs if the pattern is made symmetric.
pub struct SymmetricOrder {
    pub indices: Vec<u32>,
    /// The entries of one factor.
    pub fill: f64,
    pub products: f64,
}

/// By approximate minimum degree. Each list of the pattern must be ascending.
pub fn symmetric_order(pattern: Lists<u32>, budget: &Budget) -> Result<SymmetricOrder, Failure> {
    let (size, entries) = (pattern.len(), pattern.items().len());
    budget.admit(Analysis::cost(entries as f64).bytes / 4.0, 0.0)?;
    let (starts, rows) = narrowed(pattern);
    let pattern = SymbolicSparseColMatRef::new_checked(size, size, &starts, None, &rows);
    let mut scratch = MemBuffer::new(amd::order_scratch::<u32>(size, entries));
    let (mut indices, mut positions) = (vec![0; size], vec![0; size]);
    let counts = amd::order(&mut indices, &mut positions, pattern, Default::default(), MemStack::new(&mut scratch));
    let counts = counts.map_err(|_| too_large())?;
    Ok(SymmetricOrder { indices, fill: counts.n_div, products: counts.n_mult_subs_lu })
}

/// The starts and the items of some lists, as faer takes them.
fn narrowed(lists: Lists<u32>) -> (Vec<u32>, Vec<u32>) {
    let (starts, items) = lists.into_parts();
    (starts.into_iter().map(|start| start as u32).collect(), items)
}

fn too_large() -> Failure {
    Failure::Limit("the sparse factorisation needs more memory than there is".into())
}

fn pattern(matrix: &Matrix) -> SymbolicSparseColMatRef<'_, u32> {
    SymbolicSparseColMatRef::new_checked(matrix.size(), matrix.size(), &matrix.starts, None, &matrix.rows)
}

/// The lengths of the columns of the Cholesky factor of AᵀA. Its pattern holds that of either factor of A, whichever
/// rows are exchanged (George and Ng).
fn column_counts(matrix: &Matrix, symbolic: &SymbolicLu<u32>) -> Vec<u32> {
    let (size, order) = (matrix.size(), Some(symbolic.col_perm()));
    let (starts, columns) = narrowed(Lists::grouped(size, matrix.terms().map(|term| (term.0 as usize, term.1))));
    let transposed = SymbolicSparseColMatRef::new_checked(size, size, &starts, None, &columns);
    let mut scratch = MemBuffer::new(StackReq::any_of(&[
        qr::col_etree_scratch::<u32>(size, size),
        qr::postorder_scratch::<u32>(size),
        qr::column_counts_aat_scratch::<u32>(size, size),
    ]));
    let stack = MemStack::new(&mut scratch);
    let [mut parents, mut postorder, mut counts, mut first_columns] = [(); 4].map(|()| vec![0; size]);
    let tree = qr::col_etree(pattern(matrix), order, &mut parents, stack);
    qr::postorder(&mut postorder, tree, stack);
    qr::column_counts_ata(&mut counts, &mut first_columns, transposed, order, tree, &postorder, stack);
    counts
}
