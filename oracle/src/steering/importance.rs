//! Proposes the weights of a [tilt](crate::proof::tilt): about the chance, from each state, of what a form counts.

use qctmc_spec::{Budget, Failure};
use rug::Rational;

use super::linear::Analysis;
use super::meter::Meter;
use crate::proof::ball::{Ball, Mag};
use crate::proof::sparse::Sparse;
use crate::proof::tilt::Tilt;

/// The weights are of no use if the tilt's factor has more bits than this.
const MOST_BITS: i64 = 12;

/// With w = α(α - Gᵀ)⁻¹o for α = 1/time, which is the form at a random time of that mean. `None` if f64 does not
/// resolve it, or if that is estimated to take more than `patience` seconds.
pub(crate) fn tilt(
    generator: &Sparse<'_>,
    form: &[Ball],
    time: &Rational,
    (precision, patience): (u32, f64),
    budget: &Budget,
) -> Result<Option<Tilt>, Failure> {
    let diagonal = Ball::enclosing(&-time.clone().recip(), 53);
    let mut shifted = generator.plus_diagonal(&diagonal);
    shifted.transpose();
    let analysis = Analysis::new(&shifted);
    if analysis.cost().seconds > patience || analysis.cost().admit(budget).is_err() {
        return Ok(None);
    }
    let Some(factors) = analysis.factor(&shifted, &mut Meter::admit(analysis.cost(), budget)?)? else {
        return Ok(None);
    };
    // The weights of rare states need the lower half of the range of f64, and have the upper half too.
    let scale = diagonal.midpoint().to_f64() * 1e250;
    let mut weights: Vec<f64> = form.iter().map(|weight| scale * weight.midpoint().to_f64()).collect();
    factors.solve(&mut weights);
    let is_of_use = |tilt: &Tilt| tilt.factor(time, 53).magnitude() < Mag::power_of_two(MOST_BITS);
    Ok(Tilt::new(generator, &weights, precision).filter(is_of_use))
}
