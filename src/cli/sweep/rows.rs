//! Asks the engines about several points that share a model, and makes cells of their answers.

use qctmc::spec::{Budget, Diagnostic, Method, Property};
use qctmc::{Judges, Options, QueryResult};

use super::grid::Point;
use super::table::{Cell, Step};
use crate::cli::engines::{agreement, is_vague, replies, status_of};
use crate::cli::forecast::Runner;
use crate::cli::input;
use crate::cli::numbers::{self, title};
use crate::cli::progress::Progress;
use crate::cli::status::{Status, note};
use crate::cli::supervisor::Outbox;

/// Points that follow each other, and for each column its property at each of them.
pub struct Batch<'a> {
    pub points: &'a [Point],
    pub columns: Vec<Vec<Property>>,
}

pub struct Rows<'a> {
    pub name: &'a str,
    pub options: &'a Options,
    pub outbox: &'a Outbox<Step>,
    /// The engines' warnings are about the model, so those of the first batch stand for all.
    pub shows_warnings: bool,
    /// Whether the batch is the whole sweep, so that the engines' progress is that of the sweep.
    pub shows_progress: bool,
}

impl Rows<'_> {
    /// Sends the checker's answers, and then the final ones.
    pub fn fill(&self, judges: &Judges, batch: &Batch) -> Result<(), Diagnostic> {
        self.outbox.send(Step::Points(batch.points.iter().map(|point| (point.shown.clone(), point.value)).collect()));
        let budget = &self.options.budget;
        let mut fast = Vec::new();
        for (column, properties) in batch.columns.iter().enumerate() {
            let results =
                self.run(Runner::Checker, properties, |budget| judges.ask_checker_together(properties, budget))?;
            self.send(column, properties, &results);
            fast.push(results);
        }
        let warned = self.warn(judges, 0);
        for (column, (properties, results)) in batch.columns.iter().zip(fast).enumerate() {
            let results =
                self.run(Runner::Oracle, properties, |budget| judges.complete_together(properties, results, budget))?;
            if judges.runs_oracle() {
                self.send(column, properties, &results);
            }
            // The end of the time is reported once, and not for each point.
            let is_late = budget.check_deadline().is_err();
            for ((point, property), result) in batch.points.iter().zip(properties).zip(&results) {
                if !is_late || status_of(property, result) == Status::Failed {
                    complaints(property, result, &point.place(self.name)).into_iter().for_each(note);
                }
            }
        }
        self.warn(judges, warned);
        self.outbox.send(Step::RowsDone);
        Ok(())
    }

    fn run<T>(&self, engine: Runner, properties: &[Property], work: impl FnOnce(&Budget) -> T) -> T {
        match self.shows_progress {
            true => Progress::of_engine(engine, column_title(&properties[0]), &self.options.budget, work),
            false => work(&self.options.budget),
        }
    }

    fn send(&self, column: usize, properties: &[Property], results: &[QueryResult]) {
        let cells = properties.iter().zip(results).map(|(property, result)| cell(property, result, self.options));
        self.outbox.send(Step::Cells(column, cells.collect()));
    }

    /// Prints the warnings after the first `warned`, and gives the number of all.
    fn warn(&self, judges: &Judges, warned: usize) -> usize {
        let warnings = judges.warnings();
        if self.shows_warnings {
            input::warn(&warnings[warned..]);
        }
        warnings.len()
    }
}

pub fn column_title(property: &Property) -> String {
    match property.method {
        Method::Definition => title(property),
        Method::Published { .. } => format!("{}: not a probability", title(property)),
    }
}

/// Why a cell spoils the exit status, if it does.
fn complaints(property: &Property, result: &QueryResult, place: &str) -> Vec<String> {
    let status = status_of(property, result);
    if status == Status::Answered {
        return Vec::new();
    }
    let failures = replies(result)
        .filter_map(|(engine, failure)| Some(("warning", format!("the {engine} {}", numbers::no_answer(failure?)))));
    let vague = match property.formula.is_condition() {
        true => result.verdict.is_none().then(|| ("warning", "the verdict is undecided".into())),
        false => is_vague(result).then(|| ("warning", "the oracle's enclosure is too wide to be of use".into())),
    };
    let fault = agreement(result).filter(|_| status == Status::Failed).map(|fault| ("error", fault.into()));
    let complaints = fault.into_iter().chain(failures).chain(vague);
    complaints.map(|(level, text)| format!("{level}: {place}, {}: {text}", column_title(property))).collect()
}

fn cell(property: &Property, result: &QueryResult, options: &Options) -> Cell {
    let is_undecided = property.formula.is_condition() && result.verdict.is_none();
    let (value, error) = if is_undecided { Default::default() } else { value_and_error(result, options) };
    let height = result.probability().filter(|height| height.is_finite() && !value.is_empty());
    Cell { value, error, height, status: status_of(property, result) }
}

fn value_and_error(result: &QueryResult, options: &Options) -> (String, String) {
    #[cfg(feature = "oracle")]
    if let Some(Ok(answer)) = &result.oracle
        && result.agree.is_none_or(|agree| agree && answer.shortfall.is_none())
    {
        return numbers::rounded(&answer.probability, options.digits);
    }
    #[cfg(not(feature = "oracle"))]
    let _ = options;
    match (&result.checker, result.agree) {
        (Some(Ok(answer)), None | Some(true)) => (numbers::float(answer.value), numbers::error(answer.error_estimate)),
        _ => Default::default(),
    }
}

#[cfg(all(test, feature = "oracle"))]
mod tests {
    use qctmc::spec::{Case, Failure};

    use super::*;

    #[test]
    fn a_contradiction_fails_and_leaves_the_cell_empty() {
        let case = Case::parse("case.yaml", "model: {states: [a], initial: {a: 1}}\nqueries: ['P=? [ F a ]']").unwrap();
        let (options, property) = (Options::default(), &case.properties[0]);
        let judges = Judges::new(&case.model, &options);
        let fast = judges.ask_checker(property, &options.budget).unwrap();
        let result = judges.cut_short(property, Some(&fast), &Failure::contradiction("0 is not 1"));
        let Cell { value, error, height, status } = cell(property, &result, &options);
        assert_eq!((value.as_str(), error.as_str(), height, status), ("", "", None, Status::Failed));
        let complaints = complaints(property, &result, "at T=1").concat();
        assert!(complaints.contains("THE ORACLE CONTRADICTS ITSELF") && complaints.contains("0 is not 1"));
    }
}
