//! Polynomials modulo a word-sized prime, as slices of residues, lowest first.
//!
//! The kernels in `classical` allocate nothing and take no budget: they are for short inputs, and
//! their callers charge for them. The functions that take a budget suit any length, and want no
//! zeros at the top of a divisor.

mod classical;
mod divide;
mod gcd;
mod modulus;
mod multiply;
#[cfg(test)]
mod tests;

pub(crate) use super::transform::transform_primes;
pub(crate) use crate::simd::add_multiple;
pub(crate) use classical::{dot, gcd_in_place, make_monic, mul_into, rem_in_place, scale};
pub(crate) use divide::div_rem;
pub(crate) use gcd::{gcd, inverse_mod};
pub(crate) use modulus::Modulus;
pub(crate) use multiply::{mul, mul_low, product};

use crate::number::{Integer, PrimeField};
use crate::ring::Integers;
use crate::{Budget, Result};

/// The length without the zeros at the top.
#[inline]
pub(crate) fn length(a: &[u64]) -> usize {
    a.iter().rposition(|&c| c != 0).map_or(0, |top| top + 1)
}

/// Drops the zeros at the top.
pub(crate) fn trimmed(mut a: Vec<u64>) -> Vec<u64> {
    a.truncate(length(&a));
    a
}

/// The image of a polynomial over the integers.
pub(crate) fn reduce(a: &[Integer], field: &PrimeField, budget: &Budget) -> Result<Vec<u64>> {
    let words = super::words(a, &Integers);
    budget.charge(2 * words)?;
    if a.len() < 4 || words < 4 * a.len() {
        return Ok(trimmed(a.iter().map(|c| field.reduce(c)).collect()));
    }
    // With the powers of 2^64 at hand, a long coefficient takes one reduction and not one a limb.
    let powers =
        std::iter::successors(Some(1), |&power| Some(field.reduce_wide(u128::from(power) << 64)));
    let powers: Vec<u64> = powers.take(a.iter().map(Integer::words).max().unwrap_or(0)).collect();
    let mut limbs = Vec::new();
    let residue = |c: &Integer| {
        limbs.clear();
        c.limbs().for_each(|limb| limbs.push(limb));
        let magnitude = classical::dot(limbs.iter().zip(&powers), field);
        if c.is_negative() { field.neg(magnitude) } else { magnitude }
    };
    Ok(trimmed(a.iter().map(residue).collect()))
}

/// `a + b`.
pub(crate) fn add(a: &[u64], b: &[u64], field: &PrimeField) -> Vec<u64> {
    plus_multiple(a, 1, b, field)
}

/// `a - b`.
pub(crate) fn sub(a: &[u64], b: &[u64], field: &PrimeField) -> Vec<u64> {
    plus_multiple(a, field.neg(1), b, field)
}

fn plus_multiple(a: &[u64], factor: u64, b: &[u64], field: &PrimeField) -> Vec<u64> {
    let mut result = Vec::with_capacity(a.len().max(b.len()));
    result.extend_from_slice(a);
    result.resize(a.len().max(b.len()), 0);
    add_multiple(&mut result, factor, b, field);
    trimmed(result)
}

/// The derivative.
pub(crate) fn derivative(a: &[u64], field: &PrimeField) -> Vec<u64> {
    let terms = a.iter().zip(0..).skip(1);
    trimmed(terms.map(|(&c, n)| field.mul(c, n % field.modulus())).collect())
}
