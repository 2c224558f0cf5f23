//! The answer to a property, and its bounds.

use qctmc_spec::property::{Accrual, Condition, Formula, Measure, Quantity};
use qctmc_spec::{Failure, Property};
use rug::Float;

use super::operator::Kind;
use super::stand_in::precision_for;
use super::{Found, Gap, Inquiry, Start, Value};
use crate::proof::ball::{Ball, Mag};
use crate::proof::exact::{Exactly, Need};
use crate::proof::reduction::{Paths, unknown_operator};
use crate::proof::reward::{Earning, Horizon, instant, reaching};
use crate::proof::value::certain_digits;
use crate::steering::effort::{Effort, Sharpening, Step};
use crate::steering::repeat;
use crate::steering::search::{UNDERFLOW, bits_for, underflows};
use crate::steering::shortfall::{symptom, with_causes};
use crate::{Answer, Bounds, ClosedForm, Enclosure, Extreme, Options, State};

impl Inquiry<'_> {
    pub fn answer(&self, property: &Property) -> Result<Answer, Failure> {
        let answer = self.with_listing(property);
        self.field.exact.check_consistency()?;
        answer.map_err(Gap::into_failure)
    }

    fn with_listing(&self, property: &Property) -> Found<Answer> {
        let listed = property.listed.as_ref().map(|listed| self.set(listed)).transpose()?;
        let mut answer = self.answer_from(&property.formula, Start::Initial)?;
        for state in listed.iter().flat_map(|listed| listed.iter()) {
            self.options.budget.check_deadline()?;
            match self.answer_from(&property.formula, Start::State(state)) {
                Err(gap @ Gap::Failed(_)) if gap.is_fatal() => return Err(gap),
                found => answer.per_state.push((state, found.map_err(Gap::into_failure))),
            }
        }
        Ok(answer)
    }

    fn answer_from(&self, formula: &Formula, start: Start) -> Found<Answer> {
        let quantity = match (formula.quantity(), formula) {
            (Some(quantity), _) => quantity,
            (None, Formula::Condition(condition)) => return self.verdict_alone(condition, start),
            _ => return Err(unknown_operator().into()),
        };
        if let (Quantity::Measure(measure), Start::Initial) = (quantity, start)
            && let Kind::Paths(paths) = &self.operator(measure)?.kind
        {
            return Ok(self.oracle.answer_paths(paths, formula.threshold(), self.options)?);
        }
        let verdict = match formula {
            Formula::Condition(condition) => Some(self.verdict(condition, start)?),
            _ => None,
        };
        let closed_form = self.options.exact.then(|| self.closed_form(quantity, start));
        let (value, shortfall) = self.sharpened(quantity, start)?;
        Ok(Answer {
            probability: value.enclosure(),
            shortfall,
            verdict,
            closed_form: closed_form.map(told).transpose()?,
            state: (self.options.state && start == Start::Initial).then(|| told(self.state(quantity))).transpose()?,
            per_state: Vec::new(),
        })
    }

    fn verdict(&self, condition: &Condition, start: Start) -> Found<Result<bool, String>> {
        match self.truth(condition, start) {
            Err(Gap::Open(reason)) => Ok(Err(reason)),
            truth => truth.map(Ok),
        }
    }

    fn verdict_alone(&self, condition: &Condition, start: Start) -> Found<Answer> {
        let verdict = self.verdict(condition, start)?;
        let [lower, upper] = [false, true].map(|end| Float::with_val(2, u8::from(*verdict.as_ref().unwrap_or(&end))));
        Ok(Answer {
            probability: Enclosure::new(lower, upper),
            shortfall: verdict.clone().err(),
            verdict: Some(verdict),
            closed_form: self.options.exact.then(|| Err("the formula has a verdict and no number".into())),
            state: (self.options.state && start == Start::Initial).then(|| Err(NO_STATE.into())),
            per_state: Vec::new(),
        })
    }

    /// The value with its digits, or with the reason why it lacks some.
    fn sharpened(&self, quantity: &Quantity, start: Start) -> Found<(Value, Option<String>)> {
        let (first, mut sharpening) = (Effort::first(self.options), Sharpening::new(self.options));
        let (mut found, mut exact_obstacle) = (self.value(quantity, start, first), None);
        while let Some(step) = sharpening.after(&found, self.highest_bits.get()) {
            match step {
                Step::Balls(effort) => found = self.value(quantity, start, effort),
                Step::Exact => {
                    let exactly = self.exactly(quantity, start, Need::Helpful);
                    let enclose =
                        |exactly| Ok(self.field.exact.as_a_check(|| Value::of_exact(&exactly, first.precision()))?);
                    match told(exactly.and_then(enclose))? {
                        Ok(value) => found = Ok(value),
                        Err(reason) => exact_obstacle = Some(reason),
                    }
                }
            }
        }
        let value = found?;
        let Value::Finite(finite) = &value else { return Ok((value, None)) };
        if certain_digits(&finite.ball) >= self.options.digits && finite.ball.is_finite() {
            return Ok((value, None));
        }
        let obstacles = self.obstacle.borrow().iter().cloned().chain(exact_obstacle).collect();
        let causes = if underflows(&finite.ball) { vec![UNDERFLOW.into()] } else { obstacles };
        let shortfall = with_causes(symptom(&finite.ball), causes);
        if finite.ball.is_finite() { Ok((value, Some(shortfall))) } else { Err(Gap::Open(shortfall)) }
    }

    fn closed_form(&self, quantity: &Quantity, start: Start) -> Found<ClosedForm> {
        let exactly = self.exactly(quantity, start, Need::Essential)?;
        let text = match &exactly {
            Exactly::Finite(solution) => solution.text()?,
            Exactly::Infinite(sign) => if sign.is_lt() { "-inf" } else { "inf" }.into(),
        };
        Ok(ClosedForm { text, enclosure: Value::of_exact(&exactly, bits_for(self.options.digits) + 2)?.enclosure() })
    }

    fn state(&self, quantity: &Quantity) -> Found<State> {
        let Quantity::Measure(measure) = quantity else { return Err(Gap::Open(NO_STATE.into())) };
        self.state_of(&self.decided(measure)?, &self.operator(measure)?.kind)
    }

    pub(super) fn state_of(&self, measure: &Measure, kind: &Kind) -> Found<State> {
        let states = self.model().states.len();
        let earning = match kind {
            Kind::Paths(paths) => return self.final_state(paths),
            Kind::Irrational(_) => return self.state_by_stand_in(measure, precision_for(Effort::first(self.options))),
            Kind::Earning(earning) => earning,
        };
        match (measure, &earning.horizon) {
            (Measure::Reward(_, Accrual::At(time) | Accrual::UpTo(time)), _) => {
                self.final_state(&instant(time, states))
            }
            (_, Horizon::Until(target)) => self.final_state(&reaching(target, states)),
            (_, Horizon::LongRun) => self.average_state(earning),
            _ => Err(Gap::Open("a total reward has no state".into())),
        }
    }

    fn final_state(&self, paths: &Paths) -> Found<State> {
        let answer = self.oracle.answer_paths(paths, None, &Options { state: true, ..self.plain_options() })?;
        answer.state.expect("the state is asked for").map_err(Gap::Open)
    }

    fn average_state(&self, earning: &Earning) -> Found<State> {
        let allowed = Mag::power_of_two(-i64::from(bits_for(self.options.digits)));
        let blocks = repeat::until_sharp(
            self.options,
            |effort, clock| earning.average_state(&self.setting(earning, effort, clock)?),
            |blocks| blocks.values().flatten().all(|entry: &Ball| entry.radius() <= allowed),
        )?;
        Ok(State::from_coordinates(blocks, self.model().dimension))
    }

    pub fn bounds(&self, property: &Property, from: usize) -> Result<Bounds, Failure> {
        let bounds = self.bounds_from(property, from);
        self.field.exact.check_consistency()?;
        bounds.map_err(Gap::into_failure)
    }

    fn bounds_from(&self, property: &Property, from: usize) -> Found<Bounds> {
        let Some(quantity @ Quantity::Measure(measure)) = property.formula.quantity() else {
            return Err(Failure::GaveUp("only a single operator has bounds".into()).into());
        };
        let operator = self.operator(measure)?;
        if !matches!(operator.kind, Kind::Paths(_)) && self.oracle.dynamics.is_plain_chain() {
            let value = self.sharpened(quantity, Start::State(from))?.0.enclosure();
            let only = Extreme { value, vector: vec![(Float::with_val(2, 1), Float::new(2))] };
            return Ok(Bounds { least: only.clone(), greatest: only });
        }
        self.bounds_of(&operator.kind, from)
    }

    pub(super) fn bounds_of(&self, kind: &Kind, from: usize) -> Found<Bounds> {
        match kind {
            Kind::Paths(paths) => Ok(self.oracle.bound_paths(paths, from, self.options)?),
            Kind::Irrational(measure) => {
                self.bounds_by_stand_in(measure, precision_for(Effort::first(self.options)), from)
            }
            Kind::Earning(earning) => repeat::bounds(self.oracle, self.options, |effort, clock| {
                earning.bounds(&self.setting(earning, effort, clock)?, from)
            }),
        }
    }
}

const NO_STATE: &str = "a combined formula has no state";

/// For a part of an answer that may be missing: the reason in its place.
fn told<T>(found: Found<T>) -> Found<Result<T, String>> {
    match found {
        Err(gap) if !gap.is_fatal() => Ok(Err(gap.into_failure().to_string())),
        found => found.map(Ok),
    }
}
