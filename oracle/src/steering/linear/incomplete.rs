//! Two kinds of incomplete factors: ones that cost next to nothing, and ones that follow the drift of a chain.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::flow::Flow;
use super::matrix::Matrix;
use super::preconditioned::{Middle, Preconditioned, Rows};
use super::scalar::Scalar;

/// A pivot is lost in rounding if it has no more bits than this left.
const LOST_BITS: i64 = 4;
/// An entry is dropped if it is so many bits below the rate at which its state is left.
const DROPPED_BITS: i64 = 11;
/// A row of either triangle has at most so many entries.
const MOST_ENTRIES: usize = 32;

/// The factors that have the entries of the matrix itself, and pivots such that their product has its diagonal.
pub(super) fn without_fill<T: Scalar>(matrix: &Matrix<T>) -> Preconditioned<T> {
    let (mut lower, mut upper, mut pivots, mut excess) = (Rows::new(), Rows::new(), Vec::new(), Vec::new());
    let mut entries = Vec::new();
    for row in 0..matrix.size() {
        entries.clear();
        entries.extend(matrix.row(row));
        entries.sort_unstable_by_key(|&(column, _)| column);
        let before = &entries[..entries.partition_point(|&(column, _)| column < row)];
        let after = &entries[entries.partition_point(|&(column, _)| column <= row)..];
        let (mut diagonal, mut pivot) = (matrix.diagonal(row), matrix.shift.clone());
        pivot += &diagonal;
        for &(column, value) in before {
            upper.get(column, row).into_iter().for_each(|back| pivot.subtract_product(value, back));
        }
        let pivot = usable(pivot, matrix, row);
        lower.append(before.iter().copied(), &pivot);
        upper.append(after.iter().copied(), &pivot);
        diagonal /= &pivot;
        diagonal -= &pivot.like(2.0);
        excess.push(diagonal);
        pivots.push(pivot);
    }
    let order = (0..matrix.size()).collect();
    Preconditioned { order, pivots, lower, upper, middle: Middle::Excess(excess), spare: None }
}

/// For a classical chain: elimination against its drift, which drops the entries that few paths take.
pub(super) fn with_likely_fill<T: Scalar>(matrix: &Matrix<T>) -> Preconditioned<T> {
    let flow = Flow::new(matrix);
    let order = flow.upstream_first();
    let mut places = vec![0; order.len()];
    order.iter().enumerate().for_each(|(place, &row)| places[row] = place);
    let exits: Vec<i64> = order.iter().map(|&row| matrix.diagonal(row).exponent()).collect();

    let (mut lower, mut upper, mut whole, mut pivots) = (Rows::new(), Rows::new(), Rows::new(), Vec::new());
    let (mut work, mut before, mut after) = (WorkRow::new(matrix), Vec::new(), Vec::new());
    for (place, &row) in order.iter().enumerate() {
        let weight =
            |(column, value): &(usize, T)| value.exponent() - exits[if flow.is_forward { *column } else { place }];
        let own = matrix.row(row).map(|(column, value)| (places[column], value));
        own.clone().chain([(place, &matrix.shift)]).for_each(|(column, value)| *work.entry(column, place) += value);
        while let Some(Reverse(column)) = work.earlier.pop() {
            let entry = (column, work.take(column));
            if weight(&entry) > -DROPPED_BITS && before.len() < MOST_ENTRIES {
                upper.row(column).for_each(|(other, value)| work.entry(other, place).subtract_product(&entry.1, value));
                before.push(entry);
            }
        }
        let pivot = usable(work.take(place), matrix, row);
        while let Some(column) = work.later.pop() {
            after.extend(Some((column, work.take(column))).filter(|entry| weight(entry) > -DROPPED_BITS));
        }
        if after.len() > MOST_ENTRIES {
            after.select_nth_unstable_by_key(MOST_ENTRIES, |entry| Reverse(weight(entry)));
            after.truncate(MOST_ENTRIES);
        }
        for (triangle, entries) in [(&mut lower, &mut before), (&mut upper, &mut after)] {
            triangle.append(entries.iter().map(|(column, value)| (*column, value)), &pivot);
            entries.clear();
        }
        whole.append(own, &pivot);
        pivots.push(pivot);
    }
    Preconditioned { order, pivots, lower, upper, middle: Middle::Whole(whole), spare: None }
}

/// Any pivot gives a system with the same solution, so one that is lost in rounding is replaced.
fn usable<T: Scalar>(pivot: T, matrix: &Matrix<T>, row: usize) -> T {
    let lost = matrix.diagonal(row).exponent() - i64::from(pivot.bits()) + LOST_BITS;
    if !pivot.is_zero() && pivot.exponent() > lost {
        return pivot;
    }
    let sizes = matrix.row(row).filter(|(_, value)| !value.is_zero()).map(|(_, value)| value.exponent());
    let mut replacement = pivot.like(-1.0);
    replacement.shift(sizes.max().unwrap_or(0));
    replacement
}

/// The row under elimination.
struct WorkRow<T> {
    values: Vec<T>,
    is_used: Vec<bool>,
    /// The columns in use before the diagonal, and after it.
    earlier: BinaryHeap<Reverse<usize>>,
    later: Vec<usize>,
}

impl<T: Scalar> WorkRow<T> {
    fn new(matrix: &Matrix<T>) -> Self {
        let (values, is_used) = (vec![matrix.zero(); matrix.size()], vec![false; matrix.size()]);
        WorkRow { values, is_used, earlier: BinaryHeap::new(), later: Vec::new() }
    }

    #[inline]
    fn entry(&mut self, column: usize, diagonal: usize) -> &mut T {
        if !std::mem::replace(&mut self.is_used[column], true) {
            if column < diagonal {
                self.earlier.push(Reverse(column));
            } else if column > diagonal {
                self.later.push(column);
            }
        }
        &mut self.values[column]
    }

    fn take(&mut self, column: usize) -> T {
        self.is_used[column] = false;
        let zero = self.values[column].like(0.0);
        std::mem::replace(&mut self.values[column], zero)
    }
}
