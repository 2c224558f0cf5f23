//! The kernel for a sparse matrix of numbers. Some rows are computed side by side, and are called a slice.
//! Of two layouts the quicker is taken.

mod gathered;
mod shifted;

use super::Threads;
use crate::checker::Route;
use crate::checker::lists::Lists;
use gathered::Gathered;
use shifted::Shifted;

/// By row, the column and the factor of each term that is not in the diagonal.
type Terms = Lists<(u32, f64)>;

pub struct Rows {
    diagonal: Vec<f64>,
    layout: Layout,
    /// Of one application.
    pub seconds: f64,
    threads: Threads,
}

enum Layout {
    Gathered(Gathered),
    Shifted(Shifted),
}

impl Rows {
    /// Of one application, whatever the pattern of the matrix is.
    pub fn most_seconds(len: usize, terms: usize) -> f64 {
        1e-9 * (len + terms) as f64
    }

    pub fn new(diagonal: Vec<f64>, terms: &Terms, route: Route) -> Rows {
        let (gathered, shifted) = (Rows::most_seconds(terms.len(), terms.items().len()), Shifted::seconds(terms));
        let is_shifted = match route {
            Route::Windows | Route::Uniformised => true,
            Route::Rational | Route::Rescaled => false,
            _ => shifted < gathered,
        };
        let (layout, seconds) = match is_shifted {
            true => (Layout::Shifted(Shifted::new(terms)), shifted),
            false => (Layout::Gathered(Gathered::new(terms)), gathered),
        };
        // Shifted rows mostly wait for memory, so only part of their time is saved by threads.
        let shared_seconds = if is_shifted { seconds / 3.0 } else { seconds };
        Rows { diagonal, layout, seconds, threads: Threads::for_work(shared_seconds, route) }
    }

    /// The most roundings that a term goes through: its product, the sum of its row, and the sum with the diagonal.
    pub fn roundings(&self) -> f64 {
        let additions = match &self.layout {
            Layout::Gathered(rows) => rows.additions,
            Layout::Shifted(rows) => rows.additions,
        };
        1.0 + additions + 1.0
    }

    pub fn apply(&self, vector: &[f64], out: &mut [f64]) {
        match &self.layout {
            Layout::Gathered(rows) => rows.apply(&self.diagonal, vector, out, self.threads),
            Layout::Shifted(rows) => rows.apply(&self.diagonal, vector, out, self.threads),
        }
    }
}

fn longest_row(terms: &Terms) -> usize {
    terms.iter().map(<[_]>::len).max().unwrap_or(0)
}

#[cfg(test)]
mod tests {
    use rand::{Rng, SeedableRng};
    use rand_chacha::ChaCha8Rng;

    use super::*;

    /// Bands that run over both ends, scattered and repeated terms, a full column and a full row.
    fn mixed_terms(len: usize, random: &mut ChaCha8Rng) -> Terms {
        let mut terms = Terms::default();
        for row in 0..len {
            let mut columns = vec![row.wrapping_sub(3), row + 1, row + 1, row + 20, random.random_range(0..len), 0];
            columns.retain(|&column| column < len && random.random_bool(0.8));
            columns.extend(if row == len / 2 { 0..len } else { 0..0 });
            terms.push(columns.into_iter().map(|column| (column as u32, f64::from(random.random_range(-3..4)))));
        }
        terms
    }

    #[test]
    fn both_layouts_multiply_whole_numbers_exactly() {
        let mut random = ChaCha8Rng::seed_from_u64(1);
        for len in (1..40).chain([255, 256, 257, 1000]) {
            let terms = mixed_terms(len, &mut random);
            let [diagonal, vector] = [(); 2].map(|()| Vec::from_iter((0..len).map(|_| random.random_range(-99..99))));
            let [diagonal, vector] = [diagonal, vector].map(|all| Vec::from_iter(all.into_iter().map(f64::from)));
            let others = |row: usize| terms[row].iter().map(|&(at, factor)| factor * vector[at as usize]).sum::<f64>();
            let expected: Vec<f64> = (0..len).map(|row| diagonal[row] * vector[row] + others(row)).collect();
            for (route, threads) in [Route::Windows, Route::Rational].into_iter().flat_map(|on| [(on, 1), (on, 3)]) {
                let rows = Rows { threads: Threads(threads), ..Rows::new(diagonal.clone(), &terms, route) };
                let mut out = vec![f64::NAN; len];
                rows.apply(&vector, &mut out);
                assert_eq!(out, expected, "{len} rows by {route:?} in {threads} pieces");
            }
        }
    }

    #[test]
    fn a_grid_is_shifted_and_a_random_graph_is_gathered() {
        let is_shifted = |column: &mut dyn FnMut(usize, usize) -> usize| {
            let mut terms = Terms::default();
            (0..4096).for_each(|row| terms.push([1, 16, 256].map(|step| (column(row, step) as u32 % 4096, 1.0))));
            matches!(Rows::new(vec![-3.0; 4096], &terms, Route::Automatic).layout, Layout::Shifted(_))
        };
        let mut random = ChaCha8Rng::seed_from_u64(2);
        assert!(is_shifted(&mut |row, step| row + step));
        assert!(!is_shifted(&mut |_, _| random.random_range(0..4096)));
    }
}
