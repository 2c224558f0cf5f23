//! The third judge: samples quantum-jump paths and searches each for the witnesses that the definition asks for.
//!
//! It builds no superoperator and shares no code with either engine, so it sees a misreading that both have.
//!
//! ```
//! use qctmc::simulator::{Options, Simulator};
//! use qctmc::spec::{Budget, Case};
//!
//! let case = Case::parse("decay.yaml", "model: {states: [a, b], jumps: [{from: a, to: b}], initial: {a: 1}}")?;
//! let simulator = Simulator::new(&case.model, &Budget::default())?;
//! let estimate = simulator.estimate(&case.model.query("P=? [ F<=1 b ]")?, &Options::default())?;
//! assert!((estimate.lower..=estimate.upper).contains(&(1.0 - (-1.0f64).exp())));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod binomial;
mod evaluate;
mod judge;
pub(crate) mod operators;
mod root;
mod rounded;
mod sojourn;
pub(crate) mod timeline;
mod walker;
mod witness;

use qctmc_spec::{Budget, Diagnostic, Failure, Method, Model, PathFormula, Query};
use rand::SeedableRng;
use rand_chacha::ChaCha8Rng;
use rayon::prelude::*;

use judge::Judge;
use operators::Operators;
use walker::{Dynamics, Halt, Walker};

/// How far rounding may shift a probability. A path is left open before it gathers more, and intervals allow for it.
const ROUNDING_ALLOWANCE: f64 = 1e-6;
/// If this many paths at the start are all left open, the rest are not worth their time.
const PILOT_PATHS: u64 = 100;
/// Progress is reported this many times in a run.
const BATCHES: u64 = 200;

/// How to sample.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Options {
    /// The number of paths; 10,000 by default.
    pub paths: u64,
    /// Equal seeds give equal estimates, on any number of threads.
    pub seed: u64,
    /// The confidence level of the interval, between 0 and 1; 0.999 by default.
    pub level: f64,
    /// A path that is undecided after this many jumps, self-jumps included, is left open; 10,000 by default.
    pub max_jumps: u64,
    /// Limits on time and memory.
    pub budget: Budget,
}

impl Default for Options {
    fn default() -> Self {
        Options { paths: 10_000, seed: 0, level: 0.999, max_jumps: 10_000, budget: Budget::default() }
    }
}

/// What the sampled paths say about a probability.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Estimate {
    /// The share of satisfying paths. An open path counts as satisfying under `G`, and otherwise as not.
    pub value: f64,
    /// The lower end of the Clopper-Pearson interval if no open path satisfies the formula.
    pub lower: f64,
    /// The upper end of the Clopper-Pearson interval if every open path satisfies the formula.
    pub upper: f64,
    /// The number of paths that satisfy the formula.
    pub satisfied: u64,
    /// The number of paths that were still undecided when their simulation stopped.
    pub open: u64,
}

/// A model that is evaluated, validated and ready to be sampled.
pub struct Simulator {
    dynamics: Dynamics,
    warnings: Vec<Diagnostic>,
}

impl Simulator {
    /// Evaluates the model, and refuses it if it is no quantum CTMC.
    pub fn new(model: &Model, budget: &Budget) -> Result<Simulator, Failure> {
        let mut operators = Operators::new(model, budget)?;
        let warnings = std::mem::take(&mut operators.warnings);
        Ok(Simulator { dynamics: Dynamics::new(operators, budget)?, warnings })
    }

    /// The small deviations of the model that were accepted.
    pub fn warnings(&self) -> &[Diagnostic] {
        &self.warnings
    }

    /// Estimates the probability of the query's path formula. A threshold plays no part.
    pub fn estimate(&self, query: &Query, options: &Options) -> Result<Estimate, Failure> {
        if query.method != Method::Definition {
            return Err(Failure::GaveUp(
                "the published method measures no set of paths, so none can be sampled".into(),
            ));
        }
        if options.paths == 0 || !(options.level > 0.0 && options.level < 1.0) {
            return Err(Failure::GaveUp("sampling needs at least one path and a level between 0 and 1".into()));
        }
        let Tally { satisfied, out_of_jumps, out_of_precision, .. } = self.sample(&query.path, options)?;
        let open = out_of_jumps + out_of_precision;
        let presumed = if matches!(query.path, PathFormula::Globally { .. }) { open } else { 0 };
        let (lower, upper) = binomial::interval(satisfied..=satisfied + open, options.paths, options.level);
        // The part of the start that is not positive cannot be sampled, and may take the probability out of [0,1].
        let unsampled = self.dynamics.negative_weight();
        Ok(Estimate {
            value: (satisfied + presumed) as f64 / options.paths as f64,
            lower: (lower - ROUNDING_ALLOWANCE).max(0.0) - unsampled,
            upper: (upper + ROUNDING_ALLOWANCE).min(1.0) + unsampled,
            satisfied,
            open,
        })
    }

    fn sample(&self, formula: &PathFormula, options: &Options) -> Result<Tally, Failure> {
        let judge = Judge::new(formula, &self.dynamics);
        let sample_path = |index: u64, max_jumps: u64| {
            options.budget.check_deadline()?;
            // A stream for each path makes the result independent of how the paths are dealt to threads.
            let mut random = ChaCha8Rng::seed_from_u64(options.seed);
            random.set_stream(index);
            let mut walker = Walker::new(&self.dynamics, random, max_jumps, &options.budget);
            Ok(Tally::of(judge.follow(&mut walker), walker.jumps()))
        };
        let sample_paths = |indices: std::ops::Range<u64>, max_jumps: u64| -> Result<Tally, Failure> {
            let tallies = indices.into_par_iter().map(|index| sample_path(index, max_jumps));
            let tally = tallies.try_reduce(Tally::default, |a, b| Ok(a.plus(b)))?;
            options.budget.check_deadline().map(|()| tally)
        };

        let mut done = options.paths.min(PILOT_PATHS);
        let started = std::time::Instant::now();
        let mut tally = sample_paths(0..done, options.max_jumps)?;
        if tally.out_of_jumps + tally.out_of_precision == done {
            return Err(tally.why_all_are_open(options.max_jumps));
        }
        let mut is_admitted = false;
        while done < options.paths {
            // The first moments go into setting up, and say little about the pace.
            if !is_admitted && started.elapsed().as_secs() >= 2 {
                options.budget.admit(0.0, started.elapsed().as_secs_f64() * options.paths as f64 / done as f64)?;
                is_admitted = true;
            }
            let batch = (options.paths / BATCHES).max(1000).min(done).min(options.paths - done);
            tally = tally.plus(sample_paths(done..done + batch, tally.worthwhile_jumps().min(options.max_jumps))?);
            done += batch;
            options.budget.advance(done as f64 / options.paths as f64)?;
        }
        Ok(tally)
    }
}

#[derive(Clone, Copy, Default)]
struct Tally {
    satisfied: u64,
    out_of_jumps: u64,
    out_of_precision: u64,
    /// The most jumps that a decided path has taken.
    longest_decided: u64,
}

impl Tally {
    fn of(verdict: Result<bool, Halt>, jumps: u64) -> Tally {
        Tally {
            satisfied: u64::from(verdict == Ok(true)),
            out_of_jumps: u64::from(verdict == Err(Halt::Work)),
            out_of_precision: u64::from(verdict == Err(Halt::Precision)),
            longest_decided: if verdict.is_ok() { jumps } else { 0 },
        }
    }

    fn plus(self, other: Tally) -> Tally {
        Tally {
            satisfied: self.satisfied + other.satisfied,
            out_of_jumps: self.out_of_jumps + other.out_of_jumps,
            out_of_precision: self.out_of_precision + other.out_of_precision,
            longest_decided: self.longest_decided.max(other.longest_decided),
        }
    }

    /// Where some paths never end and the others end early, following each to the limit would be nearly all of the
    /// work. Stopping sooner can only widen the interval.
    fn worthwhile_jumps(self) -> u64 {
        if self.out_of_jumps < 3 { u64::MAX } else { 4 * self.longest_decided + 20 }
    }

    fn why_all_are_open(self, max_jumps: u64) -> Failure {
        let cause = if self.out_of_jumps >= self.out_of_precision {
            format!("they were undecided after {max_jumps} jumps; --max-jumps N raises that limit")
        } else {
            "they stay in one state for longer than f64 can follow them, and perhaps for ever".into()
        };
        let paths = self.out_of_jumps + self.out_of_precision;
        Failure::GaveUp(format!("the first {paths} paths were all left open: {cause}"))
    }
}
