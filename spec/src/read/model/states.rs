//! The classical states of a model, and the labels that stand for several of them.

use std::borrow::Cow;
use std::collections::{BTreeMap, HashMap};

use crate::read::Result;
use crate::read::tree::{Item, abbreviated};
use crate::{Diagnostic, limits};

const NAME: &str = "the name of a state";

#[derive(Default)]
pub(in crate::read) struct States<'a> {
    pub names: Vec<Cow<'a, str>>,
    /// Each with its states in ascending order.
    pub labels: BTreeMap<String, Vec<usize>>,
    indices: HashMap<Cow<'a, str>, usize>,
}

impl<'a> States<'a> {
    pub fn read(item: Item<'a>) -> Result<States<'a>> {
        let list = item.list("a list of states")?;
        match list.len() {
            0 => return Err(item.error("a model needs at least one state")),
            1..=limits::STATES => {}
            _ => {
                return Err(item
                    .error(format!("there are more states than the limit of {}", limits::STATES))
                    .at_limit());
            }
        }
        let mut states = States { indices: HashMap::with_capacity(list.len()), ..States::default() };
        for item in list {
            let name = item.name(NAME)?;
            if states.indices.insert(name.clone(), states.names.len()).is_some() {
                return Err(item.error(format!("duplicate state `{}`", abbreviated(&name))));
            }
            states.names.push(name);
        }
        Ok(states)
    }

    /// The states `0`, `1` and so on.
    pub fn numbered(count: usize) -> States<'a> {
        let names: Vec<Cow<'a, str>> = (0..count).map(|index| index.to_string().into()).collect();
        States { indices: names.iter().cloned().zip(0..).collect(), names, labels: BTreeMap::new() }
    }

    pub fn read_labels(&mut self, item: Item<'a>) -> Result<()> {
        const MEMBERS: &str = "a list of states in brackets";
        for label in item.entries("a mapping from labels to lists of states")? {
            // `{done: null}` could mean the state of that name as well as no state.
            if label.value.as_text().is_some() {
                return Err(label.value.expected(MEMBERS));
            }
            let members = label.value.list(MEMBERS)?.map(|state| self.index(state)).collect::<Result<_>>()?;
            self.labels.insert(label.name.into_owned(), ascending(members));
        }
        Ok(())
    }

    pub fn all(&self) -> Vec<usize> {
        (0..self.names.len()).collect()
    }

    /// The state with this name, where a label will not do.
    pub fn index(&self, item: Item<'a>) -> Result<usize> {
        let name = item.name(NAME)?;
        self.indices.get(&name).copied().ok_or_else(|| {
            let error = item.error(format!("unknown state `{}`", abbreviated(&name)));
            match self.labels.contains_key(&*name) {
                true => error.with_help("it is a label, and here only one state can stand"),
                false => error.suggesting(&name, self.names.iter().map(|name| &**name)),
            }
        })
    }

    /// The states that a name stands for. A state's name wins over a label's.
    pub fn members(&self, item: Item<'a>) -> Result<&[usize]> {
        let name = item.name("the name of a state or a label")?;
        let state = self.indices.get(&*name).map(std::slice::from_ref);
        state.or_else(|| self.labels.get(&*name).map(Vec::as_slice)).ok_or_else(|| self.unknown(item, &name))
    }

    /// The states that a name or a list of names stands for, each once and in ascending order.
    pub fn union(&self, item: Item<'a>) -> Result<Vec<usize>> {
        const WHAT: &str = "a state, a label or a list of them";
        if item.as_text().is_some() {
            return self.members(item).map(<[usize]>::to_vec);
        }
        let list = item.list(WHAT)?;
        if list.len() == 0 {
            return Err(item.error("this list names no state"));
        }
        // By name, so that a large label costs nothing when it is repeated.
        let mut named = BTreeMap::new();
        for name in list {
            named.insert(name.as_text(), self.members(name)?);
        }
        Ok(ascending(named.into_values().flatten().copied().collect()))
    }

    fn unknown(&self, item: Item<'a>, name: &str) -> Diagnostic {
        let known = self.names.iter().map(|name| &**name).chain(self.labels.keys().map(String::as_str));
        item.error(format!("unknown state or label `{}`", abbreviated(name))).suggesting(name, known)
    }
}

fn ascending(mut states: Vec<usize>) -> Vec<usize> {
    states.sort_unstable();
    states.dedup();
    states
}
