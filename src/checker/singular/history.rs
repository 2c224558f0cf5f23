//! What a reward's rate r(t) does in the end, from its exact derivatives at the start.
//!
//! r is a sum of exponentials, whose exponents are the roots of the shortest recurrence q of those derivatives. None is
//! to the right of the imaginary axis. So r has a long-run average if q(0) = 0, and an oscillation that lasts if q(s)
//! and q(-s) have another root in common. Both are questions of what is zero, which a finite field can answer.

use qctmc_spec::{Budget, Failure};

use super::image::{Image, Matrix};
use super::{Singular, Subset};
use crate::checker::evaluate::{Field, Residue};
use crate::checker::observable::Origin;
use crate::checker::region::Region;
use crate::checker::reward::Earning;

/// Of the integral of the rate.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Trend {
    /// The long-run rate is not zero.
    Grows,
    Oscillates,
    Settles,
}

pub struct History<'a> {
    region: &'a Region<'a>,
    subset: &'a Subset,
    budget: &'a Budget,
    matrix: Matrix,
    start: Vec<Residue>,
    reward: Vec<Residue>,
    /// Its powers are weights under which nothing cancels.
    generic: Residue,
    /// Whether a trend other than `Settles` can be relied on, and the absence of an oscillation too.
    pub is_decisive: bool,
}

impl<'a> History<'a> {
    /// From [`Origin::State`] it is the history of a start that is special in no way.
    pub fn new(singular: &'a Singular, earning: Earning, origin: Origin) -> Result<Self, Failure> {
        let Singular { region, subset, budget, .. } = singular;
        let mut image = Image::new(region);
        let (matrix, start) = (image.generator(subset, budget)?, image.start(subset, origin)?);
        let (reward, generic) = (image.reward(subset, earning)?, image.generic());
        Ok(History { region, subset, budget, matrix, start, reward, generic, is_decisive: image.is_faithful() })
    }

    /// Each state counts in a group, or not at all. What different groups earn cannot cancel.
    pub fn trend(&self, group: impl Fn(usize) -> Option<usize>) -> Result<Trend, Failure> {
        let (field, region) = (self.matrix.field, self.region);
        let weighted = |(&at, &entry): (&usize, &Residue)| match group(region.states[at / region.generator.block_len()])
        {
            Some(group) => field.times(entry, field.power(self.generic, group as u64)),
            None => Residue::ZERO,
        };
        let reward: Vec<Residue> = self.subset.coordinates.iter().zip(&self.reward).map(weighted).collect();
        let recurrence = self.recurrence(&reward)?;
        let every_other = |first: usize| recurrence.iter().skip(first).step_by(2).copied().collect();
        Ok(match recurrence[0] {
            Residue::ZERO => Trend::Grows,
            _ if have_common_root(field, every_other(0), every_other(1)) => Trend::Oscillates,
            _ => Trend::Settles,
        })
    }

    /// The dimension of the kernel of the long-run rate's effect in the state `from`, which must be the origin.
    pub fn nullity_of_rate(&self, from: usize) -> Result<usize, Failure> {
        let (field, History { region, subset, budget, .. }) = (self.matrix.field, self);
        let (d, recurrence) = (region.generator.dimension(), self.recurrence(&self.reward)?);
        let Some(node) = region.nodes().get(&from).copied().filter(|_| recurrence[0] == Residue::ZERO) else {
            return Ok(d);
        };
        // The polynomial q(s) / s, taken of the generator, leaves a multiple of the long-run average.
        let (backward, mut effect) = (self.matrix.transpose(), vec![Residue::ZERO; self.reward.len()]);
        for &coefficient in recurrence[1..].iter().rev() {
            budget.check_deadline()?;
            effect = backward.times(&effect);
            add_multiple(field, &mut effect, coefficient, &self.reward);
        }
        let column = |indices: &[Option<usize>]| (0..d).filter_map(|j| Some((j, effect[indices[j]?]))).collect();
        let columns = subset.indices[region.generator.range(node)].chunks(d).map(column).collect();
        Ok(d - Matrix { field, columns }.rank(budget)?)
    }

    /// The coefficients of q, from the constant one on.
    fn recurrence(&self, reward: &[Residue]) -> Result<Vec<Residue>, Failure> {
        let (mut state, mut derivatives) = (self.start.clone(), Vec::new());
        // The recurrence is no longer than the order of the matrix, so twice as many terms fix it.
        for _ in 0..2 * state.len() {
            self.budget.check_deadline()?;
            derivatives.push(dot(self.matrix.field, reward, state.iter()));
            state = self.matrix.times(&state);
        }
        Ok(shortest_recurrence(self.matrix.field, &derivatives))
    }
}

fn dot<'a>(field: Field, left: &[Residue], right: impl Iterator<Item = &'a Residue>) -> Residue {
    left.iter().zip(right).fold(Residue::ZERO, |sum, (&a, &b)| field.plus(sum, field.times(a, b)))
}

fn add_multiple(field: Field, sum: &mut [Residue], factor: Residue, term: &[Residue]) {
    sum.iter_mut().zip(term).for_each(|(sum, &term)| *sum = field.plus(*sum, field.times(factor, term)));
}

/// The algorithm of Berlekamp and Massey. It keeps the coefficients from the highest on, and returns them reversed.
fn shortest_recurrence(field: Field, terms: &[Residue]) -> Vec<Residue> {
    let (mut current, one) = (vec![field.integer(1)], field.integer(1));
    // The recurrence before the last growth, 1 over its error then, and the terms since.
    let (mut earlier, mut by_earlier_error, mut shift) = (vec![one], one, 0);
    for index in 0..terms.len() {
        shift += 1;
        let error = dot(field, &current, terms[..=index].iter().rev());
        let Some(by_error) = field.inverse(error) else { continue };
        let (before, length) = (current.clone(), current.len() - 1);
        let grows = 2 * length <= index;
        if grows {
            current.resize(index + 2 - length, Residue::ZERO);
        }
        add_multiple(field, &mut current[shift..], field.negated(field.times(error, by_earlier_error)), &earlier);
        if grows {
            (earlier, by_earlier_error, shift) = (before, by_error, 0);
        }
    }
    current.reverse();
    current
}

/// Euclid's algorithm, on coefficients from the constant one on. The first polynomial is not zero.
fn have_common_root(field: Field, mut first: Vec<Residue>, mut second: Vec<Residue>) -> bool {
    let trim = |polynomial: &mut Vec<Residue>| while polynomial.pop_if(|last| *last == Residue::ZERO).is_some() {};
    trim(&mut first);
    trim(&mut second);
    while let Some(by_lead) = second.last().and_then(|&lead| field.inverse(lead)) {
        while let Some(offset) = first.len().checked_sub(second.len()) {
            let factor = field.negated(field.times(first[first.len() - 1], by_lead));
            add_multiple(field, &mut first[offset..], factor, &second);
            trim(&mut first);
        }
        std::mem::swap(&mut first, &mut second);
    }
    first.len() > 1
}
