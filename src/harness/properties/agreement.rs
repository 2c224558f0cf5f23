//! The judges agree with each other.

use qctmc_spec::build::Expression;
use qctmc_spec::property::{Condition, Formula, Measure, Path, Quantity};
use qctmc_spec::{Comparison, Interval, Method};

use super::bracket::Bracket;
use super::engines::{Attempt, Engine, Reading, Request, new_oracle, oracle_options};
use super::excuses::{Missing, Occasion, Speaker, denies_a_value};
use super::tolerances::*;
use super::trial::Trial;
use super::{Judged, scaled};
use crate::harness::expression::{evaluated, number};
use crate::harness::generator::Kind;
use crate::harness::question::Question;
use crate::simulator::{self, Simulator};

/// Whether two attempts were compared to some purpose.
pub(super) fn compare(found: &Attempt<Reading>, proven: &Attempt<Reading>) -> Result<bool, String> {
    require_same_existence(found, proven)?;
    let (Ok(found), Ok(proven)) = (found, proven) else { return Ok(false) };
    let (value, enclosure) = (&found.value, &proven.value);
    require!(value.overlaps(enclosure), "the value is {value}, and the oracle has {enclosure}");
    if let (Some(verdict), Some(proven)) = (found.verdict, proven.verdict) {
        require!(verdict == proven, "the verdict is {verdict}, and the oracle's is {proven}");
    }
    if let (Some(state), Some(proven)) = (&found.state, &proven.state) {
        state.require_overlap(proven)?;
    }
    let states = |reading: &Reading| reading.per_state.iter().map(|(state, _)| *state).collect::<Vec<_>>();
    require!(states(found) == states(proven), "it lists {:?}, and the oracle {:?}", states(found), states(proven));
    let mut is_judged = value.is_informative() && enclosure.is_informative();
    for ((state, found), (_, proven)) in found.per_state.iter().zip(&proven.per_state) {
        is_judged |= compare(found, proven).map_err(|message| format!("from state {state}: {message}"))?;
    }
    Ok(is_judged)
}

/// That a formula has no value is an answer, which can be wrong.
fn require_same_existence(found: &Attempt<Reading>, proven: &Attempt<Reading>) -> Result<(), String> {
    match (found, proven) {
        (Ok(found), Err(failure)) if found.is_definite() && denies_a_value(failure) => {
            Err(format!("the value is {}, and the oracle says: {failure}", found.value))
        }
        (Err(failure), Ok(proven)) if proven.is_definite() && denies_a_value(failure) => {
            Err(format!("the oracle has {}, and the answer is: {failure}", proven.value))
        }
        _ => Ok(()),
    }
}

pub(super) fn probability(trial: &Trial, engine: Engine) -> Judged {
    let (found, proven) = (trial.readings(engine, false)?, trial.readings(Engine::Oracle, false)?);
    trial.each_query(|query| compare(&found[query], &proven[query]))
}

/// Apart from `probability`, so that giving up on every unbounded query cannot go unnoticed.
pub(super) fn limit(trial: &Trial, engine: Engine) -> Judged {
    let (found, proven) = (trial.readings(engine, false)?, trial.readings(Engine::Oracle, false)?);
    let questions = trial.questions();
    trial.each_query(|query| Ok(!questions[query].is_bounded() && compare(&found[query], &proven[query])?))
}

/// Apart for each kind of question, for the same reason. A verdict counts too.
pub(super) fn of_kind(trial: &Trial, engine: Engine, kind: Kind) -> Judged {
    let (found, proven) = (trial.readings(engine, false)?, trial.readings(Engine::Oracle, false)?);
    let has_verdict = |attempt: &Attempt<Reading>| attempt.as_ref().is_ok_and(|reading| reading.verdict.is_some());
    trial.each_query(|query| {
        if Kind::of(&(&trial.case.properties[query]).into()) != kind {
            return Ok(false);
        }
        Ok(compare(&found[query], &proven[query])? || (has_verdict(&found[query]) && has_verdict(&proven[query])))
    })
}

/// And for infinite values.
pub(super) fn infinite(trial: &Trial, engine: Engine) -> Judged {
    let (found, proven) = (trial.values(engine)?, trial.values(Engine::Oracle)?);
    trial.each_query(|query| match (found[query], proven[query]) {
        (Some(value), Some(enclosure)) if value.is_infinite() || enclosure.is_infinite() => {
            require!(value.overlaps(enclosure), "the value is {value}, and the oracle has {enclosure}");
            Ok(value.is_infinite() && enclosure.is_infinite())
        }
        _ => Ok(false),
    })
}

/// And for formulas without a value.
pub(super) fn no_value(trial: &Trial, engine: Engine) -> Judged {
    let (found, proven) = (trial.readings(engine, false)?, trial.readings(Engine::Oracle, false)?);
    trial.each_query(|query| {
        require_same_existence(&found[query], &proven[query])?;
        Ok([&found[query], &proven[query]].iter().all(|attempt| attempt.as_ref().is_err_and(denies_a_value)))
    })
}

/// A large case has the values and verdicts of the small one that it was built from.
pub(super) fn construction(trial: &Trial, engine: Engine) -> Judged {
    let Some(core) = &trial.core else { return Ok(0) };
    let (found, proven) = (trial.readings(engine, false)?, core.readings(Engine::Oracle, false)?);
    trial.each_query(|query| compare(&found[query], &proven[query]))
}

/// A dense route is seldom chosen for a large model, and a series seldom for a long time.
pub(super) fn construction_on_every_route(trial: &Trial, engine: Engine) -> Judged {
    let (Some(core), Some(rates)) = (&trial.core, trial.rates()) else { return Ok(0) };
    let (proven, questions) = (core.readings(Engine::Oracle, false)?, trial.questions());
    trial.each_query(|query| {
        if !rates.suits_every_route(&questions[query]) {
            return Ok(false);
        }
        let mut judged_routes = 0;
        for (route, name) in engine.routes().iter().enumerate() {
            let request = Request { state: false, route: Some(route), ..Request::default() };
            let found = engine.read(&trial.case.model, &trial.case.properties[query..=query], request);
            let is_judged = found.and_then(|found| compare(&found[0], &proven[query]));
            judged_routes += usize::from(is_judged.map_err(|message| format!("route {name}: {message}"))?);
        }
        Ok(judged_routes > 1)
    })
}

pub(super) fn final_state(trial: &Trial, engine: Engine) -> Judged {
    let (found, proven) = (trial.readings(engine, true)?, trial.readings(Engine::Oracle, true)?);
    let stateless = trial.readings(Engine::Oracle, false)?;
    let has_state = |attempt: &Attempt<Reading>| {
        attempt.as_ref().is_ok_and(|reading| reading.state.as_ref().is_some_and(|state| state.width() < INFORMATIVE))
    };
    trial.each_query(|query| {
        compare(&proven[query], &stateless[query])?;
        Ok(compare(&found[query], &proven[query])? && has_state(&found[query]) && has_state(&proven[query]))
    })
}

/// The verdicts that the generator knows by construction.
pub(super) fn known_verdict(trial: &Trial, engine: Engine) -> Judged {
    let readings = trial.readings(engine, false)?;
    trial.each_query(|query| match (&readings[query], trial.case.properties[query].expect.verdict) {
        (Ok(Reading { verdict: Some(verdict), .. }), Some(expected)) => {
            require!(*verdict == expected, "the verdict is {verdict}");
            Ok(true)
        }
        _ => Ok(false),
    })
}

/// Bounds just outside the oracle's enclosure, down to where f64 cannot tell them from the probability.
pub(super) fn close_threshold(trial: &Trial, engine: Engine) -> Judged {
    let (enclosures, questions) = (trial.values(Engine::Oracle)?, trial.questions());
    let Some(query) = enclosures.iter().position(|enclosure| enclosure.is_some_and(Bracket::is_informative)) else {
        return Ok(0);
    };
    let (Some(enclosure), Some(quantity)) = (enclosures[query], questions[query].formula.quantity()) else {
        return Ok(0);
    };
    if questions[query].method != Method::Definition {
        return Ok(0);
    }
    let mut variant = Vec::new();
    for [lower, upper] in [8, 16, 18].map(|digits| enclosure.decimals(digits)) {
        for (comparison, bound, verdict) in
            [(Comparison::GreaterOrEqual, lower, true), (Comparison::Greater, upper, false)]
        {
            let condition = Condition::Compare(quantity.clone(), comparison, Quantity::Number(number(&bound)));
            variant.push(Question { verdict: Some(verdict), ..Formula::Condition(condition).into() });
        }
    }
    known_verdict(&trial.asking(variant)?, engine)
}

pub(super) fn every_route(trial: &Trial, engine: Engine) -> Judged {
    let (mut questions, rates) = (trial.questions(), trial.rates());
    questions.retain(|formula| rates.is_some_and(|rates| rates.suits_every_route(formula)));
    let plain = trial.asking(questions)?;
    let proven = plain.readings(Engine::Oracle, true)?;
    let judge_route = |(route, name): (usize, &String)| {
        let judge = |state| {
            let found = engine.read(
                &plain.case.model,
                &plain.case.properties,
                Request { state, route: Some(route), ..Request::default() },
            )?;
            plain.each_query(|query| compare(&found[query], &proven[query]))
        };
        judge(false).and_then(|_| judge(true)).map_err(|message| format!("route {name}: {message}"))
    };
    // A case counts as often as its least successful route, so that no route can give up unnoticed.
    let counts: Vec<usize> = engine.routes().iter().enumerate().map(judge_route).collect::<Result<_, _>>()?;
    Ok(counts.into_iter().min().unwrap_or(0))
}

/// The paper's own formula, on the case's untils with their intervals put in a row.
pub(super) fn published(trial: &Trial, engine: Engine) -> Judged {
    let time = trial.time();
    let in_a_row = |phase: usize| Interval {
        lower: scaled(&time, 3 * phase + 1, 4),
        lower_closed: false,
        upper: Some(scaled(&time, 3 * phase + 3 + phase % 2, 4)),
        upper_closed: true,
    };
    let until = trial.questions().iter().find_map(|question| match question.path()? {
        Path::Until { phases, target } => Some((phases, target)),
        _ => None,
    });
    let Some((mut phases, target)) = until else { return Ok(0) };
    phases.iter_mut().enumerate().for_each(|(index, phase)| phase.interval = in_a_row(index));
    let until = Question::from(Measure::Probability(Path::Until { phases, target }));
    let variant = [None, Some(3)].map(|steps| Question { method: Method::Published { steps }, ..until.clone() });
    final_state(&trial.asking(variant)?, engine)
}

/// The closed form is a second proof, and its text means the same number.
pub(super) fn jordan(trial: &Trial, _: Engine) -> Judged {
    let plain = trial.asking(trial.questions())?;
    let set_up = Occasion { speaker: Speaker::Oracle, model: &plain.case.model, query: None, is_forced: false };
    let Ok(oracle) = set_up.attempt(|budget| new_oracle(&plain.case.model, budget))? else { return Ok(0) };
    let usual = plain.values(Engine::Oracle)?;
    plain.each_query(|query| {
        let occasion = Occasion { query: Some(&plain.case.properties[query]), ..set_up };
        let answer = occasion.attempt(|budget| {
            let mut options = oracle_options(budget, Request::default());
            (options.exact, options.digits) = (true, JORDAN_DIGITS);
            oracle.answer(&plain.case.properties[query], &options)
        })?;
        let Ok(answer) = answer else { return Ok(false) };
        let Some(form) = occasion.part(Missing::ClosedForm, answer.closed_form)? else { return Ok(false) };
        let (taylor, jordan) = (Bracket::from(&answer.probability), Bracket::from(&form.enclosure));
        require!(taylor.overlaps(&jordan), "Taylor gives {taylor}, and Jordan {jordan} from {}", form.text);
        if let Some(usual) = usual[query] {
            require!(usual.overlaps(&jordan), "the usual answer is {usual}, and Jordan gives {jordan}");
        }
        if let Some(printed) = value_of(&form.text) {
            require!(printed.overlaps(&taylor), "{} is {printed}, and Taylor gives {taylor}", form.text);
        }
        Ok(taylor.is_informative() && jordan.is_informative())
    })
}

/// The real part of an expression, unless it has a sum over roots or f64 cannot hold it.
fn value_of(expression: &str) -> Option<Bracket> {
    let complex: Expression = expression.parse().ok()?;
    let value = evaluated(1, vec![(&complex + complex.clone().conj()) / 2])?.pop()?;
    Some(Bracket::around(value.matrix[0].re, value.error))
}

/// An end that the simulator marks as approximate claims nothing.
pub(super) fn simulator(trial: &Trial, engine: Engine) -> Judged {
    let values = trial.values(engine)?;
    let set_up = Occasion { speaker: Speaker::Simulator, model: &trial.case.model, query: None, is_forced: false };
    let Ok(simulator) = set_up.attempt(|budget| Simulator::new(&trial.case.model, &budget))? else { return Ok(0) };
    trial.each_query(|query| {
        let estimate = Occasion { query: Some(&trial.case.properties[query]), ..set_up }.attempt(|budget| {
            let (paths, level, max_jumps) = (SIMULATOR_PATHS, SIMULATOR_LEVEL, SIMULATOR_JUMPS);
            simulator
                .sample(&trial.case.properties[query], &simulator::Options { paths, seed: 0, level, max_jumps, budget })
        })?;
        let (Ok(estimate), Some(value)) = (estimate, values[query]) else { return Ok(false) };
        let lower = if estimate.is_lower_approximate { f64::NEG_INFINITY } else { estimate.lower };
        let upper = if estimate.is_upper_approximate { f64::INFINITY } else { estimate.upper };
        let sampled = Bracket::between(lower, upper);
        require!(sampled.overlaps(value), "the value is {value}, and sampling gives {estimate:?}");
        let reach = SIMULATOR_INFORMATIVE * value.magnitude().max(1.0);
        let is_near = |end: f64| (end - value.middle()).abs() < reach;
        let is_sharp =
            if estimate.is_approximate() { is_near(lower) || is_near(upper) } else { sampled.width() < reach };
        Ok((value.is_informative() && is_sharp) || sampled.is_infinite())
    })
}
