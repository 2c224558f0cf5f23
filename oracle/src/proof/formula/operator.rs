//! The values of one operator, from the model's start or from every state.

use std::cell::{OnceCell, RefCell};
use std::cmp::Ordering;
use std::collections::HashMap;
use std::rc::Rc;

use qctmc_spec::property::{Condition, Measure};
use qctmc_spec::{Failure, StateSet};

use super::probability::probabilities;
use super::stand_in::{has_no_exact_value, precision_for};
use super::{Found, Gap, Inquiry, Part, Start, Value};
use crate::proof::ball::Mag;
use crate::proof::exact::{Exactly, Need};
use crate::proof::question::Question;
use crate::proof::reduction::Paths;
use crate::proof::reward::Earning;
use crate::steering::effort::{Effort, Runs};
use crate::steering::setting::{Clock, Setting};

/// After more than so many states for which exact algebra has failed, it is not asked about others.
const EXACT_FAILURES: usize = 8;

pub(super) enum Kind {
    Paths(Paths),
    Earning(Earning),
    /// Either, with a time that is irrational.
    Irrational(Measure),
}

impl Kind {
    pub fn new(inquiry: &Inquiry<'_>, measure: Measure) -> Result<Kind, Failure> {
        Ok(match measure {
            measure if measure.has_irrational_time() => Kind::Irrational(measure),
            Measure::Probability(formula) => Kind::Paths(Paths { formula, method: inquiry.method }),
            measure => Kind::Earning(Earning::new(inquiry.model(), measure)?),
        })
    }

    /// The value from the model's start, or those from all states.
    pub fn run(&self, inquiry: &Inquiry<'_>, start: Start, effort: Effort, clock: &Clock) -> Found<Vec<Found<Value>>> {
        if start != Start::Initial && !inquiry.oracle.dynamics.is_plain_chain() {
            return Err(Failure::GaveUp("a value for each state needs every rate to be told from 0".into()).into());
        }
        match (self, start) {
            (Kind::Earning(earning), Start::Initial) => {
                Ok(vec![Ok(earning.value(&inquiry.setting(earning, effort, clock)?)?)])
            }
            (Kind::Earning(earning), _) => earning.values(&inquiry.setting(earning, effort, clock)?),
            (Kind::Paths(paths), _) => {
                Ok(probabilities(inquiry, paths, start, effort, clock, Mag::ZERO)?.into_iter().map(Ok).collect())
            }
            (Kind::Irrational(measure), _) => {
                inquiry.values_by_stand_in(measure, precision_for(effort), start, effort, clock)
            }
        }
    }
}

/// An operator whose state formulas are decided.
pub(super) struct Operator<'a> {
    pub kind: Kind,
    from_start: RefCell<Results>,
    from_states: RefCell<Results>,
    exact: RefCell<HashMap<Start, (Need, Found<Exactly<'a>>)>>,
    exact_failures: RefCell<Vec<Failure>>,
    representatives: OnceCell<Vec<usize>>,
}

#[derive(Default)]
struct Results {
    /// The best that any run has found: one value, or one for each state.
    values: Vec<Found<Value>>,
    runs: Runs,
}

impl<'a> Inquiry<'a> {
    pub(super) fn operator(&self, measure: &Measure<Condition>) -> Found<Rc<Operator<'a>>> {
        self.operators.get(Part::of(measure), || {
            let kind = Kind::new(self, self.decided(measure)?)?;
            Ok(Rc::new(Operator {
                kind,
                from_start: RefCell::default(),
                from_states: RefCell::default(),
                exact: RefCell::default(),
                exact_failures: RefCell::default(),
                representatives: OnceCell::new(),
            }))
        })
    }

    /// With a set of states for each of its state formulas.
    pub(super) fn decided(&self, measure: &Measure<Condition>) -> Found<Measure> {
        measure.try_map(|operand| self.set(operand).map(|set| StateSet::clone(&set)))
    }

    pub(super) fn setting<'s>(
        &'s self,
        earning: &Earning,
        effort: Effort,
        clock: &'s Clock,
    ) -> Result<Setting<'s>, Failure> {
        let time = earning.time().cloned().unwrap_or_default();
        Setting::new(self.oracle, self.options, &self.field, effort, &time, clock)
    }
}

impl<'a> Operator<'a> {
    pub fn value(&self, inquiry: &Inquiry<'a>, start: Start, effort: Effort) -> Found<Value> {
        match self.by_balls(inquiry, start, effort) {
            Err(Gap::Open(reason)) if effort.may_ask_exact => match self.exactly(inquiry, start, Need::Essential) {
                Ok(exactly) => Ok(Value::of_exact(&exactly, effort.precision())?),
                Err(gap) if gap.is_fatal() => Err(gap),
                Err(gap) => Err(Gap::Open(joined(reason, &gap.into_failure().to_string()))),
            },
            found => found,
        }
    }

    fn by_balls(&self, inquiry: &Inquiry<'a>, start: Start, effort: Effort) -> Found<Value> {
        let (results, count, index) = match start {
            Start::Initial => (&self.from_start, 1, 0),
            Start::State(state) => (&self.from_states, inquiry.model().states.len(), state),
        };
        let Results { values, runs } = &mut *results.borrow_mut();
        if let Some((effort, seconds)) = runs.next(effort, start != Start::Initial) {
            let clock = Clock::new(seconds);
            let mut refusal = None;
            match self.kind.run(inquiry, start, effort, &clock) {
                Ok(found) if values.is_empty() => *values = found,
                Ok(found) => values.iter_mut().zip(found).for_each(|(known, found)| improve(known, found)),
                Err(gap) if values.is_empty() || gap.is_fatal() => *values = vec![Err(gap); count],
                Err(Gap::Failed(failure)) => refusal = Some(failure),
                Err(_) => {}
            }
            if refusal.is_none() {
                inquiry.highest_bits.set(inquiry.highest_bits.get().max(effort.bits));
            }
            runs.record(effort, clock.spent.get(), refusal);
            if let Some(obstacle) = clock.shortened.take().or_else(|| runs.obstacle().cloned()) {
                inquiry.obstacle.replace(Some(obstacle.to_string()));
            }
        }
        values[index].clone()
    }

    /// A start from which the operator has the same value.
    pub fn representative(&self, inquiry: &Inquiry<'a>, start: Start) -> Start {
        let (Kind::Earning(earning), Start::State(state)) = (&self.kind, start) else { return start };
        let find = || earning.representatives(inquiry.oracle, &inquiry.options.budget).unwrap_or_default();
        self.representatives.get_or_init(find).get(state).map_or(start, |&state| Start::State(state))
    }

    /// The exact value, once it has been held against the balls.
    pub fn exactly(&self, inquiry: &Inquiry<'a>, start: Start, need: Need) -> Found<Exactly<'a>> {
        let start = self.representative(inquiry, start);
        if let Some((asked, found)) = self.exact.borrow().get(&start)
            && (*asked >= need || !matches!(found, Err(Gap::Failed(_))))
        {
            return found.clone();
        }
        if let Some(failure) = self.exact_failures.borrow().get(EXACT_FAILURES).filter(|_| start != Start::Initial) {
            return Err(failure.clone().into());
        }
        let found = self.solve(inquiry, start, need);
        if let Err(Gap::Failed(failure)) = &found {
            self.exact_failures.borrow_mut().push(failure.clone());
        }
        let found = self.check(inquiry, start, &found).map_err(Gap::from).and(found);
        self.exact.borrow_mut().insert(start, (need, found.clone()));
        found
    }

    fn solve(&self, inquiry: &Inquiry<'a>, start: Start, need: Need) -> Found<Exactly<'a>> {
        let Inquiry { oracle, options, field, .. } = inquiry;
        let states = if let Start::State(state) = start { vec![state] } else { oracle.initial_states() };
        match &self.kind {
            Kind::Paths(paths) => {
                let question = Question::new(oracle, paths, None, options, states)?;
                Ok(Exactly::Finite(field.probability(&question.plan, question.is_complement, start, need)?))
            }
            Kind::Earning(earning) => {
                let stage = earning.stage(oracle, &states, &options.budget)?;
                let is_finite = matches!(self.by_balls(inquiry, start, Effort::first(options)), Ok(Value::Finite(_)));
                field.earned(&stage, earning, is_finite, start, need)
            }
            Kind::Irrational(_) => Err(has_no_exact_value().into()),
        }
    }

    /// Balls and exact algebra are proofs by different roads. If they contradict each other, neither may be reported.
    fn check(&self, inquiry: &Inquiry<'a>, start: Start, found: &Found<Exactly<'a>>) -> Result<(), Failure> {
        let (exact, effort) = (&inquiry.field.exact, Effort::first(inquiry.options));
        let Ok(by_balls) = self.by_balls(inquiry, start, effort) else { return Ok(()) };
        let finding = match found {
            Ok(exactly) => match exact.as_a_check(|| Value::of_exact(exactly, effort.precision())) {
                Ok(value) if !value.orderings(&by_balls).contains(&Ordering::Equal) => shown(&value),
                _ => return Ok(()),
            },
            Err(Gap::NoValue(_)) => "no value".into(),
            Err(_) => return Ok(()),
        };
        let details = format_args!("the numerical route gives {} and exact algebra {finding}", shown(&by_balls));
        Err(exact.noted(Failure::contradiction(details)))
    }
}

fn shown(value: &Value) -> String {
    let (lower, upper) = value.enclosure().decimal_bounds(40);
    format!("[{lower}, {upper}]")
}

fn joined(reason: String, further: &str) -> String {
    // Both may come from the one budget of exact algebra, whose remedy is then named already.
    if reason.contains("--exact-effort") || reason.ends_with(further) {
        reason
    } else {
        format!("{reason}, and {further}")
    }
}

fn improve(known: &mut Found<Value>, found: Found<Value>) {
    match (&*known, &found) {
        (Ok(Value::Finite(old)), Ok(Value::Finite(new))) if old.ball.radius() <= new.ball.radius() => {}
        (Ok(_), Err(_)) => {}
        _ => *known = found,
    }
}
