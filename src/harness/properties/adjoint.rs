//! `bounds` evolves an effect backward and `check` a state forward, and the two must meet.

use qctmc_oracle::rug::Float;
use qctmc_spec::Method;
use qctmc_spec::build::Expression;

use super::Judged;
use super::bracket::Bracket;
use super::engines::{Engine, Extreme, Request};
use super::measure::oblique_state;
use super::tolerances::{VECTOR_DIGITS, VECTOR_NORM, VECTOR_ROUNDING};
use super::trial::Trial;
use crate::harness::expression::{column, number, outer, unit};

/// Over the first classical state of the start.
fn bounds(trial: &Trial, engine: Engine, query: usize, route: Option<usize>) -> Result<Option<[Extreme; 2]>, String> {
    let (model, query) = (&trial.case.model, &trial.case.properties[query]);
    if query.method != Method::Definition {
        return Ok(None);
    }
    Ok(engine.bounds(model, query, model.initial[0].state, Request { route, ..Request::default() })?.ok())
}

pub(super) fn forward_meets_backward(trial: &Trial, engine: Engine) -> Judged {
    let plain = trial.asking(trial.single_operators())?;
    let (model, questions) = (&plain.case.model, plain.questions());
    plain.each_query(|query| {
        let Some([least, greatest]) = bounds(&plain, engine, query, None)? else { return Ok(false) };
        let forward = |start: Expression| -> Result<(Option<Bracket>, Trial), String> {
            let mut started = plain.model();
            started.initial = vec![(model.initial[0].state, start)];
            let started = Trial::of(started, [questions[query].clone()])?;
            Ok((started.values(engine)?[0].cloned(), started))
        };
        for start in [unit(model.dimension, 0, 0), oblique_state(model.dimension)] {
            let ((Some(value), started), least, greatest) = (forward(start)?, &least.value, &greatest.value) else {
                continue;
            };
            let is_between = least.may_be_at_most(&value) && value.may_be_at_most(greatest);
            require!(is_between, "{value} is outside {least} to {greatest} in\n{}", started.case);
        }
        let magnitude = least.value.magnitude().max(greatest.value.magnitude());
        for Extreme { value, vector } in [&least, &greatest] {
            let norm: f64 = vector.iter().map(|(re, im)| re.to_f64().powi(2) + im.to_f64().powi(2)).sum();
            require!((norm - 1.0).abs() <= VECTOR_NORM, "the vector for {value} has the squared norm {norm}");
            // Beside an infinite value, the rounding of a vector can make a finite one infinite.
            if magnitude.is_infinite() && !value.is_infinite() {
                continue;
            }
            let decimal = |part: &Float| number(&part.to_string_radix(10, Some(VECTOR_DIGITS)));
            let start =
                column(vector.len(), |row| Expression::complex(decimal(&vector[row].0), decimal(&vector[row].1)));
            let (Some(attained), started) = forward(outer(&start))? else { return Ok(false) };
            let rounding = if value.is_infinite() { 0.0 } else { VECTOR_ROUNDING * magnitude.max(1.0) };
            let allowed = value + &Bracket::around(0.0, rounding);
            require!(
                attained.overlaps(&allowed),
                "the bound is {value}, and its vector gives {attained} in\n{}",
                started.case
            );
        }
        Ok(model.dimension > 1 && (&greatest.value - &least.value).is_informative())
    })
}

/// On every route of the engine, or on its own choice where the query is stiff.
pub(super) fn bounds_agree(trial: &Trial, engine: Engine) -> Judged {
    let plain = trial.asking(trial.single_operators())?;
    let (questions, rates) = (plain.questions(), plain.rates());
    plain.each_query(|query| {
        let Some(proven) = bounds(&plain, Engine::Oracle, query, None)? else { return Ok(false) };
        let mut is_judged = false;
        let mut routes: Vec<_> = (0..).map(Some).zip(engine.routes()).collect();
        if !rates.is_some_and(|rates| rates.suits_every_route(&questions[query])) {
            routes = vec![(None, "of its own choice".into())];
        }
        for (route, name) in routes {
            for (found, proven) in bounds(&plain, engine, query, route)?.iter().flatten().zip(&proven) {
                let (found, proven) = (&found.value, &proven.value);
                require!(found.overlaps(proven), "route {name} gives the bound {found}, and the oracle {proven}");
                is_judged |= found.is_informative() && proven.is_informative();
            }
        }
        Ok(is_judged)
    })
}
