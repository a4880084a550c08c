//! The linear operations.

use super::{Dense, charge_product};
use crate::ring::Ring;
use crate::{Budget, Result};

impl<C: Clone> Dense<C> {
    /// `self + other`.
    pub fn add(&self, other: &Dense<C>, ring: &impl Ring<Element = C>) -> Dense<C> {
        let (a, b) = (&self.coefficients, &other.coefficients);
        let common = a.len().min(b.len());
        let sums = a.iter().zip(b).map(|(a, b)| ring.add(a, b));
        Dense::new(sums.chain(a[common..].iter().chain(&b[common..]).cloned()).collect(), ring)
    }

    /// `self - other`.
    pub fn sub(&self, other: &Dense<C>, ring: &impl Ring<Element = C>) -> Dense<C> {
        let (a, b) = (&self.coefficients, &other.coefficients);
        let common = a.len().min(b.len());
        let differences = a.iter().zip(b).map(|(a, b)| ring.sub(a, b));
        let rest = a[common..].iter().cloned().chain(b[common..].iter().map(|b| ring.neg(b)));
        Dense::new(differences.chain(rest).collect(), ring)
    }

    /// `-self`.
    pub fn neg(&self, ring: &impl Ring<Element = C>) -> Dense<C> {
        self.map(ring, |c| ring.neg(c))
    }

    /// `factor * self`.
    pub fn scale(
        &self,
        factor: &C,
        ring: &impl Ring<Element = C>,
        budget: &Budget,
    ) -> Result<Dense<C>> {
        budget.charge(self.coefficients.len())?;
        budget.reserve(self.coefficients.len(), 8 * ring.words(factor))?;
        let mut products = Vec::with_capacity(self.coefficients.len());
        for c in &self.coefficients {
            charge_product(c, factor, ring, budget)?;
            products.push(ring.mul(c, factor));
        }
        Ok(Dense::new(products, ring))
    }

    /// The derivative.
    pub fn derivative(&self, ring: &impl Ring<Element = C>) -> Dense<C> {
        let terms = self.coefficients.iter().enumerate().skip(1);
        Dense::new(terms.map(|(n, c)| ring.mul(c, &ring.integer(&n.into()))).collect(), ring)
    }
}
