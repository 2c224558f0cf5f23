//! `qctmc generate`.

mod apollonian;
mod chain;

use std::io::{self, Write};
use std::path::PathBuf;

use qctmc::spec::limits;

use super::files::write_whole;
use super::status::{Error, Outcome, Status};

/// The next generation's file would pass the limit on size.
const LAST_GENERATION: u32 = 12;

/// Write a case file from a family of models of any size
#[derive(clap::Args)]
#[command(after_help = "Examples:
  qctmc generate apollonian 7 > walk-7.yaml
  qctmc generate apollonian 1 --paper
  qctmc generate chain 8 -o chain-8.yaml")]
pub struct Args {
    #[command(subcommand)]
    family: Family,

    /// Write to this file in place of standard output
    #[arg(short, long, value_name = "FILE", global = true)]
    output: Option<PathBuf>,
}

#[derive(clap::Subcommand)]
enum Family {
    /// A qutrit's walk on the Apollonian network
    Apollonian {
        /// How often the faces are split
        #[arg(value_parser = clap::value_parser!(u32).range(1..))]
        generation: u32,

        /// Use the paper's operators, which it gives for generation 1
        #[arg(long)]
        paper: bool,
    },
    /// An Ising chain with dephasing, whose last qubit decays into a detector
    Chain {
        /// The length of the chain
        #[arg(value_parser = clap::value_parser!(u32).range(1..))]
        qubits: u32,
    },
}

pub fn run(args: Args) -> Outcome {
    let at_limit = |what: &str, limit: u32| Error::new(Status::NoAnswer, format_args!("the limit is {limit} {what}"));
    let case = match args.family {
        Family::Apollonian { generation: 1, paper: true } => apollonian::paper(),
        Family::Apollonian { paper: true, .. } => {
            return Err(Error::bad_input("the paper gives operators only for generation 1"));
        }
        Family::Apollonian { generation: generation @ ..=LAST_GENERATION, .. } => apollonian::walk(generation),
        Family::Apollonian { .. } => return Err(at_limit("generations", LAST_GENERATION)),
        Family::Chain { qubits } if qubits <= limits::DIMENSION.ilog2() => chain::ising(qubits),
        Family::Chain { .. } => return Err(at_limit("qubits", limits::DIMENSION.ilog2())),
    };
    match args.output {
        Some(path) => write_whole(&path, case.to_string().as_bytes())?,
        None => io::stdout().write_all(case.to_string().as_bytes())?,
    }
    Ok(Status::Answered)
}

fn pairs(pairs: &[(&str, &str)]) -> Vec<(String, String)> {
    pairs.iter().map(|&(name, expression)| (name.into(), expression.into())).collect()
}
