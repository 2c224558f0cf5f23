//! Every property on generated cases. `QCTMC_SEED` chooses other cases, and `QCTMC_SCALE` multiplies their number.

use std::cell::RefCell;
use std::path::Path;

use proptest::collection::vec;
use proptest::prelude::any;
use proptest::test_runner::{Config, RngSeed, TestCaseError, TestError, TestRunner};
use qctmc::harness::Generator;
use qctmc::harness::properties::{Property, Tally, examine};

const FINDINGS: &str = concat!(env!("CARGO_TARGET_TMPDIR"), "/findings");
const PATHS: &[&str] = &["paths"];
const MEASURES: &[&str] = &[
    "instant",
    "cumulative",
    "total",
    "reach-reward",
    "mean-time",
    "long-run",
    "next",
    "weak-until",
    "combined",
    "nested",
    "jump-reward",
];

fn setting(name: &str, default: u32) -> u32 {
    std::env::var(name).map_or(default, |text| text.parse().unwrap_or_else(|_| panic!("{name} must be a whole number")))
}

/// Tests the named properties on `cases` cases, and fails if one was really judged less often than stated.
fn run(generator: Generator, cases: u32, least_judged: &[(&str, u32)]) {
    let (seed, scale) = (setting("QCTMC_SEED", 0), setting("QCTMC_SCALE", 1));
    println!("QCTMC_SEED={seed} QCTMC_SCALE={scale}");
    let position = |name| Property::all().position(|property| property.name == name).expect("a known property");
    let properties = || Property::all().filter(|property| least_judged.iter().any(|(name, _)| *name == property.name));
    // Each test has cases of its own.
    let rng_seed = RngSeed::Fixed(u64::from(seed) << 8 | position(least_judged[0].0) as u64);
    // The shrinker knows what a case is, and does better than shrinking the bytes.
    let config =
        Config { cases: cases * scale, rng_seed, failure_persistence: None, max_shrink_iters: 0, ..Config::default() };

    let total = RefCell::new(Tally::new());
    let outcome = TestRunner::new(config).run(&vec(any::<u8>(), Generator::BYTES), |bytes| {
        let tally = examine(&generator.specimen_from_bytes(&bytes), properties())
            // Shrinking a large case takes minutes, which `--nocapture` need not wait for.
            .inspect_err(|violation| println!("before shrinking: {:.2000}", violation.to_string()))
            .map_err(|violation| TestCaseError::fail(violation.report(Path::new(FINDINGS))))?;
        tally.into_iter().for_each(|(key, judged)| *total.borrow_mut().entry(key).or_default() += judged);
        Ok(())
    });
    if let Err(TestError::Fail(reason, _) | TestError::Abort(reason)) = outcome {
        panic!("{reason}");
    }
    for ((name, engine), judged) in total.into_inner() {
        println!("{name}, {engine:?}: judged {judged} times on {} cases", cases * scale);
        let least = least_judged.iter().find(|(listed, _)| *listed == name).map_or(0, |(_, least)| least * scale);
        assert!(judged >= least as usize, "`{name}` was judged {judged} times on the {engine:?}, and needs {least}");
    }
}

fn small() -> Generator {
    Generator::default().asking(PATHS)
}

/// Past the sizes at which the engines change their kernels, and cheap enough for the further properties.
fn medium() -> Generator {
    Generator::default().max_dimension(9).max_states(40).max_steps(10).asking(PATHS)
}

fn largest() -> Generator {
    Generator::largest().asking(PATHS)
}

fn measures() -> Generator {
    Generator::default().asking(MEASURES)
}

fn qubit_measures() -> Generator {
    measures().max_dimension(2)
}

fn medium_measures() -> Generator {
    medium().asking(MEASURES)
}

fn compounds() -> Generator {
    Generator::classical().asking(&["combined", "nested", "jump-reward"])
}

fn further_paths() -> Generator {
    Generator::default().asking(&["next", "weak-until"])
}

fn timed_rewards() -> Generator {
    Generator::default().max_dimension(2).asking(&["instant", "cumulative", "jump-reward"])
}

fn classical_paths() -> Generator {
    Generator::classical().asking(PATHS)
}

/// Each line is a test: its number of cases, and for each of its properties the least number of real judgements.
macro_rules! property_tests {
    ($($test:ident: $cases:literal cases of $generator:ident, $($name:literal >= $least:literal),+;)+) => {
        $(
            #[test]
            fn $test() {
                run($generator(), $cases, &[$(($name, $least)),+]);
            }
        )+

        #[test]
        fn every_property_has_a_test() {
            let tested = [$($($name),+),+];
            Property::all().for_each(|property| assert!(tested.contains(&property.name), "{}", property.name));
        }
    };
}

property_tests! {
    the_engines_agree: 800 cases of small,
        "probability" >= 900, "limit" >= 150, "sharpness" >= 600, "known-verdict" >= 12, "unit-range" >= 1400;
    the_engines_agree_at_size: 120 cases of largest,
        "construction" >= 20, "probability" >= 130, "limit" >= 25, "sharpness" >= 100;
    every_route_agrees_at_size: 60 cases of medium, "construction-on-every-route" >= 15, "every-route" >= 25;
    states_and_bounds_agree_at_size: 40 cases of medium,
        "final-state" >= 40, "positive-state" >= 40, "trace-kept" >= 25, "bounds-agree" >= 25;
    the_other_judges_agree_at_size: 30 cases of medium, "simulator" >= 25, "jordan" >= 15;
    final_states_agree_and_are_positive: 150 cases of small, "final-state" >= 150, "positive-state" >= 150;
    close_thresholds_get_the_right_verdict: 40 cases of small, "close-threshold" >= 45;
    every_route_agrees: 40 cases of small, "every-route" >= 20;
    the_published_method_agrees: 60 cases of small, "published" >= 50;
    taylor_and_jordan_overlap: 40 cases of small, "jordan" >= 35;
    the_simulator_agrees: 100 cases of small, "simulator" >= 110;
    evolution_keeps_or_lowers_the_trace: 80 cases of small, "trace-kept" >= 65, "trace-never-rises" >= 100;
    evolution_is_completely_positive: 40 cases of small, "completely-positive" >= 25;
    names_and_printing_change_nothing: 80 cases of small, "renaming" >= 80, "round-trip" >= 80;
    unitaries_change_nothing: 80 cases of small, "change-of-basis" >= 55, "mixing-jumps" >= 80;
    energy_and_time_units_change_nothing: 80 cases of small, "energy-shift" >= 80, "time-scaling" >= 80;
    irrational_times_change_no_probability: 40 cases of small, "irrational-times" >= 20;
    irrational_times_change_no_reward: 20 cases of timed_rewards, "irrational-times" >= 12;
    probability_is_a_measure: 60 cases of small, "linear-in-start" >= 60, "monotone" >= 60, "additive" >= 8;
    the_block_generator_is_the_kronecker_matrix: 60 cases of small, "block-generator" >= 45;
    bounds_meet_forward_evolution: 30 cases of small, "forward-meets-backward" >= 12, "bounds-agree" >= 25;
    the_engines_agree_on_every_operator: 100 cases of measures,
        "instant" >= 12, "cumulative" >= 8, "total" >= 4, "reach-reward" >= 8, "mean-time" >= 22, "long-run" >= 15,
        "next" >= 14, "weak-until" >= 5, "infinite" >= 12, "sharpness" >= 55, "known-verdict" >= 2, "unit-range" >= 50;
    the_engines_agree_on_every_operator_at_size: 20 cases of medium_measures,
        "sharpness" >= 14, "construction" >= 9, "probability" >= 25;
    compounds_agree_and_follow_from_their_parts: 40 cases of compounds,
        "combined" >= 12, "nested" >= 25, "no-value" >= 1, "composed" >= 35, "listed-from-each-state" >= 6;
    the_states_of_every_operator_are_sound: 12 cases of qubit_measures,
        "expectation-in-state" >= 3, "final-state" >= 9, "positive-state" >= 11, "stationary" >= 6;
    the_other_judges_agree_on_every_operator: 8 cases of qubit_measures,
        "bounds-agree" >= 8, "forward-meets-backward" >= 5, "simulator" >= 2, "jordan" >= 6, "close-threshold" >= 9;
    every_operator_is_invariant_and_linear: 8 cases of qubit_measures,
        "linear-in-reward" >= 5, "linear-in-start" >= 11, "change-of-basis" >= 3, "time-scaling" >= 5, "round-trip" >= 6;
    the_ways_of_counting_a_reward_agree: 12 cases of qubit_measures,
        "cumulative-integrates-instant" >= 6, "jump-rewards-are-observables" >= 5, "total-follows-long-run" >= 6,
        "shares-sum-to-one" >= 3;
    rewards_restate_probabilities_and_times: 10 cases of qubit_measures,
        "probability-by-reward" >= 12, "time-by-reward" >= 5, "reach-reward-by-total" >= 3;
    sweeps_agree_on_paths: 40 cases of small, "many-times" >= 20;
    sweeps_agree_on_rewards: 20 cases of timed_rewards, "many-times" >= 15;
    rare_events_have_their_digits: 100 cases of classical_paths, "rare-events" >= 30;
    untils_restate_the_other_paths: 15 cases of further_paths, "weak-until-by-until" >= 3, "next-by-until" >= 8;
}
