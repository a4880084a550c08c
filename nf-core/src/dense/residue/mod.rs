//! Polynomials modulo a word-sized prime, as slices of residues, lowest first.
//!
//! The kernels in `classical` allocate nothing and take no budget: they are for short inputs, and
//! their callers charge for them. Those that take a budget suit any length.

mod classical;
mod modulus;
mod primes;

pub(crate) use classical::{add_multiple, gcd_in_place, make_monic, mul_into, rem_in_place, scale};
pub(crate) use modulus::Modulus;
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

/// `a + b`.
pub(crate) fn add(a: &[u64], b: &[u64], field: &PrimeField) -> Vec<u64> {
    combine(a, b, |a, b| field.add(a, b))
}

/// `a - b`.
pub(crate) fn sub(a: &[u64], b: &[u64], field: &PrimeField) -> Vec<u64> {
    combine(a, b, |a, b| field.sub(a, b))
}

fn combine(a: &[u64], b: &[u64], operation: impl Fn(u64, u64) -> u64) -> Vec<u64> {
    let mut result = Vec::with_capacity(a.len().max(b.len()));
    result.extend_from_slice(a);
    result.resize(a.len().max(b.len()), 0);
    result.iter_mut().zip(b).for_each(|(a, &b)| *a = operation(*a, b));
    trimmed(result)
}

/// The derivative.
pub(crate) fn derivative(a: &[u64], field: &PrimeField) -> Vec<u64> {
    let terms = a.iter().zip(0..).skip(1);
    trimmed(terms.map(|(&c, n)| field.mul(c, n % field.modulus())).collect())
}

/// The product of all the factors, taken in a balanced tree.
pub(crate) fn product(
    factors: &[impl AsRef<[u64]>],
    field: &PrimeField,
    budget: &Budget,
) -> Result<Vec<u64>> {
    match factors {
        [] => Ok(vec![1]),
        [factor] => Ok(factor.as_ref().to_vec()),
        _ => {
            let (left, right) = factors.split_at(factors.len() / 2);
            mul(&product(left, field, budget)?, &product(right, field, budget)?, field, budget)
        }
    }
}

/// The inverse of `a` modulo `m`, if they are coprime.
pub(crate) fn inverse_mod(
    a: &[u64],
    m: &[u64],
    field: &PrimeField,
    budget: &Budget,
) -> Result<Option<Vec<u64>>> {
    let (mut r0, mut r1) = (m.to_vec(), div_rem(a.to_vec(), m, field, budget)?.1);
    let (mut t0, mut t1) = (Vec::new(), vec![1]);
    while r1.len() > 1 {
        let (quotient, remainder) = div_rem(r0, &r1, field, budget)?;
        let t2 = sub(&t0, &mul(&quotient, &t1, field, budget)?, field);
        (r0, r1, t0, t1) = (r1, remainder, t1, t2);
    }
    Ok(r1.first().and_then(|&c| field.inverse(c)).map(|inverse| {
        scale(&mut t1, inverse, field);
        t1
    }))
}
