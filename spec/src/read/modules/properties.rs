//! PRISM's property files: constants, formulas, labels, and properties with or without a name.

use std::ops::Range;
use std::sync::Arc;

use super::declarations::{self, Named};
use crate::read::program::syntax::{Expr, Kind};
use crate::read::program::{Meaning, Names, Passage, Symbols, Type, grammar, parse_alone};
use crate::read::scanner::Scanner;
use crate::read::{Reader, Result, formula};
use crate::{Case, Diagnostic, Model, Property, Source, Span};

/// Puts the file's properties in the place of the case's, and lets later formulas use its names.
pub(in crate::read) fn read(source: Source, case: &mut Case, reader: &Reader) -> Result<()> {
    let text: Arc<str> = grammar::without_comments(&source.text).into();
    let source = Arc::new(source);
    let mut names = match &case.model.names {
        Some(names) => Names::clone(names),
        None => Names::of_constants(constants_of(&case.model, reader)?),
    };
    let mut symbols = Symbols::over(Some(names.symbols), &[])?;
    let passage = |range| Passage { source: source.clone(), text: text.clone(), range };
    let (mut labels, mut properties) = (Vec::new(), Vec::new());
    let mut scanner = Scanner::at(&source, &text, 0);
    while !scanner.rest().is_empty() {
        if scanner.eat(&[";"]) || declarations::definition(&mut scanner, &mut symbols)? {
            continue;
        }
        if matches!(scanner.peek_word(), "ctmc" | "module") {
            return Err(scanner
                .unexpected("a property")
                .with_help("this looks like a model; --props takes its properties"));
        }
        if scanner.eat_word("label") {
            let named = declarations::quoted(&mut scanner)?;
            scanner.expect("=")?;
            labels.push((named, passage(statement(&mut scanner))));
        } else {
            properties.push((property_name(&mut scanner), passage(statement(&mut scanner))));
        }
    }
    if properties.is_empty() && reader.formulas.is_empty() {
        return Err(Diagnostic::about_file(source.name(), "the file has no property"));
    }

    let named = properties.iter().filter_map(|(name, passage)| Some((name.as_ref()?, passage)));
    super::lower::require_distinct(named.clone().map(|(name, _)| name), "property", &source)?;
    super::lower::require_distinct(labels.iter().map(|(name, _)| name), "label", &source)?;
    if let Some((Named { name, span }, _)) =
        labels.iter().find(|(label, _)| case.model.labels.contains_key(&label.name))
    {
        return Err(source.diagnose(*span, format!("the model has a label `{name}` already")));
    }
    // A label comes later, and so wins over a property of its name.
    let all = named.chain(labels.iter().map(|(name, passage)| (name, passage)));
    names.passages = all.map(|(named, passage)| (named.name.clone(), passage.clone())).collect();
    case.model.settings_used.extend(symbols.set_constants());
    names.symbols = Arc::new(symbols);
    case.model.names = Some(Arc::new(names));

    let entries =
        properties.into_iter().map(|(name, passage)| (name.map(|named| named.name), parse(&passage, &case.model)));
    let entries: Vec<_> = entries.collect();
    case.set_entries(entries);
    Ok(())
}

/// The rational constants of a model that is not written in PRISM's language, and the settings that this language can read.
pub(in crate::read) fn constants_of(model: &Model, reader: &Reader) -> Result<Symbols> {
    let settings: Vec<_> =
        reader.settings.iter().filter(|(name, text)| parse_alone(name, text).is_ok()).cloned().collect();
    let mut symbols = Symbols::over(None, &settings)?;
    for (name, constant) in &model.constants {
        if let (Some(number), None) = (constant.to_fraction(), symbols.find(name)) {
            let value = Expr::leaf(Kind::Real(number), Span::NOWHERE);
            symbols.define(name, Meaning::Constant(Type::Real, Some(value)), &model.source, Span::NOWHERE)?;
        }
    }
    Ok(symbols)
}

fn parse(passage: &Passage, model: &Model) -> Result<Property> {
    let mut property = formula::parse(passage.scanner(), model)?;
    property.text = property.text.lines().map(str::trim).filter(|line| !line.is_empty()).collect::<Vec<_>>().join(" ");
    // It would be taken for a place in the model's file.
    property.span = Span::NOWHERE;
    Ok(property)
}

/// `"name":`
fn property_name(scanner: &mut Scanner<'_>) -> Option<Named> {
    let mut ahead = scanner.clone();
    let named = declarations::quoted(&mut ahead).ok().filter(|_| ahead.eat(&[":"]))?;
    *scanner = ahead;
    Some(named)
}

/// Passes over a formula. It ends at `;`, or at the end of a line where no bracket is open and no sign joins the next.
fn statement(scanner: &mut Scanner<'_>) -> Range<usize> {
    const SIGNS: [char; 12] = ['&', '|', '+', '-', '*', '/', '^', '=', '<', '>', '?', ':'];
    let (start, rest) = (scanner.start(), scanner.rest());
    let (mut depth, mut is_quoted, mut last) = (0usize, false, ' ');
    let mut length = rest.len();
    for (offset, character) in rest.char_indices() {
        let goes_on = || {
            let next = rest[offset..].trim_start().chars().next().unwrap_or(' ');
            SIGNS.contains(&last) || last == '!' || SIGNS.contains(&next) || matches!(next, '[' | '{')
        };
        match character {
            '"' => is_quoted = !is_quoted,
            '\n' if is_quoted => is_quoted = false,
            _ if is_quoted => {}
            '(' | '[' | '{' => depth += 1,
            ')' | ']' | '}' => depth = depth.saturating_sub(1),
            // Only the first of several line ends is looked at, since each look passes over all of them.
            '\n' if depth > 0 || last == '\n' || goes_on() => {}
            '\n' | ';' => {
                length = offset;
                break;
            }
            _ => {}
        }
        if !character.is_whitespace() || character == '\n' {
            last = character;
        }
    }
    scanner.position = start + length;
    start..start + length
}
