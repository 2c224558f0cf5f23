//! Steps that remove parts of the model.

use super::Candidate;
use super::expressions::without_last_index;
use crate::harness::formula::Kind;

/// Removes a state, either with its jumps or by merging it into another.
pub(super) fn fewer_states(case: &Candidate) -> Vec<Candidate> {
    let states = &case.model.states;
    let any_other = |state| states.iter().find(|&other| other != state);
    let removals = states.iter().flat_map(|state| [(state, None), (state, any_other(state))]);
    let mergers = case.model.jumps.iter().flat_map(|jump| [(&jump.from, Some(&jump.to)), (&jump.to, Some(&jump.from))]);
    let edits = removals.chain(mergers.filter(|&(state, heir)| Some(state) != heir));
    edits.map(|(state, heir)| case.edited(|case| remove_state(case, state, heir))).collect()
}

fn remove_state(case: &mut Candidate, state: &String, heir: Option<&String>) {
    let inherit = |name: &mut String| {
        if let Some(heir) = heir.filter(|_| name == state) {
            name.clone_from(heir);
        }
    };
    let model = &mut case.model;
    model.jumps.iter_mut().flat_map(|jump| [&mut jump.from, &mut jump.to]).for_each(inherit);
    model.initial.iter_mut().for_each(|(name, _)| inherit(name));
    model.states.retain(|name| name != state);
    model.jumps.retain(|jump| jump.from != *state && jump.to != *state);
    model.hamiltonians.retain(|(name, _)| name != state);
    for formula in &mut case.formulas {
        match formula.kind {
            Kind::Cylinder => formula.sets.iter_mut().flatten().for_each(inherit),
            _ => formula.sets.iter_mut().for_each(|set| set.retain(|name| name != state)),
        }
    }
}

pub(super) fn fewer_parts(case: &Candidate) -> Vec<Candidate> {
    let model = &case.model;
    let mut candidates = Vec::new();
    for index in 0..model.jumps.len() {
        candidates.push(case.edited(|case| drop(case.model.jumps.remove(index))));
        candidates.push(case.edited(|case| case.model.jumps[index].operator = None));
        candidates.push(case.edited(|case| case.model.jumps[index].rate = None));
    }
    for index in 0..model.hamiltonians.len() {
        candidates.push(case.edited(|case| drop(case.model.hamiltonians.remove(index))));
    }
    for index in 0..model.definitions.len() {
        candidates.push(case.edited(|case| drop(case.model.definitions.remove(index))));
    }
    candidates
}

/// Puts the whole start into one classical state, as a plain quantum state.
pub(super) fn plainer_starts(case: &Candidate) -> Vec<Candidate> {
    let dimension = case.model.dimension;
    let mut densities = vec!["1".to_string()];
    if dimension > 1 {
        densities = (0..dimension).map(|index| format!("ket({index})")).collect();
        densities.push(format!("I / {dimension}"));
        densities.extend(["1", "i"].map(|phase| format!("[1, {phase}{}] / sqrt(2)", ", 0".repeat(dimension - 2))));
    }
    let starts = case.model.states.iter().flat_map(|state| densities.iter().map(move |density| (state, density)));
    starts
        .map(|(state, density)| case.edited(|case| case.model.initial = vec![(state.clone(), density.clone())]))
        .collect()
}

/// Cuts the last row and column off every literal, or makes the model classical.
pub(super) fn lower_dimension(case: &Candidate) -> Vec<Candidate> {
    let dimension = case.model.dimension;
    if dimension <= 1 {
        return Vec::new();
    }
    let classical = case.edited(|case| {
        case.model.dimension = 1;
        case.model.hamiltonians.clear();
        case.model.definitions.clear();
        case.model.jumps.iter_mut().for_each(|jump| jump.operator = None);
    });
    let truncated = case.edited(|case| {
        case.model.dimension -= 1;
        case.expressions().into_iter().for_each(|text| *text = without_last_index(text, dimension));
    });
    [classical, truncated].iter().flat_map(plainer_starts).collect()
}
