//! From syntax to typed trees: names are resolved, formulas expanded, and constant parts evaluated.

use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::ops::RangeInclusive;

use super::syntax::{Expr, Kind, too_deep};
use super::typed::{Integer, Real, Truth, Typed};
use super::value::Value;
use super::{Amount, Fault, Meaning, Symbols, Type, UNBOUNDED, Variable, operators};
use crate::read::Result;
use crate::read::tree::abbreviated;
use crate::{Diagnostic, Source, Span, limits};

/// The names that a module replaces by others. It reaches into formulas, and not into constants.
pub type Renaming = HashMap<String, String>;

pub struct Compiler<'a> {
    pub source: &'a Source,
    symbols: &'a Symbols,
    /// Whether the top layer of the symbols is written in the source.
    is_at_home: bool,
    /// Holds for the expressions that are compiled next.
    pub renaming: Option<&'a Renaming>,
    pub settings_used: BTreeSet<String>,
    changed_settings: Option<&'a BTreeMap<String, Expr>>,
    /// The values of constants, by the address of their meaning.
    constants: HashMap<*const Meaning, Typed>,
    /// The variables that the current expression has read.
    reads: Vec<usize>,
    nodes: usize,
    depth: usize,
}

/// The surroundings of an expression.
#[derive(Clone, Copy)]
struct Place<'p> {
    symbols: &'p Symbols,
    renaming: Option<&'p Renaming>,
    /// For text that is not in the source, the use that has led to it. Faults are shown there.
    use_site: Option<Span>,
    expansion: Option<&'p Expansion<'p>>,
}

/// A use of a definition, whose body is being compiled.
struct Expansion<'p> {
    meaning: &'p Meaning,
    parameters: &'p [String],
    arguments: &'p [Expr],
    caller: Place<'p>,
}

impl Place<'_> {
    fn is_inside(self, meaning: &Meaning) -> bool {
        self.expansion.is_some_and(|open| std::ptr::eq(open.meaning, meaning) || open.caller.is_inside(meaning))
    }
}

impl<'a> Compiler<'a> {
    /// For the file that has declared the symbols.
    pub fn new(source: &'a Source, symbols: &'a Symbols) -> Compiler<'a> {
        let (renaming, settings_used, changed_settings, constants, reads, nodes, depth) = Default::default();
        let is_at_home = true;
        Compiler {
            source,
            symbols,
            is_at_home,
            renaming,
            settings_used,
            changed_settings,
            constants,
            reads,
            nodes,
            depth,
        }
    }

    /// For a text that only uses them, and may give some settings other values.
    pub fn abroad(source: &'a Source, symbols: &'a Symbols, changed: &'a BTreeMap<String, Expr>) -> Compiler<'a> {
        Compiler { is_at_home: false, changed_settings: Some(changed), ..Compiler::new(source, symbols) }
    }

    pub fn truth(&mut self, expr: &Expr) -> Result<Truth> {
        let typed = self.typed(expr)?;
        operators::truth(typed, expr.span).map_err(|fault| self.explain(fault))
    }

    /// A value for a variable of this type.
    pub fn stored(&mut self, expr: &Expr, kind: Type) -> Result<Integer> {
        if kind == Type::Truth {
            return Ok(Integer::If(Box::new((self.truth(expr)?, Integer::Literal(1), Integer::Literal(0)))));
        }
        let typed = self.typed(expr)?;
        operators::integer(typed, expr.span).map_err(|fault| self.explain(fault))
    }

    /// Like [`Compiler::stored`], for a value that no variable may affect.
    fn fixed(&mut self, expr: &Expr, kind: Type) -> Result<i64> {
        let integer = self.stored(expr, kind)?;
        if !self.reads.is_empty() {
            return Err(self.source.diagnose(expr.span, "this must be constant, and it depends on a variable"));
        }
        integer.value(&[]).map_err(|fault| self.explain(fault))
    }

    /// The range of an integer variable. A missing end is that of [`UNBOUNDED`].
    pub fn range(&mut self, low: Option<&Expr>, high: Option<&Expr>) -> Result<RangeInclusive<i64>> {
        let mut end = |expr: Option<&Expr>, missing| expr.map_or(Ok(missing), |expr| self.fixed(expr, Type::Integer));
        let (start, end) = (end(low, *UNBOUNDED.start())?, end(high, *UNBOUNDED.end())?);
        match high.or(low).filter(|_| start > end) {
            Some(expr) => Err(self.source.diagnose(expr.span, format!("the range [{start}..{end}] is empty"))),
            None => Ok(start..=end),
        }
    }

    pub fn initial_value(&mut self, expr: &Expr, variable: &Variable) -> Result<i64> {
        match self.fixed(expr, variable.kind)? {
            value if variable.range.contains(&value) => Ok(value),
            value => Err(self.source.diagnose(expr.span, variable.out_of_range(value))),
        }
    }

    pub fn amount(&mut self, expr: &Expr) -> Result<Amount> {
        let typed = self.typed(expr)?;
        let real = operators::real(typed, expr.span).map_err(|fault| self.explain(fault))?;
        Ok(Amount::new(real, self.reads.clone(), expr.span))
    }

    /// The type of an expression.
    pub fn type_of(&mut self, expr: &Expr) -> Result<Type> {
        self.typed(expr).map(|typed| operators::type_of(&typed))
    }

    /// The position and the type of the variable that an update names.
    pub fn variable(&self, name: &str, span: Span) -> Result<(usize, Type)> {
        let name = renamed(name, self.renaming);
        match self.symbols.find(name) {
            Some((_, &Meaning::Variable(index, kind))) => Ok((index, kind)),
            Some(_) => Err(self.source.diagnose(span, format!("`{}` is no variable", abbreviated(name)))),
            None => Err(self.unknown(name, self.symbols, span)),
        }
    }

    pub(super) fn typed(&mut self, expr: &Expr) -> Result<Typed> {
        self.reads.clear();
        self.depth = 0;
        self.compile(expr, Place { symbols: self.symbols, renaming: self.renaming, use_site: None, expansion: None })
    }

    pub(super) fn has_read_variables(&self) -> bool {
        !self.reads.is_empty()
    }

    pub(super) fn explain(&self, Fault(fault): Fault) -> Diagnostic {
        self.source.diagnose(fault.0, fault.1)
    }

    fn compile(&mut self, expr: &Expr, place: Place<'_>) -> Result<Typed> {
        let span = place.use_site.unwrap_or(expr.span);
        self.count_node(span)?;
        self.depth += 1;
        let typed = match &expr.kind {
            Kind::Name(name) => self.named(name, &[], place, span)?,
            Kind::Call(name, arguments) => self.named(name, arguments, place, span)?,
            _ => self.operation(expr, place, span)?,
        };
        self.depth -= 1;
        Ok(typed)
    }

    fn count_node(&mut self, span: Span) -> Result<()> {
        self.nodes += 1;
        if self.nodes > limits::PROGRAM_NODES {
            let message = format!(
                "with its formulas expanded, the text passes the limit of {} operations",
                limits::PROGRAM_NODES
            );
            return Err(self.source.diagnose(span, message).at_limit());
        }
        if self.depth > limits::PROGRAM_DEPTH { Err(too_deep(self.source, span)) } else { Ok(()) }
    }

    fn operation(&mut self, expr: &Expr, place: Place<'_>, span: Span) -> Result<Typed> {
        let mut operands = Vec::new();
        for operand in expr.operands() {
            operands.push((self.compile(operand, place)?, place.use_site.unwrap_or(operand.span)));
        }
        let is_constant = operands.iter().all(|(operand, _)| operand.is_literal());
        let typed = operators::apply(&expr.kind, operands, span).map_err(|fault| self.explain(fault))?;
        // A part without a value stays as it is, since `n=0 ? 0 : 1/n` never needs it.
        Ok(if is_constant { typed.evaluated().unwrap_or(typed) } else { typed })
    }

    fn named(&mut self, name: &str, arguments: &[Expr], place: Place<'_>, span: Span) -> Result<Typed> {
        if let Some(open) = place.expansion.filter(|_| arguments.is_empty())
            && let Some(position) = open.parameters.iter().position(|parameter| parameter == name)
        {
            return self.compile(&open.arguments[position], open.caller);
        }
        // PRISM expands formulas before it renames.
        let is_formula = matches!(place.symbols.find(name), Some((_, Meaning::Formula(..))));
        let name = if is_formula { name } else { renamed(name, place.renaming) };
        let (layer, meaning) = place.symbols.find(name).ok_or_else(|| self.unknown(name, place.symbols, span))?;
        let error = |cause: &str| self.source.diagnose(span, format!("`{}` {cause}", abbreviated(name)));
        if place.is_inside(meaning) {
            return Err(error("is defined by itself, and recursion is not supported"));
        }
        let parameters = if let Meaning::Formula(parameters, _) = meaning { &parameters[..] } else { &[] };
        if parameters.len() != arguments.len() {
            return Err(error(&format!("takes {} arguments", parameters.len())));
        }
        let is_in_source =
            self.is_at_home && std::ptr::eq(layer, self.symbols) && !matches!(meaning, Meaning::Setting(..));
        let inside = Place {
            symbols: layer,
            renaming: place.renaming.filter(|_| is_formula),
            use_site: (!is_in_source).then_some(span),
            expansion: Some(&Expansion { meaning, parameters, arguments, caller: place }),
        };
        match meaning {
            &Meaning::Variable(index, kind) => {
                self.reads.push(index);
                let is_truth = kind == Type::Truth;
                Ok(if is_truth {
                    Typed::Truth(Truth::Variable(index))
                } else {
                    Typed::Integer(Integer::Variable(index))
                })
            }
            Meaning::Formula(_, body) => self.compile(body, inside),
            Meaning::Constant(_, None) => Err(error("is a constant without a value")
                .with_help(format!("give it one with --set {}=VALUE", abbreviated(name)))),
            Meaning::Constant(_, Some(body)) => self.constant(name, meaning, body, inside),
            Meaning::Setting(_, body) => {
                let changed = self.changed_settings.and_then(|settings| settings.get(name));
                self.constant(name, meaning, changed.unwrap_or(body), inside)
            }
        }
    }

    fn constant(&mut self, name: &str, meaning: &Meaning, body: &Expr, inside: Place<'_>) -> Result<Typed> {
        if let Some(value) = self.constants.get(&std::ptr::from_ref(meaning)) {
            return Ok(value.clone());
        }
        let (span, reads_before) = (inside.use_site.unwrap_or(body.span), self.reads.len());
        let typed = self.compile(body, inside)?;
        if self.reads.len() > reads_before {
            return Err(self
                .source
                .diagnose(span, format!("the constant `{}` depends on a variable", abbreviated(name))));
        }
        let value = typed.evaluated().map_err(|fault| self.explain(fault))?;
        let value = match *meaning {
            Meaning::Constant(kind, _) => operators::convert(value, kind, span).map_err(|fault| self.explain(fault))?,
            Meaning::Setting(kind, _) => self.setting(name, value, kind, span)?,
            _ => value,
        };
        self.constants.insert(meaning, value.clone());
        Ok(value)
    }

    /// A setting is an integer if its value is whole, however it is written.
    fn setting(&mut self, name: &str, value: Typed, kind: Option<Type>, span: Span) -> Result<Typed> {
        self.settings_used.insert(name.into());
        let whole = if let Typed::Real(Real::Literal(real)) = &value { Value::to_integer(real) } else { None };
        let value = whole.map_or(value, |whole| Typed::Integer(Integer::Literal(whole)));
        let Some(kind) = kind else { return Ok(value) };
        operators::convert(value, kind, span).map_err(|_| {
            self.source
                .diagnose(span, format!("`{}` is {}, and its setting is not", abbreviated(name), kind.described()))
        })
    }

    fn unknown(&self, name: &str, symbols: &Symbols, span: Span) -> Diagnostic {
        self.source.diagnose(span, format!("unknown name `{}`", abbreviated(name))).suggesting(name, symbols.names())
    }
}

pub fn renamed<'n>(name: &'n str, renaming: Option<&'n Renaming>) -> &'n str {
    renaming.and_then(|renaming| renaming.get(name)).map_or(name, String::as_str)
}
