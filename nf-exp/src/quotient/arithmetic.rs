//! The field operations. As in Henrici's method, factors cancel before the products are formed.

use nf_core::fold::fold_tree;
use nf_core::number::{Integer, Rational};
use nf_core::{Budget, Error, Result};

use super::Quotient;
use super::canonical::Cancelled;
use crate::cyclotomic::Cyclotomic;
use crate::sum::Sum;

impl Quotient {
    pub(crate) fn negated(self) -> Quotient {
        Quotient { numerator: self.numerator.negated(), ..self }
    }

    pub(crate) fn scaled(self, factor: &Cyclotomic, budget: &Budget) -> Result<Quotient> {
        if factor.is_zero() {
            return Ok(Quotient::ZERO);
        }
        Ok(Quotient { numerator: self.numerator.scaled(factor, budget)?, ..self })
    }

    pub(crate) fn add(&self, other: &Quotient, budget: &Budget) -> Result<Quotient> {
        if !self.has_denominator() && !other.has_denominator() {
            return self.numerator.clone().add(other.numerator.clone(), budget).map(Quotient::from);
        }
        let below = Cancelled::new([self.denominator(), other.denominator()], budget)?;
        let [b, d] = &below.rests;
        let numerator =
            self.numerator.mul(d, budget)?.add(other.numerator.mul(b, budget)?, budget)?;
        if numerator.is_zero() {
            return Ok(Quotient::ZERO);
        }
        let are_coprime = self.is_canonical && other.is_canonical && below.are_coprime;
        let denominator = b.mul(d, budget)?;
        let Some(factor) = &below.factor else {
            return Quotient::settled(numerator, denominator, are_coprime, budget);
        };
        let Cancelled { rests: [numerator, factor], are_coprime: now, .. } =
            Cancelled::new([&numerator, factor], budget)?;
        Quotient::settled(
            numerator.into_owned(),
            denominator.mul(&factor, budget)?,
            are_coprime && now,
            budget,
        )
    }

    pub(crate) fn sub(&self, other: &Quotient, budget: &Budget) -> Result<Quotient> {
        self.add(&other.clone().negated(), budget)
    }

    pub(crate) fn mul(&self, other: &Quotient, budget: &Budget) -> Result<Quotient> {
        if self.is_zero() || other.is_zero() || !(self.has_denominator() || other.has_denominator())
        {
            return self.numerator.mul(&other.numerator, budget).map(Quotient::from);
        }
        let left = Cancelled::new([&self.numerator, other.denominator()], budget)?;
        let right = Cancelled::new([&other.numerator, self.denominator()], budget)?;
        let numerator = left.rests[0].mul(&right.rests[0], budget)?;
        let denominator = left.rests[1].mul(&right.rests[1], budget)?;
        let are_coprime =
            self.is_canonical && other.is_canonical && left.are_coprime && right.are_coprime;
        Quotient::settled(numerator, denominator, are_coprime, budget)
    }

    pub(crate) fn inverse(self, budget: &Budget) -> Result<Quotient> {
        if let Some(q) = self.numerator.as_rational().filter(|_| !self.has_denominator()) {
            return q.inverse().map(Quotient::number).ok_or_else(Error::division_by_zero);
        }
        let numerator = self.denominator.unwrap_or_else(|| Sum::one().clone());
        Quotient::settled(numerator, self.numerator, self.is_canonical, budget)
    }

    /// `self^exponent` for an exponent that is not negative, with `0^0 = 1`.
    pub(crate) fn pow(&self, exponent: &Integer, budget: &Budget) -> Result<Quotient> {
        if exponent.is_zero() {
            return Ok(Quotient::number(Rational::ONE));
        }
        let denominator =
            self.denominator.as_ref().map(|sum| sum.pow(exponent, budget)).transpose()?;
        Ok(Quotient {
            numerator: self.numerator.pow(exponent, budget)?,
            denominator,
            is_canonical: self.is_canonical,
        })
    }

    pub(crate) fn sum(mut values: Vec<Quotient>, budget: &Budget) -> Result<Quotient> {
        if values.len() <= 1 {
            return Ok(values.pop().unwrap_or(Quotient::ZERO));
        }
        let (mut terms, mut fractions) = (Vec::new(), Vec::new());
        for value in values {
            budget.charge(16 + 8 * value.numerator.len())?;
            match value.denominator {
                None => terms.extend(value.numerator.into_terms()),
                Some(_) => fractions.push(value),
            }
        }
        let whole = Sum::from_terms(terms, budget)?;
        fractions.extend((!whole.is_zero()).then(|| whole.into()));
        Ok(fold_tree(fractions, |a, b| a.add(&b, budget))?.unwrap_or(Quotient::ZERO))
    }

    pub(crate) fn product(mut factors: Vec<Quotient>, budget: &Budget) -> Result<Quotient> {
        if factors.iter().any(Quotient::is_zero) {
            return Ok(Quotient::ZERO);
        }
        let is_rational = |factor: &Quotient| {
            !factor.has_denominator() && factor.numerator.as_rational().is_some()
        };
        if factors.len() == 2
            && let Some(k) = factors.iter().position(is_rational)
        {
            let number = factors.swap_remove(k);
            return factors.swap_remove(0).scaled(&number.numerator.terms()[0].1, budget);
        }
        Ok(fold_tree(factors, |a, b| a.mul(&b, budget))?
            .unwrap_or_else(|| Quotient::number(Rational::ONE)))
    }
}
