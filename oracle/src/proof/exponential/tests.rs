//! Each way to apply an exponential against the plain series, on random generators at random low precisions.

use rug::{Float, Rational};

use super::testing::{BITS, Generator, Random, assert_holds, assert_narrow, exact, float, meter, reference, trials};
use super::{Accuracy, Exponential, Sampling};
use crate::Route;
use crate::proof::ball::{Ball, Mag};

/// An input for an exponential. The generator, the vector or the balls' precision may each be what limits the result.
struct Trial {
    generator: Generator,
    time: Rational,
    start: Vec<Float>,
    vector: Vec<Ball>,
    accuracy: Accuracy,
    /// The widest bound that is of use.
    allowed: Mag,
}

impl Trial {
    fn new(random: &mut Random) -> Trial {
        let mut generator = Generator::random(random);
        let time = Rational::from((random.within(1..=40), random.pick(&[3u32, 7, 1000])));
        let (start, most_bits) = (random.vector(generator.size), random.pick(&[8, 60, 200]));
        let (bits, few, route) = (random.within(1..=most_bits), random.within(20..=60), random.pick(&Route::ALL));
        let [precision, known_of_generator, known_of_vector] = match random.within(0..=4) {
            0 => [few, BITS, BITS],
            1 => [bits + 112, few, BITS],
            2 => [bits + 112, BITS, few],
            _ => [bits + 112, BITS, BITS],
        };
        generator.blur(random, known_of_generator, precision);
        let vector = random.all_blurred(&start, known_of_vector, precision);
        let accuracy = Accuracy { bits, precision, growth: generator.growth, route };

        // Radii act on the terms of a series before they cancel, so they may grow by up to e^(t|G|).
        let spread = Mag::from_f64((generator.balls().norm().to_f64() * time.to_f64()).exp());
        let known = precision.min(known_of_generator).min(known_of_vector);
        let share = Mag::power_of_two(4 - i64::from(bits)) + spread.shifted(20 - i64::from(known));
        let allowed = Mag::from_float(&reference::norm(&start)) * share;
        Trial { generator, time, start, vector, accuracy, allowed }
    }
}

#[test]
fn every_route_holds_the_exponential() {
    trials(500, |random| {
        let Trial { generator, time, start, mut vector, accuracy, allowed } = Trial::new(random);
        let local = Exponential::new(&generator.balls(), &time, None, accuracy).apply(&mut vector, &mut meter());
        let error = local.unwrap() * accuracy.growth;
        assert_holds(&vector, error, &generator.evolve(&time, &start));
        assert_narrow(&vector, error, allowed);
    });
}

#[test]
fn every_route_holds_a_riemann_sum() {
    trials(150, |random| {
        let Trial { generator, time, start, mut vector, mut accuracy, allowed } = Trial::new(random);
        let (time, size) = (time / 8u32, generator.size);
        let mut edges = vec![float(0.0); size * size];
        edges[random.within(0..=(size * size) as u32 - 1) as usize] = random.fraction();
        let (balls, edges) = (random.all_blurred(&edges, BITS, accuracy.precision), edges.iter().map(exact));
        let (steps, samples_first) = (random.within(1..=7), random.one_in(2));
        // Each step enlarges a norm that the generator does not by at most 1 + step·growth.
        accuracy.growth = accuracy.growth * Mag::from_f64((time.to_f64() * accuracy.growth.to_f64()).exp().next_up());

        let sampling = Sampling { edges: &Generator::by_rows(size, &balls), steps, samples_first };
        let local =
            Exponential::new(&generator.balls(), &time, Some(sampling), accuracy).apply(&mut vector, &mut meter());
        let (error, edges) = (local.unwrap() * accuracy.growth, edges.collect::<Vec<_>>());
        let edges = Generator::by_rows(size, &edges);
        let truth = reference::sampled(&generator.truth(), &edges, &time, (steps, samples_first), &start);
        assert_holds(&vector, error, &truth);
        assert_narrow(&vector, error, allowed * accuracy.growth);
    });
}

#[test]
fn an_evolution_that_is_cut_short_holds_the_whole() {
    trials(150, |random| {
        let Trial { generator, time, start, mut vector, accuracy, allowed } = Trial::new(random);
        let (seconds, balls) = (random.pick(&[0.0, 1e-4, 1e-3, 1.0]), generator.balls());
        let mut exponential = Exponential::new(&balls, &time, None, accuracy);
        exponential.shorten(seconds);
        let error = exponential.apply(&mut vector, &mut meter()).unwrap() * accuracy.growth;
        assert_holds(&vector, error, &generator.evolve(&time, &start));
        if seconds == 1.0 {
            assert_narrow(&vector, error, allowed);
        }
    });
}

/// The tests of squaring show that it needs the growth twice. This shows that it is told the growth.
#[test]
fn squaring_counts_the_growth_twice() {
    let rate = [Ball::enclosing(-1, 200).widened(Mag::power_of_two(-60))];
    let local = |growth: Mag| {
        let accuracy = Accuracy { bits: 80, precision: 200, growth, route: Route::Squaring };
        let (generator, mut vector) = (Generator::by_rows(1, &rate), vec![Ball::one(200)]);
        Exponential::new(&generator, &1.into(), None, accuracy).apply(&mut vector, &mut meter()).unwrap()
    };
    assert!(local(Mag::power_of_two(10)) > local(Mag::ONE).shifted(18));
}

#[test]
fn the_norm_is_that_of_the_largest_matrix_in_the_balls() {
    trials(50, |random| {
        let mut generator = Generator::random(random);
        generator.blur(random, 3, 20);
        let column =
            |at| reference::norm(&reference::product(&generator.truth(), &reference::unit(generator.size, at)));
        let largest = (0..generator.size).map(column).fold(float(0.0), |a, b| a.max(&b));
        let norm = generator.balls().norm().to_float();
        assert!(largest <= norm && norm <= largest * 1.3);
    });
}

#[test]
fn a_sample_holds_the_rounding_of_its_step() {
    let (zero, one) = (Ball::zero(20), Ball::one(20));
    let edges = [zero.clone(), zero.clone(), one.clone(), zero.clone()];
    let (generator, edges) = (Generator::by_rows(2, &[]), Generator::by_rows(2, &edges));
    let sampling = Sampling { edges: &edges, steps: 1, samples_first: false };
    let accuracy = Accuracy { bits: 10, precision: 20, growth: Mag::ONE, route: Route::Cheapest };
    let sampled = Exponential::new(&generator, &(1, 3).into(), Some(sampling), accuracy).sampled(&[one, zero]);
    assert_holds(&sampled, Mag::ZERO, &[float(1.0), float(1.0) / 3u32]);
}
