//! The kernel for large dimensions, which multiplies blocks by the sparse operators themselves.
//!
//! Let M be a block's coordinates, N its transpose, and P + iQ an operator. With U = PM + QN and V = PN - QM,
//! K X + X K† has the coordinates U + Vᵀ, and L X L† has (P Uᵀ - Q Vᵀ)ᵀ. So every product is a real sparse matrix
//! times whole rows. Terms that come out transposed are collected, and turned once.

use num_complex::Complex64;

use super::{Cost, Threads, vectorised};
use crate::checker::coordinates;
use crate::checker::generator::{Direction, Generator, Link};
use crate::checker::sparse::Sparse;

pub struct Operators {
    d: usize,
    targets: Vec<Target>,
    factors: Vec<Factor>,
    /// The transpose of each block, where it is needed.
    transposes: Vec<f64>,
    is_read: Vec<bool>,
    /// The transposed terms of one target; and U, V and their transposes.
    scratch: [Vec<f64>; 5],
    threads: Threads,
}

#[derive(Default)]
struct Target {
    drift: Option<Factor>,
    /// All diagonal self-jumps together multiply X entry by entry: the real and the imaginary parts, or nothing.
    masks: [Vec<f64>; 2],
    /// The source block, the index into `factors`, and the rate.
    arrivals: Vec<(usize, usize, f64)>,
}

struct Factor {
    matrix: Sparse<Complex64>,
    /// Row i has the terms from `starts[i]` to `starts[i + 1]`.
    starts: Vec<usize>,
    /// The column, whether the term is in Q, and its value.
    terms: Vec<(u32, bool, f64)>,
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
        let drifts: f64 = generator.sites.iter().map(|site| product(&site.drift)).sum();
        let entries: usize = generator.sites.iter().map(|site| site.drift.entries().len()).sum();
        Cost {
            bytes: 24.0 * generator.len() as f64 + 40.0 * d * d + 64.0 * (entries + generator.links.len()) as f64,
            seconds: 1e-9 * (drifts + generator.links.iter().map(link).sum::<f64>()),
        }
    }

    /// `links` are already reversed for the adjoint.
    pub fn new(generator: &Generator, links: &[Link], direction: Direction, threads: Threads) -> Operators {
        let d = generator.dimension();
        let directed =
            |matrix: &Sparse<_>| if direction == Direction::Forward { matrix.clone() } else { matrix.adjoint() };
        let mut targets: Vec<Target> = (0..generator.blocks).map(|_| Target::default()).collect();
        let mut is_read = vec![false; generator.blocks];
        for (block, site) in generator.sites.iter().enumerate() {
            (targets[block].drift, is_read[block]) = (Some(Factor::new(directed(&site.drift))), true);
        }
        let (mut factors, mut stored) = (Vec::new(), vec![None; generator.chain.operators.len()]);
        for link in links {
            if is_masked(generator, link) {
                targets[link.to].add_mask(&directed(generator.operator(link)), link.rate);
                continue;
            }
            let factor = *stored[link.operator].get_or_insert_with(|| {
                factors.push(Factor::new(directed(generator.operator(link))));
                factors.len() - 1
            });
            targets[link.to].arrivals.push((link.from, factor, link.rate));
            is_read[link.from] = true;
        }
        let (transposes, scratch) = (vec![0.0; generator.len()], std::array::from_fn(|_| vec![0.0; d * d]));
        Operators { d, targets, factors, transposes, is_read, scratch, threads }
    }

    pub fn apply(&mut self, vector: &[f64], out: &mut [f64]) {
        let (d, threads) = (self.d, self.threads);
        let blocks = vector.chunks(d * d).zip(self.transposes.chunks_mut(d * d));
        for ((block, turned), _) in blocks.zip(&self.is_read).filter(|(_, is_read)| **is_read) {
            transpose::<false>(turned, block, d, threads);
        }
        let source = |block: usize| (&vector[block * d * d..][..d * d], &self.transposes[block * d * d..][..d * d]);
        let [turned, u, v, u_turned, v_turned] = &mut self.scratch;
        for (index, (target, out)) in self.targets.iter().zip(out.chunks_mut(d * d)).enumerate() {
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
            for &(from, factor, rate) in &target.arrivals {
                let ((m, n), factor) = (source(from), &self.factors[factor]);
                if is_thin(&factor.matrix) {
                    factor.add_by_pairs(out, m, n, rate);
                    continue;
                }
                factor.multiply(u, m, n, 1.0, threads);
                factor.multiply(v, n, m, -1.0, threads);
                transpose::<false>(u_turned, u, d, threads);
                transpose::<false>(v_turned, v, d, threads);
                factor.multiply(u, u_turned, v_turned, -1.0, threads);
                coordinates::add(turned, rate, u);
            }
            transpose::<true>(out, turned, d, threads);
        }
    }
}

impl Target {
    fn add_mask(&mut self, operator: &Sparse<Complex64>, rate: f64) {
        let d = operator.rows;
        let parts = if operator.entries().iter().all(|entry| entry.2.im == 0.0) { 1 } else { 2 };
        for (part, mask) in self.masks.iter_mut().enumerate().take(parts) {
            mask.resize(d * d, 0.0);
            for &(i, _, left) in operator.entries() {
                for &(j, _, right) in operator.entries() {
                    let factor = left * rate * right.conj();
                    mask[i * d + j] += if part == 0 { factor.re } else { factor.im };
                }
            }
        }
    }
}

impl Factor {
    fn new(matrix: Sparse<Complex64>) -> Factor {
        let (mut starts, mut terms) = (vec![0], Vec::new());
        for i in 0..matrix.rows {
            let parts = matrix.row(i).iter().flat_map(|&(_, j, z)| [(j as u32, false, z.re), (j as u32, true, z.im)]);
            terms.extend(parts.filter(|term| term.2 != 0.0));
            starts.push(terms.len());
        }
        Factor { matrix, starts, terms }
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

    fn add_by_pairs(&self, out: &mut [f64], m: &[f64], n: &[f64], rate: f64) {
        let d = self.matrix.rows;
        for &(i, k, left) in self.matrix.entries() {
            let (out, m, n, left) = (&mut out[i * d..][..d], &m[k * d..][..d], &n[k * d..][..d], left * rate);
            for &(j, l, right) in self.matrix.entries() {
                let factor = left * right.conj();
                out[j] += factor.re * m[l] + factor.im * n[l];
            }
        }
    }
}

/// Writes a weighted sum of rows from column `from` on, `WIDTH` columns at a time, which stay in registers.
/// Returns the first column that is left.
#[inline(always)]
fn combine<const WIDTH: usize>(out: &mut [f64], rows: &[(f64, &[f64])], mut from: usize) -> usize {
    while from + WIDTH <= out.len() {
        let mut sum = [0.0; WIDTH];
        for &(weight, row) in rows {
            let row = &row[from..from + WIDTH];
            for lane in 0..WIDTH {
                sum[lane] += weight * row[lane];
            }
        }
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
