//! Ending the process from outside its work, by a signal or a timeout, without leaving anything behind.

use std::sync::{Mutex, MutexGuard, Once, PoisonError};

/// What a shell reports for a program that SIGINT ended.
const INTERRUPTED: i32 = 130;

type Cleanup = Box<dyn Fn() + Send>;

/// Whoever holds this lock cannot be interrupted.
static CLEANUPS: Mutex<Vec<Cleanup>> = Mutex::new(Vec::new());

/// Runs `cleanup` if Ctrl-C, SIGTERM or SIGHUP ends the process.
#[cfg(all(feature = "oracle", unix))]
pub fn on_interrupt(cleanup: impl Fn() + Send + 'static) {
    lock().push(Box::new(cleanup));
}

/// Makes an interruption wait until `work` is done.
pub fn uninterrupted<T>(work: impl FnOnce() -> T) -> T {
    let _held = lock();
    work()
}

/// Cleans up and ends the process, whatever its other threads are computing.
pub fn exit_now(code: i32) -> ! {
    let cleanups = lock();
    cleanups.iter().for_each(|cleanup| cleanup());
    std::process::exit(code)
}

/// Signals keep their default action until there is something to protect.
fn lock() -> MutexGuard<'static, Vec<Cleanup>> {
    static HANDLER: Once = Once::new();
    HANDLER.call_once(|| drop(ctrlc::set_handler(|| exit_now(INTERRUPTED))));
    CLEANUPS.lock().unwrap_or_else(PoisonError::into_inner)
}
