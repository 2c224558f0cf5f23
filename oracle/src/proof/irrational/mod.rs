//! Operators with irrational times. Fractions stand in for those, and the result is widened by what that can change.
//!
//! A plan depends on its times only through their order and the lengths of its stages. The stand-ins keep the order,
//! so they change only those lengths. `drift` bounds the effect of that.

mod drift;
#[cfg(test)]
mod tests;

use qctmc_spec::build::{Expression, ModelPlan};
use qctmc_spec::property::Measure;
use qctmc_spec::{Failure, Number};
use rug::Rational;

use crate::Options;
use crate::proof::ball::{Ball, Mag};
use crate::proof::exact::Exact;
use crate::proof::literal;
use crate::proof::model::Values;
pub(crate) use drift::{of_reward, of_state};

/// An operator with fractions in the place of its irrational times.
pub(crate) struct StandIn {
    pub measure: Measure,
    /// At least the sum, over all stages, of the change in their lengths.
    pub shift: Mag,
}

/// What is known of one time.
struct Time {
    written: Number,
    fraction: Rational,
    /// At least the distance between the time and that fraction.
    error: Rational,
}

impl StandIn {
    /// With fractions of about `precision` significant bits.
    pub fn new(measure: &Measure, precision: u32, options: &Options) -> Result<StandIn, Failure> {
        let mut measure = measure.clone();
        let (mut times, mut errors): (Vec<Time>, _) = (Vec::new(), Mag::ZERO);
        for written in measure.times_mut() {
            if times.iter().all(|time| time.written != *written) {
                times.push(Time::new(written, precision, options)?);
            }
            let time = times.iter().find(|time| time.written == *written).expect("it has just been added");
            errors += Mag::from_rational(&time.error);
            *written = time.fraction.to_string().parse().map_err(Failure::Limit)?;
        }
        check_order(&times)?;
        // A time ends one stage and begins another.
        Ok(StandIn { measure, shift: errors.shifted(1) })
    }
}

impl Time {
    fn new(written: &Number, precision: u32, options: &Options) -> Result<Time, Failure> {
        if written.is_rational() {
            return Ok(Time { written: written.clone(), fraction: literal::number(written), error: Rational::new() });
        }
        let ball = enclose(written, precision, options)?;
        match (ball.midpoint().to_rational(), ball.radius().to_float().to_rational()) {
            (Some(fraction), Some(error)) if error < fraction => Ok(Time { written: written.clone(), fraction, error }),
            _ => Err(Failure::GaveUp(format!("the time `{written}` is not proven positive"))),
        }
    }
}

/// The oracle's own value of a time, as the one entry of a model. It owes nothing to the reader's approximation.
fn enclose(time: &Number, precision: u32, options: &Options) -> Result<Ball, Failure> {
    let mut plan = ModelPlan::new(1, ["only"]);
    plan.initial.push((0, Expression::from(time)));
    let model = plan.build("a time").map_err(Failure::Invalid)?;
    let exact = Exact::new(&model, options.exact_effort, &options.budget);
    let value = Values::new(&model, &exact, precision, &options.budget)?.scalar(model.initial[0].matrix.id);
    if !value.im.is_zero() {
        return Err(Failure::GaveUp(format!("the time `{time}` is not proven real")));
    }
    Ok(value.re)
}

/// Fails unless the fractions are proven to be in the order of the times.
fn check_order(times: &[Time]) -> Result<(), Failure> {
    for (index, first) in times.iter().enumerate() {
        for second in &times[..index] {
            let distance = Rational::from(&first.fraction - &second.fraction).abs();
            let doubt = Rational::from(&first.error + &second.error);
            if !doubt.is_zero() && distance <= doubt {
                let (first, second) = (&first.written, &second.written);
                return Err(Failure::GaveUp(format!("the order of the times `{first}` and `{second}` is not proven")));
            }
        }
    }
    Ok(())
}
