//! A report for people.

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::fmt::{self, Formatter};

use super::report::{Outcome, Report, Status, UNTAGGED, count};
use crate::conformance::Reply;

pub(super) const NOTHING_ANSWERED: &str = "nothing was answered";
/// How many different reasons are listed for a status that is no failure.
const REASONS: usize = 12;
const STDERR_LINES: usize = 8;
const LINE_CHARACTERS: usize = 500;

/// One line of bounded length, with escapes for what could move a terminal's cursor or is not allowed in XML.
pub fn printable(text: &str) -> String {
    let mut line = String::new();
    let mut characters = text.chars();
    for character in characters.by_ref().take(LINE_CHARACTERS) {
        if character.is_control() || matches!(character, '\u{fffe}' | '\u{ffff}') {
            line.extend(character.escape_default());
        } else {
            line.push(character);
        }
    }
    line + if characters.next().is_some() { "..." } else { "" }
}

pub(super) fn heading(status: Status) -> String {
    status.key().replace('_', " ")
}

fn describe(reply: &Reply) -> String {
    match reply {
        Reply::Answer { probability, verdict, error_bound } => {
            let bound = error_bound.map(|bound| format!(" ± {bound:e}")).unwrap_or_default();
            let verdict = verdict.map(|verdict| format!(", verdict {verdict}")).unwrap_or_default();
            format!("{probability:?}{bound}{verdict}")
        }
        Reply::Unsupported(why) => format!("unsupported: {why}"),
        Reply::Error(why) => format!("error: {why}"),
    }
}

impl fmt::Display for Outcome {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        writeln!(f, "{} {}", heading(self.status).to_uppercase(), printable(&self.id))?;
        let got = self.reply.as_ref().map(describe);
        let fields = [
            ("file", Some(self.file.as_str())),
            ("formula", self.formula.as_deref()),
            ("expected", self.expected.as_deref()),
            ("got", got.as_deref()),
            ("why", self.reason.as_deref()),
            ("catches", self.catches.as_deref()),
        ];
        let stderr: Vec<&str> = self.stderr.lines().collect();
        let stderr = stderr[stderr.len().saturating_sub(STDERR_LINES)..].iter().map(|&line| ("stderr", line));
        let mut lines = fields.into_iter().filter_map(|(name, text)| Some((name, text?))).chain(stderr);
        lines.try_for_each(|(name, text)| writeln!(f, "  {name:<9} {}", printable(text)))
    }
}

impl fmt::Display for Report {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        self.write_failures(f)?;
        for status in [Status::Passed, Status::Unsupported, Status::Skipped] {
            self.write_reasons(f, status)?;
        }
        // A column of zeros says nothing, except for these two.
        let is_shown = |status: &Status| matches!(status, Status::Passed | Status::Failed) || self.count(*status) > 0;
        let statuses: Vec<Status> = Status::ALL.into_iter().filter(is_shown).collect();
        self.write_table(f, &statuses)?;
        let counts = statuses.iter().map(|&status| format!("{} {}", self.count(status), heading(status)));
        let result = if self.passed() { "PASS" } else { "FAIL" };
        let remark = if self.was_answered() { String::new() } else { format!("; {NOTHING_ANSWERED}") };
        writeln!(f, "\n{result}: {}{remark}", counts.collect::<Vec<_>>().join(", "))
    }
}

impl Report {
    /// Each failure stands once, among those with the same tags.
    fn write_failures(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let mut groups = BTreeMap::<_, Vec<_>>::new();
        for outcome in self.outcomes.iter().filter(|outcome| outcome.status.fails_the_run()) {
            let tags = if outcome.tags.is_empty() { UNTAGGED.into() } else { outcome.tags.join(", ") };
            groups.entry(tags).or_default().push(outcome);
        }
        for (tags, outcomes) in groups {
            writeln!(f, "== {} ==\n", printable(&tags))?;
            outcomes.iter().try_for_each(|outcome| writeln!(f, "{outcome}"))?;
        }
        Ok(())
    }

    fn write_reasons(&self, f: &mut Formatter<'_>, status: Status) -> fmt::Result {
        let mut counts = BTreeMap::<&str, usize>::new();
        let outcomes = self.outcomes.iter().filter(|outcome| outcome.status == status);
        outcomes.filter_map(|outcome| outcome.reason.as_deref()).for_each(|why| *counts.entry(why).or_default() += 1);
        if counts.is_empty() {
            return Ok(());
        }
        let mut reasons = Vec::from_iter(counts);
        reasons.sort_by_key(|&(_, count)| Reverse(count));
        writeln!(f, "{}:", heading(status))?;
        reasons.iter().take(REASONS).try_for_each(|(why, count)| writeln!(f, "{count:>5}  {}", printable(why)))?;
        let others: usize = reasons.iter().skip(REASONS).map(|(_, count)| count).sum();
        if others > 0 {
            writeln!(f, "{others:>5}  for other reasons, which --json lists")?;
        }
        writeln!(f)
    }

    fn write_table(&self, f: &mut Formatter<'_>, statuses: &[Status]) -> fmt::Result {
        let rows: Vec<_> = self.by_tag().into_iter().map(|(tag, outcomes)| (printable(tag), outcomes)).collect();
        let width = rows.iter().map(|(tag, _)| tag.chars().count()).max().unwrap_or(0).max("tag".len());
        let headings: Vec<String> = statuses.iter().map(|&status| heading(status)).collect();
        writeln!(f, "{:<width$}  {}", "tag", headings.join("  "))?;
        for (tag, outcomes) in rows {
            write!(f, "{tag:<width$}")?;
            for (&status, heading) in statuses.iter().zip(&headings) {
                write!(f, "  {:>1$}", count(outcomes.iter().copied(), status), heading.len())?;
            }
            writeln!(f)?;
        }
        Ok(())
    }
}
