//! `qctmc check`.

#[cfg(all(feature = "oracle", unix))]
pub mod hosted;
pub mod json;
mod text;

use std::path::PathBuf;

use qctmc::spec::{Budget, Case, Diagnostic, Property, Refusal};
use qctmc::{Engines, Judges, Options, QueryResult};

use super::budget::{Limits, parse_positive};
use super::engines::{EngineArgs, status_of};
use super::forecast::Runner;
use super::input::{self, Input, InputFile};
use super::numbers::title;
use super::progress::Progress;
use super::results::{Entry, Ledger, Results, Stage, unfinished};
use super::status::{Error, Outcome, Status};
use super::supervisor::supervise;

/// Compute the values and verdicts of a model's queries
#[derive(clap::Args)]
#[command(after_help = "Examples:
  qctmc check qubit.yaml
  qctmc check qubit.yaml -q 'P=? [ F<=2 up ]' --digits 100 --exact
  qctmc check cluster.drn -q 'P<0.01 [ F<=T !\"minimum\" ]' --set T=2000 --engine checker
  qctmc check cluster.prism --props cluster.props --set N=16 --set T=2000 --id qos1
  qctmc check atom.yaml -q 'R{\"excited\"}=? [ S ]' --state
  qctmc check cluster.drn -q 'T=? [ F !\"minimum\" ]' --each-state
  qctmc check cases/ --json

Exit status: 0 answered, 1 an expectation failed or answers disagree, 2 bad input,
3 no engine could answer or a limit was reached.")]
pub struct Args {
    /// Case files, folders of them, or models: .prism, .sm, .jani, .drn, .tra or .pexp
    #[arg(required = true, value_name = "PATH")]
    paths: Vec<PathBuf>,

    /// Ask this in place of the file's queries; may be repeated
    #[arg(short, long = "query", value_name = "FORMULA")]
    queries: Vec<String>,

    #[command(flatten)]
    engines: EngineArgs,

    /// Show the density operator: of the satisfying paths, at the time asked, or in the long run
    #[arg(long)]
    state: bool,

    /// Answer from every state of a classical model too
    #[arg(long)]
    each_state: bool,

    /// Show the value in closed form
    #[arg(long)]
    exact: bool,

    /// Multiply the work that exact algebra may do for a closed form or a verdict
    #[arg(long, value_name = "FACTOR", default_value_t = 1.0, value_parser = parse_positive)]
    exact_effort: f64,

    /// Write one JSON document
    #[arg(long)]
    json: bool,

    #[command(flatten)]
    input: Input,

    #[command(flatten)]
    limits: Limits,
}

pub fn run(args: Args) -> Outcome {
    let results = Results::new(args.json).with_summary();
    supervise(&args.limits, results, |budget, outbox| work(&args, budget, Ledger::new(outbox)))
}

impl Args {
    fn options(&self, budget: Budget) -> Result<Options, Error> {
        let mut options = self.engines.options(budget)?;
        (options.state, options.exact, options.exact_effort) = (self.state, self.exact, self.exact_effort);
        if self.exact && options.engines == Engines::Checker {
            return Err(Error::bad_input("--exact needs the oracle"));
        }
        Ok(options)
    }
}

fn work(args: &Args, budget: Budget, ledger: Ledger) -> Outcome {
    let options = args.options(budget)?;
    let mut run = Run { options: &options, json: args.json, ledger, has_errors: false, refusals: 0, refused: 0 };
    let files = input::expand(&args.paths)?;
    run.ledger.will_read(files.iter().map(|file| file.path.as_path()));
    let mut cases = Vec::new();
    for file in &files {
        let case = args.input.read(&file.path, &args.queries, &options.budget);
        match run.accept(file, case).and_then(|case| if args.each_state { list_every_state(case) } else { Ok(case) }) {
            Ok(case) => cases.extend(case.map(|case| (run.announce(&case), case))),
            Err(diagnostic) => run.refuse(diagnostic.into()),
        }
        run.ledger.has_read();
    }
    if !run.has_errors {
        args.input.settings.check_used(cases.iter().map(|(_, case)| case))?;
        if cases.is_empty() && run.refusals == 0 {
            return Err(Error::bad_input("none of the files has a query; ask one with -q"));
        }
    }
    for (first, case) in &cases {
        if let Err(diagnostic) = run.check(case, *first) {
            run.ledger.withdraw(*first..first + case.properties.len());
            run.refuse(diagnostic.into());
        }
    }
    Ok(Status::Answered)
}

fn list_every_state(mut case: Option<Case>) -> Result<Option<Case>, Diagnostic> {
    if let Some(Case { model, properties, .. }) = &mut case {
        properties.iter_mut().try_for_each(|property| property.list_every_state(model))?;
    }
    Ok(case)
}

struct Run<'a> {
    options: &'a Options,
    json: bool,
    ledger: Ledger,
    has_errors: bool,
    /// The files with a fault on purpose, and how many of them were refused as they expect.
    refusals: usize,
    refused: usize,
}

impl Run<'_> {
    /// The case to check, unless the file is one that a folder holds for another purpose.
    fn accept(&mut self, file: &InputFile, case: Result<Case, Diagnostic>) -> Result<Option<Case>, Diagnostic> {
        if !file.in_folder {
            return case.and_then(|case| input::require_queries(&case).map(|()| Some(case)));
        }
        let Some(refusal) = Refusal::read(&file.path) else {
            return case.map(|case| (!case.properties.is_empty()).then_some(case));
        };
        let wanted = refusal.message.unwrap_or_default();
        match self.missed_refusal(case, &wanted) {
            None => self.refused += 1,
            Some((status, found)) => {
                let message = format!("the file expects to be refused with `{wanted}`, but {found}");
                let mut error = Error::from(Diagnostic::about_file(&file.path.display().to_string(), message));
                error.status = status;
                self.refuse(error);
            }
        }
        self.refusals += 1;
        self.ledger
            .set_footer(format!("invalid on purpose: {} of {} refused as expected", self.refused, self.refusals));
        Ok(None)
    }

    /// What happened in place of a refusal with the `wanted` words.
    fn missed_refusal(&self, case: Result<Case, Diagnostic>, wanted: &str) -> Option<(Status, String)> {
        let obstacle = case.and_then(|case| {
            let judges = Judges::new(&case.model, self.options);
            judges.validate().map(|()| judges.obstacle())
        });
        match obstacle {
            Err(found) if found.message().contains(wanted) => None,
            Err(found) => Some((Status::Failed, format!("the refusal was: {}", found.message()))),
            Ok(Some(failure)) => Some((Status::of_failure(&failure), format!("that was not checked: {failure}"))),
            Ok(None) => Some((Status::Failed, "it was not refused".into())),
        }
    }

    fn refuse(&mut self, error: Error) {
        self.has_errors = true;
        self.ledger.refuse(error);
    }

    /// Enters the queries as unanswered, and gives the place of the first.
    fn announce(&mut self, case: &Case) -> usize {
        input::left_out(case).for_each(|error| self.ledger.refuse(error));
        let judges = Judges::new(&case.model, self.options);
        let entries = case.properties.iter().enumerate().map(|(index, property)| {
            self.entry(case, index, &judges.cut_short(property, None, &unfinished()), Stage::Waiting)
        });
        self.ledger.announce(entries.collect())
    }

    /// The checker answers all queries before the oracle starts, so that a slow oracle holds back none of them.
    fn check(&self, case: &Case, first: usize) -> Result<(), Diagnostic> {
        let (judges, budget) = (Judges::new(&case.model, self.options), &self.options.budget);
        let enter = |index, result: &QueryResult, stage| {
            self.ledger.revise(first + index, self.entry(case, index, result, stage));
        };
        input::warn(&case.warnings);
        let mut warned = 0;
        let mut warn = || {
            let warnings = judges.warnings();
            input::warn(&warnings[warned..]);
            warned = warnings.len();
        };
        let mut fast = Vec::new();
        for (index, property) in case.properties.iter().enumerate() {
            let result = Progress::of_engine(Runner::Checker, title(property), budget, |budget| {
                judges.ask_checker(property, budget)
            })?;
            warn();
            if judges.runs_oracle() {
                enter(index, &judges.cut_short(property, Some(&result), &unfinished()), Stage::Started);
                fast.push(result);
            } else {
                enter(index, &result, Stage::Finished);
            }
        }
        for (index, (property, result)) in case.properties.iter().zip(fast).enumerate() {
            let result = Progress::of_engine(Runner::Oracle, title(property), budget, |budget| {
                judges.complete(property, result, budget)
            })?;
            enter(index, &result, Stage::Finished);
            warn();
        }
        Ok(())
    }

    fn entry(&self, case: &Case, index: usize, result: &QueryResult, stage: Stage) -> Entry {
        let property = &case.properties[index];
        let text = if self.json {
            format!("{:#}", json::result(case, property, result, self.options))
        } else {
            text_of(case, property, index == 0, result, self.options)
        };
        let preview = text::preview(property, result).filter(|_| stage == Stage::Started);
        Entry { stage, text, status: status_of(property, result), preview }
    }
}

fn text_of(case: &Case, property: &Property, is_first: bool, result: &QueryResult, options: &Options) -> String {
    let mut out = String::new();
    if is_first {
        text::heading(&mut out, case);
    }
    text::fast_part(&mut out, &case.model, property, result);
    text::proven_part(&mut out, &case.model, property, result, options);
    out
}

#[cfg(all(test, feature = "oracle"))]
mod tests {
    use qctmc::spec::Failure;

    use super::*;

    #[test]
    fn a_contradiction_fails_and_says_so_although_the_checker_answered() {
        let text = "model: {states: [a, b], jumps: [{from: a, to: b}], initial: {a: 1}}
queries: [{formula: 'P>0.5 [ F<=1 b ]', expect: {verdict: true}}]";
        let (case, options) = (Case::parse("case.yaml", text).unwrap(), Options::default());
        let (judges, property) = (Judges::new(&case.model, &options), &case.properties[0]);
        let fast = judges.ask_checker(property, &options.budget).unwrap();
        for (failure, is_fault) in
            [(Failure::contradiction("0 is not 1"), true), (Failure::GaveUp("hard".into()), false)]
        {
            let result = judges.cut_short(property, Some(&fast), &failure);
            assert_eq!(status_of(property, &result), if is_fault { Status::Failed } else { Status::Answered });
            let text = text_of(&case, property, true, &result, &options);
            assert_eq!(
                (text.contains("THE ORACLE CONTRADICTS ITSELF"), text.contains("gave up")),
                (is_fault, !is_fault)
            );
            let fields = json::result(&case, property, &result, &options);
            assert_eq!((fields["agree"] == false, fields["oracle"]["contradiction"] == true), (is_fault, is_fault));
            assert_eq!(fields["oracle"]["gave_up"], failure.to_string());
        }
    }
}
