//! Sums, products, powers and shifts. Each inlines its case for words, and calls out for the rest.

use std::ops::{Add, AddAssign, Mul, MulAssign, Neg, Shl, Shr, Sub, SubAssign};
use std::slice::from_ref;

use num_traits::Pow;

use super::{Integer, Repr};
use crate::dense::transform::Packing;
use crate::{Budget, Result, forward_operators, limits};

/// From factors of this many words, number-theoretic transforms beat the methods of `BigInt`.
const TRANSFORM_WORDS: usize = 1024;

macro_rules! operator {
    ($op:ident $method:ident $assign:ident $assign_method:ident $checked:ident $spilled:ident $long:expr) => {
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
                (None, None) => $long(a, b).unwrap_or_else(|| (&*a.big()).$method(&*b.big()).into()),
            }
        }

        impl $assign<&Integer> for Integer {
            #[inline]
            fn $assign_method(&mut self, other: &Integer) {
                if let Some(result) = $long(self, other) {
                    *self = result;
                    return;
                }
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
operator!(Add add AddAssign add_assign checked_add add_spilled no_other_method);
operator!(Sub sub SubAssign sub_assign checked_sub sub_spilled no_other_method);
operator!(Mul mul MulAssign mul_assign checked_mul mul_spilled by_transform);

#[inline]
fn no_other_method(_: &Integer, _: &Integer) -> Option<Integer> {
    None
}

/// The product, if both factors are long even without their trailing zeros.
#[inline]
fn by_transform(a: &Integer, b: &Integer) -> Option<Integer> {
    let zeros = |n: &Integer| n.trailing_zeros().unwrap_or(0) as usize / 64;
    if [a, b].iter().any(|n| n.words() < TRANSFORM_WORDS || n.words() - zeros(n) < TRANSFORM_WORDS)
    {
        return None;
    }
    let packing = Some(Packing::new([1, 1], [a.bits(), b.bits()])).filter(Packing::fits)?;
    packing.mul(from_ref(a), from_ref(b), &Budget::unlimited()).ok()?.pop()
}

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
            None if self.bits().saturating_mul(exponent) < 128 * TRANSFORM_WORDS as u64 => {
                Pow::pow(&*self.big(), exponent).into()
            }
            None => self.long_power(exponent),
        }
    }

    /// Squares the odd part, and shifts the rest in.
    fn long_power(&self, exponent: u64) -> Integer {
        let twos = self.trailing_zeros().unwrap_or(0);
        let (odd, mut power) = (self >> twos, Integer::ONE);
        for bit in (0..u64::BITS - exponent.leading_zeros()).rev() {
            power = &power * &power;
            if exponent >> bit & 1 == 1 {
                power *= &odd;
            }
        }
        power << (twos * exponent)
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
