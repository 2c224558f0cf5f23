//! Asks the engines about several points that share a model, and makes cells of their answers.

use qctmc::spec::{Budget, Case, Diagnostic, Method, Property};
use qctmc::{Judges, Options, QueryResult};

use super::grid::Point;
use super::table::{Cell, Step};
use super::warnings::Warnings;
use crate::cli::check::json;
use crate::cli::engines::{agreement, is_vague, replies, status_of};
use crate::cli::forecast::Runner;
use crate::cli::input;
use crate::cli::numbers::{self, title};
use crate::cli::progress::Progress;
use crate::cli::status::{Status, note};
use crate::cli::supervisor::Outbox;

/// With a timeout, one run of an engine serves values within this ratio. For a cost that grows like the time, the
/// shorter runs add a third to that of the longest.
const WIDEST_RATIO: f64 = 4.0;

/// Points that follow each other, and for each column its property at each of them.
pub struct Batch<'a> {
    pub points: &'a [Point],
    pub columns: Vec<Vec<Property>>,
}

/// Cells of one column that an engine gets at once.
struct Group {
    column: usize,
    rows: Vec<usize>,
    properties: Vec<Property>,
}

impl Batch<'_> {
    /// An evolution that serves many times gives none of them before its end. So if the time may run out, the smaller
    /// values get runs of their own, and come first.
    fn into_groups(self, may_run_out: bool) -> Vec<Group> {
        let size = |row: usize| self.points[row].value.abs();
        let mut left: Vec<usize> = (0..self.points.len()).collect();
        let mut parts = Vec::new();
        if may_run_out {
            left.sort_by(|&a, &b| size(a).total_cmp(&size(b)));
            while let Some(&largest) = left.last() {
                parts.push(left.split_off(left.partition_point(|&row| size(row) < size(largest) / WIDEST_RATIO)));
            }
        } else {
            parts.push(left);
        }
        let mut columns: Vec<Vec<_>> =
            self.columns.into_iter().map(|column| column.into_iter().map(Some).collect()).collect();
        let mut groups = Vec::new();
        for rows in parts.into_iter().rev() {
            for (column, properties) in columns.iter_mut().enumerate() {
                let properties = rows.iter().filter_map(|&row| properties[row].take()).collect();
                groups.push(Group { column, rows: rows.clone(), properties });
            }
        }
        groups
    }
}

pub struct Rows<'a> {
    pub name: &'a str,
    pub case: &'a Case,
    pub options: &'a Options,
    pub outbox: &'a Outbox<Step>,
    pub json: bool,
    pub warnings: &'a mut Warnings,
    /// Whether the batch is the whole sweep, so that the engines' progress is that of the sweep.
    pub shows_progress: bool,
}

impl Rows<'_> {
    /// Sends the checker's answers, and then the final ones.
    pub fn fill(&mut self, judges: &Judges, batch: Batch) -> Result<(), Diagnostic> {
        let (points, budget) = (batch.points, &self.options.budget);
        self.outbox.send(Step::Points(points.iter().map(|point| (point.shown.clone(), point.value)).collect()));
        self.warn(&self.case.warnings, &points[0]);
        let groups = batch.into_groups(budget.deadline.is_some());
        let mut fast = Vec::new();
        for group @ Group { properties, .. } in &groups {
            let results =
                self.run(Runner::Checker, properties, |budget| judges.ask_checker_together(properties, budget))?;
            self.send(group, points, &results);
            fast.push(results);
        }
        self.warn(&judges.warnings(), &points[0]);
        for (group @ Group { rows, properties, .. }, results) in groups.iter().zip(fast) {
            let results =
                self.run(Runner::Oracle, properties, |budget| judges.complete_together(properties, results, budget))?;
            if judges.runs_oracle() {
                self.send(group, points, &results);
            }
            // The end of the time is reported once, and not for each point.
            let is_late = budget.check_deadline().is_err();
            for ((&row, property), result) in rows.iter().zip(properties).zip(&results) {
                if !is_late || status_of(property, result) == Status::Failed {
                    complaints(property, result, &points[row].place(self.name)).into_iter().for_each(note);
                }
            }
        }
        self.warn(&judges.warnings(), &points[0]);
        self.outbox.send(Step::RowsDone);
        Ok(())
    }

    fn run<T>(&self, engine: Runner, properties: &[Property], work: impl FnOnce(&Budget) -> T) -> T {
        match self.shows_progress {
            true => Progress::of_engine(engine, column_title(&properties[0]), &self.options.budget, work),
            false => work(&self.options.budget),
        }
    }

    fn send(&self, group: &Group, points: &[Point], results: &[QueryResult]) {
        let cells = group.rows.iter().zip(&group.properties).zip(results).map(|((&row, property), result)| {
            let json = self.json.then(|| {
                let mut fields = json::result(self.case, property, result, self.options);
                fields["point"] = points[row].shown.as_str().into();
                format!("{fields:#}")
            });
            (row, Cell { json, ..cell(property, result, self.options) })
        });
        self.outbox.send(Step::Cells(group.column, cells.collect()));
    }

    fn warn(&mut self, warnings: &[Diagnostic], point: &Point) {
        let new = self.warnings.new_among(warnings);
        if !new.is_empty() {
            note(format_args!("{}:", point.place(self.name)));
            input::warn(&new);
        }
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
    Cell { value, error, height, status: status_of(property, result), json: None }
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
    use qctmc::spec::Failure;

    use super::*;
    use crate::cli::sweep::grid::Grid;

    #[test]
    fn only_a_timeout_gives_the_shorter_times_runs_of_their_own() {
        let model = Case::parse("case.yaml", "model: {states: [a], initial: a}").unwrap().model;
        let points = "T=100,0,30,5,20,1".parse::<Grid>().unwrap().points().unwrap();
        let runs = |may_run_out| -> Vec<String> {
            let column = points.iter().map(|point| model.property(&format!("P=? [ F<={} a ]", point.shown)).unwrap());
            let groups = Batch { points: &points, columns: vec![column.collect()] }.into_groups(may_run_out);
            let time = |property: &Property| property.text.replace(|character: char| !character.is_numeric(), "");
            groups.iter().map(|group| group.properties.iter().map(time).collect::<Vec<_>>().join(" ")).collect()
        };
        assert_eq!(runs(false), ["100 0 30 5 20 1"]);
        assert_eq!(runs(true), ["0", "1", "5 20", "30 100"]);
    }

    #[test]
    fn a_contradiction_fails_and_leaves_the_cell_empty() {
        let case = Case::parse("case.yaml", "model: {states: [a], initial: {a: 1}}\nqueries: ['P=? [ F a ]']").unwrap();
        let (options, property) = (Options::default(), &case.properties[0]);
        let judges = Judges::new(&case.model, &options);
        let fast = judges.ask_checker(property, &options.budget).unwrap();
        let result = judges.cut_short(property, Some(&fast), &Failure::contradiction("0 is not 1"));
        let Cell { value, error, height, status, .. } = cell(property, &result, &options);
        assert_eq!((value.as_str(), error.as_str(), height, status), ("", "", None, Status::Failed));
        let complaints = complaints(property, &result, "at T=1").concat();
        assert!(complaints.contains("THE ORACLE CONTRADICTS ITSELF") && complaints.contains("0 is not 1"));
    }
}
