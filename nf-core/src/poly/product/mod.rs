//! Rational functions kept as products, whose factors are never multiplied out unasked.
//!
//! The factors are distinct primitive polynomials, not constant, with a positive leading
//! coefficient. Zero has none, so it is always recognised.

mod cancel;
mod normal;
mod order;

use std::collections::BTreeMap;
use std::fmt;

use super::{RationalFunction, express};
use crate::number::{Integer, Rational};
use crate::syntax::Expr;
use crate::{Budget, Fraction, Result, limits};
pub use normal::Shape;
use order::Factor;

/// A rational number times powers of polynomials. From [`RationalFunction::factor`] it is the
/// factored canonical form; otherwise the factors are those that it was built from.
///
/// ```
/// use nf_core::{Budget, Product, RationalFunction};
///
/// let budget = Budget::default();
/// let [a, b]: [RationalFunction; 2] = ["2*x + 2".parse()?, "x^2 - 1".parse()?];
/// let power = Product::new(&a, &budget)?.try_pow(3, &budget)?;
/// let product = power.try_mul(Product::new(&b, &budget)?, &budget)?;
/// assert_eq!(product.to_string(), "8*(x + 1)^3*(x^2 - 1)");
/// assert_eq!(product.factor(&budget)?.to_string(), "8*(x - 1)*(x + 1)^4");
/// # Ok::<(), nf_core::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Product {
    constant: Rational,
    /// No exponent is 0.
    powers: BTreeMap<Factor, i64>,
}

impl From<Rational> for Product {
    fn from(constant: Rational) -> Product {
        Product { constant, powers: BTreeMap::new() }
    }
}

impl Product {
    /// The numerator of `f` over its denominator. A single term is split into its variables.
    pub fn new(f: &RationalFunction, budget: &Budget) -> Result<Product> {
        if let Some(constant) = f.as_rational() {
            return Ok(constant.into());
        }
        let (above, below) = (f.numerator().content(budget)?, f.denominator().content(budget)?);
        let mut product = Product::from(Rational::from_reduced(above.clone(), below.clone()));
        for (part, content, sign) in [(f.numerator(), above, 1), (f.denominator(), below, -1)] {
            budget.charge(16 * part.len())?;
            product.include(f.sibling(part.clone().div_integer(&content, budget)?), sign)?;
        }
        Ok(product)
    }

    /// The constant, which carries the sign.
    pub fn constant(&self) -> &Rational {
        &self.constant
    }

    /// The factors as they print, with their exponents: those of the numerator, and then those of
    /// the denominator, whose exponents are negative.
    pub fn factors(&self) -> impl Iterator<Item = (&RationalFunction, i64)> {
        self.side(1).chain(self.side(-1))
    }

    fn side(&self, sign: i64) -> impl Iterator<Item = (&RationalFunction, i64)> {
        let powers = self.powers.iter().map(|(factor, &exponent)| (factor.polynomial(), exponent));
        powers.filter(move |power| power.1.signum() == sign)
    }

    /// Multiplies by a power of a primitive polynomial with a positive leading coefficient.
    fn include(&mut self, polynomial: RationalFunction, exponent: i64) -> Result<()> {
        if polynomial.numerator().len() > 1 {
            return self.raise(Factor::new(polynomial), exponent);
        }
        polynomial.numerator().monomial(0).powers().try_for_each(|(index, degree)| {
            let variable = Fraction::variable(polynomial.variables()[index].clone());
            self.raise(Factor::new(variable), times(exponent, degree.into())?)
        })
    }

    fn raise(&mut self, factor: Factor, exponent: i64) -> Result<()> {
        let total = i128::from(self.powers.remove(&factor).unwrap_or(0)) + i128::from(exponent);
        if total != 0 {
            self.powers.insert(factor, times(1, total)?);
        }
        Ok(())
    }

    /// `self * other`. Equal factors are gathered.
    pub fn try_mul(mut self, mut other: Product, budget: &Budget) -> Result<Product> {
        if self.powers.len() < other.powers.len() {
            std::mem::swap(&mut self, &mut other);
        }
        self.constant = self.constant.try_mul(&other.constant, budget)?;
        if self.constant.is_zero() {
            return Ok(Rational::ZERO.into());
        }
        for (factor, exponent) in other.powers {
            budget.charge(256 + 16 * factor.polynomial().numerator().len())?;
            self.raise(factor, exponent)?;
        }
        Ok(self)
    }

    /// `self^exponent`, with `0^0 = 1`.
    pub fn try_pow(mut self, exponent: impl Into<Integer>, budget: &Budget) -> Result<Product> {
        let exponent: Integer = exponent.into();
        if exponent.is_zero() {
            return Ok(Rational::ONE.into());
        }
        budget.charge(8 * self.powers.len())?;
        for old in self.powers.values_mut() {
            *old = times(*old, exponent.to_i128().unwrap_or(i128::MAX))?;
        }
        let constant = RationalFunction::from(self.constant).try_pow(exponent, budget)?;
        Ok(Product { constant: constant.as_rational().unwrap_or_default(), ..self })
    }

    /// The product multiplied out.
    pub fn expand(&self, budget: &Budget) -> Result<RationalFunction> {
        let powers = self.factors().map(|(factor, exponent)| factor.try_pow(exponent, budget));
        let constant = Ok(self.constant.clone().into());
        Fraction::try_product(powers.chain([constant]).collect::<Result<_>>()?, budget)
    }

    /// The same value with irreducible factors. Each factor is factored by itself.
    pub fn factor(&self, budget: &Budget) -> Result<Product> {
        let mut product = Product::from(self.constant.clone());
        for (factor, exponent) in self.factors() {
            for (part, multiplicity) in factor.numerator().factor(budget)?.into_factors() {
                budget.charge(256 + 16 * part.len())?;
                product.include(factor.sibling(part), times(exponent, multiplicity.into())?)?;
            }
        }
        Ok(product)
    }

    /// The tree that the product prints as.
    pub fn to_expr(&self, budget: &Budget) -> Result<Expr> {
        let [above, below] = self.sides();
        Ok(above.express_polynomial(budget)?.over(below.express_polynomial(budget)?))
    }

    /// The numerator and the denominator, each with its part of the constant.
    fn sides(&self) -> [Product; 2] {
        [(1, self.constant.numerator()), (-1, self.constant.denominator())].map(|(sign, n)| {
            let powers = self.powers.iter().filter(|power| power.1.signum() == sign);
            let powers = powers.map(|(factor, exponent)| (factor.clone(), exponent.abs()));
            Product { constant: n.clone().into(), powers: powers.collect() }
        })
    }

    fn express_polynomial(&self, budget: &Budget) -> Result<Expr> {
        let powers = self.factors().map(|(factor, n)| Ok(express(factor, budget)?.power(n)));
        Ok(Expr::term(&self.constant, powers.collect::<Result<Vec<_>>>()?))
    }
}

/// A product of exponents.
fn times(a: i64, b: i128) -> Result<i64> {
    let product = b.checked_mul(a.into()).and_then(|product| i64::try_from(product).ok());
    product.filter(|&product| product != i64::MIN).ok_or_else(limits::exponent_error)
}

impl fmt::Display for Product {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.to_expr(&Budget::unlimited()).map_err(|_| fmt::Error)?.fmt(f)
    }
}

impl RationalFunction {
    /// The factored canonical form: a constant times powers of irreducible polynomials.
    ///
    /// ```
    /// use nf_core::{Budget, RationalFunction};
    ///
    /// let f: RationalFunction = "(x^2 - y^2)/(2*x^2 + 4*x + 2)".parse()?;
    /// let factored = f.factor(&Budget::default())?;
    /// assert_eq!(factored.to_string(), "(x - y)*(x + y)/(2*(x + 1)^2)");
    /// assert_eq!(factored.factors().map(|(_, n)| n).collect::<Vec<_>>(), [1, 1, -2]);
    /// # Ok::<(), nf_core::Error>(())
    /// ```
    pub fn factor(&self, budget: &Budget) -> Result<Product> {
        Product::new(self, budget)?.factor(budget)
    }
}
