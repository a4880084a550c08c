//! Polynomials in a power of the variable.
//!
//! By Capelli's theorem, for an irreducible `f` with root `a`, `f(x^n)` is reducible exactly when
//! `a` is a `q`-th power in `Q(a)` for a prime `q` that divides `n`, or 4 divides `n` and `-a / 4`
//! is a fourth power. Norms mostly rule that out, with no work on the long polynomial.

use super::prime::next_pattern;
use super::{Poly, degree, ends, split};
use crate::dense::Dense;
use crate::number::Integer;
use crate::{Budget, Result};

/// `(g, n)` with `f(x) = g(x^n)`, for the largest `n`.
pub(super) fn deflate(f: Poly) -> (Poly, usize) {
    let exponents = f.coefficients().iter().enumerate().filter(|(_, c)| !c.is_zero());
    match exponents.fold(0, |stride, (exponent, _)| num_integer::gcd(stride, exponent)) {
        0 | 1 => (f, 1),
        stride => (Dense::from_integers(f.into_coefficients().into_iter().step_by(stride)), stride),
    }
}

/// `f(x^stride)`.
pub(super) fn inflate(f: &Poly, stride: usize, budget: &Budget) -> Result<Poly> {
    let length = degree(f).saturating_mul(stride).saturating_add(1);
    budget.reserve(length, size_of::<Integer>())?;
    budget.charge(length)?;
    let mut coefficients = vec![Integer::ZERO; length];
    coefficients
        .iter_mut()
        .step_by(stride)
        .zip(f.coefficients())
        .for_each(|(to, c)| *to = c.clone());
    Ok(Dense::from_integers(coefficients))
}

/// The irreducible factors of `f(x^stride)`, for an irreducible `f`.
pub(super) fn split_inflated(f: Poly, stride: usize, budget: &Budget) -> Result<Vec<Poly>> {
    let Some(step) = splitting_step(&f, stride, budget)? else {
        return Ok(vec![if stride == 1 { f } else { inflate(&f, stride, budget)? }]);
    };
    let mut factors = Vec::new();
    for g in split(inflate(&f, step, budget)?, budget)? {
        factors.extend(split_inflated(g, stride / step, budget)?);
    }
    Ok(factors)
}

/// A divisor `q` of `stride` for which `f(x^q)` may be reducible. If there is none, `f(x^stride)`
/// is irreducible.
fn splitting_step(f: &Poly, stride: usize, budget: &Budget) -> Result<Option<usize>> {
    for q in prime_divisors(stride).into_iter().chain(stride.is_multiple_of(4).then_some(4)) {
        if may_be_power(f, q as u64, budget)? {
            return Ok(Some(q));
        }
    }
    Ok(None)
}

/// Whether the root `a` of `f` (for `q = 4`, `-a / 4`) may be a `q`-th power. Then so is its norm
/// to the rationals, and its norm from each residue field.
fn may_be_power(f: &Poly, q: u64, budget: &Budget) -> Result<bool> {
    let ((constant, leading), n) = (ends(f), degree(f));
    let (top, bottom) = match q {
        4 => (constant.clone(), leading << (2 * n as u64)),
        _ => (if n % 2 == 1 { -constant } else { constant.clone() }, leading.clone()),
    };
    let common = top.try_gcd(&bottom, budget)?;
    for part in [top, bottom] {
        if exact_root(&part.div_exact(&common), q, budget)?.is_none() {
            return Ok(false);
        }
    }
    let mut start = 2 * n as u64 + 20;
    for _ in 0..if n == 1 { 0 } else { 6 } {
        // Modulo a prime that is 1 modulo 4, -4 is a fourth power.
        let pattern = next_pattern(f, &mut start, q, budget)?;
        let field = pattern.field();
        let norm = |g: &[u64]| if g.len().is_multiple_of(2) { field.neg(g[0]) } else { g[0] };
        if pattern.factors(budget)?.iter().any(|g| field.pow(norm(g), field.modulus() / q) != 1) {
            return Ok(false);
        }
    }
    Ok(true)
}

/// The integer whose `q`-th power is `n`, if there is one; for even `q` it is not negative.
pub(super) fn exact_root(n: &Integer, q: u64, budget: &Budget) -> Result<Option<Integer>> {
    if n.is_negative() {
        return Ok(if q % 2 == 1 { exact_root(&-n, q, budget)?.map(|root| -root) } else { None });
    }
    let root = if q == 2 && n.words() <= 2 {
        n.sqrt_floor().unwrap_or_default()
    } else {
        root_floor(n, q, budget)?
    };
    Ok((n.bits() <= 1 || root.bits() > 1 && root.pow(q) == *n).then_some(root))
}

/// Newton's method from above, started from the root of the leading half.
fn root_floor(n: &Integer, q: u64, budget: &Budget) -> Result<Integer> {
    let bits = n.bits().div_ceil(q);
    if bits <= 1 {
        return Ok(bits.into());
    }
    let shift = bits / 2;
    let mut root = (root_floor(&(n >> (shift * q)), q, budget)? + Integer::ONE) << shift;
    loop {
        budget.charge(n.words().pow(2))?;
        let sum = &root * Integer::from(q - 1) + n.div_mod_floor(&root.pow(q - 1)).0;
        let next = sum.div_mod_floor(&q.into()).0;
        if next >= root {
            return Ok(root);
        }
        root = next;
    }
}

/// The primes that divide `n`, in rising order.
pub(super) fn prime_divisors(mut n: usize) -> Vec<usize> {
    let (mut primes, mut p) = (Vec::new(), 2);
    while p * p <= n {
        if n.is_multiple_of(p) {
            primes.push(p);
            while n.is_multiple_of(p) {
                n /= p;
            }
        }
        p += 1;
    }
    primes.extend((n > 1).then_some(n));
    primes
}
