//! The ring operations, and division by constants.

use std::borrow::Cow;
use std::sync::Arc;

use nf_core::number::Rational;
use nf_core::{Budget, Error, Result, unbudgeted};

use super::Integral;
use crate::form::Form;

impl Integral {
    /// `self + other`, within a budget.
    pub fn try_add(&self, other: &Integral, budget: &Budget) -> Result<Integral> {
        Integral::add_all(vec![self.clone(), other.clone()], budget)
    }

    /// `self - other`, within a budget.
    pub fn try_sub(&self, other: &Integral, budget: &Budget) -> Result<Integral> {
        Integral::add_all(vec![self.clone(), other.clone().negated(budget)?], budget)
    }

    /// `self * other`, within a budget. Words of `m` and `n` distinct letters give
    /// `(m + n)!/(m! n!)` terms; a large product uses rayon's threads.
    pub fn try_mul(&self, other: &Integral, budget: &Budget) -> Result<Integral> {
        Integral::multiply_all(vec![self.clone(), other.clone()], budget)
    }

    /// `self / other`, within a budget.
    ///
    /// # Errors
    /// If `other` is zero, or depends on `x`.
    pub fn try_div(&self, other: &Integral, budget: &Budget) -> Result<Integral> {
        self.try_mul(&other.inverse(budget)?, budget)
    }

    /// `self^exponent`, with `0^0 = 1`.
    pub fn pow(&self, exponent: u64) -> Integral {
        unbudgeted(|budget| self.try_pow(exponent, budget))
    }

    /// [`Integral::pow`] within a budget.
    pub fn try_pow(&self, exponent: u64, budget: &Budget) -> Result<Integral> {
        let below = self.denominator.as_ref().filter(|_| exponent > 0);
        let denominator = below.map(|form| form.pow(exponent, budget)).transpose()?.map(Arc::new);
        Ok(Integral { denominator, ..self.sibling(self.numerator.pow(exponent, budget)?) })
    }

    pub(crate) fn negated(mut self, budget: &Budget) -> Result<Integral> {
        Arc::make_mut(&mut self.numerator).scale(&-Rational::ONE, budget).map(|()| self)
    }

    pub(crate) fn inverse(&self, budget: &Budget) -> Result<Integral> {
        if let Some(number) = self.as_number() {
            let inverse = number.inverse().ok_or_else(Error::division_by_zero)?;
            return Ok(Integral::number(inverse));
        }
        if !self.numerator.is_constant() {
            return Err(Error::unsupported(
                "division by a function of x is outside the class of the integral engine; \
                 only numbers and names declared with `constants` may divide",
            ));
        }
        self.fraction(self.below().into_owned(), Some(&self.numerator), budget)
    }

    pub(crate) fn add_all(mut terms: Vec<Integral>, budget: &Budget) -> Result<Integral> {
        terms.retain(|term| !term.is_zero());
        if terms.len() <= 1 {
            return Ok(terms.pop().unwrap_or_default());
        }
        Integral::align(&mut terms, budget)?;
        sum_of_fractions(&terms, budget)
    }

    pub(crate) fn multiply_all(mut factors: Vec<Integral>, budget: &Budget) -> Result<Integral> {
        Integral::align(&mut factors, budget)?;
        let above: Vec<&Form> = factors.iter().map(|factor| &*factor.numerator).collect();
        let below: Vec<&Form> = factors.iter().filter_map(|f| f.denominator.as_deref()).collect();
        let Some(first) = factors.first() else { return Ok(1.into()) };
        let denominator = (!below.is_empty()).then(|| Form::product(&below, budget)).transpose()?;
        first.fraction(Form::product(&above, budget)?, denominator.as_ref(), budget)
    }

    /// The denominator, even if it is 1.
    fn below(&self) -> Cow<'_, Form> {
        match &self.denominator {
            Some(denominator) => Cow::Borrowed(denominator),
            None => Cow::Owned(Form::term(&[], Rational::ONE)),
        }
    }
}

/// Adds aligned values in a tree, so that denominators meet others of their size.
fn sum_of_fractions(terms: &[Integral], budget: &Budget) -> Result<Integral> {
    if terms.iter().all(|term| term.denominator.is_none()) {
        let forms: Vec<&Form> = terms.iter().map(|term| &*term.numerator).collect();
        return Ok(terms[0].sibling(Form::sum(&forms, budget)?));
    }
    if let [term] = terms {
        return Ok(term.clone());
    }
    let (left, right) = terms.split_at(terms.len() / 2);
    let (a, b) = (sum_of_fractions(left, budget)?, sum_of_fractions(right, budget)?);
    let (only_a, only_b) = a.below().cancel(&b.below(), budget)?;
    let parts = [a.numerator.multiply(&only_b, budget)?, b.numerator.multiply(&only_a, budget)?];
    let common = a.below().multiply(&only_b, budget)?;
    a.fraction(Form::sum(&parts.each_ref(), budget)?, Some(&common), budget)
}

/// A sum of many values, which are added as soon as they outweigh what has been added so far.
#[derive(Default)]
pub(super) struct Total {
    parts: Vec<Integral>,
    added: usize,
    waiting: usize,
}

impl Total {
    pub fn add(&mut self, part: Integral, budget: &Budget) -> Result<()> {
        self.waiting += size_of::<Form>() + part.numerator.bytes();
        self.parts.push(part);
        if self.waiting > (2 * self.added).max(1 << 22) {
            let total = std::mem::take(self).finish(budget)?;
            self.added = total.numerator.bytes();
            self.parts.push(total);
        }
        Ok(())
    }

    pub fn finish(self, budget: &Budget) -> Result<Integral> {
        Integral::add_all(self.parts, budget)
    }
}
