//! The conformance suite and the JSON Schemas, built into the binary.

use include_dir::{Dir, include_dir};

static CASES: Dir<'_> = include_dir!("$CARGO_MANIFEST_DIR/cases");
static SCHEMAS: Dir<'_> = include_dir!("$CARGO_MANIFEST_DIR/schema");

/// The relative path and the text of every case file, sorted by path.
pub fn files() -> impl Iterator<Item = (&'static str, &'static str)> {
    below(&CASES, ".yaml")
}

/// The file name and the text of every JSON Schema, sorted by name.
pub fn schemas() -> impl Iterator<Item = (&'static str, &'static str)> {
    below(&SCHEMAS, ".json")
}

fn below(root: &'static Dir<'static>, ending: &str) -> std::vec::IntoIter<(&'static str, &'static str)> {
    let (mut files, mut folders) = (Vec::new(), vec![root]);
    while let Some(folder) = folders.pop() {
        folders.extend(folder.dirs());
        files.extend(folder.files().filter_map(|file| Some((file.path().to_str()?, file.contents_utf8()?))));
    }
    files.retain(|(path, _)| path.ends_with(ending));
    files.sort_unstable();
    files.into_iter()
}
