//! The JSON document of a command with results.

use std::io::{self, Write};

use serde_json::{Value, json};

use crate::cli::status::Error;

/// Writes `head`, then the results, and then the errors and the reason for an early end if there are any.
///
/// The results are spliced in as text: parsed, a large state would take many times the memory.
pub fn write_document<'a>(
    head: &[(&str, Value)],
    results: impl Iterator<Item = &'a String>,
    errors: &[Error],
    stopped: Option<&Error>,
) -> io::Result<()> {
    let mut out = io::BufWriter::new(io::stdout().lock());
    writeln!(out, "{{")?;
    head.iter().try_for_each(|(key, value)| writeln!(out, "  {}: {value},", json!(key)))?;
    write!(out, "  \"results\": ")?;
    write_array(&mut out, results)?;
    if !errors.is_empty() {
        write!(out, ",\n  \"errors\": ")?;
        write_array(&mut out, errors.iter().flat_map(|error| &error.fields).map(|json| format!("{json:#}")))?;
    }
    if let Some(reason) = stopped {
        write!(out, ",\n  \"stopped\": {}", json!(reason.message()))?;
    }
    writeln!(out, "\n}}")?;
    out.flush()
}

fn write_array(out: &mut impl Write, items: impl Iterator<Item = impl AsRef<str>>) -> io::Result<()> {
    let mut is_empty = true;
    for item in items {
        write!(out, "{}", if is_empty { "[" } else { "," })?;
        item.as_ref().lines().try_for_each(|line| write!(out, "\n    {line}"))?;
        is_empty = false;
    }
    write!(out, "{}", if is_empty { "[]" } else { "\n  ]" })
}
