//! The reader and the JSON Schema accept the same structures.

use boon::{Compiler, Schemas};
use qctmc::spec::{Case, suite};
use serde_json::{Value, json};

use crate::default_files;

/// The refusals that need names resolved, an expression or formula parsed, or another file opened.
const BEYOND_A_SCHEMA: &[&str] = &[
    "a range is two numbers",
    "expected a number, found a condition",
    "expected a condition, found a number",
    "added up from time 0",
    "takes no time bound",
    "unknown state",
    "unknown label",
    "unknown name",
    "unknown function",
    "is defined further down",
    "is used in its own definition",
    "wrong shape",
    "the index must be",
    "must be a plain number",
    "cannot be nested",
    "the interval is reversed",
    "a time cannot be negative",
    "cannot be above 1",
    "the published method takes only",
    "cannot name a model file",
    "unknown reward",
    "has no rewards",
    "rewards have the numbers",
    "needs a classical model",
    "no state passes the filter",
    "needs one state",
    "some of the initial states",
    "has a value and no verdict",
    "has a verdict and no value",
    "the dimension must be",
    "both a classical and a quantum state",
    "of the generator adds up to",
    "written out entry by entry",
];

fn schema() -> impl Fn(&Value) -> bool {
    let (name, text) = suite::schemas().find(|(name, _)| *name == "case.schema.json").unwrap();
    let (mut compiler, mut schemas) = (Compiler::new(), Schemas::new());
    compiler.add_resource(name, serde_json::from_str(text).unwrap()).unwrap();
    let index = compiler.compile(name, &mut schemas).unwrap();
    move |document| schemas.validate(document, index).is_ok()
}

fn to_json(text: &str) -> Result<Value, serde_yaml::Error> {
    serde_yaml::from_str(text)
}

/// Panics unless schema and reader agree. The result is whether the schema accepts the document.
fn compare(is_valid: impl Fn(&Value) -> bool, document: &Value, text: &str) -> bool {
    let is_valid = is_valid(document);
    match Case::parse("case.yaml", text) {
        Ok(_) => assert!(is_valid, "only the schema refuses {text}"),
        Err(error) => {
            let is_excused = BEYOND_A_SCHEMA.iter().any(|words| error.message().contains(words));
            assert!(!is_valid || is_excused, "only the reader refuses {text}\n{error}");
        }
    }
    is_valid
}

#[test]
fn they_agree_on_the_suite() {
    let is_valid = schema();
    // JSON has no way to hold a key twice.
    for (_, text) in default_files().filter(|(path, _)| *path != "invalid/key-duplicate.yaml") {
        compare(&is_valid, &to_json(text).unwrap(), text);
    }
}

/// A case and a model file with every key that the format has, and a few files of the suite.
fn originals() -> Vec<Value> {
    let model = json!({
        "dimension": 2, "states": ["a", "b", 3], "labels": {"done": ["b", 3]}, "let": {"x": 2, "v": [1, "i"]},
        "hamiltonian": {"a": [[0, 1], [1, 0]]}, "initial": {"a": "v / sqrt(2)"},
        "jumps": [{"from": "a", "to": "b", "op": "X", "rate": 0.5, "rewards": {"clicks": -1}}],
        "rewards": {"spin": "Z", "cost": {"a": 1, "done": [[0, 1], [1, 0]]}},
    });
    let mut model_file = model.clone();
    (model_file["format"], model_file["description"]) = (json!(1), json!("A model."));
    let case = json!({
        "format": 1, "description": "A case.", "model": model,
        "refused": {"id": "r", "tags": ["t"], "catches": "c", "message": "m"},
        "queries": [
            "P=? [ F done ]",
            {"formula": "P>0.5 [ a U(0,1] b ]", "id": "q", "tags": ["t"], "catches": "c", "sources": ["s"],
             "method": {"name": "published", "steps": 10}, "expect": {"value": "1/3", "tolerance": 0.1, "verdict": true}},
            {"formula": "P=? [ G a ]", "expect": {"value": 0.25}},
            {"formula": "T=? [ F done ]", "expect": {"value": "inf"}},
            {"formula": "R{spin}=? [ S ] < 0", "expect": {"value": "-inf", "verdict": true}},
        ],
    });
    let shorthands = json!({
        "dimension": "2*N", "let": {"N": 1}, "states": ["a", "b"], "labels": {"all": ["a", "b"]}, "hamiltonian": "X",
        "jumps": [{"op": "Z"}, {"from": ["a", "all"], "to": "b"}], "initial": {"a": "ket(0)"},
    });
    let generator = json!({"generator": [[-1, 1], [0, 0]], "initial": 0});
    let chosen = ["formulas/bounds.yaml", "classical/repair.yaml", "pasted/numpy.yaml", "stiff/zeno.yaml"];
    let files = suite::files().filter(|(path, _)| chosen.contains(path)).map(|(_, text)| to_json(text).unwrap());
    [case, model_file, shorthands, generator].into_iter().chain(files).collect()
}

/// Every document that differs from this one by one replaced, removed or added part.
fn mutations(value: &Value) -> Vec<Value> {
    let scalars = json!([null, true, 0, 1, 2, -1, 1.5, 1_000_001, "x", "a", "1", "-1/2", "false", "P=? [ F b ]"]);
    let collections = json!([[], ["a"], [[]], [{}], {}, {"a": 1}, {"a": {}}]);
    let mut all: Vec<Value> = [scalars, collections].iter().flat_map(|list| list.as_array().unwrap().clone()).collect();
    match value {
        Value::Object(entries) => {
            for key in ["unknown", "", "1x", "format", "description", "queries", "states", "verdict", "steps", "rate"] {
                for added in [json!(1), json!(true)].into_iter().filter(|_| !entries.contains_key(key)) {
                    all.push(Value::Object(entries.clone().into_iter().chain([(key.to_owned(), added)]).collect()));
                }
            }
            for (key, part) in entries {
                all.push(Value::Object(entries.clone().into_iter().filter(|(other, _)| other != key).collect()));
                all.extend(mutations(part).into_iter().map(|part| replaced(value, key, part)));
            }
        }
        Value::Array(items) => {
            for (index, item) in items.iter().enumerate() {
                all.push([&items[..index], &items[index + 1..]].concat().into());
                all.push([&items[..=index], &items[index..]].concat().into());
                all.extend(mutations(item).into_iter().map(|item| replaced(value, index, item)));
            }
        }
        // In the place of a collection, the reader takes empty text for YAML's empty value.
        _ => all.push(json!("")),
    }
    all
}

fn replaced(whole: &Value, place: impl serde_json::value::Index, part: Value) -> Value {
    let mut whole = whole.clone();
    whole[place] = part;
    whole
}

#[test]
fn they_agree_on_mutations() {
    let is_valid = schema();
    let mut counts = [0, 0];
    for original in originals() {
        Case::parse("original.yaml", &original.to_string()).unwrap();
        for document in mutations(&original) {
            counts[usize::from(compare(&is_valid, &document, &document.to_string()))] += 1;
        }
    }
    assert!(counts.iter().all(|&count| count > 1000), "refused and accepted: {counts:?}");
}
