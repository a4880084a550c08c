//! The least and the greatest value on a closed interval.

use std::cmp::Ordering;

use nf_core::{Budget, Error, Result};

use super::Piecewise;
use super::express::describe;
use crate::RealAlgebraic;
use crate::partition::{Part, Window};

/// The best value met so far, and whether the function takes it or only comes close.
struct Record<'a> {
    best: Option<(RealAlgebraic, bool)>,
    side: Ordering,
    budget: &'a Budget,
}

impl Record<'_> {
    fn offer(&mut self, value: RealAlgebraic, is_attained: bool) -> Result<()> {
        let order = self
            .best
            .as_ref()
            .map_or(Ok(self.side), |(best, _)| value.try_cmp(best, self.budget))?;
        if order == self.side || order.is_eq() && is_attained {
            self.best = Some((value, is_attained));
        }
        Ok(())
    }
}

impl Piecewise {
    /// The least value from `lower` to `upper`, both included. A missing bound is infinite. It is
    /// undefined if no value is least.
    pub fn minimum(
        &self,
        lower: Option<&RealAlgebraic>,
        upper: Option<&RealAlgebraic>,
        budget: &Budget,
    ) -> Result<RealAlgebraic> {
        self.extremum(Window { lower, upper }, Ordering::Less, budget)
    }

    /// The greatest value, as for [`Piecewise::minimum`].
    pub fn maximum(
        &self,
        lower: Option<&RealAlgebraic>,
        upper: Option<&RealAlgebraic>,
        budget: &Budget,
    ) -> Result<RealAlgebraic> {
        self.extremum(Window { lower, upper }, Ordering::Greater, budget)
    }

    fn extremum(
        &self,
        range: Window<'_>,
        side: Ordering,
        budget: &Budget,
    ) -> Result<RealAlgebraic> {
        let (name, direction) =
            if side.is_lt() { ("minimum", "below") } else { ("maximum", "above") };
        if let (Some(a), Some(b)) = (range.lower, range.upper) {
            match a.try_cmp(b, budget)? {
                Ordering::Less => {}
                Ordering::Equal => return self.try_value_at(a, budget),
                Ordering::Greater => {
                    return Err(Error::undefined(format!(
                        "there is no {name}: the interval is empty"
                    )));
                }
            }
        }
        let mut record = Record { best: None, side, budget };
        for end in [range.lower, range.upper].into_iter().flatten() {
            record.offer(self.try_value_at(end, budget)?, true)?;
        }
        for part in self.0.parts_within(range, budget)? {
            let (window, piece) = match part {
                Part::Open(window, piece) if !piece.is_constant() => (window, piece),
                Part::Open(_, constant) => {
                    record.offer(constant.coefficient(0, budget)?, true)?;
                    continue;
                }
                Part::Point(at, _, value) => {
                    record.offer(value.try_value_at(at, budget)?, true)?;
                    continue;
                }
            };
            // Only where the piece stops improving can it be at its best.
            let slopes = piece.derivative(budget)?.signs(window, budget)?;
            let last = slopes.roots.last().map_or(slopes.first, |&(_, after)| after);
            for (end, improves) in
                [(window.lower, slopes.first != side), (window.upper, last == side)]
            {
                match end {
                    Some(end) if improves => {
                        record.offer(piece.try_value_at(end, budget)?, false)?
                    }
                    None if improves => {
                        return Err(Error::undefined(format!(
                            "there is no {name}: the function is unbounded {direction}"
                        )));
                    }
                    _ => {}
                }
            }
            for (turn, _) in slopes.roots.iter().filter(|(_, after)| *after != side) {
                record.offer(piece.try_value_at(turn, budget)?, true)?;
            }
        }
        match record.best.expect("a function that is bounded has a candidate") {
            (value, true) => Ok(value),
            (value, false) => Err(Error::undefined(format!(
                "there is no {name}: the function comes arbitrarily close to {}, but never reaches it",
                describe(&value, budget)?
            ))),
        }
    }
}
