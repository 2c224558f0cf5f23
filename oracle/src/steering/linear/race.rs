//! Chooses between iterating and factoring, so that a wrong guess costs only a small multiple of the right one.
//!
//! Iterating is cheap where factors fill in, but nothing tells beforehand how long it will take. The cost of factoring
//! is known, once an order has been found. So the iteration goes first. If it is slow, the order is sought, and the
//! iteration may go on until it has taken half as long as factoring would. All times are estimates from counts, so
//! the same question always takes the same way.

use qctmc_spec::Failure;

use super::analysis::Analysis;
use super::factors::Factors;
use super::incomplete::Incomplete;
use super::krylov::{Krylov, State};
use super::matrix::Matrix;
use super::scalar::Scalar;
use crate::steering::meter::{Cost, Meter};

/// A step of the iteration has two products with the matrix, and so many more for each row.
const PRODUCTS_PER_ROW: f64 = 12.0;
/// Setting up the iteration takes as long as so many steps, and a typical one takes so many steps for a bit.
const SET_UP_STEPS: f64 = 10.0;
const STEPS_PER_BIT: f64 = 1.5;
/// Where factoring is past the budget, the iteration is given up after so many steps without a gain.
const STALLED_STEPS: f64 = 2000.0;

/// When the way changes. Times are in steps of the iteration.
#[derive(Clone, Copy)]
pub(super) struct Thresholds {
    /// The order is sought at once for a matrix with at most so many entries.
    pub ordered_entries: usize,
    /// It is factored at once if that takes no longer than this.
    pub factored_steps: f64,
    /// Otherwise the order is sought once the iteration has taken so long, unless it seems to be half done.
    pub ordering_steps: f64,
    /// The share of the time for factoring that the iteration may take.
    pub iterated_share: f64,
}

impl Thresholds {
    /// For a matrix with the signs of a classical generator, on which the iteration mostly does well.
    pub const CLASSICAL: Thresholds =
        Thresholds { ordered_entries: 50_000, factored_steps: 100.0, ordering_steps: 100.0, iterated_share: 0.5 };
    /// For the others, and in MPFR, where the order costs next to nothing.
    pub const CAUTIOUS: Thresholds =
        Thresholds { ordered_entries: usize::MAX, factored_steps: 500.0, ..Thresholds::CLASSICAL };
}

enum Way<T> {
    Unprepared,
    Iterating(Box<Incomplete<T>>),
    Factored(Factors<T>),
    /// Some column has no pivot.
    Singular,
}

pub(super) struct Race<T> {
    pub matrix: Matrix<T>,
    /// For a singular matrix: the marked rows sum to the vector up to whose multiples right sides are solved.
    pub trace: Option<Vec<bool>>,
    /// Whether no entry off the diagonal is negative. Then the incomplete factors are stable.
    is_classical: bool,
    thresholds: Thresholds,
    analysis: Option<Analysis>,
    way: Way<T>,
    /// Of the iteration, in all solves.
    pub steps: f64,
}

impl<T: Scalar> Race<T> {
    pub fn new(matrix: Matrix<T>, trace: Option<Vec<bool>>, is_classical: bool, thresholds: Thresholds) -> Self {
        let is_ordered = matrix.entries.items().len() <= thresholds.ordered_entries;
        let analysis = is_ordered.then(|| Analysis::of_pattern(&matrix.entries));
        Race { matrix, trace, is_classical, thresholds, analysis, way: Way::Unprepared, steps: 0.0 }
    }

    fn step_seconds(&self) -> f64 {
        let products = 2.0 * self.matrix.entries.items().len() as f64 + PRODUCTS_PER_ROW * self.matrix.size() as f64;
        products * self.matrix.shift.prices().sparse
    }

    /// The analysis, if the matrix is factored or will be at once.
    fn factoring(&self) -> Option<&Analysis> {
        let allowed = self.thresholds.factored_steps * self.step_seconds();
        let is_cheap = |analysis: &Analysis| analysis.cost_at(self.matrix.shift.prices()).seconds <= allowed;
        self.analysis.as_ref().filter(|analysis| self.is_factored() || is_cheap(analysis))
    }

    pub fn is_factored(&self) -> bool {
        matches!(self.way, Way::Factored(_) | Way::Singular)
    }

    /// Of what precedes the first solve.
    pub fn cost(&self) -> Cost {
        let prices = self.matrix.shift.prices();
        let numbers = self.matrix.entries.items().len() as f64 + 14.0 * self.matrix.size() as f64;
        let iterating = Cost { seconds: SET_UP_STEPS * self.step_seconds(), bytes: numbers * (prices.bytes + 12.0) };
        self.factoring().map_or(iterating, |analysis| analysis.cost_at(prices))
    }

    /// Of gaining so many bits, in so many solves.
    pub fn solve_seconds(&self, bits: u32, solves: f64) -> f64 {
        match self.factoring() {
            Some(analysis) => solves * analysis.solve_seconds_at(self.matrix.shift.prices()),
            None => STEPS_PER_BIT * f64::from(bits) * self.step_seconds(),
        }
    }

    /// About the solution, with a residual that is smaller by `bits` if the numbers allow it. Later solves will need
    /// `further_bits` more. `None` if the matrix seems singular.
    pub fn solve(
        &mut self,
        mut right: Vec<T>,
        bits: f64,
        further_bits: f64,
        meter: &mut Meter<'_>,
    ) -> Result<Option<Vec<T>>, Failure> {
        if let Way::Unprepared = self.way {
            match self.factoring() {
                Some(_) => self.factor(meter)?,
                None => self.way = Way::Iterating(Box::new(Incomplete::new(&self.matrix, self.trace.as_deref()))),
            }
        }
        match std::mem::replace(&mut self.way, Way::Unprepared) {
            Way::Iterating(system) => {
                let mut krylov = Krylov::new(&system, &right);
                let solution = match self.iterate(&mut krylov, bits, further_bits, meter)? {
                    State::Solved => Some(Some(krylov.into_solution())),
                    State::Singular if self.is_classical => Some(None),
                    _ => None,
                };
                if let Some(solution) = solution {
                    self.way = Way::Iterating(system);
                    return Ok(solution);
                }
                drop(system);
                self.factor(meter)?;
            }
            way => self.way = way,
        }
        let Way::Factored(factors) = &self.way else { return Ok(None) };
        factors.solve(&mut right);
        meter.spend(self.solve_seconds(0, 1.0))?;
        Ok(Some(right))
    }

    /// Until the iteration ends, or factoring is the better bet.
    fn iterate(
        &mut self,
        krylov: &mut Krylov<'_, T>,
        bits: f64,
        further_bits: f64,
        meter: &mut Meter<'_>,
    ) -> Result<State, Failure> {
        let (before, mut gain, mut last_gain) = (self.steps, 0.0, self.steps);
        loop {
            let state = krylov.step(bits);
            self.steps += 1.0;
            meter.spend(self.step_seconds())?;
            if !matches!(state, State::Running) {
                return Ok(state);
            }
            if krylov.gain() > gain {
                (gain, last_gain) = (krylov.gain(), self.steps);
            }
            let steps_ahead = (self.steps - before) * (bits + further_bits - gain) / gain;
            let is_slow = self.steps - before >= self.thresholds.ordering_steps
                && steps_ahead > 4.0 * self.thresholds.ordering_steps;
            if self.analysis.is_none() && (is_slow || self.steps > 8.0 * self.thresholds.ordering_steps) {
                self.analysis = Some(Analysis::of_pattern(&self.matrix.entries));
            }
            let Some(analysis) = &self.analysis else { continue };
            let cost = analysis.cost_at(self.matrix.shift.prices());
            let is_over = match cost.admit(meter.budget) {
                Ok(()) => self.steps * self.step_seconds() > self.thresholds.iterated_share * cost.seconds,
                Err(_) => self.steps - last_gain > STALLED_STEPS,
            };
            if is_over {
                return Ok(State::Running);
            }
        }
    }

    /// From now on, solves use the factors.
    pub fn factor(&mut self, meter: &mut Meter<'_>) -> Result<(), Failure> {
        let was_foreseen = self.factoring().is_some();
        let analysis = self.analysis.get_or_insert_with(|| Analysis::of_pattern(&self.matrix.entries));
        self.way = Way::Unprepared;
        let factors = if was_foreseen {
            Factors::new(&self.matrix, analysis, meter)?
        } else {
            let cost = analysis.cost_at(self.matrix.shift.prices());
            let mut meter = Meter::admit(cost, meter.budget)?;
            meter.budget.foresee(cost.seconds);
            Factors::new(&self.matrix, analysis, &mut meter)?
        };
        self.way = factors.map_or(Way::Singular, Way::Factored);
        Ok(())
    }
}
