//! The kinds of question that a checker has opted into.

use std::collections::BTreeSet;

use qctmc_spec::Property;

use crate::kind::Kind;

/// The kinds of question that a checker gets, and their form.
///
/// The default is `paths` alone: a [`Request`](super::Request) for each until, `G` and cylinder.
///
/// ```
/// use qctmc::conformance::Capabilities;
///
/// assert_eq!(Capabilities::of("paths")?, Capabilities::default());
/// assert!(Capabilities::lindblad("instant,steady-state").is_ok());
/// assert!(Capabilities::lindblad("mean-time").is_err());
/// # Ok::<(), String>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Capabilities {
    kinds: BTreeSet<Kind>,
    pub(super) is_lindblad: bool,
    /// Whether the long run is asked only of systems with one steady state.
    pub(super) needs_unique_steady_state: bool,
}

const STEADY_STATE: &str = "steady-state";

impl Default for Capabilities {
    fn default() -> Self {
        Capabilities::of_kinds([Kind::Path])
    }
}

impl Capabilities {
    /// Every kind that the protocol carries.
    pub fn all() -> Capabilities {
        Capabilities::of_kinds(Kind::OPERATORS)
    }

    /// The kinds in a list with commas, as after `--ask`: `paths`, `instant`, `cumulative`, `total`, `reach-reward`,
    /// `mean-time`, `long-run`, `next`, `weak-until`, or `all`.
    ///
    /// All but `paths` arrive as a [`MeasureRequest`](super::MeasureRequest).
    pub fn of(list: &str) -> Result<Capabilities, String> {
        let mut kinds = Vec::new();
        for name in list.split(',').map(str::trim) {
            let named = Kind::OPERATORS.into_iter().filter(|kind| name == kind.tag() || name == "all");
            if named.clone().next().is_none() {
                return Err(format!("expected {} or all, found `{name}`", Kind::OPERATORS.map(Kind::tag).join(", ")));
            }
            kinds.extend(named);
        }
        Ok(Capabilities::of_kinds(kinds))
    }

    /// Those of a plain Lindblad solver, as after `--lindblad`: `instant`, `long-run`, or `steady-state`, which is the
    /// long run of only those systems that have one steady state.
    ///
    /// Each arrives as a [`LindbladRequest`](super::LindbladRequest).
    pub fn lindblad(list: &str) -> Result<Capabilities, String> {
        let names: Vec<&str> = list.split(',').map(str::trim).collect();
        let kind = |name: &&str| match *name {
            "instant" => Ok(Kind::Instant),
            "long-run" | STEADY_STATE => Ok(Kind::LongRun),
            _ => Err(format!("expected instant, {STEADY_STATE} or long-run, found `{name}`")),
        };
        Ok(Capabilities {
            kinds: names.iter().map(kind).collect::<Result<_, _>>()?,
            is_lindblad: true,
            needs_unique_steady_state: !names.contains(&"long-run"),
        })
    }

    fn of_kinds(kinds: impl IntoIterator<Item = Kind>) -> Capabilities {
        Capabilities { kinds: kinds.into_iter().collect(), is_lindblad: false, needs_unique_steady_state: false }
    }

    /// Whether the property is of one of these kinds.
    pub fn cover(&self, property: &Property) -> bool {
        carried_kind(property).is_some_and(|kind| self.has(kind))
    }

    pub(super) fn has(&self, kind: Kind) -> bool {
        self.kinds.contains(&kind)
    }

    #[cfg(feature = "oracle")]
    pub(super) fn names(&self) -> impl Iterator<Item = &'static str> {
        self.kinds.iter().map(|kind| kind.tag())
    }
}

/// `None` for what the protocol does not carry: anything but one operator, with or without a threshold.
pub(super) fn carried_kind(property: &Property) -> Option<Kind> {
    let measure = property.formula.measure().filter(|_| property.listed.is_none())?;
    let kind = Kind::of_operator(&measure);
    // An irrational time is refused later, with a reason of its own.
    (kind != Kind::Path || property.to_query().is_some() || measure.has_irrational_time()).then_some(kind)
}
