//! An evolution in steps, each by the series that is then the cheapest, until the rest of it is known in closed form.
//!
//! Every step is a curve that starts at the vector, with a bound on the integral of its defect. The exact evolution
//! carries the defect along, so that bound is a local error, and it holds at every time within the step.

mod faber;
mod kernel;
mod laguerre;
mod rest;
mod term;
#[cfg(test)]
mod tests;
mod walk;

use qctmc_spec::Failure;
use rug::Rational;

use super::fixed::Vector;
use crate::proof::ball::{Ball, Mag};
use crate::proof::sparse::{Rows, Sparse};
use crate::steering::meter::Meter;
use crate::steering::pace::{Move, Pace};
use crate::steering::profile::Itinerary;
pub(crate) use faber::Ellipse;
use kernel::Kernel;
pub(crate) use laguerre::{HEADROOM_BITS, Resolvent};
use rest::{Rest, Sinks};
use term::{Probe, Term};

/// A form, to be read at these times from the start of a step. They ascend, and lie within it.
#[derive(Clone, Copy)]
struct Samples<'a> {
    probe: &'a Probe,
    times: &'a [Rational],
}

struct Step {
    end: Vector,
    /// The local error, at the end or at any earlier time.
    error: Mag,
    /// The readings of the curve at the times of the samples.
    values: Vec<Ball>,
}

/// A form, and the times at which it is wanted. They ascend, and are above 0.
#[derive(Clone, Copy)]
pub(crate) struct Watch<'a> {
    pub form: &'a [Ball],
    pub times: &'a [Rational],
}

/// A form applied to a computed vector, and the sum of that vector's local errors.
pub(crate) struct Reading {
    pub value: Ball,
    pub error: Mag,
}

pub(super) struct Arrival {
    /// The vector at the end. It is left out if there is a watch.
    pub vector: Vec<Ball>,
    /// The sum of the local errors.
    pub error: Mag,
    pub readings: Vec<Reading>,
    /// Whether the allowed work ran out, so that the error may be large.
    pub is_cut_short: bool,
}

pub(super) struct March<'a> {
    generator: &'a Sparse<'a>,
    rows: Rows<'a>,
    pub itinerary: Itinerary,
}

impl<'a> March<'a> {
    pub fn new(generator: &'a Sparse<'a>, time: &Rational, bits: f64, route: crate::Route) -> March<'a> {
        let rows = generator.by_rows();
        March { itinerary: Itinerary::new(generator, &rows, Mag::from_rational(time), bits, route), generator, rows }
    }

    /// Follows the evolution for at most about `allowed` seconds of estimated work.
    pub fn run(
        &self,
        (start, total): (&[Ball], &Rational),
        watch: Option<Watch<'_>>,
        (precision, allowed): (u32, f64),
        meter: &mut Meter<'_>,
    ) -> Result<Arrival, Failure> {
        let tools = |length: usize| {
            (
                Kernel::new(&self.rows, &self.itinerary.profile, length),
                watch.map(|watch| Probe::new(watch.form, length)),
            )
        };
        let (sinks, (mut kernel, mut probe)) = (Sinks::new(&self.rows), tools(self.itinerary.length));
        let (vector, conversion) = Vector::from_balls(start, self.itinerary.length);
        let (mut term, rescaling) = Term::new(vector);
        let mut pace = Pace::new(self.generator, &self.itinerary, term.norm, allowed, meter);
        let (mut elapsed, mut error, mut readings) = (Rational::new(), conversion + rescaling, Vec::new());
        while elapsed < *total {
            let remaining = Rational::from(total - &elapsed);
            let due = |time: &Rational| -> Vec<Rational> {
                let pending = watch.iter().flat_map(|watch| &watch.times[readings.len()..]);
                pending.map(|wanted| Rational::from(wanted - &elapsed)).take_while(|offset| offset <= time).collect()
            };
            let rest = Rest::new(&kernel, &sinks, &term, &remaining, meter)?;
            if meter.watches_sinks {
                pace.observe_sinks(&elapsed, &remaining, rest.collected());
            }
            let (time, step) = match pace.next(&elapsed, &remaining, rest.error, rest.noise, meter)? {
                Move::Finish { is_cut_short } => {
                    let (error, times) = (error + rest.error, due(&remaining));
                    let values = samples(&probe, &times).map(|samples| rest.values(samples, precision));
                    readings.extend(values.into_iter().flatten().map(|value| Reading { value, error }));
                    let vector = if watch.is_none() { rest.at(&remaining, precision) } else { Vec::new() };
                    return Ok(Arrival { vector, error, readings, is_cut_short });
                }
                Move::Lengthen(length) => {
                    (kernel, probe) = tools(length);
                    term = Term::as_it_is(term.vector.lengthened(length));
                    continue;
                }
                Move::Faber(time, ellipse) => {
                    let result = ellipse.step(&kernel, &term, &time, samples(&probe, &due(&time)), meter)?;
                    pace.after_faber(result.as_ref().map(|(_, used_bits)| *used_bits), meter)?;
                    (time, result.ok().map(|(step, _)| step))
                }
                Move::Laguerre(time, request) => {
                    let times = due(&time);
                    let take = |resolvent: Resolvent<'_>, meter: &mut Meter<'_>| {
                        resolvent.step(&kernel, &term, &time, samples(&probe, &times), meter)
                    };
                    let step = pace.with_resolvent(request, take, meter)?;
                    (time, step)
                }
            };
            let Some(step) = step else { continue };
            let (next, rescaling) = Term::new(step.end);
            error += step.error + rescaling;
            readings.extend(step.values.into_iter().map(|value| Reading { value, error }));
            (term, elapsed) = (next, elapsed + time);
        }
        let vector = if watch.is_none() { term.vector.to_balls(precision) } else { Vec::new() };
        Ok(Arrival { vector, error, readings, is_cut_short: false })
    }
}

fn samples<'a>(probe: &'a Option<Probe>, times: &'a [Rational]) -> Option<Samples<'a>> {
    probe.as_ref().filter(|_| !times.is_empty()).map(|probe| Samples { probe, times })
}
