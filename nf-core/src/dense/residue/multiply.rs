//! Products of any length.

use super::mul_into;
use crate::dense::multiply::by_halves;
use crate::dense::transform::{Cyclic, LONGEST};
use crate::number::PrimeField;
use crate::simd::{PRIME_BOUND, combination};
use crate::{Budget, Result};

/// From this length of the shorter factor, transforms are fastest.
pub(super) const TRANSFORM_LENGTH: usize = 128;

/// How many coefficients of a classical product are summed at a time.
const BLOCK: usize = 32;

/// `a * b`.
pub(crate) fn mul(a: &[u64], b: &[u64], field: &PrimeField, budget: &Budget) -> Result<Vec<u64>> {
    if a.is_empty() || b.is_empty() {
        return Ok(Vec::new());
    }
    let length = a.len() + b.len() - 1;
    if a.len().min(b.len()) < TRANSFORM_LENGTH {
        classical(a, b, length, field, budget)
    } else if length <= LONGEST {
        Cyclic::new(field, length, budget)?.mul(a, b, budget)
    } else {
        by_halves(a, b, field, budget)
    }
}

/// The first `length` coefficients of `a * b`.
pub(crate) fn mul_low(
    a: &[u64],
    b: &[u64],
    length: usize,
    field: &PrimeField,
    budget: &Budget,
) -> Result<Vec<u64>> {
    let (a, b) = (&a[..length.min(a.len())], &b[..length.min(b.len())]);
    if a.len().min(b.len()) < TRANSFORM_LENGTH {
        return classical(a, b, length, field, budget);
    }
    let mut product = mul(a, b, field, budget)?;
    product.resize(length, 0);
    Ok(product)
}

fn classical(
    a: &[u64],
    b: &[u64],
    length: usize,
    field: &PrimeField,
    budget: &Budget,
) -> Result<Vec<u64>> {
    budget.charge(a.len() * b.len() + length)?;
    let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
    if long.len() < 8 || field.modulus() >= PRIME_BOUND {
        let mut product = vec![0; length];
        mul_into(&mut product, a, b, field);
        return Ok(product);
    }
    // With zeros on both sides, each shift of the long factor is a whole row.
    let mut product = vec![0; length.next_multiple_of(8)];
    let mut padded = vec![0; long.len() + 2 * BLOCK];
    padded[BLOCK..][..long.len()].copy_from_slice(long);
    for (block, start) in product.chunks_mut(BLOCK).zip((0usize..).step_by(BLOCK)) {
        let end = short.len().min(start + block.len());
        let first = (start + 1).saturating_sub(long.len()).min(end);
        combination(block, &short[first..end], |i| &padded[BLOCK + start - first - i..], field);
    }
    product.truncate(length);
    Ok(product)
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
