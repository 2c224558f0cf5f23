//! The long-run average of an observable that is the same from every start, certified by a residual.
//!
//! Let E be the long-run average of exp(tG), so that GE = 0, and let G keep the trace. For any number g and any h,
//! write o = g·trace + Gᵀh + r. Then o·Ex = g·trace(x) + r·Ex, and Ex is at most K times as long as x. This needs
//! neither a unique steady state nor a condition number.

use qctmc_spec::Failure;

use crate::proof::ball::{Ball, Mag};
use crate::proof::sparse::{Sparse, largest};
use crate::steering::refine::{Approximate, SOLVERS};
use crate::steering::setting::Setting;

/// The form o·E, if a small residual is found. `trace` marks the diagonal coordinates, of which there must be one.
pub(super) fn uniform_average(
    setting: &Setting<'_>,
    transposed: &Sparse<'_>,
    rates: &[Ball],
    trace: &[bool],
) -> Result<Option<Vec<Ball>>, Failure> {
    for solver in SOLVERS {
        let approximate = Approximate::modulo_trace(transposed, trace, solver, setting)?;
        let reduce = |vector: &mut [Ball]| drop(take_trace(vector, trace));
        let potential = approximate.refined(transposed, rates, setting.effort.bits, reduce)?;
        let form = certify(transposed, rates, trace, &potential, setting.accuracy().growth);
        if setting.is_resolved(form[0].radius(), largest(rates)) {
            return Ok(Some(form));
        }
    }
    Ok(None)
}

/// Encloses o·E, for any h.
pub(super) fn certify(transposed: &Sparse<'_>, rates: &[Ball], trace: &[bool], h: &[Ball], growth: Mag) -> Vec<Ball> {
    let mut residual = transposed.residual(rates, h);
    let gain = take_trace(&mut residual, trace);
    let error = growth * largest(&residual);
    let weight = |&is_diagonal: &bool| if is_diagonal { gain.clone() } else { Ball::zero(gain.precision()) };
    trace.iter().map(|is_diagonal| weight(is_diagonal).widened(error)).collect()
}

/// Subtracts the multiple of the trace that about cancels the first diagonal coordinate, and returns its factor.
fn take_trace(form: &mut [Ball], trace: &[bool]) -> Ball {
    let first = trace.iter().position(|&is_diagonal| is_diagonal).expect("there is a diagonal coordinate");
    let factor = Ball::new(form[first].midpoint().clone(), Mag::ZERO);
    form.iter_mut().zip(trace).filter(|&(_, &is_diagonal)| is_diagonal).for_each(|(weight, _)| *weight -= &factor);
    factor
}
