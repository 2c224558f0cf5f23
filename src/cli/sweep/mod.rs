//! `qctmc sweep`.

mod axis;
mod grid;
mod plot;
mod rows;
mod table;
mod warnings;

use std::path::PathBuf;
use std::time::{Duration, Instant};

use qctmc::spec::property::{Formula, Measure, Quantity};
use qctmc::spec::{Budget, Case, Diagnostic, Expectation, Property};
use qctmc::{Judges, Options};

use self::grid::{Grid, Point};
use self::rows::{Batch, Rows, column_title};
use self::table::{Step, Table};
use self::warnings::Warnings;
use super::budget::Limits;
use super::engines::EngineArgs;
use super::input::{self, Input};
use super::progress::Progress;
use super::status::{Error, Outcome, Status, note};
use super::supervisor::{Outbox, supervise};

/// The most points that the engines get at once.
const BATCH_POINTS: usize = 1024;
/// Each formula holds sets of states, so a large model gets fewer.
const BATCH_STATES: usize = 1 << 28;
/// The longest that the last point is read for ahead of its turn.
const GLANCE: Duration = Duration::from_secs(1);

/// Vary a time bound, a constant or a scalar of `let`, and write the values as CSV or as a plot
#[derive(clap::Args)]
#[command(after_help = "Examples:
  qctmc sweep qubit.yaml -q 'P=? [ F<=T up ]' --over T=0:10:101
  qctmc sweep qubit.yaml --over dephasing=0:2:41 --plot dephasing.svg
  qctmc sweep qubit.yaml --over dephasing=1e-3:1e3:25:log --plot zeno.svg --log-y
  qctmc sweep cavity.yaml --over N=4,8,16 --json

The CSV has the varied value, each query's value, and then each query's error:
proven where the oracle has all its digits, else the checker's estimate. Cells with no answer are empty.
A formula with a verdict and no value has 1 for true and 0 for false.")]
pub struct Args {
    /// A case file, or a model: .prism, .sm, .jani, .drn, .tra or .pexp
    path: PathBuf,

    /// Ask this in place of the file's queries; may be repeated
    #[arg(short, long = "query", value_name = "FORMULA")]
    queries: Vec<String>,

    /// The name to vary, and its values: FIRST:LAST:POINTS, FIRST:LAST:POINTS:log, or a list such as 1,2,5
    #[arg(long, value_name = "NAME=VALUES")]
    over: Grid,

    /// Write a plot in place of the CSV on standard output
    #[arg(long, value_name = "FILE.svg")]
    plot: Option<PathBuf>,

    /// Give the plot a logarithmic horizontal axis, as logarithmic spacing does
    #[arg(long, requires = "plot")]
    log_x: bool,

    /// Give the plot a logarithmic vertical axis
    #[arg(long, requires = "plot")]
    log_y: bool,

    /// Write one JSON document in place of the CSV on standard output
    #[arg(long)]
    json: bool,

    /// Write the CSV to this file
    #[arg(short, long, value_name = "FILE.csv")]
    output: Option<PathBuf>,

    #[command(flatten)]
    engines: EngineArgs,

    #[command(flatten)]
    input: Input,

    #[command(flatten)]
    limits: Limits,
}

pub fn run(args: Args) -> Outcome {
    supervise(&args.limits, Table::new(&args), |budget, outbox| work(&args, budget, &outbox))
}

fn work(args: &Args, budget: Budget, outbox: &Outbox<Step>) -> Outcome {
    let options = &args.engines.options(budget)?;
    let points = &args.over.points()?;
    check_outputs(args, points)?;
    let mut first = input_at(args, &points[0]).read_one(&args.path, &args.queries, &options.budget)?;
    input::left_out(&first).for_each(|error| outbox.send(Step::LeftOut(error)));
    if first.properties.is_empty() {
        return Ok(Status::Answered);
    }
    let left_out = first.left_out.iter().map(|entry| entry.position).collect();
    // Those of the reader are shown already.
    let mut warnings = Warnings::default();
    warnings.new_among(&first.warnings);
    let mut sweep =
        Sweep { args, options, outbox, points, left_out, warnings, done: 0, progress: Progress::new("sweep") };

    let shares_model = first.properties_with(&args.over.name, &points[points.len() - 1].setting()).is_some();
    let mut last = if shares_model || points.len() == 1 { None } else { sweep.glance_at_last()? };
    let titles = first.properties.iter().map(column_title).collect();
    outbox.send(Step::Columns { heading: heading(&first), axis: quantity_name(&first), titles });
    if shares_model {
        sweep.answer_in_place(first)?;
    } else {
        sweep.answer_alone(first)?;
    }
    while let Some(point) = sweep.remaining().first() {
        let kept = last.take_if(|_| sweep.remaining().len() == 1);
        let case = kept.map_or_else(|| sweep.read(point, &options.budget), Ok);
        sweep.answer_alone(case.inspect_err(|_| sweep.name_the_point())?)?;
    }
    Ok(Status::Answered)
}

fn input_at(args: &Args, point: &Point) -> Input {
    let mut input = args.input.clone();
    input.settings.values.push((args.over.name.clone(), point.setting()));
    input
}

struct Sweep<'a> {
    args: &'a Args,
    options: &'a Options,
    outbox: &'a Outbox<Step>,
    points: &'a [Point],
    /// The positions of the properties that cannot be asked at the first point.
    left_out: Vec<usize>,
    warnings: Warnings,
    /// How many points are answered.
    done: usize,
    progress: Progress,
}

impl<'a> Sweep<'a> {
    /// The points that are still to be answered. Past the deadline there are none.
    fn remaining(&self) -> &'a [Point] {
        if self.options.budget.check_deadline().is_ok() { &self.points[self.done..] } else { &[] }
    }

    /// The columns are those of the first point, so no other point may gain or lose one.
    fn read(&self, point: &Point, budget: &Budget) -> Result<Case, Diagnostic> {
        let case = input_at(self.args, point).read(&self.args.path, &self.args.queries, budget)?;
        match case.left_out.iter().find(|entry| !self.left_out.contains(&entry.position)) {
            Some(entry) => Err(entry.error.clone()),
            None if case.left_out.len() == self.left_out.len() => Ok(case),
            None => Err(Diagnostic::about_file(case.source.name(), "a property cannot be asked at the first point")),
        }
    }

    /// Reads the last point, so that a fault at either end is found before any work is done. A large model is left
    /// for its turn, or it could use up the time of all the smaller ones.
    fn glance_at_last(&self) -> Result<Option<Case>, Diagnostic> {
        let (mut budget, now) = (self.options.budget.clone(), Instant::now());
        let share = budget.deadline.map_or(GLANCE, |deadline| deadline.saturating_duration_since(now) / 10);
        budget.deadline = Some(now + share.min(GLANCE));
        match self.read(&self.points[self.points.len() - 1], &budget) {
            Err(_) if budget.check_deadline().is_err() => Ok(None),
            case => case.map(Some),
        }
    }

    /// Answers the next point, which `case` was read for.
    fn answer_alone(&mut self, case: Case) -> Result<(), Diagnostic> {
        let columns = case.properties.iter().map(|property| vec![only_value(property.clone())]).collect();
        let batch = Batch { points: &self.points[self.done..=self.done], columns };
        self.answer(&case, &Judges::new(&case.model, self.options), batch)
    }

    /// Answers the next points with one pair of engines, for as long as only their formulas differ.
    fn answer_in_place(&mut self, mut case: Case) -> Result<(), Diagnostic> {
        let name = &self.args.over.name;
        let mut batch = batch_in_place(&mut case, name, self.remaining());
        // The engines borrow the case, so the formulas of further batches are read in a copy.
        let mut copy = (batch.points.len() < self.points.len()).then(|| case.clone());
        let judges = Judges::new(&case.model, self.options);
        while !batch.points.is_empty() {
            self.answer(&case, &judges, batch)?;
            let Some(copy) = &mut copy else { break };
            batch = batch_in_place(copy, name, self.remaining());
        }
        Ok(())
    }

    fn answer(&mut self, case: &Case, judges: &Judges, batch: Batch) -> Result<(), Diagnostic> {
        let count = batch.points.len();
        let mut rows = Rows {
            name: &self.args.over.name,
            case,
            options: self.options,
            outbox: self.outbox,
            json: self.args.json,
            warnings: &mut self.warnings,
            shows_progress: count == self.points.len(),
        };
        rows.fill(judges, batch).inspect_err(|_| self.name_the_point())?;
        self.done += count;
        self.progress.set(self.done as f64 / self.points.len() as f64);
        Ok(())
    }

    /// Heads the error that is about to end the sweep.
    fn name_the_point(&self) {
        note(format_args!("{}:", self.points[self.done].place(&self.args.over.name)));
    }
}

/// As many of the first points as differ only in their formulas. The engines can then share work among them.
fn batch_in_place<'a>(case: &mut Case, name: &str, points: &'a [Point]) -> Batch<'a> {
    let most = batch_size(case);
    let mut columns = vec![Vec::new(); case.properties.len()];
    for properties in points.iter().take(most).map_while(|point| case.properties_with(name, &point.setting())) {
        columns.iter_mut().zip(properties).for_each(|(column, property)| column.push(only_value(property)));
    }
    Batch { points: &points[..columns[0].len()], columns }
}

/// The most points of this case that the engines get at once.
pub fn batch_size(case: &Case) -> usize {
    (BATCH_STATES / (case.model.states.len() * case.properties.len())).clamp(1, BATCH_POINTS)
}

fn check_outputs(args: &Args, points: &[Point]) -> Result<(), Error> {
    if let Some(point) = points.iter().find(|point| args.log_x && point.value <= 0.0) {
        return Err(Error::bad_input(format_args!("a logarithmic axis has no place for the value {}", point.shown)));
    }
    if args.plot.as_ref().is_some_and(|path| path.extension().is_some_and(|end| !end.eq_ignore_ascii_case("svg"))) {
        return Err(Error::bad_input("the plot is SVG, so its file's name must end in .svg"));
    }
    let input = args.path.canonicalize().ok();
    match args.plot.iter().chain(&args.output).find(|path| input.is_some() && path.canonicalize().ok() == input) {
        Some(path) => Err(Error::bad_input(format_args!("{} is the model, and is not overwritten", path.display()))),
        None => Ok(()),
    }
}

/// A curve shows values, so no work is spent on thresholds. The file's expectations are for its own settings.
pub fn only_value(mut property: Property) -> Property {
    if let Some(quantity) = property.formula.quantity() {
        property.formula = Formula::Quantity(quantity.clone());
    }
    (property.listed, property.expect) = (None, Expectation::default());
    property
}

/// What the vertical axis is called.
fn quantity_name(case: &Case) -> String {
    let is_probability = |property: &Property| match property.formula.quantity() {
        Some(Quantity::Measure(measure)) => matches!(**measure, Measure::Probability(_) | Measure::Share(_)),
        _ => false,
    };
    if case.properties.iter().all(is_probability) { "probability" } else { "value" }.into()
}

fn heading(case: &Case) -> String {
    let description = case.description.as_deref().and_then(|description| description.trim().lines().next());
    description.unwrap_or(case.source.name()).into()
}
