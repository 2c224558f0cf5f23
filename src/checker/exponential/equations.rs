//! A generator entry by entry, each with its error. In this form it can lose coordinates, be rescaled and be factored.

use crate::checker::evaluate::Real;
use crate::checker::generator::Direction;
use crate::checker::graph::flood;
use crate::checker::lists::Lists;

/// The coordinate `row` gains `factor` times the coordinate in whose column the term is.
#[derive(Clone, Copy)]
pub struct Term {
    pub row: u32,
    pub factor: Real,
}

/// x' = G x. An entry that is not stored is exactly zero, and terms of one place add.
pub struct Equations {
    pub diagonal: Vec<Real>,
    /// The other terms.
    pub columns: Lists<Term>,
    /// `None` if each coordinate is a probability.
    pub layout: Option<Layout>,
}

/// Where the coordinates are in a vector of quantum blocks.
pub struct Layout {
    pub dimension: usize,
    /// The length of that vector.
    pub len: usize,
    /// By coordinate.
    pub places: Vec<usize>,
    /// The fastest decay and the highest frequency of all blocks.
    pub decay: f64,
    pub spread: f64,
}

impl Equations {
    pub fn len(&self) -> usize {
        self.diagonal.len()
    }

    /// Whether the coordinate only collects: nothing, not even itself, depends on it.
    pub fn is_passive(&self, at: usize) -> bool {
        self.diagonal[at].is_zero() && self.columns[at].is_empty()
    }

    /// The terms off the diagonal, each with its column.
    pub fn terms(&self) -> impl Iterator<Item = (usize, &Term)> + Clone {
        self.columns.iter().enumerate().flat_map(|(column, terms)| terms.iter().map(move |term| (column, term)))
    }

    /// By row of the matrix for this direction, the column and the `scaled` factor of each term off the diagonal.
    pub fn rows(&self, direction: Direction, scaled: impl Fn(f64) -> f64) -> Lists<(u32, f64)> {
        let placed = self.terms().map(|(column, term)| match direction {
            Direction::Forward => (term.row as usize, (column as u32, scaled(term.factor.mid))),
            Direction::Backward => (column, (term.row, scaled(term.factor.mid))),
        });
        Lists::grouped(self.len(), placed)
    }

    /// The coordinates on which any of these depends, in ascending order.
    pub fn upstream_of(&self, goals: impl Iterator<Item = usize>) -> Vec<usize> {
        let sources = Lists::grouped(self.len(), self.terms().map(|(column, term)| (term.row as usize, column as u32)));
        let mut found = flood(goals, &mut vec![false; self.len()], |at| sources[at].iter().map(|&from| from as usize));
        found.sort_unstable();
        found
    }

    /// The equations of these coordinates. What they pass to any other is dropped, or goes to one more coordinate if
    /// there is to be a sink.
    pub fn restricted(&self, kept: &[usize], has_sink: bool) -> Equations {
        let mut rows = vec![has_sink.then_some(kept.len() as u32); self.len()];
        (0..).zip(kept).for_each(|(row, &at)| rows[at] = Some(row));
        let mut diagonal: Vec<Real> = kept.iter().map(|&at| self.diagonal[at]).collect();
        let mut columns = Lists::default();
        for &at in kept {
            let renumbered = |term: &Term| Some(Term { row: rows[term.row as usize]?, ..*term });
            columns.push(self.columns[at].iter().filter_map(renumbered));
        }
        if has_sink {
            diagonal.push(Real::ZERO);
            columns.push([]);
        }
        let layout = |all: &Layout| Layout { places: kept.iter().map(|&at| all.places[at]).collect(), ..*all };
        Equations { diagonal, columns, layout: self.layout.as_ref().map(layout) }
    }

    /// The equations of a classical chain's probabilities, each multiplied by its weight.
    pub fn rescaled(&self, weights: &[f64]) -> Equations {
        let mut columns = self.columns.clone();
        for (column, &weight) in weights.iter().enumerate() {
            for term in columns.list_mut(column) {
                term.factor = term.factor * (Real::exact(weights[term.row as usize]) / Real::exact(weight));
            }
        }
        Equations { diagonal: self.diagonal.clone(), columns, layout: None }
    }

    /// These coordinates of a generator's vector.
    pub fn gathered(&self, vector: &[f64]) -> Vec<f64> {
        match &self.layout {
            None => vector.to_vec(),
            Some(layout) => layout.places.iter().map(|&place| vector[place]).collect(),
        }
    }

    /// Overwrites a generator's vector with these coordinates, and with zeros.
    pub fn scatter(&self, coordinates: &[f64], vector: &mut [f64]) {
        let Some(layout) = &self.layout else { return vector.copy_from_slice(coordinates) };
        vector.fill(0.0);
        layout.places.iter().zip(coordinates).for_each(|(&place, &value)| vector[place] = value);
    }
}
