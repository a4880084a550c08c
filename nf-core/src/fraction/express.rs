//! Fractions as syntax trees.

use super::{Fraction, Polynomial};
use crate::number::{Integer, Rational};
use crate::syntax::Expr;
use crate::{Budget, Result};

impl<V> Fraction<V> {
    /// The tree that the function prints as, with `express` for each occurrence of a variable.
    /// A polynomial has rational coefficients; any other function is one quotient.
    pub fn to_expr(&self, mut express: impl FnMut(&V) -> Expr, budget: &Budget) -> Result<Expr> {
        let mut variable = |index: usize| express(&self.variables[index]);
        if let Some(denominator) = self.denominator.as_constant() {
            return express_polynomial(&self.numerator, denominator, &mut variable, budget);
        }
        let numerator = express_polynomial(&self.numerator, &Integer::ONE, &mut variable, budget)?;
        Ok(numerator.over(express_polynomial(
            &self.denominator,
            &Integer::ONE,
            &mut variable,
            budget,
        )?))
    }
}

/// The tree of `polynomial / denominator`, term by term. The denominator is positive.
pub(crate) fn express_polynomial(
    polynomial: &Polynomial,
    denominator: &Integer,
    variable: &mut impl FnMut(usize) -> Expr,
    budget: &Budget,
) -> Result<Expr> {
    let nodes: usize =
        polynomial.terms().map(|(monomial, _)| 3 + 3 * monomial.powers().count()).sum();
    budget.reserve(nodes, size_of::<Expr>() + 8)?;
    let terms = polynomial.terms().map(|(monomial, coefficient)| {
        budget.charge(256 + coefficient.words() * denominator.words())?;
        let shared = coefficient.try_gcd(denominator, budget)?;
        let coefficient =
            Rational::from_reduced(coefficient.div_exact(&shared), denominator.div_exact(&shared));
        Ok(Expr::term(
            &coefficient,
            monomial.powers().map(|(index, exponent)| variable(index).power(exponent)),
        ))
    });
    terms.collect::<Result<_>>().map(Expr::sum)
}
