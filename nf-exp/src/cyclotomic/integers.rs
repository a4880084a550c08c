//! The number theory of radicands and orders: factors, and inverses modulo an integer.

use std::collections::BTreeMap;

use nf_core::number::{Integer, is_prime};
use nf_core::{Budget, Error, Result};

use crate::limits::FACTORED_BITS;
use crate::numeric::integer_root;
use crate::terms;

const TRIAL_DIVISORS: u64 = 1 << 12;

/// The steps of Pollard's method on one word. They find factors of about 12 digits.
const RHO_STEPS: usize = 1 << 22;

/// Which factors must be prime.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Wanted {
    Primes,
    /// A square may stay whole.
    OddPowers,
}

/// The factors of a positive integer in ascending order, with their multiplicities.
pub(super) fn factor(
    n: &Integer,
    wanted: Wanted,
    budget: &Budget,
) -> Result<BTreeMap<Integer, u64>> {
    let (mut factors, mut rest) = (BTreeMap::new(), n.clone());
    for divisor in std::iter::once(2).chain((3..TRIAL_DIVISORS).step_by(2)) {
        if rest < Integer::from(divisor * divisor) {
            break;
        }
        let multiplicity = remove(&mut rest, &divisor.into(), budget)?;
        factors.extend((multiplicity > 0).then(|| (divisor.into(), multiplicity)));
    }
    let mut pending = vec![(rest, 1)];
    while let Some((n, multiplicity)) = pending.pop().filter(|(n, _)| !n.is_one()) {
        let root = integer_root(&n, 2, budget)?;
        if &root * &root == n && (wanted == Wanted::Primes || multiplicity % 2 == 1) {
            pending.push((root, 2 * multiplicity));
        } else if (wanted == Wanted::OddPowers && multiplicity % 2 == 0)
            || passes_for_prime(&n, budget)?
        {
            *factors.entry(n).or_insert(0) += multiplicity;
        } else {
            let divisor = rho(&n, budget)?;
            pending.extend([(n.div_exact(&divisor), multiplicity), (divisor, multiplicity)]);
        }
    }
    Ok(factors)
}

/// Divides out the highest power of `divisor`, and gives its exponent.
fn remove(n: &mut Integer, divisor: &Integer, budget: &Budget) -> Result<u64> {
    budget.charge(8 * n.words() * divisor.words())?;
    let Some(quotient) = n.checked_div(divisor) else { return Ok(0) };
    *n = quotient;
    // Squares shorten the work, as long as a division stays a short step.
    let mut multiplicity = 1;
    if divisor.words() <= 256 {
        multiplicity += 2 * remove(n, &(divisor * divisor), budget)?;
    }
    while let Some(quotient) = n.checked_div(divisor) {
        budget.charge(8 * n.words() * divisor.words())?;
        (*n, multiplicity) = (quotient, multiplicity + 1);
    }
    Ok(multiplicity)
}

/// Miller and Rabin's test, which with these bases is a proof below 3*10^24 (Sorenson and Webster
/// 2017). A larger composite that passed, and had a square factor, could only hide an equality.
fn passes_for_prime(n: &Integer, budget: &Budget) -> Result<bool> {
    if let Some(word) = n.to_i64() {
        return Ok(is_prime(word as u64));
    }
    if n.bits() > FACTORED_BITS {
        return Err(too_hard());
    }
    let times = |a: &Integer, b: &Integer| {
        budget.charge(64 + 4 * n.words().pow(2)).map(|()| (a * b).div_mod_floor(n).1)
    };
    let minus_one = n - Integer::ONE;
    let twos = minus_one.trailing_zeros().unwrap_or(0);
    for base in (2..42).filter(|&base| is_prime(base)) {
        let mut power = terms::power(&base.into(), &(&minus_one >> twos), times)?;
        let mut passes = power.is_one();
        for _ in 0..twos {
            passes |= power == minus_one;
            power = times(&power, &power)?;
        }
        if !passes {
            return Ok(false);
        }
    }
    Ok(true)
}

/// A proper divisor of a composite number, by Pollard's method with Brent's cycles.
fn rho(n: &Integer, budget: &Budget) -> Result<Integer> {
    let mut steps = RHO_STEPS / n.words().pow(2);
    for increment in 1..16 {
        // A retry takes a gcd at each step, in case the last batch caught all factors at once.
        let batch = if increment == 1 { 64 } else { 1 };
        let (mut fixed, mut moving, mut product) =
            (Integer::from(2), Integer::from(2), Integer::ONE);
        for step in 1usize.. {
            steps = steps.checked_sub(1).ok_or_else(too_hard)?;
            budget.charge(64 + 8 * n.words().pow(2))?;
            moving = (&moving * &moving + Integer::from(increment)).div_mod_floor(n).1;
            product = (product * (&moving - &fixed)).div_mod_floor(n).1;
            if step % batch == 0 {
                match product.gcd(n) {
                    divisor if divisor == *n => break,
                    divisor if !divisor.is_one() => return Ok(divisor),
                    _ => {}
                }
            }
            if step.is_power_of_two() {
                fixed = moving.clone();
            }
        }
    }
    Err(too_hard())
}

fn too_hard() -> Error {
    Error::limit(format!(
        "a radicand or the order of a root of unity is past the limit of factoring: \
         one prime factor of up to {FACTORED_BITS} bits, and others of about 11 digits"
    ))
}

/// The first remainder `r <= bound` of Euclid's algorithm on `modulus` and `a`, and the `s` with
/// `r = s*a` modulo `modulus`.
pub(super) fn euclid_until(
    a: &Integer,
    modulus: &Integer,
    bound: &Integer,
    budget: &Budget,
) -> Result<[Integer; 2]> {
    let (mut last, mut next) =
        ([modulus.clone(), Integer::ZERO], [a.div_mod_floor(modulus).1, Integer::ONE]);
    while next[0] > *bound {
        budget.charge(32 + 8 * modulus.words())?;
        let (quotient, remainder) = last[0].div_mod_floor(&next[0]);
        let cofactor = &last[1] - quotient * &next[1];
        last = std::mem::replace(&mut next, [remainder, cofactor]);
    }
    Ok(next)
}

/// An inverse of `a`, which is coprime to `modulus`.
pub(super) fn inverse_modulo(a: &Integer, modulus: &Integer, budget: &Budget) -> Result<Integer> {
    euclid_until(a, modulus, &Integer::ONE, budget).map(|[_, inverse]| inverse)
}
