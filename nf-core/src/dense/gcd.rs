//! Euclid's algorithm over any field.

use super::Dense;
use crate::ring::Ring;
use crate::{Budget, Result};

impl<C: Clone> Dense<C> {
    /// The monic gcd over a field, or zero if both are zero. Over the rationals it is much faster
    /// to clear denominators and use [`Dense::gcd`].
    pub fn monic_gcd(
        &self,
        other: &Dense<C>,
        ring: &impl Ring<Element = C>,
        budget: &Budget,
    ) -> Result<Dense<C>> {
        let (mut a, mut b) = (self.clone(), other.clone());
        while !b.is_zero() {
            // Monic remainders keep the coefficients of an infinite field short.
            b = b.monic(ring, budget)?;
            let remainder = a.div_rem(&b, ring, budget)?.1;
            a = std::mem::replace(&mut b, remainder);
        }
        a.monic(ring, budget)
    }

    /// `(g, s, t)` over a field, where `g = s * self + t * other` is the monic gcd and `s` has the
    /// least degree possible.
    pub fn extended_gcd(
        &self,
        other: &Dense<C>,
        ring: &impl Ring<Element = C>,
        budget: &Budget,
    ) -> Result<(Dense<C>, Dense<C>, Dense<C>)> {
        let monic = |row: [Dense<C>; 3]| -> Result<[Dense<C>; 3]> {
            if row[0].is_zero() {
                return Ok(row);
            }
            let inverse = row[0].leading_inverse(ring)?;
            let [r, s, t] = row.map(|p| p.scale(&inverse, ring, budget));
            Ok([r?, s?, t?])
        };
        let mut a = monic([self.clone(), Dense::one(ring), Dense::zero()])?;
        let mut b = monic([other.clone(), Dense::zero(), Dense::one(ring)])?;
        while !b[0].is_zero() {
            let (quotient, remainder) = a[0].div_rem(&b[0], ring, budget)?;
            if remainder.is_zero() {
                a = b;
                break;
            }
            let [s, t] =
                [1, 2].map(|i| quotient.mul(&b[i], ring, budget).map(|p| a[i].sub(&p, ring)));
            a = std::mem::replace(&mut b, monic([remainder, s?, t?])?);
        }
        Ok(a.into())
    }
}
