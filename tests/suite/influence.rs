//! In the cases of some size, every part of the question moves the value by far more than the tolerance.

use qctmc::conformance::request::{Model, Path};
use qctmc::conformance::{
    Candidate, Capabilities, MeasureRequest, Message, Reference, Reply, Request, Suite, Tolerance,
};

use crate::reference::Plain;
use crate::reference::misreadings::sets;
use crate::sizes::{SIZED, intervals, steps};
use crate::{CASES, is_on_measures, is_thorough, unknowns};

/// The least effect of a change, as a multiple of the default tolerance.
const LEAST_EFFECT: f64 = 10.0;

/// A change to one part of a question, which has this index.
#[derive(Clone, Copy, Debug)]
enum Change {
    DropHamiltonian(usize),
    DropJump(usize),
    DropStart(usize),
    /// The state leaves every set of the formula, or joins them all if it is in none.
    MoveState(usize),
    RaiseLowerEnd(usize),
    LowerUpperEnd(usize),
}

impl Change {
    fn apply(self, request: &mut Request) {
        let (model, path) = (&mut request.model, &mut request.formula.path);
        match self {
            Change::DropHamiltonian(index) => _ = model.hamiltonians.remove(index),
            Change::DropJump(index) => _ = model.jumps.remove(index),
            Change::DropStart(index) => {
                // The block keeps its trace, so that the other blocks keep their weights.
                model.initial[index].operator = model.operators.len();
                model.operators.push(Vec::new());
            }
            Change::MoveState(state) => {
                let is_in_none = !sets(path).iter().any(|set| set.contains(&state));
                for set in sets(path) {
                    set.retain(|&member| member != state);
                    set.extend(is_in_none.then_some(state));
                }
            }
            Change::RaiseLowerEnd(index) | Change::LowerUpperEnd(index) => {
                let interval = intervals(path).swap_remove(index);
                let middle = interval.upper.map_or(interval.lower + 0.5, |upper| upper.midpoint(interval.lower));
                match self {
                    Change::RaiseLowerEnd(_) => interval.lower = middle,
                    _ => interval.upper = Some(middle),
                }
            }
        }
    }
}

/// Whether the formula looks at what a path does in this state. It does not where the path's fate is sealed.
fn is_watched(path: &Path, state: usize) -> bool {
    match path {
        Path::Until { phases, target } => {
            let has_won = phases.len() == 1 && phases[0].interval.lower == 0.0 && target.contains(&state);
            !has_won && phases.iter().any(|phase| phase.holds.contains(&state))
        }
        Path::Globally { interval, holds } => interval.lower > 0.0 || holds.contains(&state),
        Path::Cylinder { states, sojourns } => states[..sojourns.len()].contains(&state),
    }
}

fn may_start_in(path: &Path, state: usize) -> bool {
    match path {
        Path::Until { phases, .. } => phases[0].holds.contains(&state),
        Path::Globally { .. } => is_watched(path, state),
        Path::Cylinder { states, .. } => states[0] == state,
    }
}

/// Whether the formula is an `F` whose target is never left, so that it does not matter when its interval opens.
fn asks_for_absorption(Request { model, formula, .. }: &Request) -> bool {
    let Path::Until { phases, target } = &formula.path else { return false };
    let is_eventually = phases.len() == 1 && phases[0].holds.len() == model.states.len();
    is_eventually && !model.jumps.iter().any(|jump| target.contains(&jump.from))
}

/// The changes to all parts that the formula can see, kind by kind.
fn changes(request: &Request) -> [Vec<Change>; 6] {
    let (model, path) = (&request.model, &request.formula.path);
    let list = |change: fn(usize) -> Change, count, is_seen: &dyn Fn(usize) -> bool| {
        (0..count).filter(|&index| is_seen(index)).map(change).collect()
    };
    // By definition a self-jump of a classical chain changes nothing.
    let is_idle = |jump: usize| model.dimension == 1 && model.jumps[jump].from == model.jumps[jump].to;
    [
        list(Change::DropHamiltonian, model.hamiltonians.len(), &|index| {
            is_watched(path, model.hamiltonians[index].state)
        }),
        list(Change::DropJump, model.jumps.len(), &|index| {
            !is_idle(index) && is_watched(path, model.jumps[index].from)
        }),
        list(Change::DropStart, model.initial.len(), &|index| may_start_in(path, model.initial[index].state)),
        list(Change::MoveState, model.states.len(), &|_| !matches!(path, Path::Cylinder { .. })),
        list(Change::RaiseLowerEnd, steps(path), &|_| !asks_for_absorption(request)),
        list(Change::LowerUpperEnd, steps(path), &|_| true),
    ]
}

/// The gate makes the last change of each kind, since a fault of size loses the last parts first.
#[test]
fn every_part_moves_the_value() {
    let (mut weak, mut count, mut least) = (Vec::new(), 0, f64::INFINITY);
    for case in SIZED.iter() {
        let unchanged = Plain(None).value(&case.request).unwrap();
        assert!(case.error(unchanged) < 0.01, "{}: {unchanged}", case.id);
        for mut kind in changes(&case.request) {
            let first = if is_thorough() { 0 } else { kind.len().saturating_sub(1) };
            for change in kind.split_off(first) {
                let mut request = case.request.clone();
                change.apply(&mut request);
                let value = Plain(None).value(&request);
                let effect = case.error(value.unwrap_or_else(|why| panic!("{}, {change:?}: {why}", case.id)));
                if effect.is_nan() || effect < LEAST_EFFECT {
                    weak.push(format!("{}: {change:?} has an effect of {effect:.1} tolerances", case.id));
                }
                (count, least) = (count + 1, least.min(effect));
            }
        }
    }
    println!("{count} changes; the least effect is {least:.1} tolerances");
    assert!(weak.is_empty(), "{}", weak.join("\n"));
}

/// In the larger models of `measures/`, some query of the file notices each Hamiltonian and each jump.
#[test]
fn every_part_moves_some_measure() {
    let mut weak = Vec::new();
    for case in CASES.iter().filter(|case| is_on_measures(case) && unknowns(case) >= 16) {
        let mut suite = Suite::new(Capabilities::all());
        suite.add_case(case.clone()).unwrap();
        let requests: Vec<MeasureRequest> = suite
            .messages()
            .filter_map(|message| if let Message::Measure(request) = message { Some(request) } else { None })
            .collect();
        let is_noticed = |change: &dyn Fn(&mut Model)| requests.iter().any(|request| moves(request, change));
        let sample = |count: usize| if is_thorough() { 0..count } else { count.saturating_sub(1)..count };
        for index in sample(case.model.hamiltonians.len()) {
            if !is_noticed(&|model| _ = model.hamiltonians.remove(index)) {
                weak.push(format!("{}: Hamiltonian {index}", case.source.name()));
            }
        }
        for index in sample(case.model.jumps.len()) {
            if !is_noticed(&|model| model.jumps[index].rate = 0.0) {
                weak.push(format!("{}: jump {index}", case.source.name()));
            }
        }
    }
    assert!(weak.is_empty(), "{}", weak.join("\n"));
}

/// The plain checker cannot follow the stiff cases, so qctmc's own tells, within an estimate below the tolerance.
fn moves(request: &MeasureRequest, change: &dyn Fn(&mut Model)) -> bool {
    let mut changed = request.clone();
    change(&mut changed.model);
    match [request, &changed].map(|request| Reference::default().answer_measure(request)) {
        [Reply::Answer { probability: old, .. }, Reply::Answer { probability: new, .. }] => {
            (new - old).abs() > LEAST_EFFECT * Tolerance::DEFAULT.allowed(old)
        }
        _ => false,
    }
}
