//! An axis of the plot, linear or logarithmic.
//!
//! Plotters finds no ticks on an axis of extreme scale. So a linear axis is drawn in units of a power of ten, and a
//! logarithmic one in exponents.

use std::ops::Range;

use plotters::coord::ranged1d::{KeyPointHint, NoDefaultFormatting, Ranged, ValueFormatter};
use plotters::coord::types::RangedCoordf64;

/// Keeps a curve off the frame of a vertical axis, as a share of its length.
const HEADROOM: f64 = 0.04;

#[derive(Clone, Copy, PartialEq)]
pub enum Scale {
    Linear,
    Logarithmic,
}

impl Scale {
    pub fn logarithmic_if(condition: bool) -> Scale {
        if condition { Scale::Logarithmic } else { Scale::Linear }
    }
}

#[derive(Clone)]
pub struct Axis {
    scale: Scale,
    unit: f64,
    /// Of the places that [`Axis::place`] gives.
    range: Range<f64>,
}

impl Axis {
    pub fn horizontal(scale: Scale, values: impl Iterator<Item = f64>) -> Axis {
        match scale {
            Scale::Linear => Axis::linear(values, 1.0),
            Scale::Logarithmic => Axis::logarithmic(values, 0.0),
        }
    }

    pub fn vertical(scale: Scale, values: impl Iterator<Item = f64>) -> Axis {
        match scale {
            Scale::Linear => Axis::linear(values.chain([0.0]), 1.0 + HEADROOM),
            Scale::Logarithmic => Axis::logarithmic(values, HEADROOM),
        }
    }

    fn linear(values: impl Iterator<Item = f64>, stretch: f64) -> Axis {
        let (least, greatest) = extremes(values);
        let size = least.abs().max(greatest.abs());
        let Range { start, end } = match size {
            ..1e-300 => 0.0..1.0,
            _ if greatest - least < 1e-4 * size => least - 1e-4 * size..greatest + 1e-4 * size,
            _ => least..greatest,
        };
        let unit = match start.abs().max(end.abs()) {
            1e-2..1e5 => 1.0,
            size => 10f64.powi(size.log10().floor() as i32),
        };
        Axis { scale: Scale::Linear, unit, range: stretch * start / unit..stretch * end / unit }
    }

    fn logarithmic(values: impl Iterator<Item = f64>, headroom: f64) -> Axis {
        let (least, greatest) = extremes(values.filter(|&value| value > 0.0).map(f64::log10));
        let range = match greatest - least {
            ..0.0 => 0.0..1.0,
            ..1e-3 => least - 0.5..greatest + 0.5,
            length => least - headroom * length..greatest + headroom * length,
        };
        Axis { scale: Scale::Logarithmic, unit: 1.0, range }
    }

    /// Where a value is drawn. A logarithmic axis has no place for one that is not positive.
    pub fn place(&self, value: f64) -> Option<f64> {
        match self.scale {
            Scale::Linear => Some(value / self.unit),
            Scale::Logarithmic => (value > 0.0).then(|| value.log10()),
        }
    }

    pub fn title(&self, name: &str) -> String {
        if self.unit == 1.0 { name.into() } else { format!("{name} / {:.0e}", self.unit) }
    }

    fn evenly(&self) -> RangedCoordf64 {
        self.range.clone().into()
    }

    /// Powers of ten; on a shorter axis their multiples by 2 and 5 too; and on the shortest, evenly spaced values.
    fn logarithmic_ticks(&self, most: usize) -> Vec<f64> {
        let Range { start, end } = self.range;
        let (first, last) = (start.floor() as i32, end.floor() as i32);
        let stride = ((end - start) / most.max(1) as f64).ceil() as i32;
        let powers = (first..=last + 1).filter(|power| power % stride == 0).map(f64::from);
        let ticks: Vec<f64> = match end - start {
            3.0.. => powers.collect(),
            1.0.. => powers.flat_map(|power| [1.0, 2.0, 5.0].map(|factor| power + f64::log10(factor))).collect(),
            _ => {
                let [from, to] = [start, end].map(|place| 10f64.powf(place - f64::from(first)));
                let factors = RangedCoordf64::from(from..to).key_points(most);
                factors.into_iter().map(|factor| f64::from(first) + factor.log10()).collect()
            }
        };
        ticks.into_iter().filter(|tick| (start - 1e-9..=end + 1e-9).contains(tick)).collect()
    }
}

fn extremes(values: impl Iterator<Item = f64>) -> (f64, f64) {
    values.fold((f64::MAX, f64::MIN), |(least, greatest), value| (least.min(value), greatest.max(value)))
}

impl Ranged for Axis {
    type FormatOption = NoDefaultFormatting;
    type ValueType = f64;

    fn map(&self, place: &f64, pixels: (i32, i32)) -> i32 {
        self.evenly().map(place, pixels)
    }

    fn key_points<Hint: KeyPointHint>(&self, hint: Hint) -> Vec<f64> {
        match self.scale {
            Scale::Linear => self.evenly().key_points(hint),
            Scale::Logarithmic if hint.weight().allow_light_points() => Vec::new(),
            Scale::Logarithmic => self.logarithmic_ticks(hint.max_num_points()),
        }
    }

    fn range(&self) -> Range<f64> {
        self.range.clone()
    }
}

impl ValueFormatter<f64> for Axis {
    fn format_ext(&self, place: &f64) -> String {
        if self.scale == Scale::Linear {
            return self.evenly().format_ext(place);
        }
        let value: f64 = format!("{:.5e}", 10f64.powf(*place)).parse().expect("a float reads back");
        let is_moderate = self.range.start > -3.5 && self.range.end < 4.5;
        if is_moderate { value.to_string() } else { format!("{value:e}") }
    }
}
