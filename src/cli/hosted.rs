//! Runs a command on threads of a host program, which is how the Python package computes.
//!
//! The command's own code parses the flags, reads the files and words the answers. But nothing is printed, no second
//! process is started, and signals remain the host's. What the command has to say goes to the host as JSON events:
//!
//! | key | value |
//! |---|---|
//! | `note` | what the command would write to standard error |
//! | `request` | a line of the protocol, to which the host must [reply](Job::reply) |
//! | `done` | the command's output; the last event |
//! | `error` | the text of the error that ended it, beside its `status` and JSON `fields`; the last event |

use std::cell::RefCell;
use std::ffi::OsString;
use std::io;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, Receiver, Sender};
use std::sync::{Arc, Mutex, PoisonError};
use std::time::Duration;

use clap::Parser;
use qctmc::conformance::Message;
use qctmc::conformance::respondent::{Respondent, Response};
use qctmc::oracle::rug::float::{FreeCache, free_cache};
use qctmc::spec::Budget;
use serde_json::{Value, json};

use super::budget::Limits;
use super::status::{Error, Status};
use super::{Cli, Command, bounds, check, hunt, validate};

/// That of a main thread, on which the command runs.
const STACK: usize = 8 << 20;

thread_local! {
    /// Set on the threads of a job.
    static EVENTS: RefCell<Option<Sender<Value>>> = const { RefCell::new(None) };
}

pub(super) fn is_hosted() -> bool {
    EVENTS.with_borrow(Option::is_some)
}

/// A host that has gone hears nothing.
pub(super) fn send(event: Value) {
    EVENTS.with_borrow(|events| events.iter().for_each(|events| drop(events.send(event.clone()))));
}

/// What a host asks for.
pub struct Order {
    /// The command and its flags.
    pub arguments: Vec<OsString>,
    /// The content of the model's file, which then need not exist. For `validate`, the list of known failures.
    pub text: Option<String>,
    /// A name with values, which make a sweep of `check`.
    pub over: Option<(String, Vec<String>)>,
}

/// The line of a reply, or else why there is none and what the checker had to say.
type HostReply = Result<String, (String, String)>;

/// A running command.
pub struct Job {
    events: Mutex<Receiver<Value>>,
    /// `None` tells a command that waits for a reply that it is cancelled.
    replies: Sender<Option<HostReply>>,
    cancelled: Arc<AtomicBool>,
}

impl Job {
    /// Each job has a pool of its own: rayon's global one would be without threads in a fork of the host.
    pub fn start(order: Order) -> io::Result<Job> {
        let ((event_sender, events), (replies, reply_receiver)) = (mpsc::channel(), mpsc::channel());
        let pool = rayon::ThreadPoolBuilder::new()
            .stack_size(STACK)
            .start_handler(move |_| EVENTS.set(Some(event_sender.clone())))
            .exit_handler(|_| free_cache(FreeCache::Local))
            .build()
            .map_err(io::Error::other)?;
        let cancelled = Arc::new(AtomicBool::new(false));
        let host = Host { replies: reply_receiver, cancelled: cancelled.clone() };
        pool.spawn(move || {
            let crashed = |_| Err(Error::new(Status::Crashed, "the work crashed, which is a fault in qctmc"));
            send(match catch_unwind(AssertUnwindSafe(|| run(order, host))).unwrap_or_else(crashed) {
                Ok(output) => json!({"done": output}),
                Err(error) => error_json(&error),
            });
        });
        Ok(Job { events: Mutex::new(events), replies, cancelled })
    }

    /// The next event, if there is one within this time.
    pub fn next_event(&self, patience: Duration) -> Option<String> {
        let event = self.events.lock().unwrap_or_else(PoisonError::into_inner).recv_timeout(patience);
        event.ok().map(|event| event.to_string())
    }

    /// Answers the last request.
    pub fn reply(&self, reply: HostReply) {
        let _ = self.replies.send(Some(reply));
    }

    /// Returns at once. The threads end when the work next looks at its budget, or has a request.
    pub fn cancel(&self) {
        self.cancelled.store(true, Ordering::Relaxed);
        let _ = self.replies.send(None);
    }
}

fn run(Order { arguments, text, over }: Order, mut host: Host) -> Result<Value, Error> {
    let parsed = Cli::try_parse_from(["qctmc".into()].into_iter().chain(arguments)).map_err(|error| {
        // The paragraphs after the first are about usage in a shell.
        let text = error.to_string();
        Error::bad_input(text.trim_start_matches("error: ").split("\n\n").next().unwrap_or_default())
    })?;
    match (parsed.command, over) {
        (Command::Check(args), None) => check::hosted::check(args, text, &host),
        (Command::Check(args), Some((name, values))) => check::hosted::sweep(args, text, (&name, &values), &host),
        (Command::Bounds(args), None) => bounds::hosted::run(args, text, &host),
        (Command::Validate(args), None) => validate::hosted::run(args, &text.unwrap_or_default(), &mut host),
        (Command::Hunt(args), None) => hunt::hosted::run(args, &mut host),
        _ => Err(Error::bad_input("this command cannot run in a host")),
    }
}

pub(super) fn error_json(error: &Error) -> Value {
    json!({"error": error.message(), "status": error.status as u8, "fields": error.fields})
}

/// One query's entry in the output: its JSON result, its text, and the exit status that it means.
pub(super) fn entry_json(fields: Value, text: String, status: Status) -> Value {
    json!({"fields": fields, "text": text, "status": status as u8})
}

/// The output of a command that answers queries. Past the deadline even an answer may lack digits, so that is an error.
pub(super) fn results_json(entries: Vec<Value>, errors: impl Iterator<Item = Error>, budget: &Budget) -> Value {
    let errors = errors.chain(budget.check_deadline().err().map(Error::from));
    json!({"entries": entries, "errors": errors.map(|error| error_json(&error)).collect::<Value>()})
}

/// The host, as a command sees it.
pub(super) struct Host {
    replies: Receiver<Option<HostReply>>,
    cancelled: Arc<AtomicBool>,
}

impl Host {
    /// Starts the clock, as [`Limits::start`] does.
    pub fn budget(&self, limits: &Limits) -> Budget {
        let mut budget = limits.start();
        budget.cancelled = Some(self.cancelled.clone());
        budget
    }
}

impl Respondent for Host {
    type Error = Error;

    fn respond(&mut self, request: &Message, _is_last: bool) -> Result<Response, Error> {
        send(json!({"request": request.to_json()}));
        let (reply, stderr) = match self.replies.recv().ok().flatten() {
            Some(Ok(line)) => {
                let reply = request.read_reply(&line).map_err(|why| format!("`{line}` is no reply: {why}"));
                let reply = reply.and_then(|read| match read.unknown_keys.first() {
                    Some(key) => Err(format!("the key `{key}` of the reply is not in the protocol")),
                    None => Ok(read.reply),
                });
                (reply, String::new())
            }
            Some(Err((reason, last_words))) => (Err(reason), last_words),
            None => return Err(Error::new(Status::NoAnswer, "the work was cancelled")),
        };
        Ok(Response { reply, stderr, symptom: None })
    }
}
