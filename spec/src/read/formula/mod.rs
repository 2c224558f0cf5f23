//! The grammar of properties. State formulas without operators are resolved to sets of states as they are read.

mod computed_times;
mod connectives;
mod expressions;
mod filters;
mod names;
mod operators;
mod paths;
mod terms;
mod times;

use std::collections::BTreeSet;

use super::Result;
use super::program::on_large_stack;
use super::scanner::Scanner;
use super::time::Real;
use crate::property::{Formula, Vocabulary};
use crate::{Model, Number, Property, limits};

pub(super) fn parse(scanner: Scanner<'_>, model: &Model) -> Result<Property> {
    match model.names {
        Some(_) => on_large_stack(scanner.source.name(), || property(scanner, model)),
        None => property(scanner, model),
    }
}

fn property(scanner: Scanner<'_>, model: &Model) -> Result<Property> {
    const QUERY: &str = "a query such as `P=? [ F<=1 done ]`";
    let mut at_start = scanner.clone();
    if model.names.is_none() && !at_start.rest().contains(['[', '(', '?']) {
        return Err(at_start.unexpected(QUERY));
    }
    let (labels, constants, times, computed_times, open_passages) = Default::default();
    let mut parser = Parser { scanner, model, labels, constants, times, computed_times, open_passages, operations: 0 };
    let start = parser.scanner.start();
    let (formula, listed) = match parser.listing()? {
        Some((formula, states)) => (formula, Some(states)),
        None => (parser.formula()?, None),
    };
    if !parser.scanner.rest().is_empty() {
        return Err(parser.scanner.unexpected("the end of the query"));
    }
    let formula = if listed.is_some() { formula } else { parser.for_all_starts(formula, start)? };
    let Parser { scanner, labels, constants, times, .. } = parser;
    let mut vocabulary = Vocabulary::new(model, labels.into_iter().collect(), constants);
    vocabulary.times = times;
    let plain = Property::plain(scanner.text.trim().to_owned(), formula, vocabulary);
    let property = Property { listed, span: scanner.since(start), ..plain };
    property.misfit(model).map_err(|misfit| misfit.explain(|cause| scanner.error_since(start, cause)))?;
    Ok(property)
}

struct Parser<'a> {
    scanner: Scanner<'a>,
    model: &'a Model,
    /// The names used as state formulas.
    labels: BTreeSet<String>,
    /// The names used as numbers.
    constants: Vec<String>,
    /// Those of them that may be meant as the running time.
    times: Vec<String>,
    /// The times so far that are no literals.
    computed_times: Vec<(Real, Number)>,
    /// The labels and properties of a property file whose text is being read.
    open_passages: Vec<String>,
    /// The nodes of the tree so far, other than sets and literals.
    operations: usize,
}

impl Parser<'_> {
    fn formula(&mut self) -> Result<Formula> {
        let term = self.term()?;
        self.either(term)
    }

    /// Bounds the depth of the tree, which every judge walks by recursion.
    fn count_operation(&mut self) -> Result<()> {
        self.operations += 1;
        if self.operations > limits::OPERATIONS {
            let message = format!("the formula has more operations than the limit of {}", limits::OPERATIONS);
            return Err(self.scanner.error_since(0, message).at_limit());
        }
        Ok(())
    }
}
