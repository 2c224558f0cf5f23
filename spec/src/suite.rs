//! The conformance suite, built into the binary.

use include_dir::{Dir, include_dir};

static CASES: Dir<'_> = include_dir!("$CARGO_MANIFEST_DIR/cases");

/// The relative path and the text of every case file, sorted by path.
pub fn files() -> impl Iterator<Item = (&'static str, &'static str)> {
    let (mut files, mut folders) = (Vec::new(), vec![&CASES]);
    while let Some(folder) = folders.pop() {
        folders.extend(folder.dirs());
        files.extend(folder.files().filter_map(|file| Some((file.path().to_str()?, file.contents_utf8()?))));
    }
    files.retain(|(path, _)| path.ends_with(".yaml"));
    files.sort_unstable();
    files.into_iter()
}
