//! BiCGSTAB, van der Vorst's iteration, on a preconditioned system.

use super::preconditioned::Preconditioned;
use super::scalar::{Scalar, subtract_multiple};
use crate::steering::refine::arbitrary_fractions;

/// Rounding leaves a residual of about so many bits more than a unit in the last place of the largest vector.
const ROUNDING_BITS: f64 = 1.0;
/// A run that is stopped by rounding is of use if it has gained so many bits.
const USEFUL_BITS: f64 = 6.0;

/// See [`smoothing`].
const LEAST_COSINE: f64 = 0.7;

pub(super) enum State {
    Running,
    Solved,
    /// The solution is so long that the matrix is singular as far as these numbers tell.
    Singular,
    BrokenDown,
}

pub(super) struct Krylov<'s, T> {
    system: &'s Preconditioned<T>,
    /// Whether the matrix may have eigenvalues far from the real axis.
    oscillates: bool,
    solution: Vec<T>,
    residual: Vec<T>,
    shadow: Vec<T>,
    direction: Vec<T>,
    /// The products with the direction and with the residual.
    images: [Vec<T>; 2],
    scratch: Vec<T>,
    /// The residual times the shadow.
    rho: T,
    /// The binary logarithms of the length of the residual: at first, at its longest and at its shortest.
    first: f64,
    peak: f64,
    least: f64,
}

impl<'s, T: Scalar> Krylov<'s, T> {
    pub fn new(system: &'s Preconditioned<T>, right: &[T], oscillates: bool) -> Self {
        let (residual, zeros) = (system.right_side(right), vec![right[0].like(0.0); right.len()]);
        // The usual shadow is the right side. That is often sparse, and then the iteration breaks down.
        let shadow: Vec<T> = arbitrary_fractions(4).take(right.len()).map(|fraction| right[0].like(fraction)).collect();
        let (rho, first) = (T::dot(&shadow, &residual), length(&residual));
        let (direction, images) = (residual.clone(), [zeros.clone(), zeros.clone()]);
        let (solution, scratch) = (zeros.clone(), zeros);
        Krylov {
            system,
            oscillates,
            solution,
            residual,
            shadow,
            direction,
            images,
            scratch,
            rho,
            first,
            peak: first,
            least: first,
        }
    }

    /// The bits by which the residual has been shortest.
    pub fn gain(&self) -> f64 {
        self.first - self.least
    }

    /// Two products with the matrix, on the way to a residual that is shorter by `bits`.
    pub fn step(&mut self, bits: f64) -> State {
        let Krylov { system, solution, residual, shadow, direction, images: [along, across], scratch, .. } = self;
        system.apply(direction, along, scratch);
        let alpha = quotient(&self.rho, &T::dot(shadow, along));
        subtract_multiple(residual, &alpha, along);
        system.apply(residual, across, scratch);
        let omega = smoothing(residual, across, self.oscillates);
        for (((solution, residual), direction), across) in
            solution.iter_mut().zip(&mut *residual).zip(&*direction).zip(&*across)
        {
            solution.add_product(&alpha, direction);
            solution.add_product(&omega, residual);
            residual.subtract_product(&omega, across);
        }
        let rho = T::dot(shadow, residual);
        let beta = quotient(&rho, &self.rho).times(&quotient(&alpha, &omega));
        for ((direction, along), residual) in direction.iter_mut().zip(&*along).zip(&*residual) {
            direction.subtract_product(&omega, along);
            *direction *= &beta;
            *direction += residual;
        }
        self.rho = rho;
        self.judge(bits, beta.is_finite() && !beta.is_zero())
    }

    fn judge(&mut self, bits: f64, can_go_on: bool) -> State {
        let (now, solution) = (length(&self.residual), length(&self.solution));
        if now.is_nan() || solution.is_nan() {
            return State::BrokenDown;
        }
        (self.peak, self.least) = (self.peak.max(now), self.least.min(now));
        let rounding = self.peak.max(solution) - f64::from(self.rho.bits()) + ROUNDING_BITS;
        match self.first - now.max(rounding) {
            _ if now == f64::NEG_INFINITY && solution == f64::NEG_INFINITY => State::Solved,
            gain if gain >= bits => State::Solved,
            gain if gain >= USEFUL_BITS && (now <= rounding || !can_go_on) => State::Solved,
            _ if solution >= self.peak && self.first.max(now) - rounding < USEFUL_BITS => State::Singular,
            _ if now <= rounding || !can_go_on || self.peak - self.first > f64::from(self.rho.bits()) => {
                State::BrokenDown
            }
            _ => State::Running,
        }
    }

    pub fn into_solution(self) -> Vec<T> {
        self.system.solution(self.solution)
    }
}

/// The multiple of its image that shortens the residual most. Under a Hamiltonian the two are nearly orthogonal, and so
/// small a multiple would blur all later steps. Then it is enlarged, as Sleijpen and van der Vorst advise.
fn smoothing<T: Scalar>(residual: &[T], image: &[T], oscillates: bool) -> T {
    let product = T::dot(image, residual);
    let best = quotient(&product, &T::dot(image, image));
    if !oscillates || best.is_zero() {
        return best;
    }
    let cosine = best.times(&product).over(&T::dot(residual, residual)).to_f64().sqrt();
    best.times(&best.like((LEAST_COSINE / cosine).max(1.0)))
}

/// 0 if the divisor is, as it is once the residual is exactly 0.
fn quotient<T: Scalar>(dividend: &T, divisor: &T) -> T {
    if divisor.is_zero() { divisor.clone() } else { dividend.over(divisor) }
}

/// About the binary logarithm of the Euclidean length, or NaN if that is not finite.
fn length<T: Scalar>(vector: &[T]) -> f64 {
    match T::dot(vector, vector) {
        square if square.is_zero() => f64::NEG_INFINITY,
        square if square.is_finite() => square.exponent() as f64 / 2.0,
        _ => f64::NAN,
    }
}
