//! Times that are expressions, such as `5/kappa` and `pi/2`.

use super::Parser;
use super::names::Name;
use crate::Number;
use crate::number::LiteralError;
use crate::read::expression::MINUS;
use crate::read::scanner::Scanner;
use crate::read::time::{self, is_function, is_pi, names_in};
use crate::read::tree::abbreviated;
use crate::read::{Result, canonical};

const SIGNS: &[&str] = &["**", "*", "×", "·", "/", "^", "+"];
const COMPARISONS: &[&str] = &["<", ">", "=", "!=", "≤", "≥", "⩽", "⩾", "≠"];

impl Parser<'_> {
    /// The time that comes next, unless it is a literal.
    pub(super) fn computed_time(&mut self) -> Result<Option<Number>> {
        let (start, end) = (self.scanner.start(), self.end_of_time());
        let written = self.scanner.text[start..end].trim_end();
        if written.is_empty() || Number::parse(written) != Err(LiteralError::Malformed) {
            return Ok(None);
        }
        self.scanner.position = end;
        self.note_constants(written, start)?;
        let text = time::spelled_out(written, |name| self.model.constants.get(name));
        let number = text.and_then(|text| self.time_of(&text));
        let error = |cause| self.scanner.error_since(start, format!("`{}` is no time: {cause}", abbreviated(written)));
        number.map(Some).map_err(error)
    }

    /// Fails at a name that is no constant.
    fn note_constants(&mut self, written: &str, start: usize) -> Result<()> {
        let span = self.scanner.since(start);
        for word in names_in(Scanner::substituted(self.scanner.source, written, span)) {
            let name = Name { text: canonical(word).into(), word: Some(word), span };
            if self.is_constant(&name) {
                self.times.extend((word == written || word == "t").then(|| name.text.clone()));
                self.constants.push(name.text);
            } else if !is_pi(word) {
                return Err(self.no_constant(&name, "a time"));
            }
        }
        Ok(())
    }

    /// Equal irrational times get one spelling, by which the engines know them to be equal.
    fn time_of(&mut self, text: &str) -> time::Computed<Number> {
        if let Ok(literal) = Number::parse(text) {
            return Ok(literal);
        }
        let value = time::evaluate(text)?;
        if let Some((_, number)) = self.computed_times.iter().find(|(earlier, _)| *earlier == value) {
            return Ok(number.clone());
        }
        let number = value.to_number(text)?;
        self.computed_times.push((value, number.clone()));
        Ok(number)
    }

    /// Where the time that comes next ends. Nothing is read.
    pub(super) fn end_of_time(&mut self) -> usize {
        let start = self.scanner.start();
        let (mut end, mut before_minus) = (start, None);
        while self.skips_factor(end > start) {
            end = self.scanner.position;
            if self.scanner.eat(MINUS) {
                before_minus.get_or_insert(end);
            } else if !self.scanner.eat(SIGNS) {
                break;
            }
        }
        // In `F<=1 -2*x < y` the minus belongs to the state formula, as no such formula starts with what follows `x`.
        self.scanner.position = end;
        let is_in_arithmetic = [SIGNS, MINUS, COMPARISONS].iter().any(|signs| self.scanner.eat(signs));
        self.scanner.position = start;
        before_minus.filter(|_| is_in_arithmetic).unwrap_or(end)
    }

    fn skips_factor(&mut self, may_be_operator: bool) -> bool {
        while self.scanner.eat(MINUS) || self.scanner.eat(&["+"]) {}
        if may_be_operator && self.operator_ahead().is_some() {
            return false;
        }
        if self.scanner.decimal().is_some() {
            // `2pi` and `2e` are neither a time nor a time and a label.
            let end = self.scanner.position;
            return self.scanner.peek_word().is_empty() || self.scanner.position > end;
        }
        let word = self.scanner.word();
        let is_value = is_pi(word) || self.model.constants.contains_key(&*canonical(word));
        let touches = self.scanner.text[self.scanner.position..].starts_with('(');
        let is_call = !is_value && (touches || is_function(word));
        if word.is_empty() || is_call { self.skips_parentheses() } else { true }
    }

    fn skips_parentheses(&mut self) -> bool {
        let mut depth = 0;
        for (offset, character) in self.scanner.rest().char_indices() {
            match character {
                '(' => depth += 1,
                _ if depth == 0 => break,
                ')' if depth == 1 => {
                    self.scanner.position += offset + 1;
                    return true;
                }
                ')' => depth -= 1,
                '"' | '“' | '”' | '[' | ']' => break,
                _ => {}
            }
        }
        false
    }
}
