//! Arithmetic on coefficients. Short ones are paid for with their term; long ones charge for
//! themselves and meet the limit on digits.

use nf_core::number::{Integer, Rational};
use nf_core::{Budget, Result};

/// The words of numerator and denominator.
#[inline]
pub(super) fn words(q: &Rational) -> usize {
    q.numerator().words() + q.denominator().words()
}

#[inline]
fn are_short(a: &Rational, b: &Rational) -> bool {
    words(a) + words(b) <= 8
}

#[inline]
pub(super) fn add(a: &Rational, b: &Rational, budget: &Budget) -> Result<Rational> {
    if are_short(a, b) { Ok(a + b) } else { a.try_add(b, budget) }
}

#[inline]
pub(super) fn multiply(a: &Rational, b: &Rational, budget: &Budget) -> Result<Rational> {
    match (a.is_one(), b.is_one()) {
        (true, _) => Ok(b.clone()),
        (_, true) => Ok(a.clone()),
        _ if are_short(a, b) => Ok(a * b),
        _ => a.try_mul(b, budget),
    }
}

#[inline]
pub(super) fn times(a: &Rational, n: u64, budget: &Budget) -> Result<Rational> {
    if n == 1 { Ok(a.clone()) } else { multiply(a, &n.into(), budget) }
}

/// `a/n` for a positive `n`. Integrands are often exact derivatives, and then no gcd is needed.
#[inline]
pub(super) fn over(a: Rational, n: u64, budget: &Budget) -> Result<Rational> {
    if n == 1 {
        return Ok(a);
    }
    match a.as_integer().and_then(|whole| whole.checked_div(&n.into())) {
        Some(quotient) => Ok(quotient.into()),
        None => multiply(&a, &Rational::new(Integer::ONE, n).expect("n is positive"), budget),
    }
}
