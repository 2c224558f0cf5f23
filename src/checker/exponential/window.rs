//! A classical chain on its likeliest states only. What leaves them goes to a sink, and counts as an error.
//!
//! The paths that never leave the window are evolved as they should be, and the others have the sink's probability
//! together. So the choice of the window is only a guess: if the sink gets more than a few times the rounding error,
//! the evolution is repeated with a larger one. Their sizes grow threefold, so all that fail cost half of the next.

use std::collections::BinaryHeap;

use qctmc_spec::Failure;

use super::equations::Equations;
use super::explicit::Explicit;
use super::faber::Faber;
use super::march::{Form, March};
use super::meter::Meter;
use super::readings::Readings;
use super::system::Traits;
use crate::checker::Route;
use crate::checker::generator::Direction;

/// Smaller windows would save no time that is noticed.
const SMALLEST: usize = 300;
/// With fewer terms than this, finding a window costs more than it can save.
const FEWEST_TERMS: f64 = 250.0;
/// The sink may get this many times the error of the evolution.
const LEAK: f64 = 2.0;

/// Evolves the vector forward, and returns the error. Its last coordinate is the tally.
pub fn evolve(
    equations: &Equations,
    time: f64,
    vector: &mut Vec<f64>,
    readings: &mut Readings,
    (route, meter): (Route, &mut Meter),
) -> Result<f64, Failure> {
    let mut order = None;
    for size in sizes(equations, time, vector, route) {
        let order = order.get_or_insert_with(|| Order::new(equations, time, vector));
        let kept = order.first(size);
        let mut part: Vec<f64> = kept.iter().map(|&at| vector[at]).chain([0.0]).collect();
        let mut part_readings = readings.restricted(&kept, vector.len());
        let window = equations.restricted(&kept, true);
        if let Some(error) = within(&window, time, &mut part, &mut part_readings, (route, meter))? {
            // Rounding may have left negative probabilities, whose flow into the sink hides as much of the rest.
            let negative: f64 = vector.iter().map(|value| (-value).max(0.0)).sum();
            let lost = part[kept.len()].abs() + 2.0 * negative;
            vector.fill(0.0);
            kept.iter().zip(part).for_each(|(&at, value)| vector[at] = value);
            // The sink is known at the end only, with the error that it has then.
            part_readings.widen(lost + if readings.times.len() > 1 { error } else { 0.0 });
            readings.values = part_readings.values;
            return Ok(error + lost);
        }
    }
    meter.restart_progress();
    let form = Form::explicit(Explicit::new(equations, Direction::Forward, route));
    March::new(form, time, route).run(vector, readings, meter)
}

/// The windows to try, each with room for the start.
fn sizes(equations: &Equations, time: f64, vector: &[f64], route: Route) -> Vec<usize> {
    if route == Route::Windows {
        let sizes = std::iter::successors(Some(1), |size| Some(size + 1 + size / 4));
        return sizes.take_while(|&size| size < equations.len()).collect();
    }
    let decay = equations.diagonal.iter().fold(0.0, |most, entry| entry.mid.abs().max(most));
    let traits = Traits { decay, spread: 0.0, scale: 2.0 * decay, uncertainty: 0.0, seconds: 0.0 };
    if Faber::terms(traits, time) < FEWEST_TERMS {
        return Vec::new();
    }
    let smallest = SMALLEST.max(vector.iter().filter(|value| **value != 0.0).count());
    let thirds = std::iter::successors(Some(equations.len() / 3), |size| Some(size / 3));
    let mut sizes: Vec<usize> = thirds.take_while(|&size| size >= smallest).collect();
    sizes.reverse();
    sizes
}

/// The error, unless the window is too small. Its last coordinate is the sink.
fn within(
    window: &Equations,
    time: f64,
    vector: &mut Vec<f64>,
    readings: &mut Readings,
    (route, meter): (Route, &mut Meter),
) -> Result<Option<f64>, Failure> {
    let mut march = March::new(Form::explicit(Explicit::new(window, Direction::Forward, route)), time, route);
    meter.restart_progress();
    while !march.is_over() {
        // Two short steps come first, which add a third to the cost and show most leaks.
        let longest = (15.0 * march.ahead.start).max(time / 256.0).max(f64::MIN_POSITIVE);
        march.step(vector, longest, readings, meter)?;
        if vector[window.len() - 1] > LEAK * march.error {
            return Ok(None);
        }
    }
    Ok(Some(march.error))
}

/// The states, each time the one that is likeliest to be entered from those before it. The start and the tally are first.
struct Order<'e> {
    equations: &'e Equations,
    /// One over the time. A state that is left more slowly than this is unlikely to be left at all.
    ending: f64,
    found: Vec<usize>,
    is_found: Vec<bool>,
    /// By state, minus the logarithm of the probability that has been seen to arrive.
    distances: Vec<f64>,
    /// The nearest first: the bits of a distance are ordered as it is, and are stored inverted.
    pending: BinaryHeap<(u64, u32)>,
}

impl<'e> Order<'e> {
    fn new(equations: &'e Equations, time: f64, start: &[f64]) -> Self {
        let (len, pending) = (equations.len(), BinaryHeap::new());
        let (is_found, distances) = (vec![false; len], vec![f64::INFINITY; len]);
        let mut order = Order { equations, ending: 1.0 / time, found: Vec::new(), is_found, distances, pending };
        for (at, value) in start.iter().enumerate().filter(|&(at, value)| *value != 0.0 || at == len - 1) {
            order.admit(at, -value.abs().ln());
        }
        order
    }

    fn admit(&mut self, at: usize, distance: f64) {
        self.is_found[at] = true;
        self.found.push(at);
        let leaving = self.equations.diagonal[at].mid.abs() + self.ending;
        for term in &self.equations.columns[at] {
            let to = term.row as usize;
            if !self.is_found[to] {
                let (old, new) = (self.distances[to], distance + (leaving / term.factor.most()).ln());
                // The two probabilities add.
                self.distances[to] = (old.min(new) - (-(old - new).abs()).exp().ln_1p()).max(0.0);
                self.pending.push((!self.distances[to].to_bits(), term.row));
            }
        }
    }

    /// At least this many states if there are so many, in ascending order.
    fn first(&mut self, size: usize) -> Vec<usize> {
        while self.found.len() < size {
            let Some((_, at)) = self.pending.pop() else { break };
            if !self.is_found[at as usize] {
                self.admit(at as usize, self.distances[at as usize]);
            }
        }
        let mut kept = self.found.clone();
        kept.sort_unstable();
        kept
    }
}
