//! The operators `P`, `S`, `T` and `R`.

use super::Parser;
use crate::property::{Accrual, Condition, Formula, Measure, Quantity};
use crate::read::Result;
use crate::read::expression::MINUS;
use crate::read::tree::abbreviated;
use crate::{Comparison, Threshold};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Letter {
    Probability,
    Share,
    Time,
    Reward,
}

impl Letter {
    /// A CTMC has no choices, so `Pmin` and `Pmax` are `P`. `LRA` is Storm's name for `S`.
    pub(super) fn of(word: &str) -> Option<Letter> {
        match word.strip_suffix("min").or(word.strip_suffix("max")).unwrap_or(word) {
            "P" => Some(Letter::Probability),
            "S" | "LRA" => Some(Letter::Share),
            "T" => Some(Letter::Time),
            "R" => Some(Letter::Reward),
            _ => None,
        }
    }
}

impl Parser<'_> {
    /// The operator that comes next, if one does. Its letter may also be a label or a constant, but only an operator
    /// goes on with `=?`, or with a threshold and a bracket.
    pub(super) fn operator_ahead(&mut self) -> Option<Letter> {
        let saved = self.scanner.clone();
        let letter = Letter::of(self.scanner.word()).filter(|&letter| self.skips_question(letter));
        self.scanner = saved;
        letter
    }

    fn skips_question(&mut self, letter: Letter) -> bool {
        // `S=? [ R {a} ]` has a label with a filter after it.
        if letter == Letter::Reward && self.scanner.eat(&["{"]) {
            let has_name = self.name().is_ok() && self.scanner.eat(&["}"]);
            self.skip_direction();
            return has_name && self.comparison().is_some();
        }
        if self.comparison().is_none() {
            return false;
        }
        if self.scanner.eat(&["?"]) {
            return true;
        }
        if self.skips_computed_threshold() {
            return true;
        }
        // A faulty threshold is skipped too, so that it is reported as one.
        while self.scanner.decimal().is_some() || self.scanner.eat(MINUS) || self.scanner.eat(&["/", ",", "%"]) {}
        self.scanner.word();
        self.scanner.rest().starts_with('[')
    }

    fn skip_direction(&mut self) {
        let _ = self.scanner.eat_word("min") || self.scanner.eat_word("max");
    }

    pub(super) fn operator(&mut self, letter: Letter) -> Result<Formula> {
        self.count_operation()?;
        let start = self.scanner.start();
        self.scanner.word();
        let reward = if letter == Letter::Reward { self.reward_name(start)? } else { String::new() };
        let threshold = self.threshold(letter)?;
        self.scanner.expect("[")?;
        let measure = match letter {
            Letter::Probability => Measure::Probability(self.path()?),
            Letter::Share => Measure::Share(self.state()?),
            Letter::Time => Measure::TimeUntil(self.target("`F`")?),
            Letter::Reward => Measure::Reward(reward, self.accrual()?),
        };
        let quantity = Quantity::Measure(Box::new(measure));
        let formula = match threshold {
            Some(Threshold { comparison, bound }) => {
                Formula::Condition(Condition::Compare(quantity, comparison, Quantity::Number(bound)))
            }
            None => Formula::Quantity(quantity),
        };
        let formula = self.short_filter(formula)?;
        self.close("]").map(|()| formula)
    }

    fn threshold(&mut self, letter: Letter) -> Result<Option<Threshold>> {
        let comparison = self.comparison().ok_or_else(|| self.scanner.unexpected("`=?` or a comparison"))?;
        if comparison == Comparison::Equal && self.scanner.eat(&["?"]) {
            return Ok(None);
        }
        let start = self.scanner.start();
        let bound = match letter {
            Letter::Reward => self.signed_number("a threshold")?,
            _ => self.number("a threshold")?,
        };
        if matches!(letter, Letter::Probability | Letter::Share) && !bound.is_probability() {
            return Err(self.scanner.error_since(start, "a threshold is a probability, and cannot be above 1"));
        }
        Ok(Some(Threshold { comparison, bound }))
    }

    /// `{"name"}`, `{name}`, a position such as `{1}`, or nothing for the first reward.
    fn reward_name(&mut self, start: usize) -> Result<String> {
        let rewards = &self.model.rewards;
        if rewards.is_empty() {
            let error = self.scanner.error_since(start, "the model has no rewards");
            return Err(error.with_help("a case file gives them under `rewards`, in the model or in a jump"));
        }
        let known = || rewards.iter().map(|reward| reward.name.as_str());
        let position = if self.scanner.eat(&["{"]) {
            let name = self.name()?;
            self.scanner.expect("}")?;
            self.skip_direction();
            match name.word.and_then(|word| word.parse::<usize>().ok()) {
                Some(position) => position,
                None if self.model.reward(&name.text).is_some() => return Ok(name.text),
                None => {
                    let message = format!("unknown reward `{}`", abbreviated(&name.text));
                    return Err(self.scanner.source.diagnose(name.span, message).suggesting(&name.text, known()));
                }
            }
        } else {
            1
        };
        if rewards.len() > 1 && !self.model.are_rewards_ordered {
            let message = "this file does not keep the order of its rewards, so `R` needs a name, as in `R{\"cost\"}`";
            return Err(self.scanner.error_since(start, message).suggesting("", known()));
        }
        let reward = position.checked_sub(1).and_then(|index| rewards.get(index));
        reward.map(|reward| reward.name.clone()).ok_or_else(|| {
            self.scanner.error_since(start, format!("the model's rewards have the numbers 1 to {}", rewards.len()))
        })
    }

    fn accrual(&mut self) -> Result<Accrual<Condition>> {
        if self.scanner.eat_word("I") {
            self.scanner.expect("=")?;
            return self.time().map(Accrual::At);
        }
        if self.scanner.eat_word("C") {
            let start = self.scanner.start();
            return match self.comparison() {
                None if !self.is_interval_ahead() => Ok(Accrual::Total),
                Some(Comparison::LessOrEqual | Comparison::Less) => {
                    Ok(self.upper_end()?.map_or(Accrual::Total, Accrual::UpTo))
                }
                _ => Err(self.scanner.error_since(start, "a reward is added up from time 0, as in `C<=t`")),
            };
        }
        if self.scanner.eat_word("S") || self.scanner.eat_word("LRA") {
            return Ok(Accrual::LongRun);
        }
        self.target("`I=t`, `C<=t`, `C`, `F` or `S`").map(Accrual::Until)
    }

    /// `F target`, without an interval.
    fn target(&mut self, expected: &str) -> Result<Condition> {
        if !self.scanner.eat_word("F") {
            return Err(self.scanner.unexpected(expected));
        }
        let start = self.scanner.start();
        if self.is_interval_ahead() || self.comparison().is_some() {
            return Err(self.scanner.error_since(start, "the `F` of a reward or a mean time takes no time bound"));
        }
        self.state()
    }
}
