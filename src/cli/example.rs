//! `qctmc example`.

use std::io::{self, Write};

use qctmc::spec::{Case, suite};

use super::status::{Error, Outcome, Status};

const STARTERS: [(&str, &str); 9] = [
    ("click", include_str!("../../examples/models/click.yaml")),
    ("qubit", include_str!("../../examples/models/qubit.yaml")),
    ("queue", include_str!("../../examples/models/queue.yaml")),
    ("fluorescence", include_str!("../../examples/models/fluorescence.yaml")),
    ("repair", include_str!("../../examples/models/repair.yaml")),
    ("jaynes-cummings", include_str!("../../examples/models/jaynes-cummings.yaml")),
    ("bit-flip", include_str!("../../examples/models/bit-flip.yaml")),
    ("paper", include_str!("../../examples/models/paper.yaml")),
    ("return-curve", include_str!("../../examples/models/return-curve.yaml")),
];

/// List the built-in starting files, or print one
#[derive(clap::Args)]
#[command(after_help = "Examples:
  qctmc example
  qctmc example qubit > qubit.yaml")]
pub struct Args {
    /// The example to print
    name: Option<String>,
}

pub fn run(args: Args) -> Outcome {
    let paper =
        suite::files().filter_map(|(path, text)| Some((path.strip_prefix("paper/")?.strip_suffix(".yaml")?, text)));
    let examples: Vec<_> = STARTERS.into_iter().chain(paper).collect();
    let mut out = io::stdout().lock();
    let Some(wanted) = args.name else {
        let width = examples.iter().map(|(name, _)| name.len()).max().unwrap_or(0);
        for (name, text) in examples {
            writeln!(out, "{name:<width$}  {}", Case::parse(name, text)?.description.unwrap_or_default().trim())?;
        }
        return Ok(Status::Answered);
    };
    match examples.iter().find(|(name, _)| *name == wanted.trim_end_matches(".yaml")) {
        Some((_, text)) => Ok(out.write_all(text.as_bytes()).map(|()| Status::Answered)?),
        None => {
            let names: Vec<_> = examples.iter().map(|(name, _)| *name).collect();
            Err(Error::bad_input(format_args!("unknown example `{wanted}`; there are {}", names.join(", "))))
        }
    }
}
