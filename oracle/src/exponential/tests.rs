//! The returned error bounds against exact arithmetic and closed forms, at so few bits that a lost term shows.

use qctmc_spec::Budget;
use rug::{Float, Integer, Rational};

use super::digits::{self, DIGIT_BITS, MAX_LENGTH};
use super::fixed::{Matrix, Vector};
use super::{Accuracy, Exponential};
use crate::Route;
use crate::ball::{Ball, Mag};
use crate::meter::{Cost, Meter};
use crate::sparse::{Entry, Sparse};

const PRECISION: u32 = 2000;
const LENGTHS: [usize; 4] = [2, 3, 8, 9];

/// Numbers of both signs whose digits look random.
fn numbers(count: usize, seed: u32) -> Vec<Ball> {
    let number = |index: usize| Float::with_val(PRECISION, index as u32 * 7 + seed).sin() << (index % 3) as u32;
    (0..count).map(|index| Ball::new(number(index), Mag::ZERO)).collect()
}

/// The 1-norm of the difference of the midpoints.
fn distance(a: &[Ball], b: &[Ball]) -> Mag {
    a.iter().zip(b).map(|(a, b)| Mag::from_float((a - b).midpoint())).sum()
}

fn sparse(size: usize, by_rows: &[Ball]) -> Sparse<'_> {
    let entries = by_rows.iter().enumerate().map(|(at, value)| Entry::new(at / size, at % size, value));
    Sparse { size, entries: entries.filter(|entry| !entry.value.is_zero()).collect() }
}

#[test]
fn digits_are_the_number_cut_toward_zero() {
    let edges = [0.0, 0.25, -0.25, 0.5f64.next_down(), 1e-30, -1e-300].map(|value| Float::with_val(53, value));
    let all_ones = Float::with_val(700, 0.5) - (Float::with_val(2, 1) >> 690u32);
    for value in numbers(20, 1).iter().map(|ball| ball.midpoint().clone() >> 4u32).chain(edges).chain([all_ones]) {
        for length in LENGTHS {
            let mut written = vec![7; length];
            digits::write(&(value.clone() << 5u32), 5, &mut written);
            let expected: Integer = (value.clone() << (DIGIT_BITS * length as u32)).trunc().to_integer().unwrap();
            assert_eq!(digits::read(&written), expected);
            assert!(written.iter().all(|digit| digit.abs() <= 1 << (DIGIT_BITS - 1)));
        }
    }
}

#[test]
fn products_are_within_their_bounds() {
    let budget = Budget::default();
    let mut meter = Meter::admit(Cost::default(), &budget).unwrap();
    for (length, size) in LENGTHS.into_iter().flat_map(|length| [(length, 1), (length, 6)]) {
        let is_sharp = |error: Mag| error < Mag::power_of_two(22 - i64::from(DIGIT_BITS) * length as i64);
        let (entries, input) = (numbers(size * size, 2), numbers(size, 3));
        let (vector, conversion) = Vector::from_balls(&input, length);
        let rounded = vector.to_balls(PRECISION);
        assert!(distance(&rounded, &input) <= conversion && is_sharp(conversion));

        let mut expected = vec![Ball::zero(PRECISION); size];
        sparse(size, &entries).add_product(&rounded, &mut expected);
        let (product, error) = Matrix::from_balls(&sparse(size, &entries), length).times(&vector, &mut meter).unwrap();
        assert!(distance(&product.to_balls(PRECISION), &expected) <= error && is_sharp(error));

        let weight = &numbers(1, 4)[0];
        let mut sum = Vector::zero(size, length, vector.exponent + 3);
        let error = sum.add_scaled(weight, &vector) + sum.add_scaled(weight, &vector);
        let expected: Vec<Ball> = rounded.iter().map(|entry| (entry * weight).shifted(1)).collect();
        assert!(distance(&sum.to_balls(PRECISION), &expected) <= error && is_sharp(error));
        let before = sum.to_balls(PRECISION);
        sum.normalise();
        assert!(
            distance(&sum.to_balls(PRECISION), &before).is_zero()
                && sum.norm() >= crate::sparse::norm(&before).divided(1.001)
        );
    }
}

#[test]
fn a_long_row_of_extreme_digits_does_not_overflow() {
    let (budget, length, count) = (Budget::default(), 9, 4 * MAX_LENGTH);
    let halves: Float = (1..length as u32)
        .map(|at| Float::with_val(PRECISION, 1) >> (DIGIT_BITS * at + 1))
        .fold(Float::new(PRECISION), |a, b| a + b);
    let value = Ball::new(halves + (Float::with_val(2, 1) >> 16u32), Mag::ZERO);
    let matrix = Sparse { size: 1, entries: vec![Entry::new(0, 0, &value); count] };
    let input = [&value + &Ball::enclosing(0.25, 2)];
    let (vector, _) = Vector::from_balls(&input, length);
    let mut meter = Meter::admit(Cost::default(), &budget).unwrap();
    let (product, error) = Matrix::from_balls(&matrix, length).times(&vector, &mut meter).unwrap();
    let expected = &(&value * &input[0]) * &Ball::enclosing(count, 64);
    assert!(distance(&product.to_balls(PRECISION), &[expected]) <= error && error < Mag::power_of_two(-490));
}

/// Applies e^(tG) to (1, 0) by every route, for a G that stands for all matrices within `radius` of these entries.
/// `expected` belongs to the one that lies at the upper ends.
fn check_routes(entries: [f64; 4], radius: f64, time: u32, expected: [Float; 2]) {
    let entry = |value: f64| Ball::new(Float::with_val(400, value) - radius, Mag::from_f64(radius));
    let (entries, budget, growth) = (entries.map(entry), Budget::default(), Mag::from_f64(2.0));
    let generator = sparse(2, &entries);
    let expected = expected.map(|value| Ball::new(value, Mag::ZERO));
    for (route, bits) in Route::ALL.into_iter().flat_map(|route| [4, 20, 77, 200].map(|bits| (route, bits))) {
        let precision = if route == Route::Entrywise { bits + 60 } else { 400 };
        let exponential =
            Exponential::new(&generator, &Rational::from(time), None, Accuracy { bits, precision, growth, route });
        let mut vector = vec![Ball::one(precision), Ball::zero(precision)];
        let local = exponential.apply(&mut vector, &mut Meter::admit(exponential.cost, &budget).unwrap()).unwrap();
        let error = local * growth + vector.iter().map(Ball::radius).sum();
        assert!(distance(&vector, &expected) <= error, "{route:?} at {bits} bits: {vector:?} ± {error:?}");
        assert!(radius > 0.0 || error < Mag::power_of_two(4 - i64::from(bits)), "{route:?} at {bits} bits: {error:?}");
    }
}

#[test]
fn every_route_holds_the_closed_form() {
    for (time, radius) in [(1, 0.0), (300, 0.0), (1, 1e-12), (7, 1e-30)] {
        let t = Float::with_val(PRECISION, time);
        let decay = |rate: f64| (-t.clone() * rate).exp();
        let (sin, cos) = (t.clone() * 3u32).sin_cos(Float::new(PRECISION));
        check_routes([0.0, -3.0, 3.0, 0.0], radius, time, [cos.clone(), sin.clone()]);
        check_routes([-0.125, -3.0, 3.0, -0.125], radius, time, [cos * decay(0.125), sin * decay(0.125)]);
        check_routes([-1.0, 0.0, 1.0, -1.0], radius, time, [decay(1.0), decay(1.0) * &t]);
        check_routes([-5.0, 5.0, 5.0, -5.0], radius, time, [(1 + decay(10.0)) / 2, (1 - decay(10.0)) / 2]);
    }
}
