//! Roundings of a few ulps that stand beside larger ones. Those would hide them in an enclosure, so most of these tests
//! hold a bound against the sum of its parts.

use rug::Rational;

use super::super::March;
use super::super::kernel::Kernel;
use super::super::laguerre::{HEADROOM_BITS, Resolvent, swing};
use super::super::rest::{Rest, Sinks};
use super::super::term::Term;
use super::term;
use crate::Route;
use crate::proof::ball::{Ball, Mag};
use crate::proof::exponential::fixed::Vector;
use crate::proof::exponential::testing::{BITS, Generator, assert_holds, exact, float, meter, midpoints};
use crate::proof::sparse::{Entry, Sparse};
use crate::steering::meter::Meter;
use crate::steering::pace::{Move, Pace};
use crate::steering::profile::Profile;

/// The bound has room for all parts, and has too little to hide the lack of any.
#[track_caller]
fn assert_adds_up(bound: Mag, parts: &[Mag]) {
    let sum: f64 = parts.iter().map(|part| part.to_f64()).sum();
    let (least, spare) = (parts.iter().map(|part| part.to_f64()).fold(sum, f64::min), bound.to_f64() - sum);
    assert!(spare.abs() < least / 8.0, "{bound:?} is not the sum of {parts:?}");
}

/// Each coordinate decays at a rate of its own.
fn decays(rates: &[Ball]) -> Sparse<'_> {
    Sparse { size: rates.len(), entries: rates.iter().enumerate().map(|(at, rate)| Entry::new(at, at, rate)).collect() }
}

/// Its norm is far above its largest entry, so that a term must rescale it.
fn spread_vector(size: u32) -> Vec<Ball> {
    (0..size).map(|at| exact(&(float(1.0) / (3 * size + at)))).collect()
}

#[test]
fn a_march_holds_the_rescaling_of_its_start() {
    let (still, start) = (Generator::by_rows(64, &[]), spread_vector(64));
    let march = March::new(&still, &1.into(), 50.0, Route::Faber);
    let arrival = march.run((&start, &Rational::new()), None, (BITS, f64::INFINITY), &mut meter()).unwrap();
    assert_holds(&arrival.vector, arrival.error, &midpoints(&start));
}

#[test]
fn a_march_counts_the_rescaling_after_a_step() {
    let rates: Vec<Ball> = (1..=16).map(|rate| exact(&(float(-0.0625) * rate))).collect();
    let (generator, start, time) = (decays(&rates), spread_vector(16), Rational::from(1));
    let (march, meter) = (March::new(&generator, &time, 80.0, Route::Faber), &mut meter());
    let (vector, conversion) = Vector::from_balls(&start, march.itinerary.length);
    let (first, before) = Term::new(vector);

    let mut pace = Pace::new(&generator, &march.itinerary, first.norm, f64::INFINITY, meter);
    let Move::Faber(_, ellipse) = pace.next(&Rational::new(), &time, Mag::ONE, Mag::ZERO, meter).unwrap() else {
        panic!("so short a time is one step")
    };
    let kernel = Kernel::new(&march.rows, &march.itinerary.profile, march.itinerary.length);
    let (step, _) = ellipse.step(&kernel, &first, &time, None, meter).unwrap().unwrap();
    let (_, after) = Term::new(step.end);
    let arrival = march.run((&start, &time), None, (BITS, f64::INFINITY), meter).unwrap();
    assert_adds_up(arrival.error, &[conversion, before, step.error, after]);
}

#[test]
fn a_residual_counts_its_product_and_both_of_its_additions() {
    // At the rate σ/2 the first term is all of the start, and its residual is exactly 0.
    let (shift, rate) = (-3, [exact(&float(-0.0625))]);
    let (rows, start) = (decays(&rate).by_rows(), term(&[float(0.75)], 2));
    let kernel = Kernel::new(&rows, &Profile::new(&rows, Mag::ONE), 2);
    let solve = |vector: &mut [f64], _: &mut Meter<'_>| {
        vector[0] /= -0.1875;
        Ok(())
    };
    // So long a step enlarges the residual until no other rounding matters.
    let resolvent = Resolvent { shift, solve: &solve, most_terms: 1, tolerance: Mag::ZERO };
    let step = resolvent.step(&kernel, &start, &320.into(), None, &mut meter()).unwrap().unwrap();
    let swing = swing(&Ball::enclosing(40, 100));

    let first = Term::as_it_is(start.vector.rescaled(start.vector.exponent + HEADROOM_BITS).0);
    let (mut product, multiplying) = kernel.times(&first, &mut meter()).unwrap();
    let adding = product.add_scaled(&Ball::one(2), &first.vector);
    assert_adds_up(step.error, &[multiplying, adding, adding].map(|part| swing * part.shifted(-shift)));
}

#[test]
fn the_rest_counts_its_product_its_inflow_and_its_addition() {
    // One state leaks evenly into eight sinks.
    let (loss, gain) = (exact(&float(-1.0)), exact(&float(0.125)));
    let entries = (0..9).map(|row| Entry::new(row, 0, if row == 0 { &loss } else { &gain })).collect();
    let rows = Sparse { size: 9, entries }.by_rows();
    let is_sink: Vec<bool> = (0..9).map(|at| at > 0).collect();
    let start = term(&is_sink.iter().map(|&is_sink| float(if is_sink { 0.0 } else { 1.0 })).collect::<Vec<_>>(), 2);
    let (kernel, sinks) = (Kernel::new(&rows, &Profile::new(&rows, Mag::ONE), 2), Sinks::new(&rows));
    let rest = Rest::new(&kernel, &sinks, &start, &Rational::from((1, 2)), &mut meter()).unwrap();

    let (mut product, multiplying) = kernel.times(&start, &mut meter()).unwrap();
    let (_, rescaling) = Term::new(product.split_off(&is_sink));
    let adding = product.add_scaled(&Ball::one(2), &start.vector);
    assert_adds_up(rest.error, &[multiplying, rescaling, adding].map(|part| part.shifted(-1)));
}
