//! The `dimension` of a model, which may be integer arithmetic on names.
//!
//! `let` is read in the model's dimension, so the definitions that the dimension needs are read once before, on trial.

use std::collections::BTreeMap;

use num_bigint::{BigInt, Sign};

use super::DEFINITIONS;
use crate::limits;
use crate::read::expression::Scope;
use crate::read::tree::{Entry, Item, abbreviated};
use crate::read::{Reader, Result, canonical};

const WHAT: &str = "the dimension as a whole number from 1";
/// In dimension 1, `I` would pass for the integer 1. In any other, nothing that depends on it is an integer.
const TRIAL_DIMENSION: usize = 2;
/// The built-in names that can take their size from the dimension.
const SIZED_BY_THE_DIMENSION: [&str; 3] = ["I", "ket", "bra"];

pub(super) fn read<'a>(item: Item<'a>, definitions: Option<Item<'a>>, reader: &'a Reader) -> Result<usize> {
    let text = item.text(WHAT)?;
    if text.bytes().all(|byte| byte.is_ascii_digit()) {
        return item.count("the dimension", limits::DIMENSION);
    }
    let definitions = definitions.map_or(Ok(Vec::new()), |item| item.entries(DEFINITIONS))?;
    let mut trial = Scope::new(item.source, TRIAL_DIMENSION, reader)?;
    needed_definitions(item, definitions)?.into_iter().try_for_each(|entry| trial.define(entry))?;
    let id = trial.expression(item)?.id;

    let fault = |found: &str| {
        item.error(format!("the dimension must be a whole number from 1, and `{}` is {found}", abbreviated(text)))
    };
    match trial.graph.whole(id) {
        None => {
            Err(fault("not one")
                .with_help("it may use whole numbers, names of such, + - * ^ and a / that leaves no rest"))
        }
        Some(value) if value.sign() != Sign::Plus => Err(fault(&value.to_string())),
        Some(value) if value > BigInt::from(limits::DIMENSION) => {
            let (limit, found) = (limits::DIMENSION, abbreviated(&value.to_string()));
            Err(item.error(format!("the dimension must be within the limit of {limit}, and is {found}")).at_limit())
        }
        Some(value) => Ok(value.try_into().expect("it is within the limit")),
    }
}

/// The definitions that `dimension` uses, directly or through others, in their order.
fn needed_definitions<'a>(dimension: Item<'a>, definitions: Vec<Entry<'a>>) -> Result<Vec<Entry<'a>>> {
    // Each name that is still to be found, with an expression that uses it. A definition sees only earlier ones.
    let mut open: BTreeMap<String, Item<'a>> = names_in(dimension).collect();
    let mut needed = Vec::new();
    for entry in definitions.into_iter().rev() {
        if open.remove(&*entry.name).is_some() {
            open.extend(names_in(entry.value));
            needed.push(entry);
        }
    }
    if let Some((name, user)) = SIZED_BY_THE_DIMENSION.iter().find_map(|name| open.get_key_value(*name)) {
        let message = format!("the dimension depends on itself: it needs this value, and `{name}` needs the dimension");
        return Err(user.error(message));
    }
    needed.reverse();
    Ok(needed)
}

/// The words of an expression, each with that expression.
fn names_in(item: Item<'_>) -> impl Iterator<Item = (String, Item<'_>)> {
    let mut names = Vec::new();
    if let Ok(mut scanner) = item.scanner("an expression") {
        while let Some(next) = scanner.rest().chars().next() {
            if scanner.decimal().is_none() {
                match scanner.word() {
                    "" => scanner.position += next.len_utf8(),
                    word => names.push(canonical(word).into_owned()),
                }
            }
        }
    }
    names.into_iter().map(move |name| (name, item))
}
