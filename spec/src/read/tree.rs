//! A YAML document as a tree of texts with positions, and typed access to it.

use std::borrow::Cow;
use std::collections::HashMap;

use super::scanner::Scanner;
use super::{Result, canonical};
use crate::{Diagnostic, Number, Source, Span};

#[derive(Debug)]
pub(super) struct Value<'a> {
    pub span: Span,
    pub content: Content<'a>,
}

#[derive(Debug)]
pub(super) enum Content<'a> {
    /// Borrowed exactly if the source holds the same text at the value's span.
    Text(Cow<'a, str>),
    List(Box<[Value<'a>]>),
    Map(Box<[(Value<'a>, Value<'a>)]>),
}

/// A value together with the source that messages about it quote.
#[derive(Clone, Copy)]
pub(super) struct Item<'a> {
    pub source: &'a Source,
    pub value: &'a Value<'a>,
}

pub(super) struct Entry<'a> {
    pub name: Cow<'a, str>,
    pub key: Item<'a>,
    pub value: Item<'a>,
}

impl<'a> Item<'a> {
    pub fn span(self) -> Span {
        self.value.span
    }

    pub fn error(self, message: impl Into<String>) -> Diagnostic {
        self.source.diagnose(self.span(), message)
    }

    fn with(self, value: &'a Value<'a>) -> Item<'a> {
        Item { source: self.source, value }
    }

    pub fn as_text(self) -> Option<&'a str> {
        match &self.value.content {
            Content::Text(text) => Some(text),
            _ => None,
        }
    }

    pub fn is_map(self) -> bool {
        matches!(self.value.content, Content::Map(_))
    }

    /// YAML's null, where a collection is wanted. Where a name is wanted, `null` is a name.
    pub fn is_null(self) -> bool {
        matches!(self.as_text(), Some("" | "~" | "null"))
    }

    pub fn expected(self, what: &str) -> Diagnostic {
        let found = match &self.value.content {
            Content::Text(text) if text.is_empty() => "nothing".into(),
            Content::Text(text) => format!("`{}`", abbreviated(text)),
            Content::List(_) => "a list".into(),
            Content::Map(_) => "a mapping".into(),
        };
        self.error(format!("expected {what}, found {found}"))
    }

    /// Text that is not empty.
    pub fn text(self, what: &str) -> Result<&'a str> {
        self.as_text().filter(|text| !text.is_empty()).ok_or_else(|| self.expected(what))
    }

    pub fn name(self, what: &str) -> Result<Cow<'a, str>> {
        self.text(what).map(canonical)
    }

    pub fn scanner(self, what: &str) -> Result<Scanner<'a>> {
        let text = self.text(what)?;
        Ok(match self.value.content {
            Content::Text(Cow::Borrowed(_)) => Scanner::verbatim(self.source, self.span()),
            _ => Scanner::folded(self.source, text, self.span()),
        })
    }

    pub fn number(self) -> Result<Number> {
        Number::parse(self.text("a number")?).map_err(|error| error.diagnose(self.source, self.span()))
    }

    /// A whole number from 1 to `limit`.
    pub fn count(self, what: &str, limit: usize) -> Result<usize> {
        let expected = || self.expected(&format!("{what} as a whole number from 1"));
        let digits = self.as_text().filter(|text| text.bytes().all(|byte| byte.is_ascii_digit()));
        let digits = digits.map(|digits| digits.trim_start_matches('0')).filter(|digits| !digits.is_empty());
        match digits.ok_or_else(expected)?.parse() {
            Ok(count) if count <= limit => Ok(count),
            _ => Err(self.error(format!("{what} is above the limit of {limit}")).at_limit()),
        }
    }

    pub fn list(self, what: &str) -> Result<impl ExactSizeIterator<Item = Item<'a>> + use<'a>> {
        let items = match &self.value.content {
            Content::List(items) => &items[..],
            _ if self.is_null() => &[],
            _ => return Err(self.expected(what)),
        };
        Ok(items.iter().map(move |value| self.with(value)))
    }

    /// The entries of a mapping in order, those of a merge key `<<` first. No key may stand twice.
    pub fn entries(self, what: &str) -> Result<Vec<Entry<'a>>> {
        self.entries_named_by(what, |key| key.name("a key"))
    }

    /// Like [`Item::entries`], where `""` is a key too.
    pub fn entries_or_unnamed(self, what: &str) -> Result<Vec<Entry<'a>>> {
        self.entries_named_by(what, |key| key.as_text().map(canonical).ok_or_else(|| key.expected("a key")))
    }

    fn entries_named_by(self, what: &str, name: fn(Item<'a>) -> Result<Cow<'a, str>>) -> Result<Vec<Entry<'a>>> {
        let pairs = match &self.value.content {
            Content::Map(pairs) => &pairs[..],
            _ if self.is_null() => &[],
            _ => return Err(self.expected(what)),
        };
        let mut entries: Vec<Entry<'a>> = Vec::with_capacity(pairs.len());
        for (key, value) in pairs {
            let (key, value) = (self.with(key), self.with(value));
            let entry = Entry { name: name(key)?, key, value };
            check_not_split(entries.last(), &entry)?;
            entries.push(entry);
        }
        check_distinct(&entries)?;
        match entries.iter().position(|entry| entry.name == "<<") {
            Some(index) => merge(entries.remove(index).value, entries),
            None => Ok(entries),
        }
    }

    /// The values of a mapping that may have only these keys.
    pub fn fields<const N: usize>(self, what: &str, keys: [&str; N]) -> Result<[Option<Item<'a>>; N]> {
        let mut values = [None; N];
        for entry in self.entries(what)? {
            let Some(index) = keys.iter().position(|key| *key == entry.name) else {
                let message = format!("unknown key `{}` in {what}", abbreviated(&entry.name));
                return Err(match entry.name.split_once(':') {
                    Some((key, _)) if keys.contains(&key) => {
                        entry.key.error(message).with_help("YAML needs a space after the colon")
                    }
                    _ => entry.key.error(message).suggesting(&entry.name, keys),
                });
            };
            values[index] = Some(entry.value);
        }
        Ok(values)
    }

    pub fn require(self, field: Option<Item<'a>>, what: &str, key: &str) -> Result<Item<'a>> {
        field.ok_or_else(|| self.error(format!("{what} needs the key `{key}`")))
    }
}

fn check_distinct(entries: &[Entry<'_>]) -> Result<()> {
    // Every jump is a mapping, and hashing their few keys would dominate the reading of a large model.
    const FEW: usize = 8;
    let mut seen = HashMap::new();
    for (index, entry) in entries.iter().enumerate() {
        let earlier = match entries.len() {
            ..=FEW => entries[..index].iter().find(|earlier| earlier.name == entry.name),
            _ => seen.insert(&entry.name, entry),
        };
        if let Some(earlier) = earlier {
            let line = earlier.key.error("").line().unwrap_or_default();
            return Err(entry.key.error(format!("duplicate key `{}`, first on line {line}", abbreviated(&entry.name))));
        }
    }
    Ok(())
}

/// Inside braces, YAML reads `rate: 0,5` and `op: kron(X, Y)` as two entries, the second without a value.
fn check_not_split(previous: Option<&Entry<'_>>, entry: &Entry<'_>) -> Result<()> {
    let Some(previous) = previous.filter(|_| entry.value.as_text() == Some("")) else { return Ok(()) };
    let (first, second) = (previous.value.span(), entry.key.span());
    let between = entry.key.source.text.get(first.range().end..second.range().start).unwrap_or("");
    let Some(left) = previous.value.as_text().filter(|_| between.trim() == ",") else { return Ok(()) };
    let digit = |character: char| character.is_ascii_digit();
    let error = |message| entry.key.source.diagnose(first.to(second), message);
    if left.matches('(').count() > left.matches(')').count() {
        Err(error("YAML split this expression at a comma, because it stands inside braces").with_help(QUOTE_IT))
    } else if between == "," && left.ends_with(digit) && entry.name.starts_with(digit) {
        Err(error(DECIMAL_COMMA).with_help(USE_A_POINT))
    } else {
        Ok(())
    }
}

pub(super) const QUOTE_IT: &str = "put the whole expression in quotes";
pub(super) const DECIMAL_COMMA: &str = "a decimal comma, or a comma between thousands, is not read";
pub(super) const USE_A_POINT: &str = "write a decimal point and no separators, as in 1234.5";

/// As in YAML 1.1, a mapping's own keys win over merged ones, and earlier merged mappings over later ones.
fn merge<'a>(merged: Item<'a>, own: Vec<Entry<'a>>) -> Result<Vec<Entry<'a>>> {
    const WHAT: &str = "a mapping to merge";
    let mappings: Vec<_> = if merged.is_map() { vec![merged] } else { merged.list(WHAT)?.collect() };
    let mut entries = Vec::new();
    let mut positions = HashMap::new();
    for mapping in mappings {
        for entry in mapping.entries(WHAT)? {
            positions.entry(entry.name.clone()).or_insert_with(|| {
                entries.push(entry);
                entries.len() - 1
            });
        }
    }
    for entry in own {
        match positions.get(&entry.name) {
            Some(&index) => entries[index] = entry,
            None => entries.push(entry),
        }
    }
    Ok(entries)
}

pub(super) fn abbreviated(text: &str) -> String {
    const SHOWN: usize = 40;
    let shown: String = text.chars().take_while(|&character| character != '\n').take(SHOWN).collect();
    if shown.len() < text.len() { shown + "..." } else { shown }
}
