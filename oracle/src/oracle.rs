//! The way into the engine.

use std::collections::BTreeMap;

use qctmc_spec::{Budget, Diagnostic, ExprId, Failure, Model, Property, Query, Threshold, limits};

use crate::proof::ball::{Ball, Mag};
use crate::proof::exact::{Exact, Groundwork};
use crate::proof::formula::Inquiry;
use crate::proof::model::{Dynamics, Findings, Superoperator, Values, check_rates, validate};
use crate::proof::question::Question;
use crate::proof::reduction::{Graph, Paths};
use crate::proof::value;
use crate::steering::{bounds, progress, sweep};
use crate::{Answer, Bounds, ComplexEnclosure, Options, State};

/// The precision at which a model is validated. It also serves most queries for up to 30 digits.
const BASE_PRECISION: u32 = 256;

/// A valid model, ready for queries.
pub struct Oracle<'m> {
    pub(crate) dynamics: Dynamics<'m>,
    pub(crate) groundwork: Groundwork<'m>,
    pub(crate) graph: Graph,
    /// About the largest term of the generator.
    pub(crate) scale: Mag,
    /// Whether the start is proven positive.
    pub(crate) is_start_positive: bool,
    /// Whether validation saw every operand sharply.
    was_sharp: bool,
    warnings: Vec<Diagnostic>,
}

impl<'m> Oracle<'m> {
    /// Evaluates and validates the model, with the default effort for exact algebra.
    pub fn new(model: &'m Model, budget: &Budget) -> Result<Self, Failure> {
        Oracle::with_options(model, &Options { budget: budget.clone(), ..Options::default() })
    }

    /// Evaluates and validates the model within [`Options::budget`] and [`Options::exact_effort`]. The exact work
    /// that this takes also counts against each later query.
    pub fn with_options(model: &'m Model, options: &Options) -> Result<Self, Failure> {
        let budget = &options.budget;
        let exact = Exact::new(model, options.exact_effort, budget);
        let values = Values::new(model, &exact, BASE_PRECISION, budget)?;
        let Findings { warnings, is_start_positive } = validate(model, &values, budget)?;
        let was_sharp = values.is_sharp;
        let dynamics = Dynamics::new(model, values);
        let graph = Graph::new(model, |jump| dynamics.may_fire(jump));
        let groundwork = exact.groundwork();
        Ok(Oracle { scale: dynamics.scale(), dynamics, groundwork, graph, is_start_positive, was_sharp, warnings })
    }

    /// Deviations of the model that are small enough to be mended, and rates whose sign is not proven.
    pub fn warnings(&self) -> &[Diagnostic] {
        &self.warnings
    }

    /// Answers a property of this model.
    pub fn answer(&self, property: &Property, options: &Options) -> Result<Answer, Failure> {
        self.check_question(property, options)?;
        Inquiry::new(self, &progress::monotone(options), property.method).answer(property)
    }

    /// Answers each property, in their order. Those that are one operator and differ only in their last time share one
    /// evolution.
    #[doc(hidden)]
    pub fn answer_all(&self, properties: &[Property], options: &Options) -> Vec<Result<Answer, Failure>> {
        sweep::answer_all(self, properties, &progress::monotone(options))
    }

    pub(crate) fn check_question(&self, property: &Property, options: &Options) -> Result<(), Failure> {
        property.check_model(self.dynamics.model).map_err(Failure::Invalid)?;
        check_digits(options)
    }

    /// Like [`Oracle::bounds`], for a property that is one operator. An extreme may be infinite.
    pub fn bounds_of(&self, property: &Property, from: usize, options: &Options) -> Result<Bounds, Failure> {
        self.check_question(property, options)?;
        self.check_state(from)?;
        Inquiry::new(self, &progress::monotone(options), property.method).bounds(property, from)
    }

    /// Answers a query that was read for this model.
    pub fn check(&self, query: &Query, options: &Options) -> Result<Answer, Failure> {
        self.answer(&Property::from(query), options)
    }

    pub(crate) fn answer_paths(
        &self,
        paths: &Paths,
        threshold: Option<Threshold>,
        options: &Options,
    ) -> Result<Answer, Failure> {
        Question::new(self, paths, threshold, options, self.initial_states())?.settle(value::answer)
    }

    /// The least and the greatest probability of the query's paths, over all quantum states in the classical state
    /// with the index `from`.
    ///
    /// An extreme near 0 may come with fewer significant digits than asked, which the width of its enclosure shows.
    pub fn bounds(&self, query: &Query, from: usize, options: &Options) -> Result<Bounds, Failure> {
        self.bounds_of(&Property::from(query), from, options)
    }

    pub(crate) fn bound_paths(&self, paths: &Paths, from: usize, options: &Options) -> Result<Bounds, Failure> {
        Question::new(self, paths, None, options, vec![from])?.settle(bounds::bounds)
    }

    fn check_state(&self, state: usize) -> Result<(), Failure> {
        if state >= self.dynamics.model.states.len() {
            return Err(Failure::GaveUp(format!("the model has no state with the index {state}")));
        }
        Ok(())
    }

    pub(crate) fn initial_states(&self) -> Vec<usize> {
        self.dynamics.model.initial.iter().map(|block| block.state).collect()
    }

    /// The generator applied to the start.
    #[doc(hidden)]
    pub fn derivative_at_start(&self) -> Result<State, Failure> {
        let model = self.dynamics.model;
        let size = model.dimension.pow(2);
        let zeros = || vec![Ball::zero(BASE_PRECISION); size];
        let (mut start, mut derivative) = (BTreeMap::new(), BTreeMap::new());
        for (coordinate, value) in self.dynamics.start_coordinates() {
            start.entry(coordinate / size).or_insert_with(zeros)[coordinate % size] = value;
        }
        let mut add = |map: &Superoperator, block: &[Ball], to: usize| {
            let sum = derivative.entry(to).or_insert_with(zeros);
            map.0
                .iter()
                .for_each(|(row, column, value)| sum[*row as usize].add_product(value, &block[*column as usize]));
        };
        for (&state, block) in &start {
            add(self.dynamics.sojourn(state), block, state);
            for (index, jump) in
                model.jumps.iter().enumerate().filter(|(_, jump)| jump.from == state && jump.to != state)
            {
                add(self.dynamics.transfer(index), block, jump.to);
            }
        }
        Ok(State::from_coordinates(derivative, model.dimension))
    }

    /// The dynamics with at least this precision; `None` if the oracle's own have it.
    pub(crate) fn dynamics_with(
        &self,
        precision: u32,
        exact: &Exact<'_>,
        budget: &Budget,
    ) -> Result<Option<Dynamics<'m>>, Failure> {
        let model = self.dynamics.model;
        if precision <= BASE_PRECISION {
            return Ok(None);
        }
        let values = Values::new(model, exact, precision, budget)?;
        // More bits can show a fault that was hidden in the radii.
        if self.was_sharp {
            check_rates(model, &values)?;
        } else {
            validate(model, &values, budget)?;
        }
        Ok(Some(Dynamics::new(model, values)))
    }
}

fn check_digits(options: &Options) -> Result<(), Failure> {
    if options.digits > limits::DIGITS {
        return Err(Failure::Limit(format!(
            "{} digits are asked for, and the limit is {}",
            options.digits,
            limits::DIGITS
        )));
    }
    Ok(())
}

/// The entries of a matrix that are not exactly zero, each after its row and column.
#[doc(hidden)]
pub type Entries = Vec<(usize, usize, ComplexEnclosure)>;

/// The values of some nodes of a model that need not be valid, evaluated with `bits` of precision.
#[doc(hidden)]
pub fn evaluate(model: &Model, wanted: &[ExprId], bits: u32, budget: &Budget) -> Result<Vec<Entries>, Failure> {
    let values = Values::new(model, &Exact::new(model, Options::default().exact_effort, budget), bits.max(2), budget)?;
    let entries = |&id| values.matrix(id).entries().map(|(i, j, value)| (i, j, ComplexEnclosure::of(value))).collect();
    Ok(wanted.iter().map(entries).collect())
}
