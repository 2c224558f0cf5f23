//! The graph of the classical states that some starts can reach. No number of the model is used here.

use super::chain::Chain;

pub struct Graph<'c> {
    chain: &'c Chain<'c>,
    /// The states that are reached, the starts first.
    pub states: Vec<usize>,
    /// By state of the model, whether it is reached and paths go on from it.
    goes_on: Vec<bool>,
}

impl<'c> Graph<'c> {
    pub fn new(chain: &'c Chain, starts: &[usize]) -> Self {
        Graph::until(chain, starts, |_| false)
    }

    /// Paths end in the states of the target, which are reached all the same.
    pub fn until(chain: &'c Chain, starts: &[usize], is_target: impl Fn(usize) -> bool) -> Self {
        let count = chain.model.states.len();
        let successors = |state: usize| (!is_target(state)).then(|| chain.successors(state)).into_iter().flatten();
        let mut goes_on = vec![false; count];
        let states = flood(starts.iter().copied(), &mut goes_on, successors);
        states.iter().for_each(|&state| goes_on[state] = !is_target(state));
        Graph { chain, states, goes_on }
    }

    /// The reached states that pass a test.
    pub fn select(&self, passes: impl Fn(usize) -> bool) -> Vec<usize> {
        self.states.iter().copied().filter(|&state| passes(state)).collect()
    }

    /// By state of the model, whether it is reached and some path leads from it to a goal.
    pub fn leading_to(&self, is_goal: impl Fn(usize) -> bool) -> Vec<bool> {
        let mut marks = self.no_marks();
        self.states.iter().for_each(|&state| marks[state] = is_goal(state));
        if self.states.iter().all(|&state| !marks[state]) {
            return marks;
        }
        // One pass against the order of discovery mostly finds all, and reads a state's steps only up to the first hit.
        let mut is_complete = true;
        for &state in self.states.iter().rev().filter(|&&state| self.goes_on[state]) {
            marks[state] = marks[state] || self.chain.successors(state).any(|to| marks[to]);
            is_complete &= marks[state];
        }
        if !is_complete {
            let is_missed = |state: usize| self.goes_on[state] && !marks[state];
            let missed = self.select(|state| is_missed(state) && self.chain.successors(state).any(|to| marks[to]));
            flood(missed, &mut marks, |state| self.predecessors(state));
        }
        marks
    }

    /// The reached states from which some path leads to a goal.
    pub fn upstream_of(&self, is_goal: impl Fn(usize) -> bool) -> Vec<usize> {
        let leads = self.leading_to(is_goal);
        self.select(|state| leads[state])
    }

    /// By state of the model, whether some path leads from it to a state from which none leads to the target.
    pub fn missing(&self, is_target: impl Fn(usize) -> bool) -> Vec<bool> {
        let may_arrive = self.leading_to(is_target);
        self.leading_to(|state| !may_arrive[state])
    }

    fn no_marks(&self) -> Vec<bool> {
        vec![false; self.goes_on.len()]
    }

    fn predecessors(&self, state: usize) -> impl Iterator<Item = usize> + '_ {
        self.chain.predecessors().indices(state).filter(|&from| self.goes_on[from])
    }
}

/// The closed classes that some starts reach.
pub struct Classes<'c> {
    pub graph: Graph<'c>,
    pub members: Vec<Vec<usize>>,
    /// By state of the model, an index into `members`.
    pub of_state: Vec<Option<usize>>,
}

impl<'c> Classes<'c> {
    pub fn new(chain: &'c Chain, starts: &[usize]) -> Self {
        let graph = Graph::new(chain, starts);
        let (count, successors) = (graph.goes_on.len(), |state: usize| chain.successors(state));
        let members = closed_classes(&graph.states, count, successors, |state| graph.predecessors(state));
        let mut of_state = vec![None; count];
        for (index, class) in members.iter().enumerate() {
            class.iter().for_each(|&state| of_state[state] = Some(index));
        }
        Classes { graph, members, of_state }
    }

    pub fn holds(&self, state: usize) -> bool {
        self.of_state[state].is_some()
    }
}

/// The sets that no edge leaves, and in which each vertex leads to every other. The vertices are below `count`.
pub fn closed_classes<I: IntoIterator<Item = usize>, J: IntoIterator<Item = usize>>(
    vertices: &[usize],
    count: usize,
    successors: impl Fn(usize) -> I,
    predecessors: impl Fn(usize) -> J,
) -> Vec<Vec<usize>> {
    // Each root marks what leads to it. So all that a root leads to is marked by itself or by a later root.
    let (mut marks, mut roots) = (vec![false; count], Vec::new());
    for &vertex in vertices {
        if !marks[vertex] {
            flood([vertex], &mut marks, &predecessors);
            roots.push(vertex);
        }
    }
    // A root that leads to no later root is therefore in a closed class.
    let (mut leads_to_later, mut is_in_class, mut classes) = (vec![false; count], vec![false; count], Vec::new());
    while let Some(root) = roots.pop() {
        if !leads_to_later[root] {
            classes.push(flood([root], &mut is_in_class, &successors));
            flood((!roots.is_empty()).then_some(root), &mut leads_to_later, &predecessors);
        }
    }
    classes
}

/// Marks all that the seeds lead to through unmarked vertices, and returns those, the nearest first.
pub fn flood<I: IntoIterator<Item = usize>>(
    seeds: impl IntoIterator<Item = usize>,
    marks: &mut [bool],
    neighbours: impl Fn(usize) -> I,
) -> Vec<usize> {
    let mut is_new = |vertex: &usize| !std::mem::replace(&mut marks[*vertex], true);
    let (mut found, mut done): (Vec<usize>, usize) = (seeds.into_iter().filter(&mut is_new).collect(), 0);
    while let Some(&vertex) = found.get(done) {
        neighbours(vertex).into_iter().filter(&mut is_new).for_each(|next| found.push(next));
        done += 1;
    }
    found
}
