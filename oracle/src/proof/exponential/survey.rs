//! A linear form of one evolution at many times.

use std::collections::BTreeMap;

use qctmc_spec::Failure;
use rug::Rational;

use super::Accuracy;
use super::fixed::Vector;
use super::march::{March, Reading, Watch};
use super::way::{Trial, Way};
use crate::Route;
use crate::proof::ball::{Ball, Mag};
use crate::proof::sparse::{Sparse, dot, largest};
use crate::steering::meter::{Cost, Meter};

/// Either one march, whose terms serve all times, or an exponential for each gap between two times.
pub(crate) struct Survey<'a> {
    watch: Watch<'a>,
    accuracy: Accuracy,
    trial: Option<Trial<'a>>,
    /// By the length of the gap. There are none if the march is to go to the end.
    ways: BTreeMap<Rational, Way<'a>>,
    pub cost: Cost,
}

impl<'a> Survey<'a> {
    /// There must be a time. They ascend, and are above 0.
    pub fn new(generator: &'a Sparse<'a>, form: &'a [Ball], times: &'a [Rational], accuracy: Accuracy) -> Survey<'a> {
        let (total, count) = (&times[times.len() - 1], times.len() as f64);
        let bits = f64::from(accuracy.bits) + accuracy.growth.log2();
        let mut march = March::new(generator, total, bits, accuracy.route);
        march.itinerary.add_samples(count);

        let by_gaps = || {
            let mut uses = BTreeMap::new();
            gaps(times).for_each(|gap| *uses.entry(gap).or_insert(0.0) += 1.0);
            let (mut ways, mut cost) = (BTreeMap::new(), Cost::default());
            for (gap, uses) in uses {
                let (way, own) = Way::choose(generator, &gap, uses, bits + count.log2(), accuracy);
                ways.insert(gap, way);
                cost = cost + own;
            }
            (ways, cost)
        };
        let may_be_cheaper = || {
            Way::is_worth_a_look(generator)
                && Way::choose(generator, total, 1.0, bits, accuracy).1.seconds < march.itinerary.cost.seconds
        };
        let (trial, ways, cost) = match accuracy.route {
            _ if generator.entries.is_empty() => Trial::against(march, None),
            Route::Series | Route::Squaring => {
                let (ways, cost) = by_gaps();
                (None, Some(ways), cost)
            }
            Route::Cheapest if may_be_cheaper() => Trial::against(march, Some(by_gaps())),
            _ => Trial::against(march, None),
        };
        Survey { watch: Watch { form, times }, accuracy, trial, ways: ways.unwrap_or_default(), cost }
    }

    /// The true form at each time, where the true start is within `error` of a vector in the balls. That error must
    /// have the growth in it.
    pub fn read(&self, start: &[Ball], error: Mag, meter: &mut Meter<'_>) -> Result<Vec<Ball>, Failure> {
        let weight = largest(self.watch.form);
        let enclose = |reading: Reading| reading.value.widened(weight * (error + self.accuracy.growth * reading.error));
        Ok(self.readings(start, meter)?.into_iter().map(enclose).collect())
    }

    fn readings(&self, start: &[Ball], meter: &mut Meter<'_>) -> Result<Vec<Reading>, Failure> {
        let (Watch { form, times }, precision) = (self.watch, self.accuracy.precision);
        if let Some(trial) = &self.trial
            && let Some(arrival) = trial.run((start, &times[times.len() - 1]), Some(self.watch), precision, meter)?
        {
            return Ok(arrival.readings);
        }
        let mut maps = BTreeMap::new();
        for (gap, way) in &self.ways {
            maps.insert(gap, (way.length(), way.prepare(gap, self.accuracy.growth, meter)?));
        }
        let (mut vector, mut error, mut readings) = (start.to_vec(), Mag::ZERO, Vec::new());
        for gap in gaps(times) {
            let (length, map) = &maps[&gap];
            let (input, conversion) = Vector::from_balls(&vector, *length);
            let (output, local) = map.apply(input, meter)?;
            vector = output.to_balls(precision);
            error += conversion + local;
            readings.push(Reading { value: dot(form, &vector, precision), error });
        }
        Ok(readings)
    }
}

fn gaps(times: &[Rational]) -> impl Iterator<Item = Rational> {
    times.first().cloned().into_iter().chain(times.windows(2).map(|pair| Rational::from(&pair[1] - &pair[0])))
}
