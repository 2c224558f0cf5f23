//! A table of plain numbers, as NumPy, MATLAB or a spreadsheet prints it.

use std::ops::Range;

use crate::number::LiteralError;
use crate::read::Result;
use crate::read::graph::Graph;
use crate::read::tree::Item;
use crate::{Number, Operand};

pub(super) const HOW_TO_PASTE: &str = "write [[-1, 1], [2, -2]], or paste a printed matrix, with decimal points, \
    on indented lines below `generator: |`";
/// What NumPy prints in place of the middle of a large matrix.
const ELLIPSIS: &str = "...";

/// `None` if the text holds more than numbers.
pub(super) fn rows(item: Item<'_>, graph: &mut Graph<'_>) -> Result<Option<Vec<Vec<Operand>>>> {
    let mut scanner = item.scanner("a matrix")?;
    let text = scanner.text;
    if !is_table(text) {
        return Ok(None);
    }
    let mut entry = |word: &str| {
        let Range { start, end } = position(word, text);
        scanner.position = end;
        let span = scanner.since(start);
        if word == ELLIPSIS {
            let error = item.source.diagnose(span, "the matrix was printed with a part left out");
            return Err(error.with_help("in NumPy, print `Q.tolist()`"));
        }
        let number = Number::parse(word).map_err(|error| error.diagnose(item.source, span))?;
        Ok(Operand { id: graph.number(&number, span)?, span })
    };
    let table = without_call(text);
    let rows = table.split(row_end(table)).filter(|row| words(row).next().is_some());
    rows.map(|row| words(row).map(&mut entry).collect()).collect::<Result<_>>().map(Some)
}

pub(super) fn is_table(text: &str) -> bool {
    words(without_call(text)).all(|word| word == ELLIPSIS || Number::parse(word) != Err(LiteralError::Malformed))
}

/// The brackets in `array([...], dtype=float32)`, or else the whole text.
fn without_call(text: &str) -> &str {
    let text = text.trim();
    let arguments = text.split_once('(').filter(|(name, _)| {
        let function = name.strip_prefix("np.").or(name.strip_prefix("numpy.")).unwrap_or(name);
        matches!(function, "array" | "matrix") && text.ends_with(')')
    });
    let Some((matrix, rest)) = arguments.and_then(|(_, arguments)| arguments.rsplit_once(']')) else { return text };
    let is_remark = rest == ")"
        || ["dtype=", "shape="].iter().any(|key| rest.trim_start_matches([',', ' ', '\n']).starts_with(key));
    if is_remark { matrix } else { text }
}

/// NumPy wraps a long row over several lines, so where rows have brackets only those count.
fn row_end(table: &str) -> char {
    match () {
        () if table.matches('[').count() > 1 => ']',
        () if table.contains('\n') => '\n',
        () => ';',
    }
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|character: char| character.is_whitespace() || "[],;".contains(character))
        .filter(|word| !word.is_empty())
}

/// Where `part`, a slice of `whole`, stands in it.
fn position(part: &str, whole: &str) -> Range<usize> {
    let start = part.as_ptr().addr() - whole.as_ptr().addr();
    start..start + part.len()
}
