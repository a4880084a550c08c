//! Products and powers. A ring brings its own fast product as [`Ring::convolve`].

use super::{Dense, charge_product, words};
use crate::ring::Ring;
use crate::{Budget, Result};

impl<C: Clone> Dense<C> {
    /// `self * other`.
    pub fn mul(
        &self,
        other: &Dense<C>,
        ring: &impl Ring<Element = C>,
        budget: &Budget,
    ) -> Result<Dense<C>> {
        if self.is_zero() || other.is_zero() {
            return Ok(Dense::zero());
        }
        Ok(Dense::new(ring.convolve(&self.coefficients, &other.coefficients, budget)?, ring))
    }

    /// `self^exponent`, with `0^0 = 1`.
    pub fn pow(
        &self,
        exponent: u64,
        ring: &impl Ring<Element = C>,
        budget: &Budget,
    ) -> Result<Dense<C>> {
        let Some(top) = exponent.checked_ilog2() else { return Ok(Dense::one(ring)) };
        let degree = self.degree().unwrap_or(0).saturating_mul(exponent as usize);
        budget.reserve(degree, size_of::<C>())?;
        let mut power = self.clone();
        for bit in (0..top).rev() {
            power = power.mul(&power, ring, budget)?;
            if exponent >> bit & 1 == 1 {
                power = power.mul(self, ring, budget)?;
            }
        }
        Ok(power)
    }
}

/// The product term by term, which skips zero coefficients.
pub(crate) fn schoolbook<R: Ring + ?Sized>(
    a: &[R::Element],
    b: &[R::Element],
    ring: &R,
    budget: &Budget,
) -> Result<Vec<R::Element>> {
    if a.is_empty() || b.is_empty() {
        return Ok(Vec::new());
    }
    let length = a.len() + b.len() - 1;
    budget.reserve(length, 8 * (words(a, ring) / a.len() + words(b, ring) / b.len()))?;
    let mut product = vec![ring.zero(); length];
    for (shift, a) in a.iter().enumerate().filter(|(_, a)| !ring.is_zero(a)) {
        budget.charge(b.len())?;
        for (total, b) in product[shift..].iter_mut().zip(b).filter(|(_, b)| !ring.is_zero(b)) {
            charge_product(a, b, ring, budget)?;
            ring.add_mul(total, a, b);
        }
    }
    Ok(product)
}

/// The product from those of the halves of the longer factor, for when one transform is too short.
pub(crate) fn by_halves<R: Ring>(
    a: &[R::Element],
    b: &[R::Element],
    ring: &R,
    budget: &Budget,
) -> Result<Vec<R::Element>> {
    let (long, short) = if a.len() >= b.len() { (a, b) } else { (b, a) };
    budget.reserve(a.len() + b.len(), 2 * size_of::<R::Element>())?;
    let (low, high) = long.split_at(long.len() / 2);
    let mut product = ring.convolve(low, short, budget)?;
    product.resize(a.len() + b.len() - 1, ring.zero());
    for (total, c) in product[low.len()..].iter_mut().zip(ring.convolve(high, short, budget)?) {
        budget.charge(ring.words(&c))?;
        *total = ring.add(total, &c);
    }
    Ok(product)
}
