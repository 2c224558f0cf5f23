//! Case files under construction: plain text for every name, expression and formula, written out as YAML.

use std::borrow::Cow;
use std::fmt::{self, Write};

use crate::{Case, Diagnostic, Method};

/// The text of a case file, in parts.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct CaseDraft {
    /// Left out if empty.
    pub description: String,
    /// The model.
    pub model: ModelDraft,
    /// The queries.
    pub queries: Vec<QueryDraft>,
}

/// The text of a model.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct ModelDraft {
    /// Left out if 0 or 1.
    pub dimension: usize,
    /// The names of the states.
    pub states: Vec<String>,
    /// Each label with the names of its states.
    pub labels: Vec<(String, Vec<String>)>,
    /// The names and expressions of `let`.
    pub definitions: Vec<(String, String)>,
    /// States with their Hamiltonians.
    pub hamiltonians: Vec<(String, String)>,
    /// The jumps.
    pub jumps: Vec<JumpDraft>,
    /// States with their parts of the start.
    pub initial: Vec<(String, String)>,
}

/// The text of a jump.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct JumpDraft {
    /// The name of the state that it leaves.
    pub from: String,
    /// The name of the state that it enters.
    pub to: String,
    /// The operator, unless it is the identity.
    pub operator: Option<String>,
    /// The rate, unless it is 1.
    pub rate: Option<String>,
}

/// The text of a query.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct QueryDraft {
    /// The formula.
    pub formula: String,
    /// The method.
    pub method: Method,
    /// A permanent name.
    pub id: Option<String>,
    /// Capability tags.
    pub tags: Vec<String>,
    /// The mistake that the query exposes.
    pub catches: Option<String>,
    /// The expected value.
    pub value: Option<String>,
    /// The tolerance on that value.
    pub tolerance: Option<String>,
    /// The expected verdict.
    pub verdict: Option<bool>,
}

impl QueryDraft {
    /// A query that is only a formula.
    pub fn new(formula: impl Into<String>) -> QueryDraft {
        QueryDraft { formula: formula.into(), ..QueryDraft::default() }
    }
}

impl CaseDraft {
    /// Reads the draft back as a case; `name` stands for the file in messages.
    pub fn parse(&self, name: &str) -> Result<Case, Diagnostic> {
        Case::parse(name, &self.to_string())
    }
}

/// Writes the case file.
impl fmt::Display for CaseDraft {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if !self.description.is_empty() {
            writeln!(f, "description: {}", quoted(&self.description))?;
        }
        write_model(f, &self.model)?;
        if !self.queries.is_empty() {
            f.write_str("queries:\n")?;
        }
        self.queries.iter().try_for_each(|query| write_query(f, query))
    }
}

fn write_model(f: &mut fmt::Formatter<'_>, model: &ModelDraft) -> fmt::Result {
    f.write_str("model:\n")?;
    if model.dimension > 1 {
        writeln!(f, "  dimension: {}", model.dimension)?;
    }
    writeln!(f, "  states: {}", list(&model.states))?;
    write_section(f, "labels", model.labels.iter().map(|(label, states)| (label, list(states).into())))?;
    write_expressions(f, "let", &model.definitions)?;
    write_expressions(f, "hamiltonian", &model.hamiltonians)?;
    if !model.jumps.is_empty() {
        f.write_str("  jumps:\n")?;
    }
    for jump in &model.jumps {
        write!(f, "    - {{from: {}, to: {}", scalar(&jump.from), scalar(&jump.to))?;
        for (key, value) in [("op", &jump.operator), ("rate", &jump.rate)] {
            if let Some(value) = value {
                write!(f, ", {key}: {}", scalar(value))?;
            }
        }
        f.write_str("}\n")?;
    }
    write_expressions(f, "initial", &model.initial)
}

fn write_expressions(f: &mut fmt::Formatter<'_>, key: &str, entries: &[(String, String)]) -> fmt::Result {
    write_section(f, key, entries.iter().map(|(name, expression)| (name, scalar(expression))))
}

fn write_section<'a>(
    f: &mut fmt::Formatter<'_>,
    key: &str,
    entries: impl ExactSizeIterator<Item = (&'a String, Cow<'a, str>)>,
) -> fmt::Result {
    /// YAML allows a key without `?` only this many characters.
    const LONGEST_SIMPLE_KEY: usize = 1000;
    if entries.len() > 0 {
        writeln!(f, "  {key}:")?;
    }
    for (name, value) in entries {
        match scalar(name) {
            name if name.len() > LONGEST_SIMPLE_KEY => writeln!(f, "    ? {name}\n    : {value}")?,
            name => writeln!(f, "    {name}: {value}")?,
        }
    }
    Ok(())
}

fn write_query(f: &mut fmt::Formatter<'_>, query: &QueryDraft) -> fmt::Result {
    if *query == QueryDraft::new(&query.formula) {
        return writeln!(f, "  - {}", formula(&query.formula));
    }
    writeln!(f, "  - formula: {}", formula(&query.formula))?;
    if let Some(id) = &query.id {
        writeln!(f, "    id: {}", scalar(id))?;
    }
    if !query.tags.is_empty() {
        writeln!(f, "    tags: {}", list(&query.tags))?;
    }
    if let Some(catches) = &query.catches {
        writeln!(f, "    catches: {}", quoted(catches))?;
    }
    match query.method {
        Method::Definition => {}
        Method::Published { steps: None } => writeln!(f, "    method: {{name: published}}")?,
        Method::Published { steps: Some(steps) } => writeln!(f, "    method: {{name: published, steps: {steps}}}")?,
    }
    let expected: Vec<String> = [
        query.value.as_ref().map(|value| format!("value: {}", quoted(value))),
        query.tolerance.as_ref().map(|tolerance| format!("tolerance: {}", quoted(tolerance))),
        query.verdict.map(|verdict| format!("verdict: {verdict}")),
    ]
    .into_iter()
    .flatten()
    .collect();
    if expected.is_empty() { Ok(()) } else { writeln!(f, "    expect: {{{}}}", expected.join(", ")) }
}

fn list(items: &[String]) -> String {
    format!("[{}]", items.iter().map(|item| scalar(item)).collect::<Vec<_>>().join(", "))
}

fn formula(text: &str) -> Cow<'_, str> {
    let is_plain = text.starts_with('P')
        && text.ends_with(']')
        && text.bytes().all(|byte| (b' '..=b'~').contains(&byte) && !b"#:".contains(&byte));
    if is_plain { text.into() } else { quoted(text).into() }
}

/// Leaves the quotes off only where every YAML reader, of version 1.1 too, keeps the text or the integer.
fn scalar(text: &str) -> Cow<'_, str> {
    const RESERVED: [&str; 9] = ["y", "n", "yes", "no", "on", "off", "true", "false", "null"];
    let is_integer = |text: &str| text.parse::<u32>().is_ok_and(|value| value.to_string() == text);
    let is_word = text.starts_with(|first: char| first.is_ascii_alphabetic())
        && !text.ends_with(' ')
        && text.bytes().all(|byte| byte.is_ascii_alphanumeric() || b"_-+*/^(). ".contains(&byte))
        && !RESERVED.iter().any(|word| text.eq_ignore_ascii_case(word));
    if is_word || text.splitn(2, '/').all(is_integer) { text.into() } else { quoted(text).into() }
}

fn quoted(text: &str) -> String {
    let mut out = String::from('"');
    for character in text.chars() {
        match character {
            '"' | '\\' => out.extend(['\\', character]),
            _ if character.is_control() || "\u{2028}\u{2029}\u{feff}\u{fffe}\u{ffff}".contains(character) => {
                write!(out, "\\u{:04x}", u32::from(character)).expect("a String takes any text");
            }
            _ => out.push(character),
        }
    }
    out + "\""
}
