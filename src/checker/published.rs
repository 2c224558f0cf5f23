//! The multiphase lemma of the paper, with its double counts left in. The result is no probability.

use qctmc_spec::{Failure, Phase, StateSet};

use super::chain::Chain;
use super::exponential::Repeated;
use super::generator::{Direction, Generator, Link};
use super::kernel::Kernel;
use super::mixture::Mixture;
use super::reduction::{Duration, Fate, Mode, Monitor, Plan, Stage, Time, Window};
use super::rounding::UNIT;
use super::sparse::Sparse;
use super::{Options, coordinates, forward};

/// The lemma's ρ^(K).
pub fn final_state(
    chain: &Chain,
    phases: &[Phase],
    target: &StateSet,
    steps: Option<u32>,
    options: &Options,
) -> Result<Mixture, Failure> {
    let confined = |start: &Mixture, time: f64, moves: &dyn Fn(usize) -> bool| {
        let plan = Plan::new(chain, &Confined { time, moves }, &start.states(), &options.budget)?;
        forward::run(chain, &plan, start, true, options)
    };
    let (mut state, mut now) = (projected(chain.start.clone(), &phases[0].holds), Time::zero());
    for (index, phase) in phases.iter().enumerate() {
        let Window { lower, upper: Some(upper), .. } = Window::of(&phase.interval) else {
            return Err(Failure::GaveUp("the published method takes bounded intervals only".into()));
        };
        let (before, length) = (&phase.holds, upper.since(&lower));
        let entering = confined(&state, lower.since(&now), &|state| before.contains(state))?;
        let staying = projected(entering.clone(), before);
        state = match phases.get(index + 1).map(|next| &next.holds) {
            Some(after) => {
                let kept = confined(&entering, length, &|state| before.contains(state))?;
                let switched = switch(chain, &Switching { time: length, before, after }, &staying, steps, options)?;
                projected(kept.plus(&switched), after)
            }
            None => {
                let reached = confined(&staying, length, &|state| before.contains(state) && !target.contains(state))?;
                projected(reached.plus(&staying), target)
            }
        };
        now = upper;
    }
    Ok(state)
}

fn projected(mut mixture: Mixture, onto: &StateSet) -> Mixture {
    mixture.blocks.retain(|&state, _| onto.contains(state));
    mixture
}

/// exp(M_Φ t): states outside Φ absorb.
struct Confined<'a> {
    time: f64,
    moves: &'a dyn Fn(usize) -> bool,
}

impl Confined<'_> {
    fn mode(&self, state: usize) -> Mode {
        if (self.moves)(state) { Mode::START } else { Mode::Frozen }
    }
}

impl Monitor for Confined<'_> {
    fn durations(&self) -> Vec<Duration> {
        vec![Duration::Finite(self.time)]
    }

    fn cross(&self, boundary: usize, state: usize, _: Mode) -> Fate<Mode> {
        if boundary == 0 { Fate::Next(self.mode(state)) } else { Fate::Accepted }
    }

    fn step(&self, _: usize, _: u64, to: usize) -> Option<Mode> {
        Some(self.mode(to))
    }
}

/// The lemma's integral: paths that leave `before` during the time, and are in `after` from then on.
struct Switching<'a> {
    time: f64,
    before: &'a StateSet,
    after: &'a StateSet,
}

const SWITCHED: Mode = Mode::Moving(2);

impl Monitor for Switching<'_> {
    fn durations(&self) -> Vec<Duration> {
        vec![Duration::Finite(self.time)]
    }

    fn cross(&self, boundary: usize, _: usize, mode: Mode) -> Fate<Mode> {
        match (boundary, mode) {
            (0, _) => Fate::Next(mode),
            (_, SWITCHED) => Fate::Accepted,
            _ => Fate::Lost,
        }
    }

    fn step(&self, _: usize, memory: u64, to: usize) -> Option<Mode> {
        if Mode::Moving(memory) == Mode::START && self.before.contains(to) {
            return Some(Mode::START);
        }
        self.after.contains(to).then_some(SWITCHED)
    }
}

fn switch(
    chain: &Chain,
    monitor: &Switching,
    start: &Mixture,
    steps: Option<u32>,
    options: &Options,
) -> Result<Mixture, Failure> {
    let plan = Plan::new(chain, monitor, &start.states(), &options.budget)?;
    let Some(steps) = steps else { return forward::run(chain, &plan, start, true, options) };
    let riemann_sum = |generator: &Generator, stage: &Stage, vector: &mut Vec<f64>| {
        // The switching jumps are taken out of the evolution, and made at the end of each step.
        let mode = |block: usize| stage.nodes[generator.moving[block].index].mode;
        let (mut within, mut across) = (generator.clone(), generator.clone());
        (within.links, across.links) =
            generator.links.iter().partition(|link: &&Link| mode(link.from) == mode(link.to));
        across.moving.iter_mut().for_each(|node| node.drift = Sparse::zero(chain.dimension));
        let step = monitor.time / f64::from(steps);
        let mut propagator = Repeated::new(&within, step, steps, options)?;
        let mut kernel = Kernel::new(&across, Direction::Forward, options.route);
        let switching = generator.most(|node| if stage.nodes[node.index].mode == SWITCHED { 0.0 } else { node.decay });
        // The step is rounded, and so is each product with it.
        let noise = generator.most(|node| node.uncertainty + kernel.rounding(node) + 2.0 * UNIT * node.scale);
        let (mut switched, mut evolution_error, mut sum_error) = (vec![0.0; vector.len()], 0.0, 0.0);
        for done in 0..steps {
            if done % 64 == 63 {
                options.budget.advance(f64::from(done) / f64::from(steps))?;
            }
            evolution_error += propagator.advance(vector)?;
            kernel.apply(vector, &mut switched);
            coordinates::add(vector, step, &switched);
            let norm = generator.norm(vector, Direction::Forward);
            sum_error += step * (switching * (start.error + evolution_error) + noise * norm) + UNIT * norm;
        }
        Ok(evolution_error + sum_error)
    };
    forward::run_by(chain, &plan, start, true, &options.budget, riemann_sum)
}
