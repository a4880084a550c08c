//! Square roots of integers. Those of square-free integers are a basis of the field that they
//! span (Besicovitch 1940), so sums of them need no polynomial.

use nf_core::dense::Dense;
use nf_core::number::{Integer, Rational, is_prime};
use nf_core::{Budget, Result};

use super::{Element, RealAlgebraic, solve};
use crate::integers::{product, quotient, ratio, square_root};

/// The largest trial divisor in arithmetic, where a square that is missed costs only time.
const TRIAL_BOUND: u64 = 1 << 10;

/// A positive integer as `outside^2 * square_free * rest`, where `rest` is 1 or no square, and has
/// only large prime factors.
pub(super) struct SquareParts {
    pub(super) outside: Integer,
    pub(super) square_free: Integer,
    pub(super) rest: Integer,
}

impl SquareParts {
    /// By trial division up to `bound`.
    pub(super) fn new(n: &Integer, bound: u64, budget: &Budget) -> Result<SquareParts> {
        let (mut outside, mut square_free, mut rest) = (Integer::ONE, Integer::ONE, n.clone());
        let mut p: u64 = 2;
        // What has no factor up to its cube root is a square or square-free.
        let is_settled =
            |rest: &Integer, p: u64| rest.to_u64().is_some_and(|rest| rest < p * p * p);
        while p <= bound && !is_settled(&rest, p) {
            budget.charge(4 * rest.words())?;
            let remainder = |r: u64, word: u64| {
                ((u128::from(r) << 64 | u128::from(word)) % u128::from(p)) as u64
            };
            if rest.to_u64().map_or_else(|| rest.limbs().rev().fold(0, remainder), |n| n % p) == 0 {
                let (prime, exponent) = (Integer::from(p), remove(&mut rest, &p.into(), budget)?);
                outside = product(&outside, &prime.pow(exponent / 2), budget)?;
                square_free *= prime.pow(exponent % 2);
            }
            p += if p < 5 { p - 1 } else { 2 + 2 * u64::from(p % 6 == 1) };
        }
        let root = square_root(&rest, budget)?;
        if product(&root, &root, budget)? == rest {
            (outside, rest) = (outside * root, Integer::ONE);
        } else if is_settled(&rest, p) || rest.to_u64().is_some_and(is_prime) {
            (square_free, rest) = (square_free * rest, Integer::ONE);
        }
        Ok(SquareParts { outside, square_free, rest })
    }
}

/// Divides `n` by `factor` as often as possible, and says how often.
fn remove(n: &mut Integer, factor: &Integer, budget: &Budget) -> Result<u64> {
    let divide = |n: &mut Integer| -> Result<u64> {
        budget.charge(n.words() * factor.words())?;
        Ok(n.checked_div(factor).map(|quotient| *n = quotient).is_some().into())
    };
    if divide(n)? == 0 {
        return Ok(0);
    }
    let pairs =
        if 2 * factor.bits() <= n.bits() + 1 { remove(n, &(factor * factor), budget)? } else { 0 };
    Ok(1 + 2 * pairs + divide(n)?)
}

/// The square root of `q >= 0`.
pub(super) fn sqrt(q: &Rational, budget: &Budget) -> Result<RealAlgebraic> {
    if q.is_zero() {
        return Ok(RealAlgebraic::ZERO);
    }
    let [top, bottom] =
        [q.numerator(), q.denominator()].map(|n| SquareParts::new(n, TRIAL_BOUND, budget));
    let (top, bottom) = (top?, bottom?);
    let scale = ratio(top.outside, bottom.outside * &bottom.square_free * &bottom.rest, budget)?;
    let surd = Element::surd(scale, top.square_free * bottom.square_free).into_number(budget)?;
    let rest = product(&top.rest, &bottom.rest, budget)?;
    if rest.is_one() {
        return Ok(surd);
    }
    // It may hide a square, so it is adjoined as any other root would be.
    let roots =
        solve::generators(&Dense::from_integers([-rest, Integer::ZERO, Integer::ONE]), budget)?;
    surd.try_mul(&Element::generator(roots[1].clone()).into_number(budget)?, budget)
}

/// `(g, r)` with `sqrt(a) * sqrt(b) = g * sqrt(r)`, all radicands being square-free.
pub(super) fn multiply(a: &Integer, b: &Integer, budget: &Budget) -> Result<(Integer, Integer)> {
    if a.is_one() || b.is_one() {
        return Ok((Integer::ONE, a * b));
    }
    let gcd = a.try_gcd(b, budget)?;
    let radicand = product(&quotient(a, &gcd, budget)?, &quotient(b, &gcd, budget)?, budget)?;
    Ok((gcd, radicand))
}

/// A divisor above 1 of some radicand, which divides each radicand or is coprime to it. Negating
/// the roots of its multiples is an automorphism.
pub(super) fn pivot<'a>(radicands: impl Iterator<Item = &'a Integer>) -> Option<Integer> {
    radicands.filter(|r| !r.is_one()).fold(None, |pivot, r| match pivot {
        None => Some(r.clone()),
        Some(pivot) => Some(Some(pivot.gcd(r)).filter(|gcd| !gcd.is_one()).unwrap_or(pivot)),
    })
}

/// The degree of the field of the square roots of `radicands`, or `u64::MAX` if it is more.
pub(super) fn field_degree(mut radicands: Vec<Integer>, budget: &Budget) -> Result<u64> {
    let mut degree: u64 = 1;
    while let Some(pivot) = pivot(radicands.iter()).filter(|_| degree < u64::MAX) {
        budget.charge(64 * radicands.len())?;
        let mut first: Option<Integer> = None;
        for r in radicands.iter_mut().filter(|r| r.checked_div(&pivot).is_some()) {
            *r = multiply(first.get_or_insert_with(|| r.clone()), r, budget)?.1;
        }
        degree = degree.saturating_mul(2);
    }
    Ok(degree)
}
