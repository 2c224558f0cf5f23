//! [`Equations`] as a [`System`]. Each coordinate has its own noise, so a fast one costs accuracy only while it is used.

use std::f64::consts::SQRT_2;

use super::equations::{Equations, Layout};
use super::system::{Sizes, System, TIME_ROUNDINGS, Traits};
use crate::checker::Route;
use crate::checker::evaluate::Real;
use crate::checker::generator::Direction;
use crate::checker::kernel::{Rows, sums_of_moduli};
use crate::checker::rounding::{UNDERFLOW, UNIT, largest};

pub struct Explicit<'e> {
    pub equations: &'e Equations,
    pub direction: Direction,
    rows: Rows,
    traits: Traits,
    noise: Noise,
    /// The noise of any vector, from products that underflow.
    underflow: f64,
    passive: Vec<usize>,
}

enum Noise {
    /// Of each coordinate with the value 1.
    Forward(Vec<f64>),
    /// Of any effect whose coordinates are at most 1 where they move, and of one that is so where they are passive.
    Backward { moving: f64, passive: f64 },
}

impl<'e> Explicit<'e> {
    pub fn new(equations: &'e Equations, direction: Direction, route: Route) -> Self {
        let (len, terms) = (equations.len(), equations.columns.items().len());
        let diagonal = equations.diagonal.iter().map(|entry| entry.mid).collect();
        let rows = Rows::new(diagonal, &equations.rows(direction, |factor| factor), route);
        // Those of the kernel, of the time, of a factor and of the product with it.
        let roundings = rows.roundings() + TIME_ROUNDINGS + 2.0;
        let error = |entry: Real| entry.radius + roundings * UNIT * entry.mid.abs();
        let passive: Vec<usize> = (0..len).filter(|&at| equations.is_passive(at)).collect();
        let mut is_passive = vec![false; len];
        passive.iter().for_each(|&at| is_passive[at] = true);

        let (mut to_moving, mut to_passive) = (vec![0.0; len], vec![0.0; len]);
        let (mut fastest, mut most_passed) = (0.0, 0.0);
        for (at, (&own, column)) in equations.diagonal.iter().zip(equations.columns.iter()).enumerate() {
            let mut passed = 0.0;
            to_moving[at] = error(own);
            for term in column {
                let noise = if is_passive[term.row as usize] { &mut to_passive } else { &mut to_moving };
                noise[at] += error(term.factor);
                passed += term.factor.most();
            }
            (fastest, most_passed) = (largest([fastest, own.most()]), largest([most_passed, passed]));
        }
        let noise = match direction {
            Direction::Forward => Noise::Forward(to_moving.iter().zip(to_passive).map(|(a, b)| a + b).collect()),
            Direction::Backward => Noise::Backward {
                moving: spectral_norm(equations, &to_moving),
                passive: spectral_norm(equations, &to_passive),
            },
        };
        let (decay, spread) = match &equations.layout {
            None => (fastest.max(most_passed), 0.0),
            Some(layout) => (layout.decay.min(fastest + most_passed), layout.spread.min(most_passed)),
        };
        let seconds = rows.seconds + 1e-9 * len as f64 + 1e-7;
        let traits = Traits { decay, spread, scale: fastest + most_passed, uncertainty: 0.0, seconds };
        Explicit { equations, direction, rows, traits, noise, underflow: UNDERFLOW * (len + terms) as f64, passive }
    }

    /// In ascending order.
    pub fn passive(&self) -> &[usize] {
        &self.passive
    }

    /// The norm of the coordinates that are not passive.
    pub fn moving_norm(&self, vector: &[f64]) -> f64 {
        let mut moving = vector.to_vec();
        self.passive.iter().for_each(|&at| moving[at] = 0.0);
        self.sizes(&moving).norm
    }
}

/// The largest modulus, or NaN.
fn peak(values: &[f64]) -> f64 {
    // Without their sign, floats are ordered as their bits are.
    f64::from_bits(values.iter().fold(0, |most, value| most.max(value.abs().to_bits())))
}

/// A bound on the spectral norm of every block.
fn spectral_norm(equations: &Equations, vector: &[f64]) -> f64 {
    let Some(Layout { dimension: d, len, places, .. }) = &equations.layout else { return largest([peak(vector)]) };
    // An entry's modulus is at most the sum of its two coordinates', so these sums bound Gershgorin's discs.
    let mut sums = vec![0.0; len.div_ceil(*d)];
    for (place, value) in places.iter().zip(vector) {
        let (row, column) = (place / d, place / (d * d) * d + place % d);
        sums[row] += value.abs();
        if column != row {
            sums[column] += value.abs();
        }
    }
    largest(sums)
}

impl System for Explicit<'_> {
    fn len(&self) -> usize {
        self.equations.len()
    }

    fn traits(&self) -> Traits {
        self.traits
    }

    fn apply(&mut self, vector: &[f64], out: &mut [f64]) {
        self.rows.apply(vector, out);
    }

    fn sizes(&self, vector: &[f64]) -> Sizes {
        let (norm, noise) = match &self.noise {
            Noise::Forward(weights) => {
                let [size, square, noise] = sums_of_moduli(vector, weights);
                match &self.equations.layout {
                    None => (size, noise),
                    Some(_) if !square.is_normal() => (SQRT_2 * size, SQRT_2 * noise),
                    // The trace norm is at most the Frobenius norm times the root of the rank.
                    Some(layout) => {
                        let rank = layout.len.div_ceil(layout.dimension) as f64;
                        ((SQRT_2 * size).min((square * rank).sqrt()), SQRT_2 * noise)
                    }
                }
            }
            Noise::Backward { moving, passive } => {
                let firsts = [0].into_iter().chain(self.passive.iter().map(|at| at + 1));
                let runs = firsts.zip(self.passive.iter().copied().chain([vector.len()]));
                let of_moving = moving * largest(runs.map(|(first, end)| peak(&vector[first..end])));
                let of_passive = passive * largest(self.passive.iter().map(|&at| vector[at].abs()));
                (spectral_norm(self.equations, vector), of_moving + of_passive)
            }
        };
        Sizes { norm, noise: noise + self.underflow }
    }

    fn possible_change(&self, vector: &[f64]) -> f64 {
        match self.direction {
            Direction::Forward => 2.0 * self.moving_norm(vector),
            Direction::Backward => 2.0 * self.sizes(vector).norm,
        }
    }
}
