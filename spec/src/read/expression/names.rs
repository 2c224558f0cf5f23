//! What the names in an expression mean: definitions, settings, built-in constants and functions.

use std::collections::{BTreeMap, BTreeSet};

use crate::read::graph::{Graph, Term, describe};
use crate::read::scanner::Scanner;
use crate::read::tree::{Entry, abbreviated};
use crate::read::{Reader, Result, canonical};
use crate::{ExprId, Number, Op, Source, Span, limits};

const CONSTANTS: [&str; 6] = ["i", "pi", "I", "X", "Y", "Z"];
const FUNCTIONS: [&str; 12] =
    ["sqrt", "exp", "cos", "sin", "root", "eye", "ket", "bra", "dag", "transpose", "conj", "kron"];

/// The expressions of one model, as far as they are read.
pub(crate) struct Scope<'a> {
    pub source: &'a Source,
    pub graph: Graph<'a>,
    /// The names that a formula may use as numbers; `None` where the value is no plain number.
    pub constants: BTreeMap<String, Option<Number>>,
    pub settings_used: BTreeSet<String>,
    /// Those that stand in an expression. One that replaces a definition is used, and need not be among them.
    pub settings_built_in: BTreeSet<String>,
    definitions: BTreeMap<String, Term>,
    settings: BTreeMap<String, &'a str>,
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
            scope.constants.insert(canonical(name).into(), Number::parse(text).ok());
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
        }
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
            let number = value.as_text().and_then(|text| {
                Number::parse(text).ok().or_else(|| self.constants.get(&*canonical(text.trim()))?.clone())
            });
            self.constants.insert(name.to_string(), number);
        }
        self.definitions.insert(name.into(), term);
        Ok(())
    }

    fn setting(&mut self, name: &str, span: Span) -> Result<Term> {
        self.settings_used.insert(name.into());
        let text = self.settings[name];
        // A setting sees the built-in names alone, whatever the file shadows.
        let definitions = std::mem::take(&mut self.definitions);
        let term = self.parse(Scanner::substituted(self.source, text, span));
        self.definitions = definitions;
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
        let id = match name {
            "i" => self.graph.add(Op::ImaginaryUnit, span),
            "pi" | "π" => self.graph.add(Op::Pi, span),
            "I" => self.graph.identity(self.graph.dimension, span),
            "X" => self.parse(Scanner::substituted(self.source, "[[0, 1], [1, 0]]", span)).map(|term| term.id),
            "Y" => self.parse(Scanner::substituted(self.source, "[[0, -1i], [1i, 0]]", span)).map(|term| term.id),
            "Z" => self.parse(Scanner::substituted(self.source, "[[1, 0], [0, -1]]", span)).map(|term| term.id),
            _ if self.settings.contains_key(name) => return self.setting(name, span),
            _ if FUNCTIONS.contains(&name) => {
                Err(self.source.diagnose(span, format!("`{name}` is a function, and needs parentheses")))
            }
            _ => Err(self
                .source
                .diagnose(span, format!("unknown name `{}`", abbreviated(name)))
                .suggesting(name, self.definitions.keys().map(String::as_str).chain(CONSTANTS))),
        };
        id.map(Term::from)
    }

    pub(super) fn check_function(&self, name: &str, span: Span) -> Result<()> {
        if FUNCTIONS.contains(&name) {
            return Ok(());
        }
        let error = self.source.diagnose(span, format!("unknown function `{}`", abbreviated(name)));
        if self.definitions.contains_key(name) || CONSTANTS.contains(&name) {
            return Err(error.with_help("a product needs `*`"));
        }
        Err(error.suggesting(name, FUNCTIONS))
    }

    pub(super) fn call(&mut self, name: &str, arguments: &[Term], span: Span) -> Result<Term> {
        let argument = match (name, arguments) {
            ("kron", [first, rest @ ..]) => {
                return rest.iter().try_fold(*first, |left, &right| self.graph.product(Op::Kron, left, right, span));
            }
            (_, &[argument]) => argument,
            _ => {
                let wanted = if name == "kron" { "at least one argument" } else { "one argument" };
                let message = format!("`{name}` takes {wanted}, and has {}", arguments.len());
                return Err(self.hint_at_decimal_comma(self.source.diagnose(span, message), span));
            }
        };
        let Term { id, orientation } = argument;
        let (op, orientation) = match name {
            "eye" => {
                let size =
                    self.whole_argument(id, 1..usize::MAX, "the size of `eye` must be a whole number from 1", span)?;
                return self.graph.identity(size, span).map(Term::from);
            }
            "ket" => return self.ket(id, span),
            "bra" => (Op::Dag(self.ket(id, span)?.id), -1),
            "dag" => (Op::Dag(id), -orientation),
            "transpose" => (Op::Transpose(id), -orientation),
            "conj" => (Op::Conj(id), orientation),
            _ => {
                let id = self.graph.require_scalar(id, &format!("the argument of `{name}`"), span)?;
                let function = match name {
                    "sqrt" => Op::Sqrt,
                    "exp" => Op::Exp,
                    "cos" => Op::Cos,
                    _ => Op::Sin,
                };
                (function(id), 0)
            }
        };
        Ok(Term { id: self.graph.add(op, span)?, orientation })
    }

    fn ket(&mut self, index: ExprId, span: Span) -> Result<Term> {
        let dimension = self.graph.dimension;
        let rule = format!("in dimension {dimension} the index must be a whole number from 0 to {}", dimension - 1);
        let index = self.whole_argument(index, 0..dimension, &rule, span)?;
        let id = match dimension {
            1 => self.graph.whole_number(1, span)?,
            _ => self.graph.add(Op::Ket { dimension, index }, span)?,
        };
        Ok(Term { id, orientation: 1 })
    }

    fn whole_argument(&self, id: ExprId, range: std::ops::Range<usize>, rule: &str, span: Span) -> Result<usize> {
        let value = self.graph.integer(id).and_then(|value| usize::try_from(value).ok());
        value.filter(|value| range.contains(value)).ok_or_else(|| self.source.diagnose(span, rule))
    }

    pub(super) fn polynomial_root(&mut self, coefficients: Vec<ExprId>, near: ExprId, span: Span) -> Result<ExprId> {
        if coefficients.len() < 2 {
            return Err(self.source.diagnose(span, "`root` needs at least two coefficients, the highest power first"));
        }
        if coefficients.len() - 1 > limits::ROOT_DEGREE {
            let message = format!("the degree is above the limit of {}", limits::ROOT_DEGREE);
            return Err(self.source.diagnose(span, message).at_limit());
        }
        self.graph.add(Op::Root { coefficients, near }, span)
    }
}
