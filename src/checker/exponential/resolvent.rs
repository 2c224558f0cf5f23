//! (1 - γG)⁻¹ by a sparse factorisation. Nothing here has an error bound.
//!
//! The rows of passive coordinates are kept out of the factors: the tally's may be full, and would fill them in.

use qctmc_spec::Failure;

use super::explicit::Explicit;
use super::meter::Meter;
use super::system::System;
use crate::checker::generator::Direction;
use crate::checker::lu::{Analysis, Lu};
use crate::checker::matrix::{Matrix, Term};

pub struct Resolvent {
    direction: Direction,
    /// Low guesses until the analysis, and infinite if the factors would not fit.
    pub factor_seconds: f64,
    pub solve_seconds: f64,
    analysed: Option<(Matrix, Analysis)>,
    /// The terms in the rows of passive coordinates.
    collecting: Vec<Term>,
    passive: Vec<usize>,
    /// With their γ.
    factors: Option<(f64, Lu)>,
}

fn entries(system: &Explicit) -> f64 {
    (system.len() + system.equations.columns.items().len()) as f64
}

/// A guess at the seconds of an analysis. Ordering a graph that will fill in takes up to 50 times as long as usual,
/// and that shows beforehand: a level of a breadth-first search separates the graph, and becomes a dense block.
fn analysis_seconds(system: &Explicit) -> f64 {
    let columns = &system.equations.columns;
    let (mut is_reached, mut widest) = (vec![false; system.len()], 0);
    for root in 0..system.len() {
        let mut level = if std::mem::replace(&mut is_reached[root], true) { Vec::new() } else { vec![root] };
        while !level.is_empty() {
            widest = level.len().max(widest);
            let next = level.iter().flat_map(|&at| &columns[at]).map(|term| term.row as usize);
            level = next.filter(|&at| !std::mem::replace(&mut is_reached[at], true)).collect();
        }
    }
    let usual = Analysis::cost(entries(system)).seconds;
    usual + (5e-11 * (widest as f64).powi(3)).min(50.0 * usual)
}

impl Resolvent {
    pub fn new(system: &Explicit) -> Self {
        Resolvent {
            direction: system.direction,
            factor_seconds: 2.0 * analysis_seconds(system) + 1e-5,
            solve_seconds: 2.0 * system.traits().seconds,
            analysed: None,
            collecting: Vec::new(),
            passive: Vec::new(),
            factors: None,
        }
    }

    /// `bytes` are needed beside the factors. A second call does nothing.
    pub fn analyse(&mut self, system: &Explicit, bytes: f64, meter: &mut Meter) -> Result<(), Failure> {
        if self.analysed.is_some() || self.factor_seconds.is_infinite() {
            return Ok(());
        }
        let (equations, cost) = (system.equations, Analysis::cost(entries(system)));
        self.factor_seconds = f64::INFINITY;
        if meter.budget.admit(cost.bytes, cost.seconds).is_err() {
            return Ok(());
        }
        meter.spend(analysis_seconds(system))?;
        let diagonal = (0..).zip(&equations.diagonal).map(|(at, entry)| (at, at, entry.mid));
        let others = equations.terms().map(|(column, term)| (term.row, column as u32, term.factor.mid));
        let moving: Vec<Term>;
        (self.collecting, moving) = diagonal.chain(others).partition(|term| equations.is_passive(term.0 as usize));
        self.passive = system.passive().to_vec();
        let matrix = Matrix::from_terms(equations.len(), &moving);
        let analysis = Analysis::new(&matrix, meter.budget)?;
        if meter.budget.admit(analysis.cost.bytes + bytes, analysis.cost.seconds).is_ok() {
            (self.factor_seconds, self.solve_seconds) = (analysis.cost.seconds + 1e-5, analysis.solve_seconds);
            self.analysed = Some((matrix, analysis));
        }
        Ok(())
    }

    pub fn gamma(&self) -> Option<f64> {
        self.factors.as_ref().map(|factors| factors.0)
    }

    /// Returns whether there are factors for this γ now.
    pub fn factor(&mut self, gamma: f64, meter: &mut Meter) -> Result<bool, Failure> {
        if self.gamma() != Some(gamma) {
            self.factors = None;
            meter.spend(self.factor_seconds)?;
            let Some((matrix, analysis)) = &self.analysed else { return Ok(false) };
            let factors = analysis.factor(&matrix.subtracted_from(|_| 1.0 / gamma), meter.budget)?;
            self.factors = factors.map(|factors| (gamma, factors));
        }
        Ok(self.factors.is_some())
    }

    /// Solves (1/γ - G) u = w/γ, for the γ of the last factorisation.
    pub fn applied_to(&self, w: &[f64]) -> Vec<f64> {
        let Some((gamma, factors)) = &self.factors else { return vec![f64::NAN; w.len()] };
        let collecting = self.collecting.iter().map(|&(row, column, factor)| (row as usize, column as usize, factor));
        let mut u: Vec<f64> = w.iter().map(|value| value / gamma).collect();
        if self.direction == Direction::Backward {
            collecting.clone().for_each(|(row, column, factor)| u[column] += factor * w[row]);
        }
        factors.solve(&mut u, self.direction);
        self.passive.iter().for_each(|&at| u[at] = w[at]);
        if self.direction == Direction::Forward {
            // What a coordinate collects may be far less than it has, so it is added up first.
            let mut collected = vec![0.0; w.len()];
            collecting.for_each(|(row, column, factor)| collected[row] += factor * u[column]);
            self.passive.iter().for_each(|&at| u[at] += gamma * collected[at]);
        }
        u
    }
}
