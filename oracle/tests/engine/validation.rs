//! Errors above the tolerance, warnings below it, and silence about the oracle's own rounding.

use qctmc_spec::Failure;

use crate::*;

fn findings(model: &Model) -> Result<Vec<String>, String> {
    match Oracle::new(model, &Budget::default()) {
        Ok(oracle) => Ok(oracle.warnings().iter().map(|warning| warning.message().to_owned()).collect()),
        Err(Failure::Invalid(error)) => Err(error.message().to_owned()),
        Err(failure) => panic!("{failure}"),
    }
}

#[test]
fn the_tolerance_parts_errors_from_warnings() {
    type Flawed = fn(&str) -> Model;
    let flaws: [(&str, Flawed); 4] = [
        ("not Hermitian", |size| watched(2, &format!("1e-400 * [[1, {size}], [0, 0]]"), "X", "ket(0)")),
        ("not Hermitian", |size| watched(2, "Z", "X", &format!("[[1, {size} * i], [0, 0]]"))),
        ("trace", |size| watched(2, "Z", "X", &format!("(1 - {size}) * I / 2"))),
        ("not positive", |size| watched(2, "Z", "X", &format!("I / 2 + (1/2 + {size}) * Y"))),
    ];
    for (words, flawed) in flaws {
        assert!(findings(&flawed("1.0001e-6")).unwrap_err().contains(words));
        for size in ["1e-6", "1e-30"] {
            assert!(findings(&flawed(size)).unwrap()[0].contains(words), "{words} by {size}");
        }
        assert_eq!(findings(&flawed("0")), Ok(vec![]));
    }
}

#[test]
fn rounding_is_no_deviation() {
    for start in ["[[0.02, 0.14], [0.14, 0.98]]", "[cos(1), exp(i) * sin(1)]", "(I + (X + Y + Z) / sqrt(3)) / 2"] {
        assert_eq!(findings(&watched(2, "exp(i) * X / exp(i)", "X", start)), Ok(vec![]));
    }
    assert_eq!(findings(&decay("exp(2 * pi * i / 3) * exp(-2 * pi * i / 3)")), Ok(vec![]));
}

#[test]
fn no_fault_of_a_rate_is_too_small() {
    for (rate, words) in
        [("-1e-400", "negative"), ("1/3 - (1/3 + 1e-200)", "negative"), ("1 + (1/3 + 1e-200 - 1/3) * i", "not real")]
    {
        assert!(findings(&decay(rate)).unwrap_err().contains(words), "{rate}");
    }
}
