//! The kernel for many nodes of small dimension. Each operator's d²×d² map is stored once. The blocks that reach a
//! node through one operator are added up first, so a jump costs d² operations and not d⁴.

use super::{Cost, Roundings, Threads, vectorised};
use crate::checker::coordinates::{add_drift_map, add_jump_map, map_roundings};
use crate::checker::generator::{Direction, Generator, Link};
use crate::checker::summation::{Sum, add_multiple, additions, sum_in_runs};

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
        let (nodes, operators) = (generator.moving.len() as f64, generator.chain.operators.len() as f64);
        let products = nodes + links.min(generator.blocks as f64 * operators);
        Cost {
            bytes: 8.0 * len * len * (nodes + operators.min(links)) + 64.0 * links,
            seconds: 1e-9 * (products * (2.0 + len * len / 8.0) + links * (1.0 + len / 4.0)),
        }
    }

    /// `links` are sorted by target and operator, and already reversed for the adjoint.
    pub fn new(generator: &Generator, links: &[Link], direction: Direction, threads: Threads) -> Blocks {
        let (block_len, moving) = (generator.block_len(), generator.moving.len());
        let map_len = block_len * block_len;
        let mut maps = Vec::with_capacity(moving * map_len);
        let mut map = vec![Sum::default(); map_len];
        let mut inner = links.iter().filter(|link| link.from == link.to).peekable();
        for (block, node) in generator.moving.iter().enumerate() {
            add_drift_map(&mut map, &node.drift);
            while let Some(link) = inner.next_if(|link| link.to == block) {
                add_jump_map(&mut map, generator.operator(link), link.rate);
            }
            maps.extend(map.iter_mut().map(|entry| std::mem::take(entry).value()));
        }
        let mut stored = vec![None; generator.chain.operators.len()];
        let (mut starts, mut groups, mut sources) = (vec![0; generator.blocks + 1], Vec::new(), Vec::new());
        for group in links.chunk_by(|a, b| (a.to, a.operator) == (b.to, b.operator)) {
            let first = sources.len() as u32;
            sources.extend(group.iter().filter(|link| link.from != link.to).map(|link| (link.from as u32, link.rate)));
            if sources.len() as u32 > first {
                let map = *stored[group[0].operator].get_or_insert_with(|| {
                    add_jump_map(&mut map, generator.operator(&group[0]), 1.0);
                    maps.extend(map.iter_mut().map(|entry| std::mem::take(entry).value()));
                    (maps.len() / map_len - 1) as u32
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

    pub fn roundings(&self, d: usize) -> Roundings {
        let most_groups = self.starts.windows(2).map(|ends| ends[1] - ends[0]).max().unwrap_or(0) as usize;
        let most_sources = self.groups.iter().map(|group| group.sources.len()).max().unwrap_or(0);
        let by_map = 1.0 + 2.0 * (d - 1) as f64;
        let (arriving, own_and_arrivals) = (1.0 + additions(most_sources), 1.0);
        Roundings {
            // An entry of the drift is rounded once on its way into the map.
            drift: 1.0 + by_map + own_and_arrivals,
            jump: map_roundings(d) + arriving + by_map + additions(most_groups) + own_and_arrivals,
        }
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
            let groups = &self.groups[self.starts[index] as usize..self.starts[index + 1] as usize];
            let mut sum = sum_in_runs(
                groups,
                #[inline(always)]
                |sum, group| add_product(sum, &maps[group.map as usize], &self.arriving(group, blocks)),
            );
            if index < self.moving {
                add_product(&mut sum, &maps[index], &blocks[index]);
            }
            *out = sum;
        }
    }

    #[inline(always)]
    fn arriving<const LEN: usize>(&self, group: &Group, blocks: &[[f64; LEN]]) -> [f64; LEN] {
        sum_in_runs(
            &self.sources[group.sources.start as usize..group.sources.end as usize],
            #[inline(always)]
            |sum, &(from, rate)| add_multiple(sum, rate, &blocks[from as usize]),
        )
    }
}

/// Adds map · block. Its d² terms are taken as d sums of d, so that each goes through 2(d - 1) additions only.
#[inline(always)]
fn add_product<const LEN: usize>(sum: &mut [f64; LEN], map: &[[f64; LEN]; LEN], block: &[f64; LEN]) {
    let d = const { LEN.isqrt() };
    // Adding to -0 changes no number, so the compiler leaves it out.
    let mut product = [-0.0; LEN];
    for i in 0..d {
        let mut part = [-0.0; LEN];
        for j in i * d..(i + 1) * d {
            add_multiple(&mut part, block[j], &map[j]);
        }
        add_multiple(&mut product, 1.0, &part);
    }
    add_multiple(sum, 1.0, &product);
}
