//! A broken property, and the file that keeps it.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};
use std::{fmt, fs, io};

use qctmc_spec::draft::CaseDraft;

use super::{Engine, Property};
use crate::harness::shrink;

/// A property that does not hold of a case.
#[derive(Debug)]
pub struct Violation {
    pub(super) property: Property,
    pub(super) engine: Engine,
    pub(super) message: String,
    pub(super) draft: CaseDraft,
}

impl Violation {
    /// The same violation on the smallest case that the shrinker finds.
    fn shrunk(self) -> Violation {
        let on = |draft: &CaseDraft| self.property.examine_draft(draft, self.engine).err();
        let smallest = shrink(&self.draft, |draft| on(draft).is_some());
        on(&smallest).map_or(self, |violation| *violation)
    }

    /// Writes the case into a folder, with the violation as its description.
    fn save(&self, folder: &Path) -> io::Result<PathBuf> {
        let description = self.to_string().lines().next().unwrap_or_default().into();
        let text = CaseDraft { description, ..self.draft.clone() }.to_string();
        let mut hasher = DefaultHasher::new();
        text.hash(&mut hasher);
        let path = folder.join(format!("{}-{:08x}.yaml", self.property.name, hasher.finish() as u32));
        fs::create_dir_all(folder)?;
        fs::write(&path, text).map(|()| path)
    }

    /// Shrinks and saves the case, and says what went wrong and how to see it again.
    pub fn report(self, folder: &Path) -> String {
        let smallest = self.shrunk();
        let replay = match smallest.save(folder) {
            Ok(path) => format!("replay it with: qctmc check --state {}", path.display()),
            Err(error) => format!("it could not be saved in {}: {error}", folder.display()),
        };
        format!("{smallest}\n\n{}\n{replay}", smallest.draft)
    }
}

impl fmt::Display for Violation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?} breaks `{}`: {}", self.engine, self.property.name, self.message)
    }
}

#[cfg(test)]
mod tests {
    use qctmc_spec::Case;

    use super::super::{CHECKER, Judged, Trial, examine};
    use super::*;
    use crate::harness::Generator;

    fn panics_on_self_jumps(trial: &Trial, _: Engine) -> Judged {
        assert!(trial.case.model.jumps.iter().all(|jump| jump.from != jump.to), "a self-jump");
        Ok(1)
    }

    #[test]
    fn a_panic_is_shrunk_and_saved_as_a_case_that_fails_again() {
        let property = Property { name: "planted", engines: CHECKER, judge: panics_on_self_jumps };
        let violation = (0..).find_map(|seed| examine(&Generator::default().case(seed), [property]).err()).unwrap();
        let folder = tempfile::tempdir().unwrap();
        let report = violation.report(folder.path());

        let path = folder.path().read_dir().unwrap().next().unwrap().unwrap().path();
        assert!(report.ends_with(&format!("qctmc check --state {}", path.display())), "{report}");
        let saved = Case::read(&path).unwrap();
        assert_eq!(saved.description.as_deref(), Some("Checker breaks `planted`: a panic: a self-jump"));
        assert_eq!((saved.model.states.len(), saved.model.jumps.len()), (1, 1));
        assert!(examine(&saved.to_draft(), [property]).is_err());
    }
}
