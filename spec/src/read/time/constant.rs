//! The names that a formula may use as numbers.

use super::{NOT_REAL, evaluate};
use crate::read::canonical;
use crate::read::scanner::Scanner;
use crate::{Decimal, Number, Source, Span, limits};

const FUNCTIONS: [&str; 5] = ["sqrt", "exp", "log", "cos", "sin"];

/// An entry of `let`, or a setting.
#[derive(Clone, Debug)]
pub(crate) struct Constant {
    /// Its value as an expression that uses no definition, or why a formula cannot use it.
    pub text: Result<String, String>,
    /// Where the model defines it, unless a setting does.
    pub definition: Option<Span>,
}

impl Constant {
    /// A setting sees the built-in names alone.
    pub fn of_setting(text: &str) -> Constant {
        Constant { text: spelled_out(text, |_| None), definition: None }
    }

    pub fn of_definition<'c>(text: Option<&str>, span: Span, known: impl Fn(&str) -> Option<&'c Constant>) -> Constant {
        Constant { text: text.ok_or(NOT_REAL.into()).and_then(|text| spelled_out(text, known)), definition: Some(span) }
    }

    /// The value, if it is rational. A literal keeps its spelling.
    pub fn to_fraction(&self) -> Option<Number> {
        let text = self.text.as_ref().ok()?;
        Number::parse(text).ok().or_else(|| evaluate(text).ok()?.to_fraction())
    }
}

/// An expression with the text of each constant in the place of its name.
pub(in crate::read) fn spelled_out<'c>(
    text: &str,
    known: impl Fn(&str) -> Option<&'c Constant>,
) -> Result<String, String> {
    let source = Source { name: String::new(), text: text.trim().into() };
    if Number::parse(&source.text).is_ok() {
        return Ok(source.text);
    }
    if let Some(constant) = known(&canonical(&source.text)) {
        return constant.text.clone();
    }
    let mut result = String::new();
    for token in Tokens(Scanner::whole(&source)) {
        match token {
            Token::Other(text) => result.push_str(text),
            Token::Function(name) if FUNCTIONS.contains(&name) => result.push_str(name),
            Token::Function(_) | Token::Imaginary => return Err(NOT_REAL.into()),
            Token::Name(name) => match known(&canonical(name)).map(|constant| constant.text.clone()).transpose()? {
                Some(value) if Decimal::is_well_formed(&value) => result.push_str(&value),
                Some(value) => result.push_str(&format!("({value})")),
                None if is_pi(name) => result.push_str(name),
                None => return Err(NOT_REAL.into()),
            },
        }
        if result.len() > limits::TIME_LENGTH {
            return Err(format!("written out, it passes the limit of {} characters", limits::TIME_LENGTH));
        }
    }
    Ok(result)
}

pub(in crate::read) fn is_pi(name: &str) -> bool {
    matches!(name, "pi" | "π")
}

pub(in crate::read) fn is_function(name: &str) -> bool {
    FUNCTIONS.contains(&name)
}

/// The names in an expression, other than those of functions.
pub(in crate::read) fn names_in(scanner: Scanner<'_>) -> impl Iterator<Item = &str> {
    Tokens(scanner).filter_map(|token| if let Token::Name(name) = token { Some(name) } else { None })
}

enum Token<'a> {
    Name(&'a str),
    Function(&'a str),
    /// A literal such as `2j`, whose letter is no name.
    Imaginary,
    /// A real literal, or a sign.
    Other(&'a str),
}

struct Tokens<'a>(Scanner<'a>);

impl<'a> Iterator for Tokens<'a> {
    type Item = Token<'a>;

    fn next(&mut self) -> Option<Token<'a>> {
        let scanner = &mut self.0;
        if let Some(literal) = scanner.decimal() {
            let is_imaginary = scanner.position == scanner.start() && (scanner.eat_word("i") || scanner.eat_word("j"));
            return Some(if is_imaginary { Token::Imaginary } else { Token::Other(literal) });
        }
        match scanner.word() {
            "" => {
                let sign = &scanner.rest()[..scanner.rest().chars().next()?.len_utf8()];
                scanner.position += sign.len();
                Some(Token::Other(sign))
            }
            word if scanner.rest().starts_with('(') => Some(Token::Function(word)),
            word => Some(Token::Name(word)),
        }
    }
}
