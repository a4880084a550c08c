//! Integers to and from machine numbers, limbs, `BigInt` and text.

use std::fmt;
use std::str::FromStr;

use num_bigint::{BigInt, BigUint, Sign};
use num_traits::ToPrimitive;

use super::{Integer, Repr};
use crate::{Error, Result, limits};

macro_rules! from_machine {
    ($($type:ty),*) => {$(
        impl From<$type> for Integer {
            #[inline]
            fn from(n: $type) -> Integer {
                Integer::from(n as i128)
            }
        }
    )*};
}
from_machine!(i8, i32, i64, u32, u64, usize);

impl From<i128> for Integer {
    #[inline]
    fn from(n: i128) -> Integer {
        if let Ok(word) = i64::try_from(n) {
            Integer(Repr::Word(word))
        } else if fits_inline(n) {
            let [low @ .., _] = n.to_le_bytes();
            Integer(Repr::Wide(low))
        } else {
            Integer(Repr::Big(Box::new(n.into())))
        }
    }
}

#[inline]
fn fits_inline(n: i128) -> bool {
    n << 8 >> 8 == n
}

impl From<BigInt> for Integer {
    fn from(n: BigInt) -> Integer {
        match n.to_i128() {
            Some(small) if fits_inline(small) => small.into(),
            _ => Integer(Repr::Big(Box::new(n))),
        }
    }
}

impl From<Integer> for BigInt {
    fn from(n: Integer) -> BigInt {
        match n.0 {
            Repr::Big(big) => *big,
            _ => n.big().into_owned(),
        }
    }
}

impl From<&Integer> for BigInt {
    fn from(n: &Integer) -> BigInt {
        n.big().into_owned()
    }
}

impl Integer {
    /// The value, if it fits.
    #[inline]
    pub fn to_i64(&self) -> Option<i64> {
        if let Repr::Word(n) = self.0 { Some(n) } else { None }
    }

    /// The value, if it fits.
    pub fn to_u64(&self) -> Option<u64> {
        self.inline()?.try_into().ok()
    }

    /// The value, if it fits.
    #[inline]
    pub fn to_i128(&self) -> Option<i128> {
        self.inline().or_else(|| self.big().to_i128())
    }

    /// The nearest float, which is infinite if the value is out of range.
    pub fn to_f64(&self) -> f64 {
        match &self.0 {
            Repr::Word(n) => *n as f64,
            Repr::Wide(_) => self.inline().unwrap_or_default() as f64,
            Repr::Big(n) => n.to_f64().unwrap_or(f64::INFINITY.copysign(self.signum().into())),
        }
    }

    /// The 64-bit limbs of the absolute value, lowest first, without zeros at the top.
    pub fn limbs(&self) -> impl DoubleEndedIterator<Item = u64> {
        let small = self.inline().unwrap_or_default().unsigned_abs();
        let count = (128 - small.leading_zeros()).div_ceil(64) as usize;
        let big = if let Repr::Big(n) = &self.0 { Some(n.iter_u64_digits()) } else { None };
        [small as u64, (small >> 64) as u64]
            .into_iter()
            .take(count)
            .chain(big.into_iter().flatten())
    }

    /// Folds the limbs of the absolute value from the highest down, starting from 0.
    #[inline]
    pub(crate) fn fold_limbs(&self, step: impl Fn(u64, u64) -> u64) -> u64 {
        if let Repr::Big(n) = &self.0 {
            return n.iter_u64_digits().rev().fold(0, step);
        }
        let small = self.inline().unwrap_or_default().unsigned_abs();
        step(step(0, (small >> 64) as u64), small as u64)
    }

    /// The integer with the given sign and 64-bit limbs, lowest first.
    pub fn from_limbs(negative: bool, limbs: &[u64]) -> Integer {
        let limbs = &limbs[..limbs.iter().rposition(|&limb| limb != 0).map_or(0, |top| top + 1)];
        let small = match *limbs {
            [] => 0,
            [low] => i128::from(low),
            [low, high] if high >> 63 == 0 => i128::from(high) << 64 | i128::from(low),
            _ => {
                let halves: smallvec::SmallVec<[u32; 16]> =
                    limbs.iter().flat_map(|&limb| [limb as u32, (limb >> 32) as u32]).collect();
                let sign = if negative { Sign::Minus } else { Sign::Plus };
                return BigInt::from_biguint(sign, BigUint::from_slice(&halves)).into();
            }
        };
        (if negative { -small } else { small }).into()
    }
}

/// Halves the digits, so that a long numeral costs products rather than quadratic time.
fn from_digits(digits: &[u8]) -> Integer {
    if digits.len() <= 38 {
        return digits.iter().fold(0, |n, digit| 10 * n + i128::from(digit - b'0')).into();
    }
    let (high, low) = digits.split_at(digits.len() / 2);
    from_digits(high) * Integer::from(10).pow(low.len() as u64) + from_digits(low)
}

impl FromStr for Integer {
    type Err = Error;

    fn from_str(text: &str) -> Result<Integer> {
        let digits = text.strip_prefix(['-', '+']).unwrap_or(text);
        if digits.is_empty() || !digits.bytes().all(|c| c.is_ascii_digit()) {
            return Err(Error::syntax("an integer is an optional sign and decimal digits"));
        }
        let digits = digits.trim_start_matches('0');
        let places = digits.len().saturating_sub(1);
        limits::check_bits((places as f64 * std::f64::consts::LOG2_10) as u64)?;
        let magnitude = from_digits(digits.as_bytes());
        limits::check_bits(magnitude.bits())?;
        Ok(if text.starts_with('-') { -magnitude } else { magnitude })
    }
}

impl fmt::Display for Integer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Repr::Word(n) => n.fmt(f),
            Repr::Wide(_) => self.inline().unwrap_or_default().fmt(f),
            Repr::Big(n) => n.fmt(f),
        }
    }
}

impl fmt::Debug for Integer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
