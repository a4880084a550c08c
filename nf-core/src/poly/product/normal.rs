//! The normal forms of a fraction: a shape for its numerator, and one for its denominator.

use super::Product;
use crate::poly::express;
use crate::syntax::Expr;
use crate::{Budget, Result};

/// How a polynomial is written. These are the forms f2, f3 and f4 of Geddes, Czapor and Labahn.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Shape {
    /// As a sum of terms.
    Expanded,
    /// As the product that it was given as, with each factor expanded.
    Products,
    /// As a product of irreducible factors.
    Factored,
}

impl Product {
    /// The value in lowest terms, with its numerator and its denominator in the given shapes.
    ///
    /// ```
    /// use nf_core::{Budget, Product, Shape};
    ///
    /// let budget = Budget::default();
    /// let f = Product::new(&"(x^2 - 4)/(x^2 + 2*x + 1)".parse()?, &budget)?;
    /// let form = f.normal(Shape::Expanded, Shape::Factored, &budget)?;
    /// assert_eq!(form.to_string(), "(x^2 - 4)/(x + 1)^2");
    /// # Ok::<(), nf_core::Error>(())
    /// ```
    pub fn normal(&self, numerator: Shape, denominator: Shape, budget: &Budget) -> Result<Expr> {
        if [numerator, denominator] == [Shape::Factored; 2] {
            return self.factor(budget)?.to_expr(budget);
        }
        let product = self.cancelled(budget)?;
        if numerator == Shape::Expanded && product.side(-1).next().is_none() {
            return express(&product.expand(budget)?, budget);
        }
        let [above, below] = product.sides();
        Ok(above.shaped(numerator, budget)?.over(below.shaped(denominator, budget)?))
    }

    fn shaped(&self, shape: Shape, budget: &Budget) -> Result<Expr> {
        match shape {
            Shape::Expanded => express(&self.expand(budget)?, budget),
            Shape::Products => self.express_polynomial(budget),
            Shape::Factored => self.factor(budget)?.express_polynomial(budget),
        }
    }
}
