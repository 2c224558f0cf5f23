//! The kernel, sums and readings, with random digits and with those that round worst.

use rug::Float;

use super::super::kernel::Kernel;
use super::super::term::{Probe, Term, Total};
use super::{term, values};
use crate::proof::ball::{Ball, Mag};
use crate::proof::exponential::fixed::Vector;
use crate::proof::exponential::testing::{
    BITS, Generator, Random, assert_holds, assert_narrow, exact, float, meter, reaching, reference, trials,
};
use crate::proof::sparse::{Entry, Sparse};
use crate::steering::profile::Profile;

const LARGEST_DIGIT: i64 = (1 << 57) - 1;

/// Numbers of two digits, of which the first is this.
fn with_digits(size: usize, first: i64, mut second: impl FnMut() -> i64) -> Term {
    Term::as_it_is(Vector { length: 2, digits: (0..size).flat_map(|_| [first, second()]).collect(), exponent: 0 })
}

fn digit(random: &mut Random) -> i64 {
    (random.signed() << 57u32).to_integer().unwrap().to_i64().unwrap()
}

/// Returns the bound.
fn assert_combines(
    balls: &Sparse<'_>,
    truth: &Sparse<'_>,
    factors: [f64; 3],
    u: &Term,
    mut v: Term,
    noise: u64,
) -> Mag {
    let rows = balls.by_rows();
    let mut kernel = Kernel::new(&rows, &Profile::new(&rows, Mag::power_of_two(-8)), u.vector.length);
    kernel.noise_ulps = noise;
    let (first, second) = (values(&u.vector), values(&v.vector));
    let flow = reference::product(truth, &first);
    let (product, error) = kernel.times(u, &mut meter()).unwrap();
    assert_holds(&product.to_balls(BITS), error, &flow);

    let [a, b, c] = factors;
    let entry =
        |at: usize| first[at].clone() * a + second[at].clone() * b + (flow[at].clone() >> kernel.exponent() as i32) * c;
    let error = kernel.combine(factors, u, &mut v, &mut meter()).unwrap().unwrap();
    assert_holds(&v.vector.to_balls(BITS), error, &(0..truth.size).map(entry).collect::<Vec<_>>());
    assert!(reference::norm(&values(&v.vector)) <= v.norm.to_float());
    error
}

#[test]
fn a_pass_is_within_its_rounding() {
    trials(100, |random| {
        let generator = Generator::random(random);
        let length = random.pick(&[2, 3, 9]);
        let u = term(&random.vector(generator.size), length);
        let mut v = term(&random.vector(generator.size), length);
        v.vector.exponent = u.vector.exponent;
        let (factors, v) = ([1.75, -0.75, f64::from(random.within(0..=64)) / 4.0], Term::as_it_is(v.vector));
        let error = assert_combines(&generator.balls(), &generator.truth(), factors, &u, v, random.pick(&[0, 16]));
        assert_narrow(&[], error, u.norm.shifted(18 - 58 * length as i64));
    });
    // A single entry that is stored as it is, and whose product is rounded as much as can be before its row is.
    let entry = with_digits(1, 3 << 55, || LARGEST_DIGIT).vector.to_balls(BITS);
    let single = Generator::by_rows(1, &entry);
    trials(30, |random| {
        let u = with_digits(1, 1 << 40, || LARGEST_DIGIT - i64::from(random.within(0..=7)));
        [[0.0, 0.0, 16.0], [0.625, 0.0, 0.0]].into_iter().for_each(|factors| {
            assert_combines(&single, &single, factors, &u, u.zero_like(), 0);
        });
    });
    let noise = with_digits(1, 0, || 16);
    assert_combines(&single, &single, [1.0, 0.0, 0.0], &noise, noise.zero_like(), 16);
}

#[test]
fn a_pass_holds_the_digit_pairs_that_it_leaves_out() {
    // The rows add up to 3/8, so that the entries are stored as they are.
    let size = 48;
    let entry = with_digits(1, 1 << 51, || LARGEST_DIGIT).vector.to_balls(BITS);
    let entries = (0..size * size).map(|at| Entry::new(at / size, at % size, &entry[0])).collect();
    let (matrix, u) = (Sparse { size, entries }, with_digits(size, 1, || LARGEST_DIGIT));
    assert_combines(&matrix, &matrix, [0.0, 0.0, 1.0], &u, u.zero_like(), 0);
}

#[test]
fn a_pass_holds_every_matrix_in_the_balls() {
    let (ball, truth) = (vec![reaching(float(1e-3), &float(1.1e-3)); 16], vec![exact(&float(1.1e-3)); 16]);
    let u = term(&vec![float(30.0); 4], 2);
    assert_combines(
        &Generator::by_rows(4, &ball),
        &Generator::by_rows(4, &truth),
        [1.0, 0.0, 8.0],
        &u,
        u.zero_like(),
        0,
    );

    let third = [exact(&(float(1.0) / 3u32))];
    let rows = Generator::by_rows(1, &third).by_rows();
    let kernel = Kernel::new(&rows, &Profile::new(&rows, Mag::ZERO), 2);
    assert_holds(&kernel.table.to_balls(BITS), kernel.error.shifted(kernel.exponent()), &[float(1.0) / 3u32]);
}

#[test]
fn blocks_are_skipped_only_while_they_are_zero_and_threads_change_nothing() {
    let (size, rates) = (5000, [Ball::enclosing(-1, 53), Ball::enclosing(0.7, 53), Ball::enclosing(0.3, 53)]);
    let column = |from: usize| [(from, 0), ((from + 1) % size, 1), ((7 * from + 2500) % size, 2)];
    let column = |from| column(from).map(|(to, rate)| Entry::new(to, from, &rates[rate]));
    let matrix = Sparse { size, entries: (0..size).flat_map(column).collect() };
    let rows = matrix.by_rows();
    let after_passes = |threaded_seconds: f64| {
        let mut kernel = Kernel::new(&rows, &Profile::new(&rows, Mag::ZERO), 2);
        kernel.threaded_seconds = threaded_seconds;
        let mut u = term(&reference::unit(size, 14), 2);
        let mut v = u.zero_like();
        for _ in 0..6 {
            kernel.combine([1.5, -0.5, 8.0], &u, &mut v, &mut meter()).unwrap().unwrap();
            std::mem::swap(&mut u, &mut v);
        }
        (u, v)
    };
    let (u, v) = after_passes(f64::INFINITY);
    assert!((20..100).contains(&u.blocks().count()));
    assert_eq!(u.vector.digits, after_passes(0.0).0.vector.digits);
    assert_combines(&matrix, &matrix, [1.5, -0.5, 8.0], &u, v, 16);
}

#[test]
fn terms_sums_and_readings_hold_their_rounding() {
    trials(40, |random| {
        let size = random.pick(&[1, 40]);
        let full = with_digits(size, 1 << 55, || digit(random));
        let (scaled, error) = Term::new(full.vector.clone());
        assert_holds(&scaled.vector.to_balls(BITS), error, &values(&full.vector));
        assert!(scaled.norm <= Mag::power_of_two(scaled.vector.exponent - 1));

        let (mut total, mut error, mut weights) = (Total::like(&scaled), Mag::ZERO, float(0.0));
        for k in 0..4u32 {
            let weight = random.signed() << (4 * k);
            error += total.add(&exact(&weight), &scaled);
            weights += weight;
        }
        let truth: Vec<Float> = values(&scaled.vector).into_iter().map(|value| value * &weights).collect();
        assert_holds(&total.vector.to_balls(BITS), error, &truth);

        // A small weight leaves the exponent as it is.
        let (before, weight) = (values(&total.vector), random.signed() >> 8u32);
        let error = total.add(&exact(&weight), &scaled);
        let added = values(&scaled.vector).into_iter().zip(before).map(|(value, before)| value * &weight + before);
        assert_holds(&total.vector.to_balls(BITS), error, &added.collect::<Vec<_>>());

        let (form, known) = (random.vector(size), random.pick(&[10, BITS]));
        let product = form.iter().zip(values(&scaled.vector)).fold(float(0.0), |sum, (a, b)| sum + b * a);
        assert_holds(&[Probe::new(&random.all_blurred(&form, known, BITS), 2).read(&scaled)], Mag::ZERO, &[product]);

        let worst = with_digits(size, 1, || if size == 1 { digit(random) >> 3 } else { LARGEST_DIGIT });
        let weights = with_digits(size, 1 << 50, || if size == 1 { 0 } else { LARGEST_DIGIT }).vector;
        let product = values(&weights).swap_remove(0) * &values(&worst.vector)[0] * size as u32;
        assert_holds(&[Probe::exactly(weights).read(&worst)], Mag::ZERO, &[product]);
    });
}

/// The slack of the addition itself hides this from any comparison with the truth.
#[test]
fn a_sum_that_outgrows_its_exponent_counts_two_roundings() {
    let one = term(&[float(1.0)], 2);
    let mut total = Total::like(&one);
    let rescaled = total.add(&Ball::one(2), &one);
    assert!(rescaled > total.add(&Ball::zero(2), &one) * Mag::from_f64(1.9));
}
