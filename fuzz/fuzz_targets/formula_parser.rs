//! Any text as a formula: an error that prints, or a query that prints and reads back the same.
#![no_main]

use std::sync::LazyLock;

use libfuzzer_sys::fuzz_target;
use qctmc::harness::spell_out;
use qctmc::spec::Case;

const MODEL: &str = "model: {states: [a, b, 3, U, é], labels: {done: [b, 3]}, let: {T: 1/2}, initial: {a: 1}}";
static CASE: LazyLock<Case> = LazyLock::new(|| Case::parse("model.yaml", MODEL).expect("the model is valid"));

fuzz_target!(|text: &str| {
    let query = match CASE.model.query(text) {
        Ok(query) => query,
        Err(error) => return assert!(error.to_string().contains(error.message())),
    };
    let printed = spell_out(&CASE.model, &query);
    let reread = CASE.model.query(&printed).unwrap_or_else(|error| panic!("{error}"));
    assert_eq!((reread.threshold, reread.path), (query.threshold, query.path), "{printed}");
});
