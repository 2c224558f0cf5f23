//! The grammar of expressions. Precedence is Python's: `-2^2` is -4, and `2^3^2` is 512.

mod advice;
mod functions;
mod names;
mod operators;

pub(crate) use names::Scope;

use names::SIGMAS;
use operators::Component;

use super::Result;
use super::graph::Term;
use super::scanner::Scanner;
use super::tree::{Item, QUOTE_IT};
use crate::function::Functions;
use crate::{Decimal, Diagnostic, ExprId, Node, Op, Shape, Source, Span};

pub(super) const MINUS: &[&str] = &["-", "−"];
const EXPRESSION: &str = "an expression";

/// An element of a bracket literal.
enum Element {
    Number(ExprId),
    Row(Vec<ExprId>),
}

/// The graph of an expression that belongs to no model, and its position in that graph.
pub(crate) fn lone_expression(text: &str) -> Result<(Vec<Node>, Functions, ExprId)> {
    let source = Source { name: "expression".into(), text: text.into() };
    let mut scope = Scope::empty(&source, 1);
    let mut root = scope.parse(Scanner::whole(&source))?.id;
    let (nodes, functions) = scope.graph.finish(|visit| visit(&mut root));
    Ok((nodes, functions, root))
}

impl Scope<'_> {
    /// Reads a YAML value: the text of an expression, or a list that stands for a bracket literal.
    pub(super) fn expression(&mut self, item: Item<'_>) -> Result<Term> {
        if item.as_text().is_some() {
            return self.parse(item.scanner(EXPRESSION)?);
        }
        let elements = item.list(EXPRESSION)?.map(|element| self.yaml_element(element)).collect::<Result<_>>()?;
        self.bracket_literal(elements, item.span())
    }

    fn yaml_element(&mut self, item: Item<'_>) -> Result<Element> {
        if item.as_text().is_some() {
            let mut scanner = item.scanner(EXPRESSION)?;
            let element = self.element(&mut scanner)?;
            return finish(&mut scanner).map(|()| element);
        }
        let entries = item.list("a number or a row")?.map(|entry| {
            let id = self.parse(entry.scanner("a number")?)?.id;
            self.graph.require_scalar(id, "an entry", entry.span())
        });
        entries.collect::<Result<_>>().map(Element::Row)
    }

    fn parse(&mut self, mut scanner: Scanner<'_>) -> Result<Term> {
        let term = self.sum(&mut scanner)?;
        finish(&mut scanner).map(|()| term)
    }

    fn sum(&mut self, scanner: &mut Scanner<'_>) -> Result<Term> {
        let start = scanner.start();
        let mut left = self.product(scanner)?;
        loop {
            let op = match () {
                () if scanner.eat(&["+"]) => Op::Add,
                () if scanner.eat(MINUS) => Op::Sub,
                () => return Ok(left),
            };
            let right = self.product(scanner)?;
            left = self.graph.sum(op, left, right, scanner.since(start))?;
        }
    }

    fn product(&mut self, scanner: &mut Scanner<'_>) -> Result<Term> {
        let start = scanner.start();
        let mut left = self.signed(scanner)?;
        loop {
            if scanner.eat(&["*", "×", "·"]) {
                let right = self.signed(scanner)?;
                left = self.graph.product(Op::Product, left, right, scanner.since(start))?;
            } else if scanner.eat(&["/"]) {
                let right = self.signed(scanner)?;
                left = self.graph.quotient(left, right, scanner.since(start))?;
            } else {
                return Ok(left);
            }
        }
    }

    fn signed(&mut self, scanner: &mut Scanner<'_>) -> Result<Term> {
        let start = scanner.start();
        scanner.enter()?;
        let term = if scanner.eat(MINUS) {
            let operand = self.signed(scanner)?;
            Term { id: self.graph.add(Op::Neg(operand.id), scanner.since(start))?, ..operand }
        } else if scanner.eat(&["+"]) {
            self.signed(scanner)?
        } else {
            self.power(scanner)?
        };
        scanner.leave();
        Ok(term)
    }

    fn power(&mut self, scanner: &mut Scanner<'_>) -> Result<Term> {
        let start = scanner.start();
        let base = self.atom(scanner)?;
        if !scanner.eat(&["^", "**"]) {
            return Ok(base);
        }
        let exponent = self.signed(scanner)?;
        self.graph.power(base.id, exponent.id, scanner.since(start)).map(Term::from)
    }

    fn atom(&mut self, scanner: &mut Scanner<'_>) -> Result<Term> {
        let start = scanner.start();
        if let Some(text) = scanner.decimal() {
            return self.literal(text, start, scanner).map(Term::from);
        }
        if scanner.eat(&["("]) {
            let term = self.sum(scanner)?;
            return if scanner.eat(&[")"]) { Ok(term) } else { Err(unclosed(scanner, "`)`")) };
        }
        if scanner.eat(&["["]) {
            let elements = self.separated(scanner, "]", Self::element)?;
            return self.bracket_literal(elements, scanner.since(start));
        }
        let name = scanner.word();
        let name_span = scanner.since(start);
        if name.is_empty() {
            return Err(scanner.unexpected(EXPRESSION));
        }
        if !scanner.eat(&["("]) {
            return self.constant(name, name_span).map_err(|error| advice::after_name(error, name, scanner.rest()));
        }
        if SIGMAS.contains(&name) {
            scanner.expect(")")?;
            return self.constant(name, scanner.since(start));
        }
        self.check_function(name, name_span)?;
        match name {
            "root" => self.root(start, scanner),
            "jmat" => self.jmat(start, scanner),
            _ => {
                let arguments = self.separated(scanner, ")", Self::sum)?;
                self.call(name, &arguments, scanner.since(start))
            }
        }
    }

    fn literal(&mut self, text: &str, start: usize, scanner: &mut Scanner<'_>) -> Result<ExprId> {
        let span = scanner.since(start);
        let decimal = Decimal::parse(&text.replace('−', "-")).map_err(|error| error.diagnose(scanner.source, span))?;
        let number = self.graph.add(Op::Number(decimal), span)?;
        let touches = scanner.position == scanner.start();
        if touches && (scanner.eat_word("i") || scanner.eat_word("j")) {
            let unit = self.graph.add(Op::ImaginaryUnit, scanner.since(start))?;
            return self.graph.add(Op::Scale(number, unit), scanner.since(start));
        }
        Ok(number)
    }

    fn root(&mut self, start: usize, scanner: &mut Scanner<'_>) -> Result<Term> {
        scanner.expect("[")?;
        let coefficients = self.separated(scanner, "]", Self::entry)?;
        if !scanner.eat(&[","]) {
            return Err(unclosed(scanner, "`,` and a number near the root"));
        }
        let near = self.entry(scanner)?;
        scanner.expect(")")?;
        self.polynomial_root(coefficients, near, scanner.since(start)).map(Term::from)
    }

    fn jmat(&mut self, start: usize, scanner: &mut Scanner<'_>) -> Result<Term> {
        const QUOTES: &[&str] = &["'", "\"", "‘", "’", "“", "”"];
        const COMPONENT: &str = "one of `x`, `y`, `z`, `+` and `-`";
        let spin = self.sum(scanner)?.id;
        if !scanner.eat(&[","]) {
            return Err(unclosed(scanner, &format!("`,` and {COMPONENT}")));
        }
        let is_quoted = scanner.eat(QUOTES);
        let component = match () {
            () if scanner.eat_word("x") => Component::X,
            () if scanner.eat_word("y") => Component::Y,
            () if scanner.eat_word("z") => Component::Z,
            () if scanner.eat(&["+"]) => Component::Plus,
            () if scanner.eat(MINUS) => Component::Minus,
            () => return Err(scanner.unexpected(COMPONENT)),
        };
        if is_quoted && !scanner.eat(QUOTES) {
            return Err(scanner.unexpected("a closing quote"));
        }
        scanner.eat(&[","]);
        scanner.expect(")")?;
        self.spin(spin, component, scanner.since(start)).map(Term::from)
    }

    /// Parts with commas between them, and perhaps after the last, up to a closing bracket.
    fn separated<T>(
        &mut self,
        scanner: &mut Scanner<'_>,
        closing: &str,
        part: fn(&mut Self, &mut Scanner<'_>) -> Result<T>,
    ) -> Result<Vec<T>> {
        let mut parts = Vec::new();
        while !scanner.eat(&[closing]) {
            parts.push(part(self, scanner)?);
            if !scanner.eat(&[","]) && !scanner.rest().starts_with(closing) {
                return Err(unclosed(scanner, &format!("`,` or `{closing}`")));
            }
        }
        Ok(parts)
    }

    fn element(&mut self, scanner: &mut Scanner<'_>) -> Result<Element> {
        if scanner.eat(&["["]) {
            self.separated(scanner, "]", Self::entry).map(Element::Row)
        } else {
            self.entry(scanner).map(Element::Number)
        }
    }

    fn entry(&mut self, scanner: &mut Scanner<'_>) -> Result<ExprId> {
        let start = scanner.start();
        let term = self.sum(scanner)?;
        self.graph.require_scalar(term.id, "an entry", scanner.since(start))
    }

    fn bracket_literal(&mut self, elements: Vec<Element>, span: Span) -> Result<Term> {
        let width = |element: &Element| match element {
            Element::Number(_) => None,
            Element::Row(entries) => Some(entries.len()),
        };
        let columns = elements.first().map_or(Some(0), width);
        if columns == Some(0) {
            return Err(self.source.diagnose(span, "wrong shape: a column or a row needs at least one entry"));
        }
        if let Some(row) = elements.iter().position(|element| width(element) != columns) {
            let message = format!("wrong shape: row {} of this matrix differs in length from the first", row + 1);
            return Err(self.hint_at_decimal_comma(self.source.diagnose(span, message), span));
        }
        let shape = Shape { rows: elements.len(), columns: columns.unwrap_or(1) };
        let entries = elements.into_iter().flat_map(|element| match element {
            Element::Number(id) => vec![id],
            Element::Row(entries) => entries,
        });
        Ok(Term { id: self.graph.matrix(shape, entries.collect(), span)?, orientation: columns.is_none().into() })
    }

    /// `[0,6, 0,8]` is a valid column of four, so a decimal comma in brackets shows only as a wrong shape.
    pub fn hint_at_decimal_comma(&self, error: Diagnostic, span: Span) -> Diagnostic {
        let text = self.source.text.get(span.range()).unwrap_or("");
        let is_tight = |three: &[u8]| three[0].is_ascii_digit() && three[1] == b',' && three[2].is_ascii_digit();
        if text.contains(", ") && text.as_bytes().windows(3).any(is_tight) {
            return error.with_help("a decimal comma separates entries; write a decimal point");
        }
        error
    }
}

fn finish(scanner: &mut Scanner<'_>) -> Result<()> {
    match scanner.rest() {
        "" => Ok(()),
        rest => Err(advice::after_value(scanner.unexpected("an operator such as `*` or `+`"), rest)),
    }
}

fn unclosed(scanner: &mut Scanner<'_>, expected: &str) -> Diagnostic {
    let span = scanner.since(0);
    let after = scanner.source.text.get(span.range().end..).unwrap_or("");
    if scanner.rest().is_empty() && after.starts_with(',') {
        let message = "YAML split this expression at a comma, because it stands inside braces or a list";
        return scanner.source.diagnose(span, message).with_help(QUOTE_IT);
    }
    advice::after_value(scanner.unexpected(expected), scanner.rest())
}
