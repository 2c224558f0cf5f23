//! Solves in f64, refined against residuals in pairs of f64. That gives about 100 bits without MPFR's cost.

use qctmc_spec::Failure;
use rug::Float;

use super::Proposal;
use super::race::Race;
use super::scalar::Scalar;
use crate::proof::ball::Pair;
use crate::steering::meter::Meter;

/// The bits that one solve is asked for at most.
pub(super) const ROUND_BITS: f64 = 40.0;
/// It is asked for so many more than are missing, as it measures the residual in its own way.
const SPARE_BITS: f64 = 3.0;
/// A round that gains fewer bits than this has stalled.
const LEAST_GAIN: f64 = 3.0;
/// A residual is lost in rounding if it is this far below the terms that it is the sum of: in pairs, and in f64.
const PAIR_BITS: i32 = 100;
const SINGLE_BITS: i32 = 49;

pub(super) struct Coarse {
    /// The matrix is divided by 2 to the power `exponent`, and its values are rounded.
    pub race: Race<f64>,
    pub exponent: i32,
    /// The same values, with twice the bits.
    pub values: Vec<Pair>,
}

impl Coarse {
    /// `None` if not even a few bits are gained.
    pub fn solve(
        &mut self,
        right: &[&Float],
        bits: u32,
        precision: u32,
        meter: &mut Meter<'_>,
    ) -> Result<Option<Proposal>, Failure> {
        let exponent = right.iter().filter_map(|value| value.get_exp()).max().unwrap_or(0);
        let right: Vec<Pair> = right.iter().map(|value| Pair::near(value, -exponent)).collect();
        let tolerance = self.size(right.iter().map(|entry| entry.high)) * (-f64::from(bits)).exp2();
        let (mut solution, mut has_gained) = (vec![Pair::ZERO; right.len()], false);
        let (mut residual, mut floor) = self.residual(&right, &solution);
        let mut left = self.size(residual.iter().copied());
        while left > tolerance.max(floor) {
            let missing = (left / tolerance).log2().min(PAIR_BITS.into()) + SPARE_BITS;
            let asked = missing / (missing / ROUND_BITS).ceil();
            let mut scaled = residual.clone();
            scaled.iter_mut().for_each(|entry| entry.shift(-left.exponent()));
            let Some(mut correction) = self.race.solve(scaled, asked, meter)? else { break };
            correction.iter_mut().for_each(|entry| entry.shift(left.exponent()));
            let mut next: Vec<Pair> = solution.iter().zip(&correction).map(|(sum, &term)| sum.plus(term)).collect();
            self.take_trace(&mut next);
            let (next_residual, next_floor) = self.residual(&right, &next);
            let next_left = self.size(next_residual.iter().copied());
            if next_left <= tolerance.max(left * (-LEAST_GAIN).exp2()) {
                (solution, residual, floor, left, has_gained) = (next, next_residual, next_floor, next_left, true);
            } else if next_left <= next_floor.max(self.rounding(&correction)) || !self.race.escalate() {
                break;
            }
        }
        let shift = i64::from(exponent) - i64::from(self.exponent);
        let to_float = |entry: &Pair| {
            let mut value = Float::with_val(precision, entry.high) + entry.low;
            value.shift(shift);
            value
        };
        let has_converged = left <= tolerance && floor <= tolerance;
        Ok((has_gained || left <= tolerance)
            .then(|| Proposal { solution: solution.iter().map(to_float).collect(), has_converged }))
    }

    /// The residual, and the size below which it is only rounding.
    fn residual(&self, right: &[Pair], solution: &[Pair]) -> (Vec<f64>, f64) {
        let (mut residual, mut terms) = (right.to_vec(), vec![0.0; right.len()]);
        if solution.iter().any(|entry| entry.high != 0.0) {
            for ((sum, terms), entries) in residual.iter_mut().zip(&mut terms).zip(self.race.matrix.entries.iter()) {
                for &(column, index) in entries {
                    let (value, entry) = (self.values[index as usize], solution[column as usize]);
                    sum.add_product(value.negated(), entry);
                    *terms += (value.high * entry.high).abs();
                }
                *sum = sum.plus(0.0);
            }
        }
        self.take_trace(&mut residual);
        (residual.iter().map(|entry| entry.high).collect(), self.size(terms.into_iter()) * 2f64.powi(-PAIR_BITS))
    }

    /// About the residual that rounding a correction to f64 leaves. No other way of solving would leave less.
    fn rounding(&self, correction: &[f64]) -> f64 {
        let matrix = &self.race.matrix;
        let terms = |row: usize| matrix.row(row).map(|(column, value)| (value * correction[column]).abs()).sum();
        self.size((0..matrix.size()).map(terms)) * 2f64.powi(-SINGLE_BITS)
    }

    /// For a singular matrix: subtracts the multiple of the trace that cancels its first entry.
    fn take_trace(&self, vector: &mut [Pair]) {
        let Some(trace) = &self.race.trace else { return };
        let mut marked = vector.iter_mut().zip(trace).filter(|&(_, &is_marked)| is_marked).map(|(entry, _)| entry);
        let Some(first) = marked.next().map(|first| std::mem::replace(first, Pair::ZERO)) else { return };
        marked.for_each(|entry| *entry = entry.plus(-first.high).plus(-first.low));
    }

    /// The norm in which the residual will be judged. It is NaN if an entry is.
    fn size(&self, vector: impl Iterator<Item = f64>) -> f64 {
        let sizes = vector.map(f64::abs);
        if self.race.trace.is_some() { sizes.max_by(f64::total_cmp).unwrap_or(0.0) } else { sizes.sum() }
    }
}
