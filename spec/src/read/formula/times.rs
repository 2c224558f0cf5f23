//! Intervals, and the numbers that stand in them and in thresholds.

use super::Parser;
use super::connectives::{IFF, IMPLIES};
use crate::read::Result;
use crate::read::expression::MINUS;
use crate::read::time::is_pi;
use crate::{Comparison, Interval, Number};

impl Parser<'_> {
    pub(super) fn comparison(&mut self) -> Option<Comparison> {
        let rest = self.scanner.rest();
        if IMPLIES.iter().chain(IFF).any(|connective| rest.starts_with(connective)) {
            return None;
        }
        let signs: [(&[&str], _); 5] = [
            (&["<=", "≤", "⩽"], Comparison::LessOrEqual),
            (&[">=", "≥", "⩾"], Comparison::GreaterOrEqual),
            (&["<"], Comparison::Less),
            (&[">"], Comparison::Greater),
            (&["="], Comparison::Equal),
        ];
        signs.into_iter().find(|(spellings, _)| self.scanner.eat(spellings)).map(|(_, comparison)| comparison)
    }

    /// A parenthesis opens an interval if a comma follows at its own level, and else a state formula.
    pub(super) fn is_interval_ahead(&mut self) -> bool {
        let rest = self.scanner.rest();
        let has_comma = |inside: &str| {
            inside.find([',', ')', '(', '"', '[', '{']).is_some_and(|offset| inside[offset..].starts_with(','))
        };
        rest.starts_with('[') || rest.strip_prefix('(').is_some_and(has_comma) || self.opens_with_computed_time()
    }

    /// As `(pi/(2*g), 1]` does.
    fn opens_with_computed_time(&mut self) -> bool {
        let start = self.scanner.start();
        let end = self.scanner.eat(&["("]).then(|| self.end_of_time());
        self.scanner.position = start;
        end.is_some_and(|end| self.scanner.text[end..].trim_start().starts_with(','))
    }

    pub(super) fn span(&mut self) -> Result<Interval> {
        if self.is_interval_ahead() {
            return self.interval();
        }
        let always = Interval { lower: Number::integer(0), lower_closed: true, upper: None, upper_closed: false };
        match self.comparison() {
            None => Ok(always),
            Some(Comparison::Equal) => {
                let time = self.time()?;
                Ok(Interval { lower: time.clone(), lower_closed: true, upper: Some(time), upper_closed: true })
            }
            Some(sign @ (Comparison::Less | Comparison::LessOrEqual)) => {
                let upper = self.upper_end()?;
                Ok(Interval { upper_closed: upper.is_some() && sign == Comparison::LessOrEqual, upper, ..always })
            }
            Some(sign) => {
                Ok(Interval { lower: self.time()?, lower_closed: sign == Comparison::GreaterOrEqual, ..always })
            }
        }
    }

    pub(super) fn interval(&mut self) -> Result<Interval> {
        let start = self.scanner.start();
        let lower_closed = self.bracket("[", "(")?;
        let lower = self.time()?;
        self.scanner.expect(",")?;
        let upper = self.upper_end()?;
        let upper_closed = self.bracket("]", ")")? && upper.is_some();
        if upper.as_ref().is_some_and(|upper| lower.is_told_from(upper) && lower.compare_magnitude(upper).is_gt()) {
            return Err(self
                .scanner
                .error_since(start, "the interval is reversed: its lower end is above its upper end"));
        }
        Ok(Interval { lower, lower_closed, upper, upper_closed })
    }

    fn bracket(&mut self, closed: &str, open: &str) -> Result<bool> {
        let is_closed = self.scanner.eat(&[closed]);
        if is_closed || self.scanner.eat(&[open]) {
            return Ok(is_closed);
        }
        Err(self.scanner.unexpected(&format!("`{closed}` or `{open}`")))
    }

    pub(super) fn upper_end(&mut self) -> Result<Option<Number>> {
        if self.scanner.eat_word("inf") || self.scanner.eat(&["∞", "+∞"]) {
            return Ok(None);
        }
        self.time().map(Some)
    }

    pub(super) fn time(&mut self) -> Result<Number> {
        const WHAT: &str = "a time";
        let start = self.scanner.start();
        let computed = match self.computed_number(WHAT)? {
            None => self.computed_time()?,
            in_prism => in_prism,
        };
        let time = computed.map_or_else(|| self.plain_number(WHAT), Ok)?;
        self.unless_negative(time, WHAT, start)
    }

    /// A literal or a constant, not negative.
    pub(super) fn number(&mut self, what: &str) -> Result<Number> {
        let start = self.scanner.start();
        let number = self.signed_number(what)?;
        self.unless_negative(number, what, start)
    }

    fn unless_negative(&self, number: Number, what: &str, start: usize) -> Result<Number> {
        if number.is_negative() {
            return Err(self.scanner.error_since(start, format!("{what} cannot be negative")));
        }
        Ok(number)
    }

    pub(super) fn signed_number(&mut self, what: &str) -> Result<Number> {
        self.computed_number(what)?.map_or_else(|| self.plain_number(what), Ok)
    }

    fn plain_number(&mut self, what: &str) -> Result<Number> {
        let has_minus = self.scanner.eat(MINUS);
        let number = self.unsigned_number(what)?;
        Ok(if has_minus { number.negated() } else { number })
    }

    fn unsigned_number(&mut self, what: &str) -> Result<Number> {
        let start = self.scanner.start();
        if self.scanner.decimal().is_none() {
            if self.scanner.peek_word().is_empty() {
                return Err(self.scanner.unexpected(what));
            }
            let name = self.name()?;
            return self.named_number(&name, what);
        }
        if self.scanner.eat(&["/"]) && self.scanner.decimal().is_none() {
            return Err(self.scanner.unexpected("a denominator"));
        }
        let text = self.scanner.text[start..self.scanner.position].trim_end();
        // Otherwise `F<=2e b` or `F<=1_000 b` would be a time followed by a label.
        if start + text.len() == self.scanner.start() && !self.scanner.peek_word().is_empty() {
            let (word, error) = (self.scanner.peek_word(), self.scanner.unexpected("a space after the number"));
            let is_factor = is_pi(word) || self.model.constants.contains_key(word);
            return Err(if is_factor { error.with_help("a product needs `*`") } else { error });
        }
        Number::parse(text).map_err(|error| error.diagnose(self.scanner.source, self.scanner.since(start)))
    }
}
