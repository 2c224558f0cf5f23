//! The rates among some nodes of a classical chain, and those at which a path leaves them.

use qctmc_spec::{Budget, Failure};

use crate::checker::chain::Chain;
use crate::checker::evaluate::Real;
use crate::checker::lists::Lists;
use crate::checker::rounding::UNIT;
use crate::checker::summation::{Sum, compensated_sum};

/// A rate with a larger relative error may as well be zero, so it is left to the methods that need no graph.
const VAGUE: f64 = 1e-7;
/// Sums of rates below this stay in range.
const FASTEST: f64 = 1e290;

/// It is packed because a sweep is as fast as memory delivers these.
#[derive(Clone, Copy)]
#[repr(C, packed(4))]
pub struct Step {
    pub to: u32,
    pub rate: f64,
}

/// All is by node. No two steps have the same ends.
pub struct Rates {
    /// The steps to nodes with a lower index, ascending.
    pub earlier: Lists<Step>,
    /// Those to a higher one.
    pub later: Lists<Step>,
    /// The rate of leaving for no node.
    pub leaks: Vec<f64>,
    /// The sum of all rates, which no error bound relies on.
    pub totals: Vec<f64>,
    /// A bound on the relative error of each rate, and of the leak.
    pub errors: Vec<f64>,
}

impl Rates {
    /// `jumps` gives the rates from a node, each with the node that it enters. `None` if a rate is too vague or fast.
    pub fn new<I: Iterator<Item = (Real, Option<usize>)>>(
        count: usize,
        jumps: impl Fn(usize) -> I,
        budget: &Budget,
    ) -> Result<Option<Rates>, Failure> {
        let most_steps: usize = (0..count).map(|node| jumps(node).size_hint().0).sum();
        // With the vectors of an iteration.
        budget.admit(24.0 * most_steps as f64 + 256.0 * count as f64, 0.0)?;
        let (lists, numbers) = (|| Lists::with_capacity(count, most_steps), || Vec::with_capacity(count));
        let mut rates =
            Rates { earlier: lists(), later: lists(), leaks: numbers(), totals: numbers(), errors: numbers() };
        let mut steps: Vec<Step> = Vec::new();
        for node in 0..count {
            let (mut leak, mut total, mut error) = (Sum::default(), 0.0, 0.0);
            steps.clear();
            for (rate, target) in jumps(node).filter(|(_, target)| *target != Some(node)) {
                if !(rate.radius < VAGUE * rate.mid && rate.mid < FASTEST) {
                    return Ok(None);
                }
                match target {
                    Some(to) => steps.push(Step { to: to as u32, rate: rate.mid }),
                    None => leak += rate.mid,
                }
                total += rate.mid;
                if rate.radius > error * rate.least() {
                    error = rate.radius / rate.least();
                }
            }
            steps.sort_unstable_by_key(|step| step.to);
            if steps.windows(2).any(|pair| pair[0].to == pair[1].to) {
                steps = steps.chunk_by(|a, b| a.to == b.to).map(merged).collect();
            }
            let (earlier, later) = steps.split_at(steps.partition_point(|step| (step.to as usize) < node));
            rates.earlier.push(earlier.iter().copied());
            rates.later.push(later.iter().copied());
            rates.leaks.push(leak.value());
            rates.totals.push(total);
            // Adding up the leak, or parallel jumps, is one more rounding.
            rates.errors.push(error + UNIT);
        }
        Ok(Some(rates))
    }

    /// The nodes are these states of a classical chain.
    pub fn among(chain: &Chain, states: &[usize], budget: &Budget) -> Result<Option<Rates>, Failure> {
        if chain.dimension > 1 {
            return Ok(None);
        }
        let places = Places::new(chain.model.states.len(), states);
        let jumps = |node: usize| chain.steps(states[node]).iter().map(|jump| (jump.rate, places.of(jump.to)));
        Rates::new(states.len(), jumps, budget)
    }

    /// As many nodes, each with the rates of its `origin`. A step leads to the `place` of its end, or else leaves.
    pub fn rearranged(
        &self,
        origin: impl Fn(usize) -> usize,
        place: impl Fn(usize) -> Option<usize>,
        budget: &Budget,
    ) -> Result<Option<Rates>, Failure> {
        let jumps = |node: usize| {
            let node = origin(node);
            let steps = self.steps(node).map(|step| (step.rate, place(step.to as usize)));
            let leak = (self.leaks[node] > 0.0).then_some((self.leaks[node], None));
            steps.chain(leak).map(move |(rate, target)| (self.enclosed(node, rate), target))
        };
        Rates::new(self.len(), jumps, budget)
    }

    /// By node, the ends of its steps, ascending.
    pub fn pattern(&self) -> Lists<u32> {
        let mut pattern = Lists::with_capacity(self.len(), self.step_count());
        (0..self.len()).for_each(|node| pattern.push(self.steps(node).map(|step| step.to)));
        pattern
    }

    /// One of a node's rates, with its error.
    pub fn enclosed(&self, node: usize, rate: f64) -> Real {
        Real::exact(rate) * Real::new(1.0, self.errors[node])
    }

    pub fn len(&self) -> usize {
        self.leaks.len()
    }

    pub fn step_count(&self) -> usize {
        self.earlier.items().len() + self.later.items().len()
    }

    pub fn steps(&self, node: usize) -> impl Iterator<Item = Step> + Clone + '_ {
        self.earlier[node].iter().chain(&self.later[node]).copied()
    }

    /// Zero if there is no such step.
    pub fn between(&self, from: usize, to: usize) -> f64 {
        let steps = if to < from { &self.earlier[from] } else { &self.later[from] };
        steps.binary_search_by_key(&to, |step| step.to as usize).map_or(0.0, |at| steps[at].rate)
    }
}

fn merged(parallel: &[Step]) -> Step {
    Step { to: parallel[0].to, rate: compensated_sum(parallel.iter().map(|step| step.rate)) }
}

/// The places of some states or nodes in their list.
pub struct Places(Vec<u32>);

impl Places {
    const NONE: u32 = u32::MAX;

    pub fn new(count: usize, members: &[usize]) -> Places {
        let mut places = vec![Places::NONE; count];
        members.iter().zip(0..).for_each(|(&member, place)| places[member] = place);
        Places(places)
    }

    pub fn of(&self, member: usize) -> Option<usize> {
        (self.0[member] != Places::NONE).then_some(self.0[member] as usize)
    }
}
