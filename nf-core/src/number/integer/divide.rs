//! Division of integers. There is no `/`: each caller says which rounding it means.

use num_integer::Integer as _;

use super::{Integer, Repr};

impl Integer {
    /// The quotient rounded towards minus infinity, and the remainder, which has the sign of
    /// the divisor.
    ///
    /// # Panics
    /// If `divisor` is zero.
    #[inline]
    pub fn div_mod_floor(&self, divisor: &Integer) -> (Integer, Integer) {
        match (&self.0, &divisor.0) {
            (&Repr::Word(a), &Repr::Word(b)) if b > 0 => {
                (a.div_euclid(b).into(), a.rem_euclid(b).into())
            }
            _ => self.div_mod_spilled(divisor),
        }
    }

    fn div_mod_spilled(&self, divisor: &Integer) -> (Integer, Integer) {
        if let (Some(a), Some(b)) = (self.inline(), divisor.inline()) {
            let (quotient, remainder) = a.div_mod_floor(&b);
            return (quotient.into(), remainder.into());
        }
        let (quotient, remainder) = self.big().div_mod_floor(&divisor.big());
        (quotient.into(), remainder.into())
    }

    /// The quotient, where `divisor` is known to divide `self`.
    ///
    /// # Panics
    /// If `divisor` is zero.
    #[inline]
    pub fn div_exact(&self, divisor: &Integer) -> Integer {
        if divisor.is_one() {
            return self.clone();
        }
        let (quotient, remainder) = self.div_mod_floor(divisor);
        debug_assert!(remainder.is_zero());
        quotient
    }

    /// The quotient, if `divisor` is not zero and divides `self`.
    #[inline]
    pub fn checked_div(&self, divisor: &Integer) -> Option<Integer> {
        if divisor.is_zero() {
            return None;
        }
        let (quotient, remainder) = self.div_mod_floor(divisor);
        remainder.is_zero().then_some(quotient)
    }
}
