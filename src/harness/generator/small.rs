//! Small cases, which stand alone and are the cores of large ones.

use std::ops::RangeInclusive;

use qctmc_spec::property::{Formula, Measure};

use super::Kind;
use super::choices::Choices;
use super::kinds::Kinds;
use super::large::Size;
use super::paths::Writer;
use super::sketch::Sketch;
use super::{models, rewards, thresholds};
use crate::harness::plan::CasePlan;
use crate::harness::question::Question;

/// What a case may hold.
#[derive(Clone)]
pub(super) struct Scope {
    pub dimensions: RangeInclusive<usize>,
    pub most_states: usize,
    pub most_steps: usize,
    pub kinds: Kinds,
    /// Whether each state will be split into copies, which no question may tell apart or count.
    pub is_lumped: bool,
}

impl Scope {
    pub fn within(limits: Size, kinds: Kinds) -> Scope {
        let Size { dimension, states, steps } = limits;
        Scope { dimensions: 1..=dimension, most_states: states, most_steps: steps, kinds, is_lumped: false }
    }
}

pub(super) struct SmallCase {
    pub plan: CasePlan,
    /// The power of ten of the slowest rates. Dynamics that is added at this speed makes no query stiffer.
    pub slowest_speed: i32,
}

pub(super) fn case(choices: &mut Choices, scope: Scope) -> SmallCase {
    let sketch = models::small(choices, &scope);
    let slowest_speed = sketch.speeds.iter().copied().min().unwrap_or(0);
    SmallCase { plan: with_questions(choices, sketch, &scope), slowest_speed }
}

/// The model gets the rewards that the questions name.
pub(super) fn with_questions(choices: &mut Choices, mut sketch: Sketch, scope: &Scope) -> CasePlan {
    let count = choices.pick(&[2, 2, 3]);
    let mut questions: Vec<Question> = (0..count).map(|_| question(Writer::new(choices, &sketch, scope))).collect();
    questions.extend(thresholds::near_known_value(choices, &sketch, scope));
    let operators: Vec<_> = questions.iter().flat_map(Question::operators).collect();
    for name in [rewards::LASTING, rewards::PASSING] {
        if operators.iter().any(|operator| matches!(operator, Measure::Reward(asked, _) if asked == name)) {
            rewards::add(choices, &mut sketch, name, scope.kinds.has_jump_rewards);
        }
    }
    CasePlan { model: sketch.model, questions }
}

fn question(mut writer: Writer) -> Question {
    let kinds = writer.scope.kinds;
    let kinds = if writer.sketch.model.dimension == 1 { kinds } else { kinds.without(Kind::Nested) };
    match kinds.pick(writer.choices) {
        Kind::Combined => writer.combined(),
        Kind::Nested => writer.nested(),
        kind => {
            let measure = writer.measure(kind);
            let threshold = writer.choices.one_in(8).then(|| thresholds::arbitrary(writer.choices, &measure));
            Formula::of(measure, threshold).into()
        }
    }
}
