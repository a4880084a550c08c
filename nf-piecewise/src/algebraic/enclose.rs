//! Enclosures of a number, in floats and at any precision.

use nf_core::{Budget, Result};

use super::{RealAlgebraic, Repr};
use crate::interval::{Bounds, Interval};

impl RealAlgebraic {
    #[inline]
    pub(crate) fn interval(&self) -> Interval {
        match &self.0 {
            Repr::Rational(q) => Interval::rational(q),
            Repr::Root(root) => root.interval(),
            Repr::Element(element) => element.interval(),
        }
    }

    /// Bounds whose width tends to zero as the precision grows.
    pub(crate) fn bounds(&self, precision: u64, budget: &Budget) -> Result<Bounds> {
        match &self.0 {
            Repr::Rational(q) => {
                Bounds::integer(q.numerator(), precision).over(q.denominator(), budget)
            }
            Repr::Root(root) => root.bounds(precision, budget),
            Repr::Element(element) => element.bounds(precision, budget),
        }
    }
}
