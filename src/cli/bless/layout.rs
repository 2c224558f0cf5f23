//! Where in the text of a query an expectation could go.
//!
//! These are guesses from the characters around the formula, and no second YAML parser: the reader judges each.

use std::ops::Range;

use super::derive::Additions;
use super::encoding::Insertion;

/// One way to write an expectation into a query.
pub type Edit = Vec<Insertion>;

/// The edits worth trying, the likeliest and neatest first. `surroundings` ends at the neighbouring formulas.
pub fn edits(text: &str, formula: Range<usize>, surroundings: Range<usize>, additions: &Additions) -> Vec<Edit> {
    let layout = Layout { text, additions, is_json: text.trim_start().starts_with('{') && text.contains("\"model\"") };
    let scalar = layout.scalar(formula);
    let Some(key) = layout.formula_key(scalar.start) else { return layout.lengthen(scalar) };
    let after = layout.expect_keys(scalar.end..surroundings.end);
    let before = layout.expect_keys(surroundings.start..key);
    // Each wrong first guess costs readings of the whole file, so a key in the formula's own block comes first.
    let column = layout.indent(key).len();
    let is_own = |&colon: &usize| layout.block_end(colon.min(key), column) >= colon.max(key);
    let (own, others): (Vec<_>, Vec<_>) = after.chain(before.rev()).partition(is_own);
    let extend = |colons: Vec<usize>| colons.into_iter().map(|colon| layout.add_entries(colon));
    extend(own).chain(layout.add_key(key, scalar.end)).chain(extend(others)).collect()
}

struct Layout<'a> {
    text: &'a str,
    additions: &'a Additions,
    is_json: bool,
}

impl Layout<'_> {
    /// The formula together with its quotes or block indicator, and its anchor.
    fn scalar(&self, formula: Range<usize>) -> Range<usize> {
        let before = self.text[..formula.start].trim_end();
        let (mut start, mut end) = (formula.start, formula.end);
        if let Some(quote) = before.chars().next_back().filter(|last| matches!(last, '"' | '\'')) {
            start = before.len() - 1;
            end = self.text[end..].find(quote).map_or(end, |distance| end + distance + 1);
        }
        for indicators in [&['>', '|'][..], &['&']] {
            let before = self.code_before(start);
            let word = before.trim_end_matches(|sign: char| !sign.is_whitespace() && !"[{,".contains(sign)).len();
            if before[word..].starts_with(indicators) {
                start = word;
            }
        }
        start..end
    }

    /// The text up to `offset`, without the white space and comments at its end.
    fn code_before(&self, offset: usize) -> &str {
        let mut code = &self.text[..offset];
        while let Some((earlier, _)) = code.rsplit_once('\n').filter(|(_, line)| line.trim().is_empty()) {
            let line = self.line_start(earlier.len());
            code = &earlier[..line + without_comment(&earlier[line..]).len()];
        }
        code.trim_end()
    }

    /// The start of the key `formula`, unless the query has the short form.
    fn formula_key(&self, scalar: usize) -> Option<usize> {
        let before = self.code_before(scalar).strip_suffix(':')?.trim_end();
        ["\"formula\"", "'formula'", "formula"].iter().find_map(|key| before.strip_suffix(key)).map(str::len)
    }

    /// The offsets just past the colon of whatever looks like the key `expect`.
    fn expect_keys(&self, range: Range<usize>) -> impl DoubleEndedIterator<Item = usize> {
        let part = self.text.get(range.clone()).unwrap_or("");
        let colons = part.match_indices("expect").filter_map(|(offset, key)| {
            let rest = part[offset + key.len()..].trim_start_matches(['"', '\'', ' ']).strip_prefix(':')?;
            Some(range.end - rest.len())
        });
        colons.collect::<Vec<_>>().into_iter()
    }

    /// Turns a short query into a mapping.
    fn lengthen(&self, scalar: Range<usize>) -> Vec<Edit> {
        let key = self.key("formula");
        if !self.code_before(scalar.start).ends_with('-') {
            return vec![vec![at(scalar.start, format!("{{{key}")), at(scalar.end, format!(", {}}}", self.expect()))]];
        }
        let indent = self.indent(scalar.start);
        let mut edit = vec![at(scalar.start, key)];
        // The further lines of a formula must stand deeper than its new key.
        let breaks = self.text[scalar.clone()].match_indices('\n');
        edit.extend(breaks.map(|(offset, _)| at(scalar.start + offset + 1, "  ".into())));
        edit.push(at(self.line_end(scalar.end), format!("\n{indent}{}", self.expect())));
        vec![edit]
    }

    /// Gives the key `expect` to a mapping that lacks it.
    fn add_key(&self, formula_key: usize, formula_end: usize) -> Vec<Edit> {
        let (indent, expect) = (self.indent(formula_key), self.expect());
        let is_flow = self.text[formula_end..].trim_start().starts_with([',', '}']);
        let opens_line = self.text[self.line_start(formula_key)..formula_key].trim().is_empty();
        let separator = if opens_line { format!(",\n{indent}") } else { ", ".into() };
        let in_flow = at(formula_end, format!("{separator}{expect}"));
        let last = at(self.block_end(formula_end, indent.len()), format!("\n{indent}{expect}"));
        let first = at(formula_key, format!("{expect}\n{indent}"));
        let choices = if is_flow { vec![in_flow] } else { vec![last, first, in_flow] };
        choices.into_iter().map(|insertion| vec![insertion]).collect()
    }

    /// Adds to the mapping, or to the nothing, that follows the colon of `expect`.
    fn add_entries(&self, colon: usize) -> Edit {
        let (value, entries) = (self.next_code(colon), self.entries());
        let key = self.text[..colon].rfind("expect").unwrap_or(colon);
        if self.text[value..].starts_with('{') {
            let is_empty = self.text[self.next_code(value + 1)..].starts_with('}');
            return vec![at(value + 1, entries.join(", ") + if is_empty { "" } else { ", " })];
        }
        let indent = self.indent(value);
        if value > self.line_end(colon) && value < self.text.len() && indent.len() > self.indent(key).len() {
            let lines = entries.iter().map(|entry| format!("\n{indent}{entry}"));
            return vec![at(self.block_end(value, indent.len()), lines.collect())];
        }
        vec![at(colon, format!(" {{{}}}", entries.join(", ")))]
    }

    /// The end of the last line, from the one at `offset` on, that belongs to a block at this column.
    fn block_end(&self, offset: usize, column: usize) -> usize {
        let mut end = self.line_end(offset);
        loop {
            let next = self.next_code(end);
            if next == self.text.len() || self.indent(next).len() < column.max(1) {
                return end;
            }
            end = self.line_end(next);
        }
    }

    /// The first offset from this one on that is in no white space and no comment.
    fn next_code(&self, offset: usize) -> usize {
        let mut rest = self.text[offset..].trim_start();
        while rest.starts_with('#') {
            rest = rest.split_once('\n').map_or("", |(_, below)| below).trim_start();
        }
        self.text.len() - rest.len()
    }

    fn line_start(&self, offset: usize) -> usize {
        self.text[..offset].rfind('\n').map_or(0, |newline| newline + 1)
    }

    fn line_end(&self, offset: usize) -> usize {
        self.text[offset..].find('\n').map_or(self.text.len(), |distance| offset + distance)
    }

    /// The spaces that reach the column of `offset`.
    fn indent(&self, offset: usize) -> String {
        " ".repeat(self.text[self.line_start(offset)..offset].chars().count())
    }

    fn key(&self, name: &str) -> String {
        if self.is_json { format!("\"{name}\": ") } else { format!("{name}: ") }
    }

    /// Values are quoted where another YAML reader would round them.
    fn entries(&self) -> Vec<String> {
        let value = self.additions.value.as_ref().map(|value| match value.contains(['.', 'e']) {
            _ if self.is_json => format!("{}\"{value}\"", self.key("value")),
            true => format!("{}'{value}'", self.key("value")),
            false => format!("{}{value}", self.key("value")),
        });
        let verdict = self.additions.verdict.map(|verdict| format!("{}{verdict}", self.key("verdict")));
        value.into_iter().chain(verdict).collect()
    }

    fn expect(&self) -> String {
        format!("{}{{{}}}", self.key("expect"), self.entries().join(", "))
    }
}

fn at(offset: usize, text: String) -> Insertion {
    Insertion { offset, text }
}

fn without_comment(line: &str) -> &str {
    if line.starts_with('#') { "" } else { line.split(" #").next().unwrap_or(line) }
}
