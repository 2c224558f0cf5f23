//! `qctmc sweep`.

mod grid;
mod plot;

use std::io::{self, Write};
use std::path::PathBuf;

use qctmc::spec::{Case, Method, Query};
use qctmc::{Options, QueryResult};

use self::grid::{Grid, Point};
use super::budget::{Limits, Progress};
use super::engines::{EngineArgs, replies, status_of_replies};
use super::files::write_whole;
use super::input::{self, Settings};
use super::numbers::{self, title};
use super::status::{Error, Outcome, Status, note};

/// Vary a time bound or a scalar of `let`, and write the probabilities as CSV or as a plot
#[derive(clap::Args)]
#[command(after_help = "Examples:
  qctmc sweep qubit.yaml -q 'P=? [ F<=T up ]' --over T=0:10:101
  qctmc sweep qubit.yaml --over dephasing=0:2:41 --plot dephasing.svg

The CSV has the varied value, each query's probability, and then each query's error:
proven where the oracle has all its digits, else the checker's estimate. Cells with no answer are empty.")]
pub struct Args {
    /// A case file, a Storm .drn file or a PRISM .tra file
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
    settings: Settings,

    #[command(flatten)]
    limits: Limits,
}

pub fn run(args: Args) -> Outcome {
    let options = args.engines.options(args.limits.start())?;
    check_outputs(&args)?;
    let points = args.over.points()?;
    let name = &args.over.name;
    let at = |point: &Point| {
        let mut settings = args.settings.clone();
        settings.values.push((name.clone(), point.exact.clone()));
        settings
    };
    // A fault at either end is found before any work is done.
    let first = at(&points[0]).read_one(&args.path, &args.queries)?;
    at(&points[points.len() - 1]).reader(&args.queries).read(&args.path)?;
    let titles: Vec<String> = first.queries.iter().map(column_title).collect();

    let mut table = Vec::new();
    let streams = args.plot.is_none() && args.output.is_none();
    let mut csv =
        csv::Writer::from_writer(if streams { Box::new(io::stdout()) as Box<dyn Write> } else { Box::new(&mut table) });
    let errors = titles.iter().map(|title| format!("error of {title}"));
    write_row(&mut csv, [name.clone()].into_iter().chain(titles.clone()).chain(errors))?;

    let (mut status, mut curves) = (Status::Answered, vec![Vec::new(); titles.len()]);
    let progress = Progress::new("sweep");
    for (index, point) in points.iter().enumerate() {
        let case = at(point).reader(&args.queries).read(&args.path);
        let place = format!("at {name}={}", point.shown);
        let checked = case.and_then(|case| qctmc::check(&without_thresholds(case), &options));
        let report = checked.inspect_err(|_| note(format_args!("{place}:")))?;
        if index == 0 {
            input::warn(&report.warnings[first.warnings.len()..]);
        }
        for ((result, title), curve) in report.results.iter().zip(&titles).zip(&mut curves) {
            status = status.or_worse(judge(result, &format!("{place}, {title}")));
            curve.push((point.value, result.probability().filter(|_| result.agree != Some(false))));
        }
        let (values, errors): (Vec<_>, Vec<_>) = report.results.iter().map(|result| cells(result, &options)).unzip();
        write_row(&mut csv, [point.shown.clone()].into_iter().chain(values).chain(errors))?;
        options.budget.check_deadline()?;
        progress.set((index + 1) as f64 / points.len() as f64);
    }
    drop(csv);
    if let Some(path) = &args.output {
        write_whole(path, &table)?;
    }
    if let Some(path) = &args.plot {
        write_whole(path, plot::draw(&heading(&first), name, &titles, &curves)?.as_bytes())?;
    }
    Ok(status)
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

/// A curve shows probabilities, so no work is spent on verdicts.
fn without_thresholds(mut case: Case) -> Case {
    case.queries.iter_mut().for_each(|query| query.threshold = None);
    case
}

fn column_title(query: &Query) -> String {
    match query.method {
        Method::Definition => title(query),
        Method::Published { .. } => format!("{}: not a probability", title(query)),
    }
}

fn heading(case: &Case) -> String {
    let description = case.description.as_deref().and_then(|description| description.trim().lines().next());
    description.unwrap_or(case.source.name()).into()
}

fn write_row(csv: &mut csv::Writer<impl Write>, cells: impl Iterator<Item = String>) -> io::Result<()> {
    csv.write_record(cells)?;
    csv.flush()
}

/// The status of one point, whose cause goes to standard error.
fn judge(result: &QueryResult, place: &str) -> Status {
    if result.agree == Some(false) {
        note(format_args!("error: {place}: {}", numbers::agreement(false)));
        return Status::Failed;
    }
    let status = status_of_replies(replies(result).map(|(_, failure)| failure));
    for (engine, failure) in replies(result).filter(|_| status != Status::Answered) {
        failure.inspect(|failure| note(format_args!("warning: {place}: the {engine} gave up: {failure}")));
    }
    status
}

/// The probability and its error.
fn cells(result: &QueryResult, options: &Options) -> (String, String) {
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
