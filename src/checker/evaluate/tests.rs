use std::f64::consts::{FRAC_1_SQRT_2, PI, SQRT_2};

use num_complex::Complex64;
use qctmc_spec::Case;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::*;

/// A model in which the expression is a rate, which nothing here validates.
fn model(expression: &str) -> Option<Model> {
    let text = format!("model: {{states: [a], jumps: [{{from: a, to: a, rate: '{expression}'}}], initial: {{a: 1}}}}");
    Case::parse("test", &text).ok().map(|case| case.model)
}

fn value(expression: &str) -> Result<Ball, Failure> {
    let model = model(expression).unwrap();
    Values::new(&model, &Budget::default()).map(|values| values.scalar(model.jumps[0].rate.id))
}

#[test]
fn values_keep_their_digits() {
    let cases = [
        ("1 + 1e-20 - 1", 1e-20, 0.0),
        ("0.1 + 0.2 - 0.3", 0.0, 0.0),
        ("1e-400 * 1e401", 10.0, 0.0),
        ("1e-400 / 4e-400", 0.25, 0.0),
        ("sqrt(2) * sqrt(3) - sqrt(6)", 0.0, 0.0),
        ("sqrt(-0.1 * 40)", 0.0, 2.0),
        ("sqrt(exp(i * pi))", 0.0, 1.0),
        ("sqrt(-1 - 1e-30i)", 5e-31, -1.0),
        ("sqrt(2i)", 1.0, 1.0),
        ("(-8)^(1/3)", 1.0, 3f64.sqrt()),
        ("i^i", (-PI / 2.0).exp(), 0.0),
        ("0^0.5 + 0^0", 1.0, 0.0),
        ("(1 + i)^-2", 0.0, -0.5),
        ("1 / (1e200 + 1e200i)", 5e-201, -5e-201),
        ("cos(1e22)", 0.523214785395139, 0.0),
        ("cos(1e30 * pi + pi / 4)", FRAC_1_SQRT_2, 0.0),
        ("log(0.1 * 10)", 0.0, 0.0),
        ("log(exp(i * pi))", 0.0, PI),
        ("sin(i)", 0.0, 1f64.sinh()),
        ("root([1, 0, -2], 1)", SQRT_2, 0.0),
        ("root([1, 0, -2], -1e-30)", -SQRT_2, 0.0),
        ("root([1, 0, 0, -2], 1)", 2f64.cbrt(), 0.0),
        ("root([1, 0, 0, 0, 0, -1], i)", (0.4 * PI).cos(), (0.4 * PI).sin()),
        ("root([1, -3, 3, -1], 0)", 1.0, 0.0),
        ("root([1, 0, 0, -4, 0, 0, 4], 1)", 2f64.cbrt(), 0.0),
        ("root([1, 0, 0], 1)", 0.0, 0.0),
        ("sqrt(root([1, 0, 0, 8], -1))", 0.0, SQRT_2),
        ("dag([1, 2i]) * [[0, 1], [1, 0]]^3 * [3, 1]", 1.0, -6.0),
    ];
    for (expression, re, im) in cases {
        let (ball, expected) = (value(expression).unwrap(), Complex64::new(re, im));
        assert!((ball.mid() - expected).norm() <= ball.radius() + 3e-16 * expected.norm(), "{expression}: {ball:?}");
        assert!(ball.radius() <= 1e-13 * expected.norm(), "{expression}: {ball:?}");
    }
}

#[test]
fn lost_digits_show_in_the_bound() {
    // The true values: cos(10^23), 1e-20, -i to within 1e-30, and one that no f64 holds.
    for (expression, re, im) in [
        ("cos(1e23)", -0.7130230032300483, 0.0),
        ("exp(1) + 1e-20 - exp(1)", 1e-20, 0.0),
        ("sqrt(-1 + i * (exp(1) - 1e-30 - exp(1)))", 0.0, -1.0),
        ("exp(-1000)", 0.0, 0.0),
    ] {
        let ball = value(expression).unwrap();
        assert!(
            !ball.is_zero() && ball.plus(&Ball::around(Complex64::new(-re, -im), 0.0)).may_be_zero(),
            "{expression}"
        );
    }
}

#[test]
fn what_is_undefined_is_refused_only_with_proof() {
    for (expression, words) in [
        ("1 / (0.1 + 0.2 - 0.3)", "division by zero"),
        ("0 * (sqrt(2)^2 - 2)^-1", "division by zero"),
        ("cos(pi / 2)^(-0.5)", "division by zero"),
        ("log(0.1 + 0.2 - 0.3)", "logarithm of zero"),
        ("0^i", "division by zero"),
        ("root([1 - 1, 1, 1], 0)", "leading coefficient"),
        ("root([1, 0, 1], 3)", "equally near"),
        ("root([1, -4, 3], 2 + i)", "equally near"),
        ("root([1, 0, 0, 0, -2], 0)", "equally near"),
        ("root([1, 0, 0, -2], -3)", "equally near"),
    ] {
        assert!(
            matches!(value(expression), Err(Failure::Invalid(fault)) if fault.message().contains(words)),
            "{expression}"
        );
    }
    for expression in ["1 / (exp(1) + 1e-20 - exp(1))", "root([1, -6, 11, -6], 1.5 + 1e-30)"] {
        assert!(matches!(value(expression), Err(Failure::GaveUp(_))), "{expression}");
    }
}

fn expression(random: &mut ChaCha8Rng, depth: u32) -> String {
    const LEAVES: [&str; 12] =
        ["1", "3", "0.1", "1e-17", "1e19", "7e-170", "i", "pi", "sqrt(2)", "sqrt(-0.6)", "exp(i*pi/3)", "sin(5*pi/12)"];
    if depth == 0 {
        return LEAVES[random.random_range(0..LEAVES.len())].into();
    }
    let other = random.random_range(0..depth);
    let (a, b) = (expression(random, depth - 1), expression(random, other));
    match random.random_range(0..8) {
        0 => format!("sqrt({a})"),
        1 => format!("({a})^{}", ["2", "-3", "1.5"][random.random_range(0..3)]),
        operator => format!("({a} {} {b})", ["+", "-", "*", "/"][operator % 4]),
    }
}

/// The two kinds of number share no arithmetic, and here the exact one does not come to the other's help.
#[test]
fn balls_hold_the_exact_values() {
    let (mut random, mut compared) = (ChaCha8Rng::seed_from_u64(2), 0);
    for text in (0..1500).map(|_| expression(&mut random, 4)) {
        let Some(model) = model(&text) else { continue };
        let (mut exact, mut balls) = (ExactValues::<Surd>::new(&model), Vec::<Sparse<Ball>>::new());
        for (index, node) in model.nodes.iter().enumerate() {
            let ball = operation::compute(node, model.function(index), |id| &balls[id.index()], |_, _| Ok::<_, ()>(()))
                .unwrap();
            let Some(surd) = exact.matrix(index).map(|value| value.get(0, 0)).filter(Surd::is_known) else { break };
            assert!(ball.get(0, 0).plus(&surd.to_ball().negated()).may_be_zero(), "{text}: {ball:?} and {surd:?}");
            balls.push(ball);
            compared += 1;
        }
    }
    assert!(compared > 10_000, "{compared}");
}

fn symbolic(expression: &str) -> Symbolic {
    let model = model(expression).unwrap();
    ExactValues::<Symbolic>::new(&model).scalar(model.jumps[0].rate.id).expect(expression).simplified()
}

#[test]
fn identities_of_symbols_are_found_and_no_others() {
    for zero in [
        "cos(0.3)^2 + sin(0.3)^2 - 1",
        "sin(0.6) - 2 * sin(0.3) * cos(0.3)",
        "cos(pi * 54.7356103 / 180) - sin(pi * 35.2643897 / 180)",
        "exp(0.7i) * conj(exp(i * 0.7)) - 1",
        "sqrt(2 * pi * 0.1) - 2 * sqrt(pi / 20)",
        "sqrt(1 + pi)^2 - pi - 1",
        "sqrt(2 + 2 * pi) - sqrt(2) * sqrt(pi + 1)",
        "sqrt(cos(2)) + conj(sqrt(cos(2)))",
        "1 / (1 + pi) + pi / (1 + pi) - 1",
        "1 / (1 + 1 / (1 + exp(1))) - (1 + exp(1)) / (2 + exp(1))",
        "(2^(1/3))^3 - 2",
        "2^pi * 2^(-pi) - 1",
        "exp(pi * log(2)) - 2^pi + log(1)",
        "log(-2) - log(2) - i * pi",
        "1 + 2 * cos(2 * pi / 5) + 2 * cos(4 * pi / 5)",
        "cos(pi / 7) - cos(2 * pi / 7) + cos(3 * pi / 7) - 1/2",
    ] {
        assert!(symbolic(zero).is_zero(), "{zero}");
        for leak in ["1e-400", "exp(-100)", "sin(1e-30)", "(sqrt(1 + 1e-40) - 1)"] {
            assert!(!symbolic(&format!("{zero} + {leak}")).is_zero(), "{zero} + {leak}");
        }
    }
}

fn transcendental_expression(random: &mut ChaCha8Rng, depth: u32) -> String {
    const LEAVES: [&str; 10] = [
        "2",
        "-0.3",
        "i",
        "pi",
        "cos(2)",
        "exp(2.5i)",
        "exp(6*pi*i/5)",
        "sqrt(-3)",
        "root([1, 0, 0, -2], i)",
        "(1 - pi)",
    ];
    if depth == 0 {
        return LEAVES[random.random_range(0..LEAVES.len())].into();
    }
    let other = random.random_range(0..depth);
    let (a, b) = (transcendental_expression(random, depth - 1), transcendental_expression(random, other));
    match random.random_range(0..9) {
        0 | 1 => format!("{}({a})", ["sqrt", "conj", "exp", "cos", "sin", "log"][random.random_range(0..6)]),
        2 => format!("conj({a})"),
        3 => format!("({a})^{}", ["2", "-2", "1.5", "(-1/3)", "pi", "i"][random.random_range(0..6)]),
        operator => format!("({a} {} {b})", ["+", "-", "*", "/"][operator % 4]),
    }
}

/// A false identity, such as one across a branch cut, would take a leak for a dark state.
#[test]
fn no_rewriting_of_symbols_changes_a_value() {
    let (mut random, mut compared) = (ChaCha8Rng::seed_from_u64(3), 0);
    for text in (0..1000).map(|_| transcendental_expression(&mut random, 4)) {
        let Some(model) = model(&text) else { continue };
        let (mut exact, mut balls) = (ExactValues::<Symbolic>::new(&model), Vec::<Sparse<Ball>>::new());
        for (index, node) in model.nodes.iter().enumerate() {
            balls.push(
                operation::compute(node, model.function(index), |id| &balls[id.index()], |_, _| Ok::<_, ()>(()))
                    .unwrap(),
            );
            let Some(number) = exact.matrix(index).map(|value| value.get(0, 0)) else { break };
            let difference = number.simplified().to_ball().plus(&balls[index].get(0, 0).negated());
            assert!(difference.may_be_zero(), "{text}: node {index} is off by {difference:?}");
            compared += usize::from(difference.radius() < 1e-9);
        }
    }
    assert!(compared > 8000, "{compared}");
}
