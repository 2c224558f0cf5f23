//! Whatever the bytes, the generator's cases are valid. What they reach is counted beside its code.

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use qctmc::harness::Generator;
use qctmc::simulator::Simulator;
use qctmc::spec::Budget;

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 3000,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn any_bytes_give_a_valid_case(bytes in vec(any::<u8>(), 0..300), is_classical: bool) {
        let generator = if is_classical { Generator::classical() } else { Generator::default() };
        let draft = generator.case_from_bytes(&bytes);
        let case = draft.parse("generated.yaml").unwrap_or_else(|error| panic!("{error}"));
        prop_assert_eq!(Simulator::new(&case.model, &Budget::default()).err(), None, "{}", draft);
        prop_assert!((2..=4).contains(&case.queries.len()));
        prop_assert!(!is_classical || case.model.dimension == 1);
    }
}
