//! The least linear recurrence of sequences w·A^k·v. Its roots are the eigenvalues of A that matter, each as often
//! as its largest Jordan block that matters is long.

use qctmc_spec::Failure;

use crate::exact::algebra::{Scalar, add_multiple, all_zero, modular, polynomial};
use crate::exact::field::{Field, Real};
use crate::exact::work::Outcome;

/// A monic polynomial that is proven to annihilate every sequence for ever. Each has 2n terms, where A is n by n.
/// `is_integral` says that A has integer entries.
pub(super) fn common_recurrence<'a>(
    sequences: impl Iterator<Item = &'a [Real]>,
    is_integral: bool,
    field: &Field,
) -> Outcome<Vec<Real>> {
    let mut recurrence = vec![Real::integer(1)];
    for sequence in sequences {
        loop {
            // The residual is again of the form w·A^k·v, so by Cayley and Hamilton n zeros mean that all are zero.
            if recurrence.len() - 1 > sequence.len() / 2 {
                return Err(Failure::GaveUp("no recurrence was found for the exponential".into()));
            }
            let apply = |window: &[Real]| Real::dot(recurrence.iter().zip(window), field);
            let residual = sequence.windows(recurrence.len()).map(apply).collect::<Outcome<Vec<_>>>()?;
            if all_zero(&residual, field)? {
                break;
            }
            let guess = if is_integral { modular::guess_recurrence(&residual, &field.work)? } else { None };
            let factor = match guess {
                Some(guess) if guess.len() > 1 => guess,
                _ => berlekamp_massey(&residual, field)?,
            };
            recurrence = polynomial::product(&recurrence, &factor, field)?;
        }
    }
    Ok(recurrence)
}

fn berlekamp_massey(sequence: &[Real], field: &Field) -> Outcome<Vec<Real>> {
    let (mut current, mut previous) = (vec![Real::integer(1)], vec![Real::integer(1)]);
    let (mut previous_inverse, mut gap) = (Real::integer(1), 1);
    for end in 0..sequence.len() {
        let error = polynomial::convolution(&current, sequence, end, field)?;
        if !error.is_zero(field)? {
            let before = current.clone();
            current.resize(current.len().max(previous.len() + gap), Real::Zero);
            add_multiple(&mut current[gap..], &error.times(&previous_inverse, field)?.negated(), &previous, field)?;
            if current.len() > before.len() {
                (previous, previous_inverse, gap) = (before, error.inverse(field)?, 0);
            }
        }
        gap += 1;
    }
    current.reverse();
    Ok(current)
}
