//! `R [ C ]`: infinite where the long-run rate is not zero, and otherwise what is earned in all time.

use std::cmp::Ordering;

use qctmc_spec::Failure;

use super::long_run;
use super::outlook::{Counted, Outlook};
use super::range::{self, End, Ends};
use super::{SLOW, attempt, is_fair, or_better};
use crate::checker::Options;
use crate::checker::chain::Chain;
use crate::checker::estimate::{Estimate, Outcome, no_value};
use crate::checker::evaluate::Real;
use crate::checker::limit::accumulate;
use crate::checker::observable::{Observable, Origin};
use crate::checker::region::Region;
use crate::checker::reward::Earning;
use crate::checker::singular::{History, Singular, Support, Trend};

/// The most states of a classical chain for which a rate near zero is looked into, one by one.
const FEW_STATES: usize = 256;

fn undecided(question: &str) -> Failure {
    Failure::GaveUp(format!(
        "f64 cannot tell {question}, on which the total depends; bound the time, or ask the oracle"
    ))
}

impl<'a> Outlook<'a> {
    /// The effect in the starts that lead to no closed class with a reward. Elsewhere its error is infinite, and so
    /// it is if a dark part stays.
    fn of_passing(&self) -> Result<Observable, Failure> {
        let (graph, d) = (&self.classes.graph, self.chain.dimension);
        let may_last = graph.leading_to(|state| self.classes.holds(state) && self.reward.has(state));
        let earning = graph.upstream_of(|state| self.reward.has(state));
        let passing: Vec<usize> = earning.into_iter().filter(|&state| !may_last[state]).collect();
        let mut effect = accumulate(self.chain, passing, (&self.reward, &|_| Real::ZERO), &self.starts, self.options)?;
        let lasting: Vec<usize> = self.starts.iter().copied().filter(|&state| may_last[state]).collect();
        effect.blocks.extend(Observable::unknown(&lasting, d).blocks);
        Ok(effect)
    }

    fn region(&self) -> Result<Region<'a>, Failure> {
        Region::new(self.chain, self.classes.graph.upstream_of(|state| self.reward.has(state)), &self.options.budget)
    }

    fn singular<'r>(&'r self, region: &'r Region, origin: Origin) -> Result<Singular<'r>, Failure> {
        Singular::new(region, &Support::of(self.chain, origin), &[self.earning], &self.options.budget)
    }

    /// The sign that every rate has, in any quantum state.
    fn only_sign(&self) -> Option<Ordering> {
        self.earning.only_sign(self.chain, self.reward.blocks.keys().copied())
    }

    /// For a long-run rate that f64 cannot tell from zero: whether it is zero. It fails unless that makes the total
    /// finite.
    fn is_finite(&self, singular: &Singular, origin: Origin) -> Result<bool, Failure> {
        let (history, is_monotone) = (History::new(singular, self.earning, origin)?, self.only_sign().is_some());
        let trend = history.trend(|_| Some(0))?;
        if (trend != Trend::Settles || !is_monotone) && !history.is_decisive {
            return Err(undecided("whether the long-run rate is zero and steady, with numbers like this model's"));
        }
        match trend {
            Trend::Grows => return Ok(false),
            Trend::Oscillates => return Err(no_value("the total oscillates for ever")),
            Trend::Settles => {}
        }
        let of_state = &self.classes.of_state;
        if is_monotone || history.trend(|state| of_state[state])? != Trend::Grows {
            return Ok(true);
        }
        Err(match history.trend(|state| of_state[state].map(|_| 0))? {
            Trend::Grows => undecided("what it means that a closed class and a dark part gain and lose at one rate"),
            _ => no_value("closed classes gain and lose at long-run rates that cancel, which is ∞ − ∞"),
        })
    }

    /// The value from one start, given its long-run rate and what [`Outlook::of_passing`] says.
    fn total(&self, origin: Origin, rate: Option<Estimate>, passing: Real) -> Outcome {
        if let Some(sign) = rate.and_then(Estimate::sign).filter(|sign| sign.is_ne()) {
            return Ok(Estimate::infinite(sign));
        }
        let mut is_finite = true;
        let value = or_better(passing, 1.0, || {
            let region = self.region()?;
            let singular = self.singular(&region, origin)?;
            is_finite = self.is_finite(&singular, origin)?;
            Ok(if is_finite { singular.integral(&self.reward)?.at(self.chain, origin) } else { Real::UNKNOWN })
        })?;
        if is_finite {
            return Ok(self.signs.sharpen(origin, value));
        }
        let sign = self.only_sign().filter(|_| origin != Origin::Start || self.chain.is_start_positive);
        if let Some(sign) = sign {
            return Ok(Estimate::infinite(sign));
        }
        // Only an estimate that is of use shows the rate to be tiny.
        rate.unwrap_or(Real::UNKNOWN.into()).useful(SLOW)?;
        Err(undecided("the sign of a tiny long-run rate"))
    }
}

pub fn from_start(chain: &Chain, earning: Earning, options: &Options) -> Outcome {
    let outlook = Outlook::new(chain, earning, Counted::Everywhere, &chain.start.states(), options)?;
    let is_lasting = outlook.reward.blocks.keys().any(|&state| outlook.classes.holds(state));
    let passing = if is_lasting { Real::UNKNOWN } else { outlook.of_passing()?.in_start(&chain.start_balls) };
    let rate = if passing.radius.is_finite() { None } else { attempt(long_run::from_start(chain, earning, options))? };
    outlook.total(Origin::Start, rate, passing)
}

pub fn from_each(
    chain: &Chain,
    earning: Earning,
    states: &[usize],
    options: &Options,
) -> Result<Vec<Outcome>, Failure> {
    let outlook = Outlook::new(chain, earning, Counted::Everywhere, states, options)?;
    let (passing, rates) = (outlook.of_passing()?, long_run::from_each(chain, earning, states, options)?);
    let is_few = outlook.classes.graph.states.len() <= FEW_STATES;
    let value = |(&state, rate): (&usize, Outcome)| {
        let (origin, rate, passing) = (Origin::State(state), rate?, passing.number(state));
        match rate.sign() {
            None if !is_few => Err(undecided("a long-run rate from zero")),
            Some(Ordering::Equal) if passing.radius.is_finite() => Ok(outlook.signs.sharpen(origin, passing)),
            _ => outlook.total(origin, Some(rate), passing),
        }
    };
    Ok(states.iter().zip(rates).map(value).collect())
}

pub fn range(chain: &Chain, earning: Earning, from: usize, options: &Options) -> Result<Ends, Failure> {
    let (outlook, origin) = (Outlook::new(chain, earning, Counted::Everywhere, &[from], options)?, Origin::State(from));
    let (d, budget) = (chain.dimension, &options.budget);
    let passing = outlook.of_passing()?.block(from, d);
    if is_fair(Real::new(0.0, passing.error), passing.norm().max(outlook.reward.size())) {
        return range::of_effect(&passing, budget);
    }
    let rate = long_run::effect(chain, earning, from, options)?;
    let rates = range::of_effect(&rate, budget)?;
    let infinite =
        |end: End| Some(End { estimate: Estimate::infinite(end.estimate.sign().filter(|sign| sign.is_ne())?), ..end });
    let (least, greatest) = (infinite(rates.least), infinite(rates.greatest));
    if let (Some(least), Some(greatest)) = (least.clone(), greatest.clone()) {
        return Ok(Ends { least, greatest });
    }
    let region = outlook.region()?;
    let singular = outlook.singular(&region, origin)?;
    let effect = singular.integral(&outlook.reward)?.block(from, d);
    if least.is_none() && greatest.is_none() && outlook.is_finite(&singular, origin)? {
        return range::of_effect(&passing.or_better(Ok(effect))?, budget);
    }
    // A total that can only grow, or only fall, is finite from the starts whose long-run rate is zero.
    let nullity = History::new(&singular, earning, origin)?.nullity_of_rate(from)?;
    if outlook.only_sign().is_none() || nullity == 0 || (least.is_none() && greatest.is_none()) {
        return Err(undecided("from which starts the long-run rate is zero and steady"));
    }
    let finite = range::within_kernel(&effect, &rate, nullity, budget)?;
    Ok(Ends { least: least.unwrap_or(finite.least), greatest: greatest.unwrap_or(finite.greatest) })
}
