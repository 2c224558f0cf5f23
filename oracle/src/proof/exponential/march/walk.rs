//! The law of a random walk on the integers, which gives the weights of Faber's series.
//!
//! The walk starts at 0, and steps up at the rate p and down at the rate q = γp, with 0 <= γ <= 1. It is at k after the
//! time h with the probability c[k]. Then c[-k] = γ^k·c[k], and with U = ph,
//!
//! ```text
//! k·c[k] = U·(c[k-1] - γ·c[k+1])
//! ```
//!
//! Both follow from the generating function Σ c[k]·w^k = exp(U·(w + γ/w - 1 - γ)).

use crate::proof::ball::{Ball, Mag};
use crate::proof::sparse::{dot, largest};

pub(super) struct Walk {
    /// c[k] for k from 0 to N.
    pub chances: Vec<Ball>,
    /// At least the sum of c[k] over k > N.
    beyond: Mag,
    ups: Mag,
    ratio: Mag,
}

impl Walk {
    /// For U = `ups`, γ = `ratio` and N = `last`. `None` unless N + 1 is above the mean U(1 - γ).
    ///
    /// Downward, the recurrence only adds. It needs c[N+1]/c[N], which by the recurrence itself lies between 0 and
    /// U/(N + 1). So c is a combination, with positive factors, of the two solutions that start from those ends. As all
    /// chances add up to 1, each lies between its shares of the two sums.
    pub fn new(ups: &Ball, ratio: f64, last: usize) -> Option<Walk> {
        let precision = ups.precision();
        let ratio = Ball::enclosing(ratio, 53);
        let low = Walk::from_end(ups, &ratio, last, Ball::zero(precision))?;
        let high = Walk::from_end(ups, &ratio, last, ups.divided(last as u64 + 1))?;
        let hull = |(low, high): (Ball, &Ball)| {
            let distance = (&low - high).magnitude();
            low.widened(distance)
        };
        let chances: Vec<Ball> = low.chances.into_iter().zip(&high.chances).map(hull).collect();
        let walk = Walk { chances, beyond: low.beyond.max(high.beyond), ..high };
        walk.chances.iter().all(Ball::is_finite).then_some(walk)
    }

    /// As if c[N+1]/c[N] were `next`.
    fn from_end(ups: &Ball, ratio: &Ball, last: usize, next: Ball) -> Option<Walk> {
        let precision = ups.precision();
        let one = Ball::one(precision);
        // Summing the recurrence over k > N gives (N + 1)·beyond <= U·(c[N] + beyond) - Uγ·(beyond - c[N+1]).
        let room = &Ball::enclosing(last + 1, precision) - &(ups * &(&one - ratio));
        if !room.is_positive() {
            return None;
        }
        let beyond = (&(ups * &(&one + &(ratio * &next))) / &room).magnitude();

        let (inverse, mut chances) = (&one / ups, Vec::with_capacity(last + 1));
        let (mut upward, mut downward) = (Ball::zero(precision), Ball::zero(precision));
        let (mut current, mut above) = (one.clone(), next);
        for k in (1..=last).rev() {
            upward += &current;
            downward += &current;
            downward = &downward * ratio;
            let mut below = &above * ratio;
            below.add_product(&(&current * &Ball::enclosing(k, 53)), &inverse);
            chances.push(current.clone());
            (current, above) = (below, current);
        }
        // What lies beyond -N is at most what lies beyond N.
        let sum = (&(&upward + &downward) + &current).widened(beyond.shifted(1));
        chances.push(current);
        let share = &one / &sum;
        let chances = chances.iter().rev().map(|chance| chance * &share).collect();
        Some(Walk { chances, beyond: beyond * share.magnitude(), ups: ups.magnitude(), ratio: ratio.magnitude() })
    }

    /// Σ c[k]·values[k].
    pub fn mean(&self, values: &[Ball]) -> Ball {
        let late = largest(values.iter().skip(self.chances.len()));
        dot(&self.chances, values, self.chances[0].precision()).widened(self.beyond * late)
    }

    /// For k from 0 to N, at least the expected number of steps up from k, which is p times the integral of c[k].
    ///
    /// The steps up from k, less those down from k + 1, are 1 if the walk ends above k and else 0. That gives each
    /// number from the next. For the last: a walk that is at N at some time ends at N or above with a probability of
    /// at least 1/2, as q <= p. So c[N] never exceeds twice the chance of that end.
    pub fn crossings(&self) -> Vec<Mag> {
        let (mut above, mut crossings) = (self.beyond, Vec::<Mag>::with_capacity(self.chances.len()));
        for chance in self.chances.iter().rev() {
            let from_here = above + chance.magnitude();
            crossings.push(match crossings.last() {
                Some(&next) => above + self.ratio * next,
                None => self.ups * from_here.shifted(1),
            });
            above = from_here;
        }
        crossings.reverse();
        crossings
    }
}
