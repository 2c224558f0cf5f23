//! Operators that differ only in their last time, answered by one evolution.
//!
//! While that time stays above all others of the formula, it changes nothing but the duration of the last stage.

use qctmc_spec::property::{Accrual, Measure, Path};
use qctmc_spec::{Failure, Interval, Number};

use super::timed::{self, Span};
use super::{Question, probability};
use crate::checker::Options;
use crate::checker::chain::Chain;
use crate::checker::estimate::Estimate;
use crate::checker::reduction::Time;

/// The error of `C<=t` is relative to the longest time of its run. So one run serves this ratio of times at most.
const WIDEST_RATIO: f64 = 1024.0;

/// Operators that are equal but for their last time.
struct Family {
    /// That of the longest time.
    measure: Measure,
    /// The start of the last stage.
    since: Time,
    /// Each member's index and last time.
    members: Vec<(usize, Time)>,
}

/// The value of each operator that shares its work with another. The rest are left to be answered one by one, as are
/// those whose shared run fails: a shorter time may succeed.
pub fn shared(chain: &Chain, measures: Vec<Option<Measure>>, options: &Options) -> Vec<Option<Estimate>> {
    let mut estimates = vec![None; measures.len()];
    for family in families(measures).iter().filter(|family| family.members.len() > 1) {
        let Ok(question) = Question::of(chain, &family.measure) else { continue };
        let times: Vec<f64> = family.members.iter().map(|member| member.1.since(&family.since)).collect();
        let values = values(chain, &question, &times, options).unwrap_or_default();
        for (member, value) in family.members.iter().rev().zip(values.into_iter().rev()) {
            estimates[member.0] = value.useful(question.weakness()).ok();
        }
    }
    estimates
}

/// For the last of these ascending durations of the last stage: all of them, some, or none.
fn values(chain: &Chain, question: &Question, times: &[f64], options: &Options) -> Result<Vec<Estimate>, Failure> {
    match *question {
        Question::Probability(path) => probability::at_times(chain, path, times, options),
        Question::Timed(earning, Span::At, _) => timed::at_times(chain, earning, Span::At, times, options),
        Question::Timed(earning, Span::UpTo, _) => {
            let (mut values, mut left) = (Vec::new(), times);
            while let Some(longest) = left.last() {
                let served;
                (left, served) = left.split_at(left.partition_point(|&time| time < longest / WIDEST_RATIO));
                values.splice(..0, timed::at_times(chain, earning, Span::UpTo, served, options)?);
            }
            Ok(values)
        }
        _ => Ok(Vec::new()),
    }
}

/// The members of each are in the order of their times.
fn families(measures: Vec<Option<Measure>>) -> Vec<Family> {
    let mut families: Vec<Family> = Vec::new();
    for (index, mut measure) in measures.into_iter().enumerate().filter_map(|(index, measure)| Some((index, measure?)))
    {
        let Some((last, since)) = last_stage(&mut measure) else { continue };
        let time = Time::of(&last);
        let is_like = |family: &&mut Family| family.since == since && with_last_time(&family.measure, &last) == measure;
        match families.iter_mut().find(is_like) {
            Some(family) => {
                let place = family.members.partition_point(|member| member.1 <= time);
                if place == family.members.len() {
                    family.measure = measure;
                }
                family.members.insert(place, (index, time));
            }
            None => families.push(Family { measure, since, members: vec![(index, time)] }),
        }
    }
    families
}

/// The greatest time of an operator, and the one before it, which is 0 if there is no other.
fn last_stage(measure: &mut Measure) -> Option<(Number, Time)> {
    let times = times_of(measure);
    let last = Number::clone(times.iter().max_by_key(|time| Time::of(time))?);
    let earlier = times.iter().map(|time| Time::of(time)).chain([Time::zero()]);
    let since = earlier.filter(|time| *time < Time::of(&last)).max()?;
    Time::of(&last).since(&since).is_normal().then_some((last, since))
}

fn with_last_time(measure: &Measure, time: &Number) -> Measure {
    let mut changed = measure.clone();
    let times = times_of(&mut changed);
    let last = times.iter().map(|time| Time::of(time)).max();
    times.into_iter().filter(|old| Some(Time::of(old)) == last).for_each(|old| *old = time.clone());
    changed
}

/// All times of an operator that has a time bound; otherwise none.
fn times_of(measure: &mut Measure) -> Vec<&mut Number> {
    let intervals: Vec<&mut Interval> = match measure {
        Measure::Reward(_, Accrual::At(time) | Accrual::UpTo(time)) => return vec![time],
        Measure::Probability(Path::Until { phases, .. }) => {
            phases.iter_mut().map(|phase| &mut phase.interval).collect()
        }
        Measure::Probability(
            Path::Globally { interval, .. }
            | Path::Next { interval, .. }
            | Path::WeakUntil { interval, .. }
            | Path::Release { interval, .. },
        ) => vec![interval],
        _ => Vec::new(),
    };
    let ends = intervals.into_iter().map(|Interval { lower, upper, .. }| Some([lower, upper.as_mut()?]));
    ends.collect::<Option<Vec<_>>>().into_iter().flatten().flatten().collect()
}
