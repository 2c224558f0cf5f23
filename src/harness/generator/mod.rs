//! The one generator of valid models and queries.

mod choices;
mod formulas;
mod matrices;
mod models;
#[cfg(test)]
mod reach;
mod thresholds;

use qctmc_spec::draft::{CaseDraft, QueryDraft};
use rand::{RngCore, SeedableRng};
use rand_chacha::ChaCha8Rng;

use choices::Choices;

/// Makes small valid cases of two to four queries, from a seed or from a fuzzer's bytes.
///
/// Where a threshold is placed at or beside a probability that is known by construction, the query carries the
/// expected verdict. No engine takes part. The case that a seed gives may change between versions.
#[derive(Clone, Copy, Debug, Default)]
pub struct Generator {
    is_classical: bool,
}

impl Generator {
    /// Hardly any case reads more bytes than this.
    pub const BYTES: usize = 1024;

    /// A generator of classical chains only. The default one makes dimensions 1 to 4.
    pub fn classical() -> Generator {
        Generator { is_classical: true }
    }

    /// The case of this seed.
    pub fn case(&self, seed: u64) -> CaseDraft {
        let mut bytes = [0; Generator::BYTES];
        ChaCha8Rng::seed_from_u64(seed).fill_bytes(&mut bytes);
        self.case_from_bytes(&bytes)
    }

    /// The case that these bytes choose. Any bytes will do: a missing one counts as zero, the plainest choice.
    pub fn case_from_bytes(&self, bytes: &[u8]) -> CaseDraft {
        let choices = &mut Choices::new(bytes);
        let mut sketch = models::sketch(choices, self.is_classical);
        let mut queries = Vec::new();
        for _ in 0..choices.pick(&[2, 2, 3]) {
            let path = formulas::path(choices, &mut sketch);
            queries.push(QueryDraft::new(format!("P{} [ {path} ]", thresholds::arbitrary(choices))));
        }
        queries.extend(thresholds::near_known_value(choices, &sketch));
        CaseDraft { description: String::new(), model: sketch.model, queries }
    }
}
