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
        // Each piece is located once, and paid for with its partition if its ends are words.
        let compare = |end: &RealAlgebraic| match (point.as_rational(), end.as_rational()) {
            (Some(a), Some(b)) if point.words() + end.words() == 4 => Ok(a.cmp(b)),
            _ => point.try_cmp(end, budget),
        };
        Ok(match (self.lower, self.upper) {
            (Some(lower), _) if compare(lower)?.is_le() => Ordering::Less,
            (_, Some(upper)) if compare(upper)?.is_ge() => Ordering::Greater,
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
