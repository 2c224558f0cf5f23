//! The equations of a classical chain, preconditioned by incomplete factors that differ from its rates in the
//! diagonal only.
//!
//! Write -G† = Q - L - U, with the total rates Q and the rates to earlier and later nodes. The factors are D - L and
//! D - U. By Eisenstat's trick, both together with the matrix cost one pass over the rates.

use super::rates::{Rates, Step};

/// A smaller pivot, as a share of its node's rates, would drown the sweeps in rounding.
const LEAST_PIVOT: f64 = 1e-10;

pub struct Sweeps<'r> {
    rates: &'r Rates,
    /// 1 / D.
    inverse_pivots: Vec<f64>,
    /// The most nodes that a value passes in one sweep. An iteration may need that many steps to get anywhere.
    pub depth: usize,
}

impl<'r> Sweeps<'r> {
    pub fn new(rates: &'r Rates, is_closed: bool) -> Self {
        let count = rates.len();
        let mut inverse_pivots: Vec<f64> = Vec::with_capacity(count);
        // By node, the two parts of its pivot: the rates to later nodes, and all that does not come straight back.
        let mut parts: Vec<(f64, f64)> = Vec::with_capacity(count);
        let (mut depths_up, mut depths_down) = (vec![0u32; count], vec![0u32; count]);
        for node in 0..count {
            let (mut onward, mut lost) = (0.0, rates.leaks[node]);
            for step in &rates.later[node] {
                onward += step.rate;
                depths_up[step.to as usize] = depths_up[step.to as usize].max(depths_up[node] + 1);
            }
            for step in &rates.earlier[node] {
                let to = step.to as usize;
                let elsewhere = (parts[to].0 - rates.between(to, node)) + parts[to].1;
                lost += step.rate * (elsewhere * inverse_pivots[to]);
                depths_down[node] = depths_down[node].max(depths_down[to] + 1);
            }
            // Exact factors of a closed class would end in a pivot of zero.
            let least = if is_closed && node + 1 == count { 1.0 } else { LEAST_PIVOT };
            lost = lost.max(least * rates.totals[node] - onward);
            parts.push((onward, lost));
            inverse_pivots.push(1.0 / (onward + lost));
        }
        let depth = depths_up.into_iter().chain(depths_down).max().unwrap_or(0) as usize;
        Sweeps { rates, inverse_pivots, depth }
    }

    /// The estimated time of [`Sweeps::apply`].
    pub fn seconds(&self) -> f64 {
        1e-9 * self.rates.step_count() as f64 + 1e-8 * self.rates.len() as f64
    }

    /// The right side for a source b, which is (D - L)⁻¹ b.
    pub fn right_side(&self, source: &[f64]) -> Vec<f64> {
        let mut side = vec![0.0; source.len()];
        for (node, steps) in self.rates.earlier.iter().enumerate() {
            side[node] = self.inverse_pivots[node] * (source[node] + inflow(steps, &side));
        }
        side
    }

    /// Writes the values that these unknowns y stand for, which are (D - U)⁻¹ D y.
    pub fn values(&self, unknowns: &[f64], values: &mut [f64]) {
        for (node, steps) in self.rates.later.iter().enumerate().rev() {
            values[node] = unknowns[node] + self.inverse_pivots[node] * inflow(steps, values);
        }
    }

    /// Writes (D - L)⁻¹ (Q - L - U) x for the values x of the unknowns y. That is x + (D - L)⁻¹ (D y + (Q - 2D) x).
    pub fn apply(&self, unknowns: &[f64], out: &mut [f64], scratch: &mut [f64]) {
        self.values(unknowns, out);
        for (node, steps) in self.rates.earlier.iter().enumerate() {
            let (value, inverse) = (out[node], self.inverse_pivots[node]);
            let own = unknowns[node] + (self.rates.totals[node] * inverse - 2.0) * value;
            scratch[node] = own + inverse * inflow(steps, scratch);
            out[node] = value + scratch[node];
        }
    }
}

#[inline(always)]
fn inflow(steps: &[Step], values: &[f64]) -> f64 {
    steps.iter().map(|step| step.rate * values[step.to as usize]).sum()
}
