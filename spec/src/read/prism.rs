//! PRISM's explicit format: transitions in a `.tra` file, and labels in the `.lab` file beside it.

use std::collections::HashMap;
use std::path::PathBuf;
use std::sync::Arc;

use super::explicit::{Chain, Piece, not_a_ctmc};
use super::{Reader, Result, text};
use crate::{Case, Diagnostic, Source};

pub(super) fn read(source: &Arc<Source>, path: Option<&PathBuf>, reader: &Reader) -> Result<Case> {
    let names_its_type = check_type(source)?;
    let mut lines = content(source);
    let sizes = lines.next().ok_or_else(|| Diagnostic::about_file(&source.name, "the file is empty"))?;
    let (states, transitions) = match sizes.words().collect::<Vec<_>>()[..] {
        [states, transitions] => (states, transitions),
        [_, _, _] => return Err(not_a_ctmc(sizes, "MDP, by the three sizes on this line")),
        [word] if ["dtmc", "mdp", "ma"].contains(&word.text) => {
            return Err(not_a_ctmc(word, &word.text.to_uppercase()));
        }
        _ => return Err(sizes.expected("the numbers of states and of transitions")),
    };
    let mut chain = Chain::new(states, reader)?;
    for line in lines {
        let ([from, to, rate] | [from, to, rate, _]) = line.words().collect::<Vec<_>>()[..] else {
            return Err(line.expected("a transition such as `0 3 0.5`"));
        };
        check_action(line)?;
        chain.add_jump(chain.state(from)?, to, rate)?;
    }
    if transitions.whole_number("the number of transitions")? != chain.jump_count() {
        let message = format!("the file declares {} transitions and has {}", transitions.text, chain.jump_count());
        return Err(transitions.error(message));
    }
    let may_be_dtmc = !names_its_type && chain.exit_rates.iter().all(|sum| (sum - 1.0).abs() < 1e-9);
    let labels = load_labels(source, path)?;
    let initial = read_labels(&labels, &mut chain)?;
    let mut case = chain.finish(source, &initial, reader)?;
    case.warnings.extend(may_be_dtmc.then(|| {
        sizes
            .error("the file names no type, and every row sums to 1 as in a DTMC; the numbers are read as rates")
            .with_help("if it is a CTMC, start the file with the line `# Transitions (CTMC)`")
    }));
    Ok(case)
}

fn content(source: &Source) -> impl Iterator<Item = Piece<'_>> {
    Piece::lines(source).filter(|line| !line.text.starts_with('#'))
}

/// Whether the file has the header `# Transitions (CTMC)`, which older versions of PRISM do not write.
fn check_type(source: &Source) -> Result<bool> {
    let mut comments = Piece::lines(source).map_while(|line| Some(line.part(line.text.strip_prefix('#')?)));
    let Some(kind) = comments.find_map(|line| Some(line.part(line.text.strip_prefix("Transitions")?))) else {
        return Ok(false);
    };
    match kind.enclosed('(', ')')? {
        Some((kind, _)) if !kind.text.eq_ignore_ascii_case("CTMC") => Err(not_a_ctmc(kind, kind.text)),
        named => Ok(named.is_some()),
    }
}

/// A fourth word that is no name would be the rest of a rate, as in `0 1 1 000`.
fn check_action(line: Piece<'_>) -> Result<()> {
    match line.words().nth(3) {
        Some(action) if !action.text.starts_with(|first: char| first.is_alphabetic() || "_[".contains(first)) => {
            Err(action.expected("the name of an action"))
        }
        _ => Ok(()),
    }
}

fn load_labels(source: &Source, transitions: Option<&PathBuf>) -> Result<Source> {
    let candidates = transitions.into_iter().flat_map(|path| ["lab", "LAB"].map(|ending| path.with_extension(ending)));
    match candidates.into_iter().find(|path| path.is_file()) {
        Some(path) => text::load(&path),
        None => {
            let wanted = PathBuf::from(&source.name).with_extension("lab");
            Err(Diagnostic::about_file(&source.name, format!("its labels and start must be in {}", wanted.display()))
                .with_help("PRISM writes both files with -exportmodel NAME.tra,lab"))
        }
    }
}

/// Reads `0="init" 1="deadlock"` and lines such as `7: 0 1`. Gives the places at which `init` is given.
fn read_labels<'a>(source: &'a Source, chain: &mut Chain<'_>) -> Result<Vec<Piece<'a>>> {
    const DECLARATION: &str = "a label such as `0=\"init\"`";
    let mut lines = content(source);
    let mut rest = lines.next().ok_or_else(|| Diagnostic::about_file(&source.name, "the file is empty"))?;
    let mut names = HashMap::new();
    while !rest.text.is_empty() {
        let (number, quoted) = rest.split('=').ok_or_else(|| rest.expected(DECLARATION))?;
        let name;
        (name, rest) = quoted.enclosed('"', '"')?.ok_or_else(|| quoted.expected("a name in double quotes"))?;
        let is_new = !names.values().any(|&earlier| earlier == name.text);
        if names.insert(number.whole_number(DECLARATION)?, name.text).is_some() || !is_new {
            return Err(number.error("this label's number or name is declared twice"));
        }
        chain.label(name.text);
    }
    let mut initial = Vec::new();
    for line in lines {
        let (state, labels) = line.split(':').ok_or_else(|| line.expected("a state's labels, such as `7: 0 2`"))?;
        let state = chain.state(state)?;
        for label in labels.words() {
            let name = names.get(&label.whole_number("the number of a label")?);
            let &name = name.ok_or_else(|| label.error(format!("unknown label {}", label.text)))?;
            chain.label(name).push(state);
            initial.extend((name == "init").then_some(line));
        }
    }
    Ok(initial)
}
