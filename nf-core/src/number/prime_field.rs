//! Integers modulo a word-sized prime. An element is a `u64` below the modulus.

use super::Integer;
use crate::dense::residue;
use crate::ring::Ring;
use crate::{Budget, Result};

/// The field of integers modulo a prime below 2^63.
///
/// Remainders use a precomputed reciprocal (Möller and Granlund 2011), and so no division.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct PrimeField {
    modulus: u64,
    shift: u32,
    reciprocal: u64,
}

impl PrimeField {
    /// The field of order `prime`. Sums, products and powers are right for any modulus.
    ///
    /// # Panics
    /// If `prime` is not in `2..2^63`.
    pub fn new(prime: u64) -> PrimeField {
        assert!((2..1 << 63).contains(&prime), "the modulus must be in 2..2^63");
        let shift = prime.leading_zeros();
        PrimeField {
            modulus: prime,
            shift,
            reciprocal: (u128::MAX / u128::from(prime << shift)) as u64,
        }
    }

    /// The prime.
    #[inline]
    pub fn modulus(&self) -> u64 {
        self.modulus
    }

    /// `a + b`.
    #[inline]
    pub fn add(&self, a: u64, b: u64) -> u64 {
        self.fold(a + b)
    }

    /// `a - b`.
    #[inline]
    pub fn sub(&self, a: u64, b: u64) -> u64 {
        let difference = a.wrapping_sub(b);
        difference.min(difference.wrapping_add(self.modulus))
    }

    /// `-a`.
    #[inline]
    pub fn neg(&self, a: u64) -> u64 {
        self.sub(0, a)
    }

    /// `a * b`.
    #[inline]
    pub fn mul(&self, a: u64, b: u64) -> u64 {
        self.reduce_shifted(u128::from(a << self.shift) * u128::from(b))
    }

    /// `a^exponent`.
    pub fn pow(&self, mut a: u64, mut exponent: u64) -> u64 {
        let mut power = 1;
        while exponent != 0 {
            if exponent & 1 == 1 {
                power = self.mul(power, a);
            }
            (a, exponent) = (self.mul(a, a), exponent >> 1);
        }
        power
    }

    /// `1 / a`, unless `a` is zero.
    pub fn inverse(&self, a: u64) -> Option<u64> {
        let (mut r0, mut r1, mut t0, mut t1) = (self.modulus, a, 0i64, 1i64);
        while r1 != 0 {
            let quotient = r0 / r1;
            (r0, r1, t0, t1) = (r1, r0 - quotient * r1, t1, t0 - quotient as i64 * t1);
        }
        (r0 == 1).then(|| t0.rem_euclid(self.modulus as i64) as u64)
    }

    /// The residue of any two-word number.
    #[inline]
    pub fn reduce_wide(&self, n: u128) -> u64 {
        let high = (n >> 64) as u64;
        let high = if high < self.modulus {
            high
        } else {
            self.reduce_shifted(u128::from(high) << self.shift)
        };
        self.reduce_shifted((u128::from(high) << 64 | u128::from(n as u64)) << self.shift)
    }

    /// The residue of an integer.
    #[inline]
    pub fn reduce(&self, n: &Integer) -> u64 {
        let magnitude = match n.to_i64().map(i64::unsigned_abs) {
            Some(word) if word < self.modulus => word,
            _ => n.fold_limbs(|high, limb| {
                self.reduce_shifted((u128::from(high) << 64 | u128::from(limb)) << self.shift)
            }),
        };
        if n.is_negative() { self.neg(magnitude) } else { magnitude }
    }

    /// The integer of least absolute value with residue `a`.
    #[inline]
    pub fn balanced(&self, a: u64) -> i64 {
        if a > self.modulus / 2 { a as i64 - self.modulus as i64 } else { a as i64 }
    }

    /// The quotient that [`PrimeField::mul_shoup`] needs for the multiplier `a`.
    #[inline]
    pub(crate) fn shoup(&self, a: u64) -> u64 {
        ((u128::from(a) << 64) / u128::from(self.modulus)) as u64
    }

    /// `a * b` for a fixed `a` and any word `b`, in about half the time of [`PrimeField::mul`].
    #[inline]
    pub(crate) fn mul_shoup(&self, a: u64, a_shoup: u64, b: u64) -> u64 {
        let quotient = ((u128::from(a_shoup) * u128::from(b)) >> 64) as u64;
        self.fold(a.wrapping_mul(b).wrapping_sub(quotient.wrapping_mul(self.modulus)))
    }

    /// From `0..2p` to `0..p`, without a branch.
    #[inline]
    fn fold(&self, a: u64) -> u64 {
        a.min(a.wrapping_sub(self.modulus))
    }

    /// The residue of `n >> shift`, where the high word of `n` is below the shifted modulus.
    #[inline]
    fn reduce_shifted(&self, n: u128) -> u64 {
        let divisor = self.modulus << self.shift;
        let estimate = (u128::from(self.reciprocal) * (n >> 64)).wrapping_add(n);
        let quotient = ((estimate >> 64) as u64).wrapping_add(1);
        let r = (n as u64).wrapping_sub(quotient.wrapping_mul(divisor));
        let r = std::hint::select_unpredictable(r > estimate as u64, r.wrapping_add(divisor), r);
        r.min(r.wrapping_sub(divisor)) >> self.shift
    }
}

impl Ring for PrimeField {
    type Element = u64;

    fn integer(&self, n: &Integer) -> u64 {
        self.reduce(n)
    }

    #[inline]
    fn is_zero(&self, a: &u64) -> bool {
        *a == 0
    }

    #[inline]
    fn add(&self, a: &u64, b: &u64) -> u64 {
        self.add(*a, *b)
    }

    #[inline]
    fn sub(&self, a: &u64, b: &u64) -> u64 {
        self.sub(*a, *b)
    }

    #[inline]
    fn neg(&self, a: &u64) -> u64 {
        self.neg(*a)
    }

    #[inline]
    fn mul(&self, a: &u64, b: &u64) -> u64 {
        self.mul(*a, *b)
    }

    fn divide(&self, a: &u64, b: &u64) -> Option<u64> {
        Some(if *b == 1 { *a } else { self.mul(*a, self.inverse(*b)?) })
    }

    fn convolve(&self, a: &[u64], b: &[u64], budget: &Budget) -> Result<Vec<u64>> {
        residue::mul(a, b, self, budget)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::check;

    #[test]
    fn remainders_agree_with_division() {
        fn property(wide: u128, a: u64, b: u64, n: Integer) {
            for p in [2, 3, 251, (1 << 31) - 1, (1 << 62) + 135, (1 << 63) - 25] {
                let (field, a) = (PrimeField::new(p), a % p);
                let product = (u128::from(a) * u128::from(b) % u128::from(p)) as u64;
                assert_eq!(field.mul(a, b % p), product);
                assert_eq!(field.mul_shoup(a, field.shoup(a), b), product);
                assert_eq!(u128::from(field.reduce_wide(wide)), wide % u128::from(p));
                assert_eq!(Integer::from(field.reduce(&n)), n.div_mod_floor(&p.into()).1);
                assert_eq!(
                    field.inverse(a).map(|inverse| field.mul(a, inverse)),
                    (a != 0).then_some(1)
                );
            }
        }
        check(property as fn(_, _, _, _));
    }
}
