//! Generated models through both engines. A violation is shrunk and saved as a case file.
#![no_main]

mod overhead;
mod pacing;

use std::path::Path;
use std::time::Instant;

use libfuzzer_sys::{Corpus, fuzz_mutator, fuzz_target, fuzzer_mutate};
use pacing::pace;
use qctmc::harness::Generator;
use qctmc::harness::properties::{Property, examine};
use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{RngCore, SeedableRng};

const FINDINGS: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/artifacts/random_models");
/// Enough for most cases. In a longer input most mutations would hit bytes that nothing reads.
const FRESH_BYTES: usize = 320;
/// An input whose second byte is below this is a small case.
const SMALL: u8 = 216;

/// A large case costs as much as dozens of small ones, so few inputs get the higher limits.
fn generator(size: u8) -> Generator {
    match size {
        0..SMALL => Generator::default(),
        SMALL..248 => Generator::default().max_dimension(17).max_states(100).max_steps(20),
        248.. => Generator::largest(),
    }
}

fuzz_target!(
    init: {
        overhead::restart_without_entropic_schedule();
        // libFuzzer's own hook aborts at a panic, before the case could be shrunk.
        drop(std::panic::take_hook());
    },
    |bytes: &[u8]| -> Corpus {
        let Some((&[choice, size], bytes)) = bytes.split_first_chunk() else { return Corpus::Reject };
        let start = Instant::now();
        // A further property costs several times the basic ones, so only about one first byte in seven selects one.
        let properties = Property::BASIC.iter().chain(Property::FURTHER.get(usize::from(choice)));
        if let Err(violation) = examine(&generator(size).specimen_from_bytes(bytes), properties.copied()) {
            panic!("{}", violation.report(Path::new(FINDINGS)));
        }
        if pace().record(start.elapsed()) { Corpus::Keep } else { Corpus::Reject }
    }
);

fuzz_mutator!(|bytes: &mut [u8], size: usize, max_size: usize, seed: u32| {
    // Inputs of a few bytes are all the same small chain.
    if pace().takes_fresh(size >= FRESH_BYTES / 4) {
        let size = FRESH_BYTES.min(max_size);
        ChaCha8Rng::seed_from_u64(seed.into()).fill_bytes(&mut bytes[..size]);
        return size;
    }
    let size = fuzzer_mutate(bytes, size, max_size.min(Generator::BYTES).max(size));
    // The same choices within higher limits are another case altogether, and so a fresh one.
    bytes[1] %= SMALL;
    size
});
