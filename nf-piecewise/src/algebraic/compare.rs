//! Signs and order: by intervals first, and exactly only where they overlap.

use std::cmp::Ordering;
use std::sync::Arc;

use nf_core::{Budget, Result};

use super::{RealAlgebraic, Repr};
use crate::interval::refine;

impl RealAlgebraic {
    #[inline]
    pub(crate) fn sign(&self, budget: &Budget) -> Result<Ordering> {
        match &self.0 {
            Repr::Rational(q) => Ok(q.signum().cmp(&0)),
            Repr::Root(_) => self.try_cmp(&RealAlgebraic::ZERO, budget),
            Repr::Element(element) => element.sign(budget),
        }
    }

    /// The order of two numbers.
    #[inline]
    pub fn try_cmp(&self, other: &RealAlgebraic, budget: &Budget) -> Result<Ordering> {
        if let (Some(a), Some(b)) = (self.as_rational(), other.as_rational()) {
            budget.charge(self.words() * other.words())?;
            return Ok(a.cmp(b));
        }
        self.compare_irrational(other, budget)
    }

    fn compare_irrational(&self, other: &RealAlgebraic, budget: &Budget) -> Result<Ordering> {
        budget.charge(self.words() + other.words())?;
        if let Some(order) = self.interval().compare(other.interval()) {
            return Ok(order);
        }
        let apart = |precision: u64| {
            Ok(self.bounds(precision, budget)?.compare(&other.bounds(precision, budget)?))
        };
        match (&self.0, &other.0) {
            (Repr::Root(a), Repr::Rational(q)) => a.compare_rational(q, budget),
            (Repr::Rational(q), Repr::Root(b)) => {
                b.compare_rational(q, budget).map(Ordering::reverse)
            }
            (Repr::Root(a), Repr::Root(b)) if Arc::ptr_eq(a, b) || a.equals(b, budget)? => {
                Ok(Ordering::Equal)
            }
            (Repr::Root(_), Repr::Root(_)) => refine(apart),
            (Repr::Element(a), Repr::Element(b)) if a.is_identical(b) => Ok(Ordering::Equal),
            // A closer look may save factoring the root's polynomial.
            (Repr::Root(root), _) | (_, Repr::Root(root))
                if root.degree() > 16
                    && let Some(order) = apart(64)? =>
            {
                Ok(order)
            }
            _ => self.try_sub(other, budget)?.sign(budget),
        }
    }
}
