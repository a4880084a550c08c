//! The polynomials that stand for unknown functions. No coefficient that is stored is zero.

use std::collections::BTreeMap;

use nf_core::number::{Integer, Rational};
use nf_core::syntax::Expr;
use nf_core::{Budget, Name, Result};

use super::Arithmetic;
use crate::symbol::Orders;

/// Coefficients by their exponents, of which there is one for each parameter.
#[derive(Clone, Default)]
pub(super) struct Polynomial(BTreeMap<Orders, Rational>);

impl Polynomial {
    pub fn terms(&self) -> impl DoubleEndedIterator<Item = (&Orders, &Rational)> {
        self.0.iter()
    }

    pub fn set(&mut self, exponents: Orders, coefficient: Rational) {
        if coefficient.is_zero() {
            self.0.remove(&exponents);
        } else {
            self.0.insert(exponents, coefficient);
        }
    }

    /// Adds `scale * other`.
    pub fn add_scaled(&mut self, other: &Self, scale: &Rational, budget: &Budget) -> Result<()> {
        for (exponents, coefficient) in other.terms() {
            budget.charge(64 + exponents.len())?;
            let old = self.0.get(exponents).cloned().unwrap_or_default();
            self.set(exponents.clone(), old.try_add(&coefficient.try_mul(scale, budget)?, budget)?);
        }
        Ok(())
    }

    /// Multiplies by `(t - root)^power`, where `t` is the given parameter.
    pub fn add_root(
        &mut self,
        parameter: usize,
        root: &Rational,
        power: u32,
        budget: &Budget,
    ) -> Result<()> {
        for _ in 0..power {
            let old = std::mem::take(self);
            for (exponents, coefficient) in old.terms() {
                let mut exponents = exponents.clone();
                exponents[parameter] += 1;
                self.0.insert(exponents, coefficient.clone());
            }
            self.add_scaled(&old, &-root, budget)?;
        }
        Ok(())
    }

    /// The value at `point` of the derivative of the given orders.
    pub fn derivative_at<A: Arithmetic>(
        &self,
        orders: &[u32],
        point: &[A::Number],
        numbers: &A,
        budget: &Budget,
    ) -> Result<A::Number> {
        let mut sum = numbers.integer(&Integer::ZERO);
        for (exponents, coefficient) in self.terms() {
            budget.charge(16 + exponents.len())?;
            if exponents.iter().zip(orders).any(|(exponent, order)| exponent < order) {
                continue;
            }
            let mut term = numbers.rational(coefficient, budget)?;
            for ((&exponent, &order), base) in exponents.iter().zip(orders).zip(point) {
                budget.charge(8 * order as usize)?;
                for factor in exponent - order + 1..=exponent {
                    term = numbers.mul(&term, &numbers.integer(&factor.into()), budget)?;
                }
                if exponent > order {
                    let power = numbers.pow(base, (exponent - order).into(), budget)?;
                    term = numbers.mul(&term, &power, budget)?;
                }
            }
            sum = numbers.add(&sum, &term, budget)?;
        }
        Ok(sum)
    }

    pub fn to_expr(&self, parameters: &[Name]) -> Expr {
        let terms = self.terms().rev().map(|(exponents, coefficient)| {
            let powers = parameters.iter().zip(exponents).filter(|&(_, &exponent)| exponent > 0);
            Expr::term(
                coefficient,
                powers.map(|(name, &exponent)| Expr::name(name.clone()).power(exponent)),
            )
        });
        Expr::sum(terms.collect())
    }
}
