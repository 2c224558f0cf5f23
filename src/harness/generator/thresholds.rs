//! Thresholds, among them some at and beside a value that is known without any engine.

use qctmc_oracle::rug::ops::Pow;
use qctmc_oracle::rug::{Float, Integer, Rational};
use qctmc_spec::property::{Formula, Measure, Path};
use qctmc_spec::{Comparison, Threshold};

use super::Kind;
use super::choices::Choices;
use super::sketch::{Amount, Sketch};
use super::small::Scope;
use crate::harness::expression::number;
use crate::harness::question::Question;
use crate::harness::tree::{closed, eventually, from_time, globally, set};

/// Each comparison, with its verdict for a value below, at and above the bound.
const COMPARISONS: [(Comparison, [bool; 3]); 5] = [
    (Comparison::Equal, [false, true, false]),
    (Comparison::GreaterOrEqual, [false, true, true]),
    (Comparison::Greater, [false, false, true]),
    (Comparison::LessOrEqual, [true, true, false]),
    (Comparison::Less, [true, false, false]),
];

/// Often one that the value may well equal.
pub(super) fn arbitrary(choices: &mut Choices, measure: &Measure) -> Threshold {
    let bounds: &[&str] = match measure {
        Measure::Reward(..) => &["1/2", "0", "1", "-1/2", "3"],
        Measure::TimeUntil(_) => &["1/2", "0", "1", "2", "10"],
        _ => &["1/2", "0", "1", "0.1", "0.9"],
    };
    Threshold { comparison: choices.pick(&COMPARISONS).0, bound: number(choices.pick(bounds)) }
}

/// Mostly one that some states meet and others do not, and that none equals.
pub(super) fn dividing(choices: &mut Choices, measure: &Measure) -> Threshold {
    if choices.one_in(6) {
        return arbitrary(choices, measure);
    }
    let is_probability = matches!(measure, Measure::Probability(_) | Measure::Share(_));
    let bounds = if is_probability { ["0.47", "0.13", "0.81"] } else { ["0.47", "1.13", "2.81"] };
    Threshold { comparison: choices.pick(&COMPARISONS[1..]).0, bound: number(choices.pick(&bounds)) }
}

pub(super) fn near_known_value(choices: &mut Choices, sketch: &Sketch, scope: &Scope) -> Option<Question> {
    if !choices.one_in(2) {
        return None;
    }
    let Known { measure, value, is_exact } = if scope.kinds.is_paths() {
        known_path(choices, sketch, scope)
    } else {
        known_measure(choices, sketch, scope)
    }?;
    let (bound, text) = if is_exact && !choices.one_in(2) {
        (value.clone(), value.to_string())
    } else {
        let digits = choices.pick(&[17, 3, 10, 15, 16, 19, 25, 40]);
        let scale = Integer::from(10).pow(digits);
        let nearest = Rational::from(&value * &scale).round().into_numer_denom().0;
        let beside = if nearest == 0 || (nearest != scale && choices.one_in(2)) { nearest + 1 } else { nearest - 1 };
        (Rational::from((&beside, &scale)), format!("{beside}e-{digits}"))
    };
    let (comparison, verdicts) = choices.pick(&COMPARISONS);
    let verdict = Some(verdicts[(value.cmp(&bound) as isize + 1) as usize]);
    Some(Question { verdict, ..Formula::of(measure, Some(Threshold { comparison, bound: number(&text) })).into() })
}

struct Known {
    measure: Measure,
    value: Rational,
    /// If not, the value is right to far more digits than any bound beside it has.
    is_exact: bool,
}

impl Known {
    fn exact(measure: Measure, value: Rational) -> Option<Known> {
        Some(Known { measure, value, is_exact: true })
    }
}

/// The steps from the first state, and their total rate, if that is positive and no rate depends on the quantum state.
fn race(sketch: &Sketch) -> Option<(Vec<(usize, Rational)>, Rational)> {
    let exits = sketch.steps.iter().filter(|step| step.from == 0);
    let exits: Vec<_> = exits.map(|step| Some((step.to, step.constant_rate?.value()))).collect::<Option<_>>()?;
    let total: Rational = exits.iter().map(|(_, rate)| rate).sum();
    (total != 0).then_some((exits, total))
}

fn known_path(choices: &mut Choices, sketch: &Sketch, scope: &Scope) -> Option<Known> {
    let (first, weight) = (set(sketch.states(), |state| state == 0), &sketch.starts[0].1);
    let time = Amount::new(choices.pick(&[(1, 1), (1, 3), (2, 1)]), -sketch.speeds[0]);
    if sketch.is_balanced {
        return Known::exact(eventually(sketch.states(), closed(time.number(), time.number()), first), weight.clone());
    }
    let (exits, total) = race(sketch)?;
    let decay = time.value() * &total;
    if choices.one_in(2) && decay < 50 {
        let survival = Float::with_val(256, -decay).exp().to_rational()?;
        let measure = globally(closed(number("0"), time.number()), first);
        Some(Known { measure, value: survival * weight, is_exact: false })
    } else if scope.is_lumped {
        None
    } else {
        let winner = choices.pick(&exits).0;
        let share: Rational = exits.iter().filter(|(to, _)| *to == winner).map(|(_, rate)| rate).sum();
        let cylinder = Path::Cylinder { states: vec![0, winner], sojourns: vec![from_time(number("0"))] };
        Known::exact(Measure::Probability(cylinder), share / total * weight)
    }
}

fn known_measure(choices: &mut Choices, sketch: &Sketch, scope: &Scope) -> Option<Known> {
    let (states, weight) = (sketch.states(), sketch.starts[0].1.clone());
    let (_, total) = race(sketch)?;
    if sketch.is_balanced && scope.kinds.contains(Kind::LongRun) && !choices.one_in(3) {
        Known::exact(Measure::Share(set(states, |state| state == 0)), weight)
    } else if scope.kinds.contains(Kind::MeanTime) {
        Known::exact(Measure::TimeUntil(set(states, |state| state != 0)), weight / total)
    } else {
        None
    }
}
