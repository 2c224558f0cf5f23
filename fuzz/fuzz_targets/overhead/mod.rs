//! Turns off two features of libFuzzer that take most of the time of `random_models`, without flags for users to know.

/// The entropic schedule keeps a sorted list of features for each input. With the 100,000 features of both engines that
/// took half of the time. libFuzzer takes options only as arguments, so the process starts again with one more.
pub fn restart_without_entropic_schedule() {
    #[cfg(unix)]
    if !std::env::args_os().any(|argument| argument.as_encoded_bytes().starts_with(b"-entropic"))
        && let Ok(program) = std::env::current_exe()
    {
        use std::os::unix::process::CommandExt;
        // This returns only if it fails, and then the fuzzer is merely slower.
        let _ = std::process::Command::new(program).arg("-entropic=0").args(std::env::args_os().skip(1)).exec();
    }
}

// libFuzzer records the operands of every comparison, to find the constants that a parser looks for. The generator's
// choices have none, and the engines' loop bounds took 40% of the remaining time. build.rs sends those calls here.
// Only the linker knows these names, so they clash with nothing.

#[unsafe(no_mangle)]
extern "C" fn __wrap___sanitizer_cov_trace_cmp8(_: u64, _: u64) {}

#[unsafe(no_mangle)]
extern "C" fn __wrap___sanitizer_cov_trace_const_cmp8(_: u64, _: u64) {}
