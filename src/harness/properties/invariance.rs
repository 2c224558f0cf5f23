//! Changes to a case that change no value.

use qctmc_spec::build::{Expression, JumpPlan, ModelPlan};
use qctmc_spec::property::{Accrual, Aggregate, Condition, Measure, Quantifier, Quantity};
use qctmc_spec::{Case, Method, Number};

use super::bracket::Bracket;
use super::engines::Engine;
use super::trial::Trial;
use super::{Judged, scaled};
use crate::harness::expression::{column, conjugated, constant, pure, unit};
use crate::harness::plan::{CasePlan, matrices, observables};
use crate::harness::question::Question;
use crate::harness::tree::{Operator, Part, times};
use crate::simulator::timeline::rational;

fn unchanged(trial: &Trial, engine: Engine, model: ModelPlan) -> Judged {
    follows(trial, &Trial::of(model, trial.questions())?, engine, |_, value| Some(value.clone()))
}

/// `expected` gives the value of a question in the variant from that in the trial, if it can.
pub(super) fn follows(
    trial: &Trial,
    variant: &Trial,
    engine: Engine,
    expected: impl Fn(&Question, &Bracket) -> Option<Bracket>,
) -> Judged {
    let (questions, before, after) = (trial.questions(), trial.values(engine)?, variant.values(engine)?);
    trial.each_query(|query| {
        let (Some(before), Some(after)) = (before[query], after[query]) else { return Ok(false) };
        let Some(expected) = expected(&questions[query], before) else { return Ok(false) };
        require!(expected.overlaps(after), "the value {before} becomes {after}, not {expected}, in\n{}", variant.case);
        Ok(before.is_informative() && after.is_informative())
    })
}

/// New names, and the opposite order of states, jumps and rewards.
pub(super) fn renaming(trial: &Trial, engine: Engine) -> Judged {
    let mut plan = CasePlan::new(trial.model(), trial.questions());
    plan.keep_states(&(0..plan.model.states.len()).rev().collect::<Vec<_>>());
    plan.model.states.iter_mut().for_each(|name| *name = format!("état {name}"));
    plan.model.jumps.reverse();
    plan.model.rewards.reverse();
    let takes_the_first = |part: &Part<'_>| {
        matches!(
            part,
            Part::Quantity(Quantity::Filter(Aggregate::First, ..))
                | Part::Condition(Condition::Filter(Quantifier::First, ..))
        )
    };
    let variant = Trial::of(plan.model, plan.questions)?;
    follows(trial, &variant, engine, |question, value| (!question.has_part(takes_the_first)).then(|| value.clone()))
}

pub(super) fn change_of_basis(trial: &Trial, engine: Engine) -> Judged {
    let (mut model, d) = (trial.model(), trial.case.model.dimension);
    if d == 1 {
        return Ok(0);
    }
    let normal = column(d, |row| constant(["1", "2i", "-1", "1+i"][row % 4]));
    let reflection = Expression::identity(d) - pure(&normal) * 2;
    let basis = reflection * (Expression::identity(d) + constant("i - 1") * unit(d, 0, 0));
    matrices(&mut model).into_iter().for_each(|matrix| *matrix = conjugated(matrix, &basis));
    unchanged(trial, engine, model)
}

/// A unitary mixture of two parallel jumps that earn alike. Where there are none, the second is a zero jump.
pub(super) fn mixing_jumps(trial: &Trial, engine: Engine) -> Judged {
    let mut model = trial.model();
    let jumps = &mut model.jumps;
    let key = |jump: &JumpPlan| {
        let earned: Vec<_> = jump.rewards.iter().map(|(name, amount)| (name.clone(), amount.address())).collect();
        (jump.from, jump.to, earned)
    };
    let pair =
        (0..jumps.len()).flat_map(|b| (0..b).map(move |a| (a, b))).find(|&(a, b)| key(&jumps[a]) == key(&jumps[b]));
    let (first, second) = match (pair, jumps.first()) {
        (Some(pair), _) => pair,
        (None, None) => return Ok(0),
        (None, Some(jump)) => {
            jumps.push(jump.clone().operator(1).rate(0));
            (0, jumps.len() - 1)
        }
    };
    let [a, b] = [first, second].map(|index| {
        let [rate, operator] =
            [&jumps[index].rate, &jumps[index].operator].map(|part| part.clone().unwrap_or(1.into()));
        rate.sqrt() * operator * Expression::identity(model.dimension)
    });
    for (index, [of_a, of_b]) in [(first, ["0.6", "0.8i"]), (second, ["0.8", "-0.6i"])] {
        (jumps[index].operator, jumps[index].rate) = (Some(constant(of_a) * &a + constant(of_b) * &b), None);
    }
    unchanged(trial, engine, model)
}

/// Another multiple of `I` is added to the Hamiltonian of each state.
pub(super) fn energy_shift(trial: &Trial, engine: Engine) -> Judged {
    let (mut model, time) = (trial.model(), Expression::from(trial.time()));
    let shifted = |state: usize| {
        let shift = Expression::fraction(3 * state + 2, &time) * Expression::identity(model.dimension);
        let own = model.hamiltonians.iter().find(|(owner, _)| *owner == state);
        (state, own.map_or(shift.clone(), |(_, matrix)| matrix + shift))
    };
    model.hamiltonians = (0..model.states.len()).map(shifted).collect();
    unchanged(trial, engine, model)
}

/// Rates, energies and the rewards of states grow as times shrink, so that each path earns what it did.
pub(super) fn time_scaling(trial: &Trial, engine: Engine) -> Judged {
    let (numerator, denominator, mut questions) = (3000, 7, trial.questions());
    let speed = Expression::fraction(numerator, denominator);
    let mut model = faster(trial.model(), &speed);
    observables(&mut model).for_each(|observable| *observable = &*observable * &speed);
    for question in &mut questions {
        question.edit_operators(|operator| {
            times(operator).into_iter().for_each(|time| *time = scaled(time, denominator, numerator));
        });
    }
    let factor = |operator: &Operator| match operator {
        Measure::Reward(_, Accrual::At(_) | Accrual::LongRun) => Some(Bracket::fraction(numerator, denominator)),
        Measure::TimeUntil(_) => Some(Bracket::fraction(denominator, numerator)),
        _ => None,
    };
    follows(trial, &Trial::of(model, questions)?, engine, |question, value| {
        match question.operators().iter().find_map(factor) {
            None => Some(value.clone()),
            Some(factor) => question.formula.measure().map(|_| value * &factor),
        }
    })
}

fn faster(mut model: ModelPlan, speed: &Expression) -> ModelPlan {
    model.hamiltonians.iter_mut().for_each(|(_, matrix)| *matrix = &*matrix * speed);
    model.jumps.iter_mut().for_each(|jump| jump.rate = Some(jump.rate.take().unwrap_or(1.into()) * speed));
    model
}

/// Like [`time_scaling`] by a factor that makes the times irrational, for operators that look at a bounded time.
pub(super) fn irrational_times(trial: &Trial, engine: Engine) -> Judged {
    let has_a_time = |question: &Question| question.method == Method::Definition && question.is_bounded();
    let is_integral =
        |question: &Question| matches!(question.formula.measure(), Some(Measure::Reward(_, Accrual::UpTo(_))));
    let (integrals, others): (Vec<_>, Vec<_>) =
        trial.single_operators().into_iter().filter(has_a_time).partition(is_integral);
    let speed = constant("1/sqrt(2)");
    let mut model = faster(trial.model(), &speed);
    let judged = unchanged_by_stretching(&trial.asking(others)?, engine, model.clone())?;
    observables(&mut model).for_each(|observable| *observable = &*observable * &speed);
    Ok(judged + unchanged_by_stretching(&trial.asking(integrals)?, engine, model)?)
}

fn unchanged_by_stretching(trial: &Trial, engine: Engine, slower: ModelPlan) -> Judged {
    let mut questions = trial.questions();
    for question in &mut questions {
        question.edit_operators(|operator| times(operator).into_iter().for_each(|time| *time = stretched(time)));
    }
    match Trial::of(slower, questions) {
        // Times that are very close are refused unless both are rational.
        Err(refusal) if refusal.contains("the order of the times") => Ok(0),
        variant => follows(trial, &variant?, engine, |_, value| Some(value.clone())),
    }
}

/// A time multiplied by √2. Only the reader makes irrational times.
fn stretched(time: &Number) -> Number {
    let query = format!("P=? [ F={}*sqrt(2) a ]", rational(time));
    let case =
        Case::parse("time.yaml", &format!("{{model: {{states: [a], initial: {{a: 1}}}}, queries: ['{query}']}}"));
    let mut measure = case.expect("a valid case").properties[0].formula.measure().expect("one operator");
    times(&mut measure)[0].clone()
}

/// A case, printed and parsed again, is the same question and prints the same.
pub(super) fn round_trip(trial: &Trial, engine: Engine) -> Judged {
    let text = trial.case.to_string();
    let reread = Case::parse("printed.yaml", &text).map_err(|error| format!("the printed case is refused: {error}"))?;
    require!(reread.to_string() == text, "printing again changes\n{text}");
    let question = |case: &Case| {
        let properties: Vec<_> =
            case.properties.iter().map(|each| (Question::from(each), each.expect.clone())).collect();
        let rewards: Vec<_> = case.model.rewards.iter().map(|reward| reward.name.clone()).collect();
        (case.model.dimension, case.model.states.clone(), rewards, properties)
    };
    require!(question(&trial.case) == question(&reread), "states, rewards or properties change in\n{text}");
    // The printer adds labels for the overlapping terms of a reward.
    let is_kept = |(label, states)| reread.model.labels.get(label) == Some(states);
    require!(trial.case.model.labels.iter().all(is_kept), "a label changes in\n{text}");
    follows(trial, &Trial::new(reread), engine, |_, value| Some(value.clone()))
}
