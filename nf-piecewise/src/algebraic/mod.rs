//! Real algebraic numbers. A number is a rational, an isolated root of an integer polynomial, or a
//! polynomial in such roots and in square roots of integers.
//!
//! Work is put off until it is needed. A root's polynomial is factored only when the root takes
//! part in arithmetic or is printed, and a minimal polynomial is found only for printing. So one
//! number has many representations, and one that looks irrational may be rational, or zero. Every
//! comparison is exact all the same.

mod arithmetic;
mod between;
mod compare;
mod compositum;
mod element;
mod enclose;
mod express;
mod minimal;
mod norm;
mod operators;
mod radical;
mod root;
mod round;
mod solve;
#[cfg(test)]
mod tests;

use std::sync::Arc;

use nf_core::number::{BigInt, BigRational, Integer, Rational};

pub(crate) use self::between::{rational_between, simplest_between};
use self::element::Element;
pub(crate) use self::express::Notation;
pub(crate) use self::norm::norm;
pub(crate) use self::root::Root;
pub(crate) use self::solve::real_roots;

/// An exact real number that is a root of a polynomial with integer coefficients.
///
/// `==`, `Ord` and `Hash` go by the value, and equal numbers print the same. The operators panic
/// on division by zero and past a fixed limit; the `try_` methods take a budget and return errors.
///
/// ```
/// use nf_piecewise::RealAlgebraic;
///
/// let sum = RealAlgebraic::from(2).sqrt()? + RealAlgebraic::from(3).sqrt()?;
/// assert_eq!(sum, "sqrt(5 + 2*sqrt(6))".parse()?);
/// assert_eq!(sum.to_string(), "root(x^4 - 10*x^2 + 1, 4)");
/// assert!(sum > "3.146264369941972342".parse()?);
/// # Ok::<(), nf_piecewise::Error>(())
/// ```
#[derive(Clone)]
pub struct RealAlgebraic(Repr);

#[derive(Clone)]
enum Repr {
    Rational(Rational),
    Root(Arc<Root>),
    Element(Arc<Element>),
}

impl RealAlgebraic {
    /// 0.
    pub const ZERO: RealAlgebraic = RealAlgebraic(Repr::Rational(Rational::ZERO));
    /// 1.
    pub const ONE: RealAlgebraic = RealAlgebraic(Repr::Rational(Rational::ONE));

    /// The value, if it is stored as a rational.
    #[inline]
    pub(crate) fn as_rational(&self) -> Option<&Rational> {
        if let Repr::Rational(q) = &self.0 { Some(q) } else { None }
    }

    /// The root that this is stored as, if it is one.
    pub(crate) fn as_root(&self) -> Option<&Root> {
        if let Repr::Root(root) = &self.0 { Some(root) } else { None }
    }

    /// Whether this is stored as 0.
    #[inline]
    pub(crate) fn is_plain_zero(&self) -> bool {
        self.as_rational().is_some_and(Rational::is_zero)
    }

    /// About how many words this takes.
    pub(crate) fn words(&self) -> usize {
        match &self.0 {
            Repr::Rational(q) => q.numerator().words() + q.denominator().words(),
            Repr::Root(_) => 32,
            Repr::Element(element) => element.words(),
        }
    }
}

impl From<Rational> for RealAlgebraic {
    #[inline]
    fn from(q: Rational) -> RealAlgebraic {
        RealAlgebraic(Repr::Rational(q))
    }
}

macro_rules! from_rational {
    ($($type:ty),*) => {$(
        impl From<$type> for RealAlgebraic {
            fn from(q: $type) -> RealAlgebraic {
                Rational::from(q).into()
            }
        }
    )*};
}
from_rational!(i32, i64, Integer, BigInt, BigRational);
