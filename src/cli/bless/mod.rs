//! `qctmc bless`: the oracle's answers, written into case files as expectations.

mod derive;
mod encoding;
mod layout;
mod rewrite;

use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use qctmc::oracle::Oracle;
use qctmc::spec::{Budget, Case, Diagnostic, Failure, Reader, Refusal, limits};

use self::derive::{Additions, Finding, GUARD_DIGITS};
use super::budget::{Limits, Progress};
use super::files::write_whole;
use super::input::{self, InputFile};
use super::status::{Error, Outcome, Status, note};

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
    let budget = args.limits.start();
    let mut status = Status::Answered;
    for file in input::expand(&args.paths)? {
        status = status.or_worse(bless(&file, args.digits, &budget).unwrap_or_else(|error| error.report()));
        if status == Status::ClosedPipe {
            break;
        }
    }
    Ok(status)
}

fn bless(file: &InputFile, digits: u32, budget: &Budget) -> Outcome {
    let (path, name) = (file.path.as_path(), file.path.display());
    let bytes = content(path)?;
    if Refusal::find(&String::from_utf8_lossy(&bytes)).is_some() {
        writeln!(io::stdout(), "{name}: invalid on purpose, nothing to fill in")?;
        return Ok(Status::Answered);
    }
    let case = Reader::default().read_as(path, &bytes)?;
    match case.queries.is_empty() {
        true if file.in_folder => return Ok(Status::Answered),
        true => return Err(Diagnostic::about_file(case.source.name(), "the file has no queries").into()),
        false => input::warn(&case.warnings),
    }

    let (additions, status) = consult_oracle(&case, digits, budget)?;
    let filled = additions.iter().filter(|additions| !additions.is_empty()).count();
    if filled > 0 {
        let edited = rewrite::rewrite(path, &bytes, &case, &additions)?;
        // The oracle may have taken long, and the file may be open in an editor.
        if content(path)? != bytes {
            return Err(Error::bad_input(format_args!("{name} changed while the oracle ran, and was left as it is")));
        }
        write_whole(path, &edited)?;
    }
    writeln!(io::stdout(), "{name}: filled in {filled} of {}", case.queries.len())?;
    Ok(status)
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

/// The additions to each query. What stands in the way of one is reported, and the others go on.
fn consult_oracle(case: &Case, digits: u32, budget: &Budget) -> Result<(Vec<Additions>, Status), Error> {
    let oracle = Oracle::new(&case.model, budget)?;
    input::warn(oracle.warnings());
    let (mut all, mut status) = (Vec::new(), Status::Answered);
    for query in &case.queries {
        let finding = derive::derive(&oracle, query, digits, Progress::new(&query.text).watch(budget));
        let Finding { additions, problem } = match finding {
            Ok(finding) => finding,
            Err(Failure::Invalid(diagnostic)) => return Err(diagnostic.into()),
            Err(failure) => {
                Finding { additions: Additions::default(), problem: Some((Status::NoAnswer, failure.to_string())) }
            }
        };
        if let Some((kind, message)) = problem {
            let diagnostic = case.source.diagnose(query.span, message);
            note(match kind {
                Status::Failed => diagnostic.with_help("it was kept; remove the expectation to have it filled in anew"),
                _ => diagnostic,
            });
            status = status.or_worse(kind);
        }
        all.push(additions);
    }
    Ok((all, status))
}
