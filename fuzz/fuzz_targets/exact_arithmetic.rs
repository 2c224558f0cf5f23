//! The same operations on exact algebraic numbers and on balls, which must hold the exact result.
#![no_main]

use libfuzzer_sys::fuzz_target;

fuzz_target!(|bytes: &[u8]| {
    if let Err(disagreement) = qctmc::oracle::exercise_arithmetic(bytes) {
        panic!("{disagreement}");
    }
});
