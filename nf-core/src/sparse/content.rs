//! The size of integer coefficients, and their common factor.

use super::Sparse;
use crate::number::Integer;
use crate::{Budget, Result};

impl Sparse<Integer> {
    /// The gcd of the coefficients, with the sign of the leading one.
    pub fn content(&self, budget: &Budget) -> Result<Integer> {
        let content = self.content_with(&Integer::ZERO, budget)?;
        Ok(if self.leading_coefficient().is_negative() { -content } else { content })
    }

    /// The gcd of `start` and the coefficients, which is not negative.
    pub(crate) fn content_with(&self, start: &Integer, budget: &Budget) -> Result<Integer> {
        let mut content = start.abs();
        // The coefficients at the ends tend to be the smallest.
        for coefficient in self.coefficients.last().into_iter().chain(&self.coefficients) {
            if content.is_one() {
                break;
            }
            budget.charge(8 * coefficient.words())?;
            content = content.try_gcd(coefficient, budget)?;
        }
        Ok(content)
    }

    /// The quotient by the content. Its leading coefficient is positive.
    pub fn primitive_part(&self, budget: &Budget) -> Result<Self> {
        self.clone().div_integer(&self.content(budget)?, budget)
    }

    /// The quotient by an integer that divides every coefficient.
    pub(crate) fn div_integer(mut self, divisor: &Integer, budget: &Budget) -> Result<Self> {
        if !divisor.is_one() {
            for coefficient in &mut self.coefficients {
                budget.charge(coefficient.words() * divisor.words())?;
                *coefficient = coefficient.div_exact(divisor);
            }
        }
        Ok(self)
    }

    /// The bits of the largest coefficient.
    pub fn height(&self) -> u64 {
        self.coefficients.iter().map(Integer::bits).max().unwrap_or(0)
    }
}

/// About the bytes that an integer of this many bits allocates.
pub(super) fn spilled_size(bits: u64) -> usize {
    if bits < 120 { 0 } else { 64 + (bits / 8) as usize }
}
