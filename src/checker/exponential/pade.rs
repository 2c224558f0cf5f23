//! The Padé approximant and the scaling of Al-Mohy and Higham, "A new scaling and squaring algorithm for the matrix
//! exponential" (2009), arranged to give exp(A) - I.

use nalgebra::{DMatrix, RowDVector};

use crate::checker::rounding::{UNIT, largest};

/// Each degree, with the size of A up to which its backward error is below the unit roundoff.
const DEGREES: [(usize, f64); 4] =
    [(3, 1.495585217958292e-2), (5, 2.53939833006323e-1), (7, 9.504178996162932e-1), (9, 2.097847961257068)];
const TOP_DEGREE: usize = 13;
pub const TOP_SIZE: f64 = 4.25;

pub struct Approximant {
    /// exp(A / 2^halvings) - I.
    pub increment: DMatrix<f64>,
    pub halvings: i32,
}

pub fn column_norms(matrix: &DMatrix<f64>) -> Vec<f64> {
    matrix.as_slice().chunks(matrix.nrows()).map(|column| column.iter().map(|x| x.abs()).sum()).collect()
}

fn norm(matrix: &DMatrix<f64>) -> f64 {
    largest(column_norms(matrix))
}

/// `a` must be small enough that its 27th power does not overflow. `None` if the denominator is singular.
pub fn approximate(mut a: DMatrix<f64>) -> Option<Approximant> {
    // The norms of powers, not that of A, decide: a matrix far from normal then needs fewer squarings.
    let mut even = vec![&a * &a];
    even.push(&even[0] * &even[0]);
    even.push(&even[0] * &even[1]);
    let (fourth, sixth) = (norm(&even[1]), norm(&even[2]));
    let (d4, d6, d10) = (fourth.powf(0.25), sixth.powf(1.0 / 6.0), (fourth * sixth).powf(0.1));
    let d8 = d4.min((norm(&even[0]) * sixth).powf(0.125));
    for (degree, limit) in DEGREES {
        let size = if degree <= 5 { d4.max(d6) } else { d6.max(d8) };
        if size <= limit && extra_halvings(&a, degree) == 0 {
            if degree == 9 {
                even.push(&even[1] * &even[1]);
            }
            return Some(Approximant { increment: increment(&a, &even, degree)?, halvings: 0 });
        }
    }
    let mut halvings = (d6.max(d8).min(d8.max(d10)) / TOP_SIZE).log2().ceil().max(0.0) as i32;
    halvings += extra_halvings(&(&a * 0.5f64.powi(halvings)), TOP_DEGREE);
    a *= 0.5f64.powi(halvings);
    (1..).zip(&mut even).for_each(|(k, power)| *power *= 0.5f64.powi(2 * k * halvings));
    Some(Approximant { increment: increment(&a, &even, TOP_DEGREE)?, halvings })
}

/// The halvings that bring the first term of the backward error, taken with |A|, below the unit roundoff.
fn extra_halvings(a: &DMatrix<f64>, degree: usize) -> i32 {
    let sizes = a.abs();
    let sums = (0..=2 * degree).fold(RowDVector::repeat(a.nrows(), 1.0), |sums, _| sums * &sizes);
    let binomial: f64 = (1..=degree).map(|k| (degree + k) as f64 / k as f64).product();
    let factorial: f64 = (1..=2 * degree + 1).map(|k| k as f64).product();
    let error = sums.max() / (binomial * factorial * norm(a).max(f64::MIN_POSITIVE));
    ((error / UNIT).log2() / (2 * degree) as f64).ceil().max(0.0) as i32
}

/// With the odd and even parts U and V of the numerator, (V + U) / (V - U) - I = 2U / (V - U). Each column of U has
/// that of A as its last factor, so the columns of slow nodes keep their relative accuracy.
fn increment(a: &DMatrix<f64>, even: &[DMatrix<f64>], degree: usize) -> Option<DMatrix<f64>> {
    let mut coefficients = vec![1u64; degree + 1];
    for k in (0..degree).rev() {
        let next = u128::from(coefficients[k + 1]) * ((k + 1) * (2 * degree - k)) as u128;
        coefficients[k] = (next / (degree - k) as u128) as u64;
    }
    let part = |first: usize| {
        let terms: Vec<f64> = coefficients[first..].iter().step_by(2).map(|&c| c as f64).collect();
        let combination = |terms: &[f64]| {
            let zero = DMatrix::zeros(a.nrows(), a.nrows());
            terms.iter().zip(even).fold(zero, |sum, (&term, power)| sum + power * term)
        };
        let mut sum = combination(&terms[1..]);
        if degree == TOP_DEGREE {
            sum += &even[2] * combination(&terms[4..]);
        }
        (0..a.nrows()).for_each(|i| sum[(i, i)] += terms[0]);
        sum
    };
    let odd = part(1) * a;
    (part(0) - &odd).lu().solve(&(odd * 2.0))
}
