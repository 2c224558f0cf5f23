//! The error of a partial sum of the Faber series, from the measured sizes of its terms.
//!
//! The notation is that of [`Series`]. A step of the length t starts from the vector T_0, and s runs from 0 to 1.
//!
//! 1. The computed terms satisfy T_(k+1) = Z T_k - q_k T_(k-1) + e_k, where e_k is all that was rounded in making
//!    T_(k+1). [`Account::record`] bounds its norm.
//! 2. Put in Z = tG / r + 1 + q, and solve for tG T_k:
//!    tG T_k = r (T_(k+1) - (1 + q) T_k + q_k T_(k-1) - e_k).
//! 3. Let y(s) = Σ_(k<=m) c_k(s) T_k. At s = 0 only c_0 is not zero, so y(0) = T_0.
//! 4. In y', the factor of T_k is c_k' = r (c_(k-1) - (1 + q) c_k + q_(k+1) c_(k+1)). For k = 0 there is no c_(k-1):
//!    that term is c_(-1) = q c_1, which is why q_1 is 2q.
//! 5. In tG y, by step 2, T_k has that same factor for each k < m. T_m lacks its part r q_(m+1) c_(m+1), and T_(m+1)
//!    has r c_m.
//! 6. So all else cancels in the residual: y' - tG y = r (Σ_(k<=m) c_k e_k - c_m T_(m+1) + q_(m+1) c_(m+1) T_m).
//! 7. The error y(s) - exp(stG) T_0 is the integral of the residual, each part evolved for the rest of the time.
//!    Evolution increases no norm, so the error is at most the integral of the residual's norm.
//! 8. The weight w_k bounds the integral of r |c_k|. So the first part of the residual costs Σ w_k |e_k| at most, and
//!    the other two cost w_m |T_(m+1)| + |q_(m+1)| w_(m+1) |T_m|. The latter is the truncation.
//! 9. The computed sum differs from y(1) by the rounding of its coefficients, products and additions.
//! 10. The stored G differs from the true one by some E. That adds the residual tE y, which costs t |E| |T_0|.

use super::series::{COEFFICIENT_ROUNDINGS, Series};
use super::system::Sizes;
use crate::checker::rounding::{UNDERFLOW, UNIT};

pub struct Account<'s> {
    series: &'s Series,
    /// t / r.
    factor: f64,
    /// The part of each e_k that comes from underflow.
    underflow: f64,
    /// Step 10.
    inherited: f64,
    /// The norm of the last term but one, and the sizes of the last.
    previous: f64,
    current: Sizes,
    /// Σ w_k |e_k|.
    of_terms: f64,
    /// Σ |c_k T_k|, which bounds each partial sum.
    summed: f64,
    /// The error of adding up the terms.
    of_additions: f64,
    /// Σ w_k |T_k|, and what it would be in the end if all terms were as large as the first.
    weighted_norms: f64,
    without_growth: f64,
}

impl<'s> Account<'s> {
    /// For a step of this time, from a vector with `len` coordinates. `uncertainty` bounds |E|.
    pub fn new(series: &'s Series, time: f64, uncertainty: f64, len: usize, start: Sizes) -> Self {
        let factor = time / series.radius;
        // A coordinate may underflow in G T_k, which is then multiplied by the factor, and again in the recurrence.
        let underflow_of_coordinate = UNDERFLOW * factor + UNDERFLOW;
        Account {
            series,
            factor,
            underflow: underflow_of_coordinate * len as f64,
            inherited: time * uncertainty * start.norm,
            previous: 0.0,
            current: start,
            of_terms: 0.0,
            summed: 0.0,
            of_additions: 0.0,
            weighted_norms: 0.0,
            without_growth: start.norm * series.weights.iter().sum::<f64>(),
        }
    }

    /// T_k has been added to the sum, and T_(k+1) has been computed.
    pub fn record(&mut self, k: usize, next: Sizes) {
        let (series, current) = (self.series, self.current);
        // T_(k+1) = (factor · G T_k + (1 + q) T_k) - q_k T_(k-1) has three products and two sums. The error of the first
        // product is the noise. Each other operation is wrong by one rounding of its result, whose norms are these.
        let of_application = self.factor * current.noise;
        let shifted = (1.0 + series.shape) * current.norm;
        let taken_back = series.back(k).abs() * self.previous;
        let inner_sum = next.norm + taken_back;
        let outer_sum = next.norm;
        let of_recurrence = UNIT * (shifted + taken_back + inner_sum + outer_sum);
        self.of_terms += series.weights[k] * (of_application + of_recurrence + self.underflow);

        // Step 9: an addition is wrong by one rounding of the partial sum.
        self.summed += series.coefficients[k].abs() * current.norm;
        self.of_additions += UNIT * self.summed;

        self.weighted_norms += series.weights[k] * current.norm.max(next.norm);
        (self.previous, self.current) = (current.norm, next);
    }

    /// How much larger than the first the terms have been on average.
    pub fn growth(&self) -> f64 {
        self.weighted_norms / self.without_growth
    }

    /// The first part of step 8, and step 9.
    pub fn rounding(&self) -> f64 {
        // Each c_k T_k has the roundings of the coefficient, and one of the product.
        let of_products = (COEFFICIENT_ROUNDINGS + 1.0) * UNIT * self.summed;
        self.of_terms + of_products + self.of_additions
    }

    /// The rest of step 8, if T_m is the last term of the sum.
    pub fn truncation(&self, m: usize) -> f64 {
        let (series, last, left_out) = (self.series, self.previous, self.current.norm);
        series.weights[m] * left_out + series.back(m + 1).abs() * series.weights[m + 1] * last
    }

    /// The whole error of the step, if T_m is the last term of the sum.
    pub fn total(&self, m: usize) -> f64 {
        self.rounding() + self.truncation(m) + self.inherited
    }
}
