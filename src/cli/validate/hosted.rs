//! `validate` for a [host](crate::cli::hosted), which is the checker under test.

use qctmc::conformance::KnownFailures;
use serde_json::{Value, json};

use super::{Args, load_chosen, warn_of_idle_entries};
use crate::cli::hosted::Host;
use crate::cli::status::Error;

pub(in crate::cli) fn run(args: Args, known_failures: &str, host: &mut Host) -> Result<Value, Error> {
    let known = KnownFailures::parse(known_failures);
    let (suite, _) = load_chosen(&args, &known)?;
    let mut report = suite.run_with(host, args.checker.tolerance(), &known, |_, _| ())?;
    known.apply(&mut report);
    warn_of_idle_entries(&known, &report);
    Ok(json!({
        "document": report.to_json(),
        "text": report.to_string(),
        "whole_text": format!("{report:#}"),
        "junit": report.to_junit(),
        "entries": report.outcomes.iter().map(ToString::to_string).collect::<Value>(),
    }))
}
