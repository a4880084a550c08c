//! Exact division over the integers, which gives up early on a divisor that is none.

use super::{Remainders, convolve, max_bits};
use crate::dense::{divide, residue};
use crate::number::{Integer, PrimeField};
use crate::ring::Integers;
use crate::{Budget, Result};

/// From this length of divisor and quotient, division modulo primes comes first.
const MODULAR_LENGTH: usize = 16;

/// Remaindering is quadratic in the number of primes, so longer quotients are found by halving.
const MODULAR_BITS: u64 = 2000;

/// `a / b`, if `b` is not zero and divides `a`.
pub(crate) fn deconvolve(
    a: &[Integer],
    b: &[Integer],
    budget: &Budget,
) -> Result<Option<Vec<Integer>>> {
    let Some(leading) = b.last() else { return Ok(None) };
    let length = (a.len() + 1).saturating_sub(b.len());
    // Mignotte's bound on the coefficients of a factor.
    let bound = max_bits(a) + length as u64 + u64::from(a.len().max(1).ilog2()) + 1;
    if length.min(b.len()) >= MODULAR_LENGTH {
        let short = max_bits(a).saturating_sub(max_bits(b)) < MODULAR_BITS;
        let mut quotient = Remainders::new(length);
        for field in
            residue::transform_primes().take(if short { 50 } else { 1 }).map(PrimeField::new)
        {
            let divisor = residue::reduce(b, &field, budget)?;
            if divisor.len() < b.len() {
                continue;
            }
            let (image, remainder) =
                residue::div_rem(residue::reduce(a, &field, budget)?, &divisor, &field, budget)?;
            if !remainder.is_empty() {
                return Ok(None);
            }
            quotient.include(&image, &field, budget)?;
            if quotient.look_final() && convolve(quotient.values(), b, budget)? == a {
                return Ok(Some(quotient.values().to_vec()));
            }
        }
    }
    divide::exact(
        a,
        b,
        &|c: &Integer| c.checked_div(leading).filter(|digit| digit.bits() <= bound),
        &Integers,
        budget,
    )
}
