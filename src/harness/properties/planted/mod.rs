//! Shows that each property can fail: one engine gets a fault, and the property must find it.

mod faults;

use std::cell::Cell;

use qctmc_spec::build::ModelPlan;
use qctmc_spec::{Model, Property as Query};

use super::Property;
use super::engines::{Attempt, Engine, Reading};
use super::trial::Trial;
use crate::harness::Generator;
use crate::harness::question::Question;
use crate::harness::tree::Operator;
use faults::*;

/// A property must find its fault within this many cases.
const MOST_CASES: u64 = 100;

/// What an engine gets wrong.
#[derive(Clone, Copy)]
enum Fault {
    Model(fn(&mut ModelPlan)),
    Operator(fn(&mut Operator)),
    Question(fn(&mut Question)),
    Reading(fn(&Model, &mut Reading)),
}

thread_local! {
    static PLANTED: Cell<Option<(Engine, Fault)>> = const { Cell::new(None) };
}

fn fault_of(engine: Engine) -> Option<Fault> {
    PLANTED.get().filter(|(faulty, _)| *faulty == engine).map(|(_, fault)| fault)
}

/// The model as the engine sees it.
pub(super) fn model(engine: Engine, model: &Model) -> Model {
    let Some(Fault::Model(misread)) = fault_of(engine) else { return model.clone() };
    let mut plan = ModelPlan::from(model);
    misread(&mut plan);
    plan.build("misread").unwrap()
}

/// The queries as the engine sees them.
pub(super) fn queries(engine: Engine, model: &Model, queries: &[Query]) -> Vec<Query> {
    let misread = |query: &Query| {
        let mut question = Question::from(query);
        match fault_of(engine) {
            Some(Fault::Operator(misread)) => question.edit_operators(misread),
            Some(Fault::Question(misread)) => misread(&mut question),
            _ => return query.clone(),
        }
        question.ask(model).unwrap()
    };
    queries.iter().map(misread).collect()
}

/// The answers as the engine gives them.
pub(super) fn readings(engine: Engine, model: &Model, mut readings: Vec<Attempt<Reading>>) -> Vec<Attempt<Reading>> {
    if let Some(Fault::Reading(distort)) = fault_of(engine) {
        readings.iter_mut().flatten().for_each(|reading| distort(model, reading));
    }
    readings
}

/// Each property, with the kinds of question that it gets, and a fault that it must find.
const PLANTINGS: &[(&str, &str, Fault)] = &[
    ("probability", "paths", FAST_FIRST_JUMP),
    ("limit", "paths", FAST_FIRST_JUMP),
    ("instant", "instant", TRANSPOSED_OBSERVABLES),
    ("cumulative", "cumulative jump-reward", NO_JUMP_REWARDS),
    ("total", "total", FAST_FIRST_JUMP),
    ("reach-reward", "reach-reward", NO_TARGET),
    ("mean-time", "mean-time", FAST_FIRST_JUMP),
    ("long-run", "long-run", FAST_FIRST_JUMP),
    ("next", "next", NO_SELF_JUMPS),
    ("weak-until", "weak-until", STRONG_UNTIL),
    ("combined", "combined", SWAPPED_OPERANDS),
    ("nested", "nested", FAST_FIRST_JUMP),
    ("infinite", "mean-time", HUGE_FOR_INFINITE),
    ("no-value", "combined", ALWAYS_ADDS),
    ("construction", "paths", FAST_FIRST_JUMP),
    ("sharpness", "instant", WIDE),
    ("known-verdict", "mean-time", FAST_FIRST_JUMP),
    ("unit-range", "long-run", NEGATED),
    ("final-state", "long-run", TRANSPOSED_STATE),
    ("close-threshold", "cumulative", FAST_FIRST_JUMP),
    ("every-route", "instant", FAST_FIRST_JUMP),
    ("construction-on-every-route", "paths", FAST_FIRST_JUMP),
    ("published", "paths", FAST_FIRST_JUMP),
    ("jordan", "paths", FAST_FIRST_JUMP),
    ("simulator", "cumulative", NEGATED),
    ("positive-state", "long-run", DOUBLED_COHERENCES),
    ("trace-kept", "paths", SQUARED_STATE),
    ("trace-never-rises", "paths", INVERTED_TIMES),
    ("completely-positive", "paths", TRANSPOSED_QUBIT),
    ("renaming", "paths", FAST_FIRST_JUMP),
    ("change-of-basis", "instant", TRANSPOSED_OBSERVABLES),
    ("mixing-jumps", "paths", FAST_FIRST_JUMP),
    ("energy-shift", "instant", SQUARED_HAMILTONIANS),
    ("time-scaling", "cumulative", INVERTED_TIMES),
    ("irrational-times", "paths", INVERTED_TIMES),
    ("round-trip", "paths", SWAYED_BY_FILE_NAME),
    ("linear-in-start", "paths", SQUARED),
    ("monotone", "paths", NEGATED),
    ("additive", "next", SQUARED),
    ("block-generator", "paths", FAST_FIRST_JUMP),
    ("forward-meets-backward", "instant", NEGATED),
    ("bounds-agree", "cumulative", FAST_FIRST_JUMP),
    ("cumulative-integrates-instant", "cumulative jump-reward", NO_JUMP_REWARDS),
    ("jump-rewards-are-observables", "cumulative jump-reward", NO_JUMP_REWARDS),
    ("linear-in-reward", "instant", NEVER_NEGATIVE),
    ("expectation-in-state", "instant", TRANSPOSED_OBSERVABLES),
    ("shares-sum-to-one", "long-run", SQUARED),
    ("stationary", "long-run", FAST_FIRST_JUMP),
    ("total-follows-long-run", "long-run", HUGE_FOR_INFINITE),
    ("probability-by-reward", "paths", NO_JUMP_REWARDS),
    ("time-by-reward", "mean-time", NO_TARGET),
    ("reach-reward-by-total", "reach-reward", NO_TARGET),
    ("weak-until-by-until", "weak-until", STRONG_UNTIL),
    ("next-by-until", "next", NO_SELF_JUMPS),
    ("composed", "combined", SWAPPED_OPERANDS),
    ("listed-from-each-state", "nested", REVERSED_LIST),
    ("many-times", "cumulative", FAST_FIRST_JUMP),
    ("rare-events", "paths", ABSOLUTE_ESTIMATE),
];

fn generator(property: Property, tags: &str) -> Generator {
    let generator = match tags {
        "nested" => Generator::classical(),
        _ if property.name.starts_with("construction") => Generator::classical().max_states(12),
        _ => Generator::default().max_dimension(2),
    };
    generator.asking(&tags.split(' ').collect::<Vec<_>>())
}

/// What the property says of the first case that shows the fault. Without the fault it must hold of that case.
fn complaint(property: Property, generator: Generator, fault: Fault) -> Option<String> {
    let engine = property.engines[property.engines.len() - 1];
    (0..MOST_CASES).map(|seed| generator.specimen(seed)).find_map(|specimen| {
        PLANTED.set(Some((engine, fault)));
        let judged = property.examine(&Trial::of_specimen(&specimen), engine);
        PLANTED.set(None);
        let complaint = judged.err()?;
        assert_eq!(property.examine(&Trial::of_specimen(&specimen), engine).err(), None, "{}", specimen.case);
        Some(complaint)
    })
}

#[test]
fn each_property_finds_a_planted_fault() {
    let mut blind = Vec::new();
    for property in Property::all() {
        let &(name, tags, fault) = PLANTINGS.iter().find(|(name, ..)| *name == property.name).expect(property.name);
        let complaint = complaint(property, generator(property, tags), fault);
        println!("{name}: {}", complaint.iter().flat_map(|text| text.lines()).next().unwrap_or_default());
        // Any property reports these, so they show nothing of this one.
        let is_general =
            |text: &String| ["a panic", "leaves out", "is refused"].iter().any(|&words| text.contains(words));
        if complaint.as_ref().is_none_or(is_general) {
            blind.push(name);
        }
    }
    assert!(blind.is_empty(), "{blind:?}");
}
