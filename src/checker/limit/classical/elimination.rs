//! Elimination that never subtracts, after Grassmann, Taksar and Heyman: a pivot is the sum of the rates that leave.
//!
//! The error is then relative, however slow a leak is. All numbers are [`Wide`], so no range is left either.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use qctmc_spec::{Budget, Failure};

use super::rates::Rates;
use super::wide::Wide;
use crate::checker::evaluate::Real;
use crate::checker::kernel::Cost;
use crate::checker::lists::Lists;
use crate::checker::lu::{SymmetricOrder, symmetric_order};
use crate::checker::rounding::UNIT;

/// The order in which the nodes are eliminated.
pub struct Order {
    nodes: Vec<u32>,
    /// As if each step had one back.
    pub cost: Cost,
}

impl Order {
    pub fn new(rates: &Rates, budget: &Budget) -> Result<Order, Failure> {
        let SymmetricOrder { indices, fill, products } = symmetric_order(rates.pattern(), budget)?;
        let count = rates.len() as f64;
        let cost = Cost { bytes: 64.0 * fill + 100.0 * count, seconds: 1e-7 * (count + fill) + 1.5e-9 * products };
        Ok(Order { nodes: indices, cost })
    }
}

/// All is by position in the order.
pub struct Factors {
    nodes: Vec<u32>,
    /// The rates to earlier positions, each as it was when that one was eliminated.
    rates: Lists<(u32, Wide)>,
    /// The probabilities with which a path goes on to each later position.
    shares: Lists<(u32, Wide)>,
    /// The rate of going on to a later position, or of leaving. It is zero for the last of a closed class.
    pivots: Vec<Wide>,
    /// The relative error of each solution for a source that is not negative.
    pub relative_error: f64,
}

/// The rates from the node that is being reduced.
struct Row {
    position: u32,
    /// By position.
    rates: Vec<Wide>,
    /// The positions that have a rate, and come before this one.
    earlier: BinaryHeap<Reverse<u32>>,
    later: Vec<u32>,
}

impl Row {
    fn add(&mut self, to: u32, rate: Wide) {
        let sum = &mut self.rates[to as usize];
        if sum.is_zero() && to < self.position {
            self.earlier.push(Reverse(to));
        } else if sum.is_zero() && to > self.position {
            self.later.push(to);
        }
        *sum = sum.settled() + rate;
    }

    fn take(&mut self, to: u32) -> Wide {
        std::mem::replace(&mut self.rates[to as usize], Wide::ZERO).settled()
    }

    /// Replaces a rate to an eliminated node by rates to where a path goes from there.
    fn pass_on(&mut self, rate: Wide, shares: &[(u32, Wide)]) {
        for &(to, share) in shares {
            if !self.rates[to as usize].try_add_product(rate, share) {
                self.add(to, rate * share);
            }
        }
    }
}

impl Factors {
    pub fn new(rates: &Rates, order: &Order, budget: &Budget) -> Result<Factors, Failure> {
        budget.admit(order.cost.bytes, order.cost.seconds)?;
        budget.foresee(order.cost.seconds);
        let (count, nodes) = (rates.len(), order.nodes.clone());
        let mut positions = vec![0; count];
        nodes.iter().zip(0..).for_each(|(&node, position)| positions[node as usize] = position);
        let mut factors = Factors {
            nodes,
            rates: Lists::default(),
            shares: Lists::default(),
            pivots: Vec::new(),
            relative_error: 0.0,
        };
        let mut row =
            Row { position: 0, rates: vec![Wide::ZERO; count], earlier: BinaryHeap::new(), later: Vec::new() };
        let (mut leak_shares, mut taken) = (Vec::<Wide>::with_capacity(count), Vec::new());
        for (position, &node) in (0..).zip(&order.nodes) {
            if position % 256 == 255 {
                budget.advance(f64::from(position) / count as f64)?;
            }
            row.position = position;
            rates.steps(node as usize).for_each(|step| row.add(positions[step.to as usize], step.rate.into()));
            let mut leak = Wide::from(rates.leaks[node as usize]);
            while let Some(Reverse(eliminated)) = row.earlier.pop() {
                let rate = row.take(eliminated);
                row.pass_on(rate, &factors.shares[eliminated as usize]);
                leak = leak + rate * leak_shares[eliminated as usize];
                taken.push((eliminated, rate));
            }
            factors.rates.push(taken.drain(..));
            // A return to the node itself changes nothing.
            row.take(position);
            while let Some(to) = row.later.pop() {
                taken.push((to, row.take(to)));
            }
            let pivot = Wide::sum(taken.iter().map(|entry| entry.1).chain([leak]));
            factors.shares.push(taken.drain(..).map(|(to, rate)| (to, rate / pivot)));
            leak_shares.push(leak / pivot);
            factors.pivots.push(pivot);
        }
        factors.relative_error = factors.error_bound(rates).exp_m1();
        Ok(factors)
    }

    /// Each result is a ratio of two sums of products with one rate from every node (the Markov chain tree theorem),
    /// where a source counts as a rate. So a relative error in the rates of one node counts twice, and no more.
    fn error_bound(&self, rates: &Rates) -> f64 {
        let inherited: f64 = rates.errors.iter().map(|error| 2.0 * error).sum();
        // The sum that is the pivot, and the division by it.
        let share = 2.0;
        // A share is multiplied by a rate, or by the start, and added to another.
        let update = share + 2.0;
        // Each stored rate stands for one update of the rates of its node.
        let (updates, shares) = (self.rates.items().len() as f64, self.shares.items().len() as f64);
        let of_rates = 2.0 * update * updates;
        let of_start = update * rates.len() as f64;
        // A result is a sum of one product for each stored rate or share, and is divided like a share.
        let of_substitution = updates.max(shares) + (1.0 + share) * rates.len() as f64;
        inherited + UNIT * (of_rates + of_start + of_substitution)
    }

    fn by_position(&self, by_node: impl Fn(usize) -> f64) -> Vec<Wide> {
        self.nodes.iter().map(|&node| by_node(node as usize).into()).collect()
    }

    fn by_node(&self, by_position: Vec<Wide>) -> Vec<Wide> {
        let mut by_node = vec![Wide::ZERO; by_position.len()];
        self.nodes.iter().zip(by_position).for_each(|(&node, value)| by_node[node as usize] = value);
        by_node
    }

    /// By position, what a path earns until it is at a later one. The last of a closed class is left as a rate.
    fn earned_until_later(&self, source: impl Fn(usize) -> f64) -> Vec<Wide> {
        let mut earned = self.by_position(source);
        for (position, &pivot) in self.pivots.iter().enumerate() {
            let rate = weighted_sum(earned[position], &self.rates[position], &earned);
            earned[position] = if pivot.is_zero() && position + 1 == earned.len() { rate } else { rate / pivot };
        }
        earned
    }

    /// Adds what is earned from the later positions on. The result is by node.
    fn completed(&self, mut earned: Vec<Wide>) -> Vec<Wide> {
        for position in (0..earned.len()).rev() {
            earned[position] = weighted_sum(earned[position], &self.shares[position], &earned);
        }
        self.by_node(earned)
    }

    fn is_closed(&self) -> bool {
        self.pivots.last().is_some_and(|pivot| pivot.is_zero())
    }

    /// By node, what a path earns at these rates until it leaves. Every path must leave.
    pub fn earned(&self, source: &[Real]) -> Vec<Real> {
        if self.is_closed() {
            return vec![Real::UNKNOWN; source.len()];
        }
        let values = self.completed(self.earned_until_later(|node| source[node].mid));
        let errors = self.completed(self.earned_until_later(|node| self.doubt(source[node])));
        values.into_iter().zip(errors).map(|(value, error)| value.enclosed(error)).collect()
    }

    /// Whether what is earned from each of these nodes is more than f64 can hold.
    pub fn overflows(&self, source: &[Real], nodes: &[usize]) -> bool {
        let values = self.completed(self.earned_until_later(|node| source[node].mid));
        !self.is_closed() && nodes.iter().all(|&node| values[node].to_f64().is_infinite())
    }

    /// A rate that earns at least the error of what this one earns.
    fn doubt(&self, rate: Real) -> f64 {
        let own = Real::exact(rate.most()) * Real::exact(self.relative_error) + Real::exact(rate.radius);
        (own * Real::new(1.0, self.relative_error)).most()
    }

    /// The h and g with G†h + b = g, where g is zero unless the class is closed. They have no error bound.
    pub fn correction(&self, source: &[f64]) -> (Vec<f64>, f64) {
        let (mut earned, mut gain) = (self.earned_until_later(|node| source[node]), 0.0);
        if self.is_closed() {
            let (times, last) = (self.earned_until_later(|_| 1.0), earned.len() - 1);
            gain = (earned[last] / times[last]).to_f64();
            earned.iter_mut().zip(times).for_each(|(earned, time)| *earned = *earned + time * (-gain).into());
            earned[last] = Wide::ZERO;
        }
        (self.completed(earned).into_iter().map(Wide::to_f64).collect(), gain)
    }

    /// By node, the time that paths from this start spend there. Every path must leave.
    pub fn times(&self, start: &[f64]) -> Vec<Wide> {
        let mut entering = self.by_position(|node| start[node]);
        for position in 0..entering.len() {
            spread(entering[position], &self.shares[position], &mut entering);
        }
        self.times_from(entering, self.pivots.len())
    }

    /// Turns what enters the first `count` positions into the times there. The later ones have their times already.
    fn times_from(&self, mut times: Vec<Wide>, count: usize) -> Vec<Wide> {
        for position in (0..times.len()).rev() {
            if position < count {
                times[position] = times[position] / self.pivots[position];
            }
            spread(times[position], &self.rates[position], &mut times);
        }
        self.by_node(times)
    }

    /// By node of a closed class, its share of the long run.
    fn wide_shares(&self) -> Vec<Wide> {
        let (mut times, last) = (vec![Wide::ZERO; self.pivots.len()], self.pivots.len() - 1);
        times[last] = 1.0.into();
        let times = self.times_from(times, last);
        let total = Wide::sum(times.iter().copied());
        times.into_iter().map(|time| time / total).collect()
    }

    /// Of a share, and of a sum of products with shares: two times, two sums, a quotient and a product.
    fn share_error(&self) -> f64 {
        (2.0 * self.relative_error + 4.0 * UNIT).exp_m1()
    }

    pub fn shares(&self) -> Vec<Real> {
        self.wide_shares().into_iter().map(|share| share.enclosed(share * self.share_error().into())).collect()
    }

    /// The long-run rate of a closed class.
    pub fn gain(&self, source: &[Real]) -> Real {
        let shares = self.wide_shares();
        let mean = |of: fn(&Real) -> f64| {
            Wide::sum(shares.iter().zip(source).map(move |(share, rate)| *share * of(rate).into()))
        };
        let (size, radius) = (mean(|rate| rate.most()), mean(|rate| rate.radius));
        mean(|rate| rate.mid).enclosed((size * self.share_error().into() + radius) * (1.0 + self.share_error()).into())
    }
}

fn weighted_sum(first: Wide, weights: &[(u32, Wide)], values: &[Wide]) -> Wide {
    weights.iter().fold(first, |sum, &(at, weight)| sum + weight * values[at as usize])
}

fn spread(amount: Wide, weights: &[(u32, Wide)], values: &mut [Wide]) {
    weights.iter().for_each(|&(at, weight)| values[at as usize] = values[at as usize] + amount * weight);
}
