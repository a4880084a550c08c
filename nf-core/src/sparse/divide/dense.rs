//! Exact division through one variable, whose exponent has all the others as its digits.

use crate::dense::Dense;
use crate::number::Integer;
use crate::ring::Integers;
use crate::sparse::mul::monomials_within;
use crate::sparse::{Sparse, Terms};
use crate::{Budget, Result};

/// Whether this method is likely to beat forming every product of two terms.
pub(super) fn is_faster(a: &Sparse<Integer>, b: &Sparse<Integer>) -> bool {
    if b.len() < 32 || a.len() < 2 * b.len() {
        return false;
    }
    let (degrees, heights) = (a.degrees(), [a.height(), b.height()]);
    let length: f64 = degrees.iter().map(|&degree| degree as f64 + 1.0).product();
    let product_cost =
        if heights[0] < 64 { 4.0 } else { 40.0 + (heights[0] * heights[1]) as f64 / 8192.0 };
    let affordable = length * (100.0 + 4.0 * heights[0] as f64) / (b.len() as f64 * product_cost);
    let room = || {
        let left: Vec<u64> =
            degrees.iter().zip(b.degrees()).map(|(p, q)| p.saturating_sub(q)).collect();
        monomials_within(&left, a.total_degree().saturating_sub(b.total_degree()))
    };
    affordable < a.len() as f64 && affordable < room()
}

/// `a / b` for polynomials that are not zero, if it is exact.
pub(super) fn divide(
    a: &Sparse<Integer>,
    b: &Sparse<Integer>,
    budget: &Budget,
) -> Result<Option<Sparse<Integer>>> {
    let degrees = a.degrees();
    let Some(left) = degrees
        .iter()
        .zip(b.degrees())
        .map(|(p, q)| p.checked_sub(q))
        .collect::<Option<Vec<u64>>>()
    else {
        return Ok(None);
    };
    let (mut weights, mut length) = (vec![0; degrees.len()], 1usize);
    for (weight, &degree) in weights.iter_mut().zip(&degrees).rev() {
        (*weight, length) = (length, length.saturating_mul(degree as usize + 1));
    }
    budget.reserve(length, 3 * size_of::<Integer>())?;
    budget.charge(length)?;
    let [dividend, divisor] = [a, b].map(|polynomial| {
        let index = |monomial: crate::sparse::Monomial<'_>| {
            monomial
                .powers()
                .map(|(variable, exponent)| weights[variable] * exponent as usize)
                .sum::<usize>()
        };
        let mut dense = vec![Integer::ZERO; index(polynomial.monomial(0)) + 1];
        polynomial
            .terms()
            .for_each(|(monomial, coefficient)| dense[index(monomial)] = coefficient.clone());
        Dense::new(dense, &Integers)
    });
    let Some(quotient) = dividend.checked_div(&divisor, &Integers, budget)? else {
        return Ok(None);
    };
    let mut terms = Terms::new(degrees.len(), a.max_degree(), 0);
    for (index, coefficient) in
        quotient.into_coefficients().into_iter().enumerate().rev().filter(|term| !term.1.is_zero())
    {
        let exponents = weights
            .iter()
            .zip(&degrees)
            .map(|(weight, degree)| (index / weight) as u64 % (degree + 1));
        // Higher digits would carry in the product, which then holds only in one variable.
        if exponents.clone().zip(&left).any(|(exponent, &most)| exponent > most) {
            return Ok(None);
        }
        terms.push(exponents.enumerate(), coefficient);
    }
    Ok(Some(terms.in_order()))
}
