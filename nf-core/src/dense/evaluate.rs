//! Evaluation and composition.

use super::{Dense, charge_product};
use crate::ring::Ring;
use crate::{Budget, Result};

/// Up to this many coefficients, Horner's rule beats halving.
const HORNER_LENGTH: usize = 32;

impl<C: Clone> Dense<C> {
    /// The value at `point`.
    pub fn evaluate(&self, point: &C, ring: &impl Ring<Element = C>, budget: &Budget) -> Result<C> {
        budget.charge(self.coefficients.len())?;
        let mut lower = self.coefficients.iter().rev();
        let top = lower.next().map_or_else(|| ring.zero(), C::clone);
        lower.try_fold(top, |value, c| {
            charge_product(&value, point, ring, budget)?;
            Ok(ring.add(&ring.mul(&value, point), c))
        })
    }

    /// `self(inner)`. With `inner = x + a` this is the Taylor shift.
    pub fn compose(
        &self,
        inner: &Dense<C>,
        ring: &impl Ring<Element = C>,
        budget: &Budget,
    ) -> Result<Dense<C>> {
        let degree = self.degree().unwrap_or(0).saturating_mul(inner.degree().unwrap_or(0));
        budget.reserve(degree, size_of::<C>())?;
        let horner = |block: &[C]| {
            block.iter().rev().try_fold(Dense::zero(), |value: Dense<C>, c| {
                let mut next = value.mul(inner, ring, budget)?.coefficients;
                match next.first_mut() {
                    Some(constant) => *constant = ring.add(constant, c),
                    None => next.push(c.clone()),
                }
                Ok(Dense::new(next, ring))
            })
        };
        if self.coefficients.len() <= HORNER_LENGTH {
            return horner(&self.coefficients);
        }
        // Neighbouring blocks are joined as `low + high * inner^length`, which balances products.
        let mut blocks: Vec<Dense<C>> =
            self.coefficients.chunks(8).map(horner).collect::<Result<_>>()?;
        let mut power = inner.pow(4, ring, budget)?;
        while blocks.len() > 1 {
            power = power.mul(&power, ring, budget)?;
            let join = |pair: &[Dense<C>]| match pair {
                [low, high] => Ok(high.mul(&power, ring, budget)?.add(low, ring)),
                _ => Ok(pair[0].clone()),
            };
            blocks = blocks.chunks(2).map(join).collect::<Result<_>>()?;
        }
        Ok(blocks.swap_remove(0))
    }
}
