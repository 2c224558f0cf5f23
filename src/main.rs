//! The `qctmc` command.

fn main() -> std::process::ExitCode {
    qctmc::cli::main().into()
}
