//! The kernel for a sparse matrix of numbers. Eight rows of about one length are computed side by side, padded with
//! zeros, so that the processor has few ends of rows to guess.

use super::{Threads, vectorised};
use crate::checker::Route;
use crate::checker::lists::Lists;
use crate::checker::summation::{additions, sum_in_runs};

const LANES: usize = 8;
/// So many neighbouring rows are sorted by length. A byte numbers them.
const BAND: usize = 256;
/// A row is computed on its own if it is this much longer than the shortest one beside it.
const MOST_PADDING: usize = 32;

pub struct Rows {
    diagonal: Vec<f64>,
    /// For each slice, its rows' places in their band.
    places: Vec<[u8; LANES]>,
    /// For each slice, the first terms of its rows, their second terms, and so on.
    slices: Lists<Layer>,
    /// The rows that the slices leave out.
    long: Vec<(usize, Vec<(u32, f64)>)>,
    longest: usize,
    threads: Threads,
}

#[derive(Clone, Copy, Default)]
struct Layer {
    columns: [u32; LANES],
    factors: [f64; LANES],
}

impl Rows {
    /// Of one application.
    pub fn seconds(len: usize, terms: usize) -> f64 {
        1e-9 * (len + terms) as f64
    }

    /// `rows` has the column and the factor of each term that is not in `diagonal`.
    pub fn new(diagonal: Vec<f64>, rows: &Lists<(u32, f64)>, route: Route) -> Rows {
        let (len, terms) = (rows.len(), rows.items().len());
        let (mut places, mut slices, mut long) = (Vec::new(), Lists::with_capacity(len / LANES, terms / 7), Vec::new());
        let mut layers: Vec<Layer> = Vec::new();
        for top in (0..len).step_by(BAND) {
            let mut band: Vec<usize> = (top..len.min(top + BAND)).collect();
            band.sort_by_key(|&row| rows[row].len());
            for slice in band.chunks(LANES) {
                for (lane, &row) in slice.iter().enumerate() {
                    if rows[row].len() > rows[slice[0]].len() + MOST_PADDING {
                        long.push((row, rows[row].to_vec()));
                        continue;
                    }
                    layers.resize(rows[row].len(), Layer::default());
                    for (layer, &term) in layers.iter_mut().zip(&rows[row]) {
                        (layer.columns[lane], layer.factors[lane]) = term;
                    }
                }
                // A lane without a row adds its zero to the first of the band.
                places.push(std::array::from_fn(|lane| slice.get(lane).map_or(0, |row| (row - top) as u8)));
                slices.push(layers.drain(..));
            }
        }
        let longest = rows.iter().map(<[_]>::len).max().unwrap_or(0);
        Rows { diagonal, places, slices, long, longest, threads: Threads::for_work(Rows::seconds(len, terms), route) }
    }

    /// The most roundings that a term goes through: its product, the sum of its row, and the sum with the diagonal.
    pub fn roundings(&self) -> f64 {
        1.0 + additions(self.longest) + 1.0
    }

    pub fn apply(&self, vector: &[f64], out: &mut [f64]) {
        self.threads.for_rows(out, BAND, |first, out| {
            vectorised(
                #[inline(always)]
                || {
                    for (band, out) in (first..).zip(out.chunks_mut(BAND)) {
                        self.apply_band(band, vector, out);
                    }
                },
            )
        });
        for (row, terms) in &self.long {
            let [sum] = sum_in_runs(terms, |[sum], &(column, factor)| *sum += factor * vector[column as usize]);
            out[*row] += sum;
        }
    }

    #[inline(always)]
    fn apply_band(&self, band: usize, vector: &[f64], out: &mut [f64]) {
        let (top, first) = (band * BAND, band * (BAND / LANES));
        for ((out, own), diagonal) in out.iter_mut().zip(&vector[top..]).zip(&self.diagonal[top..]) {
            *out = diagonal * own;
        }
        for slice in first..first + out.len().div_ceil(LANES) {
            let sums = sum_in_runs::<LANES, _>(
                &self.slices[slice],
                #[inline(always)]
                |sums, layer| {
                    for ((sum, factor), &column) in sums.iter_mut().zip(&layer.factors).zip(&layer.columns) {
                        *sum += factor * vector[column as usize];
                    }
                },
            );
            for (&place, sum) in self.places[slice].iter().zip(sums) {
                out[usize::from(place)] += sum;
            }
        }
    }
}
