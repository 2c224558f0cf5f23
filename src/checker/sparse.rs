//! Sparse matrices over any of the checker's kinds of number.

use num_complex::Complex64;

/// What a matrix needs of its entries.
pub trait Entry: Clone {
    fn integer(value: i32) -> Self;
    /// True only for a value that is certainly zero.
    fn is_zero(&self) -> bool;
    fn plus(&self, other: &Self) -> Self;
    fn times(&self, other: &Self) -> Self;
    fn negated(&self) -> Self;
    fn conjugated(&self) -> Self;
}

impl Entry for Complex64 {
    fn integer(value: i32) -> Self {
        f64::from(value).into()
    }
    fn is_zero(&self) -> bool {
        self.re == 0.0 && self.im == 0.0
    }
    fn plus(&self, other: &Self) -> Self {
        self + other
    }
    fn times(&self, other: &Self) -> Self {
        self * other
    }
    fn negated(&self) -> Self {
        -self
    }
    fn conjugated(&self) -> Self {
        self.conj()
    }
}

/// A matrix as its entries that may be other than zero, sorted by row and then by column.
#[derive(Clone, Debug)]
pub struct Sparse<T> {
    pub rows: usize,
    pub columns: usize,
    entries: Vec<(usize, usize, T)>,
}

impl<T: Entry> Sparse<T> {
    /// Entries may come in any order; those at one position add up.
    pub fn new(rows: usize, columns: usize, mut entries: Vec<(usize, usize, T)>) -> Self {
        entries.sort_by_key(|entry| (entry.0, entry.1));
        entries.dedup_by(|later, earlier| {
            let same = (later.0, later.1) == (earlier.0, earlier.1);
            if same {
                earlier.2 = earlier.2.plus(&later.2);
            }
            same
        });
        entries.retain(|entry| !entry.2.is_zero());
        Sparse { rows, columns, entries }
    }

    pub fn zero(size: usize) -> Self {
        Sparse { rows: size, columns: size, entries: Vec::new() }
    }

    /// `value` times the identity.
    pub fn diagonal(size: usize, value: T) -> Self {
        Sparse::new(size, size, (0..size).map(|i| (i, i, value.clone())).collect())
    }

    pub fn entries(&self) -> &[(usize, usize, T)] {
        &self.entries
    }

    pub fn is_zero(&self) -> bool {
        self.entries.is_empty()
    }

    pub fn is_diagonal(&self) -> bool {
        self.entries.iter().all(|entry| entry.0 == entry.1)
    }

    /// The most entries in a row.
    pub fn longest_row(&self) -> usize {
        self.entries.chunk_by(|a, b| a.0 == b.0).map(<[_]>::len).max().unwrap_or(0)
    }

    pub fn get(&self, row: usize, column: usize) -> T {
        let found = self.entries.binary_search_by_key(&(row, column), |entry| (entry.0, entry.1));
        found.map_or_else(|_| T::integer(0), |index| self.entries[index].2.clone())
    }

    pub fn row(&self, row: usize) -> &[(usize, usize, T)] {
        let rest = &self.entries[self.entries.partition_point(|entry| entry.0 < row)..];
        &rest[..rest.partition_point(|entry| entry.0 == row)]
    }

    /// Applies a function that keeps zero.
    pub fn map<U: Entry>(&self, f: impl Fn(&T) -> U) -> Sparse<U> {
        let mut entries: Vec<_> = self.entries.iter().map(|(i, j, value)| (*i, *j, f(value))).collect();
        entries.retain(|entry| !entry.2.is_zero());
        Sparse { rows: self.rows, columns: self.columns, entries }
    }

    pub fn transpose(&self) -> Self {
        Sparse::new(self.columns, self.rows, self.entries.iter().map(|(i, j, v)| (*j, *i, v.clone())).collect())
    }

    pub fn adjoint(&self) -> Self {
        Sparse::new(self.columns, self.rows, self.entries.iter().map(|(i, j, v)| (*j, *i, v.conjugated())).collect())
    }

    pub fn plus(&self, other: &Self) -> Self {
        Sparse::new(self.rows, self.columns, [&self.entries[..], &other.entries].concat())
    }

    pub fn minus(&self, other: &Self) -> Self {
        self.plus(&other.map(T::negated))
    }

    /// The number of multiplications in `self.times(other)`.
    pub fn product_work(&self, other: &Self) -> f64 {
        self.entries.iter().map(|entry| other.row(entry.1).len() as f64).sum()
    }

    pub fn times(&self, other: &Self) -> Self {
        let mut entries: Vec<(usize, usize, T)> = Vec::with_capacity(self.entries.len().max(other.entries.len()));
        // Where each column last got an entry; positions before the current row are stale.
        let mut positions: Vec<Option<usize>> = vec![None; other.columns];
        for row in self.entries.chunk_by(|a, b| a.0 == b.0) {
            let start = entries.len();
            for (i, k, left) in row {
                for (_, j, right) in other.row(*k) {
                    let term = left.times(right);
                    match positions[*j] {
                        Some(at) if at >= start => entries[at].2 = entries[at].2.plus(&term),
                        _ => {
                            positions[*j] = Some(entries.len());
                            entries.push((*i, *j, term));
                        }
                    }
                }
            }
        }
        Sparse::new(self.rows, other.columns, entries)
    }

    pub fn kron(&self, other: &Self) -> Self {
        let entries = self.entries.iter().flat_map(|(i, j, left)| {
            (other.entries.iter())
                .map(move |(k, l, right)| (i * other.rows + k, j * other.columns + l, left.times(right)))
        });
        Sparse::new(self.rows * other.rows, self.columns * other.columns, entries.collect())
    }

    /// A bound on the spectral norm of every matrix whose entries are at most `size` of these.
    pub fn norm_bound(&self, size: impl Fn(&T) -> f64) -> f64 {
        let mut sums = vec![0.0; self.rows + self.columns];
        let (rows, columns) = sums.split_at_mut(self.rows);
        for (i, j, value) in &self.entries {
            let size = size(value);
            rows[*i] += size;
            columns[*j] += size;
        }
        let largest = |sums: &[f64]| sums.iter().copied().fold(0.0, f64::max);
        largest(rows).sqrt() * largest(columns).sqrt()
    }
}

impl Sparse<Complex64> {
    pub fn scaled(mut self, factor: f64) -> Self {
        self.entries.iter_mut().for_each(|entry| entry.2 *= factor);
        self.entries.retain(|entry| !entry.2.is_zero());
        self
    }

    /// An interval that holds the eigenvalues of a Hermitian matrix, by Gershgorin's discs.
    pub fn eigenvalue_range(&self) -> (f64, f64) {
        let (mut least, mut greatest, mut rows) = (f64::INFINITY, f64::NEG_INFINITY, 0);
        for row in self.entries.chunk_by(|a, b| a.0 == b.0) {
            let centre: f64 = row.iter().filter(|entry| entry.0 == entry.1).map(|entry| entry.2.re).sum();
            let radius: f64 = row.iter().filter(|entry| entry.0 != entry.1).map(|entry| modulus(entry.2)).sum();
            (least, greatest, rows) = (least.min(centre - radius), greatest.max(centre + radius), rows + 1);
        }
        if rows < self.rows { (least.min(0.0), greatest.max(0.0)) } else { (least, greatest) }
    }
}

/// |z|, without the cost of `hypot` where the squares are in range.
pub fn modulus(z: Complex64) -> f64 {
    let square = z.norm_sqr();
    if square.is_normal() { square.sqrt() } else { z.norm() }
}
