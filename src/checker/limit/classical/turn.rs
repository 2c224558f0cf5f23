//! How long iteration may go on: until it has cost as much as elimination would. So a wrong guess costs a factor of
//! about two. All times are estimates and no clock is read, so results are reproducible.

use std::cell::{Cell, OnceCell};

use qctmc_spec::{Budget, Failure};

use super::elimination::{Factors, Order};
use super::rates::Rates;

/// An elimination this quick is taken at once.
const NEGLIGIBLE_SECONDS: f64 = 3e-3;
/// Finding an order is dear where the graph fills in, which is where iteration is quick. So iteration gets this long,
/// for each step of the chain, before it is found.
const HEAD_START_SECONDS: f64 = 1.5e-6;
/// No method is given longer than this.
pub const LONGEST_SECONDS: f64 = 1200.0;

pub struct Turn<'a> {
    rates: &'a Rates,
    budget: &'a Budget,
    order: OnceCell<Order>,
    spent: Cell<f64>,
    /// Whether elimination is out of the question.
    pub is_alone: Cell<bool>,
}

impl<'a> Turn<'a> {
    pub fn new(rates: &'a Rates, budget: &'a Budget) -> Self {
        Turn { rates, budget, order: OnceCell::new(), spent: Cell::new(NEGLIGIBLE_SECONDS), is_alone: Cell::new(false) }
    }

    pub fn budget(&self) -> &'a Budget {
        self.budget
    }

    /// Books this much iteration, and says whether it may be done.
    pub fn take(&self, seconds: f64) -> Result<bool, Failure> {
        let spent = self.spent.get() + seconds;
        self.spent.set(spent);
        self.budget.admit(0.0, spent)?;
        let has_head_start = spent <= HEAD_START_SECONDS * self.rates.step_count() as f64;
        Ok(spent <= LONGEST_SECONDS && (self.is_alone.get() || has_head_start || self.order_within(spent)?.is_none()))
    }

    /// The steps for which an iteration may fail to halve its residual, on a graph of this depth.
    pub fn patience(&self, depth: usize) -> usize {
        (50 + 2 * depth) * if self.is_alone.get() { 8 } else { 1 }
    }

    fn order_within(&self, seconds: f64) -> Result<Option<&Order>, Failure> {
        if self.order.get().is_none() {
            let order = Order::new(self.rates, self.budget)?;
            self.order.get_or_init(|| order);
        }
        let fits = |order: &&Order| self.budget.admit(order.cost.bytes, order.cost.seconds).is_ok();
        let order = self.order.get().filter(|order| order.cost.seconds <= seconds).filter(fits);
        self.budget.check_deadline().map(|()| order)
    }

    /// `None` if elimination would take longer than this, or pass the budget.
    pub fn factors(&self, seconds: f64) -> Result<Option<Factors>, Failure> {
        self.order_within(seconds)?.map(|order| Factors::new(self.rates, order, self.budget)).transpose()
    }
}
