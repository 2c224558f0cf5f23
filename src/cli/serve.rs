//! `qctmc serve`.

use std::io::{self, BufRead, Read, Write};

use qctmc::conformance::{Candidate, Reference, Reply, Request};
use qctmc::spec::limits;

use super::budget::Limits;
use super::status::{Error, Outcome, Status};

/// Answer the requests of `qctmc validate` and `qctmc hunt` with the f64 checker
///
/// Reads one JSON request a line on standard input, and writes one JSON reply a line on standard output, until the
/// input ends. Where the checker gives up, the reply is `unsupported`.
#[derive(clap::Args)]
#[command(after_help = "Examples:\n  qctmc validate --checker 'qctmc serve'")]
pub struct Args {
    #[command(flatten)]
    limits: Limits,
}

pub fn run(args: Args) -> Outcome {
    let mut checker = Reference::default();
    checker.budget = args.limits.start();
    let (mut input, mut output) = (io::stdin().lock(), io::stdout().lock());
    loop {
        let mut line = Vec::new();
        (input.by_ref().take(limits::FILE_BYTES + 1).read_until(b'\n', &mut line))
            .map_err(|error| Error::bad_input(format_args!("cannot read the input: {error}")))?;
        if line.is_empty() {
            return Ok(Status::Answered);
        }
        if line.len() as u64 > limits::FILE_BYTES {
            let why = format!("the request is longer than {} bytes", limits::FILE_BYTES);
            writeln!(output, "{}", Reply::Unsupported(why.clone()).to_json(None))?;
            // The line may never end, so it is not read on.
            return Err(Error::new(Status::NoAnswer, why));
        }
        if line.trim_ascii().is_empty() {
            continue;
        }
        let request = str::from_utf8(&line).map_err(|_| "the request is not UTF-8".into()).and_then(Request::from_json);
        let reply = match request {
            Ok(request) => checker.answer(&request).to_json(Some(request.id)),
            Err(why) => Reply::Error(why).to_json(None),
        };
        writeln!(output, "{reply}")?;
        output.flush()?;
    }
}
