//! The top level of a YAML file: a case, or a model on its own.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::query::{optional_text, read_tags};
use super::tree::{Entry, Item, abbreviated};
use super::{Reader, Result, canonical, model, query, yaml};
use crate::{Budget, Case, Refusal, Source, limits};

const FORMAT: usize = 1;
const WHAT: &str = "a case";

pub(super) fn read(source: &Arc<Source>, files: &[PathBuf], reader: &Reader, budget: &Budget) -> Result<Case> {
    let document = yaml::parse(source)?;
    let root = Item { source, value: &document };
    let entries = root.entries("a mapping with the keys `model` and `queries`")?;
    // A later format may have other keys, so its number is looked at first.
    if let Some(format) = entries.iter().find(|entry| entry.name == "format") {
        check_format(format.value)?;
    }
    let has = |key: &str| entries.iter().any(|entry| entry.name == key);
    if !has("model") && !has("queries") && model::KEYS.into_iter().any(has) {
        return read_model_file(source, root, reader);
    }
    let [_, description, model, constants, queries, refused] =
        root.fields(WHAT, ["format", "description", "model", "constants", "queries", "refused"])?;
    let constants = constants.map_or(Ok(Vec::new()), |item| item.entries("a mapping from names to values"))?;
    let reader = &with_constants(reader, &constants)?;
    refused.map(read_refusal).transpose()?;
    let model = root.require(model, WHAT, "model")?;
    let mut case = match model.as_text() {
        Some(_) => include(model, files, reader, budget)?,
        None => model::read(source, model, model.fields(model::WHAT, model::KEYS)?, reader)?,
    };
    (case.description, case.source) = (optional_text(description)?, source.clone());
    if let Some(queries) = queries.filter(|_| files.len() <= 1 && !reader.replaces_queries()) {
        let queries = queries.list("a list of queries")?;
        case.set_properties(queries.map(|item| query::read(item, &case.model)).collect::<Result<_>>()?);
        if let Some(unused) = constants.iter().find(|constant| !case.uses_setting(&constant.name)) {
            return Err(unused.key.error("neither the model nor a query has this constant"));
        }
    }
    Ok(case)
}

/// The file's constants are settings, unless the reader has its own for them.
fn with_constants(reader: &Reader, constants: &[Entry<'_>]) -> Result<Reader> {
    let mut reader = reader.clone();
    for entry in constants {
        let value = entry.value.text("a value")?;
        if !reader.settings.iter().any(|(name, _)| canonical(name) == entry.name) {
            reader.settings.push((entry.name.to_string(), value.into()));
        }
    }
    Ok(reader)
}

fn check_format(item: Item<'_>) -> Result<()> {
    match item.count("the format", usize::MAX)? {
        FORMAT => Ok(()),
        later => Err(item.error(format!("this file has format {later}, and this qctmc reads only format {FORMAT}"))),
    }
}

fn read_model_file(source: &Arc<Source>, root: Item<'_>, reader: &Reader) -> Result<Case> {
    let keys: [&str; 2 + model::KEYS.len()] =
        std::array::from_fn(|index| [&["format", "description"][..], &model::KEYS].concat()[index]);
    let [_, description, fields @ ..] = root.fields(model::WHAT, keys)?;
    let case = model::read(source, root, fields, reader)?;
    Ok(Case { description: optional_text(description)?, ..case })
}

fn include(item: Item<'_>, files: &[PathBuf], reader: &Reader, budget: &Budget) -> Result<Case> {
    let name = item.text("a model, or the path of a model file")?;
    let Some(this_file) = files.last() else {
        return Err(item.error("a case that is not read from a file cannot name a model file"));
    };
    let path = this_file.parent().unwrap_or(Path::new("")).join(name);
    let name = abbreviated(name);
    let real =
        path.canonicalize().map_err(|error| item.error(format!("cannot read the model file `{name}`: {error}")))?;
    // Opening a pipe could wait for ever.
    if !real.is_file() {
        return Err(item.error(format!("the model `{name}` is not a regular file")));
    }
    if files.iter().any(|file| file.canonicalize().is_ok_and(|file| file == real)) {
        return Err(item.error(format!("model files include each other in a cycle, through `{name}`")));
    }
    if files.len() > limits::INCLUDE_DEPTH {
        let message = format!("model files include each other deeper than the limit of {}", limits::INCLUDE_DEPTH);
        return Err(item.error(message).at_limit());
    }
    let mut case = reader.include(&path, files, budget)?;
    // A case asks only its own queries, and none of a JANI file's.
    case.set_properties(Vec::new());
    Ok(case)
}

pub(super) fn find_refusal(source: &Source) -> Option<Refusal> {
    // Spares a large model a second parse.
    let document = source.text.contains("refused").then(|| yaml::parse(source))?.ok()?;
    let entries = Item { source, value: &document }.entries(WHAT).ok()?;
    read_refusal(entries.iter().find(|entry| entry.name == "refused")?.value).ok()
}

fn read_refusal(item: Item<'_>) -> Result<Refusal> {
    let [id, tags, catches, message] = item.fields("`refused`", ["id", "tags", "catches", "message"])?;
    Ok(Refusal {
        id: optional_text(id)?,
        tags: read_tags(tags)?,
        catches: optional_text(catches)?,
        message: optional_text(message)?,
    })
}
