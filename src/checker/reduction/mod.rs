//! From a path formula to a [`Plan`]. No number of the model is used here, only which jumps exist.

mod cylinder;
mod globally;
mod next;
mod plan;
#[cfg(test)]
mod tests;
mod time;
mod until;

use qctmc_spec::property::Path;
use qctmc_spec::{Budget, Failure};

pub use globally::Globally;
pub use plan::{Counted, Duration, Fate, Mode, Monitor, Plan, Prospect, Stage, prospects};
pub use time::{Time, Window};

use super::chain::Chain;
use cylinder::Cylinder;
use next::Next;
use until::Until;

/// Whether the plan accepts the paths that fail the formula. These formulas are never seen to hold, or are defined so.
pub fn is_complemented(path: &Path) -> bool {
    match path {
        Path::Globally { interval, .. } => interval.upper.is_none(),
        path => matches!(path, Path::WeakUntil { .. } | Path::Release { .. }),
    }
}

/// The paths of its plan whose probability is the formula's.
pub fn counted(path: &Path) -> Counted {
    if is_complemented(path) { Counted::Lost } else { Counted::Accepted }
}

/// For `X` the chain must have its self-jumps as steps.
pub fn reduce(chain: &Chain, path: &Path, starts: &[usize], budget: &Budget) -> Result<Plan, Failure> {
    let until = |window: Window, holds: &dyn Fn(usize) -> bool, target: &dyn Fn(usize) -> bool| {
        let holding = |state| u64::from(holds(state)) + 2 * u64::from(target(state));
        Plan::new(chain, &Until::new(&[window], holding), starts, budget)
    };
    match path {
        Path::Until { phases, target } => {
            let windows: Vec<Window> = phases.iter().map(|phase| Window::of(&phase.interval)).collect();
            let sets = || phases.iter().map(|phase| &phase.holds).chain([target]);
            let holding = |state| sets().rev().fold(0, |mask, set| 2 * mask + u64::from(set.contains(state)));
            Plan::new(chain, &Until::new(&windows, holding), starts, budget)
        }
        Path::Globally { interval, holds } => {
            let window = Window::of(interval);
            match &window.upper {
                Some(upper) => Plan::new(chain, &Globally::new(&window, upper, holds), starts, budget),
                None => until(window, &|_| true, &|state| !holds.contains(state)),
            }
        }
        Path::Cylinder { states, sojourns } => {
            let windows: Vec<Window> = sojourns.iter().map(Window::of).collect();
            Plan::new(chain, &Cylinder::new(states, &windows), starts, budget)
        }
        Path::Next { interval, target } => Plan::new(chain, &Next::new(&Window::of(interval), target), starts, budget),
        Path::WeakUntil { holds, interval, target } => {
            let waits = |state| holds.contains(state) && !target.contains(state);
            let fails = |state| !holds.contains(state) && !target.contains(state);
            until(Window::of(interval), &waits, &fails)
        }
        Path::Release { releases, interval, holds } => {
            until(Window::of(interval), &|state| !releases.contains(state), &|state| !holds.contains(state))
        }
        _ => Err(super::unknown_operator()),
    }
}

/// The plan of `F target`.
pub fn eventually(
    chain: &Chain,
    target: impl Fn(usize) -> bool,
    starts: &[usize],
    budget: &Budget,
) -> Result<Plan, Failure> {
    let holding = |state| 1 + 2 * u64::from(target(state));
    Plan::new(chain, &Until::new(&[Window::always()], holding), starts, budget)
}
