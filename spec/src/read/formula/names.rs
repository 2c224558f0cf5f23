//! What the names in a formula mean: labels, states and constants.

use super::Parser;
use crate::read::tree::abbreviated;
use crate::read::{Result, canonical};
use crate::{Decimal, Diagnostic, Number, Span, StateSet};

const QUOTES: [char; 3] = ['"', '“', '”'];

pub(super) struct Name<'a> {
    pub text: String,
    /// The text as written, unless it is in quotes.
    pub word: Option<&'a str>,
    pub span: Span,
}

impl Name<'_> {
    pub(super) fn is_literal(&self) -> bool {
        let is_decimal = |word: &str| Decimal::is_well_formed(&word.replace('−', "-"));
        self.word.is_some_and(is_decimal)
    }
}

impl<'a> Parser<'a> {
    /// A literal, or a name that means something. A path operator in its place is reported as that.
    pub(super) fn known_name(&mut self) -> Result<Name<'a>> {
        let start = self.scanner.start();
        let word = self.scanner.peek_word();
        if let Some(literal) = self.scanner.decimal().filter(|literal| literal.len() > word.len()) {
            return Ok(Name { text: literal.into(), word: Some(literal), span: self.scanner.since(start) });
        }
        self.scanner.position = start;
        let name = self.name()?;
        // `Q=?` is an unknown operator, and no unknown label.
        if !name.is_literal() && !self.is_constant(&name) && !self.scanner.rest().starts_with("=?") {
            self.label(&name)?;
        }
        Ok(name)
    }

    pub(super) fn label(&mut self, name: &Name<'_>) -> Result<StateSet> {
        let error = |message: String| self.scanner.source.diagnose(name.span, message);
        match (name.word, self.labelled(&name.text)) {
            (Some(word @ ("true" | "false")), None) => Ok(StateSet::constant(self.model.states.len(), word == "true")),
            (Some(word @ ("true" | "false")), Some(_)) => {
                Err(error(format!("`{word}` is both a constant and a label of this model"))
                    .with_help(format!("write \"{word}\" in double quotes for the label")))
            }
            (_, Some(set)) => {
                self.labels.insert(name.text.clone());
                Ok(set)
            }
            (Some("F" | "G" | "X"), None) => Err(self.nested(name.span)),
            (Some(word @ ("P" | "S" | "T" | "R")), None) if !self.is_constant(name) => {
                Err(error(format!("unknown label `{word}`"))
                    .with_help(format!("the operator is written `{word}=? [ ... ]` or `{word}>0.5 [ ... ]`")))
            }
            (Some(_), None) if self.model.names.is_some() => Err(self.unknown_name(name)),
            (_, None) => Err(error(format!("unknown label `{}`", abbreviated(&name.text)))
                .suggesting(&name.text, self.model.labels.keys().chain(&self.model.states).map(String::as_str))),
        }
    }

    /// A bare word in a model with variables is more likely one of those than a label.
    fn unknown_name(&self, name: &Name<'_>) -> Diagnostic {
        let symbols = self.model.names.iter().flat_map(|names| names.symbols.names());
        let error = self.scanner.source.diagnose(name.span, format!("unknown name `{}`", abbreviated(&name.text)));
        error.suggesting(&name.text, symbols.chain(self.model.labels.keys().map(String::as_str)))
    }

    pub(super) fn is_label(&self, name: &str) -> bool {
        self.model.labels.contains_key(name) || self.model.states.iter().any(|state| state == name)
    }

    pub(super) fn is_constant(&self, name: &Name<'_>) -> bool {
        name.word.is_some() && self.model.constants.contains_key(&name.text)
    }

    fn labelled(&self, name: &str) -> Option<StateSet> {
        let mut set: StateSet = self.model.states.iter().map(|state| state == name).collect();
        match self.model.labels.get(name) {
            Some(states) => states.iter().for_each(|&state| set.0[state] = true),
            None if !set.0.contains(&true) => return None,
            None => {}
        }
        Some(set)
    }

    /// The value of a literal or of a constant.
    pub(super) fn named_number(&mut self, name: &Name<'_>, what: &str) -> Result<Number> {
        if name.is_literal() {
            return Number::parse(&name.text).map_err(|error| error.diagnose(self.scanner.source, name.span));
        }
        let Some(constant) = self.model.constants.get(&name.text).filter(|_| name.word.is_some()) else {
            return Err(self.no_constant(name, what));
        };
        self.constants.push(name.text.clone());
        constant.to_fraction().ok_or_else(|| {
            let message =
                format!("{what} must be a plain number or fraction, and `{}` is not", abbreviated(&name.text));
            self.scanner.source.diagnose(name.span, message)
        })
    }

    pub(super) fn no_constant(&self, name: &Name<'_>, what: &str) -> Diagnostic {
        let shown = abbreviated(&name.text);
        let kind = if self.is_label(&name.text) { "label" } else { "unknown name" };
        let place = if self.model.names.is_some() { "with `const`" } else { "under `let`" };
        let error = self.scanner.source.diagnose(name.span, format!("expected {what}, found the {kind} `{shown}`"));
        error.with_help(format!("define it {place}, or with --set {shown}=VALUE"))
    }

    pub(super) fn state_name(&mut self) -> Result<usize> {
        let Name { text, span, .. } = self.name()?;
        self.model.states.iter().position(|state| *state == text).ok_or_else(|| {
            let error = self.scanner.source.diagnose(span, format!("unknown state `{}`", abbreviated(&text)));
            match self.model.labels.contains_key(&text) {
                true => error.with_help("a cylinder set names states, not labels"),
                false => error.suggesting(&text, self.model.states.iter().map(String::as_str)),
            }
        })
    }

    /// A bare word, or any text in double quotes, where a backslash protects the next character.
    pub(super) fn name(&mut self) -> Result<Name<'a>> {
        let start = self.scanner.start();
        let Some(quoted) = self.scanner.rest().strip_prefix(QUOTES) else {
            return match self.scanner.word() {
                "" => Err(self.scanner.unexpected("a label")),
                word => Ok(Name { text: canonical(word).into(), word: Some(word), span: self.scanner.since(start) }),
            };
        };
        let is_plain = self.scanner.rest().starts_with('"');
        let (mut text, mut characters) = (String::new(), quoted.chars());
        while let Some(character) = characters.next() {
            if character == '"' || (!is_plain && QUOTES.contains(&character)) {
                self.scanner.position = self.scanner.text.len() - characters.as_str().len();
                return Ok(Name { text: canonical(&text).into(), word: None, span: self.scanner.since(start) });
            }
            text.extend(if character == '\\' { characters.next() } else { Some(character) });
        }
        Err(self.scanner.error_since(start, "this quotation mark is never closed"))
    }
}
