//! From files to questions.

mod case;
mod drn;
mod explicit;
mod expression;
mod format;
mod formula;
mod graph;
mod jani;
mod model;
mod modules;
mod program;
mod query;
mod rewards;
mod scanner;
mod tables;
mod text;
mod time;
mod tree;
mod yaml;

use std::borrow::Cow;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use unicode_normalization::UnicodeNormalization;

pub(crate) use expression::{Scope, lone_expression};
pub(crate) use graph::Graph;
pub(crate) use model::{Structure, assemble};

pub(crate) use program::Names;
pub(crate) use time::Constant;

use crate::{Budget, Case, Diagnostic, Method, Model, Number, Property, Refusal, Source};

use format::Format;

type Result<T> = std::result::Result<T, Diagnostic>;

/// Reads cases with parts of them replaced. [`Case::read`] and [`Case::parse`] replace nothing.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Reader {
    /// Names with scalar expressions. Each replaces a scalar of `let`, or defines a name that the file leaves open.
    pub settings: Vec<(String, String)>,
    /// Unless empty, these replace the file's queries.
    pub formulas: Vec<String>,
    /// The state that a classical model's file starts in, in place of its initial states. A model with variables also
    /// takes a condition that one state satisfies.
    pub start: Option<String>,
    /// A property file of PRISM's, which replaces the file's queries. [`Reader::formulas`] may use its names.
    pub properties: Option<PathBuf>,
}

impl Reader {
    /// Reads a case file or a model: YAML, PRISM's language, JANI, DRN, or a `.tra` file with those beside it.
    pub fn read(&self, path: impl AsRef<Path>) -> Result<Case> {
        self.read_within(path.as_ref(), &Budget::default())
    }

    /// Like [`Reader::read`], with limits on the search for a model's states, and a report of its progress.
    pub fn read_within(&self, path: &Path, budget: &Budget) -> Result<Case> {
        self.finish(self.include(path, &[], budget)?)
    }

    /// Reads the content of a file called `name`, and opens no other but [`Reader::properties`].
    pub fn decode(&self, name: &str, bytes: &[u8]) -> Result<Case> {
        self.decode_within(name, bytes, &Budget::default())
    }

    /// Like [`Reader::decode`], with limits on the search for a model's states.
    pub fn decode_within(&self, name: &str, bytes: &[u8], budget: &Budget) -> Result<Case> {
        let format = Format::of(name)?;
        self.finish(self.interpret(format, text::unpack(name, bytes)?, &[], budget)?)
    }

    /// Reads `bytes` as if they were the content of the file at `path`, so a model file is looked for beside it.
    pub fn read_as(&self, path: &Path, bytes: &[u8]) -> Result<Case> {
        let name = path.display().to_string();
        self.finish(self.interpret(
            Format::of(&name)?,
            text::decode(&name, bytes)?,
            &[path.to_owned()],
            &Budget::default(),
        )?)
    }

    /// `includers` are the files that led here, each by naming the next as its model.
    fn include(&self, path: &Path, includers: &[PathBuf], budget: &Budget) -> Result<Case> {
        let format = Format::of(&path.display().to_string())?;
        self.interpret(format, text::load(path)?, &[includers, &[path.to_owned()]].concat(), budget)
    }

    /// The last of `files` is the path of `source`. Without one, no file is opened.
    fn interpret(&self, format: Format, source: Source, files: &[PathBuf], budget: &Budget) -> Result<Case> {
        let source = Arc::new(source);
        match format {
            Format::Drn => drn::read(&source, self),
            Format::Transitions => tables::read_files(&source, files.last(), self),
            Format::Tables => tables::read_sections(&source, self),
            Format::Prism => program::on_large_stack(&source.name, || modules::read(&source, self, budget)),
            Format::Jani => program::on_large_stack(&source.name, || jani::read(&source, self, budget)),
            Format::Yaml => case::read(&source, files, self, budget),
        }
    }

    fn replaces_queries(&self) -> bool {
        !self.formulas.is_empty() || self.properties.is_some()
    }

    /// Puts the reader's own properties in the place of the file's.
    fn finish(&self, mut case: Case) -> Result<Case> {
        if let Some(path) = &self.properties {
            let source = text::load(path)?;
            program::on_large_stack(&source.name.clone(), || modules::properties::read(source, &mut case, self))?;
        }
        if !self.formulas.is_empty() {
            case.set_properties(self.formulas.iter().map(|text| case.model.property(text)).collect::<Result<_>>()?);
        }
        case.warnings.extend(time::frozen_times(&case));
        Ok(case)
    }
}

impl Case {
    /// Reads a case file or a model, as [`Reader::read`] does.
    pub fn read(path: impl AsRef<Path>) -> Result<Case> {
        Reader::default().read(path)
    }

    /// Reads the text of a file called `name`, and opens no other.
    pub fn parse(name: &str, text: &str) -> Result<Case> {
        Case::from_bytes(name, text.as_bytes())
    }

    /// Like [`Case::parse`], for UTF-8 or UTF-16 that is not yet decoded.
    pub fn from_bytes(name: &str, bytes: &[u8]) -> Result<Case> {
        Reader::default().decode(name, bytes)
    }

    /// Whether the entry of [`Reader::settings`] with this name had any effect on the case.
    pub fn uses_setting(&self, name: &str) -> bool {
        let name = canonical(name).into_owned();
        let properties = self.properties.iter().map(|property| &property.vocabulary);
        let mut vocabularies = properties.chain(self.queries.iter().map(|query| &query.vocabulary));
        self.model.settings_used.contains(&name) || vocabularies.any(|used| used.constants.contains(&name))
    }

    /// The properties as they are with another value for a setting, without reading the model again. Later formulas
    /// see that value too.
    ///
    /// `None` if the model may depend on the setting, or a property may have a fault with this value. Only reading
    /// the file anew can tell then.
    #[doc(hidden)]
    pub fn properties_with(&mut self, name: &str, value: &str) -> Option<Vec<Property>> {
        let (name, model) = (canonical(name).into_owned(), &mut self.model);
        if model.settings_built_in.contains(&name) {
            return None;
        }
        if let Some(constant) = model.constants.get_mut(&name) {
            *constant = Constant::of_setting(&Number::parse(value).ok()?.to_string());
        }
        if let Some(names) = &mut model.names {
            let expr = program::parse_alone(&name, value).ok()?;
            Arc::make_mut(names).changed_settings.insert(name, expr);
        }
        let read_again = |earlier: &Property| {
            // The published method has conditions on its intervals, which the reader of its query checks.
            let Property { formula, listed, vocabulary, .. } =
                model.property(&earlier.text).ok().filter(|_| earlier.method == Method::Definition)?;
            Some(Property { formula, listed, vocabulary, ..earlier.clone() })
        };
        self.properties.iter().map(read_again).collect()
    }

    pub(crate) fn without_queries(model: Model) -> Case {
        let (properties, queries, left_out, warnings) = Default::default();
        Case { description: None, source: model.source.clone(), model, properties, queries, left_out, warnings }
    }
}

impl Model {
    /// Parses a formula about this model.
    pub fn property(&self, formula: &str) -> Result<Property> {
        let source = Source { name: "formula".into(), text: formula.into() };
        formula::parse(scanner::Scanner::whole(&source), self)
    }

    /// The index of the state with this name.
    pub fn state(&self, name: &str) -> Result<usize> {
        let name = canonical(name);
        self.states.iter().position(|state| *state == name).ok_or_else(|| {
            Diagnostic::about_file(&self.source.name, format!("unknown state `{name}`"))
                .suggesting(&name, self.states.iter().map(String::as_str))
        })
    }
}

impl Refusal {
    /// The `refused` key of a case file's text, whatever faults the rest of the case has.
    pub fn find(text: &str) -> Option<Refusal> {
        case::find_refusal(&text::decode("", text.as_bytes()).ok()?)
    }

    /// Like [`Refusal::find`], for a file.
    pub fn read(path: impl AsRef<Path>) -> Option<Refusal> {
        case::find_refusal(&text::load(path.as_ref()).ok()?)
    }
}

/// Editors store an accented letter as one code point or as two. Both spell the same name.
pub(crate) fn canonical(name: &str) -> Cow<'_, str> {
    if name.is_ascii() { name.into() } else { name.nfc().collect::<String>().into() }
}
