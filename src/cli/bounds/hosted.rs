//! `bounds` for a [host](crate::cli::hosted).

use qctmc::Judges;
use serde_json::Value;

use super::{Args, ask};
use crate::cli::hosted::{Host, entry_json, results_json};
use crate::cli::input;
use crate::cli::status::Error;

pub(in crate::cli) fn run(mut args: Args, text: Option<String>, host: &Host) -> Result<Value, Error> {
    let options = args.engines.options(host.budget(&args.limits))?;
    args.input.text = text;
    let case = args.input.read_one(&args.path, &args.queries, &options.budget)?;
    let (from, judges) = (case.model.state(&args.from)?, Judges::new(&case.model, &options));
    let mut entries = Vec::new();
    for property in &case.properties {
        let replies = ask(&judges, property, from, &options, |_| ())?;
        let fields = replies.json(&case, property, from).parse().expect("it was written as JSON");
        entries.push(entry_json(fields, replies.text(&case, property, from), replies.status()));
    }
    input::warn(&judges.warnings());
    Ok(results_json(entries, input::left_out(&case), &options.budget))
}
