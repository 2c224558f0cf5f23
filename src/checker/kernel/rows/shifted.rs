//! The layout for a chain that is made of components. There neighbouring states make the same moves, and those lead
//! to neighbouring states again. So the terms of a slice fall into a few layers, each of which reads a run of
//! neighbouring numbers of the vector. The factors of layers repeat, and are stored once.

use pulp::{Arch, Simd, WithSimd};

use super::{Terms, longest_row};
use crate::checker::kernel::Threads;
use crate::checker::kernel::lanes::{add_products, padded};
use crate::checker::lists::Lists;
use crate::checker::summation::{additions, sum_in_runs};

/// The rows of a slice.
const LANES: usize = 16;
/// About so many slices are looked at to estimate the cost.
const SAMPLE: usize = 100;
/// The bits of a hash, at most, by which equal factors are recognised.
const HASH_BITS: u32 = 16;

/// One number for each row of a slice.
type Lanes = [f64; LANES];
/// A row that has no term in a layer has the factor zero.
type Factors = Lanes;

pub struct Shifted {
    slices: Lists<Layer>,
    factors: Vec<Factors>,
    /// The most roundings in adding up a row.
    pub additions: f64,
}

#[derive(Clone, Copy)]
struct Layer {
    /// The column that the first lane reads, and the others read those after it. It wraps if it is below 0.
    first_column: u32,
    /// An index into `Shifted::factors`.
    factors: u32,
}

impl Shifted {
    /// Of one application.
    pub fn seconds(terms: &Terms) -> f64 {
        let slices = terms.len().div_ceil(LANES);
        // An odd stride does not keep step with components whose sizes are powers of two.
        let sample = (0..slices).step_by((slices / SAMPLE) | 1);
        let (mut layers, mut table) = (Vec::new(), Table::new(SAMPLE * LANES * 4));
        let (mut count, share) = (0, sample.len() as f64 / slices as f64);
        for slice in sample {
            find_layers(terms, slice, &mut layers);
            count += layers.len();
            layers.iter().for_each(|layer| _ = table.index_of(layer.1));
        }
        // Factors that do not repeat have to come from memory.
        (4.5e-9 * count as f64 + 4e-9 * table.factors.len() as f64) / share + 1e-9 * terms.len() as f64
    }

    pub fn new(terms: &Terms) -> Shifted {
        let (mut slices, mut layers, mut table) = (Lists::default(), Vec::new(), Table::new(terms.items().len()));
        for slice in 0..terms.len().div_ceil(LANES) {
            find_layers(terms, slice, &mut layers);
            let stored = |&(first_column, factors)| Layer { first_column, factors: table.index_of(factors) };
            slices.push(layers.iter().map(stored));
        }
        // Adding a zero rounds nothing, so a row of n terms has n - 1 roundings at most.
        let most_layers = slices.iter().map(<[_]>::len).max().unwrap_or(0);
        let additions = additions(most_layers).min(longest_row(terms).saturating_sub(1) as f64);
        Shifted { slices, factors: table.factors, additions }
    }

    pub fn apply(&self, diagonal: &[f64], vector: &[f64], out: &mut [f64], threads: Threads) {
        threads.for_rows(out, LANES, |first_slice, out| {
            Arch::new().dispatch(Piece { matrix: self, diagonal, vector, first_slice, out })
        });
    }

    /// The terms off the diagonal, added up for each row of a slice.
    #[inline(always)]
    fn sums<S: Simd>(&self, simd: S, slice: usize, vector: &[f64]) -> Lanes {
        let all_factors = &self.factors[..];
        sum_in_runs::<LANES, _>(
            &self.slices[slice],
            #[inline(always)]
            |sums, layer| {
                let (first, factors) = (layer.first_column as usize, &all_factors[layer.factors as usize]);
                match vector.get(first..first.wrapping_add(LANES)).and_then(<[f64]>::first_chunk) {
                    Some(values) => add_products(simd, sums, factors, values),
                    None => add_products(simd, sums, factors, &over_an_end(vector, layer.first_column)),
                }
            },
        )
    }
}

#[cold]
fn over_an_end(vector: &[f64], first_column: u32) -> Lanes {
    std::array::from_fn(|lane| *vector.get(first_column.wrapping_add(lane as u32) as usize).unwrap_or(&0.0))
}

/// The part of an application that one thread does.
struct Piece<'a> {
    matrix: &'a Shifted,
    diagonal: &'a [f64],
    vector: &'a [f64],
    first_slice: usize,
    out: &'a mut [f64],
}

impl WithSimd for Piece<'_> {
    type Output = ();

    #[inline(always)]
    fn with_simd<S: Simd>(self, simd: S) {
        let Piece { matrix, diagonal, vector, first_slice, out } = self;
        let (diagonal, own) = (&diagonal[first_slice * LANES..], &vector[first_slice * LANES..]);
        let (whole, rest) = out.as_chunks_mut::<LANES>();
        let (count, inputs) = (whole.len(), diagonal.as_chunks().0.iter().zip(own.as_chunks().0));
        for ((slice, out), (diagonal, own)) in (first_slice..).zip(whole).zip(inputs) {
            let mut sums = matrix.sums(simd, slice, vector);
            add_products(simd, &mut sums, diagonal, own);
            *out = sums;
        }
        if !rest.is_empty() {
            let (mut sums, done) = (matrix.sums(simd, first_slice + count, vector), count * LANES);
            add_products(simd, &mut sums, &padded(&diagonal[done..]), &padded(&own[done..]));
            rest.copy_from_slice(&sums[..rest.len()]);
        }
    }
}

/// Overwrites `layers` with those of a slice, each after its first column.
fn find_layers(terms: &Terms, slice: usize, layers: &mut Vec<(u32, Factors)>) {
    /// So many layers are searched for room for a term, so that a long row takes linear time.
    const SEARCHED: usize = 64;
    layers.clear();
    for (lane, row) in (slice * LANES..terms.len()).take(LANES).enumerate() {
        // Neighbouring rows mostly have their terms in the same order, so the next layer is tried first.
        let mut next = 0;
        for &(column, factor) in &terms[row] {
            let first_column = column.wrapping_sub(lane as u32);
            let has_room = |&at: &usize| layers[at].0 == first_column && layers[at].1[lane] == 0.0;
            let found = (next..layers.len()).chain(0..next).take(SEARCHED).find(has_room);
            let at = found.unwrap_or(layers.len());
            if found.is_none() {
                layers.push((first_column, [0.0; LANES]));
            }
            (layers[at].1[lane], next) = (factor, at + 1);
        }
    }
}

/// The factors of layers. Where two have one hash, the earlier is forgotten and may be stored again.
struct Table {
    factors: Vec<Factors>,
    by_hash: Vec<u32>,
}

impl Table {
    fn new(most_layers: usize) -> Table {
        Table { factors: Vec::new(), by_hash: vec![0; most_layers.next_power_of_two().min(1 << HASH_BITS)] }
    }

    fn index_of(&mut self, factors: Factors) -> u32 {
        let mix =
            |hash: u64, factor: &f64| (hash.rotate_left(29) ^ factor.to_bits()).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        let hash = (factors.iter().fold(0, mix) >> (u64::BITS - HASH_BITS)) as usize & (self.by_hash.len() - 1);
        if self.factors.get(self.by_hash[hash] as usize) != Some(&factors) {
            self.by_hash[hash] = self.factors.len() as u32;
            self.factors.push(factors);
        }
        self.by_hash[hash]
    }
}
