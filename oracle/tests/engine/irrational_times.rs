//! Times such as `pi/2`, against closed forms.

use qctmc_oracle::rug::Float;
use qctmc_oracle::rug::float::Constant;
use qctmc_oracle::{Enclosure, Options, Oracle};
use qctmc_spec::{Budget, Model};

use crate::{REFERENCE_BITS, ask_with, decay, model, options};

fn pi() -> Float {
    Float::with_val(REFERENCE_BITS, Constant::Pi)
}

fn survival(time: Float) -> Float {
    (-time).exp()
}

fn holds(enclosure: &Enclosure, truth: &Float) -> bool {
    enclosure.lower() <= truth && truth <= enclosure.upper()
}

/// At the time t its reward is sin²t.
fn rabi() -> Model {
    model("dimension: 2, states: [a], hamiltonian: {a: X}, rewards: {n: ket(1)*bra(1)}, initial: {a: ket(0)}")
}

#[test]
fn values_have_all_their_digits() {
    let one = || Float::with_val(REFERENCE_BITS, 1);
    let root_of_two = || Float::with_val(REFERENCE_BITS, 2).sqrt();
    for (model, formula, truth) in [
        (decay("1"), "P=? [ F<=pi b ]", 1 - survival(pi())),
        (decay("1"), "P=? [ a U[1,pi/2] b ]", survival(one()) - survival(pi() / 2u8)),
        (decay("1"), "P=? [ G<=300*pi a ]", survival(pi() * 300u16)),
        (decay("1"), "P=? [ X>=sqrt(2) b ]", survival(root_of_two())),
        (decay("1"), "P=? [ a -[sqrt(2),pi]-> b ]", survival(root_of_two()) - survival(pi())),
        (decay("1"), "P=? [ a U[pi/2,0.5*pi] a ]", survival(pi() / 2u8)),
        (decay("1"), "filter(sum, P=? [ F=pi b ])", 2 - survival(pi())),
        (rabi(), "R=? [ I=pi/3 ]", one() * 0.75),
        (rabi(), "R=? [ C<=2*pi ]", pi()),
    ] {
        for digits in [30, 300] {
            let answer = ask_with(&model, formula, &options(|options| options.digits = digits)).unwrap();
            assert!(answer.shortfall.is_none() && holds(&answer.probability, &truth), "{formula}: {answer:?}");
        }
    }
}

#[test]
fn what_holds_only_at_the_very_time_is_not_proven() {
    let asked = options(|options| options.exact = true);
    let answer = ask_with(&rabi(), "R>0 [ I=pi ]", &asked).unwrap();
    assert!(holds(&answer.probability, &Float::new(2)) && answer.shortfall.is_some(), "{answer:?}");
    assert!(answer.verdict.unwrap().is_err());
    assert!(answer.closed_form.unwrap().unwrap_err().contains("only rational times"));
}

#[test]
fn the_order_of_the_times_decides_what_is_possible() {
    let verdict = |formula| ask_with(&decay("1"), formula, &Options::default()).unwrap().verdict.unwrap();
    assert_eq!(verdict("P=0 [ a U[pi,pi] b ]"), Ok(true));
    assert_eq!(verdict("P>0 [ a U[3.1415926535897932384626,pi] b ]"), Ok(true));
    assert_eq!(verdict("P>0.95 [ F<=pi b ]"), Ok(true));
    assert_eq!(verdict("P=1 [ F P<0.96 [ F<=pi b ] ]"), Ok(true));
    let idle = model("states: [a, b], rewards: {n: {b: 1}}, initial: {a: 1}");
    assert_eq!(ask_with(&idle, "R=0 [ C<=pi ]", &Options::default()).unwrap().verdict, Some(Ok(true)));
}

#[test]
fn states_and_bounds_hold_the_truth() {
    let (model, asked) = (rabi(), options(|options| options.state = true));
    let oracle = Oracle::new(&model, &Budget::default()).unwrap();
    let float = |value: f64| Float::with_val(53, value);
    for formula in ["R=? [ I=pi/4 ]", "P=? [ F=pi/4 a ]"] {
        let state = oracle.answer(&model.property(formula).unwrap(), &asked).unwrap().state.unwrap().unwrap();
        let block = &state.blocks[0].1;
        assert!(holds(&block[0].re, &float(0.5)) && holds(&block[1].im, &float(0.5)), "{block:?}");
        assert!(!holds(&block[0].re, &float(0.5 + 1e-15)));
    }
    let bounds = oracle.bounds_of(&model.property("R=? [ C<=pi ]").unwrap(), 0, &asked).unwrap();
    assert!([bounds.least, bounds.greatest].iter().all(|extreme| holds(&extreme.value, &(pi() / 2u8))));
}

#[test]
fn a_series_of_times_is_not_answered_by_approximations() {
    let model = decay("1");
    let properties = [1, 2, 3].map(|n| model.property(&format!("P=? [ F<={n}*pi b ]")).unwrap());
    let oracle = Oracle::new(&model, &Budget::default()).unwrap();
    for (answer, n) in oracle.answer_all(&properties, &options(|options| options.digits = 100)).into_iter().zip(1u8..) {
        assert!(holds(&answer.unwrap().probability, &(1 - survival(pi() * n))));
    }
}
