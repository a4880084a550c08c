//! Cancelling between factors, by gcds that split them no further than is needed.

use std::collections::BTreeSet;

use super::{Factor, Product};
use crate::{Budget, RationalFunction, Result};

impl Product {
    /// The same value, with no factor of the numerator sharing one with the denominator.
    pub(super) fn cancelled(&self, budget: &Budget) -> Result<Product> {
        let mut product = self.clone();
        // Distinct linear factors are coprime, so each clash involves one of the others.
        let nonlinear = |product: &Product| -> BTreeSet<Factor> {
            product.powers.keys().filter(|factor| !factor.is_linear()).cloned().collect()
        };
        // A split may move a factor to the other side, so only a pass without one is the last.
        let mut is_settled = self.side(1).next().is_none() || self.side(-1).next().is_none();
        while !is_settled {
            is_settled = true;
            for factor in nonlinear(&product) {
                if let Some((other, shared)) = product.clash(&factor, budget)? {
                    let times = product.cancellations(&factor, &other);
                    product.split(factor, &shared.try_pow(times, budget)?, budget)?;
                    product.split(other, &shared, budget)?;
                    is_settled = false;
                }
            }
        }
        Ok(product)
    }

    /// A factor on the other side from `factor` that is not coprime to it, and their gcd.
    fn clash(
        &self,
        factor: &Factor,
        budget: &Budget,
    ) -> Result<Option<(Factor, RationalFunction)>> {
        let Some(exponent) = self.powers.get(factor) else { return Ok(None) };
        budget.charge(4 * self.powers.len())?;
        for (other, _) in self.powers.iter().filter(|power| power.1.signum() != exponent.signum()) {
            budget.charge(256)?;
            let shared = factor.polynomial().gcd(other.polynomial(), budget)?;
            if shared.as_rational().is_none() {
                return Ok(Some((other.clone(), shared)));
            }
        }
        Ok(None)
    }

    /// How often to take out of `factor` what it shares with `other`. A variable may go into it far
    /// too often to be taken once a pass.
    fn cancellations(&self, factor: &Factor, other: &Factor) -> u64 {
        let polynomial = factor.polynomial();
        let variable = other.polynomial().as_variable();
        let Some(Ok(index)) = variable.map(|v| polynomial.variables().binary_search(v)) else {
            return 1;
        };
        let [each, wanted] = [factor, other].map(|key| self.powers[key].unsigned_abs());
        polynomial.numerator().lowest_degrees()[index].min(wanted.div_ceil(each))
    }

    /// Writes `factor` as `divisor` times the rest, if the product still has it.
    fn split(&mut self, factor: Factor, divisor: &RationalFunction, budget: &Budget) -> Result<()> {
        let Some(exponent) = self.powers.remove(&factor) else { return Ok(()) };
        self.include(factor.polynomial().try_div(divisor, budget)?, exponent)?;
        self.include(divisor.clone(), exponent)
    }

    /// The sum of `terms`. Its numerator is multiplied out, but its denominator is left as a
    /// product of what remains of theirs.
    pub(crate) fn sum(terms: &[Product], budget: &Budget) -> Result<Product> {
        let values = terms.iter().map(|term| term.expand(budget)).collect::<Result<_>>()?;
        let sum = RationalFunction::try_sum(values, budget)?;
        let mut product = Product::new(&sum, budget)?;
        let powers = terms.iter().flat_map(|term| &term.powers);
        let divisors: BTreeSet<&Factor> =
            powers.filter(|power| *power.1 < 0).map(|power| power.0).collect();
        let denominator = product.powers.iter().find(|power| *power.1 < 0 && !power.0.is_linear());
        let Some(denominator) = denominator.map(|power| power.0.clone()) else {
            return Ok(product);
        };
        product.powers.remove(&denominator);
        let mut rest = denominator.polynomial().clone();
        for divisor in divisors {
            let mut shared = rest.gcd(divisor.polynomial(), budget)?;
            while shared.as_rational().is_none() {
                budget.charge(256 + 16 * rest.numerator().len())?;
                rest = rest.try_div(&shared, budget)?;
                product.include(shared.clone(), -1)?;
                // Squaring takes out a high power of a variable in a few rounds.
                let square =
                    (shared.numerator().len() == 1).then(|| shared.try_pow(2, budget).ok());
                shared = rest.gcd(&square.flatten().unwrap_or(shared), budget)?;
            }
        }
        product.include(rest, -1).map(|()| product)
    }
}
