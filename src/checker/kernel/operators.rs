//! The kernel for large dimensions, which multiplies blocks by the sparse operators themselves.
//!
//! Let M be a block's coordinates, N its transpose, and P + iQ an operator. With U = PM + QN and V = PN - QM,
//! K X + X K† has the coordinates U + Vᵀ, and L X L† has (P Uᵀ - Q Vᵀ)ᵀ. So every product is a real sparse matrix
//! times whole rows. Terms that come out transposed are collected, and turned once.

use num_complex::Complex64;

use super::{Cost, Roundings, Threads, vectorised};
use crate::checker::coordinates::{self, map_roundings};
use crate::checker::generator::{Direction, Generator, Link};
use crate::checker::rounding::COMPLEX_PRODUCT;
use crate::checker::sparse::Sparse;
use crate::checker::summation::{RUN, Sum, add_compensated, additions, sum_in_runs};

pub struct Operators {
    d: usize,
    targets: Vec<Target>,
    factors: Vec<Factor>,
    /// The transpose of each block, where it is needed.
    transposes: Vec<f64>,
    is_read: Vec<bool>,
    scratch: Scratch,
    threads: Threads,
}

/// The transposed terms of one target; U, V and their transposes; and what compensated sums have rounded away.
type Scratch = [Vec<f64>; 7];

fn scratch(d: usize) -> Scratch {
    std::array::from_fn(|_| vec![0.0; d * d])
}

#[derive(Default)]
struct Target {
    drift: Option<Factor>,
    /// All diagonal self-jumps together multiply X entry by entry: the real and the imaginary parts, or nothing.
    masks: [Vec<f64>; 2],
    /// The source block, the index into `factors`, and the rate.
    arrivals: Vec<(usize, usize, f64)>,
    /// The most terms that the arrivals add to one entry. More than a run are added with compensation.
    terms: usize,
}

struct Factor {
    matrix: Sparse<Complex64>,
    /// Row i has the terms from `starts[i]` to `starts[i + 1]`.
    starts: Vec<usize>,
    /// The column, whether the term is in Q, and its value.
    terms: Vec<(u32, bool, f64)>,
    /// The roundings of one `multiply`.
    roundings: f64,
    /// The most terms that a jump by this operator adds to one entry.
    terms_per_entry: usize,
}

/// Whether going through all pairs of entries beats the products and their transpositions.
fn is_thin(operator: &Sparse<Complex64>) -> bool {
    operator.entries().len() <= 2 * operator.rows
}

fn is_masked(generator: &Generator, link: &Link) -> bool {
    link.from == link.to && generator.operator(link).is_diagonal()
}

impl Operators {
    pub fn cost(generator: &Generator) -> Cost {
        let d = generator.dimension() as f64;
        let product = |operator: &Sparse<Complex64>| 0.5 * d * operator.entries().len() as f64 + 2.0 * d * d + 50.0;
        let link = |link: &Link| match generator.operator(link) {
            _ if is_masked(generator, link) => 0.0,
            operator if is_thin(operator) => 1.5 * (operator.entries().len() as f64).powi(2) + 10.0,
            operator => 2.0 * product(operator),
        };
        let drifts: f64 = generator.moving.iter().map(|node| product(&node.drift)).sum();
        let entries: usize = generator.moving.iter().map(|node| node.drift.entries().len()).sum();
        Cost {
            bytes: 24.0 * generator.len() as f64 + 56.0 * d * d + 64.0 * (entries + generator.links.len()) as f64,
            seconds: 1e-9 * (drifts + generator.links.iter().map(link).sum::<f64>()),
        }
    }

    /// `links` are sorted by target, and already reversed for the adjoint.
    pub fn new(generator: &Generator, links: &[Link], direction: Direction, threads: Threads) -> Operators {
        let d = generator.dimension();
        let directed =
            |matrix: &Sparse<_>| if direction == Direction::Forward { matrix.clone() } else { matrix.adjoint() };
        let mut targets: Vec<Target> = (0..generator.blocks).map(|_| Target::default()).collect();
        let mut is_read = vec![false; generator.blocks];
        for (block, node) in generator.moving.iter().enumerate() {
            (targets[block].drift, is_read[block]) = (Some(Factor::new(directed(&node.drift))), true);
        }
        let (mut factors, mut stored) = (Vec::new(), vec![None; generator.chain.operators.len()]);
        for group in links.chunk_by(|a, b| a.to == b.to) {
            let masked = group.iter().filter(|link| is_masked(generator, link));
            targets[group[0].to].masks = masks(masked.map(|link| (directed(generator.operator(link)), link.rate)));
        }
        for link in links.iter().filter(|link| !is_masked(generator, link)) {
            let factor = *stored[link.operator].get_or_insert_with(|| {
                factors.push(Factor::new(directed(generator.operator(link))));
                factors.len() - 1
            });
            targets[link.to].arrivals.push((link.from, factor, link.rate));
            targets[link.to].terms += factors[factor].terms_per_entry;
            is_read[link.from] = true;
        }
        let (transposes, scratch) = (vec![0.0; generator.len() - 1], scratch(d));
        Operators { d, targets, factors, transposes, is_read, scratch, threads }
    }

    pub fn roundings(&self) -> Roundings {
        let mut most = Roundings::default();
        for target in &self.targets {
            let masks = target.masks.iter().filter(|mask| !mask.is_empty()).count() as f64;
            let arrivals = if target.terms > RUN { 1.0 } else { target.terms as f64 };
            let turning = 1.0;
            let collecting = masks + arrivals + turning;
            most.drift = most.drift.max(target.drift.as_ref().map_or(0.0, |drift| drift.roundings) + collecting);
            let by_mask = if masks > 0.0 { map_roundings(self.d) + 1.0 } else { 0.0 };
            let by_arrival = target.arrivals.iter().map(|&(_, factor, _)| self.factors[factor].jump_roundings());
            most.jump = most.jump.max(by_arrival.fold(by_mask, f64::max) + collecting);
        }
        most
    }

    /// Threads share out the blocks if there are enough of them, and otherwise the rows of each block.
    pub fn apply(&mut self, vector: &[f64], out: &mut [f64]) {
        let (d, block_len) = (self.d, self.d * self.d);
        let has_many = self.threads.0 > 1 && self.targets.len() >= self.threads.0;
        let (across, within) = if has_many { (self.threads, Threads(1)) } else { (Threads(1), self.threads) };
        across.for_rows(&mut self.transposes, block_len, |first, transposes| {
            for (index, turned) in (first..).zip(transposes.chunks_mut(block_len)) {
                if self.is_read[index] {
                    transpose::<false>(turned, &vector[index * block_len..][..block_len], d, within);
                }
            }
        });
        if has_many {
            across.for_rows(out, block_len, |first, out| self.apply_to(first, vector, out, &mut scratch(d), within));
        } else {
            let mut scratch = std::mem::take(&mut self.scratch);
            self.apply_to(0, vector, out, &mut scratch, within);
            self.scratch = scratch;
        }
    }

    /// Computes the blocks from `first` on, as many as `out` holds.
    fn apply_to(&self, first: usize, vector: &[f64], out: &mut [f64], scratch: &mut Scratch, threads: Threads) {
        let d = self.d;
        let source = |block: usize| (&vector[block * d * d..][..d * d], &self.transposes[block * d * d..][..d * d]);
        let [turned, u, v, u_turned, v_turned, out_lost, turned_lost] = scratch;
        for (index, (target, out)) in (first..).zip(self.targets[first..].iter().zip(out.chunks_mut(d * d))) {
            let (m, n) = source(index);
            if let Some(drift) = &target.drift {
                drift.multiply(out, m, n, 1.0, threads);
                drift.multiply(turned, n, m, -1.0, threads);
            } else {
                out.fill(0.0);
                turned.fill(0.0);
            }
            for (mask, block) in target.masks.iter().zip([m, n]) {
                vectorised(
                    #[inline(always)]
                    || out.iter_mut().zip(mask).zip(block).for_each(|((out, mask), x)| *out += mask * x),
                );
            }
            let is_compensated = target.terms > RUN;
            for &(from, factor, rate) in &target.arrivals {
                let ((m, n), factor) = (source(from), &self.factors[factor]);
                if is_thin(&factor.matrix) {
                    match is_compensated {
                        true => factor.add_by_pairs::<true>(out, out_lost, m, n, rate),
                        false => factor.add_by_pairs::<false>(out, out_lost, m, n, rate),
                    }
                    continue;
                }
                factor.multiply(u, m, n, 1.0, threads);
                factor.multiply(v, n, m, -1.0, threads);
                transpose::<false>(u_turned, u, d, threads);
                transpose::<false>(v_turned, v, d, threads);
                factor.multiply(u, u_turned, v_turned, -1.0, threads);
                vectorised(
                    #[inline(always)]
                    || {
                        for ((sum, lost), term) in turned.iter_mut().zip(turned_lost.iter_mut()).zip(u.iter()) {
                            add(sum, lost, rate * term, is_compensated);
                        }
                    },
                );
            }
            if is_compensated {
                for (sum, lost) in [(&mut *out, &mut *out_lost), (turned, turned_lost)] {
                    coordinates::add(sum, 1.0, lost);
                    lost.fill(0.0);
                }
            }
            transpose::<true>(out, turned, d, threads);
        }
    }
}

#[inline(always)]
fn add(sum: &mut f64, lost: &mut f64, term: f64, is_compensated: bool) {
    if is_compensated { add_compensated(sum, lost, term) } else { *sum += term }
}

/// `Target::masks` for these diagonal operators and their rates.
fn masks(jumps: impl Iterator<Item = (Sparse<Complex64>, f64)>) -> [Vec<f64>; 2] {
    let mut masks = [Vec::new(), Vec::new()];
    for (operator, rate) in jumps {
        let d = operator.rows;
        let parts = if operator.entries().iter().all(|entry| entry.2.im == 0.0) { 1 } else { 2 };
        for (part, mask) in masks.iter_mut().enumerate().take(parts) {
            mask.resize(d * d, Sum::default());
            for &(i, _, left) in operator.entries() {
                for &(j, _, right) in operator.entries() {
                    let factor = left * rate * right.conj();
                    mask[i * d + j] += if part == 0 { factor.re } else { factor.im };
                }
            }
        }
    }
    masks.map(|mask| mask.iter().map(|entry| entry.value()).collect())
}

impl Factor {
    fn new(matrix: Sparse<Complex64>) -> Factor {
        let (mut starts, mut terms) = (vec![0], Vec::new());
        for i in 0..matrix.rows {
            let parts = matrix.row(i).iter().flat_map(|&(_, j, z)| [(j as u32, false, z.re), (j as u32, true, z.im)]);
            terms.extend(parts.filter(|term| term.2 != 0.0));
            starts.push(terms.len());
        }
        let longest = starts.windows(2).map(|ends| ends[1] - ends[0]).max().unwrap_or(0);
        let terms_per_entry = if is_thin(&matrix) { matrix.longest_row().pow(2) } else { 1 };
        Factor { matrix, starts, terms, roundings: 1.0 + additions(longest), terms_per_entry }
    }

    /// The roundings in a term of rate · L X L†, before it is added to others.
    fn jump_roundings(&self) -> f64 {
        let by_rate = 1.0;
        // A pair's factor multiplies two coordinates, which are then added.
        by_rate + if is_thin(&self.matrix) { COMPLEX_PRODUCT + 2.0 } else { 2.0 * self.roundings }
    }

    /// out = P · first + sign · Q · second.
    fn multiply(&self, out: &mut [f64], first: &[f64], second: &[f64], sign: f64, threads: Threads) {
        let d = self.matrix.rows;
        threads.for_rows(out, d, |top, out| {
            let mut rows = Vec::new();
            for (i, out) in (top..).zip(out.chunks_mut(d)) {
                rows.clear();
                rows.extend(self.terms[self.starts[i]..self.starts[i + 1]].iter().map(|&(j, is_in_q, value)| {
                    let (block, value) = if is_in_q { (second, sign * value) } else { (first, value) };
                    (value, &block[j as usize * d..][..d])
                }));
                vectorised(
                    #[inline(always)]
                    || {
                        let done = combine::<32>(out, &rows, 0);
                        let done = combine::<4>(out, &rows, done);
                        combine::<1>(out, &rows, done);
                    },
                );
            }
        });
    }

    fn add_by_pairs<const COMPENSATED: bool>(
        &self,
        out: &mut [f64],
        lost: &mut [f64],
        m: &[f64],
        n: &[f64],
        rate: f64,
    ) {
        let d = self.matrix.rows;
        for &(i, k, left) in self.matrix.entries() {
            let (out, lost) = (&mut out[i * d..][..d], &mut lost[i * d..][..d]);
            let (m, n, left) = (&m[k * d..][..d], &n[k * d..][..d], left * rate);
            for &(j, l, right) in self.matrix.entries() {
                let factor = left * right.conj();
                add(&mut out[j], &mut lost[j], factor.re * m[l] + factor.im * n[l], COMPENSATED);
            }
        }
    }
}

/// Writes a weighted sum of rows from column `from` on, `WIDTH` columns at a time, which stay in registers.
/// Returns the first column that is left.
#[inline(always)]
fn combine<const WIDTH: usize>(out: &mut [f64], rows: &[(f64, &[f64])], mut from: usize) -> usize {
    while from + WIDTH <= out.len() {
        let sum = sum_in_runs::<WIDTH, _>(
            rows,
            #[inline(always)]
            |sum, &(weight, row)| {
                let row = &row[from..from + WIDTH];
                for lane in 0..WIDTH {
                    sum[lane] += weight * row[lane];
                }
            },
        );
        out[from..from + WIDTH].copy_from_slice(&sum);
        from += WIDTH;
    }
    from
}

/// Writes or adds the transpose of a d×d block, in tiles as wide as a cache line.
fn transpose<const ADD: bool>(out: &mut [f64], block: &[f64], d: usize, threads: Threads) {
    const TILE: usize = 8;
    let put = |out: &mut f64, value: f64| *out = if ADD { *out + value } else { value };
    threads.for_rows(out, d, |top, out| {
        vectorised(
            #[inline(always)]
            || {
                for (i, band) in (top..).step_by(TILE).zip(out.chunks_mut(TILE * d)) {
                    let tiled = if band.len() == TILE * d { d - d % TILE } else { 0 };
                    for j in (0..tiled).step_by(TILE) {
                        let mut tile = [[0.0; TILE]; TILE];
                        for (k, row) in tile.iter_mut().enumerate() {
                            row.copy_from_slice(&block[(j + k) * d + i..][..TILE]);
                        }
                        for l in 0..TILE {
                            for (out, row) in band[l * d + j..][..TILE].iter_mut().zip(&tile) {
                                put(out, row[l]);
                            }
                        }
                    }
                    for (l, out) in band.chunks_mut(d).enumerate() {
                        (tiled..d).for_each(|j| put(&mut out[j], block[j * d + i + l]));
                    }
                }
            },
        )
    });
}
