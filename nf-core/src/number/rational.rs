//! Rational numbers in lowest terms, with a positive denominator.

use std::cmp::Ordering;
use std::fmt;
use std::ops::{Add, Div, Mul, Neg, Sub};
use std::str::FromStr;

use num_rational::BigRational;

use super::{Integer, gcd_words};
use crate::{Budget, Error, Result, forward_operators, limits};

/// A rational number. Small ones need no allocation.
///
/// ```
/// use nf_core::number::Rational;
///
/// let sum = "1/6".parse::<Rational>()? + "1/3".parse::<Rational>()?;
/// assert_eq!(sum.to_string(), "1/2");
/// # Ok::<(), nf_core::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Rational {
    numerator: Integer,
    denominator: Integer,
}

/// A gcd that may be interrupted, so that the operators and their budgeted twins share one body.
trait Gcd: Fn(&Integer, &Integer) -> Result<Integer> {}
impl<F: Fn(&Integer, &Integer) -> Result<Integer>> Gcd for F {}

fn uninterrupted(a: &Integer, b: &Integer) -> Result<Integer> {
    Ok(a.gcd(b))
}

impl Rational {
    /// 0.
    pub const ZERO: Rational = Rational { numerator: Integer::ZERO, denominator: Integer::ONE };
    /// 1.
    pub const ONE: Rational = Rational { numerator: Integer::ONE, denominator: Integer::ONE };

    /// `numerator / denominator`, unless the denominator is zero.
    pub fn new(numerator: impl Into<Integer>, denominator: impl Into<Integer>) -> Option<Rational> {
        let (numerator, denominator) = (numerator.into(), denominator.into());
        if denominator.is_zero() {
            return None;
        }
        if let (Some(a), Some(b)) = (numerator.to_i64(), denominator.to_i64()) {
            let (negative, a, b) = ((a < 0) != (b < 0), a.unsigned_abs(), b.unsigned_abs());
            let (a, b) = match gcd_words(a, b) {
                1 => (i128::from(a), b),
                gcd => (i128::from(a / gcd), b / gcd),
            };
            return Some(Rational::from_reduced(if negative { -a } else { a }.into(), b.into()));
        }
        let gcd = numerator.gcd(&denominator);
        let gcd = if denominator.is_negative() { -gcd } else { gcd };
        Some(Rational {
            numerator: numerator.div_exact(&gcd),
            denominator: denominator.div_exact(&gcd),
        })
    }

    /// From parts that are coprime, with a positive denominator.
    pub(crate) fn from_reduced(numerator: Integer, denominator: Integer) -> Rational {
        Rational { numerator, denominator }
    }

    /// The numerator, which carries the sign.
    #[inline]
    pub fn numerator(&self) -> &Integer {
        &self.numerator
    }

    /// The denominator, which is positive.
    #[inline]
    pub fn denominator(&self) -> &Integer {
        &self.denominator
    }

    /// The value, if it is an integer.
    #[inline]
    pub fn as_integer(&self) -> Option<&Integer> {
        self.denominator.is_one().then_some(&self.numerator)
    }

    /// Whether this is 0.
    #[inline]
    pub fn is_zero(&self) -> bool {
        self.numerator.is_zero()
    }

    /// Whether this is 1.
    #[inline]
    pub fn is_one(&self) -> bool {
        self.numerator.is_one() && self.denominator.is_one()
    }

    /// Whether this is below 0.
    #[inline]
    pub fn is_negative(&self) -> bool {
        self.numerator.is_negative()
    }

    /// -1, 0 or 1.
    #[inline]
    pub fn signum(&self) -> i32 {
        self.numerator.signum()
    }

    /// The absolute value.
    pub fn abs(&self) -> Rational {
        Rational::from_reduced(self.numerator.abs(), self.denominator.clone())
    }

    /// The greatest integer that is not above this.
    pub fn floor(&self) -> Integer {
        self.numerator.div_mod_floor(&self.denominator).0
    }

    /// The number of bits in the larger of numerator and denominator.
    pub fn bits(&self) -> u64 {
        self.numerator.bits().max(self.denominator.bits())
    }

    /// `1 / self`, unless this is zero.
    pub fn inverse(&self) -> Option<Rational> {
        let numerator =
            if self.is_negative() { -&self.denominator } else { self.denominator.clone() };
        (!self.is_zero()).then(|| Rational::from_reduced(numerator, self.numerator.abs()))
    }

    /// `self + other`, within the budget and the limit on digits.
    pub fn try_add(&self, other: &Rational, budget: &Budget) -> Result<Rational> {
        self.add_with(other, |a, b| a.try_gcd(b, budget))?.admitted(budget)
    }

    /// `self * other`, within the budget and the limit on digits.
    pub fn try_mul(&self, other: &Rational, budget: &Budget) -> Result<Rational> {
        self.mul_with(other, |a, b| a.try_gcd(b, budget))?.admitted(budget)
    }

    /// `self^exponent`, with `0^0 = 1`, refused beforehand if it would pass the limit on digits.
    pub fn try_pow(&self, exponent: i64) -> Result<Rational> {
        let n = exponent.unsigned_abs();
        let power =
            Rational::from_reduced(self.numerator.try_pow(n)?, self.denominator.try_pow(n)?);
        if exponent < 0 { power.inverse().ok_or_else(Error::division_by_zero) } else { Ok(power) }
    }

    /// An approximation, good to a few units in the last place.
    pub fn to_f64(&self) -> f64 {
        let [m, n] =
            [&self.numerator, &self.denominator].map(|part| part.bits().saturating_sub(100));
        let leading = (&self.numerator >> m).to_f64() / (&self.denominator >> n).to_f64();
        let half = ((m as f64 - n as f64) / 2.0).exp2();
        if m == n { leading } else { leading * half * half }
    }

    fn admitted(self, budget: &Budget) -> Result<Rational> {
        let words = self.numerator.words() + self.denominator.words();
        limits::check_bits(self.bits())?;
        budget.charge(words * words).map(|()| self)
    }

    /// Henrici's method: only the gcd of the denominators can cancel.
    #[inline]
    fn add_with(&self, other: &Rational, gcd: impl Gcd) -> Result<Rational> {
        let (a, b, c, d) =
            (&self.numerator, &self.denominator, &other.numerator, &other.denominator);
        if b.is_one() && d.is_one() {
            return Ok((a + c).into());
        }
        let shared = gcd(b, d)?;
        let b = b.div_exact(&shared);
        let numerator = a * d.div_exact(&shared) + c * &b;
        let cancelled = gcd(&numerator, &shared)?;
        Ok(Rational::from_reduced(numerator.div_exact(&cancelled), b * d.div_exact(&cancelled)))
    }

    #[inline]
    fn mul_with(&self, other: &Rational, gcd: impl Gcd) -> Result<Rational> {
        let (a, b, c, d) =
            (&self.numerator, &self.denominator, &other.numerator, &other.denominator);
        if b.is_one() && d.is_one() {
            return Ok((a * c).into());
        }
        let (g, h) = (gcd(a, d)?, gcd(c, b)?);
        Ok(Rational::from_reduced(
            a.div_exact(&g) * c.div_exact(&h),
            b.div_exact(&h) * d.div_exact(&g),
        ))
    }
}

impl Add for &Rational {
    type Output = Rational;

    fn add(self, other: &Rational) -> Rational {
        self.add_with(other, uninterrupted).expect("nothing interrupts it")
    }
}

impl Sub for &Rational {
    type Output = Rational;

    fn sub(self, other: &Rational) -> Rational {
        self + &-other
    }
}

impl Mul for &Rational {
    type Output = Rational;

    fn mul(self, other: &Rational) -> Rational {
        self.mul_with(other, uninterrupted).expect("nothing interrupts it")
    }
}

/// Panics if the divisor is zero; see [`Rational::inverse`].
impl Div for &Rational {
    type Output = Rational;

    fn div(self, other: &Rational) -> Rational {
        Mul::mul(self, &other.inverse().expect("division by zero"))
    }
}

forward_operators!([] Rational: Add, Sub, Mul, Div);

impl Neg for Rational {
    type Output = Rational;

    #[inline]
    fn neg(self) -> Rational {
        Rational::from_reduced(-self.numerator, self.denominator)
    }
}

impl Neg for &Rational {
    type Output = Rational;

    #[inline]
    fn neg(self) -> Rational {
        -self.clone()
    }
}

impl Ord for Rational {
    #[inline]
    fn cmp(&self, other: &Rational) -> Ordering {
        let parts = [&self.numerator, &self.denominator, &other.numerator, &other.denominator];
        if let [Some(a), Some(b), Some(c), Some(d)] = parts.map(Integer::to_i64) {
            return (i128::from(a) * i128::from(d)).cmp(&(i128::from(c) * i128::from(b)));
        }
        if self.denominator == other.denominator {
            return self.numerator.cmp(&other.numerator);
        }
        (&self.numerator * &other.denominator).cmp(&(&other.numerator * &self.denominator))
    }
}

impl PartialOrd for Rational {
    fn partial_cmp(&self, other: &Rational) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Default for Rational {
    fn default() -> Rational {
        Rational::ZERO
    }
}

impl<T: Into<Integer>> From<T> for Rational {
    #[inline]
    fn from(n: T) -> Rational {
        Rational::from_reduced(n.into(), Integer::ONE)
    }
}

impl From<BigRational> for Rational {
    fn from(q: BigRational) -> Rational {
        let (numerator, denominator) = q.into_raw();
        Rational::new(numerator, denominator)
            .expect("a BigRational has a denominator other than zero")
    }
}

impl From<Rational> for BigRational {
    fn from(q: Rational) -> BigRational {
        BigRational::new_raw(q.numerator.into(), q.denominator.into())
    }
}

impl FromStr for Rational {
    type Err = Error;

    fn from_str(text: &str) -> Result<Rational> {
        let (numerator, denominator) = text.split_once('/').unwrap_or((text, "1"));
        Rational::new(numerator.trim().parse::<Integer>()?, denominator.trim().parse::<Integer>()?)
            .ok_or_else(Error::division_by_zero)
    }
}

impl fmt::Display for Rational {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.as_integer() {
            Some(n) => n.fmt(f),
            None => write!(f, "{}/{}", self.numerator, self.denominator),
        }
    }
}

impl fmt::Debug for Rational {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

#[cfg(test)]
mod tests {
    use num_traits::ToPrimitive;

    use super::*;
    use crate::testing::check;

    #[test]
    fn arithmetic_agrees_with_bigrational() {
        fn property(a: Rational, b: Rational) {
            let (p, q) = (BigRational::from(a.clone()), BigRational::from(b.clone()));
            assert_eq!(&a + &b, (&p + &q).into());
            assert_eq!(&a - &a, Rational::ZERO);
            assert_eq!(&a * &b, (&p * &q).into());
            assert_eq!(a.cmp(&b), p.cmp(&q));
            assert_eq!(a.floor(), p.floor().to_integer().into());
            assert!((a.to_f64() - p.to_f64().unwrap()).abs() <= 1e-14 * a.to_f64().abs());
            assert_eq!(a.to_string().parse(), Ok(a));
        }
        check(property as fn(_, _));
    }
}
