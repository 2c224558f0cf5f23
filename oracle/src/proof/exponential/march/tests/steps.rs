//! Single steps with shapes, solvers and tolerances that no estimate would choose.

use rug::{Float, Rational};

use super::super::faber::Ellipse;
use super::super::kernel::Kernel;
use super::super::laguerre::Resolvent;
use super::super::rest::{Rest, Sinks};
use super::super::term::{Probe, Term};
use super::super::{Samples, Step};
use super::{term, values};
use crate::proof::ball::{Ball, Mag};
use crate::proof::exponential::testing::{
    BITS, Generator, assert_holds, exact, float, meter, reaching, reference, trials,
};
use crate::proof::sparse::{Rows, Sparse};
use crate::steering::linear::Analysis;
use crate::steering::meter::Meter;
use crate::steering::profile::Profile;

fn kernel<'a>(rows: &'a Rows<'_>) -> Kernel<'a> {
    Kernel::new(rows, &Profile::new(rows, Mag::ONE), 2)
}

/// Takes a step that reads the first coordinate at a third of its time, and holds both against the truth. Returns the
/// bound, if there was a step.
fn assert_steps(
    (truth, growth): (&Sparse<'_>, Mag),
    start: &Term,
    time: &Rational,
    take: impl FnOnce(Samples<'_>) -> Option<(Vec<Ball>, Mag, Vec<Ball>)>,
) -> Option<Mag> {
    let form: Vec<Ball> = reference::unit(truth.size, 0).iter().map(exact).collect();
    let (probe, times) = (Probe::new(&form, 2), [Rational::from(time / 3u32)]);
    let (end, error, readings) = take(Samples { probe: &probe, times: &times })?;
    let evolved = |time| reference::exponential(truth, time, &values(&start.vector));
    assert_holds(&end, error * growth, &evolved(time));
    assert_holds(&readings, error * growth, &evolved(&times[0])[..1]);
    assert!(error.is_finite());
    Some(error)
}

fn parts(Step { end, error, values }: Step) -> (Vec<Ball>, Mag, Vec<Ball>) {
    (end.to_balls(BITS), error, values)
}

fn by_faber(balls: &Sparse<'_>, truth: (&Sparse<'_>, Mag), start: &Term, time: &Rational, ellipse: Ellipse) -> bool {
    let rows = balls.by_rows();
    let take = |samples: Samples<'_>| {
        let step = ellipse.step(&kernel(&rows), start, time, Some(samples), &mut meter()).unwrap();
        step.ok().map(|(step, _)| parts(step))
    };
    assert_steps(truth, start, time, take).is_some()
}

#[test]
fn any_ellipse_holds_the_exponential() {
    let mut taken = 0;
    trials(200, |random| {
        let mut generator = Generator::random(random);
        let known = random.pick(&[10, 40, BITS, BITS]);
        generator.blur(random, known, BITS);
        let time = Rational::from((random.within(1..=30), random.pick(&[3u64, 3, 100, 1 << 40])));
        let start = term(&random.vector(generator.size), 2);
        let ellipse = Ellipse {
            ratio: random.pick(&[0.0, 0.5, 0.875, 1.0]),
            spacing: random.pick(&[2.0, 6.5, 16.0]),
            depth: random.pick(&[12.0, 200.0, 200.0]),
            tolerance: start.norm.shifted(random.pick(&[20, -2, -20, -130])),
            spare_bits: 60.0,
        };
        taken +=
            u32::from(by_faber(&generator.balls(), (&generator.truth(), generator.growth), &start, &time, ellipse));
    });
    assert!(taken > 140, "{taken}");

    // At the centre of the ellipse every other term is zero.
    let (rate, start) = ([exact(&float(-2.0))], term(&[float(1.0)], 2));
    let centre = Generator::by_rows(1, &rate);
    let ellipse = Ellipse { ratio: 1.0, spacing: 8.0, depth: 200.0, tolerance: Mag::ONE, spare_bits: 60.0 };
    assert!(by_faber(&centre, (&centre, Mag::ONE), &start, &1.into(), ellipse));
}

/// What stands in for the solution of (G - σ)y = b.
#[derive(Clone, Copy)]
enum Guess {
    Solution,
    /// One that makes d[k] all of v[k].
    Idle,
    Zero,
}

fn by_laguerre(
    balls: &Sparse<'_>,
    truth: (&Sparse<'_>, Mag),
    (start, time): (&Term, &Rational),
    (shift, guess, tolerance): (i64, Guess, Mag),
) -> Option<Mag> {
    let (rows, diagonal) = (balls.by_rows(), Ball::enclosing(-(shift as f64).exp2(), 53));
    let shifted = balls.plus_diagonal(&diagonal);
    let factors = Analysis::new(&shifted).factor(&shifted, &mut meter()).unwrap().unwrap();
    let solve = |vector: &mut [f64], _: &mut Meter<'_>| {
        match guess {
            Guess::Solution => factors.solve(vector),
            Guess::Idle => vector.iter_mut().for_each(|entry| *entry /= 1.5 * diagonal.midpoint().to_f64()),
            Guess::Zero => vector.fill(0.0),
        }
        Ok(())
    };
    let resolvent = Resolvent { shift, solve: &solve, most_terms: 60, tolerance };
    let take = |samples: Samples<'_>| {
        resolvent.step(&kernel(&rows), start, time, Some(samples), &mut meter()).unwrap().map(parts)
    };
    assert_steps(truth, start, time, take)
}

#[test]
fn any_solver_holds_the_exponential() {
    let mut taken = 0;
    trials(200, |random| {
        let mut generator = Generator::random(random);
        let known = random.pick(&[10, 40, BITS, BITS]);
        generator.blur(random, known, BITS);
        let time = Rational::from((random.within(1..=30), random.pick(&[3u32, 3, 100])));
        let start = term(&random.vector(generator.size), 2);
        let guess = random.pick(&[Guess::Solution, Guess::Solution, Guess::Idle, Guess::Zero]);
        let bits = if matches!(guess, Guess::Solution) { random.pick(&[40, -2, -12]) } else { 40 };
        let choices = (random.pick(&[-3, -1]), guess, start.norm.shifted(bits));
        let truth = (&generator.truth(), generator.growth);
        taken += u32::from(by_laguerre(&generator.balls(), truth, (&start, &time), choices).is_some());
    });
    assert!(taken > 120, "{taken}");
}

/// Each of the two would cover the other, so only their sum shows.
#[test]
fn laguerres_series_counts_the_rounding_of_its_start_and_of_its_sum() {
    let (still, start) = (Generator::by_rows(1, &[]), term(&[float(0.75)], 2));
    let time = Rational::from(1) >> 140u32;
    let error =
        by_laguerre(&still, (&still, Mag::ONE), (&start, &time), (-3, Guess::Idle, Mag::power_of_two(20))).unwrap();
    // The start is rounded by 3 ulps of 2^8 times its own, and the sum twice by 3 ulps of 2^11 times.
    assert!(error >= Mag::from_f64(3.0 + 48.0).shifted(start.vector.exponent + 8 - 116));
}

fn by_resting(balls: &Sparse<'_>, truth: (&Sparse<'_>, Mag), start: &Term, time: &Rational) -> Mag {
    let rows = balls.by_rows();
    let sinks = Sinks::new(&rows);
    let rest = Rest::new(&kernel(&rows), &sinks, start, time, &mut meter()).unwrap();
    let take = |samples: Samples<'_>| Some((rest.at(time, 200), rest.error, rest.values(samples, 200)));
    assert_steps(truth, start, time, take).unwrap()
}

#[test]
fn the_rest_holds_the_exponential_of_any_vector() {
    trials(200, |random| {
        let mut generator = Generator::random(random);
        let known = random.pick(&[4, BITS, BITS]);
        generator.blur(random, known, BITS);
        let time = Rational::from((random.within(1..=30), random.pick(&[3u32, 100])));
        let (start, decay) = (term(&random.vector(generator.size), 2), exact(&-random.fraction()));
        let (mut balls, mut truth) = (generator.balls(), generator.truth());
        if random.one_in(2) {
            (balls, truth) = (balls.plus_diagonal(&decay), truth.plus_diagonal(&decay));
        }
        by_resting(&balls, (&truth, generator.growth), &start, &time);
    });
}

#[test]
fn a_vector_that_only_decays_is_at_rest() {
    // Two states leak at the rate 1/8 into a third, and pass to and fro at the rate 1.
    let entries = [-1.125, 1.0, 0.0, 1.0, -1.125, 0.0, 0.125, 0.125, 0.0].map(|entry| exact(&float(entry)));
    let start = term(&[1.0, 1.0, 0.5].map(float), 2);
    for decay in [0.0, -1e-3, -0.125] {
        let (decay, plain) = (exact(&float(decay)), Generator::by_rows(3, &entries));
        let chain = if decay.is_zero() { plain } else { plain.plus_diagonal(&decay) };
        assert!(by_resting(&chain, (&chain, Mag::ONE), &start, &20.into()) < Mag::power_of_two(-95));
    }
    // The true rate is at the edge of its ball, and acts for the lifetime.
    let truth: Vec<Float> = [-0.3, 0.0, 0.3, 0.0].map(float).into();
    let balls = [reaching(float(-0.31), &truth[0]), Ball::zero(2), exact(&truth[2]), Ball::zero(2)];
    let (truth, start) = (truth.iter().map(exact).collect::<Vec<_>>(), term(&[1.0, 0.0].map(float), 2));
    let chain = (&Generator::by_rows(2, &truth), Mag::ONE);
    assert!(by_resting(&Generator::by_rows(2, &balls), chain, &start, &50.into()) < Mag::from_f64(0.07));
}
