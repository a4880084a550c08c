//! Arithmetic modulo a monic polynomial. Elements are shorter than it, without zeros at the top.

use super::divide::{by_reciprocal, reciprocal};
use super::multiply::TRANSFORM_LENGTH;
use super::{add_multiple, div_rem, mul, trimmed};
use crate::dense::transform::{Cyclic, Spectrum, padded};
use crate::number::PrimeField;
use crate::simd::combination;
use crate::{Budget, Result};

/// A monic polynomial that is not constant, prepared for many remainders.
pub(crate) struct Modulus<'a> {
    polynomial: &'a [u64],
    field: &'a PrimeField,
    budget: &'a Budget,
    method: Method,
}

/// How a product is reduced.
enum Method {
    Division,
    /// By two classical products, one with this reciprocal.
    Reciprocal(Vec<u64>),
    /// The same with the transforms of the reciprocal, reversed, and of the polynomial. The
    /// remainder is short, so the second product may wrap around.
    Transforms(Cyclic, Spectrum, Spectrum),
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
        let degree = polynomial.len() - 1;
        let method = if degree < 12 {
            Method::Division
        } else {
            let mut inverse = reciprocal(polynomial, degree - 1, field, budget)?;
            if degree < TRANSFORM_LENGTH * 3 / 4 {
                Method::Reciprocal(inverse)
            } else {
                let (cyclic, size) = (Cyclic::new(field, 2 * degree, budget)?, padded(degree));
                inverse.reverse();
                let spectra =
                    (cyclic.forward(&inverse, 2 * size), cyclic.forward(polynomial, size));
                Method::Transforms(cyclic, spectra.0, spectra.1)
            }
        };
        Ok(Modulus { polynomial, field, budget, method })
    }

    pub(crate) fn degree(&self) -> usize {
        self.polynomial.len() - 1
    }

    /// The remainder of any polynomial.
    pub(crate) fn reduce(&self, mut a: Vec<u64>) -> Result<Vec<u64>> {
        let (degree, field, budget) = (self.degree(), self.field, self.budget);
        let usual = (degree + 4..2 * degree).contains(&a.len());
        match &self.method {
            Method::Reciprocal(inverse) if usual => {
                Ok(by_reciprocal(&a, self.polynomial, inverse, field, budget)?.1)
            }
            Method::Transforms(cyclic, inverse, polynomial) if usual => {
                let size = padded(degree);
                let scaled =
                    cyclic.sum(&[(&cyclic.forward(&a[degree..], 2 * size), inverse)], budget)?;
                let quotient = cyclic.forward(&scaled[degree - 2..a.len() - 2], size);
                let multiple = cyclic.sum(&[(&quotient, polynomial)], budget)?;
                let (low, high) = a.split_at_mut(degree);
                add_multiple(low, 1, high.get(size - degree..).unwrap_or_default(), field);
                add_multiple(low, field.neg(1), &multiple, field);
                a.truncate(degree);
                Ok(trimmed(a))
            }
            _ => Ok(div_rem(a, self.polynomial, field, budget)?.1),
        }
    }

    pub(crate) fn mul(&self, a: &[u64], b: &[u64]) -> Result<Vec<u64>> {
        self.reduce(match &self.method {
            Method::Transforms(cyclic, ..) if a.len().min(b.len()) >= TRANSFORM_LENGTH / 2 => {
                cyclic.mul(a, b, self.budget)?
            }
            _ => mul(a, b, self.field, self.budget)?,
        })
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
        rows.iter_mut().for_each(|row| row.resize(self.degree(), 0));
        Ok(Powers { rows, next })
    }

    /// `outer(a)`, given the powers of `a`.
    pub(crate) fn compose(&self, outer: &[u64], powers: &Powers) -> Result<Vec<u64>> {
        let mut value = Vec::new();
        for block in outer.chunks(powers.rows.len()).rev() {
            self.budget.charge(block.len() * self.degree())?;
            let mut sum = self.mul(&value, &powers.next)?;
            sum.resize(self.degree(), 0);
            combination(&mut sum, block, |i| &powers.rows[i], self.field);
            value = trimmed(sum);
        }
        Ok(value)
    }
}
