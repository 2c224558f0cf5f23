//! Whole marches that are long enough to take many steps, against squaring at more bits.

use rug::Rational;

use crate::Route;
use crate::proof::ball::{Ball, Mag};
use crate::proof::exponential::testing::{
    Generator, Subject, assert_holds, assert_narrow, exact, meter, midpoints, random_model, reference, trials,
};
use crate::proof::exponential::{Accuracy, Exponential, Survey};
use crate::proof::sparse::{Entry, Sparse, dot, norm};

/// The vector, its error and the estimated seconds of the work.
fn evolve(generator: &Sparse<'_>, start: &[Ball], time: &Rational, accuracy: Accuracy) -> (Vec<Ball>, Mag, f64) {
    let (mut vector, mut meter) = (start.to_vec(), meter());
    let local = Exponential::new(generator, time, None, accuracy).apply(&mut vector, &mut meter).unwrap();
    (vector, local * accuracy.growth, meter.spent())
}

#[test]
fn long_marches_of_random_models_hold_their_evolution() {
    trials(24, |random| {
        let dimension = random.pick(&[1, 1, 2]);
        let model = random_model(random, dimension);
        let subject = Subject::new(&model, ("F<=1 c", qctmc_spec::Method::Definition));
        let system = subject.system(random.one_in(3));
        let (generator, bits) = (&system.stages[0].generator, random.within(1..=90));
        let start: Vec<Ball> = random.vector(generator.size).iter().map(exact).collect();
        let time = Rational::from((random.within(1..=900), 7));
        let (truth, slack, _) = evolve(generator, &start, &time, system.accuracy(200, 400, Route::Squaring));
        for route in [Route::Faber, Route::Laguerre] {
            let (vector, error, _) = evolve(generator, &start, &time, system.accuracy(bits, bits + 120, route));
            assert_holds(&vector, error + slack.shifted(1), &midpoints(&truth));
            assert_narrow(&vector, error, norm(&start).shifted(4 - i64::from(bits)));
        }
    });
}

/// A path whose rates fall by a factor of 3 from each link to the next, so that it does not come to rest.
#[test]
fn the_cost_of_a_stiff_chain_grows_with_the_logarithm_of_the_time() {
    let (size, rate) = (24, |link: usize| Ball::enclosing(3f64.powi(-(link as i32)), 53));
    let rates: Vec<[Ball; 2]> = (0..size - 1).map(|link| [rate(link), -&rate(link)]).collect();
    let link = |(at, [gain, loss]): (usize, [_; 2])| -> [(usize, usize, _); 4] {
        [(at + 1, at, gain), (at, at, loss), (at, at + 1, gain), (at + 1, at + 1, loss)]
    };
    let places = rates.iter().map(<[Ball; 2]>::each_ref).enumerate().flat_map(link);
    let chain = Sparse { size, entries: places.map(|(row, column, rate)| Entry::new(row, column, rate)).collect() };
    let start: Vec<Ball> = reference::unit(size, 0).iter().map(exact).collect();
    let cost = |time: u64, route| {
        let accuracy = Accuracy { bits: 50, precision: 200, growth: Mag::ONE, route };
        let (vector, error, seconds) = evolve(&chain, &start, &time.into(), accuracy);
        let finer = Accuracy { bits: 90, route: Route::Squaring, ..accuracy };
        let (truth, slack, _) = evolve(&chain, &start, &time.into(), finer);
        assert_holds(&vector, error + slack.shifted(1), &midpoints(&truth));
        assert_narrow(&vector, error, Mag::power_of_two(-46));
        seconds
    };
    assert!(cost(1_000_000_000, Route::Laguerre) < 5.0 * cost(10_000, Route::Laguerre));
    // That of Faber's series grows with the square root.
    assert!(cost(100_000, Route::Faber) < 15.0 * cost(1000, Route::Faber));
}

#[test]
fn every_route_holds_a_form_at_many_times() {
    trials(100, |random| {
        let generator = Generator::random(random);
        let (truth, form) = (random.vector(generator.size), random.vector(generator.size));
        let form: Vec<Ball> = form.iter().map(exact).collect();
        let (bits, known, route) = (random.within(1..=70), random.pick(&[8, 300, 300]), random.pick(&Route::ALL));
        // What is not known of the start is in its radii, or is given as an error.
        let (mut start, mut error) = (random.all_blurred(&truth, known, 400), Mag::ZERO);
        if random.one_in(2) {
            error = start.iter().map(Ball::radius).sum::<Mag>() * generator.growth;
            start = start.iter().map(|entry| exact(entry.midpoint())).collect();
        }
        let ticks = (1..=8u32).filter(|&tick| tick == 8 || random.one_in(2));
        let times: Vec<Rational> = ticks.map(|tick| Rational::from((4 * tick, 3))).collect();
        let (balls, accuracy) = (generator.balls(), Accuracy { bits, precision: 400, growth: generator.growth, route });
        let readings = Survey::new(&balls, &form, &times, accuracy).read(&start, error, &mut meter()).unwrap();
        assert_eq!(readings.len(), times.len());
        for (reading, time) in readings.into_iter().zip(&times) {
            let evolved: Vec<Ball> = generator.evolve(time, &truth).iter().map(exact).collect();
            let allowed = (norm(&form) * norm(&start)).shifted(4 - i64::from(bits.min(known)));
            assert_narrow(std::slice::from_ref(&reading), Mag::ZERO, allowed);
            assert_holds(&[reading], Mag::ZERO, &midpoints(&[dot(&form, &evolved, 768)]));
        }
    });
}

#[test]
fn the_error_of_a_reading_grows_with_the_evolution() {
    let (still, one, times) = (Generator::by_rows(1, &[]), [Ball::one(100)], [Rational::from(1)]);
    let accuracy = Accuracy { bits: 20, precision: 100, growth: Mag::from_f64(8.0), route: Route::Faber };
    let start = [Ball::zero(100).widened(Mag::ONE)];
    let reading = Survey::new(&still, &one, &times, accuracy).read(&start, Mag::ZERO, &mut meter()).unwrap();
    assert!(reading[0].radius() >= accuracy.growth);
}

/// The weights of Laguerre's series would take some 10 GB.
#[test]
fn thousands_of_bits_are_left_to_fabers_series() {
    let entries = [-2.0, 1.0, 1.0, -1.0].map(|entry| Ball::enclosing(entry, 2));
    let (chain, start) = (Generator::by_rows(2, &entries), [Ball::one(2), Ball::zero(2)]);
    let accuracy = Accuracy { bits: 2500, precision: 2700, growth: Mag::ONE, route: Route::Laguerre };
    let (vector, error, seconds) = evolve(&chain, &start, &100.into(), accuracy);
    assert_narrow(&vector, error, Mag::power_of_two(-2496));
    assert!(seconds < 4.0 * evolve(&chain, &start, &100.into(), Accuracy { route: Route::Faber, ..accuracy }).2);
}
