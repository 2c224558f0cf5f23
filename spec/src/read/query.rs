//! An entry of `queries`.

use std::cmp::Ordering;

use super::tree::Item;
use super::{Result, formula};
use crate::property::{Measure, PUBLISHED_TIMES, Path};
use crate::{Expectation, Infinity, Interval, Method, Model, Property, limits};

pub(super) fn read(item: Item<'_>, model: &Model) -> Result<Property> {
    const WHAT: &str = "a query";
    if item.as_text().is_some() {
        return formula::parse(item.scanner(WHAT)?, model);
    }
    let [text, method, expect, id, tags, catches, sources] =
        item.fields(WHAT, ["formula", "method", "expect", "id", "tags", "catches", "sources"])?;
    let mut query = formula::parse(item.require(text, WHAT, "formula")?.scanner("a formula")?, model)?;
    if let Some(method) = method {
        query.method = read_method(method, &query)?;
    }
    if let Some(expect) = expect {
        query.expect = read_expectation(expect, &query)?;
    }
    (query.id, query.tags, query.catches) = (optional_text(id)?, read_tags(tags)?, optional_text(catches)?);
    query.sources = read_names(sources, "a list of sources", "a source")?;
    Ok(query)
}

pub(super) fn optional_text(item: Option<Item<'_>>) -> Result<Option<String>> {
    item.map(|item| item.as_text().map(str::to_owned).ok_or_else(|| item.expected("text"))).transpose()
}

pub(super) fn read_tags(item: Option<Item<'_>>) -> Result<Vec<String>> {
    read_names(item, "a list of tags", "a tag")
}

fn read_names(item: Option<Item<'_>>, what_list: &str, what_name: &str) -> Result<Vec<String>> {
    let Some(item) = item else { return Ok(Vec::new()) };
    item.list(what_list)?.map(|name| name.text(what_name).map(str::to_owned)).collect()
}

fn read_method(item: Item<'_>, query: &Property) -> Result<Method> {
    const WHAT: &str = "a method";
    let [name, steps] = item.fields(WHAT, ["name", "steps"])?;
    let name = item.require(name, WHAT, "name")?;
    match name.text("the name of a method")? {
        "published" => {}
        other => return Err(name.error(format!("unknown method `{other}`")).suggesting(other, ["published"])),
    }
    let steps = steps.map(|steps| steps.count("the number of steps", limits::RIEMANN_STEPS as usize)).transpose()?;
    let (Some(Measure::Probability(Path::Until { phases, .. })), None) = (query.formula.measure(), &query.listed)
    else {
        return Err(name.error("the published method takes only an until"));
    };
    if query.formula.measure().is_some_and(|measure| measure.has_irrational_time()) {
        return Err(name.error(PUBLISHED_TIMES));
    }
    let is_proper = |interval: &Interval| match &interval.upper {
        Some(upper) => {
            interval.lower.compare_magnitude(upper).is_lt() || (interval.lower_closed && interval.upper_closed)
        }
        None => false,
    };
    let precedes = |a: &Interval, b: &Interval| match a.upper.as_ref().map(|upper| upper.compare_magnitude(&b.lower)) {
        Some(Ordering::Less) => true,
        Some(Ordering::Equal) => !(a.upper_closed && b.lower_closed),
        _ => false,
    };
    if !phases.iter().all(|phase| is_proper(&phase.interval))
        || !phases.windows(2).all(|pair| precedes(&pair[0].interval, &pair[1].interval))
    {
        return Err(
            name.error("the published method takes only intervals that are bounded, not empty, disjoint and in order")
        );
    }
    Ok(Method::Published { steps: steps.map(|steps| steps as u32) })
}

fn read_expectation(item: Item<'_>, query: &Property) -> Result<Expectation> {
    let [value, verdict, tolerance] = item.fields("an expectation", ["value", "verdict", "tolerance"])?;
    let mut expectation = Expectation::default();
    if let Some(item) = value {
        if query.formula.quantity().is_none() {
            return Err(item.error("this formula has a verdict and no value"));
        }
        expectation.infinity = item.as_text().and_then(infinity);
        expectation.value = expectation.infinity.is_none().then(|| item.number()).transpose()?;
    }
    if let Some(item) = tolerance {
        let tolerance = item.number()?;
        if tolerance.is_negative() {
            return Err(item.error("a tolerance cannot be negative"));
        }
        expectation.tolerance = Some(tolerance);
    }
    if let Some(item) = verdict {
        expectation.verdict = match item.as_text() {
            _ if !query.formula.is_condition() => return Err(item.error("`=?` has a value and no verdict")),
            Some("true" | "True" | "TRUE") => Some(true),
            Some("false" | "False" | "FALSE") => Some(false),
            _ => return Err(item.expected("`true` or `false`")),
        };
    }
    Ok(expectation)
}

/// The spellings of YAML, Python and PRISM.
fn infinity(text: &str) -> Option<Infinity> {
    let text = text.trim().to_lowercase();
    let (sign, magnitude) = match text.strip_prefix(['-', '−']) {
        Some(magnitude) => (Infinity::Negative, magnitude),
        None => (Infinity::Positive, text.strip_prefix('+').unwrap_or(&text)),
    };
    ["inf", ".inf", "infinity", "∞"].contains(&magnitude).then_some(sign)
}
