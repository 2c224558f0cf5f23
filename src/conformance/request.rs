//! A request of the protocol: one evaluated model and one resolved formula.

use std::collections::BTreeMap;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{ToPrimitive, Zero};
use qctmc_spec::limits;
use serde::{Deserialize, Serialize};

/// The version of the protocol that requests carry.
pub const PROTOCOL: u32 = 1;

/// One question for a checker. `spec/PROTOCOL.md` defines every field.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Request {
    /// The version of the protocol.
    pub protocol: u32,
    /// The number of the request in its run, which a reply may repeat.
    pub id: u64,
    /// The quantum CTMC.
    pub model: Model,
    /// What is asked of it.
    pub formula: Formula,
}

/// A quantum CTMC in `f64`. States and operators are referred to by index.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Model {
    /// The dimension of the quantum state; 1 for a classical chain.
    pub dimension: usize,
    /// The names of the classical states.
    pub states: Vec<String>,
    /// The declared labels, each with its states.
    pub labels: BTreeMap<String, Vec<usize>>,
    /// False if the numbers here are exactly those of the original model.
    pub rounded: bool,
    /// The matrices of the model. One that many jumps share stands here once.
    pub operators: Vec<Operator>,
    /// At most one for a state.
    pub hamiltonians: Vec<Hamiltonian>,
    /// The jumps. Several may join one pair of states.
    pub jumps: Vec<Jump>,
    /// The blocks of the density operator at time 0, at most one for a state.
    pub initial: Vec<Start>,
}

/// The entries of a square matrix that are not zero, as row, column, real part and imaginary part, row after row.
pub type Operator = Vec<(usize, usize, f64, f64)>;

/// The Hamiltonian of one classical state.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Hamiltonian {
    /// The classical state.
    pub state: usize,
    /// An index into [`Model::operators`].
    pub operator: usize,
}

/// A jump with the Lindblad operator `sqrt(rate) * operator`.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Jump {
    /// The state that it leaves.
    pub from: usize,
    /// The state that it enters. If this is `from`, the jump is no step of the path.
    pub to: usize,
    /// An index into [`Model::operators`]. In dimension 1 the operator is always 1.
    pub operator: usize,
    /// The rate.
    pub rate: f64,
}

/// The part of the start that lies in one classical state.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Start {
    /// The classical state.
    pub state: usize,
    /// An index into [`Model::operators`].
    pub operator: usize,
    /// The trace of that operator: the probability of starting in this state.
    pub trace: f64,
}

/// A query, as text and resolved.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Formula {
    /// The formula as written.
    pub text: String,
    /// `None` for `P=?`.
    // With `deserialize_with`, a key that is missing is an error and does not read as null.
    #[serde(deserialize_with = "Option::deserialize")]
    pub threshold: Option<Threshold>,
    /// The paths to measure.
    pub path: Path,
}

/// The `~ c` of `P ~ c`.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Threshold {
    /// One of `<`, `<=`, `=`, `>=` and `>`.
    pub comparison: String,
    /// The nearest `f64` to the bound.
    pub bound: f64,
    /// The bound as an integer or a fraction, which is what a verdict is about.
    pub bound_exact: String,
}

/// A set of paths. A set of states is a list of indices, ascending.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(tag = "kind", rename_all = "lowercase")]
pub enum Path {
    /// `f0 U I0 f1 U I1 ... target`, in absolute time. `F I f` arrives as `true U I f`.
    Until {
        /// At least one phase.
        phases: Vec<Phase>,
        /// Where the path is when the last phase ends.
        target: Vec<usize>,
    },
    /// `G interval holds`.
    Globally {
        /// When the path must be in `holds`.
        interval: Interval,
        /// Where the path must be.
        holds: Vec<usize>,
    },
    /// `s0 -I0-> s1 -I1-> ...`.
    Cylinder {
        /// The states that the path visits first, in order: one more than there are sojourns.
        states: Vec<usize>,
        /// How long it stays in each but the last.
        sojourns: Vec<Interval>,
    },
}

/// `holds U interval`: one phase of an until.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Phase {
    /// Where the path stays during the phase.
    pub holds: Vec<usize>,
    /// When the phase ends.
    pub interval: Interval,
}

/// An interval of time. It may be a point, or empty like `(1,1)`.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Interval {
    /// The nearest `f64` to the lower end.
    pub lower: f64,
    /// The lower end as an integer or a fraction.
    pub lower_exact: String,
    /// Whether the lower end belongs to the interval.
    pub lower_closed: bool,
    /// The nearest `f64` to the upper end; `None` is infinity.
    #[serde(deserialize_with = "Option::deserialize")]
    pub upper: Option<f64>,
    /// The upper end as an integer or a fraction; `None` is infinity.
    #[serde(deserialize_with = "Option::deserialize")]
    pub upper_exact: Option<String>,
    /// Whether the upper end belongs to the interval; false for infinity.
    pub upper_closed: bool,
}

impl Request {
    /// Reads one line of the protocol, and checks that its parts fit together.
    pub fn from_json(line: &str) -> Result<Request, String> {
        #[derive(Deserialize)]
        struct Version {
            protocol: u32,
        }
        let malformed = |error: serde_json::Error| format!("malformed request: {error}");
        // The version is read first, as a later one may have another shape.
        let Version { protocol } = serde_json::from_str(line).map_err(malformed)?;
        if protocol != PROTOCOL {
            return Err(format!("the request is in protocol {protocol}, and this program speaks {PROTOCOL}"));
        }
        let request: Request = serde_json::from_str(line).map_err(malformed)?;
        request.check_shape().map_err(|fault| format!("malformed request: {fault}"))?;
        Ok(request)
    }

    /// The request as one line of JSON, without the line's end.
    pub fn to_json(&self) -> String {
        serde_json::to_string(self).expect("a request has only text as keys")
    }

    pub(super) fn check_shape(&self) -> Result<(), String> {
        self.model.check_shape()?;
        self.formula.check_shape(self.model.states.len())
    }
}

impl Model {
    fn check_shape(&self) -> Result<(), String> {
        require(
            (1..=limits::DIMENSION).contains(&self.dimension),
            &format!("the dimension must be from 1 to {}", limits::DIMENSION),
        )?;
        require(!self.initial.is_empty(), "`initial` is empty")?;
        for entries in &self.operators {
            check_indices("row or column", entries.iter().flat_map(|entry| [entry.0, entry.1]), self.dimension)?;
            let is_ordered = entries.is_sorted_by(|a, b| (a.0, a.1) < (b.0, b.1));
            require(is_ordered, "the entries of an operator must come row after row, each once")?;
        }
        let uses = (self.hamiltonians.iter().map(|hamiltonian| (hamiltonian.state, hamiltonian.operator)))
            .chain(self.jumps.iter().flat_map(|jump| [(jump.from, jump.operator), (jump.to, jump.operator)]))
            .chain(self.initial.iter().map(|start| (start.state, start.operator)));
        let labelled = self.labels.values().flatten().copied();
        check_indices("state", uses.clone().map(|(state, _)| state).chain(labelled), self.states.len())?;
        check_indices("operator", uses.map(|(_, operator)| operator), self.operators.len())
    }
}

impl Formula {
    fn check_shape(&self, state_count: usize) -> Result<(), String> {
        if let Some(Threshold { comparison, bound, bound_exact }) = &self.threshold {
            require(["<", "<=", "=", ">=", ">"].contains(&comparison.as_str()), "unknown `comparison`")?;
            check_exact("bound", *bound, bound_exact)?;
        }
        let (states, intervals): (Vec<&usize>, Vec<&Interval>) = match &self.path {
            Path::Until { phases, target } => (
                phases.iter().flat_map(|phase| &phase.holds).chain(target).collect(),
                phases.iter().map(|phase| &phase.interval).collect(),
            ),
            Path::Globally { interval, holds } => (holds.iter().collect(), vec![interval]),
            Path::Cylinder { states, sojourns } => {
                require(states.len() == sojourns.len() + 1, "a cylinder has one more state than sojourns")?;
                (states.iter().collect(), sojourns.iter().collect())
            }
        };
        require(!intervals.is_empty(), "the path has no interval")?;
        check_indices("state", states.into_iter().copied(), state_count)?;
        intervals.into_iter().try_for_each(Interval::check_shape)
    }
}

impl Interval {
    fn check_shape(&self) -> Result<(), String> {
        check_exact("lower", self.lower, &self.lower_exact)?;
        match (self.upper, &self.upper_exact) {
            (Some(upper), Some(exact)) => check_exact("upper", upper, exact),
            (None, None) => require(!self.upper_closed, "an interval is open at infinity"),
            _ => Err("only one of `upper` and `upper_exact` is null".into()),
        }
    }
}

fn require(holds: bool, fault: &str) -> Result<(), String> {
    if holds { Ok(()) } else { Err(fault.into()) }
}

fn check_indices(what: &str, mut indices: impl Iterator<Item = usize>, count: usize) -> Result<(), String> {
    indices.find(|&index| index >= count).map_or(Ok(()), |index| Err(format!("there is no {what} {index}")))
}

/// A request in which someone changed a float and not its exact text would otherwise be silently misread.
fn check_exact(key: &str, float: f64, exact: &str) -> Result<(), String> {
    let integer = |digits: &str| {
        let is_plain = digits.len() <= 4 * limits::LITERAL_DIGITS && digits.bytes().all(|byte| byte.is_ascii_digit());
        is_plain.then(|| digits.parse::<BigInt>().ok())?
    };
    let (numerator, denominator) = exact.split_once('/').unwrap_or((exact, "1"));
    let (numerator, denominator) = (integer(numerator).zip(integer(denominator)))
        .filter(|(_, denominator)| !denominator.is_zero())
        .ok_or_else(|| format!("`{key}_exact` is no integer or fraction"))?;
    let nearest = BigRational::new_raw(numerator, denominator).to_f64();
    require(nearest == Some(float), &format!("`{key}` is not the nearest float to `{key}_exact`"))
}
