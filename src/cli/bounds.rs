//! `qctmc bounds`.

use std::io::{self, Write};
use std::path::PathBuf;

use num_complex::Complex64;
use qctmc::spec::{Failure, Method, Query};
use qctmc::{Judges, Options, checker};
use serde_json::{Value, json};

use super::budget::{Limits, Progress};
use super::engines::{EngineArgs, failure_of, status_of_replies};
use super::input::{self, Settings};
use super::numbers::{self, NOT_A_PROBABILITY, question_json, reply_json, title};
use super::status::{Error, Outcome, Status, print_json};

/// Find the least and the greatest probability over all quantum states in one classical state
#[derive(clap::Args)]
#[command(after_help = "Examples:
  qctmc bounds qubit.yaml -q 'P=? [ F<=2 up ]' --from a
  qctmc bounds qubit.yaml --from a --engine oracle --digits 50 --json

The model's own start and a query's threshold play no part.")]
pub struct Args {
    /// A case file, a Storm .drn file or a PRISM .tra file
    path: PathBuf,

    /// Ask this in place of the file's queries; may be repeated
    #[arg(short, long = "query", value_name = "FORMULA")]
    queries: Vec<String>,

    /// The classical state to start in
    #[arg(long, value_name = "STATE")]
    from: String,

    #[command(flatten)]
    engines: EngineArgs,

    /// Write one JSON document
    #[arg(long)]
    json: bool,

    #[command(flatten)]
    settings: Settings,

    #[command(flatten)]
    limits: Limits,
}

pub fn run(args: Args) -> Outcome {
    let options = args.engines.options(args.limits.start())?;
    let case = args.settings.read_one(&args.path, &args.queries)?;
    let from = case.model.state(&args.from)?;
    let judges = Judges::new(&case.model, &options);
    let mut out: Box<dyn Write> = if args.json { Box::new(io::sink()) } else { Box::new(io::stdout()) };
    let (mut status, mut results) = (Status::Answered, Vec::new());
    for query in &case.queries {
        let mut fields = question_json(case.source.name(), query);
        fields["from"] = json!(case.model.states[from]);
        status = status.or_worse(answer(&judges, query, from, &options, &mut out, &mut fields)?);
        results.push(fields);
    }
    input::warn(&judges.warnings());
    if args.json {
        print_json(&json!({"results": results}))?;
    }
    Ok(status)
}

/// Writes each engine's bounds as they come, as text to `out` and into the JSON `fields`.
fn answer(
    judges: &Judges<'_>,
    query: &Query,
    from: usize,
    options: &Options,
    out: &mut impl Write,
    fields: &mut Value,
) -> Outcome {
    let fast = judges.checker_bounds(query, from, &Progress::new("checker").watch(&options.budget))?;
    writeln!(out, "{} from {}", title(query), fields["from"].as_str().unwrap_or_default())?;
    if query.method != Method::Definition {
        writeln!(out, "  note: {NOT_A_PROBABILITY}")?;
    }
    fields["agree"] = Value::Null;
    if let Some(reply) = &fast {
        let shown = reply.as_ref().map(|bounds| [&bounds.least, &bounds.greatest].map(estimated));
        show("checker", &shown.map_err(Clone::clone), out, fields)?;
    }
    #[cfg(feature = "oracle")]
    if let Some(reply) = judges.oracle_bounds(query, from, &Progress::new("oracle").watch(&options.budget))? {
        let shown =
            reply.as_ref().map(|bounds| [&bounds.least, &bounds.greatest].map(|end| enclosed(end, options.digits)));
        show("oracle", &shown.map_err(Clone::clone), out, fields)?;
        if let (Some(Ok(fast)), Ok(proven)) = (&fast, &reply) {
            let pairs = [(&fast.least, &proven.least), (&fast.greatest, &proven.greatest)];
            let agree =
                pairs.iter().all(|(fast, proven)| Judges::agree(fast.value, fast.error_estimate, &proven.value));
            fields["agree"] = json!(agree);
            writeln!(out, "  {}", numbers::agreement(agree))?;
            return Ok(if agree { Status::Answered } else { Status::Failed });
        }
        return Ok(status_of_replies(failure_of(&fast).into_iter().chain([reply.as_ref().err()])));
    }
    Ok(status_of_replies(failure_of(&fast)))
}

/// An extreme probability and its state, ready for either output.
struct Shown {
    text: String,
    vector: Vec<Complex64>,
    fields: Value,
}

fn estimated(extreme: &checker::Extreme) -> Shown {
    let state: Value = extreme.vector.iter().map(|entry| json!([entry.re, entry.im])).collect();
    Shown {
        text: numbers::estimate(extreme.value, extreme.error_estimate),
        vector: extreme.vector.clone(),
        fields: json!({"value": extreme.value, "error_estimate": extreme.error_estimate, "state": state}),
    }
}

#[cfg(feature = "oracle")]
fn enclosed(extreme: &qctmc::oracle::Extreme, digits: u32) -> Shown {
    let mut fields = numbers::enclosure_json(&extreme.value, digits);
    fields["state"] = extreme.vector.iter().map(|(re, im)| json!([re.to_string(), im.to_string()])).collect();
    let vector = extreme.vector.iter().map(|(re, im)| Complex64::new(re.to_f64(), im.to_f64())).collect();
    Shown { text: numbers::enclosure(&extreme.value, digits), vector, fields }
}

fn show(
    engine: &str,
    reply: &Result<[Shown; 2], Failure>,
    out: &mut impl Write,
    fields: &mut Value,
) -> Result<(), Error> {
    fields[engine] = reply_json(reply, |[least, greatest]| json!({"least": least.fields, "greatest": greatest.fields}));
    match reply {
        Err(failure) => writeln!(out, "  {engine} gave up: {failure}")?,
        Ok(extremes) => {
            writeln!(out, "  {engine}")?;
            for (name, extreme) in ["least", "greatest"].into_iter().zip(extremes) {
                let entries: Vec<_> = extreme.vector.iter().map(|&entry| numbers::complex(entry, 1.0)).collect();
                writeln!(out, "    {name:<8} {}\n             at [{}]", extreme.text, entries.join(", "))?;
            }
        }
    }
    Ok(())
}
