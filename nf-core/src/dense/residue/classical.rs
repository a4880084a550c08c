//! Quadratic kernels that allocate nothing. Inputs may have zeros at the top.

use super::length;
use crate::number::PrimeField;

/// The sum of the products of the pairs, with one reduction at the end.
#[inline]
pub(crate) fn dot<'a>(pairs: impl Iterator<Item = (&'a u64, &'a u64)>, field: &PrimeField) -> u64 {
    let (mut sum, mut carries) = (0u128, 0u64);
    for (&a, &b) in pairs {
        let (next, carry) = sum.overflowing_add(u128::from(a) * u128::from(b));
        (sum, carries) = (next, carries + u64::from(carry));
    }
    if carries != 0 {
        let high = field.reduce_wide(u128::from(carries) << 64 | sum >> 64);
        sum = u128::from(high) << 64 | u128::from(sum as u64);
    }
    field.reduce_wide(sum)
}

/// Fills `product` with the lowest coefficients of `a * b`.
pub(crate) fn mul_into(product: &mut [u64], a: &[u64], b: &[u64], field: &PrimeField) {
    for (k, c) in product.iter_mut().enumerate() {
        let (start, end) = ((k + 1).saturating_sub(b.len()), a.len().min(k + 1));
        *c = if start < end {
            dot(a[start..end].iter().zip(b[k + 1 - end..=k - start].iter().rev()), field)
        } else {
            0
        };
    }
}

/// Divides `a` by `b`, whose top coefficient must not be zero. The remainder is left in the first
/// `b.len() - 1` places and the quotient in the others. Returns the length of the remainder.
pub(crate) fn rem_in_place(a: &mut [u64], b: &[u64], field: &PrimeField) -> usize {
    let degree = b.len() - 1;
    if a.len() <= degree {
        return length(a);
    }
    let inverse = if b[degree] == 1 { 1 } else { field.inverse(b[degree]).unwrap_or(0) };
    for k in (0..a.len()).rev() {
        // The quotient's coefficient at place `i` meets `b[k + degree - i]`.
        let (start, end) = (degree.max(k + 1), a.len().min(k + degree + 1));
        let pairs = a[start..end].iter().zip(b[..k + degree + 1 - start].iter().rev());
        let rest = field.sub(a[k], dot(pairs, field));
        a[k] = if k >= degree && inverse != 1 { field.mul(rest, inverse) } else { rest };
    }
    length(&a[..degree])
}

/// The monic gcd, which is a part of `a` or of `b`. Both are overwritten.
///
/// Remainders matter only up to a constant. So a usual step needs no inversion, and Montgomery's
/// reduction needs no correction.
pub(crate) fn gcd_in_place<'a>(
    a: &'a mut [u64],
    b: &'a mut [u64],
    field: &PrimeField,
) -> &'a mut [u64] {
    let (m, n) = (length(a), length(b));
    let (mut a, mut b) =
        if m >= n { (&mut a[..m], &mut b[..n]) } else { (&mut b[..n], &mut a[..m]) };
    let p = field.modulus();
    let p_inverse = (0..5).fold(p, |x, _| x.wrapping_mul(2u64.wrapping_sub(p.wrapping_mul(x))));
    let combine = |[u, v, w]: [u64; 3], x: u64, y: u64, z: u64| {
        let wide = |a: u64, b: u64| u128::from(a) * u128::from(b);
        let sum = wide(u, x) + wide(v, y) + wide(w, z);
        let multiple = (wide((sum as u64).wrapping_mul(p_inverse), p) >> 64) as u64;
        field.sub(field.add((sum >> 64) as u64, 0), multiple)
    };
    while b.len() > 1 {
        let n = b.len() - 1;
        let rest = if a.len() > n + 2 || p == 2 {
            rem_in_place(a, b, field)
        } else {
            // `u * a + (v + w * x) * b` has no terms of degree `n` or more.
            let (top, minus) = (a.get(n + 1).copied().unwrap_or(0), field.neg(b[n]));
            let weights = [
                combine([b[n], 0, 0], b[n], 0, 0),
                combine([minus, top, 0], a[n], b[n - 1], 0),
                combine([minus, 0, 0], top, 0, 0),
            ];
            let mut below = 0;
            for (x, &y) in a[..n].iter_mut().zip(&b[..n]) {
                (*x, below) = (combine(weights, *x, y, below), y);
            }
            length(&a[..n])
        };
        (a, b) = (b, &mut a[..rest]);
    }
    if b.is_empty() {
        make_monic(a, field);
        a
    } else {
        b[0] = 1;
        b
    }
}

/// Multiplies by a constant.
pub(crate) fn scale(a: &mut [u64], factor: u64, field: &PrimeField) {
    let quotient = field.shoup(factor);
    a.iter_mut().for_each(|c| *c = field.mul_shoup(factor, quotient, *c));
}

/// Divides by the top coefficient, unless that is zero.
pub(crate) fn make_monic(a: &mut [u64], field: &PrimeField) {
    if let Some(inverse) = a.last().filter(|&&top| top != 1).and_then(|&top| field.inverse(top)) {
        scale(a, inverse, field);
    }
}
