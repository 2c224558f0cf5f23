//! The engines of one model. Each is built when it is first asked, so the checker never waits for the oracle.

use std::sync::OnceLock;

use super::{Engines, Options, QueryResult};
use crate::checker::{self, Checker};
#[cfg(feature = "oracle")]
use crate::oracle::{self, Oracle};
use crate::spec::{Budget, Diagnostic, Failure, Model, Property};

/// What an engine says: nothing if it is not to run.
type Reply<T> = Option<Result<T, Failure>>;

/// The steps of [`crate::check_properties`], for a command line that shows each answer as it comes.
#[doc(hidden)]
pub struct Judges<'m> {
    model: &'m Model,
    options: &'m Options,
    checker: OnceLock<Result<Checker<'m>, Failure>>,
    #[cfg(feature = "oracle")]
    oracle: OnceLock<Result<Oracle<'m>, Failure>>,
}

#[doc(hidden)]
impl<'m> Judges<'m> {
    pub fn new(model: &'m Model, options: &'m Options) -> Self {
        Judges {
            model,
            options,
            checker: OnceLock::new(),
            #[cfg(feature = "oracle")]
            oracle: OnceLock::new(),
        }
    }

    /// Builds the engines, and fails if one of them refuses the model.
    pub fn validate(&self) -> Result<(), Diagnostic> {
        refusal(&self.checker())?;
        #[cfg(feature = "oracle")]
        refusal(&self.oracle())?;
        Ok(())
    }

    /// Why an engine that is to run could not be built, and so has not judged the model.
    pub fn obstacle(&self) -> Option<Failure> {
        let obstacle = self.checker().and_then(Result::err);
        #[cfg(feature = "oracle")]
        let obstacle = obstacle.or_else(|| self.oracle()?.err());
        obstacle
    }

    /// The warnings of the engines built so far. The oracle's are left out for a line that the checker warns of.
    pub fn warnings(&self) -> Vec<Diagnostic> {
        let fast = self.checker.get().into_iter().flatten().flat_map(Checker::warnings);
        #[cfg(feature = "oracle")]
        let fast = fast.clone().chain(
            self.oracle
                .get()
                .into_iter()
                .flatten()
                .flat_map(Oracle::warnings)
                .filter(move |proven| fast.clone().all(|warning| warning.line() != proven.line())),
        );
        fast.cloned().collect()
    }

    pub fn ask(&self, property: &Property) -> Result<QueryResult, Diagnostic> {
        let budget = &self.options.budget;
        self.complete(property, self.ask_checker(property, budget)?, budget)
    }

    /// The result of the checker alone.
    pub fn ask_checker(&self, property: &Property, budget: &Budget) -> Result<QueryResult, Diagnostic> {
        let answer = self.checker().map(|checker| checker?.answer(property, &self.checker_options(budget)));
        refusal(&answer)?;
        Ok(QueryResult::of_checker(property, answer))
    }

    /// Like [`Judges::ask_checker`] for each property. Those that differ only in a time share their work.
    pub fn ask_checker_together(
        &self,
        properties: &[Property],
        budget: &Budget,
    ) -> Result<Vec<QueryResult>, Diagnostic> {
        let answers = self.checker().map(|checker| Ok(checker?.answer_all(properties, &self.checker_options(budget))));
        let result = |(property, answer)| refusal(&answer).map(|()| QueryResult::of_checker(property, answer));
        properties.iter().zip(one_by_one(answers, properties.len())).map(result).collect()
    }

    /// The result if the engines that have yet to answer fail. `fast` is that of [`Judges::ask_checker`], if known.
    pub fn cut_short(&self, property: &Property, fast: Option<&QueryResult>, failure: &Failure) -> QueryResult {
        let checker = self.runs_checker().then(|| Err(failure.clone()));
        let result = fast.cloned().unwrap_or_else(|| QueryResult::of_checker(property, checker));
        #[cfg(feature = "oracle")]
        let result = result.with_oracle(property, self.runs_oracle().then(|| Err(failure.clone())));
        result
    }

    pub fn runs_checker(&self) -> bool {
        matches!(self.options.engines, Engines::Both | Engines::Checker)
    }

    pub fn runs_oracle(&self) -> bool {
        cfg!(feature = "oracle") && self.options.engines != Engines::Checker
    }

    /// Adds the oracle's answer to the result of [`Judges::ask_checker`].
    #[cfg(feature = "oracle")]
    pub fn complete(
        &self,
        property: &Property,
        result: QueryResult,
        budget: &Budget,
    ) -> Result<QueryResult, Diagnostic> {
        let answer = self.oracle().map(|oracle| oracle?.answer(property, &self.oracle_options(budget)));
        refusal(&answer)?;
        Ok(result.with_oracle(property, answer))
    }

    #[cfg(not(feature = "oracle"))]
    pub fn complete(&self, _: &Property, result: QueryResult, _: &Budget) -> Result<QueryResult, Diagnostic> {
        Ok(result)
    }

    /// Like [`Judges::complete`] for each property, with work shared as by [`Judges::ask_checker_together`].
    #[cfg(feature = "oracle")]
    pub fn complete_together(
        &self,
        properties: &[Property],
        results: Vec<QueryResult>,
        budget: &Budget,
    ) -> Result<Vec<QueryResult>, Diagnostic> {
        let answers = self.oracle().map(|oracle| Ok(oracle?.answer_all(properties, &self.oracle_options(budget))));
        let mut completed = Vec::new();
        for ((property, result), answer) in properties.iter().zip(results).zip(one_by_one(answers, properties.len())) {
            refusal(&answer)?;
            completed.push(result.with_oracle(property, answer));
        }
        Ok(completed)
    }

    #[cfg(not(feature = "oracle"))]
    pub fn complete_together(
        &self,
        _: &[Property],
        results: Vec<QueryResult>,
        _: &Budget,
    ) -> Result<Vec<QueryResult>, Diagnostic> {
        Ok(results)
    }

    pub fn checker_bounds(
        &self,
        property: &Property,
        from: usize,
        budget: &Budget,
    ) -> Result<Reply<checker::Bounds>, Diagnostic> {
        let bounds = self.checker().map(|checker| checker?.bounds_of(property, from, &self.checker_options(budget)));
        refusal(&bounds).map(|()| bounds)
    }

    fn checker(&self) -> Reply<&Checker<'m>> {
        let build = || self.checker.get_or_init(|| Checker::new(self.model, &self.options.budget));
        self.runs_checker().then(|| build().as_ref().map_err(Clone::clone))
    }

    fn checker_options(&self, budget: &Budget) -> checker::Options {
        checker::Options { state: self.options.state, budget: budget.clone(), ..checker::Options::default() }
    }
}

#[cfg(feature = "oracle")]
#[doc(hidden)]
impl<'m> Judges<'m> {
    pub fn oracle_bounds(
        &self,
        property: &Property,
        from: usize,
        budget: &Budget,
    ) -> Result<Reply<oracle::Bounds>, Diagnostic> {
        let bounds = self.oracle().map(|oracle| oracle?.bounds_of(property, from, &self.oracle_options(budget)));
        refusal(&bounds).map(|()| bounds)
    }

    /// Whether the checker's estimate reaches the oracle's enclosure.
    pub fn agree(value: f64, error_estimate: f64, enclosure: &oracle::Enclosure) -> bool {
        super::proven::reaches(value, error_estimate, enclosure)
    }

    /// Whether the enclosure meets the expected value, if there is one.
    pub fn fits(expectation: &crate::spec::Expectation, enclosure: &oracle::Enclosure) -> bool {
        super::proven::fits(expectation, enclosure)
    }

    /// Whether the answer is narrow enough for a fit with the expected value to mean something.
    pub fn tests(expectation: &crate::spec::Expectation, answer: &oracle::Answer) -> bool {
        super::proven::tests(expectation, answer)
    }

    /// Whether the answer falls so far short that it hardly is one.
    pub fn is_vague(answer: &oracle::Answer) -> bool {
        super::proven::is_vague(answer)
    }

    fn oracle(&self) -> Reply<&Oracle<'m>> {
        let new = || Oracle::with_options(self.model, &self.oracle_options(&self.options.budget));
        let build = || self.oracle.get_or_init(new);
        self.runs_oracle().then(|| build().as_ref().map_err(Clone::clone))
    }

    fn oracle_options(&self, budget: &Budget) -> oracle::Options {
        let Options { digits, state, exact, exact_effort, .. } = *self.options;
        let mut options = oracle::Options::default();
        (options.digits, options.state, options.exact) = (digits, state, exact);
        (options.exact_effort, options.budget) = (exact_effort, budget.clone());
        options
    }
}

/// An engine that does not run, or cannot be built, says the same of each question.
fn one_by_one<T: Clone>(replies: Reply<Vec<Result<T, Failure>>>, count: usize) -> Vec<Reply<T>> {
    match replies {
        Some(Ok(answers)) => answers.into_iter().map(Some).collect(),
        Some(Err(failure)) => vec![Some(Err(failure)); count],
        None => vec![None; count],
    }
}

fn refusal<T>(reply: &Reply<T>) -> Result<(), Diagnostic> {
    match reply {
        Some(Err(Failure::Invalid(diagnostic))) => Err(diagnostic.clone()),
        _ => Ok(()),
    }
}
