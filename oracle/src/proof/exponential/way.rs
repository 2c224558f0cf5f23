//! The ways to apply an exponential whose cost is known beforehand, and a march that may forestall them.

use qctmc_spec::Failure;
use rug::Rational;

use super::fixed::Vector;
use super::march::{Arrival, March, Watch};
use super::series::{Series, Shifted, Stepping};
use super::squaring::{Scaling, Squaring};
use super::{Accuracy, check_length};
use crate::Route;
use crate::proof::ball::{Ball, Mag};
use crate::proof::sparse::Sparse;
use crate::steering::meter::{Cost, Meter};

/// No matrix of more rows is squared, and on such a matrix a march is never much dearer than the Taylor series.
const MOST_ROWS: usize = 3000;
/// A march that is estimated to be the dearer way gets this share of the other's cost, in case it ends early.
const TRIAL_SHARE: f64 = 0.25;

pub(super) enum Way<'a> {
    Series(Shifted<'a>, Stepping),
    Squaring(Shifted<'a>, Scaling),
}

/// A way, ready to be applied.
pub(super) enum Map {
    Series(Series),
    Squaring(Squaring),
}

impl<'a> Way<'a> {
    pub fn is_worth_a_look(generator: &Sparse<'_>) -> bool {
        generator.size <= MOST_ROWS
    }

    /// For an exponential that is applied `uses` times.
    pub fn choose(
        generator: &'a Sparse<'a>,
        time: &Rational,
        uses: f64,
        bits: f64,
        Accuracy { precision, growth, route, .. }: Accuracy,
    ) -> (Way<'a>, Cost) {
        let (shifted, span) = (Shifted::new(generator, precision), Mag::from_rational(time));
        let stepping = Stepping::choose(&shifted, span, 1.0, bits, precision);
        let scaling = Scaling::choose(&shifted, span, uses, bits, growth, precision);
        let by_series = Cost { seconds: uses * stepping.cost.seconds, ..stepping.cost };
        let size = generator.size as f64;
        let conversions = Cost::of_balls(2.0 * size, uses * 8.0 * size, precision);
        if route == Route::Squaring || route != Route::Series && scaling.cost.seconds < by_series.seconds {
            (Way::Squaring(shifted, scaling), scaling.cost + conversions)
        } else {
            (Way::Series(shifted, stepping), by_series + conversions)
        }
    }

    /// The digits of its numbers.
    pub fn length(&self) -> usize {
        match self {
            Way::Series(_, stepping) => stepping.length,
            Way::Squaring(_, scaling) => scaling.stepping.length,
        }
    }

    pub fn prepare(&self, time: &Rational, growth: Mag, meter: &mut Meter<'_>) -> Result<Map, Failure> {
        check_length(self.length())?;
        Ok(match self {
            Way::Series(shifted, stepping) => Map::Series(Series::new(shifted, time.clone(), *stepping)),
            Way::Squaring(shifted, scaling) => Map::Squaring(Squaring::new(shifted, time, *scaling, growth, meter)?),
        })
    }
}

impl Map {
    /// The exponential times `vector`, and the sum of the local errors.
    pub fn apply(&self, vector: Vector, meter: &mut Meter<'_>) -> Result<(Vector, Mag), Failure> {
        match self {
            Map::Series(series) => series.apply(vector, meter),
            Map::Squaring(squaring) => squaring.apply(vector, meter),
        }
    }
}

/// A march with a limit on its work.
pub(super) struct Trial<'a> {
    pub march: March<'a>,
    pub allowed: f64,
    /// The way that takes over at the limit, if one does.
    pub rival: Option<Rival>,
}

pub(super) struct Rival {
    cost: Cost,
    /// Whether it is expected to be needed, and so is part of the estimate.
    is_expected: bool,
}

impl<'a> Trial<'a> {
    /// The march, the rival if that may be needed, and the cost of both. A wrong guess at most doubles the cost.
    pub fn against<T>(march: March<'a>, rival: Option<(T, Cost)>) -> (Option<Trial<'a>>, Option<T>, Cost) {
        let own = march.itinerary.cost;
        let Some((way, cost)) = rival else {
            return (Some(Trial { march, allowed: f64::INFINITY, rival: None }), None, own);
        };
        let is_expected = cost.seconds <= own.seconds;
        let allowed = if is_expected { TRIAL_SHARE * cost.seconds } else { cost.seconds };
        let whole = if is_expected { Cost { seconds: allowed, ..own }.then(cost) } else { own };
        if allowed < march.itinerary.overhead {
            return (None, Some(way), cost);
        }
        (Some(Trial { march, allowed, rival: Some(Rival { cost, is_expected }) }), Some(way), whole)
    }

    /// `None` if the other way is to take over.
    pub fn run(
        &self,
        journey: (&[Ball], &Rational),
        watch: Option<Watch<'_>>,
        precision: u32,
        meter: &mut Meter<'_>,
    ) -> Result<Option<Arrival>, Failure> {
        check_length(self.march.itinerary.length)?;
        let arrival = self.march.run(journey, watch, (precision, self.allowed), meter)?;
        match self.rival {
            Some(Rival { cost, is_expected }) if arrival.is_cut_short => {
                cost.admit(meter.budget)?;
                meter.revise(if is_expected { 0.0 } else { cost.seconds });
                return Ok(None);
            }
            Some(Rival { cost, is_expected: true }) => meter.revise(-cost.seconds),
            _ => {}
        }
        Ok(Some(arrival))
    }
}
