//! Coefficient rings. A ring is a value, so that it can carry a modulus or a minimal polynomial;
//! its elements are plain data in canonical form.

use std::fmt::Debug;

use crate::dense::{divide, integer, multiply};
use crate::number::{Integer, Rational};
use crate::{Budget, Result};

/// A commutative ring without zero divisors, whose elements are equal exactly when `==` says so.
pub trait Ring: Sync {
    /// The type of the elements.
    type Element: Clone + PartialEq + Debug + Send + Sync;

    /// The image of an integer.
    fn integer(&self, n: &Integer) -> Self::Element;

    /// Whether `a` is zero.
    fn is_zero(&self, a: &Self::Element) -> bool;

    /// `a + b`.
    fn add(&self, a: &Self::Element, b: &Self::Element) -> Self::Element;

    /// `-a`.
    fn neg(&self, a: &Self::Element) -> Self::Element;

    /// `a * b`.
    fn mul(&self, a: &Self::Element, b: &Self::Element) -> Self::Element;

    /// `a / b`, if `b` is not zero and divides `a`.
    fn divide(&self, a: &Self::Element, b: &Self::Element) -> Option<Self::Element>;

    /// The neutral element of addition.
    fn zero(&self) -> Self::Element {
        self.integer(&Integer::ZERO)
    }

    /// The neutral element of multiplication.
    fn one(&self) -> Self::Element {
        self.integer(&Integer::ONE)
    }

    /// `a - b`.
    fn sub(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        self.add(a, &self.neg(b))
    }

    /// `total += a * b`.
    fn add_mul(&self, total: &mut Self::Element, a: &Self::Element, b: &Self::Element) {
        *total = self.add(total, &self.mul(a, b));
    }

    /// About how many words `a` takes, for charging work to a budget.
    fn words(&self, _a: &Self::Element) -> usize {
        1
    }

    /// The product of two polynomials, given by their coefficients, lowest first. A ring with a
    /// faster method than the schoolbook's puts it here, and all of [`Dense`](crate::dense::Dense)
    /// gains from it.
    fn convolve(
        &self,
        a: &[Self::Element],
        b: &[Self::Element],
        budget: &Budget,
    ) -> Result<Vec<Self::Element>> {
        multiply::schoolbook(a, b, self, budget)
    }

    /// The quotient of two polynomials without zeros at the top, if `b` is not zero and divides `a`.
    fn deconvolve(
        &self,
        a: &[Self::Element],
        b: &[Self::Element],
        budget: &Budget,
    ) -> Result<Option<Vec<Self::Element>>> {
        let Some(leading) = b.last() else { return Ok(None) };
        match self.divide(&self.one(), leading) {
            Some(inverse) => divide::exact(a, b, &|c| Some(self.mul(c, &inverse)), self, budget),
            None => divide::exact(a, b, &|c| self.divide(c, leading), self, budget),
        }
    }
}

/// The ring of [`Integer`]s.
#[derive(Clone, Copy, Debug, Default)]
pub struct Integers;

impl Ring for Integers {
    type Element = Integer;

    fn integer(&self, n: &Integer) -> Integer {
        n.clone()
    }

    #[inline]
    fn is_zero(&self, a: &Integer) -> bool {
        a.is_zero()
    }

    #[inline]
    fn add(&self, a: &Integer, b: &Integer) -> Integer {
        a + b
    }

    #[inline]
    fn sub(&self, a: &Integer, b: &Integer) -> Integer {
        a - b
    }

    #[inline]
    fn neg(&self, a: &Integer) -> Integer {
        -a
    }

    #[inline]
    fn mul(&self, a: &Integer, b: &Integer) -> Integer {
        a * b
    }

    #[inline]
    fn divide(&self, a: &Integer, b: &Integer) -> Option<Integer> {
        a.checked_div(b)
    }

    #[inline]
    fn add_mul(&self, total: &mut Integer, a: &Integer, b: &Integer) {
        total.add_mul(a, b);
    }

    #[inline]
    fn words(&self, a: &Integer) -> usize {
        a.words()
    }

    fn convolve(&self, a: &[Integer], b: &[Integer], budget: &Budget) -> Result<Vec<Integer>> {
        integer::convolve(a, b, budget)
    }

    fn deconvolve(
        &self,
        a: &[Integer],
        b: &[Integer],
        budget: &Budget,
    ) -> Result<Option<Vec<Integer>>> {
        integer::deconvolve(a, b, budget)
    }
}

/// The field of [`Rational`]s.
#[derive(Clone, Copy, Debug, Default)]
pub struct Rationals;

impl Ring for Rationals {
    type Element = Rational;

    fn integer(&self, n: &Integer) -> Rational {
        n.clone().into()
    }

    fn is_zero(&self, a: &Rational) -> bool {
        a.is_zero()
    }

    fn add(&self, a: &Rational, b: &Rational) -> Rational {
        a + b
    }

    fn neg(&self, a: &Rational) -> Rational {
        -a
    }

    fn mul(&self, a: &Rational, b: &Rational) -> Rational {
        a * b
    }

    fn divide(&self, a: &Rational, b: &Rational) -> Option<Rational> {
        Some(a * b.inverse()?)
    }

    fn words(&self, a: &Rational) -> usize {
        a.numerator().words() + a.denominator().words()
    }

    fn convolve(&self, a: &[Rational], b: &[Rational], budget: &Budget) -> Result<Vec<Rational>> {
        integer::convolve_fractions(a, b, budget)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::number::PrimeField;
    use crate::testing::{check, check_ring_laws};

    #[test]
    fn integers_obey_the_laws() {
        fn property(a: Integer, b: Integer, c: Integer) {
            check_ring_laws(&Integers, &a, &b, &c);
        }
        check(property as fn(_, _, _));
    }

    #[test]
    fn rationals_obey_the_laws() {
        fn property(a: Rational, b: Rational, c: Rational) {
            check_ring_laws(&Rationals, &a, &b, &c);
        }
        check(property as fn(_, _, _));
    }

    #[test]
    fn prime_fields_obey_the_laws() {
        fn property(a: Integer, b: Integer, c: Integer) {
            for field in [2, 3, 65537, (1 << 63) - 25].map(PrimeField::new) {
                check_ring_laws(&field, &field.integer(&a), &field.integer(&b), &field.integer(&c));
            }
        }
        check(property as fn(_, _, _));
    }
}
