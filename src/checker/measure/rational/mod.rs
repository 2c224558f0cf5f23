//! The operators without a time bound in rational numbers, for the ties in a classical chain that f64 cannot decide.
//!
//! Every function gives `None` where a number is irrational or infinite, or the work is too much.

mod equations;

use std::collections::HashMap;

use num_rational::BigRational;
use num_traits::{One, Zero};
use qctmc_spec::property::{Measure, Path};
use qctmc_spec::{ExprId, StateSet};

use super::Question;
use super::probability::on_chain_of;
use crate::checker::Options;
use crate::checker::chain::Chain;
use crate::checker::evaluate::{ExactValues, Surd};
use crate::checker::graph::{Classes, Graph};
use crate::checker::reduction::{self, Duration, Fate, Mode};
use crate::checker::reward::Earning;
use crate::checker::sparse::Entry;
use equations::{Equation, Solver, Target};

/// By state. One that is missing has no rational value.
pub type Values = HashMap<usize, BigRational>;

/// The values in these states, and perhaps in more.
pub fn from_each(chain: &Chain, measure: &Measure, states: &[usize], options: &Options) -> Option<Values> {
    match Question::of(chain, measure).ok()? {
        Question::Probability(path) => {
            on_chain_of(chain, path, options, |chain| Ok(probability(chain, path, states, options))).ok()?
        }
        Question::Timed(..) => None,
        Question::LongRun(earning) => Rationals::new(chain)?.long_run(earning, states),
        Question::Total(earning) => Rationals::new(chain)?.total(earning, states),
        Question::Reach(earning, target) => Rationals::new(chain)?.reach(earning, target, states),
    }
}

fn probability(chain: &Chain, path: &Path, states: &[usize], options: &Options) -> Option<Values> {
    let (mut rationals, plan) = (Rationals::new(chain)?, reduction::reduce(chain, path, states, &options.budget).ok()?);
    let [stage] = &plan.stages[..] else { return None };
    (stage.duration == Duration::Forever).then_some(())?;
    let mut equations = Vec::new();
    for (index, node) in stage.nodes.iter().enumerate() {
        let known = |is_accepted: bool| Target::Known(BigRational::from_integer(u8::from(is_accepted).into()));
        let steps = if node.is_useful && node.mode != Mode::Frozen {
            let targets = stage.targets(index).map(|target| target.map_or(known(false), Target::Unknown));
            let rates = chain.steps(node.state).iter().map(|jump| rationals.rate(jump.source));
            rates.zip(targets).map(|(rate, target)| Some((rate?, target))).collect::<Option<_>>()?
        } else {
            vec![(BigRational::one(), known(node.is_useful))]
        };
        equations.push(Some(Equation { source: BigRational::zero(), steps }));
    }
    let by_node = rationals.solver.solve(equations.into_iter())?;
    let value = |entry: &Fate<usize>| {
        let accepted = match *entry {
            Fate::Next(node) => by_node[node].clone(),
            Fate::Accepted => BigRational::one(),
            Fate::Lost => BigRational::zero(),
        };
        if reduction::is_complemented(path) { BigRational::one() - accepted } else { accepted }
    };
    Some(states.iter().copied().zip(plan.entries.iter().map(value)).collect())
}

struct Rationals<'c> {
    chain: &'c Chain<'c>,
    values: ExactValues<'c, Surd>,
    solver: Solver,
}

impl<'c> Rationals<'c> {
    fn new(chain: &'c Chain) -> Option<Self> {
        let values = ExactValues::new(chain.model);
        chain.is_graph_certain.then(|| Rationals { chain, values, solver: Solver::default() })
    }

    fn number(&mut self, id: ExprId) -> Option<BigRational> {
        self.values.scalar(id)?.rational()
    }

    /// Of the jump with this index in the model.
    fn rate(&mut self, index: usize) -> Option<BigRational> {
        let jump = &self.chain.model.jumps[index];
        let operator = self.values.scalar(jump.operator.id)?;
        self.values.scalar(jump.rate.id)?.times(&operator).times(&operator.conjugated()).rational()
    }

    /// By state of the model, the rate at which it earns.
    fn earned(&mut self, earning: Earning) -> Option<Vec<BigRational>> {
        let (chain, count) = (self.chain, self.chain.model.states.len());
        let Earning::Rate(index) = earning else {
            let counts = |state| u8::from(!earning.at(chain, state).is_zero());
            return Some((0..count).map(|state| BigRational::from_integer(counts(state).into())).collect());
        };
        let (reward, mut earned) = (&chain.model.rewards[index], vec![BigRational::zero(); count]);
        for of in &reward.states {
            earned[of.state] += self.number(of.matrix.id)?;
        }
        for &(jump, amount) in &reward.jumps {
            earned[chain.model.jumps[jump].from] += self.number(amount.id)? * self.rate(jump)?;
        }
        Some(earned)
    }

    /// What a path earns from each of the states until it leaves them or enters `end`, and `beyond` of the state that
    /// it then enters, which is 0 if it is missing.
    fn potential(
        &mut self,
        states: &[usize],
        end: Option<usize>,
        source: impl Fn(usize) -> BigRational,
        beyond: &Values,
    ) -> Option<Values> {
        let (chain, mut solver) = (self.chain, std::mem::take(&mut self.solver));
        let indices: HashMap<usize, usize> = states.iter().copied().zip(0..).collect();
        let target = |to: usize| match indices.get(&to) {
            Some(&index) if Some(to) != end => Target::Unknown(index),
            _ => Target::Known(beyond.get(&to).cloned().unwrap_or_default()),
        };
        let equation = |&state: &usize| {
            let steps = chain.steps(state).iter().map(|jump| Some((self.rate(jump.source)?, target(jump.to))));
            Some(Equation { source: source(state), steps: steps.collect::<Option<_>>()? })
        };
        let values = solver.solve(states.iter().map(equation))?;
        self.solver = solver;
        Some(states.iter().copied().zip(values).collect())
    }

    fn reach(&mut self, earning: Earning, target: &StateSet, starts: &[usize]) -> Option<Values> {
        let (graph, earned) = (Graph::until(self.chain, starts, |state| target.contains(state)), self.earned(earning)?);
        let may_miss = graph.missing(|state| target.contains(state));
        let sure = graph.select(|state| !may_miss[state] && !target.contains(state));
        let mut values = self.potential(&sure, None, |state| earned[state].clone(), &Values::new())?;
        values.extend(target.iter().map(|state| (state, BigRational::zero())));
        Some(values)
    }

    /// Only for the states that lead to no closed class with a reward.
    fn total(&mut self, earning: Earning, starts: &[usize]) -> Option<Values> {
        let (classes, earned) = (Classes::new(self.chain, starts), self.earned(earning)?);
        let may_last = classes.graph.leading_to(|state| classes.holds(state) && !earned[state].is_zero());
        let finite = classes.graph.select(|state| !may_last[state]);
        let (ended, passing): (Vec<usize>, Vec<usize>) = finite.into_iter().partition(|&state| classes.holds(state));
        let mut values = self.potential(&passing, None, |state| earned[state].clone(), &Values::new())?;
        values.extend(ended.into_iter().map(|state| (state, BigRational::zero())));
        Some(values)
    }

    fn long_run(&mut self, earning: Earning, starts: &[usize]) -> Option<Values> {
        let (classes, earned, mut gains) = (Classes::new(self.chain, starts), self.earned(earning)?, Values::new());
        for class in &classes.members {
            // The rate is what a cycle from one state back to it earns, over the time that it takes.
            let hub = class[0];
            let mut in_a_cycle = |source: &dyn Fn(usize) -> BigRational| {
                self.potential(class, Some(hub), source, &Values::new())?.remove(&hub)
            };
            let gain = match class.len() {
                1 => earned[hub].clone(),
                _ => in_a_cycle(&|state| earned[state].clone())? / in_a_cycle(&|_| BigRational::one())?,
            };
            gains.extend(class.iter().map(|&state| (state, gain.clone())));
        }
        let passing = classes.graph.select(|state| !classes.holds(state));
        gains.extend(self.potential(&passing, None, |_| BigRational::zero(), &gains)?);
        Some(gains)
    }
}
