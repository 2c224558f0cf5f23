//! Counts what the questions beyond paths reach. Each kind is read from the oracle's answers, not taken from the
//! generator's own intentions.

use std::collections::BTreeMap;

use qctmc_oracle::{Options, Oracle};
use qctmc_spec::property::{Accrual, Condition, Formula, Measure, Quantity};
use qctmc_spec::{Model, Property};

use super::Generator;
use super::Kind;
use crate::harness::expression::number;
use crate::harness::graph::closed_classes;
use crate::harness::question::Question;
use crate::harness::tree::Part;
use crate::simulator::operators::Operators;

const CASES: u64 = 300;
/// Each kind must be reached in this many questions.
const LEAST: usize = 2;
/// Values that are this far apart differ.
const APART: f64 = 1e-3;
/// In units of the model's fastest rate, when anything but a slow leak has died away.
const LATE: f64 = 1e4;

struct Subject<'m> {
    model: &'m Model,
    oracle: Oracle<'m>,
    options: Options,
    operators: Operators,
}

impl<'m> Subject<'m> {
    fn new(model: &'m Model) -> Subject<'m> {
        let mut options = Options::default();
        (options.digits, options.exact_effort, options.budget.max_hours) = (6, 0.02, 0.1 / 3600.0);
        let operators = Operators::new(model, &options.budget).unwrap();
        Subject { model, oracle: Oracle::with_options(model, &options).unwrap(), options, operators }
    }

    fn property(&self, quantity: impl Into<Quantity>) -> Property {
        Property::new(self.model, Formula::Quantity(quantity.into())).unwrap()
    }

    /// Not a number if the oracle has none.
    fn value(&self, quantity: impl Into<Quantity>) -> f64 {
        let answer = self.oracle.answer(&self.property(quantity), &self.options);
        answer.map_or(f64::NAN, |answer| answer.probability.lower().to_f64())
    }

    fn closed_classes(&self) -> Vec<Vec<usize>> {
        let channels = self.operators.channels.iter().enumerate();
        let edges = channels.flat_map(|(from, channels)| channels.iter().map(move |channel| (from, channel.to)));
        closed_classes(self.model.states.len(), edges)
    }

    fn depends_on_quantum_start(&self, measure: &Measure) -> bool {
        let bounds = self.oracle.bounds_of(&self.property(measure.clone()), 0, &self.options);
        bounds.is_ok_and(|bounds| bounds.greatest.value.to_f64() - bounds.least.value.to_f64() > APART)
    }

    fn moves_late(&self, reward: &str) -> bool {
        let energies = self.operators.hamiltonians.iter().flatten().map(|hamiltonian| hamiltonian.matrix.camax());
        let fastest = energies.fold(0.0, f64::max);
        let after = |periods: f64| {
            self.value(Measure::Reward(reward.into(), Accrual::At(number(&format!("{:e}", periods / fastest)))))
        };
        fastest > 0.0 && (after(LATE) - after(LATE + 1.0)).abs() > APART
    }

    fn kinds_of_operator(&self, measure: &Measure) -> Vec<(&'static str, bool)> {
        let (value, classes, kind) = (self.value(measure.clone()), self.closed_classes(), Kind::of_operator(measure));
        let (is_plain, is_quantum) = (value.is_finite() && value.abs() > APART, self.model.dimension > 1);
        let is_long_run = kind == Kind::LongRun && is_plain;
        let meets_each_class = |target: &qctmc_spec::StateSet| {
            classes.iter().all(|class| class.iter().any(|&state| target.contains(state)))
        };
        let reward = match measure {
            Measure::Reward(name, _) => self.model.reward(name),
            _ => None,
        };
        let is_earned_by = |is_self_jump: bool| {
            let jumps = reward.iter().flat_map(|reward| &reward.jumps).map(|&(jump, _)| self.model.jumps[jump]);
            kind != Kind::Instant && is_plain && jumps.into_iter().any(|jump| (jump.from == jump.to) == is_self_jump)
        };
        vec![
            ("a negative value", is_plain && value < 0.0),
            ("a finite total", kind == Kind::Total && is_plain),
            ("a total of +∞", kind == Kind::Total && value == f64::INFINITY),
            ("a total of −∞", value == f64::NEG_INFINITY),
            ("a reward on a step", is_earned_by(false)),
            ("a reward on a self-jump", is_earned_by(true)),
            ("a quantum mean time", kind == Kind::MeanTime && is_plain && is_quantum),
            (
                "a target that only a dark part misses",
                value.is_infinite() && measure.operands().into_iter().any(meets_each_class),
            ),
            ("the long run of several closed classes", is_long_run && classes.len() > 1),
            (
                "several stationary states in one class",
                is_long_run && is_quantum && classes.len() == 1 && self.depends_on_quantum_start(measure),
            ),
            ("oscillation for ever", is_long_run && reward.is_some_and(|reward| self.moves_late(&reward.name))),
        ]
    }

    fn kinds_of_compound(&self, question: &Question) -> Vec<(&'static str, bool)> {
        let splits_the_states = |condition: &Condition| {
            let count = self.value(Quantity::Count(Box::new(condition.clone())));
            0.0 < count && count < self.model.states.len() as f64
        };
        let operators = question.operators();
        let mut guests = operators.iter().flat_map(Measure::operands).filter(|operand| operand.states().is_none());
        let has = |test: fn(&Part<'_>) -> bool| question.has_part(test);
        vec![
            ("a nested verdict that differs between states", guests.any(splits_the_states)),
            ("arithmetic", has(|part| matches!(part, Part::Quantity(Quantity::Arithmetic(..))))),
            ("a connective", has(|part| matches!(part, Part::Condition(Condition::Connect(..))))),
            ("a filter of values", has(|part| matches!(part, Part::Quantity(Quantity::Filter(..))))),
            ("a filter of verdicts", has(|part| matches!(part, Part::Condition(Condition::Filter(..))))),
            ("an argmin or argmax", has(|part| matches!(part, Part::Condition(Condition::Attains(..))))),
            ("a list of states", question.listed.is_some()),
        ]
    }
}

#[test]
fn every_kind_is_reached() {
    let tags = ["total", "mean-time", "long-run", "combined", "nested", "jump-reward"];
    let mut counts: BTreeMap<&str, usize> = BTreeMap::new();
    for case in (0..CASES).map(|seed| Generator::default().asking(&tags).specimen(seed).case) {
        let subject = Subject::new(&case.model);
        for question in case.properties.iter().map(Question::from) {
            let kinds = match question.formula.measure().filter(|_| question.listed.is_none()) {
                Some(measure) => subject.kinds_of_operator(&measure),
                None => subject.kinds_of_compound(&question),
            };
            kinds
                .into_iter()
                .for_each(|(kind, is_reached)| *counts.entry(kind).or_default() += usize::from(is_reached));
        }
    }
    assert!(counts.values().all(|&count| count >= LEAST), "{counts:#?}");
    println!("{counts:#?}");
}
