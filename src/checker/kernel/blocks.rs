//! The kernel for many nodes of small dimension. Each operator's d²×d² map is stored once. The blocks that reach a
//! node through one operator are added up first, so a jump costs d² operations and not d⁴.

use super::{Cost, Threads, vectorised};
use crate::checker::coordinates::{add_drift_map, add_jump_map};
use crate::checker::generator::{Direction, Generator, Link};
use crate::checker::sparse::Sparse;

pub struct Blocks {
    block_len: usize,
    /// Column after column: first the map within each moving node, then those of the operators.
    maps: Vec<f64>,
    moving: usize,
    /// Block k has the groups from `starts[k]` to `starts[k + 1]`.
    starts: Vec<u32>,
    groups: Vec<Group>,
    /// Blocks with their rates.
    sources: Vec<(u32, f64)>,
    threads: Threads,
}

/// The jumps into one block that share an operator.
struct Group {
    map: u32,
    sources: std::ops::Range<u32>,
}

impl Blocks {
    pub fn cost(generator: &Generator) -> Cost {
        let (len, links) = (generator.block_len() as f64, generator.links.len() as f64);
        let (sites, operators) = (generator.sites.len() as f64, generator.chain.operators.len() as f64);
        let products = sites + links.min(generator.blocks as f64 * operators);
        Cost {
            bytes: 8.0 * len * len * (sites + operators.min(links)) + 64.0 * links,
            seconds: 1e-9 * (products * (2.0 + len * len / 8.0) + links * (1.0 + len / 4.0)),
        }
    }

    /// `links` are sorted by target and operator, and already reversed for the adjoint.
    pub fn new(generator: &Generator, links: &[Link], direction: Direction, threads: Threads) -> Blocks {
        let (block_len, moving) = (generator.block_len(), generator.sites.len());
        let map_len = block_len * block_len;
        let mut maps = vec![0.0; moving * map_len];
        for (site, map) in generator.sites.iter().zip(maps.chunks_mut(map_len)) {
            add_drift_map(map, &site.drift);
        }
        let mut stored = vec![None; generator.chain.operators.len()];
        let (mut starts, mut groups, mut sources) = (vec![0; generator.blocks + 1], Vec::new(), Vec::new());
        for group in links.chunk_by(|a, b| (a.to, a.operator) == (b.to, b.operator)) {
            let (operator, first): (&Sparse<_>, _) = (generator.operator(&group[0]), sources.len() as u32);
            for link in group {
                match link.from == link.to {
                    true => add_jump_map(&mut maps[link.to * map_len..][..map_len], operator, link.rate),
                    false => sources.push((link.from as u32, link.rate)),
                }
            }
            if sources.len() as u32 > first {
                let map = *stored[group[0].operator].get_or_insert_with(|| {
                    let end = maps.len();
                    maps.resize(end + map_len, 0.0);
                    add_jump_map(&mut maps[end..], operator, 1.0);
                    (end / map_len) as u32
                });
                groups.push(Group { map, sources: first..sources.len() as u32 });
                starts[group[0].to + 1] += 1;
            }
        }
        (1..starts.len()).for_each(|block| starts[block] += starts[block - 1]);
        if direction == Direction::Backward {
            for map in maps.chunks_mut(map_len) {
                (0..block_len).for_each(|i| (0..i).for_each(|j| map.swap(i * block_len + j, j * block_len + i)));
            }
        }
        Blocks { block_len, maps, moving, starts, groups, sources, threads }
    }

    pub fn apply(&self, vector: &[f64], out: &mut [f64]) {
        match self.block_len {
            1 => self.apply_sized::<1>(vector, out),
            4 => self.apply_sized::<4>(vector, out),
            9 => self.apply_sized::<9>(vector, out),
            16 => self.apply_sized::<16>(vector, out),
            _ => unreachable!("larger blocks go to the operator kernel"),
        }
    }

    fn apply_sized<const LEN: usize>(&self, vector: &[f64], out: &mut [f64]) {
        self.threads.for_rows(out, LEN, |first, out| {
            vectorised(
                #[inline(always)]
                || self.rows::<LEN>(vector.as_chunks().0, first, out.as_chunks_mut().0),
            )
        });
    }

    #[inline(always)]
    fn rows<const LEN: usize>(&self, blocks: &[[f64; LEN]], first: usize, out: &mut [[f64; LEN]]) {
        let maps: &[[[f64; LEN]; LEN]] = self.maps.as_chunks().0.as_chunks().0;
        for (index, out) in (first..).zip(out) {
            let mut sum = [0.0; LEN];
            if index < self.moving {
                add_product(&mut sum, &maps[index], &blocks[index]);
            }
            for group in &self.groups[self.starts[index] as usize..self.starts[index + 1] as usize] {
                let mut arriving = [0.0; LEN];
                for &(from, rate) in &self.sources[group.sources.start as usize..group.sources.end as usize] {
                    add_multiple(&mut arriving, rate, &blocks[from as usize]);
                }
                add_product(&mut sum, &maps[group.map as usize], &arriving);
            }
            *out = sum;
        }
    }
}

#[inline(always)]
fn add_multiple<const LEN: usize>(sum: &mut [f64; LEN], factor: f64, term: &[f64; LEN]) {
    for i in 0..LEN {
        sum[i] += factor * term[i];
    }
}

#[inline(always)]
fn add_product<const LEN: usize>(sum: &mut [f64; LEN], map: &[[f64; LEN]; LEN], block: &[f64; LEN]) {
    let mut product = [0.0; LEN];
    for j in 0..LEN {
        add_multiple(&mut product, block[j], &map[j]);
    }
    add_multiple(sum, 1.0, &product);
}
