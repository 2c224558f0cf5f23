//! What an unbounded stage leaves in its frozen nodes: a numerical solve, certified by its residual.
//!
//! The limit Λ is linear, and Λ(Gy) = 0 for every y, because the flow into frozen nodes dies out. So Λx = Λ(x + Gy).
//! With y chosen to cancel x on the moving nodes, the frozen part of x + Gy is the answer, and the moving part is one
//! more local error. Nothing needs to be known about y, or about the condition of G.

#[cfg(test)]
mod tests;

use qctmc_spec::{Budget, Failure};
use rug::Float;

use crate::proof::ball::{Ball, Mag};
use crate::proof::exponential::Accuracy;
use crate::proof::sparse::{Selection, norm};
use crate::proof::system::{StageSystem, is_diagonal};
use crate::steering::linear::Proposer;
use crate::steering::meter::{Cost, Meter};
use crate::steering::refine::{PAIR_BITS, missing_bits};

/// A round of refinement that gains fewer bits than this has stalled.
const LEAST_GAIN: i64 = 4;

/// The numbers in which solutions are proposed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Solver {
    /// f64, which fails if paths take some 1e15 steps, or if a part of the state never leaves.
    Coarse,
    /// MPFR at the working precision.
    Fine,
}

pub(crate) struct Limit<'a> {
    stage: &'a StageSystem<'a>,
    dimension: usize,
    moving: Selection,
    /// For the generator among the moving coordinates.
    proposer: Proposer,
    solver: Solver,
    accuracy: Accuracy,
    pub cost: Cost,
}

/// A vector y on the moving coordinates, and x + Gy on all coordinates.
struct Cancellation {
    solution: Vec<Ball>,
    sum: Vec<Ball>,
    has_converged: bool,
}

impl<'a> Limit<'a> {
    pub fn new(
        stage: &'a StageSystem<'a>,
        dimension: usize,
        solver: Solver,
        accuracy: Accuracy,
        budget: &Budget,
    ) -> Result<Self, Failure> {
        Limit::among(stage, Selection::new(stage.moving(dimension)), dimension, solver, accuracy, budget)
    }

    /// With these coordinates as the moving ones. No entry may lead to them from the others.
    pub fn among(
        stage: &'a StageSystem<'a>,
        moving: Selection,
        dimension: usize,
        solver: Solver,
        accuracy: Accuracy,
        budget: &Budget,
    ) -> Result<Self, Failure> {
        budget.check_deadline()?;
        let Accuracy { bits, precision, .. } = accuracy;
        let proposer = Proposer::new(&stage.generator.restricted(&moving), solver, precision);
        let rounds = if solver == Solver::Fine { 2.0 } else { f64::from(bits.div_ceil(PAIR_BITS)) };
        let residual = stage.generator.product_cost(precision);
        let solves = Cost { seconds: proposer.solve_seconds(bits) + rounds * residual.seconds, ..residual };
        Ok(Limit { stage, dimension, moving, cost: proposer.cost() + solves, proposer, solver, accuracy })
    }

    /// Maps the vector to its limit and returns the local error; `None` if the coarse solver is not enough.
    pub fn apply(&self, vector: &mut Vec<Ball>, meter: &mut Meter<'_>) -> Result<Option<Mag>, Failure> {
        let Cancellation { sum, has_converged, .. } = self.cancel(std::mem::take(vector), self.accuracy.bits, meter)?;
        let error = self.moving_norm(&sum);
        *vector = sum;
        self.moving.members.iter().for_each(|&index| vector[index] = Ball::zero(self.accuracy.precision));
        Ok((has_converged || self.solver == Solver::Fine).then_some(error))
    }

    /// The same for a transposed stage: extends a linear form on the frozen coordinates to the moving ones.
    pub fn apply_transposed(&self, form: &mut [Ball], meter: &mut Meter<'_>) -> Result<Option<Mag>, Failure> {
        let Some(time) = self.certify_time(meter)? else {
            return Ok((self.solver == Solver::Fine).then_some(Mag::INFINITY));
        };
        self.extend(form, time, meter)
    }

    /// Extends the form, given at least the expected time.
    ///
    /// The true form f has Gᵀf = 0. One with the residual r differs from it by the integral of r's adjoint evolution,
    /// whose operator norm is at most that of r times the expected time.
    fn extend(&self, form: &mut [Ball], time: Mag, meter: &mut Meter<'_>) -> Result<Option<Mag>, Failure> {
        let mut flow = vec![Ball::zero(self.accuracy.precision); form.len()];
        self.stage.generator.add_product(form, &mut flow);
        let excess = (norm(&flow) * time).log2() - norm(&*form).log2();
        let bits = self.accuracy.bits + excess.clamp(0.0, self.accuracy.precision.into()) as u32;
        let Cancellation { solution, sum, has_converged } = self.cancel(flow, bits, meter)?;
        self.moving.members.iter().zip(&solution).for_each(|(&index, solution)| form[index] += solution);
        let error = form_norm(self.moving.members.len(), time * self.operator_norm(&sum));
        Ok((has_converged || self.solver == Solver::Fine).then_some(error))
    }

    /// For a transposed stage that is all moving: the integral of a form over all time, as a form in the start. `None`
    /// unless the expected time is given or proven to be finite, and the solver is enough.
    ///
    /// If rates + Gᵀy = r, then y is the integral of rates - r, and that of r is bounded as in [`Self::extend`].
    pub fn integrate(
        &self,
        rates: &[Ball],
        time: Option<Mag>,
        meter: &mut Meter<'_>,
    ) -> Result<Option<Vec<Ball>>, Failure> {
        let time = if time.is_some() { time } else { self.certify_time(meter)? };
        let Some(time) = time else { return Ok(None) };
        let Cancellation { solution, sum, has_converged } = self.cancel(rates.to_vec(), self.accuracy.bits, meter)?;
        let residual = self.operator_norm(&sum);
        let integral = solution.into_iter().map(|entry| entry.widened(form_norm(1, residual * time))).collect();
        Ok((has_converged || self.solver == Solver::Fine).then_some(integral))
    }

    /// For a transposed stage: whether every path is proven to leave the moving coordinates.
    pub fn is_transient(&self, meter: &mut Meter<'_>) -> Result<bool, Failure> {
        Ok(self.certify_time(meter)?.is_some())
    }

    /// For a transposed stage, at least the expected time that any state spends in the moving coordinates.
    ///
    /// Let Q project on the moving basis states. If Q + GᵀW is supported on them with a norm of at most 1/2, then
    /// Q/2 <= -GᵀW. Evolving and integrating gives half the time on the left, and at most 2|W| on the right.
    fn certify_time(&self, meter: &mut Meter<'_>) -> Result<Option<Mag>, Failure> {
        let (d, coordinates) = (self.dimension, &self.stage.coordinates);
        let is_supported = |coordinate: usize| {
            let (node, within) = (coordinate / (d * d), coordinate % (d * d));
            [within / d, within % d].iter().all(|i| coordinates.binary_search(&(node * d * d + i * (d + 1))).is_ok())
        };
        if d > 1 && !self.moving.members.iter().all(|&index| is_supported(coordinates[index])) {
            return Ok(None);
        }
        let is_counted = |index: usize| self.moving.position(index).is_some() && is_diagonal(coordinates[index], d);
        let projector: Vec<Ball> = (0..coordinates.len())
            .map(|index| Ball::enclosing(u8::from(is_counted(index)), self.accuracy.precision))
            .collect();
        let bits = coordinates.len().max(1).ilog2() + 4;
        let Cancellation { solution, sum, .. } = self.cancel(projector, bits, meter)?;
        Ok((self.operator_norm(&sum) <= Mag::power_of_two(-1)).then(|| self.largest_block(&solution).shifted(2)))
    }

    /// At least the norm of the operator whose form has these weights on the moving coordinates, and no others.
    fn operator_norm(&self, form: &[Ball]) -> Mag {
        self.largest_block(self.moving.members.iter().map(|&index| &form[index]))
    }

    /// The same, from the weights of the moving coordinates alone. The operator has a block for each node, so its norm
    /// is the largest of theirs. That of a block is at most the sum of its absolute weights.
    fn largest_block<'w>(&self, weights: impl IntoIterator<Item = &'w Ball>) -> Mag {
        let (mut largest, mut sum, mut current) = (Mag::ZERO, Mag::ZERO, None);
        for (&index, weight) in self.moving.members.iter().zip(weights) {
            // The coordinates ascend, so those of a node follow each other.
            let node = self.stage.coordinates[index] / self.dimension.pow(2);
            if current.replace(node) != Some(node) {
                sum = Mag::ZERO;
            }
            sum += weight.magnitude();
            largest = largest.max(sum);
        }
        largest
    }

    fn moving_norm(&self, vector: &[Ball]) -> Mag {
        norm(self.moving.members.iter().map(|&index| &vector[index]))
    }

    /// Iterative refinement, until the moving midpoints of the sum are 2^-bits of what they were, or stop falling.
    fn cancel(&self, mut sum: Vec<Ball>, bits: u32, meter: &mut Meter<'_>) -> Result<Cancellation, Failure> {
        let (generator, precision, members) = (&self.stage.generator, self.accuracy.precision, &self.moving.members);
        let size = |vector: &[Ball]| members.iter().map(|&i| Mag::from_float(vector[i].midpoint())).sum::<Mag>();
        let (mut solution, mut left) = (vec![Ball::zero(precision); members.len()], size(&sum));
        let tolerance = left.shifted(-i64::from(bits) - self.accuracy.growth.exponent_above());
        while left > tolerance {
            let residual: Vec<&Float> = members.iter().map(|&index| sum[index].midpoint()).collect();
            let Some(proposal) = self.proposer.solve(&residual, missing_bits(left, tolerance), meter)? else { break };
            let mut correction = vec![Ball::zero(2); sum.len()];
            for (&index, value) in members.iter().zip(proposal.solution) {
                correction[index] = Ball::new(-value, Mag::ZERO);
            }
            let mut next = sum.clone();
            generator.add_product(&correction, &mut next);
            meter.spend(generator.product_cost(precision).seconds)?;
            let next_left = size(&next);
            if !next.iter().all(Ball::is_finite) || next_left > tolerance.max(left.shifted(-LEAST_GAIN)) {
                break;
            }
            solution.iter_mut().zip(members).for_each(|(entry, &index)| *entry += &correction[index]);
            (left, sum) = (next_left, next);
        }
        Ok(Cancellation { solution, sum, has_converged: left <= tolerance })
    }
}

/// At least the 1-norm of so many coordinates of the form ρ ↦ tr(Eρ). Each is at most twice an entry of E.
fn form_norm(coordinates: usize, operator_norm: Mag) -> Mag {
    Mag::from_f64(coordinates as f64) * operator_norm.shifted(1)
}
