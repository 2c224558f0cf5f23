//! Makes a failing case small enough to read.

mod expressions;
mod formulas;
mod structure;

use qctmc_spec::Budget;
use qctmc_spec::draft::{CaseDraft, ModelDraft};

use super::formula::Formula;
use crate::simulator::Simulator;

/// A case in the form that the steps edit.
#[derive(Clone)]
struct Candidate {
    model: ModelDraft,
    formulas: Vec<Formula>,
}

/// The kinds of step, those that remove most first.
const STEPS: [fn(&Candidate) -> Vec<Candidate>; 7] = [
    formulas::single_queries,
    structure::fewer_states,
    structure::fewer_parts,
    formulas::plainer_formulas,
    structure::plainer_starts,
    structure::lower_dimension,
    expressions::plainer_expressions,
];

/// The smallest case found for which `still_fails` holds, or the draft itself if there is none.
///
/// It removes queries, states, jumps, phases and dimensions, and makes entries and intervals plain. `still_fails`
/// sees valid models only. It sees no expected values, since an edit changes the answer.
pub fn shrink(draft: &CaseDraft, mut still_fails: impl FnMut(&CaseDraft) -> bool) -> CaseDraft {
    let Ok(case) = draft.parse("shrinking.yaml") else { return draft.clone() };
    let formulas = case.queries.iter().map(|query| Formula::new(&case.model, query)).collect();
    let mut best = Candidate { model: ModelDraft { labels: Vec::new(), ..draft.model.clone() }, formulas };
    let mut fails = |candidate: &Candidate| {
        let draft = candidate.to_draft();
        let case = draft.parse("shrinking.yaml");
        case.is_ok_and(|case| Simulator::new(&case.model, &Budget::default()).is_ok()) && still_fails(&draft)
    };
    if !fails(&best) {
        return draft.clone();
    }
    loop {
        let size_before = best.size();
        for step in STEPS {
            // After a success the search goes on from the same position, so that refused edits are not tried again
            // before the next round.
            let mut position = 0;
            loop {
                let size = best.size();
                let mut candidates = step(&best).into_iter().enumerate().skip(position);
                match candidates.find(|(_, candidate)| candidate.size() < size && fails(candidate)) {
                    Some(found) => (position, best) = found,
                    None => break,
                }
            }
        }
        if best.size() == size_before {
            return best.to_draft();
        }
    }
}

impl Candidate {
    fn to_draft(&self) -> CaseDraft {
        let queries = self.formulas.iter().map(|formula| formula.to_draft(&self.model.states)).collect();
        CaseDraft { description: String::new(), model: self.model.clone(), queries }
    }

    /// Every accepted step lowers this, so shrinking ends.
    fn size(&self) -> [usize; 4] {
        let text = self.to_draft().to_string();
        let nonzero_digits = text.bytes().map(|byte| usize::from(byte > b'0') + usize::from(byte > b'1')).sum();
        [self.formulas.len(), self.model.dimension.max(1) + self.model.states.len(), text.len(), nonzero_digits]
    }

    fn edited(&self, edit: impl FnOnce(&mut Candidate)) -> Candidate {
        let mut candidate = self.clone();
        edit(&mut candidate);
        candidate
    }

    fn expressions(&mut self) -> Vec<&mut String> {
        let ModelDraft { definitions, hamiltonians, jumps, initial, .. } = &mut self.model;
        let named = definitions.iter_mut().chain(hamiltonians).chain(initial).map(|(_, expression)| expression);
        named.chain(jumps.iter_mut().flat_map(|jump| jump.operator.iter_mut().chain(&mut jump.rate))).collect()
    }
}
