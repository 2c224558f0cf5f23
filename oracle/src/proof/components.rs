//! The strongly connected components of a graph, by Tarjan's search.

use super::lists::Arrows;

pub(crate) struct Components {
    /// The component of each vertex. No arrow leads to a component of a higher number.
    pub of: Vec<usize>,
    pub count: usize,
}

impl Components {
    pub fn new(arrows: &Arrows) -> Components {
        const UNSEEN: u32 = u32::MAX;
        /// Above every place, so that an arrow into a finished component lowers nothing.
        const FINISHED: u32 = u32::MAX - 1;
        let mut components = Components { of: vec![0; arrows.len()], count: 0 };
        // The vertices whose component is still open, and the place of each vertex among them.
        let (mut stack, mut place) = (Vec::new(), vec![UNSEEN; arrows.len()]);
        // Each step of the path has a vertex, its unread arrows, and the lowest place that it is known to lead to.
        let mut path: Vec<(usize, &[u32], u32)> = Vec::new();
        for root in 0..arrows.len() {
            let mut next = (place[root] == UNSEEN).then_some(root);
            loop {
                if let Some(vertex) = next.take() {
                    place[vertex] = stack.len() as u32;
                    stack.push(vertex);
                    path.push((vertex, &arrows[vertex], place[vertex]));
                }
                let Some((vertex, unread, lowest)) = path.last_mut() else { break };
                match unread.first().map(|&to| to as usize) {
                    Some(to) if place[to] == UNSEEN => next = Some(to),
                    Some(to) => (*unread, *lowest) = (&unread[1..], place[to].min(*lowest)),
                    None => {
                        if *lowest == place[*vertex] {
                            for member in stack.drain(*lowest as usize..) {
                                (components.of[member], place[member]) = (components.count, FINISHED);
                            }
                            components.count += 1;
                        } else {
                            // The step before reads this when it passes the arrow that led here.
                            place[*vertex] = *lowest;
                        }
                        path.pop();
                    }
                }
            }
        }
        components
    }

    /// The vertices of each component, ascending.
    pub fn members(&self) -> Vec<Vec<usize>> {
        let mut members = vec![Vec::new(); self.count];
        self.of.iter().enumerate().for_each(|(vertex, &component)| members[component].push(vertex));
        members
    }

    /// For each component, whether no arrow leaves it.
    pub fn closed(&self, arrows: &Arrows) -> Vec<bool> {
        let mut closed = vec![true; self.count];
        if self.count > 1 {
            arrows.pairs().for_each(|(from, &to)| closed[self.of[from]] &= self.of[from] == self.of[to as usize]);
        }
        closed
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::proof::exponential::testing::trials;

    #[test]
    fn two_vertices_share_a_component_just_if_each_leads_to_the_other() {
        trials(200, |random| {
            let count = random.within(0..=14);
            let arrows: Vec<(usize, usize)> =
                (0..count).map(|_| (random.within(0..=7) as usize, random.within(0..=7) as usize)).collect();
            let mut leads: Vec<u8> = (0..8).map(|vertex| 1 << vertex).collect();
            (0..8).for_each(|_| arrows.iter().for_each(|&(from, to)| leads[from] |= leads[to]));
            let Components { of, .. } =
                Components::new(&Arrows::grouped(8, arrows.iter().map(|&(from, to)| (from, to as u32))));
            assert!((0..8).all(|a| (0..8).all(|b| (of[a] == of[b]) == (leads[a] == leads[b]))), "{arrows:?}");
            assert!(arrows.iter().all(|&(from, to)| of[to] <= of[from]));
        });
    }
}
