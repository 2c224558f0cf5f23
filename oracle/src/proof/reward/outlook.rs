//! What the graph of a classical chain proves about a reward: its sign, and whether it is finite.
//!
//! Every state that can be reached has a positive probability at every positive time. Almost every path ends in a
//! closed class, and there spends a positive share of its time in each state.

use std::cmp::Ordering;
use std::ops::Bound;

use qctmc_spec::{Budget, Failure};

use super::{Earning, Horizon};
use crate::Oracle;
use crate::proof::components::Components;
use crate::proof::formula::{Range, Value};
use crate::proof::reduction::{Node, Stage};
use crate::steering::setting::Setting;

pub(super) enum Fate {
    Known(Value),
    Finite(Range),
    /// A total, whose long-run rate may have either sign.
    Mixed,
}

/// What a path may meet, as a set of these bits.
type Prospects = u8;
/// A rate that is positive, negative, or not proven to be either.
const POSITIVE: Prospects = 1;
const NEGATIVE: Prospects = 2;
const DOUBTFUL: Prospects = 4;
/// The bits of such a rate in a closed class are shifted by so many places.
const LASTING: u32 = 3;
/// For `S`: one of the other states, in a closed class.
const REST: Prospects = 1 << 6;
/// A closed class that is not frozen.
const DOOM: Prospects = 1 << 7;

pub(super) struct Outlook<'e> {
    earning: &'e Earning,
    stage: &'e Stage,
    /// Of each node by itself.
    own: Vec<Prospects>,
    precision: u32,
}

impl<'e> Outlook<'e> {
    /// For the earning's stage.
    pub fn new(earning: &'e Earning, setting: &Setting<'_>, stage: &'e Stage) -> Outlook<'e> {
        // In a bounded time it does not matter which classes are closed.
        let is_lasting =
            if earning.time().is_some() { vec![false; stage.nodes.len()] } else { in_closed_classes(stage) };
        let own = |(node, is_lasting): (&Node, bool)| {
            let sign = match setting.dynamics().weights(earning.observable.terms(node.state)).pop() {
                None => 0,
                Some((_, rate)) if rate.is_positive() => POSITIVE,
                Some((_, rate)) if rate.is_negative() => NEGATIVE,
                Some(_) => DOUBTFUL,
            };
            let is_rest = earning.rest.as_ref().is_some_and(|rest| !rest.terms(node.state).is_empty());
            match (node.frozen, is_lasting) {
                (true, _) => 0,
                (false, false) => sign,
                (false, true) => sign | sign << LASTING | DOOM | if is_rest { REST } else { 0 },
            }
        };
        let own = stage.nodes.iter().zip(is_lasting).map(own).collect();
        Outlook { earning, stage, own, precision: setting.precision() }
    }

    /// For a start that gives a positive weight to each of the stage's starts, and so leads to every node.
    pub fn joint_fate(&self) -> Fate {
        self.fate(self.own.iter().fold(0, |all, own| all | own))
    }

    /// For each of the stage's starts by itself.
    pub fn fates(&self) -> Vec<Fate> {
        let mut ahead = self.own.clone();
        for bit in (0..Prospects::BITS).map(|place| 1 << place) {
            let mut marks: Vec<bool> = self.own.iter().map(|own| own & bit != 0).collect();
            self.stage.mark_ancestors(&mut marks);
            ahead.iter_mut().zip(marks).filter(|&(_, is_marked)| is_marked).for_each(|(ahead, _)| *ahead |= bit);
        }
        self.stage.entry.iter().map(|&(_, node)| self.fate(ahead[node])).collect()
    }

    fn fate(&self, ahead: Prospects) -> Fate {
        let known = |value: u8| Fate::Known(Value::rational(value.into(), self.precision));
        let finite = |sign: Option<Ordering>| match sign {
            Some(Ordering::Equal) => known(0),
            Some(Ordering::Greater) => Fate::Finite(Range { floor: Bound::Excluded(0), ..Range::ANY }),
            Some(Ordering::Less) => Fate::Finite(Range { ceiling: Bound::Excluded(0), ..Range::ANY }),
            None => Fate::Finite(Range::ANY),
        };
        let (passing, lasting) = (common_sign(ahead), common_sign(ahead >> LASTING));
        match (&self.earning.horizon, &self.earning.rest) {
            (Horizon::UpTo(time), _) if time.is_zero() => known(0),
            (Horizon::Until(_), _) if ahead & DOOM != 0 => Fate::Known(Value::Infinite(Ordering::Greater)),
            (Horizon::At(_) | Horizon::UpTo(_) | Horizon::Until(_), _) => finite(passing),
            (Horizon::Total, _) => match lasting {
                Some(Ordering::Equal) => finite(passing),
                Some(sign) => Fate::Known(Value::Infinite(sign)),
                None => Fate::Mixed,
            },
            (Horizon::LongRun, None) => finite(lasting),
            (Horizon::LongRun, Some(_)) if lasting == Some(Ordering::Equal) => known(0),
            (Horizon::LongRun, Some(_)) if ahead & REST == 0 => known(1),
            (Horizon::LongRun, Some(_)) => Fate::Finite(Range::INSIDE_UNIT),
        }
    }
}

/// The sign of any sum of the rates ahead with positive weights, if they all have the same.
fn common_sign(ahead: Prospects) -> Option<Ordering> {
    match ahead & (POSITIVE | NEGATIVE | DOUBTFUL) {
        0 => Some(Ordering::Equal),
        POSITIVE => Some(Ordering::Greater),
        NEGATIVE => Some(Ordering::Less),
        _ => None,
    }
}

/// For each node, whether it is in a closed class.
fn in_closed_classes(stage: &Stage) -> Vec<bool> {
    let arrows = stage.arrows();
    let classes = Components::new(&arrows);
    let closed = classes.closed(&arrows);
    classes.of.iter().map(|&class| closed[class]).collect()
}

impl Earning {
    /// For each state of a classical chain, one from which the operator has the same value. In the long run that is
    /// so for all states that lead to one and the same closed class.
    pub fn representatives(&self, oracle: &Oracle<'_>, budget: &Budget) -> Result<Vec<usize>, Failure> {
        let states: Vec<usize> = (0..oracle.dynamics.model.states.len()).collect();
        if !matches!(self.horizon, Horizon::LongRun) || !oracle.dynamics.is_plain_chain() {
            return Ok(states);
        }
        // Each state is the node of its own number.
        let stage = self.stage(oracle, &states, budget)?;
        let classes = Components::new(&stage.arrows());
        let mut ends: Vec<Option<usize>> = Vec::new();
        for (class, members) in classes.members().iter().enumerate() {
            let targets = members.iter().flat_map(|&node| &stage.edges[node]).map(|edge| classes.of[edge.to()]);
            let ahead = targets.filter(|&target| target != class).map(|target| ends[target]);
            let end = ahead.reduce(|a, b| a.filter(|_| a == b)).unwrap_or(Some(members[0]));
            ends.push(end);
        }
        Ok(states.iter().map(|&state| ends[classes.of[state]].unwrap_or(state)).collect())
    }
}
