//! The midpoints of a sparse matrix, row by row.

use super::scalar::Scalar;
use crate::proof::lists::Lists;

pub(super) struct Matrix<T> {
    /// For each row, the column of each entry and the index of its value. Entries at one place add up.
    pub entries: Lists<(u32, u32)>,
    pub values: Vec<T>,
    /// What is added to the diagonal wherever the matrix is factored. It is 0 unless the matrix is singular.
    pub shift: T,
}

impl<T: Scalar> Matrix<T> {
    pub fn size(&self) -> usize {
        self.entries.len()
    }

    pub fn zero(&self) -> T {
        self.shift.like(0.0)
    }

    pub fn row(&self, row: usize) -> impl Iterator<Item = (usize, &T)> + Clone {
        self.entries[row].iter().map(|&(column, index)| (column as usize, &self.values[index as usize]))
    }

    /// Without the shift.
    pub fn diagonal(&self, row: usize) -> T {
        let mut sum = self.zero();
        self.row(row).filter(|&(column, _)| column == row).for_each(|(_, value)| sum += value);
        sum
    }

    /// For each row, the exponent of its largest entry once each column is divided by its own largest. Dividing the
    /// rows by that lets pivots be compared, for a generator as for its transpose, whatever the rates of the states.
    pub fn row_exponents(&self) -> Vec<i64> {
        let mut columns = vec![self.shift.exponent(); self.size()];
        for &(column, index) in self.entries.items() {
            columns[column as usize] = columns[column as usize].max(self.values[index as usize].exponent());
        }
        let exponent = |row: usize| {
            let entries = self.row(row).chain([(row, &self.shift)]).filter(|(_, value)| !value.is_zero());
            entries.map(|(column, value)| value.exponent() - columns[column]).max().unwrap_or(0)
        };
        (0..self.size()).map(exponent).collect()
    }
}
