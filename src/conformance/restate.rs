//! From a request back to a case, so that our own engines can answer the question as it was sent.

use qctmc_spec::draft::{CaseDraft, JumpDraft, ModelDraft, QueryDraft};
use qctmc_spec::{Case, Diagnostic};

use super::request::{Interval, Model, Path, Request};

const NAME: &str = "request";

/// A JSON number such as `0.1` can be taken in two ways, which differ by less than half a unit in the last place.
#[derive(Clone, Copy, Debug)]
pub(super) enum Numbers {
    /// As the decimal that is written, with the exact ends of the intervals.
    Decimal,
    /// As the `f64` that it denotes, the ends of the intervals too.
    #[cfg(feature = "oracle")]
    Binary,
}

impl Numbers {
    fn real(self, value: f64) -> String {
        match self {
            Numbers::Decimal => format!("{value:e}"),
            #[cfg(feature = "oracle")]
            Numbers::Binary => {
                num_rational::BigRational::from_float(value).map_or(value.to_string(), |exact| exact.to_string())
            }
        }
    }

    fn complex(self, re: f64, im: f64) -> String {
        if im == 0.0 { format!("({})", self.real(re)) } else { format!("({} + ({})*i)", self.real(re), self.real(im)) }
    }

    fn end(self, float: f64, exact: &str) -> String {
        if matches!(self, Numbers::Decimal) { exact.to_owned() } else { self.real(float) }
    }
}

impl Request {
    /// The request as a case with one query. Its states are named by their indices.
    pub fn to_case(&self) -> Result<Case, Diagnostic> {
        self.restate(Numbers::Decimal)
    }

    pub(super) fn restate(&self, numbers: Numbers) -> Result<Case, Diagnostic> {
        self.check_shape().map_err(|fault| Diagnostic::about_file(NAME, fault))?;
        let mut model = model_draft(&self.model, numbers);
        let path = path_text(&self.formula.path, numbers, &mut model.labels);
        let threshold = match &self.formula.threshold {
            Some(threshold) => format!("{}{}", threshold.comparison, threshold.bound_exact),
            None => "=?".into(),
        };
        let queries = vec![QueryDraft::new(format!("P{threshold} [ {path} ]"))];
        CaseDraft { description: String::new(), model, queries }.parse(NAME)
    }
}

fn model_draft(model: &Model, numbers: Numbers) -> ModelDraft {
    let name = |operator: usize| format!("m{operator}");
    let matrices = model.operators.iter().map(|entries| matrix_text(entries, model.dimension, numbers));
    let jumps = model.jumps.iter().map(|jump| JumpDraft {
        from: jump.from.to_string(),
        to: jump.to.to_string(),
        operator: Some(name(jump.operator)),
        rate: Some(numbers.real(jump.rate)),
    });
    ModelDraft {
        dimension: model.dimension,
        states: (0..model.states.len()).map(|state| state.to_string()).collect(),
        labels: Vec::new(),
        definitions: matrices.enumerate().map(|(operator, text)| (name(operator), text)).collect(),
        hamiltonians: model.hamiltonians.iter().map(|part| (part.state.to_string(), name(part.operator))).collect(),
        jumps: jumps.collect(),
        initial: model.initial.iter().map(|part| (part.state.to_string(), name(part.operator))).collect(),
    }
}

fn matrix_text(entries: &[(usize, usize, f64, f64)], dimension: usize, numbers: Numbers) -> String {
    /// A matrix with more zeros than this for each entry is written as a sum of its entries.
    const SPARSE: usize = 16;
    if dimension * dimension > SPARSE * entries.len() {
        return sum_text(entries, numbers);
    }
    let mut cells = vec![String::from("0"); dimension * dimension];
    for &(row, column, re, im) in entries {
        cells[row * dimension + column] = numbers.complex(re, im);
    }
    let rows: Vec<String> = cells.chunks(dimension).map(|row| row.join(", ")).collect();
    format!("[[{}]]", rows.join("], ["))
}

/// Adds by halves, so that the partial sums together hold n·log(n) entries and not n².
fn sum_text(entries: &[(usize, usize, f64, f64)], numbers: Numbers) -> String {
    match *entries {
        [] => "0".into(),
        [(row, column, re, im)] => format!("{} * ket({row}) * bra({column})", numbers.complex(re, im)),
        _ => {
            let (first, second) = entries.split_at(entries.len() / 2);
            format!("({} + {})", sum_text(first, numbers), sum_text(second, numbers))
        }
    }
}

/// Declares one label for each set of states.
fn path_text(path: &Path, numbers: Numbers, labels: &mut Vec<(String, Vec<String>)>) -> String {
    let mut label = |states: &[usize]| {
        if states.is_empty() {
            return "false".to_owned();
        }
        let name = format!("set{}", labels.len());
        labels.push((name.clone(), states.iter().map(usize::to_string).collect()));
        name
    };
    let span = |interval: &Interval| interval_text(interval, numbers);
    match path {
        Path::Until { phases, target } => {
            let phases: String =
                phases.iter().map(|phase| format!("{} U{} ", label(&phase.holds), span(&phase.interval))).collect();
            phases + &label(target)
        }
        Path::Globally { interval, holds } => format!("G{} {}", span(interval), label(holds)),
        Path::Cylinder { states, sojourns } => {
            let steps = sojourns.iter().zip(&states[1..]).map(|(stay, state)| format!(" -{}-> {state}", span(stay)));
            states[0].to_string() + &steps.collect::<String>()
        }
    }
}

fn interval_text(interval: &Interval, numbers: Numbers) -> String {
    let upper = interval.upper.zip(interval.upper_exact.as_deref());
    format!(
        "{}{},{}{}",
        if interval.lower_closed { '[' } else { '(' },
        numbers.end(interval.lower, &interval.lower_exact),
        upper.map_or("inf".into(), |(float, exact)| numbers.end(float, exact)),
        if interval.upper_closed { ']' } else { ')' },
    )
}
