//! Path formulas, with their state formulas resolved to sets of states.

use std::fmt;

use crate::Number;

/// The classical states in which a state formula holds.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct StateSet(pub(crate) Vec<bool>);

impl StateSet {
    /// Whether the state with this index is in the set.
    pub fn contains(&self, state: usize) -> bool {
        self.0[state]
    }

    /// The indices of the members, ascending.
    pub fn iter(&self) -> impl Iterator<Item = usize> + '_ {
        (0..self.0.len()).filter(|&state| self.0[state])
    }
}

/// An interval of time with 0 <= lower <= upper. It may be a point, or empty like `(1,1)`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Interval {
    /// The lower end.
    pub lower: Number,
    /// Whether the lower end belongs to the interval.
    pub lower_closed: bool,
    /// The upper end; `None` is infinity.
    pub upper: Option<Number>,
    /// Whether the upper end belongs to the interval; false for infinity.
    pub upper_closed: bool,
}

impl fmt::Display for Interval {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}{},", if self.lower_closed { '[' } else { '(' }, self.lower)?;
        match &self.upper {
            Some(upper) => write!(f, "{upper}{}", if self.upper_closed { ']' } else { ')' }),
            None => f.write_str("inf)"),
        }
    }
}

/// `holds U interval`: one phase of an until.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Phase {
    /// Where the path stays during the phase.
    pub holds: StateSet,
    /// When the phase ends, in absolute time.
    pub interval: Interval,
}

/// A set of paths.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum PathFormula {
    /// `f0 U I0 f1 U I1 ... target`. `F I f` arrives as `true U I f`.
    Until {
        /// At least one phase.
        phases: Vec<Phase>,
        /// Where the path is when the last phase ends.
        target: StateSet,
    },
    /// `G interval holds`.
    Globally {
        /// When the path must be in `holds`.
        interval: Interval,
        /// Where the path must be.
        holds: StateSet,
    },
    /// `s0 -I0-> s1 -I1-> ...`.
    Cylinder {
        /// The states that the path visits first, in order: one more than there are sojourns.
        states: Vec<usize>,
        /// How long it stays in each but the last.
        sojourns: Vec<Interval>,
    },
}

/// The relation in `P ~ c`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Comparison {
    /// `<`
    Less,
    /// `<=`
    LessOrEqual,
    /// `=`
    Equal,
    /// `>=`
    GreaterOrEqual,
    /// `>`
    Greater,
}

impl fmt::Display for Comparison {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Comparison::Less => "<",
            Comparison::LessOrEqual => "<=",
            Comparison::Equal => "=",
            Comparison::GreaterOrEqual => ">=",
            Comparison::Greater => ">",
        })
    }
}

/// The `~ c` of `P ~ c`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Threshold {
    /// How the probability is to relate to the bound.
    pub comparison: Comparison,
    /// A number from 0 to 1.
    pub bound: Number,
}
