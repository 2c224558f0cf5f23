//! From paths and flags on the command line to cases.

use std::fs;
use std::path::{Path, PathBuf};

use qctmc::spec::{Budget, Case, Diagnostic, Reader};

use super::progress::Progress;
use super::status::{Error, note};

/// The flags that change what a file means.
#[derive(clap::Args, Clone, Default)]
pub struct Settings {
    /// Give a value to a constant or a scalar of `let`, or to a name that the file or formula leaves open
    #[arg(long = "set", value_name = "NAME=VALUE", value_parser = parse_setting)]
    pub values: Vec<(String, String)>,

    /// Start a model of PRISM, JANI or Storm in this state, or in the one that satisfies this condition
    #[arg(long, value_name = "STATE")]
    pub start: Option<String>,

    /// Ask the properties of this PRISM property file in place of the file's own
    #[arg(long = "props", value_name = "FILE")]
    pub properties: Option<PathBuf>,
}

/// Those flags, and a choice among the properties.
#[derive(clap::Args, Clone)]
pub struct Input {
    #[command(flatten)]
    pub settings: Settings,

    /// Ask only the property with this name, or at this position from 1; may be repeated
    #[arg(long = "id", value_name = "NAME")]
    ids: Vec<String>,

    /// The content of the file, where a host has it in memory.
    #[arg(skip)]
    pub text: Option<String>,
}

pub fn parse_setting(text: &str) -> Result<(String, String), String> {
    match text.split_once('=') {
        Some((name, value)) if !name.trim().is_empty() => Ok((name.trim().into(), value.into())),
        _ => Err("expected a name, `=` and a value".into()),
    }
}

impl Settings {
    /// A reader that puts `formulas`, if there are any, in the place of each file's queries.
    pub fn reader(&self, formulas: &[String]) -> Reader {
        let mut reader = Reader::default();
        reader.settings = self.values.clone();
        reader.start = self.start.clone();
        reader.properties = self.properties.clone();
        reader.formulas = formulas.to_vec();
        reader
    }

    /// Refuses a setting that changes none of the cases, since a misspelt name would go unnoticed.
    pub fn check_used<'a>(&self, cases: impl IntoIterator<Item = &'a Case> + Clone) -> Result<(), Error> {
        for (index, (name, _)) in self.values.iter().enumerate() {
            if self.values[..index].iter().any(|(earlier, _)| earlier == name) {
                return Err(Error::bad_input(format_args!("`{name}` is given a value twice")));
            }
            if !cases.clone().into_iter().any(|case| case.uses_setting(name)) {
                return Err(Error::bad_input(format_args!(
                    "`{name}` is given a value, but is no constant or scalar of `let`, and stands in no expression or formula"
                )));
            }
        }
        Ok(())
    }
}

impl Input {
    /// Reads a file, and keeps the chosen properties.
    pub fn read(&self, path: &Path, formulas: &[String], budget: &Budget) -> Result<Case, Diagnostic> {
        let progress = Progress::new("exploring");
        let (reader, budget) = (self.settings.reader(formulas), progress.count_states(budget));
        let mut case = match &self.text {
            Some(text) => reader.decode_within(&path.display().to_string(), text.as_bytes(), &budget)?,
            None => reader.read_within(path, &budget)?,
        };
        if !self.ids.is_empty() {
            case.select(&self.ids)?;
        }
        Ok(case)
    }

    /// Reads one file that must have a query, and prints the reader's warnings.
    pub fn read_one(&self, path: &Path, formulas: &[String], budget: &Budget) -> Result<Case, Error> {
        let case = self.read(path, formulas, budget)?;
        require_queries(&case)?;
        self.settings.check_used([&case])?;
        warn(&case.warnings);
        Ok(case)
    }
}

pub fn require_queries(case: &Case) -> Result<(), Diagnostic> {
    if case.properties.is_empty() && case.left_out.is_empty() {
        return Err(Diagnostic::about_file(case.source.name(), "the file has no queries")
            .with_help("ask one with -q, as in -q 'P=? [ F<=1 done ]', or name a file of them with --props"));
    }
    Ok(())
}

/// The errors of the properties that cannot be asked. They do not stop the others.
pub fn left_out(case: &Case) -> impl Iterator<Item = Error> {
    case.left_out.iter().map(|entry| {
        let mut error = Error::from(entry.error.clone());
        if let (Some(fields), Some(id)) = (&mut error.fields, &entry.id) {
            fields["id"] = id.as_str().into();
        }
        error
    })
}

pub fn warn(warnings: &[Diagnostic]) {
    warnings.iter().for_each(|warning| note(warning.to_warning()));
}

pub struct InputFile {
    pub path: PathBuf,
    /// Whether it was found below a folder, where a file without queries is a model that others include.
    pub in_folder: bool,
}

/// The files named, with each folder replaced by the YAML files below it, in the order of their paths.
pub fn expand(paths: &[PathBuf]) -> Result<Vec<InputFile>, Error> {
    let mut files = Vec::new();
    for path in paths {
        if !path.is_dir() {
            files.push(InputFile { path: path.clone(), in_folder: false });
            continue;
        }
        let before = files.len();
        collect(path, &mut files)?;
        if files.len() == before {
            return Err(Error::bad_input(format_args!("there is no .yaml file below {}", path.display())));
        }
    }
    Ok(files)
}

/// Passes over hidden entries, and follows no link to a folder, which could lead in a circle.
fn collect(folder: &Path, files: &mut Vec<InputFile>) -> Result<(), Error> {
    let mut entries = fs::read_dir(folder)
        .and_then(|entries| entries.collect::<Result<Vec<_>, _>>())
        .map_err(|error| Error::bad_input(format_args!("cannot read {}: {error}", folder.display())))?;
    entries.sort_by_key(fs::DirEntry::file_name);
    for entry in entries.iter().filter(|entry| !entry.file_name().as_encoded_bytes().starts_with(b".")) {
        let path = entry.path();
        let is_yaml =
            path.extension().is_some_and(|end| end.eq_ignore_ascii_case("yaml") || end.eq_ignore_ascii_case("yml"));
        if entry.file_type().is_ok_and(|kind| kind.is_dir()) {
            collect(&path, files)?;
        } else if is_yaml && (path.is_file() || !path.exists()) {
            files.push(InputFile { path, in_folder: true });
        }
    }
    Ok(())
}
