//! `qctmc simulate`.

use std::path::PathBuf;

use qctmc::simulator::{Estimate, Options, Simulator};
use qctmc::spec::property::Measure;
use qctmc::spec::{Budget, Case, Failure, Method, Property, Refusal};
use serde_json::{Value, json};

use super::budget::Limits;
use super::input::{self, Input};
use super::numbers::{reply_json, title};
use super::progress::Progress;
use super::results::{Entry, Ledger, Results, Stage, unfinished};
use super::status::{Error, Outcome, Status};
use super::supervisor::supervise;

/// Estimate probabilities, rewards and mean times by sampling quantum-jump paths and judging each by the definition
#[derive(clap::Args)]
#[command(after_help = "Examples:
  qctmc simulate model.yaml
  qctmc simulate model.yaml -q 'P=? [ F<=2 done ]' --paths 1000000 --seed 7 --json
  qctmc simulate model.yaml -q 'R{photons}=? [ C<=4 ]'")]
pub struct Args {
    /// Case files, folders of them, or models: .prism, .sm, .jani, .drn, .tra or .pexp
    #[arg(required = true, value_name = "PATH")]
    inputs: Vec<PathBuf>,

    /// Ask this in place of the file's queries
    #[arg(short = 'q', long = "query", value_name = "FORMULA")]
    formulas: Vec<String>,

    /// The number of paths for each operator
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
    input: Input,

    #[command(flatten)]
    limits: Limits,
}

fn parse_level(text: &str) -> Result<f64, String> {
    let level = text.parse().ok().filter(|level| *level > 0.0 && *level < 1.0);
    level.ok_or_else(|| "expected a number between 0 and 1, such as 0.99".into())
}

pub fn run(args: Args) -> Outcome {
    supervise(&args.limits, Results::new(args.json), |budget, outbox| work(&args, &budget, Ledger::new(outbox)))
}

fn work(args: &Args, budget: &Budget, mut ledger: Ledger) -> Outcome {
    let mut options = Options::default();
    (options.paths, options.seed, options.level, options.max_jumps) =
        (args.paths, args.seed, args.level, args.max_jumps);
    let entry = |case: &Case, index: usize, estimate: &Result<Estimate, Failure>, stage| {
        let property = &case.properties[index];
        let text = match (args.json, index) {
            (true, _) => format!("{:#}", to_json(case, property, estimate, &options)),
            (false, 0) => format!("{}\n{}", case.source.name(), to_text(property, estimate, &options)),
            (false, _) => to_text(property, estimate, &options),
        };
        // A `published` query is no question for the simulator, so declining it is no failure.
        let is_open = estimate.is_err() && property.method == Method::Definition;
        Entry { stage, text, status: if is_open { Status::NoAnswer } else { Status::Answered }, preview: None }
    };
    let waiting = |case: &Case, index| entry(case, index, &Err(unfinished()), Stage::Waiting);

    let mut status = Status::NoAnswer;
    for (first, case) in read_cases(args, budget, &mut ledger, waiting)? {
        let simulator = match Simulator::new(&case.model, budget) {
            Err(Failure::Invalid(diagnostic)) => return Err(diagnostic.into()),
            simulator => simulator,
        };
        input::warn(&case.warnings);
        simulator.iter().for_each(|simulator| input::warn(simulator.warnings()));
        for (index, property) in case.properties.iter().enumerate() {
            let estimate = simulator.as_ref().map_err(Failure::clone).and_then(|simulator| {
                let (progress, mut options) = (Progress::new("sampling"), options.clone());
                options.budget = progress.watch(budget);
                simulator.sample(property, &options)
            });
            if estimate.is_ok() {
                status = Status::Answered;
            }
            ledger.revise(first + index, entry(&case, index, &estimate, Stage::Finished));
        }
    }
    Ok(status)
}

/// Each case, after the place of its first query in the ledger. In a folder, files without queries and files with a
/// fault on purpose are passed over.
fn read_cases(
    args: &Args,
    budget: &Budget,
    ledger: &mut Ledger,
    waiting: impl Fn(&Case, usize) -> Entry,
) -> Result<Vec<(usize, Case)>, Error> {
    let files = input::expand(&args.inputs)?;
    ledger.will_read(files.iter().map(|file| file.path.as_path()));
    let mut cases = Vec::new();
    for file in files {
        let is_invalid_on_purpose = file.in_folder && Refusal::read(&file.path).is_some();
        let case =
            if is_invalid_on_purpose { None } else { Some(args.input.read(&file.path, &args.formulas, budget)?) };
        if let Some(case) = case.filter(|case| !(file.in_folder && case.properties.is_empty())) {
            input::require_queries(&case)?;
            input::left_out(&case).for_each(|error| ledger.refuse(error));
            let first = ledger.announce((0..case.properties.len()).map(|index| waiting(&case, index)).collect());
            cases.push((first, case));
        }
        ledger.has_read();
    }
    args.input.settings.check_used(cases.iter().map(|(_, case)| case))?;
    Ok(cases)
}

/// Whether the paths are counted, and not averaged.
fn is_probability(property: &Property) -> bool {
    matches!(property.formula.measure(), Some(Measure::Probability(_)))
}

fn approximate_ends(estimate: &Estimate) -> Vec<&'static str> {
    let ends = [("lower", estimate.is_lower_approximate), ("upper", estimate.is_upper_approximate)];
    ends.into_iter().filter_map(|(end, is_approximate)| is_approximate.then_some(end)).collect()
}

fn to_json(case: &Case, property: &Property, estimate: &Result<Estimate, Failure>, options: &Options) -> Value {
    let number = |value: f64| if value.is_finite() { json!(value) } else { json!(value.to_string()) };
    let simulator = reply_json(estimate, |estimate| {
        let mut fields = json!({
            "value": number(estimate.value),
            "lower": number(estimate.lower),
            "upper": number(estimate.upper),
            "level": options.level,
            "paths": options.paths,
            "satisfied": is_probability(property).then_some(estimate.satisfied),
            "open": estimate.open,
            "seed": options.seed,
        });
        if estimate.lower.is_infinite() && estimate.lower == estimate.upper {
            fields["infinite"] = json!(true);
        }
        if estimate.is_approximate() {
            fields["approximate"] = json!(approximate_ends(estimate));
        }
        fields
    });
    json!({ "file": case.source.name(), "formula": property.text, "simulator": simulator })
}

fn to_text(property: &Property, estimate: &Result<Estimate, Failure>, options: &Options) -> String {
    let estimate = match estimate {
        Ok(estimate) => estimate,
        Err(failure) => return format!("  {}\n    simulator  gave up: {failure}\n", title(property)),
    };
    let shown = |value: f64, round: fn(f64) -> f64| {
        let is_plain = is_probability(property) || value == 0.0 || (1e-3..1e6).contains(&value.abs());
        let power = value.abs().log10().floor().max(-300.0);
        match is_plain || value.is_infinite() {
            true => format!("{:.6}", round(value * 1e6) / 1e6),
            false => format!("{:.6}e{power}", round(value / 10f64.powf(power) * 1e6) / 1e6),
        }
    };
    let Estimate { value, lower, upper, satisfied, open, .. } = *estimate;
    let (value, lower, upper) = (shown(value, f64::round), shown(lower, f64::floor), shown(upper, f64::ceil));
    let Options { level, paths, .. } = options;
    let mut text = format!("  {}\n    simulator  {value}  in [{lower}, {upper}] at level {level}\n", title(property));
    let mut remark = |line: String| text += &format!("               {line}\n");
    match is_probability(property) {
        true => remark(format!("{satisfied} of {paths} paths satisfy it, {open} left open")),
        false => remark(format!("{paths} paths, {open} left open")),
    }
    match approximate_ends(estimate)[..] {
        [] => {}
        [end] => remark(format!("the {end} end is approximate: paths too rare to be sampled may outweigh the rest")),
        _ => remark("both ends are approximate: paths too rare to be sampled may outweigh the rest".into()),
    }
    text
}
