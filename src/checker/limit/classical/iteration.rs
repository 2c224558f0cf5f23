//! Corrections by van der Vorst's BiCGSTAB on the preconditioned equations. They have no error bound.

use qctmc_spec::Failure;

use super::rates::Rates;
use super::sweeps::Sweeps;
use super::turn::Turn;
use crate::checker::coordinates::add;
use crate::checker::limit::gmres::dot;
use crate::checker::rounding::{largest, power_of_two_above};

/// The least cosine between a residual and its image that a step goes by. A smaller one would cost the method its
/// accuracy where a chain goes round in cycles (Sleijpen and van der Vorst).
const LEAST_COSINE: f64 = 0.7;

pub struct Iteration<'a> {
    sweeps: Sweeps<'a>,
    turn: &'a Turn<'a>,
    /// For a closed class, the right side of the source 1, and the reciprocal of its sum. No equation fixes the level
    /// of h there, so the sum of the unknowns times that reciprocal stands for g.
    unit_gain: Option<(Vec<f64>, f64)>,
}

impl<'a> Iteration<'a> {
    pub fn new(rates: &'a Rates, is_closed: bool, turn: &'a Turn<'a>) -> Self {
        let sweeps = Sweeps::new(rates, is_closed);
        let unit_gain = is_closed.then(|| {
            let side = sweeps.right_side(&vec![1.0; rates.len()]);
            let reciprocal = 1.0 / sum(&side);
            (side, reciprocal)
        });
        Iteration { sweeps, turn, unit_gain }
    }

    fn gain(&self, unknowns: &[f64]) -> f64 {
        self.unit_gain.as_ref().map_or(0.0, |(_, reciprocal)| reciprocal * sum(unknowns))
    }

    fn apply(&self, unknowns: &[f64], out: &mut [f64], scratch: &mut [f64]) {
        self.sweeps.apply(unknowns, out, scratch);
        if let Some((side, _)) = &self.unit_gain {
            add(out, self.gain(unknowns), side);
        }
    }

    /// An h and a g that leave this share of G†h + b - g, in the norm with these weights. `None` if the iteration
    /// stalls, or its turn is over.
    pub fn correction(&self, source: &[f64], weights: &[f64], share: f64) -> Result<Option<(Vec<f64>, f64)>, Failure> {
        let mut residual = self.sweeps.right_side(source);
        // Squares of weighted entries must stay in range.
        let unit = power_of_two_above(largest(residual.iter().zip(weights).map(|(x, weight)| (x * weight).abs())));
        let weights: Vec<f64> = weights.iter().map(|weight| weight / unit).collect();
        let shadow: Vec<f64> = weights.iter().zip(0..).map(|(weight, node)| weight * scattered(node)).collect();
        let [mut unknowns, mut image, mut next_image, mut scratch] = [(); 4].map(|()| vec![0.0; source.len()]);
        let mut direction = residual.clone();
        let (first, mut overlap) = (products(&residual, &residual, &weights)[0].sqrt(), dot(&shadow, &residual));
        let (mut least, mut last_halving) = (first, 0);
        for step in 0.. {
            if step > last_halving + self.turn.patience(self.sweeps.depth)
                || !self.turn.take(2.0 * self.sweeps.seconds())?
            {
                return Ok(None);
            }
            self.apply(&direction, &mut image, &mut scratch);
            let stride = overlap / dot(&shadow, &image);
            add(&mut residual, -stride, &image);
            self.apply(&residual, &mut next_image, &mut scratch);
            let damping = damping(products(&residual, &next_image, &weights));
            let moves = direction.iter().zip(&next_image);
            for ((unknown, residual), (direction, next_image)) in unknowns.iter_mut().zip(&mut residual).zip(moves) {
                *unknown += stride * direction + damping * *residual;
                *residual -= damping * next_image;
            }
            let size = products(&residual, &residual, &weights)[0].sqrt();
            if size <= share * first {
                break;
            } else if !size.is_finite() {
                return Ok(None);
            } else if size < least / 2.0 {
                (least, last_halving) = (size, step);
                self.turn.budget().advance(((size / first).ln() / share.ln()).clamp(0.0, 1.0))?;
            }
            let next_overlap = dot(&shadow, &residual);
            let kept = (next_overlap / overlap) * (stride / damping);
            for (direction, (residual, image)) in direction.iter_mut().zip(residual.iter().zip(&image)) {
                *direction = residual + kept * (*direction - damping * image);
            }
            overlap = next_overlap;
        }
        self.sweeps.values(&unknowns, &mut scratch);
        Ok(Some((scratch, self.gain(&unknowns))))
    }
}

/// The multiple of its image that is taken from a residual, given their [`products`].
fn damping([own, mixed, of_image]: [f64; 3]) -> f64 {
    if of_image == 0.0 {
        return 0.0;
    }
    let cosine = mixed / (own.sqrt() * of_image.sqrt());
    cosine.abs().max(LEAST_COSINE).copysign(cosine) * (own / of_image).sqrt()
}

/// a·a, a·b and b·b, where each entry is weighted first.
fn products(a: &[f64], b: &[f64], weights: &[f64]) -> [f64; 3] {
    // Separate partial sums let the compiler use vector instructions.
    let mut sums = [[0.0; 4]; 3];
    let mut gain = |lane: usize, a: f64, b: f64| {
        sums[0][lane] += a * a;
        sums[1][lane] += a * b;
        sums[2][lane] += b * b;
    };
    let whole = a.len() - a.len() % 4;
    for ((a, b), weights) in a.as_chunks::<4>().0.iter().zip(b.as_chunks::<4>().0).zip(weights.as_chunks::<4>().0) {
        (0..4).for_each(|lane| gain(lane, a[lane] * weights[lane], b[lane] * weights[lane]));
    }
    (whole..a.len()).for_each(|at| gain(0, a[at] * weights[at], b[at] * weights[at]));
    sums.map(|lanes| lanes.iter().sum())
}

fn sum(vector: &[f64]) -> f64 {
    let ((groups, rest), mut sums) = (vector.as_chunks::<8>(), [0.0; 8]);
    groups.iter().for_each(|group| (0..8).for_each(|lane| sums[lane] += group[lane]));
    sums.iter().chain(rest).sum()
}

/// A number in [0, 1) that follows no pattern of a model.
pub fn scattered(index: u64) -> f64 {
    let mut bits = index.wrapping_add(1);
    for _ in 0..3 {
        bits = bits.wrapping_mul(0x9e37_79b9_7f4a_7c15);
        bits ^= bits >> 32;
    }
    (bits >> 11) as f64 / (1u64 << 53) as f64
}
