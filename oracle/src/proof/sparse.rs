//! Real sparse matrices whose entries are borrowed from the blocks of a generator. Equal blocks are stored once, so
//! the entries of a large matrix point to few balls.

use std::collections::HashMap;

use crate::proof::ball::{Ball, Mag};
use crate::proof::lists::Lists;
use crate::steering::meter::Cost;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Entry<'a> {
    row: u32,
    column: u32,
    pub value: &'a Ball,
}

impl<'a> Entry<'a> {
    pub fn new(row: usize, column: usize, value: &'a Ball) -> Entry<'a> {
        Entry { row: row as u32, column: column as u32, value }
    }

    pub fn row(&self) -> usize {
        self.row as usize
    }

    pub fn column(&self) -> usize {
        self.column as usize
    }
}

/// A square matrix of fewer than 2^32 rows. Entries at one place add up.
#[derive(Clone, Debug)]
pub(crate) struct Sparse<'a> {
    pub size: usize,
    pub entries: Vec<Entry<'a>>,
}

/// A matrix row by row, for work that converts each distinct ball only once.
pub(crate) struct Rows<'a> {
    pub table: Vec<&'a Ball>,
    /// For each row, the column of each entry and its index in the table. Entries at one place add up.
    pub entries: Lists<(u32, u32)>,
}

impl<'a> Sparse<'a> {
    pub fn by_rows(&self) -> Rows<'a> {
        let (table, indices) = self.tabulated();
        let entries = self.entries.iter().zip(&indices).map(|(entry, &index)| (entry.row(), (entry.column, index)));
        Rows { table, entries: Lists::grouped(self.size, entries) }
    }

    /// The distinct balls, and for each entry the index of its own. They are told apart by their addresses.
    pub fn tabulated(&self) -> (Vec<&'a Ball>, Vec<u32>) {
        let (mut table, mut known) = (Vec::<&Ball>::new(), HashMap::new());
        // Each slot remembers the last ball that fell on it, which spares nearly all entries the hash map.
        let slot_bits = self.entries.len().clamp(2, 1 << 16).ilog2();
        let mut slots = vec![(0, 0); 1 << slot_bits];
        let index = |entry: &Entry<'a>| {
            let address = std::ptr::from_ref(entry.value).addr() as u64;
            let slot = &mut slots[(address.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> (64 - slot_bits)) as usize];
            if slot.0 != address {
                let index = *known.entry(address).or_insert_with(|| {
                    table.push(entry.value);
                    table.len() as u32 - 1
                });
                *slot = (address, index);
            }
            slot.1
        };
        let indices = self.entries.iter().map(index).collect();
        (table, indices)
    }

    pub fn transpose(&mut self) {
        self.entries.iter_mut().for_each(|entry| std::mem::swap(&mut entry.row, &mut entry.column));
    }

    /// Keeps only the rows and columns that `selection` keeps.
    pub fn restrict(&mut self, selection: &Selection) {
        if selection.members.len() == self.size {
            return;
        }
        self.size = selection.members.len();
        self.entries.retain_mut(|entry| {
            (entry.row, entry.column) = (selection.positions[entry.row()], selection.positions[entry.column()]);
            entry.row != LEFT_OUT && entry.column != LEFT_OUT
        });
    }

    pub fn restricted(&self, selection: &Selection) -> Sparse<'a> {
        let mut restricted = self.clone();
        restricted.restrict(selection);
        restricted
    }

    /// The diagonal blocks on some disjoint lists of indices, each numbered in the order of its list.
    pub fn blocks(&self, lists: &[&[usize]]) -> Vec<Sparse<'a>> {
        if matches!(lists, [only] if only.iter().copied().eq(0..self.size)) {
            return vec![self.clone()];
        }
        let mut places = vec![None; self.size];
        for (block, list) in lists.iter().enumerate() {
            list.iter().enumerate().for_each(|(position, &index)| places[index] = Some((block, position)));
        }
        let mut blocks: Vec<_> = lists.iter().map(|list| Sparse { size: list.len(), entries: Vec::new() }).collect();
        for entry in &self.entries {
            if let (Some((block, row)), Some((other, column))) = (places[entry.row()], places[entry.column()])
                && block == other
            {
                blocks[block].entries.push(Entry::new(row, column, entry.value));
            }
        }
        blocks
    }

    /// The matrix with `value` added to each entry of its diagonal.
    pub fn plus_diagonal(&self, value: &'a Ball) -> Sparse<'a> {
        let diagonal = (0..self.size).map(|index| Entry::new(index, index, value));
        Sparse { size: self.size, entries: self.entries.iter().copied().chain(diagonal).collect() }
    }

    /// `right` minus the product with `vector`.
    pub fn residual(&self, right: &[Ball], vector: &[Ball]) -> Vec<Ball> {
        let mut residual = right.to_vec();
        self.entries.iter().for_each(|entry| residual[entry.row()].sub_product(entry.value, &vector[entry.column()]));
        residual
    }

    /// Adds the product with `vector` to `sum`.
    pub fn add_product(&self, vector: &[Ball], sum: &mut [Ball]) {
        self.entries.iter().for_each(|entry| sum[entry.row()].add_product(entry.value, &vector[entry.column()]));
    }

    /// Of a product or a residual, and a few passes over its vectors.
    pub fn product_cost(&self, precision: u32) -> Cost {
        Cost::of_balls(3.0 * self.size as f64, (self.entries.len() + 4 * self.size) as f64, precision)
    }

    /// At least the norm induced by the 1-norm, which is the largest sum over a column.
    pub fn norm(&self) -> Mag {
        let mut sums = vec![Mag::ZERO; self.size];
        let (table, indices) = self.tabulated();
        let sizes: Vec<Mag> = table.iter().map(|value| value.magnitude()).collect();
        self.entries.iter().zip(indices).for_each(|(entry, index)| sums[entry.column()] += sizes[index as usize]);
        sums.into_iter().fold(Mag::ZERO, Mag::max)
    }
}

/// At least the 1-norm of every vector in the balls.
pub(crate) fn norm<'a>(vector: impl IntoIterator<Item = &'a Ball>) -> Mag {
    vector.into_iter().map(Ball::magnitude).sum()
}

/// At least the absolute value of every entry.
pub(crate) fn largest<'a>(vector: impl IntoIterator<Item = &'a Ball>) -> Mag {
    vector.into_iter().map(Ball::magnitude).fold(Mag::ZERO, Mag::max)
}

pub(crate) fn dot(a: &[Ball], b: &[Ball], precision: u32) -> Ball {
    let mut sum = Ball::zero(precision);
    a.iter().zip(b).for_each(|(a, b)| sum.add_product(a, b));
    sum
}

const LEFT_OUT: u32 = u32::MAX;

/// A subset of indices, numbered anew.
pub(crate) struct Selection {
    /// The old indices, ascending.
    pub members: Vec<usize>,
    positions: Vec<u32>,
}

impl Selection {
    pub fn new(marks: impl IntoIterator<Item = bool>) -> Selection {
        let mut members = Vec::new();
        let number = |(index, is_marked): (usize, bool)| {
            if !is_marked {
                return LEFT_OUT;
            }
            members.push(index);
            members.len() as u32 - 1
        };
        let positions = marks.into_iter().enumerate().map(number).collect();
        Selection { members, positions }
    }

    pub fn position(&self, index: usize) -> Option<usize> {
        (self.positions[index] != LEFT_OUT).then_some(self.positions[index] as usize)
    }
}
