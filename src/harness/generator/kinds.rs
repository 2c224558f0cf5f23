//! The kinds of question that the generator draws.

use super::choices::Choices;
use crate::harness::question::Question;
use crate::kind::Kind;

impl Kind {
    pub(in crate::harness) fn of(question: &Question) -> Kind {
        match question.formula.measure() {
            _ if question.is_per_state() => Kind::Nested,
            Some(measure) => Kind::of_operator(&measure),
            None => Kind::Combined,
        }
    }
}

/// Each kind, and how often it is drawn.
const KINDS: [(Kind, usize); 11] = [
    (Kind::Instant, 2),
    (Kind::LongRun, 4),
    (Kind::Cumulative, 2),
    (Kind::Total, 2),
    (Kind::ReachReward, 2),
    (Kind::MeanTime, 2),
    (Kind::Next, 2),
    (Kind::WeakUntil, 2),
    (Kind::Combined, 2),
    (Kind::Nested, 8),
    (Kind::Path, 3),
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Kinds {
    /// A bit for each kind.
    members: u16,
    pub has_jump_rewards: bool,
}

impl Kinds {
    pub const ALL: Kinds = Kinds { members: (1 << KINDS.len()) - 1, has_jump_rewards: true };
    pub const PATHS: Kinds = Kinds { members: 1 << Kind::Path as u16, has_jump_rewards: false };

    pub fn tagged(tags: &[impl AsRef<str>]) -> Kinds {
        let has = |wanted: &str| tags.iter().any(|tag| tag.as_ref() == wanted);
        let members = KINDS.iter().filter(|(kind, _)| has(kind.tag())).map(|&(kind, _)| 1 << kind as u16).sum();
        let kinds = Kinds { members, has_jump_rewards: has("jump-reward") };
        if members == 0 || kinds.is_paths() { Kinds::PATHS } else { kinds }
    }

    pub fn contains(self, kind: Kind) -> bool {
        self.members & 1 << kind as u16 != 0
    }

    pub fn without(self, kind: Kind) -> Kinds {
        Kinds { members: self.members & !(1 << kind as u16), ..self }
    }

    pub fn is_paths(self) -> bool {
        self.members == Kinds::PATHS.members
    }

    /// The kinds that are one operator.
    pub fn single(self) -> Kinds {
        self.without(Kind::Combined).without(Kind::Nested)
    }

    /// The kinds for one case. Paths and the other kinds go wrong on different models, so a case has one or the other.
    pub fn for_a_case(self, choices: &mut Choices) -> Kinds {
        if self.is_paths() || !self.contains(Kind::Path) {
            return self;
        }
        if choices.one_in(2) { self.without(Kind::Path) } else { Kinds::PATHS }
    }

    /// A path, if there is no kind at all.
    pub fn pick(self, choices: &mut Choices) -> Kind {
        let allowed = KINDS.iter().filter(|(kind, _)| self.contains(*kind));
        let lots: Vec<Kind> = allowed.flat_map(|&(kind, weight)| std::iter::repeat_n(kind, weight)).collect();
        if lots.is_empty() { Kind::Path } else { choices.pick(&lots) }
    }
}
