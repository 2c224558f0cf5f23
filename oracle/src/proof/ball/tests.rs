//! Every operation against exact rationals or MPFR at far more bits, from 2 bits up, where a lost rounding shows.
//! Widths are asserted too: an infinite ball holds everything.

use rug::ops::Pow;
use rug::{Float, Rational};

use super::{Ball, Complex, Mag};
use crate::proof::exponential::testing::{self, BITS, trials};

const PRECISIONS: [u32; 5] = [2, 3, 8, 64, 130];
const REFERENCE_BITS: u32 = 600;

fn exact(bound: Mag) -> Rational {
    bound.to_float().to_rational().unwrap()
}

fn ratio(numerator: i64, denominator: i64) -> Rational {
    Rational::from((numerator, denominator))
}

fn two_to(exponent: i32) -> Rational {
    Rational::from(1) << exponent
}

fn ball(midpoint: f64, radius: f64) -> Ball {
    Ball::enclosing(midpoint, 64).widened(Mag::from_f64(radius))
}

fn balls(precision: u32) -> Vec<Ball> {
    let midpoints = [(0, 1), (1, 1), (-1, 3), (7, 5), (-22, 7), (1, 1000), (1001, 3)];
    let around = |(numerator, denominator)| {
        let midpoint = Float::with_val(precision, ratio(numerator, denominator));
        [0.0, 1e-25, 0.125].map(|radius| Ball::new(midpoint.clone(), Mag::from_f64(radius)))
    };
    midpoints.into_iter().flat_map(around).collect()
}

/// The ends and the midpoint, exactly.
fn points(ball: &Ball) -> [Rational; 3] {
    let (midpoint, radius) = (ball.midpoint().to_rational().unwrap(), exact(ball.radius()));
    [midpoint.clone() - &radius, midpoint.clone(), midpoint + radius]
}

fn holds(ball: &Ball, value: &Rational) -> bool {
    !ball.is_finite() || (points(ball)[0].clone()..=points(ball)[2].clone()).contains(value)
}

/// The ball holds the values, and its radius is at most `factor` times their spread plus a unit in the last place.
#[track_caller]
fn assert_tight(ball: &Ball, values: &[Rational], factor: u32) {
    assert!(ball.is_finite() && values.iter().all(|value| holds(ball, value)), "{ball:?} misses one of {values:?}");
    let (least, greatest) = (values.iter().min().unwrap(), values.iter().max().unwrap());
    let size = least.clone().abs().max(greatest.clone().abs());
    let allowed = (Rational::from(greatest - least) + (size >> (ball.precision() - 1))) * factor;
    assert!(exact(ball.radius()) <= allowed, "{ball:?} is too wide for {least} to {greatest}");
}

fn for_pairs(check: impl Fn(&Ball, &Ball, &dyn Fn(&dyn Fn(Rational, Rational) -> Rational) -> Vec<Rational>)) {
    for balls in PRECISIONS.map(balls) {
        for (a, b) in balls.iter().flat_map(|a| balls.iter().map(move |b| (a, b))) {
            check(a, b, &|operation| {
                points(a).iter().flat_map(|x| points(b).map(|y| operation(x.clone(), y))).collect()
            });
        }
    }
}

#[test]
fn magnitudes_round_up_by_little() {
    let samples = [0.1, 1.0, 1.5, 2.0f64.next_down(), 3.0, 7e-20, 3e40, 1e-300].map(Mag::from_f64);
    let just_above = |bound: Rational, value: Rational| bound >= value && bound <= value * (two_to(-49) + 1);
    for a in samples {
        assert!(just_above(exact(a.sqrt()).square(), exact(a)));
        assert!(
            just_above(exact(a.divided(3.0)), exact(a) / 3)
                && just_above(exact(a.divided(0.75)), exact(a) * ratio(4, 3))
        );
        assert_eq!(exact(a.shifted(-70)), exact(a) >> 70);
        assert_eq!(Rational::from_f64(a.to_f64()).unwrap(), exact(a));
        let above = two_to(a.exponent_above() as i32);
        assert!(exact(a) < above && exact(a) * 2 >= above);
        assert!((a.log2() - a.to_f64().log2()).abs() < 1e-9);
        for b in samples {
            assert!(just_above(exact(a + b), exact(a) + exact(b)) && just_above(exact(a * b), exact(a) * exact(b)));
            assert_eq!(exact(a.max(b)), exact(a).max(exact(b)));
            assert_eq!(a < b, exact(a) < exact(b));
        }
    }
    for value in [ratio(1, 3), ratio(-2, 3), ratio(-1, 7), two_to(100) + 1] {
        let float = Float::with_val(200, &value);
        assert!(just_above(exact(Mag::from_float(&float)), float.to_rational().unwrap().abs()));
        assert!(just_above(exact(Mag::from_rational(&value)), value.abs()));
    }
    assert!(just_above(exact(samples[..3].iter().copied().sum()), samples[..3].iter().map(|&a| exact(a)).sum()));
}

#[test]
fn magnitudes_saturate_upward() {
    let (zero, one, infinity) = (Mag::ZERO, Mag::ONE, Mag::INFINITY);
    assert_eq!([zero + one, one + zero, zero * infinity, infinity * zero], [one, one, zero, zero]);
    assert_eq!([infinity + one, one + infinity, infinity * one, one * infinity], [infinity; 4]);
    for fixed in [zero, infinity] {
        assert_eq!([fixed.shifted(9), fixed.shifted(-9), fixed.divided(3.0), fixed.sqrt()], [fixed; 4]);
    }
    assert_eq!([Mag::from_f64(-1.0), Mag::from_f64(0.0), Mag::from_f64(f64::NAN)], [one, zero, infinity]);
    assert_eq!(Mag::from_float(&Float::with_val(9, f64::NAN)), infinity);
    assert_eq!(Mag::from_f64(5e-324).to_f64(), f64::MIN_POSITIVE);
    let (huge, tiny) = (Mag::power_of_two(1 << 40), Mag::power_of_two(-(1 << 40)));
    assert!(
        huge.is_finite() && !(huge * huge).is_finite() && tiny * tiny >= tiny && tiny < Mag::power_of_two(-(1 << 39))
    );
    assert!(huge.to_float().is_infinite() && tiny.to_float() > 0 && zero.to_float() == 0);
    assert_eq!([huge, tiny, zero].map(Mag::to_f64), [f64::INFINITY, f64::MIN_POSITIVE, 0.0]);
    assert!(zero.exponent_above() < -(1 << 39) && infinity.exponent_above() > 1 << 39);
}

#[test]
fn field_operations_hold_the_exact_results() {
    for_pairs(|a, b, images| {
        assert_tight(&(a + b), &images(&|x, y| x + y), 1);
        assert_tight(&(a - b), &images(&|x, y| x - y), 1);
        assert_tight(&(a * b), &images(&|x, y| x * y), 2);
        match points(b) {
            [lower, _, upper] if lower <= 0 && upper >= 0 => assert!(!(a / b).is_finite()),
            _ => assert_tight(&(a / b), &images(&|x, y| x / y), 2),
        }
    });
}

#[test]
fn operations_in_place_hold_the_exact_results() {
    for_pairs(|a, b, images| {
        let changed = |mut sum: Ball, change: &dyn Fn(&mut Ball)| {
            change(&mut sum);
            sum
        };
        assert_tight(&changed(a.clone(), &|sum| *sum += b), &images(&|x, y| x + y), 1);
        assert_tight(&changed(a.clone(), &|sum| *sum -= b), &images(&|x, y| x - y), 1);
        let three = Ball::enclosing(3, a.precision());
        assert_tight(&changed(three.clone(), &|sum| sum.add_product(a, b)), &images(&|x, y| 3 + x * y), 2);
        assert_tight(&changed(three, &|sum| sum.sub_product(a, b)), &images(&|x, y| 3 - x * y), 2);
    });
}

#[test]
fn operations_on_one_ball_hold_the_exact_results() {
    for a in PRECISIONS.into_iter().flat_map(balls) {
        let [lower, _, upper] = points(&a);
        assert_tight(&-&a, &points(&a).map(|x| -x), 1);
        assert_tight(&a.divided(7), &points(&a).map(|x| x / 7), 1);
        assert_tight(&a.shifted(-5), &points(&a).map(|x| x >> 5), 1);
        assert_tight(&a.with_precision(4), &points(&a), 1);
        assert!(a.lower() <= lower && a.upper() >= upper);
        assert_tight(&Ball::between(&a.lower(), &a.upper(), a.precision()), &points(&a), 4);
        let size = lower.clone().abs().max(upper.clone().abs());
        assert!(exact(a.magnitude()) >= size && exact(a.magnitude()) <= size * ratio(101, 100));
        assert_eq!((a.is_positive(), a.is_negative()), (lower > 0, upper < 0));
        assert_eq!((a.contains_zero(), a.is_zero()), (lower <= 0 && upper >= 0, lower == 0 && upper == 0));
        assert!(a.contains(&lower) && a.contains(&upper) && !a.contains(&(lower - 999)) && !a.contains(&(upper + 999)));
    }
    assert!(ball(1.0, 1.0).contains_zero() && !ball(1.0, 1.0).is_positive() && !ball(-1.0, 1.0).is_negative());
    assert_eq!((&Ball::one(9) + &Ball::one(70)).precision(), 70);
}

#[test]
fn exact_results_have_no_radius() {
    let (zero, six) = (Ball::zero(8), Ball::enclosing(6, 8));
    assert!((&zero * &Ball::pi(8)).is_zero() && (&zero / &Ball::pi(8)).is_zero() && (&six - &six).is_zero());
    for result in [&six * &six, &six / &six, (&six * &six).sqrt(), zero.exp(), zero.sin_cos().1] {
        assert!(result.radius().is_zero() && result.is_positive());
    }
    let negative = Complex::from(-&six);
    assert!(negative.sqrt().re.is_zero() && negative.exp().im.is_zero() && negative.cos().im.is_zero());
    assert!(Complex::from(six).sqrt().im.is_zero() && Complex::zero(8).sqrt().is_zero());
}

#[test]
fn leaving_the_exponent_range_is_accounted_for() {
    let (tiny, huge) = (Ball::one(30).shifted(-(1 << 29) - 9), Ball::one(30).shifted((1 << 29) + 9));
    let mut sum = Ball::zero(30);
    sum.add_product(&tiny, &tiny);
    for underflow in [&tiny * &tiny, &tiny / &huge, tiny.shifted(-(1 << 29)), ball(-1e12, 0.0).exp(), sum.clone()] {
        assert!(underflow.upper() > 0 && underflow.lower() <= 0 && underflow.magnitude() < tiny.magnitude());
    }
    sum.add_product(&huge, &huge);
    for overflow in [&huge * &huge, &huge / &tiny, huge.shifted(1 << 29), ball(1e12, 0.0).exp(), sum] {
        assert!(!overflow.is_finite() && overflow.midpoint().is_finite() && overflow.contains_zero());
    }
    // Three quarters of the least positive number rounds to that number, which is far more than half a unit away.
    let least = Ball::one(30).shifted(rug::float::exp_min() - 1);
    assert!((&least * &ball(0.75, 0.0)).radius() >= least.magnitude().shifted(-2));
    // Half of it rounds to zero, the largest error that an underflow can make.
    assert!((&least * &ball(0.5, 0.0)).radius() >= least.magnitude().shifted(-1));
    assert!(!Ball::one(30).widened(Mag::INFINITY).is_finite() && !ball(-1.0, 0.5).ln().is_finite());
    for angle in [huge, ball(0.0, 5.0)] {
        assert_tight(&angle.sin_cos().0, &[(-1).into(), 1.into()], 1);
    }
}

#[test]
fn elementary_functions_hold_their_images() {
    type Function = (fn(&Ball) -> Ball, fn(Float) -> Float, bool);
    let functions: [Function; 8] = [
        (Ball::sqrt, Float::sqrt, true),
        (Ball::ln, Float::ln, true),
        (Ball::exp, Float::exp, false),
        (Ball::atan, Float::atan, false),
        (|a| a.sin_cos().0, Float::sin, false),
        (|a| a.sin_cos().1, Float::cos, false),
        (|a| a.sinh_cosh().0, Float::sinh, false),
        (|a| a.sinh_cosh().1, Float::cosh, false),
    ];
    for (function, reference, needs_positive) in functions {
        for a in PRECISIONS.into_iter().flat_map(balls).filter(|a| !needs_positive || a.is_positive()) {
            let images = points(&a).map(|x| reference(Float::with_val(REFERENCE_BITS, x)).to_rational().unwrap());
            let result = function(&a);
            assert!(images.iter().all(|image| holds(&result, image)), "{a:?} gives {result:?}");
            let allowed = (images[1].clone().abs() + 1) * (exact(a.radius()) + two_to(9 - a.precision() as i32)) * 1000;
            assert!(a.precision() < 64 || result.is_finite() && exact(result.radius()) <= allowed);
        }
    }
    assert_tight(&ball(1.0, 3.0).sqrt(), &[0.into(), 2.into()], 1);
    assert_tight(&ball(1e6, 0.0).sin_cos().0, &[Float::with_val(REFERENCE_BITS, 1e6).sin().to_rational().unwrap()], 1);
    assert_tight(&Ball::pi(5), &[Float::with_val(REFERENCE_BITS, -1).acos().to_rational().unwrap()], 1);
}

fn complex_balls(precision: u32) -> Vec<Complex> {
    let parts = [(0.0, 0.0), (0.0, 1e-20), (0.7, 0.0), (-1.3, 1e-20), (2.1, 0.125), (-3e-9, 0.0)];
    let parts = parts.map(|(midpoint, radius)| Ball::new(Float::with_val(precision, midpoint), Mag::from_f64(radius)));
    parts.iter().flat_map(|re| parts.iter().map(|im| Complex { re: re.clone(), im: im.clone() })).collect()
}

fn corners(z: &Complex) -> Vec<rug::Complex> {
    let corner = |re: &Rational| points(&z.im).map(|im| rug::Complex::with_val(REFERENCE_BITS, (re, im)));
    points(&z.re).iter().step_by(2).flat_map(corner).collect()
}

#[track_caller]
fn assert_holds(z: &Complex, value: &rug::Complex) {
    // The reference is rounded too, by far less than any radius that is not zero.
    let holds = |part: &Ball, value: &Float| {
        holds(&part.clone().widened(Mag::power_of_two(-500)), &value.to_rational().unwrap())
    };
    assert!(holds(&z.re, value.real()) && holds(&z.im, value.imag()), "{z:?} misses {value:.10}");
}

#[test]
fn complex_functions_take_the_principal_branch() {
    type Function = (fn(&Complex) -> Complex, fn(rug::Complex) -> rug::Complex, bool);
    let functions: [Function; 10] = [
        (Complex::sqrt, rug::Complex::sqrt, true),
        (Complex::ln, rug::Complex::ln, true),
        (Complex::exp, rug::Complex::exp, false),
        (Complex::sin, rug::Complex::sin, false),
        (Complex::cos, rug::Complex::cos, false),
        (Complex::conj, rug::Complex::conj, false),
        (|z| z.pow(5), |z| z.pow(5), false),
        (|z| -&(z * &Complex::i(2)), |z| z.mul_i(true), false),
        (|z| z.norm_squared().into(), rug::Complex::norm, false),
        (|z| z.with_precision(60), |z| z, false),
    ];
    for z in [3, 80].into_iter().flat_map(complex_balls) {
        for (function, reference, has_cut) in functions {
            let result = function(&z);
            let images = corners(&z).into_iter().map(reference);
            images.filter(|image| image.real().is_finite()).for_each(|image| assert_holds(&result, &image));
            let is_regular = !has_cut || !z.contains_zero() && !z.straddles_cut();
            if is_regular && z.precision() == 80 && z.radius() < Mag::from_f64(1e-9) {
                assert!(result.radius() < Mag::from_f64(1e-10), "{z:?} gives {result:?}");
            }
        }
        let largest =
            corners(&z).into_iter().map(|corner| corner.abs().into_real_imag().0).reduce(|a, b| a.max(&b)).unwrap();
        assert!(z.magnitude().to_float() >= largest && z.magnitude().to_float() <= largest * 1.01);
        assert!(exact(z.radius()).square() >= exact(z.re.radius()).square() + exact(z.im.radius()).square());
        assert_eq!(z.contains_zero(), holds(&z.re, Rational::ZERO) && holds(&z.im, Rational::ZERO));
        assert_eq!(z.is_zero(), corners(&z).iter().all(rug::Complex::is_zero));
        assert_eq!(z.straddles_cut(), z.re.lower() <= 0 && z.im.lower() < 0 && z.im.upper() > 0);
    }
    assert!(Complex::one(9).is_finite() && !Complex { re: Ball::one(9), im: Ball::unknown(9) }.is_finite());
}

#[test]
fn roots_and_logarithms_of_wide_rectangles_hold_their_images() {
    let parts = [(0.5, 0.0), (-0.5, 0.0), (0.25, 3.0), (-0.25, 3.0), (2.0, 1.5), (-2.0, 1.5), (0.0, 1e-20)];
    let parts = parts.map(|(midpoint, radius)| ball(midpoint, radius));
    for z in parts.iter().flat_map(|re| parts.iter().map(|im| Complex { re: re.clone(), im: im.clone() })) {
        let (root, logarithm) = (z.sqrt(), z.ln());
        for corner in corners(&z).into_iter().filter(|corner| !corner.is_zero()) {
            assert_holds(&root, &corner.clone().sqrt());
            assert_holds(&logarithm, &corner.ln());
        }
        assert!(logarithm.im.is_finite(), "{z:?} gives {logarithm:?}");
        assert!(root.is_finite() || !z.contains_zero() && !z.straddles_cut(), "{z:?} gives {root:?}");
    }
}

#[test]
fn complex_field_operations_hold_the_exact_results() {
    for precision in [3, 80] {
        let balls = complex_balls(precision);
        for (a, b) in balls.iter().step_by(5).flat_map(|a| balls.iter().map(move |b| (a, b))) {
            let (mut sum, mut difference) = (a.clone(), a.clone());
            sum += b;
            difference -= b;
            for (x, y) in corners(a).into_iter().zip(corners(b).into_iter().rev()) {
                [&sum, &(a + b)].iter().for_each(|z| assert_holds(z, &(x.clone() + &y)));
                [&difference, &(a - b)].iter().for_each(|z| assert_holds(z, &(x.clone() - &y)));
                assert_holds(&(a * b), &(x.clone() * &y));
                if !b.contains_zero() {
                    assert_holds(&(a / b), &(x / y));
                }
            }
            if precision == 80 && (a.radius() + b.radius()).is_zero() && !b.is_zero() {
                assert!([a * b, a / b].iter().all(|z| z.is_finite() && z.radius() <= z.magnitude().shifted(-75)));
            }
        }
    }
}

#[test]
fn random_balls_hold_the_images_of_their_edges() {
    trials(1000, |random| {
        let precision = random.within(2..=70);
        let mut operand = || {
            let (value, known) = (random.signed() << random.within(0..=3), random.pick(&[1, 8, 60, BITS]));
            (random.blurred(&value, known, precision), value)
        };
        let ((a, x), (b, y), (mut sum, z)) = (operand(), operand(), operand());
        sum.add_product(&a, &b);
        let (lower, upper) = (x.clone().min(&y), x.clone().max(&y));
        let between = Ball::between(&lower, &upper, precision);
        let balls =
            [&a + &b, &a - &b, &a * &b, &a / &b, sum, a.exp(), a.atan(), a.sin_cos().0, between.clone(), between];
        let of_x = |function: &dyn Fn(Float) -> Float| function(x.clone());
        let values = [
            of_x(&|x| x + &y),
            of_x(&|x| x - &y),
            of_x(&|x| x * &y),
            of_x(&|x| x / &y),
            of_x(&|x| x * &y + &z),
            of_x(&Float::exp),
            of_x(&Float::atan),
            of_x(&Float::sin),
            lower,
            upper,
        ];
        testing::assert_holds(&balls, Mag::ZERO, &values);
        assert!(balls.iter().all(Ball::is_finite) || b.contains_zero());
    });
}

#[test]
fn a_complex_ball_widens_in_both_parts() {
    let widened = Complex::one(9).widened(Mag::ONE);
    assert_eq!([widened.re.radius(), widened.im.radius()], [Mag::ONE; 2]);
}

#[test]
fn a_ball_holds_zero_just_if_its_radius_reaches_it() {
    for (midpoint, radius) in (1..=16).flat_map(|midpoint| (0..=16).map(move |radius| (midpoint, radius))) {
        let ball = Ball::new(Float::with_val(8, -midpoint), Mag::from_f64(radius.into()));
        assert_eq!(ball.contains_zero(), radius >= midpoint, "{midpoint} ± {radius}");
    }
}
