//! A linear system with a preconditioner D·(1 + L)·(1 + U), whose triangles L and U stand on either side of it.

use std::ops::Range;

use super::scalar::{Scalar, subtract_multiple};
use crate::proof::lists::Lists;

pub(super) struct Preconditioned<T> {
    /// The rows in the order in which they are swept. All else refers to places in this list.
    pub order: Vec<usize>,
    /// D, L and U.
    pub pivots: Vec<T>,
    pub lower: Rows<T>,
    pub upper: Rows<T>,
    pub middle: Middle<T>,
    /// For a singular matrix: the preconditioned direction that is not solved for, and its squared length.
    pub spare: Option<(Vec<T>, T)>,
}

/// The matrix, with its rows divided by D.
pub(super) enum Middle<T> {
    Whole(Rows<T>),
    /// It is (1 + L) + (1 + U) plus this diagonal. Then the two sweeps also give the product with it, which is
    /// Eisenstat's form.
    Excess(Vec<T>),
}

/// Sparse rows that hold their own values.
pub(super) struct Rows<T> {
    columns: Lists<u32>,
    values: Vec<T>,
}

impl<T: Scalar> Rows<T> {
    pub fn new() -> Self {
        Rows { columns: Lists::empty(0), values: Vec::new() }
    }

    /// Adds a row, divided by its pivot.
    pub fn append<'e>(&mut self, entries: impl Iterator<Item = (usize, &'e T)>, pivot: &T)
    where
        T: 'e,
    {
        for (column, value) in entries {
            self.columns.push(column as u32);
            self.values.push(value.over(pivot));
        }
        self.columns.close();
    }

    #[inline(always)]
    pub fn row(&self, row: usize) -> impl Iterator<Item = (usize, &T)> {
        let Range { start, end } = self.columns.span(row);
        self.columns.items()[start..end].iter().map(|&column| column as usize).zip(&self.values[start..end])
    }

    /// For a row whose columns ascend.
    pub fn get(&self, row: usize, column: usize) -> Option<&T> {
        let at = self.columns[row].binary_search(&(column as u32)).ok()?;
        Some(&self.values[self.columns.span(row).start + at])
    }

    /// Solves with 1 plus a triangle, in place. The rows must come after those that their entries refer to.
    fn sweep(&self, rows: impl Iterator<Item = usize>, vector: &mut [T]) {
        for row in rows {
            let mut sum = vector[row].clone();
            for (column, value) in self.row(row) {
                sum.subtract_product(value, &vector[column]);
            }
            vector[row] = sum;
        }
    }
}

impl<T: Scalar> Preconditioned<T> {
    /// With a `trace`, right sides are solved only up to a multiple of it.
    pub fn modulo(mut self, trace: Option<&[bool]>) -> Self {
        self.spare = trace.map(|trace| {
            let spare =
                self.right_side(&trace.iter().map(|&mark| self.pivots[0].like(mark.into())).collect::<Vec<_>>());
            let square = T::dot(&spare, &spare);
            (spare, square)
        });
        self
    }

    /// Of one product.
    pub fn entries(&self) -> usize {
        let middle = match &self.middle {
            Middle::Whole(rows) => rows.values.len(),
            Middle::Excess(diagonal) => diagonal.len(),
        };
        self.lower.values.len() + middle + self.upper.values.len()
    }

    pub fn right_side(&self, right: &[T]) -> Vec<T> {
        let mut vector: Vec<T> =
            self.order.iter().zip(&self.pivots).map(|(&row, pivot)| right[row].over(pivot)).collect();
        self.lower.sweep(0..vector.len(), &mut vector);
        // Nearly all of it may lie along the spare direction, and then the first projection leaves its rounding.
        self.project(&mut vector);
        self.project(&mut vector);
        vector
    }

    /// The product with the preconditioned matrix.
    pub fn apply(&self, vector: &[T], product: &mut [T], swept: &mut [T]) {
        swept.clone_from_slice(vector);
        self.upper.sweep((0..vector.len()).rev(), swept);
        match &self.middle {
            Middle::Whole(rows) => {
                for (row, product) in product.iter_mut().enumerate() {
                    let mut sum = product.like(0.0);
                    for (column, value) in rows.row(row) {
                        sum.add_product(value, &swept[column]);
                    }
                    *product = sum;
                }
                self.lower.sweep(0..vector.len(), product);
            }
            Middle::Excess(excess) => {
                product.clone_from_slice(vector);
                product.iter_mut().zip(excess.iter().zip(&*swept)).for_each(|(sum, (a, b))| sum.add_product(a, b));
                self.lower.sweep(0..vector.len(), product);
                product.iter_mut().zip(&*swept).for_each(|(product, swept)| *product += swept);
            }
        }
        self.project(product);
    }

    /// The solution of the matrix itself, from that of the preconditioned system.
    pub fn solution(&self, mut vector: Vec<T>) -> Vec<T> {
        self.upper.sweep((0..vector.len()).rev(), &mut vector);
        let mut solution = vector.clone();
        self.order.iter().zip(vector).for_each(|(&row, entry)| solution[row] = entry);
        solution
    }

    fn project(&self, vector: &mut [T]) {
        if let Some((spare, square)) = &self.spare {
            subtract_multiple(vector, &T::dot(vector, spare).over(square), spare);
        }
    }
}
