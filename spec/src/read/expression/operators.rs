//! The operators that QuTiP has names for, with its conventions, written out exactly in plain operations.

use std::collections::{BTreeMap, HashMap};

use num_bigint::BigInt;

use super::Scope;
use crate::read::Result;
use crate::read::graph::{Graph, Term, describe};
use crate::{ExprId, Number, Op, Shape, Span, limits};

/// Up to this size a matrix is one literal.
const LARGEST_LITERAL: usize = 16;

/// A row, a column and the number there.
type Entry = (usize, usize, ExprId);

/// A matrix with one diagonal. Rows count from 0, and the size is n.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Band {
    /// √k at (k - 1, k).
    Destroy,
    /// k at (k, k).
    Number,
    /// √(k (n - k)) at (k - 1, k). Row 0 has the highest spin.
    SpinUp,
    /// (n - 1)/2 - k at (k, k).
    SpinZ,
    /// The entries of this column or row.
    Diagonal(ExprId),
}

/// The bands that are written out. A few letters ask for thousands of nodes, so each is made once, and all are counted.
#[derive(Default)]
pub(super) struct Bands {
    known: HashMap<(Band, usize), ExprId>,
    rows: usize,
}

/// The second argument of `jmat`.
#[derive(Clone, Copy)]
pub(super) enum Component {
    X,
    Y,
    Z,
    Plus,
    Minus,
}

impl Scope<'_> {
    pub(super) fn destroy(&mut self, size: usize, span: Span) -> Result<ExprId> {
        self.band(Band::Destroy, size, span)
    }

    pub(super) fn create(&mut self, size: usize, span: Span) -> Result<ExprId> {
        let destroy = self.destroy(size, span)?;
        self.graph.add(Op::Dag(destroy), span)
    }

    pub(super) fn number_operator(&mut self, size: usize, span: Span) -> Result<ExprId> {
        self.band(Band::Number, size, span)
    }

    pub(super) fn spin(&mut self, spin: ExprId, component: Component, span: Span) -> Result<ExprId> {
        let twice = self.graph.fraction(spin).map(|spin| spin * BigInt::from(2)).filter(|twice| twice.is_integer());
        let Some(twice) = twice.and_then(|twice| u32::try_from(twice.numer()).ok()) else {
            return Err(self.source.diagnose(span, "the spin of `jmat` must be one of 0, 1/2, 1, 3/2, ..."));
        };
        let size = (twice as usize).saturating_add(1);
        if let Component::Z = component {
            return self.band(Band::SpinZ, size, span);
        }
        let up = self.band(Band::SpinUp, size, span)?;
        let graph = &mut self.graph;
        let (down, two) = (graph.add(Op::Dag(up), span)?, graph.whole_number(2, span)?);
        let doubled = match component {
            Component::Plus => return Ok(up),
            Component::Minus => return Ok(down),
            Component::X => Op::Add(up, down),
            _ => Op::Scale(graph.add(Op::ImaginaryUnit, span)?, graph.add(Op::Sub(down, up), span)?),
        };
        let doubled = graph.add(doubled, span)?;
        graph.add(Op::Div(doubled, two), span)
    }

    /// `diag` of one column or row, or of numbers.
    pub(super) fn diagonal(&mut self, arguments: &[Term], span: Span) -> Result<ExprId> {
        let is_number = |term: &Term| self.graph.shape(term.id).is_scalar() && term.orientation == 0;
        let vector = match arguments {
            [vector] => vector.id,
            _ if arguments.iter().all(is_number) => {
                let entries = arguments.iter().map(|term| term.id).collect();
                self.graph.matrix(Shape { rows: arguments.len(), columns: 1 }, entries, span)?
            }
            _ => {
                let message = "wrong shape: `diag` takes numbers or one list of them, and no offset and no blocks";
                return Err(self.source.diagnose(span, message));
            }
        };
        match self.graph.shape(vector) {
            Shape::SCALAR => Ok(vector),
            Shape { rows: size, columns: 1 } | Shape { rows: 1, columns: size } => {
                self.band(Band::Diagonal(vector), size, span)
            }
            shape => {
                let message = format!("wrong shape: `diag` takes numbers or a list of them, not {}", describe(shape));
                Err(self.source.diagnose(span, message))
            }
        }
    }

    fn band(&mut self, band: Band, size: usize, span: Span) -> Result<ExprId> {
        if let Some(&id) = self.bands.known.get(&(band, size)) {
            return Ok(id);
        }
        self.graph.check_size(Shape { rows: size, columns: size }, span)?;
        self.bands.rows += size;
        if self.bands.rows > limits::NAMED_ROWS {
            let message = format!("the named operators pass the limit of {} rows in all", limits::NAMED_ROWS);
            return Err(self.source.diagnose(span, message).at_limit());
        }
        let offset = usize::from(matches!(band, Band::Destroy | Band::SpinUp));
        let mut entries = Vec::new();
        for column in offset..size {
            entries.push((column - offset, column, band.entry(column, size, &mut self.graph, span)?));
        }
        let id = sparse(&mut self.graph, size, entries, span)?;
        self.bands.known.insert((band, size), id);
        Ok(id)
    }
}

impl Band {
    /// The entry in column `k`.
    fn entry(self, k: usize, size: usize, graph: &mut Graph<'_>, span: Span) -> Result<ExprId> {
        match self {
            Band::Destroy => square_root(graph, k, span),
            Band::Number => graph.whole_number(k as u64, span),
            Band::SpinUp => square_root(graph, k * (size - k), span),
            Band::SpinZ => {
                let twice = size as i64 - 1 - 2 * k as i64;
                if twice % 2 == 0 {
                    return graph.number(&Number::from(twice / 2), span);
                }
                let half = Op::Div(graph.number(&Number::from(twice), span)?, graph.whole_number(2, span)?);
                graph.add(half, span)
            }
            Band::Diagonal(vector) => {
                if let Op::Matrix(_, entries) = graph.op(vector) {
                    return Ok(entries[k]);
                }
                let ket = graph.ket(size, k, span)?;
                let is_row = graph.shape(vector).rows == 1;
                let (row, column) = if is_row { (vector, ket) } else { (graph.add(Op::Dag(ket), span)?, vector) };
                graph.add(Op::Product(row, column), span)
            }
        }
    }
}

fn square_root(graph: &mut Graph<'_>, square: usize, span: Span) -> Result<ExprId> {
    if square.isqrt().pow(2) == square {
        return graph.whole_number(square.isqrt() as u64, span);
    }
    let square = graph.whole_number(square as u64, span)?;
    graph.add(Op::Sqrt(square), span)
}

/// The square matrix with these entries, which stand at different places.
///
/// A literal would have size² entries, and a sum of one term for each entry as many nodes of the full size. So the
/// matrix is cut into blocks, and is the sum of kron(ket(i) bra(j), block (i, j)): most nodes are then small.
fn sparse(graph: &mut Graph<'_>, size: usize, entries: Vec<Entry>, span: Span) -> Result<ExprId> {
    if size <= LARGEST_LITERAL {
        let mut cells = vec![graph.whole_number(0, span)?; size * size];
        entries.into_iter().for_each(|(row, column, value)| cells[row * size + column] = value);
        return graph.matrix(Shape { rows: size, columns: size }, cells, span);
    }
    let count = (2..size).find(|&factor| size.is_multiple_of(factor)).unwrap_or(size);
    let width = size / count;
    let mut blocks: BTreeMap<(usize, usize), Vec<Entry>> = BTreeMap::new();
    for (row, column, value) in entries {
        blocks.entry((row / width, column / width)).or_default().push((row % width, column % width, value));
    }
    let mut terms = Vec::new();
    for ((i, j), block) in blocks {
        let (left, right) = (graph.ket(count, i, span)?, graph.ket(count, j, span)?);
        let place = Op::Product(left, graph.add(Op::Dag(right), span)?);
        let (place, block) = (graph.add(place, span)?, sparse(graph, width, block, span)?);
        terms.push(graph.product(Op::Kron, place.into(), block.into(), span)?.id);
    }
    sum_in_pairs(graph, &terms, span)
}

/// The partial sums of n sparse terms then hold n·log(n) entries, and not n².
fn sum_in_pairs(graph: &mut Graph<'_>, terms: &[ExprId], span: Span) -> Result<ExprId> {
    if let [only] = terms {
        return Ok(*only);
    }
    let (first, second) = terms.split_at(terms.len() / 2);
    let sum = Op::Add(sum_in_pairs(graph, first, span)?, sum_in_pairs(graph, second, span)?);
    graph.add(sum, span)
}
