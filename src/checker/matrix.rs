//! A generator as one real sparse matrix, which is what a factorisation needs.
//!
//! Its entries have no error bounds. Those who solve with it measure the residual by a kernel.

use super::coordinates::{drift_terms, jump_terms};
use super::generator::{Generator, Link};
use super::lists::Lists;

/// A row, a column and a number. Those of one place add.
pub type Term = (u32, u32, f64);

/// A square matrix, column after column. Its whole diagonal is stored, so a shift keeps its pattern.
#[derive(Clone)]
pub struct Matrix {
    /// Column k has the entries from `starts[k]` to `starts[k + 1]`, by ascending row.
    pub starts: Vec<u32>,
    pub rows: Vec<u32>,
    pub values: Vec<f64>,
}

impl Matrix {
    /// A bound on the terms from which [`Matrix::of`] is added up.
    pub fn term_count(generator: &Generator) -> f64 {
        let d = generator.dimension() as f64;
        let of_drifts: f64 = generator.moving.iter().map(|node| 2.0 * d * node.drift.entries().len() as f64).sum();
        let of_link = |link: &Link| (generator.operator(link).entries().len() as f64).powi(2);
        generator.moving_len() as f64 + 2.0 * (of_drifts + moving_links(generator).map(of_link).sum::<f64>())
    }

    /// The generator on the coordinates of the moving nodes.
    pub fn of(generator: &Generator) -> Matrix {
        let mut terms = Vec::new();
        let mut add = |to: usize, from: usize, (row, column, value): (usize, usize, f64)| {
            if value != 0.0 {
                let (row, column) = (generator.range(to).start + row, generator.range(from).start + column);
                terms.push((row as u32, column as u32, value));
            }
        };
        for (block, node) in generator.moving.iter().enumerate() {
            drift_terms(&node.drift, |term| add(block, block, term));
        }
        for link in moving_links(generator) {
            jump_terms(generator.operator(link), link.rate, |term| add(link.to, link.from, term));
        }
        Matrix::from_terms(generator.moving_len(), &terms)
    }

    pub fn from_terms(size: usize, terms: &[Term]) -> Matrix {
        let diagonal = (0..size).map(|at| (at, (at as u32, 0.0)));
        let by_column = terms.iter().map(|&(row, column, value)| (column as usize, (row, value)));
        let mut columns = Lists::grouped(size, diagonal.chain(by_column));
        let mut matrix = Matrix { starts: vec![0], rows: Vec::new(), values: Vec::new() };
        for column in 0..size {
            let entries = columns.list_mut(column);
            entries.sort_by_key(|entry| entry.0);
            for place in entries.chunk_by(|a, b| a.0 == b.0) {
                let (row, value) = (place[0].0, place.iter().map(|entry| entry.1).sum());
                if value != 0.0 || row as usize == column {
                    matrix.rows.push(row);
                    matrix.values.push(value);
                }
            }
            matrix.starts.push(matrix.rows.len() as u32);
        }
        matrix
    }

    pub fn size(&self) -> usize {
        self.starts.len() - 1
    }

    /// One for each stored entry, in their order.
    pub fn terms(&self) -> impl Iterator<Item = Term> + Clone + '_ {
        (0..).zip(self.starts.windows(2)).flat_map(move |(column, ends)| {
            (ends[0] as usize..ends[1] as usize).map(move |at| (self.rows[at], column, self.values[at]))
        })
    }

    /// The diagonal matrix with these entries, minus this one.
    pub fn subtracted_from(&self, diagonal: impl Fn(usize) -> f64) -> Matrix {
        let entry = |(row, column, value): Term| if row == column { diagonal(row as usize) - value } else { -value };
        Matrix { starts: self.starts.clone(), rows: self.rows.clone(), values: self.terms().map(entry).collect() }
    }
}

fn moving_links<'g>(generator: &'g Generator) -> impl Iterator<Item = &'g Link> {
    generator.links.iter().filter(|link| link.to < generator.moving.len())
}
