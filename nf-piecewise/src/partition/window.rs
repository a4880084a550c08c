//! Open intervals.

use std::cmp::Ordering;

use nf_core::{Budget, Result};

use crate::RealAlgebraic;
use crate::interval::Interval;

/// An open interval that is not empty. A missing end is infinite.
#[derive(Clone, Copy)]
pub(crate) struct Window<'a> {
    pub(crate) lower: Option<&'a RealAlgebraic>,
    pub(crate) upper: Option<&'a RealAlgebraic>,
}

impl Window<'_> {
    pub(crate) const WHOLE: Window<'static> = Window { lower: None, upper: None };

    /// Whether `point` is before the window, within it (`Equal`) or after it.
    #[inline]
    pub(crate) fn locate(&self, point: &RealAlgebraic, budget: &Budget) -> Result<Ordering> {
        Ok(match (self.lower, self.upper) {
            (Some(lower), _) if point.try_cmp(lower, budget)?.is_le() => Ordering::Less,
            (_, Some(upper)) if point.try_cmp(upper, budget)?.is_ge() => Ordering::Greater,
            _ => Ordering::Equal,
        })
    }

    /// Floats that enclose the window.
    pub(crate) fn interval(&self) -> Interval {
        let [lower, upper] = [self.lower, self.upper]
            .map(|end| end.map_or(Interval::WHOLE, RealAlgebraic::interval));
        Interval { lower: lower.lower, upper: upper.upper }
    }
}
