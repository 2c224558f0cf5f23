//! Limits of a generator that is singular in a way that the graph does not show: with dark states, conserved
//! quantities, or several steady states.
//!
//! No rounded number can tell a steady state from one that decays slowly. So the number of steady states comes from
//! [exact](image) arithmetic, and f64 then confirms that there are no more. Their projector P gives the long-run
//! average, and the inverse of G beside them gives the integral of what decays.

mod enclosed;
mod history;
mod image;
mod inverse;
mod projector;

use qctmc_spec::{Budget, Failure};

pub use history::{History, Trend};

use super::chain::Chain;
use super::evaluate::Real;
use super::graph::flood;
use super::liouvillian::{Liouvillian, term_count};
use super::mixture::Mixture;
use super::observable::{Block, Observable, Origin};
use super::region::Region;
use super::reward::Earning;
use super::rounding::{largest, power_of_two_above};
use enclosed::Enclosed;
use image::Image;
use projector::Projector;

/// The dense matrices of this order take about 400 MB, and some tens of seconds.
const MOST_COORDINATES: usize = 2500;
/// The most terms of a generator that are searched for the coordinates that matter.
const MOST_TERMS: f64 = 1e7;

/// The entries in which the starts may be other than zero: each a state, a row and a column.
pub struct Support(Vec<(usize, usize, usize)>);

impl Support {
    pub fn of(chain: &Chain, origin: Origin) -> Support {
        let d = chain.dimension;
        Support(match origin {
            Origin::Start => (chain.start_balls.iter())
                .flat_map(|(state, block)| block.entries().iter().map(|entry| (*state, entry.0, entry.1)))
                .collect(),
            Origin::State(state) => (0..d * d).map(|at| (state, at / d, at % d)).collect(),
        })
    }

    /// Of the mixture as it is stored.
    pub fn of_mixture(mixture: &Mixture) -> Support {
        let mut entries = Vec::new();
        for (&state, block) in &mixture.blocks {
            let d = block.len().isqrt();
            entries.extend((0..d * d).filter(|&at| block[at] != 0.0).map(|at| (state, at / d, at % d)));
        }
        Support(entries)
    }
}

/// Those coordinates of a region that the starts reach, and that lead to a reward.
struct Subset {
    /// Ascending.
    coordinates: Vec<usize>,
    /// By coordinate of the region, its index in `coordinates`.
    indices: Vec<Option<usize>>,
}

pub struct Singular<'a> {
    region: &'a Region<'a>,
    budget: &'a Budget,
    subset: Subset,
    /// The row, the column and the value of each term of G.
    terms: Vec<(usize, usize, Real)>,
}

fn too_large() -> Failure {
    Failure::GaveUp(format!(
        "the model may have dark states, several steady states or a very slow part, and is too large for the dense \
         method that tells them apart, which takes {MOST_COORDINATES} entries of the state; bound the time"
    ))
}

impl<'a> Singular<'a> {
    /// For starts with this support, and for these rewards. With no reward, the whole state matters.
    pub fn new(
        region: &'a Region,
        support: &Support,
        rewards: &[Earning],
        budget: &'a Budget,
    ) -> Result<Self, Failure> {
        let (mut chain, d, count) = (region.generator.chain, region.generator.dimension(), term_count(region));
        if count > MOST_TERMS {
            return Err(too_large());
        }
        budget.admit(100.0 * (count + region.generator.len() as f64), 2e-7 * count)?;
        let liouvillian = Liouvillian::new(region, &mut chain);
        let both_ways = |node: usize, i: usize, j: usize| [liouvillian.join(node, i, j), liouvillian.join(node, j, i)];
        let no_marks = || vec![false; liouvillian.len()];

        let nodes = region.nodes();
        let starts = support.0.iter().filter_map(|(state, i, j)| Some(both_ways(*nodes.get(state)?, *i, *j))).flatten();
        let rows = |column: usize| liouvillian.column(column).into_iter().map(|term| term.0);
        let mut is_reached = no_marks();
        let mut coordinates = flood(starts, &mut is_reached, rows);
        if !rewards.is_empty() {
            let mut sources = vec![Vec::new(); liouvillian.len()];
            coordinates.iter().for_each(|&column| rows(column).for_each(|row| sources[row].push(column)));
            let mut seen = Vec::new();
            for (node, &state) in region.states.iter().enumerate() {
                for matrix in rewards.iter().map(|reward| reward.at(chain, state)) {
                    seen.extend(matrix.entries().iter().flat_map(|entry| both_ways(node, entry.0, entry.1)));
                }
            }
            seen.retain(|&at| is_reached[at]);
            coordinates = flood(seen, &mut no_marks(), |row| sources[row].iter().copied());
        }
        if coordinates.len() > MOST_COORDINATES {
            return Err(too_large());
        }
        let order = coordinates.len() as f64;
        budget.admit(80.0 * order * order, 2e-9 * order.powi(3))?;

        coordinates.sort_unstable();
        let mut indices = vec![None; region.states.len() * d * d];
        coordinates.iter().enumerate().for_each(|(index, &at)| indices[at] = Some(index));
        let terms = liouvillian.real_terms(coordinates.iter().copied()).into_iter();
        let terms = terms.filter_map(|(row, column, entry)| Some((indices[row]?, indices[column]?, entry))).collect();
        Ok(Singular { region, budget, subset: Subset { coordinates, indices }, terms })
    }

    /// The effect of a reward's long-run rate. It holds for starts of the support only.
    ///
    /// G†h adds nothing to a long-run rate. So if O + G†h is within w of a conserved quantity, so is the effect.
    pub fn average(&self, reward: &Observable) -> Result<Observable, Failure> {
        let (projector, (reward, unit)) = (self.projector()?, self.column_of(reward));
        let (conserved, potential) = (projector.conserved_near(&reward), projector.integral(&reward).mid);
        let (mut residual, by_unit) = (reward.minus(&conserved), Real::exact(1.0 / projector.unit));
        for &(row, column, term) in &self.terms {
            residual.set(column, 0, residual.get(column, 0) + term * by_unit * Real::exact(potential[row]));
        }
        let (defect, mut effect) = (self.observable(&residual, unit).size(), self.observable(&conserved, unit));
        effect.blocks.values_mut().for_each(|block| block.error += defect);
        Ok(effect)
    }

    /// The effect of a reward's total, for those starts of the support whose total is finite.
    pub fn integral(&self, reward: &Observable) -> Result<Observable, Failure> {
        let (projector, (reward, unit)) = (self.projector()?, self.column_of(reward));
        Ok(self.observable(&projector.integral(&reward), unit / Real::exact(projector.unit)))
    }

    /// The long-run average of a start as it is stored: for each state, the coordinates of its block.
    pub fn average_state(&self, start: &Mixture) -> Result<Vec<(usize, Vec<Real>)>, Failure> {
        let vector = self.region.vector_of(start);
        let start = Enclosed::column(self.subset.coordinates.iter().map(|&at| Real::exact(vector[at])));
        Ok(self.blocks(&self.projector()?.average_state(&start), Real::exact(1.0)))
    }

    /// A reward scaled to a norm of 1 at most, and the factor that restores it.
    fn column_of(&self, reward: &Observable) -> (Enclosed, Real) {
        let ((reward, unit), len) = (reward.normalised(), self.region.generator.block_len());
        // No coordinate is larger than sqrt(2) times the spectral norm.
        let entry = |at: usize| {
            let block = reward.blocks.get(&self.region.states[at / len]);
            block.map_or(Real::ZERO, |block| Real::new(block.entries[at % len], 1.5 * block.error))
        };
        (Enclosed::column(self.subset.coordinates.iter().map(|&at| entry(at))), Real::exact(unit))
    }

    fn observable(&self, vector: &Enclosed, factor: Real) -> Observable {
        self.blocks(vector, factor).into_iter().map(|(state, block)| (state, Block::enclosing(&block))).collect()
    }

    fn blocks(&self, vector: &Enclosed, factor: Real) -> Vec<(usize, Vec<Real>)> {
        let entry = |index: &Option<usize>| index.map_or(Real::ZERO, |index| vector.get(index, 0) * factor);
        let blocks = self.subset.indices.chunks(self.region.generator.block_len());
        self.region.states.iter().copied().zip(blocks.map(|block| block.iter().map(entry).collect())).collect()
    }

    fn projector(&self) -> Result<Projector, Failure> {
        let generator = &self.region.generator;
        let rank = Image::new(self.region).generator(&self.subset, self.budget)?.rank(self.budget)?;
        let scales = self.subset.coordinates.iter().map(|at| generator.moving[at / generator.block_len()].scale);
        let unit = power_of_two_above(largest(scales.clone()));
        let scales = scales.map(|scale| if scale > 0.0 { power_of_two_above(scale) } else { unit });
        Projector::new(&self.terms, &scales.collect::<Vec<_>>(), unit, rank, self.budget)
    }
}
