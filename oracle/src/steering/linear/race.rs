//! Chooses between iterating and factoring, so that a wrong guess costs only a small multiple of the right one.
//!
//! Iterating is cheap where factors fill in, but nothing tells beforehand how long it will take. The cost of factoring
//! is known, once an order has been found. So the iteration goes first. If it is slow it gets better incomplete
//! factors. If it is still slow the order is sought, and the iteration may go on for half as long as factoring would
//! take. All times are estimates from counts, so the same question always takes the same way.

use qctmc_spec::Failure;

use super::analysis::Analysis;
use super::factors::Factors;
use super::incomplete;
use super::krylov::{Krylov, State};
use super::matrix::Matrix;
use super::preconditioned::Preconditioned;
use super::scalar::{Scalar, subtract_multiple};
use crate::steering::meter::{Cost, Meter};

/// A step of the iteration has two products with the matrix, and so many more for each row.
const PRODUCTS_PER_ROW: f64 = 12.0;
/// Setting up the iteration takes as long as so many steps, and a typical one takes so many steps for a bit.
const SET_UP_STEPS: f64 = 10.0;
const STEPS_PER_BIT: f64 = 1.5;
/// Where factoring is past the budget, the iteration is given up after so many steps without a gain.
const STALLED_STEPS: u32 = 2000;

/// When the way changes.
#[derive(Clone, Copy)]
pub(super) struct Thresholds {
    /// The order is sought at once for a matrix with at most so many entries.
    pub ordered_entries: usize,
    /// It is factored at once if that takes no longer than so many steps of the iteration.
    pub factored_steps: f64,
    /// A solve is slow if it has not gained half of its bits in so many steps, or all in twice as many.
    pub slow_steps: u32,
    /// After so many slow steps with the best incomplete factors, the order is sought.
    pub ordering_steps: u32,
    /// The share of the time for factoring that the iteration may take.
    pub iterated_share: f64,
}

impl Thresholds {
    /// For a matrix with the signs of a classical generator, on which the iteration mostly does well.
    pub const CLASSICAL: Thresholds = Thresholds {
        ordered_entries: 50_000,
        factored_steps: 100.0,
        slow_steps: 40,
        ordering_steps: 60,
        iterated_share: 0.5,
    };
    /// For the others, and in MPFR, where the order costs next to nothing.
    pub const CAUTIOUS: Thresholds =
        Thresholds { ordered_entries: usize::MAX, factored_steps: 500.0, ..Thresholds::CLASSICAL };
}

/// In the order in which they are tried.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Way {
    WithoutFill,
    WithLikelyFill,
    Factoring,
}

/// What a way works with.
enum Tool<T> {
    Incomplete(Box<Preconditioned<T>>),
    /// `None` if some column has no pivot.
    Complete(Option<Factors<T>>),
}

pub(super) struct Race<T> {
    pub matrix: Matrix<T>,
    /// For a singular matrix: right sides are solved up to a multiple of the vector that is 1 at these marks.
    pub trace: Option<Vec<bool>>,
    /// Whether no entry off the diagonal is negative. Then incomplete factors are stable.
    is_classical: bool,
    thresholds: Thresholds,
    analysis: Option<Analysis>,
    pub way: Way,
    tool: Option<Tool<T>>,
    /// Of the iteration in all solves: its seconds, and the slow steps that count towards seeking the order.
    pub seconds: f64,
    slow_steps: u32,
}

impl<T: Scalar> Race<T> {
    pub fn new(matrix: Matrix<T>, trace: Option<Vec<bool>>, is_classical: bool, thresholds: Thresholds) -> Self {
        let is_ordered = matrix.entries.items().len() <= thresholds.ordered_entries;
        let analysis = is_ordered.then(|| Analysis::of_pattern(&matrix.entries));
        let way = Way::WithoutFill;
        let mut race =
            Race { matrix, trace, is_classical, thresholds, analysis, way, tool: None, seconds: 0.0, slow_steps: 0 };
        if race.factoring_cost().is_some_and(|cost| cost.seconds <= thresholds.factored_steps * race.plain_step()) {
            race.way = Way::Factoring;
        }
        race
    }

    /// The seconds of a step whose products take so many entries.
    fn step(&self, entries: usize) -> f64 {
        (2.0 * entries as f64 + PRODUCTS_PER_ROW * self.matrix.size() as f64) * self.matrix.shift.prices().sparse
    }

    fn plain_step(&self) -> f64 {
        self.step(self.matrix.entries.items().len())
    }

    pub fn factoring_cost(&self) -> Option<Cost> {
        self.analysis.as_ref().map(|analysis| analysis.cost_at(self.matrix.shift.prices()))
    }

    /// Of what precedes the first solve.
    pub fn cost(&self) -> Cost {
        let numbers = self.matrix.entries.items().len() as f64 + 14.0 * self.matrix.size() as f64;
        let bytes = numbers * (self.matrix.shift.prices().bytes + 12.0);
        let factoring = self.factoring_cost().filter(|_| self.way == Way::Factoring);
        factoring.unwrap_or(Cost { seconds: SET_UP_STEPS * self.plain_step(), bytes })
    }

    /// Of gaining so many bits, in so many solves.
    pub fn solve_seconds(&self, bits: u32, solves: f64) -> f64 {
        match self.analysis.as_ref().filter(|_| self.way == Way::Factoring) {
            Some(analysis) => solves * analysis.solve_seconds_at(self.matrix.shift.prices()),
            None => STEPS_PER_BIT * f64::from(bits) * self.plain_step(),
        }
    }

    /// Gives up the current way, and tells whether there is another.
    pub fn escalate(&mut self) -> bool {
        self.way = match self.way {
            Way::WithoutFill if self.is_classical && !self.is_factoring_due() => Way::WithLikelyFill,
            Way::Factoring => return false,
            _ => Way::Factoring,
        };
        self.tool = None;
        true
    }

    fn is_factoring_due(&self) -> bool {
        self.factoring_cost().is_some_and(|cost| self.seconds > self.thresholds.iterated_share * cost.seconds)
    }

    /// About the solution, with a residual that is smaller by `bits` if the numbers allow it. `None` if the matrix
    /// seems singular.
    pub fn solve(&mut self, right: Vec<T>, bits: f64, meter: &mut Meter<'_>) -> Result<Option<Vec<T>>, Failure> {
        loop {
            let tool = self.tool.take().map_or_else(|| self.prepare(meter), Ok)?;
            let solution = match &tool {
                Tool::Complete(factors) => {
                    meter.spend(self.solve_seconds(0, 1.0))?;
                    factors.as_ref().map(|factors| self.by_factors(factors, right))
                }
                Tool::Incomplete(system) => {
                    let mut krylov = Krylov::new(system, &right, !self.is_classical);
                    match self.iterate(&mut krylov, bits, self.step(system.entries()), meter)? {
                        State::Solved => Some(krylov.into_solution()),
                        State::Singular if self.is_classical => None,
                        _ => {
                            self.escalate();
                            continue;
                        }
                    }
                }
            };
            self.tool = Some(tool);
            return Ok(solution);
        }
    }

    fn by_factors(&self, factors: &Factors<T>, mut right: Vec<T>) -> Vec<T> {
        if let Some(marks) = &self.trace {
            // The factors enlarge a multiple of the trace by 1 over the shift, which would drown the solution. So the
            // multiple is measured first, and taken from the right side.
            let trace: Vec<T> = marks.iter().map(|&mark| self.matrix.shift.like(mark.into())).collect();
            let [of_right, of_trace] = [right.clone(), trace.clone()].map(|mut vector| {
                factors.solve(&mut vector);
                T::dot(&vector, &trace)
            });
            subtract_multiple(&mut right, &of_right.over(&of_trace), &trace);
        }
        factors.solve(&mut right);
        right
    }

    fn prepare(&mut self, meter: &mut Meter<'_>) -> Result<Tool<T>, Failure> {
        let system = match self.way {
            Way::WithoutFill => incomplete::without_fill(&self.matrix),
            Way::WithLikelyFill => {
                // Its triangles and its copy of the matrix mostly have some four times the entries.
                Cost { seconds: 0.0, bytes: 4.0 * self.cost().bytes }.admit(meter.budget)?;
                incomplete::with_likely_fill(&self.matrix)
            }
            Way::Factoring => return self.factor(meter).map(Tool::Complete),
        };
        Ok(Tool::Incomplete(Box::new(system.modulo(self.trace.as_deref()))))
    }

    fn factor(&mut self, meter: &mut Meter<'_>) -> Result<Option<Factors<T>>, Failure> {
        let analysis = self.analysis.get_or_insert_with(|| Analysis::of_pattern(&self.matrix.entries));
        if self.seconds == 0.0 {
            return Factors::new(&self.matrix, analysis, meter);
        }
        // The caller has admitted only the iteration.
        let cost = analysis.cost_at(self.matrix.shift.prices());
        let mut meter = Meter::admit(cost, meter.budget)?;
        Factors::new(&self.matrix, analysis, &mut meter)
    }

    /// Until the iteration ends, or the next way is the better bet.
    fn iterate(
        &mut self,
        krylov: &mut Krylov<'_, T>,
        bits: f64,
        step_seconds: f64,
        meter: &mut Meter<'_>,
    ) -> Result<State, Failure> {
        let Thresholds { slow_steps, ordering_steps, .. } = self.thresholds;
        // In MPFR one solve is asked for far more bits than in f64.
        let slow_steps = f64::from(slow_steps) * (bits / super::coarse::ROUND_BITS).max(1.0);
        let (mut steps, mut gain, mut stalled_steps) = (0.0, 0.0, 0);
        loop {
            let state = krylov.step(bits);
            (steps, self.seconds) = (steps + 1.0, self.seconds + step_seconds);
            meter.spend(step_seconds)?;
            if !matches!(state, State::Running) {
                return Ok(state);
            }
            stalled_steps = if krylov.gain() > gain { 0 } else { stalled_steps + 1 };
            gain = krylov.gain();
            if steps >= slow_steps * if gain < bits / 2.0 { 1.0 } else { 2.0 } {
                if self.way == Way::WithoutFill && self.is_classical {
                    return Ok(state);
                }
                self.slow_steps += 1;
            }
            if self.analysis.is_none() && self.slow_steps >= ordering_steps {
                self.analysis = Some(Analysis::of_pattern(&self.matrix.entries));
            }
            // A refusal of the factors is the last word, so it waits until the iteration has stalled.
            let is_admitted = || self.factoring_cost().is_some_and(|cost| cost.admit(meter.budget).is_ok());
            if stalled_steps > STALLED_STEPS && !is_admitted() || self.is_factoring_due() && is_admitted() {
                return Ok(state);
            }
        }
    }
}
