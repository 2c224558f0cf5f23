//! From a path formula to a [`Plan`]. No number of the model is used here, only which jumps exist.

mod cylinder;
mod globally;
mod plan;
#[cfg(test)]
mod tests;
mod time;
mod until;

use qctmc_spec::{Budget, Failure, PathFormula};

pub use globally::Globally;
pub use plan::{Duration, Fate, Mode, Monitor, Node, Plan, Stage};
pub use time::{Time, Window};

use super::chain::Chain;
use cylinder::Cylinder;
use until::Until;

/// Whether the plan accepts the paths that fail the formula. An unbounded `G` is never seen to hold.
pub fn is_complemented(path: &PathFormula) -> bool {
    matches!(path, PathFormula::Globally { interval, .. } if interval.upper.is_none())
}

pub fn reduce(chain: &Chain, path: &PathFormula, starts: &[usize], budget: &Budget) -> Result<Plan, Failure> {
    match path {
        PathFormula::Until { phases, target } => {
            let windows: Vec<Window> = phases.iter().map(|phase| Window::of(&phase.interval)).collect();
            let sets = || phases.iter().map(|phase| &phase.holds).chain([target]);
            let holding = |state| sets().rev().fold(0, |mask, set| 2 * mask + u64::from(set.contains(state)));
            Plan::new(chain, &Until::new(&windows, holding), starts, budget)
        }
        PathFormula::Globally { interval, holds } => {
            let window = Window::of(interval);
            if let Some(upper) = &window.upper {
                return Plan::new(chain, &Globally::new(&window, upper, holds), starts, budget);
            }
            let true_until_not = |state| if holds.contains(state) { 0b01 } else { 0b11 };
            Plan::new(chain, &Until::new(&[window], true_until_not), starts, budget)
        }
        PathFormula::Cylinder { states, sojourns } => {
            let windows: Vec<Window> = sojourns.iter().map(Window::of).collect();
            Plan::new(chain, &Cylinder::new(states, &windows), starts, budget)
        }
    }
}
