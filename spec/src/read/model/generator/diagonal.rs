//! The diagonal of a generator says nothing new, so it shows whether the matrix is what its author takes it for.

use super::{Generator, rough};
use crate::Diagnostic;
use crate::read::Result;
use crate::read::graph::Graph;

/// Floats that are written in full leave this much of a row's sum, relative to its rates.
const FLOAT_ROUNDING: f64 = 1e-12;
/// NumPy prints eight decimals of entries down to 1e-4, so the rates and the diagonal may each be off by 5e-5.
const PRINT_ROUNDING: f64 = 1e-4;

/// How well sums are 0, from best to worst.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Fit {
    Exact,
    Rounded,
    Wrong,
}

/// A row or a column.
#[derive(Clone, Copy, Default)]
struct Line {
    diagonal: f64,
    /// The sum of the other entries.
    rates: f64,
    /// The sum of their absolute values.
    size: f64,
}

impl Line {
    fn sum(self) -> f64 {
        self.diagonal + self.rates
    }

    fn fit(self) -> Fit {
        match self.sum().abs() {
            rest if rest <= FLOAT_ROUNDING * self.size => Fit::Exact,
            rest if rest <= PRINT_ROUNDING * self.size => Fit::Rounded,
            _ => Fit::Wrong,
        }
    }

    fn is_distribution(self) -> bool {
        self.diagonal >= 0.0 && self.rates == self.size && (self.sum() - 1.0).abs() <= PRINT_ROUNDING
    }
}

/// An error unless each row adds up to 0, and a warning if one does so only roughly.
pub(super) fn check(generator: &Generator<'_>, graph: &Graph<'_>) -> Result<Option<Diagnostic>> {
    let (rows, columns) = lines(generator, graph)?;
    let worst = |lines: &[Line]| lines.iter().map(|line| line.fit()).max().unwrap_or(Fit::Exact);
    let fit = worst(&rows);
    let Some(index) = rows.iter().position(|row| row.fit() == fit).filter(|_| fit != Fit::Exact) else {
        return Ok(None);
    };
    let at_diagonal = |message: String| generator.item.source.diagnose(generator.rows[index][index].span, message);
    let fault = format!("row {} of the generator adds up to {:.2e}, and not to 0", index + 1, rows[index].sum());

    if worst(&columns) < fit {
        let error = at_diagonal(format!("{fault}; its columns do, so it seems to be transposed"));
        return Err(error.with_help("a row holds the rates out of one state; in NumPy, paste `Q.T`"));
    }
    if [&rows, &columns].iter().any(|lines| lines.iter().all(|line| line.is_distribution())) {
        let error = at_diagonal(format!("{fault}; it seems to hold the transition probabilities of a discrete chain"));
        return Err(error.with_help("if P is taken at the rate r, the generator is r * (P - I)"));
    }
    match fit {
        Fit::Wrong => Err(at_diagonal(fault).with_help("the diagonal is minus the sum of the row's other entries")),
        _ => Ok(Some(at_diagonal(fault).with_help(
            "the rates off the diagonal are used as written; for all their digits, paste NumPy's `Q.tolist()`",
        ))),
    }
}

/// The rows and the columns.
fn lines(generator: &Generator<'_>, graph: &Graph<'_>) -> Result<(Vec<Line>, Vec<Line>)> {
    let values = rough::values(graph);
    let mut rows = vec![Line::default(); generator.size()];
    let mut columns = rows.clone();
    for (from, row) in generator.rows.iter().enumerate() {
        for (to, entry) in row.iter().enumerate() {
            let value = values[entry.id.index()];
            if value.is_nan() {
                let message = "the diagonal cannot be checked, since this entry is no real number in a float's range";
                let error = generator.item.source.diagnose(entry.span, message);
                return Err(error.with_help("a rate under `jumps` may be any expression"));
            }
            for line in [&mut rows[from], &mut columns[to]] {
                if from == to {
                    line.diagonal = value;
                } else {
                    line.rates += value;
                    line.size += value.abs();
                }
            }
        }
    }
    Ok((rows, columns))
}
