//! Derivatives and antiderivatives.

use nf_core::number::Rational;
use nf_core::{Budget, Result, estimate};

use super::Polynomial;
use crate::partition::Piece;
use crate::{RealAlgebraic, limits};

impl Polynomial {
    pub(crate) fn derivative(&self, budget: &Budget) -> Result<Polynomial> {
        budget.charge(self.words())?;
        if let Some(f) = self.as_fraction() {
            return f.derivative(budget).map(Polynomial::from);
        }
        let term =
            |k: usize| self.coefficient(k, budget)?.try_mul(&Rational::from(k).into(), budget);
        Polynomial::new((1..self.length()).map(term).collect::<Result<_>>()?, budget)
    }

    /// Refuses the derivative of this `order` if its leading coefficient is too long.
    pub(crate) fn check_derivative(&self, order: u64) -> Result<()> {
        match self.degree().map(|degree| degree as u64).filter(|&degree| degree >= order) {
            Some(degree) => {
                estimate::check_factor(estimate::falling_factorial(degree, order), self.bits())
            }
            None => Ok(()),
        }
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
