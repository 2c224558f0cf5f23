//! An order of elimination that keeps the factors sparse, and what they will cost. Only the pattern is looked at.

use qctmc_spec::Failure;

use super::factors::Factors;
use super::matrix::Matrix;
use super::scalar::{Prices, Scalar};
use crate::proof::lists::Lists;
use crate::proof::sparse::{Rows, Sparse};
use crate::steering::meter::{Cost, Meter};

/// Gathering an entry of the factors, and setting up a column, take as long as so many sparse products.
const PRODUCTS_PER_ENTRY: f64 = 12.0;
const PRODUCTS_PER_COLUMN: f64 = 8.0;

pub(crate) struct Analysis {
    /// The step at which each row and column is eliminated, unless its pivot is poor.
    pub(super) steps: Vec<u32>,
    /// About the entries of both factors, those of the largest front, and the products that factoring takes.
    fill: f64,
    front: f64,
    products: f64,
}

impl Analysis {
    pub fn new(matrix: &Sparse<'_>) -> Analysis {
        Analysis::of_pattern(&matrix.by_rows().entries)
    }

    /// By approximate minimum degree.
    pub(super) fn of_pattern(entries: &Lists<(u32, u32)>) -> Analysis {
        let (mut starts, mut columns, mut sorted) = (vec![0], Vec::new(), Vec::new());
        for (row, entries) in entries.iter().enumerate() {
            sorted.clear();
            sorted.extend(entries.iter().map(|&(column, _)| column as usize).chain([row]));
            sorted.sort_unstable();
            sorted.dedup();
            columns.extend_from_slice(&sorted);
            starts.push(columns.len());
        }
        let (_, steps, counts) =
            amd::order(entries.len(), &starts, &columns, &amd::Control::default()).expect("the pattern is square");
        Analysis {
            steps: steps.into_iter().map(|step| step as u32).collect(),
            fill: 2.0 * counts.lnz as f64 + entries.len() as f64,
            front: (counts.d_max as f64).powi(2),
            products: counts.n_mult_subs_lu as f64,
        }
    }

    /// Of one factorisation in f64.
    pub fn cost(&self) -> Cost {
        self.cost_at(0f64.prices())
    }

    /// Of one solve in f64.
    pub fn solve_seconds(&self) -> f64 {
        self.solve_seconds_at(0f64.prices())
    }

    pub(super) fn cost_at(&self, prices: Prices) -> Cost {
        // In MPFR a number is moved far quicker than it is multiplied.
        let moves = PRODUCTS_PER_ENTRY * self.fill * 0f64.prices().sparse;
        let columns = PRODUCTS_PER_COLUMN * self.steps.len() as f64 * prices.sparse;
        Cost {
            seconds: self.products * prices.dense + moves + columns,
            bytes: (1.25 * self.fill + 3.0 * self.front) * prices.bytes,
        }
    }

    pub(super) fn solve_seconds_at(&self, prices: Prices) -> f64 {
        self.fill * prices.sparse
    }

    /// The factors in f64 of a matrix of this size, best with this pattern. `None` if some column has no pivot.
    pub fn factor(&self, matrix: &Sparse<'_>, meter: &mut Meter<'_>) -> Result<Option<Factors>, Failure> {
        let Rows { table, entries } = matrix.by_rows();
        let values = table.iter().map(|value| value.midpoint().to_f64()).collect();
        Factors::new(&Matrix { entries, values, shift: 0.0 }, self, meter)
    }
}
