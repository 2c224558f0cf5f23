//! A checker that is another program. It is started when needed, and replaced after any breach of the protocol.

mod family;
mod session;

use std::collections::BTreeSet;
use std::time::Duration;

use qctmc::conformance::respondent::{Respondent, Response, printable};
use qctmc::conformance::{Reply, ReplyLine, Request};
use session::{Breakdown, REPLY_BYTES, Session};

use crate::cli::interrupt::on_interrupt;
use crate::cli::status::{Error, note};

/// How long a checker has to exit after the end of its input.
const FAREWELL: Duration = Duration::from_secs(2);
/// The exit statuses by which a shell says that it cannot find or cannot execute a command.
const NOT_RUNNABLE: [i32; 2] = [126, 127];
const EXCERPT_BYTES: usize = 120;
const UNKNOWN_KEYS: usize = 16;

pub struct Program {
    command: String,
    timeout: Duration,
    /// A process that has taken the first byte of the next request.
    waiting: Option<Session>,
    /// The last request without its first byte; empty until some process has read its input.
    last_sent: Vec<u8>,
    unknown_keys: BTreeSet<String>,
}

impl Program {
    pub fn new(command: &str, timeout: Duration) -> Program {
        on_interrupt(family::end_for_good);
        Program {
            command: command.into(),
            timeout,
            waiting: None,
            last_sent: Vec::new(),
            unknown_keys: BTreeSet::new(),
        }
    }

    /// Lets the checker end by itself. Dropping it kills it.
    pub fn finish(self) {
        // A run that could not know its last request has begun another line. A repeat of that request completes it.
        if let Some(mut session) = self.waiting
            && session.finish_request(&self.last_sent, FAREWELL).is_ok()
        {
            session.close(FAREWELL);
        }
        for key in self.unknown_keys {
            note(format_args!("warning: the key `{key}` of a reply is not in the protocol, and was passed over"));
        }
    }

    fn exchange(&mut self, session: &mut Session, request: &Request) -> Result<Reply, String> {
        self.last_sent = [&request.to_json().as_bytes()[1..], b"\n"].concat();
        let line = session.finish_request(&self.last_sent, self.timeout).map_err(|why| self.describe(why))?;
        let ReplyLine { reply, id, unknown_keys, .. } = str::from_utf8(&line)
            .map_err(|_| "it is not UTF-8".to_owned())
            .and_then(ReplyLine::from_json)
            .map_err(|why| format!("the output `{}` is no reply: {why}", excerpt(&line)))?;
        let room = UNKNOWN_KEYS.saturating_sub(self.unknown_keys.len());
        self.unknown_keys.extend(unknown_keys.iter().take(room).map(|key| printable(key)));
        match id {
            Some(id) if id != request.id => Err(format!("the reply to request {} has the id {id}", request.id)),
            _ => Ok(reply),
        }
    }

    fn describe(&self, breakdown: Breakdown) -> String {
        match breakdown {
            Breakdown::Timeout => format!("timeout: no complete line of output within {:?}", self.timeout),
            Breakdown::Flood => format!("the checker wrote more than {REPLY_BYTES} bytes and no reply"),
            Breakdown::Exit(status) => format!("the checker ended without a reply ({status})"),
            Breakdown::Stray(text) => format!("the checker wrote `{}` before it had read the request", excerpt(&text)),
            Breakdown::Io(error) => format!("the pipes to the checker failed: {error}"),
        }
    }

    fn describe_start(&self, breakdown: Breakdown) -> String {
        match breakdown {
            Breakdown::Timeout => format!("timeout: the checker did not read its input within {:?}", self.timeout),
            breakdown => self.describe(breakdown),
        }
    }

    fn cannot_run(&self, why: &str) -> Error {
        Error::bad_input(format_args!(
            "cannot run the checker `{}`: {}",
            printable(&self.command),
            printable(why.trim())
        ))
    }
}

impl Respondent for Program {
    type Error = Error;

    fn respond(&mut self, request: &Request, is_last: bool) -> Result<Response, Error> {
        let (mut session, opened) = match self.waiting.take() {
            Some(session) => (session, Ok(())),
            None => {
                let mut session = Session::start(&self.command).map_err(|error| self.cannot_run(&error.to_string()))?;
                let opened = session.open_request(self.timeout);
                (session, opened)
            }
        };
        let mut reply = match opened {
            Ok(()) => self.exchange(&mut session, request),
            Err(Breakdown::Exit(status))
                if self.last_sent.is_empty() && NOT_RUNNABLE.map(Some).contains(&status.code()) =>
            {
                return Err(self.cannot_run(&format!("{} ({status})", session.take_stderr().trim())));
            }
            Err(breakdown) => Err(self.describe_start(breakdown)),
        };
        let mut is_waiting = false;
        if reply.is_ok() {
            let after = if is_last { Err(session.close(FAREWELL)) } else { session.open_request(self.timeout) };
            match after {
                Ok(()) => is_waiting = true,
                Err(Breakdown::Stray(text)) => {
                    reply = Err(format!("the checker wrote `{}` after its reply", excerpt(&text)));
                }
                // The reply was complete. A checker that stops after it is replaced, and no later case is blamed.
                Err(_) => {}
            }
        }
        let stderr = session.take_stderr();
        self.waiting = is_waiting.then_some(session);
        Ok(Response { reply, stderr })
    }
}

fn excerpt(output: &[u8]) -> String {
    let output = output.trim_ascii();
    let shown = String::from_utf8_lossy(&output[..output.len().min(EXCERPT_BYTES)]);
    printable(&shown) + if output.len() > EXCERPT_BYTES { "..." } else { "" }
}
