//! `qctmc check`.

mod json;
mod text;

use std::io::{self, IsTerminal, Write};
use std::path::PathBuf;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::Duration;

use qctmc::spec::{Case, Diagnostic, Reader, Refusal};
use qctmc::{Engines, Judges, Options, QueryResult};
use serde_json::{Value, json};

use super::budget::{Limits, Progress, parse_positive};
use super::engines::{EngineArgs, status_of};
use super::input::{self, InputFile, Settings};
use super::status::{Error, Outcome, Status, print_json};

/// After this long, the checker's answers to later queries are shown ahead of the oracle's to this one.
const PATIENCE: Duration = Duration::from_millis(500);
/// As much as a main thread gets.
const ORACLE_STACK: usize = 8 << 20;

/// Compute the probabilities and verdicts of a model's queries
#[derive(clap::Args)]
#[command(after_help = "Examples:
  qctmc check qubit.yaml
  qctmc check qubit.yaml -q 'P=? [ F<=2 up ]' --digits 100 --exact
  qctmc check cluster.drn -q 'P<0.01 [ F<=T !\"minimum\" ]' --set T=2000 --engine checker
  qctmc check cases/ --json

Exit status: 0 answered, 1 an expectation failed or answers disagree, 2 bad input,
3 no engine could answer or a limit was reached.")]
pub struct Args {
    /// Case files, folders of them, Storm .drn files or PRISM .tra files
    #[arg(required = true, value_name = "PATH")]
    paths: Vec<PathBuf>,

    /// Ask this in place of the file's queries; may be repeated
    #[arg(short, long = "query", value_name = "FORMULA")]
    queries: Vec<String>,

    #[command(flatten)]
    engines: EngineArgs,

    /// Show the final partial density operator
    #[arg(long)]
    state: bool,

    /// Show the probability in closed form
    #[arg(long)]
    exact: bool,

    /// Multiply the work that exact algebra may do for a closed form or a verdict
    #[arg(long, value_name = "FACTOR", default_value_t = 1.0, value_parser = parse_positive)]
    exact_effort: f64,

    /// Write one JSON document
    #[arg(long)]
    json: bool,

    #[command(flatten)]
    settings: Settings,

    #[command(flatten)]
    limits: Limits,
}

pub fn run(args: Args) -> Outcome {
    let mut options = args.engines.options(args.limits.start())?;
    (options.state, options.exact, options.exact_effort) = (args.state, args.exact, args.exact_effort);
    if args.exact && options.engines == Engines::Checker {
        return Err(Error::bad_input("--exact needs the oracle"));
    }
    let mut run =
        Run { options: &options, json: args.json, results: Vec::new(), errors: Vec::new(), tally: Tally::default() };
    let reader = args.settings.reader(&args.queries);
    let mut cases = Vec::new();
    for file in input::expand(&args.paths)? {
        match run.read(&file, &reader) {
            Ok(case) => cases.extend(case),
            Err(diagnostic) => run.refuse(diagnostic),
        }
    }
    if run.errors.is_empty() {
        args.settings.check_used(&cases)?;
        if cases.is_empty() && run.tally.refusals == 0 {
            return Err(Error::bad_input("none of the files has a query; ask one with -q"));
        }
    }
    for case in &cases {
        if let Err(diagnostic) = run.check(case) {
            run.refuse(diagnostic);
        }
    }
    run.finish()
}

#[derive(Default)]
struct Tally {
    statuses: Vec<Status>,
    /// The files with a fault on purpose, and how many of them were not refused as they expect.
    refusals: usize,
    missed_refusals: usize,
}

struct Run<'a> {
    options: &'a Options,
    json: bool,
    results: Vec<Value>,
    errors: Vec<(Status, Value)>,
    tally: Tally,
}

impl Run<'_> {
    /// The case to check, unless the file is one that a folder holds for another purpose.
    fn read(&mut self, file: &InputFile, reader: &Reader) -> Result<Option<Case>, Diagnostic> {
        let case = reader.read(&file.path);
        if !file.in_folder {
            return case.and_then(|case| input::require_queries(&case).map(|()| Some(case)));
        }
        let Some(refusal) = Refusal::read(&file.path) else {
            return case.map(|case| (!case.queries.is_empty()).then_some(case));
        };
        let found = case.and_then(|case| Judges::new(&case.model, self.options).validate()).err();
        let wanted = refusal.message.unwrap_or_default();
        self.tally.refusals += 1;
        if !found.as_ref().is_some_and(|found| found.message().contains(&wanted)) {
            self.tally.missed_refusals += 1;
            let found =
                found.map_or("it was not refused".into(), |found| format!("the refusal was: {}", found.message()));
            let message = format!("the file expects to be refused with `{wanted}`, but {found}");
            self.record_error(Diagnostic::about_file(&file.path.display().to_string(), message), Some(Status::Failed));
        }
        Ok(None)
    }

    fn refuse(&mut self, diagnostic: Diagnostic) {
        self.record_error(diagnostic, None);
    }

    fn record_error(&mut self, diagnostic: Diagnostic, status: Option<Status>) {
        let fields = json::error(&diagnostic);
        let reported = Error::from(diagnostic).report();
        self.errors.push((status.unwrap_or(reported), fields));
    }

    /// The checker answers all queries before the oracle starts, so that a slow oracle holds back none of them.
    fn check(&mut self, case: &Case) -> Result<(), Diagnostic> {
        let (judges, budget) = (Judges::new(&case.model, self.options), &self.options.budget);
        let mut fast = Vec::new();
        for query in &case.queries {
            fast.push(judges.ask_checker(query, &Progress::new("checker").watch(budget))?);
        }
        let warnings = judges.warnings();
        input::warn(&[&case.warnings[..], &warnings].concat());
        let (sender, receiver) = mpsc::channel();
        let (judges, fast) = (&judges, &fast);
        let prove = move || {
            for (query, result) in case.queries.iter().zip(fast) {
                let complete = judges.complete(query, result.clone(), &Progress::new("oracle").watch(budget));
                if sender.send(complete).is_err() {
                    break;
                }
            }
        };
        thread::scope(|scope| {
            let started = if self.options.engines == Engines::Checker {
                prove();
                Ok(())
            } else {
                thread::Builder::new().stack_size(ORACLE_STACK).spawn_scoped(scope, prove).map(drop)
            };
            // After an error of output, leaving the scope would wait for an answer that nobody reads.
            let shown = started.and_then(|()| self.show(case, fast, receiver));
            shown.unwrap_or_else(|error| super::interrupt::exit_now(Error::from(error).report() as i32))
        })?;
        input::warn(&judges.warnings()[warnings.len()..]);
        Ok(())
    }

    /// The inner error is the oracle's refusal of the model.
    fn show(
        &mut self,
        case: &Case,
        fast: &[QueryResult],
        complete: mpsc::Receiver<Result<QueryResult, Diagnostic>>,
    ) -> io::Result<Result<(), Diagnostic>> {
        let mut out: Box<dyn Write> = if self.json { Box::new(io::sink()) } else { Box::new(io::stdout()) };
        let mut has_previewed = false;
        text::heading(&mut out, case)?;
        for (index, query) in case.queries.iter().enumerate() {
            text::fast_part(&mut out, &case.model, query, &fast[index])?;
            let mut received = complete.recv_timeout(PATIENCE);
            if matches!(received, Err(RecvTimeoutError::Timeout)) {
                let ahead = |skipped: usize| case.queries.iter().zip(fast).skip(index + skipped);
                match (std::mem::replace(&mut has_previewed, true), self.json) {
                    (false, false) => text::preview(&mut out, ahead(1))?,
                    (false, true) if io::stderr().is_terminal() => text::preview(&mut io::stderr(), ahead(0))?,
                    _ => {}
                }
                received = complete.recv().map_err(RecvTimeoutError::from);
            }
            let result = match received.expect("the oracle's thread answers every query") {
                Ok(result) => result,
                Err(refusal) => return Ok(Err(refusal)),
            };
            text::proven_part(&mut out, &case.model, query, &result, self.options)?;
            self.tally.statuses.push(status_of(query, &result));
            self.results.extend(self.json.then(|| json::result(case, query, &result, self.options)));
        }
        Ok(Ok(()))
    }

    fn finish(self) -> Outcome {
        let (statuses, errors): (Vec<_>, Vec<_>) = self.errors.into_iter().unzip();
        if !self.json {
            text::summary(&mut io::stdout(), &self.tally)?;
        } else if errors.is_empty() {
            print_json(&json!({"results": self.results}))?;
        } else {
            print_json(&json!({"results": self.results, "errors": errors}))?;
        }
        Ok(statuses.into_iter().chain(self.tally.statuses).fold(Status::Answered, Status::or_worse))
    }
}
