//! What a formula may name beside a model's labels: variables, constants, formulas, and what a property file adds.

use std::collections::BTreeMap;
use std::fmt;
use std::ops::Range;
use std::sync::Arc;

use super::symbols::parse_alone;
use super::syntax::Expr;
use super::typed::Typed;
use super::{Compiler, Layout, Symbols, operators};
use crate::read::Result;
use crate::read::scanner::Scanner;
use crate::{Diagnostic, Number, Source, Span, StateSet};

#[derive(Clone)]
pub(crate) struct Names {
    pub(in crate::read) symbols: Arc<Symbols>,
    /// The labels and the named properties of a property file. Each is read where it is used.
    pub(in crate::read) passages: BTreeMap<String, Passage>,
    /// Whether the file has several initial states and none is chosen. The model then starts in the first.
    pub(in crate::read) has_several_starts: bool,
    /// New values for settings, which no part of the model depends on.
    pub(in crate::read) changed_settings: BTreeMap<String, Expr>,
    layout: Arc<Layout>,
    /// The states, packed, in the model's order. Empty if there are no variables.
    words: Arc<Vec<u64>>,
}

impl fmt::Debug for Names {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Names").field("symbols", &self.symbols.names()).finish_non_exhaustive()
    }
}

/// A part of a property file.
#[derive(Clone)]
pub struct Passage {
    pub source: Arc<Source>,
    /// All of the source's text, with spaces for comments.
    pub text: Arc<str>,
    pub range: Range<usize>,
}

impl Passage {
    pub(in crate::read) fn scanner(&self) -> Scanner<'_> {
        Scanner::at(&self.source, &self.text[self.range.clone()], self.range.start)
    }
}

/// The value of an expression in a formula.
pub enum Evaluated {
    States(StateSet),
    Number(Number),
    /// A number that a formula cannot hold, with the reason.
    Unfit(Diagnostic),
}

impl Names {
    /// For a model without variables.
    pub(in crate::read) fn of_constants(symbols: Symbols) -> Names {
        Names::of_variables(symbols, Layout::new(Vec::new()), Vec::new())
    }

    pub(in crate::read) fn of_variables(symbols: Symbols, layout: Layout, words: Vec<u64>) -> Names {
        let (symbols, layout, words) = (Arc::new(symbols), Arc::new(layout), Arc::new(words));
        let (passages, changed_settings) = Default::default();
        Names { symbols, passages, changed_settings, has_several_starts: false, layout, words }
    }

    /// `states` is the size of the model. The settings that the expression uses are added to `settings_used`.
    pub(in crate::read) fn evaluate(
        &self,
        expr: &Expr,
        source: &Source,
        states: usize,
        settings_used: &mut Vec<String>,
    ) -> Result<Evaluated> {
        let mut compiler = Compiler::abroad(source, &self.symbols, &self.changed_settings);
        let typed = compiler.typed(expr)?;
        settings_used.extend(compiler.settings_used.iter().cloned());
        let unfit = |cause: &str| Ok(Evaluated::Unfit(source.diagnose(expr.span, cause)));
        match (typed, compiler.has_read_variables()) {
            (Typed::Truth(truth), true) => {
                let mut values = Vec::new();
                let members = self.words.chunks(self.layout.words).map(|packed| {
                    self.layout.unpack(packed, &mut values);
                    truth.holds(&values).map_err(|fault| self.layout.explain(fault, &values, source))
                });
                members.collect::<Result<_>>().map(Evaluated::States)
            }
            (Typed::Truth(truth), false) => {
                let holds = truth.holds(&[]).map_err(|fault| compiler.explain(fault))?;
                Ok(Evaluated::States(StateSet::constant(states, holds)))
            }
            (_, true) => {
                unfit("a number that depends on the state is not supported here; compare it, or make it a reward")
            }
            (number, false) => {
                let value = operators::real(number, expr.span).and_then(|real| real.value(&[]));
                match value.map_err(|fault| compiler.explain(fault))?.to_number() {
                    Some(number) => Ok(Evaluated::Number(number)),
                    None => unfit("a number in a formula must be a fraction, and this one is irrational"),
                }
            }
        }
    }

    /// The state that `--start` means: by its name, or by a condition that it alone satisfies.
    pub(in crate::read) fn start(
        &self,
        text: &str,
        states: &[String],
        settings_used: &mut Vec<String>,
    ) -> Result<usize> {
        const FLAG: &str = "--start";
        let compact = text.replace(' ', "");
        if let Some(state) = states.iter().position(|name| *name == compact) {
            return Ok(state);
        }
        let source = Source { name: FLAG.into(), text: text.into() };
        let advise = |error: Diagnostic| {
            error.with_help(format!(
                "name a reachable state, as in `{}`, or give a condition on the variables",
                states[0]
            ))
        };
        let expr = parse_alone(FLAG, text).map_err(advise)?;
        let error = |message: String| advise(source.diagnose(Span::new(0, text.len()), message));
        let Evaluated::States(set) = self.evaluate(&expr, &source, states.len(), settings_used)? else {
            return Err(error("this is a number, and no state".into()));
        };
        match set.iter().collect::<Vec<_>>()[..] {
            [state] => Ok(state),
            ref several => {
                Err(error(format!("this holds in {} of the reachable states, and not in one", several.len())))
            }
        }
    }
}
