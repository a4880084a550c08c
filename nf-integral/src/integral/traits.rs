//! Operators, equality, and conversions from numbers and to and from text.

use std::fmt;
use std::hash::{Hash, Hasher};
use std::iter::{Product, Sum};
use std::ops::Neg;
use std::str::FromStr;

use nf_core::lang::Runner;
use nf_core::number::{BigInt, BigRational};
use nf_core::{Budget, Error, Result, panicking_operators, unbudgeted};

use super::{Integral, Role};
use crate::IntegralEngine;

panicking_operators!(Integral: Add, Sub, Mul, Div);

impl Neg for Integral {
    type Output = Integral;

    fn neg(self) -> Integral {
        unbudgeted(|budget| self.negated(budget))
    }
}

impl Neg for &Integral {
    type Output = Integral;

    fn neg(self) -> Integral {
        -self.clone()
    }
}

/// Takes time in proportion to the terms, where repeated `+` would copy the sum each time.
impl Sum for Integral {
    fn sum<I: Iterator<Item = Integral>>(terms: I) -> Integral {
        unbudgeted(|budget| Integral::add_all(terms.collect(), budget))
    }
}

impl Product for Integral {
    fn product<I: Iterator<Item = Integral>>(factors: I) -> Integral {
        unbudgeted(|budget| Integral::multiply_all(factors.collect(), budget))
    }
}

macro_rules! from_numbers {
    ($($number:ty),*) => {$(
        impl From<$number> for Integral {
            fn from(number: $number) -> Integral {
                Integral::number(number.into())
            }
        }
    )*};
}
from_numbers!(i32, i64, u32, u64, BigInt, BigRational);

impl Integral {
    /// `self == other`, within a budget.
    pub fn try_eq(&self, other: &Integral, budget: &Budget) -> Result<bool> {
        let mut pair = [self.clone(), other.clone()];
        Integral::align(&mut pair, budget)?;
        let [a, b] = pair;
        let same_denominator = match (&a.denominator, &b.denominator) {
            (Some(p), Some(q)) => p.equals(q, budget)?,
            (p, q) => p.is_none() && q.is_none(),
        };
        Ok(same_denominator && a.numerator.equals(&b.numerator, budget)?)
    }

    /// The value of the expression that ends `text`, after any declarations and definitions,
    /// within a budget. `parse` does the same with the default budget.
    pub fn try_parse(text: &str, budget: &Budget) -> Result<Integral> {
        Runner::<IntegralEngine>::new().value(text, budget)
    }
}

impl PartialEq for Integral {
    fn eq(&self, other: &Integral) -> bool {
        unbudgeted(|budget| self.try_eq(other, budget))
    }
}

impl Eq for Integral {}

/// Equal values print alike once their declarations are set aside.
impl Hash for Integral {
    fn hash<H: Hasher>(&self, state: &mut H) {
        unbudgeted(|budget| self.reordered(|_| Role::Function, budget)).to_string().hash(state);
    }
}

impl FromStr for Integral {
    type Err = Error;

    fn from_str(text: &str) -> Result<Integral> {
        Integral::try_parse(text, &Budget::default())
    }
}

/// The normal form, which reads back as the same value after the same declarations.
impl fmt::Display for Integral {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.to_expr(&Budget::unlimited()) {
            Ok(expr) => expr.fmt(f),
            Err(error) => write!(f, "<{error}>"),
        }
    }
}

impl fmt::Debug for Integral {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
