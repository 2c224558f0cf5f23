//! Feeds a checker generated models, and shrinks those that it gets wrong.

use std::fmt;
use std::mem::discriminant;
use std::sync::Arc;
use std::time::{Duration, Instant};

use qctmc_spec::draft::{CaseDraft, QueryDraft};
use rand::{RngCore, SeedableRng};
use rand_chacha::ChaCha8Rng;
use serde_json::json;

use super::report::{Outcome, Status};
use super::respondent::{InProcess, Respondent};
use super::selection::Shard;
use super::text::NOTHING_ANSWERED;
use super::trial::Trial;
use super::truth::Truth;
use crate::conformance::{Candidate, Reply, Tolerance};
use crate::harness::{Generator, shrink};

/// How long the oracle may take over one query. Past that the query is skipped.
const PATIENCE: Duration = Duration::from_secs(10);
/// Shrinking one finding ends after this long, which matters when every step runs into a timeout.
const SHRINKING: Duration = Duration::from_secs(60);
/// How long shrinking may go on after the hunt's own time is up.
const OVERTIME: Duration = Duration::from_secs(10);

/// A search for mistakes of a checker among generated models.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Hunt {
    /// The seed and its number alone decide what a model is. The default is 0.
    pub seed: u64,
    /// How many models to try, all shards together. The default is 100.
    pub count: u64,
    /// No model is begun after this long.
    pub duration: Option<Duration>,
    /// The share of the models to try.
    pub shard: Shard,
    /// Whether to generate only classical chains.
    pub classical: bool,
    /// What the probabilities are held to.
    pub tolerance: Tolerance,
    /// The hunt ends with this many findings. The default is 10.
    pub max_findings: usize,
}

impl Default for Hunt {
    fn default() -> Self {
        let (shard, tolerance) = Default::default();
        Hunt { seed: 0, count: 100, duration: None, shard, classical: false, tolerance, max_findings: 10 }
    }
}

/// A small case that the checker fails.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Finding {
    /// One query, with the oracle's answer as its expectation. It displays as a case file.
    pub case: CaseDraft,
    /// What the checker made of it. Its id names the seed and the number of the model.
    pub outcome: Outcome,
}

/// What a hunt found. It displays as its last line.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct HuntReport {
    /// The models that were tried.
    pub models: u64,
    /// The queries that were answered rightly.
    pub agreed: u64,
    /// The queries that the checker declined.
    pub unsupported: u64,
    /// The queries that could not be sent or judged.
    pub skipped: u64,
    /// At most one for a model.
    pub findings: Vec<Finding>,
}

impl Hunt {
    /// Hunts for mistakes of a checker in this process.
    pub fn run(&self, candidate: &mut (impl Candidate + ?Sized)) -> HuntReport {
        let Ok(report) = self.run_with(&mut InProcess(candidate), |_| Ok(()), |_| ());
        report
    }

    /// `found` receives each finding at once, and `progress` the finished fraction.
    #[doc(hidden)]
    pub fn run_with<R: Respondent>(
        &self,
        respondent: &mut R,
        mut found: impl FnMut(&mut Finding) -> Result<(), R::Error>,
        mut progress: impl FnMut(f64),
    ) -> Result<HuntReport, R::Error> {
        let mut chase = Chase { hunt: self, respondent, started: Instant::now(), requests: 0 };
        let mut report = HuntReport::default();
        for number in self.shard.positions().take_while(|&number| number < self.count) {
            if report.findings.len() >= self.max_findings || chase.is_late(Duration::ZERO) {
                break;
            }
            report.models += 1;
            if let Some(mut finding) = chase.try_model(number, &mut report)? {
                found(&mut finding)?;
                report.findings.push(finding);
            }
            let by_time = self.duration.map_or(0.0, |duration| chase.started.elapsed().div_duration_f64(duration));
            progress(by_time.max((number + 1) as f64 / self.count as f64));
        }
        Ok(report)
    }

    fn model(&self, number: u64) -> CaseDraft {
        let mut seeds = ChaCha8Rng::seed_from_u64(self.seed);
        seeds.set_stream(number);
        let generator = if self.classical { Generator::classical() } else { Generator::default() };
        let mut draft = generator.case(seeds.next_u64());
        // The oracle is the only judge here, whatever the generator knows by construction.
        draft.queries.iter_mut().for_each(|query| *query = QueryDraft::new(&query.formula));
        draft
    }

    fn name(&self, number: u64) -> String {
        format!("hunt-{}{}-{number}", if self.classical { "classical-" } else { "" }, self.seed)
    }
}

/// A hunt under way.
struct Chase<'a, R> {
    hunt: &'a Hunt,
    respondent: &'a mut R,
    started: Instant,
    requests: u64,
}

impl<R: Respondent> Chase<'_, R> {
    fn is_late(&self, grace: Duration) -> bool {
        self.hunt.duration.is_some_and(|duration| self.started.elapsed() >= duration.saturating_add(grace))
    }

    fn ask(&mut self, trial: &Trial) -> Result<Outcome, R::Error> {
        self.requests += u64::from(trial.is_sent());
        trial.run(self.respondent, self.requests, false, self.hunt.tolerance)
    }

    fn try_model(&mut self, number: u64, report: &mut HuntReport) -> Result<Option<Finding>, R::Error> {
        let (draft, name) = (self.hunt.model(number), self.hunt.name(number));
        let trials = trials(&draft, &name);
        report.skipped += (draft.queries.len() - trials.len()) as u64;
        for (trial, query) in trials.iter().zip(&draft.queries) {
            let outcome = self.ask(trial)?;
            match outcome.status {
                Status::Passed => report.agreed += 1,
                Status::Unsupported => report.unsupported += 1,
                Status::Failed => {
                    let case = CaseDraft { queries: vec![query.clone()], ..draft.clone() };
                    return Ok(Some(self.shrink(Finding { case, outcome }, &name)?.completed(name)));
                }
                _ => report.skipped += 1,
            }
        }
        Ok(None)
    }

    /// Keeps the kind of failure, so that a wrong value does not shrink into a crash on some degenerate model.
    fn shrink(&mut self, finding: Finding, name: &str) -> Result<Finding, R::Error> {
        let kind = |outcome: &Outcome| outcome.reply.as_ref().map(discriminant::<Reply>);
        let (started, original, mut smallest) = (Instant::now(), finding.case.clone(), Ok(finding));
        shrink(&original, |case: &CaseDraft| {
            let Ok(best) = &smallest else { return false };
            if started.elapsed() >= SHRINKING || self.is_late(OVERTIME) {
                return false;
            }
            match trials(case, name).first().map(|trial| self.ask(trial)) {
                Some(Ok(outcome)) if outcome.status == Status::Failed && kind(&outcome) == kind(&best.outcome) => {
                    smallest = Ok(Finding { case: case.clone(), outcome });
                    true
                }
                Some(Err(error)) => {
                    smallest = Err(error);
                    false
                }
                _ => false,
            }
        });
        smallest
    }
}

/// None if the draft is no valid case.
fn trials(draft: &CaseDraft, name: &str) -> Vec<Trial> {
    draft.parse(name).ok().and_then(|case| Trial::for_queries(case, Some(PATIENCE)).ok()).unwrap_or_default()
}

impl Finding {
    /// Adds the id, the oracle's answer and what went wrong.
    fn completed(mut self, id: String) -> Finding {
        let parsed = self.case.parse(&id);
        let query = &mut self.case.queries[0];
        if let Ok(case) = parsed {
            Truth::new(Arc::new(case), 0, Some(PATIENCE)).write_expectation(query);
        }
        query.id = Some(id.clone());
        query.tags = vec![if self.case.model.dimension > 1 { "quantum" } else { "classical" }.into(), "random".into()];
        query.catches = self.outcome.reason.as_ref().map(|reason| format!("When this was found, {reason}."));
        self.case.description = "A generated model on which a checker and the oracle disagreed, shrunk.".into();
        self.outcome.expected = self.outcome.expected.or_else(|| query.value.clone());
        self.outcome.tags = query.tags.clone();
        self.outcome.id = id;
        self
    }
}

impl HuntReport {
    /// Whether nothing was found and the checker answered something.
    pub fn passed(&self) -> bool {
        self.findings.is_empty() && self.agreed > 0
    }

    /// The document of `qctmc hunt --json`.
    pub fn to_json(&self) -> String {
        let document = json!({
            "passed": self.passed(), "models": self.models, "agreed": self.agreed,
            "unsupported": self.unsupported, "skipped": self.skipped,
            "findings": self.findings.iter().map(|finding| finding.outcome.to_json()).collect::<Vec<_>>(),
        });
        format!("{document:#}")
    }
}

impl fmt::Display for HuntReport {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let HuntReport { models, agreed, unsupported, skipped, findings } = self;
        let (result, found) = (if self.passed() { "PASS" } else { "FAIL" }, findings.len());
        write!(
            f,
            "{result}: {models} models; {agreed} agreed, {found} disagreed, {unsupported} unsupported, {skipped} skipped"
        )?;
        if *agreed == 0 && found == 0 { write!(f, "; {NOTHING_ANSWERED}") } else { Ok(()) }
    }
}
