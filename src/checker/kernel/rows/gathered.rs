//! The layout for any matrix. A slice has rows of about one length, padded with zeros, so that the processor has few
//! ends of rows to guess. Each term has its own column.

use super::{Terms, longest_row};
use crate::checker::kernel::{Threads, vectorised};
use crate::checker::lists::Lists;
use crate::checker::summation::{additions, sum_in_runs};

/// The rows of a slice.
const LANES: usize = 8;
/// So many neighbouring rows are sorted by length. A byte numbers them.
const BAND: usize = 256;
/// A row is computed on its own if it is this much longer than the shortest one beside it.
const MOST_PADDING: usize = 32;

pub struct Gathered {
    /// For each slice, its rows' places in their band.
    places: Vec<[u8; LANES]>,
    /// For each slice, the first terms of its rows, their second terms, and so on.
    slices: Lists<Layer>,
    /// The rows that the slices leave out.
    long: Vec<(usize, Vec<(u32, f64)>)>,
    /// The most roundings in adding up a row.
    pub additions: f64,
}

#[derive(Clone, Copy, Default)]
struct Layer {
    columns: [u32; LANES],
    factors: [f64; LANES],
}

impl Gathered {
    pub fn new(rows: &Terms) -> Gathered {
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
        Gathered { places, slices, long, additions: additions(longest_row(rows)) }
    }

    pub fn apply(&self, diagonal: &[f64], vector: &[f64], out: &mut [f64], threads: Threads) {
        threads.for_rows(out, BAND, |first, out| {
            vectorised(
                #[inline(always)]
                || {
                    for (band, out) in (first..).zip(out.chunks_mut(BAND)) {
                        self.apply_band(band, diagonal, vector, out);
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
    fn apply_band(&self, band: usize, diagonal: &[f64], vector: &[f64], out: &mut [f64]) {
        let (top, first) = (band * BAND, band * (BAND / LANES));
        for ((out, own), diagonal) in out.iter_mut().zip(&vector[top..]).zip(&diagonal[top..]) {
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
