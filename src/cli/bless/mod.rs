//! `qctmc bless`: the oracle's answers, written into case files as expectations.

mod derive;
mod encoding;
mod layout;
mod rewrite;
mod writer;

use std::collections::HashSet;
use std::fs;
use std::io;
use std::path::{Path, PathBuf};

use qctmc::oracle::Oracle;
use qctmc::spec::{Budget, Case, Diagnostic, Failure, Reader, Refusal, limits};

use self::derive::{Finding, GUARD_DIGITS};
use self::writer::{Step, Writer, fingerprint};
use super::budget::Limits;
use super::input::{self, InputFile};
use super::progress::Progress;
use super::status::{Error, Outcome, Status, note};
use super::supervisor::{Outbox, supervise};

const EXAMPLES: &str = "\
An expectation that is already there is checked, and never replaced.

Examples:
  qctmc bless my-case.yaml
  qctmc bless cases/ --digits 15";

/// Fill in the expected values and verdicts of case files from the oracle
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// Case files, or folders of them
    #[arg(required = true, value_name = "FILE")]
    paths: Vec<PathBuf>,

    /// The significant digits of each value
    #[arg(
        long,
        value_name = "N",
        default_value_t = 40,
        value_parser = clap::value_parser!(u32).range(1..=i64::from(limits::DIGITS - GUARD_DIGITS))
    )]
    digits: u32,

    #[command(flatten)]
    limits: Limits,
}

pub fn run(args: Args) -> Outcome {
    supervise(&args.limits, Writer::new(), |budget, outbox| work(&args, &budget, &outbox))
}

fn work(args: &Args, budget: &Budget, outbox: &Outbox<Step>) -> Outcome {
    let mut files = input::expand(&args.paths)?;
    // A file that is named twice could be read again before it has been written.
    let mut seen = HashSet::new();
    files.retain(|file| file.path.canonicalize().ok().is_none_or(|real| seen.insert(real)));
    for file in files {
        outbox.send(bless(&file, args.digits, budget, outbox).map_or_else(Step::Refused, |()| Step::Closed));
    }
    Ok(Status::Answered)
}

fn bless(file: &InputFile, digits: u32, budget: &Budget, outbox: &Outbox<Step>) -> Result<(), Error> {
    let path = file.path.as_path();
    if path.extension().is_some_and(|end| end.eq_ignore_ascii_case("jani")) {
        let error = Diagnostic::about_file(&path.display().to_string(), "a JANI file has no place for expectations");
        return Err(error.with_help("bless a case file that names it as its `model`").into());
    }
    let bytes = content(path)?;
    if Refusal::find(&String::from_utf8_lossy(&bytes)).is_some() {
        outbox.send(Step::InvalidOnPurpose(path.display().to_string()));
        return Ok(());
    }
    let case = Reader::default().read_as(path, &bytes)?;
    match case.properties.is_empty() {
        true if file.in_folder => return Ok(()),
        true => return Err(Diagnostic::about_file(case.source.name(), "the file has no queries").into()),
        false => input::warn(&case.warnings),
    }
    outbox.send(Step::Opened { path: path.into(), fingerprint: fingerprint(&bytes), queries: case.properties.len() });
    consult_oracle(&case, digits, budget, outbox)
}

fn content(path: &Path) -> Result<Vec<u8>, Error> {
    let name = path.display();
    let unreadable = |error: io::Error| Error::bad_input(format_args!("cannot read {name}: {error}"));
    let metadata = fs::metadata(path).map_err(unreadable)?;
    if !metadata.is_file() {
        return Err(Error::bad_input(format_args!("{name} is not a regular file")));
    }
    if metadata.len() > limits::FILE_BYTES {
        let limit = limits::FILE_BYTES >> 20;
        return Err(Error::new(Status::NoAnswer, format_args!("{name} is larger than the limit of {limit} MiB")));
    }
    fs::read(path).map_err(unreadable)
}

/// Sends the additions to each query. What stands in the way of one is reported, and the others go on.
fn consult_oracle(case: &Case, digits: u32, budget: &Budget, outbox: &Outbox<Step>) -> Result<(), Error> {
    let oracle = Oracle::new(&case.model, budget)?;
    input::warn(oracle.warnings());
    for query in &case.properties {
        let finding = derive::derive(&oracle, query, digits, Progress::new(&query.text).watch(budget));
        let is_conflict = matches!(finding, Ok(Finding { problem: Some((Status::Failed, _)), .. }));
        let Finding { additions, problem } = match finding {
            Ok(finding) => finding,
            Err(Failure::Invalid(diagnostic)) => return Err(diagnostic.into()),
            Err(failure) => Finding::of_failure(&failure),
        };
        outbox.send(Step::Found(additions, problem.as_ref().map_or(Status::Answered, |(status, _)| *status)));
        if let Some((_, message)) = problem {
            let diagnostic = case.source.diagnose(query.span, message);
            note(match is_conflict {
                true => diagnostic.with_help("it was kept; remove the expectation to have it filled in anew"),
                false => diagnostic,
            });
        }
    }
    Ok(())
}
