//! The exact values that `--over NAME=FIRST:LAST:POINTS` stands for.

use std::str::FromStr;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::ToPrimitive;
use qctmc::spec::Number;

use crate::cli::input::parse_setting;
use crate::cli::numbers;
use crate::cli::status::{Error, Status};

const MOST_POINTS: u64 = 100_000;

#[derive(Clone)]
pub struct Grid {
    pub name: String,
    first: BigRational,
    last: BigRational,
    points: u64,
}

pub struct Point {
    /// A fraction, which the engines get.
    pub exact: String,
    /// The nearest f64, as the table shows it.
    pub shown: String,
    pub value: f64,
}

impl Point {
    /// For a message.
    pub fn place(&self, name: &str) -> String {
        format!("at {name}={}", self.shown)
    }
}

impl FromStr for Grid {
    type Err = String;

    fn from_str(text: &str) -> Result<Grid, String> {
        let (name, range) = parse_setting(text)?;
        let [first, last, points] = range.split(':').collect::<Vec<_>>()[..] else {
            return Err("expected the first value, the last and the number of points, as in T=0:10:101".into());
        };
        let end = |text: &str| {
            let end = qctmc::rational(&Number::from_str(text)?);
            let is_plottable = end.to_f64().is_some_and(|value| (1e-300..1e300).contains(&value.abs()));
            if is_plottable || end == BigRational::default() {
                Ok(end)
            } else {
                Err(format!("`{text}` is beyond the range of a table"))
            }
        };
        let (first, last) = (end(first)?, end(last)?);
        match points.trim().parse() {
            Ok(points) if points > 1 || (points == 1 && first == last) => Ok(Grid { name, first, last, points }),
            _ => Err(format!("the third part is the number of points, at least 2, and not a step; found `{points}`")),
        }
    }
}

impl Grid {
    pub fn points(&self) -> Result<Vec<Point>, Error> {
        if self.points > MOST_POINTS {
            return Err(Error::new(Status::NoAnswer, format_args!("a sweep has a limit of {MOST_POINTS} points")));
        }
        let step = (&self.last - &self.first) / BigInt::from((self.points - 1).max(1));
        let point = |index: u64| {
            let exact = &self.first + &step * BigInt::from(index);
            let value = exact.to_f64().unwrap_or(f64::NAN);
            Point { exact: exact.to_string(), shown: numbers::float(value), value }
        };
        Ok((0..self.points).map(point).collect())
    }
}
