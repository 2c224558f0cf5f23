//! Proves on which side of a threshold a probability lies.

use std::cmp::Ordering;

use qctmc_spec::{Comparison, Threshold};
use rug::Rational;

use crate::ball::Ball;
use crate::computation::Goal;
use crate::literal;
use crate::question::Question;
use crate::search::{Patience, Search};

/// The bits with which a value is told from 0.
const SIGN_BITS: u32 = 8;

/// The orderings of the probability against the bound that are not yet ruled out.
struct Candidates {
    comparison: Comparison,
    orderings: Vec<Ordering>,
}

impl Candidates {
    fn keep(&mut self, is_possible: impl Fn(Ordering) -> bool) {
        self.orderings.retain(|&ordering| is_possible(ordering));
    }

    /// The verdict, once all candidates give the same.
    fn verdict(&self) -> Option<Result<bool, String>> {
        let mut verdicts = self.orderings.iter().map(|ordering| match self.comparison {
            Comparison::Less => ordering.is_lt(),
            Comparison::LessOrEqual => ordering.is_le(),
            Comparison::Equal => ordering.is_eq(),
            Comparison::GreaterOrEqual => ordering.is_ge(),
            Comparison::Greater => ordering.is_gt(),
        });
        match verdicts.next() {
            Some(first) => verdicts.all(|verdict| verdict == first).then_some(Ok(first)),
            None => Some(Err("FAULT IN THE ORACLE, please report it: two proofs contradict each other".into())),
        }
    }
}

/// `value` encloses the value of the question's plan, and `search` can enclose it more tightly.
pub(crate) fn decide(
    question: &Question<'_>,
    search: &mut Search<'_>,
    value: &Ball,
    threshold: &Threshold,
) -> Result<bool, String> {
    let bound = literal::number(&threshold.bound);
    let orderings = vec![Ordering::Less, Ordering::Equal, Ordering::Greater];
    let mut candidates = Candidates { comparison: threshold.comparison, orderings };
    // Moving the bound in place of the value loses nothing to rounding.
    let plan_bound = if question.is_complement { Rational::from(1 - &bound) } else { bound.clone() };
    let narrow = |candidates: &mut Candidates, value: &Ball, bound: &Rational, is_reversed: bool| {
        let enclosure = question.enclosure(value);
        candidates.keep(|ordering| match if is_reversed { ordering.reverse() } else { ordering } {
            Ordering::Less => enclosure.lower() < bound,
            Ordering::Equal => enclosure.lower() <= bound && enclosure.upper() >= bound,
            Ordering::Greater => enclosure.upper() > bound,
        });
        candidates.verdict()
    };
    let by_plan =
        |candidates: &mut Candidates, value: &Ball| narrow(candidates, value, &plan_bound, question.is_complement);
    if let Some(verdict) = by_plan(&mut candidates, value) {
        return verdict;
    }

    // A bound that is not the value is rarely much nearer to it than the bound's own last digit.
    let bits = search.bits.max(bound.denom().significant_bits()) + search.bits;
    if search.raise(bits, Patience::SHORT)
        && let Some(verdict) = by_plan(&mut candidates, &search.run.trace())
    {
        return verdict;
    }

    // A value too near 1 for any precision is told from it by the few paths that it leaves out.
    if plan_bound == 1
        && let Some(rest) = left_out(question)
        && let Some(verdict) = narrow(&mut candidates, &rest, &Rational::new(), !question.is_complement)
    {
        return verdict;
    }

    let exact = question.solution().and_then(|solution| {
        candidates.keep(|ordering| ordering.is_ne() || solution.rational().is_some());
        solution.compare(&bound, question.is_probability())
    });
    if let Ok(exact) = exact {
        candidates.keep(|ordering| ordering == exact);
    }
    let mut verdict = candidates.verdict();
    while verdict.is_none() && search.double() {
        verdict = by_plan(&mut candidates, &search.run.trace());
    }
    verdict.unwrap_or_else(|| {
        let reason = exact.err().map(|failure| failure.to_string()).unwrap_or_default();
        Err(format!("the threshold lies inside the enclosure at {} bits, and {reason}", search.bits))
    })
}

/// 1 minus the value of the question's plan, computed directly.
fn left_out(question: &Question<'_>) -> Option<Ball> {
    let opposite = question.opposite().filter(|opposite| !opposite.keeps_survivors)?;
    let mut search = Search::new(question.computation(opposite, Goal::Trace), SIGN_BITS).ok()?;
    // Where exact algebra has an answer, it is spared a long search for a value that may be 0.
    search.sharpen(SIGN_BITS, |run| Ok(run.trace()), || question.solution().is_ok()).ok()?;
    Some(search.run.trace())
}
