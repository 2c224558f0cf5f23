//! What the harness itself can tell of a question, on which it depends whether an excuse applies.

use qctmc_spec::property::{Accrual, Condition, Measure, Path, Quantity};
use qctmc_spec::{Method, Op};

use super::bracket::Bracket;
use super::conditioning::{Rates, has_clear_long_run, unknowns};
use super::earnings::earned;
use super::engines::{Engine, Request};
use super::excuses::Occasion;
use super::tolerances::{
    LARGE_TERMS, LEAST_COSTLY_UNKNOWNS, SIMULATOR_JUMPS, STIFF_RATE_TIMES_TIME, TAME_UNBOUNDED_ERROR, USELESS_ERROR,
};
use crate::harness::generator::Kind;
use crate::harness::question::Question;
use crate::harness::tree::Part;

impl Occasion<'_> {
    fn question(&self) -> Option<Question> {
        self.query.map(Question::from)
    }

    pub fn is_of(&self, kind: Kind) -> bool {
        self.question().is_some_and(|question| Kind::of(&question) == kind)
    }

    /// Whether one of the operators, nested or not, is of this kind.
    pub fn asks(&self, kind: Kind) -> bool {
        let operators = self.question().map(|question| question.operators()).unwrap_or_default();
        operators.iter().any(|operator| Kind::of_operator(operator) == kind)
    }

    /// Whether it is more than one operator with a threshold.
    pub fn is_compound(&self) -> bool {
        self.query.is_some_and(|query| query.formula.measure().is_none() || query.listed.is_some())
    }

    pub fn may_lack_a_value(&self) -> bool {
        self.is_compound() || self.asks(Kind::Total)
    }

    /// Whether the quantity, if there is one, is more than one operator.
    pub fn is_combined(&self) -> bool {
        self.query.is_some_and(|query| !matches!(query.formula.quantity(), Some(Quantity::Measure(_))))
    }

    pub fn has_no_quantity(&self) -> bool {
        self.query.is_some_and(|query| query.formula.quantity().is_none())
    }

    /// Whether the model or a number in the formula is.
    pub fn is_beyond_f64(&self) -> bool {
        let is_beyond = |part: &Part<'_>| match part {
            Part::Quantity(Quantity::Number(number)) => Bracket::from(number).magnitude().is_infinite(),
            _ => false,
        };
        Rates::of_model(self.model).is_none() || self.question().is_some_and(|question| question.has_part(is_beyond))
    }

    pub fn is_quantum(&self) -> bool {
        self.model.dimension > 1
    }

    pub fn is_unbounded(&self) -> bool {
        self.question().is_some_and(|question| !question.is_bounded())
    }

    pub fn is_unbounded_globally(&self) -> bool {
        let outermost = self.question().and_then(|question| question.operators().into_iter().next());
        matches!(outermost, Some(Measure::Probability(Path::Globally { interval, .. })) if interval.upper.is_none())
    }

    pub fn is_published(&self) -> bool {
        self.query.is_some_and(|query| query.method != Method::Definition)
    }

    /// Whether the rates and the question pass a test. A model that f64 cannot hold passes any.
    fn rates_are(&self, test: impl Fn(&Rates, &Question) -> bool) -> bool {
        Rates::of_model(self.model).is_none_or(|rates| self.question().is_some_and(|question| test(&rates, &question)))
    }

    pub fn is_stiff(&self) -> bool {
        self.rates_are(Rates::is_stiff)
    }

    /// Each Riemann sum of the published method multiplies the error so far by up to its rate times its length.
    pub fn compounds_errors(&self) -> bool {
        let has_sums = self.query.is_some_and(|query| matches!(query.method, Method::Published { steps: Some(_) }));
        let growth = |rates: &Rates, question: &Question| rates.stiffness(question).powi(question.spans().len() as i32);
        has_sums && self.rates_are(|rates, question| growth(rates, question) > STIFF_RATE_TIMES_TIME)
    }

    pub fn has_long_paths(&self) -> bool {
        self.is_unbounded()
            || self.rates_are(|rates, question| 2.0 * rates.stiffness(question) > SIMULATOR_JUMPS as f64)
    }

    /// Whether part of the quantum state may leave very slowly, or never.
    pub fn may_linger(&self) -> bool {
        self.is_quantum() && self.has_unclear_limit()
    }

    pub fn has_unclear_limit(&self) -> bool {
        self.is_unbounded() && self.rates_are(|rates, question| !rates.has_clear_limit(question))
    }

    /// Whether a model has a slow part, or steady states that its graph does not show, and that matters to the question.
    pub fn has_unclear_end(&self) -> bool {
        let is_about_the_long_run = self.asks(Kind::LongRun) || self.asks(Kind::Total);
        self.has_unclear_limit() || (is_about_the_long_run && self.is_quantum() && !has_clear_long_run(self.model))
    }

    /// Whether an operator adds up terms so large that their rounding errors could be all of a value.
    pub fn has_large_terms(&self) -> bool {
        self.rates_are(|rates, question| {
            question.operators().iter().any(|operator| rates.scale(self.model, operator) > LARGE_TERMS)
        })
    }

    /// Whether the long-run rate of one of its totals is too near to 0 for f64, or the oracle cannot say that it is not.
    pub fn has_faint_long_run_rate(&self) -> bool {
        let operators = self.question().map(|question| question.operators()).unwrap_or_default();
        operators.iter().any(|operator| match operator {
            Measure::Reward(name, Accrual::Total) => self.is_faint(earned(name, Accrual::LongRun)).unwrap_or(true),
            _ => false,
        })
    }

    /// From the start, or for a compound question about a classical chain from any state.
    fn is_faint(&self, measure: Measure) -> Option<bool> {
        let tame = TAME_UNBOUNDED_ERROR * Rates::of_model(self.model)?.scale(self.model, &measure);
        let faint = if self.has_unclear_end() { tame.max(2.0 * USELESS_ERROR) } else { tame };
        let everywhere = || Condition::States(self.model.states.iter().map(|_| true).collect());
        let listed = (self.is_compound() && !self.is_quantum()).then(everywhere);
        let property = Question { listed, ..measure.into() }.ask(self.model).ok()?;
        let reading = Engine::Oracle.read(self.model, &[property], Request::default()).ok()?.remove(0).ok()?;
        let mut from_states = reading.per_state.iter().filter_map(|(_, reading)| reading.as_ref().ok());
        Some(reading.value.magnitude() <= faint || from_states.any(|reading| reading.value.magnitude() <= faint))
    }

    /// Whether the answer can depend on something being exactly 0, which no enclosure shows.
    pub fn may_hinge_on_a_zero(&self) -> bool {
        self.may_lack_a_value() || (self.is_quantum() && self.has_unclear_end())
    }

    pub fn has_irrationals(&self) -> bool {
        let is_root = |op: &Op| matches!(op, Op::Sqrt(_) | Op::Power(..) | Op::Root { .. });
        self.has_symbols() || self.model.nodes.iter().any(|node| is_root(&node.op))
    }

    pub fn is_costly(&self) -> bool {
        let phases = self.question().map_or(1, |question| question.spans().len());
        // The paper's lemma has three terms for each phase.
        let terms = if self.is_published() { 3 } else { 1 };
        self.is_forced || unknowns(self.model) * phases * terms >= LEAST_COSTLY_UNKNOWNS
    }

    /// Whether an entry may be outside the algebraic numbers.
    pub fn has_symbols(&self) -> bool {
        let is_symbol = |op: &Op| matches!(op, Op::Pi | Op::Exp(_) | Op::Cos(_) | Op::Sin(_));
        self.model
            .nodes
            .iter()
            .enumerate()
            .any(|(index, node)| is_symbol(&node.op) || self.model.function(index).is_some())
    }
}
