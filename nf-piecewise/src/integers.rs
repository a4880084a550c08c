//! Arithmetic on integers that answers to a budget.

use nf_core::number::{Integer, Rational};
use nf_core::{Budget, Error, Result, limits};

/// Charges for a product or a quotient of `a` and `b`. Callers pay for small ones by the row.
#[inline]
fn charge(a: &Integer, b: &Integer, budget: &Budget) -> Result<()> {
    let work = a.words() * b.words();
    if work <= 4 { Ok(()) } else { budget.charge(work + 32) }
}

/// `a * b`, within the limit on digits.
#[inline]
pub(crate) fn product(a: &Integer, b: &Integer, budget: &Budget) -> Result<Integer> {
    if a.words() + b.words() > 4 {
        limits::check_bits((a.bits() + b.bits()).saturating_sub(1))?;
        charge(a, b, budget)?;
    }
    Ok(a * b)
}

/// `a / b` rounded down, for `b` other than zero.
#[inline]
pub(crate) fn quotient(a: &Integer, b: &Integer, budget: &Budget) -> Result<Integer> {
    charge(a, b, budget)?;
    Ok(a.div_mod_floor(b).0)
}

/// `base^exponent`, within the limit on digits.
pub(crate) fn power(base: &Integer, exponent: u64, budget: &Budget) -> Result<Integer> {
    let power = base.try_pow(exponent)?;
    charge(&power, &power, budget).map(|()| power)
}

/// `numerator / denominator` in lowest terms.
#[inline]
pub(crate) fn ratio(numerator: Integer, denominator: Integer, budget: &Budget) -> Result<Rational> {
    if numerator.words() + denominator.words() <= 4 {
        return Rational::new(numerator, denominator).ok_or_else(Error::division_by_zero);
    }
    let inverse = Rational::from(denominator).inverse().ok_or_else(Error::division_by_zero)?;
    Rational::from(numerator).try_mul(&inverse, budget)
}

/// The least factors that take two positive denominators to a common one.
pub(crate) fn cofactors(a: &Integer, b: &Integer, budget: &Budget) -> Result<[Integer; 2]> {
    if a == b {
        return Ok([Integer::ONE, Integer::ONE]);
    }
    let gcd = a.try_gcd(b, budget)?;
    Ok([quotient(b, &gcd, budget)?, quotient(a, &gcd, budget)?])
}

/// Cancels what `denominator` shares with all the numerators, which `part` finds in `items`.
#[inline]
pub(crate) fn cancel<T>(
    items: &mut [T],
    part: impl Fn(&mut T) -> &mut Integer,
    denominator: &mut Integer,
    budget: &Budget,
) -> Result<()> {
    if denominator.is_one() {
        return Ok(());
    }
    let mut gcd = denominator.clone();
    for item in items.iter_mut().rev() {
        gcd = gcd.try_gcd(part(item), budget)?;
        if gcd.is_one() {
            return Ok(());
        }
    }
    for n in items.iter_mut().map(part).chain([denominator]) {
        *n = quotient(n, &gcd, budget)?;
    }
    Ok(())
}

/// `n * 2^exponent`, rounded down.
pub(crate) fn shifted(n: &Integer, exponent: i64) -> Integer {
    if exponent >= 0 { n << exponent as u64 } else { n >> exponent.unsigned_abs() }
}

/// `n * 2^exponent`.
pub(crate) fn dyadic(n: &Integer, exponent: i64, budget: &Budget) -> Result<Rational> {
    ratio(shifted(n, exponent.max(0)), Integer::ONE << exponent.min(0).unsigned_abs(), budget)
}

/// The square root of `n >= 0`, rounded down, by Newton's method from that of its leading half.
pub(crate) fn square_root(n: &Integer, budget: &Budget) -> Result<Integer> {
    if n.words() <= 8 {
        return Ok(n.sqrt_floor().unwrap_or_default());
    }
    let shift = n.bits() / 4 - 2;
    let above = (square_root(&(n >> (2 * shift)), budget)? + Integer::ONE) << shift;
    let mut root = (quotient(n, &above, budget)? + above) >> 1;
    charge(&root, &root, budget)?;
    while &root * &root > *n {
        root -= Integer::ONE;
    }
    Ok(root)
}

/// The words that the integers take together.
pub(crate) fn words(integers: &[Integer]) -> usize {
    integers.iter().map(Integer::words).sum()
}
