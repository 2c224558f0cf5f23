//! Many short lists in one allocation.

use std::ops::Index;

/// A list for each key from 0 on.
#[derive(Clone)]
pub struct Lists<T> {
    /// List k has the items from `starts[k]` to `starts[k + 1]`.
    starts: Vec<usize>,
    items: Vec<T>,
}

impl<T> Default for Lists<T> {
    fn default() -> Self {
        Lists::with_capacity(0, 0)
    }
}

impl<T> Lists<T> {
    pub fn with_capacity(lists: usize, items: usize) -> Self {
        let mut starts = Vec::with_capacity(lists + 1);
        starts.push(0);
        Lists { starts, items: Vec::with_capacity(items) }
    }

    /// Adds the list of the next key.
    pub fn push(&mut self, list: impl IntoIterator<Item = T>) {
        self.items.extend(list);
        self.starts.push(self.items.len());
    }

    pub fn len(&self) -> usize {
        self.starts.len() - 1
    }

    /// Those of all lists, one list after another.
    pub fn items(&self) -> &[T] {
        &self.items
    }

    pub fn iter(&self) -> impl DoubleEndedIterator<Item = &[T]> + ExactSizeIterator + Clone {
        self.starts.windows(2).map(|ends| &self.items[ends[0]..ends[1]])
    }

    pub fn list_mut(&mut self, key: usize) -> &mut [T] {
        &mut self.items[self.starts[key]..self.starts[key + 1]]
    }

    /// The items and the start of each list among them, with the end of the last.
    pub fn into_parts(self) -> (Vec<usize>, Vec<T>) {
        (self.starts, self.items)
    }
}

impl<T: Copy + Default> Lists<T> {
    /// Sorts items by their keys, and keeps their order within a list. It goes through them twice.
    pub fn grouped(keys: usize, keyed: impl Iterator<Item = (usize, T)> + Clone) -> Self {
        // Each list's start is kept one place ahead, where filling the list moves it on to the start of the next.
        let mut starts = vec![0; keys + 2];
        keyed.clone().for_each(|(key, _)| starts[key + 2] += 1);
        (1..starts.len()).for_each(|key| starts[key] += starts[key - 1]);
        let mut items = vec![T::default(); starts[keys + 1]];
        keyed.for_each(|(key, item)| {
            items[starts[key + 1]] = item;
            starts[key + 1] += 1;
        });
        starts.pop();
        Lists { starts, items }
    }
}

impl<T> Index<usize> for Lists<T> {
    type Output = [T];

    #[inline(always)]
    fn index(&self, key: usize) -> &[T] {
        &self.items[self.starts[key]..self.starts[key + 1]]
    }
}

/// Lists of keys are a graph.
impl Lists<u32> {
    pub fn indices(&self, key: usize) -> impl Iterator<Item = usize> + Clone + '_ {
        self[key].iter().map(|&index| index as usize)
    }

    /// For each key, those whose lists have it.
    pub fn reversed(&self) -> Lists<u32> {
        Lists::grouped(self.len(), (0..self.len()).flat_map(|from| self.indices(from).map(move |to| (to, from as u32))))
    }
}
