use std::fs;

use qctmc_spec::draft::{CaseDraft, ModelDraft};
use qctmc_spec::{Case, Refusal, suite};

use crate::{parse, printed, refusal};

const CLEAN: &str = "model:
  states: [café, 状态]
  jumps:
    - {from: café, to: 状态, rate: 0.1}
    - {from: 状态, to: café, rate: 0.1}
  initial: {café: 1}
queries:
  - P=? [ café U 状态 ]
";

#[test]
fn encodings_and_line_ends_change_nothing() {
    let utf16 = |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect::<Vec<u8>>();
    let marked = format!("\u{feff}{}", CLEAN.replace('\n', "\r\n"));
    for bytes in [
        marked.clone().into_bytes(),
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        utf16(CLEAN, u16::to_le_bytes),
        CLEAN.replace('\n', "\r").into_bytes(),
        CLEAN.replacen('é', "e\u{301}", 2).into_bytes(),
    ] {
        assert_eq!(printed(&Case::from_bytes("case.yaml", &bytes).unwrap()), printed(&parse(CLEAN)));
    }
    let error = Case::from_bytes("case.yaml", b"model:\n  states: [caf\xe9]").unwrap_err();
    assert_eq!((error.line(), error.column()), (Some(2), Some(15)));
}

#[test]
fn anchors_and_merge_keys_expand() {
    let anchored = "model:
  states: [&first café, 状态]
  jumps:
    - &jump {from: *first, to: 状态, rate: 0.1}
    - {<<: *jump, from: 状态, to: *first}
  initial: {*first : 1}
queries: ['P=? [ café U 状态 ]']";
    assert_eq!(printed(&parse(anchored)), printed(&parse(CLEAN)));
}

#[test]
fn any_text_survives_as_a_name() {
    let names = [
        "no", "on", "null", "~", "1e3", "0x10", "010", "a: b", "#", "\"'\\", "*x", "!x", "a\nb", "\u{2028}", " ", "1/2",
    ];
    let states: Vec<String> = names.iter().map(|name| name.to_string()).chain(["k".repeat(2000)]).collect();
    let initial = states.iter().map(|state| (state.clone(), "1/17".into())).collect();
    let model = ModelDraft { states: states.clone(), initial, ..ModelDraft::default() };
    let case = CaseDraft { model, ..CaseDraft::default() }.parse("case.yaml").unwrap();
    assert_eq!((case.model.states, case.model.initial.len()), (states, 17));

    let bare = parse("model: {states: [no, on, null, 0x10, 1.0, 7], initial: {null: 1}}").model;
    assert_eq!((bare.states.join(" "), bare.initial[0].state), ("no on null 0x10 1.0 7".into(), 2));
}

#[test]
fn a_key_may_not_stand_twice() {
    let many: String = (0..20).map(|index| format!("    v{index}: 1\n")).collect();
    for (text, line) in [
        ("model:\n  states: [1]\n  initial:\n    1: 1\n    '1': 1".to_owned(), 5),
        (format!("model:\n  states: [a]\n  initial: {{a: 1}}\n  let:\n{many}    v3: 2"), 25),
    ] {
        let error = refusal(&text);
        assert!(error.message().contains("duplicate key"), "{error}");
        assert_eq!(error.line(), Some(line));
    }
}

#[test]
fn a_model_file_is_found_beside_its_case() {
    let folder = tempfile::tempdir().unwrap();
    let write = |name: &str, text: &str| fs::write(folder.path().join(name), text).unwrap();
    fs::create_dir(folder.path().join("models")).unwrap();
    write("case.yaml", "model: models/other.yaml\nqueries: ['P=? [ F b ]']");
    write("models/other.yaml", "model: bare.yaml\nqueries: [not even read]");
    write("models/bare.yaml", "states: [a, b]\ninitial: {a: 1}");
    let case = Case::read(folder.path().join("case.yaml")).unwrap();
    assert_eq!((case.model.states.len(), case.queries.len()), (2, 1));
    assert!(case.model.source.name().ends_with("bare.yaml") && case.source.name().ends_with("case.yaml"));

    write("models/bare.yaml", "model: ../case.yaml");
    assert!(Case::read(folder.path().join("case.yaml")).unwrap_err().message().contains("cycle"));
    assert!(refusal("model: case.yaml").message().contains("not read from a file"));
}

#[test]
fn every_valid_case_of_the_suite_prints_to_a_fixed_point() {
    let valid: Vec<_> = suite::files().filter(|(_, text)| Refusal::find(text).is_none()).collect();
    assert!(valid.len() >= 18);
    for (name, text) in valid {
        let case = Case::parse(name, text).unwrap_or_else(|error| panic!("{error}"));
        let again = parse(&printed(&case));
        assert_eq!(printed(&parse(&printed(&again))), printed(&again), "{name}");
        assert_eq!(again.model.nodes.len(), case.model.nodes.len(), "{name}");
        for (before, after) in case.queries.iter().zip(&again.queries) {
            assert_eq!((&before.path, &before.expect, before.method), (&after.path, &after.expect, after.method));
        }
    }
}
