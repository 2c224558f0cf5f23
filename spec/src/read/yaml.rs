//! The one use of serde_yaml.
//!
//! Asked for any value, serde_yaml turns `1e-400` into the f64 0; asked for a string, it gives the literal's
//! text. So a first pass records which values are collections, and a second asks for all others as strings.
//! Those strings point into the source, which gives their positions.

use std::borrow::Cow;
use std::fmt;

use serde::de::{DeserializeSeed, Deserializer, EnumAccess, Error, MapAccess, SeqAccess, Visitor};

use super::Result;
use super::scanner::align;
use super::tree::{Content, Value};
use crate::{Diagnostic, Source, Span, limits};

const TOO_DEEP: &str = "the nesting is deeper than the limit";
const TOO_MANY_ALIASES: &str = "aliases expand the file beyond the limit";
const TAG: &str = "YAML reads a value that starts with `!` as a tag";

pub(super) fn parse(source: &Source) -> Result<Value<'_>> {
    let text = source.text.as_str();
    check_flow_depth(source)?;
    let mut outline = Outline {
        kinds: Vec::new(),
        depth: 0,
        values_left: text.len() + limits::ALIAS_EXPANSION,
        bytes_left: 2 * text.len() + 100 * limits::ALIAS_EXPANSION,
    };
    outline.deserialize(serde_yaml::Deserializer::from_str(text)).map_err(|error| explain(source, &error))?;
    if matches!(outline.kinds[..], [Kind::NoDocument]) {
        return Err(Diagnostic::about_file(&source.name, "the file is empty"));
    }
    let mut texts = Texts { source: text, kinds: outline.kinds.into_iter(), reached: 0 };
    texts.deserialize(serde_yaml::Deserializer::from_str(text)).map_err(|error| explain(source, &error))
}

/// libyaml takes time quadratic in the depth of brackets, and scans all of a file before a visitor can stop it.
/// This scan only guesses where quotes and block scalars are, so it allows more than the visitor does.
fn check_flow_depth(source: &Source) -> Result<()> {
    let bytes = source.text.as_bytes();
    let (mut depth, mut quote, mut value_may_start, mut is_property) = (0, None, true, false);
    for (offset, &byte) in bytes.iter().enumerate() {
        match (quote, byte) {
            (Some(b'\n'), b'\n') => (quote, value_may_start) = (None, true),
            (Some(closing), _) => quote = quote.filter(|_| byte != closing || bytes[offset - 1] == b'\\'),
            (_, b'"' | b'\'') if value_may_start && depth > 0 => quote = Some(byte),
            (_, b'#') if offset == 0 || bytes[offset - 1].is_ascii_whitespace() => quote = Some(b'\n'),
            (_, b'[' | b'{') if value_may_start || depth > 0 => (depth, value_may_start) = (depth + 1, true),
            (_, b']' | b'}') if depth > 0 => depth -= 1,
            (_, b'\n') => (value_may_start, is_property) = (true, false),
            (_, b':') => value_may_start = true,
            (_, b',') => value_may_start = depth > 0,
            (_, b' ' | b'\t') => is_property = false,
            (_, b'&' | b'!') => is_property = value_may_start,
            (_, b'-' | b'?') => {}
            _ => value_may_start &= is_property,
        }
        if depth > 4 * limits::NESTING {
            return Err(too_deep(source, Span::new(offset, offset + 1)));
        }
    }
    Ok(())
}

pub(super) fn too_deep(source: &Source, span: Span) -> Diagnostic {
    source.diagnose(span, format!("{TOO_DEEP} of {}", limits::NESTING)).at_limit()
}

fn explain(source: &Source, error: &serde_yaml::Error) -> Diagnostic {
    let message = error.to_string();
    let second_document = || source.text.rfind("\n---").map_or(0, |newline| newline + 1);
    let offset = error.location().map_or_else(second_document, |location| location.index());
    let span = Span::new(offset, offset + 1);
    let (before, after) = source.text.split_at_checked(offset).unwrap_or_default();
    let line = [before.rsplit('\n').next().unwrap_or(""), after.split('\n').next().unwrap_or("")].concat();
    let indentation = &line[..line.len() - line.trim_start().len()];

    if message.contains(TOO_DEEP) {
        return too_deep(source, span);
    }
    if message.contains(TOO_MANY_ALIASES) || message.contains("repetition limit") {
        let message = format!("{TOO_MANY_ALIASES} of {} values", limits::ALIAS_EXPANSION);
        return source.diagnose(span, message).at_limit();
    }
    if message.contains(TAG) || message.contains(" tag") {
        return source.diagnose(span, TAG).with_help("put it in quotes");
    }
    if message.contains("more than one document") {
        return source.diagnose(span, "a file holds one YAML document, and another starts here");
    }
    if after.starts_with('\t') || indentation.contains('\t') {
        return source.diagnose(span, "YAML allows no tab here").with_help("indent with spaces");
    }
    // YAML takes a no-break space for a letter, and stumbles only on a later line.
    let scanned = &source.text[..before.len() + after.find('\n').unwrap_or(after.len())];
    let separates = |&(offset, _): &(usize, &str)| scanned[..offset].trim_end_matches(' ').ends_with([':', '-', '\n']);
    if let Some((offset, space)) = scanned.match_indices('\u{a0}').find(separates) {
        let span = Span::new(offset, offset + space.len());
        return source.diagnose(span, "this is a no-break space (U+00A0)").with_help("YAML needs a plain space");
    }
    let problem = message.split(" at line ").next().unwrap_or(&message);
    let diagnostic = source.diagnose(span, format!("this is not valid YAML: {problem}"));
    if line.starts_with("```") {
        diagnostic.with_help("remove the Markdown fence")
    } else if line.contains(['[', '*']) {
        diagnostic
            .with_help("an expression needs quotes if it starts with `[`, or holds `[` or `,` inside braces or a list")
    } else {
        diagnostic
    }
}

#[derive(Clone, Copy)]
enum Kind {
    NoDocument,
    Scalar,
    List,
    Map,
}

/// The first pass: the kind of every value, in the order of the document.
struct Outline {
    kinds: Vec<Kind>,
    depth: usize,
    values_left: usize,
    bytes_left: usize,
}

impl Outline {
    fn record<E: Error>(&mut self, kind: Kind, bytes: usize) -> std::result::Result<(), E> {
        if self.depth > limits::NESTING {
            return Err(E::custom(TOO_DEEP));
        }
        let left = self.values_left.checked_sub(1).zip(self.bytes_left.checked_sub(bytes));
        (self.values_left, self.bytes_left) = left.ok_or_else(|| E::custom(TOO_MANY_ALIASES))?;
        self.kinds.push(kind);
        Ok(())
    }
}

impl<'de> DeserializeSeed<'de> for &mut Outline {
    type Value = ();

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> std::result::Result<(), D::Error> {
        self.depth += 1;
        deserializer.deserialize_any(&mut *self)?;
        self.depth -= 1;
        Ok(())
    }
}

macro_rules! visit_scalars {
    ($($method:ident($($kind:ty)?)),*) => {
        $(fn $method<E: Error>(self $(, _: $kind)?) -> std::result::Result<(), E> {
            self.record(Kind::Scalar, 0)
        })*
    };
}

impl<'de> Visitor<'de> for &mut Outline {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a YAML value")
    }

    visit_scalars!(visit_unit(), visit_bool(bool), visit_f64(f64));
    visit_scalars!(visit_i64(i64), visit_u64(u64), visit_i128(i128), visit_u128(u128));

    fn visit_none<E: Error>(self) -> std::result::Result<(), E> {
        self.record(Kind::NoDocument, 0)
    }

    fn visit_str<E: Error>(self, text: &str) -> std::result::Result<(), E> {
        self.record(Kind::Scalar, text.len())
    }

    fn visit_enum<A: EnumAccess<'de>>(self, _: A) -> std::result::Result<(), A::Error> {
        Err(A::Error::custom(TAG))
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut list: A) -> std::result::Result<(), A::Error> {
        self.record(Kind::List, 0)?;
        while list.next_element_seed(&mut *self)?.is_some() {}
        Ok(())
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> std::result::Result<(), A::Error> {
        self.record(Kind::Map, 0)?;
        while map.next_key_seed(&mut *self)?.is_some() {
            map.next_value_seed(&mut *self)?;
        }
        Ok(())
    }
}

/// The second pass.
struct Texts<'de> {
    source: &'de str,
    kinds: std::vec::IntoIter<Kind>,
    /// The end of the furthest scalar so far.
    reached: usize,
}

impl<'de> Texts<'de> {
    fn scalar(&mut self, text: Cow<'de, str>, span: Span) -> Value<'de> {
        self.reached = self.reached.max(span.range().end);
        Value { span, content: Content::Text(text) }
    }

    fn covering(&self, first: Option<&Value<'_>>, last: Option<&Value<'_>>) -> Span {
        first.zip(last).map_or(Span::new(self.reached, self.reached), |(first, last)| first.span.to(last.span))
    }
}

impl<'de> DeserializeSeed<'de> for &mut Texts<'de> {
    type Value = Value<'de>;

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> std::result::Result<Value<'de>, D::Error> {
        match self.kinds.next() {
            Some(Kind::List) => deserializer.deserialize_seq(self),
            Some(Kind::Map) => deserializer.deserialize_map(self),
            _ => deserializer.deserialize_str(self),
        }
    }
}

impl<'de> Visitor<'de> for &mut Texts<'de> {
    type Value = Value<'de>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("the value that the first pass saw")
    }

    fn visit_borrowed_str<E: Error>(self, text: &'de str) -> std::result::Result<Value<'de>, E> {
        let start = text.as_ptr().addr().wrapping_sub(self.source.as_ptr().addr());
        if self.source.get(start..).is_some_and(|rest| rest.len() >= text.len()) {
            Ok(self.scalar(text.into(), Span::new(start, start + text.len())))
        } else {
            self.visit_str(text)
        }
    }

    /// A scalar that is folded or has escapes. It is the next one in the source, unless an alias brought it.
    fn visit_str<E: Error>(self, text: &str) -> std::result::Result<Value<'de>, E> {
        let trimmed = text.trim();
        let offsets = align(trimmed, self.source, self.reached);
        let span = Span::new(offsets[0], offsets[trimmed.len()]);
        Ok(self.scalar(text.to_owned().into(), span))
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut list: A) -> std::result::Result<Value<'de>, A::Error> {
        let mut items = Vec::new();
        while let Some(item) = list.next_element_seed(&mut *self)? {
            items.push(item);
        }
        Ok(Value { span: self.covering(items.first(), items.last()), content: Content::List(items.into()) })
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> std::result::Result<Value<'de>, A::Error> {
        let mut pairs = Vec::new();
        while let Some(key) = map.next_key_seed(&mut *self)? {
            pairs.push((key, map.next_value_seed(&mut *self)?));
        }
        let span = self.covering(pairs.first().map(|(key, _)| key), pairs.last().map(|(_, value)| value));
        Ok(Value { span, content: Content::Map(pairs.into()) })
    }
}
