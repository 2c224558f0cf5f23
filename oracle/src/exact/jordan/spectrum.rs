//! Resolves one flow into its modes, without ever computing in a splitting field.
//!
//! If m annihilates the sequence s_k = w·A^k·v, then the sum of s_k/x^(k+1) is a fraction N/m, and w·exp(tA)·v is the
//! sum of the residues of exp(tx)·N/m. Partial fractions and integration by parts leave simple poles only: for each
//! square-free factor f of m, a polynomial W such that its roots r contribute W(r)/f'(r)·exp(tr).

use std::collections::BTreeSet;
use std::rc::Rc;

use rug::Rational;

use super::chain::Flow;
use super::recurrence::common_recurrence;
use crate::exact::algebra::{Matrix, Scalar, polynomial, scaled};
use crate::exact::field::{Field, Real, factor};
use crate::exact::work::Outcome;

/// How hard to look for factors.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::exact) enum Factoring {
    /// Only 0 and the diagonal entries are tried as roots. That is enough to decide and to enclose.
    Quick,
    /// Linear and quadratic factors are searched for, to print a form plainly.
    Thorough,
}

/// A sum over the roots r of a monic square-free polynomial f that is not 0 at 0, or is x, with the weight
/// exp(time·r)/f'(r).
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Mode {
    pub polynomial: Rc<[Real]>,
    pub time: Rational,
}

impl Mode {
    pub fn degree(&self) -> usize {
        self.polynomial.len() - 1
    }
}

/// The flow applied to some columns.
pub(super) struct Spectrum {
    pub modes: Vec<Mode>,
    /// By mode, then column, then power of the root: the coefficients of W, one for each row of the flow's exit.
    pub weights: Vec<Vec<Vec<Vec<Real>>>>,
}

pub(super) fn resolve(flow: &Flow, columns: &[&[Real]], factoring: Factoring, field: &Field) -> Outcome<Spectrum> {
    // With integer coefficients throughout, the long sums below need no gcd.
    let unit = Real::content(flow.generator.values(), field)?;
    let generator = flow.generator.scaled(&unit.clone().recip().into(), field)?;
    let time = unit * &flow.time;
    let without_content = |vector: &[Real]| {
        let content = Real::from(Real::content(vector, field)?);
        Ok((scaled(vector, &content.inverse(field)?, field)?, content))
    };
    let rows = (0..flow.exit.height()).map(|row| without_content(&flow.exit.dense_row(row)));
    let (rows, row_contents): (Vec<_>, Vec<_>) = rows.collect::<Outcome<_>>()?;
    let (columns, column_contents): (Vec<_>, Vec<_>) =
        columns.iter().map(|c| without_content(c)).collect::<Outcome<_>>()?;

    let sequences = if columns.len() <= rows.len() {
        moments(&generator, &columns, &rows, field)?
    } else {
        let mut by_row = moments(&generator.transposed(field)?, &rows, &columns, field)?;
        (0..columns.len()).map(|k| by_row.iter_mut().map(|row| std::mem::take(&mut row[k])).collect()).collect()
    };
    let is_integral = generator.values().all(|entry| entry.as_integer().is_some());
    let recurrence = common_recurrence(sequences.iter().flatten().map(Vec::as_slice), is_integral, field)?;
    let fractions = PartialFractions::new(&recurrence, factors(&recurrence, &generator, factoring, field)?, field)?;

    let modes: Vec<Mode> = fractions
        .poles
        .iter()
        .map(|pole| Mode { polynomial: pole.factor.clone().into(), time: time.clone() })
        .collect();
    let blank = |mode: &Mode| vec![vec![vec![Real::Zero; rows.len()]; mode.degree()]; columns.len()];
    field.work.keep((columns.len() * rows.len() * recurrence.len() * size_of::<Real>()) as u64)?;
    let mut weights: Vec<_> = modes.iter().map(blank).collect();
    let time = Real::from(time);
    for (column, sequences) in sequences.iter().enumerate() {
        for (row, sequence) in sequences.iter().enumerate() {
            let content = column_contents[column].times(&row_contents[row], field)?;
            let numerator = (1..recurrence.len()).map(|k| Real::dot(recurrence[k..].iter().zip(sequence), field));
            let parts = fractions.split(&polynomial::trimmed(numerator.collect::<Outcome<_>>()?), field)?;
            for ((pole, part), weights) in fractions.poles.iter().zip(parts).zip(&mut weights) {
                for (power, weight) in pole.simple_weight(part, &time, field)?.iter().enumerate() {
                    let weight = weight.times(&content, field)?;
                    field.work.keep(8 * weight.words())?;
                    weights[column][power][row] = weight;
                }
            }
        }
    }
    Ok(Spectrum { modes, weights })
}

/// For each start v and then each observer w, the numbers w·A^k·v for k below twice the size of A.
fn moments(
    matrix: &Matrix<Real>,
    starts: &[Vec<Real>],
    observers: &[Vec<Real>],
    field: &Field,
) -> Outcome<Vec<Vec<Vec<Real>>>> {
    let length = 2 * matrix.width();
    let products = (starts.len() * length) as f64 * (matrix.values().count() + 3 * observers.len()) as f64;
    field.work.admit(30.0 * products, || format!("a stage with {} real unknowns", matrix.width()))?;
    let sequences_from = |start: &Vec<Real>| {
        let (mut vector, mut sequences) = (start.clone(), vec![Vec::new(); observers.len()]);
        for _ in 0..length {
            for (sequence, observer) in sequences.iter_mut().zip(observers) {
                let moment = Real::dot(observer.iter().zip(&vector), field)?;
                field.work.keep(size_of::<Real>() as u64 + 8 * moment.words())?;
                sequence.push(moment);
            }
            vector = matrix.apply(&vector, field)?;
        }
        Ok(sequences)
    };
    starts.iter().map(sequences_from).collect()
}

/// Coprime square-free factors with their multiplicities.
fn factors(
    p: &[Real],
    generator: &Matrix<Real>,
    factoring: Factoring,
    field: &Field,
) -> Outcome<Vec<(Vec<Real>, usize)>> {
    let (mut rest, mut factors) = (p.to_vec(), Vec::new());
    // A state that no path returns to has its diagonal entry for an eigenvalue.
    let candidates: BTreeSet<Real> = (0..generator.width()).map(|k| generator.get(k, k)).chain([Real::Zero]).collect();
    for factor in candidates.iter().map(polynomial::linear) {
        let length = rest.len();
        while let Some(quotient) = polynomial::exact_quotient(&rest, &factor, field)? {
            rest = quotient;
        }
        if rest.len() < length {
            factors.push((factor, length - rest.len()));
        }
    }
    for (part, multiplicity) in polynomial::square_free_parts(&rest, field)? {
        let split = if factoring == Factoring::Thorough { factor::split(&part, field)? } else { vec![part] };
        factors.extend(split.into_iter().map(|factor| (factor, multiplicity)));
    }
    Ok(factors)
}

struct Pole {
    factor: Vec<Real>,
    multiplicity: usize,
    /// The factor to the power of its multiplicity.
    power: Vec<Real>,
    /// The rest of the denominator.
    cofactor: Vec<Real>,
    /// The inverse of the cofactor modulo the power; `None` for the pole whose part is what the others leave.
    cofactor_inverse: Option<Vec<Real>>,
    /// The factor's derivative and its inverse modulo the factor; both empty for a simple pole.
    slope: (Vec<Real>, Vec<Real>),
}

struct PartialFractions {
    /// By ascending degree.
    poles: Vec<Pole>,
}

impl PartialFractions {
    fn new(denominator: &[Real], mut factors: Vec<(Vec<Real>, usize)>, field: &Field) -> Outcome<PartialFractions> {
        factors.sort_by_key(|(factor, _)| factor.len());
        let count = factors.len();
        let inverse =
            |a: &[Real], modulus: &[Real]| polynomial::gcd_with_multiplier(a, modulus, field).map(|pair| pair.1);
        let poles = factors.into_iter().enumerate().map(|(index, (factor, multiplicity))| {
            let power =
                (1..multiplicity).try_fold(factor.clone(), |power, _| polynomial::product(&power, &factor, field))?;
            let cofactor = polynomial::quotient(denominator, &power, field)?;
            // An inverse modulo a long polynomial has huge coefficients, so the longest goes without.
            let is_remainder = index + 1 == count && factor.len() > 3;
            let cofactor_inverse = if is_remainder { None } else { Some(inverse(&cofactor, &power)?) };
            let mut slope = (Vec::new(), Vec::new());
            if multiplicity > 1 {
                slope.0 = polynomial::derivative(&factor, field)?;
                slope.1 = inverse(&slope.0, &factor)?;
            }
            Ok(Pole { factor, multiplicity, power, cofactor, cofactor_inverse, slope })
        });
        Ok(PartialFractions { poles: poles.collect::<Outcome<_>>()? })
    }

    /// For each pole, the numerator that stands over its power.
    fn split(&self, numerator: &[Real], field: &Field) -> Outcome<Vec<Vec<Real>>> {
        let mut parts: Vec<Vec<Real>> = Vec::new();
        for pole in &self.poles {
            parts.push(match &pole.cofactor_inverse {
                Some(inverse) => product_modulo(numerator, inverse, &pole.power, field)?,
                None => {
                    let mut rest = numerator.to_vec();
                    for (other, part) in self.poles.iter().zip(&parts) {
                        rest =
                            polynomial::difference(&rest, &polynomial::product(part, &other.cofactor, field)?, field);
                    }
                    polynomial::quotient(&rest, &pole.cofactor, field)?
                }
            });
        }
        Ok(parts)
    }
}

impl Pole {
    /// The W for which exp(time·x)·W/f has the residues of exp(time·x)·numerator/f^multiplicity.
    ///
    /// Write the numerator as a·f + b·f'. A derivative has no residue, so exp(time·x)·b·f'/f^(k+1) may be replaced
    /// by exp(time·x)·(b' + time·b)/(k·f^k). This is where a Jordan block's powers of the time come from.
    fn simple_weight(&self, mut numerator: Vec<Real>, time: &Real, field: &Field) -> Outcome<Vec<Real>> {
        let (slope, slope_inverse) = &self.slope;
        for k in (1..self.multiplicity).rev() {
            let b = product_modulo(&numerator, slope_inverse, &self.factor, field)?;
            let rest = polynomial::difference(&numerator, &polynomial::product(&b, slope, field)?, field);
            let moved = polynomial::sum(&polynomial::derivative(&b, field)?, &scaled(&b, time, field)?, field);
            let moved = scaled(&moved, &Real::fraction(1, k as u64), field)?;
            numerator = polynomial::sum(&polynomial::quotient(&rest, &self.factor, field)?, &moved, field);
        }
        polynomial::remainder(&numerator, &self.factor, field)
    }
}

fn product_modulo(a: &[Real], b: &[Real], modulus: &[Real], field: &Field) -> Outcome<Vec<Real>> {
    let product = polynomial::product(&polynomial::remainder(a, modulus, field)?, b, field)?;
    polynomial::remainder(&product, modulus, field)
}
