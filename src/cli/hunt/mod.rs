//! `qctmc hunt`.

pub mod hosted;

use std::ffi::OsString;
use std::fs;
use std::io::{self, Write};
use std::num::{NonZeroU64, NonZeroUsize};
use std::path::{Path, PathBuf};
use std::time::Duration;

use clap::builder::RangedU64ValueParser;
use qctmc::conformance::{Finding, Hunt, HuntReport, Shard};
use qctmc::harness::Generator;

use super::files::write_whole;
use super::progress::Progress;
use super::status::{Error, Outcome, Status, note};
use super::validate::{CheckerArgs, INTERRUPT, Interim, parse_seconds, show_command};

const DEFAULT_TIME: Duration = Duration::from_secs(60);

/// Search generated models for mistakes of another checker, and save each as a small case
///
/// The checker speaks the same protocol as under `qctmc validate`, and the oracle is the judge. The exit status is 1
/// if something is found or nothing is answered.
#[derive(clap::Args)]
#[command(after_help = "Examples:
  qctmc hunt --checker 'qctmc serve' --count 100
  qctmc hunt --checker 'python3 solver.py' --lindblad instant,steady-state
  qctmc hunt --checker './my-checker' --max-dimension 64 --max-states 10000 --max-steps 60
  qctmc hunt --checker 'python3 adapter.py' --classical --time 600 --seed 7 --shard 2/8")]
pub struct Args {
    #[command(flatten)]
    checker: CheckerArgs,

    /// Begin no model after this many seconds [default: 60, unless --count is given]
    #[arg(long, value_name = "SECONDS", value_parser = parse_seconds)]
    time: Option<Duration>,

    /// Try this many models, all shards together
    #[arg(long, value_name = "N")]
    count: Option<NonZeroU64>,

    /// The same seed and limits on size give the same models
    #[arg(long, default_value_t = Hunt::default().seed)]
    seed: u64,

    /// Try share K of N of the models, with K from 1
    #[arg(long, value_name = "K/N", default_value_t)]
    shard: Shard,

    /// Generate only classical chains
    #[arg(long)]
    classical: bool,

    /// The greatest dimension of a model, up to 64
    #[arg(long, value_name = "D", conflicts_with = "classical", default_value_t = Hunt::default().max_dimension)]
    #[arg(value_parser = within(1, Generator::DIMENSION))]
    max_dimension: usize,

    /// The most states of a model, up to 10000
    #[arg(long, value_name = "N", default_value_t = Hunt::default().max_states)]
    #[arg(value_parser = within(2, Generator::STATES))]
    max_states: usize,

    /// The most phases of an until or steps of a cylinder, up to 60
    #[arg(long, value_name = "K", default_value_t = Hunt::default().max_steps)]
    #[arg(value_parser = within(1, Generator::STEPS))]
    max_steps: usize,

    /// Stop at this many findings
    #[arg(long, value_name = "N", default_value = "10")]
    max_findings: NonZeroUsize,

    /// The folder for the findings
    #[arg(long, value_name = "FOLDER", default_value = "findings")]
    out: PathBuf,

    /// Print the report as one JSON document
    #[arg(long)]
    json: bool,
}

fn within(least: usize, greatest: usize) -> RangedU64ValueParser<usize> {
    (least as u64..=greatest as u64).into()
}

impl Args {
    fn hunt(&self) -> Hunt {
        let mut hunt = Hunt::default();
        hunt.count = self.count.map_or(u64::MAX, NonZeroU64::get);
        hunt.duration = self.time.or(self.count.is_none().then_some(DEFAULT_TIME));
        (hunt.seed, hunt.shard, hunt.classical) = (self.seed, self.shard, self.classical);
        (hunt.max_dimension, hunt.max_states, hunt.max_steps) = (self.max_dimension, self.max_states, self.max_steps);
        hunt.capabilities = self.checker.capabilities().unwrap_or_default();
        (hunt.tolerance, hunt.max_findings) = (self.checker.tolerance(), self.max_findings.get());
        hunt
    }
}

pub fn run(args: Args) -> Outcome {
    let hunt = args.hunt();
    if let Some(file) = args.out.ancestors().find(|path| path.exists()).filter(|path| !path.is_dir()) {
        return Err(Error::bad_input(format_args!("--out needs a folder, and {} is none", file.display())));
    }

    let (report, progress) = (HuntReport::default(), Progress::new("hunting"));
    let summary =
        Summary { report, progress, files: Vec::new(), out: args.out, form: args.checker.form(), json: args.json };
    let interim = Interim::new(summary, Summary::print_at_interrupt);
    let mut program = args.checker.program();
    let report = hunt.run_with(
        &mut program,
        |finding| interim.update(|summary| summary.announce(finding)),
        |report, fraction| {
            interim.update(|summary| {
                summary.report.clone_from(report);
                summary.progress.set(fraction);
            });
        },
    )?;
    let warnings = program.finish();
    interim.finish(|summary| Summary { report, ..summary }.print(&warnings))
}

/// All that is needed to print a report, at the end or at an interrupt.
struct Summary {
    report: HuntReport,
    progress: Progress,
    /// Where the findings that have been announced are saved, in their order.
    files: Vec<String>,
    out: PathBuf,
    form: Vec<OsString>,
    json: bool,
}

impl Summary {
    fn announce(&mut self, finding: &mut Finding) -> Result<(), Error> {
        let (path, outcome) = (save(finding, &self.out)?, &mut finding.outcome);
        outcome.file = path.display().to_string();
        outcome.show_command = Some(show_command(&outcome.id, &self.form, &[path.into()]));
        self.files.push(outcome.file.clone());
        if !self.json {
            writeln!(io::stdout(), "{outcome}")?;
        }
        Ok(())
    }

    /// A finding that was being shrunk is saved as it stands.
    fn print_at_interrupt(mut self) -> Outcome {
        let mut report = std::mem::take(&mut self.report);
        report.stopped = Some(INTERRUPT.into());
        for (index, finding) in report.findings.iter_mut().enumerate() {
            if let Some(file) = self.files.get(index) {
                finding.outcome.file.clone_from(file);
            } else if let Err(error) = self.announce(finding) {
                error.report();
            }
        }
        Summary { report, ..self }.print(&[])
    }

    fn print(self, warnings: &[String]) -> Outcome {
        let Summary { report, progress, json, .. } = self;
        drop(progress);
        warnings.iter().for_each(note);
        writeln!(io::stdout(), "{}", if json { report.to_json() } else { report.to_string() })?;
        Ok(if report.passed() { Status::Answered } else { Status::Failed })
    }
}

/// A file from an earlier hunt is kept: one model can shrink to other cases for another checker.
fn save(finding: &Finding, folder: &Path) -> Result<PathBuf, Error> {
    fs::create_dir_all(folder)
        .map_err(|error| Error::bad_input(format_args!("cannot create {}: {error}", folder.display())))?;
    let (id, text) = (&finding.outcome.id, finding.whole_case().to_string());
    let is_taken = |path: &Path| path.exists() && fs::read(path).ok().is_none_or(|old| old != text.as_bytes());
    let (mut path, mut copy) = (folder.join(format!("{id}.yaml")), 1);
    while is_taken(&path) {
        copy += 1;
        path = folder.join(format!("{id}.{copy}.yaml"));
    }
    write_whole(&path, text.as_bytes())?;
    Ok(path)
}
