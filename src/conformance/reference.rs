//! Our own `f64` checker as a candidate.

use qctmc_spec::{Budget, Failure};

use super::{Candidate, Reply, Request, Tolerance};
use crate::checker::{Answer, Checker, Options};

/// The checker behind `qctmc serve`. It sees nothing but the request.
///
/// Where it gives up, or its error estimate passes the default [`Tolerance`], it replies `unsupported`.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Reference {
    /// The limits on each answer.
    pub budget: Budget,
}

impl Reference {
    fn check(&self, request: &Request) -> Result<Answer, Failure> {
        let case = request.to_case().map_err(Failure::Invalid)?;
        let options = Options { budget: self.budget.clone(), ..Options::default() };
        Checker::new(&case.model, &self.budget)?.check(&case.queries[0], &options)
    }
}

impl Candidate for Reference {
    fn answer(&mut self, request: &Request) -> Reply {
        match self.check(request) {
            Ok(answer) if answer.error_estimate <= Tolerance::DEFAULT.allowed(answer.value) => Reply::Answer {
                probability: answer.value,
                verdict: answer.verdict,
                error_bound: Some(answer.error_estimate),
            },
            Ok(_) => Reply::Unsupported("the error estimate in f64 is above the default tolerance".into()),
            Err(Failure::Invalid(diagnostic)) if diagnostic.is_limit() => {
                Reply::Unsupported(diagnostic.message().into())
            }
            Err(Failure::Invalid(diagnostic)) => Reply::Error(diagnostic.message().into()),
            Err(Failure::GaveUp(why) | Failure::Limit(why)) => Reply::Unsupported(why),
        }
    }
}
