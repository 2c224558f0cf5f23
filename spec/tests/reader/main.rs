//! What the readers accept, and what they make of it. The wording of refusals is pinned by the command's tests.

mod builder;
mod explicit;
mod expressions;
mod files;
mod formulas;
mod functions;
mod generator;
mod jani;
mod named_operators;
mod prism;
mod properties;
mod property_files;
mod rewards;
mod settings;
mod shorthands;
mod suggestions;
mod tables;
mod times;
mod truth_tables;

use qctmc_spec::property::Measure;
use qctmc_spec::{Case, Diagnostic, ExprId, Jump, Model, Op, Reader};

fn parse(text: &str) -> Case {
    Case::parse("case.yaml", text).unwrap_or_else(|error| panic!("{error}"))
}

fn refusal(text: &str) -> Diagnostic {
    Case::parse("case.yaml", text).map(|case| case.to_draft().to_string()).expect_err(text)
}

/// The question in a normal form.
fn printed(case: &Case) -> String {
    case.to_draft().to_string()
}

/// A reader with these settings, as in `N=2 T=1/3`.
fn reader(settings: &str) -> Reader {
    let mut reader = Reader::default();
    let pairs = settings.split_whitespace().map(|setting| setting.split_once('=').unwrap());
    reader.settings = pairs.map(|(name, value)| (name.into(), value.into())).collect();
    reader
}

/// The value of a node that is a fraction, in lowest terms.
fn fraction(model: &Model, id: ExprId) -> String {
    match &model.nodes[id.index()].op {
        Op::Number(decimal) => decimal.to_string(),
        Op::Neg(operand) => format!("-{}", fraction(model, *operand)),
        Op::Div(above, below) => format!("{}/{}", fraction(model, *above), fraction(model, *below)),
        other => format!("{other:?}"),
    }
}

/// Each jump of a classical model as `from to rate`, sorted.
fn jumps(model: &Model) -> Vec<String> {
    let show = |jump: &Jump| {
        format!("{} {} {}", model.states[jump.from], model.states[jump.to], fraction(model, jump.rate.id))
    };
    let mut jumps: Vec<_> = model.jumps.iter().map(show).collect();
    jumps.sort();
    jumps
}

/// What a reward gives to states, as `state amount`, and then to jumps, as `from to amount`.
fn earnings(model: &Model, name: &str) -> Vec<String> {
    let reward = model.reward(name).unwrap();
    let in_states =
        reward.states.iter().map(|part| format!("{} {}", model.states[part.state], fraction(model, part.matrix.id)));
    let at_jumps = reward.jumps.iter().map(|&(jump, amount)| {
        let Jump { from, to, .. } = model.jumps[jump];
        format!("{} {} {}", model.states[from], model.states[to], fraction(model, amount.id))
    });
    in_states.chain(at_jumps).collect()
}

/// The names of the states in which a state formula holds.
fn satisfying(model: &Model, formula: &str) -> String {
    let property = model.property(&format!("S=? [ {formula} ]")).unwrap_or_else(|error| panic!("{error}"));
    let Some(Measure::Share(states)) = property.formula.measure() else { panic!("{formula} is nested") };
    states.iter().map(|state| &*model.states[state]).collect::<Vec<_>>().join(" ")
}
