//! The commands, one a file, and what they have in common.

#[cfg(feature = "oracle")]
mod bless;
mod budget;
mod files;
#[cfg(feature = "oracle")]
mod hunt;
mod input;
mod interrupt;
mod serve;
mod simulate;
mod status;
mod suite;
#[cfg(feature = "oracle")]
mod validate;

use std::process::ExitCode;

use clap::{Parser, Subcommand};

/// Checks CSL formulas on quantum continuous-time Markov chains, with a proven oracle and a fast checker.
#[derive(Parser)]
#[command(name = "qctmc", version)]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    Simulate(simulate::Args),
    #[cfg(feature = "oracle")]
    Validate(validate::Args),
    #[cfg(feature = "oracle")]
    Hunt(hunt::Args),
    Serve(serve::Args),
    #[cfg(feature = "oracle")]
    Bless(bless::Args),
    Suite(suite::Args),
}

pub fn main() -> ExitCode {
    let outcome = match Cli::parse().command {
        Command::Simulate(args) => simulate::run(args),
        #[cfg(feature = "oracle")]
        Command::Validate(args) => validate::run(args),
        #[cfg(feature = "oracle")]
        Command::Hunt(args) => hunt::run(args),
        Command::Serve(args) => serve::run(args),
        #[cfg(feature = "oracle")]
        Command::Bless(args) => bless::run(args),
        Command::Suite(args) => suite::run(args),
    };
    ExitCode::from(outcome.unwrap_or_else(|error| error.report()) as u8)
}
