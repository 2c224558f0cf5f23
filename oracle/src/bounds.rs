//! The range of a probability over all quantum states in one classical state.
//!
//! The probability is tr(Eρ) for a Hermitian effect operator E, which the transposed system gives in one run.

use qctmc_spec::{Failure, Shape};

use crate::ball::{Ball, Mag};
use crate::computation::{Goal, Run};
use crate::eigenvalues::{self, Eigenpair, extremes};
use crate::model::{Matrix, block_of};
use crate::question::Question;
use crate::search::{Search, accuracy, bits_for};
use crate::system::is_diagonal;
use crate::{Bounds, Enclosure, Extreme};

/// For a question with one start.
pub(crate) fn bounds(question: &Question<'_>) -> Result<Bounds, Failure> {
    let wanted = bits_for(question.options.digits);
    // The last step may be the dearest, and is refused before the first is taken.
    eigenvalues::cost(question.oracle.dynamics.model.dimension, wanted).admit(&question.options.budget)?;
    let mut search = Search::new(question.computation(&question.plan, Goal::Effect), wanted)?;
    let span =
        |extreme: &Extreme, run: &Run| Ball::between(extreme.value.lower(), extreme.value.upper(), run.precision);
    let mut bounds = of_run(question, &search.run)?;
    let is_sharp = |extreme: &Extreme, run: &Run| accuracy(&span(extreme, run)) >= f64::from(wanted);
    if !is_sharp(&bounds.greatest, &search.run) {
        let read = |run: &Run| {
            bounds = of_run(question, run)?;
            Ok(span(&bounds.greatest, run))
        };
        search.sharpen(wanted, read, || false)?;
    }
    if !is_sharp(&bounds.least, &search.run) {
        let read = |run: &Run| {
            bounds = of_run(question, run)?;
            Ok(span(&bounds.least, run))
        };
        // The least probability is often exactly 0, so it is not searched for below the first leap in precision.
        search.sharpen(wanted, read, || true)?;
    }
    search.check_model()?;
    if [&bounds.least, &bounds.greatest]
        .iter()
        .any(|&extreme| span(extreme, &search.run).radius() > Mag::power_of_two(-i64::from(wanted / 2)))
    {
        let reason = search.obstacle.unwrap_or_else(|| "more precision does not help".into());
        return Err(Failure::GaveUp(format!("the effect operator is not resolved: {reason}")));
    }
    Ok(bounds)
}

fn of_run(question: &Question<'_>, run: &Run) -> Result<Bounds, Failure> {
    let [least, greatest] = extremes(&effect(question, run)?, run.precision, &question.options.budget)?.map(|pair| {
        let Eigenpair { lower, upper, vector } = pair;
        let value = Enclosure::new(lower, upper);
        Extreme {
            value: if question.is_probability() { value.within_unit_interval() } else { value },
            vector: vector.into_iter().map(rug::Complex::into_real_imag).collect(),
        }
    });
    Ok(Bounds { least, greatest })
}

fn effect(question: &Question<'_>, run: &Run) -> Result<Matrix, Failure> {
    let dimension = question.oracle.dynamics.model.dimension;
    let form = run.blocks(&question.options.budget)?.pop().map_or_else(Vec::new, |(_, form)| form);
    // An entry above the diagonal and its conjugate below each give half of their coordinates' weight in tr(Eρ).
    let halve = |(c, weight): (usize, &Ball)| weight.shifted(if is_diagonal(c, dimension) { 0 } else { -1 });
    let coordinates: Vec<Ball> = form.iter().enumerate().map(halve).collect();
    let entries = if form.is_empty() { Vec::new() } else { block_of(&coordinates, dimension) };
    let effect = Matrix::from_rows(Shape { rows: dimension, columns: dimension }, entries);
    Ok(if question.is_complement { Matrix::identity(dimension, run.precision).minus(&effect) } else { effect })
}
