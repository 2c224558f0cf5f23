//! The residual of a time integral, with an error bound for each entry.
//!
//! A kernel's bound is the size of a node's fastest terms times that of its whole block. The high levels of an
//! oscillator are fast and nearly empty, so there this one is smaller by orders of magnitude. It is also much slower.

use qctmc_spec::{Budget, Failure};

use crate::checker::coordinates::trace_norm;
use crate::checker::evaluate::{Ball, Real, Scalar};
use crate::checker::generator::{Generator, Slot};
use crate::checker::observable::enclosed_coordinates;
use crate::checker::reduction::Stage;
use crate::checker::sparse::{Entry, Sparse};

/// The limit that start + G x is taken for, and its error. `damping` is added to the drifts of the first nodes.
/// `None` if this would pass the budget.
pub fn limit(
    generator: &Generator,
    stage: &Stage,
    damping: &[Sparse<Ball>],
    start: &[f64],
    integral: &[f64],
    budget: &Budget,
) -> Result<Option<(Vec<f64>, f64)>, Failure> {
    let (chain, d, tally) = (generator.chain, generator.dimension(), start.len() - 1);
    if budget.admit(16.0 * start.len() as f64 + 400.0 * generator.block_len() as f64, 0.0).is_err() {
        return budget.check_deadline().map(|()| None);
    }
    let mut sums: Vec<Real> = start.iter().copied().map(Real::exact).collect();
    let mut add = |slot: Slot, matrix: &Sparse<Ball>| match slot {
        Slot::Block(block) => {
            let sums = &mut sums[generator.range(block)];
            enclosed_coordinates(matrix).for_each(|(at, value)| sums[at] = sums[at] + value);
        }
        Slot::Tally => sums[tally] = sums[tally] + (0..d).map(|i| matrix.get(i, i).re).sum(),
        Slot::Unused => {}
    };
    for (index, node) in generator.moving.iter().enumerate() {
        let block = matrix_of(&integral[generator.range(index)], d);
        // K X, where K is the drift.
        let mut drifted = damping.get(index).map_or_else(|| Sparse::zero(d), |damping| damping.times(&block));
        if let Some(hamiltonian) = chain.hamiltonians[stage.nodes[node.index].state] {
            let product = chain.operators[hamiltonian].balls.times(&block);
            drifted = drifted.plus(&product.map(|entry| entry.times(&Ball::imaginary_unit().negated())));
        }
        for (jump, slot) in generator.jumps(stage, index, node.index) {
            budget.check_deadline()?;
            let operator = &chain.operators[jump.operator].balls;
            let applied = operator.times(&block).map(|entry| entry.scaled(jump.rate));
            add(slot, &operator.times(&applied.adjoint()));
            drifted = drifted.plus(&operator.adjoint().times(&applied).map(|entry| entry.scaled(Real::exact(-0.5))));
        }
        add(Slot::Block(index), &drifted.plus(&drifted.adjoint()));
    }
    // All that is left in the moving blocks is error.
    let (moving, frozen) = sums[..tally].split_at(generator.moving_len());
    let errors: Vec<f64> = moving.iter().map(|sum| sum.most()).chain(frozen.iter().map(|sum| sum.radius)).collect();
    let mut limit: Vec<f64> = sums.iter().map(|sum| sum.mid).collect();
    limit[..generator.moving_len()].fill(0.0);
    Ok(Some((limit, trace_norm(&errors, d) + sums[tally].radius)))
}

/// The Hermitian matrix that has these coordinates.
fn matrix_of(block: &[f64], d: usize) -> Sparse<Ball> {
    let half = |i: usize, j: usize| Real::exact(block[i * d + j]) * Real::exact(0.5);
    let entry = |i: usize, j: usize| (i, j, Ball { re: half(i, j) + half(j, i), im: half(i, j) - half(j, i) });
    Sparse::new(d, d, (0..d * d).map(|at| entry(at / d, at % d)).collect())
}
