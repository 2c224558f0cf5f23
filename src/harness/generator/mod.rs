//! The one generator of valid models and queries.

mod choices;
mod compounds;
mod kinds;
mod large;
mod matrices;
mod measures;
mod models;
mod paths;
#[cfg(test)]
mod reach;
#[cfg(test)]
mod reach_of_measures;
mod rewards;
mod sketch;
mod small;
mod specimen;
mod thresholds;

use qctmc_spec::draft::CaseDraft;
use qctmc_spec::limits;
use rand::{RngCore, SeedableRng};
use rand_chacha::ChaCha8Rng;

use choices::Choices;
use kinds::Kinds;
use large::{Recipe, Size};
use small::Scope;
pub use specimen::Specimen;

pub(super) use crate::kind::Kind;

/// Makes valid cases of two to four queries, from a seed or from a fuzzer's bytes.
///
/// The default one makes small cases: up to dimension 4, 6 states, and 5 phases or steps. With a higher limit, every
/// second case is large.
///
/// ```
/// use qctmc::harness::Generator;
///
/// let generator = Generator::default().max_dimension(17).max_states(100);
/// assert!((0..100).any(|seed| generator.case(seed).model.dimension > 8));
/// ```
///
/// Where a threshold is placed at or beside a probability that is known by construction, the query carries the
/// expected verdict. No engine takes part. The case that a seed gives may change between versions.
#[derive(Clone, Copy, Debug)]
pub struct Generator {
    limits: Size,
    kinds: Kinds,
}

impl Default for Generator {
    fn default() -> Self {
        Generator { limits: Size::SMALL, kinds: Kinds::ALL }
    }
}

impl Generator {
    /// Hardly any case reads more bytes than this.
    pub const BYTES: usize = 1024;
    /// The highest limit on the dimension.
    pub const DIMENSION: usize = 64;
    /// The highest limit on the states.
    pub const STATES: usize = 10_000;
    /// The highest limit on the phases of an until and the steps of a cylinder.
    pub const STEPS: usize = limits::PHASES;

    /// A generator of small classical chains only.
    pub fn classical() -> Generator {
        Generator::default().max_dimension(1)
    }

    /// A generator with every limit at its highest.
    pub fn largest() -> Generator {
        Generator::default().max_dimension(Self::DIMENSION).max_states(Self::STATES).max_steps(Self::STEPS)
    }

    /// Sets the limit on the dimension, within 1 and [`Generator::DIMENSION`].
    ///
    /// No model is at this limit and at that on the states together. Its states times its squared dimension are at
    /// most three times the square of this limit, or four times that on the states, or those of a small model.
    pub fn max_dimension(self, dimension: usize) -> Generator {
        Generator { limits: Size { dimension: dimension.clamp(1, Self::DIMENSION), ..self.limits }, ..self }
    }

    /// Sets the limit on the states, within 2 and [`Generator::STATES`]. The degree of a state grows with it.
    pub fn max_states(self, states: usize) -> Generator {
        Generator { limits: Size { states: states.clamp(2, Self::STATES), ..self.limits }, ..self }
    }

    /// Sets the limit on the phases of an until and the steps of a cylinder, within 1 and [`Generator::STEPS`].
    pub fn max_steps(self, steps: usize) -> Generator {
        Generator { limits: Size { steps: steps.clamp(1, Self::STEPS), ..self.limits }, ..self }
    }

    /// Gives every model a single classical state, which makes it a plain Lindblad equation. It replaces
    /// [`Generator::max_states`].
    #[doc(hidden)]
    pub fn single_state(self) -> Generator {
        Generator { limits: Size { states: 1, ..self.limits }, ..self }
    }

    /// Lowers each limit to that of the small cases.
    pub(crate) fn only_small(self) -> Generator {
        let Size { dimension, states, steps } = self.limits;
        let small = Size::SMALL;
        let limits = Size {
            dimension: dimension.min(small.dimension),
            states: states.min(small.states),
            steps: steps.min(small.steps),
        };
        Generator { limits, ..self }
    }

    /// Lets a specimen ask only the kinds with these tags: `paths` (`P` of an until, a `G` or a cylinder), `instant`,
    /// `cumulative`, `total`, `reach-reward`, `mean-time`, `long-run`, `next`, `weak-until`, `combined` and `nested`.
    /// Jumps earn rewards only with `jump-reward`. Other tags are passed over, and no kind at all means `paths`.
    #[doc(hidden)]
    pub fn asking(self, tags: &[impl AsRef<str>]) -> Generator {
        Generator { kinds: Kinds::tagged(tags), ..self }
    }

    /// The case of this seed. Each query is a `P` of an until, a `G` or a cylinder.
    pub fn case(&self, seed: u64) -> CaseDraft {
        self.case_from_bytes(&bytes_of(seed))
    }

    /// The case that these bytes choose. Any bytes will do: a missing one counts as zero, the plainest choice.
    pub fn case_from_bytes(&self, bytes: &[u8]) -> CaseDraft {
        Generator { kinds: Kinds::PATHS, ..*self }.specimen_from_bytes(bytes).case.to_draft()
    }

    /// Like [`Generator::case`], with rewards and every kind of property.
    #[doc(hidden)]
    pub fn specimen(&self, seed: u64) -> Specimen {
        self.specimen_from_bytes(&bytes_of(seed))
    }

    #[doc(hidden)]
    pub fn specimen_from_bytes(&self, bytes: &[u8]) -> Specimen {
        match Recipe::choose(bytes, self.limits, self.kinds) {
            Ok(recipe) => Specimen::of(recipe),
            Err(rest) => {
                let choices = &mut Choices::new(rest);
                let scope = Scope::within(self.limits, self.kinds.for_a_case(choices));
                specimen::built(small::case(choices, scope).plan).into()
            }
        }
    }
}

fn bytes_of(seed: u64) -> [u8; Generator::BYTES] {
    let mut bytes = [0; Generator::BYTES];
    ChaCha8Rng::seed_from_u64(seed).fill_bytes(&mut bytes);
    bytes
}
