//! Solutions of G†h + b = g in a classical chain, with the error bounds that their residuals give.
//!
//! The residual of a node is b - g - leak · h + Σ rate · (h' - h). It has h in two words and by differences only, so
//! its rounding is that of the differences, and not that of h.

use qctmc_spec::Failure;

use super::elimination::Factors;
use super::iteration::Iteration;
use super::rates::Rates;
use super::{NEGLIGIBLE, better, relative_error};
use crate::checker::evaluate::Real;
use crate::checker::limit::GOOD;
use crate::checker::rounding::{UNDERFLOW, UNIT, largest, sum_error};
use crate::checker::summation::Sum;

/// A relative error below this is not worth another solution.
const AIM: f64 = 2e-11;
/// Starting an iteration again is dear, so it aims this far below the residual that would do.
const MARGIN: f64 = 256.0;
/// The share of a residual that one correction can be expected to leave.
const DEEPEST_CORRECTION: f64 = 1e-14;
/// A residual within this many times its own error is taken for rounding.
const NOISY: f64 = 8.0;
const MOST_CORRECTIONS: usize = 12;
/// After a solution, values down to this share of those that it was scaled for have their leading digits.
const RESOLVED: f64 = 1e-10;

/// What proposes corrections.
pub enum Proposer<'a> {
    Factors(&'a Factors),
    Iteration(Iteration<'a>),
}

pub struct Refiner<'a> {
    pub rates: &'a Rates,
    pub proposer: Proposer<'a>,
}

#[derive(Clone)]
struct Solution {
    /// h by node, as a sum of two numbers.
    words: Vec<[f64; 2]>,
    gain: f64,
    /// By node, a bound on the true residual.
    defects: Vec<f64>,
    /// Whether the proposer has failed far from the goal.
    is_stuck: bool,
}

impl Solution {
    fn zero(count: usize) -> Solution {
        Solution { words: vec![[0.0; 2]; count], gain: 0.0, defects: vec![0.0; count], is_stuck: false }
    }

    fn value(&self, node: usize) -> Real {
        Real::exact(self.words[node][0]) + Real::exact(self.words[node][1])
    }

    fn correct(&mut self, correction: &[f64]) {
        for ([high, low], change) in self.words.iter_mut().zip(correction) {
            let rest = *low + change;
            let sum = *high + rest;
            (*high, *low) = (sum, sum_error(*high, rest, sum));
        }
    }
}

/// The largest of some rates, each in its node's unit.
fn in_units(rates: &[f64], units: &[f64]) -> f64 {
    largest(rates.iter().zip(units).map(|(rate, unit)| rate.abs() / unit))
}

impl Refiner<'_> {
    /// The residual at a node, and a bound on its error.
    fn residual(&self, solution: &Solution, source: Real, node: usize) -> (f64, f64) {
        let (rates, [high, low]) = (self.rates, solution.words[node]);
        let (mut sum, mut size, mut terms) = (Sum::from(source.mid), 0.0, 0.0);
        sum += -solution.gain;
        let mut flow = |rate: f64, [next_high, next_low]: [f64; 2]| {
            let (rise, rest) = (next_high - high, next_low - low);
            sum += rate * (rise + rest);
            size += rate * (rise.abs() + rest.abs());
            terms += 1.0;
        };
        rates.steps(node).for_each(|step| flow(step.rate, solution.words[step.to as usize]));
        flow(rates.leaks[node], [0.0; 2]);
        // A term is rounded in its differences, in their sum, in the product, and in the sum of all.
        let of_terms = (rates.errors[node] + 4.0 * UNIT) * size + terms * UNDERFLOW;
        (sum.value(), of_terms + source.radius + UNIT * (source.mid.abs() + solution.gain.abs()))
    }

    /// Corrects a solution until each residual is all rounding, or in its node's unit within the goal. That may depend
    /// on the solution, and on the largest rounding.
    fn refine(
        &self,
        solution: &mut Solution,
        source: &[Real],
        units: &[f64],
        goal: impl Fn(&Solution, f64) -> f64,
    ) -> Result<(), Failure> {
        let weights: Vec<f64> = self.rates.totals.iter().zip(units).map(|(total, unit)| total / unit).collect();
        let (mut residuals, mut last) = (vec![0.0; source.len()], f64::INFINITY);
        for corrections in 0.. {
            let (mut size, mut rounding) = (0.0, 0.0);
            for (node, unit) in units.iter().enumerate() {
                let (residual, noise) = self.residual(solution, source[node], node);
                (residuals[node], solution.defects[node]) = (residual, residual.abs() + noise);
                rounding = largest([rounding, NOISY * noise / unit]);
                let is_rounding = residual.abs() <= NOISY * noise;
                size = largest([size, if is_rounding { 0.0 } else { residual.abs() / unit }]);
            }
            let goal = goal(solution, rounding);
            if size <= goal {
                break;
            }
            // The first solution of a stiff chain may be far off.
            let is_gaining = size.is_finite() && (size < last / 2.0 || corrections < 3);
            let correction = match &self.proposer {
                _ if !is_gaining || corrections == MOST_CORRECTIONS => None,
                Proposer::Factors(factors) => Some(factors.correction(&residuals)),
                Proposer::Iteration(iteration) => {
                    let share = goal / in_units(&residuals, units) / MARGIN;
                    iteration.correction(&residuals, &weights, share.max(DEEPEST_CORRECTION))?
                }
            };
            let Some((correction, gain)) = correction else {
                solution.is_stuck = size > 1e6 * goal;
                break;
            };
            solution.correct(&correction);
            solution.gain += gain;
            last = size;
        }
        Ok(())
    }

    fn solve(&self, source: &[f64], units: &[f64], tolerance: f64) -> Result<Solution, Failure> {
        let (mut solution, source) =
            (Solution::zero(source.len()), Vec::from_iter(source.iter().copied().map(Real::exact)));
        self.refine(&mut solution, &source, units, |_, rounding| tolerance.max(rounding))?;
        Ok(solution)
    }

    /// The long-run rate of a closed class. G†h adds nothing to that, whatever h is, so the defects bound its error.
    pub fn gain(&self, source: &[Real]) -> Result<Real, Failure> {
        let (mut solution, size) = (Solution::zero(source.len()), largest(source.iter().map(|rate| rate.mid.abs())));
        // Until there is an estimate of g, it is taken to be a little below the largest rate.
        let tolerance = |gain: f64| if gain == 0.0 { AIM * size } else { GOOD * gain.abs() };
        let goal = |solution: &Solution, rounding: f64| tolerance(solution.gain).max(rounding);
        self.refine(&mut solution, source, &vec![1.0; source.len()], goal)?;
        Ok(Real::new(solution.gain, largest(solution.defects)))
    }

    /// A solution whose residuals are small beside the values, down to the least value that is wanted. Each node's unit
    /// is its rate times the size of its value.
    fn graded(&self, source: &[Real], wanted: &[usize]) -> Result<(Solution, Vec<f64>), Failure> {
        let (mut solution, mut units) = (Solution::zero(source.len()), self.rates.totals.clone());
        self.refine(&mut solution, source, &units, |_, rounding| rounding)?;
        let size = |solution: &Solution, node: usize| solution.words[node][0].abs();
        let top = largest((0..source.len()).map(|node| size(&solution, node)));
        let mut level = top;
        while !solution.is_stuck && level.is_finite() {
            let least = wanted.iter().map(|&node| size(&solution, node)).fold(top, f64::min).max(NEGLIGIBLE * top);
            if level <= 64.0 * least {
                break;
            }
            level = least.max(RESOLVED * level);
            let unit = |(node, total): (usize, &f64)| total * size(&solution, node).max(level);
            let (mut finer, finer_units) =
                (solution.clone(), Vec::from_iter(self.rates.totals.iter().enumerate().map(unit)));
            self.refine(&mut finer, source, &finer_units, |_, rounding| rounding)?;
            if finer.is_stuck {
                break;
            }
            (solution, units) = (finer, finer_units);
        }
        Ok((solution, units))
    }

    /// By node, what a path earns until it leaves. The error of a solution is what its residual earns.
    pub fn earned(&self, source: &[Real], wanted: &[usize]) -> Result<Vec<Real>, Failure> {
        let unknown = || vec![Real::UNKNOWN; source.len()];
        let (mut solution, units) = self.graded(source, wanted)?;
        let defect = in_units(&solution.defects, &units);
        if solution.is_stuck || !defect.is_finite() {
            return Ok(unknown());
        }
        // If G†τ <= -(1 - ε) · unit, then every path leaves, and the units earn τ / (1 - ε) at most.
        let stay = self.solve(&units, &units, 0.25)?;
        let shortfall = in_units(&stay.defects, &units);
        if shortfall > 0.5 {
            return Ok(unknown());
        }
        let of_units = |node: usize| stay.value(node).most() / (1.0 - shortfall);
        let with_errors = |solution: &Solution, error: &dyn Fn(usize) -> f64| -> Vec<Real> {
            (0..source.len()).map(|node| solution.value(node) + Real::new(0.0, error(node) + UNDERFLOW)).collect()
        };
        let coarse = with_errors(&solution, &|node| defect * of_units(node));
        let excess = relative_error(&coarse, wanted) / AIM;
        if excess <= 1.0 {
            return Ok(coarse);
        }
        // Nodes differ in their rounding. So each residual is taken down to its own, and a third solution follows the
        // defects. Only its own defect is charged to all alike.
        let tolerance = defect / excess.min(1e12) / 8.0;
        self.refine(&mut solution, source, &units, |_, _| tolerance)?;
        let of_defects = self.solve(&solution.defects, &units, tolerance)?;
        let second = in_units(&of_defects.defects, &units);
        let fine = with_errors(&solution, &|node| of_defects.value(node).most() + second * of_units(node));
        Ok(coarse.into_iter().zip(fine).map(|(coarse, fine)| better(coarse, fine)).collect())
    }
}
