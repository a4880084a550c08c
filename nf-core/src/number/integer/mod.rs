//! Integers of any size in 16 bytes. Each value has the smallest representation that holds it,
//! so derived equality is equality of values.

mod arithmetic;
mod convert;
mod divide;
pub(super) mod gcd;
mod half_gcd;
#[cfg(test)]
mod tests;

use std::borrow::Cow;
use std::cmp::Ordering;

use num_bigint::{BigInt, Sign};

/// An integer. Below 2^119 it lives inline; above, it spills to a [`BigInt`].
///
/// ```
/// use nf_core::number::Integer;
///
/// let n = Integer::from(i64::MAX) + Integer::ONE;
/// assert_eq!((&n * &n).to_string(), "85070591730234615865843651857942052864");
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Integer(Repr);

#[derive(Clone, PartialEq, Eq, Hash)]
enum Repr {
    Word(i64),
    /// The low bytes of an `i128`: all the room that the tag leaves. Products of words mostly
    /// land here, and so need no allocation.
    Wide([u8; 15]),
    Big(Box<BigInt>),
}

impl Integer {
    /// 0.
    pub const ZERO: Integer = Integer(Repr::Word(0));
    /// 1.
    pub const ONE: Integer = Integer(Repr::Word(1));

    /// The value, unless it has spilled.
    #[inline]
    fn inline(&self) -> Option<i128> {
        match &self.0 {
            Repr::Word(n) => Some(i128::from(*n)),
            Repr::Wide(low) => {
                let mut bytes = [0; 16];
                bytes[1..].copy_from_slice(low);
                Some(i128::from_le_bytes(bytes) >> 8)
            }
            Repr::Big(_) => None,
        }
    }

    /// Whether the value has not spilled.
    pub(crate) fn is_inline(&self) -> bool {
        !matches!(self.0, Repr::Big(_))
    }

    fn big(&self) -> Cow<'_, BigInt> {
        match &self.0 {
            Repr::Big(n) => Cow::Borrowed(n),
            _ => Cow::Owned(self.inline().unwrap_or_default().into()),
        }
    }

    /// Whether this is 0.
    #[inline]
    pub fn is_zero(&self) -> bool {
        matches!(self.0, Repr::Word(0))
    }

    /// Whether this is 1.
    #[inline]
    pub fn is_one(&self) -> bool {
        matches!(self.0, Repr::Word(1))
    }

    /// Whether this is below 0.
    #[inline]
    pub fn is_negative(&self) -> bool {
        match &self.0 {
            Repr::Word(n) => *n < 0,
            Repr::Wide(low) => low[14] >= 0x80,
            Repr::Big(n) => n.sign() == Sign::Minus,
        }
    }

    /// Whether 2 does not divide this.
    pub fn is_odd(&self) -> bool {
        self.trailing_zeros() == Some(0)
    }

    /// -1, 0 or 1.
    #[inline]
    pub fn signum(&self) -> i32 {
        if self.is_negative() { -1 } else { i32::from(!self.is_zero()) }
    }

    /// The absolute value.
    pub fn abs(&self) -> Integer {
        if self.is_negative() { -self } else { self.clone() }
    }

    /// The number of bits in the absolute value; 0 has none.
    #[inline]
    pub fn bits(&self) -> u64 {
        match (&self.0, self.inline()) {
            (Repr::Big(n), _) => n.bits(),
            (_, n) => u64::from(128 - n.unwrap_or_default().unsigned_abs().leading_zeros()),
        }
    }

    /// The number of 64-bit words that the value takes, at least 1.
    #[inline]
    pub fn words(&self) -> usize {
        match &self.0 {
            Repr::Word(_) => 1,
            Repr::Wide(_) => 2,
            Repr::Big(n) => n.iter_u64_digits().len(),
        }
    }

    /// The exponent of the highest power of 2 that divides this, unless it is 0.
    pub fn trailing_zeros(&self) -> Option<u64> {
        match self.inline() {
            Some(n) => (n != 0).then(|| n.trailing_zeros().into()),
            None => self.big().trailing_zeros(),
        }
    }
}

impl Default for Integer {
    fn default() -> Integer {
        Integer::ZERO
    }
}

impl Ord for Integer {
    #[inline]
    fn cmp(&self, other: &Integer) -> Ordering {
        match (&self.0, &other.0) {
            (Repr::Word(a), Repr::Word(b)) => a.cmp(b),
            (Repr::Big(a), Repr::Big(b)) => a.cmp(b),
            (Repr::Big(_), _) => self.signum().cmp(&0),
            (_, Repr::Big(_)) => 0.cmp(&other.signum()),
            _ => self.inline().cmp(&other.inline()),
        }
    }
}

impl PartialOrd for Integer {
    #[inline]
    fn partial_cmp(&self, other: &Integer) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}
