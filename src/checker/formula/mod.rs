//! The value and the truth of a formula, from those of its operators.

mod filter;
mod ties;

use std::cell::RefCell;
use std::collections::HashMap;

use qctmc_spec::property::{Condition, Connective, Formula, Measure, Path, Quantity};
use qctmc_spec::{Comparison, Failure, Method, Property, StateSet};

use super::chain::Chain;
use super::estimate::{Estimate, Outcome, satisfies};
use super::measure::{self, Digits, FEW_STATES, Measured};
use super::{Answer, Options, unknown_operator};

const COMBINED: &str = "the arithmetic of the formula magnifies the errors of its operands, or leaves f64's range";

/// True, false or undecided, or why the condition has no truth value.
type Truth = Result<Option<bool>, Failure>;

/// Where a formula is evaluated. Each function gives one result for each place.
#[derive(Clone, Copy)]
enum Places<'a> {
    /// The model's start.
    Start,
    /// Each of these states of a classical chain.
    Each(&'a [usize]),
    /// The same, where a tiny value need not have any digits.
    Roughly(&'a [usize]),
}

impl<'a> Places<'a> {
    /// For a first try at these quantities, which mostly does without the digits of tiny values. Arithmetic may magnify
    /// those, and in few states they cost little.
    fn first_try(states: &'a [usize], quantities: &[&Quantity]) -> Self {
        let is_plain = |quantity: &&Quantity| matches!(quantity, Quantity::Number(_) | Quantity::Measure(_));
        match states.len() > FEW_STATES && quantities.iter().all(is_plain) {
            true => Places::Roughly(states),
            false => Places::Each(states),
        }
    }

    fn repeat<T: Clone>(self, result: T) -> Vec<T> {
        match self {
            Places::Start => vec![result],
            Places::Each(states) | Places::Roughly(states) => vec![result; states.len()],
        }
    }
}

struct Evaluator<'a> {
    chain: &'a Chain<'a>,
    /// They ask for no state.
    options: Options,
    every_state: Vec<usize>,
    /// The operators whose operands have been decided, by their address in the formula. A tie asks for them again.
    decided: RefCell<HashMap<*const Measure<Condition>, Measure>>,
}

pub fn answer(chain: &Chain, property: &Property, options: &Options) -> Result<Answer, Failure> {
    let (formula, every_state) = (&property.formula, (0..chain.model.states.len()).collect());
    let evaluator = Evaluator {
        chain,
        options: Options { state: false, ..options.clone() },
        every_state,
        decided: RefCell::default(),
    };
    let mut answer = match formula.quantity() {
        Some(Quantity::Measure(measure)) => {
            let Measured { estimate, state } = match (property.method, evaluator.decided_operands(measure)?) {
                (Method::Definition, measure) => measure::from_start(chain, &measure, options)?,
                (Method::Published { steps }, Measure::Probability(Path::Until { phases, target })) => {
                    measure::published(chain, &phases, &target, steps, options)?
                }
                _ => return Err(Failure::GaveUp("the published method takes an until".into())),
            };
            Answer { state, ..of_value(formula, estimate)? }
        }
        _ => {
            let state = options.state.then(|| Err("a combined formula has no state".into()));
            Answer { state, ..evaluator.answers(formula, Places::Start).remove(0)? }
        }
    };
    if let Some(listed) = &property.listed {
        let states: Vec<usize> = evaluator.decided(listed, "the condition on the states to print")?.iter().collect();
        answer.per_state = states.iter().copied().zip(evaluator.answers(formula, Places::Each(&states))).collect();
    }
    Ok(answer)
}

pub fn of_value(formula: &Formula, estimate: Estimate) -> Result<Answer, Failure> {
    let Estimate { value, error, .. } = estimate.useful(COMBINED)?;
    let verdict = formula
        .threshold()
        .and_then(|threshold| estimate.compare(threshold.comparison, Estimate::literal(&threshold.bound)));
    Ok(Answer { value, error_estimate: error, verdict, state: None, per_state: Vec::new() })
}

fn of_verdict(verdict: Option<bool>) -> Answer {
    let (value, error_estimate) = verdict.map_or((0.5, 0.5), |holds| (f64::from(u8::from(holds)), 0.0));
    Answer { value, error_estimate, verdict, state: None, per_state: Vec::new() }
}

/// Joins two lists of results place by place. A failure of either side is one of the whole.
fn pairwise<A, B>(
    left: Vec<Result<A, Failure>>,
    right: Vec<Result<A, Failure>>,
    join: impl Fn(A, A) -> Result<B, Failure>,
) -> Vec<Result<B, Failure>> {
    left.into_iter().zip(right).map(|(left, right)| join(left?, right?)).collect()
}

/// Replaces the undecided truths by what another method finds in their states.
fn retry_open(states: &[usize], truths: &mut [Truth], method: impl FnOnce(&[usize]) -> Vec<Truth>) {
    let open = states.iter().zip(truths).filter(|(_, truth)| matches!(truth, Ok(None)));
    let (states, open): (Vec<usize>, Vec<&mut Truth>) = open.unzip();
    if !states.is_empty() {
        open.into_iter().zip(method(&states)).for_each(|(truth, found)| *truth = found);
    }
}

fn and(left: Option<bool>, right: Option<bool>) -> Option<bool> {
    if left == Some(false) || right == Some(false) { Some(false) } else { left.and(right) }
}

fn or(left: Option<bool>, right: Option<bool>) -> Option<bool> {
    not(and(not(left), not(right)))
}

fn not(truth: Option<bool>) -> Option<bool> {
    truth.map(|holds| !holds)
}

impl Evaluator<'_> {
    fn answers(&self, formula: &Formula, places: Places) -> Vec<Result<Answer, Failure>> {
        match (formula.quantity(), formula) {
            (Some(quantity), _) => {
                self.values(quantity, places).into_iter().map(|value| of_value(formula, value?)).collect()
            }
            (None, Formula::Condition(condition)) => {
                self.truths(condition, places).into_iter().map(|truth| truth.map(of_verdict)).collect()
            }
            _ => places.repeat(Err(unknown_operator())),
        }
    }

    fn values(&self, quantity: &Quantity, places: Places) -> Vec<Outcome> {
        match quantity {
            Quantity::Number(number) => places.repeat(Ok(Estimate::literal(number))),
            Quantity::Measure(measure) => {
                self.measured(measure, places).unwrap_or_else(|failure| places.repeat(Err(failure)))
            }
            Quantity::Negative(operand) => {
                self.values(operand, places).into_iter().map(|value| value.map(Estimate::negated)).collect()
            }
            Quantity::Arithmetic(left, operation, right) => {
                pairwise(self.values(left, places), self.values(right, places), |a, b| a.combine(*operation, b))
            }
            Quantity::Filter(aggregate, values, states) => places.repeat(self.aggregated(*aggregate, values, states)),
            Quantity::Count(states) => {
                places.repeat(self.passing(states).map(|states| Estimate::exact(states.len() as f64)))
            }
            _ => places.repeat(Err(unknown_operator())),
        }
    }

    fn measured(&self, measure: &Measure<Condition>, places: Places) -> Result<Vec<Outcome>, Failure> {
        let measure = self.decided_operands(measure)?;
        match places {
            Places::Start => Ok(vec![Ok(measure::from_start(self.chain, &measure, &self.options)?.estimate)]),
            Places::Each(states) => measure::from_each(self.chain, &measure, states, Digits::Relative, &self.options),
            Places::Roughly(states) => {
                measure::from_each(self.chain, &measure, states, Digits::Absolute, &self.options)
            }
        }
    }

    fn truths(&self, condition: &Condition, places: Places) -> Vec<Truth> {
        // The reader sees to it that a condition on single states is the same in all the initial ones.
        let first_initial = [self.chain.model.initial[0].state];
        let states = match places {
            Places::Start => &first_initial,
            Places::Each(states) | Places::Roughly(states) => states,
        };
        match condition {
            Condition::States(set) => states.iter().map(|&state| Ok(Some(set.contains(state)))).collect(),
            Condition::Compare(left, comparison, right) => self.compared(left, *comparison, right, places),
            Condition::Not(operand) => self.truths(operand, places).into_iter().map(|truth| truth.map(not)).collect(),
            Condition::Connect(left, connective, right) => {
                pairwise(self.truths(left, places), self.truths(right, places), |a, b| match connective {
                    Connective::And => Ok(and(a, b)),
                    Connective::Or => Ok(or(a, b)),
                    Connective::Iff => Ok(a.zip(b).map(|(a, b)| a == b)),
                    _ => Err(unknown_operator()),
                })
            }
            Condition::Filter(quantifier, truths, among) => places.repeat(self.quantified(*quantifier, truths, among)),
            Condition::Attains(extreme, values, among) => match self.attaining(*extreme, values, among) {
                Ok(by_state) => states.iter().map(|&state| Ok(by_state[state])).collect(),
                Err(failure) => places.repeat(Err(failure)),
            },
            _ => places.repeat(Err(unknown_operator())),
        }
    }

    fn compared(&self, left: &Quantity, comparison: Comparison, right: &Quantity, places: Places) -> Vec<Truth> {
        let by_estimates = |places: Places| {
            pairwise(self.values(left, places), self.values(right, places), |a, b| Ok(a.compare(comparison, b)))
        };
        let (Places::Each(states) | Places::Roughly(states)) = places else { return by_estimates(places) };
        let first_try = Places::first_try(states, &[left, right]);
        let mut truths = by_estimates(first_try);
        if let Places::Roughly(_) = first_try {
            retry_open(states, &mut truths, |open| by_estimates(Places::Each(open)));
        }
        retry_open(states, &mut truths, |open| {
            let orders = self.exact_orders(left, right, open).into_iter();
            orders.map(|order| Ok(order.map(|order| satisfies(order, comparison)))).collect()
        });
        truths
    }

    fn decided_operands(&self, measure: &Measure<Condition>) -> Result<Measure, Failure> {
        if let Some(known) = self.decided.borrow().get(&std::ptr::from_ref(measure)) {
            return Ok(known.clone());
        }
        let decided = measure.try_map(|operand| self.decided(operand, "a nested condition"))?;
        self.decided.borrow_mut().insert(measure, decided.clone());
        Ok(decided)
    }

    /// The states in which a condition holds. It must be decided in every state.
    fn decided(&self, condition: &Condition, role: &str) -> Result<StateSet, Failure> {
        if let Some(states) = condition.states() {
            return Ok(states.clone());
        }
        let undecided = |name: &str| {
            let cause = "it compares values that are within their estimates of each other";
            Failure::GaveUp(format!("f64 cannot tell whether {role} holds in the state `{name}`: {cause}"))
        };
        let truths = self.truths(condition, Places::Each(&self.every_state));
        truths
            .into_iter()
            .zip(&self.chain.model.states)
            .map(|(truth, name)| truth?.ok_or_else(|| undecided(name)))
            .collect()
    }
}
