//! `hunt` for a [host](crate::cli::hosted), which is the checker under test. The findings go to it, and to no file.

use serde_json::{Value, json};

use super::Args;
use crate::cli::hosted::Host;
use crate::cli::status::Error;

pub(in crate::cli) fn run(args: Args, host: &mut Host) -> Result<Value, Error> {
    let report = args.hunt().run_with(host, |_| Ok(()), |_, _| ())?;
    Ok(json!({
        "document": report.to_json(),
        "text": report.to_string(),
        "entries": report.findings.iter().map(|finding| finding.outcome.to_string()).collect::<Value>(),
        "cases": report.findings.iter().map(|finding| finding.whole_case().to_string()).collect::<Value>(),
    }))
}
