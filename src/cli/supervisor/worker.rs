//! The process that reads the input and runs the engines. All that it has to say goes to its supervisor.

use std::io::{self, IsTerminal, Write};
use std::marker::PhantomData;
use std::process::{self, Command};
use std::sync::LazyLock;
use std::{env, thread};

use qctmc::spec::Budget;
use serde::Serialize;

use super::{Ending, Message, SMALL_STACK, TICK};
use crate::cli::budget::Limits;
use crate::cli::progress::BarState;
use crate::cli::status::{Outcome, Status};

/// Set in a worker's environment, to one of the two values below.
const MARK: &str = "QCTMC_WORKER";
const WITH_BAR: &str = "with-bar";
const WITHOUT_BAR: &str = "without-bar";

static ROLE: LazyLock<String> = LazyLock::new(|| env::var(MARK).unwrap_or_default());

pub(super) fn mark(command: &mut Command) {
    command.env(MARK, if io::stderr().is_terminal() { WITH_BAR } else { WITHOUT_BAR });
}

pub fn is_worker() -> bool {
    reports_progress() || *ROLE == WITHOUT_BAR
}

pub fn reports_progress() -> bool {
    *ROLE == WITH_BAR
}

/// Takes the steps of the work to the command's [`super::Recorder`].
pub struct Outbox<S>(PhantomData<S>);

impl<S: Serialize> Outbox<S> {
    pub fn send(&self, step: S) {
        send(&Message::Step(step));
    }
}

pub fn note(text: String) {
    send(&Message::<()>::Note(text));
}

pub fn show_bar(state: BarState) {
    send(&Message::<()>::Bar(state));
}

pub(super) fn run<S>(limits: &Limits, work: impl FnOnce(Budget, Outbox<S>) -> Outcome) -> ! {
    let budget = limits.start();
    // A supervisor that is killed cannot end its worker, but its pipe closes. Without this thread the next step would
    // find that out.
    let _ = thread::Builder::new().stack_size(SMALL_STACK).spawn(|| {
        loop {
            thread::sleep(TICK);
            write_or_exit(b"\n");
        }
    });
    let ending = match work(budget.clone(), Outbox(PhantomData)) {
        // Past the deadline even an answer may lack digits, a verdict or a closed form.
        Ok(_) if budget.check_deadline().is_err() => Ending::out_of_time(),
        Ok(status) => Ending::Finished(status),
        Err(error) => Ending::Refused(error),
    };
    send(&Message::<()>::End(ending));
    process::exit(0)
}

fn send<S: Serialize>(message: &Message<S>) {
    let mut line = serde_json::to_vec(message).expect("a message is plain data");
    line.push(b'\n');
    write_or_exit(&line);
}

fn write_or_exit(line: &[u8]) {
    let mut pipe = io::stdout().lock();
    if pipe.write_all(line).and_then(|()| pipe.flush()).is_err() {
        process::exit(Status::ClosedPipe as i32);
    }
}
