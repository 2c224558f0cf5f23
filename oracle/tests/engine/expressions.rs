//! Entries that a ball alone cannot settle.

use qctmc_oracle::ComplexEnclosure;
use qctmc_spec::Failure;

use crate::*;

fn value(expression: &str) -> Result<Option<ComplexEnclosure>, Failure> {
    let model = decay(expression);
    let mut values = qctmc_oracle::evaluate(&model, &[model.jumps[0].rate.id], 200, &Budget::default())?;
    Ok(values[0].pop().map(|(_, _, value)| value))
}

#[test]
fn values_are_principal_and_sharp() {
    for (expression, re, im) in [
        ("sqrt(-4)", "0", "2"),
        ("sqrt(4 * exp(i * pi))", "0", "2"),
        ("sqrt(4 * exp(-i * pi))", "0", "2"),
        ("sqrt(-exp(i) * exp(-i) * (cos(1)^2 + sin(1)^2))", "0", "1"),
        ("(-4)^(1/2) + 1", "1", "2"),
        ("(2i)^-2", "-0.25", "0"),
        ("0^0 + 0^sqrt(2) + (1/3 - 1/3)^0.5", "1", "0"),
        ("1 + sqrt(sqrt(2) * sqrt(3) - sqrt(6))", "1", "0"),
        ("(1e100 + 1/4) - 1e100", "0.25", "0"),
        ("1 / ((1e100 + cos(1)^2 + sin(1)^2) - 1e100)", "1", "0"),
        ("log(exp(i * pi)) / pi + log(1)", "0", "1"),
        ("log(-exp(i) * exp(-i)) / pi", "0", "1"),
        ("log((1e100 + 8) - 1e100) / log(2)", "3", "0"),
        ("bra(0, 2) * coherent(2, (1e100 + pi/3) - 1e100)", "0.5", "0"),
        ("root([1, 0, -4], 1)", "2", "0"),
        ("root([1, -2, 5], -i)", "1", "-2"),
        ("root([1, -6, 9], 0)", "3", "0"),
        ("root([pi, -3 * pi, 2 * pi], 9)", "2", "0"),
        ("bra(0) * kron(1, [[2]])^3 * ket(0)", "8", "0"),
        ("dag([1, i]) * (X + 2 * Y)^3 * [1, i]", "20", "0"),
    ] {
        let value = value(expression).unwrap().unwrap();
        for (part, expected) in [(&value.re, number(re)), (&value.im, number(im))] {
            let is_sharp = Float::with_val(64, part.upper() - part.lower()) < 1e-50;
            assert!(*part.lower() <= expected && expected <= *part.upper() && is_sharp, "{expression}: {value:?}");
        }
    }
    assert_eq!(value("sin(pi)"), Ok(None));
}

#[test]
fn symbols_take_the_same_branches_as_balls() {
    for base in ["1 - pi", "sin(4)^2", "exp(4i)", "-i*pi", "cos(2) - i", "-2", "(3 - pi)^2/(1 - pi)^2", "sqrt(1 + pi)"]
    {
        let powers = ["1/2", "-3/2", "1/3", "0.37", "pi", "1 - i"].map(|exponent| format!("({base})^({exponent})"));
        for power in powers.into_iter().chain([format!("log({base})")]) {
            let by_balls = value(&power).unwrap().unwrap();
            // No ball that is tried has the bits for this difference.
            let by_symbols = value(&format!("({power} + 1e3000) - 1e3000")).unwrap().unwrap();
            for (ball, exact) in [(&by_balls.re, &by_symbols.re), (&by_balls.im, &by_symbols.im)] {
                let is_sharp = Float::with_val(64, exact.upper() - exact.lower()) < 1e-50;
                assert!(ball.overlaps(exact) && is_sharp, "{power}: {by_symbols:?}");
            }
        }
    }
}

#[test]
fn undefined_values_are_refused_and_unknown_ones_given_up() {
    for expression in [
        "1 / (sqrt(2) * sqrt(3) - sqrt(6))",
        "(0.1 + 0.2 - 0.3)^-1",
        "0^(-sqrt(2))",
        "0^i",
        "1 / (cos(1)^2 + sin(1)^2 - 1)",
    ] {
        assert!(
            matches!(value(expression), Err(Failure::Invalid(error)) if error.message().contains("division by zero"))
        );
    }
    assert!(matches!(value("root([1, 0, -2], 0)"), Err(Failure::Invalid(_))));
    for expression in ["1 / (2^pi * 3^pi - 6^pi)", "sqrt(-1 + i * (2^pi * 3^pi - 6^pi))", "exp(1e30)"] {
        assert!(matches!(value(expression), Err(Failure::GaveUp(_))), "{expression}");
    }
}
