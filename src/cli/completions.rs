//! `qctmc completions`.

use std::io::{self, Write};

use clap::CommandFactory;

use super::Cli;
use super::status::{Outcome, Status};

/// Print a shell's completion script
#[derive(clap::Args)]
#[command(after_help = "Examples:
  qctmc completions bash > ~/.local/share/bash-completion/completions/qctmc
  qctmc completions fish > ~/.config/fish/completions/qctmc.fish")]
pub struct Args {
    /// The shell to complete in
    shell: clap_complete::Shell,
}

pub fn run(args: Args) -> Outcome {
    // Written to a closed pipe directly, the generator would panic.
    let mut script = Vec::new();
    clap_complete::generate(args.shell, &mut Cli::command(), "qctmc", &mut script);
    io::stdout().write_all(&script)?;
    Ok(Status::Answered)
}
