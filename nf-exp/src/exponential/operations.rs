//! Arithmetic, functions and calculus.

use std::iter::{Product, Sum};
use std::ops::Neg;

use nf_core::number::Integer;
use nf_core::{Budget, Name, Result, panicking_operators, unbudgeted};

use super::Exponential;
use crate::cyclotomic::fraction;
use crate::quotient::{Conjugation, Quotient, Substitution, Trigonometric};

impl Exponential {
    /// `self + other`.
    pub fn try_add(&self, other: &Exponential, budget: &Budget) -> Result<Exponential> {
        self.0.add(&other.0, budget)?.reduce(budget)
    }

    /// `self - other`.
    pub fn try_sub(&self, other: &Exponential, budget: &Budget) -> Result<Exponential> {
        self.0.sub(&other.0, budget)?.reduce(budget)
    }

    /// `self * other`.
    pub fn try_mul(&self, other: &Exponential, budget: &Budget) -> Result<Exponential> {
        self.0.mul(&other.0, budget)?.reduce(budget)
    }

    /// `self / other`.
    pub fn try_div(&self, other: &Exponential, budget: &Budget) -> Result<Exponential> {
        self.0.mul(&other.0.clone().inverse(budget)?, budget)?.reduce(budget)
    }

    /// `self^exponent`, with `0^0 = 1`.
    pub fn try_pow(&self, exponent: i64, budget: &Budget) -> Result<Exponential> {
        let power = self.0.pow(&Integer::from(exponent).abs(), budget)?;
        if exponent < 0 { power.inverse(budget)? } else { power }.reduce(budget)
    }

    /// The principal square root of a rational number.
    pub fn try_sqrt(&self, budget: &Budget) -> Result<Exponential> {
        self.0.clone().general_power(&Quotient::number(fraction(1, 2)), budget)?.reduce(budget)
    }

    /// `exp(self)`.
    pub fn try_exp(&self, budget: &Budget) -> Result<Exponential> {
        self.0.clone().exp(budget)?.reduce(budget)
    }

    /// `sin(self)`.
    pub fn try_sin(&self, budget: &Budget) -> Result<Exponential> {
        self.apply(Trigonometric::SIN, budget)
    }

    /// `cos(self)`.
    pub fn try_cos(&self, budget: &Budget) -> Result<Exponential> {
        self.apply(Trigonometric::COS, budget)
    }

    fn apply(&self, function: Trigonometric, budget: &Budget) -> Result<Exponential> {
        Quotient::trigonometric(function.sums(self.0.clone(), budget)?, budget)?.reduce(budget)
    }

    /// `self^exponent`, with `0^0 = 1`.
    pub fn pow(&self, exponent: i64) -> Exponential {
        unbudgeted(|budget| self.try_pow(exponent, budget))
    }

    /// `exp(self)`.
    pub fn exp(&self) -> Exponential {
        unbudgeted(|budget| self.try_exp(budget))
    }

    /// `sin(self)`.
    pub fn sin(&self) -> Exponential {
        unbudgeted(|budget| self.try_sin(budget))
    }

    /// `cos(self)`.
    pub fn cos(&self) -> Exponential {
        unbudgeted(|budget| self.try_cos(budget))
    }

    /// The complex conjugate, where the variables are real.
    pub fn conjugate(&self, budget: &Budget) -> Result<Exponential> {
        Conjugation::new(budget).value(&self.0)?.reduce(budget)
    }

    /// The partial derivative by a variable.
    pub fn derivative(&self, variable: &str, budget: &Budget) -> Result<Exponential> {
        self.0.clone().derivative(&variable.into(), 1, budget)?.reduce(budget)
    }

    /// The value with all these variables replaced at once. It is an error if that makes a
    /// denominator zero.
    pub fn substitute(
        &self,
        images: &[(&str, Exponential)],
        budget: &Budget,
    ) -> Result<Exponential> {
        let images = images.iter().map(|(name, image)| (Name::from(*name), image.0.clone()));
        Substitution::new(images, budget).value(&self.0)?.reduce(budget)
    }
}

panicking_operators!(Exponential: Add, Sub, Mul, Div);

impl Neg for Exponential {
    type Output = Exponential;

    fn neg(self) -> Exponential {
        Exponential(self.0.negated())
    }
}

impl Neg for &Exponential {
    type Output = Exponential;

    fn neg(self) -> Exponential {
        -self.clone()
    }
}

impl Sum for Exponential {
    fn sum<I: Iterator<Item = Exponential>>(terms: I) -> Exponential {
        unbudgeted(|budget| {
            Quotient::sum(terms.map(|term| term.0).collect(), budget)?.reduce(budget)
        })
    }
}

impl Product for Exponential {
    fn product<I: Iterator<Item = Exponential>>(factors: I) -> Exponential {
        unbudgeted(|budget| {
            Quotient::product(factors.map(|factor| factor.0).collect(), budget)?.reduce(budget)
        })
    }
}
