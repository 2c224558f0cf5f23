//! Formulas of several operators: arithmetic and connectives, and on classical chains nesting and filters.

use qctmc_spec::property::{Aggregate, Arithmetic, Condition, Connective, Extreme, Formula, Quantifier, Quantity};
use qctmc_spec::{Comparison, Threshold};

use super::Kind;
use super::kinds::Kinds;
use super::paths::Writer;
use super::thresholds;
use crate::harness::expression::number;
use crate::harness::question::Question;
use crate::harness::tree::{Operator, operands, set};

/// The kinds that have a state formula, in which another operator can stand.
const HOSTS: [Kind; 7] =
    [Kind::Path, Kind::Path, Kind::LongRun, Kind::MeanTime, Kind::ReachReward, Kind::Next, Kind::WeakUntil];

impl Writer<'_, '_> {
    pub fn combined(&mut self) -> Question {
        let formula = match self.choices.one_in(3) {
            true => Formula::Condition(self.connected(Self::comparison)),
            false => {
                let quantity = self.arithmetic();
                self.perhaps_compared(quantity)
            }
        };
        formula.into()
    }

    pub fn nested(&mut self) -> Question {
        match self.choices.below(8) {
            0..=2 => {
                let has_third_level = self.choices.one_in(4);
                let host = Quantity::Measure(Box::new(self.host(1 + usize::from(has_third_level))));
                self.perhaps_compared(host).into()
            }
            3 | 4 => {
                let filter = self.aggregate();
                self.perhaps_compared(filter).into()
            }
            5 => Formula::Condition(self.quantified()).into(),
            _ if self.scope.is_lumped => Formula::Condition(self.quantified()).into(),
            _ => {
                let values = self.any_quantity();
                Question { listed: Some(self.domain()), ..self.perhaps_compared(values).into() }
            }
        }
    }

    fn perhaps_compared(&mut self, quantity: Quantity) -> Formula {
        if !self.choices.one_in(5) {
            return Formula::Quantity(quantity);
        }
        Formula::Condition(Condition::Compare(quantity, self.inequality(), Quantity::Number(number("0.4"))))
    }

    fn inequality(&mut self) -> Comparison {
        use Comparison::*;
        self.choices.pick(&[Greater, Less, GreaterOrEqual, LessOrEqual])
    }

    fn operator(&mut self) -> Quantity {
        let kind = Kinds::ALL.single().pick(self.choices);
        self.measure(kind).into()
    }

    fn arithmetic(&mut self) -> Quantity {
        use Arithmetic::*;
        let left = match self.choices.below(8) {
            0..=5 => self.operator(),
            6 => Quantity::Negative(Box::new(self.operator())),
            _ => self.arithmetic_with_a_number(),
        };
        let right = if self.choices.one_in(4) { self.arithmetic_with_a_number() } else { self.operator() };
        Quantity::Arithmetic(Box::new(left), self.choices.pick(&[Add, Subtract, Multiply, Divide]), Box::new(right))
    }

    fn arithmetic_with_a_number(&mut self) -> Quantity {
        use Arithmetic::*;
        let literal = Quantity::Number(number(self.choices.pick(&["1", "2", "1/3", "0.1"])));
        let operation = self.choices.pick(&[Subtract, Multiply, Divide]);
        Quantity::Arithmetic(Box::new(literal), operation, Box::new(self.operator()))
    }

    fn any_quantity(&mut self) -> Quantity {
        match self.choices.below(6) {
            0..=3 => self.operator(),
            4 => self.arithmetic(),
            _ => Quantity::Measure(Box::new(self.host(1))),
        }
    }

    /// An operator with a threshold, or two that are compared.
    fn comparison(&mut self) -> Condition {
        if self.choices.one_in(5) {
            return Condition::Compare(self.operator(), self.inequality(), self.operator());
        }
        let kind = Kinds::ALL.single().pick(self.choices);
        let measure = self.measure(kind);
        let Threshold { comparison, bound } = thresholds::dividing(self.choices, &measure);
        Condition::Compare(measure.into(), comparison, Quantity::Number(bound))
    }

    /// A comparison, perhaps negated, that is connected to another condition.
    fn connected(&mut self, other: fn(&mut Self) -> Condition) -> Condition {
        let mut left = self.comparison();
        if self.choices.one_in(3) {
            left = Condition::Not(Box::new(left));
        }
        let connective = self.choices.pick(&[Connective::And, Connective::Or, Connective::Iff]);
        Condition::Connect(Box::new(left), connective, Box::new(other(self)))
    }

    /// A condition with an operator, which is decided in each state.
    fn per_state(&mut self) -> Condition {
        match self.choices.below(10) {
            0..=6 => self.comparison(),
            7 => self.connected(Self::comparison),
            8 => self.connected(Self::domain),
            _ => {
                let extreme = self.choices.pick(&[Extreme::Greatest, Extreme::Least]);
                Condition::Attains(extreme, self.operator(), Box::new(self.domain()))
            }
        }
    }

    /// An operator with others nested this deep in one of its state formulas.
    fn host(&mut self, depth: usize) -> Operator {
        let kind = self.choices.pick(&HOSTS);
        let mut host = self.measure(kind).map(|states| Condition::States(states.clone()));
        let guest = match depth {
            1 => self.per_state(),
            _ => {
                let inner = Quantity::Measure(Box::new(self.host(depth - 1)));
                Condition::Compare(inner, self.inequality(), Quantity::Number(number("0.4")))
            }
        };
        let mut places = operands(&mut host);
        if !places.is_empty() {
            let from_the_end = self.choices.below(places.len());
            *places.swap_remove(places.len() - 1 - from_the_end) = guest;
        }
        host
    }

    /// Some states, and at least one.
    fn domain(&mut self) -> Condition {
        let states = self.sketch.states();
        let (is_all, member) = (self.choices.one_in(2), self.choices.below(states));
        Condition::States(set(states, |state| is_all || state == member || self.choices.one_in(2)))
    }

    fn one_state(&mut self) -> Condition {
        let member = self.choices.below(self.sketch.states());
        Condition::States(set(self.sketch.states(), |state| state == member))
    }

    /// Only the extremes are the same for a model and for its copies.
    fn aggregate(&mut self) -> Quantity {
        use Aggregate::*;
        if !self.scope.is_lumped && self.choices.one_in(5) {
            return Quantity::Count(Box::new(self.per_state()));
        }
        let all = [Min, Max, Sum, Average, First, Only];
        let aggregate = self.choices.pick(if self.scope.is_lumped { &all[..2] } else { &all });
        let states = match aggregate {
            Only => self.one_state(),
            _ if self.choices.one_in(5) => self.per_state(),
            _ => self.domain(),
        };
        Quantity::Filter(aggregate, Box::new(self.any_quantity()), Box::new(states))
    }

    fn quantified(&mut self) -> Condition {
        use Quantifier::*;
        let all = [ForAll, Exists, First, Only];
        let quantifier = self.choices.pick(if self.scope.is_lumped { &all[..2] } else { &all });
        let states = if quantifier == Only { self.one_state() } else { self.domain() };
        Condition::Filter(quantifier, Box::new(self.per_state()), Box::new(states))
    }
}
