//! Exit statuses, and the errors that end a command.

use std::fmt::Display;
use std::io::{self, Write};

use qctmc::spec::{Diagnostic, Failure};
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};

use super::supervisor::worker;

pub type Outcome = Result<Status, Error>;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Status {
    /// A false verdict is an answer too.
    Answered = 0,
    /// An expectation failed, answers disagree, or the oracle contradicts itself.
    Failed = 1,
    BadInput = 2,
    /// No engine that ran could answer, or a limit was reached.
    NoAnswer = 3,
    /// What a Rust program that panics exits with.
    Crashed = 101,
    /// What a shell reports for a program that SIGPIPE ended.
    ClosedPipe = 141,
}

impl Status {
    /// What it means if no other engine answers.
    pub fn of_failure(failure: &Failure) -> Status {
        match failure {
            Failure::Invalid(diagnostic) if !diagnostic.is_limit() => Status::BadInput,
            _ if failure.is_contradiction() => Status::Failed,
            _ => Status::NoAnswer,
        }
    }

    /// The status of a run with both outcomes. A missing answer must not hide a wrong one.
    pub fn or_worse(self, other: Status) -> Status {
        let order = [Status::ClosedPipe, Status::Crashed, Status::BadInput, Status::Failed, Status::NoAnswer];
        order.into_iter().find(|&status| status == self || status == other).unwrap_or(Status::Answered)
    }
}

#[derive(Debug, Serialize, Deserialize)]
pub struct Error {
    pub status: Status,
    text: String,
    /// For an error about a file, its entry among the `errors` of a JSON document.
    pub fields: Option<Box<Value>>,
}

impl Error {
    pub fn new(status: Status, message: impl Display) -> Error {
        Error { status, text: format!("error: {message}"), fields: None }
    }

    pub fn message(&self) -> &str {
        self.text.strip_prefix("error: ").unwrap_or(&self.text)
    }

    pub fn bad_input(message: impl Display) -> Error {
        Error::new(Status::BadInput, message)
    }

    /// Prints the error, and gives its status.
    pub fn report(&self) -> Status {
        if self.status != Status::ClosedPipe {
            note(&self.text);
        }
        self.status
    }
}

impl From<Diagnostic> for Error {
    fn from(diagnostic: Diagnostic) -> Error {
        let status = if diagnostic.is_limit() { Status::NoAnswer } else { Status::BadInput };
        let fields = json!({
            "file": diagnostic.file(),
            "line": diagnostic.line(),
            "column": diagnostic.column(),
            "message": diagnostic.message(),
            "help": diagnostic.help(),
        });
        Error { status, text: diagnostic.to_string(), fields: Some(Box::new(fields)) }
    }
}

impl From<Failure> for Error {
    fn from(failure: Failure) -> Error {
        match failure {
            Failure::Invalid(diagnostic) => diagnostic.into(),
            Failure::GaveUp(_) | Failure::Limit(_) => Error::new(Status::of_failure(&failure), failure),
        }
    }
}

/// For errors of standard output. An error of a file needs that file's name.
impl From<io::Error> for Error {
    fn from(error: io::Error) -> Error {
        let status = if error.kind() == io::ErrorKind::BrokenPipe { Status::ClosedPipe } else { Status::BadInput };
        Error::new(status, format_args!("cannot write the output: {error}"))
    }
}

/// Writes a line to standard error. Unlike `eprintln!` it does not panic if that is closed.
pub fn note(text: impl Display) {
    #[cfg(all(feature = "oracle", unix))]
    if super::hosted::is_hosted() {
        return super::hosted::send(json!({"note": text.to_string()}));
    }
    if worker::is_worker() {
        worker::note(text.to_string());
    } else {
        let _ = writeln!(io::stderr(), "{text}");
    }
}

/// Writes one JSON document to standard output.
pub fn print_json(document: &impl serde::Serialize) -> Result<(), Error> {
    let mut out = io::BufWriter::new(io::stdout().lock());
    serde_json::to_writer_pretty(&mut out, document).map_err(io::Error::from)?;
    writeln!(out)?;
    Ok(out.flush()?)
}
