//! Intervals that are far longer than the model's rates ask for.

use qctmc_spec::Failure;

use crate::*;

/// States s0, s1, ... that are passed at rate 1, with the label `last`, and these further jumps.
fn erlang(stages: usize, further: &str) -> Model {
    let states: Vec<String> = (0..=stages).map(|stage| format!("s{stage}")).collect();
    let jumps: Vec<String> = states.windows(2).map(|pair| format!("{{from: {}, to: {}}}", pair[0], pair[1])).collect();
    model(&format!(
        "states: [{}, slow, slower], labels: {{last: [s{stages}]}}, jumps: [{}{further}], initial: {{s0: 1}}",
        states.join(", "),
        jumps.join(", ")
    ))
}

#[test]
fn a_shifted_generator_may_be_zero_nilpotent_or_tiny() {
    let models = [
        (decay("1"), "a"),
        (decay("1 + 1e-50"), "a"),
        (erlang(3, ""), "!last"),
        (watched(2, "0", "X", "[1, i] / sqrt(2)"), "a"),
        (watched(3, "0", "I / sqrt(2)", "ket(1)"), "a"),
        (watched(2, "1e-70 * X", "Z", "ket(0)"), "a"),
    ];
    for (index, (model, holds)) in models.iter().enumerate() {
        for time in ["1e12", "1e60", "1e400"] {
            let formula = format!("P<0.5 [ G<={time} {holds} ]");
            let answer = check_with(model, &formula, &Options::default());
            assert_eq!(answer.verdict, Some(Ok(true)), "{formula} on model {index}");
            let (lower, upper) = (answer.probability.lower(), answer.probability.upper());
            assert!(*lower == 0 && *upper > 0 && *upper < number("1e-100000000"), "{formula} on model {index}");
            let answer = check_with(model, &format!("P>0 [ G<={time} {holds} ]"), &Options::default());
            assert_eq!(answer.verdict, Some(Ok(true)), "P>0 at {time} on model {index}");
        }
    }
}

#[test]
fn an_underflow_outside_the_exact_field_is_not_taken_for_zero() {
    let verdict = |formula| check_with(&decay("pi"), formula, &Options::default()).verdict.unwrap();
    assert_eq!(verdict("P<0.5 [ G<=1e60 a ]"), Ok(true));
    assert_ne!(verdict("P>0 [ G<=1e60 a ]"), Ok(false));
}

/// Squaring a matrix of a hundred rows two hundred times is past this budget.
fn hurried() -> Options {
    options(|o| o.budget.max_hours = 0.2 / 3600.0)
}

#[test]
fn paths_that_end_early_need_not_be_followed_to_the_end() {
    let chain = erlang(100, ", {from: s0, to: slow, rate: 2}");
    assert_digits(&check_with(&chain, "P=? [ F<=1e60 last ]", &hurried()).probability, &(number("1") / 3), 30);
    let answer = check_with(&erlang(100, ""), "P<1e-30 [ G<=1e60 !last ]", &hurried());
    assert_eq!(answer.verdict, Some(Ok(true)));
}

#[test]
fn bounds_are_cut_short_once_the_effect_is_at_rest() {
    let chain = erlang(100, ", {from: s0, to: slow, rate: 2}");
    let oracle = Oracle::new(&chain, &Budget::default()).unwrap();
    let bounds = |formula| oracle.bounds(&chain.query(formula).unwrap(), 0, &hurried());
    let greatest = bounds("P=? [ G<=1e60 !(last | slow) ]").unwrap().greatest.value;
    assert!(*greatest.lower() == 0 && *greatest.upper() > 0 && *greatest.upper() < 1e-30);
    // Backward in time, the target feeds the other states for ever.
    assert_digits(&bounds("P=? [ F<=1e60 last ]").unwrap().greatest.value, &(number("1") / 3), 30);
}

#[test]
fn paths_that_linger_at_a_single_rate_get_their_digits() {
    // The share `lingering` of the paths waits in `slow`, and 1/e of those wait too long. The hundred fast states
    // change that by about 1e-58.
    for (rate, lingering) in [("1/9", "0.1"), ("9", "0.9")] {
        let model =
            erlang(100, &format!(", {{from: s0, to: slow, rate: {rate}}}, {{from: slow, to: s1, rate: 1e-60}}"));
        let answer = check_with(&model, "P>0.7 [ F<=1e60 last ]", &hurried());
        let value: Float = 1 - number("-1").exp() * number(lingering);
        assert_digits(&answer.probability, &value, 30);
        assert_eq!((answer.shortfall, answer.verdict), (None, Some(Ok(value > 0.7))));
    }
}

#[test]
fn a_wide_enclosure_settles_what_it_can() {
    // With two slow stages in a row, what is left does not decay at a single rate.
    let lingering = |rate| {
        let slow = "{from: slow, to: slower, rate: 1e-60}, {from: slower, to: s1, rate: 1e-60}";
        erlang(100, &format!(", {{from: s0, to: slow, rate: {rate}}}, {slow}"))
    };
    let answer = check_with(&lingering("1/9"), "P>0.7 [ F<=1e60 last ]", &hurried());
    assert_eq!(answer.verdict, Some(Ok(true)));
    // A tenth of the paths wait, and 2/e of those wait too long.
    assert_digits(&answer.probability, &(1 - number("-1").exp() / 5), 0);
    assert!(answer.shortfall.unwrap().contains("--max-hours"));

    let model = lingering("9");
    let query = model.query("P>0.7 [ F<=1e60 last ]").unwrap();
    let refusal = Oracle::new(&model, &Budget::default()).unwrap().check(&query, &hurried()).unwrap_err();
    assert!(matches!(refusal, Failure::Limit(reason) if reason.contains("--max-hours")));
}
