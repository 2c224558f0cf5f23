//! Finds a name that is meant as the running time, and is a constant like any other.

use std::collections::BTreeSet;

use super::constant::names_in;
use crate::read::canonical;
use crate::read::scanner::Scanner;
use crate::{Case, Diagnostic, Model, Span};

/// A warning for each name that is a time bound and stands in an operator.
///
/// A rate such as `1/T1` beside `F<=T1` is common and means what it says. So a rate counts only for the name `t`.
pub(in crate::read) fn frozen_times(case: &Case) -> Vec<Diagnostic> {
    let model = &case.model;
    let times: BTreeSet<&String> = case.properties.iter().flat_map(|property| &property.vocabulary.times).collect();
    let warning = |name: &String| {
        let hamiltonians = model.hamiltonians.iter().map(|part| part.matrix.span);
        let operators = model.jumps.iter().map(|jump| jump.operator).filter(|operator| !model.is_unit(operator.id));
        let rates = model.jumps.iter().filter(|_| name == "t").map(|jump| jump.rate.span);
        let dependants = dependants(model, name);
        let mut places = hamiltonians.chain(operators.map(|operator| operator.span)).chain(rates);
        let place = places.find(|&span| mentions(model, span, &dependants))?;
        let message = format!(
            "`{name}` is a time bound and also stands here, but time dependence is not supported: \
             this keeps one value for the whole run"
        );
        let help = "for a periodic drive, go to the rotating frame; if a constant is meant, give it a name of its own";
        Some(model.diagnose(place, message).with_help(help))
    };
    times.into_iter().filter_map(warning).collect()
}

/// The name, and the definitions that depend on it.
fn dependants<'m>(model: &'m Model, name: &'m str) -> BTreeSet<&'m str> {
    let mut definitions: Vec<(Span, &str)> =
        model.constants.iter().filter_map(|(name, constant)| Some((constant.definition?, name.as_str()))).collect();
    definitions.sort_by_key(|(span, _)| span.range().start);
    let mut names = BTreeSet::from([name]);
    for (span, defined) in definitions {
        if mentions(model, span, &names) {
            names.insert(defined);
        }
    }
    names
}

fn mentions(model: &Model, span: Span, names: &BTreeSet<&str>) -> bool {
    let is_in_source = model.source.text.get(span.range()).is_some();
    is_in_source && names_in(Scanner::verbatim(&model.source, span)).any(|name| names.contains(&*canonical(name)))
}
