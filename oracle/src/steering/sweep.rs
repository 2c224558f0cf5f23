//! Finds the properties that can share an evolution, and repeats it for those that lack digits.

use qctmc_spec::{Failure, Property};
use rug::Rational;

use super::search::{AIMED_RAISES, HEADROOM_BITS, accuracy, bits_for};
use crate::proof::sweep::Timed;
use crate::proof::value::certain_digits;
use crate::{Answer, Options, Oracle, Route};

/// A value may be 0, so only so many runs may lose the last one in its error.
const BLIND_RUNS: u32 = 3;

/// A value that a shared run does not give its digits is answered by itself, as is any property without a like one.
pub(crate) fn answer_all(
    oracle: &Oracle<'_>,
    properties: &[Property],
    options: &Options,
) -> Vec<Result<Answer, Failure>> {
    let may_share = !options.state && !options.exact && options.route != Route::Entrywise;
    let mut groups: Vec<Vec<(usize, Timed)>> = Vec::new();
    for (index, property) in properties.iter().enumerate() {
        let is_valid = || oracle.check_question(property, options).is_ok();
        let Some(timed) = Timed::of(property).filter(|_| may_share && is_valid()) else { continue };
        match groups.iter_mut().find(|group| group[0].1.is_like(&timed)) {
            Some(group) => group.push((index, timed)),
            None => groups.push(vec![(index, timed)]),
        }
    }
    let mut answers: Vec<Option<Result<Answer, Failure>>> = vec![None; properties.len()];
    for mut group in groups {
        group.sort_by(|a, b| a.1.last.cmp(&b.1.last));
        match share(oracle, options, &group, &mut answers) {
            // A higher precision has shown the model to be invalid, so that no earlier run stands either.
            Err(failure) if matches!(failure, Failure::Invalid(_)) || failure.is_contradiction() => {
                group.iter().for_each(|(index, _)| answers[*index] = Some(Err(failure.clone())));
            }
            // The shorter times may be within a limit that the longest is past.
            _ => {}
        }
    }
    let complete = |(answer, property): (Option<_>, _)| answer.unwrap_or_else(|| oracle.answer(property, options));
    answers.into_iter().zip(properties).map(complete).collect()
}

/// For a group whose times ascend.
fn share(
    oracle: &Oracle<'_>,
    options: &Options,
    group: &[(usize, Timed)],
    answers: &mut [Option<Result<Answer, Failure>>],
) -> Result<(), Failure> {
    let wanted = bits_for(options.digits);
    let (mut open, mut bits): (Vec<&(usize, Timed)>, _) = (group.iter().collect(), wanted + HEADROOM_BITS);
    let (mut is_tilted, mut may_tilt) = (false, oracle.dynamics.model.dimension == 1);
    let mut blind_runs = 0;
    for _ in 0..AIMED_RAISES + BLIND_RUNS {
        let [_, .., (_, longest)] = open[..] else { break };
        let mut times: Vec<Rational> = open.iter().map(|(_, timed)| timed.last.clone()).collect();
        times.dedup();
        let values = match longest.values(oracle, options, &times, (bits, is_tilted))? {
            Some(values) => values,
            None if is_tilted => {
                (is_tilted, bits) = (false, 2 * bits);
                continue;
            }
            None => break,
        };
        let (mut missing, is_last_lost) = (0.0f64, values[times.len() - 1].0.contains_zero());
        open.retain(|(index, timed)| {
            let (ball, enclosure) = &values[times.partition_point(|time| *time < timed.last)];
            if ball.is_finite() && certain_digits(ball) >= options.digits {
                answers[*index] = Some(Ok(Answer::of_value(enclosure.clone())));
                return false;
            }
            missing = missing.max(if ball.contains_zero() { bits.into() } else { f64::from(wanted) - accuracy(ball) });
            true
        });
        blind_runs += u32::from(is_last_lost);
        if blind_runs == BLIND_RUNS {
            break;
        }
        if is_last_lost && std::mem::take(&mut may_tilt) {
            is_tilted = true;
        } else {
            bits += missing as u32 + HEADROOM_BITS;
        }
    }
    Ok(())
}
