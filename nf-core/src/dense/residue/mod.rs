//! Polynomials modulo a word-sized prime, as slices of residues, lowest first.
//!
//! The kernels in `classical` allocate nothing and take no budget: they are for short inputs, and
//! their callers charge for them. Those that take a budget suit any length.

mod classical;
mod primes;

pub(crate) use classical::{gcd_in_place, mul_into, rem_in_place, scale};
pub(crate) use primes::transform_primes;

use crate::number::PrimeField;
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

/// `a * b`.
pub(crate) fn mul(a: &[u64], b: &[u64], field: &PrimeField, budget: &Budget) -> Result<Vec<u64>> {
    budget.charge(a.len() * b.len())?;
    let mut product = vec![0; if a.is_empty() || b.is_empty() { 0 } else { a.len() + b.len() - 1 }];
    mul_into(&mut product, a, b, field);
    Ok(product)
}

/// The monic gcd.
pub(crate) fn gcd(
    mut a: Vec<u64>,
    mut b: Vec<u64>,
    field: &PrimeField,
    budget: &Budget,
) -> Result<Vec<u64>> {
    budget.charge(a.len() * b.len())?;
    Ok(gcd_in_place(&mut a, &mut b, field).to_vec())
}

/// The quotient and the remainder by `b`, whose top coefficient must not be zero.
pub(crate) fn div_rem(
    mut a: Vec<u64>,
    b: &[u64],
    field: &PrimeField,
    budget: &Budget,
) -> Result<(Vec<u64>, Vec<u64>)> {
    budget.charge(a.len() * b.len())?;
    let rest = rem_in_place(&mut a, b, field);
    let quotient = a.split_off(a.len().min(b.len() - 1));
    a.truncate(rest);
    Ok((quotient, a))
}
