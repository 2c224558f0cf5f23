//! Both engines behind one interface.

use qctmc_oracle::rug::Float;
use qctmc_oracle::{self as oracle, Oracle};
use qctmc_spec::{Budget, Failure, Model, Property};

use super::bracket::Bracket;
use super::density::Density;
use super::excuses::{Missing, Occasion, Speaker};
#[cfg(test)]
use super::planted;
use super::tolerances::{EXACT_EFFORT, NEGLIGIBLE_WIDTH, ORACLE_DIGITS};
use crate::checker::{self, Checker};

/// The engine that a property is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Engine {
    /// The proven one.
    Oracle,
    /// The fast one.
    Checker,
}

/// An answer, or an accepted reason why the engine has none.
pub(super) type Attempt<T> = Result<T, Failure>;

pub(super) struct Reading {
    pub value: Bracket,
    pub verdict: Option<bool>,
    pub state: Option<Density>,
    /// Whether the oracle has said that it has fewer digits than asked.
    pub falls_short: bool,
    /// The answers from the states that the property lists.
    pub per_state: Vec<(usize, Attempt<Reading>)>,
}

impl Reading {
    /// Whether it says that the formula has a value. One that is wide and undecided says nothing.
    pub fn is_definite(&self) -> bool {
        self.value.is_sharp() || self.verdict.is_some()
    }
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
    /// Whether the engine gets all queries at once, and may share its work among them.
    pub is_sweep: bool,
}

pub(super) fn oracle_options(budget: Budget, request: Request) -> oracle::Options {
    let mut options = oracle::Options::default();
    (options.digits, options.exact_effort) = (ORACLE_DIGITS, EXACT_EFFORT);
    (options.state, options.budget) = (request.state, budget);
    options.route = request.route.map_or(options.route, |route| oracle::Route::ALL[route]);
    options
}

pub(super) fn new_oracle(model: &Model, budget: Budget) -> Result<Oracle<'_>, Failure> {
    let mut options = oracle::Options::default();
    (options.exact_effort, options.budget) = (EXACT_EFFORT, budget);
    Oracle::with_options(model, &options)
}

fn checker_options(budget: Budget, request: Request) -> checker::Options {
    let route = request.route.map_or_else(Default::default, |route| checker::Route::ALL[route]);
    checker::Options { state: request.state, budget, route }
}

impl Engine {
    pub(super) fn routes(self) -> Vec<String> {
        match self {
            Engine::Oracle => oracle::Route::ALL.iter().map(|route| format!("{route:?}")).collect(),
            Engine::Checker => checker::Route::ALL.iter().map(|route| format!("{route:?}")).collect(),
        }
    }

    fn occasion<'a>(self, model: &'a Model, query: Option<&'a Property>, request: Request) -> Occasion<'a> {
        let speaker = if self == Engine::Oracle { Speaker::Oracle } else { Speaker::Checker };
        Occasion { speaker, model, query, is_forced: request.route.is_some() }
    }

    /// The answers to some queries about a model.
    pub(super) fn read(
        self,
        model: &Model,
        queries: &[Property],
        request: Request,
    ) -> Result<Vec<Attempt<Reading>>, String> {
        #[cfg(test)]
        let model = &planted::model(self, model);
        #[cfg(test)]
        let queries = &planted::queries(self, model, queries);
        let set_up = self.occasion(model, None, request);
        let on = |query| self.occasion(model, Some(query), request);
        let readings = match self {
            Engine::Oracle if request.is_sweep => {
                let all = |budget: Budget| {
                    Ok(new_oracle(model, budget.clone())?.answer_all(queries, &oracle_options(budget, request)))
                };
                read_given(queries, on(&queries[0]).attempt(all)?, on, oracle_reading)
            }
            Engine::Checker if request.is_sweep => {
                let all =
                    |budget| Ok(Checker::new(model, &budget)?.answer_all(queries, &checker_options(budget, request)));
                read_given(queries, on(&queries[0]).attempt(all)?, on, checker_reading)
            }
            Engine::Oracle => {
                read_all(queries, set_up.attempt(|budget| new_oracle(model, budget))?, |oracle, query| {
                    read(on(query), oracle_reading, |budget| oracle.answer(query, &oracle_options(budget, request)))
                })
            }
            Engine::Checker => {
                read_all(queries, set_up.attempt(|budget| Checker::new(model, &budget))?, |checker, query| {
                    read(on(query), checker_reading, |budget| checker.answer(query, &checker_options(budget, request)))
                })
            }
        };
        #[cfg(test)]
        let readings = readings.map(|readings| planted::readings(self, model, readings));
        readings
    }

    /// The least and the greatest value over the quantum states in `from`.
    pub(super) fn bounds(
        self,
        model: &Model,
        query: &Property,
        from: usize,
        request: Request,
    ) -> Result<Attempt<[Extreme; 2]>, String> {
        #[cfg(test)]
        let model = &planted::model(self, model);
        self.occasion(model, Some(query), request).attempt(|budget| match self {
            Engine::Oracle => {
                let bounds =
                    new_oracle(model, budget.clone())?.bounds_of(query, from, &oracle_options(budget, request))?;
                Ok([bounds.least, bounds.greatest]
                    .map(|end| Extreme { value: (&end.value).into(), vector: end.vector }))
            }
            Engine::Checker => {
                let bounds = Checker::new(model, &budget)?.bounds_of(query, from, &checker_options(budget, request))?;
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
        #[cfg(test)]
        let model = &planted::model(self, model);
        self.occasion(model, None, Request::default()).attempt(|budget| match self {
            Engine::Oracle => Ok(Density::from_oracle(model, &new_oracle(model, budget)?.derivative_at_start()?)),
            Engine::Checker => Ok(Density::from_checker(model, &Checker::new(model, &budget)?.derivative_at_start()?)),
        })
    }
}

fn read_all<'q, E>(
    queries: &'q [Property],
    engine: Attempt<E>,
    read: impl Fn(&E, &'q Property) -> Result<Attempt<Reading>, String>,
) -> Result<Vec<Attempt<Reading>>, String> {
    let answer = |query: &'q Property| match &engine {
        Ok(engine) => read(engine, query).map_err(|fault| format!("{}: {fault}", query.text)),
        Err(failure) => Ok(Err(failure.clone())),
    };
    queries.iter().map(answer).collect()
}

/// Like [`read_all`], for answers that have come at once.
fn read_given<'q, A>(
    queries: &'q [Property],
    answers: Attempt<Vec<Result<A, Failure>>>,
    on: impl Fn(&'q Property) -> Occasion<'q>,
    convert: Conversion<A>,
) -> Result<Vec<Attempt<Reading>>, String> {
    let answers = match answers {
        Ok(answers) => answers,
        Err(failure) => return Ok(queries.iter().map(|_| Err(failure.clone())).collect()),
    };
    let reading = |(query, answer): (&'q Property, Result<A, Failure>)| {
        read(on(query), convert, |_| answer).map_err(|fault| format!("{}: {fault}", query.text))
    };
    queries.iter().zip(answers).map(reading).collect()
}

fn oracle_reading(answer: oracle::Answer, occasion: Occasion) -> Result<Reading, String> {
    let value = Bracket::from(&answer.probability);
    if let Some(shortfall) = &answer.shortfall {
        let missing = if value.width() < NEGLIGIBLE_WIDTH { Missing::Digits } else { Missing::Answer };
        occasion.excuse(missing, shortfall)?;
    }
    let state = occasion.part(Missing::State, answer.state)?;
    Ok(Reading {
        value,
        verdict: occasion.part(Missing::Verdict, answer.verdict)?,
        state: state.map(|state| Density::from_oracle(occasion.model, &state)),
        falls_short: answer.shortfall.is_some(),
        per_state: listed(answer.per_state, occasion, oracle_reading)?,
    })
}

fn checker_reading(answer: checker::Answer, occasion: Occasion) -> Result<Reading, String> {
    let state = occasion.part(Missing::State, answer.state)?;
    Ok(Reading {
        value: Bracket::around(answer.value, answer.error_estimate),
        verdict: answer.verdict,
        state: state.map(|state| Density::from_checker(occasion.model, &state)),
        falls_short: false,
        per_state: listed(answer.per_state, occasion, checker_reading)?,
    })
}

/// How an engine's answer becomes a reading. It fails if a part is missing without an excuse.
type Conversion<A> = fn(A, Occasion) -> Result<Reading, String>;

fn read<A>(
    occasion: Occasion,
    convert: Conversion<A>,
    work: impl FnOnce(Budget) -> Result<A, Failure>,
) -> Result<Attempt<Reading>, String> {
    match occasion.attempt(work)? {
        Ok(answer) => convert(answer, occasion).map(Ok),
        Err(failure) => Ok(Err(failure)),
    }
}

fn listed<A>(
    answers: Vec<(usize, Result<A, Failure>)>,
    occasion: Occasion,
    convert: Conversion<A>,
) -> Result<Vec<(usize, Attempt<Reading>)>, String> {
    answers.into_iter().map(|(state, answer)| Ok((state, read(occasion, convert, |_| answer)?))).collect()
}
