//! What must hold of both engines on every valid case. The property tests and the fuzzer both run this list.

/// Leaves the enclosing function with the formatted message as its error, unless the condition holds.
macro_rules! require {
    ($condition:expr, $($message:tt)+) => {
        let holds: bool = $condition;
        if !holds {
            return Err(format!($($message)+));
        }
    };
}

mod adjoint;
mod agreement;
mod bracket;
mod composer;
mod composition;
mod conditioning;
mod density;
mod earnings;
mod engines;
mod excuses;
mod invariance;
mod kronecker;
mod long_run;
mod measure;
mod occasions;
mod physics;
#[cfg(test)]
mod planted;
mod restating;
mod rewards;
mod sharpness;
mod tolerances;
mod trial;
mod variants;
mod violation;

use std::collections::BTreeMap;
use std::panic::{AssertUnwindSafe, catch_unwind};

use num_rational::BigRational;
use qctmc_spec::Number;

pub(crate) use conditioning::is_robust;
pub use engines::Engine;
pub use violation::{CORE_EXTENSION, Violation};

use super::Specimen;
use super::expression::number;
use super::generator::Kind;
use crate::simulator::timeline::rational;
use agreement::of_kind;
use trial::Trial;

/// How many judgements were sharp enough to have failed, or what is wrong.
type Judged = Result<usize, String>;

/// For each property and engine, how often it was really put to the test.
pub type Tally = BTreeMap<(&'static str, Engine), usize>;

/// One claim about the engines.
#[derive(Clone, Copy, Debug)]
pub struct Property {
    /// The name in reports.
    pub name: &'static str,
    engines: &'static [Engine],
    /// It is not tried on a model with more unknowns than this, where it would take too long.
    most_unknowns: usize,
    judge: fn(&Trial, Engine) -> Judged,
}

const ANY_SIZE: usize = usize::MAX;
/// For properties that ask the engines about several variants of a case.
const MEDIUM: usize = 1200;
/// For those whose work grows with the cube of the unknowns, or faster.
const SMALL: usize = 64;

const BOTH: &[Engine] = &[Engine::Oracle, Engine::Checker];
const ORACLE: &[Engine] = &[Engine::Oracle];
const CHECKER: &[Engine] = &[Engine::Checker];

impl Property {
    /// The properties that need only one answer of each engine to each query.
    pub const BASIC: &[Property] = &[
        Property::new("probability", CHECKER, ANY_SIZE, agreement::probability),
        Property::new("limit", CHECKER, ANY_SIZE, agreement::limit),
        Property::new("instant", CHECKER, ANY_SIZE, |trial, engine| of_kind(trial, engine, Kind::Instant)),
        Property::new("cumulative", CHECKER, ANY_SIZE, |trial, engine| of_kind(trial, engine, Kind::Cumulative)),
        Property::new("total", CHECKER, ANY_SIZE, |trial, engine| of_kind(trial, engine, Kind::Total)),
        Property::new("reach-reward", CHECKER, ANY_SIZE, |trial, engine| of_kind(trial, engine, Kind::ReachReward)),
        Property::new("mean-time", CHECKER, ANY_SIZE, |trial, engine| of_kind(trial, engine, Kind::MeanTime)),
        Property::new("long-run", CHECKER, ANY_SIZE, |trial, engine| of_kind(trial, engine, Kind::LongRun)),
        Property::new("next", CHECKER, ANY_SIZE, |trial, engine| of_kind(trial, engine, Kind::Next)),
        Property::new("weak-until", CHECKER, ANY_SIZE, |trial, engine| of_kind(trial, engine, Kind::WeakUntil)),
        Property::new("combined", CHECKER, ANY_SIZE, |trial, engine| of_kind(trial, engine, Kind::Combined)),
        Property::new("nested", CHECKER, ANY_SIZE, |trial, engine| of_kind(trial, engine, Kind::Nested)),
        Property::new("infinite", CHECKER, ANY_SIZE, agreement::infinite),
        Property::new("no-value", CHECKER, ANY_SIZE, agreement::no_value),
        Property::new("construction", BOTH, ANY_SIZE, agreement::construction),
        Property::new("sharpness", BOTH, ANY_SIZE, sharpness::sharpness),
        Property::new("known-verdict", BOTH, ANY_SIZE, agreement::known_verdict),
        Property::new("unit-range", BOTH, ANY_SIZE, physics::unit_range),
    ];

    /// The properties that ask further questions.
    pub const FURTHER: &[Property] = &[
        Property::new("final-state", CHECKER, ANY_SIZE, agreement::final_state),
        Property::new("close-threshold", BOTH, MEDIUM, agreement::close_threshold),
        Property::new("every-route", BOTH, MEDIUM, agreement::every_route),
        Property::new("construction-on-every-route", CHECKER, ANY_SIZE, agreement::construction_on_every_route),
        Property::new("published", CHECKER, MEDIUM, agreement::published),
        Property::new("jordan", ORACLE, SMALL, agreement::jordan),
        Property::new("simulator", ORACLE, MEDIUM, agreement::simulator),
        Property::new("positive-state", BOTH, ANY_SIZE, physics::positive_state),
        Property::new("trace-kept", BOTH, ANY_SIZE, physics::trace_kept),
        Property::new("trace-never-rises", BOTH, MEDIUM, physics::trace_never_rises),
        Property::new("completely-positive", BOTH, SMALL, physics::completely_positive),
        Property::new("renaming", BOTH, MEDIUM, invariance::renaming),
        Property::new("change-of-basis", BOTH, MEDIUM, invariance::change_of_basis),
        Property::new("mixing-jumps", BOTH, MEDIUM, invariance::mixing_jumps),
        Property::new("energy-shift", BOTH, MEDIUM, invariance::energy_shift),
        Property::new("time-scaling", BOTH, MEDIUM, invariance::time_scaling),
        Property::new("irrational-times", BOTH, SMALL, invariance::irrational_times),
        Property::new("round-trip", CHECKER, MEDIUM, invariance::round_trip),
        Property::new("linear-in-start", BOTH, MEDIUM, measure::linear_in_start),
        Property::new("monotone", BOTH, MEDIUM, measure::monotone),
        Property::new("additive", BOTH, MEDIUM, measure::additive),
        Property::new("block-generator", BOTH, SMALL, kronecker::block_generator),
        Property::new("forward-meets-backward", BOTH, MEDIUM, adjoint::forward_meets_backward),
        Property::new("bounds-agree", BOTH, MEDIUM, adjoint::bounds_agree),
        Property::new("cumulative-integrates-instant", BOTH, MEDIUM, rewards::cumulative_integrates_instant),
        Property::new("jump-rewards-are-observables", BOTH, MEDIUM, rewards::jump_rewards_are_observables),
        Property::new("linear-in-reward", BOTH, MEDIUM, rewards::linear_in_reward),
        Property::new("expectation-in-state", BOTH, MEDIUM, rewards::expectation_in_state),
        Property::new("shares-sum-to-one", BOTH, MEDIUM, long_run::shares_sum_to_one),
        Property::new("stationary", BOTH, MEDIUM, long_run::stationary),
        Property::new("total-follows-long-run", BOTH, MEDIUM, long_run::total_follows_long_run),
        Property::new("probability-by-reward", BOTH, MEDIUM, restating::probability_by_reward),
        Property::new("time-by-reward", BOTH, MEDIUM, restating::time_by_reward),
        Property::new("reach-reward-by-total", BOTH, MEDIUM, restating::reach_reward_by_total),
        Property::new("weak-until-by-until", BOTH, MEDIUM, restating::weak_until_by_until),
        Property::new("next-by-until", BOTH, MEDIUM, restating::next_by_until),
        Property::new("composed", BOTH, SMALL, composition::composed),
        Property::new("listed-from-each-state", BOTH, SMALL, composition::listed_from_each_state),
        Property::new("many-times", BOTH, MEDIUM, variants::many_times),
        Property::new("rare-events", CHECKER, MEDIUM, variants::rare_events),
    ];

    /// Every property.
    pub fn all() -> impl Iterator<Item = Property> {
        Property::BASIC.iter().chain(Property::FURTHER).copied()
    }

    const fn new(
        name: &'static str,
        engines: &'static [Engine],
        most_unknowns: usize,
        judge: fn(&Trial, Engine) -> Judged,
    ) -> Property {
        Property { name, engines, most_unknowns, judge }
    }

    fn examine(self, trial: &Trial, engine: Engine) -> Judged {
        if conditioning::unknowns(&trial.case.model) > self.most_unknowns {
            return Ok(0);
        }
        catch_unwind(AssertUnwindSafe(|| (self.judge)(trial, engine))).unwrap_or_else(|panic| {
            let text = panic.downcast_ref::<String>().map(String::as_str).or(panic.downcast_ref::<&str>().copied());
            Err(format!("a panic: {}", text.unwrap_or("no message")))
        })
    }
}

/// Tests properties on a valid case. A panic in an engine is a violation too.
pub fn examine(specimen: &Specimen, properties: impl IntoIterator<Item = Property>) -> Result<Tally, Box<Violation>> {
    let trial = Trial::of_specimen(specimen);
    let mut tally = Tally::new();
    for property in properties {
        for &engine in property.engines {
            let violation = |message| Box::new(Violation { property, engine, message, specimen: specimen.clone() });
            tally.insert((property.name, engine), property.examine(&trial, engine).map_err(violation)?);
        }
    }
    Ok(tally)
}

/// A time multiplied by a fraction.
fn scaled(time: &Number, numerator: usize, denominator: usize) -> Number {
    number(&(rational(time) * BigRational::new(numerator.into(), denominator.into())).to_string())
}
