//! One thing to find out about a checker: a query to answer, or a model to refuse.

use std::sync::Arc;
use std::time::{Duration, Instant};

use qctmc_oracle::Oracle;
use qctmc_spec::{Budget, Case, Diagnostic, Failure, Property, Refusal, Source};

use super::judge::{Judge, judge_refusal};
use super::question::Question;
use super::report::{NOT_RUN, Outcome, Status};
use super::respondent::Respondent;
use super::rounding::round_model;
use super::text::printable;
use super::truth::Truth;
use super::unasked::Unasked;
use crate::conformance::capabilities::carried_kind;
use crate::conformance::{Capabilities, Message, Reply, Tolerance};
use crate::kind::Kind;

/// Asked of an invalid model that has no query of its own.
const ANY_QUERY: &str = "P=? [ F<=1 true ]";

#[derive(Debug)]
pub(super) struct Trial {
    pub id: String,
    pub tags: Vec<String>,
    file: String,
    catches: Option<String>,
    formula: Option<String>,
    /// The case file, and the model's file if that is another.
    sources: Vec<Arc<Source>>,
    /// What is sent, or why nothing can fairly be sent.
    question: Result<Question, String>,
}

/// What becomes of a query: a trial, unless the checker has not opted into its kind.
pub(super) type Entry = Result<Trial, Unasked>;

impl Trial {
    /// One entry for each of the case's properties. `patience` limits each use of the oracle.
    pub fn for_properties(
        case: Case,
        capabilities: &Capabilities,
        patience: Option<Duration>,
    ) -> Result<Vec<Entry>, Failure> {
        let model = match Oracle::new(&case.model, &Budget::default()) {
            Ok(_) => round_model(&case.model, true),
            Err(invalid @ Failure::Invalid(_)) => return Err(invalid),
            Err(failure) => Err(format!("the oracle cannot evaluate the model: {failure}")),
        };
        let case = Arc::new(case);
        let entries = case.properties.iter().enumerate().map(|(index, property)| {
            if !capabilities.cover(property) {
                return Err(Unasked::of(&case, index));
            }
            Ok(Trial {
                id: id_of(&case, index),
                tags: property.tags.clone(),
                file: case.source.name().to_owned(),
                catches: property.catches.clone(),
                formula: Some(property.text.clone()),
                sources: sources(&case),
                question: Question::valid(Truth::new(Arc::clone(&case), index, patience), &model, capabilities),
            })
        });
        Ok(entries.collect())
    }

    /// The entry of a file with a fault on purpose; `case` is what the reader made of it.
    pub fn for_refusal(file: &str, refusal: Refusal, case: Result<Case, Diagnostic>, asked: &Capabilities) -> Entry {
        let (id, tags) = (refusal.id.unwrap_or_else(|| file.to_owned()), refusal.tags);
        let sources = case.as_ref().map(sources).unwrap_or_default();
        let posed = case
            .map_err(|_| "the fault is in the text of the file, which a checker never sees".to_owned())
            .and_then(|case| Ok((first_property(&case)?, case)));
        let kind = posed.as_ref().map_or(Some(Kind::Path), |(property, _)| carried_kind(property));
        if !kind.is_some_and(|kind| asked.has(kind)) {
            return Err(Unasked { id, tags, kind });
        }
        let formula = posed.as_ref().ok().map(|(property, _)| property.text.clone());
        let question = posed.and_then(|(property, case)| Question::invalid(&case, &property, asked));
        let formula = formula.filter(|_| question.is_ok());
        Ok(Trial { id, tags, file: file.to_owned(), catches: refusal.catches, formula, sources, question })
    }

    /// The same trial, with the answer taken from another question that has the same one.
    pub fn judged_by(mut self, truth: Truth) -> Trial {
        if let Ok(question) = &mut self.question {
            question.judge = Some(Judge::new(truth));
        }
        self
    }

    pub fn is_sent(&self) -> bool {
        self.question.is_ok()
    }

    pub fn request(&self, id: u64) -> Option<Message> {
        self.question.as_ref().ok().map(|question| question.message.clone().with_id(id))
    }

    /// The files of the case and then its request, with all else as comments.
    pub fn listing(&self) -> String {
        let mut text = String::new();
        for source in &self.sources {
            text += &format!("# The file {}:\n{}\n\n", printable(source.name()), source.text().trim_end());
        }
        let id = printable(&self.id);
        text + &match &self.question {
            Ok(question) => format!("# The request of {id}:\n{}\n", question.message.clone().with_id(1).to_json()),
            Err(why) => format!("# {id} has no request: {}\n", printable(why)),
        }
    }

    /// This is final for a trial that is not sent.
    pub fn outcome_before_run(&self) -> Outcome {
        Outcome {
            id: self.id.clone(),
            file: self.file.clone(),
            formula: self.formula.clone(),
            tags: self.tags.clone(),
            catches: self.catches.clone(),
            status: Status::Skipped,
            reason: Some(self.question.as_ref().err().map_or(NOT_RUN, String::as_str).into()),
            expected: None,
            reply: None,
            stderr: String::new(),
            seconds: 0.0,
            show_command: None,
            size: self.question.as_ref().map(Question::size).unwrap_or_default(),
            is_about_valid_model: self.question.as_ref().is_ok_and(|question| question.judge.is_some()),
            is_value: self.question.as_ref().is_ok_and(|question| question.message.asks_for_value()),
            is_pending: self.is_sent(),
            is_oracle_fault: false,
        }
    }

    pub fn run<R: Respondent>(
        &self,
        respondent: &mut R,
        id: u64,
        is_last: bool,
        tolerance: Tolerance,
    ) -> Result<Outcome, R::Error> {
        let before = self.outcome_before_run();
        let Ok(question) = &self.question else { return Ok(before) };
        let (request, started) = (question.message.clone().with_id(id), Instant::now());
        let response = respondent.respond(&request, is_last)?;
        let seconds = started.elapsed().as_secs_f64();
        let (status, reason) = match (&response.reply, &question.judge) {
            (Err(breakdown), _) => (Status::Failed, Some(breakdown.clone())),
            (Ok(reply), Some(judge)) => judge.judge(question.as_sent(), reply, tolerance),
            (Ok(reply), None) => judge_refusal(reply),
        };
        let expected = match &question.judge {
            Some(judge) => judge.describe(matches!(response.reply, Ok(Reply::Answer { .. }))),
            None => Some("an error".into()),
        };
        let (reply, stderr) = (response.reply.ok(), response.stderr);
        let outcome = Outcome { status, reason, expected, reply, stderr, seconds, is_pending: false, ..before };
        Ok(match question.judge.as_ref().and_then(Judge::contradiction) {
            Some(contradiction) => outcome.blaming_the_oracle(contradiction),
            None => outcome,
        })
    }
}

fn sources(case: &Case) -> Vec<Arc<Source>> {
    let mut sources = vec![Arc::clone(&case.source), Arc::clone(&case.model.source)];
    sources.dedup_by(|model, file| model.name() == file.name());
    sources
}

fn first_property(case: &Case) -> Result<Property, String> {
    match case.properties.first() {
        Some(property) => Ok(property.clone()),
        None => case.model.property(ANY_QUERY).map_err(|diagnostic| diagnostic.message().to_owned()),
    }
}

/// The id of a case's property: its own, or else `FILE:N`.
pub(super) fn id_of(case: &Case, index: usize) -> String {
    case.properties[index].id.clone().unwrap_or_else(|| format!("{}:{}", case.source.name(), index + 1))
}
