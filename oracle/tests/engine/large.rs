//! Unbounded time and the long run of chains on which elimination fills in, or whose time scales lie far apart.

use qctmc_oracle::Oracle;
use qctmc_spec::{Budget, Model};

use super::{ask_with, assert_digits, assert_exactly, model, number, options};

/// Each of some switches flips on at the rate 1 and off at the rate 2. With all on, the chain also leaks, twice as fast
/// to `bad` as to `good`.
fn switches(count: u32, leak: &str) -> Model {
    let (states, all) = (1usize << count, (1usize << count) - 1);
    let flip = |(from, bit): (usize, u32)| {
        format!("{{from: {from}, to: {}, rate: {}}}", from ^ 1 << bit, 1 + (from >> bit & 1))
    };
    let jumps: Vec<String> = (0..states).flat_map(|from| (0..count).map(move |bit| (from, bit))).map(flip).collect();
    let names: Vec<String> = (0..states).map(|state| state.to_string()).collect();
    model(&format!(
        "states: [{}, good, bad], labels: {{full: [{all}]}}, initial: {{0: 1}}, jumps: [{}, \
         {{from: {all}, to: good, rate: {leak}}}, {{from: {all}, to: bad, rate: 2*{leak}}}]",
        names.join(", "),
        jumps.join(", ")
    ))
}

#[test]
fn a_cube_is_answered_in_less_time_than_factoring_it_in_mpfr_would_be_admitted_for() {
    // Its factors have a dense part of some 400 rows, whose elimination in MPFR is estimated at two seconds.
    let options = options(|options| (options.digits, options.budget.max_hours) = (12, 1.0 / 3600.0));
    let third = number("1") / 3u32;
    for leak in ["1", "1e-20"] {
        let answer = ask_with(&switches(10, leak), "P=? [ F good ]", &options).unwrap();
        assert_digits(&answer.probability, &third, 12);
    }
    let share = ask_with(&switches(10, "0"), "S=? [ full ]", &options).unwrap();
    assert_digits(&share.probability, &(number("1") / 59049u32), 12);
}

#[test]
fn a_certain_target_takes_no_solve() {
    let model = switches(4, "1e-100000");
    let no_time = options(|options| options.budget.max_hours = 1e-12);
    let oracle = Oracle::new(&model, &Budget::default()).unwrap();
    let ask = |formula: &str| oracle.answer(&model.property(formula).unwrap(), &no_time);
    assert_exactly(&ask("P=? [ F good | bad ]").unwrap().probability, 1);
    assert_exactly(&ask("P=? [ G !good & !bad ]").unwrap().probability, 0);
    assert_eq!(ask("P<1 [ F good | bad ]").unwrap().verdict, Some(Ok(false)));
    assert!(ask("P=? [ F good ]").is_err());
}

#[test]
fn a_faint_jump_decides_the_long_run_state() {
    for rate in ["1e-17", "1e-40", "1e-200", "1e-400"] {
        let model = model(&format!(
            "dimension: 2, states: [a], hamiltonian: {{a: X}}, initial: {{a: ket(0)}}, \
             jumps: [{{from: a, to: a, op: '[[1, 0], [0, i]]', rate: {rate}}}]"
        ));
        let state = ask_with(&model, "S=? [ a ]", &options(|options| options.state = true)).unwrap().state;
        let (_, block) = &state.unwrap().unwrap().blocks[0];
        assert_digits(&block[0].re, &number("0.5"), 30);
        assert!(block[1].im.lower() <= &0 && block[1].im.upper() >= &0 && block[1].im.upper() < &1e-30);
    }
}

#[test]
fn properties_that_share_the_reachable_states_keep_their_own_times() {
    let model = model("states: [a, b], rewards: {r: {b: 1}}, jumps: [{from: a, to: b}], initial: {a: 1}");
    let oracle = Oracle::new(&model, &Budget::default()).unwrap();
    let decayed = |time: &str| super::decayed(number(time));
    for (accrual, value) in
        [("I=0", number("0")), ("I=1", decayed("1")), ("S", number("1")), ("I=2", decayed("2")), ("I=0", number("0"))]
    {
        let property = model.property(&format!("R=? [ {accrual} ]")).unwrap();
        assert_digits(&oracle.answer(&property, &options(|_| {})).unwrap().probability, &value, 30);
    }
}
