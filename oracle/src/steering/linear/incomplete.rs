//! A linear system, preconditioned by incomplete factors that change only the diagonal.
//!
//! Write the matrix as A = L + C + U, with C diagonal, and take (D + L)·D⁻¹·(D + U) for it, with D such that the two
//! diagonals agree. With the rows divided by D, A is (1 + L) + (1 + U) + K for K = C - 2. So the preconditioned matrix
//! (1 + L)⁻¹·A·(1 + U)⁻¹ takes one pass over the entries, as A itself does. That is Eisenstat's form.

use super::matrix::Matrix;
use super::scalar::{Scalar, subtract_multiple};
use crate::proof::components::Components;
use crate::proof::lists::Lists;

pub(super) struct Incomplete<T> {
    /// The rows in the order in which they are swept. All else refers to places in this list.
    order: Vec<usize>,
    pivots: Vec<T>,
    /// L, U and K.
    lower: Triangle<T>,
    upper: Triangle<T>,
    excess: Vec<T>,
    /// For a singular matrix: the preconditioned direction that is not solved for, and its squared length.
    spare: Option<(Vec<T>, T)>,
}

struct Triangle<T> {
    columns: Lists<u32>,
    values: Vec<T>,
}

impl<T: Scalar> Triangle<T> {
    fn new() -> Self {
        Triangle { columns: Lists::empty(0), values: Vec::new() }
    }

    fn row(&self, row: usize) -> impl Iterator<Item = (usize, &T)> {
        let span = self.columns.span(row);
        self.columns.items()[span.clone()].iter().map(|&column| column as usize).zip(&self.values[span])
    }

    fn append<'e>(&mut self, entries: impl Iterator<Item = (usize, &'e T)>, pivot: &T)
    where
        T: 'e,
    {
        for (column, value) in entries {
            self.columns.push(column as u32);
            self.values.push(value.over(pivot));
        }
        self.columns.close();
    }

    /// Solves with 1 plus the triangle, in place. The rows must come after those that their entries refer to.
    fn sweep(&self, rows: impl Iterator<Item = usize>, vector: &mut [T]) {
        for row in rows {
            let mut sum = vector[row].clone();
            self.row(row).for_each(|(column, value)| sum.subtract_product(value, &vector[column]));
            vector[row] = sum;
        }
    }
}

impl<T: Scalar> Incomplete<T> {
    /// With a `trace`, right sides are solved only up to a multiple of it.
    pub fn new(matrix: &Matrix<T>, trace: Option<&[bool]>) -> Self {
        // In this order the factors are exact for all entries that lie on no cycle.
        let components = Components::new(&matrix.entries.map(|&(column, _)| column));
        let mut order: Vec<usize> = (0..matrix.size()).collect();
        order.sort_by_key(|&row| components.of[row]);
        let mut places = vec![0; order.len()];
        order.iter().enumerate().for_each(|(place, &row)| places[row] = place as u32);

        let (mut lower, mut upper, mut pivots, mut excess) = (Triangle::new(), Triangle::new(), vec![], vec![]);
        let (zero, mut entries) = (matrix.zero(), Vec::new());
        for (place, &row) in order.iter().enumerate() {
            entries.clear();
            entries.extend(matrix.row(row).map(|(column, value)| (places[column] as usize, value)));
            entries.sort_unstable_by_key(|&(column, _)| column);
            let (before, rest) = entries.split_at(entries.partition_point(|&(column, _)| column < place));
            let (own, after) = rest.split_at(rest.partition_point(|&(column, _)| column == place));
            let mut diagonal = zero.clone();
            own.iter().for_each(|(_, value)| diagonal += value);
            let mut pivot = diagonal.clone();
            pivot += &matrix.shift;
            for &(column, value) in before {
                if let Ok(at) = upper.columns[column].binary_search(&(place as u32)) {
                    pivot.subtract_product(value, &upper.values[upper.columns.span(column).start + at]);
                }
            }
            // Any pivot gives a system with the same solution, so one that is lost in rounding is replaced.
            if pivot.exponent() <= diagonal.exponent() - i64::from(zero.bits()) + 4 || pivot.is_zero() {
                let largest = entries.iter().map(|&(_, value)| value).max_by_key(|value| value.exponent());
                pivot = zero.like(-1.0);
                pivot.shift(largest.filter(|value| !value.is_zero()).map_or(0, T::exponent));
            }
            lower.append(before.iter().copied(), &pivot);
            upper.append(after.iter().copied(), &pivot);
            diagonal /= &pivot;
            diagonal -= &zero.like(2.0);
            excess.push(diagonal);
            pivots.push(pivot);
        }
        let mut system = Incomplete { order, pivots, lower, upper, excess, spare: None };
        system.spare = trace.map(|trace| {
            let spare = system.right_side(&trace.iter().map(|&mark| zero.like(mark.into())).collect::<Vec<_>>());
            let square = T::dot(&spare, &spare);
            (spare, square)
        });
        system
    }

    pub fn right_side(&self, right: &[T]) -> Vec<T> {
        let mut vector: Vec<T> =
            self.order.iter().zip(&self.pivots).map(|(&row, pivot)| right[row].over(pivot)).collect();
        self.lower.sweep(0..vector.len(), &mut vector);
        self.project(&mut vector);
        vector
    }

    /// The product with the preconditioned matrix.
    pub fn apply(&self, vector: &[T], product: &mut [T], scratch: &mut [T]) {
        scratch.clone_from_slice(vector);
        self.upper.sweep((0..vector.len()).rev(), scratch);
        for (((product, entry), excess), swept) in product.iter_mut().zip(vector).zip(&self.excess).zip(&*scratch) {
            product.clone_from(entry);
            product.add_product(excess, swept);
        }
        self.lower.sweep(0..vector.len(), product);
        product.iter_mut().zip(&*scratch).for_each(|(product, swept)| *product += swept);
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
