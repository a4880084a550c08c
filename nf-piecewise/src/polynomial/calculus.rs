//! Derivatives and antiderivatives.

use nf_core::number::{Integer, Rational};
use nf_core::{Budget, Result};

use super::{Fraction, Polynomial};
use crate::partition::Piece;
use crate::{RealAlgebraic, limits};

impl Polynomial {
    pub(crate) fn derivative(&self, budget: &Budget) -> Result<Polynomial> {
        budget.charge(self.words() + self.length())?;
        if let Some(f) = self.as_fraction() {
            let numerators = f.numerators();
            let terms = numerators.iter().enumerate().skip(1).map(|(k, c)| c * Integer::from(k));
            return Ok(Fraction::new(terms.collect(), f.denominator.clone(), budget)?.into());
        }
        let term =
            |k: usize| self.coefficient(k, budget)?.try_mul(&Rational::from(k).into(), budget);
        Polynomial::new((1..self.length()).map(term).collect::<Result<_>>()?, budget)
    }

    /// The antiderivative that is 0 at 0.
    pub(crate) fn integral(&self, budget: &Budget) -> Result<Polynomial> {
        limits::check_degree(self.length() as u64)?;
        let term = |k: usize| match k {
            0 => Ok(RealAlgebraic::ZERO),
            _ => self.coefficient(k - 1, budget)?.try_div(&Rational::from(k).into(), budget),
        };
        Polynomial::new((0..=self.length()).map(term).collect::<Result<_>>()?, budget)
    }

    /// `self(x - offset)`.
    pub(crate) fn translated(&self, offset: &RealAlgebraic, budget: &Budget) -> Result<Polynomial> {
        if self.is_constant() || offset.is_plain_zero() {
            return Ok(self.clone());
        }
        self.compose(
            &Polynomial::new(vec![offset.try_neg(budget)?, RealAlgebraic::ONE], budget)?,
            budget,
        )
    }
}
