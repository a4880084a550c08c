//! Square roots of polynomials.

use nf_core::{Budget, Result};

use super::Polynomial;
use crate::RealAlgebraic;
use crate::partition::Piece;

impl Polynomial {
    /// The polynomial with a positive leading coefficient whose square this is, if there is one.
    /// That of a negative constant is undefined.
    pub(crate) fn sqrt(&self, budget: &Budget) -> Result<Option<Polynomial>> {
        let n = self.degree().unwrap_or(0);
        let leading = self.coefficient(n, budget)?;
        if n == 0 {
            return Polynomial::constant(leading.try_sqrt(budget)?, budget).map(Some);
        }
        if n % 2 == 1 || leading.sign(budget)?.is_lt() {
            return Ok(None);
        }
        // The upper half of the coefficients fixes the root, from the top down.
        let monic = self.scaled(leading.inverse(budget)?, budget)?;
        let (mut root, mut nonzero) = (vec![RealAlgebraic::ONE], Vec::<usize>::new());
        for k in 1..=n / 2 {
            let known = nonzero.iter().map(|&i| root[i].try_mul(&root[k - i], budget));
            let known = RealAlgebraic::sum(known.collect::<Result<Vec<_>>>()?, budget)?;
            root.push(
                monic
                    .coefficient(n - k, budget)?
                    .try_sub(&known, budget)?
                    .try_div(&2.into(), budget)?,
            );
            nonzero.extend((!root[k].is_plain_zero()).then_some(k));
        }
        root.reverse();
        let root = Polynomial::new(root, budget)?;
        if !root.mul(&root, budget)?.equals(&monic, budget)? {
            return Ok(None);
        }
        root.scaled(leading.try_sqrt(budget)?, budget).map(Some)
    }
}
