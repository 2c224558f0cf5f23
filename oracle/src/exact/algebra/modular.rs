//! Guesses monic integer polynomials from their images modulo primes, where coefficients cannot swell.
//! Callers verify every guess exactly.

use std::cmp::Ordering;

use rug::Integer;

use super::Scalar;
use crate::exact::work::{Outcome, Work};

/// The gcd of a monic `a` and of `b`, if both have integer coefficients. Its degree is never too low.
pub fn guess_gcd<T: Scalar>(a: &[T], b: &[T], work: &Work) -> Outcome<Option<Vec<T>>> {
    let (Some(a), Some(b), true) = (integers(a), integers(b), a.len().min(b.len()) > 4) else { return Ok(None) };
    let image = |prime| {
        work.charge(10 * (a.len() * b.len()) as u64)?;
        Ok(gcd(residues(&a, prime, work), residues(&b, prime, work), prime))
    };
    lift(image, Ordering::Less, work).map(Some)
}

/// The least recurrence of a sequence of integers, which must be monic over the integers and at most half as long.
pub fn guess_recurrence<T: Scalar>(sequence: &[T], work: &Work) -> Outcome<Option<Vec<T>>> {
    let Some(sequence) = integers(sequence) else { return Ok(None) };
    let image = |prime| {
        let recurrence = recurrence(&residues(&sequence, prime, work), prime);
        work.charge(8 * (sequence.len() * recurrence.len()) as u64)?;
        Ok(recurrence)
    };
    lift(image, Ordering::Greater, work).map(Some)
}

fn integers<T: Scalar>(numbers: &[T]) -> Option<Vec<&Integer>> {
    numbers.iter().map(|number| number.as_real()?.as_integer()).collect()
}

fn residues(numbers: &[&Integer], prime: u64, work: &Work) -> Vec<u64> {
    work.note(numbers.iter().map(|number| 20 + 2 * number.significant_digits::<u64>() as u64).sum());
    numbers.iter().map(|number| number.mod_u(prime as u32).into()).collect()
}

/// Combines images by the Chinese remainder theorem until two more primes change nothing. An unlucky prime shows
/// in the degree: `luckier` says how the degree of a better image compares.
fn lift<T: Scalar>(image: impl Fn(u64) -> Outcome<Vec<u64>>, luckier: Ordering, work: &Work) -> Outcome<Vec<T>> {
    let (mut lifted, mut modulus) = (Vec::<Integer>::new(), Integer::from(1));
    let (mut candidate, mut confirmations) = (Integer::from(1u32 << 31), 0);
    while confirmations < 2 {
        work.charge(5000 + 8 * (lifted.len() * modulus.significant_digits::<u64>()) as u64)?;
        candidate.next_prime_mut();
        let prime = candidate.to_u64_wrapping();
        let image = image(prime)?;
        if lifted.is_empty() || image.len().cmp(&lifted.len()) == luckier {
            (lifted, modulus) = (vec![Integer::new(); image.len()], Integer::from(1));
        } else if image.len() != lifted.len() {
            continue;
        }
        let inverse = invert(modulus.mod_u(prime as u32).into(), prime);
        confirmations += 1;
        for (coefficient, residue) in lifted.iter_mut().zip(image) {
            let digit = (residue + prime - u64::from(coefficient.mod_u(prime as u32))) % prime * inverse % prime;
            if digit != 0 {
                *coefficient += &modulus * (digit as i64 - if digit > prime / 2 { prime as i64 } else { 0 });
                confirmations = 0;
            }
        }
        modulus *= prime;
    }
    Ok(lifted.into_iter().map(T::integer).collect())
}

/// By Fermat's little theorem.
fn invert(value: u64, prime: u64) -> u64 {
    (0..32).rev().fold(1, |power, bit| {
        let square = power * power % prime;
        if (prime - 2) >> bit & 1 == 1 { square * value % prime } else { square }
    })
}

fn subtract_multiple(target: &mut [u64], factor: u64, source: &[u64], prime: u64) {
    for (entry, source) in target.iter_mut().zip(source) {
        *entry = (*entry + (prime - factor) * source) % prime;
    }
}

fn gcd(mut a: Vec<u64>, mut b: Vec<u64>, prime: u64) -> Vec<u64> {
    loop {
        while b.pop_if(|leading| *leading == 0).is_some() {}
        let Some(&leading) = b.last() else { return a };
        let inverse = invert(leading, prime);
        b.iter_mut().for_each(|coefficient| *coefficient = *coefficient * inverse % prime);
        while let Some(shift) = a.len().checked_sub(b.len()) {
            let factor = a.pop().expect("a is as long as b");
            subtract_multiple(&mut a[shift..], factor, &b, prime);
        }
        std::mem::swap(&mut a, &mut b);
    }
}

/// Berlekamp and Massey's algorithm.
fn recurrence(sequence: &[u64], prime: u64) -> Vec<u64> {
    let (mut current, mut previous) = (vec![1], vec![1]);
    let (mut previous_inverse, mut gap) = (1, 1);
    for end in 0..sequence.len() {
        let error = current.iter().zip(sequence[..=end].iter().rev()).fold(0, |sum, (c, s)| (sum + c * s) % prime);
        if error != 0 {
            let before = current.clone();
            current.resize(current.len().max(previous.len() + gap), 0);
            subtract_multiple(&mut current[gap..], error * previous_inverse % prime, &previous, prime);
            if current.len() > before.len() {
                (previous, previous_inverse, gap) = (before, invert(error, prime), 0);
            }
        }
        gap += 1;
    }
    current.reverse();
    current
}
