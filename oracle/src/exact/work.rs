//! The budget of exact work. It counts operations, not seconds, so the same question always ends the same way.

use std::cell::Cell;

use qctmc_spec::{Budget, Failure};

/// The steps of work at effort 1. A step takes about a nanosecond.
const STEPS: f64 = 10e9;
/// The bytes that matrices and sequences may fill at effort 1, over the whole computation.
const BYTES: f64 = 2e9;
/// How many steps pass between two looks at the clock.
const STEPS_PER_LOOK: u64 = 2_000_000;

/// `Failure::GaveUp` says that an entry lies outside the field, or that the work would pass its budget.
pub(super) type Outcome<T> = Result<T, Failure>;

pub(crate) struct Work {
    spent: Cell<u64>,
    limit: u64,
    next_look: Cell<u64>,
    free_bytes: Cell<u64>,
    budget: Budget,
}

impl Work {
    /// `effort` multiplies the default budget.
    pub fn new(effort: f64, budget: &Budget) -> Work {
        let bytes = (BYTES * effort.max(1.0)).min(budget.max_memory_gib * (1u64 << 30) as f64);
        Work {
            spent: Cell::new(0),
            limit: (STEPS * effort).min(1e19) as u64,
            next_look: Cell::new(0),
            free_bytes: Cell::new(bytes as u64),
            budget: budget.clone(),
        }
    }

    pub fn spent(&self) -> u64 {
        self.spent.get()
    }

    pub fn is_exhausted(&self) -> bool {
        self.spent() > self.limit
    }

    /// Counts work that cannot grow out of hand. The next `charge` notices an overdraft.
    pub fn note(&self, steps: u64) {
        self.spent.set(self.spent().saturating_add(steps));
    }

    /// Pays for work before it is done.
    pub fn charge(&self, steps: u64) -> Outcome<()> {
        self.note(steps);
        if self.is_exhausted() {
            return Err(Failure::GaveUp("exact algebra used up its budget; --exact-effort raises it".into()));
        }
        if self.spent() >= self.next_look.get() {
            self.budget.check_deadline()?;
            self.next_look.set(self.spent() + STEPS_PER_LOOK);
        }
        Ok(())
    }

    /// Turns down, before it starts, work that needs at least this many steps.
    pub fn admit(&self, steps: f64, what: impl FnOnce() -> String) -> Outcome<()> {
        if steps > self.limit as f64 {
            let what = what();
            return Err(Failure::GaveUp(format!("{what} is past the exact budget; --exact-effort raises it")));
        }
        Ok(())
    }

    /// Accounts for memory that stays in use.
    pub fn keep(&self, bytes: u64) -> Outcome<()> {
        let Some(free) = self.free_bytes.get().checked_sub(bytes) else {
            self.note(u64::MAX);
            return Err(Failure::GaveUp(
                "exact algebra used up its memory; --exact-effort and --max-memory raise it".into(),
            ));
        };
        self.free_bytes.set(free);
        Ok(())
    }

    /// Pays for operations on real balls.
    pub fn charge_balls(&self, operations: usize, precision: u32) -> Outcome<()> {
        let words = u64::from(precision / 64 + 1);
        self.charge((operations as u64).saturating_mul(90 + product_steps(words, words)))
    }

    /// Runs `attempt` at doubling precisions until it has an answer.
    pub fn with_rising_precision<T>(
        &self,
        mut precision: u32,
        mut attempt: impl FnMut(u32) -> Outcome<Option<T>>,
    ) -> Outcome<T> {
        const GREATEST_PRECISION: u32 = 1 << 26;
        while precision <= GREATEST_PRECISION {
            self.charge_balls(10, precision)?;
            if let Some(answer) = attempt(precision)? {
                return Ok(answer);
            }
            precision *= 2;
        }
        Err(Failure::GaveUp(format!("exact algebra would need more than {GREATEST_PRECISION} bits of precision")))
    }
}

/// The cost of multiplying integers of these lengths in words: schoolbook at first, then GMP's faster methods.
pub(super) fn product_steps(a: u64, b: u64) -> u64 {
    let (short, long) = (a.min(b), a.max(b));
    15 + long * (1 + if short <= 16 { short } else { (4 * short.isqrt()).min(400) })
}

/// The cost of a greatest common divisor of integers of these lengths in words.
pub(super) fn gcd_steps(a: u64, b: u64) -> u64 {
    let short = a.min(b);
    let levels = u64::from(short.max(1).ilog2()) + 2;
    product_steps(a, b) + 250 * short.saturating_sub(1) + levels * product_steps(short, short)
}
