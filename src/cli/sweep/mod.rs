//! `qctmc sweep`.

mod grid;
mod plot;
mod rows;
mod table;

use std::path::PathBuf;

use qctmc::Judges;
use qctmc::spec::property::{Formula, Measure, Quantity};
use qctmc::spec::{Budget, Case, Diagnostic, Expectation, Property};

use self::grid::{Grid, Point};
use self::rows::{Batch, Rows, column_title};
use self::table::{Step, Table};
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

/// Vary a time bound, a constant or a scalar of `let`, and write the values as CSV or as a plot
#[derive(clap::Args)]
#[command(after_help = "Examples:
  qctmc sweep qubit.yaml -q 'P=? [ F<=T up ]' --over T=0:10:101
  qctmc sweep qubit.yaml --over dephasing=0:2:41 --plot dephasing.svg

The CSV has the varied value, each query's value, and then each query's error:
proven where the oracle has all its digits, else the checker's estimate. Cells with no answer are empty.
A formula with a verdict and no value has 1 for true and 0 for false.")]
pub struct Args {
    /// A case file, or a model: .prism, .sm, .jani, .drn, .tra or .pexp
    path: PathBuf,

    /// Ask this in place of the file's queries; may be repeated
    #[arg(short, long = "query", value_name = "FORMULA")]
    queries: Vec<String>,

    /// The name to vary, over evenly spaced exact values with both ends
    #[arg(long, value_name = "NAME=FIRST:LAST:POINTS")]
    over: Grid,

    /// Write a plot in place of the CSV on standard output
    #[arg(long, value_name = "FILE.svg")]
    plot: Option<PathBuf>,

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
    let table = Table::new(&args.over.name, args.output.as_deref(), args.plot.as_deref());
    supervise(&args.limits, table, |budget, outbox| work(&args, budget, &outbox))
}

fn work(args: &Args, budget: Budget, outbox: &Outbox<Step>) -> Outcome {
    let options = args.engines.options(budget)?;
    check_outputs(args)?;
    let points = args.over.points()?;
    let name = &args.over.name;
    let at = |point: &Point| {
        let mut input = args.input.clone();
        input.settings.values.push((name.clone(), point.exact.clone()));
        input
    };
    let mut first = at(&points[0]).read_one(&args.path, &args.queries, &options.budget)?;
    let status = input::left_out(&first).fold(Status::Answered, |status, error| status.or_worse(error.report()));
    if first.properties.is_empty() {
        return Ok(status);
    }
    let left_out: Vec<_> = first.left_out.iter().map(|entry| entry.position).collect();
    // The columns are those of the first point, so no other point may gain or lose one.
    let read = |point: &Point| {
        let case = at(point).read(&args.path, &args.queries, &options.budget)?;
        match case.left_out.iter().find(|entry| !left_out.contains(&entry.position)) {
            Some(entry) => Err(entry.error.clone()),
            None if case.left_out.len() == left_out.len() => Ok(case),
            None => Err(Diagnostic::about_file(case.source.name(), "a property cannot be asked at the first point")),
        }
    };
    // A fault at either end is found before any work is done.
    let last = &points[points.len() - 1];
    let shares_model = first.properties_with(name, &last.exact).is_some();
    if !shares_model {
        read(last)?;
    }
    let titles = first.properties.iter().map(column_title).collect();
    outbox.send(Step::Columns { heading: heading(&first), axis: axis(&first), titles });
    let mut shared = shares_model.then_some(first);

    let (progress, mut done) = (Progress::new("sweep"), 0);
    while let Some(point) = points.get(done) {
        let batch = shared.as_mut().map(|case| batch_in_place(case, name, &points[done..]));
        let fill = |case: &Case, batch: Batch| {
            let shows_progress = batch.points.len() == points.len();
            let rows = Rows { name, options: &options, outbox, shows_warnings: done == 0, shows_progress };
            rows.fill(&Judges::new(&case.model, &options), &batch).map(|()| batch.points.len())
        };
        let filled = match shared.as_ref().zip(batch.filter(|batch| !batch.points.is_empty())) {
            Some((case, batch)) => fill(case, batch),
            None => read(point).and_then(|case| {
                let columns = case.properties.iter().map(|property| vec![only_value(property.clone())]).collect();
                fill(&case, Batch { points: &points[done..=done], columns })
            }),
        };
        done += filled.inspect_err(|_| note(format_args!("{}:", point.place(name))))?;
        if options.budget.check_deadline().is_err() {
            return Ok(status.or_worse(Status::NoAnswer));
        }
        progress.set(done as f64 / points.len() as f64);
    }
    Ok(status)
}

/// As many of the first points as differ only in their formulas. The engines can then share work among them.
fn batch_in_place<'a>(case: &mut Case, name: &str, points: &'a [Point]) -> Batch<'a> {
    let most = (BATCH_STATES / (case.model.states.len() * case.properties.len())).clamp(1, BATCH_POINTS);
    let mut columns = vec![Vec::new(); case.properties.len()];
    for properties in points.iter().take(most).map_while(|point| case.properties_with(name, &point.exact)) {
        columns.iter_mut().zip(properties).for_each(|(column, property)| column.push(only_value(property)));
    }
    Batch { points: &points[..columns[0].len()], columns }
}

fn check_outputs(args: &Args) -> Result<(), Error> {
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
fn only_value(mut property: Property) -> Property {
    if let Some(quantity) = property.formula.quantity() {
        property.formula = Formula::Quantity(quantity.clone());
    }
    (property.listed, property.expect) = (None, Expectation::default());
    property
}

/// What the vertical axis is called.
fn axis(case: &Case) -> String {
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
