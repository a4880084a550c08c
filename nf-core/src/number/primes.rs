//! Word-sized primes.

/// Whether `n` is prime. Miller and Rabin's test with the first twelve primes as bases is a proof
/// for every word (Sorenson and Webster 2017).
pub fn is_prime(n: u64) -> bool {
    const BASES: [u64; 12] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37];
    if n < 41 * 41 || BASES.iter().any(|&p| n.is_multiple_of(p)) {
        return n > 1 && BASES.iter().all(|&p| n == p || !n.is_multiple_of(p));
    }
    let twos = (n - 1).trailing_zeros();
    let (odd, mul) =
        ((n - 1) >> twos, |a: u64, b: u64| (u128::from(a) * u128::from(b) % u128::from(n)) as u64);
    BASES.iter().all(|&base| {
        let step = |power: u64, bit: u32| {
            if odd >> bit & 1 == 1 { mul(mul(power, power), base) } else { mul(power, power) }
        };
        let odd_power = (0..odd.ilog2()).rev().fold(base, step);
        let mut squares =
            std::iter::successors(Some(odd_power), |&a| Some(mul(a, a))).take(twos as usize);
        odd_power == 1 || squares.any(|a| a == n - 1)
    })
}

/// The primes below `bound`, from the largest down.
pub fn primes_below(bound: u64) -> impl Iterator<Item = u64> {
    (2..bound).rev().filter(|&n| is_prime(n))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_test_agrees_with_trial_division() {
        for n in 0..5000 {
            assert_eq!(is_prime(n), n > 1 && (2..n).all(|d| n % d != 0), "{n}");
        }
    }

    #[test]
    fn strong_pseudoprimes_are_composite() {
        assert!(!is_prime(3_215_031_751) && !is_prime(3_825_123_056_546_413_051));
        assert_eq!(primes_below(1 << 63).next(), Some((1 << 63) - 25));
        assert_eq!(primes_below(u64::MAX).next(), Some(u64::MAX - 58));
    }
}
