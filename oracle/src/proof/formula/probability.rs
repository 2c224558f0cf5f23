//! `P` as a part of a formula.

use std::collections::BTreeSet;
use std::ops::Bound;

use qctmc_spec::Failure;

use super::{Inquiry, Range, Start, Value};
use crate::proof::ball::{Ball, Mag};
use crate::proof::question::Question;
use crate::proof::reduction::Paths;
use crate::proof::run::Goal;
use crate::steering::effort::Effort;
use crate::steering::setting::{Clock, too_slow};

/// The probability from the model's start, or from every state by one run of the transposed system. It is widened by
/// `drift`, unless the structure of the plan makes it 0 or 1.
pub(super) fn probabilities(
    inquiry: &Inquiry<'_>,
    paths: &Paths,
    start: Start,
    effort: Effort,
    clock: &Clock,
    drift: Mag,
) -> Result<Vec<Value>, Failure> {
    let (oracle, is_initial) = (inquiry.oracle, start == Start::Initial);
    let states: Vec<usize> =
        if is_initial { oracle.initial_states() } else { (0..inquiry.model().states.len()).collect() };
    let question = Question::new(oracle, paths, None, inquiry.options, states.clone())?;
    let goal = if is_initial { Goal::Trace } else { Goal::Effect };
    let run = question.computation(&question.plan, goal).run(effort.bits, effort.route, clock.allowed);
    question.exact.check_consistency()?;
    let mut run = run?.ok_or_else(too_slow)?;
    if !run.entries.is_empty() {
        run.error += drift;
    }
    clock.spent.set(run.seconds);
    clock.shortened.replace(run.refusal.clone());

    let has_graph = oracle.dynamics.is_plain_chain()
        && (!is_initial || oracle.dynamics.start_coordinates().iter().all(|(_, weight)| weight.is_positive()));
    if !has_graph {
        let range = if oracle.is_start_positive { Range::UNIT } else { Range::ANY };
        return Ok(vec![Value::within(question.probability(&run.trace()), range)]);
    }
    let chances = Chances::new(&question);
    if is_initial {
        let support: Vec<usize> = oracle.dynamics.start_coordinates().into_iter().map(|(state, _)| state).collect();
        return Ok(vec![chances.value(&support, question.probability(&run.trace()))]);
    }
    let mut balls = vec![Ball::zero(run.precision); states.len()];
    run.blocks(&inquiry.options.budget)?.into_iter().for_each(|(state, mut block)| balls[state] = block.swap_remove(0));
    Ok(states.iter().map(|&state| chances.value(&[state], question.probability(&balls[state]))).collect())
}

/// For a classical chain: the starts from which some paths satisfy the formula, and from which some fail it, as far
/// as there are plans for them.
struct Chances {
    satisfying: Option<BTreeSet<usize>>,
    failing: Option<BTreeSet<usize>>,
}

impl Chances {
    fn new(question: &Question<'_>) -> Chances {
        let graph = &question.oracle.graph;
        let (own, opposite) =
            (Some(question.plan.possible_starts(graph)), question.opposite().map(|plan| plan.possible_starts(graph)));
        let (satisfying, failing) = if question.is_complement { (opposite, own) } else { (own, opposite) };
        Chances { satisfying, failing }
    }

    /// For a start that gives a positive weight to each of these states.
    fn value(&self, states: &[usize], ball: Ball) -> Value {
        let meets =
            |set: &Option<BTreeSet<usize>>| set.as_ref().map(|set| states.iter().any(|state| set.contains(state)));
        let bound =
            |at: u8, is_off: Option<bool>| if is_off.is_some() { Bound::Excluded(at) } else { Bound::Included(at) };
        match (meets(&self.satisfying), meets(&self.failing)) {
            (Some(false), _) => Value::rational(0.into(), ball.precision()),
            (_, Some(false)) => Value::rational(1.into(), ball.precision()),
            (satisfying, failing) => {
                Value::within(ball, Range { floor: bound(0, satisfying), ceiling: bound(1, failing) })
            }
        }
    }
}
