//! `qctmc validate --show`, and the command line that a report gives for it.

use std::ffi::{OsStr, OsString};
use std::io::{self, Write};
use std::path::Path;

use qctmc::conformance::respondent::printable;
use qctmc::conformance::{Selection, Suite};
use qctmc::spec::Case;

use super::Args;
use crate::cli::invocation;
use crate::cli::status::{Error, Outcome, Status};

pub fn print(mut suite: Suite, id: &str) -> Outcome {
    let mut selection = Selection::default();
    selection.ids = vec![id.into()];
    suite.select(&selection).map_err(Error::bad_input)?;
    if suite.ids().next().is_none() {
        return Err(Error::bad_input(format_args!("`{}` is of a kind that is not asked", printable(id))));
    }
    io::stdout().write_all(suite.listings().collect::<Vec<_>>().join("\n").as_bytes())?;
    Ok(Status::Answered)
}

/// The arguments that read this file alone as the run read it, ending in its path.
pub fn origin(args: &Args, path: &Path, case: Option<&Case>) -> Vec<OsString> {
    // A setting that only other files use would be refused.
    let settings = args.settings.values.iter().filter(|(name, _)| case.is_some_and(|case| case.uses_setting(name)));
    let flags = (args.queries.iter().map(|formula| flag("--query", formula)))
        .chain(settings.map(|(name, value)| flag("--set", &format!("{name}={value}"))))
        .chain(args.settings.start.iter().map(|state| flag("--start", state)));
    let properties =
        args.settings.properties.iter().flat_map(|file| ["--props".into(), Path::new(".").join(file).into()]);
    flags.flatten().chain(properties).chain([path.into()]).collect()
}

/// A line for a POSIX shell in the same folder. `origin` ends in a path, or is empty for the built-in suite.
pub fn show_command(id: &str, form: &[OsString], origin: &[OsString]) -> String {
    let program = invocation::name();
    let mut words = [vec![program, "validate".into()], flag("--show", id), form.to_vec(), origin.to_vec()].concat();
    if origin.last().is_some_and(|path| path.as_encoded_bytes().starts_with(b"-")) {
        words.insert(words.len() - 1, "--".into());
    }
    words.iter().map(|word| quote(word)).collect::<Vec<_>>().join(" ")
}

fn flag(name: &str, value: &str) -> Vec<OsString> {
    if value.starts_with('-') { vec![format!("{name}={value}").into()] } else { vec![name.into(), value.into()] }
}

/// Quoting crates pass control characters and bytes that are no UTF-8 through, which neither a terminal nor XML can
/// take. Here `printf` makes them.
fn quote(word: &OsStr) -> String {
    let bytes = word.as_encoded_bytes();
    if !bytes.is_empty() && bytes.iter().all(|byte| byte.is_ascii_alphanumeric() || b"-_./:,+".contains(byte)) {
        return word.display().to_string();
    }
    let printed =
        |bytes: &[u8]| -> String { bytes.iter().map(|byte| format!(r#"'"$(printf '\{byte:o}')"'"#)).collect() };
    let mut quoted = String::new();
    for chunk in bytes.utf8_chunks() {
        for character in chunk.valid().chars() {
            match character {
                '\'' => quoted += r"'\''",
                // A line's end would be cut off the output of `printf`.
                '\n' => quoted.push('\n'),
                _ if character.is_control() || matches!(character, '\u{fffe}' | '\u{ffff}') => {
                    quoted += &printed(character.to_string().as_bytes());
                }
                _ => quoted.push(character),
            }
        }
        quoted += &printed(chunk.invalid());
    }
    format!("'{quoted}'")
}
