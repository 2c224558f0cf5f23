//! `qctmc bounds`.

mod extreme;
#[cfg(all(feature = "oracle", unix))]
pub mod hosted;

use std::path::PathBuf;

use qctmc::spec::{Budget, Case, Diagnostic, Failure, Method, Property};
use qctmc::{Judges, Options};
use serde_json::json;

use self::extreme::Shown;
use super::budget::Limits;
use super::engines::{EngineArgs, failure_of, status_of_replies};
use super::forecast::Runner;
use super::input::{self, Input};
use super::numbers::{self, NOT_A_PROBABILITY, question_json, reply_json, title};
use super::progress::Progress;
use super::results::{Entry, Ledger, Results, Stage, unfinished};
use super::status::{Outcome, Status};
use super::supervisor::supervise;

/// Find the least and the greatest value over all quantum states in one classical state
#[derive(clap::Args)]
#[command(after_help = "Examples:
  qctmc bounds qubit.yaml -q 'P=? [ F<=2 up ]' --from a
  qctmc bounds qubit.yaml -q 'T=? [ F done ]' --from a
  qctmc bounds qubit.yaml --from a --engine oracle --digits 50 --json

The model's own start and a query's threshold play no part.")]
pub struct Args {
    /// A case file, or a model: .prism, .sm, .jani, .drn, .tra or .pexp
    path: PathBuf,

    /// Ask this in place of the file's queries; may be repeated
    #[arg(short, long = "query", value_name = "FORMULA")]
    queries: Vec<String>,

    /// The classical state to start in
    #[arg(long, value_name = "STATE")]
    from: String,

    #[command(flatten)]
    engines: EngineArgs,

    /// Write one JSON document
    #[arg(long)]
    json: bool,

    #[command(flatten)]
    input: Input,

    #[command(flatten)]
    limits: Limits,
}

pub fn run(args: Args) -> Outcome {
    supervise(&args.limits, Results::new(args.json), |budget, outbox| work(&args, budget, Ledger::new(outbox)))
}

fn work(args: &Args, budget: Budget, mut ledger: Ledger) -> Outcome {
    let options = args.engines.options(budget)?;
    ledger.will_read([args.path.as_path()]);
    let case = args.input.read_one(&args.path, &args.queries, &options.budget)?;
    input::left_out(&case).for_each(|error| ledger.refuse(error));
    ledger.has_read();
    let from = case.model.state(&args.from)?;
    let judges = Judges::new(&case.model, &options);
    let entry = |property, replies: &Replies, stage| {
        let text = if args.json { replies.json(&case, property, from) } else { replies.text(&case, property, from) };
        Entry { stage, text, status: replies.status(), preview: None }
    };
    let waiting = |property| entry(property, &unanswered(&judges), Stage::Waiting);
    ledger.announce(case.properties.iter().map(waiting).collect());
    for (index, property) in case.properties.iter().enumerate() {
        let started = |replies: &Replies| ledger.revise(index, entry(property, replies, Stage::Started));
        let replies = ask(&judges, property, from, &options, started)?;
        ledger.revise(index, entry(property, &replies, Stage::Finished));
    }
    input::warn(&judges.warnings());
    Ok(Status::Answered)
}

fn unanswered(judges: &Judges) -> Replies {
    Replies {
        checker: judges.runs_checker().then(|| Err(unfinished())),
        oracle: judges.runs_oracle().then(|| Err(unfinished())),
        agree: None,
    }
}

/// `before_oracle` gets the replies so far, if the oracle is to run.
fn ask(
    judges: &Judges,
    property: &Property,
    from: usize,
    options: &Options,
    before_oracle: impl FnOnce(&Replies),
) -> Result<Replies, Diagnostic> {
    let mut replies = unanswered(judges);
    let fast = Progress::of_engine(Runner::Checker, numbers::title(property), &options.budget, |budget| {
        judges.checker_bounds(property, from, budget)
    })?;
    replies.checker = shown(&fast, extreme::estimated);
    if judges.runs_oracle() {
        before_oracle(&replies);
        #[cfg(feature = "oracle")]
        {
            let proven = Progress::of_engine(Runner::Oracle, numbers::title(property), &options.budget, |budget| {
                judges.oracle_bounds(property, from, budget)
            })?;
            replies.oracle = shown(&proven, |bounds| extreme::enclosed(bounds, options.digits));
            replies.agree = agree(&fast, &proven);
        }
    }
    Ok(replies)
}

/// What an engine says: nothing if it is not to run.
type Reply<T> = Option<Result<T, Failure>>;

fn shown<T>(reply: &Reply<T>, show: impl FnOnce(&T) -> [Shown; 2]) -> Reply<[Shown; 2]> {
    reply.as_ref().map(|reply| reply.as_ref().map(show).map_err(Failure::clone))
}

#[cfg(feature = "oracle")]
fn agree(fast: &Reply<qctmc::checker::Bounds>, proven: &Reply<qctmc::oracle::Bounds>) -> Option<bool> {
    match (fast, proven) {
        (Some(Ok(fast)), Some(Ok(proven))) => {
            let pairs = [(&fast.least, &proven.least), (&fast.greatest, &proven.greatest)];
            Some(pairs.iter().all(|(fast, proven)| Judges::agree(fast.value, fast.error_estimate, &proven.value)))
        }
        (_, Some(Err(failure))) if failure.is_contradiction() => Some(false),
        _ => None,
    }
}

/// What the engines say of one query: the least and the greatest value.
struct Replies {
    checker: Reply<[Shown; 2]>,
    oracle: Reply<[Shown; 2]>,
    agree: Option<bool>,
}

impl Replies {
    fn by_engine(&self) -> impl Iterator<Item = (&'static str, &Result<[Shown; 2], Failure>)> {
        let replies = [("checker", &self.checker), ("oracle", &self.oracle)];
        replies.into_iter().filter_map(|(engine, reply)| Some((engine, reply.as_ref()?)))
    }

    fn status(&self) -> Status {
        match self.agree {
            Some(false) => Status::Failed,
            _ => status_of_replies(self.by_engine().map(|(_, reply)| reply.as_ref().err())),
        }
    }

    fn json(&self, case: &Case, property: &Property, from: usize) -> String {
        let mut fields = question_json(case.source.name(), property);
        fields["from"] = json!(case.model.states[from]);
        fields["agree"] = json!(self.agree);
        for (engine, reply) in self.by_engine() {
            fields[engine] =
                reply_json(reply, |[least, greatest]| json!({"least": least.fields, "greatest": greatest.fields}));
        }
        format!("{fields:#}")
    }

    fn text(&self, case: &Case, property: &Property, from: usize) -> String {
        let mut lines = vec![format!("{} from {}", title(property), case.model.states[from])];
        if property.method != Method::Definition {
            lines.push(format!("  note: {NOT_A_PROBABILITY}"));
        }
        for (engine, reply) in self.by_engine() {
            lines.push(match reply {
                Ok(_) => format!("  {engine}"),
                Err(failure) => format!("  {engine} {}", numbers::no_answer(failure)),
            });
            for (name, extreme) in ["least", "greatest"].into_iter().zip(reply.iter().flatten()) {
                lines.push(format!("    {name:<8} {}", extreme.value));
                let rows: Vec<_> = extreme.vector.chunks(numbers::ENTRIES_PER_LINE).map(|row| row.join(", ")).collect();
                lines.push(format!("             at [{}]", rows.join(",\n                 ")));
                lines.push(match &extreme.miss {
                    Some(miss) => format!("             which, as printed, misses it by at most {miss}"),
                    None => "             before rounding, which may decide whether its value is infinite".into(),
                });
            }
        }
        let oracle = failure_of(&self.oracle).flatten();
        lines.extend(self.agree.map(|agree| format!("  {}", numbers::agreement(agree, oracle))));
        lines.join("\n") + "\n"
    }
}

#[cfg(all(test, feature = "oracle"))]
mod tests {
    use super::*;

    #[test]
    fn a_contradiction_fails_and_says_so() {
        let case = Case::parse("case.yaml", "model: {states: [a], initial: {a: 1}}\nqueries: ['P=? [ F a ]']").unwrap();
        let (options, property) = (qctmc::Options::default(), &case.properties[0]);
        let fast = Judges::new(&case.model, &options).checker_bounds(property, 0, &options.budget).unwrap();
        let failure = Failure::contradiction("0 is not 1");
        let agree = agree(&fast, &Some(Err(failure.clone())));
        let replies = Replies { checker: shown(&fast, extreme::estimated), oracle: Some(Err(failure)), agree };
        assert_eq!(replies.status(), Status::Failed);
        assert!(replies.text(&case, property, 0).contains("THE ORACLE CONTRADICTS ITSELF"));
        let fields: serde_json::Value = replies.json(&case, property, 0).parse().unwrap();
        assert_eq!((&fields["agree"], &fields["oracle"]["contradiction"]), (&json!(false), &json!(true)));
    }
}
