//! The cases in this folder once showed a fault. Each must now have every property.
#![cfg(feature = "oracle")]

use std::path::Path;

use qctmc::harness::properties::{Property, examine};
use qctmc::spec::Case;

#[test]
fn every_finding_stays_fixed() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/findings");
    let mut paths: Vec<_> = folder.read_dir().unwrap().map(|entry| entry.unwrap().path()).collect();
    paths.retain(|path| path.extension().is_some_and(|extension| extension == "yaml"));
    paths.sort();
    assert!(!paths.is_empty());
    let mut failures = Vec::new();
    for path in paths {
        let case = Case::read(&path).unwrap_or_else(|error| panic!("{error}"));
        if let Err(violation) = examine(&case.to_draft(), Property::all()) {
            failures.push(format!("{}: {violation}", path.display()));
        }
    }
    assert!(failures.is_empty(), "{}", failures.join("\n"));
}
