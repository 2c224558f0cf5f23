//! The extension module `qctmc._native`: the command, and its work as jobs in this process. See `_native.pyi`.

#![cfg(feature = "extension")]

#[pyo3::pymodule]
mod _native {
    use std::ffi::OsString;
    use std::io::{self, Write};
    use std::panic::catch_unwind;
    use std::time::Duration;

    use pyo3::prelude::*;
    use qctmc::cli::{self, hosted, invocation};

    /// What a Rust program that panics exits with.
    const CRASHED: u8 = 101;

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");

    #[pyfunction]
    fn main(python: Python<'_>, words: Vec<OsString>, launcher: Vec<OsString>) -> u8 {
        invocation::set(words, launcher);
        let status = python.detach(|| catch_unwind(cli::main)).unwrap_or(CRASHED);
        // Rust does this at the end of its own programs only.
        let _ = io::stdout().flush();
        status
    }

    #[pyclass(frozen)]
    struct Job(hosted::Job);

    #[pymethods]
    impl Job {
        #[new]
        fn new(arguments: Vec<OsString>, text: Option<String>, over: Option<(String, Vec<String>)>) -> PyResult<Job> {
            Ok(Job(hosted::Job::start(hosted::Order { arguments, text, over })?))
        }

        fn next_event(&self, python: Python<'_>, milliseconds: u64) -> Option<String> {
            python.detach(|| self.0.next_event(Duration::from_millis(milliseconds)))
        }

        fn reply(&self, line: String) {
            self.0.reply(Ok(line));
        }

        fn break_down(&self, reason: String, last_words: String) {
            self.0.reply(Err((reason, last_words)));
        }

        fn cancel(&self) {
            self.0.cancel();
        }
    }
}
