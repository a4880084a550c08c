//! Arithmetic modulo a monic polynomial. Elements are shorter than it, without zeros at the top.

use super::{add, div_rem, mul, trimmed};
use crate::number::PrimeField;
use crate::{Budget, Result};

/// A monic polynomial that is not constant, prepared for many remainders.
pub(crate) struct Modulus<'a> {
    polynomial: &'a [u64],
    field: &'a PrimeField,
    budget: &'a Budget,
}

/// The first powers of an element, for composing with it (Brent and Kung 1978).
pub(crate) struct Powers {
    rows: Vec<Vec<u64>>,
    next: Vec<u64>,
}

impl<'a> Modulus<'a> {
    pub(crate) fn new(
        polynomial: &'a [u64],
        field: &'a PrimeField,
        budget: &'a Budget,
    ) -> Result<Modulus<'a>> {
        Ok(Modulus { polynomial, field, budget })
    }

    pub(crate) fn degree(&self) -> usize {
        self.polynomial.len() - 1
    }

    /// The remainder of any polynomial.
    pub(crate) fn reduce(&self, a: Vec<u64>) -> Result<Vec<u64>> {
        Ok(div_rem(a, self.polynomial, self.field, self.budget)?.1)
    }

    pub(crate) fn mul(&self, a: &[u64], b: &[u64]) -> Result<Vec<u64>> {
        self.reduce(mul(a, b, self.field, self.budget)?)
    }

    pub(crate) fn pow(&self, a: &[u64], exponent: u64) -> Result<Vec<u64>> {
        let mut power = vec![1];
        for bit in (0..u64::BITS - exponent.leading_zeros()).rev() {
            power = self.mul(&power, &power)?;
            if exponent >> bit & 1 == 1 {
                power = self.mul(&power, a)?;
            }
        }
        Ok(power)
    }

    /// As many powers of `a` as make `uses` compositions cheapest.
    pub(crate) fn powers(&self, a: &[u64], uses: usize) -> Result<Powers> {
        let count = (self.degree() * uses).isqrt().clamp(1, self.degree());
        self.budget.reserve(count, 8 * self.degree())?;
        let (mut rows, mut next) = (vec![vec![1]], a.to_vec());
        while rows.len() < count {
            let product = self.mul(&next, a)?;
            rows.push(std::mem::replace(&mut next, product));
        }
        Ok(Powers { rows, next })
    }

    /// `outer(a)`, given the powers of `a`.
    pub(crate) fn compose(&self, outer: &[u64], powers: &Powers) -> Result<Vec<u64>> {
        let mut value = Vec::new();
        for block in outer.chunks(powers.rows.len()).rev() {
            self.budget.charge(block.len() * self.degree())?;
            let mut sum = vec![0; self.degree()];
            for (&c, row) in block.iter().zip(&powers.rows) {
                super::add_multiple(&mut sum, c, row, self.field);
            }
            value = add(&self.mul(&value, &powers.next)?, &trimmed(sum), self.field);
        }
        Ok(value)
    }
}
