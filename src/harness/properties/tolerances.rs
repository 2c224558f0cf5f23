//! Every tolerance and budget of the properties.
//!
//! Engines are compared with no tolerance at all: an enclosure, or a value with its error estimate, is an interval,
//! and intervals that claim the same number must overlap. The numbers here say when an engine has to answer, when a
//! judgement counts, and what the harness's own f64 may lose.

use std::time::Duration;

/// The significant digits asked of the oracle: some more than f64 has.
pub const ORACLE_DIGITS: u32 = 20;
/// The significant digits at which the Taylor and the Jordan route are compared.
pub const JORDAN_DIGITS: u32 = 40;
/// An enclosure that is narrower than this and has a shortfall lacks digits. A wider one is no answer at all.
pub const NEGLIGIBLE_WIDTH: f64 = 1e-20;
/// The share of the oracle's usual budget for exact work.
pub const EXACT_EFFORT: f64 = 0.02;
/// An engine may refuse a costly query that it estimates to take more seconds than this. The estimate reads no clock.
pub const ESTIMATED_SECONDS: f64 = 0.5;
/// The same on a forced route, which may be the wrong one by many orders of magnitude.
pub const FORCED_ESTIMATED_SECONDS: f64 = 0.03;
/// An engine may refuse work that it estimates to need more memory than this. libFuzzer allows 2 GiB in all.
pub const MEMORY_GIB: f64 = 0.5;
/// None of these refusals is accepted on a question with fewer unknowns than this, over all its phases, unless it is forced.
pub const LEAST_COSTLY_UNKNOWNS: usize = 40;
/// Such a question must be answered, so it gets more time. A stiff one with a tiny value can take a second.
pub const SMALL_ESTIMATED_SECONDS: f64 = 5.0;
/// An engine that works this long on one query hangs.
pub const HANG: Duration = Duration::from_secs(120);

/// Routes are forced up to this product of the fastest rate and the time: a series takes about as many terms.
pub const FORCED_RATE_TIMES_TIME: f64 = 200.0;

/// A query is stiff above this product, where f64 begins to lose the digits that an answer needs.
pub const STIFF_RATE_TIMES_TIME: f64 = 1e6;

/// A well-conditioned query has at most this product of the fastest rate and the time that it spans.
pub const TAME_RATE_TIMES_TIME: f64 = 300.0;
/// If it is unbounded, each of its steps also takes every quantum state at this share of the fastest rate or more.
pub const TAME_SLOWEST_STEP: f64 = 0.02;
/// And its model, or the core that the model was blown up from, has at most this many states.
pub const TAME_UNBOUNDED_STATES: usize = 6;
/// The long run of a quantum model is well conditioned if the singular values of its generator that need not be 0 are
/// at least this share of the fastest rate.
pub const TAME_GAP: f64 = 1e-3;
/// They are found up to this many unknowns.
pub const MOST_UNKNOWNS_FOR_A_GAP: usize = 64;
/// The largest error estimate of the checker on a well-conditioned bounded query, relative to what it adds up.
pub const TAME_BOUNDED_ERROR: f64 = 1e-10;
/// The same on an unbounded one.
pub const TAME_UNBOUNDED_ERROR: f64 = 1e-8;

/// The factor by which jumps into a target are slowed, so that its probability is far below f64's rounding of 1.
pub const RARE_EVENT: &str = "1e-25";
/// The widest interval of the checker for such a probability, as a share of it.
pub const RELATIVE_ERROR: f64 = 1e-6;
/// Below this, the terms of a value may underflow.
pub const LEAST_RELATIVE_VALUE: f64 = 1e-250;

/// The checker gives up where its estimate passes this, times the value if that is above 1.
pub const USELESS_ERROR: f64 = 1e-6;
/// So it may on a well-conditioned query whose terms are larger than this, if they cancel.
pub const LARGE_TERMS: f64 = USELESS_ERROR / TAME_UNBOUNDED_ERROR;

/// A judgement counts only if its intervals are narrower than this and the probability is this far from 0 and 1.
pub const INFORMATIVE: f64 = 1e-6;

/// The simulator's paths for one query.
pub const SIMULATOR_PATHS: u64 = 2000;
/// The jumps after which it leaves a path open.
pub const SIMULATOR_JUMPS: u64 = 200;
/// Its confidence level: one false alarm in a hundred million queries.
pub const SIMULATOR_LEVEL: f64 = 1.0 - 1e-8;
/// Its judgement counts only if a guaranteed end of its interval is this near, relative to a value above 1.
pub const SIMULATOR_INFORMATIVE: f64 = 0.15;

/// The fastest rate times the window over which `I=t` is integrated. The rule then misses about 1e-9 of the integral.
pub const SIMPSON_RATE_TIMES_WINDOW: f64 = 0.02;

/// What the harness's own Kronecker product in f64 may lose, relative to the fastest rate.
pub const KRONECKER_ROUNDING: f64 = 1e-13;
/// The digits with which a vector from `bounds` is written back as a start.
pub const VECTOR_DIGITS: usize = 60;
/// What that may change in a probability.
pub const VECTOR_ROUNDING: f64 = 1e-55;
/// How far the squared norm of such a vector may be from 1.
pub const VECTOR_NORM: f64 = 1e-12;
