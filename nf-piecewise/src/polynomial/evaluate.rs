//! Values and signs at a point.

use std::cmp::Ordering;

use nf_core::dense::Dense;
use nf_core::number::Integer;
use nf_core::{Budget, Result, unbudgeted};

use super::{Polynomial, Repr};
use crate::RealAlgebraic;
use crate::algebraic::Root;
use crate::integers::{product, ratio};
use crate::interval::{Bounds, refine};
use crate::isolate;
use crate::partition::Piece;

impl Polynomial {
    /// The value at `point`.
    pub fn value_at(&self, point: &RealAlgebraic) -> RealAlgebraic {
        unbudgeted(|budget| self.try_value_at(point, budget))
    }

    /// [`Polynomial::value_at`] within a budget.
    pub fn try_value_at(&self, point: &RealAlgebraic, budget: &Budget) -> Result<RealAlgebraic> {
        if let (Some(f), Some(q)) = (self.as_fraction(), point.as_rational()) {
            let [value, scale] = isolate::value_at(&f.numerators(), q, budget)?;
            return Ok(ratio(value, product(&scale, &f.denominator, budget)?, budget)?.into());
        }
        (0..self.length()).rev().try_fold(RealAlgebraic::ZERO, |value, k| {
            value.try_mul(point, budget)?.try_add(&self.coefficient(k, budget)?, budget)
        })
    }

    /// The sign far to the right, or far to the left.
    #[inline]
    pub(crate) fn sign_at_infinity(&self, positive: bool, budget: &Budget) -> Result<Ordering> {
        let sign = match &self.0 {
            Repr::Rational(f) => f.leading_signum().cmp(&0),
            Repr::Algebraic(f) => f[f.len() - 1].sign(budget)?,
        };
        Ok(if positive || self.length() % 2 == 1 { sign } else { sign.reverse() })
    }

    pub(crate) fn sign_at(&self, point: &RealAlgebraic, budget: &Budget) -> Result<Ordering> {
        if self.is_constant() {
            return self.sign_at_infinity(true, budget);
        }
        budget.charge(8 * (self.words() + self.length()) + point.words())?;
        if let Some(sign) = point.interval().horner(self.intervals().into_iter()).sign() {
            return Ok(sign);
        }
        match (self.as_fraction(), point.as_rational(), point.as_root()) {
            (Some(f), Some(q), _) => isolate::sign_at(&f.numerators(), q, budget),
            (Some(f), _, Some(root)) => sign_at_root(&f.numerators(), root, budget),
            _ => self.try_value_at(point, budget)?.sign(budget),
        }
    }
}

/// A gcd settles whether it is zero, and then a narrow enough enclosure gives the sign.
fn sign_at_root(f: &[Integer], root: &Root, budget: &Budget) -> Result<Ordering> {
    if root.satisfies(&Dense::from_integers(f.iter().cloned()), budget)? {
        return Ok(Ordering::Equal);
    }
    refine(|precision| {
        let point = root.bounds(precision, budget)?;
        let value = f.iter().rev().try_fold(Bounds::integer(&Integer::ZERO, 0), |value, c| {
            value
                .mul(&point, precision, budget)
                .map(|value| value.add(&Bounds::integer(c, precision)))
        });
        Ok(value?.sign())
    })
}
