//! The field operations, which are those of fractions.

use std::iter::{Product, Sum};
use std::ops::Neg;

use nf_core::{Budget, Fraction, Result, panicking_operators, unbudgeted};

use super::{Composite, estimate};

impl Composite {
    /// `self + other`.
    pub fn try_add(&self, other: &Composite, budget: &Budget) -> Result<Composite> {
        self.0.try_add(&other.0, budget).map(Composite::new)
    }

    /// `self - other`.
    pub fn try_sub(&self, other: &Composite, budget: &Budget) -> Result<Composite> {
        self.0.try_sub(&other.0, budget).map(Composite::new)
    }

    /// `self * other`.
    pub fn try_mul(&self, other: &Composite, budget: &Budget) -> Result<Composite> {
        self.0.try_mul(&other.0, budget).map(Composite::new)
    }

    /// `self / other`.
    pub fn try_div(&self, other: &Composite, budget: &Budget) -> Result<Composite> {
        self.0.try_div(&other.0, budget).map(Composite::new)
    }

    /// `self^exponent`, with `0^0 = 1`.
    pub fn try_pow(&self, exponent: i64, budget: &Budget) -> Result<Composite> {
        self.0.try_pow(exponent, budget).map(Composite::new)
    }

    /// The sum of many terms, faster than by adding one at a time.
    pub fn try_sum(terms: impl IntoIterator<Item = Self>, budget: &Budget) -> Result<Composite> {
        let terms: Vec<_> = terms.into_iter().map(Composite::into_fraction).collect();
        estimate::reserve_sum(&terms, budget)?;
        Fraction::try_sum(terms, budget).map(Composite::new)
    }

    /// The product of many factors.
    pub fn try_product(factors: impl IntoIterator<Item = Self>, budget: &Budget) -> Result<Self> {
        let factors: Vec<_> = factors.into_iter().map(Composite::into_fraction).collect();
        estimate::reserve_product(&factors, budget)?;
        Fraction::try_product(factors, budget).map(Composite::new)
    }
}

panicking_operators!(Composite: Add, Sub, Mul, Div);

impl Neg for Composite {
    type Output = Composite;

    fn neg(self) -> Composite {
        Composite::new(-self.into_fraction())
    }
}

impl Neg for &Composite {
    type Output = Composite;

    fn neg(self) -> Composite {
        -self.clone()
    }
}

impl Sum for Composite {
    fn sum<I: Iterator<Item = Composite>>(terms: I) -> Composite {
        unbudgeted(|budget| Composite::try_sum(terms, budget))
    }
}

impl Product for Composite {
    fn product<I: Iterator<Item = Composite>>(factors: I) -> Composite {
        unbudgeted(|budget| Composite::try_product(factors, budget))
    }
}
