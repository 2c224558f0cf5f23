//! The oracle through its public API, against closed forms that MPFR evaluates at far more bits.

mod bounds;
mod budget;
mod expressions;
mod formulas;
mod irrational_times;
mod large;
mod long_run;
mod long_times;
mod rewards;
mod routes;
mod stiff;
mod sweeps;
mod unbounded;
mod validation;
mod values;
mod verdicts;

use qctmc_oracle::rug::{Float, Rational};
use qctmc_oracle::{Answer, Enclosure, Options, Oracle};
use qctmc_spec::{Budget, Case, Failure, Model};

const REFERENCE_BITS: u32 = 8000;

/// The model with these keys, in YAML's flow style.
fn model(keys: &str) -> Model {
    Case::parse("test.yaml", &format!("model: {{{keys}}}")).unwrap().model
}

/// One jump from `a`, where the chain starts, to `b`.
fn decay(rate: &str) -> Model {
    model(&format!("states: [a, b], jumps: [{{from: a, to: b, rate: '{rate}'}}], initial: {{a: 1}}"))
}

/// A quantum state in `a` with one jump to `b`.
fn watched(dimension: usize, hamiltonian: &str, jump: &str, start: &str) -> Model {
    model(&format!(
        "dimension: {dimension}, states: [a, b], hamiltonian: {{a: '{hamiltonian}'}}, \
         jumps: [{{from: a, to: b, op: '{jump}'}}], initial: {{a: '{start}'}}"
    ))
}

fn options(change: impl FnOnce(&mut Options)) -> Options {
    let mut options = Options::default();
    change(&mut options);
    options
}

fn check_with(model: &Model, formula: &str, options: &Options) -> Answer {
    Oracle::new(model, &Budget::default()).unwrap().check(&model.query(formula).unwrap(), options).unwrap()
}

fn probability(model: &Model, path: &str) -> Enclosure {
    let answer = check_with(model, &format!("P=? [ {path} ]"), &Options::default());
    assert_eq!(answer.shortfall, None, "{path}");
    answer.probability
}

fn ask_with(model: &Model, formula: &str, options: &Options) -> Result<Answer, Failure> {
    Oracle::new(model, &Budget::default()).unwrap().answer(&model.property(formula).unwrap(), options)
}

#[track_caller]
fn ask(model: &Model, formula: &str) -> Answer {
    ask_with(model, formula, &Options::default()).unwrap()
}

/// The value is a fraction such as `-7/4`, or `inf` or `-inf`. A finite one must come with 30 digits.
#[track_caller]
fn assert_value(model: &Model, formula: &str, value: &str) {
    let Answer { probability, shortfall, .. } = ask(model, formula);
    assert_eq!(shortfall, None, "{formula}");
    match value.parse::<Rational>() {
        Ok(value) => assert_digits(&probability, &Float::with_val(REFERENCE_BITS, value), 30),
        Err(_) => assert_eq!(probability.decimal_bounds(5), (value.into(), value.into()), "{formula}"),
    }
}

#[track_caller]
fn assert_gives_up(model: &Model, formula: &str, words: &str) {
    let answer = ask_with(model, formula, &Options::default());
    assert!(matches!(&answer, Err(Failure::GaveUp(reason)) if reason.contains(words)), "{formula}: {answer:?}");
}

fn number(text: &str) -> Float {
    Float::with_val(REFERENCE_BITS, Float::parse(text).unwrap())
}

/// 1 - exp(-x).
fn decayed(x: Float) -> Float {
    -(-x).exp_m1()
}

/// The enclosure holds the value and fixes so many digits of it. For 0 that means that it is a point.
#[track_caller]
fn assert_digits(enclosure: &Enclosure, value: &Float, digits: u32) {
    let shown = enclosure.decimal_bounds(40);
    assert!(enclosure.lower() <= value && value <= enclosure.upper(), "{shown:?} misses {value:.40}");
    let width = Float::with_val(64, enclosure.upper() - enclosure.lower());
    assert!(width <= value.clone().abs() * number(&format!("1e-{digits}")), "{shown:?} is too wide");
}

#[track_caller]
fn assert_exactly(enclosure: &Enclosure, value: u32) {
    assert!(*enclosure.lower() == value && *enclosure.upper() == value, "{:?}", enclosure.decimal_bounds(40));
}
