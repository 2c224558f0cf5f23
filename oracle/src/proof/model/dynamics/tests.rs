//! The blocks of the generator and the start at a few bits, against the same at many.

use std::collections::BTreeMap;

use qctmc_spec::Model;

use super::{Dynamics, Superoperator, Values};
use crate::proof::ball::{Ball, Mag};
use crate::proof::exact::Exact;
use crate::proof::exponential::testing::{
    BITS, BUDGET, assert_holds, assert_narrow, midpoints, model, random_model, trials,
};

/// All numbers of the dynamics, by the map that they belong to and their place in it.
fn numbers(dynamics: &Dynamics<'_>) -> BTreeMap<(usize, u32, u32), Ball> {
    let start =
        Superoperator(dynamics.start_coordinates().into_iter().map(|(c, value)| (c as u32, 0, value)).collect());
    let sojourns = (0..dynamics.model.states.len()).map(|state| dynamics.sojourn(state));
    let maps = sojourns.chain((0..dynamics.model.jumps.len()).map(|jump| dynamics.transfer(jump))).chain([&start]);
    let entries = maps.enumerate().flat_map(|(index, map)| map.0.iter().map(move |entry| (index, entry)));
    entries.map(|(index, (row, column, value))| ((index, *row, *column), value.clone())).collect()
}

fn assert_few_bits_hold(model: &Model, precision: u32) {
    let exact = Exact::new(model, 1.0, &BUDGET);
    let at = |precision| numbers(&Dynamics::new(model, Values::new(model, &exact, precision, &BUDGET).unwrap()));
    let rough = at(precision);
    for (place, truth) in at(BITS) {
        let ball = [rough.get(&place).cloned().unwrap_or(Ball::zero(precision))];
        assert_holds(&ball, Mag::ZERO, &midpoints(&[truth]));
        assert_narrow(&ball, Mag::ZERO, Mag::power_of_two(7 - i64::from(precision)));
    }
}

#[test]
fn few_bits_hold_the_true_entries() {
    trials(60, |random| {
        let (dimension, precision) = (random.within(1..=3) as usize, random.within(6..=50));
        assert_few_bits_hold(&random_model(random, dimension), precision);
    });
}

#[test]
fn an_entry_whose_midpoint_cancels_is_not_dropped() {
    // At 20 bits the two levels have one energy, and the jump's columns are orthogonal.
    let model = model(
        "dimension: 2, states: [a, b], hamiltonian: {a: '[[1 + 1e-9, 1], [1, 1]]'}, \
         jumps: [{from: a, to: b, op: '[[1, 1], [1, -1 - 1e-9]]'}], initial: {a: '[[1/2, 1/4], [1/4, 1/2]]'}",
    );
    assert_few_bits_hold(&model, 20);
}

#[test]
fn blocks_are_shared_only_by_the_same_operators() {
    // State `b` is like `a`. Each of the others differs from it in one thing.
    let model = model(
        "dimension: 2, states: [a, b, c, d, e, f], hamiltonian: {a: Z, b: Z, c: X, d: Z, e: Z, f: Z}, \
         jumps: [{from: a, to: b, op: X}, {from: b, to: c, op: X}, {from: c, to: a, op: X}, {from: d, to: d, op: X}, \
         {from: e, to: a, op: Y}, {from: f, to: a, op: X, rate: 2}], initial: {a: ket(0)}",
    );
    let dynamics = Dynamics::new(&model, Values::new(&model, &Exact::new(&model, 1.0, &BUDGET), 64, &BUDGET).unwrap());
    let sharing = |is_shared: &dyn Fn(usize) -> bool| (0..6).filter(|&index| is_shared(index)).collect::<Vec<_>>();
    assert_eq!(sharing(&|state| std::ptr::eq(dynamics.sojourn(state), dynamics.sojourn(0))), [0, 1]);
    assert_eq!(sharing(&|jump| std::ptr::eq(dynamics.transfer(jump), dynamics.transfer(0))), [0, 1, 2, 3]);
}
