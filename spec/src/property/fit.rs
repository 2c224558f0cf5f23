//! Whether a property can be asked of a model.

use std::hash::{BuildHasher, Hash, Hasher};

use foldhash::quality::FixedState;

use super::{Accrual, Aggregate, Condition, Formula, Measure, Path, Property, Quantifier, Quantity};
use crate::{Diagnostic, Interval, Method, Model, Number, limits};

/// The names that a formula took from its model.
#[derive(Clone, Debug)]
pub(crate) struct Vocabulary {
    /// The names that it uses as numbers.
    pub constants: Vec<String>,
    /// Those of them that may be meant as the running time.
    pub times: Vec<String>,
    labels: Vec<String>,
    /// Stands for the model's states, and for what those labels meant in it.
    fingerprint: u64,
}

impl Vocabulary {
    pub fn new(model: &Model, labels: Vec<String>, constants: Vec<String>) -> Vocabulary {
        Vocabulary { fingerprint: fingerprint(model, &labels), labels, constants, times: Vec::new() }
    }
}

fn fingerprint(model: &Model, labels: &[String]) -> u64 {
    // Each judge hashes the names of all states for each question, so the standard hasher is too slow.
    let mut hasher = FixedState::default().build_hasher();
    model.states.hash(&mut hasher);
    labels.iter().for_each(|label| model.labels.get(label).hash(&mut hasher));
    hasher.finish()
}

/// Why a property cannot be asked.
pub(crate) struct Misfit {
    cause: String,
    help: Option<&'static str>,
}

impl Misfit {
    pub fn explain(self, diagnose: impl FnOnce(String) -> Diagnostic) -> Diagnostic {
        self.help.into_iter().fold(diagnose(self.cause), Diagnostic::with_help)
    }
}

type Fit = Result<(), Misfit>;

fn require(is_met: bool, cause: &str) -> Fit {
    if is_met { Ok(()) } else { Err(Misfit { cause: cause.into(), help: None }) }
}

pub(crate) const PUBLISHED_TIMES: &str = "the published method takes only rational times";
const OTHER_MODEL: &str = "the property was made for another model, with other states or labels";

impl Property {
    pub(crate) fn misfit(&self, model: &Model) -> Fit {
        require(fingerprint(model, &self.vocabulary.labels) == self.vocabulary.fingerprint, OTHER_MODEL)?;
        let in_each_state = Place { model, is_start: false };
        if let Some(listed) = &self.listed {
            in_each_state.require_classical("a value for each state")?;
            in_each_state.condition(listed)?;
        }
        if self.method != Method::Definition {
            let is_plain = self.listed.is_none() && matches!(self.formula.measure(), Some(Measure::Probability(_)));
            require(is_plain, "the published method takes only an until")?;
            require(!self.formula.measure().is_some_and(|measure| measure.has_irrational_time()), PUBLISHED_TIMES)?;
        }
        let at_start = Place { model, is_start: true };
        match &self.formula {
            Formula::Quantity(quantity) => at_start.quantity(quantity),
            Formula::Condition(condition) => at_start.condition(condition),
        }
    }
}

/// Where a part of a formula is evaluated: at the model's start, or in each state.
#[derive(Clone, Copy)]
struct Place<'m> {
    model: &'m Model,
    is_start: bool,
}

impl Place<'_> {
    fn inside(self) -> Self {
        Place { is_start: false, ..self }
    }

    fn require_classical(self, what: &str) -> Fit {
        if self.model.dimension == 1 {
            return Ok(());
        }
        Err(Misfit {
            cause: format!(
                "{what} needs a classical model: in a quantum model, values and truth depend on the quantum state too, \
                 and not on the classical state alone"
            ),
            help: Some("`qctmc bounds` gives the least and the greatest value over the quantum states"),
        })
    }

    fn quantity(self, quantity: &Quantity) -> Fit {
        match quantity {
            Quantity::Number(number) => require(number.is_rational(), "only a time may be irrational"),
            Quantity::Measure(measure) => self.measure(measure),
            Quantity::Negative(operand) => self.quantity(operand),
            Quantity::Arithmetic(left, _, right) => self.quantity(left).and_then(|()| self.quantity(right)),
            Quantity::Filter(aggregate, values, states) => {
                self.filter(states, *aggregate != Aggregate::Sum, *aggregate == Aggregate::Only)?;
                self.inside().quantity(values)
            }
            Quantity::Count(states) => self.filter(states, false, false),
        }
    }

    fn condition(self, condition: &Condition) -> Fit {
        let mut starts = self.model.initial.iter().map(|block| block.state);
        match condition {
            Condition::States(states) => {
                require(states.0.len() == self.model.states.len(), OTHER_MODEL)?;
                let is_split =
                    starts.clone().any(|state| states.contains(state)) && starts.any(|state| !states.contains(state));
                require(
                    !(self.is_start && is_split),
                    "a state formula outside the operators holds in some of the initial states and not in others",
                )
            }
            Condition::Compare(left, _, right) => self.quantity(left).and_then(|()| self.quantity(right)),
            Condition::Not(operand) => self.condition(operand),
            Condition::Connect(left, _, right) => self.condition(left).and_then(|()| self.condition(right)),
            Condition::Filter(quantifier, truths, states) => {
                let needs_a_state = matches!(quantifier, Quantifier::First | Quantifier::Only);
                self.filter(states, needs_a_state, *quantifier == Quantifier::Only)?;
                self.inside().condition(truths)
            }
            Condition::Attains(_, values, states) => {
                self.filter(states, false, false)?;
                require(
                    !self.is_start || starts.len() == 1,
                    "`argmin` and `argmax` are about single states, and the model starts in several",
                )?;
                self.inside().quantity(values)
            }
        }
    }

    /// Where a filter's states depend on an operator, it is for the engines to count them.
    fn filter(self, states: &Condition, needs_a_state: bool, needs_just_one: bool) -> Fit {
        self.require_classical("a filter")?;
        self.inside().condition(states)?;
        let Some(count) = states.states().map(|states| states.iter().count()) else { return Ok(()) };
        require(count > 0 || !needs_a_state, "no state passes the filter, so it has no value")?;
        require(count == 1 || !needs_just_one, &format!("the filter `state` needs one state, and {count} pass it"))
    }

    fn measure(self, measure: &Measure<Condition>) -> Fit {
        for operand in measure.operands() {
            if operand.states().is_none() {
                self.require_classical("an operator that is nested in another")?;
            }
            self.inside().condition(operand)?;
        }
        require_order(&measure.times())?;
        match measure {
            Measure::Probability(path) => self.path(path),
            Measure::Share(_) | Measure::TimeUntil(_) => Ok(()),
            Measure::Reward(name, accrual) => {
                let cause = format!("the property was made for another model, with a reward called `{name}`");
                require(self.model.reward(name).is_some(), &cause)?;
                match accrual {
                    Accrual::At(end) | Accrual::UpTo(end) => time(end),
                    Accrual::Total | Accrual::Until(_) | Accrual::LongRun => Ok(()),
                }
            }
        }
    }

    /// The reader makes no path that fails here, but a program may.
    fn path(self, path: &Path<Condition>) -> Fit {
        match path {
            Path::Until { phases, .. } => {
                require((1..=limits::PHASES).contains(&phases.len()), "the until has no phase, or too many")?;
                phases.iter().try_for_each(|phase| interval(&phase.interval))
            }
            Path::Cylinder { states, sojourns } => {
                require(states.iter().all(|&state| state < self.model.states.len()), OTHER_MODEL)?;
                require(states.len() == sojourns.len() + 1, "a cylinder has one state more than it has sojourns")?;
                sojourns.iter().try_for_each(interval)
            }
            Path::Globally { interval: span, .. }
            | Path::Next { interval: span, .. }
            | Path::WeakUntil { interval: span, .. }
            | Path::Release { interval: span, .. } => interval(span),
        }
    }
}

fn require_order(times: &[Number]) -> Fit {
    for time in times.iter().filter(|time| !time.is_rational()) {
        if let Some(other) = times.iter().find(|other| !time.is_told_from(other)) {
            let cause = format!("the order of the times `{time}` and `{other}` cannot be proven");
            return Err(Misfit { cause, help: Some("if they are equal, write them alike") });
        }
    }
    Ok(())
}

fn time(time: &Number) -> Fit {
    require(!time.is_negative(), "a time cannot be negative")
}

fn interval(interval: &Interval) -> Fit {
    time(&interval.lower)?;
    let Some(upper) = &interval.upper else { return Ok(()) };
    time(upper)?;
    require(interval.lower.compare_magnitude(upper).is_le(), "an interval is reversed")
}
