//! `qctmc simulate`.

use std::io::{self, Write};
use std::path::PathBuf;

use qctmc::simulator::{Estimate, Options, Simulator};
use qctmc::spec::{Case, Failure, Method, Query, Refusal};
use serde_json::{Value, json};

use super::budget::{Limits, Progress};
use super::input::{self, Settings};
use super::numbers::reply_json;
use super::status::{Outcome, Status, print_json};

/// Estimate probabilities by sampling quantum-jump paths and judging each by the definition
#[derive(clap::Args)]
#[command(after_help = "Examples:
  qctmc simulate model.yaml
  qctmc simulate model.yaml -q 'P=? [ F<=2 done ]' --paths 1000000 --seed 7 --json")]
pub struct Args {
    /// Case files, DRN or PRISM models, or folders of case files
    #[arg(required = true, value_name = "PATH")]
    inputs: Vec<PathBuf>,

    /// Ask this in place of the file's queries
    #[arg(short = 'q', long = "query", value_name = "FORMULA")]
    formulas: Vec<String>,

    /// The number of paths for each query
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u64).range(1..), default_value_t = Options::default().paths)]
    paths: u64,

    /// Equal seeds give equal results, on any number of threads
    #[arg(long, value_name = "S", default_value_t = Options::default().seed)]
    seed: u64,

    /// The confidence level of the interval
    #[arg(long, value_parser = parse_level, default_value_t = Options::default().level)]
    level: f64,

    /// Leave a path open if it is undecided after this many jumps
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u64).range(1..), default_value_t = Options::default().max_jumps)]
    max_jumps: u64,

    /// Print one JSON document
    #[arg(long)]
    json: bool,

    #[command(flatten)]
    settings: Settings,

    #[command(flatten)]
    limits: Limits,
}

fn parse_level(text: &str) -> Result<f64, String> {
    let level = text.parse().ok().filter(|level| *level > 0.0 && *level < 1.0);
    level.ok_or_else(|| "expected a number between 0 and 1, such as 0.99".into())
}

pub fn run(args: Args) -> Outcome {
    let budget = args.limits.start();
    let mut options = Options::default();
    (options.paths, options.seed, options.level, options.max_jumps) =
        (args.paths, args.seed, args.level, args.max_jumps);

    let (mut results, mut answered, mut unanswered) = (Vec::new(), 0, 0);
    for case in read_cases(&args)? {
        let simulator = match Simulator::new(&case.model, &budget) {
            Err(Failure::Invalid(diagnostic)) => return Err(diagnostic.into()),
            simulator => simulator,
        };
        input::warn(&case.warnings);
        simulator.iter().for_each(|simulator| input::warn(simulator.warnings()));
        if !args.json {
            writeln!(io::stdout(), "{}", case.source.name())?;
        }
        for query in &case.queries {
            let estimate = simulator.as_ref().map_err(Failure::clone).and_then(|simulator| {
                let (progress, mut options) = (Progress::new("sampling"), options.clone());
                options.budget = progress.watch(&budget);
                simulator.estimate(query, &options)
            });
            answered += usize::from(estimate.is_ok());
            // A `published` query is no question for the simulator, so declining it is no failure.
            unanswered += usize::from(estimate.is_err() && query.method == Method::Definition);
            if args.json {
                results.push(to_json(&case, query, &estimate, &options));
            } else {
                print_text(query, &estimate, &options)?;
            }
        }
    }
    if args.json {
        print_json(&json!({ "results": results }))?;
    }
    Ok(if answered > 0 && unanswered == 0 { Status::Answered } else { Status::NoAnswer })
}

/// In a folder, files without queries and files with a fault on purpose are passed over.
fn read_cases(args: &Args) -> Result<Vec<Case>, super::status::Error> {
    let reader = args.settings.reader(&args.formulas);
    let mut cases = Vec::new();
    for file in input::expand(&args.inputs)? {
        if file.in_folder && Refusal::read(&file.path).is_some() {
            continue;
        }
        let case = reader.read(&file.path)?;
        if !(file.in_folder && case.queries.is_empty()) {
            input::require_queries(&case)?;
            cases.push(case);
        }
    }
    args.settings.check_used(&cases)?;
    Ok(cases)
}

fn to_json(case: &Case, query: &Query, estimate: &Result<Estimate, Failure>, options: &Options) -> Value {
    let simulator = reply_json(estimate, |estimate| {
        json!({
            "value": estimate.value,
            "lower": estimate.lower,
            "upper": estimate.upper,
            "level": options.level,
            "paths": options.paths,
            "satisfied": estimate.satisfied,
            "open": estimate.open,
            "seed": options.seed,
        })
    });
    json!({ "file": case.source.name(), "formula": query.text, "simulator": simulator })
}

fn print_text(query: &Query, estimate: &Result<Estimate, Failure>, options: &Options) -> io::Result<()> {
    let mut out = io::stdout().lock();
    writeln!(out, "  {}", query.text)?;
    let Estimate { value, lower, upper, satisfied, open, .. } = match estimate {
        Ok(estimate) => estimate,
        Err(failure) => return writeln!(out, "    simulator  gave up: {failure}"),
    };
    let (lower, upper) = ((lower * 1e6).floor() / 1e6, (upper * 1e6).ceil() / 1e6);
    writeln!(out, "    simulator  {value:.6}  in [{lower:.6}, {upper:.6}] at level {}", options.level)?;
    writeln!(out, "               {satisfied} of {} paths satisfy it, {open} left open", options.paths)
}
