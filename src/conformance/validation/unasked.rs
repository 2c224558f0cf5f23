//! The cases that a checker has not opted into. They are no part of its run, which only counts them.

use std::collections::BTreeMap;
use std::fmt;

use qctmc_spec::Case;
use serde_json::Value;

use super::trial::id_of;
use crate::conformance::capabilities::carried_kind;
use crate::kind::Kind;

/// What stands for the kind of a formula that is more than one operator.
const COMBINED: &str = "combined";

/// A case that is not asked.
#[derive(Debug)]
pub(super) struct Unasked {
    pub id: String,
    pub tags: Vec<String>,
    pub kind: Option<Kind>,
}

impl Unasked {
    /// The case's property with this index.
    pub fn of(case: &Case, index: usize) -> Unasked {
        let property = &case.properties[index];
        Unasked { id: id_of(case, index), tags: property.tags.clone(), kind: carried_kind(property) }
    }
}

/// How many cases of each kind are not asked. It displays as a paragraph of a report, or as nothing.
#[derive(Clone, Debug, Default)]
pub(super) struct UnaskedCounts {
    counts: BTreeMap<Option<Kind>, usize>,
    is_for_solver: bool,
}

impl UnaskedCounts {
    pub fn new(cases: &[Unasked], is_for_solver: bool) -> UnaskedCounts {
        let mut counts = BTreeMap::new();
        cases.iter().for_each(|case| *counts.entry(case.kind).or_default() += 1);
        UnaskedCounts { counts, is_for_solver }
    }

    pub fn to_json(&self) -> Value {
        self.counts.iter().map(|(kind, &count)| (kind.map_or(COMBINED, Kind::tag), count)).collect()
    }
}

impl fmt::Display for UnaskedCounts {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let can_be_asked = |kind: &Kind| !self.is_for_solver || matches!(kind, Kind::Instant | Kind::LongRun);
        let (mut offered, mut others) = (Vec::new(), 0);
        for (kind, count) in &self.counts {
            match kind.filter(can_be_asked) {
                Some(kind) => offered.push(format!("{} {count}", kind.tag())),
                None => others += count,
            }
        }
        let (flag, beyond) = match self.is_for_solver {
            true => ("--lindblad", "beyond a solver"),
            false => ("--ask", "combined or nested, which no request holds"),
        };
        let mut parts = Vec::new();
        parts.extend((!offered.is_empty()).then(|| format!("{} (opt in with {flag} KIND,...)", offered.join(", "))));
        parts.extend((others > 0).then(|| format!("{others} {beyond}")));
        match self.counts.values().sum::<usize>() {
            0 => Ok(()),
            total => writeln!(f, "{total} not asked: {}.", parts.join("; ")),
        }
    }
}
