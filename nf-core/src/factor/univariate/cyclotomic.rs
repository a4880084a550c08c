//! Cyclotomic factors. They have many factors modulo every prime, but can be recognised directly.

use super::integers::prime_divisors;
use super::{Inflated, Poly, degree};
use crate::dense::Dense;
use crate::dense::integer::out_of_primes;
use crate::number::{Integer, PrimeField, is_prime};
use crate::ring::Integers;
use crate::{Budget, Result, limits};

/// The orders of the cyclotomic polynomials that divide `f`, and the quotient by them.
pub(super) fn extract(mut f: Poly, budget: &Budget) -> Result<(Vec<usize>, Poly)> {
    // The inverse of a root of unity is a root too.
    let reversed = Dense::from_integers(f.coefficients().iter().rev().cloned());
    let [mut symmetric, ..] = f.primitive_gcd(&reversed, budget)?;
    let mut orders = Vec::new();
    // Below 2 * 10^11 no number is more than 7 times its totient.
    let mut order = 0;
    while order < 7 * degree(&symmetric) {
        order += 1;
        budget.charge(order.isqrt())?;
        let primes = prime_divisors(order);
        let totient = primes.iter().fold(order, |totient, p| totient / p * (p - 1));
        if totient <= degree(&symmetric) && may_divide(&symmetric, order, &primes, budget)? {
            let factor = cyclotomic(order, budget)?.expand(budget)?;
            if let Some(quotient) = symmetric.checked_div(&factor, &Integers, budget)? {
                f = f.checked_div(&factor, &Integers, budget)?.unwrap_or_default();
                symmetric = quotient;
                orders.push(order);
            }
        }
    }
    Ok((orders, f))
}

/// Whether `f` vanishes at a root of unity of this order, modulo a prime that has one.
fn may_divide(f: &Poly, order: usize, primes: &[usize], budget: &Budget) -> Result<bool> {
    let order = order as u64;
    let mut candidates = (256u64.div_ceil(order)..1 << 30).map(|multiple| multiple * order + 1);
    let p = candidates.find(|&n| is_prime(n)).ok_or_else(out_of_primes)?;
    let field = PrimeField::new(p);
    let mut roots = (1..p).map(|base| field.pow(base, (p - 1) / order));
    let root = roots
        .find(|&root| primes.iter().all(|&q| field.pow(root, order / q as u64) != 1))
        .unwrap_or(1);
    let image = f.residues(&field, budget)?;
    Ok(image.iter().rev().fold(0, |value, &c| field.add(field.mul(value, root), c)) == 0)
}

/// The irreducible factors of the cyclotomic polynomial of this order, taken at `x^stride`.
pub(super) fn split_inflated(
    order: usize,
    stride: usize,
    budget: &Budget,
) -> Result<Vec<Inflated>> {
    order
        .checked_mul(stride)
        .filter(|&n| n <= isize::MAX as usize)
        .ok_or_else(limits::exponent_error)?;
    let (mut orders, mut left) = (vec![order], stride);
    for p in prime_divisors(stride) {
        while left.is_multiple_of(p) {
            let images =
                |&n: &usize| std::iter::once(n * p).chain((!n.is_multiple_of(p)).then_some(n));
            (orders, left) = (orders.iter().flat_map(images).collect(), left / p);
        }
    }
    // The longest comes first, so a result that cannot fit is refused at once.
    orders.into_iter().map(|order| cyclotomic(order, budget)).collect()
}

/// The cyclotomic polynomial, as the power series of the product of `(1 - x^d)^μ(n / d)`.
pub(super) fn cyclotomic(order: usize, budget: &Budget) -> Result<Inflated> {
    if order == 1 {
        return Ok(Inflated::new(Dense::from_integers([-1, 1]), 1));
    }
    let primes = prime_divisors(order);
    let (radical, length): (usize, usize) =
        (primes.iter().product(), primes.iter().map(|p| p - 1).product());
    // Room also for its divisors of lower order, and for other forms of them all.
    budget.reserve(length, 16 * size_of::<Integer>())?;
    let mut series = vec![Integer::ZERO; length + 1];
    series[0] = Integer::ONE;
    for subset in 0..1usize << primes.len() {
        budget.charge(length)?;
        let chosen = primes.iter().enumerate().filter(|(i, _)| subset >> i & 1 == 1);
        let d = chosen.fold(radical, |d, (_, p)| d / p);
        if subset.count_ones().is_multiple_of(2) {
            (d..=length).rev().for_each(|i| series[i] = &series[i] - &series[i - d]);
        } else {
            (d..=length).for_each(|i| series[i] = &series[i] + &series[i - d]);
        }
    }
    Ok(Inflated { core: Dense::from_integers(series), stride: order / radical })
}
