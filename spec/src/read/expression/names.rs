//! What the names in an expression mean: definitions, settings, built-in constants and the names of functions.

use std::collections::{BTreeMap, BTreeSet, VecDeque};

use super::advice;
use super::functions::{FUNCTIONS, HIDEABLE_FUNCTIONS};
use super::operators::Bands;
use crate::read::graph::{Graph, Term, describe};
use crate::read::scanner::Scanner;
use crate::read::tree::{Entry, abbreviated};
use crate::read::{Constant, Reader, Result, canonical};
use crate::{Diagnostic, Op, Source, Span};

const CONSTANTS: [&str; 6] = ["i", "pi", "I", "X", "Y", "Z"];
/// Constants that may be followed by `()`, as in QuTiP.
pub(super) const SIGMAS: [&str; 5] = ["sigmax", "sigmay", "sigmaz", "sigmap", "sigmam"];

/// The expressions of one model, as far as they are read.
pub(crate) struct Scope<'a> {
    pub source: &'a Source,
    pub graph: Graph<'a>,
    /// The names that a formula may use as numbers.
    pub constants: BTreeMap<String, Constant>,
    pub settings_used: BTreeSet<String>,
    /// Those that stand in an expression. One that replaces a definition is used, and need not be among them.
    pub settings_built_in: BTreeSet<String>,
    definitions: BTreeMap<String, Term>,
    settings: BTreeMap<String, &'a str>,
    /// The name in `let` that is being defined, and those after it.
    undefined: VecDeque<String>,
    pub(super) bands: Bands,
}

impl<'a> Scope<'a> {
    pub fn new(source: &'a Source, dimension: usize, reader: &'a Reader) -> Result<Scope<'a>> {
        let mut scope = Scope::empty(source, dimension);
        for (name, text) in &reader.settings {
            // A setting is parsed on its own first, so that its faults are shown in its own text.
            let setting = Source { name: format!("the value of {name}"), text: text.clone() };
            let mut alone = Scope::empty(&setting, 1);
            let term = alone.parse(Scanner::whole(&setting))?;
            alone.graph.require_scalar(term.id, "a setting", Span::new(0, text.len()))?;
            scope.constants.insert(canonical(name).into(), Constant::of_setting(text));
            scope.settings.insert(canonical(name).into(), text);
        }
        Ok(scope)
    }

    pub fn empty(source: &'a Source, dimension: usize) -> Scope<'a> {
        Scope {
            source,
            graph: Graph::new(source, dimension),
            constants: BTreeMap::new(),
            settings_used: BTreeSet::new(),
            settings_built_in: BTreeSet::new(),
            definitions: BTreeMap::new(),
            settings: BTreeMap::new(),
            undefined: VecDeque::new(),
            bands: Bands::default(),
        }
    }

    /// Reads the entries of `let`.
    pub(in crate::read) fn define_all(&mut self, entries: Vec<Entry<'_>>) -> Result<()> {
        self.undefined = entries.iter().map(|entry| entry.name.to_string()).collect();
        for entry in entries {
            self.define(entry)?;
            self.undefined.pop_front();
        }
        Ok(())
    }

    /// Reads one entry of `let`.
    pub(in crate::read) fn define(&mut self, Entry { name, key, value }: Entry<'_>) -> Result<()> {
        let mut scanner = key.scanner("a name")?;
        if scanner.decimal().is_some() || scanner.word().is_empty() || !scanner.rest().is_empty() {
            return Err(key.expected("a name of letters, digits and `_` that starts with no digit"));
        }
        let mut term = self.expression(value)?;
        if self.settings.contains_key(&*name) {
            let shape = self.graph.shape(term.id);
            if !shape.is_scalar() {
                return Err(key.error(format!("`{name}` is {}, and only a number can be set", describe(shape))));
            }
            term = self.setting(&name, value.span())?;
        } else {
            // A setting does not hide a built-in constant unless a definition does.
            let is_built_in = |name: &str| CONSTANTS.contains(&name) && !self.definitions.contains_key(name);
            let known = |name: &str| self.constants.get(name).filter(|_| !is_built_in(name));
            let text = value.as_text().filter(|_| self.graph.shape(term.id).is_scalar());
            self.constants.insert(name.to_string(), Constant::of_definition(text, value.span(), known));
        }
        self.definitions.insert(name.into(), term);
        Ok(())
    }

    fn setting(&mut self, name: &str, span: Span) -> Result<Term> {
        self.settings_used.insert(name.into());
        let text = self.settings[name];
        // A setting sees the built-in names alone, whatever the file shadows.
        let names = (std::mem::take(&mut self.definitions), std::mem::take(&mut self.settings));
        let term = self.parse(Scanner::substituted(self.source, text, span));
        (self.definitions, self.settings) = names;
        term
    }

    pub(super) fn constant(&mut self, name: &str, span: Span) -> Result<Term> {
        let name = &*canonical(name);
        if self.settings.contains_key(name) {
            self.settings_built_in.insert(name.into());
        }
        if let Some(&term) = self.definitions.get(name) {
            return Ok(term);
        }
        let literal = match name {
            "i" => return self.graph.add(Op::ImaginaryUnit, span).map(Term::from),
            "pi" | "π" => return self.graph.add(Op::Pi, span).map(Term::from),
            "I" => return self.graph.identity(self.graph.dimension, span).map(Term::from),
            _ if self.settings.contains_key(name) && !CONSTANTS.contains(&name) => return self.setting(name, span),
            "X" | "sigmax" => "[[0, 1], [1, 0]]",
            "Y" | "sigmay" => "[[0, -1i], [1i, 0]]",
            "Z" | "sigmaz" => "[[1, 0], [0, -1]]",
            "sigmap" => "[[0, 1], [0, 0]]",
            "sigmam" => "[[0, 0], [1, 0]]",
            _ => return Err(self.unknown_name(name, span)),
        };
        self.parse(Scanner::substituted(self.source, literal, span))
    }

    fn unknown_name(&self, name: &str, span: Span) -> Diagnostic {
        let (shown, error) = (abbreviated(name), |message| self.source.diagnose(span, message));
        match self.undefined.iter().position(|later| later == name) {
            Some(0) => return error(format!("`{shown}` is used in its own definition")),
            Some(_) => {
                let help = "a definition sees only those above it; move this one up";
                // Stored files with `refused` expect the last two words.
                let message = format!("`{shown}` is defined further down, so here it is still an unknown name");
                return error(message).with_help(help);
            }
            None if FUNCTIONS.contains(&name) || HIDEABLE_FUNCTIONS.contains(&name) => {
                return error(format!("`{name}` is a function, and needs parentheses"));
            }
            None => {}
        }
        let error = error(format!("unknown name `{shown}`"));
        let sigmas = SIGMAS.into_iter().filter(|_| name.starts_with("sig"));
        match advice::for_name(name) {
            Some(help) => error.with_help(help),
            None => error.suggesting(name, self.definitions.keys().map(String::as_str).chain(CONSTANTS).chain(sigmas)),
        }
    }

    pub(super) fn check_function(&self, name: &str, span: Span) -> Result<()> {
        let is_defined = self.definitions.contains_key(name) || self.settings.contains_key(name);
        let is_hideable = HIDEABLE_FUNCTIONS.contains(&name);
        if FUNCTIONS.contains(&name) || (is_hideable && !is_defined) {
            return Ok(());
        }
        if is_hideable {
            let message = format!("`{name}` has been given a value, which hides the function");
            return Err(self.source.diagnose(span, message).with_help("rename the value; a product needs `*`"));
        }
        let error = self.source.diagnose(span, format!("unknown function `{}`", abbreviated(name)));
        Err(match advice::for_function(name) {
            _ if is_defined || CONSTANTS.contains(&name) => error.with_help("a product needs `*`"),
            Some(help) => error.with_help(help),
            None => {
                let known = [&FUNCTIONS[..], &HIDEABLE_FUNCTIONS, &SIGMAS].concat();
                error.with_help(format!("the functions are `{}`", known.join("`, `"))).suggesting(name, known)
            }
        })
    }
}
