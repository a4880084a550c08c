//! Roots and prime divisors of integers.

use crate::number::{Integer, PrimeField, is_prime};
use crate::{Budget, Result};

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

/// The primes that divide `n`, which is in `1..2^63`, in rising order.
pub(super) fn prime_divisors(mut n: usize) -> Vec<usize> {
    let mut primes = Vec::new();
    while n > 1 {
        let mut p = (2..=n.isqrt().min(1000)).find(|&p| n.is_multiple_of(p)).unwrap_or(n);
        while p > 1000 * 1000 && !is_prime(p as u64) {
            p = proper_divisor(p as u64) as usize;
        }
        while n.is_multiple_of(p) {
            n /= p;
        }
        primes.push(p);
    }
    primes.sort_unstable();
    primes
}

/// Pollard's rho method, for a composite.
fn proper_divisor(n: u64) -> u64 {
    let ring = PrimeField::new(n);
    let divisors = (1..n).map(|shift| {
        let next = |x: u64| ring.add(ring.mul(x, x), shift);
        let walk = std::iter::successors(Some((0, shift)), |&(slow, fast)| {
            Some((next(slow), next(next(fast))))
        });
        walk.map(|(slow, fast)| num_integer::gcd(slow.abs_diff(fast), n)).find(|&d| d > 1)
    });
    divisors.flatten().find(|&d| d < n).unwrap_or(n)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::check;

    #[test]
    fn exact_roots() {
        fn property(n: Integer, q: u8) {
            let (q, budget) = (2 + u64::from(q % 9), &Budget::default());
            let n = if q % 2 == 0 { n.abs() } else { n };
            if n.bits() > 1 {
                assert_eq!(exact_root(&(n.pow(q) + Integer::from(3)), q, budget), Ok(None));
            }
            assert_eq!(exact_root(&n.pow(q), q, budget), Ok(Some(n)));
        }
        check(property as fn(_, _));
    }

    #[test]
    fn prime_divisors_of_any_size() {
        assert_eq!(prime_divisors(1), []);
        assert_eq!(prime_divisors(720), [2, 3, 5]);
        assert_eq!(prime_divisors(1009 * 1009 * 1013), [1009, 1013]);
        assert_eq!(
            prime_divisors(4 * 998_244_353 * 1_000_000_007),
            [2, 998_244_353, 1_000_000_007]
        );
    }
}
