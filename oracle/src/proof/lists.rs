//! Many short lists in one allocation, as the rows of a sparse matrix or the arrows of a graph are.

use std::ops::{Index, Range};

#[derive(Clone, Debug)]
pub(crate) struct Lists<T> {
    /// Where each list begins, and where the last ends.
    starts: Vec<usize>,
    items: Vec<T>,
}

/// For each vertex of a graph, those that it leads to.
pub(crate) type Arrows = Lists<u32>;

impl<T> Lists<T> {
    /// So many empty lists.
    pub fn empty(count: usize) -> Lists<T> {
        Lists { starts: vec![0; count + 1], items: Vec::new() }
    }

    /// Adds an item to the list that the next [`Self::close`] appends.
    pub fn push(&mut self, item: T) {
        self.items.push(item);
    }

    pub fn close(&mut self) {
        self.starts.push(self.items.len());
    }

    pub fn len(&self) -> usize {
        self.starts.len() - 1
    }

    pub fn iter(&self) -> impl DoubleEndedIterator<Item = &[T]> + ExactSizeIterator + Clone {
        self.starts.windows(2).map(|ends| &self.items[ends[0]..ends[1]])
    }

    /// Those of all lists, in order.
    pub fn items(&self) -> &[T] {
        &self.items
    }

    /// Where a list lies among the items.
    pub fn span(&self, index: usize) -> Range<usize> {
        self.starts[index]..self.starts[index + 1]
    }

    /// Each item, after the index of its list.
    pub fn pairs(&self) -> impl Iterator<Item = (usize, &T)> + Clone {
        self.iter().enumerate().flat_map(|(index, list)| list.iter().map(move |item| (index, item)))
    }

    pub fn map<U>(&self, function: impl FnMut(&T) -> U) -> Lists<U> {
        Lists { starts: self.starts.clone(), items: self.items.iter().map(function).collect() }
    }
}

impl<T: Copy> Lists<T> {
    /// Puts each item in the list of its key, which is below `count`. Items of one key keep their order.
    pub fn grouped(count: usize, keyed: impl Iterator<Item = (usize, T)> + Clone) -> Lists<T> {
        let Some((_, filler)) = keyed.clone().next() else { return Lists::empty(count) };
        let mut starts = vec![0; count + 1];
        keyed.clone().for_each(|(key, _)| starts[key + 1] += 1);
        (0..count).for_each(|key| starts[key + 1] += starts[key]);
        let (mut next, mut items) = (starts.clone(), vec![filler; starts[count]]);
        keyed.for_each(|(key, item)| {
            items[next[key]] = item;
            next[key] += 1;
        });
        Lists { starts, items }
    }
}

impl Arrows {
    /// Marks all that the marked vertices lead to.
    pub fn spread(&self, marks: &mut [bool]) {
        let mut queue: Vec<u32> = (0..marks.len() as u32).filter(|&vertex| marks[vertex as usize]).collect();
        let mut done = 0;
        while let Some(&from) = queue.get(done) {
            queue.extend(self[from as usize].iter().filter(|&&to| !std::mem::replace(&mut marks[to as usize], true)));
            done += 1;
        }
    }
}

/// Marks all that the marked vertices lead to, along arrows that are given as pairs.
pub(crate) fn spread(marks: &mut [bool], arrows: impl Iterator<Item = (usize, usize)> + Clone) {
    let is_uniform = |marks: &[bool]| marks.iter().all(|&mark| mark == marks[0]);
    // Sorting the arrows is the dear part. A pass over them as they come often leaves nothing to mark.
    for _ in 0..2 {
        if is_uniform(marks) {
            return;
        }
        arrows.clone().for_each(|(from, to)| marks[to] |= marks[from]);
    }
    let open = arrows.filter(|&(_, to)| !marks[to]).map(|(from, to)| (from, to as u32));
    Lists::grouped(marks.len(), open).spread(marks);
}

impl<T> Index<usize> for Lists<T> {
    type Output = [T];

    fn index(&self, index: usize) -> &[T] {
        &self.items[self.span(index)]
    }
}

impl<T, L: IntoIterator<Item = T>> FromIterator<L> for Lists<T> {
    fn from_iter<I: IntoIterator<Item = L>>(lists: I) -> Lists<T> {
        let mut all = Lists::empty(0);
        for list in lists {
            all.items.extend(list);
            all.close();
        }
        all
    }
}
