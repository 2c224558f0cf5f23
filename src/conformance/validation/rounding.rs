//! Rounds a question to the `f64` numbers of a request. An `Err` says why a request cannot hold it.

use std::collections::{BTreeMap, BTreeSet, HashMap};

use num_rational::BigRational;
use num_traits::{One, ToPrimitive, Zero};
use qctmc_oracle::Enclosure;
use qctmc_spec::{self as spec, Budget, ExprId, PathFormula};

use crate::check::rational;
use crate::conformance::request::{
    Formula, Hamiltonian, Interval, Jump, Model, Operator, Path, Phase, Start, Threshold,
};

/// Enough that what is left of a cancellation between numbers near 1 lies below the least `f64`.
const BITS: [u32; 2] = [1280, 20_000];
const OUT_OF_RANGE: &str = "a number is outside the range of f64";

/// The model as a checker gets it. A valid one arrives with Hermitian parts taken and the trace made 1, so that an
/// adapter needs to know nothing of pasted floats. An invalid one arrives as written, with its fault.
pub(super) fn round_model(model: &spec::Model, is_valid: bool) -> Result<Model, String> {
    let (values, is_exact) = evaluate(model)?;
    let mut table = Table { values: &values, operators: Vec::new(), indices: HashMap::new(), rounded: !is_exact };
    let mut divisor = 1.0;
    if is_valid {
        let diagonals = || model.initial.iter().flat_map(|start| diagonal(&values[&start.matrix.id]));
        let total: BigRational = diagonals().filter_map(BigRational::from_float).sum();
        table.rounded |= !total.is_one();
        // A total that misses 1 by rounding alone is left, as dividing by it would only round again.
        divisor = Some(nearest(&total)).filter(|total| (total - 1.0).abs() > 2.0 * f64::EPSILON).unwrap_or(1.0);
    }
    let role = |divisor: f64| if is_valid { Role::HermitianPart { divisor: divisor.to_bits() } } else { Role::Written };
    let hamiltonians = (model.hamiltonians.iter())
        .map(|part| Hamiltonian { state: part.state, operator: table.index(Some(part.matrix.id), role(1.0)) })
        .collect();
    let jumps = model.jumps.iter().map(|jump| table.jump(jump, model.dimension)).collect::<Result<_, _>>()?;
    let mut initial = Vec::new();
    for part in &model.initial {
        let operator = table.index(Some(part.matrix.id), role(divisor));
        let trace = diagonal(&table.operators[operator]).fold(0.0, |sum, entry| sum + entry);
        if !trace.is_finite() {
            return Err(OUT_OF_RANGE.into());
        }
        initial.push(Start { state: part.state, operator, trace });
    }
    Ok(Model {
        dimension: model.dimension,
        states: model.states.clone(),
        labels: model.labels.clone(),
        rounded: table.rounded,
        operators: table.operators,
        hamiltonians,
        jumps,
        initial,
    })
}

/// Every value that the model uses, and whether none of them was rounded.
fn evaluate(model: &spec::Model) -> Result<(HashMap<ExprId, Operator>, bool), String> {
    let matrices = model.hamiltonians.iter().chain(&model.initial).map(|part| part.matrix.id);
    let of_jumps = model.jumps.iter().flat_map(|jump| [jump.operator.id, jump.rate.id]);
    let wanted = Vec::from_iter(matrices.chain(of_jumps).collect::<BTreeSet<_>>());
    for bits in BITS {
        let values = qctmc_oracle::evaluate(model, &wanted, bits, &Budget::default())
            .map_err(|_| "an entry of the model has no value")?;
        let parts = || values.iter().flatten().flat_map(|(_, _, entry)| [&entry.re, &entry.im]);
        if !parts().all(is_resolved) {
            continue;
        }
        if parts().any(|part| !holds_zero(part) && !part.to_f64().is_normal()) {
            return Err(OUT_OF_RANGE.into());
        }
        let round = |part: &Enclosure| if holds_zero(part) { 0.0 } else { part.to_f64() };
        let is_exact = parts().all(|part| *part.lower() == round(part) && *part.upper() == round(part));
        let operators = values.iter().map(|entries| {
            let rounded = entries.iter().map(|(row, column, z)| ((*row, *column), (round(&z.re), round(&z.im))));
            without_zeros(rounded.collect())
        });
        return Ok((wanted.into_iter().zip(operators).collect(), is_exact));
    }
    Err("an entry of the model cancels beyond what can be resolved".into())
}

fn holds_zero(part: &Enclosure) -> bool {
    *part.lower() <= 0 && *part.upper() >= 0
}

/// Whether the enclosure pins down an `f64`, or lies between two neighbours.
fn is_resolved(part: &Enclosure) -> bool {
    let (lower, upper) = (part.lower().to_f64(), part.upper().to_f64());
    lower == upper || (!holds_zero(part) && lower.next_up() == upper)
}

fn without_zeros(entries: BTreeMap<(usize, usize), (f64, f64)>) -> Operator {
    let entries = entries.into_iter().filter(|(_, value)| *value != (0.0, 0.0));
    entries.map(|((row, column), (re, im))| (row, column, re, im)).collect()
}

fn diagonal(entries: &Operator) -> impl Iterator<Item = f64> {
    entries.iter().filter(|entry| entry.0 == entry.1).map(|entry| entry.2)
}

fn hermitian_part(entries: &Operator, divisor: f64) -> Operator {
    let written: HashMap<_, _> = entries.iter().map(|&(row, column, re, im)| ((row, column), (re, im))).collect();
    let at = |row, column| written.get(&(row, column)).copied().unwrap_or_default();
    let places = written.keys().flat_map(|&(row, column)| [(row, column), (column, row)]);
    let part = places.map(|(row, column)| {
        let (entry, mirror) = (at(row, column), at(column, row));
        ((row, column), (entry.0.midpoint(mirror.0) / divisor, entry.1.midpoint(-mirror.1) / divisor))
    });
    without_zeros(part.collect())
}

/// What is made of a value before it is sent.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Role {
    Written,
    HermitianPart { divisor: u64 },
}

/// Collects the operators of a request, each once.
struct Table<'a> {
    values: &'a HashMap<ExprId, Operator>,
    operators: Vec<Operator>,
    indices: HashMap<(Option<ExprId>, Role), usize>,
    rounded: bool,
}

impl Table<'_> {
    /// `None` stands for the number 1.
    fn index(&mut self, id: Option<ExprId>, role: Role) -> usize {
        *self.indices.entry((id, role)).or_insert_with(|| {
            let written = id.map_or_else(|| vec![(0, 0, 1.0, 0.0)], |id| self.values[&id].clone());
            let sent = match role {
                Role::Written => written.clone(),
                Role::HermitianPart { divisor } => hermitian_part(&written, f64::from_bits(divisor)),
            };
            self.rounded |= sent != written;
            self.operators.push(sent);
            self.operators.len() - 1
        })
    }

    fn jump(&mut self, jump: &spec::Jump, dimension: usize) -> Result<Jump, String> {
        let scalar = |id| self.values[&id].first().map_or((0.0, 0.0), |entry| (entry.2, entry.3));
        let (mut rate, imaginary) = scalar(jump.rate.id);
        if imaginary != 0.0 {
            return Err("a request has no place for a rate that is not real".into());
        }
        let mut operator = Some(jump.operator.id);
        if dimension == 1 {
            // With the operator folded into the rate, a classical checker never looks at an operator.
            operator = None;
            let (re, im) = scalar(jump.operator.id);
            if (re, im) != (1.0, 0.0) {
                let [written, re, im] = [rate, re, im].map(|part| BigRational::from_float(part).unwrap_or_default());
                let product = written * (re.pow(2) + im.pow(2));
                rate = in_range(&product)?;
                self.rounded |= BigRational::from_float(rate) != Some(product);
            }
        }
        Ok(Jump { from: jump.from, to: jump.to, operator: self.index(operator, Role::Written), rate })
    }
}

pub(super) fn round_formula(query: &spec::Query) -> Result<Formula, String> {
    let path = match &query.path {
        PathFormula::Until { phases, target } => Path::Until {
            phases: (phases.iter())
                .map(|phase| Ok(Phase { holds: phase.holds.iter().collect(), interval: interval(&phase.interval)? }))
                .collect::<Result<_, String>>()?,
            target: target.iter().collect(),
        },
        PathFormula::Globally { interval: span, holds } => {
            Path::Globally { interval: interval(span)?, holds: holds.iter().collect() }
        }
        PathFormula::Cylinder { states, sojourns } => Path::Cylinder {
            states: states.clone(),
            sojourns: sojourns.iter().map(interval).collect::<Result<_, _>>()?,
        },
    };
    let threshold = query.threshold.as_ref().map(|threshold| {
        let bound = rational(&threshold.bound);
        Threshold {
            comparison: threshold.comparison.to_string(),
            bound: nearest(&bound),
            bound_exact: bound.to_string(),
        }
    });
    Ok(Formula { text: query.text.clone(), threshold, path })
}

fn interval(interval: &spec::Interval) -> Result<Interval, String> {
    let (lower, upper) = (rational(&interval.lower), interval.upper.as_ref().map(rational));
    Ok(Interval {
        lower: in_range(&lower)?,
        lower_exact: lower.to_string(),
        lower_closed: interval.lower_closed,
        upper: upper.as_ref().map(in_range).transpose()?,
        upper_exact: upper.as_ref().map(BigRational::to_string),
        upper_closed: interval.upper_closed,
    })
}

pub(super) fn nearest(value: &BigRational) -> f64 {
    value.to_f64().expect("a denominator is not zero")
}

/// Subnormal numbers count as out of range, as they have lost digits.
fn in_range(value: &BigRational) -> Result<f64, String> {
    Some(nearest(value)).filter(|float| float.is_normal() || value.is_zero()).ok_or_else(|| OUT_OF_RANGE.into())
}
