//! The `generator` of a classical chain: a matrix with the rate from each row's state to each column's.

mod diagonal;
mod pasted;
mod rough;

use super::Parts;
use crate::read::Result;
use crate::read::graph::describe;
use crate::read::tree::Item;
use crate::{Diagnostic, Jump, Op, Operand};

const ENTRY: &str = "an entry of the generator";

/// A square matrix, by rows.
pub(super) struct Generator<'a> {
    item: Item<'a>,
    rows: Vec<Vec<Operand>>,
}

impl<'a> Generator<'a> {
    pub fn read(item: Item<'a>, parts: &mut Parts<'a>) -> Result<Generator<'a>> {
        let rows = if item.as_text().is_none() {
            item.list("a matrix")?.map(|row| listed_row(row, parts)).collect::<Result<_>>()?
        } else if let Some(rows) = pasted::rows(item, &mut parts.scope.graph)? {
            rows
        } else {
            rows_of_expression(item, parts)?
        };
        if rows.is_empty() {
            return Err(item.error("wrong shape: the generator has no rows"));
        }
        if let Some(index) = rows.iter().position(|row| row.len() != rows.len()) {
            let (height, width) = (rows.len(), rows[index].len());
            let message = format!(
                "wrong shape: the generator must be square, but its height is {height} and row {} has the length {width}",
                index + 1
            );
            let span = rows[index].first().map_or(item.span(), |entry| entry.span);
            return Err(item.source.diagnose(span, message).with_help(pasted::HOW_TO_PASTE));
        }
        Ok(Generator { item, rows })
    }

    pub fn size(&self) -> usize {
        self.rows.len()
    }

    /// Adds a jump for each entry off the diagonal that is not 0. The result is a warning about the diagonal.
    pub fn add_jumps(&self, parts: &mut Parts<'a>, jumps: &mut Vec<Jump>) -> Result<Option<Diagnostic>> {
        let (size, states) = (self.size(), parts.states.names.len());
        if size != states {
            let message = format!("wrong shape: the generator is {size}x{size}, and the number of states is {states}");
            return Err(self.item.error(message));
        }
        let warning = diagonal::check(self, &parts.scope.graph)?;
        let operator = parts.identity(self.item.span())?;
        for (from, row) in self.rows.iter().enumerate() {
            for (to, &rate) in row.iter().enumerate() {
                let is_zero = parts.scope.graph.integer(rate.id).is_some_and(num_traits::Zero::is_zero);
                if from != to && !is_zero {
                    jumps.push(Jump { from, to, operator, rate });
                }
            }
        }
        Ok(warning)
    }
}

fn listed_row<'a>(row: Item<'a>, parts: &mut Parts<'a>) -> Result<Vec<Operand>> {
    let advise = |error: Diagnostic, item: Item<'_>| match item.as_text() {
        Some(text) if pasted::is_table(text) => error.with_help(pasted::HOW_TO_PASTE),
        _ => error,
    };
    let entries = row.list("a row of the generator in brackets").map_err(|error| advise(error, row))?;
    entries.map(|entry| parts.scalar(entry, ENTRY).map_err(|error| advise(error, entry))).collect()
}

/// A bracket literal in quotes, or the name of one.
fn rows_of_expression<'a>(item: Item<'a>, parts: &mut Parts<'a>) -> Result<Vec<Vec<Operand>>> {
    let (id, span) = (parts.term(item)?.id, item.span());
    let node = &parts.scope.graph.nodes()[id.index()];
    match &node.op {
        Op::Matrix(shape, entries) => {
            Ok(entries.chunks(shape.columns).map(|row| row.iter().map(|&id| Operand { id, span }).collect()).collect())
        }
        _ => {
            let found = describe(node.shape);
            Err(item.error(format!("the generator must be written out entry by entry, and this computes {found}")))
        }
    }
}
