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
mod conditioning;
mod density;
mod engines;
mod invariance;
mod kronecker;
mod measure;
mod physics;
mod tolerances;
mod trial;
mod violation;

use std::collections::BTreeMap;
use std::panic::{AssertUnwindSafe, catch_unwind};

use num_rational::BigRational;
use qctmc_spec::Number;
use qctmc_spec::draft::CaseDraft;

pub use engines::Engine;
pub use violation::Violation;

use super::formula::number;
use crate::simulator::timeline::rational;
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
    judge: fn(&Trial, Engine) -> Judged,
}

const BOTH: &[Engine] = &[Engine::Oracle, Engine::Checker];
const ORACLE: &[Engine] = &[Engine::Oracle];
const CHECKER: &[Engine] = &[Engine::Checker];

impl Property {
    /// The properties that need only one answer of each engine to each query.
    pub const BASIC: &[Property] = &[
        Property { name: "probability", engines: CHECKER, judge: agreement::probability },
        Property { name: "limit", engines: CHECKER, judge: agreement::limit },
        Property { name: "sharpness", engines: BOTH, judge: agreement::sharpness },
        Property { name: "known-verdict", engines: BOTH, judge: agreement::known_verdict },
        Property { name: "unit-range", engines: BOTH, judge: physics::unit_range },
    ];

    /// The properties that ask further questions.
    pub const FURTHER: &[Property] = &[
        Property { name: "final-state", engines: CHECKER, judge: agreement::final_state },
        Property { name: "close-threshold", engines: BOTH, judge: agreement::close_threshold },
        Property { name: "every-route", engines: BOTH, judge: agreement::every_route },
        Property { name: "published", engines: CHECKER, judge: agreement::published },
        Property { name: "jordan", engines: ORACLE, judge: agreement::jordan },
        Property { name: "simulator", engines: ORACLE, judge: agreement::simulator },
        Property { name: "positive-state", engines: BOTH, judge: physics::positive_state },
        Property { name: "trace-kept", engines: BOTH, judge: physics::trace_kept },
        Property { name: "trace-never-rises", engines: BOTH, judge: physics::trace_never_rises },
        Property { name: "completely-positive", engines: BOTH, judge: physics::completely_positive },
        Property { name: "renaming", engines: BOTH, judge: invariance::renaming },
        Property { name: "change-of-basis", engines: BOTH, judge: invariance::change_of_basis },
        Property { name: "mixing-jumps", engines: BOTH, judge: invariance::mixing_jumps },
        Property { name: "energy-shift", engines: BOTH, judge: invariance::energy_shift },
        Property { name: "time-scaling", engines: BOTH, judge: invariance::time_scaling },
        Property { name: "round-trip", engines: CHECKER, judge: invariance::round_trip },
        Property { name: "linear-in-start", engines: BOTH, judge: measure::linear_in_start },
        Property { name: "monotone", engines: BOTH, judge: measure::monotone },
        Property { name: "additive", engines: BOTH, judge: measure::additive },
        Property { name: "block-generator", engines: BOTH, judge: kronecker::block_generator },
        Property { name: "forward-meets-backward", engines: BOTH, judge: adjoint::forward_meets_backward },
        Property { name: "bounds-agree", engines: BOTH, judge: adjoint::bounds_agree },
    ];

    /// Every property.
    pub fn all() -> impl Iterator<Item = Property> {
        Property::BASIC.iter().chain(Property::FURTHER).copied()
    }

    fn violation(self, engine: Engine, message: String, draft: &CaseDraft) -> Box<Violation> {
        Box::new(Violation { property: self, engine, message, draft: draft.clone() })
    }

    fn examine_draft(self, draft: &CaseDraft, engine: Engine) -> Result<usize, Box<Violation>> {
        let trial = Trial::new(draft.clone()).map_err(|message| self.violation(engine, message, draft))?;
        self.examine_trial(&trial, engine)
    }

    fn examine_trial(self, trial: &Trial, engine: Engine) -> Result<usize, Box<Violation>> {
        let judged = catch_unwind(AssertUnwindSafe(|| (self.judge)(trial, engine))).unwrap_or_else(|panic| {
            let text = panic.downcast_ref::<String>().map(String::as_str).or(panic.downcast_ref::<&str>().copied());
            Err(format!("a panic: {}", text.unwrap_or("no message")))
        });
        judged.map_err(|message| self.violation(engine, message, &trial.draft))
    }
}

/// Tests properties on a valid case. A panic in an engine is a violation too.
pub fn examine(draft: &CaseDraft, properties: impl IntoIterator<Item = Property>) -> Result<Tally, Box<Violation>> {
    let trial = Trial::new(draft.clone());
    let mut tally = Tally::new();
    for property in properties {
        for &engine in property.engines {
            let trial = trial.as_ref().map_err(|message| property.violation(engine, message.clone(), draft))?;
            tally.insert((property.name, engine), property.examine_trial(trial, engine)?);
        }
    }
    Ok(tally)
}

/// A time multiplied by a fraction.
fn scaled(time: &Number, numerator: usize, denominator: usize) -> Number {
    number(&(rational(time) * BigRational::new(numerator.into(), denominator.into())).to_string())
}
