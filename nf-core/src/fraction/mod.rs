//! Rational functions in canonical form, in variables of any ordered type.
//!
//! The numerator and the denominator are coprime integer polynomials, and the denominator's
//! leading coefficient is positive. They are in just the variables that occur, in ascending
//! order. So derived equality is equality of functions, and a polynomial over the rationals is a
//! fraction with one common denominator.

mod add;
mod calculus;
mod estimate;
mod express;
mod mul;
#[cfg(test)]
mod tests;
mod variables;

use std::sync::Arc;

use crate::number::{Integer, Rational};
use crate::sparse::{Gcd, Sparse};
use crate::{Budget, Error, Result, limits};

type Polynomial = Sparse<Integer>;

/// A rational function over the rationals, in variables `V`. With [`Name`](crate::Name)s as
/// variables it is a [`RationalFunction`](crate::RationalFunction), which parses and prints.
///
/// The operators panic on a division by zero, and past a fixed [limit](crate::limits). Their
/// `try_` twins return those as errors, and keep to a budget.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Fraction<V> {
    variables: Arc<[V]>,
    numerator: Polynomial,
    denominator: Polynomial,
}

impl<V> Fraction<V> {
    /// The variables that occur, in ascending order. Their positions number the variables of the
    /// numerator and the denominator.
    pub fn variables(&self) -> &[V] {
        &self.variables
    }

    /// The numerator, which carries the sign.
    pub fn numerator(&self) -> &Sparse<Integer> {
        &self.numerator
    }

    /// The denominator, whose leading coefficient is positive.
    pub fn denominator(&self) -> &Sparse<Integer> {
        &self.denominator
    }

    /// Whether this is 0.
    pub fn is_zero(&self) -> bool {
        self.numerator.is_zero()
    }

    /// Whether the denominator is a number.
    pub fn is_polynomial(&self) -> bool {
        self.denominator.is_constant()
    }

    /// The value, if no variable occurs.
    pub fn as_rational(&self) -> Option<Rational> {
        let [numerator, denominator] =
            [&self.numerator, &self.denominator].map(Sparse::leading_coefficient);
        self.variables
            .is_empty()
            .then(|| Rational::from_reduced(numerator.clone(), denominator.clone()))
    }

    /// The variable, if the function is just that.
    pub fn as_variable(&self) -> Option<&V> {
        let [variable] = &self.variables[..] else { return None };
        (self.denominator.is_one() && self.numerator == Sparse::variable(1, 0)).then_some(variable)
    }

    /// The function that is one variable.
    pub fn variable(variable: V) -> Self {
        Fraction {
            variables: Arc::new([variable]),
            numerator: Sparse::variable(1, 0),
            denominator: Sparse::constant(1, 1),
        }
    }
}

impl<V: Ord + Clone> Fraction<V> {
    /// `numerator / denominator` in canonical form, where `variables` names their variables.
    ///
    /// # Panics
    /// If the variables are not in strictly ascending order, or not as many as the polynomials'.
    pub fn new(
        variables: &[V],
        numerator: &Sparse<Integer>,
        denominator: &Sparse<Integer>,
        budget: &Budget,
    ) -> Result<Self> {
        assert!(
            variables.is_sorted_by(|a, b| a < b) && variables.len() == numerator.variables(),
            "each variable needs one name, in ascending order"
        );
        Fraction::reduced(variables.into(), numerator, denominator, budget)
    }

    fn reduced(
        variables: Arc<[V]>,
        numerator: &Polynomial,
        denominator: &Polynomial,
        budget: &Budget,
    ) -> Result<Self> {
        if denominator.is_zero() {
            return Err(Error::division_by_zero());
        }
        let Gcd { cofactors: [numerator, denominator], .. } = numerator.gcd(denominator, budget)?;
        Ok(Fraction::from_coprime(variables, numerator, denominator))
    }

    /// Fixes the sign, and drops the variables that do not occur.
    pub(crate) fn from_coprime(
        variables: Arc<[V]>,
        numerator: Polynomial,
        denominator: Polynomial,
    ) -> Self {
        if numerator.is_zero() {
            return Rational::ZERO.into();
        }
        Fraction { variables, numerator, denominator }.signed().trimmed()
    }

    /// A polynomial in this function's variables, as a function.
    pub(crate) fn sibling(&self, polynomial: Polynomial) -> Self {
        Fraction::from_coprime(
            self.variables.clone(),
            polynomial,
            Sparse::constant(self.variables.len(), 1),
        )
    }

    /// The function, unless its numerator passes the limit on digits.
    fn admitted(self) -> Result<Self> {
        limits::check_bits(self.numerator.height()).map(|()| self)
    }

    fn signed(self) -> Self {
        match self.denominator.leading_coefficient().is_negative() {
            true => Fraction {
                numerator: self.numerator.negated(),
                denominator: self.denominator.negated(),
                ..self
            },
            false => self,
        }
    }

    /// The gcd of two polynomials, with a positive leading coefficient. It has the gcd of their
    /// contents, so that of `2*x/3` and `4*x` is `2*x/3`. Of fractions in general, it is the gcd
    /// of the numerators over the lcm of the denominators.
    pub fn gcd(&self, other: &Self, budget: &Budget) -> Result<Self> {
        let (variables, [a, b], [c, d]) = self.aligned(other, budget)?;
        let [rest, _] = b.gcd(&d, budget)?.cofactors;
        Ok(Fraction::from_coprime(variables, a.gcd(&c, budget)?.gcd, rest.mul(&d, budget)?))
    }
}

impl<V> From<Rational> for Fraction<V> {
    fn from(q: Rational) -> Self {
        let [numerator, denominator] =
            [q.numerator(), q.denominator()].map(|n| Sparse::constant(0, n.clone()));
        Fraction { variables: Arc::default(), numerator, denominator }
    }
}

impl<V> From<i64> for Fraction<V> {
    fn from(n: i64) -> Self {
        Rational::from(n).into()
    }
}

impl<V> Default for Fraction<V> {
    fn default() -> Self {
        Rational::ZERO.into()
    }
}
