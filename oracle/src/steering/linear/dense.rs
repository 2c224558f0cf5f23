//! Elimination in a dense square matrix that is stored by columns.

use qctmc_spec::Failure;

use super::scalar::{Scalar, subtract_multiple};
use crate::steering::meter::Meter;

/// So many columns are eliminated among themselves before the others are updated.
const PANEL: usize = 32;
/// The entry on the diagonal is the pivot, unless another is larger by more bits than this.
const DIAGONAL_BONUS: i64 = 4;
/// A column is put off if its pivot is smaller, by more bits than this, than an entry in a row that is not ready.
const PIVOT_TOLERANCE: i64 = 12;
/// The side of the squares in which f64 products are summed. One fits the registers.
const TILE: usize = 4;

/// A part of a sparse matrix under elimination.
pub(super) struct Front<T> {
    /// Their numbers in the sparse matrix.
    pub rows: Vec<u32>,
    pub columns: Vec<u32>,
    pub values: Vec<T>,
    /// So many of the first rows and columns have all their entries here, and may hold pivots.
    pub ready: usize,
}

impl<T: Scalar> Front<T> {
    /// Moves pivots to the first rows and columns, and returns their number. Those rows and columns then hold both
    /// factors, and the others the Schur complement.
    pub fn eliminate(&mut self, meter: &mut Meter<'_>) -> Result<usize, Failure> {
        let height = self.rows.len();
        let (mut done, mut untried) = (0, self.ready);
        while done < untried {
            let (first, end) = (done, untried.min(done + PANEL));
            done = self.eliminate_panel(first, end);
            let (panel, rest) = self.values.split_at_mut(end * height);
            T::update(&panel[first * height..done * height], rest, height, first);
            for failed in (done..end).rev() {
                untried -= 1;
                self.swap_columns(failed, untried);
            }
            meter.spend(((done - first) * (height - first).pow(2)) as f64 * self.values[0].prices().dense)?;
        }
        Ok(done)
    }

    /// Works on the columns from `first` to `end` alone. Returns where those without a pivot begin.
    fn eliminate_panel(&mut self, first: usize, end: usize) -> usize {
        let height = self.rows.len();
        let (mut done, mut untried) = (first, end);
        while done < untried {
            let Some(row) = self.pivot_row(done) else {
                untried -= 1;
                self.swap_columns(done, untried);
                continue;
            };
            if row != done {
                self.rows.swap(row, done);
                self.values.chunks_exact_mut(height).for_each(|column| column.swap(row, done));
            }
            let (column, later) = self.values[done * height..end * height].split_at_mut(height);
            let (pivot, below) = column[done..].split_first_mut().expect("a column has its pivot");
            below.iter_mut().for_each(|entry| *entry /= pivot);
            for other in later.chunks_exact_mut(height) {
                let (above, rest) = other.split_at_mut(done + 1);
                subtract_multiple(rest, &above[done], below);
            }
            done += 1;
        }
        done
    }

    fn pivot_row(&self, step: usize) -> Option<usize> {
        let column = &self.values[step * self.rows.len()..][..self.rows.len()];
        let merit = |&row: &usize| column[row].exponent() + if row == step { DIAGONAL_BONUS } else { 0 };
        let best = (step..self.ready).max_by_key(merit)?;
        let is_large = column[self.ready..].iter().all(|x| x.exponent() <= column[best].exponent() + PIVOT_TOLERANCE);
        (is_large && !column[best].is_zero()).then_some(best)
    }

    /// The first is not after the second.
    fn swap_columns(&mut self, first: usize, second: usize) {
        if first < second {
            let height = self.rows.len();
            let (left, right) = self.values.split_at_mut(second * height);
            left[first * height..][..height].swap_with_slice(&mut right[..height]);
            self.columns.swap(first, second);
        }
    }
}

/// Applies the eliminated columns of a panel, whose first pivot is in the row `first`, to the columns of the rest.
pub(super) fn update_by_columns<T: Scalar>(panel: &[T], rest: &mut [T], height: usize, first: usize) {
    rest.chunks_exact_mut(height).for_each(|column| substitute(panel, height, first, column));
}

/// The same for the upper part of one column, or all of it.
pub(super) fn substitute<T: Scalar>(panel: &[T], height: usize, first: usize, column: &mut [T]) {
    for (multipliers, pivot) in panel.chunks_exact(height).zip(first..) {
        let (above, below) = column.split_at_mut(pivot + 1);
        subtract_multiple(below, &above[pivot], &multipliers[pivot + 1..]);
    }
}

/// Like [`update_by_columns`], with each number loaded once for a whole tile.
pub(super) fn update_by_tiles(panel: &[f64], rest: &mut [f64], height: usize, first: usize) {
    let width = panel.len() / height;
    let below = first + width;
    if width < TILE || height - below < 2 * TILE {
        return update_by_columns(panel, rest, height, first);
    }
    let mut strips: Vec<[f64; TILE]> = Vec::with_capacity((height - below).div_ceil(TILE) * width);
    for top in (below..height).step_by(TILE) {
        let strip = |column: &[f64]| std::array::from_fn(|row| column.get(top + row).copied().unwrap_or(0.0));
        strips.extend(panel.chunks_exact(height).map(strip));
    }
    for columns in rest.chunks_mut(TILE * height) {
        let mut factors = [[0.0; TILE]; PANEL];
        for (lane, column) in columns.chunks_exact_mut(height).enumerate() {
            substitute(panel, height, first, &mut column[..below]);
            factors.iter_mut().zip(&column[first..below]).for_each(|(factors, &entry)| factors[lane] = entry);
        }
        if factors.as_flattened().iter().all(|&factor| factor == 0.0) {
            continue;
        }
        for (strip, top) in strips.chunks_exact(width).zip((below..).step_by(TILE)) {
            for (column, sums) in columns.chunks_exact_mut(height).zip(tile_product(strip, &factors)) {
                match column[top..].first_chunk_mut::<TILE>() {
                    Some(entries) => *entries = std::array::from_fn(|row| entries[row] - sums[row]),
                    None => column[top..].iter_mut().zip(sums).for_each(|(entry, sum)| *entry -= sum),
                }
            }
        }
    }
}

/// As a function of its own, it keeps its sums in vector registers.
#[inline(never)]
fn tile_product(strip: &[[f64; TILE]], factors: &[[f64; TILE]]) -> [[f64; TILE]; TILE] {
    let mut sums = [[0.0; TILE]; TILE];
    for (entries, factors) in strip.iter().zip(factors) {
        for lane in 0..TILE {
            for row in 0..TILE {
                sums[lane][row] += entries[row] * factors[lane];
            }
        }
    }
    sums
}
