//! The output of the commands that answer queries one by one, as text or as one JSON document.
//!
//! The worker enters each query in a [`Ledger`] as soon as it is read, and revises the entry as the engines answer.
//! An entry always says what is to be shown if the work ends there, so [`Results`] can always finish the output.

mod document;
mod ledger;

use std::collections::VecDeque;
use std::io::{self, IsTerminal, Write};
use std::time::{Duration, Instant};

use qctmc::spec::Diagnostic;
use serde_json::json;

pub use self::document::write_document;
pub use self::ledger::{Entry, Ledger, Stage, unfinished};
use self::ledger::{Step, UNFINISHED};
use super::status::{Error, Outcome, Status};
use super::supervisor::{Ending, Recorder};

/// After this long, the checker's answers to later queries are shown ahead of the oracle's to this one.
const PATIENCE: Duration = Duration::from_millis(500);

pub struct Results {
    json: bool,
    has_summary: bool,
    /// `None` stands for a query that was withdrawn.
    entries: Vec<Option<Entry>>,
    /// The first entry that is not finished, since when it is that, and how many bytes of its text are written.
    current: usize,
    since: Instant,
    written: usize,
    unread: VecDeque<String>,
    errors: Vec<Error>,
    footer: Option<String>,
}

impl Results {
    pub fn new(json: bool) -> Results {
        let (entries, unread, errors, footer) = Default::default();
        let since = Instant::now();
        Results { json, has_summary: false, entries, current: 0, since, written: 0, unread, errors, footer }
    }

    /// Ends the text with a count of the queries, if there are several.
    pub fn with_summary(self) -> Results {
        Results { has_summary: true, ..self }
    }

    /// Writes the text that can no longer change, in the order of the queries.
    fn advance(&mut self) -> io::Result<()> {
        while let Some(entry) = self.entries.get(self.current) {
            if let Some(entry) = entry {
                if !self.json {
                    let settled = entry.settled_text().as_bytes();
                    io::stdout().write_all(settled.get(self.written..).unwrap_or_default())?;
                    self.written = settled.len();
                }
                if entry.stage != Stage::Finished {
                    break;
                }
            }
            (self.current, self.since, self.written) = (self.current + 1, Instant::now(), 0);
        }
        Ok(())
    }

    fn withdraw(entries: &mut [Option<Entry>]) {
        entries.iter_mut().for_each(|entry| drop(entry.take_if(|entry| entry.stage != Stage::Finished)));
    }

    /// Gives the reason to each engine that has not answered, and to each file that has not been read.
    fn cut_short(&mut self, reason: &str) {
        let quoted = json!(reason).to_string();
        let in_entries = if self.json { &quoted[1..quoted.len() - 1] } else { reason };
        for entry in self.entries.iter_mut().flatten().filter(|entry| entry.stage != Stage::Finished) {
            (entry.text, entry.stage) = (entry.text.replace(UNFINISHED, in_entries), Stage::Finished);
        }
        let unread = self.unread.drain(..).map(|file| Diagnostic::about_file(&file, format!("not read: {reason}")));
        for (index, mut error) in unread.map(Error::from).enumerate() {
            error.status = Status::NoAnswer;
            // Standard error names the file at which the reading stopped, and the document all of them.
            if index == 0 {
                error.report();
            }
            self.errors.push(error);
        }
    }

    fn statuses(&self) -> impl Iterator<Item = Status> {
        self.entries.iter().flatten().map(|entry| entry.status)
    }

    fn write_summary(&self) -> io::Result<()> {
        let queries = self.statuses().count();
        if self.has_summary && queries > 1 {
            let count = |wanted| self.statuses().filter(|&status| status == wanted).count();
            let (answered, failed, open) = (count(Status::Answered), count(Status::Failed), count(Status::NoAnswer));
            let counts = format!("{answered} answered, {failed} failed, {open} undecided or at a limit");
            writeln!(io::stdout(), "{queries} queries: {counts}")?;
        }
        self.footer.iter().try_for_each(|footer| writeln!(io::stdout(), "{footer}"))
    }
}

impl Recorder for Results {
    type Step = Step;

    fn record(&mut self, step: Step) -> Result<(), Error> {
        match step {
            Step::WillRead(files) => self.unread = files.into(),
            Step::HasRead => drop(self.unread.pop_front()),
            Step::Announced(entries) => self.entries.extend(entries.into_iter().map(Some)),
            Step::Revised(place, entry) => {
                if place == self.current {
                    self.since = Instant::now();
                }
                self.entries[place] = Some(entry);
            }
            Step::Withdrawn(places) => Results::withdraw(&mut self.entries[places]),
            Step::Refused(error) => {
                error.report();
                self.errors.push(error);
            }
            Step::Footer(text) => self.footer = Some(text),
        }
        Ok(self.advance()?)
    }

    fn tick(&mut self) -> Result<(), Error> {
        if self.since.elapsed() < PATIENCE || (self.json && !io::stderr().is_terminal()) {
            return Ok(());
        }
        // As text, the current query has its answer on the screen already.
        let ahead = self.entries.iter_mut().skip(self.current + usize::from(!self.json));
        let out: &mut dyn Write = if self.json { &mut io::stderr() } else { &mut io::stdout() };
        Ok(ahead.flatten().filter_map(|entry| entry.preview.take()).try_for_each(|line| writeln!(out, "{line}"))?)
    }

    fn finish(mut self, ending: Ending) -> Outcome {
        match &ending {
            Ending::Cut(error) => self.cut_short(error.message()),
            Ending::Finished(_) | Ending::Refused(_) => Results::withdraw(&mut self.entries),
        }
        self.advance()?;
        let (status, mut stopped) = match ending.into_outcome() {
            Ok(status) => (status, None),
            Err(error) => (error.report(), Some(error)),
        };
        self.errors.extend(stopped.take_if(|error| error.fields.is_some()));
        if self.json {
            let results = self.entries.iter().flatten().map(|entry| &entry.text);
            write_document(&[], results, &self.errors, stopped.as_ref())?;
        } else {
            self.write_summary()?;
        }
        Ok(self.statuses().chain(self.errors.iter().map(|error| error.status)).fold(status, Status::or_worse))
    }
}
