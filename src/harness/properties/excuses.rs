//! The reasons for which a judge may leave something unanswered, each with the questions that it applies to.
//!
//! Any other giving up violates the property under test. So do the refusal of a valid model, a contradiction within
//! the oracle, and a hang.

use std::time::Instant;

use qctmc_spec::{Budget, Failure, Model, Property};

use super::engines::Attempt;
use super::tolerances::{ESTIMATED_SECONDS, FORCED_ESTIMATED_SECONDS, HANG, MEMORY_GIB, SMALL_ESTIMATED_SECONDS};
use crate::harness::generator::Kind;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Speaker {
    Oracle,
    Checker,
    Simulator,
}

/// What is left unanswered.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Missing {
    Answer,
    Digits,
    Verdict,
    State,
    ClosedForm,
}

/// The words of an engine that is certain that the definitions give a formula no value.
const NO_VALUE: &str = "the formula has no value";

pub(super) fn denies_a_value(failure: &Failure) -> bool {
    failure.to_string().contains(NO_VALUE)
}

/// Who may leave out what, the words that the reason has, and where it applies.
type Excuse = (Speaker, &'static [Missing], &'static str, fn(&Occasion) -> bool);

const EXCUSES: &[Excuse] = {
    use Missing::*;
    use Speaker::*;
    &[
        // The harness's own limits on work.
        (Oracle, &[Answer, Digits, State, Verdict], "this would run for about", |on| on.is_costly()),
        (Oracle, &[Answer, Digits, State, Verdict], "GiB of memory and the limit", |on| on.is_costly()),
        (Checker, &[Answer, State], "this would run for about", |on| on.is_costly()),
        (Checker, &[Answer, State], "GiB of memory and the limit", |on| on.is_costly()),
        (Oracle, &[Verdict, ClosedForm], "--exact-effort", |_| true),
        (Oracle, &[Answer, Digits, State], "--exact-effort", |on| {
            on.may_hinge_on_a_zero() && (on.is_costly() || on.has_irrationals())
        }),
        // What does not exist. `no-value`, `composed` and `total-follows-long-run` test the first two claims.
        (Oracle, &[Answer], NO_VALUE, |on| on.may_lack_a_value()),
        (Checker, &[Answer], NO_VALUE, |on| on.may_lack_a_value()),
        (Oracle, &[State], "an unbounded G has no final state", |on| on.is_unbounded_globally()),
        (Checker, &[State], "an unbounded G has no final state", |on| on.is_unbounded_globally()),
        (Oracle, &[State], "W and R have no final state", |on| on.asks(Kind::WeakUntil)),
        (Checker, &[State], "W and R have no final state", |on| on.asks(Kind::WeakUntil)),
        (Oracle, &[State], "a total reward has no state", |on| on.asks(Kind::Total)),
        (Checker, &[State], "a total over all time has no state", |on| on.asks(Kind::Total)),
        (Oracle, &[State], "a combined formula has no state", |on| on.is_combined()),
        (Checker, &[State], "a combined formula has no state", |on| on.is_combined()),
        (Oracle, &[ClosedForm], "has a verdict and no number", |on| on.has_no_quantity()),
        (Simulator, &[Answer], "measures no set of paths", |on| on.is_published()),
        // What the oracle cannot prove.
        (Oracle, &[Verdict, ClosedForm], "outside the exact number field", |on| on.has_symbols()),
        (Oracle, &[Answer, Digits, State], "outside the exact number field", |on| {
            on.has_symbols() && on.may_hinge_on_a_zero()
        }),
        (Oracle, &[Digits], "below the range of MPFR's exponents", |on| on.is_stiff()),
        // Such a value at an irrational time is lost in the absolute widening first.
        (Oracle, &[Digits], "exact algebra takes only rational times", |on| on.is_stiff()),
        (Oracle, &[Digits], "none of its digits is certain", |on| on.is_quantum() || on.is_costly()),
        (Oracle, &[Answer, Digits, State], "part of the state may never leave", |on| on.may_linger() && on.is_costly()),
        (Oracle, &[Answer], "neither to be finite from every start", |on| on.asks(Kind::Total) && on.is_quantum()),
        (Oracle, &[Digits], "more precision would take too long", |on| on.is_of(Kind::Nested) && on.is_costly()),
        // What f64 cannot do.
        (Checker, &[Answer, State], "the model is too stiff", |on| on.is_stiff()),
        (Checker, &[Answer], "the value is small beside the reward", |on| on.has_large_terms()),
        (Checker, &[Answer], "is beyond the range of f64", |on| on.has_large_terms()),
        (Checker, &[Answer], "or the reward's terms cancel", |on| on.has_large_terms()),
        (Checker, &[Answer, State], "moves on too slowly beside the rest", |on| on.has_unclear_end()),
        (Checker, &[Answer, State], "stages together, are too uncertain", |on| on.is_stiff() || on.compounds_errors()),
        (Checker, &[Answer, State], "leaves too slowly to be told", |on| on.may_linger()),
        (Checker, &[Answer, State], "changes too slowly to be told", |on| on.has_unclear_end()),
        (Checker, &[Answer], "whether the target is certain", |on| on.may_linger()),
        (Checker, &[Answer], "the expected time or reward is beyond", |on| on.has_unclear_limit()),
        (Checker, &[Answer], "with numbers like this model's", |on| on.asks(Kind::Total) && on.has_irrationals()),
        (Checker, &[Answer], "a closed class and a dark part", |on| on.asks(Kind::Total) && on.may_linger()),
        (Checker, &[Answer], "the sign of a tiny long-run rate", |on| on.has_faint_long_run_rate()),
        (Checker, &[Answer], "a long-run rate from zero", |on| on.is_costly() && on.has_faint_long_run_rate()),
        (Checker, &[Answer], "from which starts the long-run rate", |on| on.asks(Kind::Total) && on.is_quantum()),
        (Checker, &[Answer, State], "too long for exact arithmetic", |on| {
            on.may_hinge_on_a_zero() && on.has_irrationals()
        }),
        (Checker, &[Answer, State], "too large for the dense method", |on| on.may_hinge_on_a_zero() && on.is_costly()),
        (Checker, &[Answer, State], "search for dark states grew too long", |on| on.may_linger() && on.is_costly()),
        (Checker, &[Answer, State], "the iteration for unbounded time does not", |on| {
            on.has_unclear_limit() && on.is_costly()
        }),
        // `composed` accepts these only where the operators, asked one by one, do not settle the formula.
        (Checker, &[Answer], "cannot tell a factor of an infinite value", |on| on.is_compound()),
        (Checker, &[Answer], "cannot tell a divisor of the formula", |on| on.is_compound()),
        (Checker, &[Answer], "the arithmetic of the formula magnifies", |on| on.is_compound()),
        (Checker, &[Answer], "within their estimates of each other", |on| on.is_of(Kind::Nested)),
        (Simulator, &[Answer], "for longer than f64 can follow", |on| on.is_stiff() || on.is_unbounded()),
        (Simulator, &[Answer], "they were undecided after", |on| on.has_long_paths()),
        (Simulator, &[Answer], "is beyond the range of f64", |on| on.is_beyond_f64()),
        // What no sample can show.
        (Simulator, &[Answer], "cannot show the long run", |on| on.asks(Kind::LongRun)),
        (Simulator, &[Answer], "cannot show this total", |on| on.asks(Kind::Total)),
        (Simulator, &[Answer], "cannot show a nested operator", |on| on.is_of(Kind::Nested)),
        (Simulator, &[Answer], "cannot show a filter", |on| on.is_of(Kind::Nested)),
        (Simulator, &[Answer], "cannot show a verdict", |on| on.has_no_quantity()),
        (Simulator, &[Answer], "cannot show that this has a value", |on| on.is_of(Kind::Combined)),
    ]
};

/// A question put to a judge.
#[derive(Clone, Copy)]
pub(super) struct Occasion<'a> {
    pub speaker: Speaker,
    pub model: &'a Model,
    /// `None` while the judge takes in the model.
    pub query: Option<&'a Property>,
    /// Whether the harness has chosen the route.
    pub is_forced: bool,
}

impl Occasion<'_> {
    /// Runs the work, and passes on its failure only if that is excused.
    pub fn attempt<T>(&self, work: impl FnOnce(Budget) -> Result<T, Failure>) -> Result<Attempt<T>, String> {
        let mut budget = Budget::default();
        (budget.deadline, budget.max_memory_gib) = (Some(Instant::now() + HANG), MEMORY_GIB);
        if self.query.is_some() && self.speaker != Speaker::Simulator {
            budget.max_hours = self.seconds_allowed() / 3600.0;
        }
        match work(budget.clone()) {
            Ok(answer) => Ok(Ok(answer)),
            Err(Failure::Invalid(diagnostic)) => Err(format!("a valid model is refused: {}", diagnostic.message())),
            Err(failure) if failure.is_contradiction() => Err(failure.to_string()),
            Err(_) if budget.check_deadline().is_err() => Err(format!("there is no answer after {HANG:?}")),
            Err(failure) => self.excuse(Missing::Answer, &failure.to_string()).map(|()| Err(failure)),
        }
    }

    fn seconds_allowed(&self) -> f64 {
        match (self.is_forced, self.is_costly()) {
            (true, _) => FORCED_ESTIMATED_SECONDS,
            (false, true) => ESTIMATED_SECONDS,
            (false, false) => SMALL_ESTIMATED_SECONDS,
        }
    }

    /// A part of an answer that may not have been asked for, and may be missing for a reason.
    pub fn part<T>(&self, missing: Missing, part: Option<Result<T, String>>) -> Result<Option<T>, String> {
        match part {
            Some(Err(reason)) => self.excuse(missing, &reason).map(|()| None),
            part => Ok(part.and_then(Result::ok)),
        }
    }

    pub fn excuse(&self, missing: Missing, reason: &str) -> Result<(), String> {
        let fits = |(speaker, parts, words, _): &&Excuse| {
            *speaker == self.speaker && parts.contains(&missing) && reason.contains(words)
        };
        let mut listed = EXCUSES.iter().filter(fits).peekable();
        let complaint = if listed.peek().is_some() { "does not apply here" } else { "is not listed" };
        require!(
            listed.any(|(.., applies)| applies(self)),
            "the {:?} leaves out the {missing:?}, for a reason that {complaint}: {reason}",
            self.speaker
        );
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use qctmc_spec::Case;

    use super::*;

    const DECAY: &str = "model: {states: [a, b], jumps: [{from: a, to: b}], initial: {a: 1}}";

    fn complaint(speaker: Speaker, formula: &str, failure: Failure) -> Option<String> {
        let model = &Case::parse("decay.yaml", DECAY).unwrap().model;
        let query = model.property(formula).unwrap();
        Occasion { speaker, model, query: Some(&query), is_forced: false }.attempt(|_| Err::<(), _>(failure)).err()
    }

    #[test]
    fn a_reason_is_accepted_only_from_its_judge_and_where_it_applies() {
        let (gentle, stiff) = ("P=? [ F<=1 b ]", "P=? [ F<=1e12 b ]");
        let too_stiff = || Failure::GaveUp("the model is too stiff".into());
        assert_eq!(complaint(Speaker::Checker, stiff, too_stiff()), None);
        assert!(complaint(Speaker::Checker, gentle, too_stiff()).unwrap().contains("does not apply here"));
        assert!(complaint(Speaker::Oracle, stiff, too_stiff()).unwrap().contains("is not listed"));
    }

    #[test]
    fn a_total_may_go_unanswered_only_if_its_long_run_rate_is_faint() {
        let is_excused = |loss: &str| {
            let text = format!(
                "model: {{states: [a, b], jumps: [{{from: a, to: b}}, {{from: b, to: a}}], initial: {{a: 1}},
                 rewards: {{net: {{a: 1, b: {loss}}}}}}}"
            );
            let model = &Case::parse("swing.yaml", &text).unwrap().model;
            let query = model.property("R=? [ C ]").unwrap();
            let occasion = Occasion { speaker: Speaker::Checker, model, query: Some(&query), is_forced: false };
            occasion.excuse(Missing::Answer, "f64 cannot tell the sign of a tiny long-run rate").is_ok()
        };
        assert_eq!([is_excused("-1 - 1e-30"), is_excused("-2")], [true, false]);
    }

    #[test]
    fn a_small_model_is_never_too_much_work() {
        let refusal = Budget::default().admit(0.0, 1e9).unwrap_err();
        assert!(complaint(Speaker::Oracle, "P=? [ G<=1e60 a ]", refusal).unwrap().contains("does not apply here"));
    }

    #[test]
    fn a_contradiction_is_a_violation_even_in_the_words_of_an_excuse() {
        let model = &Case::parse("decay.yaml", DECAY).unwrap().model;
        let occasion = Occasion { speaker: Speaker::Oracle, model, query: None, is_forced: true };
        let words = "this would run for about an hour";
        assert!(occasion.attempt(|_| Err::<(), _>(Failure::GaveUp(words.into()))).is_ok());
        assert!(occasion.attempt(|_| Err::<(), _>(Failure::contradiction(words))).is_err());
    }
}
