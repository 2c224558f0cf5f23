//! `qctmc validate`.

pub mod hosted;
mod interim;
mod program;
mod show;

use std::collections::HashMap;
use std::ffi::OsString;
use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::time::Duration;

pub use interim::{INTERRUPT, Interim};
use program::Program;
use qctmc::conformance::respondent::printable;
use qctmc::conformance::{self, Capabilities, KnownFailures, Report, Selection, Shard, Suite, Tolerance};
use qctmc::spec::{Case, Diagnostic, Refusal, limits};
pub use show::show_command;

use super::budget::parse_positive;
use super::files::write_whole;
use super::input::{self, Settings};
use super::progress::Progress;
use super::status::{Error, Outcome, Status, note};

/// Test another checker against the conformance suite, or against your own cases
///
/// The checker reads one JSON request a line on its standard input, and writes one JSON reply a line on its standard
/// output: {"probability": 0.5}, {"unsupported": "why"} or {"error": "why"}. The exit status is 1 if a case fails or
/// nothing is answered.
///
/// Rewards, the long run and the other operators are asked only with --ask or --lindblad. Their answer is {"value": 1.5}.
#[derive(clap::Args)]
#[command(after_help = "Examples:
  qctmc validate --checker 'qctmc serve'
  qctmc validate --checker 'python3 adapter.py' --tag classical --skip-tag stiff
  qctmc validate --checker ./mine cases/ --known-failures known.txt --junit report.xml
  qctmc validate --checker 'python3 solver.py' --lindblad instant,steady-state
  qctmc validate --show erlang.three-stages")]
#[command(mut_arg("command", |checker| checker.required(false).required_unless_present("show")))]
pub struct Args {
    /// Case files, or folders of them [default: the built-in suite]
    #[arg(value_name = "PATH")]
    paths: Vec<PathBuf>,

    #[command(flatten)]
    checker: CheckerArgs,

    /// Ask this formula in place of each file's queries
    #[arg(short, long = "query", value_name = "FORMULA", requires = "paths")]
    queries: Vec<String>,

    #[command(flatten)]
    settings: Settings,

    /// Run only the cases with this id, in which * stands for any text
    #[arg(long = "id", value_name = "ID")]
    ids: Vec<String>,

    /// Run only the cases with one of these tags
    #[arg(long = "tag", value_name = "TAG", value_delimiter = ',')]
    tags: Vec<String>,

    /// Leave out the cases with this id, in which * stands for any text
    #[arg(long = "skip-id", value_name = "ID")]
    skip_ids: Vec<String>,

    /// Leave out the cases with one of these tags
    #[arg(long = "skip-tag", value_name = "TAG", value_delimiter = ',')]
    skip_tags: Vec<String>,

    /// Run share K of N of the cases, with K from 1
    #[arg(long, value_name = "K/N", default_value_t)]
    shard: Shard,

    /// A file of ids, one a line, that are expected to fail
    #[arg(long, value_name = "FILE")]
    known_failures: Option<PathBuf>,

    /// Print every failure and the counts by tag, however long the report gets
    #[arg(long)]
    all: bool,

    /// Run nothing, but print this case's model and, on the last line, its request
    #[arg(long, value_name = "ID", conflicts_with_all = ["json", "junit"])]
    show: Option<String>,

    /// Print the report as one JSON document
    #[arg(long)]
    json: bool,

    /// Also write the report to this file as JUnit XML
    #[arg(long, value_name = "FILE")]
    junit: Option<PathBuf>,
}

/// The flags that `validate` and `hunt` share.
#[derive(clap::Args)]
pub struct CheckerArgs {
    /// The shell command that starts the checker
    #[arg(long = "checker", value_name = "COMMAND", value_parser = parse_command, required = true)]
    command: Option<String>,

    /// The kinds of question that the checker takes, with commas [default: paths]
    ///
    /// They are paths (until, G and cylinders), instant, cumulative, total, reach-reward, mean-time, long-run, next and
    /// weak-until, or all.
    #[arg(long, value_name = "KINDS", value_parser = Capabilities::of)]
    ask: Option<Capabilities>,

    /// Send plain Lindblad systems and no formulas, for these kinds: instant, steady-state, long-run
    ///
    /// steady-state is the long run of only those systems that have one steady state.
    #[arg(long, value_name = "KINDS", value_parser = Capabilities::lindblad, conflicts_with = "ask")]
    lindblad: Option<Capabilities>,

    /// How long the checker may take to start, and then for each reply
    #[arg(long, value_name = "SECONDS", value_parser = parse_seconds, default_value = "30")]
    timeout: Duration,

    /// An answer passes within ABS + REL * (the true value). For a reward or a time, ABS counts in its own unit
    #[arg(long, value_name = "ABS", value_parser = parse_tolerance, allow_negative_numbers = true)]
    #[arg(default_value_t = Tolerance::DEFAULT.absolute)]
    abs_tol: f64,

    /// The relative part of that tolerance
    #[arg(long, value_name = "REL", value_parser = parse_tolerance, allow_negative_numbers = true)]
    #[arg(default_value_t = Tolerance::DEFAULT.relative)]
    rel_tol: f64,
}

impl CheckerArgs {
    pub fn program(&self) -> Program {
        Program::new(self.command.as_deref().expect("only --show goes without a checker"), self.timeout)
    }

    /// `None` if the checker has opted into nothing.
    pub fn capabilities(&self) -> Option<Capabilities> {
        self.ask.clone().or(self.lindblad.clone())
    }

    /// The flags that make `--show` print a request in the form in which this checker gets it.
    pub fn form(&self) -> Vec<OsString> {
        self.lindblad.iter().flat_map(|_| ["--lindblad".into(), "instant,long-run".into()]).collect()
    }

    pub fn tolerance(&self) -> Tolerance {
        Tolerance { absolute: self.abs_tol, relative: self.rel_tol }
    }
}

fn parse_command(text: &str) -> Result<String, String> {
    if text.trim().is_empty() { Err("expected a command".into()) } else { Ok(text.into()) }
}

pub fn parse_seconds(text: &str) -> Result<Duration, String> {
    Ok(Duration::try_from_secs_f64(parse_positive(text)?).unwrap_or(Duration::MAX))
}

fn parse_tolerance(text: &str) -> Result<f64, String> {
    let tolerance = text.parse().ok().filter(|tolerance| (0.0..f64::INFINITY).contains(tolerance));
    tolerance.ok_or_else(|| "expected a finite number that is not negative".into())
}

/// For each file of the user's that can be read again, by its name in reports: the arguments that read it alone.
type Origins = HashMap<String, Vec<OsString>>;

/// All that is needed to print a report, at the end or at an interrupt.
struct Summary {
    report: Report,
    progress: Progress,
    known: KnownFailures,
    /// `None` for the built-in suite.
    origins: Option<Origins>,
    form: Vec<OsString>,
    json: bool,
    all: bool,
    junit: Option<PathBuf>,
}

pub fn run(args: Args) -> Outcome {
    if let Some(id) = &args.show {
        return show::print(load(&args, args.checker.capabilities().unwrap_or_else(Capabilities::all))?.0, id);
    }
    let known = match &args.known_failures {
        Some(path) => KnownFailures::parse(&read_text(path)?),
        None => KnownFailures::default(),
    };
    let tolerance = args.checker.tolerance();
    let summary = Summary {
        report: Suite::default().report_before_run(tolerance),
        progress: Progress::new("validating"),
        known: known.clone(),
        origins: None,
        form: args.checker.form(),
        json: args.json,
        all: args.all,
        junit: args.junit.clone(),
    };
    let interim = Interim::new(summary, |mut summary| {
        summary.report.stopped = Some(INTERRUPT.into());
        summary.print(&[])
    });

    let (suite, origins) = load_chosen(&args, &known)?;
    interim.update(|summary| (summary.report, summary.origins) = (suite.report_before_run(tolerance), origins));

    let mut program = args.checker.program();
    let report = suite.run_with(&mut program, tolerance, &known, |position, outcome| {
        interim.update(|Summary { report, progress, .. }| {
            report.outcomes[position] = outcome.clone();
            progress.set((position + 1) as f64 / report.outcomes.len() as f64);
        });
    })?;
    let warnings = program.finish();
    interim.finish(|summary| Summary { report, ..summary }.print(&warnings))
}

impl Summary {
    fn print(self, warnings: &[String]) -> Outcome {
        let Summary { mut report, progress, known, origins, form, json, all, junit } = self;
        drop(progress);
        warnings.iter().for_each(note);
        known.apply(&mut report);
        if report.stopped.is_none() {
            warn_of_idle_entries(&known, &report);
        }
        for outcome in report.outcomes.iter_mut().filter(|outcome| outcome.status != conformance::Status::Skipped) {
            let origin =
                origins.as_ref().map_or(Some(&[][..]), |origins| origins.get(&outcome.file).map(Vec::as_slice));
            outcome.show_command = origin.map(|origin| show_command(&outcome.id, &form, origin));
        }

        // Both are tried before either may fail, so that neither a closed pipe nor a bad path loses the whole run.
        let saved = junit.map_or(Ok(()), |path| write_whole(&path, report.to_junit().as_bytes()));
        let text = match (json, all) {
            (true, _) => report.to_json() + "\n",
            (false, true) => format!("{report:#}"),
            (false, false) => report.to_string(),
        };
        let printed = io::stdout().write_all(text.as_bytes());
        saved?;
        printed?;
        Ok(if report.passed() { Status::Answered } else { Status::Failed })
    }
}

fn read_text(path: &Path) -> Result<String, Error> {
    let read = fs::File::open(path).and_then(|file| io::read_to_string(io::Read::take(file, limits::FILE_BYTES)));
    read.map_err(|error| Error::bad_input(format_args!("cannot read {}: {error}", path.display())))
}

fn warn_of_idle_entries(known: &KnownFailures, report: &Report) {
    let is_idle = |status| matches!(status, conformance::Status::Unsupported | conformance::Status::Skipped);
    for outcome in report.outcomes.iter().filter(|outcome| is_idle(outcome.status)) {
        if known.ids().any(|id| id == outcome.id) {
            note(format_args!(
                "warning: `{}` is listed as a known failure, but was not answered",
                printable(&outcome.id)
            ));
        }
    }
}

/// The cases that the flags choose.
fn load_chosen(args: &Args, known: &KnownFailures) -> Result<(Suite, Option<Origins>), Error> {
    let (mut suite, origins) = load(args, args.checker.capabilities().unwrap_or_default())?;
    for id in known.ids().filter(|&id| !suite.knows(id)) {
        note(format_args!("warning: no case has the id `{}`, which is listed as a known failure", printable(id)));
    }
    let mut selection = Selection::default();
    (selection.ids, selection.tags, selection.shard) = (args.ids.clone(), args.tags.clone(), args.shard);
    (selection.skip_ids, selection.skip_tags) = (args.skip_ids.clone(), args.skip_tags.clone());
    suite.select(&selection).map_err(Error::bad_input)?;
    Ok((suite, origins))
}

fn load(args: &Args, capabilities: Capabilities) -> Result<(Suite, Option<Origins>), Error> {
    if args.paths.is_empty() {
        if !args.settings.values.is_empty() || args.settings.start.is_some() || args.settings.properties.is_some() {
            return Err(Error::bad_input(
                "--props, --set and --start need a PATH: they do not change the built-in suite",
            ));
        }
        return Ok((Suite::built_in_for(capabilities)?, None));
    }
    let (mut suite, mut cases, mut origins) = (Suite::new(capabilities), Vec::new(), Origins::new());
    let reader = args.settings.reader(&args.queries);
    for file in input::expand(&args.paths)? {
        let case = reader.read(&file.path);
        if file.path.is_file() {
            origins.insert(file.path.display().to_string(), show::origin(args, &file.path, case.as_ref().ok()));
        }
        if let Some(refusal) = find_refusal(&file.path, &case) {
            cases.extend(case.clone());
            suite.add_refusal(&file.path.display().to_string(), refusal, case);
            continue;
        }
        let case = case?;
        if !file.in_folder {
            input::require_queries(&case)?;
        }
        input::warn(&case.warnings);
        case.left_out.iter().for_each(|entry| note(entry.error.to_warning()));
        cases.push(case.clone());
        suite.add_case(case)?;
    }
    args.settings.check_used(&cases)?;
    Ok((suite, Some(origins)))
}

fn find_refusal(path: &Path, case: &Result<Case, Diagnostic>) -> Option<Refusal> {
    match case {
        Ok(case) => Refusal::find(case.source.text()),
        // A pipe cannot be read twice.
        Err(_) => Refusal::find(&path.is_file().then(|| read_text(path).ok())??),
    }
}
