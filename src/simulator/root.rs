//! The root of a polynomial that is nearest to a point, by Weierstrass's simultaneous iteration.

use num_complex::Complex64;

use super::rounded::Rounded;

const ITERATIONS: usize = 1000;

/// A disc of the complex plane.
#[derive(Clone, Copy)]
struct Disc {
    centre: Complex64,
    radius: f64,
}

impl Disc {
    fn meets(self, other: Disc) -> bool {
        (self.centre - other.centre).norm() <= self.radius + other.radius
    }
}

/// `None` if f64 cannot tell which root is nearest. The coefficients start with the highest power.
pub(super) fn nearest(coefficients: &[Rounded], near: Rounded) -> Option<Rounded> {
    let scale = coefficients[0].reciprocal()?;
    let monic: Vec<Rounded> = coefficients[1..].iter().map(|&coefficient| coefficient * scale).collect();
    if monic.iter().all(|coefficient| coefficient.is_zero()) {
        return Some(Rounded::ZERO);
    }
    let discs = enclose_roots(&monic)?;
    let distance = |disc: &Disc| (disc.centre - near.value()).norm();
    let best = *discs.iter().min_by(|a, b| distance(a).total_cmp(&distance(b)))?;
    let reach = distance(&best) * (1.0 + 4.0 * f64::EPSILON) + best.radius + 2.0 * near.error();
    let mut error = 0.0f64;
    for rival in discs.iter().filter(|disc| distance(disc) - disc.radius <= reach) {
        if !rival.meets(best) {
            return None;
        }
        error = error.max((rival.centre - best.centre).norm() + rival.radius);
    }
    Some(Rounded::approximately(best.centre, error, false))
}

/// Discs that each hold a root and together hold all. `monic` leaves out the leading 1.
fn enclose_roots(monic: &[Rounded]) -> Option<Vec<Disc>> {
    let degree = monic.len();
    let size = monic.iter().zip(1..).map(|(c, k)| c.value().norm().powf(1.0 / f64::from(k))).fold(0.0, f64::max);
    let angle = |k: usize| 0.4 + std::f64::consts::TAU * k as f64 / degree as f64;
    let mut roots: Vec<Complex64> = (0..degree).map(|k| Complex64::from_polar(size, angle(k))).collect();
    let residual = |z: Complex64| monic.iter().fold(Rounded::ONE, |sum, &c| sum * Rounded::exact(z.re, z.im) + c);
    let spread = |roots: &[Complex64], k: usize| -> Complex64 {
        (0..degree).filter(|&other| other != k).map(|other| roots[k] - roots[other]).product()
    };
    for _ in 0..ITERATIONS {
        let mut has_moved = false;
        for k in 0..degree {
            // Once the residual is lost in rounding, a step would only scatter a multiple root.
            let residual = residual(roots[k]);
            let step = residual.value().fdiv(spread(&roots, k));
            if residual.clearance().is_some() && step.norm() > roots[k].norm() * f64::EPSILON {
                roots[k] -= step;
                has_moved = true;
            }
        }
        if !has_moved {
            break;
        }
    }
    // Discs of `degree` times the step hold all roots, and each group of touching discs as many as it has discs.
    let discs: Vec<Disc> = (0..degree)
        .map(|k| {
            let (residual, spread) = (residual(roots[k]), spread(&roots, k).norm());
            let step =
                if spread.is_finite() { (residual.value().norm() + residual.error()) / spread } else { f64::NAN };
            Disc { centre: roots[k], radius: degree as f64 * step }
        })
        .collect();
    if !discs.iter().all(|disc| disc.radius.is_finite()) {
        return None;
    }
    let is_crowded = |disc: &Disc| discs.iter().filter(|other| disc.meets(**other)).count() > 1;
    let crowd: f64 = discs.iter().filter(|disc| is_crowded(disc)).map(|disc| 2.0 * disc.radius).sum();
    Some(discs.iter().map(|disc| if is_crowded(disc) { Disc { radius: crowd, ..*disc } } else { *disc }).collect())
}
