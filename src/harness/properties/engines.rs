//! Both engines behind one interface.

use std::time::Instant;

use qctmc_oracle::rug::Float;
use qctmc_oracle::{self as oracle, Oracle};
use qctmc_spec::{Budget, Case, Failure, Model, Query};

use super::bracket::Bracket;
use super::density::Density;
use super::tolerances::{ESTIMATED_SECONDS, EXACT_EFFORT, FORCED_ESTIMATED_SECONDS, HANG, ORACLE_DIGITS};
use crate::checker::{self, Checker};

/// The engine that a property is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Engine {
    /// The proven one.
    Oracle,
    /// The fast one.
    Checker,
}

/// An answer, or why the engine has none.
pub(super) type Attempt<T> = Result<T, String>;

pub(super) struct Reading {
    pub probability: Bracket,
    pub verdict: Option<bool>,
    pub state: Option<Density>,
    /// Whether the oracle has said that it has fewer digits than asked.
    pub falls_short: bool,
}

/// A bound over all quantum states, and the vector that attains it.
pub(super) struct Extreme {
    pub value: Bracket,
    pub vector: Vec<(Float, Float)>,
}

#[derive(Clone, Copy, Default)]
pub(super) struct Request {
    pub state: bool,
    /// An index into [`Engine::routes`]; without one the engine chooses.
    pub route: Option<usize>,
}

impl Request {
    fn limit(self, mut budget: Budget) -> Budget {
        budget.max_hours = if self.route.is_some() { FORCED_ESTIMATED_SECONDS } else { ESTIMATED_SECONDS } / 3600.0;
        budget
    }
}

/// Giving up is an engine's right. Refusing a valid model, or hanging, violates every property.
pub(super) fn attempt<T>(work: impl FnOnce(Budget) -> Result<T, Failure>) -> Result<Attempt<T>, String> {
    let mut budget = Budget::default();
    budget.deadline = Some(Instant::now() + HANG);
    match work(budget.clone()) {
        Ok(answer) => Ok(Ok(answer)),
        Err(Failure::Invalid(diagnostic)) => Err(format!("a valid model is refused: {}", diagnostic.message())),
        Err(_) if budget.check_deadline().is_err() => Err(format!("there is no answer after {HANG:?}")),
        Err(failure) => Ok(Err(failure.to_string())),
    }
}

pub(super) fn oracle_options(budget: Budget, request: Request) -> oracle::Options {
    let mut options = oracle::Options::default();
    (options.digits, options.exact_effort) = (ORACLE_DIGITS, EXACT_EFFORT);
    (options.state, options.budget) = (request.state, request.limit(budget));
    options.route = request.route.map_or(options.route, |route| oracle::Route::ALL[route]);
    options
}

fn checker_options(budget: Budget, request: Request) -> checker::Options {
    let route = request.route.map_or_else(Default::default, |route| checker::Route::ALL[route]);
    checker::Options { state: request.state, budget: request.limit(budget), route }
}

impl Engine {
    pub(super) fn routes(self) -> Vec<String> {
        match self {
            Engine::Oracle => oracle::Route::ALL.iter().map(|route| format!("{route:?}")).collect(),
            Engine::Checker => checker::Route::ALL.iter().map(|route| format!("{route:?}")).collect(),
        }
    }

    /// The answers to all queries of a case.
    pub(super) fn read(self, case: &Case, request: Request) -> Result<Vec<Attempt<Reading>>, String> {
        let model = &case.model;
        match self {
            Engine::Oracle => {
                read_all(case, attempt(|budget| Oracle::new(model, &budget))?, |oracle, query, budget| {
                    let answer = oracle.check(query, &oracle_options(budget, request))?;
                    Ok(Reading {
                        probability: (&answer.probability).into(),
                        verdict: answer.verdict.and_then(Result::ok),
                        state: answer.state.and_then(Result::ok).map(|state| Density::from_oracle(model, &state)),
                        falls_short: answer.shortfall.is_some(),
                    })
                })
            }
            Engine::Checker => {
                read_all(case, attempt(|budget| Checker::new(model, &budget))?, |checker, query, budget| {
                    let answer = checker.check(query, &checker_options(budget, request))?;
                    Ok(Reading {
                        probability: Bracket::around(answer.value, answer.error_estimate),
                        verdict: answer.verdict,
                        state: answer.state.and_then(Result::ok).map(|state| Density::from_checker(model, &state)),
                        falls_short: false,
                    })
                })
            }
        }
    }

    /// The least and the greatest probability over the quantum states in `from`.
    pub(super) fn bounds(
        self,
        model: &Model,
        query: &Query,
        from: usize,
        request: Request,
    ) -> Result<Attempt<[Extreme; 2]>, String> {
        attempt(|budget| match self {
            Engine::Oracle => {
                let bounds = Oracle::new(model, &budget)?.bounds(query, from, &oracle_options(budget, request))?;
                Ok([bounds.least, bounds.greatest]
                    .map(|end| Extreme { value: (&end.value).into(), vector: end.vector }))
            }
            Engine::Checker => {
                let bounds = Checker::new(model, &budget)?.bounds(query, from, &checker_options(budget, request))?;
                let exactly = |part: f64| Float::with_val(f64::MANTISSA_DIGITS, part);
                Ok([bounds.least, bounds.greatest].map(|end| Extreme {
                    value: Bracket::around(end.value, end.error_estimate),
                    vector: end.vector.iter().map(|entry| (exactly(entry.re), exactly(entry.im))).collect(),
                }))
            }
        })
    }

    /// The engine's block generator applied to the start.
    pub(super) fn derivative(self, model: &Model) -> Result<Attempt<Density>, String> {
        attempt(|budget| match self {
            Engine::Oracle => Ok(Density::from_oracle(model, &Oracle::new(model, &budget)?.derivative_at_start()?)),
            Engine::Checker => Ok(Density::from_checker(model, &Checker::new(model, &budget)?.derivative_at_start()?)),
        })
    }
}

fn read_all<E>(
    case: &Case,
    engine: Attempt<E>,
    read: impl Fn(&E, &Query, Budget) -> Result<Reading, Failure>,
) -> Result<Vec<Attempt<Reading>>, String> {
    let answer = |query| match &engine {
        Ok(engine) => attempt(|budget| read(engine, query, budget)),
        Err(reason) => Ok(Err(reason.clone())),
    };
    case.queries.iter().map(answer).collect()
}
