//! The field operations, which are those of fractions.

use std::iter::{Product, Sum};
use std::ops::{Add, Div, Mul, Neg, Sub};

use nf_core::{Budget, Fraction, Result, forward_operators};

use super::Composite;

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
        let terms = terms.into_iter().map(Composite::into_fraction).collect();
        Fraction::try_sum(terms, budget).map(Composite::new)
    }

    /// The product of many factors.
    pub fn try_product(factors: impl IntoIterator<Item = Self>, budget: &Budget) -> Result<Self> {
        let factors = factors.into_iter().map(Composite::into_fraction).collect();
        Fraction::try_product(factors, budget).map(Composite::new)
    }
}

fn or_panic(job: impl FnOnce(&Budget) -> Result<Composite>) -> Composite {
    job(&Budget::unlimited()).unwrap_or_else(|error| panic!("{error}"))
}

macro_rules! operators {
    ($($operator:ident $method:ident $twin:ident),*) => {$(
        impl $operator for &Composite {
            type Output = Composite;

            fn $method(self, other: Self) -> Composite {
                or_panic(|budget| self.$twin(other, budget))
            }
        }
    )*};
}
operators!(Add add try_add, Sub sub try_sub, Mul mul try_mul, Div div try_div);
forward_operators!([] Composite: Add, Sub, Mul, Div);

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
        or_panic(|budget| Composite::try_sum(terms, budget))
    }
}

impl Product for Composite {
    fn product<I: Iterator<Item = Composite>>(factors: I) -> Composite {
        or_panic(|budget| Composite::try_product(factors, budget))
    }
}
