//! Proposes the weights of a [tilt](crate::proof::tilt): about the chance, from each state, of what a form counts.

use qctmc_spec::{Budget, Failure};
use rug::Rational;

use super::linear::Analysis;
use super::meter::{Cost, Meter};
use crate::proof::ball::Ball;
use crate::proof::sparse::{Sparse, largest, norm};
use crate::proof::tilt::Tilt;

/// A tilt must lower the error by so many bits to be of use.
const LEAST_GAIN: i64 = 12;

/// The seconds that weights may take ahead of a run with this estimate, if it is long enough for them to be tried.
pub(crate) fn advance_seconds(seconds: f64, entries: usize) -> Option<f64> {
    // The analysis alone takes a thirtieth of this.
    (seconds > 0.05 + 1e-5 * entries as f64).then_some(seconds / 20.0)
}

/// With w = α(α - Gᵀ)⁻¹o for α = 1/time, which is the form at a random time of that mean. `None` if f64 does not
/// resolve it, if that is estimated to take more than `patience` seconds, or if the outcome is not rare.
pub(crate) fn tilt(
    generator: &Sparse<'_>,
    (start, form): (&[Ball], &[Ball]),
    time: &Rational,
    (precision, patience): (u32, f64),
    budget: &Budget,
) -> Result<Option<Tilt>, Failure> {
    let diagonal = Ball::enclosing(&-time.clone().recip(), 53);
    let mut shifted = generator.plus_diagonal(&diagonal);
    shifted.transpose();
    let analysis = Analysis::new(&shifted);
    let entries = generator.entries.len() as f64;
    let cost = analysis.cost().then(Cost::of_balls(entries, 4.0 * entries, precision));
    if cost.seconds > patience || cost.admit(budget).is_err() {
        return Ok(None);
    }
    // This is a small part of a run, and its reports would pass for those of the whole.
    let mut silent = budget.clone();
    (silent.progress, silent.forecast) = (None, None);
    let Some(factors) = analysis.factor(&shifted, &mut Meter::admit(analysis.cost(), &silent)?)? else {
        return Ok(None);
    };
    // The weights of rare states need the lower half of the range of f64, and have the upper half too.
    let scale = diagonal.midpoint().to_f64() * 1e250;
    let mut weights: Vec<f64> = form.iter().map(|weight| scale * weight.midpoint().to_f64()).collect();
    factors.solve(&mut weights);
    let scale_of = |start: &[Ball], form: &[Ball]| norm(start) * largest(form);
    let is_of_use = |tilt: &Tilt| {
        let scale = scale_of(&tilt.vector(start), &tilt.form(form)) * tilt.factor(time, 53).magnitude();
        scale < scale_of(start, form).shifted(-LEAST_GAIN)
    };
    Ok(Tilt::new(generator, &weights, precision).filter(is_of_use))
}
