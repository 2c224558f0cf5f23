//! The time after which an effect no longer changes, because every start has stopped moving.
//!
//! Let S(t) be the greatest probability, over all starts, of being in a moving node at the time t. That is the norm of
//! the effect "still moving", evolved backward. No path starts to move again, so S(4t) <= S(t)⁴: a rough S will do.

use qctmc_spec::Failure;

use super::explicit::Explicit;
use super::march::{Form, March};
use super::meter::Meter;
use super::readings::Readings;
use super::system::Whole;
use super::{Task, assembly, dense, is_worth_assembling};
use crate::checker::generator::{Direction, Slot};
use crate::checker::{Options, Route, coordinates};

/// The S that is looked for.
const SURVIVAL: f64 = 1e-4;
/// The search covers at most this share of the time, which limits its cost if it fails.
const SEARCHED: f64 = 1.0 / 64.0;
/// A time that is this short, times the norm of the generator, is not worth shortening.
const SHORT: f64 = 1e4;

/// A time, and a bound on the probability that any start is still moving then.
pub struct Horizon {
    pub time: f64,
    pub survival: f64,
}

pub fn find(task: &Task, time: f64, options: &Options) -> Result<Option<Horizon>, Failure> {
    let (generator, route) = (task.generator, options.route);
    let traits = Whole::traits_of(generator, route);
    if time * traits.scale < SHORT || !may_come_to_rest(task) {
        return Ok(None);
    }
    let mut moving = vec![0.0; generator.len()];
    for (node, _) in generator.moving.iter().enumerate().filter(|(_, node)| node.uncertainty > 0.0) {
        coordinates::add_identity(&mut moving[generator.range(node)], generator.dimension(), 1.0);
    }
    let (time, equations) = (SEARCHED * time.min(f64::MAX), &mut None);
    let form = if generator.dimension() == 1 || is_worth_assembling(generator, traits, time, f64::INFINITY, options) {
        let equations = equations.insert(assembly::of(task, &moving));
        moving = equations.gathered(&moving);
        Form::explicit(Explicit::new(equations, Direction::Backward, route))
    } else {
        Form::Whole(Whole::new(generator, Direction::Backward, route))
    };
    let dense = dense::cost(generator, time, &[]).seconds;
    let (mut march, mut meter) =
        (March::new(form, time, Route::Automatic), Meter::new(&options.budget, dense.max(0.01)));
    while !march.is_over() {
        let longest = march.ahead.start.max(16.0 / traits.scale);
        let reached = march.ahead.first(longest).end;
        match march.step(&mut moving, longest, &mut Readings::default(), &mut meter) {
            Err(Failure::GaveUp(_)) => break,
            result => result?,
        }
        let survival = march.form.system().sizes(&moving).norm + march.error;
        if survival <= SURVIVAL {
            return Ok(Some(Horizon { time: 4.0 * reached.min(march.ahead.start), survival: survival.powi(4) }));
        }
    }
    Ok(None)
}

/// Whether any jump leads out of the moving nodes.
fn may_come_to_rest(task: &Task) -> bool {
    let nodes = &task.generator.moving;
    let moves = |block: usize| nodes.get(block).is_some_and(|node| node.uncertainty > 0.0);
    let stops = |slot| !matches!(slot, Slot::Block(block) if moves(block));
    (0..nodes.len()).any(|node| task.jumps(node).any(|(_, slot)| stops(slot)))
}
