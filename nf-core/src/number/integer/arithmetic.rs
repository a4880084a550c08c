//! Sums, products, powers and shifts. Each inlines its case for words, and calls out for the rest.

use std::ops::{Add, AddAssign, Mul, MulAssign, Neg, Shl, Shr, Sub, SubAssign};

use num_traits::Pow;

use super::{Integer, Repr};
use crate::{Result, forward_operators, limits};

macro_rules! operator {
    ($op:ident $method:ident $assign:ident $assign_method:ident $checked:ident $spilled:ident) => {
        impl $op for &Integer {
            type Output = Integer;

            #[inline]
            fn $method(self, other: &Integer) -> Integer {
                match (&self.0, &other.0) {
                    (&Repr::Word(a), &Repr::Word(b)) => i128::from(a).$method(i128::from(b)).into(),
                    _ => $spilled(self, other),
                }
            }
        }

        fn $spilled(a: &Integer, b: &Integer) -> Integer {
            match (a.inline(), b.inline()) {
                (Some(m), Some(n)) => m.$checked(n).map_or_else(|| a.big().into_owned().$method(n).into(), Integer::from),
                (Some(m), None) => m.$method(&*b.big()).into(),
                (None, Some(n)) => (&*a.big()).$method(n).into(),
                (None, None) => (&*a.big()).$method(&*b.big()).into(),
            }
        }

        impl $assign<&Integer> for Integer {
            #[inline]
            fn $assign_method(&mut self, other: &Integer) {
                let Repr::Big(big) = &mut self.0 else {
                    *self = (&*self).$method(other);
                    return;
                };
                match other.inline() {
                    Some(n) => (**big).$assign_method(n),
                    None => (**big).$assign_method(&*other.big()),
                }
                if big.bits() < 128 {
                    *self = std::mem::take(&mut **big).into();
                }
            }
        }

        impl $assign for Integer {
            #[inline]
            fn $assign_method(&mut self, other: Integer) {
                self.$assign_method(&other);
            }
        }

        forward_operators!(@one $op $method [] Integer, Integer, Integer);
        forward_operators!(@one $op $method [] Integer, Integer, &Integer);
        forward_operators!(@one $op $method [] Integer, &Integer, Integer);
    };
}
operator!(Add add AddAssign add_assign checked_add add_spilled);
operator!(Sub sub SubAssign sub_assign checked_sub sub_spilled);
operator!(Mul mul MulAssign mul_assign checked_mul mul_spilled);

impl Neg for Integer {
    type Output = Integer;

    #[inline]
    fn neg(self) -> Integer {
        match self.inline() {
            Some(n) => (-n).into(),
            None => (-num_bigint::BigInt::from(self)).into(),
        }
    }
}

impl Neg for &Integer {
    type Output = Integer;

    #[inline]
    fn neg(self) -> Integer {
        -self.clone()
    }
}

impl Shl<u64> for &Integer {
    type Output = Integer;

    fn shl(self, shift: u64) -> Integer {
        match self.inline() {
            Some(n) if shift < 127 - self.bits() => (n << shift).into(),
            _ => (&*self.big() << shift).into(),
        }
    }
}

/// Rounds towards minus infinity.
impl Shr<u64> for &Integer {
    type Output = Integer;

    fn shr(self, shift: u64) -> Integer {
        match self.inline() {
            Some(n) => (n >> shift.min(127)).into(),
            None => (&*self.big() >> shift).into(),
        }
    }
}

impl Shl<u64> for Integer {
    type Output = Integer;

    fn shl(self, shift: u64) -> Integer {
        &self << shift
    }
}

impl Shr<u64> for Integer {
    type Output = Integer;

    fn shr(self, shift: u64) -> Integer {
        &self >> shift
    }
}

impl Integer {
    /// `self += a * b`.
    #[inline]
    pub fn add_mul(&mut self, a: &Integer, b: &Integer) {
        match (&self.0, &a.0, &b.0) {
            (&Repr::Word(total), &Repr::Word(a), &Repr::Word(b)) => {
                *self = (i128::from(total) + i128::from(a) * i128::from(b)).into()
            }
            _ => self.add_mul_spilled(a, b),
        }
    }

    fn add_mul_spilled(&mut self, a: &Integer, b: &Integer) {
        if let (Some(total), Some(a), Some(b)) = (self.inline(), a.to_i64(), b.to_i64()) {
            // Neither is above 2^126.
            *self = (total + i128::from(a) * i128::from(b)).into();
        } else if self.is_zero() {
            *self = a * b;
        } else {
            *self += a * b;
        }
    }

    /// `self^exponent`, with `0^0 = 1`. For an exponent from outside, use [`Integer::try_pow`].
    pub fn pow(&self, exponent: u64) -> Integer {
        let small = self.inline().zip(u32::try_from(exponent).ok());
        match small.and_then(|(base, exponent)| base.checked_pow(exponent)) {
            Some(power) => power.into(),
            None => Pow::pow(&*self.big(), exponent).into(),
        }
    }

    /// `self^exponent`, refused beforehand if it would pass the limit on digits.
    pub fn try_pow(&self, exponent: u64) -> Result<Integer> {
        limits::check_bits((self.log2().max(0.0) * exponent as f64) as u64)?;
        Ok(self.pow(exponent))
    }

    /// An approximation of `log2 |self|`, for estimates of size.
    pub fn log2(&self) -> f64 {
        let shift = self.bits().saturating_sub(64);
        (self >> shift).to_f64().abs().log2() + shift as f64
    }

    /// The square root rounded down, unless `self` is negative.
    pub fn sqrt_floor(&self) -> Option<Integer> {
        match self.inline() {
            Some(n) => n.checked_isqrt().map(Integer::from),
            None => (!self.is_negative()).then(|| self.big().sqrt().into()),
        }
    }
}
