//! The ring operations and composition.

use nf_core::dense::Dense;
use nf_core::number::Integer;
use nf_core::ring::Integers;
use nf_core::{Budget, Result};

use super::{Fraction, Polynomial, Repr};
use crate::integers::product;
use crate::partition::Piece;
use crate::{RealAlgebraic, limits};

/// The loops over pieces pay for operands of up to this many words, in batches.
const SHORT_WORDS: usize = 12;

impl Polynomial {
    #[inline]
    fn charge_with(&self, other: &Polynomial, budget: &Budget) -> Result<()> {
        let words = self.words() + other.words();
        if words <= SHORT_WORDS { Ok(()) } else { budget.charge(words) }
    }

    #[inline]
    pub(crate) fn add_assign(&mut self, other: &Polynomial, budget: &Budget) -> Result<()> {
        self.accumulate(other, false, budget)
    }

    pub(crate) fn add(&self, other: &Polynomial, budget: &Budget) -> Result<Polynomial> {
        let mut sum = self.clone();
        sum.accumulate(other, false, budget).map(|()| sum)
    }

    pub(crate) fn sub(&self, other: &Polynomial, budget: &Budget) -> Result<Polynomial> {
        let mut difference = self.clone();
        difference.accumulate(other, true, budget).map(|()| difference)
    }

    #[inline]
    fn accumulate(&mut self, other: &Polynomial, subtract: bool, budget: &Budget) -> Result<()> {
        self.charge_with(other, budget)?;
        if let (Repr::Rational(a), Some(b)) = (&mut self.0, other.as_fraction()) {
            return a.add(b, subtract, budget);
        }
        budget.charge(8 * (self.length() + other.length()))?;
        let mut sum = self.numbers(budget)?.into_owned();
        sum.resize(self.length().max(other.length()), RealAlgebraic::ZERO);
        for (total, c) in sum.iter_mut().zip(other.numbers(budget)?.iter()) {
            *total = if subtract { total.try_sub(c, budget) } else { total.try_add(c, budget) }?;
        }
        Polynomial::new(sum, budget).map(|sum| *self = sum)
    }

    #[inline]
    pub(crate) fn negate(&mut self, budget: &Budget) -> Result<()> {
        match &mut self.0 {
            Repr::Rational(fraction) => fraction.negate(),
            Repr::Algebraic(_) => *self = Polynomial::zero().sub(self, budget)?,
        }
        Ok(())
    }

    #[inline]
    pub(crate) fn negated(&self, budget: &Budget) -> Result<Polynomial> {
        let mut negated = self.clone();
        negated.negate(budget).map(|()| negated)
    }

    #[inline]
    pub(crate) fn mul_assign(&mut self, other: &Polynomial, budget: &Budget) -> Result<()> {
        limits::check_degree((self.length() + other.length()).saturating_sub(2) as u64)?;
        self.charge_with(other, budget)?;
        if let (Repr::Rational(a), Some(b)) = (&mut self.0, other.as_fraction()) {
            return a.mul(b, budget);
        }
        let product = convolve(&self.numbers(budget)?, &other.numbers(budget)?, budget)?;
        Polynomial::new(product, budget).map(|product| *self = product)
    }

    pub(crate) fn mul(&self, other: &Polynomial, budget: &Budget) -> Result<Polynomial> {
        let mut product = self.clone();
        product.mul_assign(other, budget).map(|()| product)
    }

    pub(crate) fn scaled(&self, factor: RealAlgebraic, budget: &Budget) -> Result<Polynomial> {
        self.mul(&Polynomial::constant(factor, budget)?, budget)
    }

    /// `self(inner)`.
    pub(crate) fn compose(&self, inner: &Polynomial, budget: &Budget) -> Result<Polynomial> {
        let Some(degree) = self.degree().filter(|&degree| degree > 0) else {
            return Ok(self.clone());
        };
        limits::check_degree(degree as u64 * inner.degree().unwrap_or(0) as u64)?;
        if let (Some(f), Some(g), 3..) = (self.as_fraction(), inner.as_fraction(), degree) {
            budget.charge(4 * degree)?;
            let (mut numerators, mut scale) = (f.numerators().into_owned(), Integer::ONE);
            for c in numerators.iter_mut().rev().skip(1) {
                scale = product(&scale, &g.denominator, budget)?;
                *c = product(c, &scale, budget)?;
            }
            let inner = Dense::from_integers(g.numerators().into_owned());
            let numerators = Dense::from_integers(numerators).compose(&inner, &Integers, budget)?;
            let denominator = product(&scale, &f.denominator, budget)?;
            return Ok(
                Fraction::new(numerators.into_coefficients().into(), denominator, budget)?.into()
            );
        }
        let mut value = Polynomial::zero();
        for k in (0..=degree).rev() {
            value.mul_assign(inner, budget)?;
            value
                .add_assign(&Polynomial::constant(self.coefficient(k, budget)?, budget)?, budget)?;
        }
        Ok(value)
    }
}

/// The coefficients of a product.
pub(crate) fn convolve(
    a: &[RealAlgebraic],
    b: &[RealAlgebraic],
    budget: &Budget,
) -> Result<Vec<RealAlgebraic>> {
    let mut product = vec![RealAlgebraic::ZERO; (a.len() + b.len()).saturating_sub(1)];
    for (shift, a) in a.iter().enumerate().filter(|(_, a)| !a.is_plain_zero()) {
        budget.charge(b.len())?;
        for (total, b) in product[shift..].iter_mut().zip(b).filter(|(_, b)| !b.is_plain_zero()) {
            *total = total.try_add(&a.try_mul(b, budget)?, budget)?;
        }
    }
    Ok(product)
}
