//! The ring operations.

use std::sync::Arc;

use nf_core::fold::fold_tree;
use nf_core::number::{Integer, Rational};
use nf_core::{Budget, Result};

use super::{Piecewise, jumps};
use crate::Polynomial;

impl Piecewise {
    /// `self + other`.
    pub fn try_add(&self, other: &Piecewise, budget: &Budget) -> Result<Piecewise> {
        Ok(self.0.zip(&other.0, budget, |a, b| a.add(b, budget))?.into())
    }

    /// `self - other`.
    pub fn try_sub(&self, other: &Piecewise, budget: &Budget) -> Result<Piecewise> {
        Ok(self.0.zip(&other.0, budget, |a, b| a.sub(b, budget))?.into())
    }

    /// `self * other`.
    pub fn try_mul(&self, other: &Piecewise, budget: &Budget) -> Result<Piecewise> {
        Ok(self.0.zip(&other.0, budget, |a, b| a.mul(b, budget))?.into())
    }

    /// `-self`.
    pub fn try_neg(&self, budget: &Budget) -> Result<Piecewise> {
        self.clone().negated(budget)
    }

    /// `self^exponent`, with `0^0 = 1`.
    pub fn try_pow(&self, exponent: u64, budget: &Budget) -> Result<Piecewise> {
        self.power(&exponent.into(), budget)
    }

    pub(crate) fn power(&self, exponent: &Integer, budget: &Budget) -> Result<Piecewise> {
        Ok(self.0.map(budget, |piece| piece.pow(exponent, budget))?.into())
    }

    pub(crate) fn negated(self, budget: &Budget) -> Result<Piecewise> {
        self.transformed(budget, |piece| piece.negate(budget))
    }

    /// Applies an operation that keeps every breakpoint, in place if nothing shares the pieces.
    fn transformed(
        mut self,
        budget: &Budget,
        operation: impl Fn(&mut Polynomial) -> Result<()> + Sync,
    ) -> Result<Piecewise> {
        Arc::make_mut(&mut self.0).transform(budget, operation).map(|()| self)
    }

    fn plus(self, other: Piecewise, budget: &Budget) -> Result<Piecewise> {
        let (small, large) = self.by_size(other);
        match small.as_polynomial() {
            Some(term) => large.transformed(budget, |piece| piece.add_assign(term, budget)),
            None => small.try_add(&large, budget),
        }
    }

    fn times(self, other: Piecewise, budget: &Budget) -> Result<Piecewise> {
        let (small, large) = self.by_size(other);
        match small.as_polynomial().filter(|factor| factor.length() == 1 || large.0.len() == 0) {
            Some(factor) => large.transformed(budget, |piece| piece.mul_assign(factor, budget)),
            None => small.try_mul(&large, budget),
        }
    }

    fn by_size(self, other: Piecewise) -> (Piecewise, Piecewise) {
        let size = |f: &Piecewise| (f.0.len(), f.0.last().length());
        if size(&self) <= size(&other) { (self, other) } else { (other, self) }
    }

    /// The sum of any number of terms, in time about linear in their breakpoints.
    pub(crate) fn sum(terms: Vec<Piecewise>, budget: &Budget) -> Result<Piecewise> {
        if terms.iter().filter(|term| term.0.len() > 0).count() > 2 {
            return jumps::sum(&terms, budget);
        }
        Ok(fold_small_first(terms, |a, b| a.plus(b, budget))?.unwrap_or_default())
    }

    pub(crate) fn product(factors: Vec<Piecewise>, budget: &Budget) -> Result<Piecewise> {
        let product = fold_small_first(factors, |a, b| a.times(b, budget))?;
        Ok(product.unwrap_or_else(|| Piecewise::rational(&Rational::ONE)))
    }
}

/// Joins the polynomials among themselves, so that the pieces of the others are passed over once.
fn fold_small_first(
    operands: Vec<Piecewise>,
    mut join: impl FnMut(Piecewise, Piecewise) -> Result<Piecewise>,
) -> Result<Option<Piecewise>> {
    if operands.len() <= 2 {
        return fold_tree(operands, join);
    }
    let (polynomials, others): (Vec<_>, Vec<_>) =
        operands.into_iter().partition(|f| f.0.len() == 0);
    let both = [fold_tree(polynomials, &mut join)?, fold_tree(others, &mut join)?];
    match both {
        [Some(polynomial), Some(other)] => join(polynomial, other).map(Some),
        [polynomial, other] => Ok(polynomial.or(other)),
    }
}
