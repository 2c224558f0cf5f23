//! Shows each warning of a sweep once, at the first point that draws it.

use std::collections::HashSet;

use qctmc::spec::Diagnostic;

/// The place and the words of each warning so far. Its numbers may differ from point to point.
#[derive(Default)]
pub struct Warnings(HashSet<(Option<usize>, Option<usize>, String)>);

impl Warnings {
    /// Those that have not been met before.
    pub fn new_among(&mut self, warnings: &[Diagnostic]) -> Vec<Diagnostic> {
        let is_new = |warning: &&Diagnostic| {
            let words = warning.message().split_whitespace().filter(|word| !word.contains(char::is_numeric));
            self.0.insert((warning.line(), warning.column(), words.collect()))
        };
        warnings.iter().filter(is_new).cloned().collect()
    }
}
