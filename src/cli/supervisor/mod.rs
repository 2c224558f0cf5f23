//! Runs a command's work in a second process, so that its answers outlive it.
//!
//! Reading a file or one operation on huge numbers cannot look at the clock, and the allocators of Rust and GMP abort
//! where memory runs out. So the command starts itself again as a [`worker`], which sends each finished step through a
//! pipe. The first process does all the writing, and ends the output properly however the worker ends.

mod death;
pub mod worker;

use std::io::{self, BufRead, BufReader, Read};
use std::process::{Child, Stdio};
use std::sync::mpsc::{self, Receiver};
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};

use qctmc::spec::Budget;
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

pub use self::worker::Outbox;
use super::budget::Limits;
use super::progress::{BarState, show_bar, without_bar};
use super::status::{Error, Outcome, Status, note};
use super::{invocation, memory};

/// How long past the deadline the engines have to stop by themselves, which may save an answer with fewer digits.
const GRACE: Duration = Duration::from_secs(1);
/// How often the supervisor looks at the clock, and the worker at its supervisor.
const TICK: Duration = Duration::from_millis(100);
/// For the threads that only move lines.
const SMALL_STACK: usize = 256 << 10;
const ARENAS: &str = "MALLOC_ARENA_MAX";
const OUT_OF_TIME: &str = "the time set by --timeout ran out";

/// The half of a command that writes its output.
pub trait Recorder {
    type Step: Serialize + DeserializeOwned + Send + 'static;

    /// An error ends the command at once.
    fn record(&mut self, step: Self::Step) -> Result<(), Error>;

    /// Called now and then while the work goes on.
    fn tick(&mut self) -> Result<(), Error> {
        Ok(())
    }

    fn finish(self, ending: Ending) -> Outcome;
}

#[derive(Serialize, Deserialize)]
pub enum Ending {
    Finished(Status),
    /// The work returned an error.
    Refused(Error),
    /// Time or memory ran out, or the worker crashed.
    Cut(Error),
}

impl Ending {
    pub fn into_outcome(self) -> Outcome {
        match self {
            Ending::Finished(status) => Ok(status),
            Ending::Refused(error) | Ending::Cut(error) => Err(error),
        }
    }

    /// Prints the error if there is one, and gives the status.
    #[cfg(feature = "oracle")]
    pub fn report(self) -> Status {
        self.into_outcome().unwrap_or_else(|error| error.report())
    }

    fn out_of_time() -> Ending {
        Ending::Cut(Error::new(Status::NoAnswer, OUT_OF_TIME))
    }
}

/// One line of JSON in the pipe.
#[derive(Serialize, Deserialize)]
enum Message<S> {
    Step(S),
    Note(String),
    Bar(BarState),
    End(Ending),
}

/// In the worker this does `work` and never returns; in the first process it hands the steps to `recorder`.
pub fn supervise<R: Recorder>(
    limits: &Limits,
    mut recorder: R,
    work: impl FnOnce(Budget, Outbox<R::Step>) -> Outcome,
) -> Outcome {
    if worker::is_worker() {
        worker::run(limits, work);
    }
    let last_moment = limits.deadline().and_then(|deadline| deadline.checked_add(GRACE));
    let ending = match Watch::start() {
        Ok(watch) => watch.follow(&mut recorder, last_moment),
        Err(error) => Ok(Ending::Cut(Error::new(Status::NoAnswer, format_args!("cannot start the work: {error}")))),
    };
    show_bar(None);
    recorder.finish(ending?)
}

/// A process that is ended when this is dropped.
struct Worker(Child);

impl Drop for Worker {
    fn drop(&mut self) {
        let _ = self.0.kill();
        let _ = self.0.wait();
    }
}

struct Watch<S> {
    worker: Worker,
    messages: Receiver<Message<S>>,
    /// The worker's standard error, where only an allocator or a panic writes.
    last_words: JoinHandle<String>,
}

impl<S: DeserializeOwned + Send + 'static> Watch<S> {
    fn start() -> io::Result<Watch<S>> {
        let mut command = invocation::again();
        worker::mark(command.stdout(Stdio::piped()).stderr(Stdio::piped()));
        // glibc reserves 64 MiB for each thread's allocations, which on many cores would use up the limit.
        if memory::address_space().is_some() && std::env::var_os(ARENAS).is_none() {
            command.env(ARENAS, "1");
        }
        let mut worker = Worker(command.spawn()?);
        let (pipe, mut errors) = worker.0.stdout.take().zip(worker.0.stderr.take()).expect("both are piped");

        let (sender, messages) = mpsc::channel();
        thread::Builder::new().stack_size(SMALL_STACK).spawn(move || {
            let lines = BufReader::new(pipe).split(b'\n').map_while(Result::ok).filter(|line| !line.is_empty());
            // Only the last line of a worker that died can be broken.
            lines.map_while(|line| serde_json::from_slice(&line).ok()).try_for_each(|message| sender.send(message))
        })?;
        let last_words = thread::Builder::new().stack_size(SMALL_STACK).spawn(move || {
            let mut bytes = Vec::new();
            let _ = errors.read_to_end(&mut bytes);
            String::from_utf8_lossy(&bytes).into_owned()
        })?;
        Ok(Watch { worker, messages, last_words })
    }

    fn follow(mut self, recorder: &mut impl Recorder<Step = S>, last_moment: Option<Instant>) -> Result<Ending, Error> {
        let (mut last_tick, mut was_killed) = (Instant::now(), false);
        loop {
            match self.messages.recv_timeout(TICK) {
                Ok(Message::Step(step)) => recorder.record(step)?,
                Ok(Message::Note(text)) => without_bar(|| note(text)),
                Ok(Message::Bar(state)) => show_bar(state),
                Ok(Message::End(ending)) => return Ok(ending),
                Err(mpsc::RecvTimeoutError::Timeout) => {}
                Err(mpsc::RecvTimeoutError::Disconnected) if was_killed => return Ok(Ending::out_of_time()),
                Err(mpsc::RecvTimeoutError::Disconnected) => {
                    let exit = self.worker.0.wait()?;
                    show_bar(None);
                    return Ok(Ending::Cut(death::explain(exit, &self.last_words.join().unwrap_or_default())));
                }
            }
            if last_tick.elapsed() >= TICK {
                last_tick = Instant::now();
                without_bar(|| recorder.tick())?;
            }
            // The loop goes on, for the steps that are still in the pipe.
            if !was_killed && last_moment.is_some_and(|moment| Instant::now() >= moment) {
                was_killed = self.worker.0.kill().is_ok();
            }
        }
    }
}
