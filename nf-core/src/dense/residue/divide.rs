//! Division with remainder, by long division or by Newton's iteration.

use super::multiply::mul_low;
use super::{add_multiple, rem_in_place, sub, trimmed};
use crate::number::PrimeField;
use crate::{Budget, Result};

/// From this length of both divisor and quotient, an inverse series pays for itself.
const NEWTON_LENGTH: usize = 200;

/// The rows of a long division between two charges.
const ROWS: usize = 4096;

/// The quotient and the remainder by `b`, whose top coefficient must not be zero.
pub(crate) fn div_rem(
    mut a: Vec<u64>,
    b: &[u64],
    field: &PrimeField,
    budget: &Budget,
) -> Result<(Vec<u64>, Vec<u64>)> {
    let degree = b.len() - 1;
    let length = a.len().saturating_sub(degree);
    if length.min(degree) >= NEWTON_LENGTH {
        let inverse = reciprocal(b, length, field, budget)?;
        return by_reciprocal(&a, b, &inverse, field, budget);
    }
    budget.charge(length.min(ROWS) * b.len() + 1)?;
    if degree < 24 && length <= 256 * ROWS {
        budget.charge(length.saturating_sub(ROWS) * b.len())?;
        rem_in_place(&mut a, b, field);
    } else if length > 0 {
        let inverse = field.inverse(b[degree]).unwrap_or(0);
        for shift in (0..length).rev() {
            if shift % ROWS == ROWS - 1 {
                budget.charge(ROWS * b.len())?;
            }
            a[shift + degree] = field.mul(a[shift + degree], inverse);
            let factor = field.neg(a[shift + degree]);
            add_multiple(&mut a[shift..], factor, &b[..degree], field);
        }
    }
    let quotient = a.split_off(a.len() - length);
    Ok((quotient, trimmed(a)))
}

/// The first `length` coefficients of the inverse of `b` reversed.
pub(super) fn reciprocal(
    b: &[u64],
    length: usize,
    field: &PrimeField,
    budget: &Budget,
) -> Result<Vec<u64>> {
    if length <= 1 {
        return Ok(vec![field.inverse(b[b.len() - 1]).unwrap_or(0)]);
    }
    let mut inverse = reciprocal(b, length.div_ceil(2), field, budget)?;
    let error = mul_low(&reversed_top(b, length), &inverse, length, field, budget)?;
    let correction = mul_low(&error[inverse.len()..], &inverse, length / 2, field, budget)?;
    inverse.extend(correction.into_iter().map(|c| field.neg(c)));
    Ok(inverse)
}

/// Divides `a`, which is no shorter than `b`, given enough of the [`reciprocal`] of `b`.
pub(super) fn by_reciprocal(
    a: &[u64],
    b: &[u64],
    inverse: &[u64],
    field: &PrimeField,
    budget: &Budget,
) -> Result<(Vec<u64>, Vec<u64>)> {
    let degree = b.len() - 1;
    let length = a.len() - degree;
    let mut quotient = mul_low(&reversed_top(a, length), inverse, length, field, budget)?;
    quotient.reverse();
    let remainder = sub(&a[..degree], &mul_low(&quotient, b, degree, field, budget)?, field);
    Ok((quotient, remainder))
}

fn reversed_top(a: &[u64], length: usize) -> Vec<u64> {
    a[a.len().saturating_sub(length)..].iter().rev().copied().collect()
}
