//! The commands, one a file, and what they have in common.

#[cfg(feature = "oracle")]
mod bless;
mod bounds;
mod budget;
mod check;
mod completions;
#[cfg(feature = "oracle")]
mod demo;
mod engines;
mod example;
mod files;
mod forecast;
mod generate;
#[cfg(all(feature = "oracle", unix))]
pub mod hosted;
#[cfg(all(feature = "oracle", unix))]
mod hunt;
mod input;
mod interrupt;
pub mod invocation;
mod memory;
mod numbers;
mod progress;
mod results;
mod serve;
mod simulate;
mod status;
mod suite;
mod supervisor;
mod sweep;
#[cfg(all(feature = "oracle", unix))]
mod validate;

use clap::{Parser, Subcommand};

/// Checks CSL formulas on quantum continuous-time Markov chains, with a proven oracle and a fast checker.
#[derive(Parser)]
#[command(
    name = "qctmc",
    version,
    after_help = "Examples:
  qctmc example qubit > qubit.yaml
  qctmc check qubit.yaml
  qctmc sweep qubit.yaml -q 'P=? [ F<=T up ]' --over T=0:10:101 --plot up.svg
  qctmc validate --checker 'python3 my_adapter.py'

`qctmc COMMAND --help` has examples of each command."
)]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    Check(check::Args),
    Bounds(bounds::Args),
    Sweep(Box<sweep::Args>),
    Simulate(simulate::Args),
    #[cfg(all(feature = "oracle", unix))]
    Validate(validate::Args),
    #[cfg(all(feature = "oracle", unix))]
    Hunt(hunt::Args),
    Serve(serve::Args),
    #[cfg(feature = "oracle")]
    Bless(bless::Args),
    Suite(suite::Args),
    Example(example::Args),
    #[cfg(feature = "oracle")]
    Demo(demo::Args),
    Generate(generate::Args),
    Completions(completions::Args),
}

/// Runs the command, and gives its exit status.
pub fn main() -> u8 {
    let outcome = match Cli::parse_from(invocation::words()).command {
        Command::Check(args) => check::run(args),
        Command::Bounds(args) => bounds::run(args),
        Command::Sweep(args) => sweep::run(*args),
        Command::Simulate(args) => simulate::run(args),
        #[cfg(all(feature = "oracle", unix))]
        Command::Validate(args) => validate::run(args),
        #[cfg(all(feature = "oracle", unix))]
        Command::Hunt(args) => hunt::run(args),
        Command::Serve(args) => serve::run(args),
        #[cfg(feature = "oracle")]
        Command::Bless(args) => bless::run(args),
        Command::Suite(args) => suite::run(args),
        Command::Example(args) => example::run(args),
        #[cfg(feature = "oracle")]
        Command::Demo(args) => demo::run(args),
        Command::Generate(args) => generate::run(args),
        Command::Completions(args) => completions::run(args),
    };
    outcome.unwrap_or_else(|error| error.report()) as u8
}
