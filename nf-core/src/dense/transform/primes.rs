//! The primes that modular algorithms use.

use crate::number::is_prime;

/// Each prime is 1 modulo `2^TWOS`, so it has transforms up to that length.
pub(super) const TWOS: u32 = 26;

/// How many primes have their constants at hand.
pub(crate) const TABLED: usize = 16;

/// The first primes are `2^50 - 2^TWOS * gap + 1`. Most calls need no others.
const GAPS: [u64; TABLED] = [7, 9, 34, 46, 49, 51, 67, 79, 103, 106, 127, 163, 229, 237, 238, 253];

/// The primes of 50 bits that are 1 modulo `2^TWOS`, from the largest down. There are about half
/// a million. Vector units multiply their residues, and products modulo them take one transform.
pub(crate) fn transform_primes() -> impl Iterator<Item = u64> {
    let later = (GAPS[GAPS.len() - 1] + 1..1 << (49 - TWOS)).map(candidate);
    GAPS.into_iter().map(candidate).chain(later.filter(|&n| is_prime(n)))
}

/// The prime at this place among the first.
#[inline]
pub(crate) fn tabled(index: usize) -> u64 {
    candidate(GAPS[index])
}

#[inline]
fn candidate(gap: u64) -> u64 {
    (1 << 50) - (gap << TWOS) + 1
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_table_holds_the_first_primes() {
        let all = (1..1u64 << 24).rev().map(|c| (c << TWOS) + 1).filter(|&n| is_prime(n));
        assert!(transform_primes().take(20).eq(all.take(20)));
    }
}
