//! How the command was started. In the Python package the process's own executable and arguments are Python's.

use std::env;
use std::ffi::OsString;
use std::process::Command;
use std::sync::OnceLock;

struct Invocation {
    /// The name by which the user called the command, and then its arguments.
    words: Vec<OsString>,
    /// The program that runs the command, with any arguments that come before the command's.
    launcher: Vec<OsString>,
}

static INVOCATION: OnceLock<Invocation> = OnceLock::new();

/// Takes effect only before the first use of this module.
pub fn set(words: Vec<OsString>, launcher: Vec<OsString>) {
    let _ = INVOCATION.set(Invocation { words, launcher });
}

fn get() -> &'static Invocation {
    INVOCATION.get_or_init(|| Invocation {
        words: env::args_os().collect(),
        launcher: env::current_exe().into_iter().map(OsString::from).collect(),
    })
}

/// The command's name, and then its arguments.
pub fn words() -> &'static [OsString] {
    &get().words
}

pub fn name() -> OsString {
    words().first().cloned().unwrap_or_else(|| "qctmc".into())
}

/// The same command once more.
pub fn again() -> Command {
    let launcher = &get().launcher;
    let mut command = Command::new(launcher.first().cloned().unwrap_or_else(name));
    command.args(launcher.iter().skip(1)).args(words().iter().skip(1));
    command
}
