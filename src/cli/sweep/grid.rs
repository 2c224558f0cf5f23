//! The values that `--over` stands for. Each is asked exactly as it is shown.

use std::str::FromStr;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{Signed, ToPrimitive, Zero};
use qctmc::spec::Number;

use crate::cli::input::parse_setting;
use crate::cli::numbers;
use crate::cli::status::{Error, Status};

const MOST_POINTS: u64 = 100_000;
/// Of a point with logarithmic spacing. With more, the rounding of f64 would show in points such as 100.
const LOGARITHMIC_DIGITS: usize = 12;

#[derive(Clone)]
pub struct Grid {
    pub name: String,
    values: Values,
}

#[derive(Clone)]
enum Values {
    List(Vec<Point>),
    Range { first: Point, last: Point, points: u64, is_logarithmic: bool },
}

#[derive(Clone)]
pub struct Point {
    exact: BigRational,
    /// A decimal, or a fraction if no decimal is exact.
    pub shown: String,
    /// The nearest f64.
    pub value: f64,
}

impl Point {
    fn new(exact: BigRational) -> Point {
        let value = exact.to_f64().unwrap_or(f64::NAN);
        let shortest = Some(numbers::float(value)).filter(|text| read(text).is_ok_and(|read| read == exact));
        let shown = shortest.or_else(|| in_decimals(&exact)).unwrap_or_else(|| exact.to_string());
        Point { exact, shown, value }
    }

    /// An irrational value such as `2*pi` is rounded to f64.
    fn parse(text: &str) -> Result<Point, String> {
        let number = Number::from_str(text).or_else(|error| Number::of_expression(text).map_err(|_| error))?;
        let exact = qctmc::rational(&number);
        let is_plottable = exact.to_f64().is_some_and(|value| (1e-300..1e300).contains(&value.abs()));
        if is_plottable || exact.is_zero() {
            let point = Point::new(exact);
            Ok(if number.is_rational() { point } else { Point::printed(&numbers::float(point.value)) })
        } else {
            Err(format!("`{text}` is beyond the range of a table"))
        }
    }

    /// The point of a decimal that was printed from a finite f64.
    fn printed(text: &str) -> Point {
        Point::new(read(text).expect("a finite float prints as a decimal"))
    }

    /// As the value of a setting. A whole number has no point or exponent, so that PRISM's `int` takes it.
    pub fn setting(&self) -> String {
        self.exact.to_string()
    }

    /// For a message.
    pub fn place(&self, name: &str) -> String {
        format!("at {name}={}", self.shown)
    }
}

fn read(text: &str) -> Result<BigRational, String> {
    Number::from_str(text).map(|number| qctmc::rational(&number))
}

/// All the digits of a number, if they have an end.
fn in_decimals(exact: &BigRational) -> Option<String> {
    // A denominator 2^a·5^b divides 10^max(a, b), and has more bits than that.
    let places = exact.denom().bits() as usize;
    let scaled = exact.numer().abs() * BigInt::from(10).pow(places as u32);
    if !(&scaled % exact.denom()).is_zero() {
        return None;
    }
    let digits = (scaled / exact.denom()).to_string();
    let digits = "0".repeat((places + 1).saturating_sub(digits.len())) + &digits;
    let (whole, fraction) = digits.split_at(digits.len() - places);
    let text = format!("{}{whole}.{fraction}", if exact.is_negative() { "-" } else { "" });
    Some(text.trim_end_matches('0').trim_end_matches('.').into())
}

impl FromStr for Grid {
    type Err = String;

    fn from_str(text: &str) -> Result<Grid, String> {
        let (name, values) = parse_setting(text)?;
        let values = match values.split(':').map(str::trim).collect::<Vec<_>>()[..] {
            [list] => {
                let list = list.strip_prefix('[').and_then(|list| list.strip_suffix(']')).unwrap_or(list);
                Values::List(list.split(',').map(Point::parse).collect::<Result<_, _>>()?)
            }
            [first, last, points] => range(first, last, points, false)?,
            [first, last, points, "log"] => range(first, last, points, true)?,
            _ => {
                return Err("expected the first value, the last and the number of points, as in T=0:10:101 or \
                    T=0.1:100:31:log, or a list as in T=1,2,5"
                    .into());
            }
        };
        Ok(Grid { name, values })
    }
}

fn range(first: &str, last: &str, points: &str, is_logarithmic: bool) -> Result<Values, String> {
    let (first, last) = (Point::parse(first)?, Point::parse(last)?);
    if is_logarithmic && (first.value <= 0.0 || last.value <= 0.0) {
        return Err("logarithmic spacing needs ends above 0; they are the values, and not their exponents".into());
    }
    match points.parse() {
        Ok(points) if points > 1 || (points == 1 && first.exact == last.exact) => {
            Ok(Values::Range { first, last, points, is_logarithmic })
        }
        _ => Err(format!("the third part is the number of points, at least 2, and not a step; found `{points}`")),
    }
}

impl Grid {
    pub fn is_logarithmic(&self) -> bool {
        matches!(self.values, Values::Range { is_logarithmic: true, .. })
    }

    pub fn points(&self) -> Result<Vec<Point>, Error> {
        match &self.values {
            Values::List(points) => Ok(points.clone()),
            Values::Range { points, .. } if *points > MOST_POINTS => {
                Err(Error::new(Status::NoAnswer, format_args!("a sweep has a limit of {MOST_POINTS} points")))
            }
            Values::Range { first, last, points, is_logarithmic } => {
                let between = if *is_logarithmic { by_ratio } else { by_difference };
                let steps = points - 1;
                let point = |index| match index {
                    0 => first.clone(),
                    _ if index == steps || first.exact == last.exact => last.clone(),
                    _ => between(first, last, index, steps),
                };
                let points: Vec<_> = (0..=steps).map(point).collect();
                let direction = first.exact.cmp(&last.exact);
                match points.windows(2).all(|pair| pair[0].exact.cmp(&pair[1].exact) == direction) {
                    true => Ok(points),
                    false => Err(Error::bad_input("the points lie too close together to be rounded; list them")),
                }
            }
        }
    }
}

/// A point whose decimals have no end is rounded, so that the table can show it in a form that any program reads.
fn by_difference(first: &Point, last: &Point, index: u64, steps: u64) -> Point {
    let share = BigRational::new(index.into(), steps.into());
    let point = Point::new(&first.exact + (&last.exact - &first.exact) * share);
    if point.shown.contains('/') { Point::printed(&numbers::float(point.value)) } else { point }
}

fn by_ratio(first: &Point, last: &Point, index: u64, steps: u64) -> Point {
    let (from, to) = (first.value.log10(), last.value.log10());
    let value = 10f64.powf(from + (to - from) * index as f64 / steps as f64);
    Point::printed(&format!("{value:.*e}", LOGARITHMIC_DIGITS - 1))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_point_is_asked_as_it_is_shown() {
        for (over, shown) in [
            ("0:1:4", "0 0.3333333333333333 0.6666666666666666 1"),
            ("1/3:-1/3:3", "1/3 0 -1/3"),
            ("1:1.00000000000000000002:3", "1 1.00000000000000000001 1.00000000000000000002"),
            ("1e-3:1e3:7:log", "0.001 0.01 0.1 1 10 100 1000"),
            ("64:2:6:log", "64 32 16 8 4 2"),
            ("1:10:3:log", "1 3.16227766017 10"),
            ("1e-290:1e280:4:log", "1e-290 1e-100 1e90 1e280"),
            ("[5, 2/6, 1/8, -0.10000000000000000001, 1e20]", "5 1/3 0.125 -0.10000000000000000001 1e20"),
            ("0:2*pi:3", "0 3.141592653589793 6.283185307179586"),
            ("8*3600,2^-1", "28800 0.5"),
            ("12345678901234567890", "12345678901234567890"),
        ] {
            let points = format!("T={over}").parse::<Grid>().unwrap().points().unwrap();
            assert_eq!(points.iter().map(|point| &*point.shown).collect::<Vec<_>>().join(" "), shown);
            assert!(points.iter().all(|point| read(&point.shown) == read(&point.setting())), "{over}");
        }
    }
}
