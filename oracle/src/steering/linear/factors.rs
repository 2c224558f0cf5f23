//! Sparse LU factors by the multifrontal method.
//!
//! Columns that follow each other and have nearly one pattern are eliminated together, in a dense *front*. What is
//! left of it waits for the front of its first column. A column without a good pivot goes along with that.

use qctmc_spec::Failure;

use super::analysis::Analysis;
use super::dense::{Front, substitute};
use super::matrix::Matrix;
use super::scalar::{Scalar, subtract_multiple};
use crate::proof::lists::Lists;
use crate::steering::meter::Meter;

/// One more column joins a front while the zeros that this stores are at most so many, or one entry in so many.
const FREE_ZEROS: usize = 8;
const ENTRIES_PER_ZERO: usize = 8;

pub(crate) struct Factors<T = f64> {
    /// The fronts number the rows and columns by these.
    steps: Vec<u32>,
    /// Each row is divided by 2 to this power.
    row_exponents: Vec<i64>,
    blocks: Vec<Block<T>>,
}

/// What the pivots of one front add to the factors.
struct Block<T> {
    rows: Vec<u32>,
    columns: Vec<u32>,
    pivots: usize,
    /// The columns of the pivots in full, and of the other columns the rows of the pivots.
    left: Vec<T>,
    top: Vec<T>,
}

impl<T: Scalar> Factors<T> {
    /// `None` if some column has no pivot.
    pub(super) fn new(matrix: &Matrix<T>, analysis: &Analysis, meter: &mut Meter<'_>) -> Result<Option<Self>, Failure> {
        let (steps, row_exponents) = (analysis.steps.clone(), matrix.row_exponents());
        let mut assembly = Assembly::new(matrix, &steps, &row_exponents);
        let (mut blocks, mut first) = (Vec::new(), 0);
        while first < matrix.size() {
            let (end, later) = assembly.outline(first);
            let mut front = assembly.gather(first..end, &later);
            let pivots = front.eliminate(meter)?;
            let (block, rest) = split(front, pivots);
            match later.first() {
                Some(&next) => assembly.waiting[next as usize].push(rest),
                None if rest.ready > 0 => return Ok(None),
                None => {}
            }
            blocks.push(block);
            first = end;
        }
        Ok(Some(Factors { steps, row_exponents, blocks }))
    }

    /// Replaces a right side by about its solution, whose entries may be infinite.
    pub fn solve(&self, vector: &mut [T]) {
        let (mut right, mut local) = (vector.to_vec(), Vec::new());
        for ((entry, &step), &exponent) in vector.iter_mut().zip(&self.steps).zip(&self.row_exponents) {
            entry.shift(-exponent);
            std::mem::swap(entry, &mut right[step as usize]);
        }
        for Block { rows, left, .. } in &self.blocks {
            local.clear();
            local.extend(rows.iter().map(|&row| right[row as usize].clone()));
            substitute(left, rows.len(), 0, &mut local);
            rows.iter().zip(local.drain(..)).for_each(|(&row, entry)| right[row as usize] = entry);
        }
        let mut solution = vector.to_vec();
        for Block { rows, columns, pivots, left, top } in self.blocks.iter().rev().filter(|block| block.pivots > 0) {
            local.extend(rows[..*pivots].iter().map(|&row| right[row as usize].clone()));
            for (entries, &column) in top.chunks_exact(*pivots).zip(&columns[*pivots..]) {
                subtract_multiple(&mut local, &solution[column as usize], entries);
            }
            for (entries, &column) in left.chunks_exact(rows.len()).zip(columns).rev() {
                let mut value = local.pop().expect("each pivot has an entry");
                value /= &entries[local.len()];
                subtract_multiple(&mut local, &value, entries);
                solution[column as usize] = value;
            }
        }
        for (entry, &step) in vector.iter_mut().zip(&self.steps) {
            std::mem::swap(entry, &mut solution[step as usize]);
        }
    }
}

/// The factors in a front, and its Schur complement.
fn split<T: Scalar>(front: Front<T>, pivots: usize) -> (Block<T>, Front<T>) {
    let Front { rows, columns, values, ready } = front;
    let (height, others) = (rows.len(), rows.len() - pivots);
    let (mut top, mut complement) = (Vec::with_capacity(pivots * others), Vec::with_capacity(others * others));
    for column in values[pivots * height..].chunks_exact(height) {
        top.extend_from_slice(&column[..pivots]);
        complement.extend_from_slice(&column[pivots..]);
    }
    let (other_rows, other_columns) = (rows[pivots..].to_vec(), columns[pivots..].to_vec());
    let rest = Front { rows: other_rows, columns: other_columns, values: complement, ready: ready - pivots };
    (Block { rows, columns, pivots, left: values[..pivots * height].to_vec(), top }, rest)
}

/// The parts of the matrix that no front has taken yet. Rows and columns are numbered by their steps.
struct Assembly<'m, T> {
    matrix: &'m Matrix<T>,
    row_exponents: Vec<i64>,
    /// For each step, the entries in its row and column that no earlier one has: row, column and index of the value.
    entries: Lists<(u32, u32, u32)>,
    waiting: Vec<Vec<Front<T>>>,
    /// For each row and column, the first step of the last front that was seen to hold it.
    holders: Vec<usize>,
    /// Where the rows and the columns are in the current front.
    row_places: Vec<usize>,
    column_places: Vec<usize>,
}

impl<'m, T: Scalar> Assembly<'m, T> {
    fn new(matrix: &'m Matrix<T>, steps: &[u32], row_exponents: &[i64]) -> Self {
        let size = matrix.size();
        let entries = matrix.entries.pairs().map(|(row, &(column, index))| {
            let (row, column) = (steps[row], steps[column as usize]);
            (row.min(column) as usize, (row, column, index))
        });
        let mut by_step = vec![0; size];
        steps.iter().zip(row_exponents).for_each(|(&step, &exponent)| by_step[step as usize] = exponent);
        Assembly {
            matrix,
            row_exponents: by_step,
            entries: Lists::grouped(size, entries),
            waiting: (0..size).map(|_| Vec::new()).collect(),
            holders: vec![usize::MAX; size],
            row_places: vec![0; size],
            column_places: vec![0; size],
        }
    }

    /// For the front that begins at a step: where its own steps end, and the later ones that it holds, ascending.
    fn outline(&mut self, first: usize) -> (usize, Vec<u32>) {
        let (mut held, mut end, mut zeros) = (vec![first as u32], first, 0);
        self.holders[first] = first;
        while self.holders.get(end) == Some(&first) {
            let before = held.len();
            let own = self.entries[end].iter().map(|&(row, column, _)| row.max(column));
            let waiting = self.waiting[end].iter().flat_map(|front| &front.rows[front.ready..]).copied();
            let is_new = |&step: &u32| std::mem::replace(&mut self.holders[step as usize], first) != first;
            held.extend(own.chain(waiting).filter(is_new));
            zeros += (end - first) * (held.len() - before);
            if zeros > FREE_ZEROS.max((end - first) * held.len() / ENTRIES_PER_ZERO) {
                held.truncate(before);
                break;
            }
            end += 1;
        }
        held.retain(|&step| step as usize >= end);
        held.sort_unstable();
        (end, held)
    }

    /// The front of some steps. It begins with the rows and columns that earlier fronts have put off.
    fn gather(&mut self, steps: std::ops::Range<usize>, later: &[u32]) -> Front<T> {
        let earlier: Vec<Front<T>> = self.waiting[steps.clone()].iter_mut().flat_map(std::mem::take).collect();
        let list = |side: fn(&Front<T>) -> &Vec<u32>| {
            let put_off = earlier.iter().flat_map(|front| &side(front)[..front.ready]).copied();
            put_off.chain(steps.clone().map(|step| step as u32)).chain(later.iter().copied()).collect::<Vec<u32>>()
        };
        let (rows, columns) = (list(|front| &front.rows), list(|front| &front.columns));
        rows.iter().enumerate().for_each(|(place, &row)| self.row_places[row as usize] = place);
        columns.iter().enumerate().for_each(|(place, &column)| self.column_places[column as usize] = place);

        let height = rows.len();
        let mut values = vec![self.matrix.zero(); height * height];
        for step in steps {
            let own = self.entries[step]
                .iter()
                .map(|&(row, column, index)| (row as usize, column as usize, &self.matrix.values[index as usize]));
            for (row, column, value) in own.chain([(step, step, &self.matrix.shift)]) {
                let mut value = value.clone();
                value.shift(-self.row_exponents[row]);
                values[self.column_places[column] * height + self.row_places[row]] += &value;
            }
        }
        for front in earlier {
            let places: Vec<usize> = front.rows.iter().map(|&row| self.row_places[row as usize]).collect();
            for (entries, &column) in front.values.chunks_exact(places.len()).zip(&front.columns) {
                let sums = &mut values[self.column_places[column as usize] * height..][..height];
                entries.iter().zip(&places).for_each(|(entry, &place)| sums[place] += entry);
            }
        }
        Front { ready: height - later.len(), rows, columns, values }
    }
}
