//! Counts that the engines refuse work by, as binary logarithms.

use std::f64::consts::{LOG2_E, TAU};

use rustc_hash::FxHashMap;

use crate::{Budget, Random, Result, limits};

/// `log2(n!)`, by Stirling's series, to within 0.01.
pub fn factorial(n: u64) -> f64 {
    let n = n.max(1) as f64;
    n * (n.log2() - LOG2_E) + (TAU * n).log2() / 2.0 + LOG2_E / (12.0 * n)
}

/// A lower bound on `log2(m!/(m - n)!)`, for `n <= m`. It does not subtract large numbers.
pub fn falling_factorial(m: u64, n: u64) -> f64 {
    factorial(n).max(n as f64 * ((m - n + 1) as f64).log2())
}

/// `log2` of the number of ways to interleave `m` things with `n`, in `min(m, n)` steps.
pub fn interleavings(m: u64, n: u64) -> f64 {
    (1..=m.min(n)).map(|k| (1.0 + m.max(n) as f64 / k as f64).log2()).sum()
}

/// The mean of `log2` of the multinomial coefficients of `n` in `parts >= 2` parts, in `n` steps.
pub(crate) fn mean_multinomial(n: u64, parts: usize) -> f64 {
    let (top, others) = (n as f64, parts as f64 - 1.0);
    // The share of the coefficients whose first part is `k`, and `log2(k!)`.
    let (mut share, mut factorial, mut mean) = (others / (top + others), 0.0, 0.0);
    for k in (1..=n).map(|k| k as f64) {
        share *= (top - k + 1.0) / (top - k + others);
        factorial += k.log2();
        mean += share * factorial;
    }
    factorial - parts as f64 * mean
}

/// A lower bound on `log2` of the terms in the `order`-th derivative of a polynomial in functions
/// and their derivatives, if one of its terms has these `degrees` in different functions.
///
/// Write the j-th derivative in the i-th of d factors as `t_i^j`. Differentiation then multiplies
/// by `t_1 + ... + t_d`, and no multiple of its n-th power has fewer terms than that power, by
/// induction from Hajós's lemma. So the bound holds whatever cancels, and for any d of the
/// factors. Permuting the factors of one function gives like terms.
pub fn derivative_terms(degrees: &[u64], order: u64) -> f64 {
    // Past this many factors of one function, or in all, the bound is beyond any memory.
    const MOST: u64 = 64;
    let (mut terms, mut factors, mut best) = (0.0, 0.0, 0.0f64);
    for repeats in 1..=MOST {
        for _ in degrees.iter().filter(|&&degree| degree >= repeats).take(MOST as usize) {
            if factors > 0.0 {
                terms += ((1.0 + order as f64 / factors) / repeats as f64).log2();
            }
            (factors, best) = (factors + 1.0, best.max(terms));
        }
    }
    best
}

/// A lower bound on `log2` of the partitions of `n` into at most `parts` parts, exact for small
/// `n`. They are the terms in the n-th derivative of a power of a function.
pub fn partitions(n: u64, parts: u64) -> f64 {
    let n = n.min(400) as usize;
    let mut counts = vec![0.0f64; n + 1];
    counts[0] = 1.0;
    for part in 1..=parts.min(n as u64) as usize {
        (part..=n).for_each(|total| counts[total] += counts[total - part]);
    }
    counts[n].log2()
}

/// Refuses a number that has a factor of `2^log_factor`, but for what a
/// denominator of `cancelled` bits takes out.
pub fn check_factor(log_factor: f64, cancelled: u64) -> Result<()> {
    limits::check_bits((log_factor as u64).saturating_sub(cancelled))
}

/// Asks for a derivative that gains terms with its order. The smallest such are Hermite's
/// polynomials, with `n/2` terms that have a quarter of the digits of `n!` on average.
pub fn reserve_long_derivative(order: u64, budget: &Budget) -> Result<()> {
    reserve((order as f64 / 2.0).log2(), (factorial(order) / 32.0) as usize, budget)
}

/// Asks for `2^log_count` things of `size` bytes each.
pub fn reserve(log_count: f64, size: usize, budget: &Budget) -> Result<()> {
    budget.reserve(log_count.exp2() as usize, size)
}

/// Asks for as many things of `size` bytes as there are keys that `draw` can give, at a `cost` in
/// work for each draw.
///
/// However unevenly they come, `n` draws from `m` keys have `n^2/2m` equal pairs or more on
/// average. So few pairs show that the keys are many, and many pairs end the search at once.
pub fn reserve_distinct(
    size: usize,
    cost: usize,
    mut draw: impl FnMut(&mut Random) -> u64,
    budget: &Budget,
) -> Result<()> {
    const PAIRS: usize = 32;
    const WORK: usize = 1 << 25;
    let (mut random, mut counts, mut pairs) = (Random::new(0), FxHashMap::default(), 0);
    let cost = cost.saturating_add(64);
    for n in 1..=WORK / cost {
        budget.charge(cost)?;
        let count: &mut usize = counts.entry(draw(&mut random)).or_default();
        pairs += std::mem::replace(count, *count + 1);
        if pairs >= PAIRS {
            break;
        }
        if n % 256 == 0 {
            // Half of what the pairs suggest allows for chance.
            budget.reserve(n.saturating_mul(n) / (4 * PAIRS), size)?;
        }
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    fn count(log: f64) -> f64 {
        log.exp2().round()
    }

    #[test]
    fn the_counts_are_the_known_ones() {
        assert!((factorial(10) - 3628800f64.log2()).abs() < 0.01 && factorial(0).abs() < 0.01);
        assert!((63.0..=66.5).contains(&falling_factorial(100, 10)));
        assert_eq!(count(interleavings(3, 7)), 120.0);
        assert_eq!([partitions(100, 100), partitions(10, 3)].map(count), [190569292.0, 14.0]);
    }

    #[test]
    fn draws_show_how_many_keys_there_are() {
        let fits = |keys: u64| {
            let budget = Budget::default().with_memory(1 << 24);
            reserve_distinct(16, 1, |random| random.below(keys), &budget).is_ok()
        };
        assert_eq!(
            [1, 1 << 10, 1 << 20, 1 << 23, 1 << 60].map(fits),
            [true, true, true, false, false]
        );
    }

    #[test]
    fn the_bound_on_derivatives_is_low_but_near() {
        assert_eq!(count(derivative_terms(&[1, 1, 1], 10)), 66.0);
        assert_eq!(derivative_terms(&[1], 1000), 0.0);
        for (degree, order) in [(2, 9), (3, 100), (10, 400), (1000, 50), (50, 3)] {
            let excess = partitions(order, degree) - derivative_terms(&[degree], order);
            assert!((-1e-9..6.0).contains(&excess), "{degree} {order} {excess}");
        }
    }
}
